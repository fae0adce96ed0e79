//! Who a student is, and whether two accounts of a student are of the same one.

use crate::report::Student;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// A word with so many digits is an ID, such as `s001`. One with fewer is a name, such as `ada2`.
const DIGITS_IN_AN_ID: usize = 3;
/// What follows the time in a form's timestamp.
const TIME_WORDS: [&str; 4] = ["AM", "PM", "GMT", "UTC"];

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
    fn from(student: Student) -> Self {
        let Student { name, id } = student.tidied();
        Self { name, id, ..Self::default() }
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
                word.clone_into(&mut person.id);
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
        let Student { name, id } =
            Student { name: self.name.nfc().collect(), id: self.id }.tidied();
        let Student { name: email, id: account } =
            Student { name: self.email, id: self.account }.tidied();
        Self { name, id, email, account }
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

/// How well two accounts agree, from the least to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Likeness {
    None,
    /// All the words of one name are in the other, as with `Ada` and `Ada Lovelace`.
    PartOfName,
    /// The same name, but with different IDs, addresses or accounts.
    Namesake,
    Name,
    Id,
}

/// A person in the form in which they are compared: without case, accents or punctuation.
#[derive(Clone, Debug)]
pub struct Likes {
    words: Vec<String>,
    /// The ID, the address and the account.
    ids: [String; 3],
    /// All that stands for them alone, with the start of the address, which is often a login.
    handles: Vec<String>,
    /// The name as a handle, since an ID is often typed in its place.
    name: String,
}

impl Likes {
    pub fn of(person: &Person) -> Self {
        let words = words_of(&person.name);
        // A spreadsheet drops the zeros at the start of a number.
        let plain = |id: &str| match words_of(id).concat() {
            id if id.trim_start_matches('0').is_empty() => id,
            id => id.trim_start_matches('0').to_owned(),
        };
        let ids = [plain(&person.id), person.email.to_lowercase(), plain(&person.account)];
        let user = plain(person.email.split('@').next().unwrap_or_default());
        let mut handles = vec![user, person.id.to_lowercase()];
        handles.extend(ids.clone());
        handles.retain(|handle| !handle.is_empty());
        Self { words, ids, handles, name: plain(&person.name) }
    }

    pub fn to(&self, other: &Self) -> Likeness {
        let pairs = self.ids.iter().zip(&other.ids);
        let mut known = pairs.filter(|(a, b)| !a.is_empty() && !b.is_empty()).peekable();
        let is_decided = known.peek().is_some();
        let goes_by = |one: &Self, other: &Self| {
            one.handles.iter().any(|it| other.handles.contains(it) || *it == other.name)
        };
        let is_within = |one: &Self, other: &Self| {
            !one.words.is_empty() && one.words.iter().all(|word| other.words.contains(word))
        };
        if known.any(|(a, b)| a == b)
            || !is_decided && (goes_by(self, other) || goes_by(other, self))
        {
            Likeness::Id
        } else if self.is_named(other) || other.is_named(self) {
            if is_decided { Likeness::Namesake } else { Likeness::Name }
        } else if !is_decided && (is_within(self, other) || is_within(other, self)) {
            Likeness::PartOfName
        } else {
            Likeness::None
        }
    }

    /// The family name may come first, and Canvas runs the words together: `lovelaceada`.
    fn is_named(&self, other: &Self) -> bool {
        let length = |it: &Self| it.words.iter().map(String::len).sum::<usize>();
        length(self) == length(other)
            && (0..self.words.len()).any(|first| {
                let (start, end) = self.words.split_at(first);
                let turned = end.iter().chain(start).flat_map(|word| word.bytes());
                turned.eq(other.words.iter().flat_map(|word| word.bytes()))
            })
    }

    /// The one among some others that is most like this, if there is just one, and it is like enough.
    pub fn find<'a>(
        &self,
        others: impl IntoIterator<Item = &'a Self>,
        least: Likeness,
    ) -> Option<usize> {
        let all = Vec::from_iter(others.into_iter().map(|other| self.to(other)));
        let best = all.iter().copied().max().filter(|&best| best >= least)?;
        let mut found = (0..all.len()).filter(|&at| all[at] == best);
        found.next().filter(|_| found.next().is_none())
    }
}

/// The words of a text, in lower case and without accents.
pub fn words_of(text: &str) -> Vec<String> {
    let plain: String = text.nfd().filter(|&c| !is_combining_mark(c)).collect();
    let words = plain.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    words.map(str::to_lowercase).collect()
}
