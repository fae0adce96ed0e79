//! A net as the gates that it joins, each with the box round its pins on that net.

use crate::model::{Gate, GateId, PinId, Rect, Size};
use crate::problem::Problem;

/// Whether a gate may be upright (false) or turned (true).
pub fn turns(problem: &Problem, gate: &Gate) -> impl Iterator<Item = bool> + Clone + use<> {
    let first = gate.fixed.is_some_and(|at| at.turned);
    let count = if problem.rotate && gate.fixed.is_none() { 2 } else { 1 };
    [first, true].into_iter().take(count)
}

#[derive(Clone, Copy, Debug)]
pub struct Terminal {
    pub gate: GateId,
    /// From the gate's corner, upright and turned.
    boxes: [Rect; 2],
}

impl Terminal {
    pub fn pins(&self, turned: bool) -> Rect {
        self.boxes[usize::from(turned)]
    }
}

/// Finds the terminals of one net after another, without allocating for each.
pub struct Terminals<'a> {
    problem: &'a Problem,
    found: Vec<Terminal>,
    /// Where each gate was in `found` when it was last met.
    places: Vec<u32>,
}

impl<'a> Terminals<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        Self { problem, found: Vec::new(), places: vec![0; problem.circuit.gates().len()] }
    }

    pub fn of(&mut self, net: &[PinId]) -> &[Terminal] {
        self.found.clear();
        for &pin in net {
            let pin = self.problem.circuit.pin(pin);
            let boxes = [pin.offset, pin.turned_offset].map(|at| Rect::new(at, Size::default()));
            let place = &mut self.places[pin.gate.index()];
            match self.found.get_mut(*place as usize).filter(|known| known.gate == pin.gate) {
                Some(known) => known.boxes = [0, 1].map(|way| known.boxes[way].union(boxes[way])),
                None => {
                    *place = self.found.len() as u32;
                    self.found.push(Terminal { gate: pin.gate, boxes });
                }
            }
        }
        &self.found
    }
}
