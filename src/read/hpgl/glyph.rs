//! Finding a character's glyph, and inking it.

use std::sync::Arc;

use super::cell::{Cell, PEN_WEIGHT};
use super::characters::Character;
use super::label::Labeler;
use super::label_state::SYMBOL_SLOT;
use super::pen::WIDEST_PEN;
use crate::WarningKind;
use crate::display::{FillRule, Glyph, GlyphShape, HAIRLINE, Line, Path, Point, linear_part};
use crate::read::builder::{Builder, Outcome};
use crate::read::font::FontKind;

impl Labeler<'_> {
    pub(super) fn glyph(
        &self,
        cell: &Cell,
        character: Character,
        builder: &mut Builder,
    ) -> Option<Arc<Glyph>> {
        let glyph = match character {
            Character::Code(code)
                if cell.is_downloaded && self.label.downloaded.contains_key(&code) =>
            {
                self.label.downloaded.get(&code).cloned()
            }
            Character::Code(code @ 161..255)
                if self.graphics.is_hpgl1() && cell.font.glyph(code).is_none() =>
            {
                cell.font.glyph_for(char::from(code as u8))
            }
            Character::Code(code @ ..256)
                if self.label.row > 0 && !self.label.has_wide_characters =>
            {
                // The row of `LM` counts only in a 16-bit character set.
                let in_row = cell.font.glyph(u16::from(self.label.row) << 8 | code);
                in_row.or_else(|| cell.font.glyph(code)).cloned()
            }
            Character::Code(code) => cell.font.glyph(code).cloned(),
            Character::Unicode(character) => cell.font.glyph_for(character),
            Character::Control(_) => None,
        };
        if matches!(character, Character::Code(128..255))
            && !cell.has_chosen_upper_half
            && !cell.is_downloaded
            && self.graphics.frame.is_plot()
        {
            let message = match self.graphics.is_hpgl1() {
                true => {
                    "the plotter's character set has 7 bits; other bytes are read as Latin-1, unless `encoding` is given"
                }
                false => {
                    "the label has 8-bit letters and the plot names no symbol set; read as Roman-8, unless `encoding` is given"
                }
            };
            builder.warn(WarningKind::Ambiguous, "LB", message);
        }
        if self.label.is_vertical && matches!(character, Character::Code(256..)) {
            let message = "characters for vertical writing are drawn unturned";
            builder.warn(WarningKind::Approximated, "LM", message);
        }
        if glyph.is_none() && !matches!(character, Character::Code(0..=32 | 127..=160 | 255)) {
            builder.warn(
                WarningKind::InkLost,
                "LB",
                "the font has no glyph for a character; a space is left",
            );
        }
        glyph
    }

    /// The line that stick glyphs are drawn with. It is never dashed or screened.
    pub(super) fn stick_line(&self, cell: &Cell, builder: &Builder) -> Line {
        let body = (cell.right.length() * cell.font.nominal_width)
            .min(cell.up.length() * cell.font.cap_height * 0.8);
        let medium = 0.115 * body * self.graphics.frame.pen_scale();
        let width = match cell.weight {
            PEN_WEIGHT => self.graphics.pen_width(builder),
            // A plotter letters with its pen, but that must not blot out small labels.
            weight if self.graphics.is_hpgl1() || (cell.has_special_symbols && weight == 0) => {
                self.graphics.pen_width(builder).min(1.4 * medium)
            }
            weight => medium * 1.12f64.powi(weight.clamp(-7, 7).into()),
        };
        Line::round(width.clamp(HAIRLINE / 2.0, WIDEST_PEN))
    }

    /// Draws glyphs whose origins are in plotter units, as `CF` says.
    pub(super) fn draw_glyphs(
        &mut self,
        cell: &Cell,
        glyphs: &mut [(&Arc<Glyph>, Point)],
        builder: &mut Builder,
    ) -> Outcome {
        self.pen.dot = None;
        while let Some((kind, message)) = cell.font.take_flaw() {
            builder.warn(kind, "LB", &message);
        }
        if cell.is_downloaded {
            // One byte can stand for any number of strokes.
            builder.spend_marks(
                glyphs
                    .iter()
                    .map(|(glyph, _)| match &glyph.shape {
                        GlyphShape::Strokes(path) => path.points.len() as u64,
                        _ => 0,
                    })
                    .sum(),
            )?;
        }
        let (fill, pen) = (self.label.fill, self.graphics.pen_number);
        let edge_pen = fill.edge_pen.unwrap_or(pen);
        let is_outline = cell.font.kind == FontKind::Outline && !self.label.allows_bitmaps;
        let is_hatched =
            is_outline && fill.mode >= 2 && self.graphics.attributes.fill.is_hatching();
        let is_edged = is_outline && fill.mode != 2 && edge_pen != 0;

        let mut outlines = Path::default();
        for (glyph, origin) in glyphs.iter_mut() {
            if let (GlyphShape::Outline(outline), true) = (&glyph.shape, is_hatched || is_edged) {
                builder.spend_marks(outline.points.len() as u64)?;
                let placed = cell.matrix().then_translate(origin.to_vector());
                outlines.append(outline.with_cubics().view(), &placed);
            }
            *origin = self.graphics.frame.to_page.transform_point(*origin);
        }

        let line = if cell.font.kind == FontKind::Stick {
            self.stick_line(cell, builder)
        } else {
            Line::round(1.0)
        };
        let ink = match fill.mode {
            2 | 3 => self.graphics.area_ink(line, builder)?,
            1 if edge_pen != 0 => self.graphics.solid_ink(edge_pen, line, builder)?,
            _ => self.graphics.solid_ink(pen, line, builder)?,
        };
        let matrix = linear_part(cell.matrix().then(&self.graphics.frame.to_page));
        builder.text(glyphs, &matrix, is_hatched || (is_outline && fill.mode == 1), ink)?;
        if is_hatched {
            self.graphics.fill(outlines.view(), FillRule::NonZero, builder)?;
        }
        if is_edged {
            let line = Line::round(
                (cell.up.length() * self.graphics.frame.pen_scale() / 100.0).max(HAIRLINE),
            );
            let ink = self.graphics.solid_ink(edge_pen, line, builder)?;
            builder.stroke(outlines.view(), &self.graphics.frame.to_page, 0.0, ink)?;
        }
        Ok(())
    }

    /// The symbol of `SM`, centred on the pen.
    pub(super) fn draw_symbol(&mut self, symbol: u16, builder: &mut Builder) -> Outcome {
        let slot = if self.graphics.is_hpgl1() { SYMBOL_SLOT } else { self.label.selected };
        let cell = self.cell(slot, builder);
        builder.check_fonts()?;
        let Some(glyph) = self.glyph(&cell, Character::Code(symbol), builder) else {
            return Ok(());
        };
        let center =
            cell.matrix().transform_vector(glyph.bounds.unwrap_or_default().center().to_vector());
        self.draw_glyphs(&cell, &mut [(&glyph, self.pen.position - center)], builder)
    }
}
