//! Tells from a hand-in's path who sent it.
//!
//! A folder or a zip is either one student's, or holds a class. Whatever lies directly in a class's
//! is one student's: a folder, a zip or a file.

use super::entry::{Clue, Content, Entry, Sender};
use super::names::{Naming, is_zip, stem};
use super::person::Person;
use super::sites;
use std::collections::{BTreeMap, BTreeSet};

/// A folder with a name of its own, such as `monday`, holds a class if so many students are in it.
const SMALLEST_SECTION: usize = 3;

#[derive(Default)]
struct Node {
    children: BTreeMap<String, Node>,
    is_folder: bool,
    /// How many hand-ins in it may be layouts. A list or a form has many.
    layouts: usize,
    /// Only where it holds a class: how the files in it are named.
    naming: Option<Naming>,
}

pub struct Folders<'a> {
    root: Node,
    /// By the path of each of Gradescope's folders.
    submitters: &'a BTreeMap<String, Vec<Person>>,
}

fn parts(path: &str) -> impl Iterator<Item = &str> {
    path.split('/').filter(|part| !part.is_empty())
}

impl<'a> Folders<'a> {
    /// `title` is the lab's, which names nobody.
    pub fn new(
        entries: &[Entry],
        title: &str,
        submitters: &'a BTreeMap<String, Vec<Person>>,
    ) -> Self {
        let (mut root, mut seen) = (Node::default(), BTreeSet::new());
        for entry in entries {
            let is_layout = entry.content <= Content::Handout && seen.insert(&entry.sender.origin);
            let mut node = &mut root;
            for part in parts(&entry.path) {
                node.is_folder = true;
                node = node.children.entry(part.to_owned()).or_default();
                node.layouts += usize::from(is_layout);
            }
            node.is_folder |= entry.path.ends_with('/');
        }
        root.make_class(&Naming::new(title));
        Self { root, submitters }
    }

    /// The entry with its sender. It is given again for each member of a group, and not at all if it
    /// is only a folder that holds others.
    pub fn attribute(&self, mut entry: Entry) -> Vec<Entry> {
        let node = parts(&entry.path).fold(&self.root, |node, part| &node.children[part]);
        if entry.path.ends_with('/') && !node.children.is_empty() {
            return Vec::new();
        }
        let (senders, is_late) = self.senders(&entry.path);
        entry.remarks.extend(is_late.then(|| "Canvas has it as late".to_owned()));
        let sent = senders.into_iter().map(|mut sender| {
            let own = &entry.sender;
            if own.clue > sender.clue && !own.person.is_unknown() {
                sender = own.clone();
            } else if sender.clue == Clue::FileName {
                // A file's name is no student's if each of its lines is one.
                let is_whole = own.origin == entry.path.trim_end_matches('/');
                let person = if is_whole { sender.person } else { Person::default() };
                sender = Sender { person, origin: own.origin.clone(), ..sender };
            }
            Entry { sender, ..entry.clone() }
        });
        sent.collect()
    }

    /// It also says whether the site has the hand-in as late.
    fn senders(&self, path: &str) -> (Vec<Sender>, bool) {
        let from_site = |person: Person, clue| {
            let origin = format!("{} {} {}", person.account, person.id, person.email);
            Sender { person, clue, origin }
        };
        let mut prefixes = path.match_indices('/').map(|(at, _)| &path[..at]).chain([path]);
        if let Some(group) =
            prefixes.find_map(|it| self.submitters.get(it)).filter(|it| !it.is_empty())
        {
            let clue = if group.len() > 1 { Clue::Teammate } else { Clue::Site };
            return (group.iter().map(|it| from_site(it.clone(), clue)).collect(), false);
        } else if let Some(person) = sites::moodle(path) {
            return (vec![from_site(person, Clue::Site)], false);
        }
        let (mut class, mut class_name, mut origin) = (&self.root, "", String::new());
        for name in parts(path) {
            let (node, naming) =
                (&class.children[name], class.naming.as_ref().expect("it is a class"));
            origin = format!("{origin}/{name}");
            if let Some((person, is_late)) = canvas(name, naming) {
                return (vec![from_site(person, Clue::Site)], is_late);
            } else if node.naming.is_some() {
                (class, class_name) = (node, name);
                continue;
            }
            let mut sender = Sender { origin, ..Sender::default() };
            // A zip that was refused may be a student's or the class's, and keeps its name.
            if node.is_folder || is_zip(name) {
                (sender.person, sender.clue) = (naming.person_of_folder(name), Clue::Folder);
            } else {
                sender.person = naming.person_in(stem(name));
                // So it is with `ada/layout.txt`, where that is all that was given.
                if sender.person.is_unknown() && class.layouts == 1 && node.layouts == 1 {
                    sender.person = naming.person_in(class_name);
                }
            }
            return (vec![sender], false);
        }
        (vec![Sender::default()], false)
    }
}

fn canvas(name: &str, naming: &Naming) -> Option<(Person, bool)> {
    sites::canvas(name).filter(|(person, _)| naming.names_someone(&person.name))
}

impl Node {
    /// Its children that have layouts.
    fn holders(&self) -> impl Iterator<Item = (&String, &Node)> {
        self.children.iter().filter(|(_, child)| child.layouts > 0)
    }

    /// Takes it as holding a class, and finds which of its folders hold a class in turn.
    fn make_class(&mut self, naming: &Naming) {
        self.naming = Some(naming.among(self.holders().map(|(name, _)| name.as_str())));
        // A name that is found in two folders, such as `greedy.txt`, is no student's.
        let (mut seen, mut repeated) = (BTreeSet::new(), BTreeSet::new());
        for (name, _) in self.children.values().flat_map(Node::holders) {
            if !seen.insert(name) {
                repeated.insert(name.clone());
            }
        }
        let holders = self.holders().count();
        let folders = self.children.values().filter(|it| it.is_folder || it.layouts > 0).count();
        for (name, child) in self.children.iter_mut().filter(|(_, child)| child.is_folder) {
            let named = child
                .holders()
                .filter(|(name, _)| !repeated.contains(*name) && naming.names_someone(stem(name)))
                .count();
            let accounts = BTreeSet::from_iter(
                child.holders().filter_map(|(name, _)| Some(canvas(name, naming)?.0.account)),
            );
            let has_list =
                child.children.values().any(|it| !it.is_folder && it.layouts >= SMALLEST_SECTION);
            let is_nobodys = holders == 1 || !naming.names_someone(stem(name));
            let holds_class = has_list
                || accounts.len() > 1
                || named >= if is_nobodys { 2 } else { SMALLEST_SECTION }
                || folders == 1 && child.layouts > 1
                || holders <= 1 && child.wraps_someone(naming);
            if holds_class {
                child.make_class(naming);
            }
        }
    }

    /// Whether a student's folder lies somewhere in it, under nothing but names such as `lab1`.
    fn wraps_someone(&self, naming: &Naming) -> bool {
        self.children.iter().any(|(name, child)| {
            let is_named = || naming.names_someone(stem(name));
            canvas(name, naming).is_some()
                || child.is_folder && (is_named() || child.wraps_someone(naming))
        })
    }
}
