//! A layer for each pen, as Inkscape and vpype read them.

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};
use rustc_hash::FxHashMap;

use crate::display::{Page, Shape};
use crate::write::{Run, printable};
use crate::{Warning, WarningKind};

/// How many overlaps are looked at before the order is taken to be kept.
const MAX_OVERLAPS: usize = 5_000_000;

pub(super) struct Layer {
    pub label: String,
    /// vpype numbers a layer by the first digits in its label, or else in its id.
    pub number: u64,
    pub runs: Vec<Run>,
}

/// For each pen, how many others first draw before it.
fn depths(page: &Page) -> FxHashMap<Option<u32>, usize> {
    let mut depths = FxHashMap::default();
    for item in &page.items {
        let next = depths.len();
        depths.entry(page.style(item).pen).or_insert(next);
    }
    depths
}

/// The layers in the order in which their pens first draw, which best keeps the painting order.
pub(super) fn layers(page: &Page, runs: Vec<Run>) -> Vec<Layer> {
    let depths = depths(page);
    let unused = u64::from(depths.keys().flatten().max().copied().unwrap_or(0)) + 1;
    let mut pens: Vec<Option<u32>> = depths.keys().copied().collect();
    pens.sort_by_key(|pen| depths[pen]);
    let layer = |pen: Option<u32>| {
        let name = pen.and_then(|pen| page.pen_name(pen)).map(printable);
        // vpype has no layer 0.
        let (number, unnamed) = match pen {
            Some(0) => (unused, "Pen zero".into()),
            Some(pen) => (pen.into(), format!("Pen {pen}")),
            None => (unused + u64::from(depths.contains_key(&Some(0))), "No pen".into()),
        };
        let label = match name {
            Some(name) if name.contains(|c: char| c.is_ascii_digit()) => format!("{number} {name}"),
            name => name.unwrap_or(unnamed),
        };
        Layer { label, number, runs: Vec::new() }
    };
    let mut layers: Vec<Layer> = pens.into_iter().map(layer).collect();
    for run in runs {
        layers[depths[&page.style(&page.items[run.items.start]).pen]].runs.push(run);
    }
    layers
}

/// A warning if the layers put a fill or a picture on the other side of something that it overlaps.
pub(crate) fn lost_order(page: &Page) -> Option<Warning> {
    let depths = depths(page);
    let envelope = |index: usize| {
        page.item_bounds(&page.items[index])
            .map(|bounds| AABB::from_corners(bounds.min.to_array(), bounds.max.to_array()))
    };
    let is_solid = |&index: &usize| {
        matches!(page.items[index].shape, Shape::Fill { .. } | Shape::Image { .. })
    };
    let solids = (0..page.items.len()).filter(|_| depths.len() > 1).filter(is_solid);
    let entry = |index| Some(GeomWithData::new(Rectangle::from_aabb(envelope(index)?), index));
    let solids = &RTree::bulk_load(solids.filter_map(entry).collect());
    let overlaps = (0..page.items.len()).filter(|_| solids.size() > 0).flat_map(|index| {
        let near = envelope(index)
            .into_iter()
            .flat_map(|area| solids.locate_in_envelope_intersecting(area));
        near.map(move |solid| [index.min(solid.data), index.max(solid.data)])
    });
    let [_, later] = overlaps.take(MAX_OVERLAPS).find(|pair| {
        let [below, above] = pair.map(|index| page.style(&page.items[index]));
        depths[&below.pen] > depths[&above.pen] && below.paint != above.paint
    })?;
    let message = "with `layers`, each pen lies wholly above those that began before it, so a fill may cover what was drawn on it";
    Some(Warning::new(WarningKind::Approximated, page.items[later].offset, "", message))
}
