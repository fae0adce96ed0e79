//! Whether files that are given later belong to the design that is open.

use super::sorting::has_modules;
use super::{NetlistFile, Part, circuit_of};

/// The design with the given files in it, if they belong there.
pub fn added_to(present: &[NetlistFile], given: &[NetlistFile]) -> Option<Vec<NetlistFile>> {
    let is_one_folder = given.iter().all(|file| file.folder() == given[0].folder());
    if given.is_empty() || !is_one_folder || present.iter().all(NetlistFile::is_blank) {
        return None;
    }
    let (mut files, given) = (Vec::from_iter(present), Vec::from_iter(given));
    let namesake = |file: &NetlistFile| present.iter().position(|old| old.is_called(&file.name));
    if are_more_parts(&files, &given) {
        files.retain(|old| given.iter().all(|file| file.part() != old.part()));
        files.extend(given);
        files.sort_by_key(|file| file.part());
    } else if present.len() > 1 && given.iter().all(|file| namesake(file).is_some()) {
        for file in given {
            files[namesake(file)?] = file;
        }
    } else if given.iter().all(|file| namesake(file).is_none())
        && !may_be_a_layout(&files, &given)
        && completed(&files, &given)
    {
        files.extend(given);
    } else {
        return None;
    }
    Some(files.into_iter().map(NetlistFile::without_folder).collect())
}

/// Whether two sets of files make a circuit that neither makes alone. Two lists of gates do so
/// without being related, so one side must need the other. That cannot be asked of modules, since
/// a module that is missing is taken for a library's cell.
pub(super) fn completed(first: &[&NetlistFile], second: &[&NetlistFile]) -> bool {
    let all = [first, second].concat();
    let Some(whole) = circuit_of(&all) else { return false };
    let alone = [first, second].map(circuit_of);
    alone.iter().flatten().all(|circuit| *circuit != whole)
        && (alone.contains(&None) || all.iter().all(|file| has_modules(file)))
}

fn may_be_a_layout(present: &[&NetlistFile], given: &[&NetlistFile]) -> bool {
    matches!(given, [only] if only.part() == Some(Part::Positions)) && circuit_of(present).is_some()
}

/// Whether both sides are parts of one Bookshelf design.
fn are_more_parts(present: &[&NetlistFile], given: &[&NetlistFile]) -> bool {
    let count = |files: &[&NetlistFile], part| files.iter().filter(|it| it.part() == part).count();
    let names = |aux: &NetlistFile, file: &NetlistFile| {
        aux.named_files().iter().any(|name| file.is_called(name))
    };
    let is_related = |file: &NetlistFile| {
        present.iter().any(|old| old.has_stem_of(file) || names(old, file) || names(file, old))
    };
    let is_lacking = |file: &NetlistFile| count(present, file.part()) == 0;
    count(present, None) + count(given, None) == 0
        && given.iter().all(|file| count(given, file.part()) == 1)
        // An older link has a whole design in one text, under the name of its first file.
        && !(present.len() == 1 && is_whole(present))
        && (given.iter().all(|file| is_related(file))
            || (given.iter().all(|file| is_related(file) || is_lacking(file))
                && circuit_of(present).is_none()))
        && !is_whole(given)
}

/// Blocks read without their nets, but are then only the start of a design.
fn is_whole(files: &[&NetlistFile]) -> bool {
    circuit_of(files).is_some_and(|circuit| !circuit.nets.is_empty())
}
