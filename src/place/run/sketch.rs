//! How an algorithm draws its idea: a sentence, marks on the layout, and diagrams beside it.
//!
//! The page knows these few shapes and nothing of any algorithm. A mark may stand for some gates,
//! and pointing at it then lights them in the layout.

use crate::model::{GateId, Rect};
use serde::Serialize;

/// An x and a y. On the layout they are in database units. In a diagram one unit is the room that
/// a node takes, and y runs down the page.
pub type Position = [f64; 2];

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Sketch {
    /// What has just happened, in a sentence or two.
    pub caption: String,
    /// How to read the marks, and what they leave out.
    #[cfg_attr(feature = "web", tsify(optional))]
    pub key: Option<String>,
    /// Drawn over the layout, in order.
    pub marks: Vec<Mark>,
    pub diagrams: Vec<Diagram>,
    /// The part of a large layout in which the step happens, for the page to zoom in on.
    pub focus: Option<Rect>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Diagram {
    pub title: String,
    /// A sequence is its marks' labels, set like the words of a text. Their positions are not used.
    pub is_sequence: bool,
    pub marks: Vec<Mark>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Mark {
    pub shape: MarkShape,
    pub tone: Tone,
    /// The two ends, or two opposite corners. A point has the same position twice.
    #[cfg_attr(feature = "web", tsify(type = "[[number, number], [number, number]]"))]
    pub ends: [Position; 2],
    pub label: String,
    pub gates: Vec<GateId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum MarkShape {
    Line,
    Arrow,
    /// The edges of a rectangle.
    Frame,
    /// A tinted rectangle.
    Area,
    /// A faded rectangle with dashed edges, for what is not yet in its place.
    Ghost,
    /// A point, with its label.
    Node,
    /// A small point, such as a pin.
    Dot,
    /// A hollow point, where lines meet.
    Junction,
    /// A point that is fixed.
    Square,
    /// A label alone.
    Text,
}

/// What a mark is for. The page chooses the colour and the weight.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Tone {
    Plain,
    /// Scaffolding, such as envelopes and the cuts so far.
    Guide,
    /// One of two things that are told apart, such as the sides of a cut. It is blue.
    First,
    /// The other, which is orange.
    Second,
    /// What this step is about. It is purple.
    Focus,
}

impl Tone {
    /// For the two sides of a cut, the two axes, or the two children of a node.
    pub const PAIR: [Self; 2] = [Self::First, Self::Second];
}

impl Sketch {
    pub fn saying(caption: impl Into<String>) -> Self {
        Self { caption: caption.into(), ..Self::default() }
    }

    pub fn of_guides(rects: &[Rect]) -> Self {
        let marks = rects.iter().map(|&rect| Mark::frame(rect, Tone::Guide)).collect();
        Self { marks, ..Self::default() }
    }
}

impl Diagram {
    pub fn drawing(title: impl Into<String>, marks: Vec<Mark>) -> Self {
        Self { title: title.into(), is_sequence: false, marks }
    }

    pub fn sequence(title: impl Into<String>, marks: Vec<Mark>) -> Self {
        Self { title: title.into(), is_sequence: true, marks }
    }
}

impl Mark {
    fn new(shape: MarkShape, ends: [Position; 2], tone: Tone) -> Self {
        Self { shape, tone, ends, label: String::new(), gates: Vec::new() }
    }

    pub fn line(from: Position, to: Position, tone: Tone) -> Self {
        Self::new(MarkShape::Line, [from, to], tone)
    }

    pub fn arrow(from: Position, to: Position, tone: Tone) -> Self {
        Self::new(MarkShape::Arrow, [from, to], tone)
    }

    pub fn frame(rect: Rect, tone: Tone) -> Self {
        let corners = [[rect.left, rect.bottom], [rect.right, rect.top]];
        Self::new(MarkShape::Frame, corners.map(|[x, y]| [x as f64, y as f64]), tone)
    }

    pub fn area(rect: Rect, tone: Tone) -> Self {
        Self { shape: MarkShape::Area, ..Self::frame(rect, tone) }
    }

    pub fn node(at: Position, label: &str, tone: Tone) -> Self {
        Self { label: label.to_owned(), ..Self::new(MarkShape::Node, [at, at], tone) }
    }

    pub fn dot(at: Position, tone: Tone) -> Self {
        Self::new(MarkShape::Dot, [at, at], tone)
    }

    pub fn junction(at: Position, tone: Tone) -> Self {
        Self::new(MarkShape::Junction, [at, at], tone)
    }

    pub fn square(at: Position, tone: Tone) -> Self {
        Self::new(MarkShape::Square, [at, at], tone)
    }

    pub fn ghost(rect: Rect, tone: Tone) -> Self {
        Self { shape: MarkShape::Ghost, ..Self::frame(rect, tone) }
    }

    pub fn text(at: Position, label: &str, tone: Tone) -> Self {
        Self { shape: MarkShape::Text, ..Self::node(at, label, tone) }
    }

    /// One item of a sequence.
    pub fn word(label: &str, tone: Tone) -> Self {
        Self::node([0.0; 2], label, tone)
    }

    pub fn standing_for(self, gates: Vec<GateId>) -> Self {
        Self { gates, ..self }
    }
}
