//! Keeps the best few of a stream of candidate moves.

/// A way to go on from a state: give up on `floods` valleys, then put `shape` in the next.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Choice {
    pub parent: u16,
    pub floods: u16,
    pub shape: u32,
}

impl Choice {
    const FLOOD_BITS: u32 = 7;
    const PARENT_BITS: u32 = 14;
    const SHAPE_BITS: u32 = 18;
    const BITS: u32 = Self::FLOOD_BITS + Self::PARENT_BITS + Self::SHAPE_BITS;
    pub const MOST_FLOODS: u16 = (1 << Self::FLOOD_BITS) - 1;
    pub const MOST_PARENTS: usize = 1 << Self::PARENT_BITS;

    fn packed(self) -> u64 {
        let place = u64::from(self.parent) << Self::FLOOD_BITS | u64::from(self.floods);
        place << Self::SHAPE_BITS | u64::from(self.shape)
    }

    fn unpacked(bits: u64) -> Self {
        let field = |shift: u32, width: u32| bits >> shift & ((1 << width) - 1);
        Self {
            parent: field(Self::SHAPE_BITS + Self::FLOOD_BITS, Self::PARENT_BITS) as u16,
            floods: field(Self::SHAPE_BITS, Self::FLOOD_BITS) as u16,
            shape: field(0, Self::SHAPE_BITS) as u32,
        }
    }
}

/// Each entry is a cost's leading bits and then a choice, so all differ and sort as integers.
#[derive(Default)]
pub(super) struct Shortlist {
    entries: Vec<u64>,
    places: usize,
    /// A candidate that costs this much or more cannot make the list.
    pub threshold: f32,
    /// The most that any listed move lowered its state's cost, in this list and in the one before.
    gain: f32,
    pub last_gain: f32,
}

impl Shortlist {
    const SIGN: u32 = 1 << 31;

    pub fn reset(&mut self, places: usize) {
        self.entries.clear();
        self.last_gain = std::mem::take(&mut self.gain);
        (self.places, self.threshold) = (places, f32::INFINITY);
    }

    #[inline]
    pub fn push(&mut self, cost_before: f32, cost: f32, choice: Choice) {
        self.gain = self.gain.max(cost_before - cost);
        let bits = cost.to_bits();
        let ordered = if bits & Self::SIGN == 0 { bits | Self::SIGN } else { !bits };
        self.entries
            .push(u64::from(ordered) >> (Choice::BITS - 32) << Choice::BITS | choice.packed());
        if self.entries.len() >= 2 * self.places {
            self.prune();
        }
    }

    /// The choices that made the list, cheapest first.
    pub fn sorted(&mut self) -> impl Iterator<Item = Choice> {
        if self.entries.len() > self.places {
            self.prune();
        }
        self.entries.sort_unstable();
        self.entries.iter().map(|&entry| Choice::unpacked(entry))
    }

    fn prune(&mut self) {
        let (_, &mut last, _) = self.entries.select_nth_unstable(self.places - 1);
        self.entries.truncate(self.places);
        let ordered = (last >> Choice::BITS << (Choice::BITS - 32)) as u32;
        let bits = if ordered & Self::SIGN == 0 { !ordered } else { ordered ^ Self::SIGN };
        self.threshold = f32::from_bits(bits);
    }
}
