//! Draws a path with the pen. What the display list has no word for (adaptive dashes, triangular
//! ends and joins, no joins) becomes plain strokes and fills here.

use super::Plotter;
use super::attributes::{FINE_PEN, LineEnd, LineJoin};
use super::line_type::Dashing;
use crate::device::{Device, Ink, Outcome};
use crate::display::{
    Cap, FillRule, Join, Line, Path, PathRef, Point, Transform, Vector, for_each_dash,
};

/// How closely straight pieces follow a curve that has to be cut up.
const TOLERANCE: f64 = 0.25;

/// The pen's line with all its attributes worked out.
#[derive(Clone, Debug)]
pub(super) struct LineInk {
    ink: Ink,
    width: f64,
    end: LineEnd,
    join: LineJoin,
    dashing: Dashing,
}

impl LineInk {
    fn needs_shapes(&self) -> bool {
        self.end == LineEnd::Triangular
            || matches!(self.join, LineJoin::Triangular | LineJoin::None)
    }
}

impl Plotter {
    fn line_ink(&self, device: &mut Device) -> Outcome<LineInk> {
        let width = self.pen_width(device);
        let mut dashing =
            self.attributes.line_type.dashing(self.scaling.span().length(), self.frame.pen_scale());
        // A fine line is drawn as by a real pen, in both dialects. Round ends would close up small gaps.
        let is_fine = width <= FINE_PEN + 1e-9;
        let has_round_tip = is_fine && matches!(dashing, Dashing::Solid | Dashing::Dots);
        let end = self.attributes.end.unwrap_or(if has_round_tip {
            LineEnd::Round
        } else {
            LineEnd::Butt
        });
        let join = self.attributes.join.unwrap_or(if is_fine {
            LineJoin::Round
        } else {
            LineJoin::Mitered
        });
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
        let mut line_ink = LineInk { ink: Ink::default(), width, end, join, dashing };
        let line = Line {
            width,
            cap: match end {
                _ if line_ink.needs_shapes() => Cap::Butt,
                LineEnd::Round => Cap::Round,
                LineEnd::Square => Cap::Square,
                LineEnd::Butt | LineEnd::Triangular => Cap::Butt,
            },
            join: match join {
                LineJoin::Mitered => Join::Miter { limit: self.attributes.miter_limit },
                LineJoin::Round => Join::Round,
                LineJoin::Triangular | LineJoin::Beveled | LineJoin::None => Join::Bevel,
            },
            dashes: match &line_ink.dashing {
                Dashing::Fixed(lengths) if !line_ink.needs_shapes() => {
                    Some(lengths.as_slice().into())
                }
                _ => None,
            },
        };
        line_ink.ink = self.screened_ink(line, device)?;
        Ok(line_ink)
    }

    /// Draws `path`, starting `phase` into the dash pattern. Returns the phase at its end.
    pub(super) fn stroke(
        &mut self,
        path: PathRef<'_>,
        phase: f64,
        device: &mut Device,
    ) -> Outcome<f64> {
        let line = match self.inks.line.take() {
            Some(line) => line,
            None => self.line_ink(device)?,
        };
        let outcome = self.stroke_with(&line, path, phase, device);
        self.inks.line = Some(line);
        outcome
    }

    fn stroke_with(
        &self,
        line: &LineInk,
        path: PathRef<'_>,
        phase: f64,
        device: &mut Device,
    ) -> Outcome<f64> {
        self.warn_if_cut_off(path, device);
        let is_dot = path.points.iter().all(|&point| point == path.points[0]);
        if line.dashing == Dashing::Solid && !line.needs_shapes() && !is_dot {
            return device.stroke(path, &self.frame.to_page, 0.0, line.ink).map(|()| 0.0);
        }
        let mut on_page = Path::default();
        on_page.append(path, &self.frame.to_page);
        let (mut length, mut pieces) = (0.0, 0.0);
        for_each_line(on_page.view(), |points| {
            length += points.windows(2).map(|piece| (piece[1] - piece[0]).length()).sum::<f64>();
            pieces += points.len() as f64;
        });
        let mut end_phase = 0.0;
        if let Dashing::Fixed(lengths) | Dashing::Adaptive(lengths) = &line.dashing {
            // Dashes cost whoever draws them, even where they are written as one path.
            let period: f64 = lengths.iter().sum();
            let extra = if matches!(line.dashing, Dashing::Adaptive(_)) { pieces } else { 0.0 };
            device.spend_marks(((length / period + extra) * lengths.len() as f64 / 2.0) as u64)?;
            end_phase = (phase + length) % period;
        }
        device.spend_marks(if line.needs_shapes() { 8 * pieces as u64 } else { 0 })?;

        let identity = Transform::identity();
        let mut cut = Pieces { line, strokes: Path::default(), shapes: Path::default() };
        match &line.dashing {
            dashing if is_dot || *dashing == Dashing::Dots => {
                let points = if is_dot {
                    &on_page.points[..on_page.points.len().min(1)]
                } else {
                    &on_page.points
                };
                points.iter().for_each(|&point| cut.strokes.polyline(&[point; 2]));
                let cap = if line.end == LineEnd::Square { Cap::Square } else { Cap::Round };
                let ink = self.screened_ink(Line { cap, ..Line::round(line.width) }, device)?;
                return device.stroke(cut.strokes.view(), &identity, 0.0, ink).map(|()| phase);
            }
            Dashing::Fixed(_) if !line.needs_shapes() => {
                return device
                    .stroke(on_page.view(), &identity, phase, line.ink)
                    .map(|()| end_phase);
            }
            Dashing::Fixed(lengths) => {
                for_each_line(on_page.view(), |points| {
                    for_each_dash(points, lengths, phase, |dash| cut.add(dash, false))
                });
            }
            Dashing::Adaptive(lengths) => {
                for_each_line(on_page.view(), |points| cut.add_adaptive(points, lengths))
            }
            Dashing::Solid | Dashing::Dots => on_page
                .view()
                .for_each_polyline(TOLERANCE, |points, closed| cut.add(points, closed)),
        }
        device.stroke(cut.strokes.view(), &identity, 0.0, line.ink)?;
        device.fill(cut.shapes.view(), &identity, FillRule::NonZero, line.ink)?;
        Ok(end_phase)
    }
}

/// Visits each subpath with its closing edge written out.
fn for_each_line(path: PathRef<'_>, mut visit: impl FnMut(&[Point])) {
    path.for_each_polyline(TOLERANCE, |points, closed| {
        if closed { visit(&[points, &points[..1]].concat()) } else { visit(points) }
    });
}

/// A line cut up into plain strokes, and the shapes of its ends and joins.
struct Pieces<'a> {
    line: &'a LineInk,
    strokes: Path,
    shapes: Path,
}

impl Pieces<'_> {
    /// Each piece begins and ends with half of the first dash, so that every corner has ink.
    fn add_adaptive(&mut self, points: &[Point], lengths: &[f64]) {
        let period: f64 = lengths.iter().sum();
        let mut open: Vec<Point> = Vec::new();
        for piece in points.windows(2).filter(|piece| piece[0] != piece[1]) {
            let length = (piece[1] - piece[0]).length();
            let stretch = length / period / (length / period - 1e-9).ceil().max(1.0);
            let stretched: Vec<f64> = lengths.iter().map(|length| length * stretch).collect();
            for_each_dash(piece, &stretched, stretched[0] / 2.0, |dash| {
                if open.last() != Some(&dash[0]) {
                    self.add(&open, false);
                    open = vec![dash[0]];
                }
                open.push(dash[1]);
            });
        }
        self.add(&open, false);
    }

    fn add(&mut self, points: &[Point], closed: bool) {
        let mut points = points.to_vec();
        if self.line.needs_shapes() {
            points.dedup();
        }
        let count = points.len();
        if count < 2 {
            return;
        }
        let half = self.line.width / 2.0;
        let along = |from: usize| {
            (points[(from + 1) % count] - points[from % count]).try_normalize().unwrap_or_default()
                * half
        };
        match self.line.join {
            LineJoin::None => (0..count - usize::from(!closed))
                .for_each(|i| self.strokes.polyline(&[points[i], points[(i + 1) % count]])),
            _ if closed => self.strokes.polygon(&points),
            _ => self.strokes.polyline(&points),
        }
        if self.line.join == LineJoin::Triangular {
            for i in 0..if closed { count } else { count - 2 } {
                self.add_triangular_join(points[(i + 1) % count], along(i), along(i + 1));
            }
        }
        if !closed && self.line.needs_shapes() {
            self.add_end(points[0], -along(0));
            self.add_end(points[count - 1], along(count - 2));
        }
    }

    /// `out` is half a line width long. The shape reaches back into the line, so that no seam shows.
    fn add_end(&mut self, at: Point, out: Vector) {
        let (left, back) = (Vector::new(-out.y, out.x), at - out / 4.0);
        let tip: Vec<Point> = match self.line.end {
            LineEnd::Butt => return,
            LineEnd::Square => vec![at + out - left, at + out + left],
            LineEnd::Triangular => vec![at + out],
            LineEnd::Round => {
                (1..24).map(|step| at + super::arc::turned(-left, f64::from(step) * 7.5)).collect()
            }
        };
        self.shapes.polygon(
            &[&[back - left, at - left], tip.as_slice(), &[at + left, back + left]].concat(),
        );
    }

    fn add_triangular_join(&mut self, at: Point, into: Vector, out: Vector) {
        let Some(outward) = (into - out).try_normalize() else { return };
        let right = |along: Vector| Vector::new(along.y, -along.x);
        let (first, second) = if into.cross(out) > 0.0 {
            (right(into), right(out))
        } else {
            (-right(out), -right(into))
        };
        self.shapes.polygon(&[at, at + first, at + outward * into.length(), at + second]);
    }
}
