//! The three ways of forming nets from wires.

use super::{Circuit, DisjointSets, Lists, NetId, PinId, Wire};
use serde::{Deserialize, Serialize};
use std::ops::Index;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum NetRule {
    /// A wire's first pin, with the second pin of every wire that starts there.
    #[default]
    Source,
    /// A connected component of pins.
    Merged,
    /// One wire. An exact repeat counts once.
    Pairwise,
}

impl NetRule {
    pub const ALL: [Self; 3] = [Self::Source, Self::Merged, Self::Pairwise];

    pub fn name(self) -> &'static str {
        match self {
            Self::Source => "source",
            Self::Merged => "merged",
            Self::Pairwise => "pairwise",
        }
    }
}

/// Sets of two or more distinct pins. Except under `Merged`, a net's first pin is its source.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Nets(Lists<PinId>);

impl Nets {
    /// The nets whose lengths add up to the wire length.
    pub fn new(circuit: &Circuit, rule: NetRule) -> Self {
        let (pin_count, wires) = (circuit.pins().len(), circuit.wires.iter().copied());
        match rule {
            NetRule::Source => Self::by_source(pin_count, wires),
            NetRule::Merged => Self::merged(pin_count, wires),
            NetRule::Pairwise => Self::by_source(pin_count, wires).split_into_pairs(),
        }
    }

    /// The nets of timing: each driver with all its sinks.
    pub fn driven(circuit: &Circuit) -> Self {
        Self::by_source(circuit.pins().len(), circuit.directed_wires())
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[PinId]> + Clone {
        self.0.iter()
    }

    fn by_source(pin_count: usize, wires: impl Iterator<Item = Wire> + Clone) -> Self {
        let real = wires.filter(|wire| wire.from != wire.to);
        let sinks = Lists::grouped(pin_count, real.map(|wire| (wire.from.index(), wire.to)));
        let mut last_source = vec![usize::MAX; pin_count];
        let mut nets = Lists::default();
        for (source, sinks) in sinks.iter().enumerate().filter(|(_, sinks)| !sinks.is_empty()) {
            let is_new =
                |sink: &PinId| std::mem::replace(&mut last_source[sink.index()], source) != source;
            nets.push(
                std::iter::once(PinId::new(source)).chain(sinks.iter().copied().filter(is_new)),
            );
        }
        Self(nets)
    }

    fn merged(pin_count: usize, wires: impl Iterator<Item = Wire>) -> Self {
        let mut sets = DisjointSets::new(pin_count);
        wires.for_each(|wire| sets.join(wire.from.index(), wire.to.index()));
        let mut nets = Lists::default();
        for pins in sets.into_lists().iter().filter(|pins| pins.len() > 1) {
            nets.push(pins.iter().copied().map(PinId));
        }
        Self(nets)
    }

    fn split_into_pairs(&self) -> Self {
        let mut nets = Lists::default();
        for net in self.iter() {
            net[1..].iter().for_each(|&sink| nets.push([net[0], sink]));
        }
        Self(nets)
    }
}

impl Index<NetId> for Nets {
    type Output = [PinId];
    fn index(&self, net: NetId) -> &[PinId] {
        &self.0[net.index()]
    }
}
