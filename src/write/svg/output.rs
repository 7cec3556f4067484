//! Formats stretches of the file on any thread, and writes them in order.

use std::io::{self, Write};
use std::ops::Range;

use super::markup::Markup;
use crate::threads;

const BUFFER_BYTES: usize = 64 << 10;

/// libxml2 refuses a file once it holds 10 MB of it, and lets go of what it has read only when a
/// read of 4,000 bytes ends between two tags. A stretch of blanks makes sure that one does.
const BLANKS: usize = 4500;
const BYTES_BETWEEN_BLANKS: usize = 1 << 20;

pub(super) struct Output<W: Write> {
    out: io::BufWriter<W>,
    since_blanks: usize,
}

impl<W: Write> Output<W> {
    pub fn new(out: W) -> Self {
        Self { out: io::BufWriter::with_capacity(BUFFER_BYTES, out), since_blanks: 0 }
    }

    /// Every line of `lines` ends with a tag.
    pub fn put(&mut self, mut lines: &[u8]) -> io::Result<()> {
        loop {
            let room = BYTES_BETWEEN_BLANKS.saturating_sub(self.since_blanks);
            let Some(end) = lines.get(room..).and_then(|rest| memchr::memchr(b'\n', rest)) else {
                self.since_blanks += lines.len();
                return self.out.write_all(lines);
            };
            let (now, later) = lines.split_at(room + end);
            self.out.write_all(now)?;
            self.out.write_all(&[b' '; BLANKS])?;
            (lines, self.since_blanks) = (later, 0);
        }
    }

    pub fn put_each(
        &mut self,
        batches: &[(Range<usize>, usize)],
        make: impl Fn(Range<usize>, usize) -> Markup + Sync,
    ) -> io::Result<()> {
        let make = |(range, weight): &(Range<usize>, usize)| make(range.clone(), *weight);
        threads::map_in_order(batches, make, |markup| self.put(&markup.0))
    }

    pub fn finish(mut self) -> io::Result<()> {
        self.out.flush()
    }
}
