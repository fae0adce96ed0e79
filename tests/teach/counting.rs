//! The numbers that a step gives, counted again from its picture alone.

mod abacus;
mod min_cut;
mod springs;

use placemat::model::GateId;
use placemat::place::{Mark, MarkShape, Position, Tone, View};
use placemat::problem::Problem;

fn marks(view: &View, shape: MarkShape, tone: Tone) -> impl Iterator<Item = &Mark> {
    view.sketch.marks.iter().filter(move |mark| mark.shape == shape && mark.tone == tone)
}

fn key(view: &View) -> &str {
    view.sketch.key.as_deref().unwrap_or_default()
}

/// The first number after some words.
fn number_after(text: &str, words: &str) -> f64 {
    let (_, rest) = text.split_once(words).unwrap_or_else(|| panic!("no {words:?} in {text:?}"));
    let plain = rest.replace('\u{2212}', "-").replace(',', "");
    plain.split(' ').find_map(|word| word.trim_end_matches('.').parse().ok()).unwrap()
}

/// The edges of each movable gate, as it is drawn.
fn outlines(problem: &Problem, view: &View) -> Vec<Mark> {
    let (circuit, layout) = (&problem.circuit, view.layout.as_ref().unwrap());
    let movable = circuit.gate_ids().filter(|&gate| circuit.gate(gate).fixed.is_none());
    let outline = |gate: GateId| {
        let whole = Mark::frame(layout.rect(circuit, gate), Tone::Plain);
        let [across, up] = view.fractions[gate.index()].map(f64::from);
        Mark { ends: whole.ends.map(|[x, y]| [x + across, y + up]), ..whole }
    };
    movable.map(outline).collect()
}

fn middle_of(Mark { ends: [from, to], .. }: &Mark) -> Position {
    [0, 1].map(|axis| (from[axis] + to[axis]) / 2.0)
}

fn covers(Mark { ends: [low, high], .. }: &Mark, point: Position) -> bool {
    (0..2).all(|axis| low[axis] < point[axis] && point[axis] < high[axis])
}

fn distance(a: Position, b: Position) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

/// How many a label such as "×3" stands for, beyond the one mark that is drawn.
fn extras(mark: &Mark) -> usize {
    mark.label.strip_prefix('\u{d7}').map_or(0, |count| count.parse::<usize>().unwrap() - 1)
}
