//! A lab from handing out to marking.

use crate::support::*;
use serde_json::{Value, json};

const BASE: &str = "--base https://example.org/placemat/";
const LAB: &str = "--title Wires --goal-value 6";
/// Its wire length is 6, which meets the goal, and that of `FAR` does not.
const NEAR: &str = "g1 0 0\ng2 2 0\ng3 5 0\n";
const FAR: &str = "g1 0 0\ng2 2 0\ng3 9 0\n";

fn class() -> Folder {
    let folder = Folder::new();
    folder.write("near.txt", NEAR);
    folder.write("far.txt", FAR);
    folder.output(&format!("link wire.txt {LAB} --project -o lab.placemat"));
    folder
}

fn rows(folder: &Folder, line: &str) -> Vec<Value> {
    let table: Value = serde_json::from_str(&folder.run(&format!("{line} --json")).out).unwrap();
    table["layouts"].as_array().unwrap().clone()
}

/// The row for a hand-in that is made from a netlist, a layout and some flags.
fn marked(folder: &Folder, netlist: &str, layout: &str, flags: &str) -> Value {
    folder.write("theirs.txt", netlist);
    folder.write("layout.txt", layout);
    folder.output(&format!("link theirs.txt layout.txt {flags} -o hand-in.txt"));
    rows(folder, "check lab.placemat hand-in.txt").remove(0)
}

#[test]
fn flags_make_edit_and_remove_a_lab() {
    let folder = class();
    let project = |line: &str| serde_json::from_str::<Value>(&folder.output(line)).unwrap();
    folder.write("task.txt", "One.\r\nTwo.\r\n");
    let edited = project("link lab.placemat --instructions-file task.txt --by-hand --project");
    let lab = json!({"title": "Wires", "instructions": "One.\nTwo.", "goal_value": 6.0, "by_hand": true, "handed_out": null});
    assert_eq!((&edited["placemat"], &edited["lab"]), (&json!(3), &lab));
    assert_eq!(project("link lab.placemat --no-lab --project"), project("link wire.txt --project"));

    folder.assert_refuses("link wire.txt --by-hand", "a lab needs a --title");
    folder.assert_refuses("link wire.txt --title Wires", "a lab needs a --goal-value");
    folder.assert_refuses("link lab.placemat --goal-value -1", "must be a number from 0");
    let long = format!("link lab.placemat --title {}", "x".repeat(101));
    folder.assert_refuses(&long, "the title has 101 characters, and may have up to 100");
}

#[test]
fn handing_out_a_lab_that_is_already_solved_gets_a_warning() {
    let folder = class();
    let warns = |line: &str| folder.run(line).err.contains("start already meets its goal");
    assert!(warns(&format!("link wire.txt near.txt {LAB}")));
    assert!(!warns(&format!("link wire.txt far.txt {LAB}")));

    // A solution is no start until it is handed out again.
    assert!(!warns("link lab.placemat near.txt --project -o worked.placemat"));
    assert!(warns("link worked.placemat --title Again"));
}

#[test]
fn a_lab_is_placed_and_its_result_handed_in_with_the_lab_kept() {
    let folder = class();
    folder.output("place lab.placemat --effort quick -o placed.txt");
    folder.output("link lab.placemat placed.txt --project -o mine.placemat");
    assert!(folder.output("check mine.placemat").contains("goal          6 or less: met"));
}

#[test]
fn the_teachers_goal_value_decides_and_an_equal_value_passes() {
    let folder = class();
    let netlist = folder.read("wire.txt");
    let near = marked(&folder, &netlist, NEAR, "--title Wires --goal-value 1");
    assert_eq!((&near["value"], &near["goal_met"]), (&json!(6), &json!(true)));
    let far = marked(&folder, &netlist, FAR, "--title Wires --goal-value 99");
    assert_eq!((&far["status"], &far["goal_met"]), (&json!("ok"), &json!(false)));
    let piled = marked(&folder, &netlist, "g1 0 0\ng2 2 0\ng3 3 0", LAB);
    assert_eq!((&piled["status"], &piled["goal_met"]), (&json!("illegal"), &json!(false)));
}

#[test]
fn only_a_lab_has_the_column_and_it_moves_no_other() {
    let folder = class();
    let [plain, lab] = ["wire.txt", "lab.placemat"]
        .map(|set| folder.output(&format!("check {set} near.txt far.txt --csv")));
    let added =
        plain.lines().zip(["goal_met", "yes", "no"]).map(|(old, new)| format!("{old},{new}\n"));
    assert_eq!(lab, added.collect::<String>());
    assert!(
        folder.output("check lab.placemat near.txt far.txt").contains("ratio  goal met  remark")
    );
    for form in ["", "--json"] {
        assert!(
            !folder.output(&format!("check wire.txt near.txt far.txt {form}")).contains("goal")
        );
    }
}

#[test]
fn what_leaves_the_problem_alone_is_no_change() {
    let folder = class();
    let netlist = folder.read("wire.txt");
    let lines = Vec::from_iter(netlist.lines());
    let reordered = [4, 5, 2, 3, 0, 1, 9, 8, 7, 6].map(|line| lines[line]).join("\n");
    for (netlist, flags) in [
        (format!("# Ada's\r\n{}", netlist.replace('\n', "\r\n")), ""),
        (reordered, ""),
        (format!("{netlist}fixed g2 2 0\n"), ""),
        (netlist, "--seed 9 --algorithm envelope --objective wire"),
    ] {
        let row = marked(&folder, &netlist, NEAR, flags);
        assert_eq!((&row["status"], &row["value"]), (&json!("ok"), &json!(6)), "{netlist}");
    }
}

#[test]
fn a_changed_netlist_or_rule_is_refused_and_named() {
    let folder = class();
    let netlist = folder.read("wire.txt");
    let edits = [
        ("g3 2 2", "g3 2 3", "g3 has another size"),
        ("g2 0 0 3 1", "g2 0 0 3 2", "g2 has other pins"),
        ("wire g2.p2 g3.p2\n", "", "g2 is wired differently"),
        ("g3", "g4", "g3 was removed"),
    ];
    for (old, new, edit) in edits {
        let row = marked(
            &folder,
            &netlist.replace(old, new),
            &NEAR.replace("g3 5", if new == "g4" { "g4 5" } else { "g3 5" }),
            "",
        );
        assert_eq!(row["faults"][0], format!("the netlist was changed: {edit}"));
        assert_eq!((&row["status"], &row["rank"]), (&json!("changed"), &Value::Null));
    }
    for (flags, rule) in [
        ("--nets merged", "the net rule is merged, not source"),
        ("--rotate", "rotation is allowed, not forbidden"),
        ("--objective area", "the objective is area, not wire length"),
        ("--outline 9x8", "the outline is 9 x 8, not none"),
    ] {
        let row = marked(&folder, &netlist, NEAR, flags);
        assert_eq!(row["faults"], json!([format!("the rules were changed: {rule}")]));
    }
    assert_eq!(folder.run("check lab.placemat hand-in.txt").code, 1);
    folder.output("check wire.txt hand-in.txt --outline 9x8");
}

#[test]
fn the_teachers_fixed_gates_must_hold() {
    let folder = class();
    let free = folder.read("wire.txt");
    let fixed = format!("{free}fixed g3 9 0\n");
    folder.write("fixed.txt", &fixed);
    folder.output(&format!("link fixed.txt {LAB} --project -o lab.placemat"));
    for (netlist, fault) in [
        (free.clone(), "the netlist was changed: g3 is no longer fixed"),
        (format!("{free}fixed g3 5 0\n"), "the netlist was changed: g3 is fixed in another place"),
        (fixed, "g3 is not where it is fixed"),
    ] {
        assert_eq!(marked(&folder, &netlist, NEAR, "")["faults"], json!([fault]));
    }
}

#[test]
fn every_format_is_marked_alike_as_a_link_and_as_a_layout_file() {
    let folder = Folder::new();
    let floorplan = "floorplan.blocks floorplan.nets floorplan.pl";
    for set in ["pack.txt", "timing.txt", "grid.txt", "typed.txt", "logic.v", "rows.aux", floorplan]
    {
        folder.output(&format!("place {set} --effort quick -o placed.out"));
        folder.output(&format!("link {set} placed.out -o placed.link"));
        let table = folder.json(&format!("check {set} placed.out placed.link"));
        assert_eq!(table["layouts"][0]["value"], table["layouts"][1]["value"], "{set}");
    }
}

#[test]
fn each_link_of_a_list_gets_a_row_and_a_reason() {
    let folder = class();
    let [near, far, untouched] = ["near.txt", "far.txt", ""]
        .map(|it| folder.output(&format!("link lab.placemat {it} {BASE}")));
    let damaged = format!("{}{}", &near[..100], &near[104..]);
    let list = format!(
        "Ada King: {near}ben,{near}{far}Chen\t{}\nDara {damaged}Eli {untouched}",
        &near[..120]
    );
    folder.write("links.txt", &list);
    let ran = folder.run("check lab.placemat links.txt --csv");
    let expected = [
        ("1,links.txt: Ada King,ok,6", ",yes"),
        ("1,links.txt: ben,ok,6", ",yes"),
        ("3,links.txt: line 3,ok", ",no"),
        (",links.txt: Chen,unreadable", "has been cut off"),
        (",links.txt: Dara,unreadable", "is damaged"),
        (",links.txt: Eli,unreadable", "it has no layout"),
    ];
    assert_eq!((ran.code, ran.out.lines().count()), (2, 1 + expected.len()), "{ran:?}");
    for (line, (start, part)) in ran.out.lines().skip(1).zip(expected) {
        assert!(line.starts_with(start) && line.contains(part), "{line}");
    }
}

#[test]
fn a_link_may_be_an_argument_on_either_side() {
    let folder = class();
    // The teacher's copy has been worked on, and is marked by as it was handed out.
    let lab = folder.output(&format!("link lab.placemat far.txt --nets merged {BASE}"));
    let near = folder.output(&format!("link lab.placemat near.txt {BASE}"));
    let row = rows(&folder, &format!("check {lab} {near}")).remove(0);
    assert_eq!((&row["file"], &row["goal_met"]), (&json!("link"), &json!(true)));
}

#[test]
fn a_hand_in_that_could_have_used_place_is_remarked_on() {
    let folder = class();
    folder.output("link lab.placemat near.txt -o open.link");
    folder.output("link lab.placemat --by-hand -o by-hand.link");
    folder.output("link by-hand.link near.txt -o closed.link");
    let table = rows(&folder, "check by-hand.link open.link closed.link");
    assert!(table[0]["notices"][0].as_str().unwrap().contains("Place was not hidden"));
    assert_eq!(table[1]["notices"], json!([]));
}

#[test]
fn the_library_takes_a_link() {
    let folder = class();
    let netlist = placemat::read(folder.read("wire.txt")).unwrap();
    let link = folder.output("link lab.placemat near.txt");
    let check = |text: &str, rotate| {
        placemat::check(&netlist, text, &placemat::Settings::default().rotate(rotate)).unwrap()
    };
    assert_eq!(check(&link, false).value(), Some(6.0));
    assert_eq!(
        check(&link, true).remark(),
        "the rules were changed: rotation is forbidden, not allowed"
    );
    assert_eq!(check(&link.repeat(2), false).remark(), "the text has 2 links; check one at a time");
}

#[test]
fn a_page_of_links_gets_a_row_for_each_one_however_often_it_is_written() {
    let folder = class();
    let [near, far] =
        ["near", "far"].map(|name| folder.output(&format!("link lab.placemat {name}.txt {BASE}")));
    let anchor =
        |link: &str| format!("<td><a href=\"{}\">{}...</a></td>\n", link.trim(), &link[..70]);
    folder.write(
        "class.html",
        &format!("<table>{}{}{}</table>", anchor(&near), anchor(&far), anchor(&near)),
    );
    let values = Vec::from_iter(
        rows(&folder, "check lab.placemat class.html").iter().map(|row| row["goal_met"].clone()),
    );
    assert_eq!(values, [json!(true), json!(false)]);
}

#[test]
fn the_lines_of_whole_nets_may_change_places_but_not_their_members() {
    let folder = Folder::new();
    folder.write("set.txt", "3 2 1 3\n2 0 1\n2 1 2\n");
    folder.output(&format!("link set.txt {LAB} --project -o lab.placemat"));
    let status = |netlist| marked(&folder, netlist, "0 1 2\n", "")["status"].clone();
    assert_eq!(status("3 2 1 3\n2 2 1\n2 0 1\n"), "ok");
    assert_eq!(status("3 2 1 3\n2 0 1\n2 0 2\n"), "changed");
}

#[test]
fn a_netlist_that_only_begins_like_a_link_is_a_netlist() {
    let folder = Folder::new();
    for text in ["#v1.0_adder_netlist_final\na 2 3\n", "v1.carry_lookahead_unit 2 3\n"] {
        folder.write("like.txt", text);
        assert_eq!(folder.json("place like.txt")["value"], 6);
    }
}

#[test]
fn a_fraction_in_a_project_is_refused_as_in_a_layout_file() {
    let folder = class();
    let project = folder.output("link lab.placemat near.txt --project");
    folder.write("odd.placemat", &project.replace("2 0,5 0", "2 0,4.6 0"));
    assert_eq!(rows(&folder, "check lab.placemat odd.placemat")[0]["status"], "unreadable");
}

#[test]
fn a_rule_that_is_added_to_a_lab_is_warned_of() {
    let folder = class();
    assert!(folder.run("link lab.placemat --rotate").err.contains("to hand it out afresh"));
    assert!(!folder.run("link lab.placemat --rotate --title Turns").err.contains("afresh"));
}

#[test]
fn a_clump_of_points_on_the_cut_line_is_remarked_on() {
    let folder = Folder::new();
    folder.write("chain.txt", "2 3\n1 2 1 2\n2 2 2 3\n2\n1 1 0 10\n2 3 30 70\n");
    folder.write("clump.txt", "1 50 50\n2 50 50\n");
    assert!(folder.output("check chain.txt clump.txt").contains("most gates are on the line"));
}

/// The lab, its hand-ins and the tables were all written by the release at 6bf8228.
#[test]
fn a_released_lab_is_marked_to_the_byte_as_it_was_and_alike_by_student() {
    let folder = Folder::with("tests/cli/released-lab");
    for (flag, table) in [("", "marks.out"), ("--csv", "marks.csv"), ("--json", "marks.json")] {
        let ran = folder.run(&format!("check lab.placemat hand-in-* {flag}"));
        assert_eq!((ran.code, ran.out), (2, folder.read(table)));
    }
    let marks = |flag: &str| {
        let rows = rows(&folder, &format!("check lab.placemat hand-in-* {flag}"));
        let fields = ["file", "rank", "status", "value", "goal_met"];
        Vec::from_iter(rows.iter().map(|row| fields.map(|field| row[field].clone())))
    };
    assert_eq!(marks("--by-student"), marks(""));
}
