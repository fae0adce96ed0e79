//! A position along one axis, as the user sees it.

use serde::{Serialize, Serializer};
use std::fmt;

const DECIMALS: usize = 6;
const SCALE: i64 = 10i64.pow(DECIMALS as u32);

/// It is exact in any [`Units`](super::Units), where a [`Figure`](super::Figure) has only three decimals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(tsify::Tsify), tsify(type = "number"))]
pub struct Coordinate {
    pub(super) millionths: i64,
}

/// With as many decimals as it needs. A precision, as in `{:.8}`, fills them up with zeros.
impl fmt::Display for Coordinate {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (sign, size) = (if self.millionths < 0 { "-" } else { "" }, self.millionths.abs());
        let fraction = format!("{:0DECIMALS$}", size % SCALE);
        let (fraction, decimals) = (fraction.trim_end_matches('0'), out.precision().unwrap_or(0));
        let point = if fraction.is_empty() && decimals == 0 { "" } else { "." };
        write!(out, "{sign}{}{point}{fraction:0<decimals$}", size / SCALE)
    }
}

/// A plain number in JSON and JavaScript.
impl Serialize for Coordinate {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.millionths % SCALE {
            0 => serializer.serialize_i64(self.millionths / SCALE),
            _ => serializer.serialize_f64(self.millionths as f64 / SCALE as f64),
        }
    }
}
