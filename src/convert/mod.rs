//! The one way from an input's bytes to outputs and a report.

#[cfg(feature = "bindings")]
pub mod call;
mod dump;
mod info;
mod merge;
mod meter;
mod options;
mod outputs;
mod provenance;
mod report;

use std::io::{self, Write};

use crate::{Error, Job, Page, Pages, PdfSource, ReadOptions, Warning, WarningKind, threads};
pub use dump::dump;
pub use info::{Info, PenInfo, info};
pub use merge::Merger;
pub use meter::{Meter, Metered};
pub use options::{ConvertOptions, Format, Split};
use outputs::Outputs;
pub use outputs::{Destination, Part};
pub use provenance::is_own_output;
pub use report::{ConvertError, PageSize, RecognizedText, Report};

/// An input this large is hashed on a thread of its own.
const WORTH_A_THREAD: usize = 1 << 20;

/// The outputs of an input, and its report.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Conversion {
    /// Each file with the part of the input that it holds, in order. There is at least one.
    pub outputs: Vec<(Part, Vec<u8>)>,
    /// It has no error.
    pub report: Report,
}

/// Converts an input in memory, to the same bytes as the command does. A PDF records the `name` as
/// that of its source. [`Converter`] serves many inputs, and outputs that need not fit in memory.
///
/// ```
/// let mut options = replot::ConvertOptions::default();
/// options.format = replot::Format::Svg;
/// let conversion = replot::convert("box.plt", b"IN;SP1;PU0,0;EA4000,2000;", &options)?;
/// assert!(conversion.outputs[0].1.starts_with(b"<svg"));
/// assert_eq!((conversion.report.pages, conversion.report.warnings.len()), (1, 0));
/// # Ok::<(), replot::ConvertError>(())
/// ```
///
/// # Errors
/// If the options do not suit each other, or the input is foreign, draws nothing or passes a limit.
pub fn convert(
    name: &str,
    bytes: &[u8],
    options: &ConvertOptions,
) -> Result<Conversion, ConvertError> {
    let mut outputs = Vec::new();
    let report = match Converter::new(options) {
        Ok(converter) => converter.convert(name, bytes, &mut outputs),
        Err(error) => Report { error: Some(error.to_string()), ..Report::default() },
    };
    match report.error {
        None => Ok(Conversion { outputs, report }),
        Some(_) => Err(ConvertError { report: Box::new(report) }),
    }
}

/// Converts any number of inputs with the same options, from any number of threads.
#[derive(Debug)]
pub struct Converter {
    options: ConvertOptions,
    read: ReadOptions,
    options_digest: u64,
    needs_sha256: bool,
}

impl Converter {
    /// Checks the options, and prepares what all inputs share.
    ///
    /// # Errors
    /// If an option is out of its range, or does not suit another.
    pub fn new(options: &ConvertOptions) -> Result<Self, Error> {
        Ok(Self {
            read: options.read_options()?,
            options_digest: provenance::options_digest(options),
            options: options.clone(),
            needs_sha256: true,
        })
    }

    /// Saves the time for [`Report::sha256`], except for a PDF, which records it.
    pub fn without_sha256(self) -> Self {
        Self { needs_sha256: self.options.format == Format::Pdf, ..self }
    }

    /// Converts one input, and hands each output to the destination as soon as it is whole. If the
    /// report has an error, they are to be discarded.
    pub fn convert(&self, name: &str, bytes: &[u8], destination: &mut impl Destination) -> Report {
        self.with_source(name, bytes, |source| {
            let mut outputs = Outputs::new(self, name, bytes, source, destination);
            self.read(bytes, &mut outputs)
        })
    }

    /// Begins one PDF for many inputs.
    ///
    /// # Errors
    /// If the options ask for another format, or for a split.
    pub fn merge<W: Write>(&self, out: W) -> Result<Merger<'_, W>, Error> {
        if self.options.format != Format::Pdf || self.options.split.is_some() {
            return Err(Error::Invalid {
                reason: "`merge` makes one PDF, so it takes no other `format` and no `split`"
                    .into(),
            });
        }
        Ok(Merger::new(self, out))
    }

    /// Whether `output` is, whole and unchanged, the one PDF that [`convert`](Self::convert) makes of
    /// this input. It is much faster than converting again, but knows no other format and no split.
    pub fn has_made(&self, name: &str, bytes: &[u8], output: &[u8]) -> bool {
        self.options.split.is_none()
            && crate::write::pdf::stamp_of(output) == Some(self.stamp(name, bytes))
    }

    /// Hashes the input while `work` converts it.
    fn with_source(
        &self,
        name: &str,
        bytes: &[u8],
        work: impl FnOnce(&dyn Fn() -> Option<PdfSource>) -> Report,
    ) -> Report {
        let describe =
            if self.options.attach_source { PdfSource::attached } else { PdfSource::new };
        let source = std::sync::LazyLock::new(|| self.needs_sha256.then(|| describe(name, bytes)));
        let hash = (self.needs_sha256 && bytes.len() > WORTH_A_THREAD).then_some(|| _ = &*source);
        let report = threads::alongside(hash, || work(&|| (*source).clone()));
        Report { sha256: source.as_ref().map(|source| source.sha256().into()), ..report }
    }

    fn read(&self, bytes: &[u8], sink: &mut impl Sink) -> Report {
        let mut report = Report::default();
        let outcome =
            Job::with_options(bytes, &self.read).map_err(io::Error::other).and_then(|mut job| {
                let outcome = self.read_pages(&mut job, sink, &mut report);
                report.warnings.splice(0..0, job.warnings().iter().cloned());
                (report.language, report.pages) = (job.language(), report.sizes.len());
                outcome?;
                match report.warnings.len() {
                    count if count > 0 && self.options.strict => Err(io::Error::other(format!(
                        "nothing is written: `strict`, and {}",
                        counted(count, "warning")
                    ))),
                    _ => sink.finish(&job),
                }
            });
        report.error = outcome.err().map(|error| error.to_string());
        if report.language.is_none() {
            // Nothing was drawn, and the error says why.
            report.warnings.retain(|warning| warning.kind != WarningKind::InkLost);
        }
        report
    }

    fn read_pages(
        &self,
        job: &mut Job<'_>,
        sink: &mut impl Sink,
        report: &mut Report,
    ) -> io::Result<()> {
        let wanted = self.options.pages.as_ref();
        let (mut seen, mut chosen, mut has_ink) = (0, 0, false);
        // Only a page with ink shows that the input draws at all.
        while seen < wanted.map_or(usize::MAX, Pages::last) || job.language().is_none() {
            let Some(page) = job.next().transpose().map_err(io::Error::other)? else { break };
            seen += 1;
            if wanted.is_some_and(|pages| !pages.contains(seen)) {
                continue;
            }
            let is_blank = page.is_blank();
            (chosen, has_ink) = (chosen + 1, has_ink || !is_blank);
            if !(is_blank && self.options.skip_blank) {
                report.sizes.push(PageSize::of(&page));
                report.recognized.add(&page, seen);
                let losses = sink.add_page(page, seen, job)?;
                losses.into_iter().for_each(|loss| note(&mut report.warnings, loss));
            }
        }
        if let Some(missing) = wanted.and_then(|pages| pages.beyond(seen)) {
            let reason = format!("there is no page {missing}: it has {}", counted(seen, "page"));
            if chosen == 0 || self.options.strict {
                return Err(io::Error::other(reason));
            }
            report.warnings.push(Warning::new(WarningKind::Ambiguous, 0, "", &reason));
        }
        if report.sizes.is_empty() {
            return Err(io::Error::other(
                "nothing is written: `skip_blank`, and every page is blank",
            ));
        } else if !has_ink {
            report.warnings.push(Warning::new(WarningKind::InkLost, 0, "", self.why_blank()));
        }
        Ok(())
    }

    fn why_blank(&self) -> &'static str {
        match &self.options {
            ConvertOptions { area: Some(_), .. } => {
                "the result has no ink; `area` may miss the drawing"
            }
            ConvertOptions { pens: Some(_), .. } => {
                "the result has no ink; `pens` may hide every pen"
            }
            ConvertOptions { pages: Some(_), .. } => {
                "the result has no ink; the chosen pages are blank"
            }
            _ => "the result has no ink; all that the input draws is white",
        }
    }
}

/// Takes the pages of one input.
trait Sink {
    /// `number` is the page's in the input. Returns what the format cannot hold of it.
    fn add_page(&mut self, page: Page, number: usize, job: &Job<'_>) -> io::Result<Vec<Warning>>;

    /// It is called only if the input did not fail.
    fn finish(&mut self, job: &Job<'_>) -> io::Result<()>;
}

fn note(warnings: &mut Vec<Warning>, loss: Warning) {
    match warnings.iter_mut().find(|known| known.message == loss.message) {
        Some(known) => known.count += loss.count,
        None => warnings.push(loss),
    }
}

/// As in "1 page" and "2 pages".
fn counted(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
