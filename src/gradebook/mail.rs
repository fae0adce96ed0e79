//! Splits pasted mail into its messages.

use super::person::Person;
use std::ops::Range;

/// How mail programs introduce the message that is being answered, where they do not indent it.
const QUOTATION_MARKS: [&str; 2] = ["Original Message", "________"];
const FORWARDING_MARKS: [&str; 2] = ["Forwarded message", "forwarded message:"];

pub struct Message {
    pub sender: Person,
    /// Counted from 0. They include whatever it quotes.
    pub lines: Range<usize>,
}

/// There are none if the text has no line that names a sender.
pub fn messages(lines: &[&str]) -> Vec<Message> {
    let mut messages: Vec<Message> = Vec::new();
    let (mut addressees, mut line_before) = (String::new(), "");
    for (at, &line) in lines.iter().enumerate() {
        let follows = |marks: &[&str]| marks.iter().any(|mark| line_before.contains(mark));
        if let Some(sender) = sender_in(line) {
            // Outlook quotes with no mark at all, but the one who is quoted is the one written to.
            let is_quoted = follows(&QUOTATION_MARKS) || addressees.contains(&sender.email);
            if follows(&FORWARDING_MARKS) {
                messages.pop();
            }
            if !is_quoted || messages.is_empty() || follows(&FORWARDING_MARKS) {
                messages.last_mut().into_iter().for_each(|last| last.lines.end = at);
                messages.push(Message { sender, lines: at..lines.len() });
                addressees.clear();
            }
        } else if line.starts_with("To:") && addressees.is_empty() {
            line.clone_into(&mut addressees);
        }
        if !line.trim().is_empty() {
            line_before = line;
        }
    }
    messages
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
    let address = field.split(['<', '>', '[', ']', ' ']).find(|word| word.contains('@'))?;
    Some(Person { name: name.to_owned(), ..Person::of_words([address]) }.tidied())
}
