//! Gathers hand-ins by student.

use super::entry::{Clue, Content, Entry, Sender};
use super::identity::{Directory, Identity, Likeness, words_of};
use super::person::Person;
use std::collections::{BTreeSet, HashMap};

/// A student, with all that they handed in.
pub struct Group {
    pub person: Person,
    /// Their place in the roster.
    pub enrolment: Option<usize>,
    pub entries: Vec<Entry>,
}

impl Group {
    /// A report or the like, which lies among the class's files and in no student's folder.
    fn is_stray(&self) -> bool {
        let is_stray = |it: &Entry| it.content > Content::Text && it.sender.clue == Clue::FileName;
        self.entries.iter().all(is_stray)
    }
}

/// Entries that came together, and have one name in them or none.
struct Parcel {
    sender: Sender,
    signature: Person,
    entries: Vec<Entry>,
}

/// The students, and the stray files that seem to be nobody's.
pub fn gather(entries: Vec<Entry>, roster: &[Person]) -> (Vec<Group>, Vec<Entry>) {
    let mut groups = identified(parcels(entries), roster);
    // Those that are best known come first, so that two students of one name are kept apart.
    groups.sort_by_key(|it| (it.is_stray(), it.person.best_id().is_empty()));
    let (mut students, mut strays) = (Vec::<Group>::new(), Vec::new());
    let (mut known, mut by_enrolment) = (Directory::default(), HashMap::new());
    for group in groups {
        let least = if group.is_stray() { Likeness::PartOfName } else { Likeness::Name };
        let same = match group.enrolment {
            Some(enrolment) => by_enrolment.get(&enrolment).copied(),
            None => known.find(&Identity::of(&group.person), least).map(|(at, _)| at),
        };
        // `chen.pdf` may be all that Chen handed in, so it gets a row unless the roster knows better.
        let is_nobodys =
            if roster.is_empty() { group.person.is_unknown() } else { group.enrolment.is_none() };
        match same {
            Some(at) => {
                students[at].person = students[at].person.or(&group.person);
                students[at].entries.extend(group.entries);
                known.set(at, &students[at].person);
            }
            None if group.is_stray() && is_nobodys && !students.is_empty() => {
                strays.extend(group.entries)
            }
            None => {
                // Whoever the roster has not matched is none of those that it has.
                match group.enrolment {
                    Some(enrolment) => _ = by_enrolment.insert(enrolment, students.len()),
                    None => known.set(students.len(), &group.person),
                }
                students.push(group);
            }
        }
    }
    let absent = roster.iter().enumerate().filter(|(at, _)| !by_enrolment.contains_key(at));
    students.extend(absent.map(|(at, person)| Group {
        person: person.clone(),
        enrolment: Some(at),
        entries: Vec::new(),
    }));
    (students, strays)
}

fn parcels(entries: Vec<Entry>) -> Vec<Parcel> {
    let (mut parcels, mut by_origin) = (Vec::<Parcel>::new(), HashMap::<_, Vec<usize>>::new());
    for entry in entries {
        let beside = by_origin.entry(entry.sender.origin.clone()).or_default();
        let agrees = |&&at: &&usize| {
            let (one, other) = (&parcels[at].signature, &entry.signature);
            one.is_unknown()
                || other.is_unknown()
                || matches!(
                    Identity::of(one).likeness(&Identity::of(other)),
                    Likeness::PartOfName | Likeness::Name | Likeness::Id
                )
        };
        let at = beside.iter().find(agrees).copied().unwrap_or_else(|| {
            beside.push(parcels.len());
            parcels.push(Parcel {
                sender: entry.sender.clone(),
                signature: Person::default(),
                entries: Vec::new(),
            });
            parcels.len() - 1
        });
        parcels[at].signature = parcels[at].signature.or(&entry.signature);
        parcels[at].entries.push(entry);
    }
    parcels
}

impl Parcel {
    /// A file's name is no more than a guess.
    fn trusted_sender(&self) -> Option<&Person> {
        Some(&self.sender.person).filter(|it| self.sender.clue > Clue::FileName && !it.is_unknown())
    }

    /// The name in the hand-in comes first, unless the sender's is the same and fuller.
    fn person(&self) -> Person {
        let Some(sender) = self.trusted_sender() else {
            return if self.signature.is_unknown() { &self.sender.person } else { &self.signature }
                .clone();
        };
        let (typed, sent) = (words_of(&self.signature.name), words_of(&sender.name));
        let is_fuller = sent.len() > typed.len() && typed.iter().all(|word| sent.contains(word));
        let mut person = self.signature.or(sender);
        // Whoever takes a friend's circuit must take their ID with it, so there the sender's counts.
        if self.entries.iter().any(|it| it.circuit_id.is_some())
            && self.sender.clue >= Clue::Heading
        {
            person.id = sender.or(&person).id;
        }
        if is_fuller { Person { name: sender.name.clone(), ..person } } else { person }
    }
}

/// Says who each parcel is from. A signature is passed over if it is clearly another student's, as
/// when a friend's file is handed in as it is.
fn identified(parcels: Vec<Parcel>, roster: &[Person]) -> Vec<Group> {
    let (enrolled, nobody) = (Directory::of(roster), Person::default());
    let senders =
        Vec::from_iter(parcels.iter().map(|it| it.trusted_sender().unwrap_or(&nobody).clone()));
    let sending = Directory::of(&senders);
    let signing = Directory::of(parcels.iter().map(|it| &it.signature));

    let identify = |(parcel, trusted): (Parcel, &Person)| {
        let [sender, signature] = [&parcel.sender.person, &parcel.signature].map(Identity::of);
        let [by_sender, by_signature] =
            [&sender, &signature].map(|it| enrolled.find(it, Likeness::PartOfName));
        // An address alone cannot be compared with a name.
        let is_named = !trusted.name.is_empty() || !trusted.id.is_empty();
        let is_strange = is_named
            && !parcel.signature.is_unknown()
            && signature.likeness(&sender) == Likeness::None;
        let is_of_another = || {
            let mut alike = [&sending, &signing]
                .into_iter()
                .flat_map(|it| it.all_like(&signature, Likeness::Name));
            alike.any(|(at, _)| {
                !senders[at].is_unknown()
                    && sender.likeness(&Identity::of(&senders[at])) < Likeness::Name
            })
        };
        let is_borrowed = match by_sender.zip(by_signature) {
            Some(((sender, _), (signature, _))) => !trusted.is_unknown() && sender != signature,
            None => is_strange && is_of_another(),
        };
        let is_senders = is_borrowed || parcel.sender.clue >= Clue::Teammate;
        let person = if is_senders { parcel.sender.person.clone() } else { parcel.person() };
        let found = if is_senders { by_sender } else { by_signature.or(by_sender) };
        let remark = (is_strange
            && !parcel.signature.name.is_empty()
            && !is_senders
            && found.is_none()
            && parcel.sender.clue >= Clue::Heading)
            .then(|| format!("sent by {}", trusted.label()));
        let mut entries = parcel.entries;
        for entry in entries.iter_mut().filter(|entry| !entry.signature.is_unknown()) {
            entry.is_borrowed = is_borrowed && parcel.sender.clue < Clue::Teammate;
            entry.remarks.extend(remark.clone());
        }
        let is_sure = [by_sender, by_signature].contains(&found.map(|(at, _)| (at, Likeness::Id)));
        (Group { person, enrolment: found.map(|(at, _)| at), entries }, is_sure)
    };
    enrol(parcels.into_iter().zip(&senders).map(identify).collect(), roster)
}

/// Gives each group the roster's spelling. Two accounts on a course's site are never one student, so
/// a place in the roster that both fit goes to the one that surely has it, if only one does.
fn enrol(groups: Vec<(Group, bool)>, roster: &[Person]) -> Vec<Group> {
    let mut accounts = HashMap::<_, [BTreeSet<String>; 2]>::new();
    for (Group { person, enrolment, .. }, is_sure) in
        groups.iter().filter(|it| !it.0.person.account.is_empty())
    {
        let [all, sure] = accounts.entry(*enrolment).or_default();
        all.insert(person.account.clone());
        sure.extend(is_sure.then(|| person.account.clone()));
    }
    let enrolled = groups.into_iter().map(|(mut group, _)| {
        let account = &group.person.account;
        let is_theirs = |[all, sure]: &[BTreeSet<String>; 2]| {
            all.len() == 1 || sure.len() == 1 && sure.contains(account)
        };
        if !account.is_empty() && !is_theirs(&accounts[&group.enrolment]) {
            group.enrolment = None;
        }
        if let Some(enrolment) = group.enrolment {
            group.person = roster[enrolment].or(&group.person);
        }
        group
    });
    enrolled.collect()
}
