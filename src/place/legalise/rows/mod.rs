//! Legalisation in rows. The `macros` go first, since they are hard to find room for. The standard
//! cells then fill the segments that are left, by the method in `abacus`.

mod abacus;
mod line;
mod macros;

pub use abacus::{Abacus, Trial};
pub use macros::place_macros;

use crate::place::netlist::{FlatNetlist, Location, RowMap};

pub(super) fn legalise(netlist: &FlatNetlist, wanted: &[Location]) -> Option<Vec<Location>> {
    let mut locations = wanted.to_vec();
    begin(netlist, &mut locations)?.finish(&mut locations)?;
    Some(locations)
}

/// A last resort where the macros have cut the rows into pieces too short for the cells: they are
/// packed from a corner instead. `None` where there are no rows, or that does not help.
pub fn legalise_with_macros_aside(
    netlist: &FlatNetlist,
    wanted: &[Location],
) -> Option<Vec<Location>> {
    let mut wanted = wanted.to_vec();
    for gate in RowMap::new(netlist, netlist.fixed_rects())?.macros(netlist) {
        wanted[gate] = Location::upright(netlist.bounds.low);
    }
    legalise(netlist, &wanted)
}

/// Moves the macros to legal locations, and gives what will place the cells round them.
pub fn begin(netlist: &FlatNetlist, locations: &mut [Location]) -> Option<Abacus> {
    let rows = RowMap::new(netlist, netlist.fixed_rects())?;
    let macros = place_macros(netlist, &rows, locations)?;
    macros.iter().for_each(|&(gate, location)| locations[gate] = location);
    let blocked = macros.iter().map(|&(gate, location)| netlist.gates[gate].rect(location));
    let free = RowMap::new(netlist, netlist.fixed_rects().chain(blocked))?;
    let cells = (0..netlist.movable).filter(|&gate| !rows.is_macro(&netlist.gates[gate]));
    Some(Abacus::new(netlist, free, cells, locations))
}

/// The gates in their order, spread evenly along one row after another. They may overlap.
pub(super) fn in_order(netlist: &FlatNetlist) -> Option<Vec<Location>> {
    let rows = RowMap::new(netlist, netlist.fixed_rects())?;
    let gates = &netlist.gates[..netlist.movable];
    let room: i64 = rows.segments().iter().map(|it| i64::from(it.rect.span(0))).sum();
    let stretch = room as f64 / gates.iter().map(|it| f64::from(it.size[0])).sum::<f64>();
    let (mut segments, mut along) = (rows.segments().iter().map(|it| it.rect), 0.0);
    let mut segment = segments.next()?;
    let spread = gates.iter().enumerate().map(|(index, gate)| {
        while along >= f64::from(segment.span(0))
            && let Some(next) = segments.next()
        {
            (along, segment) = (along - f64::from(segment.span(0)), next);
        }
        let corner = Location::upright(segment.low).shifted([along as i32, 0]);
        along += f64::from(gate.size[0]) * stretch;
        netlist.nearest_allowed(index, corner.placement())
    });
    Some(spread.chain(netlist.fixed_locations()).collect())
}
