//! An autograder: marks layouts against Placemat's own result for the same netlist.
//!
//!     cargo run --release --example grade -- NETLIST LAYOUT...

use placemat::{Effort, Settings};
use std::error::Error;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    let mut paths = env::args().skip(1);
    let netlist =
        placemat::read(fs::read(paths.next().ok_or("give a netlist, and then layouts")?)?)?;
    let settings = Settings::default().effort(Effort::Quick);

    let reference = placemat::place(&netlist, &settings)?;
    println!("Placemat reaches {}", reference.value());

    for path in paths {
        let checked = placemat::check(&netlist, fs::read(&path)?, &settings)?;
        match checked.value() {
            Some(value) if checked.is_ok() => println!("{path}: {value}"),
            Some(value) => println!("{path}: {value}, but {}", checked.remark()),
            None => println!("{path}: no marks, because {}", checked.remark()),
        }
    }
    Ok(())
}
