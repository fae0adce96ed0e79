//! A grid's layout: one line a row. Of a report with several grids, the last is the result.

use super::{Reader, claims};
use crate::formats::text::{Fault, Number, counted, is_number};
use crate::model::{GateId, Placement, Size};

pub fn read(reader: &mut Reader, Size { width, height }: Size) {
    let (columns, site_count) = (width as usize, (width * height) as usize);
    let (mut sites, mut is_binary) = (Vec::<&str>::new(), false);
    reader.for_each_line(|reader, words| {
        let (row, rest) = words.split_at(words.iter().take_while(|word| is_site(word)).count());
        let is_drawing = |row: &str| {
            row.len() >= columns && columns > 1 && row.bytes().all(|byte| b"01-_".contains(&byte))
        };
        if row.is_empty() {
            is_binary = words.iter().any(|word| word.to_ascii_lowercase().contains("binary"));
            let is_heading = words.iter().any(|word| word.eq_ignore_ascii_case("placement"));
            if reader.read_claim(words).is_none() && !is_heading && !is_binary {
                reader.skip(words);
            }
        } else if matches!(words, [row] if is_drawing(row))
            || (is_binary && words.iter().all(|word| ["0", "1"].contains(word)))
        {
            // The binary form says nothing that the grid itself does not.
        } else if [columns, site_count].contains(&row.len())
            && (rest.is_empty() || claims::label(rest).is_some())
        {
            if sites.len() >= site_count {
                sites.clear();
                reader.file.claims.wire_length = None;
            }
            sites.extend(row);
            reader.read_claim(rest);
        } else {
            let problem = match rest.first() {
                Some(_) => "this row has something that is neither a cell nor dashes".to_owned(),
                None => format!(
                    "this row has {}, but the grid has {}",
                    counted(row.len(), "site"),
                    counted(columns, "column")
                ),
            };
            reader.log.malformed(
                words,
                &problem,
                "one line a row, with a cell's number or -- for each site",
            );
        }
        Some(())
    });
    if sites.len() != site_count && !reader.log.has_errors() {
        let problem = format!(
            "the layout has {}, but the grid has {height}",
            counted(sites.len() / columns.max(1), "row")
        );
        reader
            .log
            .file_error(Fault::new(problem).fix("write every row, with -- for each empty site"));
    }
    for (index, word) in (0..).zip(sites).filter(|(_, word)| !is_empty_site(word)) {
        let cell = Number::parse(word).and_then(Number::as_whole);
        let cell = cell.filter(|cell| (0..reader.circuit.gates().len() as i128).contains(cell));
        let placement = Placement::at(index % width, height - 1 - index / width);
        if reader.place(word, cell.map(|cell| GateId(cell as u32)), placement).is_none() {
            return;
        }
    }
}

/// Word processors turn two hyphens into a dash.
fn is_empty_site(word: &str) -> bool {
    word == "-1" || word.chars().all(|c| matches!(c, '-' | '_' | '.' | '–' | '—'))
}

fn is_site(word: &str) -> bool {
    is_empty_site(word) || is_number(word)
}
