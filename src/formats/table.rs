//! The lines of a netlist that is only numbers, but for a title and its constraints.

use super::constraints;
use super::text::{Dialect, Lines, Log, is_number};
use crate::model::Lists;

/// The most words that a table may have, and the limit that more would pass.
pub struct Limit {
    pub words: usize,
    pub count: usize,
    pub things: &'static str,
}

/// The words of every line of data.
pub fn read<'a>(
    limit: Limit,
    log: &mut Log<'a>,
    read_constraint: &mut dyn FnMut(&[&'a str], &mut Log),
) -> Option<Lists<&'a str>> {
    let (mut rows, mut lines) = (Lists::default(), Lines::new(&log.document.text, Dialect::Plain));
    while let Some(words) = lines.next_line() {
        if constraints::is_statement(words) {
            read_constraint(words, log);
        } else if rows.is_empty() && !words.iter().all(|word| is_number(word)) {
            log.skip_title(words);
        } else if rows.items().len() + words.len() > limit.words {
            log.past_limit(words[0], limit.count, limit.things);
        } else {
            rows.push(words.iter().copied());
        }
        if log.is_past_limit() {
            return None;
        }
    }
    Some(rows)
}
