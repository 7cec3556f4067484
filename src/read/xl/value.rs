//! The data types, read in place from the stream.

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum ByteOrder {
    HighFirst,
    LowFirst,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum NumberType {
    UByte,
    /// Only embedded data has it.
    SByte,
    UInt16,
    UInt32,
    SInt16,
    SInt32,
    Real32,
}

impl NumberType {
    /// The type in the lowest three bits of a value's tag.
    pub fn from_tag(tag: u8) -> Option<Self> {
        use NumberType::*;
        [UByte, UInt16, UInt32, SInt16, SInt32, Real32].get(usize::from(tag & 7)).copied()
    }

    pub fn size(self) -> usize {
        match self {
            Self::UByte | Self::SByte => 1,
            Self::UInt16 | Self::SInt16 => 2,
            Self::UInt32 | Self::SInt32 | Self::Real32 => 4,
        }
    }
}

/// Numbers of one type: a single one, a pair, a box or an array.
#[derive(Clone, Copy, Debug)]
pub(super) struct Numbers<'a> {
    pub bytes: &'a [u8],
    pub kind: NumberType,
    pub order: ByteOrder,
}

impl<'a> Numbers<'a> {
    pub fn len(&self) -> usize {
        self.bytes.len() / self.kind.size()
    }

    /// Every number is finite, so that no arithmetic on it gives a NaN unnoticed.
    #[inline]
    pub fn get(&self, index: usize) -> Option<f64> {
        let size = self.kind.size();
        let bytes = self.bytes.get(index * size..(index + 1) * size)?.iter();
        let append = |bits: u32, &byte: &u8| bits << 8 | u32::from(byte);
        let bits = match self.order {
            ByteOrder::HighFirst => bytes.fold(0, append),
            ByteOrder::LowFirst => bytes.rfold(0, append),
        };
        Some(match self.kind {
            NumberType::UByte | NumberType::UInt16 | NumberType::UInt32 => bits.into(),
            NumberType::SByte => (bits as i8).into(),
            NumberType::SInt16 => (bits as i16).into(),
            NumberType::SInt32 => (bits as i32).into(),
            NumberType::Real32 => match f32::from_bits(bits) {
                real if real.is_finite() => real.into(),
                _ => f32::MAX.into(),
            },
        })
    }

    pub fn iter(self) -> impl Iterator<Item = f64> + 'a {
        (0..).map_while(move |index| self.get(index))
    }
}
