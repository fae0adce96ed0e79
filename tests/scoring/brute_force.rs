//! Timing and legality against slow versions that follow the rules word for word.

use crate::seeded::{check_with_real_cases, seeded};
use placemat::model::{
    Circuit, Figure, Gate, GateId, GateKind, Layout, PinDirection, PinId, Placement, Point, Rect,
    Size, Wire, Wiring,
};
use placemat::problem::{Goal, Objective, Problem, ProblemError};
use placemat::random::Random;
use placemat::score::{self, Violation};
use proptest::prelude::*;
use std::collections::BTreeSet;

/// A small circuit with registers, several drivers, repeats, same-side wires and, at times, loops.
fn random_case(seed: u64) -> (Circuit, Layout) {
    let random = &mut Random::new(seed);
    let mut circuit = Circuit::default();
    circuit.wiring = Wiring::ByRule;
    // Few distinct delays, so that paths often tie.
    let delay = |random: &mut Random| Figure::from_thousandths(500 * random.below(4) as i128);
    circuit.wire_delay = Some(delay(random));
    for number in 0..=random.below(7) {
        let gate = Gate {
            delay: delay(random),
            kind: if random.chance(0.15) { GateKind::Register } else { GateKind::Combinational },
            ..Gate::new(format!("g{number}"), Size::new(2, 3))
        };
        let pins: Vec<_> = (0..2 + random.below(4))
            .map(|pin| {
                (
                    Point::new(pin as i64 % 2 * 2, random.between(0, 3)),
                    [PinDirection::Input, PinDirection::Output][pin % 2],
                )
            })
            .collect();
        circuit.add_gate(gate, pins);
    }
    let pins = circuit.pins().len();
    for _ in 0..random.below(3 * pins) {
        let [from, to] = [(); 2].map(|()| PinId::new(random.below(pins)));
        let (start, end) = (circuit.pin(from), circuit.pin(to));
        let is_onward = start.gate < end.gate || circuit.gate(end.gate).kind == GateKind::Register;
        if from != to
            && ((is_onward && !start.direction.is_input() && end.direction.is_input())
                || random.chance(0.03))
        {
            circuit.nets.push(if random.chance(0.8) { [from, to] } else { [to, from] });
        }
    }
    let layout =
        circuit.gate_ids().map(|_| Placement::at(random.between(-4, 4), random.between(-4, 4)));
    let layout = Layout(layout.collect());
    (circuit, layout)
}

struct Enumerator<'a> {
    circuit: &'a Circuit,
    layout: &'a Layout,
    /// As (driver, sink).
    wires: BTreeSet<(PinId, PinId)>,
}

impl<'a> Enumerator<'a> {
    fn new(circuit: &'a Circuit, layout: &'a Layout) -> Self {
        let is_input = |pin| circuit.pin(pin).offset.x == 0;
        let directed = |Wire { from, to }| {
            if is_input(from) && !is_input(to) { (to, from) } else { (from, to) }
        };
        Self { circuit, layout, wires: circuit.nets.wires().map(directed).collect() }
    }

    fn gate_of(&self, pin: PinId) -> GateId {
        self.circuit.pin(pin).gate
    }

    /// Paths that differ only in which unwired pin of a gate they use count as one.
    fn unwired_pin(&self, gate: GateId, is_input: bool) -> Option<PinId> {
        let is_unwired =
            |pin: &PinId| self.wires.iter().all(|wire| wire.0 != *pin && wire.1 != *pin);
        self.circuit
            .pins_of(gate)
            .filter(is_unwired)
            .find(|&pin| (self.circuit.pin(pin).offset.x == 0) == is_input)
    }

    fn net_delay(&self, driver: PinId) -> Figure {
        let pins =
            self.wires.iter().filter(|wire| wire.0 == driver).map(|wire| wire.1).chain([driver]);
        let points: Vec<_> = pins
            .map(|pin| self.layout[self.gate_of(pin)].position + self.circuit.pin(pin).offset)
            .collect();
        let spread = |axis: fn(&Point) -> i64| {
            points.iter().map(axis).max().unwrap() - points.iter().map(axis).min().unwrap()
        };
        self.circuit.wire_delay.unwrap() * (spread(|point| point.x) + spread(|point| point.y))
    }

    /// The gates that a gate's signal passes on through.
    fn fed_by(&self, gate: GateId) -> Vec<GateId> {
        let sinks = self
            .wires
            .iter()
            .filter(|wire| self.gate_of(wire.0) == gate)
            .map(|wire| self.gate_of(wire.1));
        sinks.filter(|&sink| self.circuit.gate(sink).kind != GateKind::Register).collect()
    }

    /// Only a loop allows a walk with more steps than there are gates.
    fn has_loop(&self) -> bool {
        let step = |gates: BTreeSet<GateId>, _| {
            gates.into_iter().flat_map(|gate| self.fed_by(gate)).collect()
        };
        !self.circuit.gate_ids().fold(self.circuit.gate_ids().collect(), step).is_empty()
    }

    /// Every path's delay and pins.
    fn paths(&self) -> BTreeSet<(Figure, Vec<PinId>)> {
        let starts = self.circuit.gate_ids().filter_map(|gate| self.unwired_pin(gate, true));
        let mut open: Vec<_> = starts.map(|pin| (Figure::ZERO, vec![pin])).collect();
        let mut whole = BTreeSet::new();
        while let Some((before, pins)) = open.pop() {
            let gate = self.gate_of(pins[pins.len() - 1]);
            let delay = before + self.circuit.gate(gate).delay;
            whole.extend(
                self.unwired_pin(gate, false).map(|end| (delay, [&pins[..], &[end]].concat())),
            );
            for &(driver, sink) in self.wires.iter().filter(|wire| self.gate_of(wire.0) == gate) {
                let longer =
                    (delay + self.net_delay(driver), [&pins[..], &[driver, sink]].concat());
                if self.circuit.gate(self.gate_of(sink)).kind == GateKind::Register {
                    whole.insert(longer);
                } else {
                    open.push(longer);
                }
            }
        }
        whole
    }
}

fn assert_timing_matches(problem: &Problem, brute: &Enumerator) {
    let (timing, all) = (score::timing(problem, brute.layout).unwrap(), brute.paths());
    let slowest_first: Vec<_> = all.iter().rev().map(|path| path.0).collect();
    assert_eq!(timing.delay(), slowest_first[0]);

    for count in [1, 3, 10, all.len() + 1] {
        let paths = timing.worst_paths(count);
        assert_eq!(
            paths.iter().map(|path| path.delay).collect::<Vec<_>>(),
            slowest_first[..count.min(all.len())]
        );
        let distinct: BTreeSet<_> =
            paths.iter().map(|path| (path.delay, path.pins().collect())).collect();
        assert!(distinct.len() == paths.len() && distinct.is_subset(&all));
        for path in paths {
            let sum = path
                .steps
                .iter()
                .fold(Figure::ZERO, |sum, step| sum + step.gate_delay + step.wire_delay);
            assert_eq!(sum, path.delay);
        }
    }
    for gate in problem.circuit.gate_ids() {
        let through =
            all.iter().rfind(|(_, pins)| pins.iter().any(|&pin| brute.gate_of(pin) == gate));
        assert_eq!(timing.slack(gate), through.map(|path| timing.delay() - path.0));
        assert_eq!(problem.gates_off_paths().contains(&gate), through.is_none());
    }
}

#[test]
fn timing_equals_the_enumeration_of_every_path() {
    check_with_real_cases(3000, 0.5, any::<u64>(), |seed| {
        let (circuit, layout) = random_case(seed);
        let brute = Enumerator::new(&circuit, &layout);
        match Problem::new(circuit.clone(), &Goal::default()) {
            Ok(problem) => {
                prop_assert!(!brute.has_loop());
                assert_timing_matches(&problem, &brute);
                return Ok(true);
            }
            Err(ProblemError::Untimed { gates, .. }) if !gates.is_empty() => {
                let mut steps = gates.iter().zip(gates.iter().cycle().skip(1));
                prop_assert!(steps.all(|(&gate, next)| brute.fed_by(gate).contains(next)));
            }
            Err(error) => {
                let is_untimed = matches!(error, ProblemError::Untimed { .. });
                prop_assert!(is_untimed && !brute.has_loop() && brute.paths().is_empty());
            }
        }
        Ok(false)
    });
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn rectangles_are_apart_if_no_pair_overlaps(
        shapes in prop::collection::vec((-9..9i64, -9..9i64, 0..7i64, 0..7i64), 0..9),
    ) {
        let rect = |&(x, y, width, height)| Rect::new(Point::new(x, y), Size::new(width, height));
        let rects = Vec::from_iter(shapes.iter().map(rect));
        let overlaps = (0..rects.len()).any(|a| rects[..a].iter().any(|b| b.overlaps(rects[a])));
        prop_assert_eq!(placemat::model::are_apart(&rects), !overlaps);
    }

    #[test]
    fn overlaps_are_the_pairs_that_share_a_unit_square(seed: u64) {
        let (circuit, layout) = random_case(seed);
        let squares = |gate: GateId| -> BTreeSet<_> {
            (0..6).map(|square| layout[gate].position + Point::new(square % 2, square / 2)).collect()
        };
        let pairs = circuit.gate_ids().flat_map(|a| circuit.gate_ids().map(move |b| (a, b)));
        let sharing = pairs.filter(|&(a, b)| a < b && !squares(a).is_disjoint(&squares(b)));
        let expected: Vec<_> = sharing.map(|(a, b)| Violation::Overlap(a, b)).collect();
        let problem = Problem::new(circuit, &Goal { objective: Some(Objective::Area), ..Goal::default() }).unwrap();
        prop_assert_eq!(score::violations(&problem, &layout), expected);
    }
}
