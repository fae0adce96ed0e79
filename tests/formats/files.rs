//! A design as a list of files: reading, locking and storing it.

use crate::support::*;
use placemat::formats::{Format, NetlistFile, decode, read_files, set_fixed_in_files};
use placemat::model::{GateId, Placement};
use placemat::report::{Design, Lab};

/// Frozen: a release has written it, so it must open for ever.
const PROJECT: &str = include_str!("samples/version-1-files.placemat");

fn files(named: &[(&str, &str)]) -> Vec<NetlistFile> {
    named.iter().map(|&(name, text)| NetlistFile { name: name.into(), text: text.into() }).collect()
}

fn two() -> Vec<NetlistFile> {
    let blocks = "NumBlocks : 2\nNumTerminals : 1\né 4 2\nb 2 6\np terminal";
    files(&[("two.blocks", blocks), ("two.pl", "p 0 0\n")])
}

#[test]
fn a_project_gives_its_files_back_and_holds_the_text_that_the_command_joins() {
    let stored = Design::from_project(PROJECT).unwrap();
    assert_eq!(stored.to_files(), two());
    assert_eq!(stored.netlist, decode(&[two()[0].source(), two()[1].source()]).unwrap());
    let made = Design { options: stored.options, ..Design::of_files("two.blocks".into(), &two()) };
    assert_eq!(made.to_project(), PROJECT);
    assert_eq!(Design::from_link(&made.to_fragment()), Ok(made));
    assert!(!Design::of_files("one".into(), &two()[..1]).to_project().contains("files"));
}

#[test]
fn a_list_that_does_not_suit_the_text_leaves_one_file() {
    for (old, new) in [
        ("54", "32"),
        ("54", "50"),
        ("73", "99"),
        ("67", "0"),
        ("67", "-1"),
        ("\"files\"", "\"other\""),
    ] {
        let design = Design::from_project(&PROJECT.replace(old, new)).unwrap();
        assert_eq!(design.to_files(), files(&[("two.blocks", &design.netlist)]), "{new}");
    }
}

#[test]
fn a_lab_keeps_the_files_that_it_handed_out() {
    let handed_out = Design::of_files("two".into(), &two());
    let lab = Lab {
        title: "Two".into(),
        instructions: String::new(),
        goal_value: 1.0,
        by_hand: false,
        handed_out,
        own_circuits: None,
    };
    let with_lab = |design| Design { lab: Some(lab.clone().into()), ..design };
    let untouched = with_lab(lab.handed_out.clone());
    assert!(untouched.to_project().contains("\"handed_out\": null"));
    let renamed = with_lab(Design::of_files("other".into(), &two()));
    for design in [untouched, renamed, with_lab(Design::of_files("two".into(), &two()[..1]))] {
        let stored = Design::from_project(&design.to_project()).unwrap();
        assert_eq!(stored.lab.unwrap().handed_out.to_files(), two());
    }
}

#[test]
fn a_lock_is_taken_from_any_file_and_written_in_the_pl_file_or_else_the_last() {
    let set = |files: Vec<NetlistFile>, at| {
        let circuit = read_files(&files).unwrap().circuit;
        set_fixed_in_files(Format::Floorplan, files, &circuit, &[(GateId(0), at)])
    };
    let (blocks, at) = (format!("{BLOCKS}fixed core 1 1\n"), Some(Placement::at(5, 6)));
    let locked = format!("{PADS}fixed core 5 6\n");
    let moved = set(files(&[("a.blocks", &blocks), ("a.PL", PADS), ("a.nets", NETS)]), at);
    assert_eq!(moved, files(&[("a.blocks", BLOCKS), ("a.PL", &locked), ("a.nets", NETS)]));
    assert_eq!(set(moved, None)[1].text, PADS);
    assert_eq!(set(files(&[("a", &blocks), ("b", NETS), ("c", PADS)]), at)[2].text, locked);
}

#[test]
fn lines_run_on_through_the_files() {
    let map = read_files(&files(&[("a", "a 1 1\nb 1 1"), ("b", "c 1 1\n")])).unwrap().source_map;
    assert_eq!((Vec::from_iter(map.file_lines()), map.gates), (vec![1, 3], vec![1, 2, 3]));
}
