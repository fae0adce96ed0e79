//! Reads 1,000 gates with 2,500,000 wires, and a tenth of that: `cargo bench --bench read`.
//!
//! Each size is read in a process of its own, so that its peak memory is the reader's alone. That
//! figure comes from `/proc`, so only Linux has it.

use placemat::formats::{Format, Source, read_netlist, write_netlist};
use placemat::generate::{Kind, Recipe, generate};
use std::error::Error;
use std::process::Command;
use std::time::{Duration, Instant};
use std::{env, fs};

const GATES: usize = 1000;
const WIRES: [usize; 2] = [250_000, 2_500_000];
const REPEATS: usize = 3;
const MEASURE: &str = "--measure";

fn main() -> Result<(), Box<dyn Error>> {
    if let Some(path) = env::args().skip_while(|argument| argument != MEASURE).nth(1) {
        return measure(&path);
    }
    println!(
        "{:>10} {:>8} {:>8} {:>12} {:>8}",
        "wires", "file MB", "seconds", "ns per wire", "peak MB"
    );
    for wires in WIRES {
        let recipe =
            Recipe { problem: Kind::Wire, gates: GATES, wires: Some(wires), ..Recipe::default() };
        let file = tempfile::NamedTempFile::new()?;
        fs::write(&file, write_netlist(Format::Wire, &generate(&recipe)?.circuit))?;
        if !Command::new(env::current_exe()?).arg(MEASURE).arg(file.path()).status()?.success() {
            return Err("the reader failed".into());
        }
    }
    Ok(())
}

/// Prints the least time of a few readings, from the file to the circuit.
fn measure(path: &str) -> Result<(), Box<dyn Error>> {
    let (mut least, mut wires) = (Duration::MAX, 0);
    for _ in 0..REPEATS {
        let start = Instant::now();
        wires = read_netlist(&[Source::new(path, &fs::read(path)?)])?.circuit.nets.wire_count();
        least = least.min(start.elapsed());
    }
    let (size, seconds) = (fs::metadata(path)?.len() as f64 / 1e6, least.as_secs_f64());
    let peak = peak_bytes().map_or("?".to_owned(), |bytes| format!("{:.0}", bytes / 1e6));
    println!(
        "{wires:>10} {size:>8.1} {seconds:>8.3} {:>12.0} {peak:>8}",
        seconds * 1e9 / wires as f64
    );
    Ok(())
}

fn peak_bytes() -> Option<f64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let kilobytes = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(1024.0 * kilobytes.trim_end_matches("kB").trim().parse::<f64>().ok()?)
}
