#![no_main]

use placemat::check::Assignment;
use placemat::formats::{Source, read_netlist};
use placemat::gradebook::{Corrections, Pile, Upload, read_roster};
use placemat::problem::{Goal, Problem};

const NETLIST: &str = include_str!("../../tests/formats/samples/wire.txt");

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let circuit = read_netlist(&[Source::new("", NETLIST)]).unwrap().circuit;
    let problem = Problem::new(circuit, &Goal::default()).unwrap();
    // Its first lines serve as paths too.
    let text = String::from_utf8_lossy(bytes);
    let paths = ["", "form.csv", "class.zip", "submission_metadata.yml"];
    let paths = paths.into_iter().chain(text.lines().take(4));
    let mut pile = Pile::new(Assignment { problem: &problem, lab: None });
    pile.add(paths.map(|path| Upload { path: path.into(), bytes: Ok(bytes.into()) }), None);
    let roster = read_roster(Source::new("", bytes)).unwrap_or_default();
    let rows = pile.mark(&roster, &Corrections::default()).ranking.layouts;
    assert!(rows.len() >= roster.len().max(1));
});
