//! Raster graphics: the commands that set a raster up, start it, send its rows and end it.

mod blocks;
mod picture;

use super::instruction::RasterGraphics;
use super::panel::Variant;
use super::{Command, DECIPOINT, DOT, INCH, Printer, TO_PLOTTER_UNITS};
use crate::WarningKind;
use crate::display::{Clip, Point, Rect, Size, Vector};
use crate::read::builder::{Builder, Fault, Outcome, Source};
use picture::Area;
pub(super) use picture::Raster;

/// A printer takes the next of these above what it is asked for. A plotter takes any.
const RESOLUTIONS: [f64; 7] = [75.0, 100.0, 150.0, 200.0, 300.0, 600.0, 1200.0];

#[derive(Clone, Debug)]
pub(super) struct Settings {
    /// In dots to the inch.
    resolution: f64,
    is_resolution_set: bool,
    /// Presentation 0. Otherwise rows run across the paper, whatever the orientation.
    follows_direction: bool,
    width: Option<u32>,
    height: Option<u32>,
    /// What a scaled raster is to fill. Zero is not given.
    destination: Size,
    compression: i32,
    /// How many planes back the seed of a delta row lies. At zero it is the same plane's last row.
    seed_source: usize,
    pub is_row_reversed: bool,
    pub left_margin: f64,
    /// Whether the rows are in a DeskJet's own format, which cannot be read.
    is_foreign: bool,
}

impl Settings {
    pub fn new(resolution: f64) -> Self {
        Self {
            resolution,
            is_resolution_set: false,
            follows_direction: false,
            width: None,
            height: None,
            destination: Size::zero(),
            compression: 0,
            seed_source: 0,
            is_row_reversed: false,
            left_margin: 0.0,
            is_foreign: false,
        }
    }

    /// With one side of the destination missing, or both, the pixels stay square.
    fn scaled_pixel(&self, room: Option<Size>) -> Option<Size> {
        let source = Vector::new(self.width?.into(), self.height?.into());
        let given = self.destination.to_vector().component_div(source);
        Some(match (given.x > 0.0, given.y > 0.0) {
            (true, true) => given.to_size(),
            (false, false) => Size::splat((room?.width / source.x).min(room?.height / source.y)),
            _ => Size::splat(given.x.max(given.y)),
        })
        .filter(|pixel| pixel.width > 1e-3 && pixel.height > 1e-3 && pixel.is_finite())
    }
}

impl Printer<'_> {
    pub(super) fn raster_command(
        &mut self,
        name: RasterGraphics,
        command: &Command<'_>,
        builder: &mut Builder,
    ) -> Outcome {
        use RasterGraphics::*;
        let (value, is_plot) = (command.value.abs(), self.is_plot());
        // A side of zero clips the whole raster (section 15-11), but on a plotter it is not set.
        let side = Some(value as u32).filter(|&pixels| pixels > 0 || !is_plot);
        let settings = &mut self.env.raster;
        match name {
            TransferRow | TransferPlane => {
                self.transfer(command.data, name == TransferRow, builder)?
            }
            CompressionMethod => settings.compression = command.integer(),
            YOffset => self.offset_rows(value as usize, builder)?,
            End => self.end_raster(builder)?,
            EndAndReset if self.panel.variant.has_bed => self.end_raster(builder)?,
            EndAndReset => {
                self.end_raster(builder)?;
                (self.env.raster.compression, self.env.raster.left_margin) = (0, 0.0);
            }
            LinePath if value == 0.0 => {}
            LinePath => {
                let message = "rows that run backwards are not supported; drawn forwards";
                return Err(Fault::Skipped(WarningKind::Approximated, message));
            }
            // Some drivers send the planes after the start, which their printers take up to the first row.
            SimpleColor if self.raster.as_ref().is_some_and(|raster| raster.rows == 0) => {
                self.simple_color(command.integer(), builder)?;
                self.raster = Some(self.start_raster(None, builder)?);
            }
            // These are locked from the start of a raster to its end.
            Start | Presentation | SourceWidth | SourceHeight | SimpleColor | Resolution
            | DestinationWidth | DestinationHeight | ConfigureRasterData
                if self.raster.is_some() => {}
            Start => self.raster = Some(self.start_raster(Some(command.integer()), builder)?),
            Presentation if matches!(command.integer(), 0 | 3) => {
                settings.follows_direction = value < 1.0
            }
            Presentation => return Err(Fault::OUT_OF_RANGE),
            SourceWidth => settings.width = side,
            SourceHeight => settings.height = side,
            SimpleColor => self.simple_color(command.integer(), builder)?,
            ConfigureRasterData => self.configure_raster_data(command.data, builder)?,
            Resolution => {
                let Variant { has_bed, has_paintjet_resolutions, .. } = self.panel.variant;
                let is_paintjets = has_paintjet_resolutions && [90.0, 180.0].contains(&value);
                settings.resolution = match is_plot || has_bed || is_paintjets {
                    true => value.clamp(1.0, 9600.0),
                    false => {
                        RESOLUTIONS.into_iter().find(|&known| known >= value).unwrap_or(1200.0)
                    }
                };
                settings.is_resolution_set = true;
            }
            DestinationWidth => settings.destination.width = value * DECIPOINT,
            DestinationHeight => settings.destination.height = value * DECIPOINT,
            SeedRowSource => settings.seed_source = value as usize,
            XOffset if value == 0.0 => {}
            XOffset => {
                return Err(Fault::Skipped(
                    WarningKind::Approximated,
                    "a row's X offset is not supported; drawn from the left margin",
                ));
            }
        }
        Ok(())
    }

    fn simple_color(&mut self, planes: i32, builder: &mut Builder) -> Outcome {
        if self.panel.variant.has_percent_palette && (2..=4).contains(&planes) {
            self.colors.percent_color(planes as u8, builder);
            return Ok(());
        }
        self.colors.simple_color(planes, builder)
    }

    /// `ESC*g#W`, Configure Raster Data: for each ink, its resolution across and down and its number
    /// of levels. Only inks that are all alike and have two levels can be read.
    fn configure_raster_data(&mut self, data: &[u8], builder: &mut Builder) -> Outcome {
        self.env.raster.is_foreign = false;
        if let [2, count @ (1 | 3 | 4), ref inks @ ..] = *data
            && let [high, low, ..] = *inks
            && [high, low] != [0, 0]
            && inks == [high, low, high, low, 0, 2].repeat(count.into())
        {
            self.env.raster.resolution = u16::from_be_bytes([high, low]).into();
            return self.colors.simple_color(-i32::from(count), builder);
        }
        if !data.is_empty() {
            self.env.raster.is_foreign = true;
            builder.leave_out("ESC*g#W", "a DeskJet's own raster format (PCL 3 GUI)");
        }
        Ok(())
    }

    /// `ESC*r#A`, Start Raster Graphics (section 15-14). Bit 0 of `mode` starts at the cursor, and bit 1 scales. Rows that come unannounced keep the
    /// last left margin.
    fn start_raster(&mut self, mode: Option<i32>, builder: &mut Builder) -> Outcome<Raster> {
        self.finish_underline(builder)?;
        let (text_direction, orientation) = (self.env.format.direction, self.sheet.orientation);
        let direction = match self.env.raster.follows_direction {
            true => text_direction,
            false => ((orientation + text_direction) / 2 * 2 - orientation).rem_euclid(4),
        };
        let cursor = self.sheet.turn(text_direction, direction).transform_point(self.position());
        let from_page = self.to_page(direction).inverse().unwrap_or_default();
        let paper =
            self.sheet.paper_size().map(|size| from_page.outer_transformed_box(&size.into()));
        let settings = &mut self.env.raster;
        settings.left_margin = match mode {
            None => settings.left_margin,
            Some(1 | 3) => cursor.x,
            Some(_) if direction == text_direction => 0.0,
            // Across a turned page, the logical page begins where no printer can print.
            Some(_) => 50.0 * DOT,
        };
        let origin = Point::new(settings.left_margin, cursor.y);
        let logical_page = match paper {
            Some(_) => Some(self.sheet.size(direction)),
            None => self.plotter.rtl_sheet().map(|sheet| sheet / TO_PLOTTER_UNITS),
        };
        let on_logical_page = logical_page.map(|size| size - origin.to_vector().to_size());
        let scaled = settings.scaled_pixel(on_logical_page).filter(|_| matches!(mode, Some(2 | 3)));
        let pixel = scaled.unwrap_or_else(|| {
            (self.panel.variant.default_pixel.filter(|_| !settings.is_resolution_set))
                .map_or(Size::splat(INCH / settings.resolution), |inches| inches * INCH)
        });
        let room = paper.map(|paper| {
            ((paper.max - origin).component_div(pixel.to_vector()) - Vector::splat(1e-6)).ceil()
        });
        let area = Area {
            direction,
            origin,
            pixel,
            width: settings.width.map(|width| width as usize),
            height: settings.height.map(|height| height as usize),
            room: room.map(|room| (room.x as usize, room.y as usize)),
        };
        self.raster_offset = builder.offset;
        Ok(Raster::new(area, self.colors.mode, &builder.palette))
    }

    /// `ESC*b#Y`, Raster Y Offset (section 15-15), sends rows of zeros. In simple RGB those would be black, where the drivers for
    /// that mode mean blank paper.
    fn offset_rows(&mut self, count: usize, builder: &mut Builder) -> Outcome {
        // Drivers rely on this starting a raster, as a row does.
        if self.raster.is_none() {
            self.raster = Some(self.start_raster(None, builder)?);
        }
        let Some(raster) = &mut self.raster else { return Ok(()) };
        if raster.zero_is_white() || !builder.palette.fixed || raster.area.height.is_some() {
            return raster.skip_rows(count, builder);
        }
        raster.rows += count;
        self.end_raster(builder)?;
        self.raster = Some(self.start_raster(None, builder)?);
        Ok(())
    }

    /// `ESC*b#V` and `ESC*b#W`, Transfer Raster Data (section 15-29).
    fn transfer(&mut self, data: &[u8], ends_row: bool, builder: &mut Builder) -> Outcome {
        let Settings { width, height, .. } = self.env.raster;
        if (width == Some(0) || height == Some(0)) && !data.is_empty() {
            return Err(Fault::Skipped(
                WarningKind::InkLost,
                "the raster's width or height is zero; its rows are clipped, as on a printer",
            ));
        }
        if self.raster.is_none() {
            self.raster = Some(self.start_raster(None, builder)?);
        }
        let (Some(raster), Settings { compression, width, seed_source, is_foreign, .. }) =
            (&mut self.raster, &self.env.raster)
        else {
            return Ok(());
        };
        match *compression {
            _ if *is_foreign => Ok(()),
            4 => raster.unencoded_block(data, builder),
            5 => raster.adaptive_block(data, builder.palette.has_color(), builder),
            6..=8 => raster.ccitt_block(*compression, data, *width, builder),
            method @ (0..=3 | 9) => {
                raster.take_seed_from(*seed_source);
                raster.plane(method, data, builder)?;
                if self.env.raster.is_row_reversed {
                    raster.reverse_row();
                }
                if ends_row { raster.finish_row(method, builder) } else { Ok(()) }
            }
            method => {
                builder.leave_out("ESC*b#W", &format!("a raster in compression method {method}"));
                raster.skip_rows(usize::from(ends_row), builder)
            }
        }
    }

    /// Any command that has nothing to do with a raster ends it too. The cursor goes below it.
    #[inline]
    pub(super) fn end_raster(&mut self, builder: &mut Builder) -> Outcome {
        if self.raster.is_none() { Ok(()) } else { self.draw_raster(builder) }
    }

    fn draw_raster(&mut self, builder: &mut Builder) -> Outcome {
        let Some(raster) = self.raster.take() else { return Ok(()) };
        let Area { direction, origin, pixel, height, .. } = raster.area;
        let below = origin
            + Vector::new(
                0.0,
                height.filter(|_| raster.rows > 0).unwrap_or(raster.rows) as f64 * pixel.height,
            );
        self.cursor.position =
            Some(self.sheet.turn(direction, self.env.format.direction).transform_point(below));
        self.move_to(self.position(), builder)?;

        let offset = std::mem::replace(&mut builder.offset, self.raster_offset);
        let texture = self.texture(builder);
        let paints_white = !builder.model.passes(Source::White, &texture).is_empty();
        let placement = self
            .to_page(direction)
            .pre_translate(origin.to_vector())
            .pre_scale(pixel.width, pixel.height);
        let window: Option<Rect> = self.plotter.window_on_page().filter(|_| self.is_plot());
        let clip = window.map(|rect| Clip { rect, outline: None });
        let drawn = match raster.finish(paints_white, builder)? {
            Some(image) => builder.raster(image, &placement, builder.model, &texture, clip),
            None => Ok(()),
        };
        let drawn = builder.warn_if_skipped(drawn, || "ESC*b#W");
        builder.offset = offset;
        drawn
    }
}
