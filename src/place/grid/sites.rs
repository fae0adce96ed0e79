//! The part of the grid that is used, and ways to give every cell a site in it.

use crate::model::{Point, Rect, Size};
use crate::place::netlist::Netlist;
use crate::random::Random;

/// Room for a layout of any likely shape. More would only slow the cells in finding each other.
const SITES_PER_CELL: f64 = 2.5;

fn fixed_sites(netlist: &Netlist) -> impl Iterator<Item = Point> {
    netlist.cells.iter().filter_map(|cell| Some(cell.fixed?.placement().position))
}

/// The box round some sites.
pub(super) fn extent(sites: impl IntoIterator<Item = Point>) -> Option<Rect> {
    sites.into_iter().map(|site| Rect::new(site, Size::new(1, 1))).reduce(Rect::union)
}

/// A window as square as the grid allows, centred on `focus` and taking it in, or else on the grid.
pub(super) fn window(netlist: &Netlist, focus: Option<Rect>) -> Rect {
    let focus = focus.or_else(|| extent(fixed_sites(netlist)));
    let (grid, sites) =
        (netlist.bounds.rect(), (netlist.cells.len() as f64 * SITES_PER_CELL) as u64 + 4);
    let across = |length: i64, most: i64| (sites.div_ceil(length as u64) as i64).min(most);
    let height = across(across(sites.isqrt() as i64, grid.right), grid.top);
    let size = Size::new(across(height, grid.right), height);

    let Rect { left, bottom, right, top } = focus.unwrap_or(grid);
    let corner = Point::new(
        ((left + right - size.width) / 2).clamp(0, grid.right - size.width),
        ((bottom + top - size.height) / 2).clamp(0, grid.top - size.height),
    );
    focus.into_iter().fold(Rect::new(corner, size), Rect::union)
}

fn free_sites(netlist: &Netlist, window: Rect) -> Vec<Point> {
    let mut locked: Vec<Point> = fixed_sites(netlist).collect();
    locked.sort();
    let row = |y| (window.left..window.right).map(move |x| Point::new(x, y));
    let sites = (window.bottom..window.top).flat_map(row);
    sites.filter(|site| locked.binary_search(site).is_err()).collect()
}

pub(super) fn scattered(netlist: &Netlist, window: Rect, random: &mut Random) -> Vec<Point> {
    let mut sites = free_sites(netlist, window);
    let drawn = (0..netlist.movable).map(|_| sites.swap_remove(random.below(sites.len())));
    drawn.chain(fixed_sites(netlist)).collect()
}

/// Gives each movable cell a site near where it wants its centre, keeping the cells' order.
pub(super) fn snapped(
    netlist: &Netlist,
    window: Rect,
    wish: impl Fn(usize) -> [f32; 2],
) -> Vec<Point> {
    let mut wishes: Vec<_> = (0..netlist.movable).map(|cell| (wish(cell), cell)).collect();
    let mut positions = vec![Point::default(); netlist.movable];
    bisect(&mut wishes, &mut free_sites(netlist, window), &mut positions);
    positions.extend(fixed_sites(netlist));
    positions
}

/// Halves the sites across their longer side. Each cell goes to the half that it is in, but where
/// one half is too full, those nearest the cut cross over.
fn bisect(wishes: &mut [([f32; 2], usize)], sites: &mut [Point], positions: &mut [Point]) {
    let Some(extent) = extent(sites.iter().copied()).filter(|_| !wishes.is_empty()) else { return };
    if let [site] = sites {
        positions[wishes[0].1] = *site;
        return;
    }
    let axis = usize::from(extent.size().height > extent.size().width);
    let cut = [extent.left + extent.right, extent.bottom + extent.top][axis] / 2;
    let is_before = |site: &Point| [site.x, site.y][axis] < cut;
    sites.sort_by_key(|site| !is_before(site));
    let (near_sites, far_sites) = sites.split_at_mut(sites.partition_point(is_before));

    let willing = wishes.iter().filter(|(centre, _)| centre[axis] < cut as f32).count();
    let count = willing.clamp(wishes.len().saturating_sub(far_sites.len()), near_sites.len());
    if count < wishes.len() {
        wishes.select_nth_unstable_by(count, |a, b| {
            a.0[axis].total_cmp(&b.0[axis]).then(a.1.cmp(&b.1))
        });
    }
    let (near, far) = wishes.split_at_mut(count);
    bisect(near, near_sites, positions);
    bisect(far, far_sites, positions);
}
