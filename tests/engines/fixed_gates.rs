//! The engines work round gates that are fixed in any of the eight orientations, and round pads.

use crate::brute_force::optimum;
use crate::support::{feasible, place, rectangles};
use placemat::model::{
    Circuit, Figure, Gate, GateKind, Orientation, PinDirection, PinId, PinOrigin, Placement, Point,
    Region, Size, Wiring,
};
use placemat::problem::{Goal, Objective};

fn fixed(size: Size, x: i64, y: i64, orientation: Orientation) -> Gate {
    let placement = Placement { orientation, ..Placement::at(x, y) };
    Gate { fixed: Some(placement), ..Gate::new(orientation.name(), size) }
}

/// Adds a gate, and a loose 2 x 2 one with a wire from `pin` to its centre. A path runs through both.
fn add_with_follower(circuit: &mut Circuit, gate: Gate, pin: Point) {
    let (first, centre) = (circuit.pins().len(), Point::new(1, 1));
    let follower = Gate::new(format!("after {}", gate.name), Size::new(2, 2));
    circuit.add_gate(gate, [(pin, PinDirection::Input), (pin, PinDirection::Output)]);
    circuit.add_gate(follower, [(centre, PinDirection::Input), (centre, PinDirection::Output)]);
    circuit.nets.push([first + 1, first + 2].map(PinId::new));
    (circuit.wiring, circuit.wire_delay) = (Wiring::ByRule, Some(Figure::whole(1)));
}

fn goal(objective: Objective) -> Goal {
    Goal { objective: Some(objective), rotate: true, ..Goal::default() }
}

#[test]
fn the_optimum_beside_a_fixed_gate_is_found_in_each_orientation_and_for_both_pin_origins() {
    for origin in [PinOrigin::Corner, PinOrigin::Centre] {
        for orientation in Orientation::ALL {
            let mut circuit = Circuit::default();
            circuit.pin_origin = origin;
            add_with_follower(
                &mut circuit,
                fixed(Size::new(7, 5), 1, 2, orientation),
                Point::new(5, 1),
            );
            for objective in [Objective::Wire, Objective::Timing] {
                let problem = feasible(circuit.clone(), &goal(objective));
                let (solution, least) = (place(&problem), optimum(&problem).unwrap());
                let found = (solution.report.value, solution.lower_bound);
                assert_eq!(found, (least, least), "{origin:?} {orientation:?} {objective:?}");
            }
        }
    }
}

#[test]
fn each_of_eight_gates_is_drawn_to_the_pin_of_its_own_fixed_gate() {
    // There are too many for the exact search. Each pin is on an edge, so the best length is 1.
    let mut circuit = Circuit::default();
    for (orientation, x) in Orientation::ALL.into_iter().zip((0..).step_by(20)) {
        add_with_follower(
            &mut circuit,
            fixed(Size::new(7, 5), x, 0, orientation),
            Point::new(7, 1),
        );
    }
    for (objective, value) in [(Objective::Wire, 8), (Objective::Timing, 1)] {
        let report = place(&feasible(circuit.clone(), &goal(objective))).report;
        assert_eq!((report.value, report.violations), (Figure::whole(value), vec![]));
    }
}

#[test]
fn an_outline_is_packed_full_round_a_fixed_gate_in_each_orientation() {
    for orientation in Orientation::ALL {
        let mut circuit = rectangles(&[(2, 1); 4]);
        circuit.add_gate(fixed(Size::new(4, 2), 0, 0, orientation), []);
        circuit.region = Region::Outline(Size::new(4, 4));
        let report = place(&feasible(circuit, &goal(Objective::Area))).report;
        assert_eq!((report.area, report.violations), (Figure::whole(16), vec![]));
    }
}

#[test]
fn a_gate_is_drawn_on_top_of_a_pad_that_has_a_size() {
    let pad = Gate { kind: GateKind::Pad, ..fixed(Size::new(10, 10), 30, 40, Orientation::N) };
    let mut circuit = Circuit::default();
    add_with_follower(&mut circuit, pad, Point::new(5, 6));
    for objective in [Objective::Wire, Objective::Timing] {
        let solution = place(&feasible(circuit.clone(), &goal(objective)));
        assert_eq!(solution.layout.0[1].position, Point::new(34, 45));
    }
}
