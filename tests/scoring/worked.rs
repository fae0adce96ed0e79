//! Small cases whose figures follow from the rules by plain arithmetic.

use placemat::formats::{Source, read_netlist};
use placemat::model::{Figure, GateId, Layout, Orientation, Placement, Rect};
use placemat::problem::{Goal, Objective, Problem, ProblemError};
use placemat::score::{self, Report, Violation, WireLengths};

fn build_problem(text: &str, goal: Goal) -> Result<Problem, ProblemError> {
    Problem::new(read_netlist(&[Source::new("example", text)]).unwrap().circuit, &goal)
}

fn problem(text: &str) -> Problem {
    build_problem(text, Goal::default()).unwrap()
}

pub fn at(corners: &[(i64, i64)]) -> Layout {
    Layout(corners.iter().map(|&(x, y)| Placement::at(x, y)).collect())
}

/// Three unit gates with one pin each, at (0, 0), (4, 0) and (1, 3).
fn lengths(wires: &str) -> [i128; 3] {
    let problem = problem(&format!("a 1 1 b 1 1 c 1 1 pins a 0 0 pins b 0 0 pins c 0 0 {wires}"));
    let WireLengths { source, merged, pairwise } =
        Report::new(&problem, &at(&[(0, 0), (4, 0), (1, 3)])).wire_lengths;
    [source, merged, pairwise].map(|length| length.as_whole().unwrap())
}

#[test]
fn area_is_that_of_the_true_box_wherever_it_is() {
    let report = Report::new(&problem("a 3 10\nb 8 3"), &at(&[(-5, 2), (-2, 4)]));
    assert_eq!(report.bounding_box, Rect { left: -5, bottom: 2, right: 6, top: 12 });
    assert_eq!((report.value, report.dead_space()), (Figure::whole(110), 56.0 / 110.0));
}

#[test]
fn gates_may_touch_but_not_overlap() {
    let problem = problem("wide 5 1\ntall 1 5");
    for touching in [(5, 0), (5, 1), (2, 1), (2, -5), (-1, -2)] {
        assert_eq!(score::violations(&problem, &at(&[(0, 0), touching])), []);
    }
    // In the second, the two cross and neither has a corner in the other.
    for overlapping in [(4, 0), (2, -2), (0, -4)] {
        assert_eq!(
            score::violations(&problem, &at(&[(0, 0), overlapping])),
            [Violation::Overlap(GateId(0), GateId(1))]
        );
    }
}

#[test]
fn the_three_net_rules_differ_as_stated() {
    assert_eq!(lengths("wire a.p1 b.p1 wire a.p1 c.p1"), [7, 7, 8]);
    assert_eq!(lengths("wire b.p1 a.p1 wire c.p1 a.p1"), [8, 7, 8]);
    assert_eq!(lengths("wire a.p1 b.p1 wire b.p1 a.p1"), [8, 4, 8]);
    assert_eq!(lengths("wire a.p1 b.p1 wire a.p1 b.p1"), [4, 4, 4]);
    assert_eq!(lengths("wire a.p1 b.p1 wire a.p1 c.p1 wire b.p1 c.p1"), [13, 7, 14]);
}

#[test]
fn pins_turn_clockwise_with_their_gate() {
    let text = "a 4 2\npins a 4 0\nb 1 1\npins b 0 0\nwire a.p1 b.p1";
    let problem = build_problem(text, Goal { rotate: true, ..Goal::default() }).unwrap();
    let mut layout = at(&[(0, 0), (10, 0)]);
    assert_eq!(score::value(&problem, &layout), Figure::whole(6));
    // The bottom right corner becomes the bottom left one.
    layout[GateId(0)].orientation = Orientation::E;
    assert_eq!(score::value(&problem, &layout), Figure::whole(10));
}

#[test]
fn ties_go_to_the_squarer_box_and_to_the_smaller_one() {
    let packing = problem("a 1 2\nb 1 2");
    assert!(
        score::rank(&packing, &at(&[(0, 0), (1, 0)])).unwrap()
            < score::rank(&packing, &at(&[(0, 0), (0, 2)])).unwrap()
    );
    let wiring = problem("a 1 1\nb 1 1\npins a 0 0");
    assert!(
        score::rank(&wiring, &at(&[(0, 0), (1, 0)])).unwrap()
            < score::rank(&wiring, &at(&[(0, 0), (2, 0)])).unwrap()
    );
}

const FORK: &str = "root 2 2 1.5\nnear 2 2 7\nfar 2 2 2\nwire_delay 0.25
    pins root 0 1 2 1\npins near 0 1 2 1\npins far 0 1 2 1
    wire root.p2 near.p1\nwire far.p1 root.p2\n";

#[test]
fn every_sink_waits_for_the_whole_net() {
    let problem = problem(FORK);
    let timing = score::timing(&problem, &at(&[(0, 0), (2, 0), (9, 3)])).unwrap();
    // The net is 7 by 3, so it takes 2.5 even to the gate that touches its driver.
    let told = |figure: Option<Figure>| figure.unwrap().to_string();
    assert_eq!([0, 1, 2].map(|gate| told(timing.arrival(GateId(gate)))), ["1.5", "11", "6"]);
    assert_eq!([0, 1, 2].map(|gate| told(timing.slack(GateId(gate)))), ["0", "0", "5"]);
    let pins: Vec<_> =
        timing.critical_path().pins().map(|pin| problem.circuit.pin_name(pin)).collect();
    assert_eq!(pins, ["root.p1", "root.p2", "near.p1", "near.p2"]);
}

#[test]
fn a_gate_with_no_wires_is_a_path_of_its_own() {
    let problem = problem(&format!("{FORK}alone 1 1 50\npins alone 0 0 1 0"));
    assert_eq!(score::value(&problem, &at(&[(0, 0), (2, 0), (9, 3), (0, 9)])), Figure::whole(50));
}

#[test]
fn a_loop_or_no_path_stops_timing_but_not_wiring() {
    let ring = format!("{FORK}wire far.p2 root.p1");
    assert_eq!(build_problem(&ring, Goal::default()).unwrap_err().gates(), [GateId(0), GateId(2)]);
    assert!(
        build_problem(&ring, Goal { objective: Some(Objective::Wire), ..Goal::default() }).is_ok()
    );
    let error = build_problem("a 1 1 1\npins a 0 0", Goal::default()).unwrap_err();
    assert!(error.to_string().starts_with("no path runs"), "{error}");
}

#[test]
fn paths_are_not_enumerated() {
    // Two wires join each gate to the next, which makes 2^199 paths.
    let gates = (0..200).map(|n| format!("g{n} 1 1 1\npins g{n} 0 0 0 1 1 0 1 1\n"));
    let wires = (1..200).map(|n| format!("wire g{0}.p3 g{n}.p1\nwire g{0}.p4 g{n}.p2\n", n - 1));
    let problem =
        problem(&gates.chain(wires).chain(["wire_delay 1".to_owned()]).collect::<String>());
    let row: Vec<_> = (0..200).map(|n| (2 * n, 0)).collect();
    let paths = score::timing(&problem, &at(&row)).unwrap().worst_paths(10);
    assert_eq!(paths.iter().map(|path| path.delay).collect::<Vec<_>>(), [Figure::whole(399); 10]);
}

#[test]
fn a_figure_prints_only_the_decimals_it_has() {
    let printed = [0, 100_000, 1_500, -25, 7].map(|n| Figure::from_thousandths(n).to_string());
    assert_eq!(printed, ["0", "100", "1.5", "-0.025", "0.007"]);
}
