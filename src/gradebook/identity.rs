//! Whether two accounts of a student are of the same one.
//!
//! A row too many is seen and mended, but two students in one row may never be. So any sign that
//! they differ outweighs the signs that they agree.

use super::person::Person;
use std::collections::{BTreeSet, HashMap};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// The accents of Latin, Greek and Cyrillic letters. In other scripts a mark may be a vowel.
const ACCENTS: std::ops::RangeInclusive<char> = '\u{300}'..='\u{36f}';

/// How well two accounts agree, from the least to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Likeness {
    None,
    /// All the words of one name are in the other, as with `Ada` and `Ada Lovelace`.
    PartOfName,
    /// The same name, but with different IDs, addresses or accounts.
    Namesake,
    /// The same ID, but names with nothing in common. It is a slip, or a name in another script.
    IdAlone,
    Name,
    Id,
}

/// A person in the form in which they are compared: without case or punctuation.
#[derive(Clone, Debug)]
pub struct Identity {
    words: Vec<String>,
    /// The same without accents.
    plain_words: Vec<String>,
    id: String,
    email: String,
    account: String,
    /// All that stands for them alone, with the start of the address, which is often a login.
    handles: Vec<String>,
    /// The name as a handle, since an ID is often typed in its place.
    name_as_handle: String,
}

/// An ID as it is compared. A spreadsheet drops the zeros at the start of a number.
pub fn plain_id(id: &str) -> String {
    words_of(id).concat().trim_start_matches('0').to_owned()
}

/// The words of a text, in lower case and without accents.
pub fn words_of(text: &str) -> Vec<String> {
    split(&String::from_iter(text.nfd().filter(|c| !ACCENTS.contains(c))))
}

fn split(text: &str) -> Vec<String> {
    let words = text.split(|c: char| !c.is_alphanumeric() && !is_combining_mark(c));
    words.filter(|word| !word.is_empty()).map(str::to_lowercase).collect()
}

impl Identity {
    pub fn of(person: &Person) -> Self {
        let (id, account) = (plain_id(&person.id), plain_id(&person.account));
        let email = person.email.to_lowercase();
        let login = plain_id(email.split('@').next().unwrap_or_default());
        let handles = [&id, &email, &account, &login, &person.id.to_lowercase()];
        Self {
            words: split(&String::from_iter(person.name.nfd())),
            plain_words: words_of(&person.name),
            handles: handles.into_iter().filter(|it| !it.is_empty()).cloned().collect(),
            name_as_handle: plain_id(&person.name),
            id,
            email,
            account,
        }
    }

    pub fn likeness(&self, other: &Self) -> Likeness {
        let agrees =
            |own: &str, other: &str| (!own.is_empty() && !other.is_empty()).then(|| own == other);
        let (id, email) = (agrees(&self.id, &other.id), agrees(&self.email, &other.email));
        let account = agrees(&self.account, &other.account);
        let are_told_apart = account == Some(false) || id.or(email) == Some(false);
        // Accents may be left out, but two names with different accents are different names.
        let has_accents = |it: &Self| it.words != it.plain_words;
        let [own, theirs] = match has_accents(self) && has_accents(other) {
            true => [&self.words, &other.words],
            false => [&self.plain_words, &other.plain_words],
        };
        let is_same_name = is_turned(own, theirs) || is_turned(theirs, own);
        let is_part = |part: &[String], whole: &[String]| {
            !part.is_empty() && part.iter().all(|word| whole.contains(word))
        };
        let are_names_related = is_same_name
            || own.is_empty()
            || theirs.is_empty()
            || own.iter().any(|word| theirs.contains(word));
        let goes_by = |one: &Self, other: &Self| one.handles.contains(&other.name_as_handle);
        let shares_handle = self.handles.iter().any(|it| other.handles.contains(it));

        if account == Some(true) || account.is_none() && email == Some(true) {
            Likeness::Id
        } else if are_told_apart {
            if is_same_name { Likeness::Namesake } else { Likeness::None }
        } else if shares_handle && are_names_related || goes_by(self, other) || goes_by(other, self)
        {
            Likeness::Id
        } else if shares_handle {
            Likeness::IdAlone
        } else if is_same_name {
            Likeness::Name
        } else if is_part(own, theirs) || is_part(theirs, own) {
            Likeness::PartOfName
        } else {
            Likeness::None
        }
    }

    /// Two identities that agree by more than a part of a name have one of these in common.
    fn keys(&self) -> impl Iterator<Item = String> {
        let mut letters = Vec::from_iter(self.plain_words.concat().chars());
        letters.sort();
        let of_name = [String::from_iter(letters), self.name_as_handle.clone()];
        self.handles.clone().into_iter().chain(of_name).filter(|key| !key.is_empty())
    }
}

/// The family name may come first, and Canvas runs the words together: `lovelaceada`.
fn is_turned(words: &[String], other: &[String]) -> bool {
    (0..words.len()).any(|first| {
        let (start, end) = words.split_at(first);
        let turned = end.iter().chain(start).flat_map(|word| word.bytes());
        turned.eq(other.iter().flat_map(|word| word.bytes()))
    })
}

/// Many identities, by their numbers, in which those that are like another are found quickly.
#[derive(Default)]
pub struct Directory {
    identities: HashMap<usize, Identity>,
    by_key: HashMap<String, BTreeSet<usize>>,
    by_word: HashMap<String, BTreeSet<usize>>,
}

impl Directory {
    pub fn of<'a>(people: impl IntoIterator<Item = &'a Person>) -> Self {
        let mut directory = Self::default();
        people.into_iter().enumerate().for_each(|(number, person)| directory.set(number, person));
        directory
    }

    pub fn set(&mut self, number: usize, person: &Person) {
        let identity = Identity::of(person);
        for key in identity.keys() {
            self.by_key.entry(key).or_default().insert(number);
        }
        for word in &identity.plain_words {
            self.by_word.entry(word.clone()).or_default().insert(number);
        }
        self.identities.insert(number, identity);
    }

    /// Those that are at least so like someone. A part of a name is tried only if nothing is better.
    pub fn all_like(&self, wanted: &Identity, least: Likeness) -> Vec<(usize, Likeness)> {
        let among = |numbers: BTreeSet<&usize>| {
            let rated = numbers.into_iter().map(|&it| (it, wanted.likeness(&self.identities[&it])));
            Vec::from_iter(rated.filter(|&(_, likeness)| likeness >= least))
        };
        let close =
            among(wanted.keys().filter_map(|key| self.by_key.get(&key)).flatten().collect());
        if !close.is_empty() || least > Likeness::PartOfName {
            return close;
        }
        among(
            wanted.plain_words.iter().filter_map(|word| self.by_word.get(word)).flatten().collect(),
        )
    }

    /// The one that is most like someone, if there is just one, and it is like enough.
    pub fn find(&self, wanted: &Identity, least: Likeness) -> Option<(usize, Likeness)> {
        let mut found = self.all_like(wanted, least);
        // The name of one student with the ID of another is most likely a slip in the ID.
        if found.iter().any(|&(_, likeness)| likeness == Likeness::Namesake) {
            found.retain(|&(_, likeness)| likeness != Likeness::IdAlone);
        }
        let best = found.iter().map(|&(_, likeness)| likeness).max()?;
        found.retain(|&(_, likeness)| likeness == best);
        found.pop().filter(|_| found.is_empty())
    }
}
