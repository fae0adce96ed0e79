//! The command line, run as users run it.

mod exchange;
mod library;
mod place;
mod support;
