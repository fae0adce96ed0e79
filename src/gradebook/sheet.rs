//! A table of students in CSV: the answers to a form, or a roster.

use super::identity::words_of;
use super::person::Person;
use crate::formats::{Source, decode};
use crate::model::limits;
use csv::{ReaderBuilder, StringRecord, Trim};
use std::cmp::Reverse;

const DELIMITERS: [u8; 3] = [b',', b';', b'\t'];
/// A title or a note may stand above the headings.
const LINES_TO_HEADINGS: usize = 10;
/// Canvas puts the first under the headings of its gradebook, and the second ends a table in Markdown.
const NO_STUDENTS: [&str; 2] = ["Points Possible", "```"];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Column {
    Link,
    Email,
    /// One that is clearly the student's own, such as `Student ID`.
    Id,
    /// `ID` or `Identifier` alone, which a course's site uses for its own numbers.
    BareId,
    Username,
    GivenName,
    FamilyName,
    Name,
}

impl Column {
    fn headed(heading: &str) -> Option<Self> {
        let words = words_of(heading);
        let has = |wanted: &str| wanted.split(' ').any(|it| words.iter().any(|word| word == it));
        let is_other = has("file lab assignment group team course section submission integration");
        Some(match words.concat().as_str() {
            _ if has("link url") => Self::Link,
            _ if has("email mail") => Self::Email,
            "id" | "identifier" => Self::BareId,
            "student" => Self::Name,
            _ if has("username login netid") => Self::Username,
            _ if is_other => return None,
            "studentid" | "idnumber" => Self::Id,
            _ if has("id sid roll matriculation matrikelnummer 學號 学号") => Self::Id,
            _ if has("student registration") && has("number no") => Self::Id,
            _ if has("name names") && has("first given") && !has("last")
                || has("firstname forename vorname prenom") =>
            {
                Self::GivenName
            }
            _ if has("surname lastname nachname nom")
                || has("last family") && has("name") && !has("first") =>
            {
                Self::FamilyName
            }
            _ if has("name fullname 姓名") => Self::Name,
            _ => return None,
        })
    }
}

pub struct Sheet {
    pub has_link_column: bool,
    pub rows: Vec<SheetRow>,
}

pub struct SheetRow {
    /// As a spreadsheet counts them.
    pub number: usize,
    pub person: Person,
    pub cells: StringRecord,
}

impl Sheet {
    /// Gives nothing unless it has headings, of which one says who a row is. Of the lines above the
    /// first address or link, they are the one with the most that are known.
    pub fn read(text: &str) -> Option<Self> {
        let is_above_data = |line: &&str| !["@", "#v", "://"].iter().any(|it| line.contains(it));
        let lines = text.lines().take_while(is_above_data).take(LINES_TO_HEADINGS).enumerate();
        let tried =
            lines.flat_map(|(at, line)| DELIMITERS.map(|it| (at, it, columns_in(line, it))));
        let named = tried.filter(|it| it.2.iter().flatten().any(|&column| column != Column::Link));
        let (above, delimiter, columns) =
            named.min_by_key(|it| Reverse(it.2.iter().flatten().count()))?;

        let below = Vec::from_iter(text.lines().skip(above + 1)).join("\n");
        let numbered = records(&below, delimiter).zip(above + 2..);
        let filled = numbered.filter(|(cells, _)| cells.iter().any(|cell| !cell.is_empty()));
        let rows = filled.map(|(cells, number)| SheetRow {
            number,
            person: person_of_row(&cells, &columns),
            cells,
        });
        let is_student = |row: &SheetRow| !NO_STUDENTS.contains(&row.person.label());
        Some(Self {
            has_link_column: columns.contains(&Some(Column::Link)),
            rows: rows.filter(is_student).collect(),
        })
    }
}

fn records(text: &str, delimiter: u8) -> impl Iterator<Item = StringRecord> {
    let mut builder = ReaderBuilder::new();
    builder.delimiter(delimiter).has_headers(false).flexible(true).trim(Trim::All);
    builder.from_reader(text.as_bytes()).into_records().map_while(Result::ok)
}

fn columns_in(line: &str, delimiter: u8) -> Vec<Option<Column>> {
    let headings = records(line, delimiter).next().unwrap_or_default();
    let mut columns = Vec::from_iter(headings.iter().map(Column::headed));
    // Microsoft Forms numbers its answers under the heading `ID`.
    if headings.iter().any(|heading| heading == "Start time") {
        columns[0] = None;
    }
    columns
}

fn person_of_row(cells: &StringRecord, columns: &[Option<Column>]) -> Person {
    let cell = |wanted: Column| {
        let mut found = cells.iter().zip(columns).filter(|(_, column)| **column == Some(wanted));
        // Microsoft Forms fills its own columns so, where nobody was logged in.
        found.find(|(cell, _)| !["", "anonymous"].contains(cell)).map(|(cell, _)| cell)
    };
    let parts = [Column::GivenName, Column::FamilyName].map(|it| cell(it).unwrap_or_default());
    let bare_id = cell(Column::BareId);
    // Moodle's worksheet has `Participant 123`.
    let participant = bare_id.and_then(|id| id.strip_prefix("Participant "));
    let (id, account) = match cell(Column::Id).or(cell(Column::Username)) {
        None if participant.is_none() => (bare_id, None),
        id => (id, participant.or(bare_id)),
    };
    let username = cell(Column::Username).filter(|&it| it.contains('@') || Some(it) != id);
    let [id, email, account] = [id, cell(Column::Email).or(username), account]
        // A spreadsheet may have taken an ID for a number.
        .map(|it| it.unwrap_or_default().trim_end_matches(".0").to_owned());
    let name = match (cell(Column::Name), parts) {
        (None, _) => parts.join(" "),
        // Beside a given name alone, `Name` may be the family's.
        (Some(name), [given, ""]) if !name.contains(given) => format!("{given} {name}"),
        (Some(name), _) => name.to_owned(),
    };
    Person { name, id, email, account }.tidied()
}

/// The students of a class. With no headings, each line is one student.
pub fn read_roster(source: Source) -> Result<Vec<Person>, String> {
    let text = text_of(source)?;
    let listed = match Sheet::read(&text) {
        Some(sheet) => Vec::from_iter(sheet.rows.into_iter().map(|row| row.person)),
        None => text.lines().map(Person::of_line).collect(),
    };
    let mut students = Vec::new();
    for person in listed {
        if students.len() == limits::STUDENTS {
            return Err(format!("it is past the limit of {} students", students.len()));
        } else if !person.is_unknown() && !students.contains(&person) {
            students.push(person);
        }
    }
    if students.is_empty() {
        return Err(
            "it lists no students; it needs a column of names, IDs or email addresses".into()
        );
    }
    Ok(students)
}

/// A file's text, with plain line ends.
pub fn text_of(source: Source) -> Result<String, String> {
    let text = decode(&[source]).map_err(|found| found.0[0].message.clone())?;
    Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
}
