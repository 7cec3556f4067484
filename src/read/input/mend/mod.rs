//! Undoes what happened to one job on its way here, by the rules of its language.
//!
//! A mended job is never longer than it was. What a rule leaves out it overwrites with NULs, which
//! every language ignores, so only the rules that join or decode bytes change an offset.

mod ansi_codes;
mod doubled_point;
mod freescape;
mod mail_wrap;
pub(super) mod plotter_off;
mod recoding;
pub(super) mod records;
pub(super) mod vendor_header;

use std::borrow::Cow;

use super::{Census, Guess, Verdict, foreign};
use crate::warning::Warnings;
use crate::{Language, ReadOptions, WarningKind};

/// A job while it is being mended.
struct Mending<'a> {
    bytes: Cow<'a, [u8]>,
    /// The offset of the job in the input.
    start: usize,
    options: &'a ReadOptions,
    warnings: &'a mut Warnings,
}

impl Mending<'_> {
    fn apply(&mut self, guess: Guess, rule: fn(&mut Self)) {
        if self.options.allows(guess) {
            rule(self);
        }
    }

    /// Tells what a guess did at this offset in the job, and how to turn it off.
    fn warn(&mut self, kind: WarningKind, offset: usize, guess: Guess, message: &str) {
        self.warnings.add(kind, self.start + offset, "", &guess.explain(message));
    }

    fn blank_out(&mut self, span: std::ops::Range<usize>) {
        self.bytes.to_mut()[span].fill(0);
    }
}

/// The mended bytes of a job, unless it needs no mending. That may turn plain text into PCL, or PCL
/// into plain text, and the verdict follows.
pub(crate) fn mend(
    input: &[u8],
    verdict: &mut Verdict,
    options: &ReadOptions,
    warnings: &mut Warnings,
) -> Option<Vec<u8>> {
    let extent = verdict.extent.job.clone();
    let mut job = Mending { start: extent.start, bytes: input[extent].into(), options, warnings };
    match verdict.language {
        Language::Hpgl1 | Language::Hpgl2 | Language::Rtl => mend_plot(&mut job),
        Language::Pcl | Language::Text => mend_print_job(&mut job, verdict),
        Language::PclXl => {}
    }
    match job.bytes {
        Cow::Owned(mended) => Some(mended),
        Cow::Borrowed(_) => None,
    }
}

fn mend_plot(plot: &mut Mending<'_>) {
    plot.apply(Guess::Recoding, recoding::undo_in_plot);
    plot.apply(Guess::Records, records::undo);
    plot.apply(Guess::MailWrap, mail_wrap::undo);
    plot.apply(Guess::PlotterOff, plotter_off::blank_out);
    plot.apply(Guess::VendorHeader, vendor_header::blank_out_in_plot);
    plot.apply(Guess::DoubledPoint, doubled_point::undo);
}

fn mend_print_job(job: &mut Mending<'_>, verdict: &mut Verdict) {
    let (named, census) = (job.options.language, &verdict.census);
    let has_terminal_codes = census.terminal_codes > 0 && named != Some(Language::Pcl);
    if named != Some(Language::Text) {
        job.apply(Guess::Recoding, recoding::undo_in_pcl);
        job.apply(Guess::VendorHeader, vendor_header::blank_out_in_pcl);
        if census.sets_escape || (census.count(b'~') > 0 && job.options.allows(Guess::Freescape)) {
            freescape::restore_escapes(job);
        }
    }
    if has_terminal_codes {
        job.apply(Guess::AnsiCodes, ansi_codes::blank_out);
    }
    if let Cow::Owned(mended) = &job.bytes {
        verdict.census = Census::of(mended);
        // Only the escapes tell plain text from PCL.
        if named.is_none() && mended.contains(&0x1b) {
            verdict.language = Language::Pcl;
        } else if named.is_none() && has_terminal_codes {
            verdict.language = Language::Text;
        }
    }
    if named.is_none()
        && job.options.allows(Guess::Padding)
        && let Some(start) = foreign::binary_tail(&job.bytes, &verdict.census)
    {
        let message = "binary data follows the job, and is left out";
        job.warn(WarningKind::Damaged, start, Guess::Padding, message);
        job.blank_out(start..job.bytes.len());
    }
}
