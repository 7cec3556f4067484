//! Shades, cross-hatches and downloaded patterns, which PCL and HP-GL/2 both fill with.

use std::sync::{Arc, LazyLock};

use super::{Fault, Outcome};
use crate::WarningKind;
use crate::display::{Image, Rgb, Samples, Transform, UNITS_PER_INCH};

/// A picture to be repeated: a mask that takes the ink's colour, or an indexed image.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Pattern {
    pub image: Arc<Image>,
    /// Pixels to the inch, across and down.
    pub resolution: (f64, f64),
}

/// What is painted through a shape.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Texture {
    /// Ink on this share of the paper.
    Flat { ink: Rgb, coverage: f64 },
    /// `anchor` maps plotter units, right and down from the pattern's corner, to the drawing.
    Pattern { pattern: Pattern, ink: Rgb, anchor: Transform },
}

impl Texture {
    pub const fn solid(ink: Rgb) -> Self {
        Self::Flat { ink, coverage: 1.0 }
    }

    /// The printer has eight shades, which lay down less ink than their numbers say.
    pub fn shade(ink: Rgb, percent: f64) -> Self {
        const DOTS_IN_64: [(f64, f64); 8] = [
            (0.0, 0.0),
            (2.0, 1.0),
            (10.0, 2.0),
            (20.0, 8.0),
            (35.0, 16.0),
            (55.0, 28.0),
            (80.0, 42.0),
            (99.0, 54.0),
        ];
        let dots = DOTS_IN_64
            .iter()
            .find(|(up_to, _)| percent.round() <= *up_to)
            .map_or(64.0, |shade| shade.1);
        Self::Flat { ink, coverage: dots / 64.0 }
    }
}

impl Pattern {
    pub const RESOLUTION: (f64, f64) = (300.0, 300.0);

    /// 1 to 6: horizontal, vertical, rising and falling lines, a square grid and a diagonal one.
    pub fn cross_hatch(number: i32) -> Option<Self> {
        static HATCHES: LazyLock<[Arc<Image>; 6]> = LazyLock::new(|| {
            [0b0001, 0b0010, 0b0100, 0b1000, 0b0011, 0b1100].map(|directions| {
                let row = |y: u32| {
                    let lines = [
                        if y == 7 || y == 8 { 0xffff } else { 0 },
                        0x0180,
                        0x8003_u16.rotate_left(y),
                        0xc001_u16.rotate_right(y),
                    ];
                    (0..4)
                        .filter(|i| directions >> i & 1 == 1)
                        .fold(0, |row, i| row | lines[i])
                        .to_be_bytes()
                };
                let data = (0..16).flat_map(row).collect();
                Arc::new(Image {
                    width: 16,
                    height: 16,
                    samples: Samples::Mask,
                    transparent: None,
                    data,
                })
            })
        });
        let image = HATCHES.get(usize::try_from(number).ok()?.checked_sub(1)?)?;
        Some(Self { image: Arc::clone(image), resolution: Self::RESOLUTION })
    }

    /// Reads `ESC*c#W`: format 0 (black and white), 1 (palette indices) or 20 (with a resolution).
    pub fn parse(data: &[u8], palette: &[Rgb]) -> Outcome<Self> {
        const MALFORMED: Fault = Fault::Skipped(
            WarningKind::Malformed,
            "the pattern's header does not fit its data; skipped",
        );
        let word = |at: usize| {
            data.get(at..at + 2)
                .map(|b| u16::from_be_bytes([b[0], b[1]]))
                .filter(|&n| n > 0)
                .ok_or(MALFORMED)
        };
        let (height, width) = (word(4)?.into(), word(6)?.into());
        let (resolution, header) = match data[0] {
            0 | 1 => (Self::RESOLUTION, 8),
            20 => ((word(8)?.into(), word(10)?.into()), 12),
            _ => return Err(MALFORMED),
        };
        let samples = match (data[0], data[2]) {
            (1, bits @ (1 | 8)) => Samples::Indexed {
                bits,
                palette: palette.iter().copied().cycle().take(1 << bits).collect(),
            },
            _ => Samples::Mask,
        };
        let mut image = Image { width, height, samples, transparent: None, data: Vec::new() };
        image.data =
            data[header..].get(..image.stride() * height as usize).ok_or(MALFORMED)?.to_vec();
        image.clear_padding();
        Ok(Self { image: Arc::new(image), resolution })
    }

    /// From pixels to plotter units.
    pub fn scale(&self) -> Transform {
        Transform::scale(UNITS_PER_INCH / self.resolution.0, UNITS_PER_INCH / self.resolution.1)
    }
}
