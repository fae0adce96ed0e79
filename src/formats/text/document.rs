//! One or more files as a single text.
//!
//! Readers see the joined text, and where each file starts. A comment keeps that in the text that a
//! link holds.

use super::encoding;
use super::words::{MAX_WORDS_ON_A_LINE, has_overlong_line};
use crate::formats::{Diagnostic, Diagnostics, Severity};
use crate::model::limits;
use std::borrow::Cow;

/// A file's contents, with the name that diagnostics call it by.
#[derive(Clone, Copy, Debug)]
pub struct Source<'a> {
    pub name: &'a str,
    pub bytes: &'a [u8],
}

impl<'a> Source<'a> {
    pub fn new(name: &'a str, bytes: &'a (impl AsRef<[u8]> + ?Sized)) -> Self {
        Self { name, bytes: bytes.as_ref() }
    }
}

/// In a text that is joined from several files, this comment stands for the start of the next.
pub const NEXT_FILE: &str = "# next file\n";

pub struct Document<'a> {
    pub text: Cow<'a, str>,
    /// Each file's name, and where it starts in the text. There is at least one.
    pub files: Vec<(&'a str, usize)>,
    /// For each file that is not Unicode, where its first Windows-1252 character is.
    pub guesses: Vec<usize>,
}

impl<'a> Document<'a> {
    pub fn new(sources: &[Source<'a>]) -> Result<Self, Diagnostics> {
        let mut document = Self { text: "".into(), files: Vec::new(), guesses: Vec::new() };
        let mut size = 0;
        for source in sources {
            let refuse = |message: String, fix: &str| Diagnostic {
                fix: Some(fix.to_owned()),
                ..Diagnostic::new(Severity::Error, source.name, message)
            };
            size += source.bytes.len();
            if size > limits::FILE_BYTES {
                let message =
                    format!("the input is past the limit of {} MB", limits::FILE_BYTES >> 20);
                return Err(refuse(message, "split the design").into());
            }
            let decoded = encoding::decode(source.bytes).map_err(|kind| {
                refuse(format!("this is {kind}, not plain text"), "save it as plain text or CSV")
            })?;
            if has_overlong_line(&decoded.text) {
                let message = format!("a line is past the limit of {MAX_WORDS_ON_A_LINE} words");
                return Err(refuse(message, "split the design").into());
            }
            let start = document.append(decoded.text);
            document.files.push((source.name, start));
            document.guesses.extend(decoded.first_guess.map(|offset| start + offset));
        }
        if document.files.is_empty() {
            document.files.push(("input", 0));
        }
        Ok(document)
    }

    /// Where a word of the text starts.
    pub fn offset_of(&self, word: &str) -> usize {
        word.as_ptr().addr() - self.text.as_ptr().addr()
    }

    /// The text from the start of one word to the end of a later one.
    pub fn span(&self, words: &[&str]) -> &str {
        let (first, last) = (words[0], words[words.len() - 1]);
        &self.text[self.offset_of(first)..self.offset_of(last) + last.len()]
    }

    /// The text of each file.
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        let ends = self.files.iter().skip(1).map(|file| file.1).chain([self.text.len()]);
        self.files.iter().zip(ends).map(|(&(_, start), end)| &self.text[start..end])
    }

    pub fn has_file_ending(&self, ending: &str) -> bool {
        self.files.iter().any(|(name, _)| name.to_ascii_lowercase().ends_with(ending))
    }

    fn append(&mut self, text: Cow<'a, str>) -> usize {
        if self.text.is_empty() {
            self.text = text;
            return 0;
        }
        let joined = self.text.to_mut();
        if !joined.ends_with('\n') {
            joined.push('\n');
        }
        let start = joined.len();
        joined.push_str(&text);
        start
    }
}

/// Tells a reader when it comes to a new file, so that no statement runs on from the one before.
pub struct FileStarts<'a> {
    document: &'a Document<'a>,
    /// Those still to come, from the last back.
    offsets: Vec<usize>,
}

impl<'a> FileStarts<'a> {
    pub fn new(document: &'a Document<'a>) -> Self {
        let marks = document.text.match_indices(NEXT_FILE.trim_end()).map(|(offset, _)| offset);
        let mut offsets = Vec::from_iter(document.files.iter().map(|file| file.1).chain(marks));
        offsets.sort_unstable();
        offsets.reverse();
        Self { document, offsets }
    }

    /// Whether the line of this word is the first of a file. Lines must be asked about in order.
    pub fn is_at(&mut self, word: &str) -> bool {
        let (offset, before) = (self.document.offset_of(word), self.offsets.len());
        while self.offsets.pop_if(|start| *start <= offset).is_some() {}
        self.offsets.len() < before
    }
}

/// Gives the line of a word, in time linear in its distance from the word before.
pub struct LineCounter<'a> {
    text: &'a str,
    offset: usize,
    line: u32,
}

impl<'a> LineCounter<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, offset: 0, line: 1 }
    }

    pub fn line_of(&mut self, word: &str) -> u32 {
        self.line_at(word.as_ptr().addr() - self.text.as_ptr().addr())
    }

    pub fn line_at(&mut self, offset: usize) -> u32 {
        let bytes = self.text.as_bytes();
        let ends_line = |&at: &usize| {
            bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'))
        };
        let between = (self.offset.min(offset)..self.offset.max(offset)).filter(ends_line).count();
        match offset >= self.offset {
            true => self.line += between as u32,
            false => self.line -= between as u32,
        }
        self.offset = offset;
        self.line
    }
}
