//! Finds a gate by the name that a file gives.

use super::{Fault, Log, shown, unescaped};
use crate::formats::recognise::{is_layout_keyword, line_of_a_layout};
use crate::model::{Circuit, GateId, limits};
use std::borrow::Cow;
use std::cell::OnceCell;
use std::collections::HashMap;
use std::collections::hash_map::Entry;

#[derive(Default)]
pub struct Names<'a> {
    /// The word that declared each gate.
    words: Vec<&'a str>,
    exact: HashMap<Cow<'a, str>, GateId>,
    /// By name in lower case, with `None` where several gates share it.
    folded: OnceCell<HashMap<String, Option<GateId>>>,
}

impl<'a> Names<'a> {
    pub fn of(circuit: &'a Circuit) -> Self {
        let words: Vec<&str> = circuit.gates().iter().map(|gate| gate.name.as_str()).collect();
        let exact = words.iter().map(|&name| name.into()).zip(circuit.gate_ids()).collect();
        Self { words, exact, folded: OnceCell::new() }
    }

    /// Adds a gate's name, unless it is taken or there are too many.
    pub fn declare(&mut self, word: &'a str, log: &mut Log) -> Option<GateId> {
        let id = GateId::new(self.words.len());
        if id.index() == limits::GATES {
            log.past_limit(word, limits::GATES, "gates");
            return None;
        } else if is_layout_keyword(word) {
            log.error(word, line_of_a_layout);
            return None;
        }
        match self.exact.entry(unescaped(word)) {
            Entry::Vacant(entry) => entry.insert(id),
            Entry::Occupied(entry) => {
                let first = self.words[entry.get().index()];
                log.repeated(word, first, || format!("the name {}", shown(word)));
                return None;
            }
        };
        self.words.push(word);
        self.folded.take();
        Some(id)
    }

    pub fn words(&self) -> &[&'a str] {
        &self.words
    }

    pub fn find_exactly(&self, word: &str) -> Option<GateId> {
        self.exact.get(unescaped(word).as_ref()).copied()
    }

    pub fn find(&self, word: &str) -> Option<GateId> {
        self.find_name(&unescaped(word))
    }

    /// The gate of this name, or else the only one whose name differs just in case.
    pub fn find_name(&self, name: &str) -> Option<GateId> {
        self.exact.get(name).copied().or_else(|| *self.folded().get(&name.to_lowercase())?)
    }

    /// Finds a gate, or logs that there is no `what` of that name.
    pub fn require(&self, word: &str, what: &str, log: &mut Log) -> Option<GateId> {
        let found = self.find(word);
        if found.is_none() {
            log.error_once_for(word, || self.unknown(word, what));
        }
        found
    }

    fn unknown(&self, word: &str, what: &str) -> Fault {
        let fault = Fault::new(format!("there is no {what} named {}", shown(word)));
        if self.folded().contains_key(&word.to_lowercase()) {
            return fault.fix("several names differ from it only in case: write the one you mean");
        }
        fault.fix(match nearest(word, self.words.iter().copied()) {
            Some(name) => format!("declare it, or did you mean {}?", shown(name)),
            None => "declare it, or correct the name".to_owned(),
        })
    }

    fn folded(&self) -> &HashMap<String, Option<GateId>> {
        self.folded.get_or_init(|| {
            let mut folded = HashMap::new();
            // The order of the entries cannot change the result.
            for (name, &id) in &self.exact {
                let entry = folded.entry(name.to_lowercase());
                entry.and_modify(|gate| *gate = None).or_insert(Some(id));
            }
            folded
        })
    }
}

/// The first of the choices that one slip of the hand would turn into `word`.
pub fn nearest<'a>(word: &str, choices: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST_COMPARED: usize = 32;
    let word = Some(word).filter(|word| word.len() <= LONGEST_COMPARED)?.to_lowercase();
    choices.into_iter().find(|choice| {
        choice.len().abs_diff(word.len()) <= 1
            && strsim::osa_distance(&word, &choice.to_lowercase()) <= 1
    })
}
