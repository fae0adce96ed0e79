//! Every dialect of a layout file gives the same layout and the same claims.

use crate::support::*;
use placemat::check::{Status, Verdict};
use placemat::formats::{Source, write_grid_report, write_layout};
use placemat::model::{Layout, Placement};
use placemat::place::shelved;

/// Checks that a variant is judged as the clean layout is.
#[track_caller]
fn assert_same(netlist: &str, clean: &str, variant: impl AsRef<[u8]>) {
    let problem = problem(netlist);
    let [clean, read] = [clean.as_bytes(), variant.as_ref()]
        .map(|bytes| Verdict::new(&problem, Source::new("out", bytes)));
    let text = String::from_utf8_lossy(variant.as_ref());
    assert_eq!(read.status, Status::Ok, "{}\nin:\n{text}", read.remark());
    assert_eq!((read.layout, read.claims), (clean.layout, clean.claims), "{text}");
}

#[test]
fn the_samples_are_what_is_written() {
    for (netlist, text) in LAYOUTS {
        let problem = problem(netlist);
        assert_eq!(
            write_layout(format_of(netlist), &problem, &layout(&problem.circuit, text)),
            text
        );
    }
}

#[test]
fn resaving_and_spreadsheets_change_nothing() {
    for (netlist, text) in LAYOUTS {
        let forms = resavings(text).into_iter().chain(tabulations(text));
        forms.for_each(|(_, bytes)| assert_same(netlist, text, bytes));
    }
}

#[test]
fn lines_may_come_in_any_order_under_any_known_label() {
    let forms = [
        "bounding_box 7 3\nwire_length 6.0\ng3 5 0\nG1 0 0\ng2 2 0",
        "Bounding Box: 7 x 3\ng1: (0, 0)\ng2: (2, 0)\ng3: (5, 0)\nTotal wire length = 6\nTime taken: 0.31 s",
        "BOUNDING_BOX:7,3\ng1 0 0\ng2 2 0\ng3 5 0\nwirelength=6.0000000001",
    ];
    forms.iter().for_each(|text| assert_same(WIRE, WIRE_LAYOUT, text));
}

#[test]
fn a_critical_path_may_have_arrows_and_may_name_only_gates() {
    let paths = [
        "Critical path found: g1.p1 -> g1.p2 -> g2.p1 -> g2.p2 -> g3.p2 -> g3.p3",
        "Critical Path: G1.P1->g1.p2->g2.p1->g2.p2->g3.p2->g3.p3",
        "critical_path g1 → g2 → g3",
    ];
    let line = TIMING_LAYOUT.lines().nth(1).unwrap();
    paths
        .iter()
        .for_each(|path| assert_same(TIMING, TIMING_LAYOUT, TIMING_LAYOUT.replace(line, path)));
}

#[test]
fn a_layout_need_not_start_at_the_origin() {
    let text = "bounding_box 7 3\ng1 -10 −4\ng2 -8 -4\ng3 -5 -4\nwire_length 6";
    let verdict = Verdict::new(&problem(WIRE), Source::new("out", text));
    assert_eq!(
        (verdict.status, verdict.layout.unwrap().0[0]),
        (Status::Ok, Placement::at(-10, -4))
    );
}

#[test]
fn a_grid_has_its_first_row_on_top() {
    let sites = [(0, 1), (1, 1), (2, 1), (2, 0), (0, 0)];
    assert_eq!(
        layout(&circuit(GRID), GRID_LAYOUT),
        Layout(sites.map(|(x, y)| Placement::at(x, y)).into())
    );
    assert_same(GRID, GRID_LAYOUT, "0 1 2\n4 - 3\nwire length: 5");
}

#[test]
fn a_full_report_is_read_as_its_final_grid() {
    let problem = problem(GRID);
    let report =
        write_grid_report(&problem, &shelved(&problem), &layout(&problem.circuit, GRID_LAYOUT));
    let expected = "Initial placement:\n03 04 --\n00 01 02\nTotal wire length = 5\n\nInitial placement in binary:\n001\n000\n\n\
                    Final placement:\n00 01 02\n04 -- 03\nTotal wire length = 5\n\nFinal placement in binary:\n000\n010\n";
    assert_eq!(report, expected);
    assert_same(GRID, GRID_LAYOUT, &report);
    assert_same(GRID, GRID_LAYOUT, format!("{GRID_LAYOUT}Binary:\n0 0 0\n0 1 0\n"));
}

#[test]
fn a_floorplan_need_not_list_its_pads_and_may_flip_a_block_whose_pins_are_central() {
    assert_same(FLOORPLAN, FLOORPLAN_LAYOUT, "core 0 0\ncache\t21\t0 :E\nclock 0 10 : FS /FIXED\n");
}
