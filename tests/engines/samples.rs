use crate::support::{generated, job};
use placemat::generate::{Kind, Shape};
use placemat::place::{Effort, Legality};

#[test]
fn only_an_overlapping_sample_is_below_the_optimum() {
    for kind in [Kind::Wire, Kind::Grid] {
        let (problem, optimum) = generated(kind, Shape::Mesh, 144);
        let mut chain = job(&problem, Effort::Quick).chain(0);
        while !chain.step(u64::MAX) {}
        let samples = chain.samples();
        let below = Vec::from_iter(samples.iter().filter(|it| it.cost < optimum.unwrap() as f64));
        assert!(below.iter().any(|sample| sample.phase == "spreading"), "{kind:?}");
        assert!(below.iter().all(|sample| sample.legality == Legality::Overlapping), "{kind:?}");
        assert!(samples[0].moves < samples[1].moves, "global placement has a width on the charts");
    }
}
