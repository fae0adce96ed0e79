//! Tells from a hand-in's path who sent it.
//!
//! A folder or a zip is either one student's, or holds a class. Whatever lies directly in a class's
//! is one student's: a folder, a zip or a file.

use super::entry::{Clue, Content, Entry, Sender};
use super::names::{is_zip, person_of_file, person_of_folder};
use super::person::Person;
use super::sites;
use std::collections::{BTreeMap, BTreeSet};

/// A folder that stands beside others is a section of the class if so many students are in it.
const SMALLEST_SECTION: usize = 3;

#[derive(Default)]
struct Node {
    children: BTreeMap<String, Node>,
    is_folder: bool,
    /// How many hand-ins in it may be layouts. A list or a form has many.
    layouts: usize,
}

pub struct Folders<'a> {
    root: Node,
    /// The lab's, which names nobody.
    title: &'a str,
    /// By the path of each of Gradescope's folders.
    submitters: &'a BTreeMap<String, Vec<Person>>,
}

fn parts(path: &str) -> impl Iterator<Item = &str> {
    path.split('/').filter(|part| !part.is_empty())
}

impl<'a> Folders<'a> {
    pub fn new(
        entries: &[Entry],
        title: &'a str,
        submitters: &'a BTreeMap<String, Vec<Person>>,
    ) -> Self {
        let mut root = Node::default();
        let mut seen = BTreeSet::new();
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
        Self { root, title, submitters }
    }

    /// The entry with its sender. It is given again for each member of a group, and not at all if it
    /// is only a folder that holds others.
    pub fn attribute(&self, mut entry: Entry) -> Vec<Entry> {
        if entry.path.ends_with('/') && !self.node_at(&entry.path).children.is_empty() {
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

    fn node_at(&self, path: &str) -> &Node {
        parts(path).fold(&self.root, |node, part| &node.children[part])
    }

    /// It also says whether the site has the hand-in as late.
    fn senders(&self, path: &str) -> (Vec<Sender>, bool) {
        let from_site = |person: Person| {
            let origin = format!("{} {} {}", person.account, person.id, person.email);
            Sender { person, clue: Clue::Site, origin }
        };
        let mut prefixes = path.match_indices('/').map(|(at, _)| &path[..at]).chain([path]);
        if let Some(group) =
            prefixes.find_map(|it| self.submitters.get(it)).filter(|it| !it.is_empty())
        {
            return (group.iter().cloned().map(from_site).collect(), false);
        } else if let Some(person) = sites::moodle(path) {
            return (vec![from_site(person)], false);
        }
        let (mut class, mut class_name, mut origin) = (&self.root, "", String::new());
        for name in parts(path) {
            let node = &class.children[name];
            origin = format!("{origin}/{name}");
            if let Some((person, is_late)) = self.canvas(name) {
                return (vec![from_site(person)], is_late);
            } else if self.holds_class(node, class) {
                (class, class_name) = (node, name);
                continue;
            }
            let mut sender = Sender { origin, ..Sender::default() };
            // A zip that was refused may be a student's or the class's, and keeps its name.
            if node.is_folder || is_zip(name) {
                (sender.person, sender.clue) = (person_of_folder(name, self.title), Clue::Folder);
            } else {
                sender.person = person_of_file(name, self.title);
                // So it is with `ada/layout.txt`, where that is all that was given.
                if sender.person.is_unknown() && class.layouts == 1 && node.layouts == 1 {
                    sender.person = person_of_file(&format!("{class_name}."), self.title);
                }
            }
            return (vec![sender], false);
        }
        (vec![Sender::default()], false)
    }

    fn canvas(&self, name: &str) -> Option<(Person, bool)> {
        sites::canvas(name).filter(|(person, _)| self.names_someone(&person.name))
    }

    fn names_someone(&self, name: &str) -> bool {
        !person_of_file(name, self.title).is_unknown()
    }

    fn holds_class(&self, node: &Node, parent: &Node) -> bool {
        let with_layouts = |it: &&Node| it.layouts > 0;
        let rivals = parent.children.values().filter(|it| it.is_folder || with_layouts(it)).count();
        if !node.is_folder {
            return false;
        } else if rivals == 1 {
            return node.layouts > 1 || self.has_folder_of_someone(node);
        }
        let children = node.children.iter().filter(|(_, child)| with_layouts(child));
        let names = Vec::from_iter(children.map(|(name, _)| name));
        let accounts = names.iter().filter_map(|name| Some(self.canvas(name)?.0.account));
        let students = names.iter().filter(|name| self.names_someone(name)).count();
        let is_list = |it: &Node| !it.is_folder && it.layouts >= SMALLEST_SECTION;
        node.children.values().any(is_list)
            || BTreeSet::from_iter(accounts).len() > 1
            || students >= SMALLEST_SECTION && students > rivals
    }

    fn has_folder_of_someone(&self, node: &Node) -> bool {
        node.children.iter().any(|(name, child)| {
            self.canvas(name).is_some()
                || child.is_folder
                    && (self.names_someone(name) || self.has_folder_of_someone(child))
        })
    }
}
