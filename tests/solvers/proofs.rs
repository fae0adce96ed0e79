//! Bounds and proofs with database units, pads that have a size, and all eight orientations.

use placemat::model::{
    Circuit, Figure, Gate, GateId, GateKind, Layout, Orientation, PinDirection, PinId, Placement,
    Point, Size, Units, Wiring,
};
use placemat::place::{Effort, Job, Options, Solution};
use placemat::problem::{Goal, Objective, Outline, Problem};
use placemat::random::Random;
use placemat::score;

fn job(problem: &Problem) -> Job {
    Job::new(problem.clone(), &Options { effort: Effort::Quick, ..Options::default() }).unwrap()
}

fn packed(sizes: &[(i64, i64)], units: Units, others: &[Gate]) -> Solution {
    let mut circuit = Circuit::default();
    circuit.units = units;
    let movable = sizes.iter().map(|&(width, height)| Gate::new("g", Size::new(width, height)));
    for gate in others.iter().cloned().chain(movable) {
        circuit.add_gate(gate, []);
    }
    job(&Problem::new(circuit, &Goal::default()).unwrap()).run().unwrap()
}

fn fixed(kind: GateKind, size: Size, position: Point, orientation: Orientation) -> Gate {
    Gate { kind, fixed: Some(Placement { position, orientation }), ..Gate::new("fixed", size) }
}

#[test]
fn a_packing_is_the_same_in_any_units() {
    let random = &mut Random::new(3);
    let sizes: Vec<_> = (0..20).map(|_| (random.between(1, 30), random.between(1, 30))).collect();
    let whole = packed(&sizes, Units::Whole, &[]);
    for (units, per_area) in [(Units::Halves, 4), (Units::Tenths, 100)] {
        let other = packed(&sizes, units, &[]);
        assert_eq!((&other.layout, other.moves), (&whole.layout, whole.moves));
        assert_eq!(other.lower_bound * per_area, whole.lower_bound);
    }
}

#[test]
fn a_pad_takes_no_room_in_a_packing() {
    let pad = fixed(GateKind::Pad, Size::new(50, 50), Point::default(), Orientation::N);
    let pinwheel = packed(&[(7, 3), (4, 6), (8, 5), (3, 8), (4, 3)], Units::Whole, &[pad]);
    assert_eq!((pinwheel.report.value, pinwheel.is_optimal()), (Figure::whole(121), true));
}

#[test]
fn packs_round_a_fixed_gate_in_any_orientation() {
    for orientation in Orientation::ALL {
        let gate = fixed(GateKind::Combinational, Size::new(5, 2), Point::new(3, 1), orientation);
        // These make a square with it only where it has its true width and height.
        let rest = if orientation.is_sideways() { [(3, 2), (3, 3)] } else { [(2, 3), (3, 3)] };
        let solution = packed(&rest, Units::Whole, &[gate]);
        assert_eq!((solution.report.value, solution.is_optimal()), (Figure::whole(25), true));
    }
}

/// Two movable gates, a fixed gate and a pad, in an outline of 6 x 6 database units.
fn wired(seed: u64) -> Problem {
    let (random, mut circuit) = (&mut Random::new(seed), Circuit::default());
    (circuit.wiring, circuit.units) = (Wiring::WholeNets, Units::Halves);
    circuit.wire_delay = Some(Figure::from_thousandths(500));
    for index in 0..4 {
        let size = Size::new(random.between(1, 3), random.between(1, 2));
        let mut point = |min, max| Point::new(random.between(min, max), random.between(min, max));
        let pins = [PinDirection::Input, PinDirection::Output].map(|way| (point(0, 2), way));
        let (anywhere, inside) = (point(-3, 7), point(0, 3));
        let orientation = Orientation::ALL[random.below(8)];
        let gate = match index {
            0 => fixed(GateKind::Pad, size, anywhere, orientation),
            3 => fixed(GateKind::Combinational, size, inside, orientation),
            _ => Gate::new("g", size),
        };
        circuit.add_gate(gate, pins);
    }
    circuit.nets.push([1, 2].map(PinId::new));
    circuit.nets.push([3, 4].map(PinId::new));
    circuit.nets.push([5, 6].map(PinId::new));
    let goal = Goal {
        objective: Some([Objective::Wire, Objective::Timing, Objective::Area][random.below(3)]),
        outline: Some(Outline { width: 3, height: Some(3) }),
        rotate: random.chance(0.5),
        ..Goal::default()
    };
    Problem::new(circuit, &goal).unwrap()
}

fn brute_force(problem: &Problem) -> Figure {
    let gates = problem.circuit.gates();
    let mut layout = Layout(gates.iter().map(|gate| gate.fixed.unwrap_or_default()).collect());
    let positions = (0..36).map(|site| Point::new(site % 6, site / 6));
    let at = |position| {
        problem.orientations(&gates[1]).map(move |orientation| Placement { position, orientation })
    };
    let placements: Vec<_> = positions.flat_map(at).collect();
    let pairs = placements.iter().flat_map(|&a| placements.iter().map(move |&b| (a, b)));
    let ranks = pairs.filter_map(|pair| {
        (layout[GateId(1)], layout[GateId(2)]) = pair;
        score::rank(problem, &layout)
    });
    ranks.min().unwrap().value
}

#[test]
fn bounds_and_proofs_agree_with_brute_force() {
    for seed in 0..90 {
        let problem = wired(seed);
        let (optimum, solution) = (brute_force(&problem), job(&problem).run().unwrap());
        assert!(score::lower_bound(&problem) <= optimum, "seed {seed}");
        // The packer attempts no proof among obstacles, so only its bound is checked.
        if problem.objective != Objective::Area {
            assert_eq!((solution.report.value, solution.is_optimal()), (optimum, true), "{seed}");
        }
    }
}

#[test]
fn the_size_of_a_step_changes_nothing() {
    let mut squares = Circuit::default();
    for side in 1..=13 {
        squares.add_gate(Gate::new("g", Size::new(side, side)), []);
    }
    let packing = Problem::new(squares, &Goal::default()).unwrap();
    for problem in (0..6).map(wired).chain([packing]) {
        // The chains also run in another order, so that another one prepares what they share.
        let [fine, coarse] = [(1, [0, 1]), (77_777, [1, 0])].map(|(step, order)| {
            let job = job(&problem);
            let mut outcomes = order.map(|index| {
                let mut chain = job.chain(index);
                while !chain.step(step) {}
                chain.finish()
            });
            outcomes.sort_by_key(|outcome| outcome.chain);
            outcomes
        });
        assert_eq!(fine, coarse);
    }
}
