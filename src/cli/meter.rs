//! The limit on how much one input may write.

use std::cell::Cell;
use std::fs;
use std::io::{self, Write};
use std::path::Path;

use super::staged::Staged;

/// What any input may be turned into, in bytes.
const BASE_BYTES: f64 = 80e6;

/// Counts the bytes of all the outputs of one input.
pub struct Meter {
    pub allowed: u64,
    written: Cell<u64>,
}

impl Meter {
    /// `earned` is what the input's size adds to the limit.
    pub fn new(earned: f64, limit_factor: f64) -> Self {
        Self { allowed: ((BASE_BYTES + earned) * limit_factor) as u64, written: Cell::new(0) }
    }

    pub fn create(&self, path: &Path) -> io::Result<Metered<'_>> {
        let file = Staged::create(path).or_else(|error| match path.parent() {
            Some(folder) if error.kind() == io::ErrorKind::NotFound => {
                fs::create_dir_all(folder).and_then(|()| Staged::create(path))
            }
            _ => Err(error),
        })?;
        Ok(Metered { file, meter: self })
    }
}

pub struct Metered<'m> {
    pub file: Staged,
    meter: &'m Meter,
}

impl Write for Metered<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let Meter { allowed, written } = self.meter;
        if written.get() + bytes.len() as u64 > *allowed {
            return Err(io::Error::other(format!(
                "past the limit of {allowed} bytes of output; --raise-limits allows more"
            )));
        }
        self.file.write(bytes).inspect(|&length| written.set(written.get() + length as u64))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}
