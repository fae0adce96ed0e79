//! Where gates may stand.

use super::{Grid, Point, Rect, RectIndex, Size, limits};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Region {
    /// Anywhere.
    #[default]
    Plane,
    /// Within this width from the origin, and as far up as is needed.
    Strip(i64),
    /// Within a rectangle at the origin.
    Outline(Size),
    /// On a grid. Each site is 1 x 1, and so is each gate.
    Sites(Grid),
    /// In rows of standard cells. They are listed from the lowest up and then from left to right,
    /// and do not overlap. A fixed gate blocks the sites under it, and may stand anywhere.
    Rows(Vec<Row>),
}

/// A run of equal sites. A gate's left edge must be that of a site.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Row {
    pub rect: Rect,
    /// From the left edge of one site to that of the next.
    pub site_width: i64,
}

impl Row {
    /// Each part of the row that runs from a free site to an obstacle, or to the row's end.
    pub fn free_stretches(&self, obstacles: &RectIndex) -> Vec<Rect> {
        let Self { rect, site_width } = *self;
        let mut blocked =
            Vec::from_iter(obstacles.overlapping(rect).map(|it| obstacles.rects()[it]));
        blocked.push(Rect { left: rect.right, ..rect });
        blocked.sort_by_key(|obstacle| obstacle.left);
        let (mut stretches, mut left) = (Vec::new(), rect.left);
        for obstacle in blocked {
            if obstacle.left > left {
                stretches.push(Rect { left, right: obstacle.left, ..rect });
            }
            let sites = (obstacle.right - rect.left + site_width - 1) / site_width;
            left = left.max(rect.left + sites * site_width);
        }
        stretches
    }
}

impl Region {
    /// An outline, or with no height a strip.
    pub fn within(width: i64, height: Option<i64>) -> Self {
        height.map_or(Self::Strip(width), |height| Self::Outline(Size::new(width, height)))
    }

    /// The rows, of which other regions have none.
    pub fn rows(&self) -> &[Row] {
        if let Self::Rows(rows) = self { rows } else { &[] }
    }

    pub fn grid(&self) -> Option<&Grid> {
        if let Self::Sites(grid) = self { Some(grid) } else { None }
    }

    /// The grid, if its sites have types.
    pub fn typed_grid(&self) -> Option<&Grid> {
        self.grid().filter(|grid| grid.pattern.is_some())
    }

    /// The rectangle that every gate must lie in. The plane has none.
    pub fn bounds(&self) -> Option<Rect> {
        let at_origin = |size| Some(Rect::new(Point::default(), size));
        match self {
            Self::Plane => None,
            Self::Strip(width) => at_origin(Size::new(*width, limits::COORDINATE)),
            Self::Outline(size) | Self::Sites(Grid { size, .. }) => at_origin(*size),
            Self::Rows(rows) => rows.iter().map(|row| row.rect).reduce(Rect::union),
        }
    }

    /// The size of the bounds. Where there are none, it is as large as any layout can be.
    pub fn size(&self) -> Size {
        self.bounds().map_or(Size::new(limits::COORDINATE, limits::COORDINATE), Rect::size)
    }

    /// The width of the bounds, and their height unless the region is a strip.
    pub fn sides(&self) -> Option<(i64, Option<i64>)> {
        let Size { width, height } = self.bounds()?.size();
        Some((width, (!matches!(self, Self::Strip(_))).then_some(height)))
    }

    /// The room that a gate within the bounds takes: in rows, up to the top of the last that it
    /// spans. It is `None` unless the gate starts on a site in each of those, and ends in the row.
    pub fn room_taken_by(&self, gate: Rect) -> Option<Rect> {
        let Self::Rows(rows) = self else { return Some(gate) };
        let row_at = |y: i64| {
            let past =
                rows.partition_point(|row| (row.rect.bottom, row.rect.left) <= (y, gate.left));
            rows[..past].last().filter(|row| {
                row.rect.bottom == y
                    && gate.right <= row.rect.right
                    && (gate.left - row.rect.left) % row.site_width == 0
            })
        };
        let mut spanned = std::iter::successors(row_at(gate.bottom), |row| row_at(row.rect.top));
        spanned.find(|row| row.rect.top >= gate.top).map(|row| Rect { top: row.rect.top, ..gate })
    }
}
