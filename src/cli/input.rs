//! Reading a file, or standard input, whole.

use std::fs::File;
use std::io::{self, Read};
use std::ops::Deref;
use std::path::Path;

/// Keeps an endless stream from taking all memory.
const MAX_BYTES: f64 = 1e9;

pub enum Bytes {
    Heap(Vec<u8>),
    #[cfg(target_os = "linux")]
    HugePages(memmap2::MmapMut),
}

impl Deref for Bytes {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        match self {
            Self::Heap(bytes) => bytes,
            #[cfg(target_os = "linux")]
            Self::HugePages(bytes) => bytes,
        }
    }
}

/// Whether the path is `-`, which stands for standard input or output.
pub fn is_standard(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub fn read(path: &Path, limit_factor: f64) -> Result<Bytes, String> {
    within_limit(limit_factor, |allowed| match is_standard(path) {
        true => read_stream(io::stdin().lock(), 0, allowed),
        false => File::open(path).and_then(|file| match file.metadata()?.len() {
            size if size > allowed => Ok(None),
            #[cfg(target_os = "linux")]
            size @ 2_000_000.. => read_into_huge_pages(file, size).map(Some),
            size => read_stream(file, size, allowed),
        }),
    })
}

/// `read` is given the most bytes that an input may have, and returns `None` if it has more.
pub fn within_limit(
    limit_factor: f64,
    read: impl FnOnce(u64) -> io::Result<Option<Bytes>>,
) -> Result<Bytes, String> {
    let allowed = (MAX_BYTES * limit_factor) as u64;
    let bytes = read(allowed).map_err(|error| format!("cannot read it: {error}"))?;
    bytes.inspect(|bytes| keep_freed_memory_for(bytes)).ok_or_else(|| {
        format!("past the limit of {allowed} bytes of input; --raise-limits allows more")
    })
}

/// glibc gives each large block back to the system, until it has once seen a larger one freed. A
/// raster job is a tenth faster when each page can use the memory of the one before. A large plot is
/// a third slower, as its growing lists are then copied. Its middle has no escape character.
fn keep_freed_memory_for(input: &[u8]) {
    const ESCAPE: u8 = 0x1b;
    const SAMPLE_BYTES: usize = 64 << 10;
    static KEPT: std::sync::Once = std::sync::Once::new();
    let middle = &input[input.len() / 2..];
    if cfg!(target_env = "gnu") && middle[..middle.len().min(SAMPLE_BYTES)].contains(&ESCAPE) {
        KEPT.call_once(|| drop(std::hint::black_box(Vec::<u8>::with_capacity(16 << 20))));
    }
}

/// `None` if there is more than is allowed.
pub fn read_stream(stream: impl Read, likely_size: u64, allowed: u64) -> io::Result<Option<Bytes>> {
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(likely_size as usize + 1)?;
    let size = stream.take(allowed.saturating_add(1)).read_to_end(&mut bytes)?;
    Ok((size as u64 <= allowed).then_some(Bytes::Heap(bytes)))
}

/// Faulting small pages in takes twice as long as the reading itself.
#[cfg(target_os = "linux")]
fn read_into_huge_pages(mut file: File, size: u64) -> io::Result<Bytes> {
    let mut bytes = memmap2::MmapMut::map_anon(size.try_into().map_err(io::Error::other)?)?;
    // Without them it is only slower.
    let _ = bytes.advise(memmap2::Advice::HugePage);
    file.read_exact(&mut bytes)?;
    match file.read(&mut [0])? {
        0 => Ok(Bytes::HugePages(bytes)),
        _ => Err(io::Error::other("it is still being written")),
    }
}
