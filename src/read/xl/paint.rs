//! Filling a path with the brush, and the inks of the brush and the pen.

use super::Session;
use super::command::{Checked, Command};
use super::shape::Shape;
use super::state::GraphicsState;
use super::stroke::stroke;
use crate::display::{Clip, Line, Paint, Rgb, Samples, Style, Transform};
use crate::read::builder::{Builder, Ink, Outcome, PrintModel, Source, Texture};

/// All that decides an ink.
#[derive(PartialEq)]
struct Recipe {
    texture: Texture,
    model: PrintModel,
    clip: Option<Clip>,
    line: Line,
}

/// The last ink of a brush or a pen, since drivers paint many times with each.
#[derive(Default)]
struct LastInk(Option<(Recipe, Ink)>);

#[derive(Default)]
pub(super) struct Inks {
    brush: LastInk,
    pen: LastInk,
}

impl LastInk {
    fn get(
        &mut self,
        texture: Option<&Texture>,
        line: Line,
        state: &GraphicsState,
        builder: &mut Builder,
    ) -> Outcome<Ink> {
        let (Some(texture), Some(clip)) = (texture, state.clip.for_style()) else {
            return Ok(Ink::default());
        };
        let texture = state.as_painted(texture);
        let recipe = Recipe { texture: texture.clone(), model: state.model, clip, line };
        if let Some((_, ink)) = self.0.as_ref().filter(|last| last.0 == recipe) {
            return Ok(*ink);
        }
        let base = Style {
            clip: recipe.clip.clone(),
            line: recipe.line.clone(),
            ..Style::new(Paint::solid(Rgb::BLACK))
        };
        let ink = builder.ink(model_for(recipe.model, texture), Source::Black, texture, &base)?;
        self.0 = Some((recipe, ink));
        Ok(ink)
    }
}

/// A coloured pattern is transparent in each primary by itself, as a colour image is.
fn model_for(model: PrintModel, texture: &Texture) -> PrintModel {
    const WHERE_TEXTURE_IS_BLACK: u8 = 0x0f;
    const PAGE_WHERE_TEXTURE_IS_WHITE: u8 = 0xa0;
    let Texture::Pattern { pattern, .. } = texture else { return model };
    let is_black_or_white = |color: &Rgb| matches!(*color, Rgb::BLACK | Rgb::WHITE);
    if model.pattern_opaque
        || matches!(&pattern.image.samples, Samples::Indexed { palette, .. } if palette.iter().all(is_black_or_white))
    {
        return model;
    }
    let rop3 = model.rop3 & WHERE_TEXTURE_IS_BLACK | PAGE_WHERE_TEXTURE_IS_WHITE;
    PrintModel { rop3, pattern_opaque: true, ..model }
}

impl Inks {
    pub fn brush(&mut self, state: &GraphicsState, builder: &mut Builder) -> Outcome<Ink> {
        self.brush.get(state.brush.as_ref(), Line::round(1.0), state, builder)
    }

    pub fn pen(
        &mut self,
        line: Line,
        state: &GraphicsState,
        builder: &mut Builder,
    ) -> Outcome<Ink> {
        self.pen.get(state.pen.as_ref(), line, state, builder)
    }
}

impl Session {
    /// `PaintPath`, which keeps the path.
    pub(super) fn paint_path(&mut self, builder: &mut Builder) -> Checked {
        let (state, path) = (&self.state, self.state.path.view());
        if path.verbs.is_empty() {
            return Ok(());
        }
        let brush = self.inks.brush(state, builder)?;
        builder.fill(path, &Transform::identity(), state.fill_rule, brush)?;
        if state.pen.is_some() {
            stroke(state, &mut self.inks, builder)?;
        }
        Ok(())
    }

    /// Paints one shape in place of the path, and leaves none.
    pub(super) fn paint_shape(
        &mut self,
        shape: Shape,
        command: &Command<'_>,
        builder: &mut Builder,
    ) -> Checked {
        self.state.new_path();
        self.state.add_shape(shape, command, builder)?;
        let painted = self.paint_path(builder);
        self.state.new_path();
        painted
    }
}
