//! Timing follows each pin's direction, wherever on its gate the pin is.

use crate::worked::at;
use placemat::model::PinDirection::{self, Clock, Input, Output};
use placemat::model::{Circuit, Figure, Gate, GateId, GateKind, PinId, Point, Size, Wiring};
use placemat::problem::{Goal, Problem};
use placemat::score::{self, Report};

/// A 2 x 2 gate.
fn gate(name: &str, delay: i64) -> Gate {
    Gate { delay: Figure::whole(delay), ..Gate::new(name, Size::new(2, 2)) }
}

/// Pins along a gate's bottom edge, each at its x.
fn pins<const N: usize>(pins: [(i64, PinDirection); N]) -> [(Point, PinDirection); N] {
    pins.map(|(x, direction)| (Point::new(x, 0), direction))
}

/// Joins pins by their names, with wires that take 1 for each unit of length.
fn wired(mut circuit: Circuit, wires: &[[&str; 2]]) -> Problem {
    (circuit.wiring, circuit.wire_delay) = (Wiring::ByRule, Some(Figure::whole(1)));
    for wire in wires {
        let all = (0..circuit.pins().len()).map(PinId::new);
        let ends = wire.map(|name| all.clone().find(|&pin| circuit.pin_name(pin) == name).unwrap());
        circuit.nets.push(ends);
    }
    Problem::new(circuit, &Goal::default()).unwrap()
}

/// The critical path's pins, and then its delay.
fn critical_path(problem: &Problem, corners: &[(i64, i64)]) -> String {
    let path = score::timing(problem, &at(corners)).unwrap().critical_path();
    let names: Vec<_> = path.pins().map(|pin| problem.circuit.pin_name(pin)).collect();
    format!("{}: {}", names.join(" "), path.delay)
}

#[test]
fn signals_may_run_from_right_to_left_whichever_way_a_wire_is_listed() {
    let mut circuit = Circuit::default();
    circuit.add_gate(gate("a", 10), pins([(2, Input), (0, Output)]));
    circuit.add_gate(gate("b", 20), pins([(2, Input), (0, Output)]));
    for wire in [["a.p2", "b.p1"], ["b.p1", "a.p2"]] {
        let problem = wired(circuit.clone(), &[wire]);
        assert_eq!(critical_path(&problem, &[(5, 0), (0, 0)]), "a.p1 a.p2 b.p1 b.p2: 33");
    }
}

#[test]
fn inputs_and_outputs_may_share_an_edge() {
    for x in [0, 2] {
        let mut circuit = Circuit::default();
        circuit.add_gate(gate("a", 10), pins([(x, Output), (x, Input)]));
        assert_eq!(critical_path(&wired(circuit, &[]), &[(0, 0)]), "a.p2 a.p1: 10");
    }
}

/// A flip-flop that feeds itself through an inverter. A slow buffer drives its second pin.
fn divider(second_pin: PinDirection) -> Problem {
    let mut circuit = Circuit::default();
    circuit.add_gate(gate("buffer", 100), pins([(0, Input), (2, Output)]));
    let flip_flop = Gate { kind: GateKind::Register, ..gate("ff", 10) };
    circuit.add_gate(flip_flop, pins([(0, Input), (1, second_pin), (2, Output)]));
    circuit.add_gate(gate("not", 20), pins([(0, Input), (2, Output)]));
    wired(circuit, &[["buffer.p2", "ff.p2"], ["ff.p3", "not.p1"], ["not.p2", "ff.p1"]])
}

/// The divider's three wires are then 9, 1 and 5 long.
const ROW: [(i64, i64); 3] = [(0, 0), (10, 0), (13, 0)];

#[test]
fn paths_start_at_a_wired_clock_pin_and_none_runs_into_it() {
    let problem = divider(Clock);
    assert_eq!(critical_path(&problem, &ROW), "ff.p2 ff.p3 not.p1 not.p2 ff.p1: 36");
    assert_eq!(problem.gates_off_paths(), [GateId(0)]);
    assert_eq!(critical_path(&divider(Input), &ROW), "buffer.p1 buffer.p2 ff.p2: 109");
}

#[test]
fn a_clock_wire_still_has_its_length() {
    assert_eq!(Report::new(&divider(Clock), &at(&ROW)).wire_lengths.source, Figure::whole(15));
}
