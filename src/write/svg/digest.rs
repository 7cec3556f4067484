//! The digest of a page, which its ids begin with. It is the same on every machine.

use std::hash::Hasher;

use twox_hash::XxHash3_128;

/// Any odd number whose bits are well mixed would do. This is 2^64 divided by the golden ratio.
const MULTIPLIER: u64 = 0x9e37_79b9_7f4a_7c15;

/// The hashers of the standard library and of rustc-hash depend on the width of `usize`.
#[derive(Default)]
pub(super) struct Digest(u64);

impl Digest {
    /// They are rounded, because the last bits of a sine differ between machines.
    pub fn write_numbers(&mut self, values: &[f64]) {
        // The offset keeps the common fractions away from the edge between two results.
        values.iter().for_each(|value| self.write_i64((value * 1000.0 + 0.137) as i64));
    }
}

impl Hasher for Digest {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u64(byte.into()));
    }

    fn write_u64(&mut self, value: u64) {
        self.0 = (self.0.rotate_left(23) ^ value).wrapping_mul(MULTIPLIER);
    }

    fn write_usize(&mut self, value: usize) {
        self.write_u64(value as u64);
    }

    fn finish(&self) -> u64 {
        XxHash3_128::oneshot(&self.0.to_le_bytes()) as u64
    }
}
