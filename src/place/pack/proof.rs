//! The best box for a few gates, with proof: every better box is shown to be too small.

use super::boxes::side_lengths;
use super::exhaustive::{OutOfWork, fill};
use super::packer::{Packer, PackingSetup};
use super::problem::BoxSide;
use crate::model::Size;
use crate::place::Stopped;

/// Improves the packer's best with at most `work`, and says whether no better box can exist.
pub(super) async fn improve_and_prove(
    packer: &mut Packer<'_>,
    work: u64,
    work_per_box: u64,
) -> Result<bool, Stopped> {
    let PackingSetup { problem, tuning, covered_area, proof_sides, .. } = packer.setup;
    let (end, max_count) = (packer.task.meter.spent() + work, tuning.max_proof_lengths);
    let room = |is_height| problem.region.size().side(is_height);
    let list = |is_height| side_lengths(problem, is_height, room(is_height), max_count);
    let [widths, heights] = proof_sides.get_or_init(|| [false, true].map(list));
    packer.task.meter.count((widths.len() + heights.len()) as u64);
    // A list that has been thinned out is still more than a third full.
    if 3 * widths.len().max(heights.len()) > max_count {
        return Ok(false);
    }
    // Widths fall, so a box that is no taller than one that was too small is too small as well.
    let (mut refuted_height, mut is_complete) = (0, true);
    for &length in widths.iter().rev() {
        loop {
            let max = problem.largest_box(BoxSide { length, is_height: false }, packer.best_cost);
            let lower = &heights[..heights.partition_point(|&height| height <= max.height)];
            let size = Size::new(length, lower.last().copied().unwrap_or(0));
            if size.height <= refuted_height || size.area() < *covered_area {
                break;
            }
            let (found, used) = fill(problem, size, packer.work_until(end).min(work_per_box));
            packer.spend(used, || None).await?;
            match found {
                Ok(None) => refuted_height = size.height,
                Ok(Some(placements)) if packer.offer(placements.clone()) => {}
                Err(OutOfWork) if packer.work_until(end) > 0 => {
                    is_complete = false;
                    break;
                }
                _ => return Ok(false),
            }
        }
    }
    Ok(is_complete)
}
