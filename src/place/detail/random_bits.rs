//! Many small random choices from one 64-bit draw.

use crate::random::Random;

pub struct RandomBits(u64);

impl RandomBits {
    #[inline]
    pub fn draw(random: &mut Random) -> Self {
        Self(random.bits())
    }

    /// The next `count` bits. A draw has 64 in all.
    #[inline]
    pub fn take(&mut self, count: u32) -> u32 {
        let bits = self.0 & ((1 << count) - 1);
        self.0 >>= count;
        bits as u32
    }

    #[inline]
    pub fn flip(&mut self) -> bool {
        self.take(1) == 1
    }

    /// In `0..count`, from 16 bits.
    #[inline]
    pub fn below(&mut self, count: usize) -> usize {
        ((u64::from(self.take(16)) * count as u64) >> 16) as usize
    }

    /// In `-range..=range` but never zero, from 13 bits.
    #[inline]
    pub fn offset(&mut self, range: i32) -> i32 {
        let distance = ((i64::from(self.take(12)) * i64::from(range)) >> 12) as i32 + 1;
        distance * (2 * self.take(1) as i32 - 1)
    }

    /// Exponentially distributed with a mean of 1, from 20 bits: the Metropolis rule accepts a rise
    /// in cost of up to this times the temperature.
    #[inline]
    pub fn exponential(&mut self) -> f32 {
        const BITS: u32 = 20;
        const MANTISSA_BITS: u32 = f32::MANTISSA_DIGITS - 1;
        /// Bends the straight line between two powers of two to within 0.008 of the logarithm.
        const BEND: f32 = 0.3466;
        let float = ((self.take(BITS) + 1) as f32).to_bits();
        let exponent = (float >> MANTISSA_BITS) as i32 - (f32::MAX_EXP - 1);
        let fraction = (float & ((1 << MANTISSA_BITS) - 1)) as f32 / (1 << MANTISSA_BITS) as f32;
        let log2 = exponent as f32 + fraction + BEND * fraction * (1.0 - fraction);
        (BITS as f32 - log2) * std::f32::consts::LN_2
    }
}
