//! The SVG elements that charts are made of. No text here comes from the user.

/// About the mean width of a letter or a digit.
pub(super) const LETTER_WIDTH: f64 = 7.0;

const INK: &str = "#1f2430";
const GRID: &str = "#e2e5ea";
/// The first eight are after Okabe and Ito's palette, which colour-blind readers can tell apart.
/// There are enough for all the algorithms of any one problem.
const COLOURS: [&str; 12] = [
    "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#c98a00", "#56b4e9", "#7b52ab", "#444444",
    "#b3125e", "#6b8e00", "#8c564b", "#00777f",
];
/// The counts of colours, dashes and markers have no common factor, so a pairing is slow to recur.
const DASHES: [&str; 5] = ["none", "7 3", "2 3", "9 3 2 3", "13 4"];
/// A disc, a square, a triangle, a diamond, a wedge, a cross and a plus, as paths from their centres.
const MARKERS: [&str; 7] = [
    "m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0",
    "m-3 -3h6v6h-6z",
    "m0 -4.5l4 7.5h-8z",
    "m0 -4.5l4.5 4.5l-4.5 4.5l-4.5 -4.5z",
    "m0 4.5l4 -7.5h-8z",
    "m-4 -3l1 -1l7 7l-1 1zm7 -1l1 1l-7 7l-1 -1z",
    "m-5 -0.7h10v1.4h-10zm4.3 -4.3h1.4v10h-1.4z",
];
const BAR_THICKNESS: f64 = 18.0;

#[derive(Clone, Copy)]
pub(super) enum Anchor {
    Start,
    Middle,
    End,
}

#[derive(Default)]
pub(super) struct Canvas {
    body: String,
}

impl Canvas {
    pub fn text(&mut self, [x, y]: [f64; 2], anchor: Anchor, text: &str) {
        let anchor = ["start", "middle", "end"][anchor as usize];
        self.add(format!(r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}">{text}</text>"#));
    }

    pub fn upright_text(&mut self, [x, y]: [f64; 2], text: &str) {
        let turn = format!("translate({x:.1} {y:.1}) rotate(-90)");
        self.add(format!(r#"<text transform="{turn}" text-anchor="middle">{text}</text>"#));
    }

    pub fn grid_line(&mut self, from: [f64; 2], to: [f64; 2]) {
        self.add(format!(r#"<path class="grid" stroke="{GRID}" d="{}"/>"#, path(&[from, to])));
    }

    pub fn frame(&mut self, corners: &[[f64; 2]]) {
        let path = path(corners);
        self.add(format!(r#"<path class="frame" fill="none" stroke="{INK}" d="{path}"/>"#));
    }

    pub fn curve(&mut self, style: usize, points: &[[f64; 2]], markers: &[[f64; 2]]) {
        let (dashes, marker) = (DASHES[style % DASHES.len()], MARKERS[style % MARKERS.len()]);
        let markers: String = markers.iter().map(|&at| path(&[at]) + marker).collect();
        let line = format!(r#"fill="none" stroke-width="1.8" stroke-dasharray="{dashes}""#);
        let path = path(points);
        self.coloured(style, format!(r#"<path {line} d="{path}"/><path d="{markers}"/>"#));
    }

    pub fn whisker(&mut self, style: usize, x: f64, [low, high]: [f64; 2]) {
        let path = format!("M{x:.1} {low:.1}m-5 0h10m-5 0V{high:.1}m-5 0h10");
        self.coloured(style, format!(r#"<path fill="none" d="{path}"/>"#));
    }

    pub fn bar(&mut self, [left, right]: [f64; 2], middle: f64) {
        let path = path(&[[left, middle], [right, middle]]);
        self.coloured(0, format!(r#"<path stroke-width="{BAR_THICKNESS}" d="{path}"/>"#));
    }

    pub fn finish(self, title: &str, width: f64, height: f64) -> String {
        let size = format!(r#"width="{width:.0}" height="{height:.0}""#);
        let middle = width / 2.0;
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" class="chart" role="img" {size} viewBox="0 0 {width:.0} {height:.0}" font-family="Helvetica, Arial, sans-serif" font-size="12" fill="{INK}">
<title>{title}</title>
<rect class="paper" {size} fill="white"/>
<text x="{middle:.1}" y="22" text-anchor="middle" font-size="13" font-weight="600">{title}</text>
{}</svg>
"#,
            self.body
        )
    }

    fn coloured(&mut self, style: usize, shapes: String) {
        let index = style % COLOURS.len();
        let paint = format!(r#"fill="{0}" stroke="{0}""#, COLOURS[index]);
        self.add(format!(r#"<g class="series-{index}" {paint}>{shapes}</g>"#));
    }

    fn add(&mut self, element: String) {
        self.body += &element;
        self.body.push('\n');
    }
}

fn path(points: &[[f64; 2]]) -> String {
    let step = |(index, [x, y]): (usize, &[f64; 2])| {
        format!("{}{x:.1} {y:.1}", if index == 0 { 'M' } else { 'L' })
    };
    points.iter().enumerate().map(step).collect()
}
