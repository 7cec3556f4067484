//! Pictures and tiles at the resolution of the output. Each new pixel is the mean of the area that
//! it covers, so a dither keeps its tone and a thin line does not vanish.

use std::ops::Range;

use tiny_skia::{FilterQuality, Pixmap};

use crate::Rgb;
use crate::view::{Image, Rect, Transform};

/// The rows under one new pixel share 255 steps of weight, so there must be far fewer than that.
const MAX_COUNTED_ROWS: usize = 32;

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

/// Lays a picture over an opaque one pixel for pixel, which is many times as fast as a shader.
pub(super) fn lay_over(picture: &Pixmap, [left, top]: [i64; 2], canvas: &mut Pixmap) {
    let (before, after) = (|at: i64| (-at).max(0) as usize, |at: i64| at.max(0) as usize);
    let (width, rows) = (
        canvas.width() as usize,
        picture.data().as_chunks::<4>().0.chunks_exact(picture.width() as usize),
    );
    let lines = canvas.data_mut().as_chunks_mut::<4>().0.chunks_exact_mut(width);
    for (row, line) in rows.skip(before(top)).zip(lines.skip(after(top))) {
        let (Some(row), Some(line)) = (row.get(before(left)..), line.get_mut(after(left)..)) else {
            return;
        };
        for (over, pixel) in row.iter().zip(line) {
            match over[3] {
                0 => {}
                255 => *pixel = *over,
                alpha => {
                    for (level, &above) in pixel.iter_mut().zip(over) {
                        let beneath = (u16::from(*level) * u16::from(!alpha) + 127) / 255;
                        *level = above.saturating_add(beneath as u8);
                    }
                }
            }
        }
    }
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
    let mut pixmap = Pixmap::new(width as u32, height as u32)?;
    match image.bits().filter(|_| sides[1] / height <= MAX_COUNTED_ROWS) {
        Some((bits, colors)) => {
            let colors =
                colors.map(|color| color.map(|own| if image.is_mask() { ink } else { own }));
            count_bits(
                bits.chunks_exact(image.size()[0].div_ceil(8) as usize),
                colors,
                [columns, rows],
                &mut pixmap,
            );
        }
        None => sum_runs(image, ink, [columns, rows], &mut pixmap),
    }
    let placement = Transform::scale(1.0 / width as f64, 1.0 / height as f64).then(unit_square);
    // Coarse pixels stay square.
    let is_coarse = placement.stretch().iter().all(|&side| side > 2.0);
    let quality = if is_coarse { FilterQuality::Nearest } else { FilterQuality::Bilinear };
    Some(Resampled { pixmap, placement, quality })
}

/// The way for two colours, which adds eight pixels at a time.
fn count_bits<'a>(
    image: impl Iterator<Item = &'a [u8]>,
    colors: [Option<Rgb>; 2],
    [columns, rows]: [Range<u32>; 2],
    pixmap: &mut Pixmap,
) {
    let image: Vec<&[u8]> = image.skip(rows.start as usize).take(rows.len()).collect();
    let (width, down) = (pixmap.width() as usize, rows.len() as f64 / f64::from(pixmap.height()));
    let bytes = columns.start as usize / 8..(columns.end as usize).div_ceil(8);
    let [zeros, ones] =
        colors.map(|color| color.map_or([0; 4], |Rgb(red, green, blue)| [red, green, blue, 255]));
    let shades: [[u8; 4]; 256] = std::array::from_fn(|share| {
        [0, 1, 2, 3].map(|i| {
            ((usize::from(zeros[i]) * (255 - share) + usize::from(ones[i]) * share + 127) / 255)
                as u8
        })
    });
    let spread: [u64; 256] = std::array::from_fn(|byte| {
        u64::from_le_bytes(std::array::from_fn(|bit| (byte >> (7 - bit) & 1) as u8))
    });
    // Where each new pixel ends, in 256ths of an old one.
    let edge = |x: usize| {
        (columns.start as u64 % 8) * 256 + x as u64 * columns.len() as u64 * 256 / width as u64
    };
    let edges: Vec<u64> = (0..=width).map(edge).collect();
    let (mut counts, mut sums) = (vec![0_u64; bytes.len() + 1], vec![0_u64; bytes.len() + 1]);
    for (target, y) in pixmap.data_mut().as_chunks_mut::<4>().0.chunks_exact_mut(width).zip(0_u32..)
    {
        let (mut covered, mut weighed) = (0.0, 0);
        for (row, share) in overlaps(f64::from(y) * down, f64::from(y + 1) * down, rows.len()) {
            covered += share;
            let weight = ((covered / down * 255.0).round() as u64).min(255) - weighed;
            weighed += weight;
            let eights = counts.iter_mut().zip(&image[row][bytes.clone()]);
            eights.for_each(|(count, &byte)| *count += spread[usize::from(byte)] * weight);
        }
        if counts.iter().all(|&count| count == 0) {
            target.fill(shades[0]);
            continue;
        }
        let mut total = 0;
        for (sum, &count) in sums.iter_mut().zip(&counts) {
            (*sum, total) = (total, total + sum_of_bytes(count));
        }
        let before = |edge: u64| {
            let (eight, shift) = ((edge / 2048) as usize, edge / 256 % 8 * 8);
            let count = counts[eight];
            (sums[eight] + sum_of_bytes(count & !(u64::MAX << shift))) * 256
                + (count >> shift & 0xff) * (edge % 256)
        };
        let (mut left, per_step) =
            (before(edges[0]), width as f32 / (columns.len() as f32 * 256.0));
        for (pixel, &edge) in target.iter_mut().zip(&edges[1..]) {
            let right = before(edge);
            *pixel = shades[usize::from(((right - left) as i64 as f32 * per_step + 0.5) as u8)];
            left = right;
        }
        counts.fill(0);
    }
}

fn sum_of_bytes(eight: u64) -> u64 {
    const EVERY_OTHER: u64 = 0x00ff_00ff_00ff_00ff;
    ((eight & EVERY_OTHER) + (eight >> 8 & EVERY_OTHER)).wrapping_mul(0x0001_0001_0001_0001) >> 48
}

/// The way for any picture.
fn sum_runs(image: &Image, ink: Rgb, [columns, rows]: [Range<u32>; 2], pixmap: &mut Pixmap) {
    let (sides, width, height) =
        ([columns.len(), rows.len()], pixmap.width() as usize, pixmap.height());
    let (across, down) = (width as f64 / sides[0] as f64, height as f64 / sides[1] as f64);
    // Each holds what a pixel has more than the one before, so a long run costs no more than a short one.
    let mut steps = vec![[0f64; 4]; width + 2];
    for (target, y) in pixmap.data_mut().as_chunks_mut::<4>().0.chunks_mut(width).zip(0u32..) {
        let (top, bottom) = (f64::from(y) / down, f64::from(y + 1) / down);
        for (row, row_share) in overlaps(top, bottom, sides[1]) {
            image.for_each_run(rows.start + row as u32, |run, color| {
                let Rgb(red, green, blue) = if image.is_mask() { ink } else { color };
                let levels =
                    [red, green, blue, 255].map(|level| f64::from(level) * row_share * down);
                for (edge, sign) in [(run.start, 1.0), (run.end, -1.0)] {
                    let place =
                        f64::from(edge.clamp(columns.start, columns.end) - columns.start) * across;
                    let x = place as u32;
                    let past = place - f64::from(x);
                    for (step, share) in steps[x as usize..].iter_mut().zip([1.0 - past, past]) {
                        *step = [0, 1, 2, 3].map(|i| step[i] + sign * share * levels[i]);
                    }
                }
            });
        }
        let (mut sum, mut color) = ([0.0; 4], [0; 4]);
        for (pixel, step) in target.iter_mut().zip(&mut steps) {
            if *step != [0.0; 4] {
                sum = [0, 1, 2, 3].map(|i| sum[i] + step[i]);
                let levels = sum.map(|level| (level + 0.5) as u8);
                (color, *step) = (levels.map(|level| level.min(levels[3])), [0.0; 4]);
            }
            *pixel = color;
        }
    }
}

/// Each of `count` unit cells that the stretch touches, and how much of the cell it covers.
fn overlaps(start: f64, end: f64, count: usize) -> impl Iterator<Item = (usize, f64)> {
    let cells = start as usize..(end.ceil() as usize).min(count);
    cells.map(move |cell| (cell, end.min(cell as f64 + 1.0) - start.max(cell as f64)))
}
