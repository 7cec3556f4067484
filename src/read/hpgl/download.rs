//! `DL`: stick characters that the file itself draws.

use std::sync::Arc;

use super::label_state::LabelState;
use super::parameter::integer;
use crate::display::{Glyph, GlyphShape, Path, Point};
use crate::read::builder::{Builder, Fault, Outcome};
use crate::read::font::{Candidates, FontRequest, SymbolSet};

/// The symbol set that holds the characters of `DL`.
pub(super) const DOWNLOADED: SymbolSet = SymbolSet::Pcl(531);

impl LabelState {
    /// `DL`, Download Character. It takes points on a grid of 32 to the character's body, where -128 lifts
    /// the pen for a move. With no points the character is cleared, and with no character all are.
    pub fn download_character(&mut self, values: &[f64], builder: &mut Builder) -> Outcome {
        const PEN_UP: f64 = -128.0;
        let (code, mut rest) = match *values {
            [] => {
                self.downloaded.clear();
                return Ok(());
            }
            [code, ref rest @ ..] => (code, rest),
        };
        let code = u16::try_from(integer(code)).map_err(|_| Fault::OUT_OF_RANGE)?;
        if rest.is_empty() {
            self.downloaded.remove(&code);
            return Ok(());
        }
        let stick =
            builder.fonts.select(&FontRequest::HPGL_DEFAULT, Candidates::Labels { bitmaps: false });
        let (mut path, mut is_up) = (Path::default(), true);
        while !rest.is_empty() {
            rest = match *rest {
                [PEN_UP, ref after @ ..] => {
                    is_up = true;
                    after
                }
                [x, y, ref after @ ..] if x.abs() < 128.0 && y.abs() < 128.0 => {
                    let point = Point::new(x * stick.nominal_width, y * stick.cap_height) / 32.0;
                    if std::mem::take(&mut is_up) {
                        path.move_to(point)
                    } else {
                        path.line_to(point)
                    }
                    after
                }
                _ => return Err(Fault::OUT_OF_RANGE),
            };
        }
        let character = char::from_u32(code.into()).filter(char::is_ascii_graphic);
        let glyph = Glyph::new(
            "Downloaded Stick".into(),
            character,
            stick.space,
            GlyphShape::Strokes(path),
        );
        self.downloaded.insert(code, Arc::new(glyph));
        Ok(())
    }
}
