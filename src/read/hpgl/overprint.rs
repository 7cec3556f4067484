//! Finds labels whose letters lie on those of another label.

use rustc_hash::FxHashMap;

use crate::WarningKind;
use crate::display::{Page, Rect, Shape, Text, quantile};
use crate::warning::Warnings;

/// A crowded drawing has a few labels that touch.
const FEWEST_CROWDED: usize = 2;
const LABELS_FOR_A_CROWDED_ONE: usize = 4;

/// A label with a letter on one of an earlier label.
#[derive(Clone, Copy)]
pub(super) struct Collision {
    /// The indices of the earlier item and of the later one.
    pub items: [usize; 2],
}

/// The page's labels, with their items' indices.
pub(super) fn labels(page: &Page) -> impl Iterator<Item = (usize, &Text)> {
    page.items.iter().enumerate().filter_map(|(index, item)| match &item.shape {
        Shape::Text(text) => Some((index, text)),
        _ => None,
    })
}

/// One collision for each label that has any with an earlier label that `counts`.
pub(super) fn collisions(page: &Page, counts: impl Fn(Collision) -> bool) -> Vec<Collision> {
    let mut sizes: Vec<f64> = labels(page).map(|(_, text)| text.baseline().length()).collect();
    let Some(median) = quantile(&mut sizes, 0.5).filter(|_| sizes.len() > 1) else {
        return Vec::new();
    };
    // Each cell of the grid keeps its last letter, which bounds the work where letters are heaped.
    let cell = median / 2.0;
    let mut grid: FxHashMap<[i64; 2], (usize, Rect)> = FxHashMap::default();
    let mut found = Vec::new();
    for (index, text) in labels(page) {
        let letters = || {
            page.placed(text).iter().filter_map(|placed| {
                let glyph = page.glyph(placed);
                // Rules and underlines are drawn over letters on purpose.
                let bounds =
                    glyph.bounds.filter(|_| glyph.character.is_some_and(char::is_alphanumeric))?;
                let bounds =
                    text.matrix.outer_transformed_box(&bounds).translate(placed.origin.to_vector());
                Some(((bounds.center() / cell).floor().to_i64().to_array(), bounds))
            })
        };
        found.extend(letters().find_map(|([x, y], bounds)| {
            let near = (-1..=1).flat_map(|dx| {
                (-1..=1).map(move |dy| [x.saturating_add(dx), y.saturating_add(dy)])
            });
            near.filter_map(|key| grid.get(&key))
                .filter(|(_, other)| {
                    other.contains(bounds.center()) || bounds.contains(other.center())
                })
                .map(|&(earlier, _)| Collision { items: [earlier, index] })
                .find(|&collision| counts(collision))
        }));
        grid.extend(letters().map(|(key, bounds)| (key, (index, bounds))));
    }
    found
}

/// Where a plot scales its places to P1 and P2 but not its letters, labels that run into each other
/// show that P1 and P2 lay further apart on its own plotter.
pub(super) fn warn_if_meant_for_larger_sheet(page: &Page, warnings: &mut Warnings) {
    let origin = |index: usize| match &page.items[index].shape {
        Shape::Text(text) => page.placed(text).first().map(|placed| placed.origin),
        _ => None,
    };
    // A label that is struck again at its own place, to look bold, would be so on any sheet.
    let are_apart = |Collision { items: [earlier, later] }| {
        let Shape::Text(text) = &page.items[later].shape else { return false };
        let distance = origin(earlier).zip(origin(later)).map(|(a, b)| a.distance_to(b));
        distance.is_some_and(|distance| distance > text.baseline().length() / 4.0)
    };
    let crowded = collisions(page, are_apart);
    if crowded.len() >= FEWEST_CROWDED.max(labels(page).count() / LABELS_FOR_A_CROWDED_ONE) {
        let message = "labels run into each other, so the plot seems to be meant for a larger plotter; `sheet=A2` or another size names its paper";
        let offset = page.items[crowded[0].items[1]].offset;
        warnings.add(WarningKind::Ambiguous, offset, "LB", message);
    }
}
