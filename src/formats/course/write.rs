//! Writes the course's files, with no blank lines or comments: its checker stops on those.

use crate::formats::constraints::{placed, write_fixed_gates, write_outline};
use crate::formats::text::quoted;
use crate::model::{Circuit, Format, Layout, PinId, Size};
use crate::problem::{Objective, Problem};
use crate::score;
use std::fmt::{Result, Write};

pub fn write_netlist(circuit: &Circuit, out: &mut String) -> Result {
    for id in circuit.gate_ids() {
        let gate = circuit.gate(id);
        let name = quoted(&gate.name);
        write!(out, "{name} {} {}", gate.size.width, gate.size.height)?;
        if circuit.format.has_delays() {
            write!(out, " {}", gate.delay)?;
        }
        if circuit.format != Format::Pack {
            write!(out, "\npins {name}")?;
            let mut offsets = circuit.pins_of(id).map(|pin| circuit.pin(pin).offset);
            offsets.try_for_each(|offset| write!(out, " {} {}", offset.x, offset.y))?;
        }
        out.push('\n');
    }
    if circuit.format.has_delays() {
        writeln!(out, "wire_delay {}", circuit.wire_delay)?;
    }
    let pins = (0..circuit.pins().len()).map(PinId::new);
    let names: Vec<String> = pins.map(|pin| quoted(&circuit.pin_name(pin)).into_owned()).collect();
    for wire in &circuit.wires {
        out.extend(["wire ", &names[wire.from.index()], " ", &names[wire.to.index()], "\n"]);
    }
    write_outline(circuit, out)?;
    write_fixed_gates(circuit, out)
}

/// The objective chooses among the three forms.
pub fn write_layout(problem: &Problem, layout: &Layout, out: &mut String) -> Result {
    let circuit = &problem.circuit;
    let Size { width, height } = layout.bounding_box(circuit).size();
    writeln!(out, "bounding_box {width} {height}")?;
    if problem.objective == Objective::Timing
        && let Some(timing) = score::timing(problem, layout)
    {
        out.push_str("critical_path");
        let path = timing.critical_path();
        path.pins().try_for_each(|pin| write!(out, " {}", quoted(&circuit.pin_name(pin))))?;
        writeln!(out, "\ncritical_path_delay {}", path.delay)?;
    }
    for (gate, &placement) in circuit.gates().iter().zip(&layout.0) {
        writeln!(out, "{}", placed(&gate.name, placement))?;
    }
    if problem.objective == Objective::Wire {
        writeln!(out, "wire_length {}", score::value(problem, layout))?;
    }
    Ok(())
}
