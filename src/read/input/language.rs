//! Tells a plot from a PCL job and from plain text, and finds where it ends.

use super::mend::{records, vendor_header};
use super::pieces::{Piece, Pieces};
use super::sections::{Extent, Sections};
use super::{Guess, Likeness, bare_rtl, leading_blanks, prints};
use crate::read::hpgl::{self, ESC, Scanner};
use crate::read::pcl::instruction::{AreaFill, Context, Instruction, PageControl, RasterGraphics};
use crate::read::pcl::{Lexer, Panel, Token};
use crate::read::xl;
use crate::{Language, ReadOptions};

/// What a section of a job shows itself to be.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    /// HP-GL that no command has announced.
    BarePlot,
    /// It has `ESC%-1B`, `BP` or `PS` before any text, paper size or picture frame.
    DeclaredPlot,
    /// It has one of those three first.
    PrintJob,
}

/// What decides a job none of whose sections shows its kind.
#[derive(Clone, Copy, Debug, Default)]
struct Hints {
    /// Whether it has a command that only a printer's page needs, such as a font or a margin.
    sets_up_page: bool,
    /// Whether it has drawn in HP-GL/2 since the last `PG`.
    has_drawn: bool,
    /// How many drawings `PG` has ended.
    sheets: usize,
    /// Whether `IN` has followed the first of them.
    begins_anew: bool,
    /// Whether a second drawing has begun with `IN`, or has ended with `PG` as the first did.
    turns_page: bool,
}

pub(super) fn is_xl_name(entered: &str) -> bool {
    matches!(entered, "PCLXL" | "PCL6")
}

/// The language and the extent of the job at `start`, which PJL called `entered`.
pub(super) fn of(
    input: &[u8],
    start: usize,
    entered: Option<&str>,
    panel: &Panel,
    options: &ReadOptions,
) -> (Language, Extent) {
    let first = &input[start..][leading_blanks(&input[start..])..];
    // A stream that has lost its header begins with a value's tag.
    let is_xl = xl::has_header(first)
        || (entered.is_some_and(is_xl_name) && matches!(first.first(), Some(0xc0..=0xe5)));
    let is_plot = entered.is_some_and(|name| name.contains("GL") || name.contains("RTL"));
    let named = (options.language)
        .or(is_xl.then_some(Language::PclXl))
        .or(is_plot.then_some(Language::Hpgl2));
    let mut extent = Extent { job: start..input.len(), exit_length: 0 };
    if named == Some(Language::PclXl) {
        // Only its own interpreter can find the end of a PCL XL stream.
        return (Language::PclXl, extent);
    }

    let (mut kind, mut hints) = (None, Hints::default());
    // Only where nothing names the language may it change from one reset to the next.
    let is_free = entered.is_none() && named.is_none();
    let mut has_drawn = false;
    for section in Sections::new(input, start, named != Some(Language::Text)) {
        let bytes = &input[section.job.clone()];
        if named.is_none() && (is_free || kind.is_none()) {
            match (kind, kind_of(bytes, is_free, &mut hints, options)) {
                (None, next) => kind = next,
                (Some(Kind::DeclaredPlot), Some(Kind::BarePlot)) => {}
                // Océ's drivers choose a paper after `BP` and a reset, before they draw.
                (Some(kind), Some(next)) if kind != next && has_drawn => break,
                _ => {}
            }
            has_drawn = has_drawn || kind == Some(Kind::PrintJob) || draws(bytes);
        }
        extent = Extent { job: start..section.job.end, ..section };
    }

    let job = &input[extent.job.clone()];
    let language = named.unwrap_or_else(|| match kind {
        Some(Kind::BarePlot) => Language::Hpgl1,
        Some(Kind::DeclaredPlot) => Language::Hpgl2,
        Some(Kind::PrintJob) if is_free && !job.contains(&ESC) => Language::Text,
        None if is_free && !hints.sets_up_page => {
            let opens_in_hpgl = first.starts_with(b"\x1b%0B") || first.starts_with(b"\x1b%1B");
            let is_rtl = || options.allows(Guess::BareRtl) && bare_rtl::is_too_wide(job, panel);
            match opens_in_hpgl || hints.turns_page || is_rtl() {
                true => Language::Hpgl2,
                false => Language::Pcl,
            }
        }
        _ => Language::Pcl,
    });
    (language, extent)
}

/// The kind of the first section at `start` that shows one.
pub(super) fn first_kind(input: &[u8], start: usize, options: &ReadOptions) -> Option<Kind> {
    let mut hints = Hints::default();
    Sections::new(input, start, true)
        .find_map(|section| kind_of(&input[section.job], true, &mut hints, options))
}

/// Reads a section until it shows its kind. Without `may_be_bare`, all text is the printer's.
fn kind_of(
    section: &[u8],
    may_be_bare: bool,
    hints: &mut Hints,
    options: &ReadOptions,
) -> Option<Kind> {
    let header = vendor_header::at_start_of(section, options).map_or(0, |header| header.length);
    let (mut lexer, mut chooses_font) = (Lexer::new(section, header), false);
    loop {
        let is_device_control = lexer.rest().starts_with(b"\x1b.");
        let token = lexer.next_token();
        if is_device_control || matches!(token, Token::Text(text) if prints(text)) {
            let rest = &section[lexer.start..];
            let has_records = || {
                options.allows(Guess::Records)
                    && records::join_counted(section)
                        .is_some_and(|plot| Likeness::of(&plot).is_plot())
            };
            let is_plot =
                may_be_bare && !chooses_font && (Likeness::of(rest).is_plot() || has_records());
            return Some(if is_plot { Kind::BarePlot } else { Kind::PrintJob });
        }
        let command = match token {
            Token::Command(command) => command,
            Token::End => return None,
            _ => continue,
        };
        match command.instruction {
            Instruction::Context(Context::EnterHpgl) => {
                let mut scanner = Scanner::new(section, lexer.position);
                if command.value < 0.0 || declares_plot(&mut scanner, hints) {
                    return Some(Kind::DeclaredPlot);
                }
                lexer = Lexer::new(section, scanner.position());
            }
            Instruction::PageControl(PageControl::PageSize | PageControl::PageLength)
            | Instruction::Frame(_) => return Some(Kind::PrintJob),
            Instruction::FontSelection(_) => (chooses_font, hints.sets_up_page) = (true, true),
            Instruction::PageControl(_)
            | Instruction::TextArea(_)
            | Instruction::FontManagement(_)
            | Instruction::Printing(_)
            | Instruction::Macros(_)
            | Instruction::Engraving(_)
            | Instruction::AreaFill(AreaFill::FillRectangle | AreaFill::DefinePattern) => {
                hints.sets_up_page = true
            }
            _ => {}
        }
    }
}

/// Whether `BP` or `PS` comes before the next escape.
fn declares_plot(scanner: &mut Scanner<'_>, hints: &mut Hints) -> bool {
    for (token, _) in scanner {
        match token {
            hpgl::Token::Instruction(
                hpgl::Instruction::BeginPlot | hpgl::Instruction::PlotSize,
            ) => return true,
            hpgl::Token::Instruction(instruction) if instruction.ends_sheet() => {
                hints.sheets += usize::from(std::mem::take(&mut hints.has_drawn));
                hints.turns_page |= hints.sheets > 1;
            }
            hpgl::Token::Instruction(hpgl::Instruction::Initialize) => {
                hints.begins_anew = hints.sheets > 0
            }
            hpgl::Token::Instruction(instruction) if instruction.draws() => {
                hints.has_drawn = true;
                hints.turns_page |= hints.begins_anew;
            }
            _ => {}
        }
    }
    false
}

fn draws(plot: &[u8]) -> bool {
    Pieces::new(plot).any(|(piece, _)| match piece {
        Piece::Instruction(instruction) => instruction.draws(),
        Piece::Escape(Token::Command(command)) => {
            command.instruction == Instruction::RasterGraphics(RasterGraphics::TransferRow)
        }
        _ => false,
    })
}
