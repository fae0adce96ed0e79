//! The density term, as an electric field.
//!
//! Each gate is a rectangle of positive charge, as much as its area. The charge is added up in a
//! grid of bins, and Poisson's equation gives the potential from that. A gate is pushed down the
//! slope of the potential, so it feels crowds that are far away as well as those beside it.

use super::poisson::Poisson;
use std::ops::Range;

/// Fewer bins than this along an axis cannot tell a crowd from a gap.
const MIN_BINS: usize = 4;
const MAX_BINS: usize = 1024;

/// A rectangle of charge, in coordinates that start at the field's corner.
#[derive(Clone, Copy, Debug, Default)]
pub struct Charge {
    pub centre: [f32; 2],
    pub size: [f32; 2],
}

impl Charge {
    pub fn area(&self) -> f32 {
        self.size[0] * self.size[1]
    }
}

pub struct DensityField {
    counts: [usize; 2],
    bin: [f32; 2],
    density: Vec<f32>,
    poisson: Poisson,
}

/// The bins that a charge covers along one axis. A charge thinner than a bin is widened to one, so
/// that the force on it changes smoothly as it moves.
struct Cover {
    bins: Range<usize>,
    low: f32,
    high: f32,
}

impl Cover {
    #[inline]
    fn of(&self, bin: usize) -> f32 {
        let edge = bin as i32 as f32;
        let (low, high) = (if self.low > edge { self.low } else { edge }, edge + 1.0);
        (if self.high < high { self.high } else { high }) - low
    }
}

impl DensityField {
    /// A field over a rectangle of size `span`, with bins whose side is near `side`.
    pub fn new(span: [f32; 2], side: f32) -> Self {
        let counts = span.map(|span| {
            ((span / side / std::f32::consts::SQRT_2) as usize)
                .clamp(MIN_BINS, MAX_BINS)
                .next_power_of_two()
        });
        let bin = [0, 1].map(|axis| span[axis] / counts[axis] as f32);
        let density = vec![0.0; (counts[0] + 2) * (counts[1] + 2)];
        Self { counts, bin, density, poisson: Poisson::new(counts, bin) }
    }

    pub fn bin_count(&self) -> usize {
        self.counts[0] * self.counts[1]
    }

    pub fn clear(&mut self) {
        self.density.fill(0.0);
    }

    pub fn add(&mut self, charge: &Charge) {
        let ([across, up], stride) = (self.covers(charge), self.poisson.stride());
        let density = charge.area()
            / (self.bin[0] * self.bin[1] * (across.high - across.low) * (up.high - up.low));
        for y in up.bins.clone() {
            let (row, part) = (&mut self.density[(y + 1) * stride + 1..], density * up.of(y));
            across.bins.clone().for_each(|x| row[x] += part * across.of(x));
        }
    }

    /// The area of the charges added so far that their bins have no room for.
    pub fn overflow(&self) -> f32 {
        let excess = |&density: &f32| if density > 1.0 { density - 1.0 } else { 0.0 };
        self.density.iter().map(excess).sum::<f32>() * self.bin[0] * self.bin[1]
    }

    pub fn solve(&mut self) {
        let mean = self.density.iter().sum::<f32>() / self.bin_count() as f32;
        let sources = self.poisson.charge_mut().iter_mut().zip(&self.density);
        sources.for_each(|(source, density)| *source = density - mean);
        self.poisson.cycle();
    }

    /// The mean field over a charge, and the mean density there.
    pub fn sample(&self, charge: &Charge) -> ([f32; 2], f32) {
        let ([across, up], stride) = (self.covers(charge), self.poisson.stride());
        let potential = self.poisson.potential();
        let (mut field, mut density) = ([0.0; 2], 0.0);
        for y in up.bins.clone() {
            for x in across.bins.clone() {
                let (index, part) = ((y + 1) * stride + x + 1, up.of(y) * across.of(x));
                field[0] += part * (potential[index - 1] - potential[index + 1]);
                field[1] += part * (potential[index - stride] - potential[index + stride]);
                density += part * self.density[index];
            }
        }
        let covered = (across.high - across.low) * (up.high - up.low);
        ([0, 1].map(|axis| field[axis] / (2.0 * self.bin[axis] * covered)), density / covered)
    }

    #[inline(always)]
    fn covers(&self, charge: &Charge) -> [Cover; 2] {
        let cover = |axis: usize| {
            let (count, per_length) = (self.counts[axis] as f32, self.bin[axis].recip());
            let width = (charge.size[axis] * per_length).clamp(1.0, count);
            let low = (charge.centre[axis] * per_length - width / 2.0).clamp(0.0, count - width);
            let high = low + width;
            Cover { bins: low as usize..(high as usize + 1).min(self.counts[axis]), low, high }
        };
        [cover(0), cover(1)]
    }
}
