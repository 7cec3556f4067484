//! The picture frame, and entering and leaving HP-GL/2.

use super::format::DEFAULT_MARGIN;
use super::{Command, DECIPOINT, Printer, TO_PLOTTER_UNITS};
use crate::device::{Device, Fault, Outcome};
use crate::display::{Point, Rect, Size, Transform, UNITS_PER_INCH, Vector};
use crate::hpgl::PictureFrame;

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
        if self.engraver.is_some() {
            let to_page = to_page
                .pre_translate(Vector::new(0.0, DEFAULT_MARGIN))
                .pre_scale(self.env.unit, self.env.unit);
            let clip = self.sheet.paper_size().unwrap_or_default().into();
            return PictureFrame { plot_size: page / self.env.unit, to_page, clip };
        }
        let anchor = settings.anchor.unwrap_or(Point::new(0.0, DEFAULT_MARGIN));
        let size = or_default(settings.size, page - Size::new(0.0, 2.0 * DEFAULT_MARGIN));
        let plot_size = or_default(settings.plot_size, size * TO_PLOTTER_UNITS);
        let scale = (size * TO_PLOTTER_UNITS).to_vector().component_div(plot_size.to_vector());
        let origin = to_page.transform_point(anchor + Vector::new(0.0, size.height));
        let visible =
            Rect::from_origin_and_size(anchor, size).intersection(&page.into()).unwrap_or_default();
        PictureFrame {
            plot_size,
            to_page: Transform::new(scale.x, 0.0, 0.0, scale.y, origin.x, origin.y),
            clip: to_page.outer_transformed_box(&visible),
        }
    }

    pub(super) fn picture_frame_command(
        &mut self,
        command: &Command<'_>,
        device: &mut Device,
    ) -> Outcome {
        let (direction, at, value) = (self.env.format.direction, self.position(), command.value);
        let (to_page, shares_position) = (self.to_page(direction), command.integer() % 2 != 0);
        let settings = &mut self.env.picture_frame;
        match &command.name {
            b"% B" => {
                self.finish_underline(device)?;
                if self.engraver.is_some() {
                    self.plotter.set_picture_frame(self.picture_frame());
                }
                // -1 asks for a plotter, which knows of no cursor.
                if shares_position && value > 0.0 && !self.is_in_hpgl {
                    self.plotter.place_pen_on_page(to_page.transform_point(at));
                }
                self.plotter.begin_plot_ends_page = value < 0.0;
                self.is_in_hpgl = true;
                return Ok(());
            }
            b"% A" => {
                if std::mem::take(&mut self.is_in_hpgl) && shares_position {
                    let pen = to_page
                        .inverse()
                        .unwrap_or_default()
                        .transform_point(self.plotter.pen_on_page());
                    self.cursor.position = Some(pen);
                    self.move_to(pen, device)?;
                }
                return Ok(());
            }
            _ if !(0.0..=32767.0).contains(&value) || (value > 0.0 && value < 1e-4) => {
                return Err(Fault::OUT_OF_RANGE);
            }
            b"*cX" => settings.size.width = value * DECIPOINT,
            b"*cY" => settings.size.height = value * DECIPOINT,
            b"*cK" => settings.plot_size.width = value * UNITS_PER_INCH,
            b"*cL" => settings.plot_size.height = value * UNITS_PER_INCH,
            _ if value == 0.0 => {
                settings.anchor = Some(self.sheet.turn(direction, 0).transform_point(at))
            }
            _ => return Ok(()),
        }
        match &command.name {
            b"*cK" | b"*cL" => self.plotter.move_picture_frame(self.picture_frame()),
            _ => self.plotter.set_picture_frame(self.picture_frame()),
        }
        Ok(())
    }
}
