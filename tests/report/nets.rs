use crate::upright;
use placemat::formats::{Source, read_netlist};
use placemat::model::{GateId, PinId};
use placemat::problem::{Goal, Problem};
use placemat::report::NetDetails;

#[test]
fn a_gate_has_the_nets_of_all_its_pins_and_a_pin_has_its_net_with_its_line() {
    let text = "a 2 2\npins a 2 0 2 2\nb 2 2\npins b 0 0 0 1\nwire a.p1 b.p1\nwire a.p2 b.p2\n";
    let netlist = read_netlist(&[Source::new("test.txt", text)]).unwrap();
    let problem = Problem::new(netlist.circuit, &Goal::default()).unwrap();
    let layout = upright(&[(0, 0), (5, 0)]);
    let nets_of_b = |pin| {
        let nets = NetDetails::list(&problem, &layout, &netlist.source_map, GateId(1), pin);
        nets.into_iter().map(|net| (net.name, net.length.to_f64(), net.line)).collect::<Vec<_>>()
    };
    assert_eq!(nets_of_b(None), [("a.p1".into(), 3.0, None), ("a.p2".into(), 4.0, None)]);
    assert_eq!(nets_of_b(Some(PinId(3))), [("a.p2".into(), 4.0, Some(6))]);
}

#[test]
fn a_bookshelf_net_has_the_name_that_its_file_gives_it() {
    let text = "NumBlocks : 2\na 2 2\nb 2 2\nNumNets : 3\nNetDegree : 1 lone\na B\n\
                NetDegree : 2\na B\nb B\nNetDegree : 2 clock\nb B\na B\n";
    let netlist = read_netlist(&[Source::new("test.txt", text)]).unwrap();
    let problem = Problem::new(netlist.circuit, &Goal::default()).unwrap();
    let layout = upright(&[(0, 0), (5, 0)]);
    let nets = NetDetails::list(&problem, &layout, &netlist.source_map, GateId(1), None);
    assert_eq!(Vec::from_iter(nets.iter().map(|net| &net.name)), ["a.p1", "clock"]);
}
