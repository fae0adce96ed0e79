//! What the name of a file or a folder tells: whose it is, and whether it can be a layout.

use super::identity::words_of;
use super::person::Person;
use std::collections::{HashMap, HashSet};

/// What archivers and file managers leave in a folder, besides the names that start with a dot.
const LITTER: [&str; 3] = ["__MACOSX", "Thumbs.db", "desktop.ini"];

/// The endings of reports, pictures, programs and their sources. Such a file is never opened.
const ATTACHMENTS: &str = "pdf doc docx odt ppt pptx pages tex png jpg jpeg gif svg bmp heic mp4 mov \
    py pyc ipynb c cc cpp h hpp java class jar js ts rs go cs m sh bat o exe dll so";

/// Words that anyone may give a file or a folder, with or without a number after them.
const COMMON_WORDS: &str = "lab hw homework assignment task submission submissions hand in handin \
    layout placement placed placemat out output result results solution answer final best new old \
    copy try attempt v version my of the here is link links report readme notes screenshot image \
    img main makefile src code build bin test tests data input netlist docs late class section";
const LONGEST_ENDING: usize = "placemat".len();

/// Whether a file or a folder is nothing that a person put there.
pub fn is_litter(name: &str) -> bool {
    name.starts_with('.') && !matches!(name, "." | "..") || LITTER.contains(&name)
}

fn ending(path: &str) -> String {
    path.rsplit_once('.').map(|(_, ending)| ending.to_ascii_lowercase()).unwrap_or_default()
}

pub fn is_zip(path: &str) -> bool {
    ending(path) == "zip"
}

pub fn is_attachment(path: &str) -> bool {
    let ending = ending(path);
    ATTACHMENTS.split(' ').any(|it| it == ending)
}

/// Whether a file is for a person to read, so that it is no fault if it has no layout.
pub fn is_prose(name: &str) -> bool {
    let words = words_of(name);
    ["readme", "report", "notes", "makefile", "md"]
        .iter()
        .any(|it| words.iter().any(|word| word == it))
}

fn is_common(word: &str) -> bool {
    let word = word.to_ascii_lowercase();
    let letters = word.trim_end_matches(|c: char| c.is_ascii_digit());
    // `lab1` is common, but `v2023001` is an ID.
    word.len() - letters.len() <= 2 && COMMON_WORDS.split(' ').any(|it| it == letters)
}

/// A file's or a zip's name without its ending.
pub fn stem(name: &str) -> &str {
    let is_ending = |ending: &str| ending.len() <= LONGEST_ENDING && !ending.contains([' ', '_']);
    name.rsplit_once('.').filter(|(_, ending)| is_ending(ending)).map_or(name, |(stem, _)| stem)
}

fn words_in(name: &str) -> impl Iterator<Item = &str> {
    name.split([' ', '_', '-', '(', ')', ',']).filter(|word| word.contains(char::is_alphanumeric))
}

/// The words that name nobody among some files, besides the common ones.
pub struct Naming {
    title: Vec<String>,
    /// A course's code, a year or a date that most of the files have in their names.
    shared: HashSet<String>,
}

impl Naming {
    /// `title` is the lab's.
    pub fn new(title: &str) -> Self {
        Self { title: words_of(title), shared: HashSet::new() }
    }

    /// For the files of one folder.
    pub fn among<'a>(&self, names: impl Iterator<Item = &'a str>) -> Self {
        let (stems, mut counts) = (HashSet::<_>::from_iter(names.map(stem)), HashMap::new());
        for word in stems.iter().flat_map(|stem| HashSet::<_>::from_iter(words_in(stem))) {
            *counts.entry(word).or_insert(0) += 1;
        }
        // Students may share a family name, but no word with a digit.
        counts.retain(|word, count| {
            word.contains(char::is_numeric) && 2 * *count > stems.len().max(2)
        });
        Self { title: self.title.clone(), shared: counts.into_keys().map(str::to_owned).collect() }
    }

    pub fn person_of_words<'a>(&self, words: impl Iterator<Item = &'a str>) -> Person {
        let mut words = Vec::from_iter(words.filter(|word| word.contains(char::is_alphanumeric)));
        let plain = Vec::from_iter(words.iter().map(|word| words_of(word).concat()));
        let length = self.title.len();
        if let Some(start) = plain.windows(length.max(1)).position(|run| run == self.title) {
            words.drain(start..start + length);
        }
        Person::of_words(
            words.into_iter().filter(|&it| !is_common(it) && !self.shared.contains(it)),
        )
    }

    /// Reads `Lab-1-Ada-Lovelace`, or `report - Ada Lovelace (1)`.
    pub fn person_in(&self, stem: &str) -> Person {
        self.person_of_words(words_in(stem))
    }

    pub fn names_someone(&self, stem: &str) -> bool {
        !self.person_in(stem).is_unknown()
    }

    /// Who a student's folder or zip is named after. A name such as `07` is kept as it is.
    pub fn person_of_folder(&self, name: &str) -> Person {
        let name = if is_zip(name) { stem(name) } else { name };
        let mut person = self.person_in(name);
        if person.is_unknown() {
            name.clone_into(&mut person.name);
        } else if person.id.is_empty() && words_of(&person.name) == words_of(name) {
            // Nothing was left out, so its own hyphens and commas may stay.
            person.name = name.replace('_', " ");
        }
        person.tidied()
    }
}
