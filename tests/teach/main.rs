//! The generator, the course algorithms and the experiments.

mod annealers;
mod classics;
mod commands;
mod constructive;
mod examples;
mod experiments;
mod generate;
mod lessons;
#[path = "../engines/seeded.rs"]
mod seeded;
mod sketches;
mod support;
mod textbook_placers;
