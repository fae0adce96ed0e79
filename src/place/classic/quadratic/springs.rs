//! Finds where a set of springs is at rest, by the conjugate gradient method.
//!
//! At rest the forces on each gate add up to nothing. That is the linear system A x = b, in which A
//! has the springs' weights, and b the pulls of the fixed pins. The same A serves for y, so every
//! number here is a pair.
//!
//! A is never written out, since a net of 1,000 gates would fill a million of its entries. The pull
//! of a clique on one member depends only on the sum of all the members' positions. So multiplying
//! by A takes two passes over the pins.

use crate::model::Lists;
use crate::place::Position;

/// The pins that one iteration gets through in a unit of work.
const PINS_PER_UNIT: usize = 20;
/// In exact arithmetic it takes no more iterations than there are gates. Rounding may add some.
const MAX_ITERATIONS_PER_GATE: usize = 10;

pub struct Springs {
    /// The movable members of each clique that has several, and the weight of its springs.
    cliques: Lists<u32>,
    weights: Vec<f64>,
    /// For each gate, the total weight of its springs to fixed pins, and of all its springs.
    held: Vec<f64>,
    stiffness: Vec<f64>,
    /// For each gate, the pull that the fixed pins would have on it at the origin. This is b.
    pulls: Vec<Position>,
}

impl Springs {
    pub fn new(gates: usize) -> Self {
        Self {
            cliques: Lists::default(),
            weights: Vec::new(),
            held: vec![0.0; gates],
            stiffness: vec![0.0; gates],
            pulls: vec![[0.0; 2]; gates],
        }
    }

    /// Joins some gates to each other, and each to `fixed` pins. `sample` has where some or all of
    /// those pins are.
    pub fn add_clique(&mut self, gates: &[u32], fixed: usize, sample: &[Position], weight: f64) {
        let held = if sample.is_empty() { 0.0 } else { weight * fixed as f64 };
        let mean = |axis: usize| {
            sample.iter().map(|pin| pin[axis]).sum::<f64>() / sample.len().max(1) as f64
        };
        let pull = [held * mean(0), held * mean(1)];
        for gate in gates.iter().map(|&gate| gate as usize) {
            self.held[gate] += held;
            self.stiffness[gate] += held + weight * (gates.len() - 1) as f64;
            self.pulls[gate] = each(|axis| self.pulls[gate][axis] + pull[axis]);
        }
        if gates.len() > 1 {
            self.cliques.push(gates.iter().copied());
            self.weights.push(weight);
        }
    }

    /// Writes A x: the force that it would take to hold each gate at x, were the pins at the origin.
    fn multiply(&self, x: &[Position], product: &mut [Position]) {
        for ((product, x), held) in product.iter_mut().zip(x).zip(&self.held) {
            *product = each(|axis| held * x[axis]);
        }
        for (gates, weight) in self.cliques.iter().zip(&self.weights) {
            let add = |sum: Position, &gate: &u32| each(|axis| sum[axis] + x[gate as usize][axis]);
            let (sum, count) = (gates.iter().fold([0.0; 2], add), gates.len() as f64);
            for gate in gates.iter().map(|&gate| gate as usize) {
                let stretch = each(|axis| count * x[gate][axis] - sum[axis]);
                product[gate] = each(|axis| product[gate][axis] + weight * stretch[axis]);
            }
        }
    }
}

/// The search for the positions of rest. Each iteration goes as far as pays in one *direction*,
/// which follows the forces that are left without undoing the earlier iterations.
pub struct Equilibrium<'a> {
    springs: &'a Springs,
    positions: Vec<Position>,
    /// The net force on each gate: the *residual*, b - A x.
    forces: Vec<Position>,
    directions: Vec<Position>,
    /// Room for A times the directions.
    resistance: Vec<Position>,
    /// How far each gate would move under a unit of force, were the others held still. Scaling the
    /// forces by this (Jacobi's preconditioner) saves iterations.
    compliance: Vec<f64>,
    /// The sum of force squared times compliance, and the value at which that counts as rest.
    strain: [f64; 2],
    enough: [f64; 2],
    iterations_left: usize,
}

impl<'a> Equilibrium<'a> {
    pub fn new(springs: &'a Springs, positions: Vec<Position>, tolerance: f64) -> Self {
        let (gates, inverse) = (positions.len(), |&it: &f64| if it > 0.0 { 1.0 / it } else { 0.0 });
        let mut forces = vec![[0.0; 2]; gates];
        springs.multiply(&positions, &mut forces);
        for (force, pull) in forces.iter_mut().zip(&springs.pulls) {
            *force = each(|axis| pull[axis] - force[axis]);
        }
        // Forces that rounding alone could have made must not be chased: gates that no pin holds
        // would run away with them.
        let reach = positions.iter().flatten().fold(0.0, |max: f64, it| max.max(it.abs()));
        let noise = 16.0 * f64::EPSILON * reach;
        let floor = noise * noise * springs.stiffness.iter().sum::<f64>();
        let mut search = Self {
            springs,
            positions,
            forces,
            directions: vec![[0.0; 2]; gates],
            resistance: vec![[0.0; 2]; gates],
            compliance: springs.stiffness.iter().map(inverse).collect(),
            strain: [0.0; 2],
            enough: [0.0; 2],
            iterations_left: MAX_ITERATIONS_PER_GATE * gates,
        };
        search.turn();
        search.enough = search.strain.map(|strain| floor.max(strain * tolerance * tolerance));
        search
    }

    pub fn positions(&self) -> &[Position] {
        &self.positions
    }

    /// Iterates for about so much work. Gives the work done, and whether the gates are at rest.
    pub fn approach(&mut self, budget: u64) -> (u64, bool) {
        let pins = self.springs.cliques.items().len() + self.positions.len();
        let (each_work, mut work) = (pins.div_ceil(PINS_PER_UNIT) as u64, 1);
        while self.iterations_left > 0 && (self.is_moving(0) || self.is_moving(1)) {
            if work > budget {
                return (work, false);
            }
            self.advance();
            self.turn();
            (work, self.iterations_left) = (work + each_work, self.iterations_left - 1);
        }
        (work, true)
    }

    fn is_moving(&self, axis: usize) -> bool {
        self.strain[axis] > self.enough[axis]
    }

    /// Goes along the directions to where the springs' energy is least.
    fn advance(&mut self) {
        self.springs.multiply(&self.directions, &mut self.resistance);
        let pairs = self.directions.iter().zip(&self.resistance);
        let curvature = pairs.fold([0.0; 2], |sum, (a, b)| each(|it| sum[it] + a[it] * b[it]));
        let step = each(|axis| match self.is_moving(axis) && curvature[axis] > 0.0 {
            true => self.strain[axis] / curvature[axis],
            false => 0.0,
        });
        for (position, direction) in self.positions.iter_mut().zip(&self.directions) {
            *position = each(|axis| position[axis] + step[axis] * direction[axis]);
        }
        for (force, resistance) in self.forces.iter_mut().zip(&self.resistance) {
            *force = each(|axis| force[axis] - step[axis] * resistance[axis]);
        }
    }

    /// Chooses the next directions: the forces, plus a share of the last directions.
    fn turn(&mut self) {
        let gates = || self.forces.iter().zip(&self.compliance);
        let strain = gates().fold([0.0; 2], |sum, (force, compliance)| {
            each(|axis| sum[axis] + force[axis] * force[axis] * compliance)
        });
        let share =
            each(|axis| if self.is_moving(axis) { strain[axis] / self.strain[axis] } else { 0.0 });
        for (direction, (force, compliance)) in self.directions.iter_mut().zip(gates()) {
            *direction = each(|axis| force[axis] * compliance + share[axis] * direction[axis]);
        }
        self.strain = strain;
    }
}

/// A value for x, and one for y.
#[inline]
fn each(value: impl Fn(usize) -> f64) -> [f64; 2] {
    [value(0), value(1)]
}
