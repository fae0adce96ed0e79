//! `placemat convert`

use crate::failure::Failure;
use crate::input;
use crate::output::Output;
use placemat::formats::{self, Netlist};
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
    let Netlist { circuit, format, .. } = input::read_netlist(&args.input)?;
    args.output.write(formats::convert(format, circuit).map_err(Failure::new)?)
}
