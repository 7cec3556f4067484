//! The PCL 5 interpreter. HP RTL is PCL's raster and colour on a plotter's sheet, so it runs here
//! too, and so does a bare plot: one that begins in HP-GL and never leaves it.

mod barcode;
mod color;
mod cursor;
mod dispatch;
mod engraver;
mod fonts;
mod format;
pub(crate) mod instruction;
mod lexer;
mod macros;
mod names;
mod page;
mod panel;
mod paper;
mod parsing;
mod pass_through;
mod pattern;
mod picture_frame;
mod raster;
mod sheet;
mod text;
mod underline;

use std::borrow::Cow;
use std::sync::Arc;

use crate::WarningKind;
use crate::display::UNITS_PER_INCH;
use crate::read::builder::{Builder, Downloads, Fault, Outcome, Palette, PrintModel};
use crate::read::hpgl::{Dialect, Pause, Plotter};
use crate::read::input::Likeness;
pub(crate) use lexer::{Bookmark, Command, Lexer, Token};
pub(crate) use panel::Panel;
pub(crate) use paper::Paper;
pub(crate) use parsing::Parsing;
pub(crate) use sheet::Binding;
pub(crate) use text::TextMode;

/// PCL's own measure, in which every unit that a job can choose is whole.
const INCH: f64 = 7200.0;
const DOT: f64 = INCH / 300.0;
const DECIPOINT: f64 = INCH / 720.0;
const TO_PLOTTER_UNITS: f64 = UNITS_PER_INCH / INCH;

/// The whole input, after any unpacking.
pub(crate) type Input<'a> = Arc<Cow<'a, [u8]>>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Machine {
    Printer,
    Plotter(Dialect),
}

/// All that a macro call puts back afterwards.
#[derive(Clone, Debug)]
struct Environment {
    /// The PCL unit of `ESC&u#D`.
    unit: f64,
    format: format::Format,
    fonts: fonts::Fonts,
    text: text::TextMode,
    patterns: pattern::Patterns,
    raster: raster::Settings,
    picture_frame: picture_frame::Settings,
    macro_id: u32,
}

/// What the printer keeps from one job to the next, beside the fonts and patterns that the device holds.
#[derive(Clone, Debug, Default)]
pub(crate) struct Memory {
    macros: Downloads<macros::Macro>,
    names: names::Names,
    pub streams: crate::read::xl::Streams,
}

impl Memory {
    /// A copy for other inputs. Its macros are permanent, and hold on to the input that defined them.
    pub fn kept_with(&self, input: &[u8]) -> Self {
        let (mut memory, input) = (self.clone(), Arc::new(input.to_vec()));
        memory.macros.keep_all(|body| _ = body.file.get_or_insert_with(|| Arc::clone(&input)));
        memory.streams.keep_all();
        memory
    }
}

/// Where a job has got to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Progress {
    Going,
    /// Just after `ESC E`, which ends a job that has no PJL round it.
    Reset,
    /// At a universal exit, which is left unread, or at the end of the bytes.
    Ended,
}

pub(crate) struct Printer<'a> {
    /// Macros are pieces of it.
    pub input: Input<'a>,
    machine: Machine,
    panel: Panel,
    pub plotter: Plotter,
    is_in_hpgl: bool,
    sheet: sheet::Sheet,
    env: Environment,
    cursor: cursor::Cursor,
    colors: color::Colors,
    raster: Option<raster::Raster>,
    /// Of the command that started that raster.
    raster_offset: usize,
    underline: Option<underline::OpenUnderline>,
    pub memory: Memory,
    overlay: Option<u32>,
    macro_depth: u64,
    is_in_overlay: bool,
    /// The bytes that are being read, while they come out of PCL XL.
    passed_through: Option<Arc<Vec<u8>>>,
}

impl<'a> Printer<'a> {
    pub fn new(input: Input<'a>) -> Self {
        let (panel, sheet) =
            (Panel::default(), sheet::Sheet::new(Machine::Printer, &Panel::default()));
        Self {
            input,
            machine: Machine::Printer,
            plotter: Plotter::new(Dialect::Hpgl2, None, panel.plotter),
            is_in_hpgl: false,
            env: Environment::new(Machine::Printer, &panel, &sheet),
            panel,
            sheet,
            cursor: cursor::Cursor::default(),
            colors: color::Colors::default(),
            raster: None,
            raster_offset: 0,
            underline: None,
            memory: Memory::default(),
            overlay: None,
            macro_depth: 0,
            is_in_overlay: false,
            passed_through: None,
        }
    }

    /// Permanent fonts, patterns and macros live on from job to job.
    pub fn begin_job(&mut self, machine: Machine, panel: Panel, builder: &mut Builder) -> Outcome {
        (self.machine, self.panel) = (machine, panel);
        self.reset(builder)?;
        self.is_in_hpgl = self.is_plot();
        Ok(())
    }

    /// `ESC E`, which the end of a job implies.
    pub fn reset(&mut self, builder: &mut Builder) -> Outcome {
        self.eject_if_marked(builder)?;
        self.sheet = sheet::Sheet::new(self.machine, &self.panel);
        self.env = Environment::new(self.machine, &self.panel, &self.sheet);
        (self.cursor, self.colors, self.overlay, self.is_in_hpgl) = Default::default();
        self.plotter = self.new_plotter();
        if builder.keeps_temporary {
            // A font file has no ID of its own, and must not replace the file before it.
            self.env.fonts.font_id = [0]
                .into_iter()
                .chain((1..32768).rev())
                .find(|&id| !builder.fonts.has_font(id))
                .unwrap_or(0);
        } else {
            self.memory.macros.delete_temporary();
            self.memory.names.reset();
            builder.patterns.delete_temporary();
            builder.fonts.reset();
        }
        self.select_default_soft_font(builder);
        builder.model = PrintModel::default();
        builder.is_grayscale = self.panel.is_grayscale;
        builder.palette = match self.machine {
            Machine::Printer => Palette::black_and_white(),
            Machine::Plotter(Dialect::Hpgl2) => Palette::pens(),
            Machine::Plotter(_) => Palette::carousel(),
        };
        Ok(())
    }

    fn new_plotter(&self) -> Plotter {
        match self.machine {
            Machine::Printer => {
                Plotter::new(Dialect::Hpgl2, Some(self.picture_frame()), self.panel.plotter)
            }
            Machine::Plotter(dialect) => Plotter::new(dialect, None, self.panel.plotter),
        }
    }

    /// Whether a raster is open that has not all the rows it declared. Where it declared none, the
    /// answer is `if_unknown`.
    pub fn is_in_unfinished_raster(&self, if_unknown: bool) -> bool {
        self.raster.as_ref().is_some_and(|raster| raster.is_unfinished().unwrap_or(if_unknown))
    }

    fn is_plot(&self) -> bool {
        self.machine != Machine::Printer
    }

    /// Carries out the next command, or HP-GL up to the next escape or the end of its page.
    pub fn step(&mut self, lexer: &mut Lexer<'_>, builder: &mut Builder) -> Outcome<Progress> {
        if self.is_in_hpgl
            && !lexer.is_in_sequence()
            && self.plotter.run(lexer.bytes, &mut lexer.position, builder)? == Pause::EndOfPage
        {
            self.eject_if_marked(builder)?;
            return Ok(Progress::Going);
        }
        let token = lexer.next_token();
        builder.offset = lexer.start;
        let outcome = match token {
            Token::End => return Ok(Progress::Ended),
            Token::Command(command) if command.is_exit_language() => {
                lexer.position = lexer.start;
                return Ok(Progress::Ended);
            }
            Token::CutShort => Err(Fault::Skipped(
                WarningKind::CutShort,
                "the input ends in the middle of a command; drawn up to there",
            )),
            // Instruments double an escape, and DEC's printers enter PCL with ESC%8.
            Token::Broken
                if lexer.rest().starts_with(b"\x1b")
                    && matches!(&lexer.bytes[lexer.start..lexer.position], b"\x1b" | b"\x1b%8") =>
            {
                Ok(())
            }
            Token::Broken => {
                Err(Fault::Skipped(WarningKind::Malformed, "a broken escape sequence; skipped"))
            }
            Token::Text(text) => self.text(text, lexer, builder),
            Token::Escape(letter) => self.escape(letter, lexer, builder),
            Token::Command(command) => self.command(&command, lexer, builder),
        };
        builder.warn_if_skipped(outcome, || match token {
            Token::Command(command) => command.spelling(),
            Token::Escape(letter) => format!("ESC {}", char::from(letter)),
            _ => String::new(),
        })?;
        Ok(if token == Token::Escape(b'E') { Progress::Reset } else { Progress::Going })
    }

    fn text(&mut self, text: &[u8], lexer: &mut Lexer<'_>, builder: &mut Builder) -> Outcome {
        if text.iter().all(|&byte| byte == 0) {
            return Ok(());
        }
        if self.raster.is_some() && lexer.rest().starts_with(b"\x1b*b") && is_stray(text) {
            let message = "stray bytes between raster rows, as after a conversion of line ends or character set; skipped, but rows may be wrong";
            return Err(Fault::Skipped(WarningKind::Damaged, message));
        }
        self.end_raster(builder)?;
        if !self.is_plot() {
            return self.print(text, builder);
        }
        // RTL has no text, and a plotter goes back to HP-GL/2 after a reset.
        if text == b"\x0c" {
            self.eject_if_marked(builder)?;
        } else if Likeness::of(text).may_begin_plot() {
            (lexer.position, self.is_in_hpgl) = (lexer.start, true);
        } else if text.iter().any(u8::is_ascii_alphanumeric) {
            return Err(Fault::Skipped(
                WarningKind::InkLost,
                "a plot cannot hold PCL text; left out, but `language=pcl` prints it",
            ));
        }
        Ok(())
    }
}

/// Whether text between two raster rows is the overflow of a row, and no caption.
fn is_stray(text: &[u8]) -> bool {
    let text = text.trim_ascii();
    let is_ascii_text =
        text.iter().all(|byte| byte.is_ascii_graphic() || byte.is_ascii_whitespace());
    let has_word = text.windows(3).any(|run| {
        run.iter().all(u8::is_ascii_alphanumeric) && run[0] != run[1] && run[1] != run[2]
    });
    !(text.is_empty() || (is_ascii_text && has_word))
}

impl Environment {
    fn new(machine: Machine, panel: &Panel, sheet: &sheet::Sheet) -> Self {
        let is_plot = machine != Machine::Printer;
        Self {
            unit: if is_plot { INCH / panel.resolution } else { DOT },
            format: format::Format::new(sheet, panel),
            fonts: fonts::Fonts::new(panel.font),
            text: panel.text,
            patterns: pattern::Patterns::default(),
            raster: raster::Settings::new(if is_plot { panel.resolution } else { 75.0 }),
            picture_frame: picture_frame::Settings::default(),
            macro_id: 0,
        }
    }
}
