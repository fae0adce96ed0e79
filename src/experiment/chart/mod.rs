//! Charts as SVG, the same from the command line and in the page.
//!
//! Colours are attributes, for a file on white paper. Every part also has a class, so that the
//! page's themes can colour it. Series differ in dashes and markers as well as in colour.

mod axis;
mod canvas;

pub(super) use axis::Axis;

use axis::{Scale, number};
use canvas::{Anchor, Canvas, LETTER_WIDTH};

const TOP: f64 = 34.0;
const RIGHT_MARGIN: f64 = 28.0;
/// The room for the y axis's label, to the left of its ticks.
const LABEL_MARGIN: f64 = 36.0;
/// The room under the plot for the x axis's ticks and label.
const BOTTOM_MARGIN: f64 = 52.0;
/// The least and the most height between the axes of a line chart.
const PLOT_HEIGHT: (f64, f64) = (100.0, 240.0);
const BAR_PITCH: f64 = 30.0;
const Y_TICK_SPACING: f64 = 36.0;
const LEGEND_ROW: f64 = 20.0;
/// Long enough for the dashes to show on both sides of the marker.
const LEGEND_KEY: f64 = 36.0;
/// A line with more points than this has no markers.
const MAX_MARKERS: usize = 30;

#[derive(Clone, Debug, PartialEq)]
pub struct Chart {
    title: &'static str,
    x: Axis,
    y: Axis,
    marks: Marks,
}

#[derive(Clone, Debug, PartialEq)]
enum Marks {
    Lines(Vec<Series>),
    Bars(Vec<Bar>),
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Series {
    pub name: String,
    pub points: Vec<[f64; 2]>,
    /// Whiskers: x, and the least and the most y.
    pub spreads: Vec<[f64; 3]>,
}

impl Series {
    pub fn new(name: String) -> Self {
        Self { name, points: Vec::new(), spreads: Vec::new() }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Bar {
    pub name: &'static str,
    pub value: f64,
}

impl Chart {
    /// The room for a chart that is saved to a file.
    pub const FILE_ROOM: [f64; 2] = [720.0, f64::INFINITY];

    pub(super) fn lines(title: &'static str, x: Axis, y: Axis, series: Vec<Series>) -> Self {
        Self { title, x, y, marks: Marks::Lines(series) }
    }

    pub(super) fn bars(title: &'static str, x: Axis, names: &'static str, bars: Vec<Bar>) -> Self {
        Self { title, x, y: Axis::linear(names), marks: Marks::Bars(bars) }
    }

    pub fn title(&self) -> &'static str {
        self.title
    }

    /// Lays the chart out for a width in pixels, of 300 or more, and within a height where it can
    /// still be read. Text keeps its size.
    pub fn svg(&self, [width, max_height]: [f64; 2]) -> String {
        let mut canvas = Canvas::default();
        let right = width - RIGHT_MARGIN;
        let height = match &self.marks {
            Marks::Lines(series) => {
                // A rough drawing tells how many rows the legend takes.
                let (least, most) = PLOT_HEIGHT;
                let margins = self.draw_lines(&mut Canvas::default(), series, right, most) - most;
                let plot_height = (max_height - margins).clamp(least, most);
                self.draw_lines(&mut canvas, series, right, plot_height)
            }
            Marks::Bars(bars) => self.draw_bars(&mut canvas, bars, right),
        };
        canvas.finish(self.title, width, height)
    }

    /// Returns the height used.
    fn draw_lines(&self, canvas: &mut Canvas, series: &[Series], right: f64, height: f64) -> f64 {
        let bottom = TOP + height;
        let points = series.iter().flat_map(|series| &series.points);
        let spreads = series.iter().flat_map(|series| &series.spreads).flat_map(|s| [s[1], s[2]]);
        let y_values = points.clone().map(|point| point[1]).chain(spreads);
        let y = self.y.scale(y_values, [bottom, TOP], Y_TICK_SPACING);
        let left = LABEL_MARGIN + widest(y.ticks().map(|(_, text)| text.len()));
        for (at, text) in y.ticks() {
            canvas.grid_line([left, at], [right, at]);
            canvas.text([left - 6.0, at + 4.0], Anchor::End, &text);
        }
        let x = self.x.scale(points.map(|point| point[0]), [left, right], 56.0);
        self.draw_axes(canvas, &x, [left, right], bottom);

        let mut key = [LABEL_MARGIN, bottom + BOTTOM_MARGIN + 8.0];
        for (style, series) in series.iter().enumerate() {
            let pixel = |&[across, up]: &[f64; 2]| [x.pixel(across), y.pixel(up)];
            for &[across, min, max] in &series.spreads {
                canvas.whisker(style, x.pixel(across), [y.pixel(min), y.pixel(max)]);
            }
            let path: Vec<_> = series.points.iter().map(pixel).collect();
            let has_markers = path.len() <= MAX_MARKERS;
            canvas.curve(style, &path, if has_markers { &path } else { &[] });

            let length = LEGEND_KEY + 6.0 + widest([series.name.len()].into_iter());
            if key[0] > LABEL_MARGIN && key[0] + length > right + RIGHT_MARGIN {
                key = [LABEL_MARGIN, key[1] + LEGEND_ROW];
            }
            let [start, middle, end] = [0.0, 0.5, 1.0].map(|t| [key[0] + t * LEGEND_KEY, key[1]]);
            canvas.curve(style, &[start, end], &[middle][..usize::from(has_markers)]);
            canvas.text([end[0] + 6.0, key[1] + 4.0], Anchor::Start, &series.name);
            key[0] += length + 4.0;
        }
        key[1] + LEGEND_ROW / 2.0
    }

    /// Returns the height used.
    fn draw_bars(&self, canvas: &mut Canvas, bars: &[Bar], right: f64) -> f64 {
        let bottom = TOP + BAR_PITCH * bars.len().max(3) as f64;
        let left = LABEL_MARGIN + widest(bars.iter().map(|bar| bar.name.len()));
        let figure = |bar: &Bar| number(bar.value, if bar.value % 1.0 == 0.0 { 1.0 } else { 1e-3 });
        let figure_width = widest(bars.iter().map(|bar| figure(bar).len()));
        let values = bars.iter().map(|bar| bar.value).chain([0.0]);
        let right = right.min(right + RIGHT_MARGIN - figure_width - 6.0);
        let x = self.x.scale(values, [left, right], figure_width + 24.0);
        self.draw_axes(canvas, &x, [left, right], bottom);
        for (row, bar) in bars.iter().enumerate() {
            let middle = TOP + (bottom - TOP) * (row as f64 + 0.5) / bars.len() as f64;
            canvas.bar([left, x.pixel(bar.value)], middle);
            canvas.text([left - 6.0, middle + 4.0], Anchor::End, bar.name);
            canvas.text([x.pixel(bar.value) + 6.0, middle + 4.0], Anchor::Start, &figure(bar));
        }
        bottom + BOTTOM_MARGIN
    }

    fn draw_axes(&self, canvas: &mut Canvas, x: &Scale, [left, right]: [f64; 2], bottom: f64) {
        for (at, text) in x.ticks() {
            canvas.grid_line([at, TOP], [at, bottom]);
            canvas.text([at, bottom + 18.0], Anchor::Middle, &text);
        }
        canvas.frame(&[[left, TOP], [left, bottom], [right, bottom]]);
        canvas.text([(left + right) / 2.0, bottom + 40.0], Anchor::Middle, self.x.label);
        canvas.upright_text([18.0, (TOP + bottom) / 2.0], self.y.label);
    }
}

/// The width of the longest of some texts, given their lengths.
fn widest(lengths: impl Iterator<Item = usize>) -> f64 {
    LETTER_WIDTH * lengths.max().unwrap_or(0) as f64
}
