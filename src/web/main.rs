//! The wasm-bindgen facade: what the page's workers call.
//!
//! A [`netlist::Netlist`] is a text that has been read; with a goal it gives a [`bench::Bench`],
//! which measures layouts; with options that gives a [`run::Job`], whose chains do the placing.
//! www/engine/types.js describes the same data from the other side.

mod bench;
mod carry;
mod density;
mod js;
mod library;
mod netlist;
mod run;
mod share;
mod timing;

// Only a user's action calls for these, so the compact build for the first load leaves them out.
#[cfg(feature = "web")]
mod check;
#[cfg(feature = "web")]
mod export;
#[cfg(feature = "web")]
mod teach;

fn main() {
    // A panic aborts, and the page then replaces the worker. This leaves the cause in the console.
    std::panic::set_hook(Box::new(|panic| web_sys::console::error_1(&panic.to_string().into())));
}
