//! The `fixed` and `outline` lines, which any netlist may have.

use super::text::{Fault, Log, Names, quoted, shown};
use crate::model::{Circuit, Outline, Placement, Point, limits};
use std::fmt::Write;

const FIXED: &str = "fixed";
const OUTLINE: &str = "outline";

pub fn is_keyword(word: &str) -> bool {
    is_fixed(word) || word.trim_end_matches(':').eq_ignore_ascii_case(OUTLINE)
}

/// Whether a line is meant as a constraint. A title may start with the same word, but has no number.
pub fn is_statement(words: &[&str]) -> bool {
    is_keyword(words[0])
        && words[1..].iter().any(|word| word.contains(|c: char| c.is_ascii_digit()))
}

pub fn is_fixed(word: &str) -> bool {
    word.eq_ignore_ascii_case(FIXED)
}

/// Whether an orientation, as Bookshelf writes them, is a quarter turn. Only two are supported.
pub fn is_turned(word: &str) -> Option<bool> {
    match word {
        "N" | "n" => Some(false),
        "E" | "e" => Some(true),
        _ => None,
    }
}

/// The constraints read so far, each with the word that gave it.
#[derive(Default)]
pub struct Constraints<'a> {
    fixed: Vec<(&'a str, Placement)>,
    outline: Option<(&'a str, Outline)>,
}

impl<'a> Constraints<'a> {
    /// Reads a statement that starts with one of the keywords.
    pub fn read(&mut self, words: &[&'a str], log: &mut Log) {
        if is_fixed(words[0]) {
            self.read_fixed(words, log);
        } else {
            self.read_outline(words, log);
        }
    }

    pub fn is_empty(&self) -> bool {
        self.fixed.is_empty() && self.outline.is_none()
    }

    pub fn fix(&mut self, name: &'a str, placement: Placement, log: &mut Log) {
        match self.fixed.len() < limits::GATES {
            true => self.fixed.push((name, placement)),
            false => log.past_limit(name, limits::GATES, "fixed gates"),
        }
    }

    pub fn apply(self, circuit: &mut Circuit, names: &Names, log: &mut Log) {
        circuit.outline = self.outline.map(|(_, outline)| outline).or(circuit.outline);
        let mut fixed_by = vec![None; circuit.gates().len()];
        for (name, placement) in self.fixed {
            let Some(gate) = names.require(name, "gate", log) else { continue };
            // A pad is a point, so turning it changes nothing.
            let turned = placement.turned && !circuit.gate(gate).is_pad();
            let placement = Placement { turned, ..placement };
            let earlier = circuit.gate_mut(gate).fixed.replace(placement);
            if let Some(first) = fixed_by[gate.index()].replace(name)
                && earlier != Some(placement)
            {
                log.repeated(name, first, || format!("the position of {}", shown(name)));
            }
        }
    }

    fn read_fixed(&mut self, words: &[&'a str], log: &mut Log) -> Option<()> {
        let (&[_, name, x, y] | &[_, name, x, y, _]) = words else {
            let form = "fixed NAME X Y, and then E if it is turned";
            log.malformed(words, "a fixed line takes a name and two coordinates", form);
            return None;
        };
        let position = anchor(x, y, log)?;
        let Some(turned) = words.get(4).map_or(Some(false), |word| is_turned(word)) else {
            log.error(words[4], || unsupported_orientation(words[4]));
            return None;
        };
        self.fix(name, Placement { position, turned }, log);
        Some(())
    }

    fn read_outline(&mut self, words: &[&'a str], log: &mut Log) -> Option<()> {
        if !(2..=3).contains(&words.len()) {
            let form = "outline WIDTH HEIGHT, or outline WIDTH for a strip";
            log.malformed(words, "an outline takes one or two numbers", form);
            return None;
        }
        let mut side = |word| log.whole(word, "a side of the outline", 1..=limits::ANCHOR);
        let width = side(words[1])?;
        let height = if let Some(word) = words.get(2) { Some(side(word)?) } else { None };
        let outline = Outline { width, height };
        let &mut (first, earlier) = self.outline.get_or_insert((words[0], outline));
        if earlier != outline {
            log.repeated(words[0], first, || "the outline".to_owned());
        }
        Some(())
    }
}

/// The position of something fixed.
pub fn anchor(x: &str, y: &str, log: &mut Log) -> Option<Point> {
    let [x, y] =
        [x, y].map(|word| log.whole(word, "a coordinate", -limits::ANCHOR..=limits::ANCHOR));
    Some(Point::new(x?, y?))
}

pub fn unsupported_orientation(word: &str) -> Fault {
    Fault::new(format!("the orientation {} is not supported", shown(word)))
        .fix("write N for upright, or E for turned clockwise by 90 degrees")
}

/// Such as `g1 4 0`, with ` E` after it for a turned gate.
pub fn placed(name: &str, placement: Placement) -> String {
    let Point { x, y } = placement.position;
    format!("{} {x} {y}{}", quoted(name), if placement.turned { " E" } else { "" })
}

pub fn fixed_line(name: &str, placement: Placement) -> String {
    format!("{FIXED} {}", placed(name, placement))
}

pub fn write_fixed_gates(circuit: &Circuit, out: &mut String) -> std::fmt::Result {
    let mut lines =
        circuit.gates().iter().filter_map(|gate| Some(fixed_line(&gate.name, gate.fixed?)));
    lines.try_for_each(|line| writeln!(out, "{line}"))
}

pub fn write_outline(circuit: &Circuit, out: &mut String) -> std::fmt::Result {
    match circuit.outline {
        Some(Outline { width, height: Some(height) }) => {
            writeln!(out, "{OUTLINE} {width} {height}")
        }
        Some(Outline { width, height: None }) => writeln!(out, "{OUTLINE} {width}"),
        None => Ok(()),
    }
}
