use crate::support::*;
use placemat::formats::set_fixed;
use placemat::model::{GateId, Orientation, Placement};

const TURNED: Placement = Placement { orientation: Orientation::E, ..Placement::at(1, 0) };

fn set(text: &str, gate: u32, placement: Option<Placement>) -> String {
    set_fixed(format_of(text), text, &circuit(text), &[(GateId(gate), placement)])
}

#[test]
fn locking_moving_and_freeing_leave_the_rest_of_any_netlist_alone() {
    // Gate 1 of the typed grid is a pad, which cannot be freed, and a point cannot be turned.
    let netlists = NETLISTS.iter().filter(|&&text| text != TYPED && text != POINTS);
    for text in netlists.flat_map(|&text| [text.to_owned(), text.replace('\n', "\r\n")]) {
        let moved = set(&set(&text, 1, Some(Placement::at(0, 1))), 1, Some(TURNED));
        let mut expected = circuit(&text);
        expected.gate_mut(GateId(1)).fixed = Some(TURNED);
        assert_eq!(circuit(&moved), expected);
        assert_eq!(set(&moved, 1, None), text);
    }
}

#[test]
fn a_fixed_line_is_found_however_it_is_written() {
    let lines = [
        "FIXED G2 (3, 4) E",
        "\"fixed\",\"g2\",\"3\",\"4\",,",
        "\"fixed g2 3 4\"",
        "  fixed;g2;3;4",
    ];
    for line in lines {
        assert_eq!(
            set(&format!("{line}\n{PACK}fixed g1 0 0\n"), 1, None),
            format!("{PACK}fixed g1 0 0\n")
        );
    }
    assert_eq!(set("a 1 1 fixed a 0 0 E 2 2 # note", 0, None), "a 1 1  E 2 2 # note");
}

#[test]
fn an_awkward_name_is_quoted() {
    assert_eq!(set("\"a #1\" 2 2", 0, Some(TURNED)), "\"a #1\" 2 2\nfixed \"a #1\" 1 0 E\n");
}

#[test]
fn a_block_fixed_by_its_pl_file_is_freed_and_a_pad_is_not() {
    let text = format!("{FLOORPLAN}core 5 5 : N /FIXED\n");
    assert_eq!(circuit(set(&text, 0, None)), circuit(FLOORPLAN));
    assert_eq!(circuit(set(&text, 0, Some(TURNED))).gates()[0].fixed, Some(TURNED));
    assert_eq!(set(&text, 3, Some(TURNED)), text);
}
