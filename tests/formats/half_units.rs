//! With two database units to the user's one, every centre is exact, and the user sees only halves.

use crate::support::layout;
use placemat::check::{Status, Verdict};
use placemat::formats::{Format, Source, write_layout};
use placemat::model::{Circuit, Gate, GateId, Layout, Lists, NetMember, Placement, Size, Units};
use placemat::place::{Effort, Job, Options};
use placemat::problem::{Goal, Outline, Problem};
use placemat::report::JsonReport;
use placemat::score::Report;
use serde_json::{Value, json};

const COURSE_LAYOUT: &str = "bounding_box 5.5 3\ng0 -0.5 0\ng1 3 1\nwire_length 4.5\n";
const PL_LAYOUT: &str = "UCLA pl 1.0\ng0 -0.5 0 : N\ng1 3 1 : N\n";

/// Gates with sizes in the user's units, each wired from its centre to that of the next.
fn chain(sizes: &[(i64, i64)], goal: &Goal) -> Problem {
    let gates = sizes.iter().enumerate().map(|(index, &(width, height))| {
        Gate::new(format!("g{index}"), Size::new(2 * width, 2 * height))
    });
    let member = |gate| NetMember { gate: GateId::new(gate), ..NetMember::default() };
    let mut nets = Lists::default();
    (1..sizes.len()).for_each(|gate| nets.push([gate - 1, gate].map(member)));
    let mut circuit = Circuit::with_whole_nets(gates.collect(), &nets);
    circuit.units = Units::Halves;
    Problem::new(circuit, goal).unwrap()
}

fn pair(goal: &Goal) -> Problem {
    chain(&[(3, 1), (2, 2)], goal)
}

/// The centres are at (1, 0.5) and (4, 2), in a box of 5.5 x 3.
fn worked() -> (Problem, Layout) {
    (pair(&Goal::default()), Layout(vec![Placement::at(-1, 0), Placement::at(6, 2)]))
}

fn square(side: i64) -> Goal {
    Goal { outline: Some(Outline { width: side, height: Some(side) }), ..Goal::default() }
}

fn judge(text: &str) -> Verdict {
    Verdict::new(&worked().0, Source::new("out.txt", text))
}

#[test]
fn the_scorer_gives_lengths_and_areas_in_the_users_units() {
    let (problem, layout) = worked();
    let report = Report::new(&problem, &layout);
    let figures = [report.value, report.wire_lengths.merged, report.area, report.gate_area];
    assert_eq!(figures.map(|figure| figure.to_string()), ["4.5", "4.5", "16.5", "7"]);
}

#[test]
fn so_does_the_json_report() {
    let report = JsonReport::new(Format::Floorplan, &pair(&square(9)), &worked().1);
    let report: Value = serde_json::from_str(&report.to_json()).unwrap();
    let fields = |object: &Value, names: &str| -> Value {
        names.split(' ').map(|name| object[name].clone()).collect()
    };
    let figures = fields(&report, "value wire_length width height area gate_area");
    assert_eq!(figures, json!([4.5, 4.5, 5.5, 3, 16.5, 7]));
    assert_eq!(fields(&report["gates"][0], "x y width height"), json!([-0.5, 0, 3, 1]));
    assert_eq!(fields(&report["outline"], "width height"), json!([9, 9]));
}

#[test]
fn layout_files_are_written_and_read_in_halves() {
    let (problem, expected) = worked();
    for (format, text) in [(Format::Wire, COURSE_LAYOUT), (Format::Floorplan, PL_LAYOUT)] {
        assert_eq!(write_layout(format, &problem, &expected), text);
        assert_eq!(layout(&problem.circuit, text), expected);
    }
}

#[test]
fn the_checker_tells_a_half_from_a_whole() {
    let verdict = judge(COURSE_LAYOUT);
    assert_eq!((verdict.status, verdict.claims.len()), (Status::Ok, 2));
    let changed = |old, new| judge(&COURSE_LAYOUT.replace(old, new));
    assert_eq!(changed("4.5", "4").remark(), "wire_length: claimed 4, found 4.5");
    assert_eq!(changed("4.5", "9").status, Status::FalseClaim);
    assert_eq!(changed("5.5 3", "11 6").status, Status::FalseClaim);
    assert_eq!(judge("g0 0 0\ng1 3 0.5").status, Status::Ok);
    assert_eq!(judge("g0 0 0\ng1 2.5 0.5").faults, ["g0 overlaps g1"]);
}

#[test]
fn a_position_between_two_halves_is_not_rounded() {
    assert_eq!(judge("g0 0 0\ng1 3.25 0").status, Status::Unreadable);
}

/// The wire length and its lower bound.
fn placed(problem: Problem) -> [String; 2] {
    let options = Options { effort: Effort::Quick, ..Options::default() };
    let solution = Job::new(problem, &options).unwrap().run().unwrap();
    [solution.report.value, solution.lower_bound].map(|figure| figure.to_string())
}

#[test]
fn placing_lines_up_the_centres_of_an_odd_and_an_even_side() {
    // One gate goes on top of the other, half a unit in from its end.
    for goal in [Goal::default(), square(3)] {
        assert_eq!(placed(pair(&goal)), ["1.5", "1.5"]);
    }
    // So do the gates of a chain that is too long for the exact search.
    assert_eq!(placed(chain(&[(5, 1), (4, 2)].repeat(8), &Goal::default()))[0], "22.5");
}
