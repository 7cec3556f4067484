//! Tells replot's own outputs from other files, and what a PDF was made from.

use memchr::memmem;
use twox_hash::XxHash3_128;

use super::{ConvertOptions, Converter};
use crate::write::{pdf, svg};

/// A digest of all that decides the bytes of an output, except the input.
pub(super) fn options_digest(options: &ConvertOptions) -> u64 {
    let mut deciding = ConvertOptions { strict: false, raise_limits: None, ..options.clone() };
    // A font of many megabytes is quicker to hash than to print.
    for file in deciding.preload.iter_mut().chain(&mut deciding.fonts) {
        *file = XxHash3_128::oneshot(file).to_le_bytes().into();
    }
    XxHash3_128::oneshot(format!("{} {deciding:?}", env!("CARGO_PKG_VERSION")).as_bytes()) as u64
}

impl Converter {
    /// A digest of all that decides the bytes of an output.
    pub(super) fn stamp(&self, name: &str, bytes: &[u8]) -> u128 {
        let seed = XxHash3_128::oneshot_with_seed(self.options_digest, name.as_bytes());
        XxHash3_128::oneshot_with_seed(seed as u64, bytes)
    }
}

/// Whether replot wrote this file, in any format. One that is empty or cut off counts too, but not
/// one that another program has saved since.
pub fn is_own_output(file: &[u8]) -> bool {
    // A power cut can leave zeros in place of the last blocks.
    let file = &file[..file.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1)];
    let begins = |start: &[u8]| file.starts_with(start) || start.starts_with(file);
    let head = &file[..file.len().min(8192)];
    let head_has = |sign: &str| memmem::find(head, sign.as_bytes()).is_some();
    if begins(pdf::HEADER) {
        // The first release named itself only at the end.
        let is_signed = begins(&[pdf::HEADER, pdf::SIGNATURE.as_bytes()].concat())
            || memmem::rfind(file, b"/Producer(replot ").is_some();
        return is_signed && !pdf::has_update(file);
    }
    let is_first_releases_svg = file.starts_with(b"<svg height=\"")
        && head_has("mm\" xmlns=\"http://www.w3.org/2000/svg\">\n")
        && head_has("stroke-linecap=\"round\" stroke-linejoin=\"round\" transform=\"matrix(");
    begins(svg::SIGNATURE.as_bytes())
        || is_first_releases_svg
        || begins(b"999\nmade by replot\n")
        || begins(b"ply\nformat binary_little_endian 1.0\ncomment made by replot")
        || (begins(b"\x89PNG\r\n\x1a\n")
            && (head_has("tEXtSoftware\0replot") || file.len() < SHORTEST_PNG))
}

/// A PNG file of replot's names it within this many bytes.
const SHORTEST_PNG: usize = 77;
