//! The command line. Results go to standard output, and all else to standard error.

mod args;
mod check;
mod class;
mod convert;
mod design;
mod destination;
mod experiments;
mod failure;
mod files;
mod generate;
mod hand_ins;
mod input;
mod lab;
mod link;
mod output;
mod place;
mod render;
mod runner;

use clap::Parser;
use std::process::ExitCode;

/// Gate placement for packing, wire length, timing and grids, with an independent checker.
///
/// A file named - is standard input. The exit code is 0 on success, 1 for an illegal layout, a false
/// claim or a changed hand-in, and 2 for bad input or usage.
#[derive(Parser)]
#[command(version)]
enum Command {
    /// Place a netlist, and write its layout
    Place(place::Args),
    /// Check layouts from any program: legality, true figures and a ranking
    Check(check::Args),
    /// Write a .bench circuit in the course's timing format, or an untidy netlist cleanly
    Convert(convert::Args),
    /// Draw a layout as SVG
    Render(render::Args),
    /// Make or read a share link or a project file, or make a lab of one
    Link(link::Args),
    /// Place a netlist with every algorithm that applies, and rank them
    Compare(experiments::CompareArgs),
    /// Anneal a netlist at several cooling rates
    Sweep(experiments::SweepArgs),
    /// Time the algorithms on generated circuits of growing size
    Scaling(experiments::ScalingArgs),
    /// Write a seeded, valid circuit
    Generate(generate::Args),
}

fn main() -> ExitCode {
    let result = match Command::parse() {
        Command::Place(args) => place::run(&args),
        Command::Check(args) => check::run(&args),
        Command::Convert(args) => convert::run(&args),
        Command::Render(args) => render::run(&args),
        Command::Link(args) => link::run(&args),
        Command::Compare(args) => experiments::compare(&args),
        Command::Sweep(args) => experiments::sweep(&args),
        Command::Scaling(args) => experiments::scaling(&args),
        Command::Generate(args) => generate::run(&args),
    };
    result.map_or_else(failure::Failure::report, |()| ExitCode::SUCCESS)
}
