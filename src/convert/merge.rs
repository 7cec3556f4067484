//! One PDF of many inputs.

use std::io::{self, Write};

use super::{Converter, Format, Meter, Metered, Report, Sink};
use crate::{Job, Page, PdfWriter, Warning};

/// One PDF of many inputs, with a bookmark for each. Glyphs, forms and pictures that they share are
/// stored once. [`Converter::merge`] begins it, and it is whole only after [`finish`](Self::finish).
#[derive(Debug)]
pub struct Merger<'a, W: Write> {
    converter: &'a Converter,
    meter: Meter,
    pdf: PdfWriter<Metered<W>>,
}

impl<'a, W: Write> Merger<'a, W> {
    pub(super) fn new(converter: &'a Converter, out: W) -> Self {
        let meter = Meter::new(0.0, converter.read.limit_factor).for_a_merged_file();
        Self {
            converter,
            pdf: PdfWriter::new(meter.count(out), converter.options.for_pdf()),
            meter,
        }
    }

    /// Adds an input's pages under a bookmark with its name. An input whose report has an error adds
    /// no page, and the others are not harmed.
    pub fn add(&mut self, name: &str, bytes: &[u8]) -> Report {
        self.meter.earn(Format::Pdf.growth() * bytes.len() as f64 + BYTES_FOR_AN_INPUT);
        self.converter.with_source(name, bytes, |source| {
            let report = self.converter.read(bytes, &mut self.pdf);
            match report.error {
                None => self.pdf.keep_section(name, source()),
                Some(_) => self.pdf.drop_section(),
            }
            report
        })
    }

    /// Writes the rest of the file, flushes `out` and returns it.
    ///
    /// # Errors
    /// Those of `out`, and [`io::ErrorKind::InvalidInput`] if no input added a page.
    pub fn finish(self) -> io::Result<W> {
        self.pdf.finish().map(Metered::into_inner)
    }
}

/// What each input adds to the limit on output, however short it is.
const BYTES_FOR_AN_INPUT: f64 = 250e3;

impl<W: Write> Sink for PdfWriter<W> {
    fn add_page(&mut self, page: Page, _: usize, _: &Job<'_>) -> io::Result<Vec<Warning>> {
        PdfWriter::add_page(self, page).map(|()| Vec::new())
    }

    fn finish(&mut self, _: &Job<'_>) -> io::Result<()> {
        Ok(())
    }
}
