use placemat::formats::{NetlistFile, Source, read_files};
use placemat::report::{Opened, OpenedDesign, open};

const GATES: &str = "a 2 2\npins a 2 0\nb 2 2\npins b 0 0\n";
const WIRES: &str = "wire a.p1 b.p1\n";
const TOP: &str = "module top(a, y); input a; output y; twice t(.i(a), .o(y)); endmodule";
const TWICE: &str = "module twice(i, o); input i; output o; not (w, i); not (o, w); endmodule";
const OTHER: &str = "module other(a, y); input a; output y; buf (y, a); endmodule";

/// A file's name may be followed by `=` and the sample that it is a copy of.
fn file(name: &str) -> (String, Vec<u8>) {
    let (name, like) = name.split_once('=').unwrap_or((name, name.rsplit('/').next().unwrap()));
    let text = match like {
        "gates" => GATES,
        "wires" => WIRES,
        "top.v" => TOP,
        "twice.v" => TWICE,
        "other.v" => OTHER,
        "notes" => "These are the benchmarks.\nRun them all.\n",
        "picture" => "%PDF-1.4",
        "empty" => " \n",
        _ => {
            let read = |folder| std::fs::read(format!("tests/{folder}/{like}"));
            return (name.into(), read("formats/samples").or(read("cli/faults")).unwrap());
        }
    };
    (name.into(), text.into())
}

fn try_open(names: &str, present: &[NetlistFile]) -> Result<Opened, String> {
    let files = Vec::from_iter(names.split(' ').map(file));
    let sources = Vec::from_iter(files.iter().map(|(name, bytes)| Source::new(name, bytes)));
    open(&sources, present).map_err(|error| error.to_string())
}

fn listed(files: &[NetlistFile]) -> String {
    Vec::from_iter(files.iter().map(|file| file.name.as_str())).join(" ")
}

fn designs(names: &str) -> Vec<String> {
    let Opened { designs, left_out, .. } = try_open(names, &[]).unwrap();
    let described = designs.iter().map(|design| match design {
        OpenedDesign::Project(design) => design.name.clone(),
        OpenedDesign::Netlist { name, files } => format!("{name}: {}", listed(files)),
    });
    described.chain(left_out.iter().map(|name| format!("not {name}"))).collect()
}

/// The files on screen after some drops.
fn after(drops: &[&str]) -> Vec<NetlistFile> {
    drops.iter().fold(Vec::new(), |present, names| {
        match try_open(names, &present).unwrap().designs.remove(0) {
            OpenedDesign::Project(design) => design.to_files(),
            OpenedDesign::Netlist { files, .. } => files,
        }
    })
}

#[test]
fn one_file_opens_even_with_errors_unless_it_is_no_text() {
    assert_eq!(designs("x/notes"), ["notes: notes"]);
    assert_eq!(designs("version-1.link"), ["wire"]);
    assert!(try_open("empty", &[]).unwrap_err().contains("empty"));
    assert!(try_open("picture", &[]).unwrap_err().contains("PDF"));
}

#[test]
fn several_files_are_sorted_into_their_designs() {
    let cases: [(&str, &[&str]); 11] = [
        (
            "ROWS.PL=rows.pl rows-layout.pl rows.wts rows.aux rows.nodes picture empty",
            &[
                "rows.aux: rows.aux rows.nodes ROWS.PL",
                "not rows-layout.pl",
                "not picture",
                "not empty",
            ],
        ),
        (
            "a/two.pl a/two.nets a/two.blocks a/ntu.nets a/ntu.block a/notes b/two.blocks",
            &[
                "a/ntu.block: ntu.block ntu.nets",
                "a/two.blocks: two.blocks two.nets two.pl",
                "b/two.blocks: two.blocks",
            ],
        ),
        (
            "two-parquet-banner.pl two-offsets.nets two.blocks",
            &["two.blocks: two.blocks two-offsets.nets two-parquet-banner.pl"],
        ),
        ("ntu.block ntu.nets run.pl=two.pl", &["ntu.block: ntu.block ntu.nets", "not run.pl"]),
        ("top.v twice.v notes", &["top.v: top.v twice.v", "not notes"]),
        ("other.v twice.v", &["other.v: other.v", "twice.v: twice.v"]),
        ("wires notes gates", &["gates: gates wires", "not notes"]),
        (
            "wire.txt wire-layout.txt paper.aux=notes",
            &["wire.txt: wire.txt", "not wire-layout.txt", "not paper.aux"],
        ),
        ("grid.txt pack.txt", &["grid.txt: grid.txt", "pack.txt: pack.txt"]),
        ("x/version-1.link x/pack.txt", &["x/pack.txt: pack.txt", "x/version-1.link/wire"]),
        ("two.nets notes picture", &["two.nets: two.nets notes", "not picture"]),
    ];
    for (names, expected) in cases {
        assert_eq!(designs(names), expected);
    }
}

fn orders<'a>(names: &[&'a str]) -> Vec<Vec<&'a str>> {
    let Some((&first, rest)) = names.split_first() else { return vec![Vec::new()] };
    let with_first = |order: Vec<&'a str>| {
        (0..=order.len()).map(move |at| [&order[..at], &[first], &order[at..]].concat())
    };
    orders(rest).into_iter().flat_map(with_first).collect()
}

#[test]
fn the_parts_of_a_design_may_be_dropped_in_any_order() {
    for names in ["ntu.block ntu.nets", "rows.aux rows.nodes rows.nets rows.wts rows.pl rows.scl"] {
        for order in orders(&Vec::from_iter(names.split(' '))) {
            let files = after(&order);
            assert_eq!(listed(&files), names, "{order:?}");
            assert!(read_files(&files).is_ok());
        }
    }
}

#[test]
fn a_file_joins_the_design_only_if_it_belongs() {
    let cases: [(&[&str], &str); 11] = [
        (&["ntu.block ntu.nets", "two.blocks"], "two.blocks"),
        (&["ntu.block ntu.nets", "ntu.blocks=ntu.block"], "ntu.blocks ntu.nets"),
        (&["two.blocks", "two-fixed.pl"], "two-fixed.pl"),
        (&["two-offsets.nets", "two.blocks", "x.pl=two.pl"], "two.blocks two-offsets.nets x.pl"),
        (&["two.nets", "ntu.block ntu.nets"], "ntu.block ntu.nets"),
        (&["gates", "wires"], "gates wires"),
        (&["wires", "gates", "wires"], "wires gates"),
        (&["gates", "pack.txt"], "pack.txt"),
        (&["notes", "gates"], "gates"),
        (&["top.v", "twice.v"], "top.v twice.v"),
        (&["other.v", "twice.v"], "twice.v"),
    ];
    for (drops, expected) in cases {
        assert_eq!(listed(&after(drops)), expected, "{drops:?}");
    }
    assert!(try_open("wires", &after(&["gates"])).unwrap().is_addition);
    assert!(!try_open("pack.txt", &after(&["gates"])).unwrap().is_addition);
}
