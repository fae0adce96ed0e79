//! Holds the annealer's incremental costs against the scorer's, and against slow recounts.

use super::settle::legalised;
use super::stage::draw;
use super::state::State;
use super::walk::Walk;
use super::wires::Price;
use crate::generate::{Kind, Recipe, generate};
use crate::model::{GateId, Layout, NetRule, Placement};
use crate::place::netlist::{Builder, Netlist, Slacks, Spot};
use crate::problem::{Goal, Problem};
use crate::random::Random;
use crate::score;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

struct Case {
    problem: Problem,
    netlist: Netlist,
    spots: Vec<Spot>,
}

impl Case {
    /// A circuit of any density, with some fixed gates, scattered so that many gates overlap.
    fn new(kind: Kind, random: &mut Random) -> Self {
        let gates = 4 + random.below(60);
        let wires = Some(gates * [1, 2, 12][random.below(if kind == Kind::Wire { 3 } else { 2 })]);
        let recipe = Recipe {
            problem: kind,
            gates,
            wires,
            max_side: 20,
            seed: random.bits() >> 20,
            ..Recipe::default()
        };
        let mut circuit = generate(&recipe).unwrap().circuit;
        for gate in 0..random.below(3) {
            let fixed =
                Placement { turned: random.chance(0.5), ..Placement::at(25 * gate as i64, 0) };
            circuit.gate_mut(GateId::new(gate)).fixed = Some(fixed);
        }
        let goal = Goal {
            nets: NetRule::ALL[random.below(3)],
            rotate: random.chance(0.5),
            ..Goal::default()
        };
        let problem = Problem::new(circuit, &goal).unwrap();
        let mut builder = Builder::new(&problem);
        let netlist = builder.netlist(&builder.components().concat());
        let mut anywhere = || Placement::at(random.between(-40, 40), random.between(-40, 40));
        let spots = (0..gates).map(|cell| netlist.allowed(cell, anywhere())).collect();
        Self { problem, netlist, spots }
    }

    fn layout(&self, spots: &[Spot]) -> Layout {
        let mut layout = Layout(vec![Placement::default(); spots.len()]);
        draw(&mut layout, &self.netlist, spots, None);
        layout
    }

    fn value(&self, spots: &[Spot]) -> f64 {
        score::value(&self.problem, &self.layout(spots)).to_f64()
    }

    fn walk(&self, penalty: f32, random: &mut Random) -> Walk<'_> {
        let mut walk =
            Walk::new(State::new(&self.netlist, self.spots.clone()), Random::new(random.bits()));
        (walk.temperature, walk.state.penalty) = (30.0, penalty);
        walk
    }
}

/// Judges one move. Gives the change in cost that it claimed, if it was accepted.
fn step(walk: &mut Walk) -> Option<f64> {
    walk.run(u64::MAX, 0);
    walk.last_move().filter(|last| last.accepted).map(|last| last.cost_change)
}

proptest! {
    #![proptest_config(Config { cases: 40, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn the_changes_in_wire_length_add_up_to_the_scorers(seed: u64) {
        let random = &mut Random::new(seed);
        let case = Case::new(Kind::Wire, random);
        let (mut walk, mut value, mut accepted) = (case.walk(0.0, random), case.value(&case.spots), 0);
        for _ in 0..400 {
            if let Some(change) = step(&mut walk) {
                (value, accepted) = (value + change, accepted + 1);
            }
            prop_assert_eq!(value, case.value(&walk.state.spots));
        }
        prop_assert!(accepted > 20);
    }

    #[test]
    fn overlap_and_priced_nets_cost_what_a_recount_finds(seed: u64) {
        let random = &mut Random::new(seed);
        let case = Case::new(Kind::Wire, random);
        let mut walk = case.walk(0.25, random);
        let prices: Vec<Price> = (0..case.netlist.nets.len())
            .map(|_| Price { weight: random.unit() as f32, limit: random.below(99) as f32, steepness: 0.01 })
            .collect();
        walk.state.wires.set_prices(prices.iter().copied());
        for _ in 0..300 {
            let mut before = State::new(&case.netlist, walk.state.spots.clone());
            before.penalty = walk.state.penalty;
            before.wires.set_prices(prices.iter().copied());
            // A group trusts its members' last known overlaps.
            walk.state.adopt(&before.spots);
            if let Some(change) = step(&mut walk) {
                let moves = walk.state.spots.iter().copied().enumerate();
                let moves: Vec<_> = moves.filter(|&(cell, spot)| spot != before.spots[cell]).collect();
                let recount = f64::from(before.full_change(&moves));
                prop_assert!((change - recount).abs() < 0.05, "{change} against {recount}");
            }
        }
    }

    #[test]
    fn the_engines_delay_is_the_scorers(seed: u64) {
        let case = Case::new(Kind::Timing, &mut Random::new(seed));
        let lengths = State::new(&case.netlist, case.spots.clone()).wires.lengths();
        let graph = case.netlist.delays.as_ref().unwrap();
        let delay = graph.analyse(&lengths, &mut Slacks::default()) * case.problem.circuit.wire_delay.to_f64();
        prop_assert!((delay - case.value(&case.spots)).abs() < 1e-6);
    }

    #[test]
    fn a_sharp_softmax_weighs_just_the_critical_nets(seed: u64) {
        let case = Case::new(Kind::Timing, &mut Random::new(seed));
        let lengths = State::new(&case.netlist, case.spots.clone()).wires.lengths();
        let graph = case.netlist.delays.as_ref().unwrap();
        let mut shares = vec![0.0; lengths.len()];
        graph.shares(&lengths, 1e-6, &mut shares);
        let mut slacks = Slacks::default();
        let delay = graph.analyse(&lengths, &mut slacks);
        for (net, &share) in shares.iter().enumerate() {
            prop_assert_eq!(share > 0.0, slacks.against(net, delay) < 1e-6);
        }
    }

    #[test]
    fn any_heap_of_gates_is_made_legal_and_stays_so(seed: u64) {
        let random = &mut Random::new(seed);
        let mut case = Case::new(Kind::Wire, random);
        case.spots = legalised(&case.netlist, &case.spots).unwrap();
        prop_assert_eq!(legalised(&case.netlist, &case.spots).unwrap(), case.spots.clone());
        let mut walk = case.walk(0.0, random);
        walk.state.forbid_overlap();
        walk.run(200_000, u64::MAX);
        prop_assert_eq!(score::violations(&case.problem, &case.layout(&walk.state.spots)), []);
    }
}
