//! The compression methods that code one row at a time. A row is as long as its data reached, and
//! zero beyond that; it never grows past `limit` bytes.

/// Decodes one row into `row`, which holds the seed row (section 15-16).
pub(crate) fn decode_row(method: i32, data: &[u8], row: &mut Vec<u8>, limit: usize) {
    if matches!(method, 0..=2) {
        row.clear();
    }
    let mut row = Row { bytes: row, at: 0, limit };
    match method {
        0 => row.copy(data),
        1 => data.chunks_exact(2).for_each(|pair| row.repeat(pair[1], usize::from(pair[0]) + 1)),
        2 => pack_bits(data, &mut row),
        3 => drop(delta(data, &mut row)),
        9 => drop(replacement_delta(data, &mut row)),
        _ => {}
    }
}

struct Row<'a> {
    bytes: &'a mut Vec<u8>,
    at: usize,
    limit: usize,
}

impl Row<'_> {
    /// As many of the next `count` bytes as fit.
    #[inline]
    fn next(&mut self, count: usize) -> &mut [u8] {
        let range = self.at.min(self.limit)..(self.at + count).min(self.limit);
        self.at += count;
        if self.bytes.len() < range.end {
            self.bytes.resize(range.end, 0);
        }
        &mut self.bytes[range]
    }

    #[inline]
    fn copy(&mut self, data: &[u8]) {
        self.next(data.len()).iter_mut().zip(data).for_each(|(target, &byte)| *target = byte);
    }

    fn repeat(&mut self, byte: u8, count: usize) {
        self.next(count).fill(byte);
    }
}

/// As many of the next `count` bytes as there are.
fn take<'a>(data: &mut &'a [u8], count: usize) -> &'a [u8] {
    let (taken, rest) = data.split_at(count.min(data.len()));
    *data = rest;
    taken
}

/// A field that is full goes on in the bytes after it, up to the first that is not 255.
fn extended(field: u8, full: u8, data: &mut &[u8]) -> Option<usize> {
    let (mut sum, mut goes_on) = (usize::from(field), field == full);
    while goes_on {
        let byte = *data.split_off_first()?;
        (sum, goes_on) = (sum + usize::from(byte), byte == 255);
    }
    Some(sum)
}

/// Method 2, from TIFF.
fn pack_bits(mut data: &[u8], row: &mut Row<'_>) {
    while let Some(&control) = data.split_off_first() {
        match control {
            0..=127 => row.copy(take(&mut data, usize::from(control) + 1)),
            128 => {}
            _ => take(&mut data, 1)
                .iter()
                .for_each(|&byte| row.repeat(byte, 257 - usize::from(control))),
        }
    }
}

/// Method 3: three bits of count and five of offset.
fn delta(mut data: &[u8], row: &mut Row<'_>) -> Option<()> {
    loop {
        let control = *data.split_off_first()?;
        row.at += extended(control & 31, 31, &mut data)?;
        row.copy(take(&mut data, usize::from(control >> 5) + 1));
    }
}

/// Method 9: like method 3, but the replacement may be a run.
fn replacement_delta(mut data: &[u8], row: &mut Row<'_>) -> Option<()> {
    loop {
        let control = *data.split_off_first()?;
        if control < 0x80 {
            row.at += extended(control >> 3, 15, &mut data)?;
            let count = extended(control & 7, 7, &mut data)? + 1;
            row.copy(take(&mut data, count));
        } else {
            row.at += extended(control >> 5 & 3, 3, &mut data)?;
            let count = extended(control & 31, 31, &mut data)? + 2;
            row.repeat(*data.split_off_first()?, count);
        }
    }
}
