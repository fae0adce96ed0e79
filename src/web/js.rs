//! Crossing to and from JavaScript: large geometry as typed arrays, and the rest through serde.
//!
//! Whatever crosses derives `Tsify`, which writes its TypeScript type into the bindings.

use js_sys::{Float64Array, Int32Array, Uint8Array, Uint32Array};
use placemat::model::{Figure, Layout, Orientation, Placement, Point};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// An error reaches the page as a plain `Error`, whose message is for the user.
pub type Reply<T> = Result<T, JsError>;

pub fn to_js<T: Tsify + Serialize>(value: &T) -> Reply<Ts<T>> {
    let serializer = serde_wasm_bindgen::Serializer::new().serialize_maps_as_objects(true);
    Ok(Ts::new_unchecked(value.serialize(&serializer)?))
}

pub fn from_js<T: Tsify + DeserializeOwned>(value: Ts<T>) -> Reply<T> {
    Ok(serde_wasm_bindgen::from_value(value.into())?)
}

/// A figure that has been to the page as a number.
pub fn to_figure(value: f64) -> Figure {
    Figure::from_thousandths((value * 1000.0).round() as i128)
}

pub fn list_to_js<T: Tsify + Serialize>(values: &[T]) -> Reply<Vec<Ts<T>>> {
    values.iter().map(to_js).collect()
}

pub fn list_from_js<T: Tsify + DeserializeOwned>(values: Vec<Ts<T>>) -> Reply<Vec<T>> {
    values.into_iter().map(from_js).collect()
}

/// A typed array as a field of a struct. Serde passes it through untouched.
#[derive(Serialize, Deserialize, Tsify)]
#[serde(transparent)]
pub struct Typed<Array: JsCast>(#[serde(with = "serde_wasm_bindgen::preserve")] pub Array);

macro_rules! typed_from {
    ($($number:ty => $array:ty),*) => {$(
        impl FromIterator<$number> for Typed<$array> {
            fn from_iter<I: IntoIterator<Item = $number>>(numbers: I) -> Self {
                Self(numbers.into_iter().collect::<Vec<_>>().as_slice().into())
            }
        }
    )*};
}
typed_from!(u8 => Uint8Array, u32 => Uint32Array, i32 => Int32Array, f64 => Float64Array);

/// Three numbers for each gate: x and y in database units, which doubles hold exactly, and its
/// orientation as an index into N, E, S, W, FN, FE, FS, FW.
#[derive(Serialize, Deserialize, Tsify)]
pub struct FlatLayout(pub Typed<Float64Array>);

impl FlatLayout {
    pub fn new(layout: &Layout) -> Self {
        let numbers = |at: &Placement| [at.position.x, at.position.y, at.orientation as i64];
        Self(layout.0.iter().flat_map(numbers).map(|number| number as f64).collect())
    }

    pub fn to_layout(&self) -> Layout {
        unflatten(&self.0.0.to_vec())
    }
}

/// The layout that the numbers of a [`FlatLayout`] stand for.
pub fn unflatten(numbers: &[f64]) -> Layout {
    let placement = |at: &[f64]| Placement {
        position: Point::new(at[0] as i64, at[1] as i64),
        orientation: Orientation::ALL.get(at[2] as usize).copied().unwrap_or_default(),
    };
    Layout(numbers.chunks_exact(3).map(placement).collect())
}

/// A file as the user gave it, in any encoding.
#[derive(Deserialize, Tsify)]
pub struct RawFile {
    /// It may be a path, such as `gsrc/n100.nets`.
    pub name: String,
    pub bytes: Typed<Uint8Array>,
    /// Why the browser could not read it.
    #[tsify(optional)]
    pub fault: Option<String>,
}
