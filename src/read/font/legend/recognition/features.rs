//! The measure of a shape: how much of its contour faces each way in each part of it.
//!
//! Directions change little with weight, serifs and resolution, which is why character readers use
//! them. The arithmetic is only what IEEE 754 defines exactly, so every machine gets the same bytes.

use super::ink::Ink;
use crate::display::Point;

const ZONES: usize = 5;
const DIRECTIONS: usize = 8;
/// It is padded to whole SIMD words.
pub(super) const LENGTH: usize = (ZONES * ZONES * DIRECTIONS).next_multiple_of(16);

/// The ink is drawn this many cells across, inside a blank margin.
const CELLS: usize = 18;
const MARGIN: usize = 2;
const SIDE: usize = CELLS + 2 * MARGIN;

pub(super) type Features = [u8; LENGTH];
pub(super) type Summary = [u8; 6 * DIRECTIONS];
type Coverage = [[f32; SIDE]; SIDE];

/// About 0 for one shape, 500 for a letter in two typefaces, and over 1000 for unlike shapes.
#[inline]
pub(super) fn distance<const N: usize>(a: &[u8; N], b: &[u8; N]) -> u32 {
    let word = |(a, b): (&[u8; 16], &[u8; 16])| -> u32 {
        a.iter().zip(b).map(|(&a, &b)| (i32::from(a) - i32::from(b)).unsigned_abs()).sum()
    };
    a.as_chunks().0.iter().zip(b.as_chunks().0).map(word).sum()
}

/// The features added up over six regions. Two summaries are never further apart than their
/// features are, so they rule most samples out at a quarter of the cost.
pub(super) fn summarize(features: &Features) -> Summary {
    const REGIONS: [[usize; ZONES]; ZONES] =
        [[0, 0, 0, 1, 1], [0, 0, 0, 1, 1], [2, 2, 3, 3, 3], [4, 4, 5, 5, 5], [4, 4, 5, 5, 5]];
    let mut summary: Summary = [0; _];
    for (zone, &region) in features.as_chunks::<DIRECTIONS>().0.iter().zip(REGIONS.as_flattened()) {
        for (sum, &length) in summary[region * DIRECTIONS..][..DIRECTIONS].iter_mut().zip(zone) {
            *sum = sum.saturating_add(length);
        }
    }
    summary
}

pub(super) fn measure(ink: &Ink) -> Features {
    let coverage = draw(ink);
    // One spare zone at each side takes the share that falls outside.
    let mut zones = [[[0f32; DIRECTIONS]; ZONES + 2]; ZONES + 2];
    let shares: [(usize, f32); SIDE] = std::array::from_fn(|cell| {
        let place = (cell as f32 - 0.5) * ZONES as f32 / (SIDE - 2) as f32 + 0.5;
        (place as usize, place - place.trunc())
    });
    for y in 1..SIDE - 1 {
        let [below, row, above] = [&coverage[y - 1], &coverage[y], &coverage[y + 1]];
        for x in 1..SIDE - 1 {
            let column = |x: usize| below[x] + 2.0 * row[x] + above[x];
            let across = |row: &[f32; SIDE]| row[x - 1] + 2.0 * row[x] + row[x + 1];
            let (dx, dy) = (column(x + 1) - column(x - 1), across(above) - across(below));
            if dx.abs() + dy.abs() < 0.01 {
                continue;
            }
            let ((left, rightward), (low, upward)) = (shares[x], shares[y]);
            for (direction, length) in components(dx, dy) {
                for (zone, length) in [(low, length * (1.0 - upward)), (low + 1, length * upward)] {
                    zones[zone][left][direction] += length * (1.0 - rightward);
                    zones[zone][left + 1][direction] += length * rightward;
                }
            }
        }
    }
    let inner = || zones[1..=ZONES].iter().flat_map(|row| row[1..=ZONES].as_flattened());
    let total = inner().sum::<f32>().max(1e-6);
    let mut features = [0; LENGTH];
    // The root keeps a long stem from drowning the small strokes that tell letters apart.
    for (feature, length) in features.iter_mut().zip(inner()) {
        *feature = ((length / total).sqrt() * 160.0 + 0.5) as u8;
    }
    features
}

/// A gradient as the sum of its two nearest directions: one along an axis, and one diagonal.
fn components(dx: f32, dy: f32) -> [(usize, f32); 2] {
    let (is_left, is_down) = (usize::from(dx < 0.0), usize::from(dy < 0.0));
    let axis = if dx.abs() > dy.abs() { is_left } else { 2 + is_down };
    [
        (axis, (dx.abs() - dy.abs()).abs()),
        (4 + 2 * is_left + is_down, dx.abs().min(dy.abs()) * std::f32::consts::SQRT_2),
    ]
}

/// Stretches the ink over the grid, and says how much of each cell it covers. The short side is
/// stretched only partly, so that a stroke does not become a block.
fn draw(ink: &Ink) -> Coverage {
    let (size, center) = (ink.bounds.size(), ink.bounds.center());
    let long = size.width.max(size.height);
    let scale = |side: f64| CELLS as f64 * (2.0 * side / long).min(1.0).sqrt() / side;
    let (across, up, middle) = (scale(size.width), scale(size.height), SIDE as f64 / 2.0);
    let to_grid = |point: Point| {
        let offset = point - center;
        ((middle + offset.x * across) as f32, (middle + offset.y * up) as f32)
    };
    let mut changes = [[0f32; SIDE]; SIDE];
    for &[from, to] in &ink.edges {
        let (from, to) = (to_grid(from), to_grid(to));
        let (low, high, sign) = if from.1 < to.1 { (from, to, 1.0) } else { (to, from, -1.0) };
        // A piece is at most a cell wide and lies in one row, so its middle can stand for it.
        let slope = (high.0 - low.0) / (high.1 - low.1);
        let (step, mut y) = ((1.0 / slope.abs()).max(0.01), low.1);
        while y < high.1 {
            let row = y as usize;
            let next = high.1.min(y + step).min((row + 1) as f32);
            let x = (low.0 + slope * ((y + next) / 2.0 - low.1)).clamp(0.0, SIDE as f32 - 1.5);
            let (column, height) = (x as usize, sign * (next - y));
            let spill = height * (x - column as f32);
            let Some(cells) = changes.get_mut(row) else { break };
            cells[column] += height - spill;
            cells[column + 1] += spill;
            y = next;
        }
    }
    changes.map(|row| {
        let mut winding = 0f32;
        row.map(|change| {
            winding += change;
            winding.abs().min(1.0)
        })
    })
}
