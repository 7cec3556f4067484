//! Finds what lies near a place.

use std::ops::Range;

use rstar::{AABB, Envelope, RTree, RTreeObject, SelectionFunction};

use super::effort::Effort;
use crate::display::Rect;

/// Neighbours in a list, and their bounds. A tree of these is several times quicker to build than
/// one of single things.
#[derive(Clone)]
pub(super) struct Run {
    pub bounds: Rect,
    pub members: Range<u32>,
    /// The index of the look that marks share. Fetching it from them would miss the cache.
    pub look: u32,
}

impl RTreeObject for Run {
    type Envelope = AABB<[f64; 2]>;

    fn envelope(&self) -> Self::Envelope {
        envelope(self.bounds)
    }
}

pub(super) struct Index(RTree<Run>);

impl Index {
    pub fn new(runs: Vec<Run>) -> Self {
        Self(RTree::bulk_load(runs))
    }

    /// The runs whose bounds touch `area`.
    pub fn near<'a>(&'a self, area: Rect, effort: &'a Effort) -> impl Iterator<Item = &'a Run> {
        let runs = self.0.locate_with_selection_function(Touching { area: envelope(area), effort });
        runs.inspect(|run| effort.spend(run.members.len()))
    }
}

/// Counts the boxes that it tests, since a tree of things that all overlap is no help.
struct Touching<'a> {
    area: AABB<[f64; 2]>,
    effort: &'a Effort,
}

impl SelectionFunction<Run> for Touching<'_> {
    fn should_unpack_parent(&self, envelope: &AABB<[f64; 2]>) -> bool {
        self.effort.spend(1);
        self.area.intersects(envelope)
    }

    fn should_unpack_leaf(&self, run: &Run) -> bool {
        self.should_unpack_parent(&run.envelope())
    }
}

fn envelope(rect: Rect) -> AABB<[f64; 2]> {
    AABB::from_corners(rect.min.to_array(), rect.max.to_array())
}
