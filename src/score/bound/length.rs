//! Lower bounds on the lengths of nets.

use super::divide_up;
use super::pairs::PairBound;
use crate::model::{Lists, NetId, Rect, Size, limits};
use crate::problem::{Problem, Terminal, Terminals};

/// So many of a net's first gates are tried in pairs.
const PAIRED_TERMINALS: usize = 5;

/// For each of the problem's nets, a length that it has at least in every legal layout.
pub fn min_net_lengths(problem: &Problem) -> Vec<i64> {
    let (mut terminals, mut pairs) = (Terminals::new(problem), PairBound::default());
    problem.nets.iter().map(|net| min_length(problem, terminals.of(net), &mut pairs)).collect()
}

/// The sum of those lengths, and more where two gates share nets that cannot all be short at once.
pub fn min_wire_length(problem: &Problem) -> i64 {
    let (mut terminals, mut pairs) = (Terminals::new(problem), PairBound::default());
    let (mut total, mut links) = (0, Vec::new());
    for (net, pins) in (0..).map(NetId).zip(problem.nets.iter()) {
        match *terminals.of(pins) {
            [a, b] => links.push((a.gate.min(b.gate), a.gate.max(b.gate), net)),
            ref others => total += min_length(problem, others, &mut pairs),
        }
    }
    links.sort_unstable();

    let (mut nets, mut counts) = (Vec::new(), Vec::new());
    for shared in links.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
        nets.clear();
        nets.extend(shared.iter().map(|&(first, _, net)| {
            let ends = terminals.of(&problem.nets[net]);
            if ends[0].gate == first { [ends[0], ends[1]] } else { [ends[1], ends[0]] }
        }));
        let apart: i64 = nets.iter().map(|ends| by_pin_offsets(problem, ends)).sum();
        total += pairs.min_length(problem, &nets).max(apart);
        if problem.is_grid() {
            counts
                .extend([shared[0].0, shared[0].1].map(|gate| (gate.index(), shared.len() as i64)));
        }
    }
    total + if problem.has_fixed_gates() { 0 } else { crowding(problem, &counts) }
}

/// On a grid only 4 gates can be next to a gate, 8 at two steps, and so on. `links` gives, for each
/// gate and each partner, how many nets join just those two. Returns the length beyond one a net.
fn crowding(problem: &Problem, links: &[(usize, i64)]) -> i64 {
    let partners = Lists::grouped(problem.circuit.gates().len(), links.iter().copied());
    let beyond = partners.iter().map(|counts| {
        let mut counts = counts.to_vec();
        counts.sort_unstable();
        let steps = (0..).flat_map(|extra| std::iter::repeat_n(extra as i64, 4 * (extra + 1)));
        counts.iter().rev().zip(steps).map(|(count, extra)| count * extra).sum::<i64>()
    });
    // Each net was counted from both its ends.
    (beyond.sum::<i64>() + 1) / 2
}

fn min_length(problem: &Problem, terminals: &[Terminal], pairs: &mut PairBound) -> i64 {
    let mut min = by_pin_offsets(problem, terminals).max(by_area(problem, terminals));
    let first = &terminals[..terminals.len().min(PAIRED_TERMINALS)];
    for (index, &a) in first.iter().enumerate() {
        for &b in &first[..index] {
            min = min.max(pairs.min_length(problem, &[[a, b]]));
        }
    }
    min
}

/// A net's box holds each gate's pins, and reaches to where fixed gates and the region keep them.
fn by_pin_offsets(problem: &Problem, terminals: &[Terminal]) -> i64 {
    const FAR: i64 = 2 * limits::COORDINATE;
    let anywhere = Rect { left: -FAR, bottom: -FAR, right: FAR, top: FAR };
    let bounds = problem.region.bounds().unwrap_or(anywhere);
    // The box's edges are at least this far out. While nothing holds them they are crossed over.
    let mut edges = Rect { left: FAR, bottom: FAR, right: -FAR, top: -FAR };
    let (mut spread, mut own_length) = (Size::default(), 0);
    for terminal in terminals {
        let gate = problem.circuit.gate(terminal.gate);
        let room = gate.fixed.map_or(bounds, |at| gate.rect(at));
        let min = |figure: &dyn Fn(Rect, Size) -> i64| {
            let each =
                |orientation| figure(terminal.pins(orientation), gate.size.oriented(orientation));
            problem.orientations(gate).map(each).min().unwrap_or(0)
        };
        edges = edges.union(Rect {
            left: room.right - min(&|pins, size| size.width - pins.left),
            bottom: room.top - min(&|pins, size| size.height - pins.bottom),
            right: room.left + min(&|pins, _| pins.right),
            top: room.bottom + min(&|pins, _| pins.top),
        });
        spread.width = spread.width.max(min(&|pins, _| pins.size().width));
        spread.height = spread.height.max(min(&|pins, _| pins.size().height));
        own_length = own_length.max(min(&|pins, _| pins.half_perimeter()));
    }
    let Size { width, height } = edges.size();
    (width.max(spread.width) + height.max(spread.height)).max(own_length)
}

/// The gates of a net all fit in its box, once that is widened by the most that any sticks out.
fn by_area(problem: &Problem, terminals: &[Terminal]) -> i64 {
    let (mut area, mut margins) = (0, [0; 4]);
    for terminal in terminals {
        let gate = problem.circuit.gate(terminal.gate);
        area += gate.footprint().area();
        for orientation in problem.orientations(gate).filter(|_| !gate.is_pad()) {
            let (pins, size) = (terminal.pins(orientation), gate.size.oriented(orientation));
            let out = [pins.left, pins.bottom, size.width - pins.right, size.height - pins.top];
            margins = std::array::from_fn(|side| margins[side].max(out[side]));
        }
    }
    let Size { width, height } = problem.region.size();
    let short = (area.isqrt() as i64).min(width).min(height);
    short + divide_up(area, short.max(1)) - margins.iter().sum::<i64>()
}
