//! The cell library: a size, pins and a delay for each logic function and fan-in.
//!
//! The figures are of no real process. They keep the usual order: an inverter is the smallest and
//! fastest, NAND beats NOR, both beat AND and OR, and XOR and the flip-flop are the largest.

use crate::model::{Figure, Gate, GateKind, PinDirection, Point, Size, limits};

/// The delay of one unit of wire.
pub const WIRE_DELAY: i64 = 1;

#[derive(Debug, PartialEq, Eq)]
pub struct GateType {
    pub function: &'static str,
    pub max_inputs: usize,
    width: i64,
    /// With one input, and for each further one.
    delays: [i64; 2],
}

const MANY: usize = limits::SIDE as usize - 1;

pub const INPUT: GateType = GateType { function: "INPUT", max_inputs: 0, width: 2, delays: [0, 0] };
const DFF: GateType = GateType { function: "DFF", max_inputs: 1, width: 8, delays: [20, 0] };

pub static GATE_TYPES: [GateType; 9] = [
    GateType { function: "NOT", max_inputs: 1, width: 2, delays: [5, 0] },
    GateType { function: "BUFF", max_inputs: 1, width: 3, delays: [8, 0] },
    GateType { function: "NAND", max_inputs: MANY, width: 3, delays: [5, 2] },
    GateType { function: "NOR", max_inputs: MANY, width: 3, delays: [5, 3] },
    GateType { function: "AND", max_inputs: MANY, width: 4, delays: [9, 2] },
    GateType { function: "OR", max_inputs: MANY, width: 4, delays: [9, 3] },
    GateType { function: "XOR", max_inputs: MANY, width: 5, delays: [8, 6] },
    GateType { function: "XNOR", max_inputs: MANY, width: 5, delays: [8, 6] },
    DFF,
];

const ALIASES: [(&str, &str); 3] = [("BUF", "BUFF"), ("BUFFER", "BUFF"), ("INV", "NOT")];

impl GateType {
    pub fn named(word: &str) -> Option<&'static Self> {
        let alias = ALIASES.iter().find(|(alias, _)| word.eq_ignore_ascii_case(alias));
        let word = alias.map_or(word, |(_, function)| function);
        GATE_TYPES.iter().find(|kind| word.eq_ignore_ascii_case(kind.function))
    }

    /// The gate and its pins: inputs up the left edge, then `outputs` (at most two) on the right.
    pub fn build(
        &self,
        name: String,
        fan_in: usize,
        outputs: usize,
    ) -> (Gate, Vec<(Point, PinDirection)>) {
        // Paths start at an unwired pin: an input's only one, or a flip-flop's clock.
        let inputs = fan_in as i64 + i64::from([&INPUT, &DFF].contains(&self));
        let size = Size::new(self.width, inputs + 1);
        let gate = Gate {
            delay: Figure::whole(self.delays[0] + self.delays[1] * (inputs - 1)),
            function: Some(self.function),
            kind: if *self == DFF { GateKind::Register } else { GateKind::Combinational },
            ..Gate::new(name, size)
        };
        let is_clock = |y| *self == DFF && y == inputs;
        let left = (1..=inputs).map(|y| {
            (Point::new(0, y), if is_clock(y) { PinDirection::Clock } else { PinDirection::Input })
        });
        let right = (size.height / 2..)
            .take(outputs)
            .map(|y| (Point::new(size.width, y), PinDirection::Output));
        (gate, left.chain(right).collect())
    }
}
