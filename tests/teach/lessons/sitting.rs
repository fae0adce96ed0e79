//! One lesson of www/teach/lessons.json, with the means to check what it says.

use crate::examples::read;
use placemat::formats::{Source, read_netlist};
use placemat::model::{Layout, Placement};
use placemat::place::{Job, Options};
use placemat::problem::{Goal, Objective, Problem};
use placemat::score;
use serde_json::{Value, from_str, from_value};

/// The fields whose texts a student reads.
const PROSE: [&str; 8] =
    ["description", "goal", "text", "hint", "ask", "feedback", "outcome", "learnt"];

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
        assert_eq!(problem.objective, from_value::<Objective>(entry["objective"].clone()).unwrap());
        let corners: Vec<(i64, i64)> = from_value(entry["start"].clone()).unwrap();
        let start = Layout(corners.iter().map(|&(x, y)| Placement::at(x, y)).collect());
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
        score::value(&self.problem, layout).to_f64()
    }

    pub fn is_legal(&self, layout: &Layout) -> bool {
        score::violations(&self.problem, layout).is_empty()
    }

    pub fn meets_goal(&self, layout: &Layout) -> bool {
        self.is_legal(layout) && self.value(layout) < self.entry["under"].as_f64().unwrap()
    }

    /// The start after some drags, each of a gate to a corner. On a grid a drag swaps.
    pub fn dragged(&self, drags: &[(usize, i64, i64)]) -> Layout {
        let mut layout = self.start.clone();
        for &(gate, x, y) in drags {
            match layout.0.iter().position(|it| *it == Placement::at(x, y)) {
                Some(other) if self.problem.is_grid() => layout.0.swap(gate, other),
                _ => layout.0[gate] = Placement::at(x, y),
            }
        }
        layout
    }

    /// Where the lesson's hint leads, and the value that the browser tests expect there.
    pub fn solution(&self) -> (Layout, f64) {
        let all: Value = from_str(include_str!("../lesson-drags.json")).unwrap();
        let own = &all[self.entry["name"].as_str().unwrap()];
        let drags: Vec<_> = from_value(own["drags"].clone()).unwrap();
        (self.dragged(&drags), own["value"].as_f64().unwrap())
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
