//! The rows of an `.scl` file. Lengths here are in thousandths of the user's unit.

use super::lengths::{coordinate, positive};
use crate::formats::text::{Fault, Log, is_any};
use crate::model::{Point, Rect, RectIndex, Row, Size, Units, limits};

/// The words of one `CoreRow`. It may have several parts, which the format calls subrows.
#[derive(Default)]
struct CoreRow<'a> {
    keyword: &'a str,
    coordinate: Option<&'a str>,
    height: Option<&'a str>,
    site_width: Option<&'a str>,
    site_spacing: Option<&'a str>,
    origins: Vec<&'a str>,
    site_counts: Vec<&'a str>,
}

#[derive(Default)]
pub struct RowLines<'a> {
    rows: Vec<CoreRow<'a>>,
    /// Whether the last row has had no `End` yet.
    pub is_open: bool,
}

impl<'a> RowLines<'a> {
    pub fn count(&self) -> usize {
        self.rows.len()
    }

    /// Reads a `CoreRow` line.
    pub fn begin(&mut self, words: &[&'a str], log: &mut Log) {
        if self.rows.len() == limits::ROWS {
            return log.past_limit(words[0], limits::ROWS, "rows");
        }
        self.rows.push(CoreRow { keyword: words[0], ..CoreRow::default() });
        self.is_open = true;
        let is_plain = words[1..].split_first().is_none_or(|(direction, rest)| {
            is_any(direction, &["Horizontal"]) && self.read(rest, log)
        });
        if !is_plain {
            log.malformed(words, "only horizontal rows are supported", "CoreRow Horizontal");
        }
    }

    /// Reads a line of the last row, and says whether it was one.
    pub fn read(&mut self, words: &[&'a str], log: &mut Log) -> bool {
        let Some(row) = self.rows.last_mut() else { return false };
        for (index, field) in words.chunks(2).enumerate() {
            let (key, value) = (field[0], field.get(1).copied());
            let slot = match key.to_ascii_lowercase().as_str() {
                "end" => {
                    self.is_open = false;
                    break;
                }
                // Placemat mirrors no cell to suit its row, so these change nothing.
                "siteorient" | "sitesymmetry" => continue,
                "subroworigin" | "numsites"
                    if row.origins.len().max(row.site_counts.len()) > limits::ROWS =>
                {
                    log.past_limit(key, limits::ROWS, "rows");
                    break;
                }
                "subroworigin" => {
                    row.origins.extend(value);
                    continue;
                }
                "numsites" => {
                    row.site_counts.extend(value);
                    continue;
                }
                "coordinate" => &mut row.coordinate,
                "height" => &mut row.height,
                "sitewidth" => &mut row.site_width,
                "sitespacing" => &mut row.site_spacing,
                _ if index == 0 => return false,
                "x" | "y" | "r90" => break,
                _ => {
                    log.malformed(field, "this is not a field of a row", "KEY : VALUE");
                    break;
                }
            };
            if let Some(first) = std::mem::replace(slot, value) {
                log.repeated(key, first, || format!("this row's {key}"));
            }
        }
        true
    }

    /// The rows in order, from the lowest up and then from left to right.
    pub fn assemble(&self, log: &mut Log) -> Option<Vec<Row>> {
        let (mut parts, mut sites) = (Vec::new(), 0);
        for row in &self.rows {
            row.add_parts(&mut parts, &mut sites, log);
            if log.is_past_limit() {
                return None;
            }
        }
        parts.sort_by_key(|(row, _)| (row.rect.bottom, row.rect.left));
        let index = RectIndex::new(parts.iter().map(|(row, _)| row.rect).collect());
        if let Some(&(lower, upper)) = index.overlapping_pairs(1).first() {
            let Rect { left, bottom, .. } = parts[lower].0.rect;
            let [x, y] = [left, bottom].map(|at| Units::Thousandths.length(at));
            log.error(parts[upper].1, || {
                Fault::new(format!("this row overlaps the one that starts at {x}, {y}"))
                    .fix("correct the Coordinate, Height or SubrowOrigin of one of the two")
            });
        } else if parts.is_empty() && !log.has_errors() {
            log.error(self.rows[0].keyword, || {
                Fault::new("no row has any sites").fix("give each row a NumSites of 1 or more")
            });
        }
        Some(Vec::from_iter(parts.into_iter().map(|(row, _)| row))).filter(|rows| !rows.is_empty())
    }
}

impl<'a> CoreRow<'a> {
    /// Adds each part that has sites, with the word that starts it, and counts the sites.
    fn add_parts(
        &self,
        parts: &mut Vec<(Row, &'a str)>,
        sites: &mut i64,
        log: &mut Log,
    ) -> Option<()> {
        let mut require = |word: Option<&'a str>, field: &str| {
            if word.is_none() {
                log.error(self.keyword, || {
                    Fault::new(format!("this row has no {field}"))
                        .fix(format!("add {field} : NUMBER before its End"))
                });
            }
            word
        };
        let last = self.origins.len().max(self.site_counts.len()).saturating_sub(1);
        let [Some(bottom), Some(height), Some(pitch), Some(_), Some(_)] = [
            require(self.coordinate, "Coordinate"),
            require(self.height, "Height"),
            require(self.site_spacing.or(self.site_width), "Sitespacing"),
            require(self.origins.get(last).copied(), "SubrowOrigin"),
            require(self.site_counts.get(last).copied(), "NumSites"),
        ] else {
            return None;
        };
        let bottom = coordinate(bottom, log)?;
        let height = positive(height, "a row's height", log)?;
        let site_width = positive(pitch, "the spacing of sites", log)?;
        for (&origin, &count) in self.origins.iter().zip(&self.site_counts) {
            let corner = Point::new(coordinate(origin, log)?, bottom);
            let length = log.whole(count, "the number of sites", 0..=limits::ROW_SITES)?;
            *sites += length;
            if *sites > limits::ROW_SITES {
                log.past_limit(count, limits::ROW_SITES as usize, "sites");
            } else if parts.len() == limits::ROWS {
                log.past_limit(origin, limits::ROWS, "rows");
            } else if length > 0 {
                let rect = Rect::new(corner, Size::new(length * site_width, height));
                parts.push((Row { rect, site_width }, origin));
            }
        }
        Some(())
    }
}
