//! PCL 5 inside PCL XL. It draws on PCL XL's page, and keeps its own state for the whole session.

use std::sync::Arc;

use super::{INCH, Lexer, Paper, Printer, Progress, TO_PLOTTER_UNITS};
use crate::display::Point;
use crate::read::builder::{Builder, Outcome};
use crate::read::font::Font;

impl Printer<'_> {
    /// Takes the paper and the orientation of a page that PCL XL has begun, and its unit, which is
    /// in plotter units.
    pub fn share_page(&mut self, paper: Paper, orientation: i32, unit: f64) {
        self.env.unit = (unit / TO_PLOTTER_UNITS).clamp(1.0, INCH / 96.0);
        (self.panel.named_paper, self.panel.is_landscape) = (Some(paper), orientation % 2 == 1);
        self.sheet.load(paper, orientation, &self.panel);
        self.reset_text_area();
        // Until a reset, rows count from the edge of the printable area, as measured on GhostPCL.
        self.env.format.margins.min.y = INCH / 6.0;
    }

    /// `ESC&l#O` turns the logical page on PCL XL's page, which stays as it is.
    pub(super) fn turn_on_shared_page(&mut self, paper: Paper, orientation: i32) {
        let shown = self.sheet.shown_orientation;
        self.sheet.load(paper, orientation, &self.panel);
        self.sheet.shown_orientation = shown;
        self.reset_text_area();
    }

    /// Carries out `bytes`, from PCL XL's cursor on the page.
    pub fn pass_through(
        &mut self,
        bytes: Vec<u8>,
        cursor: Point,
        builder: &mut Builder,
    ) -> Outcome {
        let from_page = self.to_page(self.env.format.direction).inverse().unwrap_or_default();
        let corner = self.page_size().to_vector().to_point();
        self.cursor.position = Some(from_page.transform_point(cursor).clamp(Point::zero(), corner));
        self.run_passed_through(bytes, builder)
    }

    /// The font that escape sequences choose, for `SetFont` with `PCLSelectFont`.
    pub fn select_font_by_sequence(
        &mut self,
        bytes: &[u8],
        builder: &mut Builder,
    ) -> Outcome<Font> {
        self.run_passed_through(bytes.to_vec(), builder)?;
        Ok(self.font(builder))
    }

    fn run_passed_through(&mut self, bytes: Vec<u8>, builder: &mut Builder) -> Outcome {
        builder.flush_strips()?;
        let (bytes, offset) = (Arc::new(bytes), builder.offset);
        let (first_item, first_path_offset) =
            (builder.page.items.len(), builder.page.path_offsets.len());
        (self.passed_through, builder.caller_offset) = (Some(Arc::clone(&bytes)), Some(offset));
        let mut lexer = Lexer::new(&bytes, 0);
        while !lexer.rest().is_empty() {
            if self.step(&mut lexer, builder)? == Progress::Ended {
                // A universal exit cannot leave PCL XL from in here.
                lexer.next_token();
            }
        }
        let ended = self.end_raster(builder).and_then(|()| self.finish_underline(builder));
        builder.warn_if_skipped(ended, || "PassThrough")?;
        builder.flush_strips()?;
        (self.passed_through, builder.caller_offset, builder.offset) = (None, None, offset);
        // The offsets of the commands mean nothing in the input.
        builder.page.items.iter_mut().skip(first_item).for_each(|item| item.offset = offset);
        builder.page.path_offsets.truncate(first_path_offset);
        Ok(())
    }
}
