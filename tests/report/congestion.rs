use crate::{problem, upright};
use placemat::model::Rect;
use placemat::problem::Goal;
use placemat::report::Congestion;

const TWO_NETS: &str =
    "a 2 2\npins a 1 0 0 2\nb 2 2\npins b 0 1 2 2\nwire a.p1 b.p1\nwire a.p2 b.p2\n";

#[test]
fn each_net_is_shared_among_the_bins_of_its_box() {
    // One net runs from (1, 0) to (2, 1), so its length of 2 goes to four bins in the middle.
    // The other runs along the top, and its length of 4 goes to the four bins of the upper row.
    let map = Congestion::new(&problem(TWO_NETS, &Goal::default()), &upright(&[(0, 0), (2, 0)]));
    assert_eq!((map.columns, map.rows), (4, 2));
    assert_eq!(map.bins[..4], [0.0, 0.5, 0.5, 0.0]);
    assert_eq!(map.bins[4..], [1.0, 1.5, 1.5, 1.0]);
}

#[test]
fn a_large_layout_has_64_bins_along_it_which_hold_all_the_wire() {
    let layout = upright(&[(-100, -20), (538, 298)]);
    let map = Congestion::new(&problem(TWO_NETS, &Goal::default()), &layout);
    assert_eq!(map.region, Rect { left: -100, bottom: -20, right: 540, top: 300 });
    assert_eq!((map.columns, map.rows, map.bins.len()), (64, 32, 64 * 32));
    let wire_length = (637.0 + 319.0) + (640.0 + 318.0);
    assert!((map.bins.iter().sum::<f64>() - wire_length).abs() < 1e-6);
}

#[test]
fn a_circuit_without_nets_has_no_congestion() {
    let map = Congestion::new(&problem("a 3 1\n", &Goal::default()), &upright(&[(0, 0)]));
    assert_eq!(map.bins, [0.0; 3]);
}
