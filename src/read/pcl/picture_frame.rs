//! The picture frame, and entering and leaving HP-GL/2.

use super::format::DEFAULT_MARGIN;
use super::instruction::Frame;
use super::{Command, DECIPOINT, Printer, TO_PLOTTER_UNITS};
use crate::display::{Point, Rect, Size, UNITS_PER_INCH, Vector};
use crate::read::builder::{Builder, Fault, Outcome};
use crate::read::hpgl::PictureFrame;

/// `None` and zero stand for the defaults.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Settings {
    /// The top left corner, in print direction 0.
    anchor: Option<Point>,
    size: Size,
    /// In plotter units.
    plot_size: Size,
}

fn or_default(size: Size, default: Size) -> Size {
    let side = |given: f64, default: f64| if given > 0.0 { given } else { default };
    Size::new(side(size.width, default.width), side(size.height, default.height))
}

impl Printer<'_> {
    pub(super) fn picture_frame(&self) -> PictureFrame {
        let (settings, page, to_page) =
            (self.env.picture_frame, self.sheet.size(0), self.to_page(0));
        if self.panel.variant.has_bed {
            let to_page = to_page.pre_scale(self.env.unit, self.env.unit);
            let clip = self.sheet.paper_size().unwrap_or_default().into();
            return PictureFrame { plot_size: page / self.env.unit, to_page, clip };
        }
        let anchor = settings.anchor.unwrap_or(Point::new(0.0, DEFAULT_MARGIN));
        let size = or_default(
            settings.size,
            or_default(page - Size::new(0.0, 2.0 * DEFAULT_MARGIN), page),
        );
        let plot_size = or_default(settings.plot_size, size * TO_PLOTTER_UNITS);
        let scale = size.to_vector().component_div(plot_size.to_vector());
        let origin = anchor + Vector::new(0.0, size.height);
        let visible =
            Rect::from_origin_and_size(anchor, size).intersection(&page.into()).unwrap_or_default();
        PictureFrame {
            plot_size,
            to_page: to_page.pre_translate(origin.to_vector()).pre_scale(scale.x, -scale.y),
            clip: to_page.outer_transformed_box(&visible),
        }
    }

    /// `ESC%#B`, Enter HP-GL/2 Mode (chapter 18). An odd value puts the pen where the cursor is.
    pub(super) fn enter_hpgl(&mut self, command: &Command<'_>, builder: &mut Builder) -> Outcome {
        self.finish_underline(builder)?;
        if self.panel.variant.has_bed {
            self.plotter.set_picture_frame(self.picture_frame());
        }
        // A negative value asks for a plotter, which knows of no cursor.
        if command.integer() % 2 == 1 && !self.is_in_hpgl {
            let to_page = self.to_page(self.env.format.direction);
            self.plotter.place_pen_on_page(to_page.transform_point(self.position()));
        }
        self.plotter.begin_plot_ends_page = command.value < 0.0;
        self.is_in_hpgl = true;
        Ok(())
    }

    /// `ESC%#A`, Enter PCL Mode (chapter 18). An odd value puts the cursor where the pen is.
    pub(super) fn enter_pcl(&mut self, command: &Command<'_>, builder: &mut Builder) -> Outcome {
        if std::mem::take(&mut self.is_in_hpgl) && command.integer() % 2 != 0 {
            let from_page = self.to_page(self.env.format.direction).inverse().unwrap_or_default();
            let pen = from_page.transform_point(self.plotter.pen_on_page());
            self.cursor.position = Some(pen);
            self.move_to(pen, builder)?;
        }
        Ok(())
    }

    /// The picture frame's size and anchor point, and the plot's size (chapter 18).
    pub(super) fn picture_frame_command(&mut self, name: Frame, command: &Command<'_>) -> Outcome {
        let value = command.value;
        if !(0.0..=32767.0).contains(&value) || (value > 0.0 && value < 1e-4) {
            return Err(Fault::OUT_OF_RANGE);
        }
        let cursor = self.sheet.turn(self.env.format.direction, 0).transform_point(self.position());
        let settings = &mut self.env.picture_frame;
        match name {
            Frame::Width => settings.size.width = value * DECIPOINT,
            Frame::Height => settings.size.height = value * DECIPOINT,
            Frame::PlotWidth => settings.plot_size.width = value * UNITS_PER_INCH,
            Frame::PlotHeight => settings.plot_size.height = value * UNITS_PER_INCH,
            Frame::AnchorPoint if value == 0.0 => settings.anchor = Some(cursor),
            Frame::AnchorPoint => return Ok(()),
        }
        // A new plot size only changes the scale, and leaves P1 and P2 alone (table 5-1).
        match name {
            Frame::PlotWidth | Frame::PlotHeight => {
                self.plotter.move_picture_frame(self.picture_frame())
            }
            _ => self.plotter.set_picture_frame(self.picture_frame()),
        }
        Ok(())
    }
}
