//! Finding a character's glyph, and inking it.

use std::sync::Arc;

use super::Plotter;
use super::cell::{Cell, PEN_WEIGHT};
use super::character::SYMBOL_SLOT;
use super::pen::WIDEST_PEN;
use crate::WarningKind;
use crate::device::{Device, Outcome};
use crate::display::{FillRule, Glyph, GlyphShape, HAIRLINE, Line, Path, Point, Transform};
use crate::font::FontKind;

/// One character of a label.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Character {
    Control(u8),
    Code(u16),
    Unicode(char),
}

impl Plotter {
    pub(super) fn glyph(
        &self,
        cell: &Cell,
        character: Character,
        device: &mut Device,
    ) -> Option<Arc<Glyph>> {
        let glyph = match character {
            Character::Code(code)
                if cell.is_downloaded && self.lettering.downloaded.contains_key(&code) =>
            {
                self.lettering.downloaded.get(&code).cloned()
            }
            Character::Code(code @ 161..255)
                if self.is_hpgl1() && cell.font.glyph(code).is_none() =>
            {
                let message =
                    "the plotter's character set has 7 bits; other bytes are read as Latin-1";
                device.warn(WarningKind::Ambiguous, "LB", message);
                cell.font.glyph_for(char::from(code as u8))
            }
            Character::Code(code @ ..256)
                if self.lettering.row > 0 && !self.lettering.has_wide_characters =>
            {
                // The row of `LM` counts only in a 16-bit character set.
                let in_row = cell.font.glyph(u16::from(self.lettering.row) << 8 | code);
                in_row.or_else(|| cell.font.glyph(code)).cloned()
            }
            Character::Code(code) => cell.font.glyph(code).cloned(),
            Character::Unicode(character) => cell.font.glyph_for(character),
            Character::Control(_) => None,
        };
        if self.lettering.is_vertical && matches!(character, Character::Code(256..)) {
            let message = "characters for vertical writing are drawn unturned";
            device.warn(WarningKind::Approximated, "LM", message);
        }
        if glyph.is_none() && !matches!(character, Character::Code(0..=32 | 127..=160 | 255)) {
            device.warn(
                WarningKind::InkLost,
                "LB",
                "the font has no glyph for a character; a space is left",
            );
        }
        glyph
    }

    /// The line that stick glyphs are drawn with. It is never dashed or screened.
    pub(super) fn stick_line(&self, cell: &Cell, device: &Device) -> Line {
        let body = (cell.right.length() * cell.font.nominal_width)
            .min(cell.up.length() * cell.font.cap_height * 0.8);
        let medium = 0.115 * body * self.frame.pen_scale();
        let width = match cell.weight {
            PEN_WEIGHT => self.pen_width(device),
            // A plotter letters with its pen, but that must not blot out small labels.
            _ if self.is_hpgl1() => self.pen_width(device).min(1.4 * medium),
            weight => medium * 1.12f64.powi(weight.clamp(-7, 7).into()),
        };
        Line::round(width.clamp(HAIRLINE / 2.0, WIDEST_PEN))
    }

    /// Draws glyphs whose origins are in plotter units, as `CF` says.
    pub(super) fn draw_glyphs(
        &mut self,
        cell: &Cell,
        glyphs: &mut [(&Arc<Glyph>, Point)],
        device: &mut Device,
    ) -> Outcome {
        self.trace.dot = None;
        if let Some((kind, message)) = cell.font.take_flaw() {
            device.warn(kind, "LB", message);
        }
        if cell.is_downloaded {
            // One byte can stand for any number of strokes.
            device.spend_marks(
                glyphs
                    .iter()
                    .map(|(glyph, _)| match &glyph.shape {
                        GlyphShape::Strokes(path) => path.points.len() as u64,
                        _ => 0,
                    })
                    .sum(),
            )?;
        }
        let (fill, pen) = (self.lettering.fill, self.pen.number);
        let edge_pen = fill.edge_pen.unwrap_or(pen);
        let is_outline = cell.font.kind == FontKind::Outline && !self.lettering.allows_bitmaps;
        let is_hatched = is_outline && fill.mode >= 2 && self.attributes.fill.is_hatching();
        let is_edged = is_outline && fill.mode != 2 && edge_pen != 0;

        let mut outlines = Path::default();
        for (glyph, origin) in glyphs.iter_mut() {
            if let (GlyphShape::Outline(outline), true) = (&glyph.shape, is_hatched || is_edged) {
                device.spend_marks(outline.points.len() as u64)?;
                let placed = cell.matrix().then_translate(origin.to_vector());
                outlines.append(outline.with_cubics().view(), &placed);
            }
            *origin = self.frame.to_page.transform_point(*origin);
        }

        let line = if cell.font.kind == FontKind::Stick {
            self.stick_line(cell, device)
        } else {
            Line::round(1.0)
        };
        let ink = match fill.mode {
            2 | 3 => self.area_ink(line, device)?,
            1 if edge_pen != 0 => self.solid_ink(edge_pen, line, device)?,
            _ => self.solid_ink(pen, line, device)?,
        };
        let matrix = Transform { m31: 0.0, m32: 0.0, ..cell.matrix().then(&self.frame.to_page) };
        device.text(glyphs, &matrix, is_hatched || (is_outline && fill.mode == 1), ink)?;
        if is_hatched {
            self.fill(outlines.view(), FillRule::NonZero, device)?;
        }
        if is_edged {
            let line =
                Line::round((cell.up.length() * self.frame.pen_scale() / 100.0).max(HAIRLINE));
            let ink = self.solid_ink(edge_pen, line, device)?;
            device.stroke(outlines.view(), &self.frame.to_page, 0.0, ink)?;
        }
        Ok(())
    }

    /// The symbol of `SM`, centred on the pen.
    pub(super) fn draw_symbol(&mut self, symbol: u16, device: &mut Device) -> Outcome {
        self.finish_line(device)?;
        let slot = if self.is_hpgl1() { SYMBOL_SLOT } else { self.lettering.selected };
        let cell = self.cell(slot, device);
        device.check_fonts()?;
        let Some(glyph) = self.glyph(&cell, Character::Code(symbol), device) else {
            return Ok(());
        };
        let center =
            cell.matrix().transform_vector(glyph.bounds.unwrap_or_default().center().to_vector());
        self.draw_glyphs(&cell, &mut [(&glyph, self.pen.position - center)], device)
    }
}
