//! A packing problem as plain rectangles, and what makes one box better than another.

use crate::model::{Placement, Point, Rect, Region, Size};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum PackingGoal {
    /// The box of least area, and among equals the squarest.
    #[default]
    Smallest,
    /// The lowest top edge, across the whole width of the outline.
    Lowest,
    /// The first packing that lies within the outline.
    AnyFit,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct PackingProblem {
    /// The rectangles to place. Each has some area.
    pub sizes: Vec<Size>,
    /// Rectangles that stay where they are. They do not overlap, and the box includes them.
    pub obstacles: Vec<Rect>,
    pub region: Region,
    pub rotate: bool,
    /// A box that is more oblong than this counts as if it were padded until it is not.
    pub max_aspect: Option<f64>,
    pub goal: PackingGoal,
}

/// Orders boxes as the scorer does: the lower the better.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Cost {
    pub area: i128,
    pub long_side: i64,
}

impl Cost {
    /// Worse than any box.
    pub const NONE: Self = Self { area: i128::MAX, long_side: i64::MAX };

    /// The cost that only boxes of a smaller area than this are below.
    pub fn below(area: i128) -> Self {
        Self { area, long_side: 0 }
    }
}

/// One side of a box, whose other side is still to be chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Side {
    pub length: i64,
    pub is_height: bool,
}

impl Side {
    pub fn with_other(self, other: i64) -> Size {
        Size::new(self.length, other).turned_if(self.is_height)
    }
}

impl PackingProblem {
    /// The area that the rectangles and obstacles cover.
    pub(super) fn covered_area(&self) -> i128 {
        let obstacles = self.obstacles.iter().map(|rect| rect.size());
        self.sizes.iter().copied().chain(obstacles).map(Size::area).sum()
    }

    /// The size of the outline, or of all the room that there is.
    pub(super) fn room(&self) -> Size {
        self.region.size()
    }

    /// The box round the obstacles.
    pub(super) fn anchor(&self) -> Option<Rect> {
        self.obstacles.iter().copied().reduce(Rect::union)
    }

    /// The ways round that a rectangle may stand within `room`: whether turned, and its size then.
    pub(super) fn stances(&self, size: Size, room: Size) -> impl Iterator<Item = (bool, Size)> {
        let turns = if self.rotate && size.width != size.height { 2 } else { 1 };
        let stances = [false, true].map(|turned| (turned, size.turned_if(turned)));
        stances.into_iter().take(turns).filter(move |&(_, size)| fits(size, room))
    }

    pub(super) fn rect(&self, item: usize, placement: Placement) -> Rect {
        Rect::new(placement.position, self.sizes[item].oriented(placement.orientation))
    }

    /// The box round a packing, with the obstacles.
    pub(super) fn extent(&self, placements: &[Placement]) -> Rect {
        let placed = placements.iter().enumerate().map(|(item, &at)| self.rect(item, at));
        placed.chain(self.anchor()).reduce(Rect::union).unwrap_or_default()
    }

    /// The least size that holds `size` and is within the largest aspect ratio.
    pub(super) fn padded(&self, size: Size) -> Size {
        let Some(ratio) = self.max_aspect else { return size };
        let long = size.width.max(size.height);
        let mut short = (long as f64 / ratio) as i64;
        while !Size::new(long, short).has_aspect_within(ratio) {
            short += 1;
        }
        Size::new(size.width.max(short), size.height.max(short))
    }

    /// What a box costs. It never falls as the box grows.
    pub(super) fn cost(&self, size: Size) -> Cost {
        let (mut size, room) = (self.padded(size), self.room());
        if !fits(size, room) {
            return Cost::NONE;
        }
        if self.goal == PackingGoal::Lowest {
            size.width = room.width;
        }
        Cost { area: size.area(), long_side: size.width.max(size.height) }
    }

    pub(super) fn cost_of(&self, placements: &[Placement]) -> Cost {
        let extent = self.extent(placements);
        if self.region.bounds().is_some_and(|bounds| !bounds.contains(extent)) {
            return Cost::NONE;
        }
        let floor = if self.goal == PackingGoal::Lowest { 0 } else { extent.bottom };
        self.cost(Rect { bottom: floor, ..extent }.size())
    }

    /// The largest box with this side that costs less than `limit`. It may have no area.
    pub(super) fn largest_box(&self, side: Side, limit: Cost) -> Size {
        let room = self.room().turned_if(side.is_height).height;
        let most = (limit.area / i128::from(side.length)).min(room.into()) as i64;
        if self.cost(side.with_other(most)) < limit {
            return side.with_other(most);
        }
        let (mut within, mut beyond) = (0, most);
        while beyond - within > 1 {
            let middle = within + (beyond - within) / 2;
            if self.cost(side.with_other(middle)) < limit {
                within = middle;
            } else {
                beyond = middle;
            }
        }
        side.with_other(within)
    }

    /// Where to put a box so that it holds the obstacles and stays within the outline. With a
    /// `lean` of 0 the obstacles are at its left and bottom edges, and with 1 at the other two.
    /// No coordinate is negative unless an obstacle's is.
    pub(super) fn corner_for(&self, size: Size, lean: [f64; 2]) -> Point {
        let Some(anchor) = self.anchor() else { return Point::default() };
        let along = |low: i64, high: i64, length: i64, room: i64, lean: f64| {
            let (least, most) = ((high - length).max(low.min(0)), low.min(room - length));
            most - ((most - least) as f64 * lean) as i64
        };
        let room = self.room();
        let y = along(anchor.bottom, anchor.top, size.height, room.height, lean[1]);
        Point::new(
            along(anchor.left, anchor.right, size.width, room.width, lean[0]),
            if self.goal == PackingGoal::Lowest { 0 } else { y },
        )
    }

    /// A size that every box must hold.
    pub(super) fn least_size(&self) -> Size {
        let room = self.room();
        let mut least = self.anchor().map_or(Size::default(), |anchor| match self.goal {
            PackingGoal::Lowest => Size::new(anchor.size().width, anchor.top),
            _ => anchor.size(),
        });
        for &size in &self.sizes {
            let stances = || self.stances(size, room).map(|(_, size)| size);
            least.width = least.width.max(stances().map(|size| size.width).min().unwrap_or(0));
            least.height = least.height.max(stances().map(|size| size.height).min().unwrap_or(0));
        }
        least
    }
}

pub(super) fn fits(size: Size, room: Size) -> bool {
    size.width <= room.width && size.height <= room.height
}
