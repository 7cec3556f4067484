//! The character cell: a font at its size and in its direction, and the steps that it gives the pen.

use super::download::DOWNLOADED;
use super::label_state::LabelState;
use crate::WarningKind;
use crate::display::{Transform, UNITS_PER_POINT, Vector, quarter_turns};
use crate::read::builder::Builder;
use crate::read::font::{Candidates, Font, FontKind, FontRequest};

/// The stroke weight that draws the stick font with the pen's own width.
pub(super) const PEN_WEIGHT: i16 = 9999;

pub(super) struct Cell {
    pub font: Font,
    /// One em along the baseline, and one em up from it.
    pub right: Vector,
    pub up: Vector,
    slant: f64,
    pub weight: i16,
    pub is_downloaded: bool,
    /// Whether the plot has said what the codes above 127 stand for.
    pub has_chosen_upper_half: bool,
    pub has_special_symbols: bool,
}

impl Cell {
    /// Maps ems to plotter units. A mirror image leans with its baseline, so the other way.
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

impl LabelState {
    /// The cell of the standard font (0) or of the alternate one (1). `span` is from P1 to P2.
    pub(super) fn cell(&self, slot: usize, span: Vector, builder: &mut Builder) -> Cell {
        let designation = self.fonts[slot];
        let (mut request, weight) = (designation.request, designation.request.weight);
        let is_downloaded = request.symbol_set == DOWNLOADED;
        if is_downloaded {
            request = FontRequest { pitch: request.pitch, ..FontRequest::HPGL_DEFAULT };
        } else if weight == PEN_WEIGHT {
            request.weight = 0;
        }
        let font = designation
            .id
            .and_then(|id| builder.fonts.select_by_id(id, &mut request))
            .filter(|font| self.allows_bitmaps || font.kind != FontKind::Bitmap);
        let font = font.unwrap_or_else(|| {
            builder.fonts.select(&request, Candidates::Labels { bitmaps: self.allows_bitmaps })
        });
        if let Some(words) = font.substitution() {
            builder.warn(WarningKind::Approximated, "LB", words);
        }

        let mut direction = self.direction.resolve(span).normalize();
        let (mut em, mut slant) = (Vector::splat(font.size * UNITS_PER_POINT), self.slant);
        if let Some(size) = self.size.filter(|_| font.kind != FontKind::Bitmap) {
            em = size.resolve(span).component_div(Vector::new(font.nominal_width, font.cap_height));
        }
        if self.allows_bitmaps {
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
            slant,
            weight,
            is_downloaded,
            has_chosen_upper_half: designation.has_chosen_upper_half(),
            has_special_symbols: designation.has_special_symbols(),
        }
    }

    /// How far the pen moves for a character that is `width` ems wide.
    pub(super) fn advance(&self, cell: &Cell, width: f64) -> Vector {
        let extra = self.extra_space.x;
        let stacked = if cell.font.kind == FontKind::Stick { 0.96 } else { 0.9 };
        match self.path {
            _ if width == 0.0 => Vector::zero(),
            0 => cell.right * (width + extra * cell.font.space),
            1 => cell.up * -stacked * (1.0 + extra),
            2 => cell.right * -(width + extra * cell.font.space),
            _ => cell.up * stacked * (1.0 + extra),
        }
    }

    /// The pen's step for a line feed: a quarter turn clockwise from the text path, unless `DV` reversed it.
    pub(super) fn line_feed(&self, cell: &Cell) -> Vector {
        let line = cell.up * cell.font.line_feed;
        let feed =
            [-line, -cell.right, line, cell.right][self.path as usize] * (1.0 + self.extra_space.y);
        if self.feeds_in_reverse { -feed } else { feed }
    }
}
