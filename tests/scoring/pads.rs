//! A pad may have a size, but it takes no room.

use crate::worked::at;
use placemat::model::{
    Circuit, Figure, Gate, GateId, GateKind, Lists, NetMember, Placement, Region, Size,
};
use placemat::problem::{Goal, Problem};
use placemat::score::{self, Report, Violation};

/// A 4 x 2 gate in an outline of its own size, and a 10 x 6 pad at (x, y). Their centres are wired.
fn with_pad_at(x: i64, y: i64) -> Problem {
    let fixed = Some(Placement::at(x, y));
    let pad = Gate { kind: GateKind::Pad, fixed, ..Gate::new("pad", Size::new(10, 6)) };
    let mut nets = Lists::default();
    nets.push([0, 1].map(|gate| NetMember { gate: GateId(gate), ..NetMember::default() }));
    let mut circuit = Circuit::with_whole_nets(vec![Gate::new("g", Size::new(4, 2)), pad], &nets);
    circuit.region = Region::Outline(Size::new(4, 2));
    Problem::new(circuit, &Goal::default()).unwrap()
}

#[test]
fn it_may_lie_over_a_gate_or_outside_the_region() {
    for (x, y) in [(-1, -1), (20, 30)] {
        let problem = with_pad_at(x, y);
        assert_eq!(problem.check_fit(), Ok(()));
        assert_eq!(score::violations(&problem, &at(&[(0, 0), (x, y)])), []);
    }
}

#[test]
fn it_counts_in_no_area_but_its_size_places_its_pin() {
    let report = Report::new(&with_pad_at(20, 30), &at(&[(0, 0), (20, 30)]));
    assert_eq!([report.area, report.gate_area], [Figure::whole(8); 2]);
    // From (2, 1) to (25, 33).
    assert_eq!(report.value, Figure::whole(23 + 32));
}

#[test]
fn it_must_stay_where_it_is() {
    let violations = score::violations(&with_pad_at(20, 30), &at(&[(0, 0), (20, 31)]));
    assert_eq!(violations, [Violation::FixedGateMoved(GateId(1))]);
}
