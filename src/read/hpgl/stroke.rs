//! Draws a path with the pen.

use super::GraphicsState;
use super::line_type::Dashing;
use super::pen::FINE_PEN;
use crate::display::{
    Cap, FLATNESS, FillRule, Line, Path, PathRef, Point, Segment, Transform, for_each_dash,
};
use crate::read::builder::{Builder, Ink, LineEnd, LineJoin, Nib, Outcome, Pieces};

/// The pen's line with all its attributes worked out.
#[derive(Debug)]
pub(super) struct LineInk {
    ink: Ink,
    nib: Nib,
    dashing: Dashing,
}

impl GraphicsState {
    fn line_ink(&self, builder: &mut Builder) -> Outcome<LineInk> {
        let width = self.pen_width(builder);
        let mut dashing =
            self.attributes.line_type.dashing(self.scaling.diagonal(), self.frame.pen_scale());
        // A fine line is drawn as by a real pen, in both dialects. Round ends would close up small gaps.
        let is_fine = width <= FINE_PEN + 1e-9;
        let has_round_tip = is_fine && matches!(dashing, Dashing::Solid | Dashing::Dots);
        let (end, join) = match (self.attributes.end, self.attributes.join) {
            // A printer gives a fine line butt ends and no join, whatever `LA` says (table 22-8).
            (end, join) if is_fine && !self.frame.is_plot() => {
                (end.and(Some(LineEnd::Butt)), join.and(Some(LineJoin::Beveled)))
            }
            given => given,
        };
        let end = end.unwrap_or(if has_round_tip { LineEnd::Round } else { LineEnd::Butt });
        let join = join.unwrap_or(if is_fine { LineJoin::Round } else { LineJoin::Mitered });
        if let (
            Dashing::Fixed(lengths) | Dashing::Adaptive(lengths),
            LineEnd::Butt | LineEnd::Triangular,
        ) = (&mut dashing, end)
        {
            // A dot with butt ends would be nothing at all.
            for pair in lengths.chunks_exact_mut(2).filter(|pair| pair[0] == 0.0) {
                let dot = width.min(FINE_PEN).min(pair[1] / 2.0);
                pair.copy_from_slice(&[dot, pair[1] - dot]);
            }
        }
        let nib = Nib { width, end, join };
        let line = Line {
            width,
            cap: nib.plain_cap(),
            join: nib.plain_join(self.attributes.miter_limit),
            dashes: match &dashing {
                Dashing::Fixed(lengths) if !nib.needs_shapes() => Some(lengths.as_slice().into()),
                _ => None,
            },
        };
        Ok(LineInk { ink: self.screened_ink(line, builder)?, nib, dashing })
    }

    /// Whether the pen's line is solid, and its two ends at one point look unlike a join.
    pub(super) fn shows_corners(&mut self, builder: &mut Builder) -> bool {
        if self.inks.line.is_none() {
            // A line that cannot be made is reported when it is drawn.
            self.inks.line = self.line_ink(builder).ok();
        }
        self.inks.line.as_ref().is_some_and(|LineInk { nib, dashing, .. }| {
            *dashing == Dashing::Solid && (nib.end, nib.join) != (LineEnd::Round, LineJoin::Round)
        })
    }

    /// Draws `path`, starting `phase` into the dash pattern. Returns the phase at its end.
    pub(super) fn stroke(
        &mut self,
        path: PathRef<'_>,
        phase: f64,
        builder: &mut Builder,
    ) -> Outcome<f64> {
        let line = match self.inks.line.take() {
            Some(line) => line,
            None => self.line_ink(builder)?,
        };
        let outcome = self.stroke_with(&line, path, phase, builder);
        self.inks.line = Some(line);
        outcome
    }

    fn stroke_with(
        &self,
        line: &LineInk,
        path: PathRef<'_>,
        phase: f64,
        builder: &mut Builder,
    ) -> Outcome<f64> {
        self.warn_if_cut_off(path, builder);
        let LineInk { ink, nib, ref dashing } = *line;
        let is_dot = path.points.iter().all(|&point| point == path.points[0]);
        if is_dot || *dashing == Dashing::Dots {
            let count = if is_dot { 1 } else { usize::MAX };
            return self.draw_dots(vertices(path).take(count), nib, builder).map(|()| phase);
        }
        if *dashing == Dashing::Solid && !nib.needs_shapes() {
            return builder.stroke(path, &self.frame.to_page, 0.0, ink).map(|()| 0.0);
        }

        builder.spend_marks(path.cost_to_follow())?;
        let mut on_page = Path::default();
        on_page.append(path, &self.frame.to_page);
        let (on_page, identity) = (on_page.view(), Transform::identity());
        let (mut length, mut corners, mut lines) = (0.0, 0.0, 0.0);
        for_each_line(on_page, |points| {
            length += points.windows(2).map(|piece| (piece[1] - piece[0]).length()).sum::<f64>();
            (corners, lines) = (corners + points.len() as f64, lines + 1.0);
        });
        let (mut dashes, mut end_phase) = (lines, 0.0);
        if let Dashing::Fixed(lengths) | Dashing::Adaptive(lengths) = dashing {
            let period: f64 = lengths.iter().sum();
            let fitted = if matches!(dashing, Dashing::Adaptive(_)) { corners } else { 0.0 };
            dashes += (length / period + fitted) * lengths.len() as f64 / 2.0;
            end_phase = (phase + length) % period;
        }
        // Dashes cost whoever draws them, even where they are written as one path.
        let points_of_joins = if nib.needs_shapes() { 8.0 * corners } else { 0.0 };
        builder.spend_marks((dashes * (1.0 + nib.points_of_ends()) + points_of_joins) as u64)?;

        let mut pieces = Pieces::new(nib);
        match dashing {
            Dashing::Fixed(_) if !nib.needs_shapes() => {
                return builder.stroke(on_page, &identity, phase, ink).map(|()| end_phase);
            }
            Dashing::Fixed(lengths) => for_each_line(on_page, |points| {
                for_each_dash(points, lengths, phase, |dash| pieces.add(dash, false))
            }),
            Dashing::Adaptive(lengths) => {
                for_each_line(on_page, |points| pieces.add_adaptive(points, lengths))
            }
            Dashing::Solid | Dashing::Dots => {
                on_page.for_each_polyline(FLATNESS, |points, closed| pieces.add(points, closed))
            }
        }
        builder.stroke(pieces.strokes.view(), &identity, 0.0, ink)?;
        builder.fill(pieces.shapes.view(), &identity, FillRule::NonZero, ink)?;
        Ok(end_phase)
    }

    /// A dot is round, unless the line's ends are square.
    fn draw_dots(
        &self,
        points: impl Iterator<Item = Point>,
        nib: Nib,
        builder: &mut Builder,
    ) -> Outcome {
        let mut dots = Path::default();
        points.for_each(|point| dots.polyline(&[point; 2]));
        let cap = if nib.end == LineEnd::Square { Cap::Square } else { Cap::Round };
        let ink = self.screened_ink(Line { cap, ..Line::round(nib.width) }, builder)?;
        builder.stroke(dots.view(), &self.frame.to_page, 0.0, ink)
    }
}

/// The points of a path, without those that only steer its curves.
fn vertices(path: PathRef<'_>) -> impl Iterator<Item = Point> {
    path.segments().filter_map(|segment| match segment {
        Segment::Move(to) | Segment::Line(to) | Segment::Quad(_, to) | Segment::Cubic(_, _, to) => {
            Some(to)
        }
        Segment::Close => None,
    })
}

/// Visits each subpath with its closing edge written out.
fn for_each_line(path: PathRef<'_>, mut visit: impl FnMut(&[Point])) {
    path.for_each_polyline(FLATNESS, |points, closed| {
        if closed { visit(&[points, &points[..1]].concat()) } else { visit(points) }
    });
}
