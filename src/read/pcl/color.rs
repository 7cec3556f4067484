//! Colour modes, palettes and their stack, and the foreground.

use rustc_hash::FxHashMap;

use super::instruction::Color;
use super::{Command, Printer};
use crate::WarningKind;
use crate::display::Rgb;
use crate::read::builder::{Builder, ColorRange, Fault, Outcome, Palette};

/// Far more than a printer has memory for.
const MAX_STACKED_PALETTES: usize = 4096;

/// How raster data gives a pixel's colour.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Encoding {
    /// One bit of the index from each of this many planes, the lowest first.
    IndexedByPlane(u8),
    /// This many bits of index, in one plane.
    IndexedByPixel(u8),
    /// A plane for each primary.
    DirectByPlane,
    /// A byte for each primary.
    DirectByPixel,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct ColorMode {
    pub encoding: Encoding,
    /// Cyan, magenta and yellow in place of red, green and blue.
    pub is_subtractive: bool,
}

impl Default for ColorMode {
    fn default() -> Self {
        Self { encoding: Encoding::IndexedByPlane(1), is_subtractive: false }
    }
}

/// The active palette itself is the device's, because HP-GL/2 shares it.
#[derive(Clone, Debug, Default)]
pub(super) struct Colors {
    pub mode: ColorMode,
    components: [f64; 3],
    stack: Vec<(ColorMode, Palette)>,
    stored: FxHashMap<u16, (ColorMode, Palette)>,
    active_id: u16,
    control_id: u16,
}

impl Colors {
    /// `ESC*r#U`, Simple Color, whose palettes are fixed. -4 is a DeskJet's, with a black plane first.
    pub fn simple_color(&mut self, planes: i32, builder: &mut Builder) -> Outcome {
        builder.palette = match planes {
            1 | -1 => Palette::black_and_white(),
            3 | -3 | -4 => Palette::simple(planes.unsigned_abs() as u8, planes < 0),
            _ => return Err(Fault::OUT_OF_RANGE),
        };
        self.mode = ColorMode {
            encoding: Encoding::IndexedByPlane(planes.unsigned_abs() as u8),
            is_subtractive: planes < 0,
        };
        Ok(())
    }

    /// `ESC*r#U` where the palette can be set, in per cent of each primary.
    pub fn percent_color(&mut self, planes: u8, builder: &mut Builder) {
        // These are the values of black ink and of white paper.
        const RANGE: ColorRange = ColorRange([(4.0, 90.0), (4.0, 88.0), (6.0, 85.0)]);
        builder.palette = Palette::primaries(planes, false);
        builder.palette.range = RANGE;
        builder.palette.set((1 << planes) - 1, Some(Rgb::WHITE));
        self.mode = ColorMode { encoding: Encoding::IndexedByPlane(planes), is_subtractive: false };
    }

    /// `ESC*v#W`, Configure Image Data. The colorimetric spaces are read as RGB.
    fn configure_image_data(&mut self, data: &[u8], builder: &mut Builder) -> Outcome {
        const MALFORMED: Fault = Fault::Skipped(
            WarningKind::Malformed,
            "the image data's configuration is not valid; skipped",
        );
        let [space @ 0..=4, encoding, bits, _, _, _, ref references @ ..] = *data else {
            return Err(MALFORMED);
        };
        let encoding = match (encoding, bits) {
            (0, 0..=8) => Encoding::IndexedByPlane(bits.max(1)),
            (1, 1 | 2 | 4 | 8) => Encoding::IndexedByPixel(bits),
            (2, _) => Encoding::DirectByPlane,
            (3, _) => Encoding::DirectByPixel,
            _ => return Err(MALFORMED),
        };
        if space > 2 {
            builder.warn(
                WarningKind::Approximated,
                "ESC*v#W",
                "Lab and luminance-chrominance colours are not supported; read as RGB",
            );
        }
        self.mode = ColorMode { encoding, is_subtractive: space == 1 };
        builder.palette = Palette::primaries(if bits == 0 { 3 } else { bits.min(8) }, space == 1);
        // The long form gives the values of white and of black.
        let reference =
            |i: usize| f64::from(i16::from_be_bytes([references[2 * i], references[2 * i + 1]]));
        if space <= 1 && references.len() == 12 && (0..3).all(|i| reference(i) != reference(i + 3))
        {
            builder.palette.range = ColorRange([0, 1, 2].map(|i| (reference(i + 3), reference(i))));
        } else if space == 1 {
            builder.palette.range = ColorRange([(255.0, 0.0); 3]);
        }
        Ok(())
    }

    fn activate(
        &mut self,
        (mode, palette): (ColorMode, Palette),
        builder: &mut Builder,
    ) -> (ColorMode, Palette) {
        (std::mem::replace(&mut self.mode, mode), std::mem::replace(&mut builder.palette, palette))
    }
}

impl Printer<'_> {
    pub(super) fn color_command(
        &mut self,
        name: Color,
        command: &Command<'_>,
        builder: &mut Builder,
    ) -> Outcome {
        use Color::*;
        let (colors, id) = (&mut self.colors, command.id());
        let default = || (ColorMode::default(), Palette::black_and_white());
        match (name, command.integer()) {
            (ConfigureImageData, _) => {
                // A printer ignores a malformed one, and instruments that have set simple colour rely on that.
                let is_spare = builder.palette.fixed && builder.palette.has_color();
                colors
                    .configure_image_data(command.data, builder)
                    .or_else(|fault| if is_spare { Ok(()) } else { Err(fault) })?
            }
            (FirstComponent, _) => colors.components[0] = command.value,
            (SecondComponent, _) => colors.components[1] = command.value,
            (ThirdComponent, _) => colors.components[2] = command.value,
            (AssignIndex, _) => {
                let color = builder.palette.range.color(std::mem::take(&mut colors.components));
                builder.palette.set(id.into(), Some(color));
            }
            (Foreground, _) => {
                self.env.patterns.foreground =
                    builder.palette.colors()[usize::from(id) % builder.palette.colors().len()]
            }
            (PushOrPopPalette, 0) if colors.stack.len() < MAX_STACKED_PALETTES => {
                colors.stack.push((colors.mode, builder.palette.clone()))
            }
            (PushOrPopPalette, 1) => {
                drop(colors.stack.pop().map(|saved| colors.activate(saved, builder)))
            }
            (PaletteId, _) => colors.control_id = id,
            (SelectPalette, _) => {
                if let Some(chosen) = colors.stored.remove(&id) {
                    let previous = colors.activate(chosen, builder);
                    colors.stored.insert(std::mem::replace(&mut colors.active_id, id), previous);
                }
            }
            (PaletteControl, 0) => {
                (colors.stored, colors.active_id) = Default::default();
                colors.activate(default(), builder);
            }
            (PaletteControl, 1) => colors.stack.clear(),
            (PaletteControl, 2) if colors.control_id == colors.active_id => {
                drop(colors.activate(default(), builder))
            }
            (PaletteControl, 2) => drop(colors.stored.remove(&colors.control_id)),
            (PaletteControl, 6) if colors.control_id == colors.active_id => {}
            (PaletteControl, 6) => drop(
                colors.stored.insert(colors.control_id, (colors.mode, builder.palette.clone())),
            ),
            (LookupTables, 0) => {}
            (LookupTables, _) => {
                return Err(Fault::Skipped(
                    WarningKind::Approximated,
                    "colour lookup tables are not applied",
                ));
            }
            (PushOrPopPalette | PaletteControl, _) => return Err(Fault::OUT_OF_RANGE),
            (MonochromeMode, mode) => builder.is_grayscale = mode == 1 || self.panel.is_grayscale,
        }
        Ok(())
    }
}
