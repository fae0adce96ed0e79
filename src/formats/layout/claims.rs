//! The figures that a layout states about itself, under the labels that programs give them.

use super::Reader;
use crate::formats::course::split_pin;
use crate::formats::text::{Fault, Number, is_number, unescaped};
use crate::model::{Figure, Region, limits};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Claims {
    /// Width and height.
    pub bounding_box: Option<[Figure; 2]>,
    pub area: Option<Figure>,
    pub wire_length: Option<Figure>,
    pub delay: Option<Figure>,
    /// The names along the critical path, of pins or of gates.
    pub path: Option<Vec<String>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Label {
    BoundingBox,
    Area,
    WireLength,
    Delay,
    Path,
}

/// In lower case, with only their letters.
const LABELS: [(&str, Label); 14] = [
    ("boundingbox", Label::BoundingBox),
    ("area", Label::Area),
    ("boundingboxarea", Label::Area),
    ("wirelength", Label::WireLength),
    ("totalwirelength", Label::WireLength),
    ("finalwirelength", Label::WireLength),
    ("finaltotalwirelength", Label::WireLength),
    ("hpwl", Label::WireLength),
    ("criticalpathdelay", Label::Delay),
    ("criticaldelay", Label::Delay),
    ("totaldelay", Label::Delay),
    ("criticalpath", Label::Path),
    ("criticalpathfound", Label::Path),
    ("criticalpathis", Label::Path),
];
const MAX_WORDS_IN_A_LABEL: usize = 4;
const ARROWS: [&str; 3] = ["-->", "->", "→"];

/// The longest label that the words start with, and how many words it has.
pub fn label(words: &[&str]) -> Option<(Label, usize)> {
    let is_wordy =
        |word: &&&str| word.bytes().all(|byte| byte.is_ascii_alphabetic() || b"_-".contains(&byte));
    let (mut letters, mut found) = (String::new(), None);
    for (count, word) in (1..=MAX_WORDS_IN_A_LABEL).zip(words.iter().take_while(is_wordy)) {
        letters
            .extend(word.chars().filter(char::is_ascii_alphabetic).map(|c| c.to_ascii_lowercase()));
        found =
            LABELS.iter().find(|known| known.0 == letters).map(|known| (known.1, count)).or(found);
    }
    found
}

impl Reader<'_> {
    /// Reads the claim that the words start with, if they do, and says how many of them it took.
    pub(super) fn read_claim(&mut self, words: &[&str]) -> Option<usize> {
        let (label, start) = label(words)?;
        let rest = &words[start..];
        let figure = |at: usize| Some(Number::parse(rest.get(at)?)?.value);
        let earlier = self.file.claims.figures();
        let claims = &mut self.file.claims;
        let taken = match label {
            Label::Path => Some(self.read_path(rest)),
            Label::BoundingBox => {
                let second = if rest.get(1).is_some_and(|word| ["x", "X", "×"].contains(word)) {
                    2
                } else {
                    1
                };
                let sides = figure(0).zip(figure(second)).map(<[_; 2]>::from);
                claims.bounding_box = sides.or(claims.bounding_box);
                sides.map(|_| second + 1)
            }
            Label::Area => state(&mut claims.area, figure(0)),
            Label::WireLength => state(&mut claims.wire_length, figure(0)),
            Label::Delay => state(&mut claims.delay, figure(0)),
        };
        let is_keyword = start == 1 && words[0].contains('_');
        match taken {
            None if is_keyword => {
                let form = if label == Label::BoundingBox { "WIDTH HEIGHT" } else { "NUMBER" };
                self.log.malformed(
                    words,
                    "a figure is missing here",
                    &format!("{} {form}", words[0]),
                );
            }
            // Such as a column header that begins with "area".
            None => self.skip(words),
            Some(_) => self.note_change(earlier, words[0]),
        }
        Some(taken.map_or(words.len(), |taken| start + taken))
    }

    fn note_change(&mut self, earlier: [Option<Figure>; 5], word: &str) {
        let mut pairs = earlier.into_iter().zip(self.file.claims.figures());
        let is_changed = pairs.any(|(before, now)| before.is_some() && before != now);
        // A grid's full report states its total before placing too.
        if is_changed && !matches!(self.circuit.region, Region::Sites(_)) {
            self.log.warn("restated", word, || {
                Fault::new(
                    "this figure was stated before, with another value; the last one is checked",
                )
            });
        }
    }

    fn read_path(&mut self, words: &[&str]) -> usize {
        let ends_path = |&at: &usize| {
            let is_placed = || {
                words
                    .get(at + 1..at + 3)
                    .is_some_and(|pair| pair.iter().all(|word| is_number(word)))
            };
            (label(&words[at..]).is_some() && self.names.find(words[at]).is_none()) || is_placed()
        };
        let end = (0..words.len()).find(ends_path).unwrap_or(words.len());
        let mut names: Vec<&str> = words[..end].iter().copied().take(limits::PINS).collect();
        for arrow in ARROWS {
            let is_pin = |name: &str| {
                split_pin(name).is_some_and(|(gate, _)| self.names.find(gate).is_some())
            };
            let parts = names
                .into_iter()
                .flat_map(|name| name.splitn(if is_pin(name) { 1 } else { usize::MAX }, arrow));
            names = parts.filter(|name| !name.is_empty()).take(limits::PINS).collect();
        }
        self.file.claims.path =
            Some(names.into_iter().map(|name| unescaped(name).into_owned()).collect());
        end
    }
}

fn state(claim: &mut Option<Figure>, figure: Option<Figure>) -> Option<usize> {
    *claim = Some(figure?);
    Some(1)
}

impl Claims {
    fn figures(&self) -> [Option<Figure>; 5] {
        let side = |axis: usize| self.bounding_box.map(|sides| sides[axis]);
        [side(0), side(1), self.area, self.wire_length, self.delay]
    }
}
