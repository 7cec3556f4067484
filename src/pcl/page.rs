//! Choosing the paper and the orientation, and ejecting.

use super::format::Format;
use super::instruction::PageControl;
use super::picture_frame::Settings;
use super::{Command, DECIPOINT, DOT, Paper, Printer, TO_PLOTTER_UNITS};
use crate::WarningKind;
use crate::device::{Device, Fault, Outcome};
use crate::display::{self, Point, Size, Transform, Vector, quarter_turns};

impl Printer<'_> {
    pub(super) fn page_size(&self) -> Size {
        self.sheet.size(self.env.format.direction)
    }

    /// From the coordinates of a print direction to the upright page.
    pub(super) fn to_page(&self, direction: i32) -> Transform {
        let (sheet, scale) = (&self.sheet, TO_PLOTTER_UNITS);
        let Some(paper) = sheet.paper else {
            return Transform::scale(scale, scale).then(&self.plotter.rtl_to_page());
        };
        let shift = quarter_turns(sheet.orientation).transform_vector(sheet.registration);
        let corner = shift + Vector::new(paper.edge(sheet.is_landscape()), -sheet.size(0).height);
        sheet.turn(direction, 0).then_translate(corner).then_scale(scale, -scale)
    }

    /// A form feed ejects the page even if nothing is on it.
    pub(super) fn eject(&mut self, device: &mut Device) -> Outcome {
        self.end_raster(device)?;
        self.finish_underline(device)?;
        let Some(size) = self.sheet.paper_size() else { return self.plotter.end_page(device) };
        if self.is_in_overlay {
            return Ok(());
        }
        self.run_overlay(device)?;
        device.eject(display::Sheet::Paper(size))
    }

    pub(super) fn eject_if_marked(&mut self, device: &mut Device) -> Outcome {
        self.end_raster(device)?;
        self.finish_underline(device)?;
        if device.is_marked() || self.sheet.paper.is_none() {
            self.eject(device)?;
            self.cursor.position = None;
        }
        Ok(())
    }

    /// Another paper or orientation starts a new page with the default format.
    fn change_sheet(
        &mut self,
        paper: Option<Paper>,
        orientation: i32,
        device: &mut Device,
    ) -> Outcome {
        if self.is_plot() || self.is_in_overlay {
            return Ok(());
        }
        self.eject_if_marked(device)?;
        (self.sheet.paper, self.sheet.orientation) = (paper.or(self.sheet.paper), orientation);
        self.env.format = Format {
            skips_perforation: self.env.format.skips_perforation,
            ..Format::new(&self.sheet, &self.panel)
        };
        self.env.fonts.hmi = None;
        self.env.picture_frame = Settings::default();
        self.env.patterns.reference = Point::zero();
        self.env.raster.left_margin = 0.0;
        (self.cursor.position, self.overlay) = (None, None);
        self.plotter.set_picture_frame(self.picture_frame());
        Ok(())
    }

    pub(super) fn page_command(
        &mut self,
        name: PageControl,
        command: &Command<'_>,
        device: &mut Device,
    ) -> Outcome {
        use PageControl::*;
        let (value, line, orientation) =
            (command.value.abs(), self.env.format.vmi, self.sheet.orientation);
        match name {
            PageSize => {
                let paper = match command.integer() {
                    0 => Some(self.panel.paper),
                    101 => Some(Paper { dots: self.sheet.custom, is_metric: false }),
                    number => Paper::by_number(number),
                };
                self.change_sheet(paper, orientation, device)?;
                if paper.is_none() && !self.is_plot() {
                    return Err(Fault::Skipped(
                        WarningKind::Unknown,
                        "unknown paper size; the paper stays as it was",
                    ));
                }
            }
            CustomPaperWidth | CustomPaperLength if !(1440.0..=1e6).contains(&value) => {
                return Err(Fault::OUT_OF_RANGE);
            }
            CustomPaperWidth => self.sheet.custom.0 = value * DECIPOINT / DOT,
            CustomPaperLength => self.sheet.custom.1 = value * DECIPOINT / DOT,
            PageLength => {
                let by_length = Paper::by_length(value * line, self.sheet.is_landscape());
                let fits = self.sheet.size(0).height + line / 2.0 >= value * line;
                self.change_sheet(
                    by_length.filter(|_| !self.sheet.is_landscape() || !fits),
                    orientation,
                    device,
                )?;
                self.env.format.vmi = line;
            }
            Orientation if value >= 4.0 => return Err(Fault::OUT_OF_RANGE),
            Orientation if value as i32 == orientation => {}
            Orientation => self.change_sheet(None, value as i32, device)?,
            // This flushes only the pages that are complete.
            FlushAllPages if value == 0.0 => {}
            // Paper source, duplex, page side, flush and top of form.
            PaperSource | Duplex | DuplexPageSide | FlushAllPages | TopOfForm if self.is_plot() => {
            }
            PaperSource | Duplex | DuplexPageSide | FlushAllPages | TopOfForm => {
                self.eject_if_marked(device)?
            }
            LeftRegistration | TopRegistration => {
                let Vector { x, y, .. } = &mut self.sheet.registration;
                let shift = if name == LeftRegistration { x } else { y };
                *shift = command.value.clamp(-32767.0, 32767.0) * DECIPOINT;
                self.plotter.move_picture_frame(self.picture_frame());
            }
            DefineLogicalPage => return Err(Fault::UNKNOWN),
        }
        Ok(())
    }
}
