//! The HP-GL/2 interpreter, which also reads HP-GL/1. Each group of the manual has a file.
//!
//! Positions are in plotter units in the turned system, that is after `RO` and `SC`. They are
//! mapped to the page only when something is drawn.
//!
//! The [`Plotter`] hands each instruction to the part of its state that the instruction concerns.
//! Only the instructions that move the pen or reset everything get the whole plotter. Page numbers
//! such as 19-23 are those of the PCL 5 Technical Reference Manual.

mod arc;
mod attributes;
mod captures;
mod cell;
mod characters;
mod configuration;
mod download;
mod encoded;
mod fill;
mod frame;
mod frames;
mod glyph;
mod graphics_state;
mod hatch;
mod host;
mod hpgl1;
mod ignored_page_end;
mod ink;
mod instruction;
mod label;
mod label_state;
mod lexer;
mod line_type;
mod number;
mod overprint;
mod overstrike;
mod palette;
mod parameter;
mod pen;
mod polygon;
mod scaling;
mod scan;
mod screen;
mod stroke;
mod vector;

use crate::WarningKind;
use crate::display::{FillRule, Size};
use crate::read::builder::{Builder, Fault, Outcome};
use crate::read::font::CodePage;
pub(crate) use frame::PictureFrame;
use graphics_state::GraphicsState;
use ignored_page_end::IgnoredPageEnd;
use ink::Inks;
pub(crate) use instruction::Instruction;
use instruction::Instruction::*;
use label::Labeler;
use lexer::Lexer;
pub(crate) use lexer::{ESC, Token};
use parameter::switch;
use pen::Pen;
pub(crate) use scan::{Scanner, numbers};

const CUT_SHORT: &str = "the input ends in the middle of an instruction; drawn up to there";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
    /// With `has_pen_zero`, pen 0 draws as pen 1: the file never takes up any other.
    Hpgl1 {
        has_pen_zero: bool,
    },
    Hpgl2,
}

impl Dialect {
    fn is_hpgl1(self) -> bool {
        self != Self::Hpgl2
    }

    /// HP-GL/2 rounds a fraction where a whole number belongs, and HP-GL/1 truncates it.
    fn integer(self, value: f64) -> i32 {
        if self.is_hpgl1() { value as i32 } else { parameter::integer(value) }
    }
}

/// What the user knows of a plot that the plot does not say, and which guesses may stand in for it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Setup {
    /// The length and the width of the paper that was loaded, in plotter units.
    pub sheet: Option<Size>,
    /// The encoding of labels that choose no symbol set.
    pub code_page: Option<CodePage>,
    /// [`Guess::CodePage`](crate::Guess::CodePage)
    pub guesses_utf8: bool,
    /// [`Guess::Captures`](crate::Guess::Captures)
    pub parts_captures: bool,
}

/// Why the interpreter hands control back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pause {
    /// At a PCL escape, or at the end of the input.
    Escape,
    EndOfPage,
}

#[derive(Debug)]
pub(crate) struct Plotter {
    graphics: GraphicsState,
    pen: Pen,
    label: label_state::LabelState,
    polygon: polygon::PolygonBuffer,
    trace: vector::Trace,
    /// Where another drawing may have begun on this sheet.
    restarts: captures::Restarts,
    ignored_page_end: Option<IgnoredPageEnd>,
    /// Printers take `BP` for `IN`, and programs that write for them repeat it within a page.
    pub begin_plot_ends_page: bool,
}

impl Plotter {
    /// Without a picture frame it is a plotter: it has no edges, and turns its own pages.
    pub fn new(dialect: Dialect, picture_frame: Option<PictureFrame>, setup: Setup) -> Self {
        Self {
            graphics: GraphicsState::new(dialect, picture_frame, setup),
            pen: Pen::default(),
            label: label_state::LabelState::new(dialect),
            polygon: polygon::PolygonBuffer::default(),
            trace: vector::Trace::default(),
            restarts: captures::Restarts::default(),
            ignored_page_end: None,
            begin_plot_ends_page: true,
        }
    }

    fn labeler(&mut self) -> Labeler<'_> {
        Labeler { label: &mut self.label, pen: &mut self.pen, graphics: &mut self.graphics }
    }

    /// Carries out instructions from `position` on.
    pub fn run(
        &mut self,
        bytes: &[u8],
        position: &mut usize,
        builder: &mut Builder,
    ) -> Outcome<Pause> {
        let mut lexer = Lexer::new(bytes, *position);
        self.graphics.inks = Inks::default();
        let mut last_start = 0;
        let pause = loop {
            let token = lexer.next_token();
            builder.offset = lexer.start;
            let instruction = match token {
                Token::Instruction(instruction) => instruction,
                Token::Junk if matches!(bytes[lexer.start..], [b'A'..=b'Z']) => {
                    builder.warn(WarningKind::CutShort, "", CUT_SHORT);
                    continue;
                }
                Token::Junk => {
                    builder.warn(
                        WarningKind::Damaged,
                        "",
                        "bytes that are no instruction; skipped",
                    );
                    continue;
                }
                Token::End => break Pause::Escape,
            };
            if self.ends_page(instruction, builder)? {
                // The instruction itself is carried out on the new page.
                lexer.position = lexer.start;
                break Pause::EndOfPage;
            }
            last_start = lexer.start;
            self.ignored_page_end.take_if(|it| it.warns_after(instruction, &mut builder.warnings));
            let outcome = self.execute(instruction, &mut lexer, builder);
            if outcome.is_err() {
                while lexer.number().is_some() {}
                builder.warn_if_skipped(outcome, || lexer.mnemonic())?;
            }
        };
        if lexer.position == bytes.len() && scan::breaks_off(bytes, last_start) {
            builder.offset = last_start;
            builder.warn(WarningKind::CutShort, "", CUT_SHORT);
        }
        if lexer.position == bytes.len() && self.polygon.is_unfinished() {
            let message = "the input ends inside a polygon, which is never drawn";
            builder.warn(WarningKind::CutShort, "PM", message);
        }
        *position = lexer.position;
        self.finish_line(builder)?;
        Ok(pause)
    }

    fn ends_page(&mut self, instruction: Instruction, builder: &mut Builder) -> Outcome<bool> {
        let advances =
            instruction.ends_sheet() || (instruction == BeginPlot && self.begin_plot_ends_page);
        if !advances || !self.graphics.frame.is_plot() {
            return Ok(false);
        }
        self.lift_pen(builder)?;
        Ok(builder.is_marked())
    }

    fn execute(
        &mut self,
        instruction: Instruction,
        lexer: &mut Lexer<'_>,
        builder: &mut Builder,
    ) -> Outcome {
        if self.pen.is_lost && instruction.needs_pen_position() {
            lexer.skip_parameters(instruction, self.label.terminator);
            return Err(Fault::Skipped(
                WarningKind::InkLost,
                "the pen is beyond the range of coordinates; skipped, as by the device",
            ));
        }
        // These go on with the line being drawn, and are all that a polygon may hold.
        match instruction {
            PenUp => return self.pen_up(lexer, builder),
            PenDown => return self.pen_down(lexer, builder),
            PlotAbsolute | PlotRelative => {
                return self.plot(instruction == PlotRelative, false, lexer, builder);
            }
            PolylineEncoded => return self.polyline_encoded(lexer, builder),
            BezierAbsolute | BezierRelative => {
                return self.bezier(instruction == BezierRelative, lexer, builder);
            }
            ArcAbsolute | ArcRelative => {
                return self.arc(instruction == ArcRelative, &lexer.parameters(), builder);
            }
            AbsoluteArcThreePoint | RelativeArcThreePoint => {
                return self.three_point_arc(
                    instruction == RelativeArcThreePoint,
                    &lexer.parameters(),
                    builder,
                );
            }
            Circle => return self.circle(&lexer.parameters(), builder),
            PolygonMode => {
                let mode = lexer.parameters().first().copied().map_or(0, parameter::integer);
                if mode == 0 {
                    self.finish_line(builder)?;
                }
                return self.polygon.polygon_mode(mode, &mut self.pen);
            }
            MillInThreeAxes => {
                lexer.skip_parameters(instruction, self.label.terminator);
                return Err(Fault::Skipped(
                    WarningKind::InkLost,
                    "a mill's moves in three axes are left out",
                ));
            }
            Comment | Message | MediaType | QualityLevel | WriteToDisplay | NoOperation
            | Unknown => {
                return self.skip(instruction, lexer, builder);
            }
            _ => {}
        }
        if self.polygon.is_open
            && !matches!(instruction, Initialize | DefaultValues | BeginPlot | AdvanceFullPage)
        {
            lexer.skip_parameters(instruction, self.label.terminator);
            // Drivers restate the pen's attributes inside a polygon, where a device ignores them.
            if matches!(instruction, PenWidth | LineAttributes | LineType | FillType) {
                return Ok(());
            }
            return Err(Fault::Skipped(
                WarningKind::Malformed,
                "not allowed in polygon mode; skipped",
            ));
        }
        self.finish_line(builder)?;
        match instruction {
            Label => self.labeler().label(lexer, builder),
            BufferLabel => self.label.buffer_label(lexer),
            PrintBufferedLabel => self.labeler().print_buffered_label(builder),
            UserDefinedCharacter => self.labeler().user_character(&lexer.numbers(), builder),
            CharacterPlot => self.labeler().character_plot(&lexer.parameters(), builder),
            XTick | YTick => self.graphics.tick(instruction == XTick, &mut self.pen, builder),
            EdgePolygon => self.polygon.edge_polygon(&mut self.graphics, builder),
            FillPolygon => {
                let is_nonzero = switch(&lexer.parameters(), false)?;
                let rule = if is_nonzero { FillRule::NonZero } else { FillRule::EvenOdd };
                self.polygon.fill_polygon(rule, &mut self.graphics, builder)
            }
            EdgeRectangleAbsolute
            | EdgeRectangleRelative
            | EdgeWedge
            | FillRectangleAbsolute
            | FillRectangleRelative
            | FillRectangleQuickly
            | FillWedge => self.polygon.rectangle_or_wedge(
                instruction,
                &lexer.parameters(),
                &mut self.pen,
                &mut self.graphics,
                builder,
            ),
            _ => {
                self.graphics.prepare_for(instruction);
                self.set(instruction, lexer, builder)
            }
        }
    }

    /// The instructions that draw nothing themselves.
    fn set(
        &mut self,
        instruction: Instruction,
        lexer: &mut Lexer<'_>,
        builder: &mut Builder,
    ) -> Outcome {
        match instruction {
            BeginPlot => return self.begin_plot(lexer, builder),
            SelectPen => {
                self.select_pen(lexer, builder)?;
                self.restarts.note_pen(self.graphics.pen_number, builder);
                return Ok(());
            }
            DefineLabelTerminator => {
                return self.label.define_terminator(lexer, self.graphics.dialect);
            }
            SymbolMode => return self.label.symbol_mode(lexer, self.graphics.dialect),
            StandardFontDefinition | AlternateFontDefinition => {
                return self.label.define_font(
                    usize::from(instruction == AlternateFontDefinition),
                    &lexer.numbers(),
                );
            }
            DownloadCharacter => {
                return self.label.download_character(&lexer.numbers(), builder);
            }
            UserDefinedLineType => {
                return self.graphics.attributes.line_type.define(&lexer.numbers());
            }
            UserDefinedFillType => {
                return self.graphics.attributes.fill.define_gaps(&lexer.numbers());
            }
            RasterFillDefinition => {
                return self.graphics.attributes.fill.define_raster(&lexer.numbers(), builder);
            }
            _ => {}
        }
        let values = &*lexer.parameters();
        let Self { graphics, pen, .. } = self;
        let GraphicsState { dialect, frame, scaling, widths, attributes, .. } = graphics;
        match instruction {
            Initialize => {
                self.initialize(builder)?;
                self.restarts.note_reset(builder);
                Ok(())
            }
            DefaultValues => {
                self.restarts.note_reset(builder);
                self.set_defaults()
            }
            InputP1AndP2 => scaling.input_p1_and_p2(values, frame),
            InputRelativeP1AndP2 => scaling.input_relative_p1_and_p2(values, frame),
            InputWindow => scaling.input_window(values, *dialect),
            RotateCoordinateSystem => frame.rotate(values, pen, builder),
            Scale => graphics.scale(values),
            PlotSize => frame.plot_size(values, scaling, builder),
            FrameAdvance => frame.advance_frame(scaling, builder),
            // `run` has turned the page of a plot, and a printer ignores these.
            AdvanceFullPage | AdvanceFull | AdvanceHalf | NotReady => {
                let is_ignored = !frame.is_plot() && builder.is_marked();
                self.ignored_page_end = is_ignored.then(|| IgnoredPageEnd::at(builder.offset));
                Ok(())
            }

            LineType => attributes.line_type.select(values, pen.position, *dialect),
            LineAttributes => attributes.line_attributes(values),
            PenWidth => widths.set(values),
            PenWidthUnitSelection => widths.select_unit(values),
            FillType => attributes.fill.select(values, scaling, *dialect),
            ScreenedVectors => attributes.fill.screen_vectors(values),
            AnchorCorner => attributes.fill.anchor_corner(values, scaling),
            TransparencyMode => switch(values, true).map(|on| attributes.is_white_transparent = on),
            ChordToleranceMode => {
                switch(values, false).map(|on| attributes.chords_by_deviation = on)
            }
            TickLength => attributes.tick_length(values),

            NumberOfPens => palette::number_of_pens(values, builder),
            PenColor => palette::pen_color(values, builder),
            ColorRange => palette::color_range(values, builder),
            MergeControl => palette::merge_control(values, frame.is_plot(), builder),

            _ => self.label.set(instruction, values, pen, graphics, builder),
        }
    }

    fn skip(
        &mut self,
        instruction: Instruction,
        lexer: &mut Lexer<'_>,
        builder: &mut Builder,
    ) -> Outcome {
        if instruction == Comment && builder.producer.is_none() {
            builder.note_comment(&lexer.comment());
        } else {
            lexer.skip_parameters(instruction, self.label.terminator);
        }
        match instruction.is_known() {
            true => Ok(()),
            false => Err(Fault::Skipped(WarningKind::Unknown, "unknown instruction; skipped")),
        }
    }
}
