//! Writes a netlist of points, and its layout.

use crate::formats::constraints::fixed_line;
use crate::model::{Circuit, Layout, Point};
use std::fmt::{Result, Write};

/// As the course prints a position.
const DECIMALS: usize = 8;

pub fn write_netlist(circuit: &Circuit, out: &mut String) -> Result {
    let mut net_of_pin = vec![0; circuit.pins().len()];
    for (number, net) in (1..).zip(circuit.nets.iter()) {
        net.iter().for_each(|pin| net_of_pin[pin.index()] = number);
    }
    let nets_of = |gate| circuit.pins_of(gate).map(|pin| net_of_pin[pin.index()]);
    let (pads, gates): (Vec<_>, Vec<_>) =
        circuit.gate_ids().partition(|&gate| circuit.gate(gate).is_pad());
    // A pad's line must name a net, so each that is on none gets a net to itself.
    let lone_pads = pads.iter().filter(|&&pad| nets_of(pad).len() == 0).count();
    let mut spare_nets = circuit.nets.len() + 1..;

    writeln!(out, "{} {}", gates.len(), circuit.nets.len() + lone_pads)?;
    for (number, &gate) in (1..).zip(&gates) {
        write!(out, "{number} {}", nets_of(gate).len())?;
        nets_of(gate).try_for_each(|net| write!(out, " {net}"))?;
        writeln!(out)?;
    }
    writeln!(out, "{}", pads.len())?;
    for (number, &pad) in (1..).zip(&pads) {
        let net = nets_of(pad).next().or_else(|| spare_nets.next()).unwrap_or_default();
        let Point { x, y } = circuit.gate(pad).fixed.unwrap_or_default().position;
        let [x, y] = [x, y].map(|at| circuit.units.coordinate(at));
        writeln!(out, "{number} {net} {x} {y}")?;
    }
    let gates = gates.iter().map(|&gate| circuit.gate(gate));
    let mut locks = gates.filter_map(|it| Some(fixed_line(&it.name, it.fixed?, circuit.units)));
    locks.try_for_each(|line| writeln!(out, "{line}"))
}

/// `ID X Y` for each gate, and nothing else, as the course's grader takes it.
pub fn write_layout(circuit: &Circuit, layout: &Layout, out: &mut String) -> Result {
    let mut gates = circuit.gates().iter().zip(&layout.0).filter(|(gate, _)| !gate.is_pad());
    gates.try_for_each(|(gate, at)| {
        let [x, y] = [at.position.x, at.position.y].map(|at| circuit.units.coordinate(at));
        writeln!(out, "{} {x:.DECIMALS$} {y:.DECIMALS$}", gate.name)
    })
}
