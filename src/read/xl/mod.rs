//! The PCL XL (PCL 6) interpreter, for protocol classes 1.1 to 3.0. `docs/pcl-xl.md` lists what each
//! operator does.

mod attribute;
mod bold;
mod clip;
mod color;
mod command;
mod dispatch;
mod font;
mod image;
mod lexer;
mod operator;
mod page;
mod paint;
mod paper;
mod path;
mod raster;
mod scan;
mod shape;
mod state;
mod stream;
mod stroke;
mod text;
mod value;

use crate::display::Vector;
use crate::limits::MACRO_STEP_COST;
use crate::read::builder::{Builder, Fault, Outcome};
use crate::read::pcl::{Panel, Printer};
use crate::{Limit, WarningKind};
use command::{Checked, Command, Flaw};
pub(crate) use lexer::has_header;
use lexer::{Lexer, Place, Token};
use operator::Operator;
pub(crate) use stream::Streams;

const CUT_SHORT: Fault = Fault::Skipped(
    WarningKind::CutShort,
    "the job ends in the middle of an operator; drawn up to there",
);

/// What a pair of operators such as `BeginImage` and `EndImage` is receiving.
#[derive(Default)]
enum Receiving {
    #[default]
    Nothing,
    Image(image::OpenImage),
    Pattern(color::OpenPattern),
    FontHeader(font::OpenHeader),
    Characters(Vec<u8>),
    Stream(stream::OpenStream),
    ScanLines(scan::OpenScan),
    /// Its first operator was skipped with a warning, which covers the others.
    Skipped,
}

/// Why reading has stopped for now.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Pause {
    /// A page is finished, or a user-defined stream begins.
    GoesOn,
    EndOfStream,
}

/// One job, from its stream header to the universal exit.
pub(crate) struct Session {
    place: Place,
    panel: Panel,
    /// Plotter units to a user unit, at the start of each page.
    unit: Vector,
    data_order: value::ByteOrder,
    is_open: bool,
    /// The page being drawn or, between pages, the last one.
    setup: page::Setup,
    is_in_page: bool,
    state: state::GraphicsState,
    stack: Vec<state::GraphicsState>,
    inks: paint::Inks,
    patterns: color::Patterns,
    emboldened: bold::Emboldened,
    receiving: Receiving,
    /// The user-defined streams that are being executed, from the outermost on.
    frames: Vec<stream::Frame>,
    /// PCL 5 from `PassThrough` operators in a row, which may cut a command anywhere.
    passed_through: Vec<u8>,
}

impl Session {
    /// Reads the stream header at `start`.
    pub fn begin(input: &[u8], start: usize, panel: Panel, builder: &mut Builder) -> Self {
        let mut lexer =
            Lexer::resume(input, Place { position: start, order: value::ByteOrder::LowFirst });
        match lexer.header() {
            Some(comment) => {
                builder.note_comment(comment.strip_prefix(b"Comment").unwrap_or(comment))
            }
            None => {
                let message = "the PCL XL stream has no header; read with the low byte first";
                builder.warn(WarningKind::Damaged, "", message);
            }
        }
        let (setup, unit) = (page::Setup::of_panel(&panel), page::DEFAULT_UNIT);
        Self {
            place: lexer.place,
            panel,
            unit,
            data_order: lexer.place.order,
            is_open: false,
            state: state::GraphicsState::new(setup.default_transform(unit)),
            setup,
            is_in_page: false,
            stack: Vec::new(),
            inks: Default::default(),
            patterns: Default::default(),
            emboldened: Default::default(),
            receiving: Receiving::Nothing,
            frames: Vec::new(),
            passed_through: Vec::new(),
        }
    }

    /// Reads on until a page is finished. At the end of the job, gives the place of that end.
    pub fn run(
        &mut self,
        input: &[u8],
        printer: &mut Printer<'_>,
        builder: &mut Builder,
    ) -> Outcome<Option<usize>> {
        while builder.finished.is_empty() {
            let depth = self.frames.len();
            let stream = self.frames.last().map(|frame| (frame.bytes.clone(), frame.place));
            let mut lexer = match &stream {
                Some((bytes, place)) => Lexer::resume(bytes, *place),
                None => Lexer::resume(input, self.place),
            };
            let pause = self.run_stream(&mut lexer, printer, builder)?;
            match (depth.checked_sub(1), pause) {
                (Some(index), Pause::GoesOn) => self.frames[index].place = lexer.place,
                (Some(_), Pause::EndOfStream) => self.leave_stream(builder)?,
                (None, Pause::GoesOn) => self.place = lexer.place,
                (None, Pause::EndOfStream) => {
                    self.end_job(lexer.rest().is_empty(), printer, builder)?;
                    return Ok(Some(lexer.place.position));
                }
            }
        }
        Ok(None)
    }

    fn run_stream(
        &mut self,
        lexer: &mut Lexer<'_>,
        printer: &mut Printer<'_>,
        builder: &mut Builder,
    ) -> Outcome<Pause> {
        let (depth, mut command) = (self.frames.len(), Command::default());
        while builder.finished.is_empty() && self.frames.len() == depth {
            let token = lexer.next(&mut command);
            if token != Token::Operator(Operator::PassThrough) {
                self.run_passed_through(printer, builder)?;
            }
            match self.frames.first() {
                Some(outermost) => {
                    builder.offset = outermost.offset;
                    builder.spend(Limit::MacroBytes, MACRO_STEP_COST)?;
                }
                None => builder.offset = lexer.start,
            }
            match token {
                Token::Operator(operator) => {
                    let outcome = self.operator(operator, &command, lexer, printer, builder);
                    let lacks_data = outcome.is_err() && depth == 0 && lexer.rest().is_empty();
                    // Whatever is wrong with an operator that is cut short, the cut is the cause.
                    match outcome {
                        Err(Flaw::Other(Fault::Fatal(error))) => return Err(Fault::Fatal(error)),
                        _ if lexer.is_data_cut || lacks_data => {
                            report(Err(CUT_SHORT.into()), operator.name(), builder)?
                        }
                        _ => report(outcome, operator.name(), builder)?,
                    }
                    if operator == Operator::EndSession && depth == 0 && !lexer.begins_session() {
                        return Ok(Pause::EndOfStream);
                    }
                }
                Token::Unknown(tag) => {
                    let name = format!("operator 0x{tag:02x}");
                    builder.warn(WarningKind::Unknown, &name, "unknown operator; skipped");
                }
                Token::Damaged => {
                    let message =
                        "bytes that are no PCL XL; skipped up to the next operator that is sound";
                    builder.warn(WarningKind::Damaged, "", message);
                }
                Token::CutShort => report(Err(CUT_SHORT.into()), "", builder)?,
                Token::End => return Ok(Pause::EndOfStream),
            }
        }
        Ok(Pause::GoesOn)
    }

    fn end_job(
        &mut self,
        is_end_of_input: bool,
        printer: &mut Printer<'_>,
        builder: &mut Builder,
    ) -> Outcome {
        let is_told = builder.warnings.has(WarningKind::CutShort);
        // Between pages, only the missing `EndSession` shows that more was to come.
        if (self.is_in_page || (self.is_open && is_end_of_input)) && !is_told {
            let message = "the job ends before its EndSession; drawn up to there";
            builder.warn(WarningKind::CutShort, "", message);
        }
        let outcome = self.end_session(printer, builder);
        report(outcome, "", builder)
    }
}

/// Turns a skipped operator into a warning. Only what stops the job is passed on.
fn report(outcome: Checked, operator: &str, builder: &mut Builder) -> Outcome {
    let (kind, message) = match outcome {
        Ok(()) => return Ok(()),
        Err(Flaw::Other(fault)) => return builder.warn_if_skipped(Err(fault), || operator),
        Err(Flaw::Missing(attribute)) => {
            (WarningKind::Malformed, format!("its {} is missing; skipped", attribute.name()))
        }
        Err(Flaw::Wrong(attribute)) => {
            (WarningKind::Malformed, format!("its {} is out of range; skipped", attribute.name()))
        }
        Err(Flaw::Font(error)) => {
            (WarningKind::Damaged, format!("{error}; the download is skipped"))
        }
    };
    builder.warn(kind, operator, &message);
    Ok(())
}
