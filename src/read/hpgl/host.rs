//! What the PCL interpreter, which holds the plotter, may ask of it between instructions.

use super::{PictureFrame, Plotter, overprint};
use crate::display::{Point, Rect, Size, Transform};
use crate::read::builder::{Builder, Outcome};

impl Plotter {
    /// A new picture frame puts P1, P2, the window, the polygon and the pen back to their defaults.
    pub fn set_picture_frame(&mut self, picture: PictureFrame) {
        if !self.graphics.frame.is_plot() {
            self.move_picture_frame(picture);
            self.graphics.scaling.reset(self.graphics.frame.default_scaling_points());
            self.polygon.clear();
            self.pen.place(Point::zero());
            self.ignored_page_end = None;
        }
    }

    /// Follows a shift of the logical page or a new plot size, neither of which resets anything.
    pub fn move_picture_frame(&mut self, picture: PictureFrame) {
        if !self.graphics.frame.is_plot() {
            self.graphics.frame.move_picture(picture, &mut self.graphics.scaling);
        }
    }

    /// What `IW` lets through. On a plotter it clips rasters too.
    pub fn window_on_page(&self) -> Option<Rect> {
        self.graphics.window_on_page()
    }

    pub fn pen_on_page(&self) -> Point {
        self.graphics.frame.to_page.transform_point(self.pen.position)
    }

    pub fn place_pen_on_page(&mut self, point: Point) {
        self.pen.place(
            self.graphics.frame.to_page.inverse().unwrap_or_default().transform_point(point),
        );
    }

    /// Maps RTL's coordinates, in plotter units, to the page.
    pub fn rtl_to_page(&self) -> Transform {
        self.graphics.frame.rtl_to_page()
    }

    /// Stands in for an `SC` that was lost.
    pub fn assume_scale(&mut self, extent: Point) -> Outcome {
        self.graphics.scale(&[0.0, extent.x, 0.0, extent.y])
    }

    /// Follows the printer to its next page.
    pub fn note_new_page(&mut self) {
        self.ignored_page_end = None;
    }

    /// The width and the length of a plot's sheet in RTL's coordinates, if it is known.
    pub fn rtl_sheet(&self) -> Option<Size> {
        self.graphics.frame.rtl_sheet()
    }

    /// Hands on the sheet of a plot, if anything is on it.
    pub fn end_page(&mut self, builder: &mut Builder) -> Outcome {
        self.lift_pen(builder)?;
        builder.flush_strips()?;
        let restarts = std::mem::take(&mut self.restarts);
        if let Some(sheet) = self.graphics.frame.unload(&self.graphics.scaling, builder) {
            let page = std::mem::take(&mut builder.page);
            let may_part = self.graphics.setup.parts_captures;
            let is_scale_guessed =
                std::mem::take(&mut self.graphics.frame.has_labels_of_fixed_size);
            for page in restarts.part(page, may_part, &mut builder.warnings) {
                if is_scale_guessed {
                    overprint::warn_if_meant_for_larger_sheet(&page, &mut builder.warnings);
                }
                builder.page = page;
                builder.eject(sheet)?;
            }
        }
        self.polygon.clear();
        self.pen.place(Point::zero());
        // The next plot begins with pen 1 if this one put its pen away.
        (self.graphics.pen_number, self.pen.is_lost) = (self.graphics.pen_number.max(1), false);
        Ok(())
    }
}
