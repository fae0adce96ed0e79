//! The generator, the course algorithms and the experiments.

mod generate;
