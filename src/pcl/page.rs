//! The logical page: paper, orientation, print direction, margins, and ejecting.
//!
//! Positions are in 1/7200 inch from the logical page's top left corner as the print direction
//! sees it, with Y down.

use super::picture_frame::Settings;
use super::{Command, DECIPOINT, DOT, INCH, Machine, Panel, Paper, Printer, TO_PLOTTER_UNITS};
use crate::WarningKind;
use crate::device::{Device, Fault, Outcome};
use crate::display::{self, Point, Rect, Size, Transform, Vector, quarter_turns};

/// A plotter's roll has no end. This is 1 km.
const ENDLESS: f64 = 40_000.0 * INCH;

#[derive(Clone, Debug)]
pub(super) struct Sheet {
    /// A plot has none.
    paper: Option<Paper>,
    /// Anticlockwise quarter turns of the logical page on the paper.
    pub orientation: i32,
    /// How far the logical page is shifted right and down on the upright paper.
    registration: Vector,
    /// What `ESC&f#I` and `ESC&f#J` gave, in dots.
    custom: (f64, f64),
}

impl Sheet {
    pub fn new(machine: Machine, panel: &Panel) -> Self {
        let paper = (machine == Machine::Printer).then_some(panel.paper);
        let orientation = i32::from(paper.is_some() && panel.is_landscape);
        Self { paper, orientation, registration: Vector::zero(), custom: panel.paper.dots }
    }

    fn is_landscape(&self) -> bool {
        self.orientation % 2 == 1
    }

    /// Of the logical page, seen in a print direction.
    pub fn size(&self, direction: i32) -> Size {
        let Some(paper) = self.paper else { return Size::splat(ENDLESS) };
        let size =
            paper.size(self.is_landscape()) - Size::new(2.0 * paper.edge(self.is_landscape()), 0.0);
        if direction % 2 == 1 { Size::new(size.height, size.width) } else { size }
    }

    /// From one print direction's coordinates to another's.
    pub fn turn(&self, from: i32, to: i32) -> Transform {
        let (turns, Size { width, height, .. }) = ((from - to).rem_euclid(4), self.size(to));
        let corner = [(0.0, 0.0), (0.0, height), (width, height), (width, 0.0)][turns as usize];
        quarter_turns(-turns).then_translate(corner.into())
    }

    /// The whole paper, in plotter units.
    pub fn paper_size(&self) -> Option<Size> {
        self.paper.map(|paper| paper.size(self.is_landscape()) * TO_PLOTTER_UNITS)
    }
}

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
        let (size, edge) = (sheet.size(0), if sheet.paper.is_some() { INCH / 2.0 } else { 0.0 });
        let margins = Rect::new(Point::new(0.0, edge), Point::new(size.width, size.height - edge));
        let line = panel.lines_per_page.map_or(INCH / 6.0, |lines| margins.height() / lines);
        Self { direction: 0, margins, line, skips_perforation: true }
    }
}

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
        self.env.fonts.column = None;
        self.env.picture_frame = Settings::default();
        self.env.patterns.reference = Point::zero();
        self.env.raster.left_margin = 0.0;
        (self.cursor.position, self.overlay) = (None, None);
        self.plotter.set_picture_frame(self.picture_frame());
        Ok(())
    }

    /// `ESC 9`.
    pub(super) fn clear_margins(&mut self) -> Outcome {
        (self.env.format.margins.min.x, self.env.format.margins.max.x) =
            (0.0, self.page_size().width);
        Ok(())
    }

    pub(super) fn page_command(&mut self, command: &Command<'_>, device: &mut Device) -> Outcome {
        let (value, size, orientation) =
            (command.value.abs(), self.page_size(), self.sheet.orientation);
        let Format { line, margins, direction, .. } = self.env.format;
        match &command.name {
            b"&lA" => {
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
            b"&fI" | b"&fJ" if !(1440.0..=1e6).contains(&value) => return Err(Fault::OUT_OF_RANGE),
            b"&fI" => self.sheet.custom.0 = value * DECIPOINT / DOT,
            b"&fJ" => self.sheet.custom.1 = value * DECIPOINT / DOT,
            b"&lP" => {
                let by_length = Paper::by_length(value * line, self.sheet.is_landscape());
                let fits = self.sheet.size(0).height + line / 2.0 >= value * line;
                self.change_sheet(
                    by_length.filter(|_| !self.sheet.is_landscape() || !fits),
                    orientation,
                    device,
                )?;
                self.env.format.line = line;
            }
            b"&lO" if value >= 4.0 => return Err(Fault::OUT_OF_RANGE),
            b"&lO" if value as i32 == orientation => {}
            b"&lO" => self.change_sheet(None, value as i32, device)?,
            // Paper source, duplex, page side, flush and top of form.
            b"&lH" | b"&lS" | b"&aG" | b"&rF" | b"&lV" if self.is_plot() => {}
            b"&rF" if device.is_marked() => {
                self.eject_if_marked(device)?;
                self.plotter.place_pen(Point::zero());
            }
            b"&lH" | b"&lS" | b"&aG" | b"&rF" | b"&lV" => self.eject_if_marked(device)?,
            b"&lU" | b"&lZ" => {
                let shift = command.value.clamp(-32767.0, 32767.0) * DECIPOINT;
                *if &command.name == b"&lU" {
                    &mut self.sheet.registration.x
                } else {
                    &mut self.sheet.registration.y
                } = shift;
                self.plotter.move_picture_frame(self.picture_frame());
            }
            b"&aP" if command.integer() % 90 != 0 || !(0..360).contains(&command.integer()) => {
                return Err(Fault::OUT_OF_RANGE);
            }
            b"&aP" if self.is_plot() => {}
            b"&aP" => {
                self.finish_underline(device)?;
                let turn = self.sheet.turn(direction, command.integer() / 90);
                if command.integer() / 90 != direction {
                    self.cursor.position = Some(turn.transform_point(self.position()));
                }
                (self.env.format.direction, self.env.format.margins) =
                    (command.integer() / 90, turn.outer_transformed_box(&margins));
            }
            b"&lD" | b"&lC" => {
                let line = if &command.name == b"&lC" {
                    value * INCH / 48.0
                } else {
                    INCH / if value < 1.0 { 12.0 } else { value }
                };
                self.env.format.line =
                    Some(line).filter(|&line| line <= size.height).ok_or(Fault::OUT_OF_RANGE)?;
            }
            // Jobs ask for margins beyond the page as a matter of course, and a printer ignores them.
            b"&lE" if value.trunc() * line <= size.height => {
                (self.env.format.margins.min.y, self.env.format.margins.max.y) =
                    (value.trunc() * line, size.height - INCH / 2.0);
            }
            b"&lF" if value == 0.0 => self.env.format.margins.max.y = size.height - INCH / 2.0,
            b"&lF" if margins.min.y + value.trunc() * line <= size.height => {
                self.env.format.margins.max.y = margins.min.y + value.trunc() * line
            }
            b"&lE" | b"&lF" => {}
            b"&lL" => self.env.format.skips_perforation = value == 1.0,
            b"&aL" => {
                let left = value.trunc() * self.column_width(device);
                if left < margins.max.x {
                    self.env.format.margins.min.x = left;
                    self.cursor.position =
                        self.cursor.position.map(|at| Point::new(at.x.max(left), at.y));
                }
            }
            b"&aM" => {
                let right = ((value.trunc() + 1.0) * self.column_width(device)).min(size.width);
                if right > margins.min.x {
                    self.env.format.margins.max.x = right;
                    self.cursor.position =
                        self.cursor.position.map(|at| Point::new(at.x.min(right), at.y));
                }
            }
            _ => return Err(Fault::UNKNOWN),
        }
        Ok(())
    }
}
