//! Cutting triangles down to a rectangle or to other triangles.

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use super::geometry::{Point, Rect, corners};
use super::shapes::{Failure, Shapes, Triangles};

/// A convex polygon, by its corners in anticlockwise order.
pub(super) struct Convex(Vec<Point>);

impl Convex {
    pub fn rectangle(rect: Rect) -> Self {
        Self(corners(rect).into())
    }

    fn triangle([a, b, c]: [Point; 3]) -> Self {
        Self(if (b - a).cross(c - a) > 0.0 { vec![a, b, c] } else { vec![a, c, b] })
    }
}

/// The part of a polygon that is inside `frame`, after Sutherland and Hodgman. Every point of it
/// keeps its winding number.
pub(super) fn cut(polygon: &[Point], frame: &Convex) -> Vec<Point> {
    let mut kept = polygon.to_vec();
    for (&from, &to) in frame.0.iter().zip(frame.0.iter().cycle().skip(1)) {
        let depth = |point: Point| (to - from).cross(point - from);
        if kept.iter().all(|&point| depth(point) >= 0.0) {
            continue;
        }
        let polygon = std::mem::take(&mut kept);
        for (&a, &b) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
            let (here, next) = (depth(a), depth(b));
            kept.extend((here >= 0.0).then_some(a));
            kept.extend((here * next < 0.0).then(|| a.lerp(b, here / (here - next))));
        }
    }
    kept
}

pub(super) fn inside_rect(mut triangles: Triangles, rect: Rect) -> Triangles {
    if triangles.points.iter().all(|&point| rect.contains_inclusive(point)) {
        return triangles;
    }
    let frame = Convex::rectangle(rect);
    for corners in std::mem::take(&mut triangles.corners) {
        let polygon = triangles.polygon(corners);
        if polygon.iter().all(|&point| rect.contains_inclusive(point)) {
            triangles.corners.push(corners);
        } else {
            triangles.add_convex(&cut(&polygon, &frame));
        }
    }
    triangles
}

/// A clip of any shape, as triangles that do not overlap.
pub(super) struct Stencil(RTree<GeomWithData<Rectangle<[f64; 2]>, Convex>>);

impl Stencil {
    pub fn new(triangles: &Triangles) -> Self {
        let polygons = triangles.corners.iter().map(|&corners| triangles.polygon(corners));
        let with_area = polygons.filter(|&[a, b, c]| (b - a).cross(c - a) != 0.0);
        Self(RTree::bulk_load(
            with_area
                .map(|polygon| {
                    GeomWithData::new(envelope(polygon).into(), Convex::triangle(polygon))
                })
                .collect(),
        ))
    }

    pub fn inside(&self, triangles: &Triangles, shapes: &mut Shapes) -> Result<Triangles, Failure> {
        let mut kept = Triangles::default();
        for polygon in triangles.corners.iter().map(|&corners| triangles.polygon(corners)) {
            for frame in self.0.locate_in_envelope_intersecting(envelope(polygon)) {
                let part = cut(&polygon, &frame.data);
                shapes.spend(part.len().saturating_sub(2).max(1) as u64)?;
                kept.add_convex(&part);
            }
        }
        Ok(kept)
    }
}

fn envelope(polygon: [Point; 3]) -> AABB<[f64; 2]> {
    AABB::from_points(&polygon.map(Point::to_array))
}
