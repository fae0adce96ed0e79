//! The best box for a few rectangles, with proof: every better box is shown to be too small.

use super::exhaustive::{Exhaustive, Piece, TooHard};
use super::packer::Packer;
use super::request::{PackingProblem, Side};
use super::sums::side_lengths;
use crate::model::{Placement, Point, Size};
use crate::place::Stopped;
use std::cmp::Reverse;

/// Beyond this many rectangles a proof is seldom within reach.
const MOST_ITEMS: usize = 16;
/// More lengths than this for a side are too many boxes to try.
const MOST_LENGTHS: usize = 200_000;
const NODES_PER_UNIT: u64 = 4;
/// The most work on one box, since the search cannot pause within one.
const MOST_WORK_PER_BOX: u64 = 3_000_000;

pub(super) fn is_within_reach(request: &PackingProblem) -> bool {
    request.sizes.len() <= MOST_ITEMS && request.obstacles.is_empty()
}

/// Improves the packer's best with at most `work`, and says whether no better box can exist.
pub(super) async fn improve_and_prove(
    packer: &mut Packer<'_>,
    work: u64,
    work_per_box: u64,
) -> Result<bool, Stopped> {
    let request = packer.request;
    let end = packer.spent + work;
    // A box that is pushed tight has sums for sides.
    let room = request.room();
    let lengths = [false, true].map(|is_height| {
        side_lengths(request, is_height, room.turned_if(is_height).width, MOST_LENGTHS)
    });
    packer.spent += (lengths[0].len() + lengths[1].len()) as u64;
    // A list that has been thinned out is still more than a third full.
    if lengths.iter().any(|lengths| 3 * lengths.len() > MOST_LENGTHS) {
        return Ok(false);
    }
    // Widths fall, so a box that is no taller than one that was too small is too small as well.
    let (mut refuted, mut is_complete) = (0, true);
    for &length in lengths[0].iter().rev() {
        loop {
            let most =
                request.largest_box(Side { length, is_height: false }, packer.best_cost).height;
            let heights = &lengths[1][..lengths[1].partition_point(|&height| height <= most)];
            let size = Size::new(length, heights.last().copied().unwrap_or(0));
            if size.height <= refuted || size.area() < request.covered_area() {
                break;
            }
            let allowed = end.saturating_sub(packer.spent).min(work_per_box).min(MOST_WORK_PER_BOX);
            let (verdict, used) = fill(request, size, allowed);
            packer.spend(used, || None).await?;
            match verdict {
                Ok(None) => refuted = size.height,
                Ok(Some(placements)) if packer.offer(placements.clone()) => {}
                Err(TooHard) if packer.spent < end => {
                    is_complete = false;
                    break;
                }
                _ => return Ok(false),
            }
        }
    }
    Ok(is_complete)
}

/// A packing of a box if there is one, and the work that it took to tell.
fn fill(
    request: &PackingProblem,
    size: Size,
    work: u64,
) -> (Result<Option<Vec<Placement>>, TooHard>, u64) {
    let is_crosswise = size.width > size.height;
    let stances = |item: usize| -> Vec<_> {
        let stances = request.stances(request.sizes[item], size);
        stances.map(|(turned, size)| (turned, size.turned_if(is_crosswise))).collect()
    };
    let mut order: Vec<usize> = (0..request.sizes.len()).collect();
    order.sort_by_key(|&item| Reverse((request.sizes[item].area(), request.sizes[item])));
    let is_copy =
        |place: usize| place > 0 && request.sizes[order[place - 1]] == request.sizes[order[place]];
    let pieces: Vec<Piece> = (0..order.len())
        .map(|place| Piece { stances: stances(order[place]), is_copy: is_copy(place) })
        .collect();

    let nodes = work * NODES_PER_UNIT;
    let mut search = Exhaustive::new(&pieces, size.turned_if(is_crosswise), nodes);
    let verdict = search.solve(size.area() - request.covered_area()).map(|fits| {
        let mut placements = vec![Placement::default(); order.len()];
        for (&item, &Placement { position, orientation }) in order.iter().zip(&search.placements) {
            let position = if is_crosswise { Point::new(position.y, position.x) } else { position };
            placements[item] = Placement { position, orientation };
        }
        fits.then_some(placements)
    });
    (verdict, order.len() as u64 + (nodes - search.nodes_left) / NODES_PER_UNIT)
}
