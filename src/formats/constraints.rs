//! The `fixed` and `outline` lines, which any netlist may have.

use super::SourceMap;
use super::text::{Fault, LineCounter, Log, Names, quoted, shown};
use crate::model::{Circuit, Orientation, Placement, Point, Region, Units, limits};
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

pub fn read_orientation(word: &str, log: &mut Log) -> Option<Orientation> {
    let orientation = Orientation::named(word);
    if orientation.is_none() {
        log.error(word, || {
            Fault::new(format!("{} is not an orientation", shown(word)))
                .fix("write N, S, E, W, FN, FS, FE or FW")
        });
    }
    orientation
}

/// The constraints read so far, each with the word that gave it.
#[derive(Default)]
pub struct Constraints<'a> {
    fixed: Vec<(&'a str, Placement)>,
    outline: Option<(&'a str, Region)>,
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

    pub fn apply(self, circuit: &mut Circuit, names: &Names, log: &mut Log, map: &mut SourceMap) {
        if let Some((_, region)) = self.outline {
            circuit.region = region;
        }
        let mut fixed_by = vec![None; circuit.gates().len()];
        let mut counter = LineCounter::new(&log.document.text);
        for (name, placement) in self.fixed {
            let Some(gate) = names.require(name, "gate", log) else { continue };
            map.fixes.insert(gate, counter.line_of(name));
            // A pad is a point, so turning it changes nothing.
            let is_pad = circuit.gate(gate).is_pad();
            let placement = if is_pad { Placement::upright(placement.position) } else { placement };
            let earlier = circuit.gate_mut(gate).fixed.replace(placement);
            if let Some(first) = fixed_by[gate.index()].replace(name)
                && earlier != Some(placement)
            {
                log.repeated(name, first, || format!("the position of {}", shown(name)));
            }
        }
    }

    /// The same, for a reader that has kept no [`Names`].
    pub fn apply_by_name(self, circuit: &mut Circuit, log: &mut Log, map: &mut SourceMap) {
        if !self.is_empty() {
            let named = circuit.clone();
            self.apply(circuit, &Names::of(&named), log, map);
        }
    }

    fn read_fixed(&mut self, words: &[&'a str], log: &mut Log) -> Option<()> {
        let (name, [x, y], orientation) = fixed_fields(words, log)?;
        let position = anchor(x, y, log)?;
        let orientation = read_orientation(orientation.unwrap_or("N"), log)?;
        self.fix(name, Placement { position, orientation }, log);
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
        let region = Region::within(width, height);
        let (first, earlier) = self.outline.get_or_insert((words[0], region.clone()));
        if *earlier != region {
            log.repeated(words[0], first, || "the outline".to_owned());
        }
        Some(())
    }
}

/// The name, the coordinates and any orientation of a `fixed` line.
pub fn fixed_fields<'a>(
    words: &[&'a str],
    log: &mut Log,
) -> Option<(&'a str, [&'a str; 2], Option<&'a str>)> {
    let (&[_, name, x, y] | &[_, name, x, y, _]) = words else {
        let form = "fixed NAME X Y, and then E if it is turned";
        log.malformed(words, "a fixed line takes a name and two coordinates", form);
        return None;
    };
    Some((name, [x, y], words.get(4).copied()))
}

/// The position of something fixed.
pub fn anchor(x: &str, y: &str, log: &mut Log) -> Option<Point> {
    let [x, y] =
        [x, y].map(|word| log.whole(word, "a coordinate", -limits::ANCHOR..=limits::ANCHOR));
    Some(Point::new(x?, y?))
}

/// Such as `g1 4 0`, with ` E` after it for a turned gate.
pub fn placed(name: &str, placement: Placement, units: Units) -> String {
    let [x, y] = [placement.position.x, placement.position.y].map(|at| units.coordinate(at));
    match placement.orientation {
        Orientation::N => format!("{} {x} {y}", quoted(name)),
        other => format!("{} {x} {y} {}", quoted(name), other.name()),
    }
}

pub fn fixed_line(name: &str, placement: Placement, units: Units) -> String {
    format!("{FIXED} {}", placed(name, placement, units))
}

pub fn write_fixed_gates(circuit: &Circuit, out: &mut String) -> std::fmt::Result {
    let mut lines = circuit
        .gates()
        .iter()
        .filter_map(|gate| Some(fixed_line(&gate.name, gate.fixed?, circuit.units)));
    lines.try_for_each(|line| writeln!(out, "{line}"))
}

pub fn write_outline(circuit: &Circuit, out: &mut String) -> std::fmt::Result {
    let Some((width, height)) = circuit.region.sides() else { return Ok(()) };
    let sides =
        [width].into_iter().chain(height).map(|side| format!(" {}", circuit.units.length(side)));
    writeln!(out, "{OUTLINE}{}", sides.collect::<String>())
}
