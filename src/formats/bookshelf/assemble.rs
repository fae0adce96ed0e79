//! Joins a floorplan's statements into a circuit.

use super::statements::{Counted, PinLine, Statements};
use crate::formats::SourceMap;
use crate::formats::constraints::{anchor, read_orientation};
use crate::formats::text::{Fault, LineCounter, Log, Number, counted, shown, unescaped};
use crate::model::{Circuit, Gate, GateKind, Lists, NetMember, Placement, Point, Size, limits};

pub fn assemble(mut statements: Statements, log: &mut Log, map: &mut SourceMap) -> Option<Circuit> {
    if !has_every_file(&statements, log) {
        return None;
    }
    check_counts(&statements, log);
    let (nets, lines) = read_nets(&statements, log);
    fix_positions(&mut statements, log);

    let Statements { names, sizes, constraints, .. } = statements;
    let mut counter = LineCounter::new(&log.document.text);
    map.gates = names.words().iter().map(|name| counter.line_of(name)).collect();
    let gates = names.words().iter().zip(sizes).map(|(name, size)| {
        let kind = if size.area() == 0 { GateKind::Pad } else { GateKind::Combinational };
        Gate { kind, ..Gate::new(unescaped(name), size) }
    });
    let mut circuit = Circuit::with_whole_nets(gates.collect(), &nets);
    map.set_member_lines(&circuit, &lines);
    constraints.apply(&mut circuit, &names, log);
    for (gate, name) in circuit.gates().iter().zip(names.words()) {
        if gate.is_pad() && gate.fixed.is_none() {
            log.error(name, || {
                let name = shown(name);
                Fault::new(format!("the pad {name} has no position"))
                    .fix(format!("add a line to the .pl file: {name} X Y"))
            });
        }
    }
    Some(circuit)
}

fn has_every_file(statements: &Statements, log: &mut Log) -> bool {
    let has_blocks = statements.sizes.iter().any(|size| size.area() > 0);
    let has_nets = !statements.nets.is_empty()
        || statements.counts.iter().any(|count| count.0 == Counted::Nets);
    let needs_positions = statements.sizes.contains(&Size::default());
    let files = [
        (has_blocks, "the .blocks (or .hardblocks) file, which gives the blocks,"),
        (has_nets, "the .nets file, which gives the nets,"),
        (
            !needs_positions || !statements.positions.is_empty(),
            "the .pl file, which places the pads,",
        ),
    ];
    for (_, file) in files.iter().filter(|(is_there, _)| !is_there) {
        log.file_error(
            Fault::new(format!("{file} is missing"))
                .fix("give all of a floorplan's files together"),
        );
    }
    files.iter().all(|&(is_there, _)| is_there)
}

/// The stated count, where it is not the true one.
fn wrong_count(word: &str, found: usize) -> Option<i128> {
    Number::parse(word)?.as_whole().filter(|&stated| stated != found as i128)
}

/// Published files have totals that are a little off, so these are only warnings.
fn check_counts(statements: &Statements, log: &mut Log) {
    let pads = statements.sizes.iter().filter(|size| size.area() == 0).count();
    for &(what, word) in &statements.counts {
        let (noun, found) = match what {
            Counted::Blocks => ("block", statements.sizes.len() - pads),
            Counted::Pads => ("pad", pads),
            Counted::Nets => ("net", statements.nets.len()),
            Counted::Pins => ("pin", statements.pins.len()),
        };
        if let Some(stated) = wrong_count(word, found) {
            log.warn(noun, word, || {
                Fault::new(format!(
                    "the count is {stated}, but the file lists {}",
                    counted(found, noun)
                ))
            });
        }
    }
}

/// The nets that have two members or more, and the line of each member.
fn read_nets(statements: &Statements, log: &mut Log) -> (Lists<NetMember>, Vec<u32>) {
    let mut lines = Vec::new();
    let (mut nets, mut counter) = (Lists::default(), LineCounter::new(&log.document.text));
    let ends =
        statements.nets.iter().skip(1).map(|net| net.first_pin).chain([statements.pins.len()]);
    for (net, end) in statements.nets.iter().zip(ends) {
        let pins = &statements.pins[net.first_pin..end];
        if let Some(degree) = wrong_count(net.degree, pins.len()) {
            log.error(net.degree, || {
                Fault::new(format!(
                    "this net's degree is {degree}, but it lists {}",
                    counted(pins.len(), "pin")
                ))
                .fix(format!("change the degree to {}, or mend the list", pins.len()))
            });
        }
        let members = Vec::from_iter(pins.iter().filter_map(|pin| {
            let gate = statements.names.require(pin.name, "block or pad", log)?;
            let offset = pin_offset(pin, statements.sizes[gate.index()], log)?;
            Some(NetMember { gate, offset, direction: pin.direction })
        }));
        if members.len() > 1 {
            lines.extend(pins[..members.len()].iter().map(|pin| counter.line_of(pin.name)));
            nets.push(members);
        }
    }
    (nets, lines)
}

/// From the block's centre.
fn pin_offset(pin: &PinLine, size: Size, log: &mut Log) -> Option<Point> {
    let Some([x, y]) = pin.offset else { return Some(Point::default()) };
    Some(Point::new(offset(x, size.width, log)?, offset(y, size.height, log)?))
}

/// A length, or after `%` a share of `side`. Halves round towards the centre, so that a pin on an
/// edge stays on its block.
fn offset(word: &str, side: i64, log: &mut Log) -> Option<i64> {
    const MAX: i64 = limits::PIN_OFFSET - limits::SIDE;
    let (digits, times, unit) = match word.strip_prefix('%') {
        Some(share) => (share, side, 100_000),
        None => (word, 1, 1000),
    };
    let scaled =
        log.number(digits, "a pin's offset")?.value.thousandths().saturating_mul(times.into());
    let distance = scaled.saturating_abs().saturating_add(unit / 2 - 1) / unit;
    if distance > MAX.into() {
        log.error(word, || {
            Fault::new(format!("this pin is more than {MAX} from the centre of its block"))
                .fix("give a share of the block's side, from %-50 to %50")
        });
        return None;
    }
    Some((distance * scaled.signum()) as i64)
}

/// Pads and blocks marked `/FIXED` stay where the `.pl` file has them.
fn fix_positions(statements: &mut Statements, log: &mut Log) {
    for line in &statements.positions {
        let Some(gate) = statements.names.require(line.name, "block or pad", log) else { continue };
        let is_pad = statements.sizes[gate.index()].area() == 0;
        if !is_pad && !line.is_fixed {
            log.warn("unfixed", line.name, || {
                Fault::new(format!(
                    "{} is not fixed, so this position is not used",
                    shown(line.name)
                ))
                .fix("to keep a block where it is, end its line with /FIXED")
            });
            continue;
        }
        let name = line.orientation.filter(|_| !is_pad).unwrap_or("N");
        let Some(orientation) = read_orientation(name, log) else { continue };
        let position = anchor(line.coordinates[0], line.coordinates[1], log).unwrap_or_default();
        statements.constraints.fix(line.name, Placement { position, orientation }, log);
    }
}
