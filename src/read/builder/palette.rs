//! The palette, whose entries are HP-GL/2's pens and PCL's colour indices.

use std::sync::Arc;

use crate::display::Rgb;

const PENS: [Rgb; 8] = [
    Rgb::WHITE,
    Rgb::BLACK,
    Rgb(255, 0, 0),
    Rgb(0, 255, 0),
    Rgb(255, 255, 0),
    Rgb(0, 0, 255),
    Rgb(255, 0, 255),
    Rgb(0, 255, 255),
];

/// The same hues, dark enough to read as thin lines on white.
const CAROUSEL: [Rgb; 8] = [
    Rgb::WHITE,
    Rgb::BLACK,
    Rgb(255, 0, 0),
    Rgb(0, 140, 0),
    Rgb(190, 140, 0),
    Rgb(0, 0, 255),
    Rgb(200, 0, 200),
    Rgb(0, 150, 170),
];

/// The values that stand for none and for all of each primary.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ColorRange(pub [(f64, f64); 3]);

impl ColorRange {
    pub const BYTES: Self = Self([(0.0, 255.0); 3]);

    pub fn color(&self, components: [f64; 3]) -> Rgb {
        let [red, green, blue] = [0, 1, 2].map(|i| {
            let (dark, light) = self.0[i];
            ((components[i] - dark) / (light - dark) * 255.0).round() as u8
        });
        Rgb(red, green, blue)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Palette {
    /// A power of two of them, at least 2. Shared, because PCL stacks and copies palettes.
    colors: Arc<Vec<Rgb>>,
    defaults: Defaults,
    /// PCL's black-and-white and simple colour palettes cannot be changed.
    pub fixed: bool,
    pub range: ColorRange,
}

#[derive(Clone, Copy, Debug)]
enum Defaults {
    Pens,
    Carousel,
    /// Each bit of an index turns on red, green or blue, or with `subtractive` takes it away.
    Primaries {
        subtractive: bool,
    },
}

impl Palette {
    fn new(size: usize, defaults: Defaults) -> Self {
        let mut palette =
            Self { colors: Arc::default(), defaults, fixed: false, range: ColorRange::BYTES };
        palette.colors =
            Arc::new((0..size).map(|index| palette.default_color(index, size)).collect());
        palette
    }

    pub fn black_and_white() -> Self {
        Self { fixed: true, ..Self::new(2, Defaults::Pens) }
    }

    pub fn pens() -> Self {
        Self::new(8, Defaults::Pens)
    }

    /// HP-GL/1 says nothing of colour: the user loaded the pens.
    pub fn carousel() -> Self {
        Self::new(8, Defaults::Carousel)
    }

    pub fn primaries(bits: u8, subtractive: bool) -> Self {
        Self::new(1 << bits, Defaults::Primaries { subtractive })
    }

    /// One of PCL's simple colour palettes. With four planes, the first is black ink.
    pub fn simple(planes: u8, subtractive: bool) -> Self {
        let mut palette = Self { fixed: true, ..Self::primaries(3, subtractive) };
        if planes == 4 {
            palette.colors =
                Arc::new(palette.colors.iter().flat_map(|&color| [color, Rgb::BLACK]).collect());
        }
        palette
    }

    fn default_color(&self, index: usize, size: usize) -> Rgb {
        match self.defaults {
            Defaults::Primaries { .. } if size == 2 => PENS[index],
            Defaults::Primaries { subtractive: false } if size == 4 => {
                [Rgb::BLACK, PENS[2], PENS[3], Rgb::WHITE][index]
            }
            Defaults::Primaries { subtractive: true } if size == 4 => {
                [Rgb::WHITE, PENS[7], PENS[6], Rgb::BLACK][index]
            }
            Defaults::Primaries { subtractive } if index < 8 => {
                let level =
                    |bit: usize| if (index >> bit & 1 == 1) != subtractive { 255 } else { 0 };
                Rgb(level(0), level(1), level(2))
            }
            Defaults::Pens if index < 8 => PENS[index],
            Defaults::Carousel if index < 8 => CAROUSEL[index],
            _ => Rgb::BLACK,
        }
    }

    pub fn has_color(&self) -> bool {
        !self.fixed || self.colors.len() > 2
    }

    pub fn colors(&self) -> &[Rgb] {
        &self.colors
    }

    /// The entry that a pen uses: numbers beyond the palette wrap round, leaving out pen 0.
    pub fn entry_of_pen(&self, pen: u32) -> usize {
        if pen == 0 { 0 } else { (pen as usize - 1) % (self.colors.len() - 1) + 1 }
    }

    pub fn pen(&self, pen: u32) -> Rgb {
        self.colors[self.entry_of_pen(pen)]
    }

    /// Keeps the entries that fit.
    pub fn resize(&mut self, entries: usize) {
        let size = entries.next_power_of_two().max(2);
        if self.fixed || size == self.colors.len() {
            return;
        }
        let color = |index| {
            self.colors.get(index).copied().unwrap_or_else(|| self.default_color(index, size))
        };
        self.colors = Arc::new((0..size).map(color).collect());
    }

    /// `None` restores the entry's default.
    pub fn set(&mut self, index: usize, color: Option<Rgb>) {
        if !self.fixed && index < self.colors.len() {
            let color = color.unwrap_or_else(|| self.default_color(index, self.colors.len()));
            Arc::make_mut(&mut self.colors)[index] = color;
        }
    }

    pub fn restore_pens(&mut self) {
        if !self.fixed {
            let defaults = if matches!(self.defaults, Defaults::Carousel) {
                self.defaults
            } else {
                Defaults::Pens
            };
            *self = Self { range: self.range, ..Self::new(self.colors.len(), defaults) };
        }
    }
}
