//! What the JavaScript library calls. Options arrive as JSON, and reports leave as JSON.

use placemat::{Netlist, Settings};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_name = placeToJson)]
pub fn place_to_json(netlist: &[u8], goal: &str, options: &str) -> Result<String, JsError> {
    let (netlist, settings) = read(netlist, goal, options)?;
    Ok(placemat::place(&netlist, &settings)?.to_json())
}

#[wasm_bindgen(js_name = checkToJson)]
pub fn check_to_json(
    netlist: &[u8],
    layout: &[u8],
    goal: &str,
    options: &str,
) -> Result<String, JsError> {
    let (netlist, settings) = read(netlist, goal, options)?;
    Ok(placemat::check(&netlist, layout, &settings)?.to_json())
}

fn read(netlist: &[u8], goal: &str, options: &str) -> Result<(Netlist, Settings), JsError> {
    let settings =
        Settings::from_parts(serde_json::from_str(goal)?, serde_json::from_str(options)?);
    Ok((placemat::read(netlist)?, settings))
}
