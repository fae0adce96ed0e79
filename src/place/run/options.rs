//! The user's choices of how to search.

use crate::place::applicable;
use crate::problem::Problem;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// How hard to search. Each level does roughly six to twelve times the work of the one before.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Effort {
    Quick,
    #[default]
    Normal,
    Best,
}

impl Effort {
    /// The one of three settings, for quick, normal and best, that applies.
    pub(crate) fn pick<T: Copy>(self, settings: [T; 3]) -> T {
        settings[self as usize]
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify), tsify(hashmap_as_object))]
#[serde(default)]
pub struct Options {
    /// A name from [`ALGORITHMS`](crate::place::ALGORITHMS).
    pub algorithm: String,
    pub effort: Effort,
    pub seed: u64,
    /// Values for the algorithm's parameters, by name. The rest keep their defaults.
    pub parameters: BTreeMap<String, f64>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            algorithm: crate::place::flow::ALGORITHM.name.to_owned(),
            effort: Effort::default(),
            seed: 1,
            parameters: BTreeMap::new(),
        }
    }
}

impl Options {
    /// Where the default algorithm cannot place a problem, the first that can stands in for it.
    pub fn suited_to(&self, problem: &Problem) -> Self {
        let is_default = self.algorithm == crate::place::flow::ALGORITHM.name;
        match applicable(problem).next() {
            Some(first) if is_default => Self { algorithm: first.name.to_owned(), ..self.clone() },
            _ => self.clone(),
        }
    }
}
