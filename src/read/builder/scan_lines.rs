//! Measures along some level lines how fills lie on a shape, where their bounds cannot tell.

use crate::display::{FillRule, Item, Page, Rect, Shape};

const LINES: usize = 48;

/// How closely straight pieces follow a curve, in the drawing's units.
const TOLERANCE: f64 = 0.5;

/// How much of a shape lies under no fill, and how much under several, as shares of it.
pub(super) struct Coverage {
    pub bare: f64,
    pub doubled: f64,
}

/// Where an edge crosses a line, and what it adds to the winding number.
type Crossing = (f64, i32);

/// `bounds` are the shape's. There is no answer unless all items are fills.
pub(super) fn coverage(
    page: &Page,
    fills: &[Item],
    shape: &[Item],
    bounds: Rect,
) -> Option<Coverage> {
    // Each place has what it adds to the number of fills, and to that of the shape's parts.
    let mut lines: Vec<Vec<(f64, [i32; 2])>> = vec![Vec::new(); LINES];
    for (items, entry) in [(fills, [1, 0]), (shape, [0, 1])] {
        for item in items {
            for_each_span(page, item, bounds, |line, start, end| {
                lines[line].extend([(start, entry), (end, entry.map(|step| -step))]);
            })?;
        }
    }
    // The lengths of the shape that lie under no fill, under one, and under more.
    let mut lengths = [0.0; 3];
    for places in &mut lines {
        places.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let (mut fills, mut parts) = (0, 0);
        for (&(x, steps), &(next, _)) in places.iter().zip(places.iter().skip(1)) {
            (fills, parts) = (fills + steps[0], parts + steps[1]);
            if parts > 0 {
                lengths[fills.clamp(0, 2) as usize] += next - x;
            }
        }
    }
    let whole: f64 = lengths.iter().sum();
    (whole > 0.0).then(|| Coverage { bare: lengths[0] / whole, doubled: lengths[2] / whole })
}

/// Calls `visit` with the number of a line, and with the ends of each stretch of it that is filled.
fn for_each_span(
    page: &Page,
    item: &Item,
    bounds: Rect,
    mut visit: impl FnMut(usize, f64, f64),
) -> Option<()> {
    let Shape::Fill { path, rule } = &item.shape else { return None };
    let spacing = bounds.height() / LINES as f64;
    let lines_below = |y: f64| (((y - bounds.min.y) / spacing + 0.5) as usize).min(LINES);
    let mut crossings: Vec<Vec<Crossing>> = vec![Vec::new(); LINES];
    page.path(path).for_each_polyline(TOLERANCE, |ring, _| {
        for (from, to) in ring.iter().zip(ring.iter().cycle().skip(1)) {
            let (start, end) = (lines_below(from.y), lines_below(to.y));
            for (line, found) in
                crossings[..start.max(end)].iter_mut().enumerate().skip(start.min(end))
            {
                let y = bounds.min.y + (line as f64 + 0.5) * spacing;
                let x = from.x + (to.x - from.x) * (y - from.y) / (to.y - from.y);
                found.push((x, if start < end { 1 } else { -1 }));
            }
        }
    });
    for (line, found) in crossings.iter_mut().enumerate() {
        found.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let mut winding = 0;
        for (&(x, step), &(next, _)) in found.iter().zip(found.iter().skip(1)) {
            winding += step;
            if if *rule == FillRule::EvenOdd { winding % 2 != 0 } else { winding != 0 } {
                visit(line, x, next);
            }
        }
    }
    Some(())
}
