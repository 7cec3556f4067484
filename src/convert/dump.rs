//! From an input's bytes to its dump.

use std::io::{self, Write};

use super::{Converter, Meter, Report, Sink};
use crate::write::dump::DumpText;
use crate::{DumpOptions, Error, Job, Page, Warning};

/// How many bytes of dump each byte of input may add to the limit. Text is longer than PDF.
const BYTES_FOR_A_BYTE: f64 = 100.0;

/// What a plot or a job draws, as text to keep as a golden file.
///
/// ```
/// let dump = replot::dump(b"IN;SP1;PU0,0;PD400,0,400,20;")?;
/// assert_eq!(dump.lines().nth(2), Some("stroke #000000 width 0.35 M 0,0 10,0 10,0.5"));
/// # Ok::<(), replot::Error>(())
/// ```
///
/// # Errors
/// Those of [`Job`].
pub fn dump(input: impl AsRef<[u8]>) -> Result<String, Error> {
    let mut text = DumpText::new(DumpOptions::default());
    for page in Job::new(input.as_ref())? {
        text.add(&page?);
    }
    Ok(text.finish())
}

impl Converter {
    /// Writes the dump of the chosen pages, each under its number in the input. If the report has an
    /// error, what was written is to be discarded.
    pub fn dump(&self, bytes: &[u8], options: DumpOptions, out: impl Write) -> Report {
        let meter = Meter::new(BYTES_FOR_A_BYTE * bytes.len() as f64, self.read.limit_factor);
        self.read(bytes, &mut Dumper { text: DumpText::new(options), out: meter.count(out) })
    }
}

struct Dumper<W> {
    text: DumpText,
    out: W,
}

impl<W: Write> Sink for Dumper<W> {
    fn add_page(&mut self, page: Page, number: usize, _: &Job<'_>) -> io::Result<Vec<Warning>> {
        self.text.add_as(&page, number);
        self.out.write_all(self.text.take().as_bytes()).map(|()| Vec::new())
    }

    fn finish(&mut self, _: &Job<'_>) -> io::Result<()> {
        self.out.write_all(self.text.finish().as_bytes())
    }
}
