//! A layout that grows a gate at a time, as the constructive algorithms make it.

use crate::model::{
    DisjointSets, GateId, Layout, Lists, NetId, Orientation, Placement, Point, Rect,
};
use crate::place::{Legality, Sketch, Stopped, Task, View};
use crate::problem::{Objective, Problem, Terminals};
use crate::timing::Timing;

/// About how many points the chart of a construction has.
const SAMPLES: usize = 100;
/// Rectangles that can be looked at in one unit of work.
pub(super) const RECTS_PER_UNIT: usize = 50;

/// The box round one gate's pins on one net, from the gate's corner.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct NetPins {
    pub net: NetId,
    pub pins: Rect,
}

/// For each gate, its terminals in order of net.
fn terminals(problem: &Problem) -> Lists<NetPins> {
    let (mut finder, mut found) = (Terminals::new(problem), Vec::new());
    for (net, pins) in (0..).map(NetId).zip(problem.nets.iter()) {
        let terminals = finder.of(pins).iter();
        found.extend(
            terminals.map(|it| (it.gate.index(), NetPins { net, pins: it.pins(Orientation::N) })),
        );
    }
    Lists::grouped(problem.circuit.gates().len(), found.iter().copied())
}

/// The connected components of gates, in input order. Packing takes all the gates as one.
pub(super) fn clusters(problem: &Problem) -> Vec<Vec<GateId>> {
    let circuit = &problem.circuit;
    if problem.objective == Objective::Area {
        return vec![circuit.gate_ids().collect()];
    }
    let mut sets = DisjointSets::new(circuit.gates().len());
    for wire in circuit.nets.wires() {
        sets.join(circuit.pin(wire.from).gate.index(), circuit.pin(wire.to).gate.index());
    }
    sets.into_lists().iter().map(|gates| gates.iter().copied().map(GateId).collect()).collect()
}

pub(super) struct Construction<'a> {
    task: &'a Task,
    pub terminals: Lists<NetPins>,
    /// For each net, the box round its pins that are placed.
    pub net_boxes: Vec<Option<Rect>>,
    /// The box round the gates that are placed.
    pub extent: Rect,
    corners: Vec<Option<Point>>,
    placed: usize,
}

impl<'a> Construction<'a> {
    pub fn new(task: &'a Task) -> Self {
        let problem = task.problem();
        Self {
            task,
            terminals: terminals(problem),
            net_boxes: vec![None; problem.nets.len()],
            extent: Rect::default(),
            corners: vec![None; problem.circuit.gates().len()],
            placed: 0,
        }
    }

    /// Commits a gate, which took `work` to decide on, and hands in the layout after the last one.
    pub async fn place(
        &mut self,
        gate: GateId,
        corner: Point,
        work: usize,
        guides: &[Rect],
    ) -> Result<(), Stopped> {
        for terminal in &self.terminals[gate.index()] {
            let (pins, net_box) =
                (terminal.pins.shifted(corner), &mut self.net_boxes[terminal.net.index()]);
            *net_box = Some(net_box.map_or(pins, |before| before.union(pins)));
        }
        let size = self.task.problem().circuit.gate(gate).size;
        self.extent = self.extent.union(Rect::new(corner, size));
        self.corners[gate.index()] = Some(corner);
        self.placed += 1;
        self.task.count_moves(1);

        let is_last = self.placed == self.corners.len();
        if is_last || self.placed.is_multiple_of(self.corners.len().div_ceil(SAMPLES)) {
            let legality = if is_last { Legality::Legal } else { Legality::Partial };
            self.task.record(("placing", legality), self.cost(), None, None);
        }
        if is_last {
            self.task.offer(layout(&self.corners));
        }
        self.spend(work, "placing", [], guides).await
    }

    /// Counts work, and on a pause shows some gates on trial beside those that are placed.
    pub async fn spend(
        &self,
        work: usize,
        phase: &'static str,
        on_trial: impl IntoIterator<Item = (GateId, Point)>,
        guides: &[Rect],
    ) -> Result<(), Stopped> {
        let show = |view: &mut View| {
            let mut corners = self.corners.clone();
            on_trial.into_iter().for_each(|(gate, corner)| corners[gate.index()] = Some(corner));
            let gates = (0..corners.len()).map(GateId::new);
            view.unplaced = gates.filter(|gate| corners[gate.index()].is_none()).collect();
            view.layout = Some(layout(&corners));
            view.progress = self.placed as f64 / corners.len() as f64;
            view.phase = phase;
            view.sketch = Sketch::of_guides(guides);
        };
        let spent = self.task.spend(1 + work as u64, show).await;
        if spent.is_err() && self.placed < self.corners.len() {
            self.task.offer(self.completed_on_shelves());
        }
        spent
    }

    /// What is placed so far, with the other gates on shelves above it.
    fn completed_on_shelves(&self) -> Layout {
        let mut layout = self.task.shelved().clone();
        for (placement, corner) in layout.0.iter_mut().zip(&self.corners) {
            placement.position =
                corner.unwrap_or(placement.position + Point::new(0, self.extent.top));
        }
        layout
    }

    /// The objective's value for the gates that are placed.
    fn cost(&self) -> f64 {
        let problem = self.task.problem();
        let lengths = self.net_boxes.iter().map(|net| net.map_or(0, Rect::half_perimeter));
        match (problem.objective, &problem.graph) {
            (Objective::Area, _) => problem.circuit.units.area(self.extent.size().area()).to_f64(),
            (Objective::Timing, Some(graph)) => {
                Timing::new(&problem.circuit, graph, lengths.collect()).delay().to_f64()
            }
            _ => problem.circuit.units.length(lengths.sum()).to_f64(),
        }
    }
}

fn layout(corners: &[Option<Point>]) -> Layout {
    let placement = |corner: &Option<Point>| Placement::upright(corner.unwrap_or_default());
    Layout(corners.iter().map(placement).collect())
}
