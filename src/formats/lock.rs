//! Edits the `fixed` lines of a netlist's text, and leaves the rest as its author wrote it.

use super::bookshelf::{Role, is_terminal_mark};
use super::constraints::{fixed_line, is_fixed};
use super::files::Part;
use super::logic::{Directive, Language, directives};
use super::text::{Dialect, Lines, Names, is_number};
use super::{Format, NetlistFile, join};
use crate::model::{Circuit, GateId, Orientation, Placement};
use std::collections::BTreeMap;
use std::ops::Range;

/// The text with each of some gates fixed at a placement, or freed by `None`. `circuit` is what
/// the text reads as. Pads are always fixed, so changes to them are ignored.
pub fn set_fixed(
    format: Format,
    text: &str,
    circuit: &Circuit,
    changes: &[(GateId, Option<Placement>)],
) -> String {
    let file = NetlistFile { name: String::new(), text: text.to_owned() };
    set_fixed_in_files(format, vec![file], circuit, changes).remove(0).text
}

/// The same for a design's files. The new lines go in its `.pl` file, or else in its last.
pub fn set_fixed_in_files(
    format: Format,
    mut files: Vec<NetlistFile>,
    circuit: &Circuit,
    changes: &[(GateId, Option<Placement>)],
) -> Vec<NetlistFile> {
    let is_movable =
        |gate: GateId| circuit.gates().get(gate.index()).is_some_and(|gate| !gate.is_pad());
    let changes: BTreeMap<_, _> =
        changes.iter().copied().filter(|&(gate, _)| is_movable(gate)).collect();
    let names = Names::of(circuit);
    let is_changed = |name: &str| names.find(name).is_some_and(|gate| changes.contains_key(&gate));

    let joined = || join(&Vec::from_iter(files.iter().map(|file| file.text.as_str()))).0;
    let language = (format == Format::Logic).then(joined).as_deref().and_then(Language::of);
    let positions = files.iter().rposition(|file| file.part() == Some(Part::Positions));
    let target = positions.or(files.len().checked_sub(1));
    for (index, NetlistFile { text, .. }) in files.iter_mut().enumerate() {
        let line_end = if text.contains("\r\n") { "\r\n" } else { "\n" };
        *text = match language {
            Some(_) => without_directives(text, &is_changed),
            None => without_statements(format, text, &is_changed),
        };
        for (&gate, &placement) in changes.iter().filter(|_| Some(index) == target) {
            let Some(placement) = placement else { continue };
            if !text.is_empty() && !text.ends_with(['\n', '\r']) {
                text.push_str(line_end);
            }
            let line = fixed_line(&circuit.gate(gate).name, placement, circuit.units);
            text.push_str(&language.map(|it| it.directive(&line)).unwrap_or(line));
            text.push_str(line_end);
        }
    }
    files
}

/// Verilog or BLIF, without the lines that fix some gates.
fn without_directives(text: &str, is_changed: &dyn Fn(&str) -> bool) -> String {
    let (mut edited, mut copied) = (String::with_capacity(text.len()), 0);
    for Directive { line, words } in directives(text) {
        if matches!(words[..], [key, name, ..] if is_fixed(key) && is_changed(name)) {
            let start = line.as_ptr().addr() - text.as_ptr().addr();
            edited.push_str(&text[copied..start]);
            copied = start + line.len();
        }
    }
    edited + &text[copied..]
}

/// Any other netlist, without the statements and marks that fix some gates.
fn without_statements(format: Format, text: &str, is_changed: &dyn Fn(&str) -> bool) -> String {
    let (mut edited, mut copied) = (String::with_capacity(text.len()), 0);
    let dialect = match format {
        Format::Floorplan | Format::Nthu | Format::Rows => Dialect::Bookshelf,
        _ => Dialect::Plain,
    };
    let is_orientation = |word: &str| Orientation::named(word).is_some();
    let mut lines = Lines::new(text, dialect);
    while let Some(words) = lines.next_line() {
        for start in 0..words.len() {
            let statement = match words[start..] {
                [key, name, _, _, ref rest @ ..] if is_fixed(key) && is_changed(name) => {
                    let has_turn = rest.first().is_some_and(|word| is_orientation(word))
                        && rest.get(1).is_none_or(|word| !is_number(word));
                    &words[start..start + 4 + usize::from(has_turn)]
                }
                // The marks of a Bookshelf node, which follow its size or its position.
                [mark, ..]
                    if start >= 3
                        && dialect == Dialect::Bookshelf
                        && (Role::of_position(mark).is_some() || is_terminal_mark(mark))
                        && is_changed(words[0]) =>
                {
                    &words[start..=start]
                }
                _ => continue,
            };
            let cut = extent(text, statement, statement.len() == words.len());
            edited.push_str(&text[copied..cut.start.max(copied)]);
            copied = cut.end.max(copied);
        }
    }
    edited + &text[copied..]
}

/// What to cut for a statement: its words with their quotes and brackets, and the line itself if
/// nothing else is on it.
fn extent(text: &str, words: &[&str], is_whole_line: bool) -> Range<usize> {
    let offset = |word: &str| word.as_ptr().addr() - text.as_ptr().addr();
    let (first, last) = (words[0], words[words.len() - 1]);
    let before = &text[..offset(first)];
    let before = before.strip_suffix('"').unwrap_or(before);
    let after = text[offset(last) + last.len()..].trim_start_matches([')', ']', '"']);
    let is_filler = |c| matches!(c, ' ' | '\t' | ',' | ';');
    let rest = after.trim_start_matches(is_filler);
    let next_line = ["\r\n", "\n", "\r"].iter().find_map(|end| rest.strip_prefix(end));
    match next_line.filter(|_| is_whole_line) {
        Some(next_line) => before.trim_end_matches(is_filler).len()..text.len() - next_line.len(),
        None => before.len()..text.len() - after.len(),
    }
}
