//! Choosing the paper, the orientation and the side, and ejecting (chapters 4 and 5).

use super::format::Format;
use super::instruction::PageControl;
use super::picture_frame::Settings;
use super::sheet::Binding;
use super::{Command, DECIPOINT, Paper, Printer, TO_PLOTTER_UNITS};
use crate::WarningKind;
use crate::display::{self, Point, Rect, Size, Transform};
use crate::read::builder::{Builder, Fault, Outcome};

impl Printer<'_> {
    /// The logical page's size in the current print direction.
    pub(super) fn page_size(&self) -> Size {
        self.sheet.size(self.env.format.direction)
    }

    /// Maps the coordinates of a print direction to the upright page.
    pub(super) fn to_page(&self, direction: i32) -> Transform {
        match self.sheet.paper {
            Some(paper) => self.sheet.to_paper(paper, direction),
            None => Transform::scale(TO_PLOTTER_UNITS, TO_PLOTTER_UNITS)
                .then(&self.plotter.rtl_to_page()),
        }
    }

    /// Ejects the page even if nothing is on it, as a form feed does.
    pub(super) fn eject(&mut self, builder: &mut Builder) -> Outcome {
        self.end_raster(builder)?;
        self.finish_underline(builder)?;
        let Some(size) = self.sheet.paper_size() else { return self.plotter.end_page(builder) };
        if self.is_in_overlay {
            return Ok(());
        }
        self.run_overlay(builder)?;
        builder.eject(match self.panel.variant.has_bed {
            true => display::Sheet::default(),
            false => display::Sheet::Paper(size),
        })?;
        self.sheet.next_side();
        self.plotter.note_new_page();
        self.plotter.move_picture_frame(self.picture_frame());
        Ok(())
    }

    pub(super) fn eject_if_marked(&mut self, builder: &mut Builder) -> Outcome {
        self.end_raster(builder)?;
        self.finish_underline(builder)?;
        // Only PCL XL ends its own page.
        if (builder.is_marked() && self.passed_through.is_none()) || self.sheet.paper.is_none() {
            self.eject(builder)?;
            self.cursor.position = None;
        }
        Ok(())
    }

    pub(super) fn page_command(
        &mut self,
        name: PageControl,
        command: &Command<'_>,
        builder: &mut Builder,
    ) -> Outcome {
        use PageControl::*;
        // A plot's sheet is set in HP-GL/2, and neither an overlay nor PCL inside PCL XL begins a page.
        let Some(paper) = self.sheet.paper else { return Ok(()) };
        if let (Orientation, Some(_), turns @ 0..4) =
            (name, &self.passed_through, command.integer())
        {
            self.turn_on_shared_page(paper, turns);
        }
        if (self.is_in_overlay || self.passed_through.is_some())
            && !matches!(name, LeftRegistration | TopRegistration)
        {
            return Ok(());
        }
        let (value, number) = (command.value.abs(), command.integer());
        let offset = command.value.clamp(-32767.0, 32767.0) * DECIPOINT;
        match name {
            PageSize => self.choose_paper(number, builder)?,
            PageLength => self.page_length(paper, value * self.env.format.vmi, builder)?,
            CustomPaperWidth => self.sheet.custom.set_width(value).ok_or(Fault::OUT_OF_RANGE)?,
            CustomPaperLength => self.sheet.custom.set_length(value).ok_or(Fault::OUT_OF_RANGE)?,
            Orientation => self.orientation(paper, value as i32, builder)?,
            DefineLogicalPage => self.define_logical_page(command.data, builder)?,
            LeftRegistration => self.sheet.registration.x = offset,
            TopRegistration => self.sheet.registration.y = offset,
            // This flushes only the pages that are complete.
            FlushAllPages if number == 0 => {}
            FlushAllPages | TopOfForm => self.eject_if_marked(builder)?,
            PaperSource => {
                self.begin_side(builder)?;
                self.sheet.is_back_side &= number == 0;
            }
            Duplex => self.duplex(number, builder)?,
            DuplexPageSide => self.duplex_page_side(number, builder)?,
        }
        self.plotter.move_picture_frame(self.picture_frame());
        Ok(())
    }

    /// Ejects a marked page, and sends the cursor home.
    fn begin_side(&mut self, builder: &mut Builder) -> Outcome {
        self.eject_if_marked(builder)?;
        self.cursor.position = None;
        Ok(())
    }

    /// `ESC&l#S`, Simplex/Duplex Print (section 4-5). Drivers repeat it on every page, so only a
    /// change begins a new sheet.
    fn duplex(&mut self, mode: i32, builder: &mut Builder) -> Outcome {
        let binding = match mode {
            0 => None,
            1 => Some(Binding::LongEdge),
            2 => Some(Binding::ShortEdge),
            _ => return Err(Fault::OUT_OF_RANGE),
        };
        self.begin_side(builder)?;
        self.sheet.is_back_side &= binding == self.sheet.binding;
        self.sheet.binding = binding;
        Ok(())
    }

    /// `ESC&a#G`, Duplex Page Side Selection (section 4-10). A side that it skips is left out.
    fn duplex_page_side(&mut self, side: i32, builder: &mut Builder) -> Outcome {
        if !(0..=2).contains(&side) {
            return Err(Fault::OUT_OF_RANGE);
        }
        self.begin_side(builder)?;
        if side > 0 {
            self.sheet.is_back_side = side == 2 && self.sheet.binding.is_some();
        }
        Ok(())
    }

    /// `ESC&l#A`, Page Size (section 5-2).
    fn choose_paper(&mut self, number: i32, builder: &mut Builder) -> Outcome {
        const UNKNOWN: Fault =
            Fault::Skipped(WarningKind::Unknown, "unknown paper size; the paper stays as it was");
        let paper = match number {
            0 => Some(self.panel.paper()),
            101 => Some(self.sheet.custom),
            _ => Paper::by_number(number),
        };
        // The printer that the job was written for knew the size, and began a page.
        if let Some(paper) = paper.or(self.sheet.paper) {
            self.change_sheet(paper, self.sheet.orientation, builder)?;
        }
        paper.map(drop).ok_or(UNKNOWN)
    }

    /// `ESC&l#P`, Page Length, with which the first LaserJets chose their paper.
    fn page_length(&mut self, paper: Paper, length: f64, builder: &mut Builder) -> Outcome {
        let is_landscape = self.sheet.is_landscape();
        let fits = self.sheet.size(0).height + self.env.format.vmi / 2.0 >= length;
        let by_length = Paper::by_length(length, is_landscape).filter(|_| !is_landscape || !fits);
        self.change_sheet(by_length.unwrap_or(paper), self.sheet.orientation, builder)
    }

    /// `ESC&l#O`, Logical Page Orientation (section 5-5). Unlike a page size, it also resets the
    /// HMI and the VMI, and a cursor that has been moved on a blank page does not float again.
    fn orientation(&mut self, paper: Paper, orientation: i32, builder: &mut Builder) -> Outcome {
        if orientation > 3 {
            return Err(Fault::OUT_OF_RANGE);
        }
        if orientation != self.sheet.orientation {
            self.eject_if_marked(builder)?;
            let is_fixed = self.cursor.position.is_some();
            self.change_sheet(paper, orientation, builder)?;
            (self.env.format.vmi, self.env.fonts.hmi) = (self.panel.vmi, None);
            self.cursor.position = is_fixed.then(|| self.position());
        }
        Ok(())
    }

    /// Begins a new page with the default text area, and without the overlay.
    fn change_sheet(&mut self, paper: Paper, orientation: i32, builder: &mut Builder) -> Outcome {
        self.eject_if_marked(builder)?;
        self.sheet.is_back_side &= Some(paper) == self.sheet.paper;
        self.sheet.load(paper, orientation, &self.panel);
        self.overlay = None;
        self.reset_text_area();
        Ok(())
    }

    /// `ESC&a#W`, Define Logical Page: the left and top offsets and, in the long form, the
    /// orientation, the width and the height. It ejects nothing, so a sheet can hold several.
    fn define_logical_page(&mut self, data: &[u8], builder: &mut Builder) -> Outcome {
        let word = |at: usize| [data[at], data[at + 1]];
        let (orientation, size) = match data.len() {
            4 => (self.sheet.orientation, self.sheet.size(0)),
            10.. if data[4] < 4 => {
                let [width, height] = [6, 8].map(|at| f64::from(u16::from_be_bytes(word(at))));
                (i32::from(data[4]), Size::new(width, height) * DECIPOINT)
            }
            _ => return Err(Fault::OUT_OF_RANGE),
        };
        if size.is_empty() {
            return Err(Fault::OUT_OF_RANGE);
        }
        self.finish_underline(builder)?;
        let corner =
            Point::from([0, 2].map(|at| f64::from(i16::from_be_bytes(word(at))))) * DECIPOINT;
        self.sheet.logical_page = Rect::from_origin_and_size(corner, size);
        self.sheet.orientation = orientation;
        if !builder.is_marked() {
            self.sheet.shown_orientation = orientation;
        }
        self.reset_text_area();
        Ok(())
    }

    /// Defaults all that is measured on the logical page (table 5-1). Line spacing and HMI stay.
    pub(super) fn reset_text_area(&mut self) {
        let Format { vmi, skips_perforation, .. } = self.env.format;
        self.env.format =
            Format { vmi, skips_perforation, ..Format::new(&self.sheet, &self.panel) };
        self.env.picture_frame = Settings::default();
        self.env.patterns.reference = Point::zero();
        self.env.raster.left_margin = 0.0;
        self.cursor.position = None;
        self.plotter.set_picture_frame(self.picture_frame());
    }
}
