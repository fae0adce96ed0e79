//! A circuit as its file gives it: gates, pins, wires and constraints.

use super::{Figure, GateId, PinId, Placement, Point, Rect, Size, limits};
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// The kind of file that a circuit came from. It sets the default objective and the output format.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Format {
    #[default]
    Pack,
    Wire,
    Timing,
    /// Gates of 1 x 1 in an outline of columns x rows. The first row of the file is the top one.
    Grid,
    /// ISCAS `.bench`.
    Logic,
    /// Bookshelf.
    Floorplan,
}

impl Format {
    pub fn has_delays(self) -> bool {
        matches!(self, Self::Timing | Self::Logic)
    }

    /// Whether the file lists whole nets, so that no net rule applies.
    pub fn lists_nets(self) -> bool {
        matches!(self, Self::Grid | Self::Floorplan)
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Gate {
    pub name: String,
    /// 0 x 0 for a pad, which is always fixed.
    pub size: Size,
    pub delay: Figure,
    /// The logic function, such as `NAND`, where the file names one.
    pub function: Option<&'static str>,
    /// A flip-flop: wires into it end paths, and its unwired clock pin starts them.
    pub is_register: bool,
    pub fixed: Option<Placement>,
}

impl Gate {
    pub fn new(name: impl Into<String>, size: Size) -> Self {
        Self { name: name.into(), size, ..Self::default() }
    }

    /// A pad is a fixed point. It takes no room, and counts in neither the box nor the outline.
    pub fn is_pad(&self) -> bool {
        self.size.area() == 0
    }

    pub fn rect(&self, placement: Placement) -> Rect {
        Rect::new(placement.position, self.size.turned_if(placement.turned))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pin {
    pub gate: GateId,
    /// From the gate's bottom-left corner.
    pub offset: Point,
    /// The same once the gate is turned. It is stored because Bookshelf rounds it its own way.
    pub turned_offset: Point,
}

impl Pin {
    pub fn offset_when(&self, turned: bool) -> Point {
        if turned { self.turned_offset } else { self.offset }
    }

    pub fn is_input(&self) -> bool {
        self.offset.x == 0
    }
}

/// A wire, with its ends in the order written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Wire {
    pub from: PinId,
    pub to: PinId,
}

/// A region at the origin that holds every gate. With no height it is a strip.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Outline {
    pub width: i64,
    pub height: Option<i64>,
}

impl Outline {
    pub fn rect(self) -> Rect {
        let height = self.height.unwrap_or(limits::COORDINATE);
        Rect::new(Point::default(), Size::new(self.width, height))
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Circuit {
    pub format: Format,
    /// A listed net is held as wires from its first pin, and has pins of its own.
    pub wires: Vec<Wire>,
    /// The delay of one unit of net length.
    pub wire_delay: Figure,
    pub outline: Option<Outline>,
    gates: Vec<Gate>,
    pins: Vec<Pin>,
    /// For each gate, where its run of `pins` ends.
    pin_ends: Vec<u32>,
}

impl Circuit {
    pub fn new(format: Format) -> Self {
        Self { format, ..Self::default() }
    }

    /// Adds a gate whose pins turn clockwise with it.
    pub fn add_gate(&mut self, gate: Gate, offsets: impl IntoIterator<Item = Point>) -> GateId {
        let width = gate.size.width;
        let both = offsets.into_iter().map(|at| [at, Point::new(at.y, width - at.x)]);
        self.add_gate_with_turned_pins(gate, both)
    }

    /// Adds a gate, given each pin's offset upright and turned.
    pub fn add_gate_with_turned_pins(
        &mut self,
        gate: Gate,
        offsets: impl IntoIterator<Item = [Point; 2]>,
    ) -> GateId {
        let id = GateId::new(self.gates.len());
        self.gates.push(gate);
        let pin = |[offset, turned_offset]: [Point; 2]| Pin { gate: id, offset, turned_offset };
        self.pins.extend(offsets.into_iter().map(pin));
        self.pin_ends.push(self.pins.len() as u32);
        id
    }

    pub fn gates(&self) -> &[Gate] {
        &self.gates
    }

    pub fn gate_ids(&self) -> impl ExactSizeIterator<Item = GateId> + Clone + use<> {
        (0..self.gates.len() as u32).map(GateId)
    }

    pub fn gate(&self, id: GateId) -> &Gate {
        &self.gates[id.index()]
    }

    pub fn gate_mut(&mut self, id: GateId) -> &mut Gate {
        &mut self.gates[id.index()]
    }

    pub fn pins(&self) -> &[Pin] {
        &self.pins
    }

    pub fn pin(&self, id: PinId) -> &Pin {
        &self.pins[id.index()]
    }

    pub fn pins_of(&self, gate: GateId) -> impl ExactSizeIterator<Item = PinId> + Clone + use<> {
        self.pin_range(gate).map(PinId)
    }

    /// A gate's pin by its number in the file, counted from 1.
    pub fn numbered_pin(&self, gate: GateId, number: usize) -> Option<PinId> {
        self.pin_range(gate).nth(number.checked_sub(1)?).map(PinId)
    }

    /// A pin as files write it, such as `g1.p2`.
    pub fn pin_name(&self, id: PinId) -> String {
        let gate = self.pin(id).gate;
        format!("{}.p{}", self.gate(gate).name, id.0 - self.pin_range(gate).start + 1)
    }

    /// The wires as signals run: from output to input, or as written between pins of one side.
    pub fn directed_wires(&self) -> impl Iterator<Item = Wire> + Clone {
        self.wires.iter().map(|&wire| {
            let backwards = self.pin(wire.from).is_input() && !self.pin(wire.to).is_input();
            if backwards { Wire { from: wire.to, to: wire.from } } else { wire }
        })
    }

    pub fn gate_area(&self) -> i128 {
        self.gates.iter().map(|gate| gate.size.area()).sum()
    }

    fn pin_range(&self, gate: GateId) -> Range<u32> {
        let start = gate.index().checked_sub(1).map_or(0, |before| self.pin_ends[before]);
        start..self.pin_ends[gate.index()]
    }
}
