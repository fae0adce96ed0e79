//! Bookshelf designs: floorplans of hard blocks (`.blocks`), and standard cells (`.nodes`) in rows
//! (`.scl`). Both have nets (`.nets`) and positions (`.pl`), and an `.aux` file may name the rest.
//!
//! Each line is known by its shape and not by its file, so the files may come in any order, and
//! with or without their banners.

mod assemble;
mod blocks;
mod floorplan;
mod hand_in;
mod index;
mod lengths;
mod nthu;
mod role;
mod row_design;
mod rows;
mod statements;
mod write;

pub use hand_in::{write_nthu, write_rpt};
pub use index::{files_named_by, is_aux, is_never_needed};
pub use nthu::is_telltale as is_nthu;
pub use role::{Role, is_terminal_mark};
pub use statements::{is_banner, is_telltale, opens_a_file};
pub use write::{write_layout, write_row_design};

use super::SourceMap;
use super::text::Log;
use crate::model::Circuit;

/// NTHU's blocks may always turn.
pub fn read_nthu(log: &mut Log, map: &mut SourceMap) -> Option<Circuit> {
    let mut circuit = floorplan::assemble(&nthu::read(log)?, log, map)?;
    circuit.may_turn = true;
    Some(circuit)
}

pub fn read(log: &mut Log, map: &mut SourceMap) -> Option<Circuit> {
    let statements = statements::read(log)?;
    match statements.is_row_based {
        true => row_design::assemble(&statements, log, map),
        false => floorplan::assemble(&statements, log, map),
    }
}
