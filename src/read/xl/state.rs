//! The graphics state, its stack, and the transform of the page.

use super::Session;
use super::attribute::Attribute::{self, *};
use super::clip::Region;
use super::color::ColorSpace;
use super::command::{Checked, Command, Flaw};
use super::stroke::LineStyle;
use super::text::TextState;
use crate::display::{FillRule, Path, Point, Rgb, Transform, Vector, turned};
use crate::read::builder::{Builder, PrintModel, Texture};

/// Drivers nest a few levels. This bounds the memory of a job that never pops.
const MAX_STACK: usize = 1024;

#[derive(Clone)]
pub(super) struct GraphicsState {
    /// From user space to the page.
    pub transform: Transform,
    /// The cursor and the path are on the page, where a later transform leaves them.
    pub cursor: Point,
    pub path: Path,
    /// Where the subpath began that lines would go on with.
    pub subpath_start: Option<Point>,
    pub clip: Region,
    pub clip_rule: FillRule,
    pub fill_rule: FillRule,
    pub color_space: ColorSpace,
    /// `None` paints nothing.
    pub brush: Option<Texture>,
    pub pen: Option<Texture>,
    pub model: PrintModel,
    pub line: LineStyle,
    pub text: TextState,
}

impl GraphicsState {
    pub fn new(transform: Transform) -> Self {
        Self {
            transform,
            cursor: transform.transform_point(Point::zero()),
            path: Path::default(),
            subpath_start: None,
            clip: Region::Page,
            clip_rule: FillRule::NonZero,
            fill_rule: FillRule::NonZero,
            color_space: ColorSpace::default(),
            brush: Some(Texture::solid(Rgb::BLACK)),
            pen: Some(Texture::solid(Rgb::BLACK)),
            model: PrintModel {
                source_opaque: true,
                pattern_opaque: true,
                ..PrintModel::default()
            },
            line: LineStyle::default(),
            text: TextState::default(),
        }
    }

    /// What a brush or a pen paints with. Plain white is transparent where a pattern's white is.
    pub fn as_painted<'a>(&self, texture: &'a Texture) -> &'a Texture {
        const BLANK: &Texture = &Texture::Flat { ink: Rgb::BLACK, coverage: 0.0 };
        let shows_page = !self.model.pattern_opaque && self.model.uses_texture();
        if shows_page && *texture == Texture::solid(Rgb::WHITE) { BLANK } else { texture }
    }

    pub fn set_origin(&mut self, command: &Command<'_>) -> Checked {
        self.change_transform(self.transform.pre_translate(command.vector(PageOrigin)?), PageOrigin)
    }

    pub fn rotate(&mut self, command: &Command<'_>) -> Checked {
        // Y points down, so an anticlockwise turn on the page has the other sign in user space.
        self.change_transform(
            rotation(-command.number(PageAngle)?).then(&self.transform),
            PageAngle,
        )
    }

    /// A new unit scales by its ratio to the session's.
    pub fn scale(&mut self, command: &Command<'_>, session_unit: Vector) -> Checked {
        let factor = match command.has(UnitsPerMeasure) {
            true => super::page::unit(command)?.component_div(session_unit),
            false => command.vector(PageScale)?,
        };
        self.change_transform(self.transform.pre_scale(factor.x, factor.y), PageScale)
    }

    /// The transform stays far from flat and far from infinite, so that it can always be inverted.
    fn change_transform(&mut self, transform: Transform, cause: Attribute) -> Checked {
        if transform.determinant().abs() < 1e-16
            || transform.to_array().iter().any(|entry| entry.abs() > 1e12)
        {
            return Err(Flaw::Wrong(cause));
        }
        self.transform = transform;
        Ok(())
    }
}

/// A turn from the X axis towards the Y axis.
pub(super) fn rotation(degrees: f64) -> Transform {
    let Vector { x: cos, y: sin, .. } = turned(Vector::new(1.0, 0.0), degrees);
    Transform::new(cos, sin, -sin, cos, 0.0, 0.0)
}

impl Session {
    pub(super) fn push_state(&mut self, builder: &mut Builder) -> Checked {
        if self.stack.len() >= MAX_STACK {
            return Err(Flaw::malformed("more than 1,024 graphics states are pushed; skipped"));
        }
        builder.spend_marks(self.state.path.points.len() as u64)?;
        self.stack.push(self.state.clone());
        Ok(())
    }

    /// Drivers pop an empty stack, which changes nothing.
    pub(super) fn pop_state(&mut self) {
        if let Some(state) = self.stack.pop() {
            self.state = state;
            self.patterns.end_state(self.stack.len() + 1);
        }
    }
}
