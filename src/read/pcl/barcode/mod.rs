//! Barcodes that a printer makes of text: the typefaces of a BarDIMM, and the Code 39 cartridge.
//!
//! The numbers and defaults are those of Jetmobile's BarDIMM guide and of Lexmark's Forms and Bar
//! Code Card reference, which emulates it.

mod code128;
mod drawing;
mod parameters;
mod retail;
mod symbology;

use std::ops::RangeInclusive;

use self::drawing::{Drawing, Label};
pub(super) use self::parameters::Parameters;
use self::symbology::Symbology;
use super::{INCH, Printer};
use crate::WarningKind;
use crate::display::{FillRule, Point, Transform, Vector, linear_part};
use crate::read::builder::{Builder, Ink, Outcome, Source};
use crate::read::font::{Candidates, FontRequest, SymbolSet};

/// A few of these are ordinary fonts, which come first.
pub(super) const TYPEFACES: RangeInclusive<u16> = 24600..=24900;
const QR_CODE: RangeInclusive<u16> = 24860..=24861;
const QR_CODE_COST: u64 = 1000;
/// Symbol set 0Y.
pub(super) const CODE_39_SET: SymbolSet = SymbolSet::Pcl(25);
/// The cartridge's narrower font, in characters to the inch.
const CARTRIDGE_PITCH: f64 = 8.11;
const POINT: f64 = INCH / 72.0;
/// What a space between barcodes leaves blank: a quiet zone of a quarter inch.
const QUIET_ZONE: f64 = 18.0;

/// What prints in the place of a font.
#[derive(Clone, Copy, Debug)]
pub(super) enum Barcode {
    Typeface(u16, Parameters),
    /// With the request's pitch and height.
    Cartridge(f64, f64),
}

impl Printer<'_> {
    /// Prints the barcode that `text` begins with, and returns how many bytes that took. `text`
    /// ends before the next control code, unless it is transparent print data.
    pub(super) fn print_barcode(
        &mut self,
        barcode: Barcode,
        text: &[u8],
        builder: &mut Builder,
    ) -> Outcome<usize> {
        let (mut data, mut text_font) = (text, 0);
        let drawing = match barcode {
            Barcode::Cartridge(pitch, height) => {
                let cell = 72.0 / pitch.min(CARTRIDGE_PITCH);
                let step = self.env.fonts.hmi.map_or(cell, |hmi| hmi / POINT);
                Drawing::cartridge(&String::from_utf8_lossy(data), [cell, step], height)
            }
            Barcode::Typeface(typeface, parameters) if QR_CODE.contains(&typeface) => {
                if typeface == *QR_CODE.start() {
                    let message = "a QR code of model 1 is drawn as model 2, with the same data";
                    builder.warn(WarningKind::Approximated, "", message);
                }
                // Choosing a mask is far more work than drawing the symbol.
                builder.spend_marks(QR_CODE_COST)?;
                Drawing::qr_code(data, &parameters)
            }
            Barcode::Typeface(typeface, parameters) => {
                let Some(symbology) = Symbology::of(typeface) else {
                    let message = format!(
                        "barcode typeface {typeface} is not supported; its data is printed as text"
                    );
                    builder.warn(WarningKind::InkLost, "", &message);
                    return self.print_as_text(text, builder);
                };
                data = symbology.data_in(text);
                if data.is_empty() && !text.is_empty() {
                    return self.pass(QUIET_ZONE, builder).map(|()| 1);
                }
                text_font = parameters.text_font;
                // No scanner reads a longer symbol, and the crate takes none.
                let symbol = (data.len() <= 256).then(|| symbology.encode(data, &parameters));
                symbol.flatten().map(|symbol| Drawing::linear(symbology, symbol, &parameters))
            }
        };
        let Some(drawing) = drawing else {
            let message = "the data does not suit its barcode; it is printed as text";
            builder.warn(WarningKind::Malformed, "", message);
            return self.print_as_text(data, builder);
        };
        let drawn = self.draw_barcode(&drawing, text_font, builder);
        builder.warn_if_skipped(drawn, || "")?;
        self.pass(drawing.width, builder).map(|()| data.len())
    }

    /// All of it, so that what is left after a wrap is not taken for a barcode of its own.
    fn print_as_text(&mut self, data: &[u8], builder: &mut Builder) -> Outcome<usize> {
        let mut used = 0;
        while used < data.len() {
            self.spend_step(builder)?;
            used += self.print_characters(&data[used..], true, builder)?;
        }
        Ok(used)
    }

    fn pass(&mut self, points: f64, builder: &mut Builder) -> Outcome {
        self.move_to(self.position() + Vector::new(points * POINT, 0.0), builder)
    }

    fn draw_barcode(&mut self, drawing: &Drawing, font: u16, builder: &mut Builder) -> Outcome {
        let at = self.position();
        if at.x + drawing.width * POINT > self.page_size().width {
            let message = "a barcode runs off the page, and may not scan";
            builder.warn(WarningKind::InkLost, "", message);
        }
        let to_page = Transform::new(POINT, 0.0, 0.0, -POINT, at.x, at.y)
            .then(&self.to_page(self.env.format.direction));
        let ink = self.ink(Source::Black, builder)?;
        builder.fill(drawing.bars.view(), &to_page, FillRule::NonZero, ink)?;
        drawing.labels.iter().try_for_each(|label| draw_label(label, font, &to_page, ink, builder))
    }
}

/// `font` is the `h` parameter.
fn draw_label(
    label: &Label,
    font: u16,
    to_page: &Transform,
    ink: Ink,
    builder: &mut Builder,
) -> Outcome {
    // Courier, Letter Gothic, Univers, Univers Condensed and CG Times. OCR-B becomes Letter Gothic.
    let (typeface, width_style) = match font % 10 {
        1 | 5 => (4102, 0),
        2 => (4148, 0),
        3 => (4148, 4),
        4 => (4101, 0),
        _ => (4099, 0),
    };
    let request = FontRequest {
        typeface,
        proportional: matches!(font % 10, 2..=4),
        style: width_style + u16::from(matches!(font / 100, 2 | 4)),
        weight: if matches!(font / 100, 1 | 2) { 0 } else { 3 },
        ..FontRequest::PCL_DEFAULT
    };
    let font = builder.fonts.select(&request, Candidates::Pcl);
    let glyphs: Vec<_> = label.text.chars().filter_map(|letter| font.glyph_for(letter)).collect();
    // A hidden letter that is drawn as a frame is no flaw of the page.
    while let Some((kind, message)) = font.take_flaw() {
        if kind == WarningKind::Licence {
            builder.warn(kind, "", &message);
        }
    }
    let ([left, right], ems) = (label.span, glyphs.iter().map(|glyph| glyph.advance).sum::<f64>());
    let size = label.size.min((right - left) / ems);
    if size < 0.001 {
        return Ok(());
    }
    let mut x = (left + right - ems * size) / 2.0;
    let mut placed = Vec::new();
    for glyph in &glyphs {
        placed.push((glyph, to_page.transform_point(Point::new(x, label.baseline))));
        x += glyph.advance * size;
    }
    let matrix = linear_part(to_page.pre_scale(size, size));
    builder.text(&placed, &matrix, label.is_hidden, ink)
}
