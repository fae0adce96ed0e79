//! The lengths that rectangles can add up to. A box that is pushed tight has such sides.

use super::request::PackingProblem;

/// After this many rectangles in a row add little, more would too.
const PATIENCE: usize = 48;

/// In rising order, the totals up to `limit` of the widths (or heights) of some of the rectangles,
/// laid from the edge of the box or of an obstacle. Whenever there are more than `most` they are
/// thinned out. The list is complete if it never was, and there are at most `PATIENCE` rectangles.
pub(super) fn side_lengths(
    request: &PackingProblem,
    is_height: bool,
    limit: i64,
    most: usize,
) -> Vec<i64> {
    let far_edge = |rect: crate::model::Rect| if is_height { rect.top } else { rect.right };
    let near_edge = request.anchor().map_or(0, |at| if is_height { at.bottom } else { at.left });
    let mut sums: Vec<i64> = request.obstacles.iter().map(|&at| far_edge(at) - near_edge).collect();
    sums.retain(|&sum| sum <= limit);
    sums.push(0);
    let (room, mut idle) = (request.room(), 0);
    for &size in &request.sizes {
        let before = sums.len();
        for (_, size) in request.stances(size, room) {
            let length = size.turned_if(is_height).width;
            sums.extend_from_within(..before);
            let added = sums.len() - before;
            sums[added..].iter_mut().for_each(|sum| *sum += length);
        }
        sums.retain(|&sum| sum <= limit);
        // A stable sort, because it merges runs that are already in order in linear time.
        sums.sort();
        sums.dedup();
        let is_crowded = sums.len() > most;
        if is_crowded {
            let stride = sums.len().div_ceil(most);
            sums = sums.into_iter().step_by(stride).collect();
        }
        let has_reached_limit = is_crowded && sums[sums.len() - 1] > limit - limit / 8;
        idle = if sums.len() == before || has_reached_limit { idle + 1 } else { 0 };
        if idle > PATIENCE {
            break;
        }
    }
    sums.retain(|&sum| sum > 0);
    sums
}
