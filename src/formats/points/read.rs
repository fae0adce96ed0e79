//! Reads a netlist of points.

use crate::formats::SourceMap;
use crate::formats::constraints::{self, Constraints};
use crate::formats::table::{self, Limit};
use crate::formats::text::{Fault, LineCounter, Log, counted};
use crate::model::{
    Circuit, Gate, GateId, GateKind, Lists, NetMember, Placement, Point, Region, Size, Units,
    limits,
};

const UNITS: Units = Units::Millionths;
/// The chip's width and height, which the file does not state.
const SIDE: i64 = 100 * UNITS as i64;
/// Gates and pads are both numbered from 1, so a pad's name has this before its number.
const PAD_PREFIX: &str = "pad";
/// Besides one word for each pin, a pad's line has three and a gate's two.
const LIMIT: Limit =
    Limit { words: limits::PINS + 3 * (limits::GATES + 1), count: limits::PINS, things: "pins" };

/// A gate or a pad on a net.
#[derive(Clone, Copy, Default)]
struct Connection<'a> {
    gate: GateId,
    /// The net's number, where the gate's line gives it.
    word: &'a str,
    line: u32,
}

struct Reader<'r, 'a> {
    log: &'r mut Log<'a>,
    counter: LineCounter<'a>,
    net_count: usize,
    gates: Vec<Gate>,
    /// The line of each gate.
    lines: Vec<u32>,
    /// Each with the index of its net.
    connections: Vec<(usize, Connection<'a>)>,
}

pub fn read(log: &mut Log, map: &mut SourceMap) -> Option<Circuit> {
    let mut constraints = Constraints::default();
    let rows =
        table::read(LIMIT, log, &mut |words, log| read_constraint(words, &mut constraints, log))?;
    let rows = Vec::from_iter(rows.iter());
    let Some((&&[gate_count, net_count], rest)) = rows.split_first() else {
        log.malformed(rows.first()?, "the first line must have two counts", "GATES NETS");
        return None;
    };
    let net_count = log.whole(net_count, "the number of nets", 0..=limits::PINS as i64)? as usize;
    let Some(pads_start) = rest.iter().rposition(|row| row.len() == 1) else {
        let problem = "after the gates, no line has the number of pads";
        log.malformed(rest.last()?, problem, "that number alone, then each pad as PAD NET X Y");
        return None;
    };
    if rest.len() - 1 > limits::GATES {
        log.past_limit(gate_count, limits::GATES, "gates and pads");
        return None;
    }

    let counter = LineCounter::new(&log.document.text);
    let (gates, lines, connections) = Default::default();
    let mut reader = Reader { log, counter, net_count, gates, lines, connections };
    for words in reader.in_order(gate_count, &rest[..pads_start], "gate") {
        reader.read_gate(words);
    }
    for words in reader.in_order(rest[pads_start][0], &rest[pads_start + 1..], "pad") {
        reader.read_pad(words);
    }
    let mut circuit = reader.finish(map)?;
    constraints.apply_by_name(&mut circuit, log, map);
    Some(circuit)
}

fn read_constraint<'a>(words: &[&'a str], constraints: &mut Constraints<'a>, log: &mut Log) {
    match *words {
        _ if !constraints::is_fixed(words[0]) => log.error(words[0], || {
            Fault::new("the chip is always 100 x 100, so it takes no outline")
                .fix("remove this line")
        }),
        [_, name, x, y] => {
            if let Some(placement) = read_position([x, y], log) {
                constraints.fix(name, placement, log);
            }
        }
        _ => {
            log.malformed(words, "a fixed line takes a gate and two coordinates", "fixed GATE X Y")
        }
    }
}

fn read_position(words: [&str; 2], log: &mut Log) -> Option<Placement> {
    let [x, y] = words.map(|word| log.millionths(word, "a coordinate on the chip", 0..=SIDE));
    Some(Placement::upright(Point::new(x?, y?)))
}

impl<'a> Reader<'_, 'a> {
    /// The lines of the gates or of the pads, by the numbers that they start with.
    fn in_order<'w>(
        &mut self,
        count: &str,
        rows: &[&'w [&'a str]],
        noun: &str,
    ) -> Vec<&'w [&'a str]> {
        let (log, found) = (&mut *self.log, rows.len());
        let stated = log.whole(count, &format!("the number of {noun}s"), 0..=limits::GATES as i64);
        let stated = stated.map_or(found, |stated| stated as usize);
        if stated != found {
            log.error(count, || {
                let promised = counted(stated, noun);
                Fault::new(format!("this line promises {promised}, but the file has {found}"))
                    .fix(format!("change the count to {found}, or mend the list of {noun}s"))
            });
        }
        let mut ordered: Vec<Option<&[&str]>> = vec![None; stated.max(found)];
        let what = format!("a {noun}'s number");
        for &words in rows {
            let Some(number) = log.whole(words[0], &what, 1..=ordered.len() as i64) else {
                continue;
            };
            match &mut ordered[number as usize - 1] {
                Some(first) => log.repeated(words[0], first[0], || format!("{noun} {number}")),
                free => *free = Some(words),
            }
        }
        ordered.into_iter().flatten().collect()
    }

    fn read_gate(&mut self, words: &[&'a str]) {
        let [_, count, ref nets @ ..] = *words else {
            let form = "GATE COUNT NET..., with a count of 0 for a gate on no net";
            return self.log.malformed(words, "this gate has no count of nets", form);
        };
        let stated = self.log.whole(count, "a gate's count of nets", 0..=limits::PINS as i64);
        if let Some(stated) = stated.filter(|&stated| stated != nets.len() as i64) {
            self.log.error(count, || {
                let listed = counted(nets.len(), "net");
                Fault::new(format!("this gate's count is {stated}, but it lists {listed}"))
                    .fix(format!("change the count to {}, or mend the list", nets.len()))
            });
        }
        self.add(Gate::new((self.gates.len() + 1).to_string(), Size::default()), words[0], nets);
    }

    fn read_pad(&mut self, words: &[&'a str]) {
        let [number, net, x, y] = *words else {
            return self.log.malformed(words, "a pad takes four numbers", "PAD NET X Y");
        };
        let earlier_pads = self.gates.len() - self.gates.partition_point(|gate| !gate.is_pad());
        let pad = Gate {
            name: format!("{PAD_PREFIX}{}", earlier_pads + 1),
            kind: GateKind::Pad,
            fixed: read_position([x, y], self.log),
            ..Gate::default()
        };
        self.add(pad, number, &[net]);
    }

    fn add(&mut self, gate: Gate, number: &str, nets: &[&'a str]) {
        let (id, line) = (GateId::new(self.gates.len()), self.counter.line_of(number));
        self.gates.push(gate);
        self.lines.push(line);
        for &word in nets {
            if self.connections.len() == limits::PINS {
                return self.log.past_limit(word, limits::PINS, "pins");
            }
            if let Some(net) = self.log.whole(word, "a net's number", 1..=self.net_count as i64) {
                self.connections.push((net as usize - 1, Connection { gate: id, word, line }));
            }
        }
    }

    /// A gate that lists a net twice has two pins on it. A net of one pin is left out.
    fn finish(self, map: &mut SourceMap) -> Option<Circuit> {
        if self.log.has_errors() {
            return None;
        }
        let by_net = Lists::grouped(self.net_count, self.connections.iter().copied());
        let (mut nets, mut member_lines) = (Lists::default(), Vec::new());
        for (number, net) in (1usize..).zip(by_net.iter()) {
            match net {
                [] => {}
                [only] => self.log.warn("small net", only.word, || {
                    Fault::new("nothing else is on this net, so it has no length")
                }),
                _ => {
                    nets.push(
                        net.iter().map(|it| NetMember { gate: it.gate, ..NetMember::default() }),
                    );
                    member_lines.extend(net.iter().map(|it| it.line));
                    map.net_names.push(Some(number.to_string().into()));
                }
            }
        }
        let mut circuit = Circuit::with_whole_nets(self.gates, &nets);
        (circuit.region, circuit.units) = (Region::Outline(Size::new(SIDE, SIDE)), UNITS);
        map.gates = self.lines;
        map.set_member_lines(&circuit, &member_lines);
        Some(circuit)
    }
}
