//! Follows min-cut's lines from dot to dot, as a student would, and counts the gains.

use super::{covers, distance, key, marks, middle_of, number_after, outlines};
use crate::support::{generated, job, of_kind, of_text, recipes, steps};
use placemat::generate::Kind;
use placemat::place::{Mark, MarkShape, Position, Tone, View};
use placemat::problem::Problem;
use proptest::prelude::*;

const THINNED: &str = "The picture has only";

struct DrawnNet {
    tone: Tone,
    /// Its dots.
    pins: Vec<Position>,
    squares: Vec<Position>,
}

struct Picture {
    cut: [Position; 2],
    /// The middles of the cells that are being shared out, and their edges.
    cells: Vec<Position>,
    outlines: Vec<Mark>,
    nets: Vec<DrawnNet>,
}

impl Picture {
    fn read(problem: &Problem, view: &View) -> Self {
        let all = |shape| view.sketch.marks.iter().filter(move |mark| mark.shape == shape);
        let points = |shape| Vec::from_iter(all(shape).map(|mark| mark.ends[0]));
        let (dots, squares) = (points(MarkShape::Dot), points(MarkShape::Square));
        let mut lines = Vec::from_iter(all(MarkShape::Line).filter(|it| it.tone != Tone::Guide));
        let cut = lines.remove(0).ends;

        let junctions = points(MarkShape::Junction);
        let joints = [&dots[..], &junctions].concat();
        for (index, &joint) in joints.iter().enumerate() {
            assert!(!joints[..index].contains(&joint), "two nets meet at {joint:?}");
        }
        // A curve goes on from where its last piece ended, and spokes leave from one ring.
        let is_one_figure = |a: &&Mark, b: &&Mark| {
            b.ends[0] == a.ends[1] || b.ends[0] == a.ends[0] && junctions.contains(&b.ends[0])
        };
        let nets = lines.chunk_by(is_one_figure).map(|figure| {
            let is_reached = |point: &&Position| {
                // A line that ends on a point has one piece there, and one that passes it has two.
                figure.iter().filter(|piece| piece.ends.contains(point)).count() == 1
            };
            let [pins, squares] =
                [&dots, &squares].map(|all| all.iter().filter(is_reached).copied().collect());
            DrawnNet { tone: figure[0].tone, pins, squares }
        });
        let nets = nets.collect();

        // A cell on the bench is outside the two halves, but is shaded as locked.
        let is_shared_out = |outline: &Mark| {
            all(MarkShape::Area).any(|area| match area.tone {
                Tone::Plain => (0..2).all(|end| distance(area.ends[end], outline.ends[end]) < 1e-3),
                _ => covers(area, middle_of(outline)),
            })
        };
        let mut outlines = outlines(problem, view);
        outlines.retain(is_shared_out);
        Self { cut, cells: outlines.iter().map(middle_of).collect(), outlines, nets }
    }

    fn side_of(&self, point: Position) -> bool {
        let axis = usize::from(self.cut[0][1] == self.cut[1][1]);
        point[axis] > self.cut[0][axis]
    }

    fn cell_at(&self, point: Position) -> usize {
        let away = |&cell: &usize| distance(self.cells[cell], point);
        let beneath = (0..self.cells.len()).filter(|&cell| covers(&self.outlines[cell], point));
        beneath.min_by(|a, b| away(a).total_cmp(&away(b))).expect("a pin or a gain is on a cell")
    }

    fn is_cut(&self, net: &DrawnNet, moved: Option<usize>) -> bool {
        let cells = net.pins.iter().map(|&pin| self.cell_at(pin));
        let mut sides =
            Vec::from_iter(cells.map(|it| self.side_of(self.cells[it]) != (Some(it) == moved)));
        sides.extend(net.squares.iter().map(|&square| self.side_of(square)));
        sides.contains(&true) && sides.contains(&false)
    }

    /// How many nets would be cut if some cell were on the other side.
    fn cut_count(&self, moved: Option<usize>) -> f64 {
        self.nets.iter().filter(|net| self.is_cut(net, moved)).count() as f64
    }

    fn gain(&self, cell: usize) -> f64 {
        self.cut_count(None) - self.cut_count(Some(cell))
    }
}

/// Checks every number of a step, and gives the gains that are written on its cells.
fn recount(problem: &Problem, view: &View) -> Vec<f64> {
    let (picture, caption) = (Picture::read(problem, view), view.sketch.caption.as_str());
    for net in &picture.nets {
        assert_eq!(net.tone == Tone::Focus, picture.is_cut(net, None), "{caption}");
    }
    let is_whole = !key(view).contains(THINNED);
    if is_whole || key(view).contains("only the cut nets") {
        let lead = ["leaves", "begins with", "which cuts", "final, with"];
        let words = lead.into_iter().find(|words| caption.contains(words)).unwrap();
        assert_eq!(number_after(caption, words), picture.cut_count(None), "{caption}");
    } else if key(view).contains("cut net") {
        assert_eq!(number_after(key(view), THINNED), picture.cut_count(None), "{}", key(view));
    }
    let frame = Tone::PAIR.into_iter().find_map(|it| marks(view, MarkShape::Frame, it).next());
    if let Some(frame) = frame.filter(|_| is_whole || key(view).contains("only the nets of")) {
        let cell = picture.cell_at(middle_of(frame));
        let changed = |is_cut_now: bool| {
            let has_changed = |net: &&DrawnNet| {
                picture.is_cut(net, None) == is_cut_now
                    && picture.is_cut(net, Some(cell)) != is_cut_now
            };
            picture.nets.iter().filter(has_changed).count() as f64
        };
        let said = ["allows", "takes", "brings"].map(|words| number_after(caption, words));
        assert_eq!(said, [-picture.gain(cell), changed(false), changed(true)], "{caption}");
    }
    let labels = view.sketch.marks.iter().filter(|mark| mark.shape == MarkShape::Text);
    let gains = labels.map(|label| {
        let gain = number_after(&label.label, "");
        assert_eq!(gain, picture.gain(picture.cell_at(label.ends[0])), "{caption}");
        gain
    });
    gains.collect()
}

/// Grids with nets of two to five cells, some of them given two or three times.
fn tangles() -> impl Strategy<Value = String> {
    (5..=16usize, 0..2usize).prop_flat_map(|(cells, spare_rows)| {
        let net = proptest::sample::subsequence(Vec::from_iter(0..cells), 2..=5);
        proptest::collection::vec((net, 1..=3usize), 1..8).prop_map(move |nets| {
            let mut lines = Vec::new();
            for (net, copies) in nets {
                let members = Vec::from_iter(net.iter().map(usize::to_string)).join(" ");
                lines.extend(vec![format!("{} {members}\n", net.len()); copies]);
            }
            let rows = cells.div_ceil(4) + spare_rows;
            format!("{cells} {} {rows} 4\n{}", lines.len(), lines.concat())
        })
    })
}

proptest! {
    #![proptest_config(crate::seeded::seeded(32))]

    #[test]
    fn gains_can_be_counted_among_large_and_parallel_nets(text in tangles()) {
        let problem = of_text(&text, &Default::default());
        for view in steps(&job(&problem, "min-cut", &[]), 150) {
            recount(&problem, &view);
        }
    }

    #[test]
    fn gains_can_be_counted_on_grids_and_in_rows(recipe in recipes(&[Kind::Grid, Kind::Rows], 30)) {
        let problem = generated(&recipe);
        for view in steps(&job(&problem, "min-cut", &[]), 200) {
            recount(&problem, &view);
        }
    }
}

#[test]
fn a_cut_net_of_three_cells_has_a_pin_on_each() {
    let text = "6 7 2 4\n2 0 1\n2 1 2\n2 0 2\n2 3 4\n2 4 5\n3 3 5 2\n2 0 3\n";
    let problem = of_text(text, &Default::default());
    let start = &steps(&job(&problem, "min-cut", &[]), 1)[0];
    let picture = Picture::read(&problem, start);
    let mut sizes = Vec::from_iter(picture.nets.iter().map(|net| net.pins.len()));
    sizes.sort_unstable();
    assert_eq!(sizes, [2, 2, 2, 2, 2, 2, 3]);
    assert_eq!(recount(&problem, start), [-1.0, 0.0, 2.0, 1.0, 0.0, -1.0]);
}

#[test]
fn a_large_cut_says_what_it_leaves_out_and_a_later_one_shows_the_pins_outside_it() {
    let problem = of_kind(Kind::Grid, 80);
    let views = steps(&job(&problem, "min-cut", &[]), usize::MAX);
    assert!(key(&views[0]).ends_with("cut nets.") && key(&views[1]).contains("only the nets of"));
    let mut with_squares = 0;
    for view in &views {
        let gains = recount(&problem, view);
        assert!(gains.is_empty() || !key(view).contains(THINNED));
        with_squares += usize::from(!gains.is_empty() && key(view).contains("A square"));
    }
    assert!(with_squares > 0);
}

#[test]
fn in_a_full_chip_no_cell_covers_another() {
    let text = include_str!("../../../www/examples/lesson-min-cut.txt");
    let problem = of_text(text, &Default::default());
    for view in steps(&job(&problem, "min-cut", &[]), usize::MAX) {
        let Picture { cells, .. } = Picture::read(&problem, &view);
        for (index, a) in cells.iter().enumerate() {
            assert!(cells[..index].iter().all(|b| (0..2).any(|it| (a[it] - b[it]).abs() > 0.99)));
        }
    }
}
