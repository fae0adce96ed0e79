//! Whole designs: opening files, and links and project files in both directions.

use crate::js::{FlatLayout, RawFile, Reply, from_js, list_from_js, list_to_js, to_js};
use placemat::formats::{NetlistFile, Source, base_name, read_files};
use placemat::model::Units;
use placemat::place::Options;
use placemat::problem::Goal;
use placemat::report::{self, Design, Lab, OpenedDesign, OwnCircuits, Student};
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// What a link or a project file holds. A plain netlist has only its name and its files.
#[derive(Default, Serialize, Deserialize, Tsify)]
pub struct FlatDesign {
    name: String,
    files: Vec<NetlistFile>,
    #[serde(default)]
    goal: Option<Goal>,
    #[serde(default)]
    options: Option<Options>,
    #[serde(default)]
    layout: Option<FlatLayout>,
    /// The database units of `layout` in one of the user's, as its circuit has them.
    #[serde(default, rename = "unitsPerUserUnit")]
    units_per_user_unit: Option<i64>,
    #[serde(default)]
    lab: Option<Box<FlatLab>>,
    #[serde(default)]
    student: Option<Student>,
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
    #[serde(default)]
    own_circuits: Option<OwnCircuits>,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Opened {
    /// There is at least one. Where there are several, each one's name starts with its path.
    designs: Vec<FlatDesign>,
    /// Where there is one design, the files that are no part of it.
    left_out: Vec<String>,
    /// Whether the one design is the present one, with the files added.
    is_addition: bool,
}

/// The designs that some files hold. `present` are the files of the design on screen, which they
/// may belong to.
#[wasm_bindgen(js_name = openFiles)]
pub fn open_files(files: Vec<Ts<RawFile>>, present: Vec<Ts<NetlistFile>>) -> Reply<Ts<Opened>> {
    let files = list_from_js(files)?;
    if let [only] = &files[..] {
        bytes_of(only)?;
    }
    // Among several, a file that cannot be read is passed over as an empty one is.
    let contents = Vec::from_iter(files.iter().map(|file| bytes_of(file).unwrap_or_default()));
    let given = files.iter().zip(&contents).map(|(file, bytes)| Source::new(&file.name, bytes));
    let report::Opened { designs, left_out, is_addition } =
        report::open(&Vec::from_iter(given), &list_from_js(present)?)?;
    let flat = designs.into_iter().map(|design| match design {
        OpenedDesign::Project(design) => FlatDesign::new(*design),
        OpenedDesign::Netlist { name, files } => {
            Ok(FlatDesign { name, files, ..Default::default() })
        }
    });
    // One damaged project does not keep the others from opening.
    let (designs, damaged): (Vec<_>, Vec<_>) = flat.partition(Result::is_ok);
    let designs = if designs.is_empty() { damaged } else { designs };
    to_js(&Opened { designs: designs.into_iter().collect::<Reply<_>>()?, left_out, is_addition })
}

/// Each file as text, whatever it holds.
#[wasm_bindgen(js_name = decodeFiles)]
pub fn decode_files(files: Vec<Ts<RawFile>>) -> Reply<Vec<Ts<NetlistFile>>> {
    let decode = |file: &RawFile| {
        Ok(NetlistFile::decode(Source::new(base_name(&file.name), &bytes_of(file)?))?)
    };
    list_to_js(&list_from_js(files)?.iter().map(decode).collect::<Reply<Vec<_>>>()?)
}

fn bytes_of(file: &RawFile) -> Reply<Vec<u8>> {
    match &file.fault {
        Some(cause) => Err(JsError::new(&format!("{}: {cause}", file.name))),
        None => Ok(file.bytes.0.to_vec()),
    }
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

/// The lab as it will be stored, for the student with this ID. It fails if the lab is past a limit.
#[wasm_bindgen(js_name = labFor)]
pub fn lab_for(lab: Ts<FlatLab>, id: String) -> Reply<Ts<FlatLab>> {
    let student = Student { id, name: String::new() }.tidied();
    to_js(&FlatLab::new(from_js(lab)?.into_lab()?.for_student(&student))?)
}

#[wasm_bindgen(js_name = ownOptimum)]
pub fn own_optimum(recipe: Ts<OwnCircuits>) -> Reply<usize> {
    Ok(from_js(recipe)?.optimum())
}

/// A short name for the problem that a design sets. A lab keeps it when its words or its goal
/// value are edited, and in every student's copy.
#[wasm_bindgen(js_name = problemKey)]
pub fn problem_key(design: Ts<FlatDesign>) -> Reply<String> {
    Ok(from_js(design)?.into_design()?.problem_key())
}

impl FlatDesign {
    fn new(mut design: Design) -> Reply<Self> {
        let (name, files) = (design.title().to_owned(), design.to_files());
        if design.layout.is_some()
            && let Ok(netlist) = read_files(&files)
        {
            (design.layout, design.units) =
                (design.layout_for(&netlist.circuit)?, netlist.circuit.units);
        }
        let Design { goal, options, layout, units, lab, student, .. } = design;
        Ok(Self {
            name,
            files,
            goal: Some(goal),
            options: Some(options),
            layout: layout.as_ref().map(FlatLayout::new),
            units_per_user_unit: Some(units.per_user_unit()),
            lab: lab.map(|lab| FlatLab::new(*lab)).transpose()?.map(Box::new),
            student: Some(student).filter(|student| !student.is_blank()),
        })
    }

    pub fn into_design(self) -> Reply<Design> {
        let Self { name, files, goal, options, layout, units_per_user_unit, lab, student } = self;
        let is_stated = |units: &Units| Some(units.per_user_unit()) == units_per_user_unit;
        Ok(Design {
            goal: goal.unwrap_or_default(),
            options: options.unwrap_or_default(),
            layout: layout.as_ref().map(FlatLayout::to_layout),
            units: Units::ALL.into_iter().find(is_stated).unwrap_or_default(),
            lab: lab.map(|lab| lab.into_lab()).transpose()?.map(Box::new),
            student: student.unwrap_or_default().tidied(),
            ..Design::of_files(name, &files)
        })
    }
}

impl FlatLab {
    fn new(lab: Lab) -> Reply<Self> {
        let Lab { title, instructions, goal_value, by_hand, handed_out, own_circuits } = lab;
        let handed_out = FlatDesign::new(handed_out)?;
        Ok(Self { title, instructions, goal_value, by_hand, handed_out, own_circuits })
    }

    pub fn into_lab(self) -> Reply<Lab> {
        let Self { title, instructions, goal_value, by_hand, handed_out, own_circuits } = self;
        let handed_out = Design { lab: None, ..handed_out.into_design()? };
        Ok(Lab { title, instructions, goal_value, by_hand, handed_out, own_circuits }
            .validated()?)
    }
}
