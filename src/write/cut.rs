//! Lines and outlines cut at their clip, for readers that know no clips. It uses only the public
//! display list.

use std::io;

use rstar::primitives::Line as Edge;
use rstar::{AABB, RTree};
use rustc_hash::FxHashMap;

use crate::view::{Clip, ClipOutline, Point, Rect, Transform};
use crate::{FillRule, Item, Page};

/// How closely straight pieces follow a curve, in millimetres on the paper.
const TOLERANCE_MM: f64 = 0.005;

/// How many edges of clips one page may look at. It takes some seconds.
const MAX_STEPS: u64 = 200_000_000;

/// Cuts the items of one page at their clips and at the paper's edge.
pub(crate) struct Cutter {
    paper: Rect,
    /// In the drawing's millimetres.
    pub tolerance: f64,
    /// The key is the outline's id.
    edges: FxHashMap<usize, RTree<Edge<Point>>>,
    steps: u64,
}

impl Cutter {
    pub fn new(page: &Page) -> Self {
        let to_drawing = page.to_paper().inverse().unwrap_or(Transform::scale(1.0, 1.0));
        let paper = to_drawing.apply_to_rect([[0.0; 2], page.size_mm().into()]);
        let tolerance = TOLERANCE_MM * to_drawing.stretch()[0];
        Self { paper, tolerance, edges: FxHashMap::default(), steps: 0 }
    }

    /// The part of the clip's rectangle that is on the paper.
    pub fn window(&self, clip: Option<Clip<'_>>) -> Rect {
        let ([low, high], [min, max]) = (self.paper, clip.map_or(self.paper, Clip::rect));
        [[0, 1].map(|i| low[i].max(min[i])), [0, 1].map(|i| high[i].min(max[i]))]
    }

    /// Whether its clip or the paper's edge may hide a part of the item.
    pub fn cuts(&self, item: Item<'_>) -> bool {
        let is_inside = |[low, high]: Rect, margin: f64| {
            item.bounds_mm().is_some_and(|[min, max]| {
                (0..2).all(|i| min[i] > low[i] + margin && max[i] < high[i] - margin)
            })
        };
        // An item's bounds end at its clip, so bounds that touch the clip were cut.
        !is_inside(self.paper, -self.tolerance)
            || item.clip().is_some_and(|clip| {
                clip.outlines().next().is_some() || !is_inside(clip.rect(), 0.0)
            })
    }

    /// The parts of an open polyline that show.
    pub fn line(&mut self, line: &[Point], clip: Option<Clip<'_>>) -> io::Result<Vec<Vec<Point>>> {
        let mut parts = line_inside(line, self.window(clip));
        for outline in clip.into_iter().flat_map(Clip::outlines) {
            parts = self.inside_outline(&parts, outline)?;
        }
        Ok(parts)
    }

    /// The part of a closed outline that is inside the window.
    pub fn ring(&self, ring: &[Point], clip: Option<Clip<'_>>) -> Vec<Point> {
        ring_inside(ring, self.window(clip))
    }

    fn inside_outline(
        &mut self,
        lines: &[Vec<Point>],
        outline: ClipOutline<'_>,
    ) -> io::Result<Vec<Vec<Point>>> {
        let edges = self.edges.entry(outline.id).or_insert_with(|| {
            let mut edges = Vec::new();
            outline.path.for_each_polyline(self.tolerance, |ring, _| {
                let pairs = ring.iter().zip(ring.iter().cycle().skip(1));
                edges.extend(pairs.map(|(&from, &to)| Edge::new(from, to)));
            });
            RTree::bulk_load(edges)
        });
        let mut parts = Vec::new();
        for pair in lines.iter().flat_map(|line| line.windows(2)) {
            let (from, to) = (pair[0], pair[1]);
            let near = edges.locate_in_envelope_intersecting(AABB::from_corners(from, to));
            let crossings =
                near.inspect(|_| self.steps += 1).filter_map(|edge| crossing(from, to, edge));
            let mut shares: Vec<f64> = crossings.chain([0.0, 1.0]).collect();
            shares.sort_unstable_by(f64::total_cmp);
            shares.dedup();
            for stretch in shares.windows(2) {
                let [x, y] = between(from, to, (stretch[0] + stretch[1]) / 2.0);
                let on_ray = edges
                    .locate_in_envelope_intersecting(AABB::from_corners([x, y], [f64::MAX, y]));
                let winding: i32 =
                    on_ray.inspect(|_| self.steps += 1).map(|edge| winding([x, y], edge)).sum();
                if self.steps > MAX_STEPS {
                    let reason = "the clips of one page are too intricate to cut its lines at them";
                    return Err(io::Error::new(io::ErrorKind::InvalidInput, reason));
                }
                if if outline.rule == FillRule::EvenOdd { winding % 2 != 0 } else { winding != 0 } {
                    extend(
                        &mut parts,
                        between(from, to, stretch[0]),
                        between(from, to, stretch[1]),
                    );
                }
            }
        }
        Ok(parts)
    }
}

/// The parts of an open polyline that are inside a rectangle.
pub(crate) fn line_inside(line: &[Point], rect: Rect) -> Vec<Vec<Point>> {
    let mut parts = Vec::new();
    for (&from, &to) in line.iter().zip(line.iter().skip(1)) {
        if let Some([start, end]) = inside_rect(from, to, rect) {
            extend(&mut parts, between(from, to, start), between(from, to, end));
        }
    }
    parts
}

/// The parts of an open polyline that are outside a rectangle.
pub(crate) fn line_outside(line: &[Point], rect: Rect) -> Vec<Vec<Point>> {
    let mut parts = Vec::new();
    for (&from, &to) in line.iter().zip(line.iter().skip(1)) {
        let [entry, exit] = inside_rect(from, to, rect).unwrap_or([1.0; 2]);
        for (start, end) in [(0.0, entry), (exit, 1.0)].into_iter().filter(|(a, b)| a < b) {
            extend(&mut parts, between(from, to, start), between(from, to, end));
        }
    }
    parts
}

/// The part of a closed outline that is inside a rectangle, after Sutherland and Hodgman. Every
/// point of it keeps its winding number, so either fill rule gives what it gave.
pub(crate) fn ring_inside(ring: &[Point], [low, high]: Rect) -> Vec<Point> {
    let mut kept = ring.to_vec();
    for (axis, edge, side) in
        [(0, low[0], 1.0), (1, low[1], 1.0), (0, high[0], -1.0), (1, high[1], -1.0)]
    {
        let ring = std::mem::take(&mut kept);
        for (&from, &to) in ring.iter().zip(ring.iter().cycle().skip(1)) {
            let [here, next] = [from, to].map(|point| (point[axis] - edge) * side);
            kept.extend((here >= 0.0).then_some(from));
            kept.extend((here * next < 0.0).then(|| between(from, to, here / (here - next))));
        }
    }
    kept
}

/// Adds a piece to the last line if it starts where that ends, or else begins a line with it.
fn extend(lines: &mut Vec<Vec<Point>>, from: Point, to: Point) {
    match lines.last_mut() {
        Some(line) if line.last() == Some(&from) => line.push(to),
        _ => lines.push(vec![from, to]),
    }
}

/// The point at a share of the way. The ends come out exactly.
fn between(from: Point, to: Point, share: f64) -> Point {
    if share == 1.0 { to } else { [0, 1].map(|i| from[i] + (to[i] - from[i]) * share) }
}

/// The shares of the way between which a piece is inside a rectangle, after Liang and Barsky.
fn inside_rect(from: Point, to: Point, [low, high]: Rect) -> Option<[f64; 2]> {
    // A line along the edge is inside, whatever the rounding of either.
    const SLACK: f64 = 1e-9;
    let (mut start, mut end) = (0.0f64, 1.0f64);
    for axis in 0..2 {
        let (step, range) = (to[axis] - from[axis], low[axis] - SLACK..=high[axis] + SLACK);
        if !(range.contains(&from[axis]) && range.contains(&to[axis])) {
            if step == 0.0 || range.is_empty() {
                return None;
            }
            let [a, b] = [low, high].map(|corner| (corner[axis] - from[axis]) / step);
            (start, end) = (start.max(a.min(b)), end.min(a.max(b)));
        }
    }
    (start < end).then_some([start, end])
}

/// Twice the area of the triangle, which is positive if its corners run anticlockwise.
pub(crate) fn turn(a: Point, b: Point, c: Point) -> f64 {
    (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
}

/// The share of the way at which a piece crosses an edge.
fn crossing(from: Point, to: Point, edge: &Edge<Point>) -> Option<f64> {
    let [before, after] = [from, to].map(|end| turn(edge.from, edge.to, end));
    let straddles = turn(from, to, edge.from) * turn(from, to, edge.to) <= 0.0;
    (straddles && before * after < 0.0).then(|| before / (before - after))
}

/// What an edge adds to a point's winding number, by a ray to the right.
fn winding(point: Point, edge: &Edge<Point>) -> i32 {
    let side = turn(edge.from, edge.to, point);
    match (edge.from[1] <= point[1], edge.to[1] <= point[1]) {
        (true, false) if side > 0.0 => 1,
        (false, true) if side < 0.0 => -1,
        _ => 0,
    }
}
