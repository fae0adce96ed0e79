//! The rectangles in each way that they can stand, and the set of those that are still to place.

use super::request::PackingProblem;
use crate::model::Size;
use crate::random::Random;
use std::cmp::Reverse;
use wide::f32x4;

pub(super) const LANES: usize = 4;

/// One rectangle in one stance.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shape {
    pub size: Size,
    pub item: u32,
    pub turned: bool,
    /// The same rectangle in its other stance, or else this shape itself.
    twin: u32,
    /// Whether the next shape is an identical rectangle.
    has_copy: bool,
    /// Random bits that stand for the rectangle in the hash of a state.
    pub signature: u64,
}

/// The shapes, widest first. A *set* of them is a bit set, in which only the first of some
/// identical rectangles is present, so that a search never tries the same size twice.
pub(super) struct Stock {
    pub shapes: Vec<Shape>,
    pub items: usize,
    pub area: i128,
    pub is_crosswise: bool,
    /// The shapes' sizes again, laid out for SIMD.
    pub widths: Vec<f32x4>,
    pub heights: Vec<f32x4>,
    pub tallest: i64,
    /// The least that the rectangles' heights can add up to.
    pub total_height: i64,
    /// For each rectangle, the total height of those of its width from it down, with a mean of 1.
    pub gluts: Vec<f64>,
    shortest_first: Vec<u32>,
    /// Only the shorter stance of each rectangle.
    tallest_first: Vec<u32>,
}

/// How far a set has used up the orders by height. It only ever moves on.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Cursor {
    shortest: u32,
    tallest: u32,
}

/// The extremes of the shapes in a set.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Extremes {
    pub narrowest: i64,
    pub shortest: i64,
    /// The most height that some rectangle cannot do without.
    pub tallest: i64,
}

impl Stock {
    /// With `is_crosswise`, widths and heights change places.
    pub fn new(request: &PackingProblem, is_crosswise: bool) -> Self {
        let (room, mut random) = (request.room(), Random::new(0));
        let mut shapes = Vec::new();
        for (item, &size) in (0..).zip(&request.sizes) {
            let signature = random.bits();
            shapes.extend(request.stances(size, room).map(|(turned, size)| {
                let size = size.turned_if(is_crosswise);
                Shape { size, item, turned, twin: 0, has_copy: false, signature }
            }));
        }
        shapes.sort_by_key(|shape| Reverse(shape.size));
        let mut first_stance = vec![None; request.sizes.len()];
        for index in 0..shapes.len() {
            let size = shapes[index].size;
            let twin = *first_stance[shapes[index].item as usize].get_or_insert(index);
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
            items: request.sizes.len(),
            area: request.sizes.iter().map(|size| size.area()).sum(),
            is_crosswise,
            total_height: tallest_first.iter().map(height).sum(),
            gluts: gluts(&shapes, request.sizes.len()),
            widths: in_lanes(&shapes, |shape| shape.size.width as f32),
            heights: in_lanes(&shapes, |shape| shape.size.height as f32),
            tallest: shortest_first.last().map_or(0, height),
            shapes,
            shortest_first,
            tallest_first,
        }
    }

    /// Whether as many columns as fit side by side in a box could hold all the rectangles' heights.
    pub fn has_columns_enough(&self, size: Size) -> bool {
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

    /// Takes a rectangle out of a set, and puts its next copy in.
    pub fn take(&self, set: &mut [u64], index: usize) {
        let shape = &self.shapes[index];
        for stance in [index, shape.twin as usize] {
            set[stance / 64] &= !(1 << (stance % 64));
            if shape.has_copy {
                set[(stance + 1) / 64] |= 1 << ((stance + 1) % 64);
            }
        }
    }

    /// The index of the first shape that is no wider than `width`.
    pub fn first_within(&self, width: i64) -> usize {
        self.shapes.partition_point(|shape| shape.size.width > width)
    }

    /// `None` for an empty set.
    pub fn extremes(&self, set: &[u64], cursor: &mut Cursor) -> Option<Extremes> {
        let word = set.iter().rposition(|&bits| bits != 0)?;
        let first_height = |order: &[u32], place: &mut u32| loop {
            let index = order[*place as usize] as usize;
            if set[index / 64] >> (index % 64) & 1 == 1 {
                return self.shapes[index].size.height;
            }
            *place += 1;
        };
        Some(Extremes {
            narrowest: self.shapes[word * 64 + set[word].ilog2() as usize].size.width,
            shortest: first_height(&self.shortest_first, &mut cursor.shortest),
            tallest: first_height(&self.tallest_first, &mut cursor.tallest),
        })
    }
}

fn gluts(shapes: &[Shape], items: usize) -> Vec<f64> {
    let mut gluts = vec![0.0; items];
    for alike in shapes.chunk_by(|a, b| a.size.width == b.size.width) {
        let mut total = 0.0;
        for shape in alike.iter().rev() {
            total += shape.size.height as f64;
            gluts[shape.item as usize] += total;
        }
    }
    let mean = gluts.iter().sum::<f64>() / items as f64;
    gluts.iter().map(|glut| glut / mean).collect()
}

/// A figure for each shape, `LANES` to a vector.
pub(super) fn in_lanes(shapes: &[Shape], figure: impl Fn(&Shape) -> f32) -> Vec<f32x4> {
    let lanes = |group: &[Shape]| std::array::from_fn(|lane| group.get(lane).map_or(0.0, &figure));
    shapes.chunks(LANES).map(|group| f32x4::from_array(lanes(group))).collect()
}
