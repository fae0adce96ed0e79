//! The layers that a picture may have.

use serde::Deserialize;

/// What is drawn besides the gates. A layer that a problem has nothing for is left out anyway.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Layers {
    pub names: bool,
    pub pins: bool,
    pub wires: bool,
    #[serde(rename = "box")]
    pub bounding_box: bool,
    /// The critical path.
    pub path: bool,
    pub slack: bool,
    pub congestion: bool,
    pub dead_space: bool,
}

impl Default for Layers {
    fn default() -> Self {
        Self {
            names: true,
            pins: true,
            wires: true,
            bounding_box: true,
            path: true,
            slack: false,
            congestion: false,
            dead_space: false,
        }
    }
}
