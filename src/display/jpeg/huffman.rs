//! The Huffman codes of a JPEG file, and the bits that they are read from (ITU-T T.81, annex C).

/// The body of a DHT segment with the four tables of annex K.3, which some files leave out.
pub(super) static TYPICAL_TABLES: [u8; 416] = *b"\
    \x00\x00\x01\x05\x01\x01\x01\x01\x01\x01\x00\x00\x00\x00\x00\x00\x00\x00\x01\x02\x03\x04\x05\
    \x06\x07\x08\x09\x0a\x0b\x10\x00\x02\x01\x03\x03\x02\x04\x03\x05\x05\x04\x04\x00\x00\x01\x7d\
    \x01\x02\x03\x00\x04\x11\x05\x12\x21\x31\x41\x06\x13\x51\x61\x07\x22\x71\x14\x32\x81\x91\xa1\
    \x08\x23\x42\xb1\xc1\x15\x52\xd1\xf0\x24\x33\x62\x72\x82\x09\x0a\x16\x17\x18\x19\x1a\x25\x26\
    \x27\x28\x29\x2a\x34\x35\x36\x37\x38\x39\x3a\x43\x44\x45\x46\x47\x48\x49\x4a\x53\x54\x55\x56\
    \x57\x58\x59\x5a\x63\x64\x65\x66\x67\x68\x69\x6a\x73\x74\x75\x76\x77\x78\x79\x7a\x83\x84\x85\
    \x86\x87\x88\x89\x8a\x92\x93\x94\x95\x96\x97\x98\x99\x9a\xa2\xa3\xa4\xa5\xa6\xa7\xa8\xa9\xaa\
    \xb2\xb3\xb4\xb5\xb6\xb7\xb8\xb9\xba\xc2\xc3\xc4\xc5\xc6\xc7\xc8\xc9\xca\xd2\xd3\xd4\xd5\xd6\
    \xd7\xd8\xd9\xda\xe1\xe2\xe3\xe4\xe5\xe6\xe7\xe8\xe9\xea\xf1\xf2\xf3\xf4\xf5\xf6\xf7\xf8\xf9\
    \xfa\x01\x00\x03\x01\x01\x01\x01\x01\x01\x01\x01\x01\x00\x00\x00\x00\x00\x00\x01\x02\x03\x04\
    \x05\x06\x07\x08\x09\x0a\x0b\x11\x00\x02\x01\x02\x04\x04\x03\x04\x07\x05\x04\x04\x00\x01\x02\
    \x77\x00\x01\x02\x03\x11\x04\x05\x21\x31\x06\x12\x41\x51\x07\x61\x71\x13\x22\x32\x81\x08\x14\
    \x42\x91\xa1\xb1\xc1\x09\x23\x33\x52\xf0\x15\x62\x72\xd1\x0a\x16\x24\x34\xe1\x25\xf1\x17\x18\
    \x19\x1a\x26\x27\x28\x29\x2a\x35\x36\x37\x38\x39\x3a\x43\x44\x45\x46\x47\x48\x49\x4a\x53\x54\
    \x55\x56\x57\x58\x59\x5a\x63\x64\x65\x66\x67\x68\x69\x6a\x73\x74\x75\x76\x77\x78\x79\x7a\x82\
    \x83\x84\x85\x86\x87\x88\x89\x8a\x92\x93\x94\x95\x96\x97\x98\x99\x9a\xa2\xa3\xa4\xa5\xa6\xa7\
    \xa8\xa9\xaa\xb2\xb3\xb4\xb5\xb6\xb7\xb8\xb9\xba\xc2\xc3\xc4\xc5\xc6\xc7\xc8\xc9\xca\xd2\xd3\
    \xd4\xd5\xd6\xd7\xd8\xd9\xda\xe2\xe3\xe4\xe5\xe6\xe7\xe8\xe9\xea\xf2\xf3\xf4\xf5\xf6\xf7\xf8\
    \xf9\xfa";

/// Codes of up to this many bits are looked up at once.
const QUICK_BITS: usize = 9;

pub(super) struct Table {
    /// By the next bits: the length of the code that they begin with, or 0, and its value.
    quick: [(u8, u8); 1 << QUICK_BITS],
    /// For each length from 1 on: the first code that is too high, and how many values have come by then.
    ends: [(usize, usize); 16],
    values: Vec<u8>,
}

impl Table {
    /// Reads the table that `rest` begins with: the number of codes of each length, and their values.
    pub fn read(rest: &mut &[u8]) -> Option<Self> {
        let counts = rest.split_off(..16)?;
        let values = rest.split_off(..counts.iter().map(|&count| usize::from(count)).sum())?;
        let mut table =
            Self { quick: [(0, 0); 1 << QUICK_BITS], ends: [(0, 0); 16], values: values.to_vec() };
        let (mut code, mut index) = (0, 0);
        for (length, &count) in (1..).zip(counts) {
            for _ in 0..count {
                if let Some(spare) = QUICK_BITS.checked_sub(length) {
                    let slots = table.quick.get_mut(code << spare..(code + 1) << spare)?;
                    slots.fill((length as u8, values[index]));
                }
                (code, index) = (code + 1, index + 1);
            }
            table.ends[length - 1] = (code, index);
            code *= 2;
        }
        Some(table)
    }
}

/// The data between two markers. Each method gives `None` where that has run out or has no such code.
pub(super) struct Bits {
    bytes: Vec<u8>,
    position: usize,
}

impl Bits {
    pub fn new(mut stuffed: &[u8]) -> Self {
        let mut bytes = Vec::with_capacity(stuffed.len());
        while let Some(at) = memchr::memchr(0xff, stuffed) {
            let is_data = stuffed.get(at + 1) == Some(&0);
            bytes.extend_from_slice(&stuffed[..at + usize::from(is_data)]);
            stuffed = &stuffed[at + 1 + usize::from(is_data)..];
        }
        bytes.extend_from_slice(stuffed);
        Self { bytes, position: 0 }
    }

    /// The next 16 bits, with zeros beyond the end.
    #[inline]
    fn peek(&self) -> usize {
        let rest = &self.bytes[self.position / 8..];
        let padded = || std::array::from_fn(|index| rest.get(index).copied().unwrap_or(0));
        let word = u32::from_be_bytes(rest.first_chunk().copied().unwrap_or_else(padded));
        (word << (self.position % 8) >> 16) as usize
    }

    #[inline]
    pub fn skip(&mut self, count: usize) -> Option<()> {
        (self.position + count <= 8 * self.bytes.len()).then(|| self.position += count)
    }

    /// A number of up to 16 bits.
    pub fn number(&mut self, count: usize) -> Option<usize> {
        let number = self.peek() >> (16 - count);
        self.skip(count).map(|()| number)
    }

    #[inline]
    pub fn value(&mut self, table: &Table) -> Option<u8> {
        let bits = self.peek();
        if let (length @ 1.., value) = table.quick[bits >> (16 - QUICK_BITS)] {
            return self.skip(length.into()).map(|()| value);
        }
        let code = |length: usize| bits >> (16 - length);
        let length =
            (QUICK_BITS + 1..=16).find(|&length| code(length) < table.ends[length - 1].0)?;
        let (end, count) = table.ends[length - 1];
        self.skip(length)?;
        table.values.get(count.checked_sub(end - code(length))?).copied()
    }

    /// The whole bytes that have not been read.
    pub fn rest(&self) -> &[u8] {
        &self.bytes[self.position.div_ceil(8)..]
    }
}
