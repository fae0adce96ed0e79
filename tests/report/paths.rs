use crate::{problem, upright};
use placemat::problem::Goal;
use placemat::report::PathTable;

#[test]
fn a_path_adds_up_gate_by_gate() {
    let text =
        "a 10 10 1\npins a 0 5 10 5\nb 10 10 2\npins b 0 5 10 5\nwire_delay 2\nwire a.p2 b.p1\n";
    // The wire runs 3 across and 4 up, so its delay is 2 x 7.
    let layout = upright(&[(0, 0), (13, 4)]);
    let tables = PathTable::of_worst_paths(&problem(text, &Goal::default()), &layout, 10);
    let [table] = &tables[..] else { panic!("there is one path, not {}", tables.len()) };
    let rows = table.steps.iter().map(|row| {
        let figures = [row.gate_delay, row.net_length, row.wire_delay, row.elapsed];
        (row.pins.as_str(), figures.map(|figure| figure.to_f64()))
    });
    assert_eq!(
        rows.collect::<Vec<_>>(),
        [("a.p1 → p2", [1.0, 7.0, 14.0, 15.0]), ("b.p1 → p2", [2.0, 0.0, 0.0, 17.0])]
    );
    let totals = [table.gate_delay, table.wire_delay, table.delay].map(|figure| figure.to_f64());
    assert_eq!(totals, [3.0, 14.0, 17.0]);
}
