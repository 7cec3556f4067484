//! The symbol sets of Chinese, Japanese and Korean, whose codes are those of a national standard.

use encoding_rs::{BIG5, EUC_JP, EUC_KR, Encoding, GBK, SHIFT_JIS};

use super::SymbolSet;

#[derive(Clone, Copy, Debug)]
pub(crate) struct TwoByteSet {
    pub encoding: &'static Encoding,
    /// The value of `ESC&t#P` that tells which bytes begin a pair.
    pub parsing_method: i32,
}

impl TwoByteSet {
    pub fn of(set: SymbolSet) -> Option<Self> {
        let SymbolSet::Pcl(id) = set else { return None };
        let (encoding, parsing_method) = match (id / 32, b'@' + (id % 32) as u8) {
            (19, b'K') => (SHIFT_JIS, 31),
            (17, b'K') => (EUC_JP, 21),
            (18 | 20, b'C') => (GBK, 38),
            (18, b'T') => (BIG5, 38),
            (18 | 19 | 21 | 22, b'H') => (EUC_KR, 38),
            _ => return None,
        };
        Some(Self { encoding, parsing_method })
    }

    pub fn character(self, code: u16) -> Option<char> {
        Self::decode(self.encoding, code)
    }

    /// The character that a code of one or two bytes stands for in an encoding.
    pub fn decode(encoding: &'static Encoding, code: u16) -> Option<char> {
        // A pair of 7-bit bytes is the standard's row and cell, which EUC writes with high bits.
        let bytes =
            if (0x2121..0x8000).contains(&code) { code | 0x8080 } else { code }.to_be_bytes();
        let bytes = &bytes[usize::from(code < 0x100)..];
        let text = encoding.decode_without_bom_handling_and_without_replacement(bytes)?;
        text.parse().ok().filter(|character: &char| !character.is_control())
    }
}
