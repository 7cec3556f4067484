//! The inside of an outline: whether two are the same, and where two overlap.

use super::edge::{Edge, Stretch, TINY, overlap, spot};
use super::effort::{Effort, Exhausted};
use super::index::{Index, Run};
use crate::display::{FillRule, Point, Rect, enclose};

const EDGES_IN_A_LEAF: usize = 8;

/// With no more edges than these, it is quicker to try them all.
const MAX_UNINDEXED_EDGES: usize = 48;

pub(super) struct Region {
    edges: Vec<Edge>,
    rule: FillRule,
    bounds: Rect,
    index: Option<Index>,
}

/// The edges of a closed outline.
pub(super) fn ring(corners: &[Point]) -> impl Iterator<Item = Edge> + '_ {
    let ends = corners.iter().zip(corners.iter().cycle().skip(1));
    ends.map(|(&from, &to)| Edge { from, to }).filter(|edge| edge.from != edge.to)
}

impl Region {
    pub fn new(edges: Vec<Edge>, rule: FillRule) -> Self {
        let around = |edges: &[Edge]| {
            edges.iter().map(|edge| edge.bounds()).reduce(enclose).unwrap_or_default()
        };
        let leaves = edges.chunks(EDGES_IN_A_LEAF).zip((0..).step_by(EDGES_IN_A_LEAF));
        let leaves = leaves.map(|(run, first)| Run {
            bounds: around(run),
            members: first..first + run.len() as u32,
            look: 0,
        });
        let index = (edges.len() > MAX_UNINDEXED_EDGES).then(|| Index::new(leaves.collect()));
        Self { bounds: around(&edges), edges, rule, index }
    }

    fn edges_near<'a>(&'a self, area: Rect, effort: &'a Effort) -> impl Iterator<Item = Edge> + 'a {
        let indexed = self
            .index
            .iter()
            .flat_map(move |index| index.near(area, effort))
            .flat_map(|run| run.members.clone());
        let all = if self.index.is_none() { self.edges.as_slice() } else { &[] };
        effort.spend(all.len());
        let edges = indexed.map(|number| self.edges[number as usize]).chain(all.iter().copied());
        edges.filter(move |edge| overlap(edge.bounds(), area).is_some())
    }

    pub fn contains(&self, point: Point, effort: &Effort) -> bool {
        let ray = Rect::new(point, Point::new(self.bounds.max.x.max(point.x), point.y));
        let turn = |edge: Edge| {
            let side = (edge.to - edge.from).cross(point - edge.from);
            match (edge.from.y <= point.y, edge.to.y <= point.y) {
                (true, false) if side > 0.0 => 1,
                (false, true) if side < 0.0 => -1,
                _ => 0,
            }
        };
        let winding: i64 = self.edges_near(ray, effort).map(turn).sum();
        if self.rule == FillRule::EvenOdd { winding % 2 != 0 } else { winding != 0 }
    }

    /// The parts of `edge` that no edge of this region comes within `reach` of.
    fn far_stretches(&self, edge: Edge, reach: f64, effort: &Effort) -> Vec<Stretch> {
        let neighbours = self.edges_near(edge.bounds().inflate(reach, reach), effort);
        let mut near: Vec<Stretch> =
            neighbours.filter_map(|other| edge.near(other, reach)).collect();
        effort.spend(8 * near.len());
        near.sort_unstable_by(|a, b| a.start.total_cmp(&b.start));
        near.push(Stretch { start: edge.length(), end: edge.length() });
        let (mut far, mut start) = (Vec::new(), 0.0);
        for stretch in near {
            if stretch.start > start + TINY {
                far.push(Stretch { start, end: stretch.start });
            }
            start = stretch.end.max(start);
        }
        far
    }

    /// `edge` in parts that none of this region's edges cross.
    fn cut(&self, edge: Edge, effort: &Effort) -> Vec<Stretch> {
        let crossings =
            self.edges_near(edge.bounds(), effort).filter_map(|other| edge.crossing(other));
        let mut cuts: Vec<f64> = crossings.chain([0.0, edge.length()]).collect();
        cuts.sort_unstable_by(f64::total_cmp);
        let parts = cuts.windows(2).map(|pair| Stretch { start: pair[0], end: pair[1] });
        parts.filter(|part| part.length() > TINY).collect()
    }

    /// Whether, inside `area`, the other has each border of this region and fills the same side of it.
    pub fn is_followed_by(
        &self,
        other: &Self,
        area: Rect,
        reach: f64,
        effort: &Effort,
    ) -> Result<bool, Exhausted> {
        let is_clear = |point: Point| {
            let mut edges = [self, other]
                .into_iter()
                .flat_map(|region| region.edges_near(spot(point).inflate(reach, reach), effort));
            area.contains(point) && edges.all(|edge| edge.distance_to(point) > reach)
        };
        for edge in self.edges.iter().filter_map(|edge| Some(edge.part(edge.inside(area)?))) {
            let sides = |stretch: Stretch, apart: f64| {
                [apart, -apart].map(|by| edge.at(stretch.middle()) + edge.left() * by)
            };
            // A bridge to a hole is an edge, but no border.
            let is_border = |stretch: Stretch| {
                let [left, right] =
                    sides(stretch, 10.0 * TINY).map(|point| self.contains(point, effort));
                left != right
            };
            let far = other.far_stretches(edge, reach, effort);
            for part in self.cut(edge, effort) {
                effort.spend(far.len());
                effort.check()?;
                let differs = |point: Point| {
                    self.contains(point, effort) != other.contains(point, effort) && is_clear(point)
                };
                if far.iter().filter_map(|stretch| stretch.shared_with(part)).any(is_border)
                    || sides(part, 2.0 * reach + TINY).into_iter().any(differs)
                {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// A point of `area` that is in both regions, `depth` from an edge of this one, and `wanted`.
    pub fn shared_point(
        &self,
        other: &Self,
        (area, depth): (Rect, f64),
        effort: &Effort,
        wanted: impl Fn(Point) -> bool,
    ) -> Result<Option<Point>, Exhausted> {
        for edge in
            self.edges_near(area, effort).filter_map(|edge| Some(edge.part(edge.inside(area)?)))
        {
            for part in other.cut(edge, effort) {
                effort.check()?;
                for by in [depth, -depth] {
                    let point = edge.at(part.middle()) + edge.left() * by;
                    // Slivers along a shared edge are within the tolerance.
                    let halfway = point - edge.left() * by / 2.0;
                    let in_both =
                        |point| other.contains(point, effort) && self.contains(point, effort);
                    if area.contains(point) && in_both(point) && in_both(halfway) && wanted(point) {
                        return Ok(Some(point));
                    }
                }
            }
        }
        Ok(None)
    }
}
