//! The simplex solver on its own, and the searches that prove a layout optimal.

mod proofs;
mod simplex;
