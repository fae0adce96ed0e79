//! The layout files that a folder or a pattern stands for. Windows' shells expand no patterns.

use placemat::gradebook;
use std::collections::HashSet;
use std::path::{Path, PathBuf};
use walkdir::WalkDir;

/// What a path matches as a pattern. A file of that very name, or no match, leaves it as it is.
pub fn matching(path: &Path) -> Vec<PathBuf> {
    let options = glob::MatchOptions {
        case_sensitive: !cfg!(windows),
        require_literal_leading_dot: true,
        ..glob::MatchOptions::new()
    };
    let pattern = is_pattern(path).then(|| with_folder_escaped(path)).flatten();
    let found = pattern.and_then(|pattern| glob::glob_with(&pattern, options).ok());
    let found =
        found.into_iter().flatten().map(|it| it.unwrap_or_else(|error| error.path().into()));
    // A hidden folder matches only where the pattern names it.
    let is_in_litter = |found: &PathBuf| {
        let mut parts = found.iter().map(|part| part.to_string_lossy());
        parts.any(|part| !part.starts_with('.') && gradebook::is_litter(&part))
    };
    // `**` follows a link to a folder above it round and round.
    let (mut seen, may_loop) = (HashSet::new(), path.to_string_lossy().contains("**"));
    let is_new = |it: &PathBuf| !may_loop || seen.insert(it.canonicalize().unwrap_or(it.clone()));
    let mut found = Vec::from_iter(found.filter(|found| !is_in_litter(found)));
    found.sort_by_key(|it| if may_loop { it.components().count() } else { 0 });
    or_itself(found.into_iter().filter(is_new).collect(), path)
}

/// A pattern in which the folders that exist as they are written, brackets and all, stand for
/// themselves.
fn with_folder_escaped(pattern: &Path) -> Option<String> {
    let folder = pattern.ancestors().find(|it| it.is_dir()).unwrap_or(Path::new(""));
    let escaped = PathBuf::from(glob::Pattern::escape(folder.to_str()?));
    Some(escaped.join(pattern.strip_prefix(folder).ok()?).to_str()?.to_owned())
}

pub fn is_pattern(path: &Path) -> bool {
    path.to_string_lossy().contains(['*', '?', '[']) && !path.exists()
}

/// The files in a folder and in its folders that are `wanted`, by name. Any other path is left as
/// it is, and so is what cannot be listed, for the table to show it as unreadable. Empty folders
/// are listed down to `empty_depth`.
pub fn within(path: &Path, empty_depth: usize, is_wanted: impl Fn(&Path) -> bool) -> Vec<PathBuf> {
    if !path.is_dir() {
        return vec![path.to_owned()];
    }
    let entries =
        WalkDir::new(path).min_depth(1).follow_links(true).sort_by_file_name().into_iter();
    let files = entries.filter_entry(|it| !is_litter(it.path())).filter_map(|entry| match entry {
        Ok(entry) => {
            let is_listed = entry.file_type().is_file()
                || (entry.depth() <= empty_depth && is_empty(entry.path()));
            is_listed.then(|| entry.into_path())
        }
        Err(error) => error.path().filter(|_| error.loop_ancestor().is_none()).map(Path::to_owned),
    });
    or_itself(files.filter(|file| !is_litter(file) && is_wanted(file)).collect(), path)
}

/// Whether a path is a folder with nothing in it, as that of a student who handed nothing in.
fn is_empty(path: &Path) -> bool {
    path.read_dir().is_ok_and(|entries| entries.flatten().all(|it| is_litter(&it.path())))
}

fn is_litter(path: &Path) -> bool {
    gradebook::is_litter(&path.file_name().unwrap_or_default().to_string_lossy())
}

fn or_itself(found: Vec<PathBuf>, path: &Path) -> Vec<PathBuf> {
    if found.is_empty() { vec![path.to_owned()] } else { found }
}
