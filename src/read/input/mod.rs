//! Every guess about an input: how it is packed, what language each job is in, and what damaged it.
//!
//! The interpreters implement their manuals and guess nothing. A job goes through these steps:
//!
//! 1. [`recognise`] finds where the job ends and which language it is in, and changes nothing.
//! 2. [`mend()`] undoes the damage that a job in that language can have.
//! 3. [`choose_plotter`] or [`set_panel`] sets up the device that the job was written for.
//!
//! Each guess that changes what is drawn is a [`Guess`], with a file that states its evidence. A
//! guess weighs the whole job, and takes no evidence from a label or from a command's data.

mod bare_rtl;
mod census;
mod code_page;
mod ending;
mod foreign;
mod guess;
mod language;
mod likeness;
mod line_ends;
mod mend;
mod packing;
mod padding;
mod pieces;
pub(crate) mod pjl_lines;
mod printer_model;
mod report_size;
mod sections;
mod survey;
mod title;

use crate::display::Point;
use crate::read::hpgl::{self, Dialect};
use crate::read::pcl::{Panel, TextMode};
use crate::warning::Warnings;
use crate::{Language, Paper, ReadOptions, WarningKind};
use census::Census;
pub(crate) use ending::{lacks_plot_ending, lacks_print_ending};
pub use guess::Guess;
pub(crate) use likeness::Likeness;
pub(crate) use mend::mend;
pub(crate) use mend::vendor_header::skip as skip_vendor_header;
pub(crate) use packing::unpack;
pub(crate) use padding::skip as skip_padding;
pub(crate) use sections::Extent;
use survey::Survey;

const UTF8_MARK: &[u8] = b"\xef\xbb\xbf";

/// What a job is.
#[derive(Clone, Debug)]
pub(crate) struct Verdict {
    /// A bare plot counts as HP-GL/1, until [`choose_plotter`] has seen it mended.
    pub language: Language,
    pub extent: Extent,
    /// A plot has an empty one.
    census: Census,
}

/// Where the first job of an input begins, past a byte-order mark and a title.
pub(crate) fn first_job(input: &[u8], options: &ReadOptions, warnings: &mut Warnings) -> usize {
    let start = if input.starts_with(UTF8_MARK) { UTF8_MARK.len() } else { 0 };
    match options.allows(Guess::Title) && options.language.is_none_or(Language::is_plot) {
        true => title::skip(input, start, options, warnings),
        false => start,
    }
}

/// Tells what the job at `start` is. PJL called it `entered`, and left the `panel` so.
///
/// # Errors
/// The name of its format, if replot does not read that.
pub(crate) fn recognise(
    input: &[u8],
    start: usize,
    entered: Option<&str>,
    panel: &Panel,
    options: &ReadOptions,
) -> Result<Verdict, String> {
    let is_forced = options.language.is_some();
    if let Some(format) = entered.and_then(foreign::by_pjl).filter(|_| !is_forced) {
        return Err(format);
    }
    let (language, extent) = language::of(input, start, entered, panel, options);
    let job = &input[extent.job.clone()];
    let is_printed = matches!(language, Language::Pcl | Language::Text);
    let census = if is_printed { Census::of(job) } else { Census::default() };
    let verdict = Verdict { language, extent, census };
    match is_forced || language == Language::PclXl {
        true => Ok(verdict),
        false => foreign::name(input, &verdict, entered).map_or(Ok(verdict), Err),
    }
}

/// The plotter that a plot was written for.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PlotterModel {
    pub dialect: Dialect,
    /// The extent of the user units that stand in for a lost `SC`.
    pub lost_scale: Option<Point>,
}

/// Chooses the plotter for a mended plot, which began at `start`.
pub(crate) fn choose_plotter(
    plot: &[u8],
    start: usize,
    language: Language,
    options: &ReadOptions,
    warnings: &mut Warnings,
) -> PlotterModel {
    let is_forced = options.language.is_some();
    let survey = (language == Language::Hpgl1).then(|| Survey::of(plot, !is_forced));
    let Some(survey) = survey.filter(|survey| is_forced || !survey.is_hpgl2) else {
        return PlotterModel { dialect: Dialect::Hpgl2, lost_scale: None };
    };
    let lost_scale = survey.lost_scale().filter(|_| !is_forced && options.allows(Guess::LostScale));
    if lost_scale.is_some() {
        let message =
            "the plot's start, with its scale, seems to be missing; stretched to the sheet";
        warnings.add(WarningKind::Ambiguous, start, "SC", &Guess::LostScale.explain(message));
    }
    let has_pen_zero = survey.draws_only_with_pen_zero() && options.allows(Guess::PenZero);
    PlotterModel { dialect: Dialect::Hpgl1 { has_pen_zero }, lost_scale }
}

/// Sets the panel as the user of the printer that a mended job was written for would have.
pub(crate) fn set_panel(
    panel: &mut Panel,
    job: &[u8],
    verdict: &Verdict,
    options: &ReadOptions,
    warnings: &mut Warnings,
) {
    let start = verdict.extent.job.start;
    panel.plotter = hpgl::Setup {
        sheet: options.sheet.and_then(Paper::length_and_width),
        code_page: options.printer.code_page,
        guesses_utf8: options.allows(Guess::CodePage),
        parts_captures: options.allows(Guess::Captures),
    };
    if verdict.language == Language::Text {
        panel.text = TextMode::for_plain_text(job);
        if let Some(code_page) = options.printer.code_page {
            code_page::apply(code_page, panel);
        } else if options.allows(Guess::CodePage)
            && let Some(guess) = code_page::choose_code_page(panel, job)
        {
            let message = format!(
                "the text names no code page; {guess} is a guess, which `encoding` overrides"
            );
            warnings.add(WarningKind::Ambiguous, start, "", &message);
        }
        if options.allows(Guess::ReportSize) {
            report_size::fit(panel, job);
        }
    } else if verdict.language == Language::Pcl {
        if options.allows(Guess::LineEnds)
            && panel.text.line_termination == 0
            && let Some(code) = line_ends::lone_code(job, &verdict.census, panel)
        {
            panel.text.line_termination = TextMode::with_line_end(code).line_termination;
        }
        if options.allows(Guess::PrinterModel)
            && verdict.census.has_raster
            && let Some(guess) = printer_model::adapt(panel, job)
        {
            let message = Guess::PrinterModel.explain(guess);
            warnings.add(WarningKind::Ambiguous, start, "ESC*r#S", &message);
        }
    }
}

/// Whether any of the bytes would leave ink on a printer. NULs, Ctrl-Z and `FF` fill up blocks.
fn prints(text: &[u8]) -> bool {
    text.iter().any(|byte| (b'!'..0xff).contains(byte))
}

/// How many blanks, line ends and NULs the bytes begin with.
fn leading_blanks(bytes: &[u8]) -> usize {
    bytes.iter().take_while(|byte| matches!(byte, 0 | b' ' | b'\t' | b'\r' | b'\n')).count()
}
