//! Finds what lies near a place.

use std::ops::Range;

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use super::effort::Effort;
use crate::display::Rect;

/// What a descent of the tree costs, and each leaf that it finds.
const QUERY_STEPS: usize = 20;
const LEAF_STEPS: usize = 2;

/// Leaves are runs of neighbours in a list, which makes the tree several times quicker to build.
pub(super) struct Index(RTree<GeomWithData<Rectangle<[f64; 2]>, Range<u32>>>);

impl Index {
    pub fn new(runs: impl IntoIterator<Item = (Rect, Range<u32>)>) -> Self {
        let leaf = |(bounds, run): (Rect, _)| GeomWithData::new(envelope(bounds).into(), run);
        Self(RTree::bulk_load(runs.into_iter().map(leaf).collect()))
    }

    /// The runs whose bounds touch `area`.
    pub fn near<'a>(
        &'a self,
        area: Rect,
        effort: &'a Effort,
    ) -> impl Iterator<Item = Range<u32>> + 'a {
        effort.spend(QUERY_STEPS);
        self.0.locate_in_envelope_intersecting(envelope(area)).map(|leaf| {
            effort.spend(LEAF_STEPS + leaf.data.len());
            leaf.data.clone()
        })
    }
}

fn envelope(rect: Rect) -> AABB<[f64; 2]> {
    AABB::from_corners(rect.min.to_array(), rect.max.to_array())
}
