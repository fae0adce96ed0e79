//! Follows a claimed critical path through the circuit.

use crate::formats::{Names, shown, split_pin};
use crate::model::{Circuit, Figure, GateId, Layout, PinDirection, PinId};
use crate::problem::Problem;
use crate::score::net_lengths;
use crate::timing::Arc;

/// A gate on the path. A path that names only gates leaves its pins open.
struct Stop {
    gate: GateId,
    input: Option<PinId>,
    output: Option<PinId>,
}

/// The path's delay, or else why it is no path from a primary input to a primary output.
pub fn delay_along(problem: &Problem, layout: &Layout, names: &[String]) -> Result<Figure, String> {
    let (circuit, graph) =
        (&*problem.circuit, problem.graph.as_ref().ok_or("this netlist has no timing")?);
    let stops = stops(circuit, names)?;
    let (first, last) = stops.first().zip(stops.last()).ok_or("it lists nothing")?;
    let name = |stop: &Stop, pin: Option<PinId>| match pin {
        Some(pin) => circuit.pin_name(pin),
        None => circuit.gate(stop.gate).name.clone(),
    };
    let is_free = |pin: Option<PinId>, is_input: bool| {
        let is_wired = |pin| circuit.nets.iter().any(|net| net.contains(&pin));
        pin.is_some_and(|pin| match circuit.pin(pin).direction {
            PinDirection::Clock => is_input,
            other => other.is_input() == is_input && !is_wired(pin),
        })
    };
    if !is_free(first.input.or(graph.primary_input(first.gate)), true) {
        return Err(format!(
            "it starts at {}, which is not a primary input",
            name(first, first.input)
        ));
    }

    let lengths: Vec<i64> = net_lengths(circuit, graph.nets(), layout).collect();
    let (mut delay, mut is_captured) = (Figure::ZERO, false);
    for pair in stops.windows(2) {
        let (from, to) = (&pair[0], &pair[1]);
        if is_captured {
            return Err(format!("it goes on past the flip-flop {}", name(from, None)));
        }
        let joins = |arc: &&Arc| {
            arc.to == to.gate
                && to.input.is_none_or(|pin| pin == arc.sink)
                && from.output.is_none_or(|pin| pin == graph.nets()[arc.net][0])
        };
        let arc =
            graph.fanout(from.gate).iter().filter(joins).max_by_key(|arc| lengths[arc.net.index()]);
        let arc = arc.ok_or_else(|| {
            format!("no wire runs from {} to {}", name(from, from.output), name(to, to.input))
        })?;
        delay = delay
            + circuit.gate(from.gate).delay
            + circuit.wire_delay.unwrap_or_default() * lengths[arc.net.index()];
        is_captured = arc.is_captured;
    }
    let exit = if last.input.is_some() { last.output } else { graph.primary_output(last.gate) };
    match is_captured {
        true if last.output.is_none() => Ok(delay),
        true => Err(format!("it goes on past the flip-flop {}", name(last, None))),
        false if is_free(exit, false) => Ok(delay + circuit.gate(last.gate).delay),
        false => Err(format!(
            "it ends at {}, which is not a primary output",
            name(last, last.output.or(last.input))
        )),
    }
}

fn stops(circuit: &Circuit, words: &[String]) -> Result<Vec<Stop>, String> {
    let names = Names::of(circuit);
    let pin = |word: &String| {
        let found = split_pin(word)
            .and_then(|(gate, number)| circuit.numbered_pin(names.find_name(gate)?, number));
        found.ok_or_else(|| format!("there is no pin {}", shown(word)))
    };
    let by_pins = words.chunks(2).map(|pair| {
        let (input, output) = (pin(&pair[0])?, pair.get(1).map(pin).transpose()?);
        let gate = circuit.pin(input).gate;
        match output.is_none_or(|output| circuit.pin(output).gate == gate) {
            true => Ok(Stop { gate, input: Some(input), output }),
            false => Err(format!("{} and {} should be pins of one gate", pair[0], pair[1])),
        }
    });
    let by_gates = words
        .iter()
        .map(|word| Some(Stop { gate: names.find_name(word)?, input: None, output: None }));
    by_pins.collect::<Result<_, _>>().or_else(|flaw| by_gates.collect::<Option<_>>().ok_or(flaw))
}
