//! Gives every gate a site of its own on a grid.
//!
//! The free sites are cut in half across their longer side, and each gate goes to the half that it
//! is in. Where one half gets more gates than it has sites, those nearest the cut cross over. Each
//! half is then cut in the same way, until only one site is left. Each type of site is shared out alone.

use super::tuning::LegaliserTuning;
use crate::model::{Grid, Point, SiteType};
use crate::place::netlist::{FlatNetlist, Location, Rect32};

/// The part of the grid to use, as square as the grid allows. It takes in `focus` and is centred
/// on it, or else on the fixed gates, or else on the grid.
pub fn window(netlist: &FlatNetlist, focus: Option<Rect32>) -> Rect32 {
    let (grid, focus, tuning) =
        (netlist.bounds, focus.or(netlist.fixed_extent()), LegaliserTuning::new());
    // A part might have too few sites of some type.
    if netlist.region.typed_grid().is_some() {
        return grid;
    }
    let sites = (netlist.gates.len() as f64 * tuning.sites_per_gate) as u64 + tuning.spare_sites;
    let other_side = |side: i32, axis| (sites.div_ceil(side as u64) as i32).min(grid.span(axis));
    let height = other_side(other_side(sites.isqrt() as i32, 0), 1);
    let window = grid.part_round(focus.unwrap_or(grid).centre(), [other_side(height, 0), height]);
    focus.into_iter().fold(window, Rect32::union)
}

/// The sites of a type in a window that no fixed gate has.
pub fn free_sites(netlist: &FlatNetlist, window: Rect32, site_type: SiteType) -> Vec<[i32; 2]> {
    let mut taken: Vec<_> = netlist.fixed_locations().map(|location| location.at).collect();
    taken.sort();
    let row = |y| (window.low[0]..window.high[0]).map(move |x| [x, y]);
    let sites = (window.low[1]..window.high[1]).flat_map(row);
    let suits = |&[x, y]: &[i32; 2]| {
        let grid = netlist.region.typed_grid();
        grid.is_none_or(|grid| grid.type_at(Point::new(x.into(), y.into())) == Some(site_type))
    };
    sites.filter(|site| suits(site) && taken.binary_search(site).is_err()).collect()
}

/// A legal layout within `window`, in which each gate's centre is near the one given.
pub fn assign(netlist: &FlatNetlist, window: Rect32, centres: &[[f32; 2]]) -> Vec<Location> {
    let mut locations = vec![Location::default(); netlist.movable];
    for site_type in 0..netlist.region.grid().map_or(1, Grid::type_count) {
        let gates = centres.iter().copied().zip(0..netlist.movable);
        let mut gates =
            Vec::from_iter(gates.filter(|it| netlist.gates[it.1].site_type == site_type));
        bisect(&mut gates, &free_sites(netlist, window, site_type), &mut locations);
    }
    locations.extend(netlist.fixed_locations());
    locations
}

fn bisect(gates: &mut [([f32; 2], usize)], sites: &[[i32; 2]], locations: &mut [Location]) {
    let rects = sites.iter().map(|&low| Rect32 { low, high: low.map(|edge| edge + 1) });
    let Some(extent) = rects.reduce(Rect32::union).filter(|_| !gates.is_empty()) else { return };
    if let [site] = sites {
        locations[gates[0].1].at = *site;
        return;
    }
    let axis = usize::from(extent.span(1) > extent.span(0));
    let cut = extent.centre()[axis];
    let (near_sites, far_sites): (Vec<_>, Vec<_>) = sites.iter().partition(|site| site[axis] < cut);

    let before_cut = gates.iter().filter(|(centre, _)| centre[axis] < cut as f32).count();
    let count = before_cut.clamp(gates.len().saturating_sub(far_sites.len()), near_sites.len());
    if count < gates.len() {
        gates.select_nth_unstable_by(count, |a, b| {
            a.0[axis].total_cmp(&b.0[axis]).then(a.1.cmp(&b.1))
        });
    }
    let (near, far) = gates.split_at_mut(count);
    bisect(near, &near_sites, locations);
    bisect(far, &far_sites, locations);
}
