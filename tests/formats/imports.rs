//! Reads the source, to keep file formats and placers apart.

use std::fs;
use std::path::{Path, PathBuf};

fn rust_files(path: &Path) -> Vec<PathBuf> {
    if path.is_dir() {
        fs::read_dir(path).unwrap().flat_map(|entry| rust_files(&entry.unwrap().path())).collect()
    } else {
        Vec::from_iter(path.extension().is_some_and(|it| it == "rs").then(|| path.to_owned()))
    }
}

/// The files under a folder of `src` whose code, without its comments, passes a test.
fn files_where(folder: &str, test: impl Fn(&str) -> bool) -> Vec<PathBuf> {
    let mut files = rust_files(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(folder));
    assert!(!files.is_empty(), "src/{folder} has no source");
    files.retain(|file| {
        let text = fs::read_to_string(file).unwrap();
        let code = text.lines().map(|line| line.split_once("//").map_or(line, |(code, _)| code));
        test(&code.collect::<Vec<_>>().join("\n"))
    });
    files
}

fn words(code: &str) -> impl Iterator<Item = &str> {
    code.split(|letter: char| !letter.is_alphanumeric() && letter != '_')
}

/// Whether `place` is in a `use` statement, however that is grouped, or in a path written out.
fn imports_place(code: &str) -> bool {
    let uses_it =
        |statement| words(statement).skip_while(|&word| word != "use").any(|word| word == "place");
    code.contains("::place::") || code.split(';').any(uses_it)
}

fn names_format(code: &str) -> bool {
    words(code).any(|word| word == "Format")
}

#[test]
fn formats_import_no_placer_and_the_core_names_no_format() {
    let none = Vec::<PathBuf>::new();
    assert_eq!(files_where("formats", imports_place), none, "these import a placer");
    for folder in ["model", "problem", "score", "timing", "place"] {
        assert_eq!(files_where(folder, names_format), none, "these ask for the format");
    }
    // The command does both, which shows that either would be noticed.
    assert_ne!(files_where("bin", imports_place), none);
    assert_ne!(files_where("bin", names_format), none);
}
