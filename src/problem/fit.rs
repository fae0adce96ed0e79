//! Refuses constraints that plainly no layout can meet.

use super::{Problem, ProblemError};
use crate::model::{GateId, Outline, Point, Rect, RectIndex};

impl Problem {
    /// A check for before placing. Passing it does not prove that a legal layout exists.
    pub fn check_fit(&self) -> Result<(), ProblemError> {
        self.check_fixed_gates_are_apart()?;
        self.outline.map_or(Ok(()), |outline| self.check_outline(outline))
    }

    fn check_fixed_gates_are_apart(&self) -> Result<(), ProblemError> {
        let gates = self.circuit.gates().iter();
        let rects = gates.map(|gate| gate.fixed.map(|at| gate.rect(at)).unwrap_or_default());
        let Some(&(a, b)) = RectIndex::new(rects.collect()).overlapping_pairs(1).first() else {
            return Ok(());
        };
        let gates = vec![GateId::new(a), GateId::new(b)];
        let [a, b] = [a, b].map(|gate| &self.circuit.gates()[gate].name);
        Err(ProblemError::CannotFit {
            gates,
            reason: format!("the fixed gates {a} and {b} overlap"),
        })
    }

    fn check_outline(&self, outline: Outline) -> Result<(), ProblemError> {
        let region = outline.rect();
        let described = match outline.height {
            Some(height) => format!("the {} x {height} outline", outline.width),
            None => format!("the strip of width {}", outline.width),
        };
        for id in self.circuit.gate_ids() {
            let gate = self.circuit.gate(id);
            let fits =
                |turned| region.contains(Rect::new(Point::default(), gate.size.turned_if(turned)));
            let (name, width, height) = (&gate.name, gate.size.width, gate.size.height);
            let reason = match gate.fixed {
                Some(at) if gate.is_pad() || region.contains(gate.rect(at)) => continue,
                Some(_) => format!("the fixed gate {name} lies outside {described}"),
                None if fits(false) || (self.rotate && fits(true)) => continue,
                None => {
                    let hint = if fits(true) { "; it would if rotation were allowed" } else { "" };
                    format!("{name} is {width} x {height} and does not fit in {described}{hint}")
                }
            };
            return Err(ProblemError::CannotFit { gates: vec![id], reason });
        }
        let (needed, room) = (self.circuit.gate_area(), region.size().area());
        if needed > room {
            let reason =
                format!("the gates cover an area of {needed}, but {described} has only {room}");
            return Err(ProblemError::CannotFit { gates: Vec::new(), reason });
        }
        Ok(())
    }
}
