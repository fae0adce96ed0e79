//! Who a student is, as a hand-in, a file's name or a roster gives it.

use crate::report::{Student, short_line};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// A word with so many digits is an ID, such as `s001`. One with fewer is a name, such as `ada2`.
const DIGITS_IN_AN_ID: usize = 3;
/// What follows the time in a form's timestamp.
const TIME_WORDS: [&str; 4] = ["AM", "PM", "GMT", "UTC"];

/// What people type where they have no ID.
const NO_ID: [&str; 6] = ["n/a", "na", "none", "no", "-", "?"];

/// Any part may be empty.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Person {
    pub name: String,
    pub id: String,
    pub email: String,
    /// The number that a course's site knows them by, which they never type themselves.
    pub account: String,
}

impl From<Student> for Person {
    fn from(Student { name, id }: Student) -> Self {
        Self { name, id, ..Self::default() }.tidied()
    }
}

impl Person {
    /// Tells the name, the ID and the address apart in some words, and passes over a timestamp.
    pub fn of_words<'a>(words: impl IntoIterator<Item = &'a str>) -> Self {
        let (mut person, mut names) = (Self::default(), Vec::new());
        for word in words {
            let word = word.trim_matches(|c: char| !c.is_alphanumeric() && !is_combining_mark(c));
            if word.contains('@') {
                word.trim_start_matches("mailto:").clone_into(&mut person.email);
            } else if word.is_empty() || is_of_timestamp(word) {
                continue;
            } else if word.chars().filter(char::is_ascii_digit).count() >= DIGITS_IN_AN_ID {
                // Any later number is more likely a date or a version.
                if person.id.is_empty() {
                    word.clone_into(&mut person.id);
                }
            } else if word.contains(char::is_alphabetic) {
                names.push(word);
            }
        }
        Self { name: names.join(" "), ..person }.tidied()
    }

    pub fn of_line(line: &str) -> Self {
        Self::of_words(line.split(|c: char| c.is_whitespace() || ",;<".contains(c)))
    }

    /// With each part as one short line of plain text, and accents in one form.
    pub fn tidied(self) -> Self {
        let parts = [self.name, self.id, self.email, self.account];
        let [name, id, email, account] = parts.map(|it| short_line(&String::from_iter(it.nfc())));
        let is_none = NO_ID.iter().any(|it| it.eq_ignore_ascii_case(&id));
        Self { name, id: if is_none { String::new() } else { id }, email, account }
    }

    pub fn is_unknown(&self) -> bool {
        *self == Self::default()
    }

    /// With what it lacks taken from another account of the same student.
    pub fn or(&self, other: &Self) -> Self {
        let either = |own: &String, other| if own.is_empty() { other } else { own }.clone();
        Self {
            name: either(&self.name, &other.name),
            id: either(&self.id, &other.id),
            email: either(&self.email, &other.email),
            account: either(&self.account, &other.account),
        }
    }

    /// The ID, or else whatever a gradebook may know them by.
    pub fn best_id(&self) -> &str {
        [&self.id, &self.account, &self.email]
            .into_iter()
            .find(|it| !it.is_empty())
            .unwrap_or(&self.id)
    }

    /// What a remark or a table calls them.
    pub fn label(&self) -> &str {
        if self.name.is_empty() { self.best_id() } else { &self.name }
    }
}

fn is_of_timestamp(word: &str) -> bool {
    let is_numeric = word.starts_with(|c: char| c.is_ascii_digit());
    let marks = word.matches(['-', '.']).count();
    let is_date = marks == 2 && word.len() == "2000-01-01".len();
    is_numeric && (word.contains(['/', ':']) || is_date)
        || TIME_WORDS.contains(&word.split(['+', '-']).next().unwrap_or(word))
}
