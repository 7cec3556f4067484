//! The cursor, its stack and its units.

use super::instruction::Positioning;
use super::{Command, DECIPOINT, INCH, Printer};
use crate::display::Point;
use crate::read::builder::{Builder, Fault, Outcome};

const STACK_DEPTH: usize = 20;

/// The units to the inch that `ESC&u#D` can choose.
const UNITS: [f64; 26] = [
    96.0, 100.0, 120.0, 144.0, 150.0, 160.0, 180.0, 200.0, 225.0, 240.0, 288.0, 300.0, 360.0,
    400.0, 450.0, 480.0, 600.0, 720.0, 800.0, 900.0, 1200.0, 1440.0, 1800.0, 2400.0, 3600.0,
    7200.0,
];

#[derive(Clone, Debug, Default)]
pub(super) struct Cursor {
    /// Until something moves it, the cursor floats: it follows the margins and the line spacing.
    pub position: Option<Point>,
    /// What a backspace undoes in a proportional font.
    pub last_advance: f64,
    /// Whether the next character is centred on the last, as after such a backspace.
    pub overstrikes: bool,
    /// The pushed positions, in print direction 0.
    pub stack: Vec<Point>,
}

impl Printer<'_> {
    pub(super) fn position(&self) -> Point {
        self.cursor
            .position
            .unwrap_or_else(|| Point::new(self.env.format.margins.min.x, self.first_line()))
    }

    pub(super) fn first_line(&self) -> f64 {
        self.env.format.margins.min.y
            + if self.is_plot() { 0.0 } else { 0.75 * self.env.format.vmi }
    }

    /// The cursor never leaves the logical page. Moving right along the line extends an underline.
    pub(super) fn move_to(&mut self, to: Point, builder: &mut Builder) -> Outcome {
        let (from, corner) = (self.position(), self.page_size().to_vector().to_point());
        let to = to.clamp(if self.is_plot() { -corner } else { Point::zero() }, corner);
        if to.y != from.y || to.x < from.x {
            self.finish_underline(builder)?;
        } else {
            self.extend_underline(from, None);
        }
        (self.cursor.position, self.cursor.overstrikes) = (Some(to), false);
        Ok(())
    }

    /// Moves down, and on to the next page from the bottom of this one.
    pub(super) fn feed(&mut self, distance: f64, builder: &mut Builder) -> Outcome {
        let (at, format) = (self.position(), &self.env.format);
        let bottom =
            if format.skips_perforation { format.margins.max.y } else { self.page_size().height };
        if at.y + distance <= bottom + 1e-6 {
            return self.move_to(Point::new(at.x, at.y + distance), builder);
        }
        let top = if format.skips_perforation { self.first_line() } else { 0.75 * format.vmi };
        self.end_raster(builder)?;
        self.finish_underline(builder)?;
        match builder.is_marked() {
            true => self.eject(builder)?,
            // The blank page is left out, but it took a side of the sheet.
            false => self.sheet.next_side(),
        }
        self.cursor.position = Some(Point::new(at.x, top));
        Ok(())
    }

    /// Carries out the cursor commands of chapter 6, and Unit of Measure (section 4-13).
    pub(super) fn cursor_command(
        &mut self,
        name: Positioning,
        command: &Command<'_>,
        builder: &mut Builder,
    ) -> Outcome {
        use Positioning::*;
        let (at, value, direction) = (self.position(), command.value, self.env.format.direction);
        let (top, line, unit) = (self.env.format.margins.min.y, self.env.format.vmi, self.env.unit);
        let across =
            |step: f64| Point::new(value * step + if command.is_signed { at.x } else { 0.0 }, at.y);
        let down = |origin: f64, step: f64| {
            Point::new(at.x, value * step + if command.is_signed { at.y } else { origin })
        };
        let to = match name {
            HorizontalUnits => across(unit),
            VerticalUnits => down(top, unit),
            HorizontalDecipoints => across(DECIPOINT),
            VerticalDecipoints => down(top, DECIPOINT),
            Columns => across(self.hmi(builder)),
            Rows => {
                let (to, height) = (down(self.first_line(), line), self.page_size().height);
                // Only a relative move by rows runs on to the next page.
                if command.is_signed && to.y > height {
                    self.eject_if_marked(builder)?;
                    Point::new(to.x, to.y - height)
                } else {
                    to
                }
            }
            PushOrPop if command.integer() == 0 => {
                if self.cursor.stack.len() < STACK_DEPTH {
                    self.cursor.stack.push(self.sheet.turn(direction, 0).transform_point(at));
                }
                return Ok(());
            }
            PushOrPop if command.integer() == 1 => match self.cursor.stack.pop() {
                Some(saved) => self.sheet.turn(0, direction).transform_point(saved),
                None => return Ok(()),
            },
            UnitOfMeasure if self.panel.variant.has_bed => {
                self.env.unit = INCH / value.clamp(1.0, INCH);
                return Ok(());
            }
            UnitOfMeasure => {
                let error = |units: &f64| (units - value).abs() / units;
                self.env.unit = INCH
                    / UNITS
                        .into_iter()
                        .min_by(|a, b| error(a).total_cmp(&error(b)))
                        .unwrap_or(300.0);
                return Ok(());
            }
            PushOrPop => return Err(Fault::OUT_OF_RANGE),
        };
        self.move_to(to, builder)
    }
}
