//! Reads a grid's netlist.

use super::typed::{self, Components};
use crate::formats::SourceMap;
use crate::formats::constraints::{self, Constraints};
use crate::formats::text::{
    Dialect, Fault, LineCounter, Lines, Log, Number, counted, is_number, shown,
};
use crate::model::{Circuit, Gate, GateId, Grid, Lists, NetMember, Region, Size, limits};

const HEADER_LENGTH: usize = 4;

struct Header<'a> {
    cells: usize,
    nets: usize,
    nets_word: &'a str,
    sites: Size,
}

pub fn read(log: &mut Log, map: &mut SourceMap) -> Option<Circuit> {
    let text = &log.document.text;
    let mut constraints = Constraints::default();
    let rows = read_rows(&mut constraints, log)?;
    let first_row = rows.iter().next().unwrap_or_default();
    let header = read_header(first_row, log)?;

    let is_typed = rows.items().iter().any(|word| typed::is_mark(word))
        && first_row.get(HEADER_LENGTH).is_some_and(|pins| is_number(pins));
    let header_length = HEADER_LENGTH + usize::from(is_typed);
    // Only where the counts do not have their line to themselves are line ends meaningless.
    let lines = match first_row.len() > header_length {
        true => split_into_lines(&rows.items()[header_length..]),
        false => rows.iter().skip(1).collect(),
    };
    let is_component = |line: &&[&str]| is_typed && !is_number(line[line.len() - 1]);
    let (component_lines, listed): (Vec<_>, Vec<_>) = lines.into_iter().partition(is_component);
    if let Some(mark) = rows.items().iter().find(|word| !is_typed && typed::is_mark(word)) {
        let form = "COMPONENTS NETS ROWS COLUMNS PINS on the first line";
        log.malformed(&[mark], "a grid with typed sites starts with five counts", form);
        return None;
    }
    if listed.len() != header.nets {
        log.error(header.nets_word, || {
            let (promised, found) = (counted(header.nets, "net"), listed.len());
            Fault::new(format!("the first line promises {promised}, but the file has {found}"))
                .fix(format!("change the count to {found}, or mend the list of nets"))
        });
    }
    let (mut nets, mut lines, mut counter) = (Lists::default(), Vec::new(), LineCounter::new(text));
    map.gates = vec![counter.line_of(header.nets_word); header.cells];
    for words in listed {
        check_size(words, log);
        if nets.items().len() + words.len() - 1 > limits::PINS {
            log.past_limit(words[0], limits::PINS, "pins");
            return None;
        }
        let cells = words[1..].iter().filter_map(|word| read_cell(word, header.cells, log));
        let members = Vec::from_iter(cells.map(|gate| NetMember { gate, ..NetMember::default() }));
        if members.len() > 1 {
            lines.extend(std::iter::repeat_n(counter.line_of(words[0]), members.len()));
            nets.push(members);
        }
    }

    let cell = |cell: usize| Gate::new(cell.to_string(), Size::new(1, 1));
    let mut circuit = Circuit::with_whole_nets((0..header.cells).map(cell).collect(), &nets);
    map.set_member_lines(&circuit, &lines);
    let grid = if is_typed { typed::grid(header.sites) } else { Grid::plain(header.sites) };
    if is_typed {
        let mut components = Components::new(header.cells);
        for words in component_lines {
            let Some(id) = read_cell(words[0], header.cells, log) else { continue };
            components.read((id, circuit.gate_mut(id)), words, &grid, log);
            map.gates[id.index()] = counter.line_of(words[0]);
        }
        components.check_counts(first_row[0], first_row[HEADER_LENGTH], log);
        circuit.site_types = components.types;
    }
    circuit.region = Region::Sites(grid);
    constraints.apply_by_name(&mut circuit, log, map);
    Some(circuit)
}

/// The words of every line of data.
fn read_rows<'a>(constraints: &mut Constraints<'a>, log: &mut Log<'a>) -> Option<Lists<&'a str>> {
    let (mut rows, mut lines) = (Lists::default(), Lines::new(&log.document.text, Dialect::Plain));
    while let Some(words) = lines.next_line() {
        let is_wordy = || words.iter().filter(|word| is_number(word)).count() * 2 <= words.len();
        let is_constraint = constraints::is_statement(words);
        if is_constraint && constraints::is_fixed(words[0]) {
            constraints.read(words, log);
        } else if is_constraint {
            log.malformed(
                words,
                "a grid takes no outline",
                "its rows and columns on the first line",
            );
        } else if rows.is_empty() && (!is_number(words[0]) || is_wordy()) {
            log.skip_title(words);
        } else if rows.items().len() + words.len() > HEADER_LENGTH + 2 * limits::PINS {
            log.past_limit(words[0], limits::PINS, "pins");
        } else {
            rows.push(words.iter().copied());
        }
        if log.is_past_limit() {
            return None;
        }
    }
    Some(rows)
}

fn read_header<'a>(words: &[&'a str], log: &mut Log) -> Option<Header<'a>> {
    let (problem, form) = ("a grid starts with four counts", "CELLS NETS ROWS COLUMNS");
    let &[cells_word, nets_word, rows, columns, ..] = words else {
        match words {
            [] => log.file_error(Fault::new(problem).fix(format!("write {form}"))),
            _ => log.malformed(words, problem, form),
        }
        return None;
    };
    let cells = log.whole(cells_word, "the number of cells", 1..=limits::GATES as i64);
    let nets = log.whole(nets_word, "the number of nets", 0..=limits::PINS as i64);
    let height = log.whole(rows, "the number of rows", 1..=limits::SITES);
    let width = log.whole(columns, "the number of columns", 1..=limits::SITES);
    let (cells, nets, height, width) = (cells?, nets?, height?, width?);
    let sites = height * width;
    if sites > limits::SITES {
        log.past_limit(log.document.span(&[rows, columns]), limits::SITES as usize, "sites");
        return None;
    } else if cells > sites {
        log.error(cells_word, || {
            Fault::new(format!(
                "there are {cells} cells, but only {height} x {width} = {sites} sites"
            ))
            .fix(format!("add rows or columns; the order is {form}"))
        });
    }

    Some(Header {
        cells: cells as usize,
        nets: nets as usize,
        nets_word,
        sites: Size::new(width, height),
    })
}

fn as_count(word: &str) -> Option<usize> {
    u32::try_from(Number::parse(word)?.as_whole()?).ok().map(|count| count as usize)
}

/// A component ends at its mark, and a net after as many cells as its size says.
fn split_into_lines<'a, 'b>(mut words: &'b [&'a str]) -> Vec<&'b [&'a str]> {
    let last_mark = words.iter().rposition(|word| typed::is_mark(word));
    let components;
    (components, words) = words.split_at(last_mark.map_or(0, |at| at + 1));
    let mut lines = Vec::from_iter(components.split_inclusive(|word| typed::is_mark(word)));
    while let Some(size) = words.first() {
        let (net, rest) = words.split_at(1 + as_count(size).unwrap_or(0).min(words.len() - 1));
        lines.push(net);
        words = rest;
    }
    lines
}

fn check_size(net: &[&str], log: &mut Log) {
    let listed = net.len() - 1;
    match log.whole(net[0], "a net's size", 0..=limits::PINS as i64) {
        Some(size) if size != listed as i64 => log.error(net[0], || {
            Fault::new(format!(
                "this net's size is {size}, but it lists {}",
                counted(listed, "cell")
            ))
            .fix(format!("change the size to {listed}, or mend the list"))
        }),
        Some(0 | 1) => log.warn("small net", net[0], || {
            Fault::new("this net has fewer than two cells, so it has no length")
        }),
        _ => {}
    }
}

fn read_cell(word: &str, cells: usize, log: &mut Log) -> Option<GateId> {
    let cell = as_count(word).filter(|&cell| cell < cells);
    if cell.is_none() {
        log.error_once_for(word, || {
            Fault::new(format!("there is no cell {}", shown(word)))
                .fix(format!("number the cells from 0 to {}", cells - 1))
        });
    }
    cell.map(GateId::new)
}
