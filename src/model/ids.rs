//! Typed indices, so that a gate's number cannot be used as a pin's.

use serde::{Deserialize, Serialize};

macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[derive(Serialize, Deserialize)]
        #[cfg_attr(feature = "web", derive(tsify::Tsify))]
        pub struct $name(pub u32);

        impl $name {
            #[inline]
            pub fn new(index: usize) -> Self {
                Self(index as u32)
            }

            #[inline]
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

id!(
    /// A gate's place in the input's order.
    GateId
);
id!(
    /// A pin's place among all the pins of a circuit.
    PinId
);
id!(
    /// A net's place in one set of [`Nets`](super::Nets).
    NetId
);
