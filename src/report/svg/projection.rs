//! From the layout's units, with y up, to pixels, with y down.

use crate::model::Rect;

/// The pixels along the longer side of the drawing.
const SIDE: f64 = 960.0;
/// Room for the caption, however narrow the layout.
const MIN_WIDTH: f64 = 720.0;
pub const MARGIN: f64 = 24.0;

pub struct Projection {
    pub extent: Rect,
    /// Pixels in one unit.
    pub scale: f64,
    pub width: f64,
    pub height: f64,
    left: f64,
}

impl Projection {
    pub fn new(extent: Rect) -> Self {
        let size = extent.size();
        let scale = SIDE / size.width.max(size.height).max(1) as f64;
        let (inner_width, inner_height) = (size.width as f64 * scale, size.height as f64 * scale);
        let width = inner_width.max(MIN_WIDTH).round() + 2.0 * MARGIN;
        let height = inner_height.round() + 2.0 * MARGIN;
        Self { extent, scale, width, height, left: (width - inner_width) / 2.0 }
    }

    pub fn point(&self, x: f64, y: f64) -> (f64, f64) {
        (
            self.left + (x - self.extent.left as f64) * self.scale,
            MARGIN + (self.extent.top as f64 - y) * self.scale,
        )
    }

    pub fn centre(&self, rect: Rect) -> (f64, f64) {
        self.point((rect.left + rect.right) as f64 / 2.0, (rect.bottom + rect.top) as f64 / 2.0)
    }

    pub fn size(&self, rect: Rect) -> (f64, f64) {
        (rect.size().width as f64 * self.scale, rect.size().height as f64 * self.scale)
    }

    /// The attributes that place an SVG rectangle.
    pub fn rect(&self, rect: Rect) -> String {
        let ((x, y), (width, height)) =
            (self.point(rect.left as f64, rect.top as f64), self.size(rect));
        format!(r#"x="{x:.2}" y="{y:.2}" width="{width:.2}" height="{height:.2}""#)
    }
}
