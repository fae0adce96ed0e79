use super::fiduccia_mattheyses::{Hypergraph, Partitioner};
use crate::random::Random;

fn cut_nets(graph: &Hypergraph, sides: &[usize]) -> i32 {
    let is_on = |net: usize, side: usize| {
        graph.terminals[net][side].is_some()
            || graph.nets[net].iter().any(|&it| sides[it as usize] == side)
    };
    (0..graph.nets.len()).filter(|&net| is_on(net, 0) && is_on(net, 1)).count() as i32
}

/// A chain of four cells, 0 - 1 - 2 - 3, starts with 0 and 2 on one side: all three nets are cut.
#[test]
fn a_pass_goes_as_worked_by_hand() {
    let nets = [vec![0, 1], vec![1, 2], vec![2, 3]].into_iter().map(|cells| (cells, [None; 2]));
    let graph = Hypergraph::new(vec![1.0; 4], nets);
    let mut partitioner = Partitioner::new(&graph, vec![0, 1, 0, 1], [2.0; 2]);
    assert_eq!(partitioner.gains, [1, 2, 2, 1]);
    while partitioner.move_best_cell().is_some() {}
    // 2 crosses and gains 2. That side is then too full, so 1 must come back, and gains nothing.
    assert_eq!(partitioner.moves, [2, 1, 0, 3]);
    assert_eq!(Vec::from_iter(partitioner.qualities.iter().map(|it| it.cut_nets)), [3, 1, 1, 2, 3]);
    assert!(partitioner.keep_best_prefix());
    assert_eq!((partitioner.best_prefix, &partitioner.sides[..]), (2, &[0, 0, 1, 1][..]));
}

#[test]
fn every_gain_stays_what_a_count_from_scratch_gives() {
    const CELLS: usize = 12;
    let random = &mut Random::new(1);
    for _ in 0..100 {
        let nets = Vec::from_iter((0..20).map(|_| {
            let cells = Vec::from_iter((0..CELLS as u32).filter(|_| random.chance(0.25)));
            (cells, [0, 1].map(|_| random.chance(0.2).then_some(0)))
        }));
        let graph = Hypergraph::new(vec![1.0; CELLS], nets.into_iter());
        let mut partitioner =
            Partitioner::new(&graph, (0..CELLS).map(|it| it % 2).collect(), [7.0; 2]);
        while partitioner.move_best_cell().is_some() {
            let now = cut_nets(&graph, &partitioner.sides);
            assert_eq!(partitioner.qualities[partitioner.moves.len()].cut_nets, now);
            for cell in (0..CELLS).filter(|&cell| !partitioner.is_locked[cell]) {
                let mut sides = partitioner.sides.clone();
                sides[cell] ^= 1;
                assert_eq!(partitioner.gains[cell], now - cut_nets(&graph, &sides));
            }
        }
    }
}
