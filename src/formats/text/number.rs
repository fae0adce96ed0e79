//! Decimal numbers, read exactly.

use crate::model::Figure;

/// Larger than any figure within the limits, and small enough to compute with.
const HUGE: i128 = 10i128.pow(36);
/// With three decimals, this many digits fit in 64 bits.
const MAX_SHORT_DIGITS: usize = 15;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Number {
    /// To the nearest thousandth.
    pub value: Figure,
    /// Whether nothing was rounded away.
    pub is_exact: bool,
}

impl Number {
    /// Reads such forms as `3`, `3.0`, `-.25` and `1.5E+03`.
    pub fn parse(word: &str) -> Option<Self> {
        Self::parse_shifted(word, 0)
    }

    /// The same, to the nearest millionth, as a count of those.
    pub fn parse_millionths(word: &str) -> Option<i128> {
        Some(Self::parse_shifted(word, 3)?.value.thousandths())
    }

    /// The number, with its point moved so many `places` to the right.
    fn parse_shifted(word: &str, places: i64) -> Option<Self> {
        let (is_negative, unsigned) = match word.strip_prefix(['-', '−']) {
            Some(rest) => (true, rest),
            None => (false, word.strip_prefix('+').unwrap_or(word)),
        };
        let (whole, rest) = split_digits(unsigned);
        let (fraction, rest) = rest.strip_prefix('.').map_or(("", rest), split_digits);
        if whole.is_empty() && fraction.is_empty() {
            return None;
        }
        // Nearly every number is short and plain, and needs no wide arithmetic.
        if places == 0 && rest.is_empty() && whole.len() <= MAX_SHORT_DIGITS && fraction.len() <= 3
        {
            let digits = whole.bytes().chain(fraction.bytes());
            let size = digits.fold(0, |size, digit| size * 10 + i64::from(digit - b'0'))
                * [1000, 100, 10, 1][fraction.len()];
            let value = Figure::from_thousandths(if is_negative { -size } else { size }.into());
            return Some(Self { value, is_exact: true });
        }
        let exponent: i16 =
            if rest.is_empty() { 0 } else { rest.strip_prefix(['e', 'E'])?.parse().ok()? };

        // How many of the digits stand at or above the thousandths.
        let kept = whole.len() as i64 + i64::from(exponent) + places + 3;
        let (mut size, mut is_exact) = (0, true);
        for (place, digit) in (0..).zip(whole.bytes().chain(fraction.bytes())) {
            if place < kept {
                size = (size * 10 + i128::from(digit - b'0')).min(HUGE);
            } else {
                size += i128::from(place == kept && digit >= b'5');
                is_exact &= digit == b'0';
            }
        }
        let zeros = (kept - (whole.len() + fraction.len()) as i64).min(HUGE.ilog10().into());
        (0..zeros).for_each(|_| size = (size * 10).min(HUGE));
        let value = Figure::from_thousandths(if is_negative { -size } else { size });
        Some(Self { value, is_exact })
    }

    pub fn as_whole(self) -> Option<i128> {
        self.value.as_whole().filter(|_| self.is_exact)
    }
}

pub fn is_number(word: &str) -> bool {
    Number::parse(word).is_some()
}

fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}
