//! The format of the text on a page: print direction, margins and line spacing.

use super::sheet::Sheet;
use super::{Command, INCH, Panel, Printer};
use crate::device::{Device, Fault, Outcome};
use crate::display::{Point, Rect};

/// Above and below the text area, and the picture frame.
pub(super) const DEFAULT_MARGIN: f64 = INCH / 2.0;

#[derive(Clone, Debug)]
pub(super) struct Format {
    /// Anticlockwise quarter turns.
    pub direction: i32,
    /// The text area.
    pub margins: Rect,
    /// The vertical motion index.
    pub line: f64,
    pub skips_perforation: bool,
}

impl Format {
    pub fn new(sheet: &Sheet, panel: &Panel) -> Self {
        let edge = if sheet.paper.is_some() { DEFAULT_MARGIN } else { 0.0 };
        let margins = Rect::from(sheet.size(0)).inflate(0.0, -edge);
        let line = panel.lines_per_page.map_or(INCH / 6.0, |lines| margins.height() / lines);
        Self { direction: 0, margins, line, skips_perforation: true }
    }
}

impl Printer<'_> {
    /// `ESC 9`.
    pub(super) fn clear_margins(&mut self) {
        self.env.format.margins.min.x = 0.0;
        self.env.format.margins.max.x = self.page_size().width;
    }

    /// `ESC&a#P`: the cursor and the margins stay where they are on the paper.
    pub(super) fn print_direction(
        &mut self,
        command: &Command<'_>,
        device: &mut Device,
    ) -> Outcome {
        let degrees @ (0 | 90 | 180 | 270) = command.integer() else {
            return Err(Fault::OUT_OF_RANGE);
        };
        let (from, to) = (self.env.format.direction, degrees / 90);
        if from != to && !self.is_plot() {
            self.finish_underline(device)?;
            let turn = self.sheet.turn(from, to);
            self.cursor.position = Some(turn.transform_point(self.position()));
            self.env.format.margins = turn.outer_transformed_box(&self.env.format.margins);
            self.env.format.direction = to;
        }
        Ok(())
    }

    /// `ESC&a#L` and `ESC&a#M`, in columns. A cursor outside the new margin moves to it.
    pub(super) fn side_margin(&mut self, command: &Command<'_>, device: &mut Device) -> Outcome {
        let (column, width) = (self.column_width(device), self.page_size().width);
        let left = command.value.abs().trunc() * column;
        let right = (left + column).min(width);
        let (Rect { min, max }, cursor) = (&mut self.env.format.margins, &mut self.cursor.position);
        match &command.name {
            b"&aL" if left < max.x => {
                min.x = left;
                *cursor = cursor.map(|at| Point::new(at.x.max(left), at.y));
            }
            b"&aM" if right > min.x => {
                max.x = right;
                *cursor = cursor.map(|at| Point::new(at.x.min(right), at.y));
            }
            _ => {}
        }
        Ok(())
    }

    /// Line spacing, top margin, text length and perforation skip.
    pub(super) fn line_command(&mut self, command: &Command<'_>, _: &mut Device) -> Outcome {
        let (value, height) = (command.value.abs(), self.page_size().height);
        let Format { margins: Rect { min, max }, line, skips_perforation, .. } =
            &mut self.env.format;
        let length = value.trunc() * *line;
        match (&command.name, command.id()) {
            (b"&lC", _) if value * INCH / 48.0 <= height => *line = value * INCH / 48.0,
            (b"&lD", 0) => *line = INCH / 12.0,
            (b"&lD", lines) if 48 % lines == 0 => *line = INCH / f64::from(lines),
            (b"&lE", _) if length <= height => (min.y, max.y) = (length, height - DEFAULT_MARGIN),
            (b"&lF", 0) => max.y = height - DEFAULT_MARGIN,
            (b"&lF", _) if min.y + length <= height => max.y = min.y + length,
            // Jobs ask for margins beyond the page as a matter of course, and a printer ignores them.
            (b"&lE" | b"&lF", _) => {}
            (b"&lL", skips @ (0 | 1)) => *skips_perforation = skips == 1,
            _ => return Err(Fault::OUT_OF_RANGE),
        }
        Ok(())
    }
}
