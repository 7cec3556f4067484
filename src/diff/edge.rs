//! Straight edges, and the stretches of them that lie near other things.

use crate::display::{Point, Rect, Vector, rect_between};

/// In micrometres: far below what a record resolves, and far above the error of the arithmetic.
pub(super) const TINY: f64 = 0.01;

/// Distances along an edge, both included.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Stretch {
    pub start: f64,
    pub end: f64,
}

impl Stretch {
    const ENDLESS: Self = Self { start: f64::NEG_INFINITY, end: f64::INFINITY };

    pub fn middle(self) -> f64 {
        self.start.midpoint(self.end)
    }

    pub fn length(self) -> f64 {
        self.end - self.start
    }

    pub fn shared_with(self, other: Self) -> Option<Self> {
        let (start, end) = (self.start.max(other.start), self.end.min(other.end));
        (start <= end).then_some(Self { start, end })
    }

    /// Where `value + slope * distance` lies from `low` to `high`.
    fn between(value: f64, slope: f64, low: f64, high: f64) -> Option<Self> {
        if slope == 0.0 {
            return (low..=high).contains(&value).then_some(Self::ENDLESS);
        }
        let (one, other) = ((low - value) / slope, (high - value) / slope);
        Some(Self { start: one.min(other), end: one.max(other) })
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub from: Point,
    pub to: Point,
}

impl Edge {
    pub fn length(self) -> f64 {
        (self.to - self.from).length()
    }

    /// A dot points to the right.
    pub fn direction(self) -> Vector {
        (self.to - self.from).try_normalize().unwrap_or(Vector::new(1.0, 0.0))
    }

    pub fn left(self) -> Vector {
        let along = self.direction();
        Vector::new(-along.y, along.x)
    }

    pub fn at(self, distance: f64) -> Point {
        self.from + self.direction() * distance
    }

    pub fn whole(self) -> Stretch {
        Stretch { start: 0.0, end: self.length() }
    }

    pub fn part(self, stretch: Stretch) -> Self {
        Self { from: self.at(stretch.start), to: self.at(stretch.end) }
    }

    pub fn bounds(self) -> Rect {
        rect_between(self.from, self.to)
    }

    pub fn distance_to(self, point: Point) -> f64 {
        let along = (point - self.from).dot(self.direction());
        (point - self.at(along.clamp(0.0, self.length()))).length()
    }

    pub fn inside(self, rect: Rect) -> Option<Stretch> {
        let along = self.direction();
        Stretch::between(self.from.x, along.x, rect.min.x, rect.max.x)?
            .shared_with(Stretch::between(self.from.y, along.y, rect.min.y, rect.max.y)?)?
            .shared_with(self.whole())
    }

    /// The points of this edge that are within `reach` of the other.
    pub fn near(self, other: Self, reach: f64) -> Option<Stretch> {
        let along = self.direction();
        let round = |end: Point| {
            let (ahead, aside) = ((end - self.from).dot(along), (end - self.from).cross(along));
            let half = (reach * reach - aside * aside).sqrt();
            (aside.abs() <= reach).then_some(Stretch { start: ahead - half, end: ahead + half })
        };
        let beside = || {
            let (axis, start) = (other.direction(), self.from - other.from);
            Stretch::between(start.dot(axis), along.dot(axis), 0.0, other.length())?
                .shared_with(Stretch::between(start.cross(axis), along.cross(axis), -reach, reach)?)
        };
        [round(other.from), round(other.to), beside()]
            .into_iter()
            .flatten()
            .reduce(|a, b| Stretch { start: a.start.min(b.start), end: a.end.max(b.end) })?
            .shared_with(self.whole())
    }

    /// How far along this edge the other crosses it.
    pub fn crossing(self, other: Self) -> Option<f64> {
        let (own, theirs, apart) =
            (self.to - self.from, other.to - other.from, other.from - self.from);
        let shares = [apart.cross(theirs), apart.cross(own)].map(|area| area / own.cross(theirs));
        shares.iter().all(|share| (0.0..=1.0).contains(share)).then(|| shares[0] * own.length())
    }
}

pub(super) fn is_near(a: Point, b: Point, reach: f64) -> bool {
    (a - b).square_length() <= reach * reach
}

/// Whether no side of one rectangle is farther than `reach` from that of the other.
pub(super) fn is_same_rect(a: Rect, b: Rect, reach: f64) -> bool {
    let apart = (a.min - b.min).abs().max((a.max - b.max).abs());
    apart.x.max(apart.y) <= reach
}

/// Unlike `Rect::intersection`, this counts rectangles without area.
pub(super) fn overlap(a: Rect, b: Rect) -> Option<Rect> {
    Some(a.intersection_unchecked(&b)).filter(|shared| !shared.is_negative())
}

pub(super) fn spot(point: Point) -> Rect {
    Rect::new(point, point)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn edge(from: (f64, f64), to: (f64, f64)) -> Edge {
        Edge { from: from.into(), to: to.into() }
    }

    #[test]
    fn a_neighbour_reaches_past_its_ends_by_pythagoras() {
        let line = edge((0.0, 0.0), (100.0, 0.0));
        let near = |other| line.near(other, 5.0).map(|stretch| (stretch.start, stretch.end));
        assert_eq!(near(edge((60.0, 3.0), (20.0, 3.0))), Some((16.0, 64.0)));
        assert_eq!(near(edge((50.0, -90.0), (50.0, 90.0))), Some((45.0, 55.0)));
        assert_eq!(near(edge((0.0, 5.1), (100.0, 5.1))), None);
    }
}
