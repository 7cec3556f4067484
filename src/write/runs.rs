//! Neighbouring items that are painted in one go.

use std::ops::Range;

use crate::display::{
    Blend, Cap, Item, Line, Page, Path, PathRef, Point, Rect, Segment, Shape, Vector, Verb,
};

/// Renderers slow down on longer paths.
const MAX_STROKE_WEIGHT: usize = 8_000;
/// A cut between facets may show, so it is as rare as SVG's longest attribute allows.
const MAX_FACET_WEIGHT: usize = 200_000;
/// Work enough to be worth a thread's while.
const BATCH_WEIGHT: usize = 40_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum RunKind {
    /// Strokes that form one path.
    Strokes { dash_phase: f64 },
    /// Fills that form one non-zero path. Painted apart, their smoothed edges would leave seams.
    Facets,
    /// One item of any other sort.
    Single,
}

/// Items of one style.
#[derive(Clone, Debug)]
pub(crate) struct Run {
    pub kind: RunKind,
    pub items: Range<usize>,
    /// About how many points and glyphs there are to write.
    pub weight: usize,
}

impl Run {
    pub fn paths<'a>(&self, page: &'a Page) -> impl Iterator<Item = PathRef<'a>> + use<'a> {
        page.items[self.items.clone()].iter().filter_map(|item| match &item.shape {
            Shape::Stroke { path, .. } | Shape::Fill { path, .. } => Some(page.path(path)),
            _ => None,
        })
    }
}

pub(crate) fn runs(page: &Page, items: Range<usize>) -> Vec<Run> {
    let mut runs: Vec<Run> = Vec::new();
    for index in items {
        let item = &page.items[index];
        let (kind, weight) = classify(page, item);
        let room = match kind {
            // Where two inverting items overlap, they cancel.
            _ if page.style(item).blend == Blend::Invert => 0,
            RunKind::Strokes { .. } => MAX_STROKE_WEIGHT,
            RunKind::Facets => MAX_FACET_WEIGHT,
            RunKind::Single => 0,
        };
        match runs.last_mut() {
            Some(run)
                if run.kind == kind
                    && run.weight + weight <= room
                    && page.items[run.items.start].style == item.style =>
            {
                run.items.end += 1;
                run.weight += weight;
            }
            _ => runs.push(Run { kind, items: index..index + 1, weight }),
        }
    }
    runs
}

fn classify(page: &Page, item: &Item) -> (RunKind, usize) {
    match &item.shape {
        &Shape::Stroke { ref path, dash_phase } => {
            (RunKind::Strokes { dash_phase }, 1 + path.points.len())
        }
        Shape::Fill { path, .. } if facet(page.path(path)).is_some() => (RunKind::Facets, 5),
        Shape::Fill { path, .. } => (RunKind::Single, 1 + path.points.len()),
        Shape::Image { .. } => (RunKind::Single, 8),
        Shape::Text(text) => (RunKind::Single, 4 + text.glyphs.len()),
    }
}

/// Cuts a list into stretches of work, each with its weight. The cuts depend on the list alone.
pub(crate) fn batches(weights: impl Iterator<Item = usize>) -> Vec<(Range<usize>, usize)> {
    let mut batches: Vec<(Range<usize>, usize)> = Vec::new();
    for (index, weight) in weights.enumerate() {
        match batches.last_mut() {
            Some((range, total)) if *total < BATCH_WEIGHT => {
                range.end += 1;
                *total += weight;
            }
            _ => batches.push((index..index + 1, weight)),
        }
    }
    batches
}

/// The corners of a triangle or convex quadrilateral, anticlockwise. A triangle repeats its first.
pub(crate) fn facet(path: PathRef<'_>) -> Option<[Point; 4]> {
    let mut corners = match *path.points {
        [a, b, c] => [a, b, c, a],
        [a, b, c, d] => [a, b, c, d],
        [a, b, c, d, again] if again == a => [a, b, c, d],
        _ => return None,
    };
    if path.verbs[1..path.points.len().min(path.verbs.len())].iter().any(|&v| v != Verb::Line) {
        return None;
    }
    let turns = [0, 1, 2, 3].map(|i| {
        let corner = corners[(i + 1) % 4];
        (corner - corners[i]).cross(corners[(i + 2) % 4] - corner)
    });
    match (turns.iter().any(|&turn| turn > 0.0), turns.iter().any(|&turn| turn < 0.0)) {
        (true, false) => {}
        (false, true) => corners[1..].reverse(),
        _ => return None,
    }
    Some(corners)
}

/// The dots of a stroke that a renderer would drop, as shapes to fill: a square cap has no
/// direction on them, and a dash pattern no length to work on.
pub(crate) fn dots_as_fill<'a>(paths: impl Iterator<Item = PathRef<'a>>, line: &Line) -> Path {
    let mut dots = Path::default();
    if line.cap == Cap::Butt || (line.cap == Cap::Round && line.dashes.is_none()) {
        return dots;
    }
    for path in paths {
        let (mut centre, mut drawn) = (None, false);
        for segment in path.segments().chain([Segment::Move(Point::zero())]) {
            match segment {
                Segment::Move(to) => {
                    if let Some(centre) = centre.filter(|_| drawn) {
                        add_dot(&mut dots, centre, line);
                    }
                    (centre, drawn) = (Some(to), false);
                }
                Segment::Line(to) if Some(to) == centre => drawn = true,
                Segment::Close => {}
                _ => centre = None,
            }
        }
    }
    dots
}

fn add_dot(dots: &mut Path, centre: Point, line: &Line) {
    /// How far the control points of a quarter circle lie along its tangents, in radii.
    const KAPPA: f64 = 0.552_284_75;
    let radius = line.width / 2.0;
    if line.cap == Cap::Square {
        let square = Path::rectangle(Rect::new(centre, centre).inflate(radius, radius));
        return dots.polygon(&square.points);
    }
    let mut from = Vector::new(radius, 0.0);
    dots.move_to(centre + from);
    for _ in 0..4 {
        let to = Vector::new(-from.y, from.x);
        dots.cubic_to(centre + from + to * KAPPA, centre + to + from * KAPPA, centre + to);
        from = to;
    }
    dots.close();
}

#[cfg(test)]
mod tests {
    use super::*;

    fn polygon(corners: &[(f64, f64)]) -> Path {
        let mut path = Path::default();
        path.polygon(&corners.iter().map(|&corner| corner.into()).collect::<Vec<Point>>());
        path
    }

    #[test]
    fn a_facet_is_turned_anticlockwise_and_a_bow_tie_is_none() {
        let clockwise = polygon(&[(0.0, 0.0), (0.0, 1.0), (1.0, 1.0), (1.0, 0.0)]);
        let corners = facet(clockwise.view()).unwrap().map(Point::to_tuple);
        assert_eq!(corners, [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)]);
        assert_eq!(facet(polygon(&[(0.0, 0.0), (1.0, 1.0), (0.0, 1.0), (1.0, 0.0)]).view()), None);
    }

    #[test]
    fn a_square_dot_is_as_wide_as_its_line() {
        let mut path = Path::default();
        path.polyline(&[Point::new(5.0, 5.0); 2]);
        path.polyline(&[Point::new(50.0, 5.0), Point::new(60.0, 5.0)]);
        let line = Line { cap: Cap::Square, ..Line::round(4.0) };
        let bounds = dots_as_fill([path.view()].into_iter(), &line).view().bounds();
        assert_eq!(bounds, Some(Rect::new(Point::new(3.0, 3.0), Point::new(7.0, 7.0))));
    }
}
