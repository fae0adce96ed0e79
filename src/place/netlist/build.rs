//! Cuts a problem into clusters, and turns each into a [`Netlist`].

use super::{Cell, DelayGraph, NO_BOX, Netlist, Region, Spot};
use crate::model::{GateId, Lists, NetId, Point};
use crate::problem::{Objective, Problem};
use crate::sort;
use wide::i32x4;

const UNSEEN: u32 = u32::MAX;

pub struct Builder<'a> {
    problem: &'a Problem,
    /// For each gate, the nets that join it to another gate.
    gate_nets: Lists<NetId>,
    /// Each gate's number in the netlist that holds it, and the same for each net.
    cell_of: Vec<u32>,
    net_of: Vec<u32>,
    /// Each gate's place in the timing graph's order.
    depth: Vec<u32>,
}

impl<'a> Builder<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let circuit = &*problem.circuit;
        let gates = circuit.gates().len();
        let joining = problem.nets.iter().enumerate().filter(|(_, pins)| {
            pins.iter().any(|&pin| circuit.pin(pin).gate != circuit.pin(pins[0]).gate)
        });
        let members = joining.flat_map(|(net, pins)| {
            pins.iter().map(move |&pin| (circuit.pin(pin).gate.index(), NetId::new(net)))
        });
        let mut depth = vec![0; gates];
        for (gate, place) in problem.graph.iter().flat_map(|graph| graph.order()).zip(0..) {
            depth[gate.index()] = place;
        }
        Self {
            problem,
            gate_nets: Lists::grouped(gates, members),
            cell_of: vec![UNSEEN; gates],
            net_of: vec![UNSEEN; problem.nets.len()],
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

    /// The netlist of one or more whole components. No gate may be given to two calls.
    pub fn netlist(&mut self, gates: &[GateId]) -> Netlist {
        let problem = self.problem;
        let mut cells: Vec<Cell> = gates.iter().map(|&gate| self.cell(gate)).collect();
        sort::by_key(&mut cells, |cell| cell.fixed.is_some().into());
        cells.iter().zip(0..).for_each(|(cell, index)| self.cell_of[cell.gate.index()] = index);

        let (cell_nets, net_ids) = self.number_nets(&cells);
        let terminals =
            cell_nets.items().iter().zip(0..).map(|(&net, terminal)| (net as usize, terminal));
        let nets = Lists::grouped(net_ids.len(), terminals);
        let owner: Vec<u32> = cell_nets
            .iter()
            .zip(0..)
            .flat_map(|(nets, cell)| nets.iter().map(move |_| cell))
            .collect();
        let reach = self.reaches(&nets, &net_ids, &owner, cells.len());

        let bounds = problem.outline.map_or(Region::PLANE, |outline| {
            let height = outline.height.map_or(Region::PLANE.high[1], |height| height as i32);
            Region { low: [0, 0], high: [outline.width as i32, height] }
        });
        let movable = cells.partition_point(|cell| cell.fixed.is_none());
        let mut lengths: Vec<i32> =
            cells[..movable].iter().map(|cell| cell.size[0].max(cell.size[1])).collect();
        sort::by_key(&mut lengths, |&length| length.into());
        let median_length = lengths.get(movable / 2).copied().unwrap_or(1);
        let delays = self.delays(gates);
        Netlist {
            cells,
            movable,
            cell_nets,
            nets,
            net_ids,
            owner,
            reach,
            bounds,
            may_turn: problem.rotate,
            median_length,
            delays,
        }
    }

    fn cell(&self, id: GateId) -> Cell {
        let gate = self.problem.circuit.gate(id);
        let fixed =
            gate.fixed.map(|fixed| Spot { at: narrow(fixed.position), turned: fixed.turned });
        Cell { gate: id, size: [gate.size.width as i32, gate.size.height as i32], fixed }
    }

    /// Numbers nets in order of first use. Gives each cell's nets, and each net's first name.
    fn number_nets(&mut self, cells: &[Cell]) -> (Lists<u32>, Vec<NetId>) {
        let (mut cell_nets, mut net_ids) = (Lists::default(), Vec::new());
        for cell in cells {
            let distinct = self.gate_nets[cell.gate.index()].chunk_by(|a, b| a == b);
            cell_nets.push(distinct.map(|repeats| {
                let number = &mut self.net_of[repeats[0].index()];
                if *number == UNSEEN {
                    *number = net_ids.len() as u32;
                    net_ids.push(repeats[0]);
                }
                *number
            }));
        }
        (cell_nets, net_ids)
    }

    fn reaches(
        &self,
        nets: &Lists<u32>,
        ids: &[NetId],
        owner: &[u32],
        cells: usize,
    ) -> [Vec<i32x4>; 2] {
        let mut reach = [vec![NO_BOX; owner.len()], vec![NO_BOX; owner.len()]];
        let mut terminal_of = vec![0; cells];
        for (terminals, &id) in nets.iter().zip(ids) {
            for &terminal in terminals {
                terminal_of[owner[terminal as usize] as usize] = terminal as usize;
            }
            for pin in self.problem.nets[id].iter().map(|&pin| self.problem.circuit.pin(pin)) {
                let terminal = terminal_of[self.cell_of[pin.gate.index()] as usize];
                for turned in [false, true] {
                    let extent = &mut reach[usize::from(turned)][terminal];
                    *extent =
                        extent.max(Spot { at: narrow(pin.offset_when(turned)), turned }.origin());
                }
            }
        }
        reach
    }

    fn delays(&self, gates: &[GateId]) -> Option<DelayGraph> {
        let graph =
            self.problem.graph.as_ref().filter(|_| self.problem.objective == Objective::Timing)?;
        let mut order: Vec<GateId> =
            gates.iter().copied().filter(|&gate| graph.is_on_path(gate)).collect();
        let depth = |gate: &GateId| self.depth[gate.index()];
        sort::by_key(&mut order, |gate| depth(gate).into());
        let place_of = |gate: GateId| order.binary_search_by_key(&depth(&gate), depth).ok();
        let local_net = |net: NetId| Some(self.net_of[net.index()]).filter(|&net| net != UNSEEN);
        DelayGraph::new(self.problem, graph, &order, place_of, local_net)
    }
}

/// Offsets and fixed positions are within the limits, and so within 32 bits.
fn narrow(point: Point) -> [i32; 2] {
    [point.x as i32, point.y as i32]
}
