//! An experiment's numbers.

use serde::Serialize;
use std::fmt;

/// Every cell is a number, a few plain words or an algorithm's name. None comes from the user.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Table {
    pub columns: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

impl Table {
    pub(super) fn new(columns: &[&str]) -> Self {
        Self { columns: columns.iter().map(|&name| name.to_owned()).collect(), rows: Vec::new() }
    }

    pub fn csv(&self) -> String {
        self.lines().map(|cells| cells.join(",") + "\n").collect()
    }

    fn lines(&self) -> impl Iterator<Item = &Vec<String>> {
        std::iter::once(&self.columns).chain(&self.rows)
    }
}

/// Lined up for a terminal: the first column to the left, and the others to the right.
impl fmt::Display for Table {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let widest = |column: usize| self.lines().map(|cells| cells[column].len()).max();
        let widths: Vec<usize> = (0..self.columns.len()).filter_map(widest).collect();
        for cells in self.lines() {
            write!(out, "{:<1$}", cells[0], widths[0])?;
            for (cell, &width) in cells.iter().zip(&widths).skip(1) {
                write!(out, "  {cell:>width$}")?;
            }
            writeln!(out)?;
        }
        Ok(())
    }
}

pub(super) fn decimals(value: f64, places: usize) -> String {
    format!("{value:.places$}")
}

/// To two significant digits, or to a tenth. Neither a browser's clock nor a second run bears out
/// more. A run that was not timed has a blank.
pub(super) fn seconds(value: f64) -> String {
    if value <= 0.0 {
        return String::new();
    }
    let places = 1.0 - libm::floor(libm::log10(value));
    decimals(value, places.max(1.0) as usize)
}

#[cfg(test)]
mod tests {
    #[test]
    fn times_have_the_digits_that_were_measured() {
        let times = [0.0, 0.000_004_26, 0.012_34, 0.5, 123.456].map(super::seconds);
        assert_eq!(times, ["", "0.0000043", "0.012", "0.50", "123.5"]);
    }
}
