use crate::support::*;
use placemat::generate::{Kind, Recipe, generate};
use placemat::place::shelved;
use placemat::problem::{Goal, Problem};
use placemat::report::{Layers, PathTable, write_svg, write_svg_with};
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

#[test]
fn each_layer_adds_its_own_part_and_its_own_key() {
    let problem = problem(TIMING);
    let layout = layout(&problem.circuit, TIMING_LAYOUT);
    let none = Layers {
        names: false,
        pins: false,
        wires: false,
        bounding_box: false,
        path: false,
        ..Layers::default()
    };
    let cases: [(Layers, &[&str]); 8] = [
        (Layers { names: true, ..none }, &[r#"class="names""#]),
        (Layers { pins: true, ..none }, &[r#"class="pins""#]),
        (Layers { wires: true, ..none }, &[r#"class="wires""#, ">wire<"]),
        (Layers { bounding_box: true, ..none }, &[r#"class="box""#, ">box<"]),
        (Layers { path: true, ..none }, &[r#"class="critical-path""#, ">critical path<"]),
        (Layers { slack: true, ..none }, &[r##"fill="#f2a164"><title>"##, ">slack up to"]),
        (Layers { congestion: true, ..none }, &[r#"class="congestion""#, ">wire density"]),
        (Layers { dead_space: true, ..none }, &[r#"class="dead-space""#, ">dead space<"]),
    ];
    for (layers, _) in cases {
        let svg = write_svg_with(&problem, &layout, layers, None);
        Document::parse(&svg).unwrap();
        for (other, marks) in cases {
            assert!(marks.iter().all(|mark| svg.contains(mark) == (other == layers)), "{marks:?}");
        }
    }
}

#[test]
fn a_chosen_path_is_drawn_in_place_of_the_critical_one() {
    let problem = problem(LOGIC);
    let layout = shelved(&problem);
    let paths = PathTable::of_worst_paths(&problem, &layout, 2);
    let tracing = |index: usize| {
        let layers = Layers { path: false, ..Layers::default() };
        write_svg_with(&problem, &layout, layers, Some(&paths[index].pins))
    };
    assert_eq!(tracing(0).replace("chosen path", "critical path"), write_svg(&problem, &layout));
    assert_ne!(tracing(0), tracing(1));
}
