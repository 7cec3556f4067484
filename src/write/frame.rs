//! The coordinates that go into a file.

use crate::display::{Clip, Line, MAX_COORDINATE, Page, Point, Rect, Size, Transform, Vector};

/// A point in hundredths of the frame's unit.
pub(crate) type Spot = lyon::geom::euclid::default::Point2D<i64>;

/// A drawing that begins nearer to its origin than this keeps it.
const NEAR: f64 = 100_000.0;

const FARTHEST_SPOT: f64 = 2e15;

/// Added to a smaller number, this leaves that number, rounded, in the lowest bits. A cast is slower.
const ROUNDER: f64 = (3u64 << 51) as f64;

/// The drawing's own coordinates, so that whole plotter units stay whole. They are shifted where
/// the page lies far out, since viewers compute in `f32`, and multiplied by a power of ten where it
/// is scaled far up or down, so that two decimals are always enough.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Frame {
    origin: Vector,
    pub zoom: f64,
    /// Maps the frame to the paper.
    pub to_paper: Transform,
    pub paper_size: Size,
    /// The paper, in the drawing's coordinates.
    pub paper: Rect,
}

impl Frame {
    /// For shapes that are in their final units already.
    pub const PLAIN: Self = Self {
        origin: Vector::new(0.0, 0.0),
        zoom: 1.0,
        to_paper: Transform::new(1.0, 0.0, 0.0, 1.0, 0.0, 0.0),
        paper_size: Size::new(0.0, 0.0),
        paper: Rect::new(Point::new(0.0, 0.0), Point::new(0.0, 0.0)),
    };

    pub fn of(page: &Page) -> Self {
        let side = |length: f64| if length > 1.0 { length.min(4.0 * MAX_COORDINATE) } else { 1.0 };
        let paper_size = Size::new(side(page.size.width), side(page.size.height));
        let to_drawing = page.to_paper.inverse().unwrap_or_default();
        let paper = to_drawing.outer_transformed_box(&Rect::from_size(paper_size));
        let scale = page.to_paper.determinant().abs().sqrt();
        let zoom = if (0.01..3.0).contains(&scale) {
            1.0
        } else {
            10f64.powi((scale.log10().round() as i32).clamp(-12, 12))
        };
        let shift = |start: f64| if start.abs() * zoom > NEAR { start.round() } else { 0.0 };
        let origin = Vector::new(shift(paper.min.x), shift(paper.min.y));
        let to_paper = page.to_paper.pre_translate(origin).pre_scale(1.0 / zoom, 1.0 / zoom);
        Self { origin, zoom, to_paper, paper_size, paper }
    }

    /// The same frame for a drawing that has been moved back by `shift`.
    pub fn shifted(&self, shift: Vector) -> Self {
        Self { origin: self.origin + shift, ..*self }
    }

    #[inline(always)]
    pub fn spot(&self, point: Point) -> Spot {
        let round = |value: f64| {
            (value.clamp(-FARTHEST_SPOT, FARTHEST_SPOT) + ROUNDER)
                .to_bits()
                .wrapping_sub(ROUNDER.to_bits()) as i64
        };
        let scaled = (point - self.origin) * (self.zoom * 100.0);
        Spot::new(round(scaled.x), round(scaled.y))
    }

    /// Turns a mapping onto the drawing into one onto the frame.
    pub fn place(&self, placement: &Transform) -> Transform {
        placement.then_translate(-self.origin).then_scale(self.zoom, self.zoom)
    }

    /// Never zero, which means a hairline to PDF and no line to SVG.
    pub fn width(&self, line: &Line) -> f64 {
        (line.width * self.zoom).max(0.001)
    }

    /// The dash lengths and the phase within them. A pattern too fine to write is a solid line.
    pub fn dashes(&self, line: &Line, phase: f64) -> Option<(Vec<f64>, f64)> {
        let lengths: Vec<f64> = line.dashes.as_ref()?.iter().map(|dash| dash * self.zoom).collect();
        let phase = (phase * self.zoom).rem_euclid(lengths.iter().sum());
        lengths.iter().any(|&length| length >= 0.01).then_some((lengths, phase))
    }

    /// The part of the clip's rectangle that is on the paper, unless that is all of the paper.
    pub fn window(&self, clip: &Clip) -> Option<Rect> {
        let shown = clip.rect.intersection_unchecked(&self.paper);
        (shown != self.paper).then(|| Rect::new(shown.min, shown.max.max(shown.min)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn frame(to_paper: Transform) -> Frame {
        let mut page = Page::default();
        (page.size, page.to_paper) = (Size::new(4000.0, 4000.0), to_paper);
        Frame::of(&page)
    }

    #[test]
    fn a_far_drawing_is_written_near_the_origin() {
        let frame = frame(Transform::translation(-1e9, 1e9));
        assert_eq!(frame.spot(Point::new(1e9 + 7.25, -1e9 + 3.0)), Spot::new(725, 300));
        assert_eq!(frame.to_paper, Transform::identity());
    }

    #[test]
    fn an_enlarged_drawing_keeps_a_hundredth_of_a_unit_on_paper() {
        let frame = frame(Transform::scale(1000.0, 1000.0));
        assert_eq!(frame.spot(Point::new(1.23456, 0.0)), Spot::new(123_456, 0));
    }
}
