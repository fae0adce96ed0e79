//! The command line, run as users run it.

mod exchange;
mod place;
mod support;
