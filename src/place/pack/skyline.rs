//! The upper edge of a partial packing. Everything under it is covered or wasted.

use crate::model::{Rect, Size};

/// A level stretch of a skyline, which runs to where the next begins. The first and last of a
/// skyline are the walls of the bin, and are as high as its ceiling.
#[derive(Clone, Copy, Debug)]
pub(super) struct Segment {
    pub left: i64,
    pub level: i64,
}

/// A segment that is lower than both its neighbours.
#[derive(Clone, Copy, Debug)]
pub(super) struct Valley {
    index: usize,
    left: i64,
    pub width: i64,
    pub level: i64,
    /// How far the neighbours rise above it.
    pub left_wall: i64,
    pub right_wall: i64,
}

impl Valley {
    pub fn at(skyline: &[Segment], index: usize) -> Self {
        let (before, Segment { left, level }, after) =
            (skyline[index - 1], skyline[index], skyline[index + 1]);
        let (left_wall, right_wall) = (before.level - level, after.level - level);
        Self { index, left, width: after.left - left, level, left_wall, right_wall }
    }

    /// A rectangle goes against the taller wall, which leaves the shallower valley beside it.
    pub fn is_taller_at_left(&self) -> bool {
        self.left_wall >= self.right_wall
    }

    /// Where a rectangle lies in the left or the right corner of the valley.
    pub fn corner(&self, size: Size, at_left: bool) -> Rect {
        let left = if at_left { self.left } else { self.left + self.width - size.width };
        Rect { left, bottom: self.level, right: left + size.width, top: self.level + size.height }
    }

    /// Raises the skyline to the top of `rect`, which stands on the floor of this valley.
    pub fn cover(&self, skyline: &mut Vec<Segment>, rect: Rect) {
        let mut index = self.index;
        if rect.left > self.left {
            index += 1;
            skyline.insert(index, Segment { left: rect.left, level: rect.top });
        }
        skyline[index].level = rect.top;
        if rect.right < self.left + self.width {
            skyline.insert(index + 1, Segment { left: rect.right, level: self.level });
        } else if skyline[index + 1].level == rect.top {
            skyline.remove(index + 1);
        }
        if skyline[index - 1].level == rect.top {
            skyline.remove(index);
        }
    }
}

/// The box being filled, with its corner at the origin.
pub(super) struct Bin {
    pub size: Size,
    /// In order of their bottom edges.
    obstacles: Vec<Rect>,
}

impl Bin {
    pub fn new(size: Size, mut obstacles: Vec<Rect>) -> Self {
        obstacles.sort_by_key(|rect| rect.bottom);
        Self { size, obstacles }
    }

    pub fn floor(&self) -> Vec<Segment> {
        let Size { width, height } = self.size;
        [(-1, height), (0, 0), (width, height)].map(|(left, level)| Segment { left, level }).into()
    }

    pub fn free_area(&self) -> i128 {
        self.size.area() - self.obstacles.iter().map(|rect| rect.size().area()).sum::<i128>()
    }

    /// The obstacles, over any part of the bin, whose bottoms are from `level` to `reach` above it.
    pub fn obstacles_within(&self, level: i64, reach: i64) -> &[Rect] {
        let rest = &self.obstacles[self.obstacles.partition_point(|rect| rect.bottom < level)..];
        &rest[..rest.partition_point(|rect| rect.bottom < level + reach)]
    }

    /// The parts of those obstacles that are over a valley, lowest first.
    pub fn overhangs(&self, valley: &Valley, reach: i64) -> impl Iterator<Item = Rect> + use<'_> {
        let (left, right) = (valley.left, valley.left + valley.width);
        let clipped = move |rect: &Rect| Rect {
            left: rect.left.max(left),
            right: rect.right.min(right),
            ..*rect
        };
        let within = self.obstacles_within(valley.level, reach).iter();
        within.map(clipped).filter(|rect| rect.left < rect.right)
    }

    /// Gives up on a valley: raises it to its lower wall, or to an obstacle over it.
    /// Returns the area wasted.
    pub fn flood(&self, skyline: &mut Vec<Segment>, valley: &Valley) -> f64 {
        let wall = valley.left_wall.min(valley.right_wall);
        let overhang = self.overhangs(valley, wall).next();
        let depth = overhang.map_or(wall, |rect| rect.bottom - valley.level);
        valley.cover(skyline, valley.corner(Size::new(valley.width, depth), true));
        valley.width as f64 * depth as f64
    }
}
