//! One lesson of www/teach/lessons.json, with the means to check what it says.

use crate::examples::read;
use placemat::formats::{Source, read_netlist};
use placemat::model::{GateId, Layout, Placement, Point, Rect, Size};
use placemat::place::{Job, Options};
use placemat::problem::{Goal, Objective, Problem};
use placemat::score::{self, FloorplanCode};
use serde_json::{Value, from_str, from_value};

/// The fields whose texts a student reads.
const PROSE: [&str; 8] =
    ["description", "goal", "text", "hint", "ask", "feedback", "outcome", "learnt"];

/// The one objective that is a lesson's own, and no placer's.
const MOVEMENT: &str = "movement";

/// A gate, and the corner that it is dragged to.
pub type Drag = (usize, i64, i64);

pub fn layout_of(corners: &Value) -> Layout {
    let corners: Vec<(i64, i64)> = from_value(corners.clone()).unwrap();
    Layout(corners.iter().map(|&(x, y)| Placement::at(x, y)).collect())
}

pub fn entries() -> Vec<Value> {
    from_str(include_str!("../../../www/teach/lessons.json")).unwrap()
}

/// Every value under some keys, however deep.
fn found<'a>(value: &'a Value, keys: &[&str]) -> Vec<&'a Value> {
    match value {
        Value::Array(items) => items.iter().flat_map(|item| found(item, keys)).collect(),
        Value::Object(fields) => fields
            .iter()
            .flat_map(|(key, value)| match value.as_array() {
                _ if !keys.contains(&key.as_str()) => found(value, keys),
                Some(items) => items.iter().collect(),
                None => vec![value],
            })
            .collect(),
        _ => Vec::new(),
    }
}

pub struct Sitting {
    pub problem: Problem,
    pub start: Layout,
    pub entry: Value,
    /// The lesson's prose, less what has been checked.
    unchecked: String,
}

impl Sitting {
    pub fn new(name: &str) -> Self {
        let entry = entries().into_iter().find(|entry| entry["name"] == name).unwrap();
        let netlist = read_netlist(&[Source::new(name, &read(&format!("{name}.txt")))]).unwrap();
        assert_eq!(netlist.warnings, []);
        let problem = Problem::new(netlist.circuit, &Goal::default()).unwrap();
        if entry["objective"] != MOVEMENT {
            let objective: Objective = from_value(entry["objective"].clone()).unwrap();
            assert_eq!(problem.objective, objective);
        }
        let start = layout_of(&entry["start"]);
        let texts = found(&entry, &PROSE).into_iter().filter_map(Value::as_str);
        let unchecked = Vec::from_iter(texts).join("\n");
        Self { problem, start, entry, unchecked }
    }

    /// The lesson has these words, which the test has made from what it measured.
    #[track_caller]
    pub fn says(&mut self, words: impl AsRef<str>) {
        let words = words.as_ref();
        assert!(self.unchecked.contains(words), "the lesson does not say: {words}");
        self.unchecked = self.unchecked.replace(words, "…");
    }

    /// No figure is left that the test has not vouched for.
    #[track_caller]
    pub fn says_no_more(self) {
        let has_digits = |line: &&str| line.contains(|letter: char| letter.is_ascii_digit());
        assert_eq!(Vec::from_iter(self.unchecked.lines().filter(has_digits)), [""; 0]);
    }

    /// The label of each question's right choice.
    pub fn answers(&self) -> Vec<&str> {
        let choices = found(&self.entry, &["choices"]).into_iter();
        choices.filter(|it| it["isRight"] == true).filter_map(|it| it["label"].as_str()).collect()
    }

    /// The buttons with a label, in order.
    pub fn actions(&self, label: &str) -> Vec<&Value> {
        let actions = found(&self.entry, &["actions"]).into_iter();
        actions.filter(|action| action["label"] == label).collect()
    }

    /// What a button runs.
    pub fn job_of(&self, action: &Value) -> Job {
        let goal = from_value(action["goal"].clone()).unwrap_or_default();
        let problem = Problem::new(self.problem.circuit.clone(), &goal).unwrap();
        let options: Options = from_value(action["place"].clone()).unwrap();
        let job = Job::new(problem, &options).unwrap();
        if action["fromStart"] == true {
            job.starting_from(self.start.clone()).unwrap()
        } else {
            job
        }
    }

    pub fn job(&self, label: &str) -> Job {
        self.job_of(self.actions(label)[0])
    }

    /// The layout that a button ends on.
    pub fn press(&self, label: &str) -> Layout {
        self.job(label).run().unwrap().layout
    }

    pub fn value(&self, layout: &Layout) -> f64 {
        if self.entry["objective"] == MOVEMENT {
            return score::movement(&self.problem.circuit, &self.start, layout).total.to_f64();
        }
        score::value(&self.problem, layout).to_f64()
    }

    pub fn is_legal(&self, layout: &Layout) -> bool {
        score::violations(&self.problem, layout).is_empty()
    }

    pub fn meets_goal(&self, layout: &Layout) -> bool {
        self.is_legal(layout) && self.value(layout) < self.entry["under"].as_f64().unwrap()
    }

    /// The pages that set an exercise, in order.
    pub fn exercises(&self) -> Vec<&Value> {
        let steps = self.entry["steps"].as_array().unwrap().iter();
        steps.filter(|step| step["exercise"].is_object()).collect()
    }

    /// What one of the exercises says against a layout.
    pub fn mismatch(&self, exercise: usize, layout: &Layout) -> Option<String> {
        let code = self.exercises()[exercise]["exercise"]["code"].clone();
        from_value::<FloorplanCode>(code).unwrap().mismatch(&self.problem.circuit, layout)
    }

    pub fn gate(&self, name: &str) -> usize {
        self.problem.circuit.gates().iter().position(|gate| gate.name == name).unwrap()
    }

    pub fn size(&self, name: &str) -> Size {
        self.rect(&self.start, name).size()
    }

    pub fn rect(&self, layout: &Layout, name: &str) -> Rect {
        layout.rect(&self.problem.circuit, GateId(self.gate(name) as u32))
    }

    /// Where a gate's leftmost pin is.
    pub fn left_pin(&self, layout: &Layout, name: &str) -> Point {
        let circuit = &self.problem.circuit;
        let pins = self.problem.nets.iter().flatten();
        let own = pins.filter(|&&pin| circuit.pin(pin).gate.0 as usize == self.gate(name));
        own.map(|&pin| layout.pin_position(circuit, pin)).min().unwrap()
    }

    /// The start after some drags.
    pub fn dragged(&self, drags: &[Drag]) -> Layout {
        self.dragged_from(&self.start, drags)
    }

    /// On a grid a drag swaps.
    pub fn dragged_from(&self, layout: &Layout, drags: &[Drag]) -> Layout {
        let mut layout = layout.clone();
        for &(gate, x, y) in drags {
            match layout.0.iter().position(|it| *it == Placement::at(x, y)) {
                Some(other) if self.problem.is_grid() => layout.0.swap(gate, other),
                _ => layout.0[gate] = Placement::at(x, y),
            }
        }
        layout
    }

    /// What the browser tests do in this lesson, and expect.
    pub fn played(&self) -> Value {
        let all: Value = from_str(include_str!("../lesson-drags.json")).unwrap();
        all[self.entry["name"].as_str().unwrap()].clone()
    }

    pub fn drags(&self) -> Vec<Drag> {
        from_value(self.played()["drags"].clone()).unwrap()
    }

    /// Where those drags lead, and the value that is expected there.
    pub fn solution(&self) -> (Layout, f64) {
        (self.dragged(&self.drags()), self.played()["value"].as_f64().unwrap())
    }

    /// The two gates of each net, in a circuit that has no larger ones.
    pub fn pairs(&self) -> Vec<[usize; 2]> {
        let gate = |pin| self.problem.circuit.pin(pin).gate.0 as usize;
        let pair = |net: &[_]| <[_; 2]>::try_from(net).unwrap().map(gate);
        self.problem.nets.iter().map(pair).collect()
    }

    pub fn neighbours(&self, gate: usize) -> Vec<usize> {
        let nets = self.pairs().into_iter().filter(|pair| pair.contains(&gate));
        let mut others = Vec::from_iter(nets.flatten().filter(|&other| other != gate));
        others.sort();
        others
    }
}
