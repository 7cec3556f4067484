//! Stroking a path with the pen.

use std::sync::Arc;

use super::attribute::Attribute::{DashOffset, LineDashStyle, MiterLength, SolidLine};
use super::command::{Checked, Command, Flaw};
use super::paint::Inks;
use super::state::GraphicsState;
use crate::display::{
    FLATNESS, FillRule, Line, MAX_COORDINATE, Path, PathRef, Point, Segment, Transform,
    UNITS_PER_INCH, Vector, for_each_dash, stroke_outline,
};
use crate::read::builder::{Builder, Fault, LineEnd, LineJoin, Nib, Outcome, Pieces};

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

/// Whether a transform keeps a pen round, as nearly as the eye can tell.
fn keeps_circles(transform: &Transform) -> bool {
    let (x, y) =
        (Vector::new(transform.m11, transform.m12), Vector::new(transform.m21, transform.m22));
    x.square_length() + y.square_length() <= 2.001 * transform.determinant().abs()
}

pub(super) fn stroke(state: &GraphicsState, inks: &mut Inks, builder: &mut Builder) -> Outcome {
    let (style, identity) = (&state.line, Transform::identity());
    let scale = state.transform.determinant().abs().sqrt();
    let width = if style.width == 0.0 { DOT } else { (style.width * scale).max(DOT / 2.0) };
    if width > MAX_COORDINATE {
        return Err(Fault::OUT_OF_REACH);
    }
    // With no join, each segment is a line of its own, and a curve stays smooth inside.
    let apart = (style.join == LineJoin::None).then(|| segments_apart(state.path.view()));
    let join = if apart.is_some() { LineJoin::Beveled } else { style.join };
    let (nib, source) =
        (Nib { width, end: style.end, join }, apart.as_ref().unwrap_or(&state.path));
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
    let is_cut_up = nib.needs_shapes() || apart.is_some() && line.dashes.is_some();
    if is_round && !is_cut_up {
        spend_dashes(source.view(), &line, nib, builder)?;
        let ink = inks.pen(line, state, builder)?;
        return builder.stroke(source.view(), &identity, phase, ink);
    }

    // The rest is worked out in a space where the pen is round, and as large as on the page.
    let to_page =
        if is_round { identity } else { state.transform.pre_scale(1.0 / scale, 1.0 / scale) };
    let (mut pieces, mut path) = (Pieces::new(nib), Path::default());
    builder.spend_marks(source.view().cost_to_follow())?;
    path.append(source.view(), &to_page.inverse().unwrap_or(identity));
    builder.check_reach(path.view())?;
    spend_dashes(path.view(), &line, nib, builder)?;
    if is_cut_up {
        let dashes = line.dashes.take();
        let mut last_end: Option<(Point, f64)> = None;
        path.view().for_each_polyline(FLATNESS, |points, closed| match &dashes {
            Some(lengths) => {
                // The dashes go on from one segment into the next.
                let joint = last_end.filter(|&(end, _)| apart.is_some() && end == points[0]);
                let phase = joint.map_or(phase, |(_, phase)| phase);
                let whole = [points, &points[..usize::from(closed)]].concat();
                for_each_dash(&whole, lengths, phase, |dash| pieces.add_line_or_dot(dash, false));
                last_end = Some((points[points.len() - 1], phase + length_of(points, closed)));
            }
            None => pieces.add_line_or_dot(points, closed),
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

/// The path with each line and each curve as a subpath of its own.
fn segments_apart(path: PathRef<'_>) -> Path {
    let (mut apart, mut start, mut from) = (Path::default(), Point::zero(), Point::zero());
    for segment in path.segments() {
        let (segment, to) = match segment {
            Segment::Move(to) => {
                (start, from) = (to, to);
                continue;
            }
            Segment::Close if from == start => continue,
            Segment::Close => (Segment::Line(start), start),
            Segment::Line(to) | Segment::Quad(_, to) | Segment::Cubic(_, _, to) => (segment, to),
        };
        apart.move_to(std::mem::replace(&mut from, to));
        apart.push(segment);
    }
    apart
}

fn length_of(points: &[Point], closed: bool) -> f64 {
    let corners = points.iter().zip(points[1..].iter().chain(&points[..usize::from(closed)]));
    corners.map(|(from, to)| from.distance_to(*to)).sum()
}

/// Dashes cost whoever draws them, even where they are written as one path.
fn spend_dashes(path: PathRef<'_>, line: &Line, nib: Nib, builder: &mut Builder) -> Outcome {
    let Some(lengths) = &line.dashes else { return Ok(()) };
    builder.check_reach(path)?;
    builder.spend_marks(path.cost_to_follow())?;
    let mut length = 0.0;
    path.for_each_polyline(FLATNESS, |points, closed| length += length_of(points, closed));
    let dashes = length / lengths.iter().sum::<f64>() * lengths.len() as f64 / 2.0;
    builder.spend_marks((dashes * (1.0 + nib.points_of_ends())) as u64)
}
