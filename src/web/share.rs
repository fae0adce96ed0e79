//! Whole designs: opening files, and links and project files in both directions.

use crate::js::{RawFile, Reply, Typed, from_js, to_js};
use placemat::formats::{Source, decode, read_netlist};
use placemat::place::Options;
use placemat::problem::Goal;
use placemat::report;
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

/// For a design that was stored with no name.
const UNNAMED: &str = "netlist.txt";

#[derive(Serialize, Deserialize)]
struct Text {
    name: String,
    text: String,
}

/// A plain netlist has only its source.
#[derive(Serialize, Deserialize)]
struct Design {
    source: Text,
    goal: Option<Goal>,
    options: Option<Options>,
    layout: Option<Typed>,
}

/// The files of one netlist, or a project file.
#[wasm_bindgen(js_name = openFiles)]
pub fn open_files(files: JsValue) -> Reply {
    let files = RawFile::list(files)?;
    let sources: Vec<_> = files.iter().map(RawFile::source).collect();
    let text = decode(&sources)?;
    if report::Design::is_project(&text) {
        return opened(report::Design::from_project(&text)?);
    }
    if text.trim().is_empty() {
        // An empty editor is no mistake, but an empty file is. The reader has the words for it.
        read_netlist(&sources)?;
    }
    let name = sources.first().map_or(UNNAMED, |source| source.name).to_owned();
    to_js(&Design { source: Text { name, text }, goal: None, options: None, layout: None })
}

#[wasm_bindgen(js_name = readLink)]
pub fn read_link(fragment: &str) -> Reply {
    opened(report::Design::from_link(fragment)?)
}

#[wasm_bindgen(js_name = writeLink)]
pub fn write_link(design: JsValue) -> Reply<String> {
    Ok(stored(design)?.to_fragment())
}

#[wasm_bindgen(js_name = writeProject)]
pub fn write_project(design: JsValue) -> Reply<String> {
    Ok(stored(design)?.to_project())
}

fn opened(design: report::Design) -> Reply {
    if design.layout.is_some()
        && let Ok(netlist) = read_netlist(&[Source::new(&design.name, &design.netlist)])
    {
        design.layout_for(&netlist.circuit)?;
    }
    let report::Design { name, netlist, goal, options, layout } = design;
    to_js(&Design {
        source: Text {
            name: if name.is_empty() { UNNAMED.to_owned() } else { name },
            text: netlist,
        },
        goal: Some(goal),
        options: Some(options),
        layout: layout.as_ref().map(Typed::of_layout),
    })
}

fn stored(design: JsValue) -> Reply<report::Design> {
    let Design { source, goal, options, layout } = from_js(design)?;
    Ok(report::Design {
        name: source.name,
        netlist: source.text,
        goal: goal.unwrap_or_default(),
        options: options.unwrap_or_default(),
        layout: layout.as_ref().map(Typed::to_layout),
    })
}
