//! Sessions and pages, and what is passed through to PCL 5 on them.

use super::attribute::Attribute::{self, *};
use super::command::{Checked, Command, Flaw};
use super::lexer::Lexer;
use super::state::GraphicsState;
use super::{Session, paper, report};
use crate::WarningKind;
use crate::display::{Rect, Sheet, Size, Transform, UNITS_PER_INCH, UNITS_PER_MM, Vector};
use crate::read::builder::{Builder, Outcome};
use crate::read::pcl::{Panel, Paper, Printer};

/// For a job that has lost its `BeginSession`: most drivers count 600 to the inch.
pub(super) const DEFAULT_UNIT: Vector = Vector::new(UNITS_PER_INCH / 600.0, UNITS_PER_INCH / 600.0);

/// The paper of a page, and how the page lies on it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Setup {
    paper: Paper,
    /// Anticlockwise quarter turns. The page is shown upright, whichever it is.
    orientation: i32,
}

impl Setup {
    pub fn of_panel(panel: &Panel) -> Self {
        Self { paper: panel.paper(), orientation: panel.is_landscape.into() }
    }

    pub fn size(&self) -> Size {
        self.paper.size_in_plotter_units(self.orientation % 2 == 1)
    }

    pub fn area(&self) -> Rect {
        self.size().into()
    }

    /// User space begins at the top left corner of the paper, with Y down.
    pub fn default_transform(&self, unit: Vector) -> Transform {
        Transform::new(unit.x, 0.0, 0.0, -unit.y, 0.0, self.size().height)
    }
}

/// The length, in plotter units, of the measure that an attribute names.
pub(super) fn measure(command: &Command<'_>, attribute: Attribute) -> Checked<f64> {
    command.choice(attribute, &[UNITS_PER_INCH, UNITS_PER_MM, UNITS_PER_MM / 10.0])
}

/// The user unit that `Measure` and `UnitsPerMeasure` give, in plotter units.
pub(super) fn unit(command: &Command<'_>) -> Checked<Vector> {
    let unit =
        Vector::splat(measure(command, Measure)?).component_div(command.extent(UnitsPerMeasure)?);
    let is_usable = [unit.x, unit.y].iter().all(|side| (1e-4..1e6).contains(side));
    if is_usable { Ok(unit) } else { Err(Flaw::Wrong(UnitsPerMeasure)) }
}

impl Session {
    pub(super) fn begin_session(&mut self, command: &Command<'_>) -> Checked {
        self.is_open = true;
        self.unit = unit(command)?;
        self.reset_state();
        Ok(())
    }

    /// Fonts, streams and patterns last as long as their session.
    pub(super) fn end_session(
        &mut self,
        printer: &mut Printer<'_>,
        builder: &mut Builder,
    ) -> Checked {
        // A job that was cut short has had its warning.
        if self.is_in_page && !builder.warnings.has(WarningKind::CutShort) {
            builder.warn(
                WarningKind::Malformed,
                "EndSession",
                "the last page has no EndPage; it is kept",
            );
        }
        self.eject_if_marked(builder)?;
        (self.is_open, self.patterns, self.emboldened) = Default::default();
        if !builder.keeps_temporary {
            builder.fonts.end_session();
            printer.memory.streams.end_session();
        }
        Ok(printer.reset(builder)?)
    }

    /// What a page leaves unsaid is as on the page before it.
    pub(super) fn begin_page(
        &mut self,
        command: &Command<'_>,
        printer: &mut Printer<'_>,
        builder: &mut Builder,
    ) -> Checked {
        if self.is_in_page {
            builder.warn(
                WarningKind::Malformed,
                "BeginPage",
                "the page before has no EndPage; it is kept",
            );
            self.eject_if_marked(builder)?;
        }
        let default = Setup::of_panel(&self.panel);
        let orientation = match command.has(Orientation) {
            true => command.choice(Orientation, &[0, 1, 2, 3, default.orientation]),
            false => Ok(self.setup.orientation),
        };
        let paper = paper::requested(command, default.paper, self.setup.paper);
        self.setup = Setup {
            orientation: *orientation.as_ref().unwrap_or(&default.orientation),
            paper: *paper.as_ref().unwrap_or(&default.paper),
        };
        if orientation.is_err() || paper.is_err() {
            let what = if paper.is_err() { "paper size" } else { "orientation" };
            let message = format!("unknown {what}; the printer's default is used");
            builder.warn(WarningKind::Unknown, "BeginPage", &message);
        }
        self.is_in_page = true;
        self.stack.clear();
        self.reset_state();
        printer.share_page(self.setup.paper, self.setup.orientation, self.unit.x);
        Ok(())
    }

    pub(super) fn end_page(&mut self, command: &Command<'_>, builder: &mut Builder) -> Checked {
        if !self.is_in_page {
            return Err(Flaw::OUT_OF_PLACE);
        }
        let received = self.finish_receiving(builder);
        report(received, "EndPage", builder)?;
        self.leave_page();
        if command.number(PageCopies).is_ok_and(|copies| copies == 0.0) {
            if builder.is_marked() {
                let message = "the job asks for no copies of a page; left out, as on a printer";
                builder.warn(WarningKind::InkLost, "EndPage", message);
            }
            builder.discard_page();
            return Ok(());
        }
        Ok(builder.eject(Sheet::Paper(self.setup.size()))?)
    }

    fn eject_if_marked(&mut self, builder: &mut Builder) -> Outcome {
        let received = self.finish_receiving(builder);
        report(received, "", builder)?;
        self.leave_page();
        if builder.is_marked() { builder.eject(Sheet::Paper(self.setup.size())) } else { Ok(()) }
    }

    fn leave_page(&mut self) {
        self.is_in_page = false;
        self.patterns.end_page();
        self.forget_page();
    }

    /// Inks and forms refer to the page that was being drawn.
    fn forget_page(&mut self) {
        self.inks = Default::default();
        self.frames.iter_mut().for_each(|frame| frame.first_item = None);
    }

    /// `SetDefaultGS`, which each page begins with.
    pub(super) fn reset_state(&mut self) {
        self.state = GraphicsState::new(self.setup.default_transform(self.unit));
    }

    /// Runs the PCL 5 that `PassThrough` has gathered.
    pub(super) fn run_passed_through(
        &mut self,
        printer: &mut Printer<'_>,
        builder: &mut Builder,
    ) -> Outcome {
        if self.passed_through.is_empty() {
            return Ok(());
        }
        let pages = builder.finished.len();
        printer.pass_through(
            std::mem::take(&mut self.passed_through),
            self.state.cursor,
            builder,
        )?;
        if builder.finished.len() > pages {
            self.forget_page();
        }
        Ok(())
    }

    /// HP's own extensions either set up the hardware, or carry the page as a raster.
    pub(super) fn vendor_unique(
        &mut self,
        command: &Command<'_>,
        lexer: &mut Lexer<'_>,
        builder: &mut Builder,
    ) -> Checked {
        if command.data.is_empty() {
            lexer.take_up_to(command.integer_or(VUDataLength, 0)?);
        }
        match command.integer::<u32>(VUExtension)? {
            0x6870_1001..=0x6870_2004 => {}
            0x6870_2101 | 0x6870_4000..=0x6870_4003 => {
                builder.leave_out(
                    "VendorUnique",
                    "an HP JetReady raster, which only looks like PCL XL",
                );
                lexer.skip_to_exit();
                self.is_open = false;
                self.eject_if_marked(builder)?;
            }
            _ => builder.warn(WarningKind::Unknown, "VendorUnique", "unknown extension; skipped"),
        }
        Ok(())
    }
}
