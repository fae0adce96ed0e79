//! How Moodle, Canvas and Gradescope name the students in the zips that they give.
//!
//! Google Classroom adds nothing to a file's name, so its hand-ins go by the name inside them.

use super::person::Person;
use yaml_rust2::{Yaml, YamlLoader};

/// Gradescope calls each folder `submission_NUMBER`, and says in this file whose it is.
pub const GRADESCOPE_INDEX: &str = "submission_metadata.yml";

/// Reads `NAME_NUMBER_assignsubmission_PLUGIN`, which is a folder or the start of a file's name.
pub fn moodle(path: &str) -> Option<Person> {
    let (before, _) = path.split_once("assignsubmission_")?;
    let own = before.trim_end_matches(['_', '/']).rsplit('/').next()?;
    let (name, number) = own.rsplit_once('_').filter(|(_, number)| is_number(number))?;
    Some(
        Person { name: name.replace('_', " "), account: number.into(), ..Person::default() }
            .tidied(),
    )
}

/// Reads `lastfirst_USER_FILE_NAME`, or `lastfirst_USER_link.html`, perhaps with `LATE` before the
/// user's number. It also says whether that was there.
pub fn canvas(name: &str) -> Option<(Person, bool)> {
    const SHORTEST_FILE_NUMBER: usize = 3;
    let mut parts = name.split('_').peekable();
    let student =
        parts.next().filter(|it| it.chars().all(|c| c.is_alphanumeric() && !c.is_uppercase()))?;
    let is_late = parts.next_if(|part| part.eq_ignore_ascii_case("late")).is_some();
    let user = parts.next().filter(|part| is_number(part))?;
    let fits = match parts.next()? {
        "link.html" | "text.html" => true,
        file => is_number(file) && file.len() >= SHORTEST_FILE_NUMBER && parts.next().is_some(),
    };
    let person = Person { name: student.into(), account: user.into(), ..Person::default() };
    fits.then(|| (person.tidied(), is_late))
}

/// Each submission's folder, with those who handed it in. A group's has several.
pub fn gradescope(index: &str) -> Result<Vec<(String, Vec<Person>)>, String> {
    // An alias could unfold to any size, and Gradescope uses them only for what is not needed here.
    let documents = YamlLoader::load_from_str(&index.replace(['&', '*'], "_"))
        .map_err(|error| format!("Gradescope's list of students cannot be read: {error}"))?;
    let text = |value: &Yaml| match value {
        Yaml::String(text) | Yaml::Real(text) => text.clone(),
        Yaml::Integer(number) => number.to_string(),
        _ => String::new(),
    };
    let person = |it: &Yaml| {
        let [name, id, email] = [":name", ":sid", ":email"].map(|field| text(&it[field]));
        Person { name, id, email, account: String::new() }.tidied()
    };
    let submissions = documents.iter().filter_map(Yaml::as_hash).flatten();
    let listed = submissions.filter_map(|(folder, submission)| {
        Some((text(folder), submission[":submitters"].as_vec()?.iter().map(person).collect()))
    });
    Ok(listed.collect())
}

fn is_number(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}
