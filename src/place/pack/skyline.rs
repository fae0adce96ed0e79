//! The upper edge of a partial packing. Everything under it is covered or wasted.

use super::problem::transposed_if;
use crate::model::{Point, Rect, Size};

/// A horizontal stretch of a skyline, which runs to where the next begins. The first and last of a
/// skyline are the walls of the box, and are as high as its ceiling.
#[derive(Clone, Copy, Debug)]
pub(super) struct Segment {
    pub left: i64,
    pub y: i64,
}

/// A segment that is lower than both its neighbours.
#[derive(Clone, Copy, Debug)]
pub(super) struct Valley {
    index: usize,
    left: i64,
    pub width: i64,
    pub y: i64,
    /// How far the neighbours rise above it.
    left_wall: i64,
    right_wall: i64,
}

impl Valley {
    #[inline]
    pub fn at(skyline: &[Segment], index: usize) -> Self {
        let (before, Segment { left, y }, after) =
            (skyline[index - 1], skyline[index], skyline[index + 1]);
        let (left_wall, right_wall) = (before.y - y, after.y - y);
        Self { index, left, width: after.left - left, y, left_wall, right_wall }
    }

    #[inline]
    pub fn high_wall(&self) -> i64 {
        self.left_wall.max(self.right_wall)
    }

    #[inline]
    pub fn low_wall(&self) -> i64 {
        self.left_wall.min(self.right_wall)
    }

    /// A gate goes against the higher wall, which leaves the shallower valley beside it.
    #[inline]
    pub fn corner(&self, size: Size) -> Rect {
        let at_left = self.left_wall >= self.right_wall;
        let left = if at_left { self.left } else { self.left + self.width - size.width };
        Rect { left, bottom: self.y, right: left + size.width, top: self.y + size.height }
    }

    /// Raises the skyline to the top of `rect`, which stands on the floor of this valley.
    #[inline]
    pub fn cover(&self, skyline: &mut Vec<Segment>, rect: Rect) {
        let mut index = self.index;
        if rect.left > self.left {
            index += 1;
            skyline.insert(index, Segment { left: rect.left, y: rect.top });
        }
        skyline[index].y = rect.top;
        if rect.right < self.left + self.width {
            skyline.insert(index + 1, Segment { left: rect.right, y: self.y });
        } else if skyline[index + 1].y == rect.top {
            skyline.remove(index + 1);
        }
        if skyline[index - 1].y == rect.top {
            skyline.remove(index);
        }
    }
}

/// The box being filled. The search always fills upwards from the origin, so it sees the box moved
/// there, and perhaps transposed.
pub(super) struct TargetBox {
    corner: Point,
    is_transposed: bool,
    pub size: Size,
    /// In order of their bottom edges.
    obstacles: Vec<Rect>,
}

impl TargetBox {
    pub fn new(rect: Rect, obstacles: &[Rect], is_transposed: bool) -> Self {
        let (corner, size) = (rect.corner(), rect.size().turned_if(is_transposed));
        let as_seen = |rect: &Rect| {
            let size = rect.size().turned_if(is_transposed);
            Rect::new(transposed_if(rect.corner() - corner, is_transposed), size)
        };
        let mut obstacles: Vec<_> = obstacles.iter().map(as_seen).collect();
        obstacles.sort_by_key(|rect| rect.bottom);
        Self { corner, is_transposed, size, obstacles }
    }

    /// Where a point that the search sees really is.
    #[inline]
    pub fn in_plane(&self, point: Point) -> Point {
        self.corner + transposed_if(point, self.is_transposed)
    }

    #[inline]
    pub fn floor(&self) -> Vec<Segment> {
        let Size { width, height } = self.size;
        [(-1, height), (0, 0), (width, height)].map(|(left, y)| Segment { left, y }).into()
    }

    #[inline]
    pub fn free_area(&self) -> i128 {
        self.size.area() - self.obstacles.iter().map(|rect| rect.size().area()).sum::<i128>()
    }

    /// The obstacles, over any part of the box, whose bottoms are from `y` to `height` above it.
    #[inline]
    pub fn obstacles_within(&self, y: i64, height: i64) -> &[Rect] {
        let rest = &self.obstacles[self.obstacles.partition_point(|rect| rect.bottom < y)..];
        &rest[..rest.partition_point(|rect| rect.bottom < y + height)]
    }

    /// The parts of those obstacles that are over a valley, lowest first.
    #[inline]
    pub fn overhangs(&self, valley: &Valley, height: i64) -> impl Iterator<Item = Rect> + use<'_> {
        let (left, right) = (valley.left, valley.left + valley.width);
        let clipped = move |rect: &Rect| Rect {
            left: rect.left.max(left),
            right: rect.right.min(right),
            ..*rect
        };
        let within = self.obstacles_within(valley.y, height).iter();
        within.map(clipped).filter(|rect| rect.left < rect.right)
    }

    /// Raises an empty valley to its lower wall, or to an obstacle. Returns the area wasted.
    #[inline]
    pub fn raise(&self, skyline: &mut Vec<Segment>, valley: &Valley) -> f64 {
        let overhang = self.overhangs(valley, valley.low_wall()).next();
        let depth = overhang.map_or(valley.low_wall(), |rect| rect.bottom - valley.y);
        valley.cover(skyline, valley.corner(Size::new(valley.width, depth)));
        valley.width as f64 * depth as f64
    }
}
