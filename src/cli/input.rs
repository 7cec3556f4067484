//! Reading a file, or standard input, whole.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// Keeps an endless stream from taking all memory.
const MAX_BYTES: f64 = 1e9;

/// Whether the path is `-`, which stands for standard input or output.
pub fn is_standard(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub fn read(path: &Path, limit_factor: f64) -> Result<Vec<u8>, String> {
    let allowed = (MAX_BYTES * limit_factor) as u64;
    let mut bytes = Vec::new();
    let size = match is_standard(path) {
        true => io::stdin()
            .lock()
            .take(allowed.saturating_add(1))
            .read_to_end(&mut bytes)
            .map(|size| size as u64),
        false => File::open(path).and_then(|file| match file.metadata()?.len() {
            size if size > allowed => Ok(size),
            size => {
                bytes.try_reserve_exact(size as usize + 1)?;
                Ok(file.take(allowed.saturating_add(1)).read_to_end(&mut bytes)? as u64)
            }
        }),
    };
    match size {
        Ok(size) if size > allowed => {
            Err(format!("past the limit of {allowed} bytes of input; --raise-limits allows more"))
        }
        Ok(_) => Ok(bytes),
        Err(error) => Err(format!("cannot read it: {error}")),
    }
}
