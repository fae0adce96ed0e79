use placemat::check::Verdict;
use placemat::formats::{Diagnostics, Format, Netlist, Source, read_layout, read_netlist};
use placemat::model::{Circuit, GateId, Layout};
use placemat::problem::{Goal, Problem};

pub const PACK: &str = include_str!("samples/pack.txt");
pub const WIRE: &str = include_str!("samples/wire.txt");
pub const TIMING: &str = include_str!("samples/timing.txt");
pub const GRID: &str = include_str!("samples/grid.txt");
pub const LOGIC: &str = include_str!("samples/logic.bench");
pub const BLOCKS: &str = include_str!("samples/floorplan.blocks");
pub const NETS: &str = include_str!("samples/floorplan.nets");
pub const PADS: &str = include_str!("samples/floorplan.pl");
pub const FLOORPLAN: &str = concat!(
    include_str!("samples/floorplan.blocks"),
    include_str!("samples/floorplan.nets"),
    include_str!("samples/floorplan.pl")
);
pub const ROW_FILES: [&str; 5] = [
    include_str!("samples/rows.nodes"),
    include_str!("samples/rows.nets"),
    include_str!("samples/rows.wts"),
    include_str!("samples/rows.pl"),
    include_str!("samples/rows.scl"),
];
pub const ROWS: &str = concat!(
    include_str!("samples/rows.nodes"),
    include_str!("samples/rows.nets"),
    include_str!("samples/rows.wts"),
    include_str!("samples/rows.pl"),
    include_str!("samples/rows.scl"),
);
pub const TYPED: &str = include_str!("samples/typed.txt");
pub const NTHU: &str = include_str!("samples/nthu.txt");
pub const POINTS: &str = include_str!("samples/points.txt");
pub const NETLISTS: [&str; 10] =
    [PACK, WIRE, TIMING, GRID, LOGIC, FLOORPLAN, ROWS, TYPED, NTHU, POINTS];

pub const WIRE_LAYOUT: &str = include_str!("samples/wire-layout.txt");
pub const TIMING_LAYOUT: &str = include_str!("samples/timing-layout.txt");
pub const GRID_LAYOUT: &str = include_str!("samples/grid-layout.txt");
pub const FLOORPLAN_LAYOUT: &str = include_str!("samples/floorplan-layout.pl");
pub const ROWS_LAYOUT: &str = include_str!("samples/rows-layout.pl");
pub const POINTS_LAYOUT: &str = include_str!("samples/points-layout.txt");
pub const LAYOUTS: [(&str, &str); 6] = [
    (WIRE, WIRE_LAYOUT),
    (TIMING, TIMING_LAYOUT),
    (GRID, GRID_LAYOUT),
    (FLOORPLAN, FLOORPLAN_LAYOUT),
    (ROWS, ROWS_LAYOUT),
    (POINTS, POINTS_LAYOUT),
];

pub const MARKUP: &str = "<img src=x onerror=alert(1)>";

pub fn try_read(bytes: impl AsRef<[u8]>) -> Result<Netlist, Diagnostics> {
    read_netlist(&[Source::new("in.txt", &bytes)])
}

#[track_caller]
pub fn read(bytes: impl AsRef<[u8]>) -> Netlist {
    match try_read(&bytes) {
        Ok(netlist) => netlist,
        Err(errors) => panic!("{errors}\nin:\n{}", String::from_utf8_lossy(bytes.as_ref())),
    }
}

#[track_caller]
pub fn circuit(bytes: impl AsRef<[u8]>) -> Circuit {
    read(bytes).circuit
}

#[track_caller]
pub fn format_of(bytes: impl AsRef<[u8]>) -> Format {
    read(bytes).format
}

/// The circuit with its format, which together are all that two spellings of a file must share.
#[track_caller]
pub fn content(bytes: impl AsRef<[u8]>) -> (Format, Circuit) {
    let netlist = read(bytes);
    (netlist.format, netlist.circuit)
}

/// With rotation allowed where it can be, as the floorplan's layout needs.
pub fn problem(text: &str) -> Problem {
    let circuit = circuit(text);
    let rotate = circuit.region.rows().is_empty() && !circuit.has_point_gates();
    let goal = Goal { rotate, ..Goal::default() };
    Problem::new(circuit, &goal).unwrap()
}

pub fn judge(netlist: &str, layout: &str) -> Verdict {
    Verdict::new(&problem(netlist), Source::new("out.txt", layout))
}

pub fn layout(circuit: &Circuit, text: &str) -> Layout {
    read_layout(circuit, Source::new("out.txt", text)).unwrap().complete(circuit).unwrap()
}

pub fn gate(circuit: &Circuit, name: &str) -> GateId {
    circuit.gate_ids().find(|&id| circuit.gate(id).name == name).unwrap()
}

pub fn each_line(text: &str, change: impl Fn(&str) -> String) -> String {
    text.lines().map(|line| change(line) + "\n").collect()
}

pub fn each_word(text: &str, separator: &str, change: impl Fn(&str) -> String) -> String {
    each_line(text, |line| line.split(' ').map(&change).collect::<Vec<_>>().join(separator))
}

/// The text as editors and operating systems save it.
pub fn resavings(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let marked = format!("\u{feff}{text}");
    let windows_1252 = [b"# caf\xe9 \x93menu\x94\n", text.as_bytes()].concat();
    let no_break_1252 = text.bytes().map(|byte| if byte == b' ' { 0xa0 } else { byte }).collect();
    vec![
        ("UTF-8 with a mark", marked.clone().into()),
        ("UTF-16 LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16 BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16 LE with no mark", utf16(text, u16::to_le_bytes)),
        ("UTF-16 BE with no mark", utf16(text, u16::to_be_bytes)),
        ("Windows-1252", windows_1252),
        ("no-break spaces in Windows-1252", no_break_1252),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("no last line end", text.trim_end().into()),
        ("DOS end mark", format!("{text}\x1a").into()),
        ("tabs", text.replace(' ', "\t").into()),
        ("no-break spaces", text.replace(' ', "\u{a0}").into()),
        ("blank lines", text.replace('\n', "\n \n\n").into()),
        ("blanks at both ends", each_line(text, |line| format!("  {line} \t")).into()),
        ("# comments", each_line(text, |line| format!("# 1 2 3 4\n{line} # g9 1 1")).into()),
        ("// comments", each_line(text, |line| format!("// wire a.p1 b.p1\n{line}// x")).into()),
        ("terminal colours", each_line(text, |line| format!("\x1b[1;32m{line}\x1b[0m")).into()),
        ("a Markdown fence", format!("```text\n{text}```\n").into()),
        ("a title", format!("My second design\n{text}").into()),
    ]
}

/// The text as spreadsheets export it, and as tables paste.
pub fn tabulations(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let decimal =
        |word: &str| format!("{word}{}", if word.parse::<u32>().is_ok() { ".0" } else { "" });
    let forms = [
        ("commas", text.replace(' ', ",")),
        ("commas and blanks", text.replace(' ', ", ")),
        ("semicolons", text.replace(' ', ";")),
        ("quoted cells", each_word(text, ",", |word| format!("\"{word}\""))),
        ("quoted lines", each_line(text, |line| format!("\"{line}\""))),
        ("empty cells", each_line(text, |line| line.replace(' ', ",") + ",,\"\",\n,,,")),
        ("3.0 for 3", each_word(text, " ", decimal)),
        ("a column header", format!("name,width,height\n{text}")),
        ("one line", text.replace('\n', " ")),
    ];
    forms.map(|(name, text)| (name, text.into())).into()
}
