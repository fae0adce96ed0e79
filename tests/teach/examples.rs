//! The circuits that the page offers.

use placemat::formats::{Format, Source, read_netlist, write_netlist};
use placemat::generate::{Recipe, generate};
use placemat::problem::{Goal, Problem};
use serde::Deserialize;
use std::path::Path;

#[derive(Deserialize)]
struct Example {
    name: String,
    problem: Format,
    files: Vec<String>,
    recipe: Option<Recipe>,
    #[serde(default)]
    goal: Goal,
}

pub fn read(file: &str) -> String {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("www/examples").join(file);
    std::fs::read_to_string(path).unwrap()
}

#[test]
fn every_example_is_what_it_says_and_reads_without_a_warning() {
    for example in serde_json::from_str::<Vec<Example>>(&read("index.json")).unwrap() {
        let text = |file: &str| match &example.recipe {
            Some(recipe) => write_netlist(example.problem, &generate(recipe).unwrap().circuit),
            None => read(file),
        };
        let texts: Vec<_> = example.files.iter().map(|file| (file, text(file))).collect();
        let sources: Vec<_> = texts.iter().map(|(file, text)| Source::new(file, text)).collect();
        let netlist = read_netlist(&sources).unwrap();
        assert_eq!((netlist.format, netlist.warnings), (example.problem, vec![]));
        let problem = Problem::new(netlist.circuit, &example.goal).unwrap();
        assert_eq!(netlist.source_map.problem_warnings(&problem), [], "{}", example.name);
        problem.check_fit().unwrap();
    }
}
