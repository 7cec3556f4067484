//! Text as editors save it.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// By its byte-order mark, or by the zeros beside most of its characters.
pub(crate) fn utf16_of(bytes: &[u8]) -> Option<&'static Encoding> {
    if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        return (encoding != UTF_8).then_some(encoding);
    }
    let is_ascii_at = |low: usize| {
        let is_ascii = |unit: &&[u8]| unit[1 - low] == 0 && (1..0x7f).contains(&unit[low]);
        let units = || bytes.chunks_exact(2);
        bytes.len() >= 8
            && units().next().is_some_and(|first| is_ascii(&first))
            && 4 * units().filter(is_ascii).count() > bytes.len()
    };
    (0..2).find(|&low| is_ascii_at(low)).map(|low| [UTF_16LE, UTF_16BE][low])
}

/// UTF-16 or UTF-8 if it can be, and else the Windows superset of Latin-1.
pub(crate) fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let unmarked = if str::from_utf8(bytes).is_ok() { UTF_8 } else { WINDOWS_1252 };
    utf16_of(bytes).unwrap_or(unmarked).decode(bytes).0
}

/// The bytes that an editor took for Latin-1 or Windows text and saved as `text`, if it lost none.
pub(crate) fn undo_recoding(text: &str) -> Option<Vec<u8>> {
    let byte_of = |character: char| {
        u8::try_from(character).ok().or_else(|| {
            match WINDOWS_1252.encode(character.encode_utf8(&mut [0; 4])) {
                (byte, _, false) => byte.first().copied(),
                _ => None,
            }
        })
    };
    text.chars().map(byte_of).collect()
}
