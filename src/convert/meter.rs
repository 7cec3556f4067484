//! The limit on how much one input may write.

use std::io::{self, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// What any input may be turned into, in bytes.
const BASE_BYTES: f64 = 80e6;

/// How many times more an input earns for all its files than for one. Each repeats glyphs and forms.
const FOR_ALL_FILES: f64 = 10.0;

/// Counts the bytes of one input's outputs. A few bytes of input can draw a great deal, so a
/// program that takes inputs from strangers bounds what it writes.
#[derive(Debug)]
pub struct Meter {
    pub(super) for_one_file: u64,
    left_for_all_files: Arc<AtomicU64>,
    limit_factor: f64,
}

impl Meter {
    /// Allows 80 MB and `earned` more bytes in one file, and ten times the earnings in all files.
    /// `limit_factor` multiplies both.
    pub fn new(earned: f64, limit_factor: f64) -> Self {
        let [for_one_file, for_all_files] = [earned, earned * FOR_ALL_FILES]
            .map(|earned| ((BASE_BYTES + earned) * limit_factor) as u64);
        Self { for_one_file, left_for_all_files: Arc::new(for_all_files.into()), limit_factor }
    }

    /// Counts what is written to a file, and fails a write that would pass a limit.
    pub fn count<W: Write>(&self, file: W) -> Metered<W> {
        Metered {
            file,
            allowed: self.for_one_file,
            length: 0,
            left_for_all_files: Arc::clone(&self.left_for_all_files),
        }
    }

    /// Raises the limit on all files.
    pub(super) fn earn(&self, bytes: f64) {
        let earned = (bytes * self.limit_factor) as u64;
        let left = &self.left_for_all_files;
        left.store(left.load(Relaxed).saturating_add(earned), Relaxed);
    }

    /// Sets no limit on one file but that on all files.
    pub(super) fn for_a_merged_file(self) -> Self {
        Self { for_one_file: u64::MAX, ..self }
    }
}

/// A file whose bytes a [`Meter`] counts.
#[derive(Debug)]
pub struct Metered<W> {
    file: W,
    allowed: u64,
    length: u64,
    left_for_all_files: Arc<AtomicU64>,
}

impl<W> Metered<W> {
    /// The file itself.
    pub fn into_inner(self) -> W {
        self.file
    }
}

impl<W: Write> Write for Metered<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let past = |limit: &str| {
            io::Error::other(format!("past the limit {limit}; `raise_limits` allows more"))
        };
        if self.length + bytes.len() as u64 > self.allowed {
            return Err(past(&format!("of {} bytes of output", self.allowed)));
        } else if bytes.len() as u64 > self.left_for_all_files.load(Relaxed) {
            return Err(past("on the bytes of output for an input of this size"));
        }
        let taken = self.file.write(bytes)?;
        self.length += taken as u64;
        self.left_for_all_files.fetch_sub(taken as u64, Relaxed);
        Ok(taken)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_file_gets_the_base_and_its_earnings_and_all_get_ten_times_the_earnings() {
        // 80 and 20 bytes, so 100 for one file and 280 for all.
        let meter = Meter::new(20e6, 1.000_001e-6);
        let fits = |length| meter.count(Vec::new()).write_all(&vec![0; length]).is_ok();
        assert_eq!([101, 100, 100, 81, 80].map(fits), [false, true, true, false, true]);
    }
}
