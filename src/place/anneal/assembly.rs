//! Puts separately placed clusters together, by way of the packing engine.

use super::cluster::Cluster;
use super::stage::draw;
use crate::model::{Layout, Point, Rect, Size};
use crate::place::Task;
use crate::place::netlist::{Netlist, Spot};
use crate::place::pack::{Aim, Request, pack};
use crate::place::shelves::{Shelves, square_width};
use crate::problem::Problem;
use crate::random::Random;
use crate::sort;

/// Left alone, the smallest box is often a long ribbon.
const PREFERRED_ASPECT: f64 = 2.0;
/// The packing only breaks ties, so it gets little work: this much for each cluster, up to a cap.
const WORK_PER_CLUSTER: [u64; 3] = [1_000, 5_000, 50_000];
const MOST_CLUSTERS_PAID_FOR: u64 = 300;

/// A cluster's best layout, as one rigid piece.
#[derive(Clone)]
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

fn pieces(clusters: &[Cluster]) -> Option<Vec<Piece<'_>>> {
    let pieces = clusters.iter().map(|Cluster { netlist, best, .. }| {
        best.spots().map(|spots| Piece { netlist, spots, extent: netlist.extent(spots).rect() })
    });
    pieces.collect()
}

/// The first cluster, with the others on shelves that run through its gaps and on above it. This
/// takes no search. It gives `layout` back where some cluster has no legal layout yet.
pub fn shelved_together(clusters: &[Cluster], problem: &Problem, mut layout: Layout) -> Layout {
    let Some(mut pieces) = pieces(clusters) else { return layout };
    let square = square_width(pieces.iter().map(|piece| piece.extent.size()));
    let host = pieces.remove(0);
    match clusters[0].stays_put {
        true => draw(&mut layout, host.netlist, host.spots, None),
        false => host.draw_at(Point::default(), &mut layout),
    }
    let is_cornered = problem.outline.is_some() || !clusters[0].stays_put;
    let origin = if is_cornered { Point::default() } else { host.extent.corner() };
    let rects = host.netlist.cells.iter().map(|cell| layout.rect(&problem.circuit, cell.gate));
    let obstacles = rects.map(|rect| Rect::new(rect.corner() - origin, rect.size())).collect();
    let room = problem.outline.map_or(i64::MAX, |outline| outline.width);
    let others_area: i128 = pieces.iter().map(|piece| piece.extent.size().area()).sum();
    let width =
        if others_area < host.extent.size().area() { host.extent.size().width } else { square };
    let mut shelves = Shelves::new(width.min(room), obstacles);
    sort::by_key(&mut pieces, |piece| -piece.extent.size().height);
    pieces
        .iter()
        .for_each(|piece| piece.draw_at(origin + shelves.add(piece.extent.size()), &mut layout));
    layout
}

/// The clusters in as small a box as a short search finds, where there are several and they fit.
pub async fn packed_together(
    clusters: &[Cluster],
    task: &Task,
    mut layout: Layout,
    random: &mut Random,
) -> Option<Layout> {
    let pieces = pieces(clusters).filter(|pieces| pieces.len() > 1)?;
    let (anchored, free) = pieces.split_at(usize::from(clusters[0].stays_put));
    let request = Request {
        sizes: free.iter().map(|piece| piece.extent.size()).collect(),
        obstacles: anchored
            .iter()
            .map(|piece| piece.extent)
            .filter(|extent| extent.size().area() > 0)
            .collect(),
        outline: task.problem().outline,
        max_aspect: Some(PREFERRED_ASPECT),
        ..Request::default()
    };
    let work =
        task.effort().pick(WORK_PER_CLUSTER) * (free.len() as u64).min(MOST_CLUSTERS_PAID_FOR);
    let placements = pack(task, &request, random, work).await?;
    free.iter()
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
