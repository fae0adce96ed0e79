//! Marks layouts from any program: is each legal, are its figures true, and how do they rank?

mod changes;
mod claims;
mod hand_in;
mod other_rules;
mod owner;
mod path;
mod ranking;
mod tally;
mod verdict;

pub use claims::Claim;
pub use hand_in::Assignment;
pub use owner::Owner;
pub use ranking::{RankedVerdict, Ranking};
pub use verdict::{Status, Verdict};
