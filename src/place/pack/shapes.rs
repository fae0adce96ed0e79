//! The gates in each orientation that they can have, and the set of those still to be placed.

use super::PackingProblem;
use crate::model::{Orientation, Size};
use crate::random::Random;
use std::cmp::Reverse;
use wide::f32x4;

pub(super) const LANES: usize = 4;

/// A *shape* is one gate in one orientation.
#[derive(Clone, Copy, Debug)]
pub(super) struct GateShape {
    pub size: Size,
    pub gate: u32,
    pub orientation: Orientation,
    /// The same gate in its other orientation, or else this shape itself.
    twin: u32,
    /// Whether the next shape is an identical gate.
    has_copy: bool,
    /// Random bits that stand for the gate in the hash of a state.
    pub signature: u64,
}

/// The shapes, widest first. A *set* of them is a bit set, in which only the first of some
/// identical gates is present, so that a search never tries the same size twice.
pub(super) struct ShapeTable {
    pub shapes: Vec<GateShape>,
    pub gates: usize,
    pub area: i128,
    pub is_transposed: bool,
    /// The shapes' sizes again, laid out for SIMD.
    pub widths: Vec<f32x4>,
    pub heights: Vec<f32x4>,
    pub tallest: i64,
    /// The minimum that the gates' heights can add up to.
    pub total_height: i64,
    /// How common each gate's width is: the total height of the gates of that width that are no
    /// taller than it, scaled to a mean of 1.
    pub width_frequencies: Vec<f64>,
    shortest_first: Vec<u32>,
    /// Only the shorter orientation of each gate.
    tallest_first: Vec<u32>,
}

/// How far a set has used up the orders by height. It only ever moves on.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct HeightCursor {
    shortest: u32,
    tallest: u32,
}

/// The extremes of the shapes in a set.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct ShapeExtremes {
    pub narrowest: i64,
    pub shortest: i64,
    /// The greatest height that some gate has in all its orientations.
    pub tallest: i64,
}

impl ShapeTable {
    /// With `is_transposed`, widths and heights change places.
    pub fn new(problem: &PackingProblem, is_transposed: bool) -> Self {
        let (room, mut random) = (problem.region.size(), Random::new(0));
        let mut shapes = Vec::new();
        for (gate, &size) in (0..).zip(&problem.sizes) {
            let signature = random.bits();
            shapes.extend(problem.orientations(size, room).map(|(orientation, size)| {
                let size = size.turned_if(is_transposed);
                GateShape { size, gate, orientation, twin: 0, has_copy: false, signature }
            }));
        }
        shapes.sort_by_key(|shape| Reverse(shape.size));
        let mut first_shape = vec![None; problem.sizes.len()];
        for index in 0..shapes.len() {
            let size = shapes[index].size;
            let twin = *first_shape[shapes[index].gate as usize].get_or_insert(index);
            shapes[index].has_copy = shapes.get(index + 1).is_some_and(|next| next.size == size);
            (shapes[index].twin, shapes[twin].twin) = (twin as u32, index as u32);
        }

        let height = |index: &u32| shapes[*index as usize].size.height;
        let mut shortest_first: Vec<u32> = (0..shapes.len() as u32).collect();
        let mut tallest_first = shortest_first.clone();
        shortest_first.sort_by_key(height);
        tallest_first.retain(|index| height(index) <= height(&shapes[*index as usize].twin));
        tallest_first.sort_by_key(|index| Reverse(height(index)));
        Self {
            gates: problem.sizes.len(),
            area: problem.sizes.iter().map(|size| size.area()).sum(),
            is_transposed,
            total_height: tallest_first.iter().map(height).sum(),
            width_frequencies: width_frequencies(&shapes, problem.sizes.len()),
            widths: in_vectors(&shapes, |shape| shape.size.width as f32),
            heights: in_vectors(&shapes, |shape| shape.size.height as f32),
            tallest: shortest_first.last().map_or(0, height),
            shapes,
            shortest_first,
            tallest_first,
        }
    }

    /// Whether as many columns as fit side by side in a box could hold all the gates' heights.
    pub fn has_enough_columns(&self, size: Size) -> bool {
        let size = size.turned_if(self.is_transposed);
        let narrowest = self.shapes.last().map_or(1, |shape| shape.size.width);
        Size::new(size.width / narrowest, size.height).area() >= self.total_height.into()
    }

    pub fn full_set(&self) -> Vec<u64> {
        let mut set = vec![0; self.shapes.len().div_ceil(64)];
        for index in 0..self.shapes.len() {
            if index == 0 || !self.shapes[index - 1].has_copy {
                set[index / 64] |= 1 << (index % 64);
            }
        }
        set
    }

    /// Takes a gate out of a set, and puts its next copy in.
    #[inline]
    pub fn take(&self, set: &mut [u64], index: usize) {
        let shape = &self.shapes[index];
        for index in [index, shape.twin as usize] {
            set[index / 64] &= !(1 << (index % 64));
            if shape.has_copy {
                set[(index + 1) / 64] |= 1 << ((index + 1) % 64);
            }
        }
    }

    /// The index of the first shape that is no wider than `width`.
    #[inline]
    pub fn first_within(&self, width: i64) -> usize {
        self.shapes.partition_point(|shape| shape.size.width > width)
    }

    /// `None` for an empty set.
    pub fn extremes(&self, set: &[u64], cursor: &mut HeightCursor) -> Option<ShapeExtremes> {
        let word = set.iter().rposition(|&bits| bits != 0)?;
        let first_height = |order: &[u32], place: &mut u32| loop {
            let index = order[*place as usize] as usize;
            if set[index / 64] >> (index % 64) & 1 == 1 {
                return self.shapes[index].size.height;
            }
            *place += 1;
        };
        Some(ShapeExtremes {
            narrowest: self.shapes[word * 64 + set[word].ilog2() as usize].size.width,
            shortest: first_height(&self.shortest_first, &mut cursor.shortest),
            tallest: first_height(&self.tallest_first, &mut cursor.tallest),
        })
    }
}

fn width_frequencies(shapes: &[GateShape], gates: usize) -> Vec<f64> {
    let mut totals = vec![0.0; gates];
    for alike in shapes.chunk_by(|a, b| a.size.width == b.size.width) {
        let mut total = 0.0;
        for shape in alike.iter().rev() {
            total += shape.size.height as f64;
            totals[shape.gate as usize] += total;
        }
    }
    let mean = totals.iter().sum::<f64>() / gates as f64;
    totals.iter().map(|frequency| frequency / mean).collect()
}

/// A figure for each shape, `LANES` to a vector.
pub(super) fn in_vectors(shapes: &[GateShape], figure: impl Fn(&GateShape) -> f32) -> Vec<f32x4> {
    let lanes =
        |group: &[GateShape]| std::array::from_fn(|lane| group.get(lane).map_or(0.0, &figure));
    shapes.chunks(LANES).map(|group| f32x4::from_array(lanes(group))).collect()
}
