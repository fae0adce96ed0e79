use crate::support::*;
use placemat::generate::{Kind, Recipe, generate};
use placemat::place::shelved;
use placemat::problem::{Goal, Problem};
use placemat::report::write_svg;
use roxmltree::{Document, Node};

fn drawn(netlist: &str, text: &str) -> String {
    let problem = problem(netlist);
    write_svg(&problem, &layout(&problem.circuit, text))
}

fn part<'a>(picture: &'a Document, class: &str) -> Option<Node<'a, 'a>> {
    picture.descendants().find(|node| node.attribute("class") == Some(class))
}

fn names<'a>(picture: &'a Document) -> Vec<&'a str> {
    part(picture, "names")
        .unwrap()
        .children()
        .filter(Node::is_element)
        .filter_map(|node| node.text())
        .collect()
}

#[test]
fn gates_are_drawn_to_scale_with_y_up() {
    let svg = drawn("low 4 1\nhigh 2 2", "low -1 -1\nhigh 1 0");
    let picture = Document::parse(&svg).unwrap();
    let rects = part(&picture, "gates").unwrap().children().filter(Node::is_element);
    let places: Vec<_> = rects
        .map(|rect| ["x", "y", "width", "height"].map(|name| rect.attribute(name).unwrap()))
        .collect();
    assert_eq!(
        places,
        [["24.00", "504.00", "960.00", "240.00"], ["504.00", "24.00", "480.00", "480.00"]]
    );
}

#[test]
fn each_picture_has_the_parts_that_its_problem_has() {
    let parts = |svg: String| {
        let picture = Document::parse(&svg).unwrap();
        let all = ["box", "outline", "sites", "wires", "pins", "critical-path", "pad"];
        all.into_iter()
            .filter(|class| part(&picture, class).is_some())
            .collect::<Vec<_>>()
            .join(" ")
    };
    let expected = [
        "box wires pins",
        "box wires pins critical-path",
        "outline sites wires",
        "box wires pad",
        "sites wires pad",
        "outline wires pad",
    ];
    assert_eq!(LAYOUTS.map(|(netlist, text)| parts(drawn(netlist, text))), expected);
}

#[test]
fn names_are_legible_where_paint_order_is_not_known() {
    let svg = drawn(WIRE, WIRE_LAYOUT);
    let picture = Document::parse(&svg).unwrap();
    let [halos, names] = ["halos", "names"].map(|class| part(&picture, class).unwrap());
    assert!(halos.has_attribute("stroke") && halos.range().end <= names.range().start);
    assert!(names.descendants().chain(names.ancestors()).all(|it| !it.has_attribute("stroke")));
}

#[test]
fn fixed_gates_faults_and_logic_functions_are_shown() {
    assert!(!drawn(WIRE, WIRE_LAYOUT).contains("url(#fixed)"));
    assert!(drawn(&format!("{WIRE}fixed g1 0 0"), WIRE_LAYOUT).contains("url(#fixed)"));
    assert!(drawn(WIRE, &WIRE_LAYOUT.replace("g3 5", "g3 4")).contains("illegal"));
    let logic = problem(LOGIC);
    assert!(
        names(&Document::parse(&write_svg(&logic, &shelved(&logic))).unwrap()).contains(&"NAND")
    );
}

#[test]
fn a_name_with_markup_stays_text() {
    let svg = drawn(
        &format!("\"{MARKUP}\" 9 3\n]]>&amp\u{ffff} 9 3"),
        &format!("\"{MARKUP}\" 0 0\n]]>&amp\u{ffff} 0 3"),
    );
    assert_eq!(names(&Document::parse(&svg).unwrap()), [MARKUP, "]]>&amp\u{fffd}"]);
}

#[test]
fn a_dense_circuit_is_bundled_and_its_file_stays_small() {
    let recipe =
        Recipe { problem: Kind::Wire, gates: 1000, wires: Some(50_000), ..Recipe::default() };
    let problem = Problem::new(generate(&recipe).unwrap().circuit, &Goal::default()).unwrap();
    let svg = write_svg(&problem, &shelved(&problem));
    assert!(svg.contains("bundles") && svg.len() < 400_000, "{} bytes", svg.len());
}
