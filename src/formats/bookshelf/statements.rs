//! Reads each line of a floorplan's files on its own.

use crate::formats::constraints::{self, Constraints, anchor};
use crate::formats::text::{Dialect, Fault, Lines, Log, Names, is_any, is_number, shown};
use crate::model::{PinDirection, Point, Rect, Size, limits};

const BLOCK_FORM: &str = "NAME hardrectilinear 4 (0, 0) (0, H) (W, H) (W, 0)";
const HARD: &str = "hardrectilinear";
const SOFT: &str = "softrectangular";
const DIRECTIONS: [(&str, PinDirection); 3] =
    [("I", PinDirection::Input), ("O", PinDirection::Output), ("B", PinDirection::Bidirectional)];

/// What a line such as `NumNets : 885` counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Counted {
    Blocks,
    Pads,
    Nets,
    Pins,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Header {
    Count(Counted),
    /// The count of a course's `.block` file, whose blocks are written `NAME WIDTH HEIGHT`.
    SizedBlocks,
    SoftBlocks,
    Net,
    Rows,
    Index,
}

const HEADERS: [(&str, Header); 12] = [
    ("NetDegree", Header::Net),
    ("NumHardRectilinearBlocks", Header::Count(Counted::Blocks)),
    ("NumTerminals", Header::Count(Counted::Pads)),
    ("NumNets", Header::Count(Counted::Nets)),
    ("NumPins", Header::Count(Counted::Pins)),
    ("NumBlocks", Header::SizedBlocks),
    ("NumSoftRectangularBlocks", Header::SoftBlocks),
    ("NumNodes", Header::Rows),
    ("NumRows", Header::Rows),
    ("CoreRow", Header::Rows),
    ("RowBasedPlacement", Header::Rows),
    ("BlockPacking", Header::Index),
];

fn header(word: &str) -> Option<Header> {
    HEADERS.iter().find(|(name, _)| word.eq_ignore_ascii_case(name)).map(|known| known.1)
}

/// Such as `UCLA pl 1.0`.
pub fn is_banner(words: &[&str]) -> bool {
    matches!(words, [school, kind, _] if is_any(school, &["UCLA", "UCSC"]) && !is_number(kind))
}

/// Whether a line, split as a plain one, is one that no other format has.
pub fn is_telltale(words: &[&str]) -> bool {
    let (key, has_colon) =
        words[0].split_once(':').map_or((words[0], false), |(key, _)| (key, true));
    let has_colon = has_colon || words.get(1).is_some_and(|word| word.starts_with(':'));
    is_banner(words)
        || (header(key).is_some() && has_colon)
        || words.get(1).is_some_and(|kind| is_any(kind, &[HARD, SOFT]))
        || matches!(words, [_, x, y, ":", _, ..] if is_number(x) && is_number(y))
}

/// A line of a `.pl` file.
pub struct Position<'a> {
    pub name: &'a str,
    pub coordinates: [&'a str; 2],
    pub orientation: Option<&'a str>,
    pub is_fixed: bool,
}

pub struct NetLine<'a> {
    pub degree: &'a str,
    /// Where its pins start among those of all nets.
    pub first_pin: usize,
}

pub struct PinLine<'a> {
    pub name: &'a str,
    pub direction: PinDirection,
    pub offset: Option<[&'a str; 2]>,
}

#[derive(Default)]
pub struct Statements<'a> {
    pub names: Names<'a>,
    /// For each name, its size, which is 0 x 0 for a pad.
    pub sizes: Vec<Size>,
    pub positions: Vec<Position<'a>>,
    pub nets: Vec<NetLine<'a>>,
    pub pins: Vec<PinLine<'a>>,
    pub counts: Vec<(Counted, &'a str)>,
    pub constraints: Constraints<'a>,
    section: Section,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Section {
    #[default]
    Other,
    /// In a course's `.block` file, with this many of its blocks still to come.
    SizedBlocks(i64),
    Net,
}

pub fn read<'a>(log: &mut Log<'a>) -> Option<Statements<'a>> {
    let mut statements = Statements::default();
    let mut lines = Lines::new(&log.document.text, Dialect::Bookshelf);
    while let Some(words) = lines.next_line() {
        if let Some(fault) = unsupported(words) {
            log.error(log.document.span(words), || fault);
            return None;
        }
        statements.read(words, log);
        if log.is_past_limit() {
            return None;
        }
    }
    Some(statements)
}

fn unsupported(words: &[&str]) -> Option<Fault> {
    let second_is = |kinds: &[&str]| words.get(1).is_some_and(|word| is_any(word, kinds));
    let key = header(words[0]);
    let (problem, fix) = if second_is(&[SOFT]) {
        ("soft blocks are not supported", "give each block a fixed size, as hardrectilinear")
    } else if key == Some(Header::Rows) || (is_banner(words) && second_is(&["scl", "nodes"])) {
        (
            "row-based designs (.nodes and .scl) are not supported",
            "give a floorplan of hard blocks: .blocks, .nets and .pl",
        )
    } else if is_banner(words) && second_is(&["wts"]) {
        ("weights (.wts) are not supported", "leave this file out")
    } else if key == Some(Header::Index) {
        ("an .aux file only names the others", "give the .blocks, .nets and .pl files themselves")
    } else {
        return None;
    };
    Some(Fault::new(problem).fix(fix))
}

impl<'a> Statements<'a> {
    fn read(&mut self, words: &[&'a str], log: &mut Log) {
        let section = std::mem::take(&mut self.section);
        match *words {
            _ if is_banner(words) => {}
            [key, ..] if header(key).is_some() => self.read_header(words, section, log),
            _ if constraints::is_statement(words) => {
                self.section = section;
                self.constraints.read(words, log);
            }
            [name, kind, ..] if is_any(kind, &[HARD]) => {
                let size = read_corners(words, log);
                self.declare(name, size.unwrap_or(Size::new(1, 1)), log);
            }
            [name, kind, ref rest @ ..] if is_any(kind, &["terminal", "terminal_NI"]) => {
                self.section = section;
                self.declare(name, Size::default(), log);
                match *rest {
                    [] => {}
                    [x, y] => self.read_position(&[name, x, y], log),
                    _ => log.malformed(
                        words,
                        "a pad takes no numbers, or two",
                        "NAME terminal, or NAME terminal X Y",
                    ),
                }
            }
            [name, a, b, ..] if is_number(a) && is_number(b) => match section {
                Section::SizedBlocks(left)
                    if words.len() == 3
                        && (left > 0 || self.names.find_exactly(name).is_none()) =>
                {
                    self.section = Section::SizedBlocks(left - 1);
                    let [width, height] = [a, b].map(|side| {
                        log.whole(side, "a block's side", 1..=limits::SIDE).unwrap_or(1)
                    });
                    self.declare(name, Size::new(width, height), log);
                }
                _ => self.read_position(words, log),
            },
            _ if section == Section::Net => {
                self.section = section;
                self.read_pin(words, log);
            }
            _ if self.counts.is_empty() && self.sizes.is_empty() && self.positions.is_empty() => {
                log.skip_title(words)
            }
            _ => {
                self.section = section;
                let form = format!(
                    "a block as {BLOCK_FORM}, a pad as NAME terminal, or a position as NAME X Y"
                );
                log.malformed(words, "this is not a line of a floorplan", &form);
            }
        }
    }

    fn read_header(&mut self, words: &[&'a str], section: Section, log: &mut Log) {
        let key = header(words[0]);
        let count = match *words {
            [_, count] => count,
            // A net may have a name.
            [_, count, _] if key == Some(Header::Net) => count,
            _ => {
                return log.malformed(
                    words,
                    "this line takes one count",
                    &format!("{} : COUNT", words[0]),
                );
            }
        };
        let value = log.whole(count, "a count", 0..=limits::PINS as i64);
        if self.nets.len().max(self.counts.len()) == limits::PINS {
            return log.past_limit(count, limits::PINS, "nets");
        }
        match key {
            Some(Header::Net) => {
                self.nets.push(NetLine { degree: count, first_pin: self.pins.len() });
                self.section = Section::Net;
            }
            Some(Header::SizedBlocks) => {
                self.counts.push((Counted::Blocks, count));
                self.section = Section::SizedBlocks(value.unwrap_or(0));
            }
            Some(Header::Count(counted)) => {
                self.counts.push((counted, count));
                self.section = if counted == Counted::Pads { section } else { Section::Other };
            }
            _ => {}
        }
    }

    fn declare(&mut self, name: &'a str, size: Size, log: &mut Log) {
        if self.names.declare(name, log).is_some() {
            self.sizes.push(size);
        }
    }

    fn read_position(&mut self, words: &[&'a str], log: &mut Log) {
        let is_fixed = words.len() > 3 && is_any(words[words.len() - 1], &["/FIXED", "/FIXED_NI"]);
        match words[..words.len() - usize::from(is_fixed)] {
            [name, ..] if self.positions.len() == limits::GATES => {
                log.past_limit(name, limits::GATES, "positions")
            }
            [name, x, y, ref rest @ ..] if rest.len() < 2 => {
                let orientation = rest.first().copied();
                self.positions.push(Position { name, coordinates: [x, y], orientation, is_fixed });
            }
            _ => log.malformed(words, "this position has too many fields", "NAME X Y : N"),
        }
    }

    fn read_pin(&mut self, words: &[&'a str], log: &mut Log) {
        let stated =
            DIRECTIONS.iter().find(|(name, _)| words.len() > 1 && is_any(words[1], &[name]));
        let direction = stated.map_or(PinDirection::Bidirectional, |known| known.1);
        let offset = match words[1 + usize::from(stated.is_some())..] {
            [] => None,
            [x, y] => Some([x, y]),
            _ => {
                log.malformed(words, "this is not a pin of a net", "NAME, or NAME B : %X %Y");
                None
            }
        };
        match self.pins.len() < limits::PINS {
            true => self.pins.push(PinLine { name: words[0], direction, offset }),
            false => log.past_limit(words[0], limits::PINS, "pins"),
        }
    }
}

/// The size of a block that is given by its four corners.
fn read_corners(words: &[&str], log: &mut Log) -> Option<Size> {
    const CORNERS: usize = 4;
    let numbers = words.get(3..).unwrap_or_default();
    if numbers.len() < 2 * CORNERS || numbers.len() % 2 == 1 {
        log.malformed(words, "a block needs four corners, each with an x and a y", BLOCK_FORM);
        return None;
    }
    let corners: Vec<Point> =
        numbers.chunks(2).map(|pair| anchor(pair[0], pair[1], log)).collect::<Option<_>>()?;
    let rect = Rect::around(corners.iter().copied())?;
    let is_rectangle = [rect.left, rect.right]
        .into_iter()
        .all(|x| [rect.bottom, rect.top].into_iter().all(|y| corners.contains(&Point::new(x, y))));
    let Size { width, height } = rect.size();
    let count =
        log.whole(words[2], "the number of corners", CORNERS as i64..=limits::PINS as i64)?;
    let problem = if !is_rectangle || corners.len() != CORNERS || count != CORNERS as i64 {
        "is not a rectangle, and other shapes are not supported".to_owned()
    } else if width.min(height) < 1 || width.max(height) > limits::SIDE {
        format!("is {width} x {height}, but each side must be from 1 to {}", limits::SIDE)
    } else {
        return Some(rect.size());
    };
    log.malformed(&words[2..], &format!("{} {problem}", shown(words[0])), BLOCK_FORM);
    None
}
