//! Layouts in rows: written, judged, stored and drawn.

use crate::support::*;
use placemat::check::Verdict;
use placemat::formats::{Format, Source, read_layout, write_layout};
use placemat::model::{Layout, Orientation, Placement};
use placemat::report::{Design, JsonReport, ShareError, write_svg};
use placemat::score;

// These two are frozen: a release has written them, so they must open for ever.
const VERSION_2_LINK: &str = include_str!("samples/version-2.link");
const VERSION_2_PROJECT: &str = include_str!("samples/version-2.placemat");

/// The wire length and the first fault of the sample's layout, with one line changed.
#[track_caller]
fn judged(old: &str, new: &str) -> (f64, String) {
    assert!(ROWS_LAYOUT.contains(old), "{old}");
    let verdict =
        Verdict::new(&problem(ROWS), Source::new("out.pl", &ROWS_LAYOUT.replace(old, new)));
    (verdict.figures.unwrap().value.to_f64(), verdict.faults.first().cloned().unwrap_or_default())
}

#[test]
fn a_layout_is_written_with_every_node_and_its_marks() {
    let problem = problem(ROWS);
    assert_eq!(
        write_layout(Format::Rows, &problem, &layout(&problem.circuit, ROWS_LAYOUT)),
        ROWS_LAYOUT
    );
}

#[test]
fn mirroring_is_legal_and_moves_pins_but_turning_is_not() {
    // The nets measure 4 + 1, 1.5 + 3 and 10 + 1.
    assert_eq!(judged("", ""), (20.5, String::new()));
    // The pins of a go from x = -4 and -1 to -2 and -5.
    assert_eq!(judged("a -5 0 : N", "a -5 0 : FN"), (26.5, String::new()));
    // The lower pin of c goes from y = 5 to 7.
    assert_eq!(judged("c -1 4 : N", "c -1 4 : FS"), (22.5, String::new()));
    assert_eq!(judged("a -5 0 : N", "a -5 0 : S").1, "");
    assert!(judged("a -5 0 : N", "a -5 0 : E").1.contains("a is turned"));
}

#[test]
fn decimals_are_measured_and_never_rounded_onto_a_site() {
    let off_sites = "ram does not stand on the sites of a row".to_owned();
    assert_eq!(judged("ram 9 0", "ram 8.99 0"), (20.49, off_sites.clone()));
    assert_eq!(judged("ram 9 0", "ram 9.0001 0"), (20.5, off_sites));
    assert_eq!(judged("ram 9 0", "ram 9.000000 0e0"), (20.5, String::new()));
    assert_eq!(judged("wall 5 2", "wall 5.1 2").1, "wall is not where it is fixed");
}

#[test]
fn a_blockage_keeps_cells_off_but_a_pad_does_not() {
    assert_eq!(judged("b -1 0", "b 3 0").1, "b overlaps wall");
    assert_eq!(judged("b -1 0", "b 11 -4").1, "b lies outside the rows");
    assert_eq!(judged("ram 9 0", "ram 9 4").1, "ram lies outside the rows");
}

#[test]
fn fixed_nodes_may_be_left_out_or_written_upright_where_that_is_the_same() {
    assert_eq!(judged("wall 5 2 : N /FIXED\n", ""), (20.5, String::new()));
    assert_eq!(judged(": FS /FIXED", "/ N / FIXED"), (20.5, String::new()));
    assert_eq!(judged("wall 5 2 : N", "wall 5 2 : E").1, "wall is not where it is fixed");
}

#[test]
fn a_cell_with_no_position_is_missing_but_can_be_started_from() {
    let circuit = circuit(ROWS);
    let text = ROWS_LAYOUT.replace("a -5 0", "a 1.79769e+308 1.79769e+308");
    let mut file = read_layout(&circuit, Source::new("x.pl", &text)).unwrap();
    assert_eq!(Vec::from_iter(file.missing()), [gate(&circuit, "a")]);
    file.park_unplaced(&circuit);
    assert_eq!(file.complete(&circuit).unwrap().0[0], Placement::at(-10, -8));
}

#[test]
fn no_mirroring_beats_the_lower_bound() {
    let design = |nets: &str| {
        let nodes = "NumNodes : 3\na 4 4\nb 6 4\np 0 0 terminal\np 30 2 : N\n";
        problem(&format!("{nodes}{nets}{}", ROW_FILES[4]))
    };
    for (nets, bound) in [
        ("NetDegree : 2\na O : 2 0\nb I : 2 0\n", 1.0),
        ("NetDegree : 2\na O\nb I : 1 0\n", 4.0),
        ("NetDegree : 2\na O : -1 0\np I\n", 18.0),
    ] {
        let problem = design(nets);
        let ways = [Orientation::N, Orientation::FN, Orientation::FS, Orientation::S];
        let corners = (-5..13).step_by(2).flat_map(|x| [-4, 0, 4].map(|y| Placement::at(x, y)));
        let places = Vec::from_iter(
            corners.flat_map(|at| ways.map(|orientation| Placement { orientation, ..at })),
        );
        let layouts = places
            .iter()
            .flat_map(|&a| places.iter().map(move |&b| Layout(vec![a, b, Placement::at(30, 2)])));
        let least =
            layouts.filter_map(|layout| score::rank(&problem, &layout)).min().unwrap().value;
        assert_eq!(
            [least, score::lower_bound(&problem)].map(|it| it.to_f64()),
            [bound; 2],
            "{nets}"
        );
    }
}

fn design_with(layout_text: &str) -> Design {
    let circuit = circuit(ROWS);
    let layout = Some(layout(&circuit, layout_text));
    Design {
        name: "rows".into(),
        netlist: ROWS.into(),
        layout,
        units: circuit.units,
        ..Design::default()
    }
}

#[test]
fn version_2_keeps_decimals_signs_and_orientations() {
    let design = design_with(&ROWS_LAYOUT.replace("b -1 0 : N", "b -0.5 -4 : FW"));
    assert_eq!(Design::from_link(VERSION_2_LINK).as_ref(), Ok(&design));
    assert_eq!(Design::from_project(VERSION_2_PROJECT).as_ref(), Ok(&design));
    assert_eq!(design.to_project(), VERSION_2_PROJECT);
    assert!(design.to_fragment().starts_with("v2."));
    for damage in ["-0.5555", "-.", "1e3", "100000000001"] {
        let opened = Design::from_project(&VERSION_2_PROJECT.replace("-0.5", damage));
        assert!(matches!(opened, Err(ShareError::Damaged(_))), "{damage}");
    }
    let far = Design::from_project(&VERSION_2_PROJECT.replace("-0.5", "99000000000")).unwrap();
    assert!(far.layout_for(&circuit(ROWS)).is_err());
}

#[test]
fn version_1_is_written_where_it_is_enough() {
    let mut design = design_with(ROWS_LAYOUT);
    design.layout.as_mut().unwrap().0.iter_mut().for_each(|at| at.orientation = Orientation::N);
    assert!(design.to_project().contains(r#""-5 0,-1 0,-1 4,9 0,5 2,-9 1,0 5""#));
    let link = design.to_fragment();
    assert!(link.starts_with("v1."));
    assert_eq!(Design::from_link(&link).unwrap().layout_for(&circuit(ROWS)), Ok(design.layout));
}

#[test]
fn the_picture_and_the_report_know_the_rows() {
    let problem = problem(ROWS);
    let layout = layout(&problem.circuit, ROWS_LAYOUT);
    let svg = write_svg(&problem, &layout);
    let picture = roxmltree::Document::parse(&svg).unwrap();
    let of_class =
        |class| picture.descendants().filter(move |node| node.attribute("class") == Some(class));
    let rows = of_class("rows").flat_map(|group| group.children());
    assert_eq!(rows.filter(|node| node.has_tag_name("rect")).count(), 3);
    assert_eq!(of_class("pad").filter(|node| node.has_tag_name("rect")).count(), 2);
    assert!(
        svg.contains("4 cells · 1 blockage · 3 rows · wire length 20.5") && svg.contains(">macro<")
    );

    let json = JsonReport::new(Format::Rows, &problem, &layout).to_json();
    let json: serde_json::Value = serde_json::from_str(&json).unwrap();
    assert_eq!(
        json["rows"],
        serde_json::json!({"count": 3, "x": -5, "y": -4, "utilisation": 84.0 / 184.0})
    );
    assert_eq!((&json["format"], &json["gates"][5]["orientation"]), (&"rows".into(), &"FS".into()));
}
