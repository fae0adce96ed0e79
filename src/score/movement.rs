//! How far the gates have moved from one layout to another, as a legaliser counts it.

use crate::model::{Circuit, Figure, Layout};
use serde::Serialize;

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Movement {
    /// For each gate, the square of the straight distance that its corner has moved.
    pub squares: Vec<Figure>,
    /// Their sum.
    pub total: Figure,
}

pub fn movement(circuit: &Circuit, from: &Layout, to: &Layout) -> Movement {
    let shifts = from.0.iter().zip(&to.0).map(|(from, to)| to.position - from.position);
    let squares = shifts.map(|shift| i128::from(shift.x).pow(2) + i128::from(shift.y).pow(2));
    Movement {
        total: circuit.units.area(squares.clone().sum()),
        squares: squares.map(|square| circuit.units.area(square)).collect(),
    }
}
