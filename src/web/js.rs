//! Crossing to and from JavaScript: geometry as typed arrays, and the rest through serde.

use js_sys::{Float32Array, Float64Array, Int32Array, Uint8Array, Uint32Array};
use placemat::formats::Source;
use placemat::model::{Circuit, Layout, Orientation, Placement, Point};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

/// An error reaches the page as a plain `Error`, whose message is for the user.
pub type Reply<T = JsValue> = Result<T, JsError>;

pub fn to_js(value: &impl Serialize) -> Reply {
    let serializer = serde_wasm_bindgen::Serializer::new().serialize_maps_as_objects(true);
    Ok(value.serialize(&serializer)?)
}

pub fn from_js<T: DeserializeOwned>(value: JsValue) -> Reply<T> {
    Ok(serde_wasm_bindgen::from_value(value)?)
}

/// A typed array as a field of a struct that crosses through serde.
#[derive(Serialize, Deserialize)]
#[serde(transparent)]
pub struct Typed(#[serde(with = "serde_wasm_bindgen::preserve")] JsValue);

macro_rules! typed_from {
    ($($number:ty => $array:ty),*) => {$(
        impl FromIterator<$number> for Typed {
            fn from_iter<I: IntoIterator<Item = $number>>(numbers: I) -> Self {
                Self(<$array>::from(numbers.into_iter().collect::<Vec<_>>().as_slice()).into())
            }
        }
    )*};
}
typed_from!(u32 => Uint32Array, i32 => Int32Array, f32 => Float32Array, f64 => Float64Array);

impl Typed {
    pub fn of_layout(layout: &Layout) -> Self {
        flattened(layout).into_iter().collect()
    }

    pub fn to_layout(&self) -> Layout {
        unflattened(&Float64Array::new(&self.0).to_vec())
    }
}

/// Three numbers a gate: x, y, and 1 if it is turned. Doubles hold every coordinate exactly.
pub fn flattened(layout: &Layout) -> Vec<f64> {
    let numbers = |at: &Placement| {
        [at.position.x as f64, at.position.y as f64, at.orientation.is_sideways().into()]
    };
    layout.0.iter().flat_map(numbers).collect()
}

pub fn unflattened(numbers: &[f64]) -> Layout {
    let placement = |at: &[f64]| Placement {
        position: Point::new(at[0] as i64, at[1] as i64),
        orientation: Orientation::turned_if(at[2] != 0.0),
    };
    Layout(numbers.chunks_exact(3).map(placement).collect())
}

pub fn layout_of(circuit: &Circuit, numbers: &[f64]) -> Reply<Layout> {
    if numbers.len() != 3 * circuit.gates().len() {
        return Err(JsError::new("that layout is of another circuit"));
    }
    Ok(unflattened(numbers))
}

/// A file as the user gave it, in any encoding.
pub struct RawFile {
    name: String,
    bytes: Vec<u8>,
    /// Why the browser could not read it.
    #[cfg_attr(not(feature = "web"), expect(dead_code, reason = "only the checker reads it"))]
    pub fault: Option<String>,
}

impl RawFile {
    pub fn list(files: JsValue) -> Reply<Vec<Self>> {
        let files: Vec<Sent> = from_js(files)?;
        let copied = |Sent { name, bytes, fault }| Self {
            name,
            fault,
            bytes: Uint8Array::new(&bytes.0).to_vec(),
        };
        Ok(files.into_iter().map(copied).collect())
    }

    pub fn source(&self) -> Source<'_> {
        Source::new(&self.name, &self.bytes)
    }
}

#[derive(Deserialize)]
struct Sent {
    name: String,
    bytes: Typed,
    fault: Option<String>,
}
