//! What a step of quadratic placement draws.

use super::Placer;
use crate::place::classic::bisection::{Cut, Subregion};
use crate::place::classic::presenter::{
    MAX_MARKS, counted, in_words, is_within, omission, tallied, thinned,
};
use crate::place::{Mark, Sketch, Tone};

/// More arrows than this would hide the gates.
const MAX_ARROWS: usize = 80;
/// Among up to so many gates, a dot that stands for several says so.
const MAX_TALLIED: usize = 60;
/// Dots that are nearer than this share of their region look like one.
const SAME_DOT: f64 = 0.002;

impl Placer<'_> {
    fn sketch(&self, caption: String) -> Sketch {
        Sketch { marks: self.bisection.cut_lines(), ..Sketch::saying(caption) }
    }

    /// The cut, with each gate in the colour of the side that it is given to.
    pub(super) fn sketch_cut(&self, cut: Cut, halves: &[Subregion; 2]) -> Sketch {
        let mut sketch = self.sketch(format!(
            "Cut in two. Sorted by {}, the first {} (blue) must go to the {} half, and the other {} \
             (orange) to the {} half.{}",
            ["x", "y"][cut.axis],
            counted(halves[0].gates.len(), "gate"),
            cut.side_name(0),
            in_words(halves[1].gates.len() as f64),
            cut.side_name(1),
            match halves[0].gates.len().abs_diff(halves[1].gates.len()) {
                0 | 1 => "",
                _ => " Each side's share goes by the room that it has, and by the gates' areas.",
            },
        ));
        let (mut drawn, all) = (0, halves[0].gates.len() + halves[1].gates.len());
        for (half, tone) in halves.iter().zip(Tone::PAIR) {
            sketch.marks.push(Mark::area(half.rect.rect(), tone));
            let gates = thinned(&half.gates, MAX_MARKS);
            drawn += gates.len();
            sketch
                .marks
                .extend(gates.map(|&gate| Mark::node(self.bisection.centres[gate], "", tone)));
        }
        sketch.marks.push(cut.line(Tone::Focus));
        sketch.key = omission(drawn, all, "dot");
        if all <= MAX_TALLIED {
            sketch.marks.extend(self.label_heaps(cut, halves));
        }
        sketch.focus = self.presenter.focus_on(&[halves[0].corners()[0], halves[1].corners()[1]]);
        sketch
    }

    /// Says how many gates a dot stands for, where several rest at one point.
    fn label_heaps(&self, cut: Cut, halves: &[Subregion; 2]) -> Vec<Mark> {
        let grain = SAME_DOT * f64::from(cut.halves[0].union(cut.halves[1]).span(cut.axis));
        let centres = |side: usize| halves[side].gates.iter().map(|&it| self.bisection.centres[it]);
        let heaps = tallied(centres(0).chain(centres(1)), grain).into_iter();
        let labels = heaps.filter(|&(_, count)| count > 1).map(|(at, count)| {
            match centres(0).filter(|&centre| is_within(grain, centre, at)).count() {
                blue if blue == 0 || blue >= count => {
                    Mark::node(at, &format!("\u{d7}{count}"), Tone::PAIR[usize::from(blue == 0)])
                }
                blue => {
                    Mark::node(at, &format!("{blue} blue, {} orange", count - blue), Tone::Plain)
                }
            }
        });
        labels.collect()
    }

    /// The region, with an arrow from each pin outside it to where that pulls from.
    pub(super) fn sketch_solve(
        &self,
        region: &Subregion,
        side: Option<&str>,
        is_found: bool,
    ) -> Sketch {
        let gates = counted(region.gates.len(), "gate");
        let Some(side) = side.filter(|_| is_found) else {
            return self.sketch_first_solve(&gates, is_found);
        };
        let mut outsiders = Vec::new();
        for (net, _) in region.nets(self.presenter.netlist) {
            outsiders.extend(self.bisection.outsiders(region.rect, net).map(|gate| gate as u64));
        }
        outsiders.sort_unstable();
        outsiders.dedup();
        let ends = |&gate: &u64| {
            [self.bisection.centres[gate as usize], self.pin_for(region.rect, gate as usize)]
        };
        let moved = Vec::from_iter(outsiders.iter().map(ends).filter(|[from, to]| from != to));

        let mut sketch = self.sketch(format!(
            "Solved the {side} half, which has {gates}. {}",
            match moved.len() {
                0 => "No pin outside it had to be moved.".to_owned(),
                count => format!(
                    "It felt {} outside it as if on its edge (purple), so the springs kept its own \
                     gates inside.",
                    counted(count, "pin")
                ),
            }
        ));
        sketch.marks.push(Mark::area(region.rect.rect(), Tone::First));
        sketch.focus = self.presenter.focus_on(&region.corners());
        let arrows = thinned(&moved, MAX_ARROWS);
        sketch.key = omission(arrows.len(), moved.len(), "arrow");
        for &[from, to] in arrows {
            sketch
                .marks
                .extend([Mark::arrow(from, to, Tone::Focus), Mark::node(to, "", Tone::Focus)]);
        }
        sketch
    }

    fn sketch_first_solve(&self, gates: &str, is_found: bool) -> Sketch {
        if !is_found {
            return self.sketch(format!("Solving for {gates}. The springs are not yet at rest."));
        }
        let mut sketch = self.sketch(format!(
            "Solved for {gates}: each rests where the pulls of its nets cancel. {}",
            match self.anchors.is_empty() {
                true => "Only the fixed pins pull outwards, so the gates clump.",
                false =>
                    "No fixed pin holds them, so anchors at the corners keep them from one point.",
            }
        ));
        let anchors = self.anchors.iter();
        sketch.marks.extend(anchors.map(|anchor| Mark::node(anchor.at, "anchor", Tone::Focus)));
        sketch
    }

    pub(super) fn sketch_level(&self, level: usize, length: f64) -> Sketch {
        self.sketch(format!(
            "After {} of cuts the wire length is {}. Each level spreads the gates further.",
            counted(level, "level"),
            in_words(length),
        ))
    }
}
