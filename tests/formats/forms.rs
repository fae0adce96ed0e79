//! Every way of writing a netlist gives the circuit of the clean file.

use crate::support::*;
use placemat::formats::Format;
use placemat::model::{Figure, NetId, Orientation, Placement, Point, Region, Size};

#[test]
fn each_format_is_recognised_and_the_samples_are_clean() {
    use Format::*;
    assert_eq!(
        NETLISTS.map(format_of),
        [Pack, Wire, Timing, Grid, Logic, Floorplan, Rows, Grid, Nthu, Points]
    );
    NETLISTS.iter().for_each(|text| assert_eq!(read(text).warnings, []));
}

#[test]
fn a_timing_netlist_is_read_as_written() {
    let netlist = read(TIMING);
    let (circuit, map) = (&netlist.circuit, &netlist.source_map);
    let g2 = gate(circuit, "g2");
    assert_eq!(
        (circuit.gate(g2).size, circuit.gate(g2).delay),
        (Size::new(3, 2), Figure::whole(3))
    );
    let offsets: Vec<_> = circuit.pins_of(g2).map(|pin| circuit.pin(pin).offset).collect();
    assert_eq!(offsets, [Point::new(0, 0), Point::new(3, 1)]);
    assert_eq!(circuit.wire_delay, Some(Figure::whole(4)));
    assert_eq!(
        Vec::from_iter(circuit.nets[NetId(2)].iter().map(|&pin| circuit.pin_name(pin))),
        ["g2.p2", "g3.p2"]
    );
    assert_eq!(map.gates, [1, 3, 5]);
    assert_eq!(map.pins, [2, 2, 4, 4, 6, 6, 6]);
    assert_eq!(map.wires, [8, 9, 10]);
}

#[test]
fn resaving_changes_nothing() {
    for text in NETLISTS {
        for (form, bytes) in resavings(text) {
            assert_eq!(content(bytes), content(text), "{form}");
        }
    }
}

#[test]
fn spreadsheets_and_pasted_tables_change_nothing() {
    for text in [PACK, WIRE, TIMING, GRID] {
        for (form, bytes) in tabulations(text) {
            assert_eq!(content(bytes), content(text), "{form}");
        }
    }
}

#[test]
fn lines_count_alike_under_every_line_end() {
    for end in ["\r\n", "\r"] {
        assert_eq!(read(TIMING.replace('\n', end)).source_map, read(TIMING).source_map);
    }
}

#[test]
fn keywords_pins_and_names_may_be_in_any_case() {
    let shouted = TIMING
        .replace("pins g", "Pins G")
        .replace("wire", "WIRE")
        .replace(".p", ".P")
        .replace("E g", "E G");
    assert_eq!(circuit(shouted), circuit(TIMING));
}

#[test]
fn a_name_in_the_wrong_case_must_be_unambiguous() {
    let gates = "ab 1 1\nAB 1 1\npins ab 0 0\npins AB 0 0\n";
    assert_eq!(circuit(format!("{gates}wire AB.p1 ab.p1")).nets[NetId(0)][0].index(), 1);
    assert!(try_read(format!("{gates}wire Ab.p1 ab.p1")).is_err());
}

#[test]
fn names_may_be_in_any_script_or_look_like_anything() {
    for name in [
        "Ворота",
        "门",
        "बत्ती",
        "بوابة",
        "a.b.p1",
        "bus[3]",
        "f(x)",
        "=1+1",
        "a:b",
        "7",
        "<svg/onload=alert(1)>",
    ] {
        let read = circuit(WIRE.replace("g1", name));
        assert_eq!((read.gates()[0].name.as_str(), &read.nets), (name, &circuit(WIRE).nets));
    }
    assert_eq!(
        circuit(format!("\"{MARKUP}\" 1 1\n\"say \"\"hi\"\"\",2,2")).gates()[1].name,
        "say \"hi\""
    );
    assert_eq!(circuit(b"caf\xe9\x80 1 1").gates()[0].name, "café€");
    assert_eq!(circuit(WIRE.replace("g1 2", "Σ 2").replace("g1", "σ")).gates()[0].name, "Σ");
}

#[test]
fn gates_may_be_numbered_and_not_named() {
    assert_eq!(format_of("1 3 4\n2 5 6\n"), Format::Pack);
    assert_eq!(format_of(TIMING.replace('g', "")), Format::Timing);
}

#[test]
fn pins_may_have_brackets() {
    for pins in [
        "(0, 1) (2, 2)",
        "(0,1),(2,2)",
        "(0,1)(2,2)",
        "( 0 , 1 ) ( 2 , 2 )",
        "[(0, 1), (2, 2)]",
        "\"(0, 1)\",\"(2,2)\"",
    ] {
        assert_eq!(
            circuit(WIRE.replace("g1 0 1 2 2", &format!("g1 {pins}"))),
            circuit(WIRE),
            "{pins}"
        );
    }
}

#[test]
fn delays_stay_exact() {
    for (text, thousandths) in [
        ("0.001", 1),
        ("1.1", 1100),
        (".25", 250),
        ("2.5000", 2500),
        ("1.5E+03", 1_500_000),
        ("5e-3", 5),
    ] {
        let circuit = circuit(TIMING.replace("wire_delay 4", &format!("wire_delay {text}")));
        assert_eq!(circuit.wire_delay, Some(Figure::from_thousandths(thousandths)));
    }
}

#[test]
fn statements_may_come_in_any_order() {
    for order in [
        ["wire ", "wire_", "pins", "g"],
        ["g", "pins", "wire ", "wire_"],
        ["pins", "wire_", "g", "wire "],
    ] {
        let lines = order
            .iter()
            .flat_map(|start| TIMING.lines().filter(move |line| line.starts_with(start)));
        assert_eq!(circuit(lines.collect::<Vec<_>>().join("\n")), circuit(TIMING));
    }
}

#[test]
fn a_title_is_skipped_with_a_warning() {
    let titles = [
        "Lab 3 netlist",
        "Test case 1",
        "Assignment 2",
        "COL215 gate list",
        "sep=;",
        "gate w h",
        "Inputs (gates)",
        "Wire length test",
        "Pins and wires",
        "Outline of the design",
        "Fixed version",
        "2024 spring term",
        "-----",
    ];
    for text in [PACK, TIMING, GRID, LOGIC, FLOORPLAN] {
        for title in titles {
            let netlist = read(format!("{title}\n{text}"));
            assert_eq!((netlist.format, netlist.circuit), content(text), "{title}");
            assert_eq!(
                netlist.warnings.iter().map(|warning| warning.line).collect::<Vec<_>>(),
                [1],
                "{title}"
            );
        }
    }
    assert_eq!(circuit(format!("Input (gates)\n{PACK}")), circuit(PACK));
    assert_eq!(circuit(format!("Gate Width Height {}", PACK.replace('\n', " "))), circuit(PACK));
}

#[test]
fn a_mistyped_first_gate_is_not_taken_for_a_title() {
    for line in [
        "g0 3",
        "g0",
        "g0 x 4",
        "g0 three four",
        "a 3 x",
        "alu 3 4x",
        "half adder 3 4",
        "wire g1 g2",
        "wrie g1.p1 g2.p1",
        "pins g1 0",
    ] {
        assert!(try_read(format!("{line}\n{PACK}")).is_err(), "{line}");
    }
}

#[test]
fn any_netlist_may_fix_a_gate() {
    for (text, name) in
        [(PACK, "g2"), (TIMING, "g2"), (GRID, "3"), (LOGIC, "sum"), (FLOORPLAN, "core")]
    {
        for edited in [format!("{text}FIXED {name} 1 0 E\n"), format!("fixed {name} 1 0 E\n{text}")]
        {
            let circuit = circuit(edited);
            let fixed = circuit.gate(gate(&circuit, name)).fixed;
            assert_eq!(
                fixed,
                Some(Placement { orientation: Orientation::E, ..Placement::at(1, 0) })
            );
        }
    }
}

#[test]
fn an_outline_may_be_a_strip() {
    for text in [PACK, WIRE, LOGIC, FLOORPLAN] {
        assert_eq!(
            circuit(format!("outline 40 30\n{text}")).region,
            Region::Outline(Size::new(40, 30))
        );
        assert_eq!(circuit(format!("{text}Outline: 40\n")).region, Region::Strip(40));
    }
}
