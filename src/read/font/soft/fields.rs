//! Checked reading of the big-endian fields of a download.

use crate::read::font::FontError;

#[derive(Clone, Copy)]
pub(in crate::read::font) struct Fields<'a> {
    data: &'a [u8],
    /// What to call the data when it is cut short.
    what: &'static str,
}

impl<'a> Fields<'a> {
    pub fn new(data: &'a [u8], what: &'static str) -> Self {
        Self { data, what }
    }

    pub fn from(self, offset: usize) -> Result<&'a [u8], FontError> {
        self.data.get(offset..).ok_or(FontError::CutShort(self.what))
    }

    fn bytes<const N: usize>(self, offset: usize) -> Result<[u8; N], FontError> {
        self.from(offset)?.first_chunk().copied().ok_or(FontError::CutShort(self.what))
    }

    pub fn u8(self, offset: usize) -> Result<u8, FontError> {
        self.bytes(offset).map(u8::from_be_bytes)
    }

    pub fn i8(self, offset: usize) -> Result<i8, FontError> {
        self.bytes(offset).map(i8::from_be_bytes)
    }

    pub fn u16(self, offset: usize) -> Result<u16, FontError> {
        self.bytes(offset).map(u16::from_be_bytes)
    }

    pub fn i16(self, offset: usize) -> Result<i16, FontError> {
        self.bytes(offset).map(i16::from_be_bytes)
    }

    pub fn u32(self, offset: usize) -> Result<u32, FontError> {
        self.bytes(offset).map(u32::from_be_bytes)
    }
}
