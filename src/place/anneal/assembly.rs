//! Puts separately placed clusters together, by way of the packing engine.

use super::cluster::Cluster;
use super::stage::{Stage, draw};
use crate::model::{Layout, Point, Rect, Size};
use crate::place::Task;
use crate::place::netlist::{Netlist, Spot};
use crate::place::pack::{Aim, Request, pack};
use crate::place::shelves::{Shelves, square_width};
use crate::random::Random;

/// Left alone, the smallest box is often a long ribbon.
const PREFERRED_ASPECT: f64 = 2.0;
/// The packing only breaks ties, so it gets little work: this much for each cluster, up to a cap.
const WORK_PER_CLUSTER: [u64; 3] = [1_000, 5_000, 50_000];
const MOST_CLUSTERS_PAID_FOR: u64 = 300;

/// A cluster's best layout, as one rigid piece.
struct Piece<'a> {
    netlist: &'a Netlist,
    spots: &'a [Spot],
    extent: Rect,
}

impl Piece<'_> {
    fn draw_at(&self, corner: Point, layout: &mut Layout) {
        let Size { width, height } = self.extent.size();
        draw(layout, self.netlist, self.spots, Some(corner + Point::new(width / 2, height / 2)));
    }
}

/// Draws the anchored cluster where it stands. Gives its box as an obstacle, and the free pieces.
fn free_pieces<'a>(clusters: &'a [Cluster], layout: &mut Layout) -> (Vec<Rect>, Vec<Piece<'a>>) {
    let pieces = clusters.iter().filter_map(|Cluster { netlist, best }| {
        best.spots().map(|spots| Piece { netlist, spots, extent: netlist.extent(spots).rect() })
    });
    let (anchored, free): (Vec<_>, Vec<_>) = pieces.partition(|piece| piece.netlist.is_anchored());
    anchored.iter().for_each(|piece| draw(layout, piece.netlist, piece.spots, None));
    (
        anchored
            .iter()
            .map(|piece| piece.extent)
            .filter(|extent| extent.size().area() > 0)
            .collect(),
        free,
    )
}

/// The clusters on shelves, drawn over `layout`. This takes no search.
pub fn shelved_together(clusters: &[Cluster], mut layout: Layout) -> Layout {
    let (obstacles, mut pieces) = free_pieces(clusters, &mut layout);
    pieces.sort_by_key(|piece| -piece.extent.size().height);
    let mut shelves =
        Shelves::new(square_width(pieces.iter().map(|piece| piece.extent.size())), obstacles);
    pieces.iter().for_each(|piece| piece.draw_at(shelves.add(piece.extent.size()), &mut layout));
    layout
}

/// The clusters in as small a box as a short search finds, where there are several.
pub async fn packed_together(
    clusters: &[Cluster],
    stage: Stage<'_>,
    random: &mut Random,
) -> Option<Layout> {
    if clusters.len() < 2 {
        return None;
    }
    let Stage { task, backdrop: mut layout, .. } = stage;
    let (obstacles, pieces) = free_pieces(clusters, &mut layout);
    let sizes = pieces.iter().map(|piece| piece.extent.size()).collect();
    let request =
        Request { sizes, obstacles, max_aspect: Some(PREFERRED_ASPECT), ..Request::default() };
    let work =
        task.effort().pick(WORK_PER_CLUSTER) * (pieces.len() as u64).min(MOST_CLUSTERS_PAID_FOR);
    let placements = pack(task, &request, random, work).await?;
    pieces
        .iter()
        .zip(placements)
        .for_each(|(piece, placement)| piece.draw_at(placement.position, &mut layout));
    Some(layout)
}

/// Any legal layout of a cluster within the outline.
pub async fn packed_into_outline(
    netlist: &Netlist,
    task: &Task,
    work: u64,
    random: &mut Random,
) -> Option<Vec<Spot>> {
    let (movable, fixed) = netlist.cells.split_at(netlist.movable);
    let solid = fixed.iter().filter(|cell| !cell.is_pad());
    let request = Request {
        sizes: movable
            .iter()
            .map(|cell| Size::new(cell.size[0].into(), cell.size[1].into()))
            .collect(),
        obstacles: solid.filter_map(|cell| Some(cell.region(cell.fixed?).rect())).collect(),
        outline: task.problem().outline,
        rotate: netlist.may_turn,
        max_aspect: None,
        aim: Aim::AnyFit,
    };
    let placements = pack(task, &request, random, work).await?;
    let free = placements
        .into_iter()
        .enumerate()
        .map(|(cell, placement)| netlist.allowed(cell, placement));
    Some(free.chain(fixed.iter().filter_map(|cell| cell.fixed)).collect())
}
