//! What the name of a file or a folder tells: whose it is, and whether it can be a layout.

use super::person::{Person, words_of};

/// What archivers and file managers leave in a folder, besides the names that start with a dot.
const LITTER: [&str; 3] = ["__MACOSX", "Thumbs.db", "desktop.ini"];

/// The endings of reports, pictures, programs and their sources. Such a file is never opened.
const ATTACHMENTS: &str = "pdf doc docx odt ppt pptx pages tex png jpg jpeg gif svg bmp heic mp4 mov \
    py pyc ipynb c cc cpp h hpp java class jar js ts rs go cs m sh bat o exe dll so";

/// Words that anyone may give a file or a folder, with or without a number after them.
const COMMON_WORDS: &str = "lab hw homework assignment task submission submissions hand in handin \
    layout placement placed placemat out output result results solution answer final best new old \
    copy try attempt v version my of the here is link links report readme notes screenshot image \
    img main makefile src code build bin test tests data input netlist docs";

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

/// Who some words name, once the common ones and the lab's title are left out.
pub fn person_in<'a>(words: impl IntoIterator<Item = &'a str>, title: &str) -> Person {
    let mut words = Vec::from_iter(words.into_iter().filter(|word| !words_of(word).is_empty()));
    let title = words_of(title);
    let plain = Vec::from_iter(words.iter().map(|word| words_of(word).concat()));
    if let Some(start) = plain.windows(title.len().max(1)).position(|run| run == title) {
        words.drain(start..start + title.len());
    }
    Person::of_words(words.into_iter().filter(|word| !is_common(word)))
}

/// Who a file is named after, as in `Lab-1-Ada-Lovelace.placemat` or `report - Ada Lovelace (1).pdf`.
pub fn person_of_file(name: &str, title: &str) -> Person {
    person_in(stem(name).split([' ', '_', '-', '(', ')', ',']), title)
}

/// Who a student's folder or zip is named after. A name such as `07` is kept as it is.
pub fn person_of_folder(name: &str, title: &str) -> Person {
    let name = if is_zip(name) { stem(name) } else { name };
    let mut person = person_of_file(&format!("{name}.zip"), title);
    if person.is_unknown() {
        name.clone_into(&mut person.name);
    } else if person.id.is_empty() && words_of(&person.name) == words_of(name) {
        // Nothing was left out, so its own hyphens and commas may stay.
        person.name = name.replace('_', " ");
    }
    person.tidied()
}

fn stem(name: &str) -> &str {
    name.rsplit_once('.').map_or(name, |(stem, _)| stem)
}
