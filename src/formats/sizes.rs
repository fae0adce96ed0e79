//! Packing problems that are only numbers: a strip's count and width and then its rectangles, or
//! bare sizes with no names.

use super::SourceMap;
use super::constraints::Constraints;
use super::table::{self, Limit};
use super::text::{Fault, LineCounter, Log, Names, counted};
use crate::model::{Circuit, Gate, Lists, Region, Size, limits};
use std::collections::BTreeSet;

const FORM: &str = "the count, the strip's width, and then each rectangle as ID WIDTH HEIGHT";
/// 2DPackLib follows a size with the copies needed, the copies allowed and a profit.
const MAX_FIELDS: usize = 6;
const LIMIT: Limit =
    Limit { words: MAX_FIELDS * (limits::GATES + 1), count: limits::GATES, things: "gates" };

pub fn read(log: &mut Log, map: &mut SourceMap) -> Option<Circuit> {
    let mut constraints = Constraints::default();
    let rows = table::read(LIMIT, log, &mut |words, log| constraints.read(words, log))?;
    if is_hypergraph(&rows) {
        log.file_error(Fault::new("these are nets, not sizes"));
        return None;
    }
    let mut circuit = Circuit::default();
    let rows = Vec::from_iter(rows.iter());
    let rectangles = read_header(&rows, &mut circuit.region, log)?;
    if let Some(first) =
        rectangles.first().filter(|row| row.len() == 2 && circuit.region == Region::Plane)
    {
        log.warn("names", log.document.span(first), || {
            Fault::new("the gates have no names, so they are called g1, g2 and so on")
                .fix("write each gate as NAME WIDTH HEIGHT")
        });
    }
    let (mut counter, mut ids) = (LineCounter::new(&log.document.text), Names::default());
    for (index, row) in rectangles.iter().enumerate() {
        if row.len() != rectangles[0].len() || !(2..=MAX_FIELDS).contains(&row.len()) {
            log.malformed(row, "this rectangle has too few or too many numbers", FORM);
            continue;
        }
        let (name, sides) = match row.len() {
            2 => (format!("g{}", index + 1), *row),
            _ if ids.declare(row[0], log).is_none() => continue,
            _ => (row[0].to_owned(), &row[1..]),
        };
        let [width, height] = [(0, "a gate's width"), (1, "a gate's height")]
            .map(|(at, what)| log.whole(sides[at], what, 1..=limits::SIDE).unwrap_or(1));
        let range = 1..=limits::GATES as i64;
        let copies = sides.get(2).and_then(|word| log.whole(word, "the number of copies", range));
        for copy in 1..=copies.unwrap_or(1) {
            if circuit.gates().len() == limits::GATES {
                log.past_limit(row[0], limits::GATES, "gates");
                return None;
            }
            let name = if copy == 1 { name.clone() } else { format!("{name}_{copy}") };
            circuit.add_gate(Gate::new(name, Size::new(width, height)), []);
            map.gates.push(counter.line_of(row[0]));
        }
    }
    constraints.apply_by_name(&mut circuit, log, map);
    Some(circuit)
}

/// Reads the count and the width, which may come in either order, and returns the rows after them.
fn read_header<'r, 'a>(
    rows: &'r [&'r [&'a str]],
    region: &mut Region,
    log: &mut Log,
) -> Option<&'r [&'r [&'a str]]> {
    let counts = |word: &str, rows: &[_]| word.parse() == Ok(rows.len());
    let (count, strip, rest) = match rows {
        [[count], rest @ ..]
            if !rest.is_empty() && counts(count, rest) && rest.iter().all(|row| row.len() > 1) =>
        {
            return Some(rest);
        }
        [width @ [first], [count], rest @ ..] if counts(count, rest) && !counts(first, rest) => {
            (count, width, rest)
        }
        [[count], strip @ ([_] | [_, _]), rest @ ..] => (count, strip, rest),
        _ => return Some(rows),
    };
    let stated = log.whole(count, "the number of rectangles", 1..=limits::GATES as i64)?;
    if stated != rest.len() as i64 {
        log.error(count, || {
            let promised = counted(stated as usize, "rectangle");
            Fault::new(format!("this line promises {promised}, but the file has {}", rest.len()))
                .fix(format!("write {FORM}"))
        });
    }
    *region = Region::Strip(log.whole(strip[0], "the strip's width", 1..=limits::ANCHOR)?);
    // 2DPackLib gives -1 for a strip with no top.
    if let Some(height) = strip.get(1).filter(|&&height| height != "-1") {
        log.warn("height", height, || {
            Fault::new("this height is not used: the strip is packed as low as it can be")
                .fix(format!("to keep within it, add the line: outline {} {height}", strip[0]))
        });
    }
    Some(rest)
}

/// Whether rows are in the form of hMETIS: the counts of nets and of vertices, and then each net's
/// vertices, from 1. With only two vertices to a net, that looks like a list of sizes.
pub fn is_hypergraph(rows: &Lists<&str>) -> bool {
    let count = |at: usize| rows.iter().next()?.get(at)?.parse::<usize>().ok();
    let Some((nets, vertices)) = count(0).zip(count(1)) else { return false };
    let listed = rows.len() - 1;
    // A third number says that the nets or the vertices have weights.
    if let [_, _, form] = rows[0] {
        let weights = if form.len() == 2 { vertices } else { 0 };
        return ["0", "1", "10", "11"].contains(&form) && Some(listed) == nets.checked_add(weights);
    }
    let members = rows.items()[2..].iter().map(|word| word.parse().unwrap_or(0));
    let used: BTreeSet<usize> = members.collect();
    let has_pairs_only = rows.iter().all(|row| row.len() == 2);
    let is_like_sizes = has_pairs_only
        && (nets < 3 || used.len() < vertices || rows.iter().skip(1).any(|row| row[0] == row[1]));
    rows[0].len() == 2
        && listed == nets
        && used.iter().all(|vertex| (1..=vertices).contains(vertex))
        && !is_like_sizes
}
