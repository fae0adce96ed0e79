//! Reading designs in rows. The sample has three rows 4 tall, with nine sites 2 wide from x = -5.

use crate::support::*;
use placemat::formats::{Format, set_fixed, write_netlist};
use placemat::model::{
    Circuit, Figure, GateKind, Orientation, Placement, Point, Rect, Size, Units, limits,
};
use placemat::problem::{Goal, Objective, Outline, Problem};

#[track_caller]
fn with(old: &str, new: &str) -> String {
    assert!(ROWS.contains(old), "{old}");
    ROWS.replace(old, new)
}

#[track_caller]
fn assert_refused(text: &str, cause: &str) {
    let errors = try_read(text).map(drop).unwrap_err().to_string();
    assert!(errors.contains(cause), "{errors}");
}

fn first_pin(circuit: &Circuit, name: &str) -> [Figure; 2] {
    let Point { x, y } = circuit.pin(circuit.pins_of(gate(circuit, name)).next().unwrap()).offset;
    [x, y].map(|at| circuit.units.length(at))
}

#[test]
fn the_sample_is_read_as_written() {
    let circuit = circuit(ROWS);
    // The centre of b, which is 3 wide, needs halves.
    assert_eq!(circuit.units, Units::Halves);
    let rows = circuit.region.rows();
    assert_eq!(Vec::from_iter(rows.iter().map(|row| row.rect.bottom)), [-8, 0, 8]);
    assert_eq!(
        (rows[0].rect, rows[0].site_width),
        (Rect { left: -10, bottom: -8, right: 26, top: 0 }, 4)
    );
    let facts = |name| {
        let gate = circuit.gate(gate(&circuit, name));
        (gate.kind, gate.size, gate.fixed)
    };
    let flipped = Placement { orientation: Orientation::FS, ..Placement::at(-18, 2) };
    assert_eq!(facts("b"), (GateKind::Combinational, Size::new(6, 8), None));
    assert_eq!(
        facts("wall"),
        (GateKind::Combinational, Size::new(6, 12), Some(Placement::at(10, 4)))
    );
    assert_eq!(facts("in"), (GateKind::Pad, Size::new(4, 4), Some(flipped)));
    assert_eq!(facts("bump"), (GateKind::Pad, Size::new(4, 4), Some(Placement::at(0, 10))));
    assert_eq!(first_pin(&circuit, "a"), [1, 3].map(Figure::whole));
}

#[test]
fn the_files_may_come_in_any_order_with_or_without_banners() {
    let bare = ROW_FILES.map(|file| file.split_once('\n').unwrap().1);
    for first in 0..ROW_FILES.len() {
        for step in 1..ROW_FILES.len() {
            let order = (0..ROW_FILES.len()).map(|index| (first + index * step) % ROW_FILES.len());
            for files in [ROW_FILES, bare] {
                let text: String = order.clone().map(|index| files[index]).collect();
                assert_eq!(content(&text), content(ROWS), "{text}");
            }
        }
    }
}

#[test]
fn the_oddities_of_real_files_change_nothing() {
    for (old, new) in [
        ("NumRows", "Numrows"),
        ("NumSites", "Numsites"),
        ("a 4 4", "a\t4.0\t0.4e+01\t"),
        ("a 4 4", "a 4 4 : X Y"),
        ("in 2 2 terminal", "in 2 2 terminal : R90"),
        ("Siteorient : N\nSitesymmetry : Y", "Siteorient : 1\nSitesymmetry : 1"),
        ("Siteorient : N\nSitesymmetry : Y", "Siteorient : FS\nSitesymmetry : X Y R90"),
        ("Sitewidth : 2", "Sitewidth : 1"),
        ("Sitespacing : 2\n", ""),
        (" NumSites", "\nNumSites"),
        ("End\n", ""),
        (": N /FIXED\n", "/ N / FIXED\n"),
        (": N /FIXED\n", "\n"),
        ("a 0 0 : N", "a 1.79769e+308 1.79769e+308 : N"),
        ("a 0 0 : N\nb 0 0 : N", "a 0.12345 7"),
        ("a I : -1 1", "a I : %-25 %25"),
        ("NumNets : 3\n", ""),
        ("UCLA nodes", "RowBasedPlacement : x.nodes x.nets x.pl x.scl\nUCLA nodes"),
    ] {
        let netlist = read(with(old, new));
        assert_eq!((netlist.circuit, netlist.warnings), (circuit(ROWS), vec![]), "{new}");
    }
    assert_eq!(first_pin(&circuit(with("a I : -1 1", "a : -1 1")), "a"), [1, 3].map(Figure::whole));
    for name in ["/top/I$88/D", "C223GAT(84)", "x|y[3]", "17", "Height"] {
        assert_eq!(circuit(with("ram", name)).gates()[3].name, name);
    }
}

#[test]
fn rows_are_sorted_and_may_have_gaps() {
    let parts = "SubrowOrigin : 7 NumSites : 3\nSubrowOrigin : -5 NumSites : 4";
    let text = with("Coordinate : -4", "Coordinate : 9").replacen(
        "SubrowOrigin : -5 NumSites : 9",
        parts,
        1,
    );
    let corners = Vec::from_iter(circuit(text).region.rows().iter().map(|row| row.rect.corner()));
    assert_eq!(corners, [(-10, 0), (-10, 8), (-10, 18), (14, 18)].map(|(x, y)| Point::new(x, y)));
}

#[test]
fn the_units_are_the_coarsest_that_hold_every_number() {
    let even = with("b 3 4", "b 2 4");
    let thousandths = Figure::from_thousandths;
    for (offset, units, x) in [
        ("-1", Units::Whole, 1000),
        ("-1.5", Units::Halves, 500),
        ("-1.3", Units::Tenths, 700),
        ("-1.25", Units::Twentieths, 750),
        ("-1.33", Units::Hundredths, 670),
        ("-1.33333", Units::Thousandths, 667),
    ] {
        let netlist = read(even.replace("a I : -1", &format!("a I : {offset}")));
        assert_eq!((netlist.circuit.units, &netlist.warnings), (units, &vec![]));
        assert_eq!(first_pin(&netlist.circuit, "a")[0], thousandths(x));
    }
    // A pad this far off leaves no room for thousandths in 32 bits.
    let wide = even.replace("in -9", "in -900000");
    let rounded = circuit(wide.replace("a I : -1", "a I : -1.33333"));
    assert_eq!((rounded.units, first_pin(&rounded, "a")[0]), (Units::Hundredths, thousandths(670)));
    assert_refused(&wide.replace("a 4 4", "a 4.001 4"), "must be multiples of 0.01");
    assert!(read(with("a 4 4", "a 3.99999 4")).warnings[0].message.contains("rounded to 4"));
}

#[test]
fn limits_are_in_the_users_units() {
    assert_eq!(
        circuit(with("c 6 4", "c 100000 4").replace("b 3", "b 3.002")).units,
        Units::Thousandths
    );
    assert_refused(&with("c 6 4", "c 100001 4"), "to 100000,");
    assert_refused(&with("in -9", "in -100000001"), "to 100000000,");
    assert_refused(&with("NumSites : 9", "NumSites : 20000000"), "more than 50000000 sites");
    assert_refused(&with("Coordinate : 4", "Coordinate : 99999999"), "past the limit of 100000000");
    let row = |y| {
        format!(
            "CoreRow Horizontal Coordinate {y} Height 1 Sitewidth 1 SubrowOrigin 0 NumSites 1\n"
        )
    };
    let most: String = (10..).take(limits::ROWS - 3).map(row).collect();
    assert_eq!(circuit(format!("{ROWS}{most}")).region.rows().len(), limits::ROWS);
    assert_refused(&format!("{ROWS}{most}{}", row(9)), "more than 100000 rows");
}

#[test]
fn a_written_design_reads_back_the_same() {
    assert_eq!(content(write_netlist(Format::Rows, &circuit(ROWS))), content(ROWS));
}

#[test]
fn goals_that_make_no_sense_in_rows_are_refused() {
    let usual = Goal::default();
    for (goal, cause) in [
        (Goal { rotate: true, ..usual }, "cannot turn"),
        (Goal { whitespace: Some(15.0), ..usual }, "no outline or white space"),
        (Goal { outline: Some(Outline { width: 50, height: None }), ..usual }, "no outline"),
        (Goal { objective: Some(Objective::Area), ..usual }, "wire length only"),
        (Goal { objective: Some(Objective::Timing), ..usual }, "wire length only"),
    ] {
        assert!(Problem::new(circuit(ROWS), &goal).unwrap_err().to_string().contains(cause));
    }
}

#[test]
fn cells_must_fit_in_the_room_that_blockages_leave() {
    let fit = |text: &str| problem(text).check_fit().map_err(|error| error.to_string());
    assert_eq!(fit(ROWS), Ok(()));
    assert_eq!(fit(&with("c 6 4", "c 18 4")), Ok(()));
    assert!(fit(&with("c 6 4", "c 19 4")).unwrap_err().contains("c is 19 wide"));
    assert!(fit(&with("ram 4 8", "ram 4 13")).unwrap_err().contains("ram is 13 tall"));
    // The wall takes two sites from each of two rows, which leaves 23. A cell 11 wide takes 6.
    let crowded = with("c 6 4", "c 18 4").replace("a 4 4", "a 11 4");
    assert_eq!(fit(&crowded.replace("b 3 4", "b 8 4")), Ok(()));
    assert_eq!(
        fit(&crowded.replace("b 3 4", "b 8.5 4")).unwrap_err(),
        "the cells need an area of 192, but the rows have only 184 free"
    );
}

#[test]
fn a_cell_is_locked_and_freed_and_so_is_a_blockage() {
    let before = circuit(ROWS);
    let (b, wall) = (gate(&before, "b"), gate(&before, "wall"));
    let at = Placement { orientation: Orientation::FN, ..Placement::at(-3, -8) };
    let locked = set_fixed(Format::Rows, ROWS, &before, &[(b, Some(at))]);
    assert_eq!(locked, format!("{ROWS}fixed b -1.5 -4 FN\n"));
    assert_eq!(circuit(&locked).gate(b).fixed, Some(at));
    assert_eq!(set_fixed(Format::Rows, &locked, &circuit(&locked), &[(b, None)]), ROWS);
    for text in [ROWS, &with(": N /FIXED\n", "/ N / FIXED\n")] {
        assert_eq!(
            circuit(set_fixed(Format::Rows, text, &before, &[(wall, None)])).gate(wall).fixed,
            None
        );
    }
}

#[test]
fn a_nets_file_with_only_its_banner_is_not_missing() {
    let (before, nets) = ROWS.split_once("UCLA nets").unwrap();
    let after = &nets[nets.find("UCLA").unwrap()..];
    assert_eq!(circuit(format!("{before}UCLA nets 1.0\n{after}")).nets.len(), 0);
}

#[test]
fn a_design_whose_macro_needs_more_rows_than_there_are_can_still_be_drawn() {
    let text = "NumNodes : 2\nram 2 8\nrom 2 8\nNumNets : 0\nNumRows : 2\n".to_owned();
    let row = |y| {
        format!(
            "CoreRow Horizontal\nCoordinate : {y}\nHeight : 4\nSitewidth : 2\nSubrowOrigin : 0 NumSites : 9\nEnd\n"
        )
    };
    let problem = problem(&(text + &row(-4) + &row(4)));
    assert!(problem.check_fit().is_err());
    assert_eq!(placemat::place::shelved(&problem).0.len(), 2);
}
