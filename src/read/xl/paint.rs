//! Filling a path with the brush, and stroking it with the pen.

use std::sync::Arc;

use super::Session;
use super::attribute::Attribute::{DashOffset, LineDashStyle, MiterLength, SolidLine};
use super::command::{Checked, Command, Flaw};
use super::shape::Shape;
use super::state::GraphicsState;
use crate::display::{
    Clip, FLATNESS, FillRule, Line, MAX_COORDINATE, Paint, Path, PathRef, Rgb, Samples, Style,
    Transform, UNITS_PER_INCH, Vector, for_each_dash, stroke_outline,
};
use crate::read::builder::{
    Builder, Fault, Ink, LineEnd, LineJoin, Nib, Outcome, Pieces, PrintModel, Source, Texture,
};

/// The thinnest line: a dot of a PCL XL printer.
pub(super) const DOT: f64 = UNITS_PER_INCH / 600.0;

const DEFAULT_MITER_LIMIT: f64 = 10.0;
const MAX_DASH_LENGTHS: usize = 20;

/// Its lengths are in the user units of the time of painting.
#[derive(Clone, Debug)]
pub(super) struct LineStyle {
    pub width: f64,
    pub end: LineEnd,
    pub join: LineJoin,
    miter_limit: f64,
    dashes: Option<Arc<[f64]>>,
    dash_offset: f64,
}

impl Default for LineStyle {
    fn default() -> Self {
        Self {
            width: 1.0,
            end: LineEnd::Butt,
            join: LineJoin::Mitered,
            miter_limit: DEFAULT_MITER_LIMIT,
            dashes: None,
            dash_offset: 0.0,
        }
    }
}

impl LineStyle {
    pub fn set_dash(&mut self, command: &Command<'_>) -> Checked {
        if command.has(SolidLine) {
            self.dashes = None;
            return Ok(());
        }
        let lengths: Vec<f64> = command.array(LineDashStyle)?.iter().collect();
        if lengths.len() > MAX_DASH_LENGTHS || lengths.iter().any(|&length| length < 0.0) {
            return Err(Flaw::Wrong(LineDashStyle));
        }
        self.dash_offset = if command.has(DashOffset) { command.number(DashOffset)? } else { 0.0 };
        // An odd number of lengths is dashes the first time round, and gaps the second.
        self.dashes = (lengths.iter().sum::<f64>() > 0.0)
            .then(|| lengths.repeat(1 + lengths.len() % 2).into());
        Ok(())
    }

    pub fn set_miter_limit(&mut self, command: &Command<'_>) -> Checked {
        self.miter_limit = match command.number(MiterLength)? {
            0.0 => DEFAULT_MITER_LIMIT,
            limit => limit.clamp(1.0, 65535.0),
        };
        Ok(())
    }
}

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

    fn pen(&mut self, line: Line, state: &GraphicsState, builder: &mut Builder) -> Outcome<Ink> {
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

/// Whether a transform keeps a pen round, as nearly as the eye can tell.
fn keeps_circles(transform: &Transform) -> bool {
    let (x, y) =
        (Vector::new(transform.m11, transform.m12), Vector::new(transform.m21, transform.m22));
    x.square_length() + y.square_length() <= 2.001 * transform.determinant().abs()
}

fn stroke(state: &GraphicsState, inks: &mut Inks, builder: &mut Builder) -> Outcome {
    let (style, identity) = (&state.line, Transform::identity());
    let scale = state.transform.determinant().abs().sqrt();
    let width = if style.width == 0.0 { DOT } else { (style.width * scale).max(DOT / 2.0) };
    if width > MAX_COORDINATE {
        return Err(Fault::OUT_OF_REACH);
    }
    let nib = Nib { width, end: style.end, join: style.join };
    let dashes: Option<Arc<[f64]>> = style
        .dashes
        .as_ref()
        .map(|lengths| lengths.iter().map(|length| (length * scale).min(MAX_COORDINATE)).collect());
    let phase = dashes
        .as_ref()
        .map_or(0.0, |lengths| (style.dash_offset * scale).rem_euclid(lengths.iter().sum()));
    let mut line =
        Line { width, cap: nib.plain_cap(), join: nib.plain_join(style.miter_limit), dashes };
    let is_round = style.width == 0.0 || keeps_circles(&state.transform);
    if is_round && !nib.needs_shapes() {
        spend_dashes(state.path.view(), &line, nib, builder)?;
        let ink = inks.pen(line, state, builder)?;
        return builder.stroke(state.path.view(), &identity, phase, ink);
    }

    // The rest is worked out in a space where the pen is round, and as large as on the page.
    let to_page =
        if is_round { identity } else { state.transform.pre_scale(1.0 / scale, 1.0 / scale) };
    let (mut pieces, mut path) = (Pieces::new(nib), Path::default());
    builder.spend_marks(state.path.view().cost_to_follow())?;
    path.append(state.path.view(), &to_page.inverse().unwrap_or(identity));
    builder.check_reach(path.view())?;
    spend_dashes(path.view(), &line, nib, builder)?;
    if nib.needs_shapes() {
        let dashes = line.dashes.take();
        path.view().for_each_polyline(FLATNESS, |points, closed| match &dashes {
            Some(lengths) => {
                let whole = [points, &points[..usize::from(closed)]].concat();
                for_each_dash(&whole, lengths, phase, |dash| pieces.add(dash, false));
            }
            None => pieces.add(points, closed),
        });
    } else {
        pieces.strokes = path;
    }
    let ink = inks.pen(line.clone(), state, builder)?;
    if is_round {
        builder.stroke(pieces.strokes.view(), &identity, 0.0, ink)?;
    } else {
        builder.fill(
            stroke_outline(pieces.strokes.view(), &line, phase).view(),
            &to_page,
            FillRule::NonZero,
            ink,
        )?;
    }
    builder.fill(pieces.shapes.view(), &to_page, FillRule::NonZero, ink)
}

/// Dashes cost whoever draws them, even where they are written as one path.
fn spend_dashes(path: PathRef<'_>, line: &Line, nib: Nib, builder: &mut Builder) -> Outcome {
    let Some(lengths) = &line.dashes else { return Ok(()) };
    builder.check_reach(path)?;
    builder.spend_marks(path.cost_to_follow())?;
    let mut length = 0.0;
    path.for_each_polyline(FLATNESS, |points, closed| {
        let corners = points.iter().zip(points[1..].iter().chain(&points[..usize::from(closed)]));
        length += corners.map(|(from, to)| from.distance_to(*to)).sum::<f64>();
    });
    let dashes = length / lengths.iter().sum::<f64>() * lengths.len() as f64 / 2.0;
    builder.spend_marks((dashes * (1.0 + nib.points_of_ends())) as u64)
}
