//! The display list as stable text. `docs/dump.md` defines the format.

mod from_page;
mod label;
mod parse;
mod pixels;
mod record;
mod scan;
mod words;
mod write;

use std::io::{self, Write};

use crate::display::Page;
pub(crate) use label::Label;
pub(crate) use parse::Parser;
pub(crate) use pixels::{PixelSource, Pixels};
pub(crate) use record::{
    Body, Entry, Ink, Look, MICRONS_PER_MM, MICRONS_PER_UNIT, Paper, Picture, Record, Stencil,
};
pub(crate) use scan::{RowHasher, padded};
pub(crate) use write::{Mm, Quoted};
use write::{blend_name, cap_name};

const MAGIC: &str = "replot dump ";
const VERSION: &str = "1";

/// Whether a file is a dump, of any version and however it was saved. Its first 64 bytes are enough.
pub fn is_dump(bytes: &[u8]) -> bool {
    crate::encoding::decode(&bytes[..bytes.len().min(2 + 2 * MAGIC.len())]).starts_with(MAGIC)
}

/// How to write a dump.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct DumpOptions {
    /// Adds the byte offset of the command behind each item. Such a dump changes with the spelling
    /// of its input.
    pub offsets: bool,
}

/// Writes pages as a dump. It is whole only after [`finish`](Self::finish).
#[derive(Debug)]
pub struct DumpWriter<W: Write> {
    out: W,
    text: DumpText,
}

impl<W: Write> DumpWriter<W> {
    /// Begins a dump. `out` gets one write for each page, so it needs no buffer.
    pub fn new(out: W, options: DumpOptions) -> Self {
        Self { out, text: DumpText::new(options) }
    }

    /// Adds a page after those so far. Its paper and layout leave no trace, unless the input set them.
    ///
    /// # Errors
    /// Those of `out`.
    pub fn add_page(&mut self, page: &Page) -> io::Result<()> {
        self.text.add(page);
        self.out.write_all(self.text.take().as_bytes())
    }

    /// Writes the last line, flushes `out` and returns it.
    ///
    /// # Errors
    /// Those of `out`.
    pub fn finish(mut self) -> io::Result<W> {
        self.out.write_all(self.text.finish().as_bytes())?;
        self.out.flush()?;
        Ok(self.out)
    }
}

#[derive(Debug)]
pub(crate) struct DumpText {
    pending: String,
    pages: usize,
    options: DumpOptions,
}

impl DumpText {
    pub fn new(options: DumpOptions) -> Self {
        Self { pending: format!("{MAGIC}{VERSION}\n"), pages: 0, options }
    }

    pub fn add(&mut self, page: &Page) {
        self.add_as(page, self.pages + 1);
    }

    pub fn add_as(&mut self, page: &Page, number: usize) {
        self.pages = number;
        write::page(&mut self.pending, &Record::of(page), self.pages, self.options.offsets)
            .expect("a string takes any text");
    }

    /// Hands over the text so far.
    pub fn take(&mut self) -> String {
        std::mem::take(&mut self.pending)
    }

    pub fn finish(&mut self) -> String {
        self.take() + "end\n"
    }
}
