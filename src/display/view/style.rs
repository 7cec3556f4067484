//! Paints, pens and clips.

use std::sync::Arc;

use super::geometry::{TO_MILLIMETRES, millimetres};
use super::{Image, Path, Point, Rect, Transform};
use crate::display::{self, Cap, FillRule, Join, Rgb, UNITS_PER_MM};

/// What a shape is painted with.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Paint {
    /// One opaque colour. A shade is the colour that its dots give on white paper.
    Color(Rgb),
    /// A pattern, which lies still under all shapes.
    #[non_exhaustive]
    Tile {
        /// It repeats in both directions, and is never a mask.
        image: Image,
        /// Maps the pixels of one copy to the drawing.
        placement: Transform,
    },
}

impl Paint {
    pub(super) fn of(paint: &display::Paint) -> Self {
        match paint {
            display::Paint::Flat { ink, coverage } => Self::Color(ink.tinted(*coverage)),
            display::Paint::Tile { image, placement } => Self::Tile {
                image: Image(image.clone()),
                placement: Transform::of(placement).then(TO_MILLIMETRES),
            },
        }
    }
}

/// How a path is stroked. Lengths are in the drawing's millimetres.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Line {
    /// It is above zero.
    pub width: f64,
    /// The shape of its ends.
    pub cap: Cap,
    /// The shape of its corners.
    pub join: Join,
    /// The lengths of a dash, a gap, the next dash and so on, which start anew in each subpath. A
    /// dash of no length is a dot. A solid line has none.
    pub dashes: Vec<f64>,
    /// How far into the dashes each subpath starts. It is less than their sum.
    pub dash_phase: f64,
}

impl Line {
    pub(super) fn of(line: &display::Line, dash_phase: f64) -> Self {
        let dashes = line.dashes.as_deref().unwrap_or_default();
        let dash_phase =
            if dashes.is_empty() { 0.0 } else { dash_phase.rem_euclid(dashes.iter().sum()) };
        Self {
            width: line.width / UNITS_PER_MM,
            cap: line.cap,
            join: line.join,
            dashes: dashes.iter().map(|length| length / UNITS_PER_MM).collect(),
            dash_phase: dash_phase / UNITS_PER_MM,
        }
    }

    /// About how many dashes [`for_each_dash`](Self::for_each_dash) would give. A few bytes of input
    /// can ask for billions.
    pub fn dash_count(&self, polyline: &[Point]) -> f64 {
        if self.dashes.is_empty() {
            return 1.0;
        }
        let step = |pair: &[Point]| (pair[1][0] - pair[0][0]).hypot(pair[1][1] - pair[0][1]);
        let periods = polyline.windows(2).map(step).sum::<f64>() / self.dashes.iter().sum::<f64>();
        1.0 + periods * self.dashes.len() as f64 / 2.0
    }

    /// Calls `visit` with each dash of an open polyline, or with all of a solid one.
    pub fn for_each_dash(&self, polyline: &[Point], mut visit: impl FnMut(&[Point])) {
        if self.dashes.is_empty() || polyline.iter().all(|point| *point == polyline[0]) {
            return visit(polyline);
        }
        let points: Vec<display::Point> = polyline.iter().map(|&point| point.into()).collect();
        display::for_each_dash(&points, &self.dashes, self.dash_phase, |dash| {
            visit(&dash.iter().map(|point| point.to_array()).collect::<Vec<_>>());
        });
    }
}

/// The area inside a rectangle and inside each of any number of outlines.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Clip<'a>(pub(super) &'a display::Clip);

impl<'a> Clip<'a> {
    /// The rectangle.
    pub fn rect(self) -> Rect {
        [self.0.rect.min, self.0.rect.max].map(millimetres)
    }

    /// The outlines. Most clips have none.
    pub fn outlines(self) -> impl Iterator<Item = ClipOutline<'a>> {
        self.0.outlines().map(|outline| ClipOutline {
            path: Path::in_drawing(outline.path.view()),
            rule: outline.rule,
            id: Arc::as_ptr(outline).addr(),
        })
    }
}

/// One outline of a [`Clip`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct ClipOutline<'a> {
    /// An empty path lets nothing show.
    pub path: Path<'a>,
    /// Which points are inside it.
    pub rule: FillRule,
    /// A key for a cache. Within one page, outlines with the same id are the same.
    pub id: usize,
}
