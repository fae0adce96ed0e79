//! Finds a problem's connected components, and turns any of them into a [`FlatNetlist`].

use super::{DelayGraph, FlatGate, FlatNetlist, Location, Rect32, narrow, point_box};
use crate::model::{GateId, Lists, NetId, Orientation, Point, Rect};
use crate::problem::{Objective, Problem, Terminal, Terminals};
use wide::i32x4;

const UNSEEN: u32 = u32::MAX;

pub struct NetlistBuilder<'a> {
    problem: &'a Problem,
    terminals: Terminals<'a>,
    /// For each gate, the nets that join it to another gate. It is there once for each of its pins.
    gate_nets: Lists<NetId>,
    /// Each gate's number in the netlist that holds it, and the same for each net.
    gate_numbers: Vec<u32>,
    net_numbers: Vec<u32>,
    /// Each gate's place in the timing graph's order.
    depth: Vec<u32>,
}

impl<'a> NetlistBuilder<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let (circuit, nets) = (&*problem.circuit, &problem.nets);
        let (gates, gate_of) = (circuit.gates().len(), |&pin| circuit.pin(pin).gate.index());
        let mut joining: Vec<NetId> = (0..nets.len()).map(NetId::new).collect();
        joining.retain(|&net| nets[net].iter().any(|pin| gate_of(pin) != gate_of(&nets[net][0])));
        // This keeps the nets that start at one gate together.
        joining.sort_by_key(|&net| nets[net][0]);
        let members =
            joining.iter().flat_map(|&net| nets[net].iter().map(move |pin| (gate_of(pin), net)));
        let mut depth = vec![0; gates];
        for (gate, place) in problem.graph.iter().flat_map(|graph| graph.order()).zip(0..) {
            depth[gate.index()] = place;
        }
        Self {
            problem,
            terminals: Terminals::new(problem),
            gate_nets: Lists::grouped(gates, members),
            gate_numbers: vec![UNSEEN; gates],
            net_numbers: vec![UNSEEN; nets.len()],
            depth,
        }
    }

    /// The connected components. Each is in breadth-first order, which keeps gates that are wired
    /// together close in memory.
    pub fn components(&self) -> Vec<Vec<GateId>> {
        let circuit = &self.problem.circuit;
        let mut gate_seen = vec![false; circuit.gates().len()];
        let mut net_seen = vec![false; self.problem.nets.len()];
        let first_sight =
            |seen: &mut [bool], index: usize| !std::mem::replace(&mut seen[index], true);
        let mut components = Vec::new();
        for root in circuit.gate_ids() {
            if !first_sight(&mut gate_seen, root.index()) {
                continue;
            }
            let (mut gates, mut done) = (vec![root], 0);
            while let Some(&gate) = gates.get(done) {
                done += 1;
                for &net in &self.gate_nets[gate.index()] {
                    if first_sight(&mut net_seen, net.index()) {
                        let members =
                            self.problem.nets[net].iter().map(|&pin| circuit.pin(pin).gate);
                        gates.extend(
                            members.filter(|gate| first_sight(&mut gate_seen, gate.index())),
                        );
                    }
                }
            }
            components.push(gates);
        }
        components
    }

    /// The netlist of one or more whole components, with its movable gates in the order given.
    /// No gate may be given to two calls.
    pub fn netlist(&mut self, ids: &[GateId]) -> FlatNetlist {
        let mut netlist = of_gates(self.problem, ids.iter().copied());
        let gates = netlist.gates.iter().zip(0..);
        gates.for_each(|(gate, index)| self.gate_numbers[gate.id.index()] = index);
        (netlist.gate_nets, netlist.net_ids) = self.number_nets(&netlist.gates);
        let netlist = netlist.link();
        FlatNetlist { pin_offsets: self.pin_offsets(&netlist), delays: self.delays(ids), ..netlist }
    }

    /// Numbers nets in order of first use. Gives each gate's nets, and each net's id in the problem.
    fn number_nets(&mut self, gates: &[FlatGate]) -> (Lists<u32>, Vec<NetId>) {
        let (mut gate_nets, mut net_ids) = (Lists::default(), Vec::new());
        for gate in gates {
            let distinct = self.gate_nets[gate.id.index()].chunk_by(|a, b| a == b);
            gate_nets.push(distinct.map(|repeats| {
                let number = &mut self.net_numbers[repeats[0].index()];
                if *number == UNSEEN {
                    *number = net_ids.len() as u32;
                    net_ids.push(repeats[0]);
                }
                *number
            }));
        }
        (gate_nets, net_ids)
    }

    fn pin_offsets(&mut self, netlist: &FlatNetlist) -> [Vec<i32x4>; 2] {
        let mut offsets = [0, 1].map(|_| vec![i32x4::ZERO; netlist.terminal_count()]);
        let mut terminal_of = vec![0; netlist.gates.len()];
        for (net, &id) in netlist.nets.iter().zip(&netlist.net_ids) {
            net.iter()
                .for_each(|&terminal| terminal_of[netlist.gate_of(terminal)] = terminal as usize);
            for terminal in self.terminals.of(&self.problem.nets[id]) {
                let gate = self.gate_numbers[terminal.gate.index()] as usize;
                // A fixed gate has only its own orientation, whichever is asked for.
                let fixed = netlist.gates[gate].fixed.map(|at| at.orientation);
                for (offsets, way) in offsets.iter_mut().zip([Orientation::N, Orientation::E]) {
                    offsets[terminal_of[gate]] = pin_box(terminal, fixed.unwrap_or(way));
                }
            }
        }
        offsets
    }

    fn delays(&self, gates: &[GateId]) -> Option<DelayGraph> {
        let graph =
            self.problem.graph.as_ref().filter(|_| self.problem.objective == Objective::Timing)?;
        let mut order: Vec<GateId> =
            gates.iter().copied().filter(|&gate| graph.is_on_path(gate)).collect();
        let depth = |gate: &GateId| self.depth[gate.index()];
        order.sort_by_key(depth);
        let place_of = |gate: GateId| order.binary_search_by_key(&depth(&gate), depth).ok();
        let local_net =
            |net: NetId| Some(self.net_numbers[net.index()]).filter(|&net| net != UNSEEN);
        DelayGraph::new(self.problem, graph, &order, place_of, local_net)
    }
}

/// A netlist that has its gates and its region, but no nets yet.
pub(super) fn of_gates(problem: &Problem, ids: impl Iterator<Item = GateId>) -> FlatNetlist {
    let mut gates: Vec<FlatGate> = ids.map(|id| flat_gate(problem, id)).collect();
    gates.sort_by_key(|gate| gate.fixed.is_some());
    let movable = gates.partition_point(|gate| gate.fixed.is_none());
    let mut lengths: Vec<i32> =
        gates[..movable].iter().map(|gate| gate.size[0].max(gate.size[1])).collect();
    lengths.sort_unstable();
    let bounds = problem.region.bounds().map_or(Rect32::PLANE, |bounds| {
        Rect32::narrowed(Rect { top: bounds.top.min(Rect32::PLANE.high[1].into()), ..bounds })
    });
    FlatNetlist {
        median_length: lengths.get(movable / 2).copied().unwrap_or(1),
        region: problem.region.clone(),
        rotate: problem.rotate,
        row_pitch: problem.metric.row_pitch,
        gates,
        movable,
        bounds,
        ..FlatNetlist::default()
    }
}

fn flat_gate(problem: &Problem, id: GateId) -> FlatGate {
    let gate = problem.circuit.gate(id);
    let fixed =
        gate.fixed.map(|at| Location { at: narrow(at.position), orientation: at.orientation });
    let size = gate.footprint();
    FlatGate {
        id,
        size: [size.width as i32, size.height as i32],
        fixed,
        site_type: problem.circuit.site_type(id),
    }
}

fn pin_box(terminal: &Terminal, orientation: Orientation) -> i32x4 {
    let pins = terminal.pins(orientation);
    point_box(narrow(pins.corner())).max(point_box(narrow(Point::new(pins.right, pins.top))))
}
