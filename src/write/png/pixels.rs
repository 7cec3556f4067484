//! Pictures and tiles at the resolution of the output. Each new pixel is the mean of the area that
//! it covers, so a dither keeps its tone and a thin line does not vanish.

use std::ops::Range;

use tiny_skia::{FilterQuality, Pixmap, PremultipliedColorU8};

use crate::Rgb;
use crate::view::{Image, Rect, Transform};

/// Pixels that are ready to be painted.
pub(super) struct Resampled {
    pub pixmap: Pixmap,
    /// Maps its pixels to those of the output.
    pub placement: Transform,
    pub quality: FilterQuality,
}

/// The part of a picture that shows in `canvas`. `ink` is the colour of a mask.
pub(super) fn picture(
    image: &Image,
    ink: Rgb,
    placement: Transform,
    canvas: Rect,
) -> Option<Resampled> {
    let ([min, max], size) = (placement.inverse()?.apply_to_rect(canvas), image.size());
    let [columns, rows] = [0, 1].map(|i| (min[i] as u32)..(max[i].ceil() as u32).min(size[i]));
    if columns.is_empty() || rows.is_empty() {
        return None;
    }
    let [width, height] = [columns.len(), rows.len()].map(|side| side as f64);
    let mut unit_square =
        Transform([width, 0.0, 0.0, height, columns.start.into(), rows.start.into()])
            .then(placement);
    let [a, b, c, d, e, f] = unit_square.0;
    let is_upright = (b.abs() + c.abs()).min(a.abs() + d.abs()) < 0.01;
    if is_upright {
        // On whole pixels, it stays sharp and shows no seam to its neighbours.
        let snap = |start: f64, side: f64, other: f64| match (start + side).round() - start.round()
        {
            0.0 if side.abs() > other.abs() => side.signum(),
            snapped => snapped,
        };
        let [a, b, c, d] = [snap(e, a, b), snap(f, b, a), snap(e, c, d), snap(f, d, c)];
        unit_square = Transform([a, b, c, d, e.round(), f.round()]);
    }
    let mut resampled = reduced(image, ink, [columns, rows], unit_square)?;
    if is_upright {
        resampled.quality = FilterQuality::Nearest;
    }
    Some(resampled)
}

pub(super) fn tile(image: &Image, placement: Transform) -> Option<Resampled> {
    let [width, height] = image.size();
    let unit_square = Transform::scale(width.into(), height.into()).then(placement);
    reduced(image, Rgb(0, 0, 0), [0..width, 0..height], unit_square)
}

/// `unit_square` maps the whole of these columns and rows to the output.
fn reduced(
    image: &Image,
    ink: Rgb,
    [columns, rows]: [Range<u32>; 2],
    unit_square: Transform,
) -> Option<Resampled> {
    let (sides, room) = ([columns.len(), rows.len()], unit_square.stretch());
    let [width, height] = [0, 1].map(|i| (room[i].round() as usize).clamp(1, sides[i]));
    let (across, down) = (width as f64 / sides[0] as f64, height as f64 / sides[1] as f64);
    let mut pixmap = Pixmap::new(width as u32, height as u32)?;
    let mut sums = vec![[0f32; 4]; width];
    for (target, y) in pixmap.pixels_mut().chunks_mut(width).zip(0u32..) {
        let (top, bottom) = (f64::from(y) / down, f64::from(y + 1) / down);
        for (row, row_share) in overlaps(top, bottom, sides[1]) {
            image.for_each_run(rows.start + row as u32, |run, color| {
                let Rgb(red, green, blue) = if image.is_mask() { ink } else { color };
                let place = |x: u32| {
                    f64::from(x.clamp(columns.start, columns.end) - columns.start) * across
                };
                for (x, share) in overlaps(place(run.start), place(run.end), width) {
                    let weight = (share * row_share * down) as f32;
                    for (sum, level) in sums[x].iter_mut().zip([red, green, blue, 255]) {
                        *sum += weight * f32::from(level);
                    }
                }
            });
        }
        for (pixel, sum) in target.iter_mut().zip(&mut sums) {
            let [red, green, blue, alpha] = std::mem::take(sum).map(|level| (level + 0.5) as u8);
            *pixel = PremultipliedColorU8::from_rgba(
                red.min(alpha),
                green.min(alpha),
                blue.min(alpha),
                alpha,
            )?;
        }
    }
    let placement = Transform::scale(1.0 / width as f64, 1.0 / height as f64).then(unit_square);
    // Coarse pixels stay square.
    let is_coarse = placement.stretch().iter().all(|&side| side > 2.0);
    let quality = if is_coarse { FilterQuality::Nearest } else { FilterQuality::Bilinear };
    Some(Resampled { pixmap, placement, quality })
}

/// Each of `count` unit cells that the stretch touches, and how much of the cell it covers.
fn overlaps(start: f64, end: f64, count: usize) -> impl Iterator<Item = (usize, f64)> {
    let cells = start as usize..(end.ceil() as usize).min(count);
    cells.map(move |cell| (cell, end.min(cell as f64 + 1.0) - start.max(cell as f64)))
}
