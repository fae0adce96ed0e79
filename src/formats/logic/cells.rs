//! The cell library: a size, pins and a delay for each logic function and fan-in.
//!
//! The figures are of no real process. They keep the usual order: an inverter is the smallest and
//! fastest, NAND beats NOR, both beat AND and OR, and XOR and the flip-flop are the largest.

use crate::model::{Figure, Gate, Point, Size, limits};

/// The delay of one unit of wire.
pub const WIRE_DELAY: i64 = 1;

#[derive(Debug, PartialEq, Eq)]
pub struct Cell {
    pub function: &'static str,
    pub most_inputs: usize,
    width: i64,
    /// With one input, and for each further one.
    delays: [i64; 2],
}

const MANY: usize = limits::SIDE as usize - 1;

pub const INPUT: Cell = Cell { function: "INPUT", most_inputs: 0, width: 2, delays: [0, 0] };
const DFF: Cell = Cell { function: "DFF", most_inputs: 1, width: 8, delays: [20, 0] };

pub static CELLS: [Cell; 9] = [
    Cell { function: "NOT", most_inputs: 1, width: 2, delays: [5, 0] },
    Cell { function: "BUFF", most_inputs: 1, width: 3, delays: [8, 0] },
    Cell { function: "NAND", most_inputs: MANY, width: 3, delays: [5, 2] },
    Cell { function: "NOR", most_inputs: MANY, width: 3, delays: [5, 3] },
    Cell { function: "AND", most_inputs: MANY, width: 4, delays: [9, 2] },
    Cell { function: "OR", most_inputs: MANY, width: 4, delays: [9, 3] },
    Cell { function: "XOR", most_inputs: MANY, width: 5, delays: [8, 6] },
    Cell { function: "XNOR", most_inputs: MANY, width: 5, delays: [8, 6] },
    DFF,
];

const ALIASES: [(&str, &str); 3] = [("BUF", "BUFF"), ("BUFFER", "BUFF"), ("INV", "NOT")];

impl Cell {
    pub fn named(word: &str) -> Option<&'static Self> {
        let alias = ALIASES.iter().find(|(alias, _)| word.eq_ignore_ascii_case(alias));
        let word = alias.map_or(word, |(_, function)| function);
        CELLS.iter().find(|cell| word.eq_ignore_ascii_case(cell.function))
    }

    /// The gate and its pins: inputs up the left edge, then `outputs` (at most two) on the right.
    pub fn build(&self, name: String, fan_in: usize, outputs: usize) -> (Gate, Vec<Point>) {
        // Paths start at an unwired pin: an input's only one, or a flip-flop's clock.
        let inputs = fan_in as i64 + i64::from([&INPUT, &DFF].contains(&self));
        let size = Size::new(self.width, inputs + 1);
        let gate = Gate {
            delay: Figure::whole(self.delays[0] + self.delays[1] * (inputs - 1)),
            function: Some(self.function),
            is_register: *self == DFF,
            ..Gate::new(name, size)
        };
        let left = (1..=inputs).map(|y| Point::new(0, y));
        let right = (size.height / 2..).take(outputs).map(|y| Point::new(size.width, y));
        (gate, left.chain(right).collect())
    }
}
