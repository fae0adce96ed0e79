//! Round-numbered ticks, and the map from values to pixels.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::experiment) struct Axis {
    pub label: &'static str,
    is_logarithmic: bool,
    is_falling: bool,
}

impl Axis {
    pub fn linear(label: &'static str) -> Self {
        Self { label, is_logarithmic: false, is_falling: false }
    }

    pub fn logarithmic(label: &'static str) -> Self {
        Self { is_logarithmic: true, ..Self::linear(label) }
    }

    pub fn falling(self) -> Self {
        Self { is_falling: true, ..self }
    }

    /// Fits the values between two pixels, with ticks about `spacing` pixels apart or more.
    pub(super) fn scale(
        self,
        values: impl Iterator<Item = f64>,
        mut pixels: [f64; 2],
        spacing: f64,
    ) -> Scale {
        let values = values.map(|value| self.straighten(value)).filter(|value| value.is_finite());
        let range = values.map(|v| [v, v]).reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]);
        let [mut low, mut high] = range.unwrap_or([0.0, 1.0]);
        if low == high {
            let margin = if self.is_logarithmic || low == 0.0 { 0.5 } else { low.abs() / 20.0 };
            (low, high) = (low - margin * f64::from(low != 0.0), high + margin);
        }
        let min_step = (high - low) * spacing / (pixels[1] - pixels[0]).abs();
        let step = if self.is_logarithmic { libm::ceil(min_step) } else { round_up(min_step) };
        // The slack keeps a value that is on a tick from being rounded past it.
        const SLACK: f64 = 1e-9;
        let first = libm::floor(low / step + SLACK) as i64;
        let last = (libm::ceil(high / step - SLACK) as i64).max(first + 1);
        if self.is_falling {
            pixels.reverse();
        }
        Scale { axis: self, step, first, last, pixels }
    }

    fn straighten(self, value: f64) -> f64 {
        if self.is_logarithmic { libm::log10(value) } else { value }
    }
}

/// The least of 1, 2, 5, 10, 20 and so on, or of their tenths, that is no less than `value`.
fn round_up(value: f64) -> f64 {
    let power = libm::exp10(libm::floor(libm::log10(value)));
    [1.0, 2.0, 5.0].into_iter().find(|factor| factor * power >= value).unwrap_or(10.0) * power
}

/// An axis that runs from tick number `first` to tick number `last`.
pub(super) struct Scale {
    axis: Axis,
    step: f64,
    first: i64,
    last: i64,
    pixels: [f64; 2],
}

impl Scale {
    pub fn pixel(&self, value: f64) -> f64 {
        self.pixel_of_tick(self.axis.straighten(value) / self.step)
    }

    /// Each tick's pixel and text.
    pub fn ticks(&self) -> impl Iterator<Item = (f64, String)> {
        let is_vast = self.first.abs().max(self.last.abs()) as f64 * self.step > 4.0;
        (self.first..=self.last).map(move |tick| {
            let at = tick as f64 * self.step;
            let text = match self.axis.is_logarithmic {
                true if is_vast && at != 0.0 => format!("1e{at}"),
                true => number(libm::exp10(at), libm::exp10(at)),
                false => number(at, self.step),
            };
            (self.pixel_of_tick(tick as f64), text)
        })
    }

    fn pixel_of_tick(&self, tick: f64) -> f64 {
        let share = (tick - self.first as f64) / (self.last - self.first) as f64;
        self.pixels[0] + share * (self.pixels[1] - self.pixels[0])
    }
}

/// A number with thousands set apart, and with as many decimals as `step` has.
pub(super) fn number(value: f64, step: f64) -> String {
    let places = libm::ceil(-libm::log10(step) - 1e-9).max(0.0) as usize;
    let mut text = format!("{value:.places$}");
    let whole_digits = text.find('.').unwrap_or(text.len());
    for at in (1..whole_digits).rev().skip(2).step_by(3) {
        text.insert(at, ',');
    }
    text
}

#[cfg(test)]
mod tests {
    use super::Axis;

    fn ticks(axis: Axis, values: &[f64]) -> Vec<String> {
        let scale = axis.scale(values.iter().copied(), [0.0, 500.0], 80.0);
        scale.ticks().map(|(_, text)| text).collect()
    }

    #[test]
    fn ticks_are_round_and_cover_the_values() {
        let (linear, log) = (Axis::linear(""), Axis::logarithmic(""));
        assert_eq!(ticks(linear, &[0.75, 0.95]), ["0.75", "0.80", "0.85", "0.90", "0.95"]);
        assert_eq!(ticks(linear, &[900.0, 2100.0])[..3], ["800", "1,000", "1,200"]);
        assert_eq!(ticks(log, &[0.002, 3e6]), ["1e-4", "1e-2", "1", "1e2", "1e4", "1e6", "1e8"]);
    }

    #[test]
    fn one_value_or_none_still_makes_an_axis() {
        for values in [&[][..], &[0.0], &[7.0]] {
            assert!(ticks(Axis::linear(""), values).len() >= 2);
            assert!(ticks(Axis::logarithmic(""), values).len() >= 2);
        }
    }

    #[test]
    fn a_falling_axis_starts_at_its_highest_value() {
        let scale =
            Axis::logarithmic("").falling().scale([1.0, 100.0].into_iter(), [0.0, 500.0], 80.0);
        assert_eq!([100.0, 10.0, 1.0].map(|value| scale.pixel(value)), [0.0, 250.0, 500.0]);
    }
}
