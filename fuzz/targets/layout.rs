#![no_main]

use placemat::check::{Ranking, Status, Verdict};
use placemat::formats::Source;
use placemat::problem::{Goal, Problem};
use placemat::report::write_svg;
use std::sync::LazyLock;

macro_rules! sample {
    ($($name:literal),+) => {
        concat!($(include_str!(concat!("../../tests/formats/samples/", $name))),+)
    };
}

static PROBLEMS: LazyLock<[Problem; 9]> = LazyLock::new(|| {
    let floorplan = sample!("floorplan.blocks", "floorplan.nets", "floorplan.pl");
    let rows = sample!("rows.nodes", "rows.nets", "rows.pl", "rows.scl");
    let small_grid = sample!("../../cli/faults/grid5.txt");
    let two_blocks = sample!(
        "../../cli/faults/two.blocks",
        "../../cli/faults/two-offsets.nets",
        "../../cli/faults/two.pl"
    );
    let (timing, grid, logic) = (sample!("timing.txt"), sample!("grid.txt"), sample!("logic.bench"));
    let (typed, points) = (sample!("typed.txt"), sample!("points.txt"));
    [timing, grid, small_grid, typed, logic, floorplan, two_blocks, rows, points]
        .map(|text| Problem::new(placemat_fuzz::read(text).circuit, &Goal::default()).unwrap())
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for problem in PROBLEMS.iter() {
        let verdict = Verdict::new(problem, Source::new("out", bytes));
        let is_plainly_ok = verdict.status == Status::Ok && verdict.notices.sentences().is_empty();
        assert_eq!(is_plainly_ok, verdict.remark().is_empty());
        if let Some(layout) = verdict.layout.as_ref().filter(|_| verdict.missing.is_empty()) {
            write_svg(problem, layout);
        }
        Ranking::new(problem, vec![verdict]).to_csv();
    }
});
