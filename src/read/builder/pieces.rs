//! What the display list has no word for (adaptive dashes, triangular ends and joins, no joins), cut
//! up into plain strokes and fills.

use crate::display::{Cap, Join, Path, Point, Vector, for_each_dash, turned};

/// The corners of a round end.
const ROUND_END_STEPS: u32 = 24;

/// How far the shape of an end reaches back into its line so that no seam shows, in half widths.
const END_OVERLAP: f64 = 0.25;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum LineEnd {
    Butt,
    Square,
    Triangular,
    Round,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum LineJoin {
    Mitered,
    Triangular,
    Round,
    Beveled,
    None,
}

/// The shape of a line, on the page.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Nib {
    pub width: f64,
    pub end: LineEnd,
    pub join: LineJoin,
}

impl Nib {
    pub fn needs_shapes(self) -> bool {
        self.end == LineEnd::Triangular
            || matches!(self.join, LineJoin::Triangular | LineJoin::None)
    }

    /// The cap of the plain strokes.
    pub fn plain_cap(self) -> Cap {
        match self.end {
            _ if self.needs_shapes() => Cap::Butt,
            LineEnd::Round => Cap::Round,
            LineEnd::Square => Cap::Square,
            LineEnd::Butt | LineEnd::Triangular => Cap::Butt,
        }
    }

    /// The join of the plain strokes.
    pub fn plain_join(self, miter_limit: f64) -> Join {
        match self.join {
            LineJoin::Mitered => Join::Miter { limit: miter_limit },
            LineJoin::Round => Join::Round,
            LineJoin::Triangular | LineJoin::Beveled | LineJoin::None => Join::Bevel,
        }
    }

    /// How many points the shapes of one dash come to, at most.
    pub fn points_of_ends(self) -> f64 {
        match self.end {
            _ if !self.needs_shapes() => 0.0,
            LineEnd::Round => f64::from(2 * (ROUND_END_STEPS + 3)),
            _ => 12.0,
        }
    }
}

/// A line cut up into plain strokes, and the shapes of its ends and joins.
pub(crate) struct Pieces {
    nib: Nib,
    pub strokes: Path,
    pub shapes: Path,
}

impl Pieces {
    pub fn new(nib: Nib) -> Self {
        Self { nib, strokes: Path::default(), shapes: Path::default() }
    }

    /// Each piece begins and ends with half of the first dash, so that every corner has ink.
    pub fn add_adaptive(&mut self, points: &[Point], lengths: &[f64]) {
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

    /// As `add`, but a line of no length is a dot of its two ends, which point along the X axis.
    pub fn add_line_or_dot(&mut self, points: &[Point], closed: bool) {
        match points {
            [at, rest @ ..] if self.nib.needs_shapes() && rest.iter().all(|point| point == at) => {
                let out = Vector::new(self.nib.width / 2.0, 0.0);
                self.add_end(*at, out, 0.0);
                self.add_end(*at, -out, 0.0);
            }
            _ => self.add(points, closed),
        }
    }

    pub fn add(&mut self, points: &[Point], closed: bool) {
        let mut points = points.to_vec();
        if self.nib.needs_shapes() {
            points.dedup();
        }
        let count = points.len();
        if count < 2 {
            return;
        }
        let half = self.nib.width / 2.0;
        let along = |from: usize| {
            (points[(from + 1) % count] - points[from % count]).try_normalize().unwrap_or_default()
                * half
        };
        match self.nib.join {
            LineJoin::None => (0..count - usize::from(!closed))
                .for_each(|i| self.strokes.polyline(&[points[i], points[(i + 1) % count]])),
            _ if closed => self.strokes.polygon(&points),
            _ => self.strokes.polyline(&points),
        }
        if self.nib.join == LineJoin::Triangular {
            for i in 0..if closed { count } else { count - 2 } {
                self.add_triangular_join(points[(i + 1) % count], along(i), along(i + 1));
            }
        }
        if !closed && self.nib.needs_shapes() {
            let length: f64 = points.windows(2).map(|pair| pair[0].distance_to(pair[1])).sum();
            let overlap = END_OVERLAP.min(length / half);
            self.add_end(points[0], -along(0), overlap);
            self.add_end(points[count - 1], along(count - 2), overlap);
        }
    }

    /// `out` is half a line width long. The shape reaches back by `overlap` times that.
    fn add_end(&mut self, at: Point, out: Vector, overlap: f64) {
        let (left, back) = (Vector::new(-out.y, out.x), at - out * overlap);
        let tip: Vec<Point> = match self.nib.end {
            LineEnd::Butt => return,
            LineEnd::Square => vec![at + out - left, at + out + left],
            LineEnd::Triangular => vec![at + out],
            LineEnd::Round => (1..ROUND_END_STEPS)
                .map(|step| at + turned(-left, f64::from(step * 180) / f64::from(ROUND_END_STEPS)))
                .collect(),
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
