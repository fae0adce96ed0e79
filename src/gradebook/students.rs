//! Gathers hand-ins by student.

use super::entry::{Clue, Content, Entry};
use super::person::{Likeness, Likes, Person};
use std::collections::HashMap;

/// A student, with all that they handed in. At first it is only what came together.
#[derive(Default)]
pub struct Group {
    pub person: Person,
    /// Their place in the roster.
    pub enrolment: Option<usize>,
    pub entries: Vec<Entry>,
}

impl Group {
    fn best_content(&self) -> Content {
        self.entries.iter().map(|entry| entry.content).min().unwrap_or(Content::Nothing)
    }

    /// A report or the like, which lies among the class's files and in no student's folder.
    fn is_stray(&self) -> bool {
        self.best_content() > Content::Text && self.entries[0].sender.clue == Clue::FileName
    }
}

/// The students, and the stray files that seem to be nobody's.
pub fn gather(entries: Vec<Entry>, roster: &[Person]) -> (Vec<Group>, Vec<Entry>) {
    let mut parcels = parcels(entries);
    identify(&mut parcels, roster);
    // Those that are best known come first, so that two students of one name are kept apart.
    parcels.sort_by_key(|it| (it.is_stray(), it.person.best_id().is_empty()));
    let (mut students, mut likes, mut strays) = (Vec::<Group>::new(), Vec::new(), Vec::new());
    for parcel in parcels {
        let own = Likes::of(&parcel.person);
        let least = if parcel.is_stray() { Likeness::PartOfName } else { Likeness::Name };
        let same = match parcel.enrolment {
            Some(_) => students.iter().position(|it| it.enrolment == parcel.enrolment),
            None => own.find(&likes, least),
        };
        match same {
            Some(at) => {
                students[at].person = students[at].person.or(&parcel.person);
                students[at].entries.extend(parcel.entries);
                likes[at] = Likes::of(&students[at].person);
            }
            None if parcel.is_stray() && is_nobodys(&parcel, roster, &students) => {
                strays.extend(parcel.entries);
            }
            None => {
                likes.push(own);
                students.push(parcel);
            }
        }
    }
    for (at, person) in roster.iter().enumerate() {
        if !students.iter().any(|student| student.enrolment == Some(at)) {
            students.push(Group {
                person: person.clone(),
                enrolment: Some(at),
                entries: Vec::new(),
            });
        }
    }
    (students, strays)
}

/// `chen.pdf` may be all that Chen handed in, so that gets a row unless the roster knows better.
fn is_nobodys(stray: &Group, roster: &[Person], students: &[Group]) -> bool {
    let is_unknown =
        if roster.is_empty() { stray.person.is_unknown() } else { stray.enrolment.is_none() };
    is_unknown && !students.is_empty()
}

/// The entries that came together. Those with different students' names in them are parted.
fn parcels(entries: Vec<Entry>) -> Vec<Group> {
    let (mut parcels, mut by_origin) = (Vec::<Group>::new(), HashMap::<_, Vec<usize>>::new());
    for entry in entries {
        let beside = by_origin.entry(entry.sender.origin.clone()).or_default();
        let signature = Likes::of(&entry.signature);
        let agrees = |&&at: &&usize| {
            let signed = &parcels[at].person;
            signed.is_unknown()
                || entry.signature.is_unknown()
                || ![Likeness::None, Likeness::Namesake].contains(&signature.to(&Likes::of(signed)))
        };
        let at = beside.iter().find(agrees).copied().unwrap_or_else(|| {
            beside.push(parcels.len());
            parcels.push(Group::default());
            parcels.len() - 1
        });
        parcels[at].person = parcels[at].person.or(&entry.signature);
        parcels[at].entries.push(entry);
    }
    parcels
}

/// Says who each parcel is from. Until now its `person` is only the name in the hand-in. That comes
/// first, unless it is clearly another student's, as when a friend's file is handed in as it is.
fn identify(parcels: &mut [Group], roster: &[Person]) {
    let enrolled = Vec::from_iter(roster.iter().map(Likes::of));
    let sent = Vec::from_iter(parcels.iter().map(|it| it.entries[0].sender.clone()));
    let senders = Vec::from_iter(sent.iter().map(|it| Likes::of(&it.person)));
    let signatures = Vec::from_iter(parcels.iter().map(|it| Likes::of(&it.person)));
    let is_trusted = |at: usize| sent[at].clue > Clue::FileName && !sent[at].person.is_unknown();
    let in_roster = |likes: &Likes| likes.find(&enrolled, Likeness::PartOfName);

    for (at, parcel) in parcels.iter_mut().enumerate() {
        let (sender, signature) = (&senders[at], &signatures[at]);
        let is_of_another = |other: usize| {
            is_trusted(other)
                && sender.to(&senders[other]) < Likeness::Name
                && signature.to(&senders[other]).max(signature.to(&signatures[other]))
                    >= Likeness::Name
        };
        let (by_sender, by_signature) = (in_roster(sender), in_roster(signature));
        let is_borrowed = is_trusted(at)
            && match by_sender.zip(by_signature) {
                Some((sender, signature)) => sender != signature,
                None => {
                    signature.to(sender) == Likeness::None && (0..sent.len()).any(is_of_another)
                }
            };
        let is_senders = is_borrowed || sent[at].clue == Clue::Teacher;
        parcel.person = match is_senders {
            true => sent[at].person.clone(),
            // A file's name is no more than a guess, so it adds nothing to a signature.
            false if !is_trusted(at) && !parcel.person.is_unknown() => parcel.person.clone(),
            false => parcel.person.or(&sent[at].person),
        };
        parcel.enrolment = if is_senders { by_sender } else { by_signature.or(by_sender) };
        if let Some(enrolment) = parcel.enrolment {
            parcel.person = roster[enrolment].or(&parcel.person);
        }
        let signed = parcel.entries.iter_mut().filter(|entry| !entry.signature.is_unknown());
        signed.for_each(|entry| {
            entry.is_borrowed = is_borrowed && entry.sender.clue != Clue::Teacher
        });
    }
}
