//! What real course files have, and get away with: each is a warning.

use crate::formats::text::{Fault, Log, is_any, shown};
use crate::model::{Circuit, Lists, Point, Size};

/// A spreadsheet's row of sums reads as one more gate.
pub fn check_last_gate(name: &str, log: &mut Log) {
    if is_any(name, &["total", "totals", "total:"]) {
        log.warn("total", name, || {
            Fault::new(format!("this line was read as a gate named {name}"))
                .fix("remove it if it is a row of sums")
        });
    }
}

pub fn check_pins(gate: &str, size: Size, pins: &[(&str, Point)], log: &mut Log) {
    for (number, &(text, Point { x, y })) in (1..).zip(pins) {
        let place = if !(0..=size.width).contains(&x) || !(0..=size.height).contains(&y) {
            "outside its gate"
        } else if x != 0 && x != size.width && y != 0 && y != size.height {
            "inside its gate, not on an edge"
        } else {
            continue;
        };
        log.warn(place, text, || {
            Fault::new(format!("{}.p{number} lies {place}; it is used where it is", shown(gate)))
        });
    }
}

/// `ends` has the words of each of the circuit's wires.
pub fn check_wires(circuit: &Circuit, ends: &[[&str; 2]], log: &mut Log) {
    let is_repeat = repeats(circuit);
    let mut drivers = vec![None; circuit.pins().len()];
    for ((wire, ends), is_repeat) in circuit.directed_wires().zip(ends).zip(is_repeat) {
        let mut warn = |kind, message: &dyn Fn() -> String| {
            log.warn(kind, log.document.span(ends), || Fault::new(message()));
        };
        if is_repeat {
            warn("repeat", &|| "this wire is a repeat, and counts once".to_owned());
        } else if wire.from == wire.to {
            warn("self", &|| "this wire joins a pin to itself".to_owned());
        } else if circuit.wire_delay.is_some() {
            let from_input = circuit.pin(wire.from).direction.is_input();
            if from_input == circuit.pin(wire.to).direction.is_input() {
                let side = if from_input { "inputs" } else { "outputs" };
                warn(side, &|| format!("this wire joins two {side}; it runs as written"));
            }
            if *drivers[wire.to.index()].get_or_insert(wire.from) != wire.from {
                warn("drivers", &|| {
                    let sink = circuit.pin_name(wire.to);
                    format!("{} has several drivers; the latest signal counts", shown(&sink))
                });
            }
        }
    }
}

/// For each wire, whether an earlier one is just the same.
fn repeats(circuit: &Circuit) -> Vec<bool> {
    let by_source =
        circuit.nets.wires().zip(0u32..).map(|(wire, at)| (wire.from.index(), (wire.to, at)));
    let mut last_source = vec![usize::MAX; circuit.pins().len()];
    let mut is_repeat = vec![false; circuit.nets.wire_count()];
    for (source, sinks) in Lists::grouped(circuit.pins().len(), by_source).iter().enumerate() {
        for &(sink, at) in sinks {
            is_repeat[at as usize] =
                std::mem::replace(&mut last_source[sink.index()], source) == source;
        }
    }
    is_repeat
}
