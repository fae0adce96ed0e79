//! How a beam search judges partial packings. No one setting suits all inputs, so they evolve.

use super::request::PackingProblem;
use super::stock::Stock;
use crate::random::Random;

/// The ranges that weights are drawn from, evenly on a log scale.
const AREA_WEIGHT: (f64, f64) = (0.008, 0.08);
const WIDTH_WEIGHT: (f64, f64) = (0.002, 0.015);
const HEIGHT_WEIGHT: (f64, f64) = (0.003, 0.04);
const GLUT_WEIGHT: (f64, f64) = (0.001, 0.05);
const STEP_COST: (f64, f64) = (0.008, 0.07);
const STEP_HEIGHT: (f64, f64) = (0.01, 0.2);
/// Those ranges suit this many rectangles.
const USUAL_ITEMS: f64 = 100.0;
const SCALE_EXPONENT: f64 = 0.4;
const LOWEST_FIRST_SHARE: f64 = 0.6;
/// A mutation scales each weight by at most this factor, and flips the rule for valleys with this chance.
const DRIFT: f64 = 1.6;
const FLIP_CHANCE: f64 = 0.1;
/// How much the price of a rectangle rises when it is left over, and how much of that lasts.
const MARKUP: f32 = 0.15;
const MARKUP_KEPT: f32 = 0.95;
/// Random changes of price, as a share, so that no two searches are alike.
const JITTER: f32 = 0.05;

/// Weights are in units of the mean area of a rectangle.
#[derive(Clone, Debug)]
pub(super) struct Taste {
    /// The reward for placing a rectangle, for its area and for the squares of its sides.
    area_weight: f64,
    width_weight: f64,
    height_weight: f64,
    /// The reward for placing one of many of the same width, which keeps the rest varied.
    glut_weight: f64,
    /// The cost of a step in the skyline, and the share of a mean side from which it is due in full.
    step_cost: f64,
    step_height: f64,
    /// Which valley is filled next: the lowest, or else the narrowest.
    pub lowest_first: bool,

    /// For each rectangle, a share added to its price for having been left over before.
    markups: Vec<f32>,
}

/// A taste made concrete for one request, in units of area.
pub(super) struct Tariff {
    pub prices: Vec<f32>,
    pub step_cost: f32,
    pub step_slope: f32,
}

impl Taste {
    /// The more rectangles there are, the less waste any one is worth.
    pub fn random(items: usize, random: &mut Random) -> Self {
        let scale = libm::pow(items as f64 / USUAL_ITEMS, -SCALE_EXPONENT);
        Self {
            area_weight: scale * log_uniform(AREA_WEIGHT, random),
            width_weight: scale * log_uniform(WIDTH_WEIGHT, random),
            height_weight: log_uniform(HEIGHT_WEIGHT, random),
            glut_weight: scale * log_uniform(GLUT_WEIGHT, random),
            step_cost: scale * log_uniform(STEP_COST, random),
            step_height: log_uniform(STEP_HEIGHT, random),
            lowest_first: random.chance(LOWEST_FIRST_SHARE),
            markups: Vec::new(),
        }
    }

    pub fn mutated(&self, random: &mut Random) -> Self {
        let common = log_uniform((1.0 / DRIFT, DRIFT), random);
        let mut drifted = |weight: f64| weight * common * log_uniform((1.0 / DRIFT, DRIFT), random);
        Self {
            area_weight: drifted(self.area_weight),
            width_weight: drifted(self.width_weight),
            height_weight: drifted(self.height_weight),
            glut_weight: drifted(self.glut_weight),
            step_cost: drifted(self.step_cost),
            step_height: drifted(self.step_height) / common,
            lowest_first: self.lowest_first != random.chance(FLIP_CHANCE),

            markups: self.markups.clone(),
        }
    }

    /// Makes the rectangles that did not fit dearer, so that they go in sooner next time.
    pub fn mark_up(&mut self, is_left_over: impl ExactSizeIterator<Item = bool>) {
        self.markups.resize(is_left_over.len(), 0.0);
        for (markup, is_left_over) in self.markups.iter_mut().zip(is_left_over) {
            *markup = *markup * MARKUP_KEPT + if is_left_over { MARKUP } else { 0.0 };
        }
    }

    pub fn tariff(&self, request: &PackingProblem, stock: &Stock, random: &mut Random) -> Tariff {
        let sides = request.sizes.iter().map(|size| {
            let turned = if request.rotate { size.width > size.height } else { stock.is_crosswise };
            let size = size.turned_if(turned);
            (size.width as f64, size.height as f64)
        });
        let mean = |figure: fn((f64, f64)) -> f64| {
            sides.clone().map(figure).sum::<f64>() / request.sizes.len() as f64
        };
        let area = mean(|(width, height)| width * height);
        let per_width = self.width_weight * area / mean(|(width, _)| width * width);
        let per_height = self.height_weight * area / mean(|(_, height)| height * height);
        let step_cost = self.step_cost * area;
        let step_slope = step_cost / (self.step_height * mean(|(_, height)| height));

        let markups = self.markups.iter().copied().chain(std::iter::repeat(0.0));
        let prices =
            sides.zip(&stock.gluts).zip(markups).map(|(((width, height), glut), markup)| {
                let by_sides = per_width * width * width + per_height * height * height;
                let price = (self.area_weight * width * height
                    + by_sides
                    + self.glut_weight * area * glut) as f32;
                price * (1.0 + markup + JITTER * random.unit() as f32)
            });
        Tariff {
            prices: prices.collect(),
            step_cost: step_cost as f32,
            step_slope: step_slope as f32,
        }
    }
}

impl Tariff {
    /// The cost of a step of this height in a skyline.
    #[inline]
    pub fn step(&self, height: i64) -> f32 {
        let cost = height.abs() as f32 * self.step_slope;
        if cost < self.step_cost { cost } else { self.step_cost }
    }
}

pub(super) fn log_uniform((low, high): (f64, f64), random: &mut Random) -> f64 {
    low * libm::pow(high / low, random.unit())
}
