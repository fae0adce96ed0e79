//! A net as its *terminals*: the gates that it joins, each with the box round its pins on that net.

use super::Problem;
use crate::model::{GateId, Orientation, PinId, Rect, Size};

#[derive(Clone, Copy, Debug, Default)]
pub struct Terminal {
    pub gate: GateId,
    /// For the gate's two allowed orientations, the one that is not sideways first.
    boxes: [Rect; 2],
}

impl Terminal {
    /// The box round the pins, from the gate's corner, in an orientation that the problem allows.
    pub fn pins(&self, orientation: Orientation) -> Rect {
        self.boxes[usize::from(orientation.is_sideways())]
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
        let circuit = &self.problem.circuit;
        for &id in net {
            let (pin, mut boxes) = (circuit.pin(id), [Rect::default(); 2]);
            for way in self.problem.orientations(circuit.gate(pin.gate)) {
                let offset = circuit.pin_offset(id, way);
                boxes[usize::from(way.is_sideways())] = Rect::new(offset, Size::default());
            }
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
