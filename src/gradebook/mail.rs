//! Splits pasted mail into its messages.

use super::person::Person;
use std::collections::HashSet;
use std::ops::Range;

/// How mail programs introduce the message that is being answered, where they do not indent it.
const QUOTATION_MARK: &str = "Original Message";
const FORWARDING_MARKS: [&str; 2] = ["Forwarded message", "forwarded message:"];

pub struct Message {
    pub sender: Person,
    /// Counted from 0. They include whatever it quotes with `>`.
    pub lines: Range<usize>,
    /// Whether it seems to be the teacher's own: it is answered, or only forwards the next. It is
    /// then no student's unless it has work in it.
    pub may_be_teachers: bool,
}

/// There are none if the text has no line that names a sender.
pub fn messages(lines: &[&str]) -> Vec<Message> {
    let addressed = lines.iter().filter(|line| line.starts_with("To:"));
    let addressees: HashSet<_> = addressed.flat_map(|line| addresses_in(line)).collect();
    let (mut messages, mut line_before) = (Vec::<Message>::new(), "");
    for (at, &line) in lines.iter().enumerate() {
        if let Some(sender) = sender_in(line) {
            if let Some(last) = messages.last_mut() {
                last.lines.end = at;
                last.may_be_teachers |= FORWARDING_MARKS.iter().any(|it| line_before.contains(it));
            }
            let may_be_teachers =
                line_before.contains(QUOTATION_MARK) || addressees.contains(sender.email.as_str());
            messages.push(Message { sender, lines: at..lines.len(), may_be_teachers });
        }
        if !line.trim().is_empty() {
            line_before = line;
        }
    }
    messages
}

fn addresses_in(field: &str) -> impl Iterator<Item = &str> {
    field.split(['<', '>', '[', ']', ' ', ',', ';', ':']).filter(|word| word.contains('@'))
}

/// Reads `From: Ada Lovelace <ada@example.org>`. Gmail shows the same without `From:`.
fn sender_in(line: &str) -> Option<Person> {
    let is_bare = line.trim_end().ends_with('>')
        && !line.contains(':')
        && line.starts_with(|c: char| c.is_alphabetic() || c == '"');
    let field = line.strip_prefix("From:").or(is_bare.then_some(line))?;
    let (name, _) = field.split_once(['<', '[']).unwrap_or_default();
    // A name that is encoded for sending is left to the hand-in or the roster.
    let name = if name.contains("=?") { "" } else { name.trim().trim_matches('"') };
    let email = addresses_in(field).next()?.to_owned();
    Some(Person { name: name.to_owned(), email, ..Person::default() }.tidied())
}
