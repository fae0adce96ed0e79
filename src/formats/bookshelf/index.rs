//! The `.aux` file, which names a design's other files.

use super::statements::is_index;
use crate::formats::text::{Dialect, Document, Lines, is_any, unescaped};
use crate::formats::{Diagnostic, Diagnostics, Severity, Source};

/// Weights, the shapes of blockages and routing resources do not change a placement or its length.
const UNUSED_ENDINGS: [&str; 3] = ["wts", "shapes", "route"];

fn ending(name: &str) -> &str {
    name.rsplit_once('.').map_or("", |(_, ending)| ending)
}

pub fn is_aux(name: &str) -> bool {
    is_any(ending(name), &["aux"])
}

/// The files that an `.aux` file names and that Placemat needs.
pub fn files_named_by(aux: Source) -> Result<Vec<String>, Diagnostics> {
    let document = Document::new(&[aux])?;
    let mut lines = Lines::new(&document.text, Dialect::Bookshelf);
    while let Some(words) = lines.next_line() {
        if is_index(words[0]) {
            let needed = words[1..].iter().filter(|name| !is_any(ending(name), &UNUSED_ENDINGS));
            return Ok(needed.map(|name| unescaped(name).into_owned()).collect());
        }
    }
    let fix = "write RowBasedPlacement : x.nodes x.nets x.pl x.scl".to_owned();
    Err(refusal(aux.name, "this .aux file names no files".to_owned(), fix))
}

/// Among the files of a folder, those of its design: the `.aux` file and the ones that it names.
/// Without an `.aux` file they all belong. The reader reports any that is missing.
pub fn files_of_design<'a>(files: &[Source<'a>]) -> Result<Vec<Source<'a>>, Diagnostics> {
    let aux = match Vec::from_iter(files.iter().filter(|file| is_aux(file.name)))[..] {
        [] => return Ok(files.to_vec()),
        [&only] => only,
        [first, second, ..] => {
            let message = format!("{} is the .aux file of another design", second.name);
            let fix = "choose one .aux file, together with the files that it names".to_owned();
            return Err(refusal(first.name, message, fix));
        }
    };
    let find = |name: &String| {
        let named = |is_same: fn(&str, &str) -> bool| {
            files.iter().find(|file| is_same(without_folder(file.name), without_folder(name)))
        };
        named(str::eq).or_else(|| named(str::eq_ignore_ascii_case)).copied()
    };
    Ok([aux].into_iter().chain(files_named_by(aux)?.iter().filter_map(find)).collect())
}

/// The names of the files that [`files_of_design`] passed over, but for kinds that are never needed.
pub fn files_left_out(files: &[Source], taken: &[Source]) -> Vec<String> {
    let is_left_out = |name: &&str| {
        !is_any(ending(name), &UNUSED_ENDINGS) && taken.iter().all(|file| file.name != *name)
    };
    files.iter().map(|file| file.name).filter(is_left_out).map(str::to_owned).collect()
}

fn without_folder(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

fn refusal(file: &str, message: String, fix: String) -> Diagnostics {
    Diagnostic { fix: Some(fix), ..Diagnostic::new(Severity::Error, file, message) }.into()
}
