//! `placemat convert`

use crate::failure::Failure;
use crate::input;
use crate::output::Output;
use placemat::formats::{self, Format, Netlist};
use placemat::model::GateKind;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Args {
    /// The netlist
    #[arg(required = true)]
    input: Vec<PathBuf>,
    #[command(flatten)]
    output: Output,
}

pub fn run(args: &Args) -> Result<(), Failure> {
    args.output.prepare(&args.input)?;
    let Netlist { mut circuit, format, .. } = input::read_netlist(&args.input)?;
    if let Some(register) = circuit.gates().iter().find(|gate| gate.kind == GateKind::Register) {
        return Err(Failure::new(format!(
            "{} is a flip-flop, and the course's timing format has none; placemat place takes this circuit as it is",
            register.name
        )));
    }
    match format {
        Format::Floorplan => {
            let cause = "the course's formats have no pads or whole nets; placemat place takes this floorplan as it is";
            return Err(Failure::new(cause));
        }
        // The course's checker wants names that start with g.
        Format::Logic if circuit.gates().iter().any(|gate| !gate.name.starts_with('g')) => {
            circuit.gate_ids().for_each(|gate| circuit.gate_mut(gate).name.insert(0, 'g'));
        }
        _ => {}
    }
    args.output.write(formats::write_netlist(format, &circuit))
}
