//! The limit on how much one input may write.

use std::cell::Cell;
use std::fs;
use std::io::{self, Write};
use std::path::Path;

use super::staged::Staged;

/// What any input may be turned into, in bytes.
const BASE_BYTES: f64 = 80e6;

/// How many times more an input earns for all its files than for one. Each repeats glyphs and forms.
const FOR_ALL_FILES: f64 = 10.0;

/// Counts the bytes of the outputs of one input.
pub struct Meter {
    pub for_one_file: u64,
    for_all_files: u64,
    written: Cell<u64>,
}

impl Meter {
    /// `earned` is what the input's size adds to the limit on one file.
    pub fn new(earned: f64, limit_factor: f64) -> Self {
        let [for_one_file, for_all_files] = [earned, earned * FOR_ALL_FILES]
            .map(|earned| ((BASE_BYTES + earned) * limit_factor) as u64);
        Self { for_one_file, for_all_files, written: Cell::new(0) }
    }

    pub fn create(&self, path: &Path) -> io::Result<Metered<'_>> {
        let file = Staged::create(path).or_else(|error| match path.parent() {
            Some(folder) if error.kind() == io::ErrorKind::NotFound => {
                fs::create_dir_all(folder).and_then(|()| Staged::create(path))
            }
            _ => Err(error),
        })?;
        Ok(Metered { file, meter: self, length: 0 })
    }
}

pub struct Metered<'m> {
    pub file: Staged,
    meter: &'m Meter,
    length: u64,
}

impl Write for Metered<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let Meter { for_one_file, for_all_files, ref written } = *self.meter;
        for (so_far, allowed) in [(self.length, for_one_file), (written.get(), for_all_files)] {
            if so_far + bytes.len() as u64 > allowed {
                let reason = format!(
                    "past the limit of {allowed} bytes of output; --raise-limits allows more"
                );
                return Err(io::Error::other(reason));
            }
        }
        let taken = self.file.write(bytes)?;
        self.length += taken as u64;
        written.set(written.get() + taken as u64);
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
        let fits = |length| meter.create("-".as_ref()).unwrap().write_all(&vec![0; length]).is_ok();
        assert_eq!([101, 100, 100, 81, 80].map(fits), [false, true, true, false, true]);
    }
}
