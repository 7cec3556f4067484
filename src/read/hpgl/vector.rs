//! The vector group's straight lines and curves: `PU`, `PD`, `PA`, `PR`, `BZ` and `BR`. `SP` is here
//! too, because it ends the line that is being drawn.

use super::{Dialect, Inks, Lexer, Plotter};
use crate::WarningKind;
use crate::display::{CURVE_COST, Path, Point, Segment, Verb, in_range};
use crate::read::builder::{Builder, Fault, Outcome};

/// The line that the pen has drawn since it went down. It becomes one item, so that it has joins.
#[derive(Clone, Debug, Default)]
pub(super) struct Trace {
    path: Path,
    /// For each instruction that added to it: the first point that it added, and its offset.
    offsets: Vec<(u32, usize)>,
}

impl Trace {
    fn is_loop(&self) -> bool {
        self.path.points.len() > 3 && self.path.points.first() == self.path.points.last()
    }

    /// Joins the end to the start, as `LA` says of a line that comes back to its first point.
    fn close(&mut self) {
        if self.path.verbs.pop_if(|verb| *verb == Verb::Line).is_some() {
            self.path.points.pop();
            let count = self.path.points.len();
            self.offsets.pop_if(|&mut (point, _)| point as usize == count);
        }
        self.path.close();
    }
}

impl Plotter {
    /// `PU`, Pen Up (chapter 20).
    pub(super) fn pen_up(&mut self, lexer: &mut Lexer<'_>, builder: &mut Builder) -> Outcome {
        self.lift_pen(builder)?;
        if self.graphics.is_hpgl1() {
            // Lifting the pen is enough to restart a dash pattern (7475A, page 4-7).
            self.graphics.attributes.line_type.residue = 0.0;
        }
        self.plot(self.pen.is_relative, false, lexer, builder)
    }

    /// `PD`, Pen Down (page 20-31).
    pub(super) fn pen_down(&mut self, lexer: &mut Lexer<'_>, builder: &mut Builder) -> Outcome {
        if !self.pen.is_down && !self.polygon.is_open {
            self.pen.dot = Some(builder.offset);
        }
        self.pen.is_down = true;
        self.plot(self.pen.is_relative, true, lexer, builder)
    }

    /// `PA`, `PR`, and the points of `PU` and `PD`.
    pub(super) fn plot(
        &mut self,
        is_relative: bool,
        lowers_pen: bool,
        lexer: &mut Lexer<'_>,
        builder: &mut Builder,
    ) -> Outcome {
        self.pen.is_relative = is_relative;
        while let Some([x, y]) = lexer.group()? {
            self.plot_point(is_relative, [x, y], lowers_pen, builder)?;
        }
        Ok(())
    }

    /// `BZ`, Bezier Absolute (page 20-22); `BR`, Bezier Relative (page 20-19). All three points of
    /// a relative curve count from its start.
    pub(super) fn bezier(
        &mut self,
        is_relative: bool,
        lexer: &mut Lexer<'_>,
        builder: &mut Builder,
    ) -> Outcome {
        while let Some([x1, y1, x2, y2, x, y]) = lexer.group()? {
            let points = [(x1, y1), (x2, y2), (x, y)]
                .map(|(x, y)| self.pen.locate(&self.graphics.scaling, is_relative, x, y));
            if !points.into_iter().all(in_range) {
                return Err(Fault::OUT_OF_RANGE);
            }
            builder.spend_marks(CURVE_COST)?;
            self.travel(Segment::Cubic(points[0], points[1], points[2]), points[2], builder.offset);
        }
        Ok(())
    }

    /// A point of a polyline, which gets the symbol of `SM`.
    #[inline(always)]
    pub(super) fn plot_point(
        &mut self,
        is_relative: bool,
        [x, y]: [f64; 2],
        lowers_pen: bool,
        builder: &mut Builder,
    ) -> Outcome {
        let to = self.pen.locate(&self.graphics.scaling, is_relative, x, y);
        if (self.pen.is_lost | !in_range(to))
            && !self.regain_pen(is_relative, to, lowers_pen, builder)?
        {
            return Ok(());
        }
        self.travel(Segment::Line(to), to, builder.offset);
        match self.label.symbol {
            Some(symbol) if !self.polygon.is_open => {
                self.finish_line(builder)?;
                self.labeler().draw_symbol(symbol, builder)
            }
            _ => Ok(()),
        }
    }

    /// Enters or leaves lost mode (chapter 17, "Parameter Formats"), and returns whether the move
    /// to `to` takes place. HP-GL/1 only drops a point that is out of range (7475A, page 3-7).
    #[cold]
    fn regain_pen(
        &mut self,
        is_relative: bool,
        to: Point,
        lowers_pen: bool,
        builder: &mut Builder,
    ) -> Outcome<bool> {
        if !in_range(to) {
            let message = "a point is beyond the range of coordinates; skipped";
            builder.warn(
                WarningKind::Malformed,
                if self.pen.is_down { "PD" } else { "PU" },
                message,
            );
            self.pen.is_lost = !self.graphics.is_hpgl1();
            return Ok(false);
        }
        if is_relative {
            return Ok(false);
        }
        self.pen.is_lost = false;
        if !lowers_pen {
            self.lift_pen(builder)?;
        }
        Ok(true)
    }

    #[inline(always)]
    pub(super) fn move_pen(&mut self, to: Point, offset: usize) -> Outcome {
        if !in_range(to) {
            return Err(Fault::OUT_OF_RANGE);
        }
        self.travel(Segment::Line(to), to, offset);
        Ok(())
    }

    #[inline(always)]
    fn travel(&mut self, segment: Segment, to: Point, offset: usize) {
        let (from, trace) = (self.pen.position, &mut self.trace);
        if self.polygon.is_open {
            self.polygon.add(from, segment, self.pen.is_down);
        } else if !self.pen.is_down {
            self.graphics.attributes.line_type.residue = 0.0;
        } else if segment != Segment::Line(from) {
            if trace.path.is_empty() {
                trace.path.move_to(from);
                self.pen.dot = None;
            }
            if trace.offsets.last().is_none_or(|&(_, last)| last != offset) {
                trace.offsets.push((trace.path.points.len() as u32, offset));
            }
            trace.path.push(segment);
        } else if trace.path.is_empty() {
            self.pen.dot = Some(offset);
        }
        self.pen.position = to;
        self.pen.carriage_return = to;
    }

    /// `SP`, Select Pen (page 22-38).
    pub(super) fn select_pen(&mut self, lexer: &mut Lexer<'_>, builder: &mut Builder) -> Outcome {
        let pen = match *lexer.parameters() {
            // Some cutters name their tools by a letter: that is not the `SP` that puts the pen away.
            [] if lexer.peek().is_some_and(|byte| byte.is_ascii_alphabetic())
                && lexer.instruction_at(lexer.position).is_none() =>
            {
                lexer.position += 1;
                return Err(Fault::Skipped(
                    WarningKind::Malformed,
                    "the pen is not a number; the pen stays as it was",
                ));
            }
            [] => 0,
            [pen, ..] => u32::try_from(self.graphics.dialect.integer(pen))
                .map_err(|_| Fault::OUT_OF_RANGE)?,
        };
        self.take_pen(pen, builder)
    }

    pub(super) fn take_pen(&mut self, pen: u32, builder: &mut Builder) -> Outcome {
        self.finish_line_or_dot(builder)?;
        self.graphics.pen_number =
            if self.graphics.dialect == (Dialect::Hpgl1 { has_pen_zero: true }) {
                pen.max(1)
            } else {
                pen
            };
        self.graphics.inks = Inks::default();
        self.graphics.attributes.line_type.clear_residue();
        Ok(())
    }

    pub(super) fn lift_pen(&mut self, builder: &mut Builder) -> Outcome {
        self.pen.is_down = false;
        self.finish_line_or_dot(builder)
    }

    /// Draws the trace, or the dot of a pen that has not moved, as the pen leaves the paper.
    pub(super) fn finish_line_or_dot(&mut self, builder: &mut Builder) -> Outcome {
        if let Some(offset) = self.pen.dot.take() {
            self.trace.path.polyline(&[self.pen.position; 2]);
            self.trace.offsets.push((1, offset));
        }
        self.finish_line(builder)
    }

    /// Draws the trace, before anything changes how it would look.
    #[inline]
    pub(super) fn finish_line(&mut self, builder: &mut Builder) -> Outcome {
        let Some(&(_, first_offset)) = self.trace.offsets.first() else { return Ok(()) };
        let offset = std::mem::replace(&mut builder.offset, first_offset);
        if self.trace.is_loop() && self.graphics.shows_corners(builder) {
            self.trace.close();
        }
        let mut path = std::mem::take(&mut self.trace.path);
        let first_point = builder.page.paths.points.len();
        let outcome =
            self.graphics.stroke(path.view(), self.graphics.attributes.line_type.residue, builder);
        if builder.page.paths.points.len() == first_point + path.points.len() {
            let later = self.trace.offsets[1..]
                .iter()
                .map(|&(point, offset)| (first_point as u32 + point, offset));
            builder.page.path_offsets.extend(later);
        }
        let outcome = outcome.map(|residue| self.graphics.attributes.line_type.residue = residue);
        let outcome = builder.warn_if_skipped(outcome, || "PD");
        builder.offset = offset;
        path.clear();
        self.trace.path = path;
        self.trace.offsets.clear();
        outcome
    }
}
