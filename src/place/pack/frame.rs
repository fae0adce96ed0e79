//! Where a box lies in the plane. The search itself always fills upwards from the origin.

use super::beam::Beam;
use super::packer::Draft;
use super::skyline::Bin;
use crate::model::{Orientation, Placement, Point, Rect};

pub(super) struct Frame {
    pub rect: Rect,
    /// Whether the box is filled from left to right, and not from the bottom up.
    pub is_crosswise: bool,
}

impl Frame {
    pub fn bin(&self, obstacles: &[Rect]) -> Bin {
        let inward = |rect: &Rect| {
            let corner = self.oriented(rect.corner() - self.rect.corner());
            Rect::new(corner, rect.size().turned_if(self.is_crosswise))
        };
        Bin::new(inward(&self.rect).size(), obstacles.iter().map(inward).collect())
    }

    /// The fullest packing that a search has found.
    pub fn draft(&self, beam: &Beam, items: usize) -> Draft {
        let mut placements = vec![None; items];
        for (shape, rect) in beam.fullest() {
            let position = self.rect.corner() + self.oriented(rect.corner());
            placements[shape.item as usize] =
                Some(Placement { position, orientation: Orientation::turned_if(shape.turned) });
        }
        Draft { bin: self.rect, placements }
    }

    fn oriented(&self, point: Point) -> Point {
        if self.is_crosswise { Point::new(point.y, point.x) } else { point }
    }
}
