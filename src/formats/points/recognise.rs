//! Tells this format from the others that are only numbers.

use crate::formats::text::{Dialect, Lines, is_number};

/// Whether a text starts with two counts, and most of its lines up to the count of pads are gates.
/// A grid starts with four counts or five, and a list of sizes has two numbers on every line.
pub fn is_netlist(text: &str) -> bool {
    let mut lines = Lines::new(text, Dialect::Plain);
    let (mut has_counts, mut gates, mut others) = (false, 0, 0);
    while let Some(words) = lines.next_line() {
        match words {
            _ if !words.iter().all(|word| is_number(word)) => {}
            [_, _] if !has_counts => has_counts = true,
            _ if !has_counts => return false,
            [_] if gates > 0 => break,
            // A gate on no net says nothing either way.
            [_, "0"] => {}
            [_, count, nets @ ..] if count.parse() == Ok(nets.len()) => gates += 1,
            _ => others += 1,
        }
    }
    gates > 0 && gates >= others
}
