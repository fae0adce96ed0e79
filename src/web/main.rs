//! The wasm-bindgen facade, which the page's workers call. It converts data, and computes nothing.
//!
//! A [`netlist::ParsedNetlist`] is the files of a design, once read. With a goal it gives an
//! [`evaluator::Evaluator`], which measures layouts. With options that gives a [`run::WorkerJob`],
//! whose chains do the placing.

mod check;
mod evaluator;
mod export;
mod js;
mod library;
mod netlist;
mod run;
mod share;
mod teach;

fn main() {
    // A panic aborts, and the page then replaces the worker. This leaves the cause in the console.
    std::panic::set_hook(Box::new(|panic| web_sys::console::error_1(&panic.to_string().into())));
}
