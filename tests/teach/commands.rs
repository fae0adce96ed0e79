//! `generate`, `compare`, `sweep` and `scaling`, as a user runs them.

use assert_cmd::Command;
use assert_cmd::assert::Assert;
use placemat::formats::{Source, read_netlist};
use placemat::generate::{Kind, Recipe, Shape, generate};
use std::fs;
use std::path::Path;

fn run_in(folder: &Path, line: &str, input: &str) -> Assert {
    let mut command = Command::new(env!("CARGO_BIN_EXE_placemat"));
    command.current_dir(folder).args(line.split(' ')).write_stdin(input).assert()
}

fn run(line: &str, input: &str) -> Assert {
    run_in(Path::new("."), line, input)
}

fn stdout(run: Assert) -> String {
    String::from_utf8(run.success().get_output().stdout.clone()).unwrap()
}

fn column(csv: &str, index: usize) -> Vec<&str> {
    csv.lines().skip(1).map(|line| line.split(',').nth(index).unwrap()).collect()
}

fn small_grid() -> String {
    stdout(run("generate --problem grid --gates 12", ""))
}

#[test]
fn a_generated_file_reads_back_as_its_circuit_with_no_warning() {
    let kinds = [
        ("pack", Kind::Pack),
        ("wire", Kind::Wire),
        ("timing", Kind::Timing),
        ("grid", Kind::Grid),
    ];
    for (name, problem) in kinds {
        let line = format!("generate --problem {name} --shape clustered --gates 30 --seed 4");
        let text = stdout(run(&line, ""));
        let netlist = read_netlist(&[Source::new(name, &text)]).unwrap();
        let recipe =
            Recipe { problem, shape: Shape::Clustered, gates: 30, seed: 4, ..Recipe::default() };
        assert_eq!(netlist.warnings, []);
        assert_eq!(netlist.circuit.gates(), generate(&recipe).unwrap().circuit.gates());
        assert_eq!(
            netlist.circuit.nets.wire_count(),
            generate(&recipe).unwrap().circuit.nets.wire_count()
        );
    }
}

#[test]
fn a_mesh_states_its_optimum_and_one_side_limit_moves_the_other() {
    let mesh = run("generate --shape mesh --gates 9 --min-side 30", "");
    mesh.success().stderr("optimum wire length 360\n");
}

#[test]
fn a_comparison_has_the_values_that_place_gives() {
    let grid = small_grid();
    let csv = stdout(run("compare - --csv --effort quick --seed 3", &grid));
    assert_eq!(column(&csv, 0).len(), 7);
    for (name, value) in column(&csv, 0).into_iter().zip(column(&csv, 1)) {
        let layout =
            stdout(run(&format!("place - --effort quick --seed 3 --algorithm {name}"), &grid));
        assert!(layout.ends_with(&format!("= {value}\n")), "{name}");
    }
}

#[test]
fn a_sweep_writes_both_tables_and_both_charts() {
    let folder = tempfile::tempdir().unwrap();
    let line = "sweep - --csv --seeds 2 --set moves=2 --chart a.svg --cooling-chart b.svg --cooling-csv b.csv";
    let csv = stdout(run_in(folder.path(), line, &small_grid()));
    assert_eq!(column(&csv, 0), ["0.75", "0.8", "0.85", "0.9", "0.95"]);
    let file = |name| fs::read_to_string(folder.path().join(name)).unwrap();
    assert!(file("a.svg").contains(">Cooling rate<") && file("b.svg").contains(">rate 0.95<"));
    assert!(file("b.csv").starts_with("cooling rate,temperature,wire length\n0.75,"));
}

#[test]
fn scaling_has_a_row_for_each_algorithm_and_size() {
    let csv = stdout(run("scaling --csv --gates 5,10 --algorithm random,sleator", ""));
    assert_eq!(column(&csv, 0), ["sleator", "sleator", "random", "random"]);
    assert_eq!(column(&csv, 1), ["5", "10", "5", "10"]);
}

#[test]
fn scaling_says_when_a_comma_may_have_been_meant_for_thousands() {
    let scaling =
        |gates: &str| run(&format!("scaling --csv --algorithm random --gates {gates}"), "");
    let doubt = "--gates reads 1,500 as two sizes, 1 and 500; for one size, write 1500\n";
    assert_eq!(column(&stdout(scaling("200,1,500").stderr(doubt)), 1), ["1", "200", "500"]);
    assert_eq!(column(&stdout(scaling("100,300,1000").stderr("")), 1), ["100", "300", "1000"]);
    assert_eq!(column(&stdout(scaling("5,100").stderr("")), 1), ["5", "100"]);

    let mut command = Command::new(env!("CARGO_BIN_EXE_placemat"));
    let spaced = command.args(["scaling", "--gates", "500, 1,500"]).assert().code(2);
    assert!(String::from_utf8_lossy(&spaced.get_output().stderr).contains("as in 500,1500"));
}

#[test]
fn a_sweep_runs_as_many_seeds_as_its_help_says() {
    let csv = stdout(run("sweep - --csv --rates 0.5 --set moves=1", &small_grid()));
    assert_eq!(column(&csv, 1), ["5"]);
    assert!(stdout(run("sweep --help", "")).contains("from --seed [default: 5]"));
}

#[test]
fn a_time_limit_keeps_what_has_finished() {
    let stopped = run("sweep - --csv --time-limit 0", &small_grid());
    assert_eq!(stdout(stopped.stderr("stopped after 0 of 25 runs\n")).lines().count(), 1);
}

#[test]
fn bad_requests_exit_with_2_before_any_work() {
    let grid = small_grid();
    for (line, expected) in [
        ("generate --gates 100001", "from 1 to 100000"),
        ("generate --gates 2 --pins 2 --wires 5", "at most 1 different wires"),
        ("compare - --chart chart.png", "end its name with .svg"),
        ("compare - --chart no/such/folder.svg", "cannot write"),
        ("sweep - --algorithm random", "a sweep of this netlist runs textbook"),
        ("scaling --algorithm nonesuch", "there is no algorithm named nonesuch"),
    ] {
        let refused = run(line, &grid).code(2).stdout("");
        let message = String::from_utf8_lossy(&refused.get_output().stderr);
        assert!(message.contains(expected), "{line}: {message}");
    }
}
