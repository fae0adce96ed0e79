//! The generator, the course algorithms and the experiments.

mod annealers;
mod classics;
mod commands;
mod constructive;
mod counting;
mod examples;
mod experiments;
mod generate;
mod lessons;
#[path = "../engines/seeded.rs"]
mod seeded;
mod sketches;
mod stepping;
mod support;
mod textbook_placers;
