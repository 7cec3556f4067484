//! Which part of the interpreter carries out which operator.

use super::attribute::Attribute::*;
use super::command::{Checked, Command, Flaw};
use super::lexer::Lexer;
use super::operator::Operator::{self, *};
use super::path::Coordinates;
use super::shape::Shape;
use super::value::ByteOrder;
use super::{Receiving, Session};
use crate::WarningKind;
use crate::display::FillRule;
use crate::read::builder::{Builder, LineEnd, LineJoin};
use crate::read::pcl::Printer;

const FILL_RULES: [FillRule; 2] = [FillRule::NonZero, FillRule::EvenOdd];
const CAPS: [LineEnd; 4] = [LineEnd::Butt, LineEnd::Round, LineEnd::Square, LineEnd::Triangular];
const JOINS: [LineJoin; 4] =
    [LineJoin::Mitered, LineJoin::Round, LineJoin::Beveled, LineJoin::None];

impl Session {
    pub(super) fn operator(
        &mut self,
        operator: Operator,
        command: &Command<'_>,
        lexer: &mut Lexer<'_>,
        printer: &mut Printer<'_>,
        builder: &mut Builder,
    ) -> Checked {
        if let Some((stray, _)) = command.attributes.iter().find(|given| !operator.takes(given.0)) {
            let message = format!("it has no attribute {}; that is left out", stray.name());
            builder.warn(WarningKind::Malformed, operator.name(), &message);
        }
        if begins_download(operator) {
            self.finish_receiving(builder)?;
            self.receiving = Receiving::Skipped;
        }
        if draws(operator) && !self.is_in_page {
            let message = "it draws before any BeginPage; a page is begun for it";
            builder.warn(WarningKind::Malformed, operator.name(), message);
            self.is_in_page = true;
        }
        let state = &mut self.state;
        match operator {
            BeginSession => self.begin_session(command)?,
            EndSession => self.end_session(printer, builder)?,
            BeginPage => self.begin_page(command, printer, builder)?,
            EndPage => self.end_page(command, builder)?,
            OpenDataSource => {
                self.data_order =
                    command.choice(DataOrg, &[ByteOrder::HighFirst, ByteOrder::LowFirst])?
            }
            VendorUnique => self.vendor_unique(command, lexer, builder)?,
            PassThrough => self.passed_through.extend_from_slice(&command.data),
            // These steer the printer's dots and its messages to the host.
            CloseDataSource
            | Comment
            | EchoComment
            | Query
            | SetColorTreatment
            | SetColorTrapping
            | SetHalftoneMethod
            | SetAdaptiveHalftoning
            | SetNeutralAxis => {}

            BeginFontHeader => self.begin_font_header(command)?,
            BeginChar => self.begin_char(command, builder)?,
            BeginStream => self.begin_stream(command)?,
            BeginImage => self.begin_image(command, builder)?,
            BeginRastPattern => self.begin_pattern(command)?,
            BeginScan => self.begin_scan(),
            ReadFontHeader | ReadChar | ReadStream | ReadImage | ReadRastPattern | ScanLineRel => {
                self.receive(operator, command, builder)?
            }
            EndStream => self.end_stream(printer)?,
            EndFontHeader | EndChar | EndImage | EndRastPattern | EndScan => {
                self.finish_receiving(builder)?
            }
            RemoveFont => builder.fonts.remove_named(&command.name(FontName)?),
            ExecStream => self.exec_stream(command, lexer, printer, builder)?,
            RemoveStream => printer.memory.streams.remove(&command.name(StreamName)?),

            SetDefaultGS => self.reset_state(),
            PushGS => self.push_state(builder)?,
            PopGS => self.pop_state(),
            SetCursor => state.set_cursor(command, Coordinates::Absolute)?,
            SetCursorRel => state.set_cursor(command, Coordinates::Relative)?,
            SetPageDefaultCTM => state.transform = self.setup.default_transform(self.unit),
            SetPageOrigin => state.set_origin(command)?,
            SetPageRotation => state.rotate(command)?,
            SetPageScale => state.scale(command, self.unit)?,
            SetColorSpace => state.color_space = super::color::ColorSpace::read(command)?,
            SetBrushSource => self.state.brush = self.paint_source(command)?,
            SetPenSource => self.state.pen = self.paint_source(command)?,
            SetROP => state.model.rop3 = command.integer(ROP3)?,
            SetPatternTxMode => {
                state.model.pattern_opaque = command.choice(TxMode, &[true, false])?
            }
            SetSourceTxMode => {
                state.model.source_opaque = command.choice(TxMode, &[true, false])?
            }
            SetFillMode => state.fill_rule = command.choice(FillMode, &FILL_RULES)?,
            SetPenWidth => state.line.width = command.number(PenWidth)?.abs(),
            SetLineCap => state.line.end = command.choice(LineCapStyle, &CAPS)?,
            SetLineJoin => state.line.join = command.choice(LineJoinStyle, &JOINS)?,
            SetLineDash => state.line.set_dash(command)?,
            SetMiterLimit => state.line.set_miter_limit(command)?,

            SetClipMode => state.clip_rule = command.choice(ClipMode, &FILL_RULES)?,
            SetClipReplace | SetClipIntersect | SetClipRectangle => {
                self.set_clip(operator, command, builder)?
            }
            SetClipToPage => self.clip_to_page(),
            SetPathToClip => self.path_to_clip(builder)?,

            NewPath => state.new_path(),
            CloseSubPath => state.close_subpath(),
            PaintPath => self.paint_path(builder)?,
            LinePath => state.lines(command, Coordinates::Absolute, self.data_order, builder)?,
            LineRelPath => state.lines(command, Coordinates::Relative, self.data_order, builder)?,
            BezierPath => state.curves(command, Coordinates::Absolute, self.data_order, builder)?,
            BezierRelPath => {
                state.curves(command, Coordinates::Relative, self.data_order, builder)?
            }
            ArcPath => state.add_shape(Shape::Arc, command, builder)?,
            ChordPath => state.add_shape(Shape::Chord, command, builder)?,
            EllipsePath => state.add_shape(Shape::Ellipse, command, builder)?,
            PiePath => state.add_shape(Shape::Pie, command, builder)?,
            RectanglePath => state.add_shape(Shape::Rectangle, command, builder)?,
            RoundRectanglePath => state.add_shape(Shape::RoundRectangle, command, builder)?,
            Chord => self.paint_shape(Shape::Chord, command, builder)?,
            Ellipse => self.paint_shape(Shape::Ellipse, command, builder)?,
            Pie => self.paint_shape(Shape::Pie, command, builder)?,
            Rectangle => self.paint_shape(Shape::Rectangle, command, builder)?,
            RoundRectangle => self.paint_shape(Shape::RoundRectangle, command, builder)?,

            SetFont => self.set_font(command, printer, builder)?,
            SetCharAngle => state.text.set_angle(command)?,
            SetCharScale => state.text.set_scale(command)?,
            SetCharShear => state.text.set_shear(command)?,
            SetCharBoldValue => state.text.set_bold(command)?,
            SetCharSubMode => {
                state.text.substitutes_vertical =
                    command.choice(CharSubModeArray, &[false, true])?
            }
            SetCharAttributes => {
                state.text.is_vertical = command.choice(WritingMode, &[false, true, true])?
            }
            Text | SystemText => self.text(command, builder)?,
            TextPath => self.text_path(command, builder)?,
        }
        Ok(())
    }

    /// Hands a block of data to what was begun for it.
    fn receive(
        &mut self,
        operator: Operator,
        command: &Command<'_>,
        builder: &mut Builder,
    ) -> Checked {
        match (operator, &mut self.receiving) {
            (_, Receiving::Skipped) => {}
            (ReadFontHeader, Receiving::FontHeader(header)) => {
                header.bytes.extend_from_slice(&command.data)
            }
            (ReadStream, Receiving::Stream(stream)) => {
                stream.bytes.extend_from_slice(&command.data)
            }
            (ReadChar, Receiving::Characters(font)) => {
                builder.fonts.define_named_character(
                    font,
                    command.integer(CharCode)?,
                    &command.data,
                )?;
                builder.check_fonts()?;
            }
            (ReadImage, Receiving::Image(image)) => image.raster.read_block(command, builder)?,
            (ReadRastPattern, Receiving::Pattern(pattern)) => {
                pattern.raster.read_block(command, builder)?
            }
            (ScanLineRel, Receiving::ScanLines(scan)) => {
                scan.read(command, self.data_order, builder)?
            }
            _ => return Err(Flaw::OUT_OF_PLACE),
        }
        Ok(())
    }

    /// Makes use of what has been received, even where its closing operator is missing.
    pub(super) fn finish_receiving(&mut self, builder: &mut Builder) -> Checked {
        match std::mem::take(&mut self.receiving) {
            Receiving::Image(image) => self.paint_image(image, builder),
            Receiving::Pattern(pattern) => self.patterns.define(pattern, self.stack.len(), builder),
            Receiving::FontHeader(header) => header.define(builder),
            Receiving::ScanLines(scan) => self.paint_scan(&scan, builder),
            Receiving::Stream(_) => {
                Err(Flaw::malformed("a stream has no EndStream; it is not kept"))
            }
            Receiving::Nothing | Receiving::Characters(_) | Receiving::Skipped => Ok(()),
        }
    }
}

fn begins_download(operator: Operator) -> bool {
    matches!(
        operator,
        BeginFontHeader | BeginChar | BeginStream | BeginImage | BeginRastPattern | BeginScan
    )
}

fn draws(operator: Operator) -> bool {
    matches!(
        operator,
        PaintPath
            | Chord
            | Ellipse
            | Pie
            | Rectangle
            | RoundRectangle
            | Text
            | SystemText
            | BeginImage
            | BeginScan
    )
}
