//! Whole designs: opening files, and links and project files in both directions.

use crate::js::{FlatLayout, RawFile, Reply, from_js, list_from_js, to_js};
use placemat::formats::{
    Diagnostic, Source, decode, files_left_out, files_of_design, read_netlist,
};
use placemat::model::Units;
use placemat::place::Options;
use placemat::problem::Goal;
use placemat::report::{Design, Lab};
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// For a design that was stored with no name.
const UNNAMED: &str = "netlist.txt";

/// Several files that are opened together are joined into one text.
#[derive(Serialize, Deserialize, Tsify)]
struct NetlistText {
    name: String,
    text: String,
}

/// What a link or a project file holds. A plain netlist has only its source.
#[derive(Serialize, Deserialize, Tsify)]
pub struct FlatDesign {
    source: NetlistText,
    #[serde(default)]
    goal: Option<Goal>,
    #[serde(default)]
    options: Option<Options>,
    #[serde(default)]
    layout: Option<FlatLayout>,
    /// The database units of `layout` in one of the user's, as its circuit has them.
    #[serde(default, rename = "unitsPerUserUnit")]
    units_per_user_unit: Option<i64>,
    /// The files that were given with an `.aux` file that does not name them.
    #[serde(default, rename = "leftOut")]
    left_out: Vec<String>,
    #[serde(default)]
    lab: Option<Box<FlatLab>>,
}

#[derive(Serialize, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct FlatLab {
    title: String,
    instructions: String,
    goal_value: f64,
    by_hand: bool,
    /// The design as the teacher set it.
    #[tsify(type = "FlatDesign & { goal: Goal; options: Options }")]
    handed_out: FlatDesign,
}

/// Opens the files of one netlist, or a project file, or one that holds a link. With an `.aux` file, only those that it names
/// are taken.
#[wasm_bindgen(js_name = openFiles)]
pub fn open_files(files: Vec<Ts<RawFile>>, max_edited_length: usize) -> Reply<Ts<FlatDesign>> {
    let files = list_from_js(files)?.into_iter().map(|file| (file.name, file.bytes.0.to_vec()));
    let files: Vec<_> = files.collect();
    let given: Vec<_> = files.iter().map(|(name, bytes)| Source::new(name, bytes)).collect();
    if let Some(design) = given.first().and_then(|&first| Design::from_file(first)) {
        if given.len() > 1 {
            let cause =
                "open one project file or link at a time; to mark several, use the Check tab";
            return Err(JsError::new(cause));
        }
        return to_js(&FlatDesign::new(design?)?);
    }
    let sources = files_of_design(&given)?;
    let text = decode(&sources)?;
    if text.trim().is_empty() {
        // An empty editor is no mistake, but an empty file is. The reader has the words for it.
        read_netlist(&sources)?;
    }
    // The editor will not show so long a text, so an error must be told by its own file's line.
    if sources.len() > 1
        && text.len() > max_edited_length
        && let Err(found) = read_netlist(&sources)
        && let Some(Diagnostic { file, line, message, .. }) = found.errors().next()
    {
        let place = if *line > 0 { format!("line {line} of {file}: ") } else { String::new() };
        return Err(JsError::new(&format!("{place}{message}")));
    }
    let name = sources.first().map_or(UNNAMED, |source| source.name).to_owned();
    let source = NetlistText { name, text };
    to_js(&FlatDesign {
        source,
        goal: None,
        options: None,
        layout: None,
        units_per_user_unit: None,
        left_out: files_left_out(&given, &sources),
        lab: None,
    })
}

#[wasm_bindgen(js_name = readLink)]
pub fn read_link(fragment: &str) -> Reply<Ts<FlatDesign>> {
    to_js(&FlatDesign::new(Design::from_link(fragment)?)?)
}

/// The link's fragment, without its `#`.
#[wasm_bindgen(js_name = writeLink)]
pub fn write_link(design: Ts<FlatDesign>) -> Reply<String> {
    Ok(from_js(design)?.into_design()?.to_fragment())
}

#[wasm_bindgen(js_name = writeProject)]
pub fn write_project(design: Ts<FlatDesign>) -> Reply<String> {
    Ok(from_js(design)?.into_design()?.to_project())
}

/// The lab as it will be stored. It fails if the lab is past a limit.
#[wasm_bindgen(js_name = validateLab)]
pub fn validate_lab(lab: Ts<FlatLab>) -> Reply<Ts<FlatLab>> {
    to_js(&FlatLab::new(from_js(lab)?.into_lab()?)?)
}

impl FlatDesign {
    fn new(mut design: Design) -> Reply<Self> {
        if design.layout.is_some()
            && let Ok(netlist) = read_netlist(&[Source::new(&design.name, &design.netlist)])
        {
            (design.layout, design.units) =
                (design.layout_for(&netlist.circuit)?, netlist.circuit.units);
        }
        let Design { name, netlist: text, goal, options, layout, units, lab } = design;
        Ok(Self {
            source: NetlistText { name: if name.is_empty() { UNNAMED.into() } else { name }, text },
            goal: Some(goal),
            options: Some(options),
            layout: layout.as_ref().map(FlatLayout::new),
            units_per_user_unit: Some(units.per_user_unit()),
            left_out: Vec::new(),
            lab: lab.map(|lab| FlatLab::new(*lab)).transpose()?.map(Box::new),
        })
    }

    pub fn into_design(self) -> Reply<Design> {
        let Self { source, goal, options, layout, units_per_user_unit, lab, .. } = self;
        let is_stated = |units: &Units| Some(units.per_user_unit()) == units_per_user_unit;
        Ok(Design {
            name: source.name,
            netlist: source.text,
            goal: goal.unwrap_or_default(),
            options: options.unwrap_or_default(),
            layout: layout.as_ref().map(FlatLayout::to_layout),
            units: Units::ALL.into_iter().find(is_stated).unwrap_or_default(),
            lab: lab.map(|lab| lab.into_lab()).transpose()?.map(Box::new),
        })
    }
}

impl FlatLab {
    fn new(Lab { title, instructions, goal_value, by_hand, handed_out }: Lab) -> Reply<Self> {
        let handed_out = FlatDesign::new(handed_out)?;
        Ok(Self { title, instructions, goal_value, by_hand, handed_out })
    }

    pub fn into_lab(self) -> Reply<Lab> {
        let Self { title, instructions, goal_value, by_hand, handed_out } = self;
        let handed_out = Design { lab: None, ..handed_out.into_design()? };
        Ok(Lab { title, instructions, goal_value, by_hand, handed_out }.validated()?)
    }
}
