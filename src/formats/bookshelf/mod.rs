//! Bookshelf floorplans: hard blocks (`.blocks`), nets (`.nets`) and fixed pads (`.pl`).
//!
//! Each line is known by its shape and not by its file, so the files may come in any order, and
//! with or without their banners.

mod assemble;
mod statements;

pub use statements::{is_banner, is_telltale};

use super::SourceMap;
use super::text::{Log, quoted};
use crate::model::{Circuit, Layout};
use std::fmt::{self, Write};

pub fn read(log: &mut Log, map: &mut SourceMap) -> Option<Circuit> {
    let statements = statements::read(log)?;
    assemble::assemble(statements, log, map)
}

/// A `.pl` file. It has the pads too, so that it can stand in for the one that was read.
pub fn write_layout(circuit: &Circuit, layout: &Layout, out: &mut String) -> fmt::Result {
    writeln!(out, "UCLA pl 1.0")?;
    for (gate, placement) in circuit.gates().iter().zip(&layout.0) {
        let [x, y] =
            [placement.position.x, placement.position.y].map(|at| circuit.units.length(at));
        writeln!(out, "{} {x} {y} : {}", quoted(&gate.name), placement.orientation.name())?;
    }
    Ok(())
}
