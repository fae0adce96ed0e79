//! A design as a list of named files: their joined text, and which files go together.

mod addition;
mod parts;
mod sorting;

pub use addition::added_to;
pub use parts::{Part, base_name};
pub use sorting::designs_among;

use super::logic::Language;
use super::text::{Dialect, Document, Lines, NEXT_FILE};
use super::{Diagnostics, Netlist, Source, bookshelf, read_netlist};
use crate::model::Circuit;
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// One of a design's files, as text.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct NetlistFile {
    pub name: String,
    pub text: String,
}

impl NetlistFile {
    pub fn decode(source: Source) -> Result<Self, Diagnostics> {
        Ok(Self { name: source.name.to_owned(), text: decode(&[source])? })
    }

    pub fn source(&self) -> Source<'_> {
        Source::new(&self.name, &self.text)
    }

    /// The same file, named without its folder.
    pub fn without_folder(&self) -> Self {
        Self { name: base_name(&self.name).to_owned(), text: self.text.clone() }
    }

    pub fn is_blank(&self) -> bool {
        self.text.trim().is_empty()
    }
}

/// Reads the files as one netlist.
pub fn read_files<'a>(
    files: impl IntoIterator<Item = &'a NetlistFile>,
) -> Result<Netlist, Diagnostics> {
    read_netlist(&Vec::from_iter(files.into_iter().map(NetlistFile::source)))
}

fn circuit_of(files: &[&NetlistFile]) -> Option<Circuit> {
    Some(read_files(files.iter().copied()).ok()?.circuit)
}

/// The files as one text, which reads as they do together. This is what a link holds.
pub fn decode(sources: &[Source]) -> Result<String, Diagnostics> {
    Ok(join(&Vec::from_iter(Document::new(sources)?.texts())).0)
}

/// The joined text, and the extent of each file in it.
pub fn join(texts: &[&str]) -> (String, Vec<Range<usize>>) {
    // Verilog needs no mark between its files, and to other tools the mark would be an error.
    let is_verilog = texts.len() > 1 && Language::of(&texts.join("\n")) == Some(Language::Verilog);
    let needs_mark = |text: &str| {
        let mut lines = Lines::new(text, Dialect::Bookshelf);
        !is_verilog && lines.next_line().is_some_and(|words| !bookshelf::opens_a_file(words))
    };
    let (mut joined, mut extents) = (String::new(), Vec::new());
    for text in texts {
        if !joined.is_empty() {
            if !joined.ends_with('\n') {
                joined.push('\n');
            }
            if needs_mark(text) {
                joined.push_str(NEXT_FILE);
            }
        }
        extents.push(joined.len()..joined.len() + text.len());
        joined.push_str(text);
    }
    (joined, extents)
}
