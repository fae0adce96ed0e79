use placemat::formats::{Source, read_netlist};
use placemat::generate::{Kind, Recipe, Shape, generate};
use placemat::model::{Circuit, Gate, GateId, Layout, PinDirection, Point, Rect, Size, Wiring};
use placemat::place::{Job, Mark, Options, View};
use placemat::problem::{Goal, Problem};
use proptest::prelude::*;
use proptest::sample::select;

pub const KINDS: [Kind; 4] = [Kind::Pack, Kind::Wire, Kind::Timing, Kind::Grid];
pub const KINDS_AND_ROWS: [Kind; 5] =
    [Kind::Pack, Kind::Wire, Kind::Timing, Kind::Grid, Kind::Rows];
const SHAPES: [Shape; 5] =
    [Shape::Random, Shape::Clustered, Shape::Chain, Shape::Tree, Shape::Mesh];

pub fn recipes(kinds: &'static [Kind], max_gates: usize) -> impl Strategy<Value = Recipe> {
    let sizes = (1..=max_gates, 1..6i64, 0..12i64);
    (select(kinds), select(&SHAPES[..]), sizes, 0..1000u64).prop_map(
        |(problem, shape, (gates, min_side, spread), seed)| Recipe {
            problem,
            shape,
            gates,
            min_side,
            max_side: min_side + spread,
            seed,
            ..Recipe::default()
        },
    )
}

pub fn generated(recipe: &Recipe) -> Problem {
    Problem::new(generate(recipe).unwrap().circuit, &Goal::default()).unwrap()
}

pub fn of_kind(problem: Kind, gates: usize) -> Problem {
    generated(&Recipe { problem, gates, ..Recipe::default() })
}

/// Gates with a pin at each bottom corner. A wire runs from one's right to another's left.
pub fn wiring(sizes: &[(i64, i64)], wires: &[(u32, u32)]) -> Problem {
    let mut circuit = Circuit::default();
    circuit.wiring = if wires.is_empty() { Wiring::None } else { Wiring::ByRule };
    for (index, &(width, height)) in sizes.iter().enumerate() {
        let gate = Gate::new(format!("g{index}"), Size::new(width, height));
        circuit.add_gate(
            gate,
            [(Point::new(0, 0), PinDirection::Input), (Point::new(width, 0), PinDirection::Output)],
        );
    }
    for &(from, to) in wires {
        let pin = |gate, number| circuit.numbered_pin(GateId(gate), number).unwrap();
        circuit.nets.push([pin(from, 2), pin(to, 1)]);
    }
    Problem::new(circuit, &Goal::default()).unwrap()
}

pub fn packing(sizes: &[(i64, i64)]) -> Problem {
    wiring(sizes, &[])
}

pub fn options(algorithm: &str, parameters: &[(&str, f64)]) -> Options {
    Options {
        algorithm: algorithm.to_owned(),
        parameters: parameters.iter().map(|&(name, value)| (name.to_owned(), value)).collect(),
        ..Options::default()
    }
}

pub fn job(problem: &Problem, algorithm: &str, parameters: &[(&str, f64)]) -> Job {
    Job::new(problem.clone(), &options(algorithm, parameters)).unwrap()
}

pub fn corners(layout: &Layout) -> Vec<(i64, i64)> {
    layout.0.iter().map(|placement| (placement.position.x, placement.position.y)).collect()
}

pub fn placed(problem: &Problem, algorithm: &str, parameters: &[(&str, f64)]) -> Vec<(i64, i64)> {
    corners(&job(problem, algorithm, parameters).run().unwrap().layout)
}

pub fn rect_of(mark: &Mark) -> Rect {
    Rect::around(mark.ends.map(|[x, y]| Point::new(x as i64, y as i64))).unwrap()
}

pub fn of_text(text: &str, goal: &Goal) -> Problem {
    let netlist = read_netlist(&[Source::new("netlist", text.as_bytes())]).unwrap();
    Problem::new(netlist.circuit, goal).unwrap()
}

/// The view after each single step, for at most so many.
pub fn steps(job: &Job, count: usize) -> Vec<View> {
    let mut chain = job.chain(0);
    std::iter::from_fn(|| (!chain.step(1)).then(|| chain.view().clone())).take(count).collect()
}
