//! Snapshots of what the user is told.

use crate::support::*;
use insta::assert_snapshot;
use placemat::formats::{Diagnostics, Source, read_layout, read_netlist};
use placemat::problem::{Goal, Problem};

fn sections<T: AsRef<[u8]>>(cases: &[(&str, T)], tell: impl Fn(&[u8]) -> Diagnostics) -> String {
    cases.iter().map(|(title, text)| format!("== {title}\n{}\n", tell(text.as_ref()))).collect()
}

fn errors<T: AsRef<[u8]>>(cases: &[(&str, T)]) -> String {
    sections(cases, |bytes| try_read(bytes).expect_err(&String::from_utf8_lossy(bytes)))
}

#[test]
fn course_errors() {
    let with = |old, new| TIMING.replacen(old, new, 1);
    assert_snapshot!(errors(&[
        ("unknown gate", with("wire g1.p2 g2", "wire g1.p2 gg2")),
        ("unknown gate, twice", TIMING.replace("wire g1", "wire adder")),
        ("unknown pin", with("g3.p2", "g3.p4")),
        ("pin 0", with("g3.p2", "g3.p0")),
        ("no pins line", with("pins g2 0 0 3 1\n", "")),
        ("not a pin", with("g3.p2", "g3")),
        ("one end", with(" g3.p2", "")),
        ("name used twice", format!("{PACK}g2 1 1")),
        ("two pins lines", format!("{TIMING}pins g1 0 1 2 2")),
        ("size of zero or less", with("g2 3 2", "g2 0 -2")),
        ("fractional size", with("g2 3 2", "g2 3.5 2")),
        ("not a number", with("g2 3 2", "g2 3 2O")),
        ("decimal comma", with("g2 3 2 3", "g2;3;2;\"3,5\"")),
        ("bare decimal comma", with("g2 3 2 3", "g2;3;2;3,5")),
        ("no height", format!("{PACK}g4 1")),
        ("odd count of pin numbers", with("g2 0 0 3 1", "g2 0 0 3")),
        ("missing delay", with("g2 3 2 3", "g2 3 2")),
        ("stray delay", format!("{PACK}g4 1 1 7")),
        ("missing wire_delay", with("wire_delay 4\n", "")),
        ("two wire_delays", format!("{TIMING}wire_delay 5")),
        ("negative delay", with("wire_delay 4", "wire_delay -4")),
        ("too many decimals", with("wire_delay 4", "wire_delay 0.0625")),
        ("mistyped keyword", with("wire g2", "wrie g2")),
        ("prose below the data", format!("{PACK}that is all")),
        ("blanks in a name", format!("{PACK}{MARKUP} 3 4")),
        ("bad constraints", format!("{PACK}fixed g1 0\nfixed g7 0 0\nfixed g2 0 0 Q\noutline 0 5")),
        ("a layout pasted after it", format!("{TIMING}bounding_box 7 3\ncritical_path_delay 38")),
        ("fixed twice", format!("{PACK}fixed g1 0 0\nfixed g1 1 0")),
    ]));
}

#[test]
fn whole_file_errors() {
    assert_snapshot!(errors::<&[u8]>(&[
        ("empty", b""),
        ("only comments", b"# nothing yet\n\n"),
        ("only prose", b"Dear diary\n"),
        ("binary", b"\x7fELF\x02\x01\x01\0\0\0\x03"),
        ("spreadsheet", b"PK\x03\x04...."),
        ("PDF", b"%PDF-1.7\n"),
        ("a wiring layout", WIRE_LAYOUT.as_bytes()),
        ("a layout with no box", b"g1 0 0\ng2 3 0\n"),
        ("a grid's layout", GRID_LAYOUT.as_bytes()),
        ("a floorplan's layout", FLOORPLAN_LAYOUT.as_bytes()),
    ]));
}

#[test]
fn grid_errors() {
    let with = |old, new| GRID.replacen(old, new, 1);
    assert_snapshot!(errors(&[
        ("too few nets", with("5 3", "5 4")),
        ("too many nets", with("5 3", "5 2")),
        ("wrong size", with("2 3 4", "3 3 4")),
        ("unknown cell", with("2 3 4", "2 3 5")),
        ("more cells than sites", with("5 3", "7 3")),
        ("three counts", with("5 3 2 3", "5 3 2")),
        ("an outline", format!("{GRID}outline 9 9")),
    ]));
}

#[test]
fn logic_errors() {
    let with = |old, new| LOGIC.replacen(old, new, 1);
    assert_snapshot!(errors(&[
        ("unknown signal", with("NOT(both)", "NOT(bth)")),
        ("undriven output", with("OUTPUT(sum)", "OUTPUT(total)")),
        ("driven twice", format!("{LOGIC}sum = OR(a, b)")),
        ("unknown function", with("NAND", "MAJORITY")),
        ("wrong fan-in", with("NOT(both)", "NOT(both, a)")),
        ("no bracket", with("XOR(a, b)", "XOR(a, b")),
        ("no function", with("XOR(a, b)", "a")),
    ]));
}

#[test]
fn floorplan_errors() {
    let with = |old, new| FLOORPLAN.replacen(old, new, 1);
    assert_snapshot!(errors(&[
        ("no nets", format!("BlockPacking : a.blocks a.nets\n{BLOCKS}")),
        ("no blocks", format!("{NETS}{PADS}")),
        (
            "soft block",
            with(
                "clock hardrectilinear 4 (0, 0) (0, 5) (5, 5) (5, 0)",
                "clock softrectangular 25 0.5 2"
            )
        ),
        ("rows", format!("{FLOORPLAN}UCLA scl 1.0\nNumRows : 1\n")),
        (
            "not a rectangle",
            with("4 (0, 0) (0, 5) (5, 5) (5, 0)", "6 (0, 0) (0, 5) (2, 5) (2, 2) (5, 2) (5, 0)")
        ),
        ("unknown block", with("clock B", "clok B")),
        ("wrong degree", with("NetDegree : 3", "NetDegree : 4")),
        ("bad offset", with("%30.0", "%3o")),
        ("pad with no position", with("out 40 4\n", "")),
        ("stray line", with("out terminal", "out terminal\nend of blocks")),
    ]));
}

#[test]
fn point_errors() {
    let with = |old, new| POINTS.replacen(old, new, 1);
    let netlists = errors(&[
        ("no first line", with("4 6\n", "")),
        ("three counts", with("4 6\n", "4 6 3\n")),
        ("a gate too few", with("3 2 3 5\n", "")),
        ("a gate twice", with("3 2 3 5", "2 2 3 5")),
        ("numbered from 0", with("1 2 1 2", "0 2 0 2")),
        ("wrong count of nets", with("2 3 2 3 4", "2 2 2 3 4")),
        ("no count of nets", with("3 2 3 5", "3")),
        ("unknown net", with("3 2 3 5", "3 2 3 7")),
        ("no count of pads", with("\n3\n", "\n")),
        ("cut off", with(" 60 100\n", "")),
        ("a pad off the chip", with("100 20", "100.5 2O")),
        ("bad constraints", format!("{POINTS}outline 9 9\nfixed 5 0 0\nfixed 1 0 0 E")),
        ("a layout", POINTS_LAYOUT.to_owned()),
    ]);
    let layouts = [
        ("a netlist as the layout", POINTS.to_owned()),
        ("a failed solve", POINTS_LAYOUT.replacen("75.00000000", "nan", 1)),
        ("a diverged solve", POINTS_LAYOUT.replacen("75.00000000", "7.5e+30", 1)),
    ];
    let tell = |bytes: &[u8]| read_layout(&circuit(POINTS), Source::new("out.txt", bytes));
    assert_snapshot!(netlists + &sections(&layouts, |bytes| tell(bytes).unwrap_err()));
}

#[test]
fn layout_errors() {
    let tell = |netlist| {
        move |bytes: &[u8]| {
            read_layout(&circuit(netlist), Source::new("out.txt", bytes)).unwrap_err()
        }
    };
    let with = |old, new| WIRE_LAYOUT.replacen(old, new, 1);
    let gates = [
        ("empty", String::new()),
        ("a netlist", WIRE.to_owned()),
        ("a crash", "Traceback (most recent call last):\nKeyError\n".to_owned()),
        ("fractional", with("g2 2 0", "g2 2.5 0")),
        ("no y", with("g2 2 0", "g2 2")),
        ("too many numbers", with("g2 2 0", "g2 2 0 7")),
        ("no height", with("7 3", "7")),
        ("neither size nor corner", with("g2 2 0", "g2 2 0 9 9")),
    ];
    let grids = [("short row", "00 01\n04 -- 03\n"), ("missing row", "00 01 02\n")];
    assert_snapshot!(sections(&gates, tell(WIRE)) + &sections(&grids, tell(GRID)));
}

#[test]
fn warnings() {
    let cases = [
        ("pins off the edge", TIMING.replace("g1 0 1 2 2", "g1 0 1 9 2 1 1 3 3").into_bytes()),
        ("several drivers", format!("{TIMING}wire g2.p2 g3.p1\nwire g1.p2 g3.p2").into()),
        ("two inputs", format!("{TIMING}wire g1.p1 g2.p1").into()),
        ("a repeat", format!("{WIRE}wire g1.p2 g2.p1\nwire g2.p1 g1.p2\nwire g3.p3 g3.p3").into()),
        ("a title and a header", format!("My gates\nname,width,height\n{PACK}").into()),
        ("Windows-1252", b"caf\xe9 1 1".into()),
        ("a row of sums", format!("{PACK}Total 17 19").into()),
        ("a net of one", GRID.replace("2 3 4", "1 3").into()),
        ("an unused signal", format!("{LOGIC}spare = NOT(a)").into()),
        (
            "a floorplan",
            (FLOORPLAN.replace("NumPins : 7", "NumPins : 9") + "core 0 0\ncache 0 0\n").into(),
        ),
    ];
    assert_snapshot!(sections(&cases, |bytes| Diagnostics(read(bytes).warnings)));
}

#[test]
fn problems_are_told_at_their_gate() {
    let ring = read(format!("{TIMING}wire g3.p3 g2.p1"));
    let error = Problem::new(ring.circuit, &Goal::default()).unwrap_err();
    let idle = read(format!("{TIMING}g4 1 1 1\ng5 1 1 1"));
    let warnings =
        idle.source_map.problem_warnings(&Problem::new(idle.circuit, &Goal::default()).unwrap());
    assert_snapshot!(format!("{}\n{}", ring.source_map.diagnose(&error), Diagnostics(warnings)));
}

#[test]
fn all_errors_come_at_once_in_order_up_to_a_cap() {
    let text: String = (1..=80).map(|gate| format!("g{gate} 0 1\n")).collect();
    let Diagnostics(errors) = try_read(format!("wire x.p1 x.p1\n{text}")).unwrap_err();
    assert_eq!(errors.len(), 51);
    assert!(errors[..50].is_sorted_by_key(|error| error.line));
    assert_eq!(errors[50].message, "32 more errors not shown");
}

#[test]
fn an_error_names_its_own_file_and_counts_characters() {
    let sources =
        [Source::new("a.txt", "门 1 1"), Source::new("b.txt", "# more\r\n门门 1 zero\r\n")];
    let error = &read_netlist(&sources).unwrap_err().0[0];
    assert_eq!((error.file.as_str(), error.line, error.column, error.length), ("b.txt", 2, 6, 4));
}

#[test]
fn row_errors() {
    let with = |old, new| ROWS.replacen(old, new, 1);
    let aux = include_str!("samples/rows.aux");
    assert_snapshot!(errors(&[
        ("no rows", ROW_FILES[..4].concat()),
        ("only some of the files named", format!("{aux}{}", ROW_FILES[..2].concat())),
        ("no height", with("a 4 4", "a 4")),
        ("no width", with("a 4 4", "a 0 4")),
        ("unknown mark", with("3 6 terminal", "3 6 termnal")),
        ("node twice", with("b 3 4", "a 3 4\nb 3 4")),
        ("unknown node", with("ram I", "rom I")),
        ("terminal with no position", with("in -9 1 : FS\n", "")),
        ("unknown orientation", with(": FS", ": NE")),
        ("vertical row", with("Horizontal", "Vertical")),
        ("row with no height", with("Height : 4\n", "")),
        ("unknown field", with("Siteorient", "Orient")),
        ("overlapping rows", with("Coordinate : 0", "Coordinate : -1")),
        ("half a site", with("NumSites : 9", "NumSites : 9.5")),
        ("outline", format!("{ROWS}outline 30 30\n")),
    ]));
}
