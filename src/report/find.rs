//! Finds gates, ports and nets by their names.

use super::nets::net_name;
use crate::formats::SourceMap;
use crate::model::{GateId, PinId};
use crate::problem::Problem;
use serde::Serialize;

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Match {
    pub name: String,
    pub kind: MatchKind,
    pub gate: GateId,
    /// For a net or an output port, one of its pins. That pin is on `gate`.
    #[cfg_attr(feature = "web", tsify(optional))]
    pub pin: Option<PinId>,
    /// Whether the text is the whole name, in either case.
    pub is_exact: bool,
}

/// In the order that equally close matches are listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum MatchKind {
    Gate,
    /// A pad, or an input or an output of a logic netlist.
    Port,
    Net,
}

/// How a name holds the text, from the best way down.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Closeness {
    Same,
    SameButForCase,
    Start,
    Inside,
}

/// The best `limit` of the names that hold a text, in either case.
pub fn find(problem: &Problem, source_map: &SourceMap, text: &str, limit: usize) -> Vec<Match> {
    let (circuit, text) = (&problem.circuit, text.trim());
    if text.is_empty() {
        return Vec::new();
    }
    let (wanted, mut found) = (text.to_lowercase(), Vec::new());
    let mut consider = |name: &str, kind, gate, pin| {
        let lower = name.to_lowercase();
        let closeness = match lower.find(&wanted) {
            None => return,
            Some(_) if name == text => Closeness::Same,
            Some(_) if lower == wanted => Closeness::SameButForCase,
            Some(0) => Closeness::Start,
            Some(_) => Closeness::Inside,
        };
        let is_exact = closeness <= Closeness::SameButForCase;
        found.push((closeness, Match { name: name.to_owned(), kind, gate, pin, is_exact }));
    };
    for id in circuit.gate_ids() {
        let is_port = circuit.gate(id).is_pad() || source_map.inputs.binary_search(&id).is_ok();
        let kind = if is_port { MatchKind::Port } else { MatchKind::Gate };
        consider(&circuit.gate(id).name, kind, id, None);
    }
    for &(ref name, pin) in &source_map.outputs {
        consider(name, MatchKind::Port, circuit.pin(pin).gate, Some(pin));
    }
    for (index, net) in problem.nets.iter().enumerate() {
        let name = net_name(circuit, source_map, index, net);
        consider(&name, MatchKind::Net, circuit.pin(net[0]).gate, Some(net[0]));
    }
    // The pairwise rule makes several nets of one signal, one after another.
    found.dedup_by(|(_, a), (_, b)| (a.kind, &a.name) == (b.kind, &b.name));
    found.sort_by_key(|(closeness, found)| (*closeness, found.kind));
    found.into_iter().take(limit).map(|(_, found)| found).collect()
}
