//! Compares a plot with a golden file, or writes that file.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use super::{Diff, DiffError, DiffOptions};
use crate::write::dump::DumpText;
use crate::{
    DumpOptions, Error, Job, Page, PdfOptions, PdfWriter, SvgOptions, Warning, is_dump, write_svg,
};

/// A golden file: the dump of what a program is meant to draw.
///
/// ```no_run
/// let mut golden = replot::Golden::new("tests/plate.dump");
/// golden.options.tolerance_mm = 0.1;
/// golden.assert("IN;SP1;PU0,0;EA2000,1200;");
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Golden {
    /// Where the dump is.
    pub path: PathBuf,
    /// Whether a dump that is missing or differs is written, which is otherwise a failure.
    pub update: bool,
    /// How to compare. A failure always gets an overlay.
    pub options: DiffOptions,
}

/// Why a plot does not pass as its golden file.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum GoldenError {
    /// There is no golden file.
    #[error("there is no golden file {}", .0.display())]
    Missing(PathBuf),
    /// They draw differently.
    #[error("the plot differs from {} (- golden, + now)\n{diff}\n{}", path.display(), match overlay {
        Ok(overlay) => format!("overlay: {}", overlay.display()),
        Err(error) => format!("cannot write the overlay: {error}"),
    })]
    #[non_exhaustive]
    Differs {
        /// Of the golden file.
        path: PathBuf,
        /// What differs.
        diff: Box<Diff>,
        /// The path of a picture of it, beside the golden file.
        overlay: io::Result<PathBuf>,
    },
    /// A file cannot be read, written or compared.
    #[error("{0}")]
    Trouble(String),
}

/// Asserts in a test that a plot draws what the golden file at `path` holds. With `REPLOT_UPDATE=1`
/// in the environment, it writes that file instead. [`Golden`] takes options.
///
/// ```no_run
/// replot::assert_golden("tests/plate.dump", "IN;SP1;PU0,0;EA2000,1200;");
/// ```
///
/// # Panics
/// With the report and the path of an overlay if they differ, and if there is no golden file.
#[track_caller]
pub fn assert_golden(path: impl Into<PathBuf>, plot: impl AsRef<[u8]>) {
    Golden::new(path).assert(plot);
}

impl Golden {
    /// One that is updated if the environment has `REPLOT_UPDATE=1`.
    pub fn new(path: impl Into<PathBuf>) -> Self {
        let update = std::env::var_os("REPLOT_UPDATE").is_some_and(|value| value == "1");
        Self { path: path.into(), update, options: DiffOptions::default() }
    }

    /// As [`check`](Self::check), for a test. It prints the plot's warnings.
    ///
    /// # Panics
    /// With the error.
    #[track_caller]
    pub fn assert(&self, plot: impl AsRef<[u8]>) {
        match self.check(plot) {
            Ok(warnings) => {
                warnings.iter().for_each(|warning| eprintln!("replot: warning: {warning}"))
            }
            Err(error @ GoldenError::Trouble(_)) => panic!("{error}"),
            Err(error) => {
                panic!("{error}\nIf the plot is right, run the test with REPLOT_UPDATE=1.")
            }
        }
    }

    /// Compares a plot with the golden file, and returns the plot's warnings. A failure leaves an
    /// overlay under the file's name and `.diff.svg`, or `.diff.pdf` for several pages. Success removes it.
    ///
    /// # Errors
    /// If they differ or the file is missing, unless it is updated. An update replaces only a dump.
    pub fn check(&self, plot: impl AsRef<[u8]>) -> Result<Vec<Warning>, GoldenError> {
        let plot = plot.as_ref();
        let golden = match fs::read(&self.path) {
            Ok(golden) => golden,
            Err(error) if error.kind() != ErrorKind::NotFound => return Err(self.trouble(&error)),
            Err(_) if self.update => return self.write(plot),
            Err(_) => return Err(GoldenError::Missing(self.path.clone())),
        };
        self.remove_overlays();
        let may_update = self.update && (golden.is_empty() || is_dump(&golden));
        match super::diff(
            &golden,
            plot,
            &DiffOptions { overlay: !may_update, ..self.options.clone() },
        ) {
            // Movement within the tolerance makes no change to review.
            Ok(Diff { count: 0, warnings: [_, warnings], .. }) => Ok(warnings),
            _ if may_update => self.write(plot),
            Ok(_) if self.update => {
                Err(self.trouble(&"it differs, and is not replaced because it is not a dump"))
            }
            Ok(mut diff) => {
                let overlay = self.write_overlay(std::mem::take(&mut diff.overlay));
                Err(GoldenError::Differs { path: self.path.clone(), diff: Box::new(diff), overlay })
            }
            Err(DiffError::Before(error)) => Err(self.trouble(&error)),
            Err(DiffError::After(error)) => Err(unreadable(error)),
            Err(error) => Err(GoldenError::Trouble(error.to_string())),
        }
    }

    fn trouble(&self, reason: &dyn std::fmt::Display) -> GoldenError {
        GoldenError::Trouble(format!("{}: {reason}", self.path.display()))
    }

    fn write(&self, plot: &[u8]) -> Result<Vec<Warning>, GoldenError> {
        let mut job = Job::with_options(plot, &self.options.read).map_err(unreadable)?;
        let (mut text, mut has_pages) = (DumpText::new(DumpOptions::default()), false);
        for (number, page) in (1..).zip(&mut job) {
            let page = page.map_err(unreadable)?;
            if self.options.pages.as_ref().is_none_or(|pages| pages.contains(number)) {
                text.add_as(&page, number);
                has_pages = true;
            }
        }
        let warnings = job.warnings().to_vec();
        if self.options.strict && !warnings.is_empty() {
            return Err(GoldenError::Trouble(
                DiffError::Strict { warnings: [Vec::new(), warnings] }.to_string(),
            ));
        } else if !has_pages {
            return Err(GoldenError::Trouble(DiffError::NoPages.to_string()));
        }
        replace(&self.path, text.finish().as_bytes()).map_err(|error| self.trouble(&error))?;
        Ok(warnings)
    }

    fn remove_overlays(&self) {
        for ending in [".diff.svg", ".diff.pdf"] {
            // Mostly there is none.
            let _ = fs::remove_file(with_ending(&self.path, ending));
        }
    }

    fn write_overlay(&self, pages: Vec<(usize, Page)>) -> io::Result<PathBuf> {
        let mut bytes = Vec::new();
        let path =
            with_ending(&self.path, if pages.len() == 1 { ".diff.svg" } else { ".diff.pdf" });
        if let [(_, page)] = pages.as_slice() {
            write_svg(page, &mut bytes, &SvgOptions::default())?;
        } else {
            let mut pdf = PdfWriter::new(&mut bytes, PdfOptions::default());
            pages.into_iter().try_for_each(|(_, page)| pdf.add_page(page))?;
            pdf.finish()?;
        }
        replace(&path, &bytes)?;
        std::path::absolute(path)
    }
}

fn unreadable(error: Error) -> GoldenError {
    GoldenError::Trouble(format!("the plot cannot be read: {error}"))
}

fn with_ending(path: &Path, ending: &str) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(ending);
    name.into()
}

/// The file appears whole or not at all, also when several tests write it at once.
fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    let writer = format!(".{}-{:?}.tmp", std::process::id(), std::thread::current().id());
    let unfinished = with_ending(path, &writer);
    let outcome = fs::write(&unfinished, bytes).and_then(|()| fs::rename(&unfinished, path));
    outcome.inspect_err(|_| _ = fs::remove_file(&unfinished))
}
