//! The character cell, and how glyphs are inked.

use std::sync::Arc;

use super::Plotter;
use super::character::DOWNLOADED;
use crate::WarningKind;
use crate::device::{Device, Outcome, Texture};
use crate::display::{
    FillRule, Glyph, GlyphShape, HAIRLINE, Line, Path, Point, Transform, UNITS_PER_POINT, Vector,
    quarter_turns,
};
use crate::font::{Candidates, Font, FontKind, FontRequest};

/// The stroke weight that draws the stick font with the pen's own width.
const PEN_WEIGHT: i16 = 9999;

/// In HP-GL/2, the fixed stick font's cell in the widths that `SI` and `SR` give. The PCL manual
/// has no figure, so this is GhostPCL's. In HP-GL/1 it is 1.5.
const WIDTHS_IN_CELL: f64 = 1.25;

/// A font at its size and in its direction.
#[derive(Clone)]
pub(super) struct Cell {
    pub font: Font,
    /// One em along the baseline, and one em up from it.
    pub right: Vector,
    pub up: Vector,
    slant: f64,
    weight: i16,
    pub is_downloaded: bool,
}

impl Cell {
    /// Maps ems to plotter units.
    pub fn matrix(&self) -> Transform {
        let lean = self.right.normalize() * self.up.length() * self.slant;
        Transform::new(self.right.x, self.right.y, self.up.x + lean.x, self.up.y + lean.y, 0.0, 0.0)
    }

    /// The blank part of a cell, to the right of the character's body, in ems.
    pub fn gap(&self) -> f64 {
        if self.font.kind == FontKind::Stick && !self.font.proportional {
            self.font.space - self.font.nominal_width
        } else {
            0.0
        }
    }
}

impl Plotter {
    /// For the standard font (0) or the alternate one (1).
    pub(super) fn cell(&self, slot: usize, device: &mut Device) -> Cell {
        let lettering = &self.lettering;
        let (designation, span) = (lettering.fonts[slot], self.scaling.span());
        let (mut request, weight) = (designation.request, designation.request.weight);
        let is_downloaded = request.symbol_set == DOWNLOADED;
        if is_downloaded {
            request = FontRequest { pitch: request.pitch, ..FontRequest::HPGL_DEFAULT };
        } else if weight == PEN_WEIGHT {
            request.weight = 0;
        }
        let font = designation.id.and_then(|id| device.fonts.select_by_id(id, &mut request));
        let font = font.unwrap_or_else(|| {
            device.fonts.select(&request, Candidates::Labels { bitmaps: lettering.allows_bitmaps })
        });
        if let Some(words) = font.substitution() {
            device.warn(WarningKind::Approximated, "LB", words);
        }

        let mut direction = lettering.direction.resolve(span).normalize();
        let (mut em, mut slant) = (Vector::splat(font.size * UNITS_PER_POINT), lettering.slant);
        if let Some(size) = lettering.size.filter(|_| font.kind != FontKind::Bitmap) {
            let ems_in_width = match font.kind {
                FontKind::Stick if !font.proportional && !self.is_hpgl1() => {
                    font.space / WIDTHS_IN_CELL
                }
                _ => font.nominal_width,
            };
            em = size.resolve(span).component_div(Vector::new(ems_in_width, font.cap_height));
        }
        if lettering.allows_bitmaps {
            // Every font then obeys the limits of a bitmap: square to the page, unslanted and unstretched.
            let quarters =
                (direction.y.atan2(direction.x).to_degrees().rem_euclid(360.0) / 90.0 - 0.5 - 1e-9)
                    .ceil();
            direction = quarter_turns(quarters as i32).transform_vector(Vector::new(1.0, 0.0));
            (em, slant) = (Vector::splat(if font.proportional { em.y } else { em.x }.abs()), 0.0);
        }
        let up = Vector::new(-direction.y, direction.x) * em.y;
        Cell {
            font,
            right: direction * em.x,
            up,
            slant: slant * (em.x * em.y).signum(),
            weight,
            is_downloaded,
        }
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
        Line::round(width.clamp(HAIRLINE / 2.0, 1e7))
    }

    /// Draws glyphs whose origins are in plotter units, as `CF` says.
    pub(super) fn draw_glyphs(
        &mut self,
        cell: &Cell,
        glyphs: &mut [(&Arc<Glyph>, Point)],
        device: &mut Device,
    ) -> Outcome {
        self.trace.dot = None;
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
            1 if edge_pen != 0 => {
                self.ink(edge_pen, line, device, |color, _| Texture::solid(color))?
            }
            _ => self.ink(pen, line, device, |color, _| Texture::solid(color))?,
        };
        let matrix = Transform { m31: 0.0, m32: 0.0, ..cell.matrix().then(&self.frame.to_page) };
        device.text(glyphs, &matrix, is_hatched || (is_outline && fill.mode == 1), ink)?;
        if is_hatched {
            self.fill(outlines.view(), FillRule::NonZero, device)?;
        }
        if is_edged {
            let line =
                Line::round((cell.up.length() * self.frame.pen_scale() / 100.0).max(HAIRLINE));
            let ink = self.ink(edge_pen, line, device, |color, _| Texture::solid(color))?;
            device.stroke(outlines.view(), &self.frame.to_page, 0.0, ink)?;
        }
        Ok(())
    }
}
