//! The format of the text on a page: print direction, margins and line spacing.

use super::instruction::TextArea;
use super::sheet::Sheet;
use super::{Command, INCH, Panel, Printer};
use crate::display::Rect;
use crate::read::builder::{Builder, Fault, Outcome};

/// Above and below the text area, and the picture frame.
pub(super) const DEFAULT_MARGIN: f64 = INCH / 2.0;

#[derive(Clone, Debug)]
pub(super) struct Format {
    /// Anticlockwise quarter turns.
    pub direction: i32,
    /// The text area.
    pub margins: Rect,
    /// The vertical motion index: the distance from one line to the next.
    pub vmi: f64,
    pub skips_perforation: bool,
}

impl Format {
    pub fn new(sheet: &Sheet, panel: &Panel) -> Self {
        let size = sheet.size(0);
        let has_margins =
            sheet.paper.is_some() && !panel.variant.has_bed && size.height > 2.0 * DEFAULT_MARGIN;
        let margins =
            Rect::from(size).inflate(0.0, if has_margins { -DEFAULT_MARGIN } else { 0.0 });
        Self { direction: 0, margins, vmi: panel.vmi, skips_perforation: true }
    }
}

impl Printer<'_> {
    /// Carries out the commands of chapter 5 that shape the text area.
    pub(super) fn text_area_command(
        &mut self,
        name: TextArea,
        command: &Command<'_>,
        builder: &mut Builder,
    ) -> Outcome {
        let (value, height) = (command.value.abs(), self.page_size().height);
        let Format { margins: Rect { min, max }, vmi, skips_perforation, .. } =
            &mut self.env.format;
        let length = value.trunc() * *vmi;
        match (name, command.id()) {
            (TextArea::PrintDirection, _) => self.print_direction(command.integer(), builder)?,
            (TextArea::LeftMargin, _) => self.left_margin(value.trunc(), builder),
            (TextArea::RightMargin, _) => self.right_margin(value.trunc(), builder),
            (TextArea::VerticalMotionIndex, _) if value * INCH / 48.0 <= height => {
                *vmi = value * INCH / 48.0
            }
            (TextArea::LineSpacing, 0) => *vmi = INCH / 12.0,
            (TextArea::LineSpacing, lines) if 48 % lines == 0 => *vmi = INCH / f64::from(lines),
            (TextArea::TopMargin | TextArea::TextLength, _) if *vmi == 0.0 => {}
            (TextArea::TopMargin, _) if length <= height => {
                (min.y, max.y) = (length, height - DEFAULT_MARGIN)
            }
            (TextArea::TextLength, 0) => max.y = height - DEFAULT_MARGIN,
            (TextArea::TextLength, _) if min.y + length <= height => max.y = min.y + length,
            // Jobs ask for margins beyond the page as a matter of course, and a printer ignores them.
            (TextArea::TopMargin | TextArea::TextLength, _) => {}
            (TextArea::PerforationSkip, skips @ (0 | 1)) => *skips_perforation = skips == 1,
            _ => return Err(Fault::OUT_OF_RANGE),
        }
        Ok(())
    }

    /// `ESC 9`, Clear Horizontal Margins (section 5-15).
    pub(super) fn clear_margins(&mut self) {
        self.env.format.margins.min.x = 0.0;
        self.env.format.margins.max.x = self.page_size().width;
    }

    /// `ESC&a#P`, Print Direction (section 5-9). The cursor and the margins stay where they are on
    /// the paper.
    fn print_direction(&mut self, degrees: i32, builder: &mut Builder) -> Outcome {
        if !matches!(degrees, 0 | 90 | 180 | 270) {
            return Err(Fault::OUT_OF_RANGE);
        }
        let (from, to) = (self.env.format.direction, degrees / 90);
        if from != to && !self.is_plot() {
            self.finish_underline(builder)?;
            let turn = self.sheet.turn(from, to);
            self.cursor.position = Some(turn.transform_point(self.position()));
            self.env.format.margins = turn.outer_transformed_box(&self.env.format.margins);
            self.env.format.direction = to;
        }
        Ok(())
    }

    /// `ESC&a#L`, Left Margin (section 5-13). A cursor to the left of the new margin moves to it.
    fn left_margin(&mut self, column: f64, builder: &mut Builder) {
        let left = column * self.hmi(builder);
        if left < self.env.format.margins.max.x {
            self.env.format.margins.min.x = left;
            self.cursor.position.iter_mut().for_each(|at| at.x = at.x.max(left));
        }
    }

    /// `ESC&a#M`, Right Margin (section 5-14). It lies at the right edge of the column.
    fn right_margin(&mut self, column: f64, builder: &mut Builder) {
        let right = ((column + 1.0) * self.hmi(builder)).min(self.page_size().width);
        if right > self.env.format.margins.min.x {
            self.env.format.margins.max.x = right;
            self.cursor.position.iter_mut().for_each(|at| at.x = at.x.min(right));
        }
    }
}
