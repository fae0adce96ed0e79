//! What the JavaScript library calls. Options arrive as JSON, and reports leave as JSON.

use crate::js::Reply;
use placemat::Settings;
use serde::Deserialize;
use serde_json::{Map, Value, from_value};
use std::collections::BTreeMap;
use wasm_bindgen::prelude::*;

const OPTIONS: &str = "effort, seed, algorithm, parameters, objective, nets, outline, whitespace, rotate and maxAspect";

#[wasm_bindgen(js_name = placeToJson)]
pub fn place_to_json(netlist: &[u8], options: &str) -> Reply<String> {
    Ok(placemat::place(&placemat::read(netlist)?, &settings(options)?)?.to_json())
}

#[wasm_bindgen(js_name = checkToJson)]
pub fn check_to_json(netlist: &[u8], layout: &[u8], options: &str) -> Reply<String> {
    Ok(placemat::check(&placemat::read(netlist)?, layout, &settings(options)?)?.to_json())
}

fn settings(options: &str) -> Reply<Settings> {
    let options: Map<String, Value> =
        serde_json::from_str(options).map_err(|_| JsError::new("the options must be an object"))?;
    let mut given = options.into_iter().filter(|(_, value)| !value.is_null());
    given.try_fold(Settings::default(), |settings, (name, value)| {
        with_option(settings, &name, value)
            .map_err(|cause| JsError::new(&format!("option {name}: {cause}")))
    })
}

fn with_option(settings: Settings, name: &str, value: Value) -> serde_json::Result<Settings> {
    #[derive(Deserialize)]
    #[serde(deny_unknown_fields, expecting = "a width and a height")]
    struct Sides {
        width: i64,
        height: Option<i64>,
    }
    Ok(match name {
        "effort" => settings.effort(from_value(value)?),
        "seed" => settings.seed(from_value(value)?),
        "algorithm" => settings.algorithm(&from_value::<String>(value)?),
        "parameters" => {
            let parameters: BTreeMap<String, f64> = from_value(value)?;
            parameters.iter().fold(settings, |settings, (name, &value)| settings.set(name, value))
        }
        "objective" => settings.objective(from_value(value)?),
        "nets" => settings.nets(from_value(value)?),
        "outline" => {
            from_value(value).map(|Sides { width, height }| settings.outline(width, height))?
        }
        "whitespace" => settings.whitespace(from_value(value)?),
        "rotate" => settings.rotate(from_value(value)?),
        "maxAspect" => settings.max_aspect(from_value(value)?),
        _ => return Err(serde::de::Error::custom(format!("it is unknown; there are {OPTIONS}"))),
    })
}
