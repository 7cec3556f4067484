//! Text, with its spacing and the attributes of its characters.

use std::sync::Arc;

use super::Session;
use super::attribute::Attribute::{
    CharAngle, CharBoldValue, CharScale, CharShear, TextData, XSpacingData, YSpacingData,
};
use super::command::{Checked, Command, Flaw};
use super::font::Selection;
use super::state::rotation;
use crate::WarningKind;
use crate::display::{Glyph, GlyphShape, Point, Transform, UNITS_PER_POINT, Vector, linear_part};
use crate::read::builder::Builder;
use crate::read::font::{Font, FontKind};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Change {
    Angle,
    Scale,
    Shear,
}

#[derive(Clone, Debug, Default)]
pub(super) struct TextState {
    pub font: Option<Selection>,
    /// In user units to the em.
    pub size: f64,
    /// The last of each kind, in the order in which they were set and are applied. Y points up.
    changes: Vec<(Change, Transform)>,
    /// How much thicker each stem is, in ems.
    bold: f64,
    pub is_vertical: bool,
    pub substitutes_vertical: bool,
}

impl TextState {
    fn change(&mut self, kind: Change, transform: Transform) {
        self.changes.retain(|change| change.0 != kind);
        self.changes.push((kind, transform));
    }

    pub fn set_angle(&mut self, command: &Command<'_>) -> Checked {
        self.change(Change::Angle, rotation(command.number(CharAngle)?));
        Ok(())
    }

    pub fn set_scale(&mut self, command: &Command<'_>) -> Checked {
        let scale = command.vector(CharScale)?;
        self.change(Change::Scale, Transform::scale(scale.x, scale.y));
        Ok(())
    }

    pub fn set_shear(&mut self, command: &Command<'_>) -> Checked {
        let shear = command.vector(CharShear)?;
        self.change(Change::Shear, Transform::new(1.0, shear.y, shear.x, 1.0, 0.0, 0.0));
        Ok(())
    }

    pub fn set_bold(&mut self, command: &Command<'_>) -> Checked {
        let value = command.number(CharBoldValue)?;
        if !(0.0..=1.0).contains(&value) {
            return Err(Flaw::Wrong(CharBoldValue));
        }
        // The value is a share of the em square's diagonal, as measured on GhostPCL.
        self.bold = value * std::f64::consts::SQRT_2;
        Ok(())
    }
}

/// A glyph on the page. `matrix` maps its ems there, and does not translate.
struct Placed {
    glyph: Arc<Glyph>,
    origin: Point,
    matrix: Transform,
}

impl Session {
    pub(super) fn text(&mut self, command: &Command<'_>, builder: &mut Builder) -> Checked {
        let placed = self.place_glyphs(command, builder)?;
        let ink = self.inks.brush(&self.state, builder)?;
        for run in placed.chunk_by(|a, b| a.matrix == b.matrix) {
            let glyphs: Vec<_> = run.iter().map(|placed| (&placed.glyph, placed.origin)).collect();
            builder.text(&glyphs, &run[0].matrix, false, ink)?;
        }
        Ok(())
    }

    /// `TextPath` adds the outlines to the path. Its words stay on the page, hidden, for a search.
    pub(super) fn text_path(&mut self, command: &Command<'_>, builder: &mut Builder) -> Checked {
        let placed = self.place_glyphs(command, builder)?;
        let ink = builder.ink_of_hidden_text()?;
        for Placed { glyph, origin, matrix } in &placed {
            let GlyphShape::Outline(outline) = &glyph.shape else {
                let message = "a bitmap font has no outlines; left out, as on a printer";
                builder.warn(WarningKind::InkLost, "TextPath", message);
                continue;
            };
            builder.spend_marks((2 * outline.points.len()) as u64)?;
            self.state
                .path
                .append(outline.with_cubics().view(), &matrix.then_translate(origin.to_vector()));
            builder.text(&[(glyph, *origin)], matrix, true, ink)?;
        }
        Ok(())
    }

    fn selected_font(&self, builder: &mut Builder) -> Checked<Font> {
        let text = &self.state.text;
        match text.font.as_ref().ok_or(Flaw::malformed("no font has been set; skipped"))? {
            Selection::Fixed(font) => Ok(font.clone()),
            Selection::Downloaded { name, symbol_set } => {
                let font = builder.fonts.open_named(
                    name,
                    *symbol_set,
                    text.size * self.unit.y / UNITS_PER_POINT,
                );
                font.ok_or(Flaw::malformed("its font has been removed; skipped"))
            }
        }
    }

    /// Maps the font's ems to the page.
    fn em_matrix(&self, font: &Font) -> Transform {
        let text = &self.state.text;
        let to_user = match font.kind {
            FontKind::Bitmap => {
                let em = font.size * UNITS_PER_POINT;
                Transform::scale(em / self.unit.x, -em / self.unit.y)
            }
            _ => {
                let changed = text
                    .changes
                    .iter()
                    .fold(Transform::identity(), |all, change| all.then(&change.1));
                changed.then_scale(text.size, -text.size)
            }
        };
        linear_part(to_user.then(&self.state.transform))
    }

    /// Only the spacing arrays move the cursor: a character's own width never does.
    fn place_glyphs(
        &mut self,
        command: &Command<'_>,
        builder: &mut Builder,
    ) -> Checked<Vec<Placed>> {
        let (codes, font) = (command.array(TextData)?, self.selected_font(builder)?);
        let spacing = [XSpacingData, YSpacingData].map(|attribute| command.get(attribute));
        if spacing.iter().flatten().any(|steps| steps.len() < codes.len()) {
            let message =
                "it has fewer spacings than characters; the others do not move the cursor";
            builder.warn(WarningKind::Malformed, "Text", message);
        }
        let (matrix, mut placed) = (self.em_matrix(&font), Vec::with_capacity(codes.len()));
        let (text, mut origin) = (&self.state.text, self.state.cursor);
        for (index, code) in codes.iter().enumerate() {
            let glyph = font.xl_glyph(code as u16, text.substitutes_vertical);
            // A blank for a byte is common and meant, but a driver sends a wide code to be seen.
            if glyph.is_none() && code > 255.0 && matches!(text.font, Some(Selection::Fixed(_))) {
                let message = "its font has no character for a code; that is left out";
                builder.warn(WarningKind::InkLost, "Text", message);
            }
            if let Some(mut glyph) = glyph {
                let turn = text.is_vertical.then(|| font.vertical_turn(&glyph)).flatten();
                if text.bold > 0.0 && font.kind == FontKind::Outline {
                    glyph = self.emboldened.get(&glyph, text.bold, builder)?;
                }
                placed.push(match turn.map(|turn| turn.then(&matrix)) {
                    Some(turned) => {
                        let origin = origin + Vector::new(turned.m31, turned.m32);
                        Placed { glyph, origin, matrix: linear_part(turned) }
                    }
                    None => Placed { glyph, origin, matrix },
                });
            }
            let step = spacing.map(|steps| steps.and_then(|steps| steps.get(index)).unwrap_or(0.0));
            origin += self.state.transform.transform_vector(step.into());
        }
        self.state.move_cursor(origin);
        if !placed.is_empty() {
            builder.warn_of_font(&font);
        }
        Ok(placed)
    }
}
