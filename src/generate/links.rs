//! Which gates are joined, and by how many wires.

use super::{RecipeError, Shape, shuffled};
use crate::random::Random;

/// In a clustered circuit, the share of wires that stay inside their cluster.
const LOCAL_SHARE: f64 = 0.9;

/// A bundle of wires between two gates, with `from < to`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Link {
    pub from: usize,
    pub to: usize,
    pub wires: usize,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Topology {
    pub shape: Shape,
    pub gates: usize,
}

impl Topology {
    /// The length of a mesh's rows, and the size of a cluster.
    pub fn columns(self) -> usize {
        (self.gates - 1).isqrt() + 1
    }

    pub fn is_regular(self) -> bool {
        matches!(self.shape, Shape::Chain | Shape::Tree | Shape::Mesh)
    }

    pub fn usual_wires(self) -> usize {
        if self.is_regular() { self.skeleton().len() } else { (self.gates - 1) * 3 / 2 }
    }

    /// The most wires that end at one gate, when there are `wires` in all.
    pub fn fan_in(self, wires: usize) -> usize {
        match self.shape {
            Shape::Mesh => 2 * wires.div_ceil(self.usual_wires().max(1)),
            _ => wires.div_ceil((self.gates - 1).max(1)),
        }
    }

    /// Exactly `wires` wires, with at most `bundle` in a link.
    pub fn links(
        self,
        wires: usize,
        bundle: usize,
        random: &mut Random,
    ) -> Result<Vec<Link>, RecipeError> {
        let gates = self.gates as u64;
        let pairs =
            if self.is_regular() { self.usual_wires() as u64 } else { gates * (gates - 1) / 2 };
        let max = pairs.saturating_mul(bundle as u64);
        if wires as u64 > max {
            return Err(RecipeError::TooManyWires { max });
        }
        Ok(match self.is_regular() {
            true => self.along_skeleton(wires, random),
            false => self.at_random(wires, bundle, random),
        })
    }

    /// A gate below `limit` for an irregular shape to join to `gate`.
    pub fn partner(self, gate: usize, limit: usize, random: &mut Random) -> usize {
        let first = gate - gate % self.columns();
        if self.shape == Shape::Clustered && first < limit && random.chance(LOCAL_SHARE) {
            first + random.below(self.columns().min(limit - first))
        } else {
            random.below(limit)
        }
    }

    fn skeleton(self) -> Vec<(usize, usize)> {
        let columns = self.columns();
        let drivers = |gate: usize| match self.shape {
            Shape::Tree => [Some((gate - 1) / 2), None],
            Shape::Mesh => {
                [(!gate.is_multiple_of(columns)).then(|| gate - 1), gate.checked_sub(columns)]
            }
            _ => [Some(gate - 1), None],
        };
        let into = |to| drivers(to).into_iter().flatten().map(move |from| (from, to));
        (1..self.gates).flat_map(into).collect()
    }

    fn along_skeleton(self, wires: usize, random: &mut Random) -> Vec<Link> {
        let skeleton = self.skeleton();
        let count = skeleton.len();
        let link = |((from, to), rank)| Link {
            from,
            to,
            wires: wires / count + usize::from(rank < wires % count),
        };
        skeleton.into_iter().zip(shuffled(count, random)).map(link).collect()
    }

    /// Shares the wires evenly among the gates that they end at, and draws where each starts.
    fn at_random(self, wires: usize, bundle: usize, random: &mut Random) -> Vec<Link> {
        let mut links = Vec::new();
        let mut taken = vec![0; self.gates];
        let mut left = wires;
        for to in 1..self.gates {
            let sinks = self.gates - to;
            let share = left / sinks + usize::from(random.below(sinks) < left % sinks);
            let quota = share.min(to.saturating_mul(bundle));
            left -= quota;
            let mut drivers = Vec::new();
            for _ in 0..quota {
                let mut from = self.partner(to, to, random);
                while taken[from] == bundle {
                    from = random.below(to);
                }
                if taken[from] == 0 {
                    drivers.push(from);
                }
                taken[from] += 1;
            }
            let link = |from: usize| Link { from, to, wires: std::mem::take(&mut taken[from]) };
            links.extend(drivers.into_iter().map(link));
        }
        links
    }
}
