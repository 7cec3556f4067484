//! Strokes and fills as triangles, through lyon and within a budget.

use lyon::math;
use lyon::path::Polygon;
use lyon::tessellation::{
    self as lyon_tess, FillGeometryBuilder, FillOptions, FillTessellator, FillVertex,
    GeometryBuilder, GeometryBuilderError, LineCap, LineJoin, Orientation, StrokeGeometryBuilder,
    StrokeOptions, StrokeTessellator, StrokeVertex, TessellationError, VertexId,
};

use super::clip::{Convex, cut};
use super::geometry::{Point, Rect, UNITS_PER_MM};
use crate::FillRule;
use crate::view::{self, Cap, Join, Line, Path};

/// lyon's sweep looks at every open edge for each vertex. So many looks cost as much as a triangle.
const LOOKS_FOR_A_TRIANGLE: u64 = 30;

#[derive(Clone, Copy, Debug)]
pub(super) enum Failure {
    TooMuch,
    Tangled,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Triangles {
    pub points: Vec<Point>,
    pub corners: Vec<[u32; 3]>,
}

impl Triangles {
    pub fn add_convex(&mut self, polygon: &[Point]) {
        let first = self.points.len() as u32;
        self.points.extend(polygon);
        self.corners
            .extend((first + 2..self.points.len() as u32).map(|last| [first, last - 1, last]));
    }

    pub fn polygon(&self, corners: [u32; 3]) -> [Point; 3] {
        corners.map(|corner| self.points[corner as usize])
    }
}

pub(super) struct Shapes {
    fills: FillTessellator,
    strokes: StrokeTessellator,
    pub triangles_left: u64,
}

impl Shapes {
    pub fn new() -> Self {
        Self { fills: FillTessellator::new(), strokes: StrokeTessellator::new(), triangles_left: 0 }
    }

    pub fn spend(&mut self, triangles: u64) -> Result<(), Failure> {
        self.triangles_left = self.triangles_left.checked_sub(triangles).ok_or(Failure::TooMuch)?;
        Ok(())
    }

    /// lyon works in `f32`, so the outline is first cut down to `window` and moved to the origin.
    pub fn fill(
        &mut self,
        path: Path<'_>,
        rule: FillRule,
        window: Rect,
        tolerance: f64,
    ) -> Result<Triangles, Failure> {
        let (origin, frame) = (window.center(), Convex::rectangle(window));
        let (mut outline, mut spans) = (lyon::path::Path::builder(), Vec::new());
        let mut points_left = self.triangles_left;
        path.for_each_polyline(tolerance, |ring, _| {
            points_left = points_left.saturating_sub(ring.len() as u64);
            if points_left > 0 {
                let ring: Vec<Point> = ring.iter().map(|&point| point.into()).collect();
                let points = local(cut(&ring, &frame).into_iter(), origin);
                spans.extend(
                    points
                        .iter()
                        .zip(points.iter().cycle().skip(1))
                        .map(|(a, b)| [a.y.min(b.y), a.y.max(b.y)]),
                );
                if points.len() > 2 {
                    outline.add_polygon(Polygon { points: &points, closed: true });
                }
            }
        });
        let (looks, most_open) = sweep_cost(&spans);
        self.spend(if points_left == 0 { u64::MAX } else { looks / LOOKS_FOR_A_TRIANGLE })?;

        let rule = if rule == FillRule::EvenOdd {
            lyon_tess::FillRule::EvenOdd
        } else {
            lyon_tess::FillRule::NonZero
        };
        let options = FillOptions::tolerance((tolerance / 10.0) as f32).with_fill_rule(rule);
        let (outline, crossing_cost) = (outline.build(), 1 + most_open / LOOKS_FOR_A_TRIANGLE);
        // Rounding can defeat one direction of the sweep, and hardly ever both.
        let mut attempt = |sweep: Orientation| {
            let room = spans.len() as u64 + self.triangles_left / crossing_cost;
            let mut sink = Sink { triangles: Triangles::default(), origin, half_width: 0.0, room };
            let outcome = self.fills.tessellate_path(
                &outline,
                &options.with_sweep_orientation(sweep),
                &mut sink,
            );
            let crossings = sink.triangles.points.len().saturating_sub(spans.len()) as u64;
            self.spend(
                (crossings * crossing_cost)
                    .max(sink.triangles.corners.len().max(spans.len()) as u64),
            )?;
            outcome.map(|()| sink.triangles).map_err(failure)
        };
        attempt(Orientation::Vertical).or_else(|_| attempt(Orientation::Horizontal))
    }

    /// The path and the line are in millimetres. `origin` is a point near the part that matters.
    pub fn stroke(
        &mut self,
        path: Path<'_>,
        line: &Line,
        origin: Point,
        tolerance: f64,
    ) -> Result<Triangles, Failure> {
        let options = stroke_options(line, tolerance);
        let mut sink = Sink {
            triangles: Triangles::default(),
            origin,
            half_width: line.width * UNITS_PER_MM / 2.0,
            room: self.triangles_left,
        };
        let mut outcome = Ok(());
        path.for_each_polyline(tolerance / UNITS_PER_MM, |points, closed| {
            let is_dot = points.iter().all(|&point| point == points[0]);
            let is_dashed = !line.dashes.is_empty() && !is_dot;
            let whole = if closed && is_dashed { &[points, &points[..1]].concat() } else { points };
            let count = if is_dashed { line.dash_count(whole) as u64 } else { 0 };
            outcome =
                outcome.and_then(|()| self.spend(count.saturating_add(whole.len() as u64 / 4)));
            // Each piece of a line is at least two triangles.
            if 2 * whole.len() as u64 > self.triangles_left + 2 {
                outcome = Err(Failure::TooMuch);
            }
            if outcome.is_err() {
                return;
            }
            line.for_each_dash(whole, |points| {
                let in_units = |point: &view::Point| Point::from(*point) * UNITS_PER_MM;
                outcome = outcome.and_then(|()| {
                    // Each dash is near an origin of its own, however long the line.
                    sink.origin = if is_dashed { in_units(&points[0]) } else { origin };
                    let points = local(points.iter().map(in_units), sink.origin);
                    let polygon =
                        Polygon { points: &points, closed: closed && !is_dot && !is_dashed };
                    self.strokes.tessellate_polygon(polygon, &options, &mut sink).map_err(failure)
                });
            });
        });
        outcome?;
        self.spend(sink.triangles.corners.len() as u64)?;
        sink.triangles.points.shrink_to_fit();
        sink.triangles.corners.shrink_to_fit();
        Ok(sink.triangles)
    }
}

fn local(points: impl Iterator<Item = Point>, origin: Point) -> Vec<math::Point> {
    points.map(|point| (point - origin).to_point().to_f32()).collect()
}

fn failure(error: TessellationError) -> Failure {
    if matches!(error, TessellationError::GeometryBuilder(_)) {
        Failure::TooMuch
    } else {
        Failure::Tangled
    }
}

/// From each edge's lowest and highest Y: how many open edges the sweep meets in all, and at most.
fn sweep_cost(spans: &[[f32; 2]]) -> (u64, u64) {
    let mut events: Vec<(f32, bool)> =
        spans.iter().flat_map(|&[low, high]| [(low, false), (high, true)]).collect();
    events.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
    let (mut open, mut looks, mut most) = (0u64, 0, 0);
    for (_, is_end) in events {
        open = if is_end { open.saturating_sub(1) } else { open + 1 };
        (looks, most) = (looks + open, open.max(most));
    }
    (looks / 2, most)
}

fn stroke_options(line: &Line, tolerance: f64) -> StrokeOptions {
    let cap = match line.cap {
        Cap::Butt => LineCap::Butt,
        Cap::Square => LineCap::Square,
        Cap::Round => LineCap::Round,
    };
    let width = line.width * UNITS_PER_MM;
    let tolerance = tolerance.min(width / 16.0).max(width * 1e-5);
    let mut options =
        StrokeOptions::tolerance(tolerance as f32).with_line_width(width as f32).with_line_cap(cap);
    options.line_join = match line.join {
        Join::Round => LineJoin::Round,
        Join::Bevel => LineJoin::Bevel,
        Join::Miter { limit } => {
            // lyon lets a miter be twice as long as PDF and SVG do for the same limit.
            options.miter_limit = limit as f32 / 2.0;
            LineJoin::Miter
        }
    };
    options
}

/// Takes lyon's output back to `f64`.
struct Sink {
    triangles: Triangles,
    origin: Point,
    half_width: f64,
    /// How many points it may take.
    room: u64,
}

impl Sink {
    fn add(&mut self, point: Point) -> Result<VertexId, GeometryBuilderError> {
        let index = self.triangles.points.len() as u32;
        if u64::from(index) >= self.room || index == u32::MAX / 2 {
            return Err(GeometryBuilderError::TooManyVertices);
        }
        self.triangles.points.push(point + self.origin.to_vector());
        Ok(VertexId(index))
    }
}

impl GeometryBuilder for Sink {
    fn add_triangle(&mut self, a: VertexId, b: VertexId, c: VertexId) {
        self.triangles.corners.push([a.0, b.0, c.0]);
    }
}

impl FillGeometryBuilder for Sink {
    fn add_fill_vertex(
        &mut self,
        vertex: FillVertex<'_>,
    ) -> Result<VertexId, GeometryBuilderError> {
        self.add(vertex.position().to_f64())
    }
}

impl StrokeGeometryBuilder for Sink {
    fn add_stroke_vertex(
        &mut self,
        vertex: StrokeVertex<'_, '_>,
    ) -> Result<VertexId, GeometryBuilderError> {
        let (middle, normal) = (vertex.position_on_path().to_f64(), vertex.normal().to_f64());
        self.add(if normal.is_finite() { middle + normal * self.half_width } else { middle })
    }
}
