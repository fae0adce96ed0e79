//! Nets, and the three rules that group two-pin wires into them.

use super::{DisjointSets, Lists, NetId, PinId};
use serde::{Deserialize, Serialize};
use std::ops::Index;

/// Which two-pin wires are measured together, as one net.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum NetRule {
    /// A wire's first pin, with the second pin of every wire that starts there.
    #[default]
    Source,
    /// A connected component of pins.
    Merged,
    /// One wire. An exact repeat counts once.
    Pairwise,
}

#[doc(hidden)]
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

/// A connection from one pin to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Wire {
    pub from: PinId,
    pub to: PinId,
}

/// Lists of two or more pins that are joined. Where a net has a source, that comes first.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Nets(Lists<PinId>);

impl Nets {
    /// Groups wires by a rule. No net of the result has a pin twice.
    pub fn of_wires(
        pin_count: usize,
        wires: impl Iterator<Item = Wire> + Clone,
        rule: NetRule,
    ) -> Self {
        match rule {
            NetRule::Source => Self::by_source(pin_count, wires),
            NetRule::Merged => Self::merged(pin_count, wires),
            NetRule::Pairwise => Self::by_source(pin_count, wires).split_into_pairs(),
        }
    }

    pub fn push(&mut self, pins: impl IntoIterator<Item = PinId>) {
        self.0.push(pins);
    }

    /// Each net as a star: a wire from its first pin to each of the others.
    pub fn wires(&self) -> impl Iterator<Item = Wire> + Clone {
        self.iter().flat_map(|net| net[1..].iter().map(|&to| Wire { from: net[0], to }))
    }

    pub fn wire_count(&self) -> usize {
        self.0.items().len() - self.len()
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
        let mut nets = Self::default();
        self.wires().for_each(|wire| nets.push([wire.from, wire.to]));
        nets
    }
}

impl Index<NetId> for Nets {
    type Output = [PinId];
    fn index(&self, net: NetId) -> &[PinId] {
        &self.0[net.index()]
    }
}
