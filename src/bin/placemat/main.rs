//! The command line. Results go to standard output, and all else to standard error.

mod args;
mod failure;
mod input;
mod output;
mod place;
mod runner;

use clap::Parser;
use std::process::ExitCode;

/// Gate placement for packing, wire length, timing and grids, with an independent checker.
///
/// A file named - is standard input. The exit code is 0 on success, 1 for an illegal layout or a
/// false claim, and 2 for bad input or usage.
#[derive(Parser)]
#[command(version)]
enum Command {
    /// Place a netlist, and write its layout
    Place(place::Args),
}

fn main() -> ExitCode {
    let result = match Command::parse() {
        Command::Place(args) => place::run(&args),
    };
    result.map_or_else(failure::Failure::report, |()| ExitCode::SUCCESS)
}
