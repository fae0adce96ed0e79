//! Tells from the content which format a netlist is in.

use super::text::{Dialect, Document, Lines, is_number};
use super::{bookshelf, course, logic};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind<'a> {
    /// Packing, wiring or timing.
    Course,
    Grid,
    Logic,
    Bookshelf,
    /// A layout, and the word that gives it away.
    Layout(&'a str),
    Empty,
}

/// Most formats have a word of their own. Packing and grids have none, and are told by a count.
pub fn recognise<'a>(document: &'a Document) -> Kind<'a> {
    let mut lines = Lines::new(&document.text, Dialect::Plain);
    let (mut is_empty, mut named_rows, mut numeric_rows, mut widest) = (true, 0, 0, 0);
    while let Some(words) = lines.next_line() {
        is_empty = false;
        if bookshelf::is_telltale(words) {
            return Kind::Bookshelf;
        } else if course::is_telltale(words) {
            return Kind::Course;
        } else if is_of_a_layout(words) {
            return Kind::Layout(words[0]);
        } else if logic::is_telltale(document, words) {
            return Kind::Logic;
        } else if is_number(words[0]) {
            (numeric_rows, widest) = (numeric_rows + 1, words.len().max(widest));
        } else if words.len() > 2 && is_number(words[1]) && !is_constraint(words[0]) {
            named_rows += 1;
        }
    }
    if is_empty {
        Kind::Empty
    } else if document.has_file_ending(".pl") {
        Kind::Bookshelf
    } else if numeric_rows >= named_rows && widest > 3 {
        Kind::Grid
    } else {
        Kind::Course
    }
}

fn is_constraint(word: &str) -> bool {
    super::constraints::is_keyword(word)
}

fn is_of_a_layout(words: &[&str]) -> bool {
    let is_any = |word: &str, keys: &[&str]| keys.iter().any(|key| word.eq_ignore_ascii_case(key));
    let is_empty_site = |word: &&str| word.bytes().all(|byte| byte == b'-');
    let is_row_of_sites = words.iter().any(is_empty_site)
        && words.iter().any(|word| is_number(word))
        && words.iter().all(|word| is_empty_site(word) || is_number(word));
    is_row_of_sites
        || is_any(
            words[0],
            &["bounding_box", "wire_length", "critical_path", "critical_path_delay"],
        )
        || matches!(words, [total, wire, _, .., last]
            if is_any(total, &["total"]) && is_any(wire, &["wire"]) && is_number(last))
}
