use placemat::formats::{Source, read_netlist};
use placemat::model::NetRule;
use placemat::problem::{Goal, Objective, Problem};
use placemat::report::find;

/// Each match as its kind, its name, its pin or else its gate, and a `!` if it is exact.
fn found(netlist: &str, nets: NetRule, text: &str, limit: usize) -> Vec<String> {
    let netlist = read_netlist(&[Source::new("test", netlist)]).unwrap();
    let goal = Goal { nets, objective: Some(Objective::Wire), ..Goal::default() };
    let problem = Problem::new(netlist.circuit, &goal).unwrap();
    let matches = find(&problem, &netlist.source_map, text, limit).into_iter().map(|it| {
        let gate = || problem.circuit.gate(it.gate).name.clone();
        let place = it.pin.map_or_else(gate, |pin| problem.circuit.pin_name(pin));
        format!("{:?} {} {place}{}", it.kind, it.name, if it.is_exact { "!" } else { "" })
    });
    matches.collect()
}

#[test]
fn the_closest_names_come_first() {
    let text = "NumBlocks : 3\nNumTerminals : 1\nmyram 2 2\nRAM 2 2\nram 2 2\nram_in terminal 0 0\n\
                NumNets : 1\nNetDegree : 2 ram\nmyram B\nram B\n";
    let all = [
        "Gate ram ram!",
        "Net ram myram.p1!",
        "Gate RAM RAM!",
        "Port ram_in ram_in",
        "Gate myram myram",
    ];
    assert_eq!(found(text, NetRule::Source, "ram", 9), all);
    assert_eq!(found(text, NetRule::Source, "ram", 2), all[..2]);
    assert!(found(text, NetRule::Source, " ", 9).is_empty());
}

#[test]
fn logic_has_its_ports_and_signals_by_name_under_every_rule() {
    let verilog = "module m(a, y); input a; output y; wire mid;\n\
                   not g1(mid, a); nand g2(y, mid, mid); endmodule";
    let blif = ".model m\n.inputs a\n.outputs y\n.names a mid\n0 1\n.names mid y\n0 1\n.end";
    let bench = "INPUT(a)\nOUTPUT(y)\nmid = NOT(a)\ny = NOT(mid)";
    for rule in NetRule::ALL {
        assert_eq!(found(verilog, rule, "mid", 9), ["Net mid g1.p2!"]);
        assert_eq!(found(verilog, rule, "y", 9), ["Port y g2.p3!"]);
        for text in [verilog, blif, bench] {
            assert_eq!(found(text, rule, "a", 9), ["Port a a!", "Net a a.p2!"]);
        }
        for text in [blif, bench] {
            assert_eq!(found(text, rule, "y", 9), ["Gate y y!", "Port y y.p2!"]);
        }
    }
}
