//! The one way in for every kind of netlist.

use super::recognise::{Kind, line_of_a_layout, recognise};
use super::text::{Document, Fault, Log};
use super::{Diagnostic, Diagnostics, Source, SourceMap, bookshelf, course, grid, logic};
use crate::model::Circuit;

#[derive(Clone, Debug)]
pub struct Netlist {
    pub circuit: Circuit,
    pub source_map: SourceMap,
    pub warnings: Vec<Diagnostic>,
}

/// Reads one circuit from one or more files, in whichever format they are.
///
/// ```
/// use placemat::formats::{Source, read_netlist};
///
/// let netlist = read_netlist(&[Source::new("gates.csv", "g1, 3, 10\ng2, 8, 3")]).unwrap();
/// assert_eq!(netlist.circuit.gate_area(), 54);
/// ```
pub fn read_netlist(sources: &[Source]) -> Result<Netlist, Diagnostics> {
    let document = Document::new(sources)?;
    let (mut log, mut source_map) = (Log::new(&document), SourceMap::new(&document));
    let circuit = match recognise(&document) {
        Kind::Course => course::read(&mut log, &mut source_map),
        Kind::Grid => grid::read(&mut log, &mut source_map),
        Kind::Logic => logic::read(&mut log, &mut source_map),
        Kind::Bookshelf => bookshelf::read(&mut log, &mut source_map),
        Kind::Layout(word) => {
            log.error(word, line_of_a_layout);
            None
        }
        Kind::Empty => {
            let fix = "list one gate a line, such as: g1 3 10";
            log.file_error(Fault::new("the file is empty, or has only comments").fix(fix));
            None
        }
    };
    let warnings = log.finish()?;
    Ok(Netlist { circuit: circuit.unwrap_or_default(), source_map, warnings })
}
