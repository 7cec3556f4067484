//! Every guess about an input: how it is packed, what damaged it, and what language it is in.
//!
//! The interpreters implement their manuals and guess nothing. [`prepare`] looks over the whole input
//! before any of it is drawn, and [`recognise`] looks over each job as it begins. Each guess that
//! changes what is drawn is a [`Guess`], with a file of its own that states its evidence.

mod code_page;
mod doubled_point;
mod foreign;
mod guess;
mod language;
mod likeness;
mod line_ends;
mod mail_wrap;
mod packing;
mod printer_model;
mod recoding;
mod records;
mod report_size;
mod survey;
mod title;
mod vendor_header;

use std::borrow::Cow;

use crate::limits::Budget;
use crate::read::hpgl::{self, Dialect};
use crate::read::pcl::{Panel, TextMode};
use crate::warning::Warnings;
use crate::{Error, Language, Paper, ReadOptions, WarningKind};
pub use guess::Guess;
pub(crate) use language::{first_job, is_padding};
pub(crate) use likeness::Likeness;
use survey::Survey;

const UTF8_MARK: &[u8] = b"\xef\xbb\xbf";

/// An input that is unpacked and mended.
pub(crate) struct Prepared<'a> {
    pub bytes: Cow<'a, [u8]>,
    /// Where its first job begins.
    pub start: usize,
}

/// What a job is, and how to read it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Verdict {
    pub language: Language,
    /// The plotter that a plot is for. A printer's job has none.
    pub dialect: Option<Dialect>,
    /// The extent of the user units that stand in for a plot's lost `SC`.
    pub lost_scale: Option<crate::display::Point>,
}

fn head(bytes: &[u8], length: usize) -> &[u8] {
    &bytes[..bytes.len().min(length)]
}

fn without_leading_nuls(bytes: &[u8]) -> &[u8] {
    &bytes[bytes.iter().take_while(|&&byte| byte == 0).count()..]
}

/// Unpacks an input, and mends what happened to it on its way here.
pub(crate) fn prepare<'a>(
    bytes: &'a [u8],
    options: &ReadOptions,
    budget: &Budget,
    warnings: &mut Warnings,
) -> Result<Prepared<'a>, Error> {
    let mut bytes = packing::unpack(bytes, budget, warnings)?;
    if bytes.is_empty() {
        return Err(Error::Foreign { format: "an empty file".into() });
    }
    let is_plot = |bytes: &[u8]| {
        let by_content = || language::is_plot(&bytes[title::length(bytes)..]);
        options.language.map_or_else(by_content, Language::is_plot)
    };
    type Mend<'r> = &'r dyn Fn(&[u8], &mut Warnings) -> Option<Vec<u8>>;
    let rules: [(Guess, Mend<'_>); 6] = [
        (Guess::Recoding, &recoding::undo),
        (Guess::Records, &|bytes, _| records::join_counted(bytes)),
        (Guess::Records, &|bytes, _| records::join_fixed(bytes).filter(|plot| is_plot(plot))),
        (Guess::VendorHeader, &vendor_header::blank_out),
        (Guess::MailWrap, &|bytes, warnings| mail_wrap::undo(bytes, is_plot, warnings)),
        (Guess::DoubledPoint, &|bytes, warnings| doubled_point::undo(bytes, is_plot, warnings)),
    ];
    for (guess, mend) in rules {
        if let Some(mended) = options.allows(guess).then(|| mend(&bytes, warnings)).flatten() {
            bytes = mended.into();
        }
    }
    let mut start = if bytes.starts_with(UTF8_MARK) { UTF8_MARK.len() } else { 0 };
    if options.allows(Guess::Title) && options.language.is_none_or(Language::is_plot) {
        start = title::skip(&bytes, start, warnings);
    }
    Ok(Prepared { bytes, start })
}

/// Tells what the job at `start` is. PJL called it `entered`.
///
/// # Errors
/// The name of its format, if replot does not read that.
pub(crate) fn recognise(
    input: &[u8],
    start: usize,
    entered: Option<&str>,
    options: &ReadOptions,
    warnings: &mut Warnings,
) -> Result<Verdict, String> {
    let job = without_leading_nuls(&input[start..]);
    let (language, survey) = match options.language {
        Some(Language::Hpgl1) => (Language::Hpgl1, Survey::of(job, false)),
        Some(language) => (language, Survey::default()),
        None => {
            let (language, survey) = language::of(job, entered);
            // An EMF spool file's signature begins with zeros.
            let format = foreign::name(&input[start..], entered, language);
            format.map_or(Ok((language, survey)), Err)?
        }
    };
    let dialect = match language {
        Language::Hpgl1 => Some(Dialect::Hpgl1 {
            has_pen_zero: !survey.selects_a_pen && options.allows(Guess::PenZero),
        }),
        _ => language.is_plot().then_some(Dialect::Hpgl2),
    };
    let lost_scale = survey.lost_scale().filter(|_| {
        language == Language::Hpgl1
            && options.language.is_none()
            && options.allows(Guess::LostScale)
    });
    if lost_scale.is_some() {
        let message =
            "the plot's start, with its scale, seems to be missing; stretched to the sheet";
        warnings.add(WarningKind::Ambiguous, start, "SC", &Guess::LostScale.explain(message));
    }
    Ok(Verdict { language, dialect, lost_scale })
}

/// Sets the panel as the user of the printer that the job at `start` was written for would have.
pub(crate) fn set_panel(
    panel: &mut Panel,
    language: Language,
    input: &[u8],
    start: usize,
    options: &ReadOptions,
    warnings: &mut Warnings,
) {
    let job = &input[start..];
    panel.plotter = hpgl::Setup {
        sheet: options.sheet.and_then(Paper::length_and_width),
        code_page: options.printer.code_page,
        guesses_utf8: options.allows(Guess::CodePage),
        parts_captures: options.allows(Guess::Captures),
    };
    if language == Language::Text {
        let text = first_job(job);
        panel.text = TextMode::for_plain_text(text);
        if let Some(code_page) = options.printer.code_page {
            code_page::apply(code_page, panel);
        } else if let Some(guess) = options
            .allows(Guess::CodePage)
            .then(|| code_page::choose_code_page(panel, text))
            .flatten()
        {
            let message = format!(
                "the text names no code page; {guess} is a guess, which `encoding` overrides"
            );
            warnings.add(WarningKind::Ambiguous, start, "", &message);
        }
        if options.allows(Guess::ReportSize) {
            report_size::fit(panel, text);
        }
    } else if language == Language::Pcl {
        if options.allows(Guess::LineEnds)
            && panel.text.line_termination == 0
            && let Some(code) = line_ends::lone_code(job)
        {
            panel.text.line_termination = TextMode::with_line_end(code).line_termination;
        }
        if let Some(guess) =
            options.allows(Guess::PrinterModel).then(|| printer_model::adapt(panel, job)).flatten()
        {
            warnings.add(
                WarningKind::Ambiguous,
                start,
                "ESC*r#S",
                &Guess::PrinterModel.explain(guess),
            );
        }
    }
}
