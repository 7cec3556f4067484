//! The network's inputs. `tools/recognition/measures.py` measures its examples in the same way.
//!
//! A shape is measured by how much of its contour faces each way in each part of it. Directions
//! change little with weight, serifs and resolution, which is why character readers use them. The
//! arithmetic is only what IEEE 754 defines exactly, so every machine gets the same bytes.

use super::ink::Ink;
use crate::display::{Point, Rect};

const BODY_ZONES: usize = 6;
const ACCENT_ZONES: usize = 3;
const DIRECTIONS: usize = 8;

/// The ink is drawn this many cells across, inside a blank margin.
const CELLS: usize = 22;
const MARGIN: usize = 2;
const SIDE: usize = CELLS + 2 * MARGIN;

pub(super) const SHAPE_INPUTS: usize =
    (BODY_ZONES * BODY_ZONES + ACCENT_ZONES * ACCENT_ZONES) * DIRECTIONS + 16;
pub(super) const SIZE_INPUTS: usize = 52;

type Coverage = [[f32; SIDE]; SIDE];

/// The body and the accent are measured apart, because an accent is too small a part of the whole.
pub(super) fn of_shape(ink: &Ink) -> Vec<f32> {
    let parts = ink.split_at_accent();
    let (body, accent) = parts.as_ref().map_or((ink, None), |(body, accent)| (body, Some(accent)));
    let mut inputs = Vec::with_capacity(SHAPE_INPUTS);
    add_directions(&draw(body), BODY_ZONES, &mut inputs);
    add_directions(&accent.map_or([[0.0; SIDE]; SIDE], draw), ACCENT_ZONES, &mut inputs);
    let size = body.bounds.size();
    inputs.extend(graded(size.height / (size.width + size.height), 0.0, 1.0, 14));
    let accent = accent.map_or([0.0; 2], |accent| [accent.bounds.height(), accent.bounds.width()]);
    inputs.extend(accent.map(|side| (side / (2.0 * size.height)).min(1.0) as f32));
    inputs
}

/// All lengths are in cap heights, from the baseline. `dot` is the size of a bitmap's dots.
pub(super) fn of_size(ink: Rect, dot: f64, guides: [Option<f64>; 4]) -> Vec<f32> {
    // An outline counts as the finest bitmap that the network has seen.
    const FINEST_DOT: f64 = 0.011;
    let above =
        |guide: Option<f64>| guide.map_or(0.0, |top| (12.0 * (ink.max.y - top)).clamp(-1.0, 1.0));
    graded(ink.max.y, -0.1, 1.4, 16)
        .chain(graded(ink.min.y, -0.4, 0.9, 14))
        .chain(graded(ink.width(), 0.0, 1.65, 12))
        .chain(guides.map(|guide| f32::from(guide.is_some())))
        .chain(guides.map(|guide| above(guide) as f32))
        .chain([(15.0 * dot.max(FINEST_DOT)).min(1.0) as f32, 1.0])
        .collect()
}

/// The value shared between the two nearest of so many evenly spaced steps.
fn graded(value: f64, low: f64, high: f64, steps: u8) -> impl Iterator<Item = f32> {
    let place = ((value - low) / (high - low)).clamp(0.0, 1.0) * f64::from(steps - 1);
    (0..steps).map(move |step| (1.0 - (place - f64::from(step)).abs()).max(0.0) as f32)
}

fn add_directions(coverage: &Coverage, count: usize, inputs: &mut Vec<f32>) {
    // One spare zone at each side takes the share that falls outside.
    let mut zones = [[[0f32; DIRECTIONS]; BODY_ZONES + 2]; BODY_ZONES + 2];
    let shares: [(usize, f32); SIDE] = std::array::from_fn(|cell| {
        let place = (cell as f32 - 0.5) * count as f32 / (SIDE - 2) as f32 + 0.5;
        (place as usize, place - (place as usize) as f32)
    });
    for y in 1..SIDE - 1 {
        let [below, row, above] = [&coverage[y - 1], &coverage[y], &coverage[y + 1]];
        for x in 1..SIDE - 1 {
            let column = |x: usize| below[x] + 2.0 * row[x] + above[x];
            let across = |row: &[f32; SIDE]| row[x - 1] + 2.0 * row[x] + row[x + 1];
            let (dx, dy) = (column(x + 1) - column(x - 1), across(above) - across(below));
            if dx.abs() + dy.abs() < 0.001 {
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
    let inner = || zones[1..=count].iter().flat_map(|row| row[1..=count].as_flattened());
    let total = inner().sum::<f32>().max(1e-6);
    // The root keeps a long stem from drowning the small strokes that tell letters apart.
    let byte = |length: &f32| ((length / total).sqrt() * 255.0 + 0.5) as u8;
    inputs.extend(inner().map(|length| f32::from(byte(length)) / 32.0));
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
