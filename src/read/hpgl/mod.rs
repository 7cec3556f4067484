//! The HP-GL/2 interpreter, which also reads HP-GL/1. Each group of the manual has a file.
//!
//! Positions are in plotter units in the turned system, that is after `RO` and `SC`. They are
//! mapped to the page only when something is drawn.

mod arc;
mod attributes;
mod cell;
mod character;
mod configuration;
mod download;
mod encoded;
mod fill;
mod frame;
mod glyph;
mod hatch;
mod hpgl1;
mod ink;
mod instruction;
mod label;
mod lexer;
mod line_type;
mod number;
mod overstrike;
mod palette;
mod parameter;
mod pen;
mod polygon;
mod scan;
mod stroke;
mod vector;

use crate::WarningKind;
use crate::display::FillRule;
use crate::read::builder::{Builder, Fault, Outcome};
pub(crate) use frame::PictureFrame;
use ink::Inks;
pub(crate) use instruction::Instruction;
use instruction::Instruction::*;
use lexer::Lexer;
pub(crate) use lexer::{ESC, Token};
use parameter::switch;
use pen::Pen;
pub(crate) use scan::{numbers, scan};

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

/// Why the interpreter hands control back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pause {
    /// At a PCL escape, or at the end of the input.
    Escape,
    EndOfPage,
}

#[derive(Debug)]
pub(crate) struct Plotter {
    dialect: Dialect,
    frame: frame::Frame,
    scaling: configuration::Scaling,
    pen: Pen,
    widths: pen::PenWidths,
    attributes: attributes::Attributes,
    lettering: character::Lettering,
    polygon: polygon::Polygon,
    trace: vector::Trace,
    inks: Inks,
    /// Printers take `BP` for `IN`, and programs that write for them repeat it within a page.
    pub begin_plot_ends_page: bool,
}

impl Plotter {
    /// Without a picture frame it is a plotter: it has no edges, and turns its own pages.
    pub fn new(dialect: Dialect, picture_frame: Option<PictureFrame>) -> Self {
        let frame = frame::Frame::new(picture_frame);
        Self {
            dialect,
            scaling: configuration::Scaling::new(frame.default_scaling_points()),
            frame,
            pen: Pen { number: 1, ..Pen::default() },
            widths: pen::PenWidths::default(),
            attributes: attributes::Attributes::default(),
            lettering: character::Lettering::new(dialect),
            polygon: polygon::Polygon::default(),
            trace: vector::Trace::default(),
            inks: Inks::default(),
            begin_plot_ends_page: true,
        }
    }

    fn is_hpgl1(&self) -> bool {
        self.dialect.is_hpgl1()
    }

    /// Carries out instructions from `position` on.
    pub fn run(
        &mut self,
        bytes: &[u8],
        position: &mut usize,
        builder: &mut Builder,
    ) -> Outcome<Pause> {
        let mut lexer = Lexer::new(bytes, *position);
        self.inks = Inks::default();
        let mut last_start = 0;
        let pause = loop {
            let token = lexer.next_token();
            builder.offset = lexer.start;
            let instruction = match token {
                Token::Instruction(instruction) => instruction,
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
            let outcome = self.execute(instruction, &mut lexer, builder);
            if outcome.is_err() {
                while lexer.number().is_some() {}
                builder.settle(outcome, || lexer.mnemonic())?;
            }
        };
        if lexer.position == bytes.len() && scan::breaks_off(bytes, last_start) {
            builder.offset = last_start;
            builder.warn(
                WarningKind::CutShort,
                "",
                "the input ends in the middle of an instruction; drawn up to there",
            );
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
        let advances = matches!(instruction, AdvanceFullPage | AdvanceFull | AdvanceHalf)
            || (instruction == BeginPlot && self.begin_plot_ends_page);
        if !advances || !self.frame.is_plot() {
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
            lexer.skip_parameters(instruction, self.lettering.terminator);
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
            PolygonMode => return self.polygon_mode(&lexer.parameters(), builder),
            MillInThreeAxes => {
                lexer.skip_parameters(instruction, self.lettering.terminator);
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
            lexer.skip_parameters(instruction, self.lettering.terminator);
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
            Label => self.label(lexer, builder),
            BufferLabel => self.buffer_label(lexer),
            PrintBufferedLabel => self.print_buffered_label(builder),
            UserDefinedCharacter => self.user_character(&lexer.numbers(), builder),
            CharacterPlot => self.character_plot(&lexer.parameters(), builder),
            XTick | YTick => self.tick(instruction == XTick, builder),
            EdgePolygon => self.edge_polygon(builder),
            FillPolygon => {
                let is_nonzero = switch(&lexer.parameters(), false)?;
                self.fill_polygon(
                    if is_nonzero { FillRule::NonZero } else { FillRule::EvenOdd },
                    builder,
                )
            }
            EdgeRectangleAbsolute
            | EdgeRectangleRelative
            | EdgeWedge
            | FillRectangleAbsolute
            | FillRectangleRelative
            | FillRectangleQuickly
            | FillWedge => self.rectangle_or_wedge(instruction, &lexer.parameters(), builder),
            _ => {
                self.inks = Inks::default();
                if instruction.clears_residue() {
                    self.attributes.line_type.clear_residue();
                }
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
            SelectPen => return self.select_pen(lexer, builder),
            DefineLabelTerminator => return self.lettering.define_terminator(lexer, self.dialect),
            SymbolMode => return self.lettering.symbol_mode(lexer, self.dialect),
            StandardFontDefinition | AlternateFontDefinition => {
                return self.lettering.define_font(
                    usize::from(instruction == AlternateFontDefinition),
                    &lexer.numbers(),
                );
            }
            DownloadCharacter => {
                return self.lettering.download_character(&lexer.numbers(), builder);
            }
            UserDefinedLineType => return self.attributes.line_type.define(&lexer.numbers()),
            UserDefinedFillType => return self.attributes.fill.define_gaps(&lexer.numbers()),
            RasterFillDefinition => {
                return self.attributes.fill.define_raster(&lexer.numbers(), builder);
            }
            _ => {}
        }
        let values = &*lexer.parameters();
        match instruction {
            Initialize => self.initialize(builder),
            DefaultValues => self.set_defaults(),
            InputP1AndP2 => self.input_scaling_points(values),
            InputRelativeP1AndP2 => self.input_relative(values),
            InputWindow => self.input_window(values),
            RotateCoordinateSystem => self.rotate(values, builder),
            Scale => self.scale(values),
            PlotSize => self.plot_size(values, builder),
            FrameAdvance => self.advance_frame(),
            // `run` has turned the page of a plot, and a printer ignores these.
            AdvanceFullPage | AdvanceFull | AdvanceHalf => Ok(()),

            LineType => self.attributes.line_type.select(values, self.pen.position, self.dialect),
            LineAttributes => self.attributes.line_attributes(values),
            PenWidth => self.widths.set(values),
            PenWidthUnitSelection => self.widths.select_unit(values),
            FillType => self.attributes.fill.select(values, &self.scaling, self.dialect),
            ScreenedVectors => self.attributes.fill.screen_vectors(values),
            AnchorCorner => self.anchor_corner(values),
            TransparencyMode => {
                switch(values, true).map(|on| self.attributes.is_white_transparent = on)
            }
            ChordToleranceMode => {
                switch(values, false).map(|on| self.attributes.chords_by_deviation = on)
            }
            TickLength => self.attributes.tick_length(values),

            NumberOfPens => palette::number_of_pens(values, builder),
            PenColor => palette::pen_color(values, builder),
            ColorRange => palette::color_range(values, builder),
            MergeControl => palette::merge_control(values, self.frame.is_plot(), builder),

            _ => self.set_lettering(instruction, values, builder),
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
            lexer.skip_parameters(instruction, self.lettering.terminator);
        }
        match instruction.is_known() {
            true => Ok(()),
            false => Err(Fault::Skipped(WarningKind::Unknown, "unknown instruction; skipped")),
        }
    }
}
