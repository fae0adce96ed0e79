//! Gates with sizes, for packing, and with pins and wires too, for wiring and timing.

use super::links::{Link, Topology};
use super::{Kind, Recipe, RecipeError, Shape, shuffled};
use crate::model::{Circuit, Figure, Gate, PinDirection, PinId, Point, Size, Wiring, limits};
use crate::random::Random;

const COURSE_GATES: usize = 1_000;
const COURSE_PINS: usize = 40_000;
const USUAL_PINS: usize = 4;
const SLOWEST_GATE: i64 = 10;
/// Four pins let the four links of a mesh's gate each have their own.
const MESH_PINS_PER_WIRE: usize = 4;

pub(super) fn unwired(recipe: &Recipe, random: &mut Random) -> Circuit {
    let mut circuit = Circuit::default();
    for index in 0..recipe.gates {
        circuit.add_gate(Gate::new(name(index), size(recipe, 1, random)), []);
    }
    circuit
}

pub(super) fn wired(recipe: &Recipe, random: &mut Random) -> Result<Circuit, RecipeError> {
    let topology = Topology { shape: recipe.shape, gates: recipe.gates };
    let wires = recipe.wires.unwrap_or_else(|| topology.usual_wires());
    let is_lattice = recipe.shape == Shape::Mesh && recipe.problem == Kind::Wire;
    let pins = Pins::new(recipe, topology.fan_in(wires))?;
    let bundle = match is_lattice {
        true => pins.count() / MESH_PINS_PER_WIRE,
        false => pins.inputs.saturating_mul(pins.outputs),
    };
    let links = topology.links(wires, bundle, random)?;

    let mut circuit = match is_lattice {
        true => equal_squares(recipe, pins, random),
        false => assorted(recipe, pins, random),
    };
    let order = shuffled(recipe.gates, random);
    let pin = |gate: usize, number: usize| PinId::new(order[gate] * pins.count() + number);
    let mut wires_into = vec![0; recipe.gates];
    let mut nets = Vec::with_capacity(wires);
    for link in links {
        let first_output = random.below(pins.outputs);
        for lane in 0..link.wires {
            let (from, to) = if is_lattice {
                let number = lane * MESH_PINS_PER_WIRE + mesh_colour(link, topology.columns());
                (number, number)
            } else {
                // Inputs are taken in turn, so none has two drivers while another is free.
                let output = (first_output + lane / pins.inputs) % pins.outputs;
                (pins.inputs + output, (wires_into[link.to] + lane) % pins.inputs)
            };
            nets.push([pin(link.from, from), pin(link.to, to)]);
        }
        wires_into[link.to] += link.wires;
    }
    random.shuffle(&mut nets);
    nets.into_iter().for_each(|net| circuit.nets.push(net));
    circuit.wiring = Wiring::ByRule;
    Ok(circuit)
}

/// How many pins each gate has on its left edge and on its right.
#[derive(Clone, Copy)]
struct Pins {
    inputs: usize,
    outputs: usize,
}

impl Pins {
    fn new(recipe: &Recipe, fan_in: usize) -> Result<Self, RecipeError> {
        let budget = if recipe.gates <= COURSE_GATES { COURSE_PINS } else { limits::PINS };
        let room = (budget / recipe.gates).min(2 * (recipe.max_side as usize + 1));
        let count = recipe.pins.unwrap_or((2 * fan_in).max(USUAL_PINS).min(room));
        let pins = Self { inputs: count.div_ceil(2), outputs: count / 2 };
        match pins.min_height() <= recipe.max_side {
            true => Ok(pins),
            false => Err(RecipeError::TooManyPins { pins: count, height: pins.min_height() }),
        }
    }

    fn count(self) -> usize {
        self.inputs + self.outputs
    }

    fn min_height(self) -> i64 {
        self.inputs as i64 - 1
    }

    /// Inputs and then outputs. Each is at a random height in a stretch of the edge of its own.
    fn offsets(self, size: Size, random: &mut Random) -> Vec<(Point, PinDirection)> {
        let mut offsets = Vec::with_capacity(self.count());
        let inputs = (0, self.inputs as i64, PinDirection::Input);
        for (x, count, direction) in
            [inputs, (size.width, self.outputs as i64, PinDirection::Output)]
        {
            let start = |stretch| stretch * (size.height + 1) / count;
            let height = |stretch| random.between(start(stretch), start(stretch + 1) - 1);
            offsets.extend((0..count).map(height).map(|y| (Point::new(x, y), direction)));
        }
        offsets
    }
}

fn assorted(recipe: &Recipe, pins: Pins, random: &mut Random) -> Circuit {
    let has_delays = recipe.problem == Kind::Timing;
    let mut circuit = Circuit::default();
    circuit.wire_delay = has_delays.then(|| Figure::whole(1));
    for index in 0..recipe.gates {
        let mut gate = Gate::new(name(index), size(recipe, pins.min_height(), random));
        if has_delays {
            gate.delay = Figure::whole(random.between(1, SLOWEST_GATE));
        }
        let offsets = pins.offsets(gate.size, random);
        circuit.add_gate(gate, offsets);
    }
    circuit
}

fn equal_squares(recipe: &Recipe, pins: Pins, random: &mut Random) -> Circuit {
    let side = ((recipe.min_side + recipe.max_side) / 2).max(pins.min_height());
    let size = Size::new(side, side);
    let offsets = pins.offsets(size, random);
    let mut circuit = Circuit::default();
    for index in 0..recipe.gates {
        circuit.add_gate(Gate::new(name(index), size), offsets.iter().copied());
    }
    circuit
}

/// A number below four that differs between any two links of one gate.
fn mesh_colour(link: Link, columns: usize) -> usize {
    match link.to - link.from == columns {
        true => 2 + link.from / columns % 2,
        false => link.from % columns % 2,
    }
}

fn name(index: usize) -> String {
    format!("g{}", index + 1)
}

fn size(recipe: &Recipe, min_height: i64, random: &mut Random) -> Size {
    let width = random.between(recipe.min_side, recipe.max_side);
    Size::new(width, random.between(recipe.min_side.max(min_height), recipe.max_side))
}
