//! Quadratic, force-directed and min-cut placement, Abacus and the floorplanners, on cases that can
//! be worked by hand. Packings and partitions are worked in the tests beside their source.

use crate::support::{corners, job, of_kind, of_text, packing, placed, steps};
use placemat::generate::Kind;
use placemat::model::{Circuit, Gate, Layout, Lists, Placement, Point, Rect, Region, Row, Size};
use placemat::place::{Job, Options};
use placemat::problem::{Goal, Outline, Problem};

const FLOORPLANNERS: [&str; 3] = ["slicing", "sequence-pair", "b-star-tree"];

/// The first gates' positions, on a chip of points.
fn points(text: &str, parameters: &[(&str, f64)], count: usize) -> Vec<(f64, f64)> {
    let corners = placed(&of_text(text, &Goal::default()), "quadratic", parameters);
    corners[..count].iter().map(|&(x, y)| (x as f64 / 1e6, y as f64 / 1e6)).collect()
}

fn remarks(job: &Job) -> Vec<String> {
    job.run_on_threads(1, |_, _| {}).0.remove(0).remarks
}

/// A pad at (0, 10), two gates, and a pad at (30, 70), in a chain.
const CHAIN: &str = "2 3\n1 2 1 2\n2 2 2 3\n2\n1 1 0 10\n2 3 30 70\n";

#[test]
fn quadratic_spaces_a_chain_evenly_and_then_pulls_each_half_to_the_cut() {
    assert_eq!(points(CHAIN, &[("cuts", 0.0)], 2), [(10.0, 30.0), (20.0, 50.0)]);
    // Gate 2 belongs on the right, so gate 1 feels it at (50, 50), and goes half way there from its
    // pad. Gate 2 then feels gate 1 at (50, 30), and its own pad at (50, 70).
    assert_eq!(points(CHAIN, &[], 2), [(25.0, 30.0), (50.0, 50.0)]);
}

#[test]
fn quadratic_weighs_a_net_of_three_pins_by_a_half() {
    // Two pads share a net with the gate, and together pull as hard as the third does alone.
    let text = "1 2\n1 2 1 2\n3\n1 1 0 0\n2 1 0 40\n3 2 100 100\n";
    assert_eq!(points(text, &[("cuts", 0.0)], 1), [(50.0, 60.0)]);
}

#[test]
fn quadratic_is_the_default_for_points() {
    let job = Job::new(of_text(CHAIN, &Goal::default()), &Options::default()).unwrap();
    assert_eq!(
        (job.algorithm().name, job.options().algorithm.as_str()),
        ("quadratic", "quadratic")
    );
}

#[test]
fn six_cuts_give_each_of_8_by_8_regions_its_share() {
    let gates: String = (1..=128).map(|gate| format!("{gate} 2 {gate} {}\n", gate + 1)).collect();
    let text = format!("128 129\n{gates}2\n1 1 3 7\n2 129 98 91\n");
    let placed = points(&text, &[("cuts", 6.0)], 128);
    for (column, row) in (0..64).map(|region| (f64::from(region % 8), f64::from(region / 8))) {
        let holds = |at: f64, step: f64| (12.5 * step..=12.5 * (step + 1.0)).contains(&at);
        assert!(placed.iter().filter(|&&(x, y)| holds(x, column) && holds(y, row)).count() >= 2);
    }
}

#[test]
fn quadratic_anchors_a_circuit_with_no_fixed_pin_and_says_so() {
    let loose = job(&of_kind(Kind::Grid, 30), "quadratic", &[]);
    let told = "No fixed pin holds these gates apart, so 4 gates were anchored at the corners.";
    assert_eq!(remarks(&loose), [told]);
    let first_solve = steps(&loose, 1).remove(0).layout.unwrap();
    assert!(first_solve.bounding_box(&loose.problem().circuit).size().width >= 4);
    assert!(remarks(&job(&of_text(CHAIN, &Goal::default()), "quadratic", &[])).is_empty());
}

/// Cell 4 has two nets to cell 0 and one to each of 1 and 2, so its target is a quarter of the way
/// along and a quarter up. Cell 3 stands there, and may not be turned out.
#[test]
fn force_directed_moves_a_cell_to_its_zero_force_target() {
    let text = "5 4 9 9\n2 4 0\n2 4 0\n2 4 1\n2 4 2\n";
    let mut circuit = Circuit::clone(&of_text(text, &Goal::default()).circuit);
    let mut site_of_last = |third: (i64, i64)| {
        for (gate, (x, y)) in circuit.gate_ids().zip([(0, 0), (8, 0), (0, 8), third]) {
            circuit.gate_mut(gate).fixed = Some(Placement::at(x, y));
        }
        let problem = Problem::new(circuit.clone(), &Goal::default()).unwrap();
        let hop = steps(&job(&problem, "force-directed", &[]), 2);
        let target = hop[0].sketch.marks.iter().find(|mark| mark.label == "target").unwrap();
        assert_eq!(target.ends[0], [2.5, 2.5]);
        corners(hop[1].layout.as_ref().unwrap())[4]
    };
    assert_eq!(site_of_last((8, 8)), (2, 2));
    assert_eq!(site_of_last((2, 2)), (2, 1));
}

#[test]
fn a_cell_that_is_turned_out_moves_next() {
    let views = steps(&job(&of_kind(Kind::Grid, 40), "force-directed", &[]), 40);
    let mut ripples = 0;
    for pair in views.windows(2) {
        let Some((_, rest)) = pair[0].sketch.caption.split_once(" holds ") else { continue };
        let name = rest.split(' ').next().unwrap();
        assert!(
            pair[1].sketch.caption.starts_with(&format!("{name} (purple) has been turned out"))
        );
        ripples += 1;
    }
    assert!(ripples > 10);
}

/// A chain of eight cells in one row has length 7 only if each half runs the right way, which
/// nothing but the propagated terminals can tell it.
#[test]
fn min_cut_straightens_a_chain_by_propagating_terminals() {
    let nets: String = (0..7).map(|cell| format!("2 {cell} {}\n", cell + 1)).collect();
    let problem = of_text(&format!("8 7 1 8\n{nets}"), &Goal::default());
    let lengths = |propagation: f64| {
        let options = job(&problem, "min-cut", &[("propagation", propagation)]).options().clone();
        let run =
            |seed| Job::new(problem.clone(), &Options { seed, ..options.clone() }).unwrap().run();
        Vec::from_iter((1..=10).map(|seed| run(seed).unwrap().report.value.to_f64()))
    };
    assert_eq!(lengths(1.0), [7.0; 10]);
    assert!(lengths(0.0).iter().sum::<f64>() > 90.0);
}

#[test]
fn abacus_merges_cells_into_a_cluster_and_changes_row_where_that_is_nearer() {
    let cell = |index| Gate::new(format!("c{index}"), Size::new(4, 5));
    let mut circuit = Circuit::with_whole_nets((0..4).map(cell).collect(), &Lists::default());
    let row = |y| Row { rect: Rect::new(Point::new(0, y), Size::new(30, 5)), site_width: 1 };
    circuit.region = Region::Rows(vec![row(0), row(5)]);
    let problem = Problem::new(circuit, &Goal::default()).unwrap();
    let start =
        Layout([(10, 0), (12, 0), (13, 2), (14, 0)].map(|(x, y)| Placement::at(x, y)).to_vec());
    let job = job(&problem, "abacus", &[]).starting_from(start).unwrap();
    // c0 and c1 overlap by 2, and part by 1 each. Joining them would take c2 by (3, -2), so it goes
    // up by 3 instead. With c3 the cluster is wanted at 10, 8 and 6, and stands at 8.
    assert_eq!(corners(&job.run().unwrap().layout), [(8, 0), (12, 0), (13, 5), (16, 0)]);
    assert!(remarks(&job)[0].starts_with("The cells moved by 7 in all, and by 3 at most."));
}

#[test]
fn only_a_slicing_floorplan_cannot_make_a_pinwheel() {
    let pinwheel = packing(&[(3, 2), (2, 3), (3, 2), (2, 3), (1, 1)]);
    let area = |name| job(&pinwheel, name, &[]).run().unwrap().report.value.to_f64();
    assert!(area("slicing") > 25.0);
    assert_eq!([area("sequence-pair"), area("b-star-tree")], [25.0; 2]);
}

#[test]
fn the_floorplanners_turn_blocks_to_fill_an_outline_or_a_strip() {
    let circuit = packing(&[(2, 6), (6, 2), (1, 6), (3, 3), (3, 3)]).circuit;
    for name in FLOORPLANNERS {
        for height in [Some(8), None] {
            let goal = Goal {
                outline: Some(Outline { width: 6, height }),
                rotate: true,
                ..Goal::default()
            };
            let problem = Problem::new(circuit.clone(), &goal).unwrap();
            assert_eq!(
                job(&problem, name, &[]).run().unwrap().report.value.to_f64(),
                48.0,
                "{name}"
            );
        }
    }
}

#[test]
fn points_end_balanced_from_a_clump_and_round_a_locked_gate() {
    let problem = of_text(CHAIN, &Goal::default());
    let clump = job(&problem, "quadratic", &[("cuts", 0.0)]).run().unwrap();
    assert!(!clump.report.balance.unwrap().is_even);
    let onwards = job(&problem, "quadratic", &[]).starting_from(clump.layout).unwrap();
    assert!(onwards.run().unwrap().report.balance.unwrap().is_even);

    for locked in ["fixed 1 10 5", "fixed 2 90 5"] {
        let gates: String = (1..=4).map(|gate| format!("{gate} 2 {gate} {}\n", gate + 1)).collect();
        let problem =
            of_text(&format!("4 5\n{gates}2\n1 1 0 0\n2 5 20 90\n{locked}\n"), &Goal::default());
        assert!(
            job(&problem, "quadratic", &[]).run().unwrap().report.balance.unwrap().is_even,
            "{locked}"
        );
    }
    let alone = of_text(&format!("{CHAIN}fixed 1 10 5\n"), &Goal::default());
    assert!(job(&alone, "quadratic", &[]).run().unwrap().report.balance.unwrap().is_even);
}

#[test]
fn min_cut_that_is_stopped_after_a_pass_gives_the_layout_on_show() {
    let job = job(&of_kind(Kind::Grid, 36), "min-cut", &[]);
    let mut chain = job.chain(0);
    chain.skip();
    chain.step(u64::MAX);
    let shown = chain.view().layout.clone();
    assert_eq!(chain.finish().layout, shown);
}

#[test]
fn a_floorplanner_that_freezes_outside_the_outline_is_cooled_again() {
    // The blocks have the outline's area, but no packing fits it.
    let goal = Goal { outline: Some(Outline { width: 3, height: Some(3) }), ..Goal::default() };
    let problem = Problem::new(packing(&[(2, 2), (2, 2), (1, 1)]).circuit, &goal).unwrap();
    let moves = |problem| {
        job(problem, "b-star-tree", &[("moves", 1.0)]).run_on_threads(1, |_, _| {}).0[0].moves
    };
    assert_eq!(moves(&problem), 4 * moves(&packing(&[(2, 2), (2, 2), (1, 1)])));
}
