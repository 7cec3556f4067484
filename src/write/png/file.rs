//! Pixels as a PNG file. The png crate writes the chunks, and the rows are compressed on all cores.

use std::io::{self, Write};

use tiny_skia::Pixmap;

use crate::write::deflate::{deflate, join};

/// How many pixels one thread compresses at a time.
const PART_PIXELS: usize = 1 << 18;

pub(super) fn encode(
    pixmap: &Pixmap,
    pixels_per_mm: f64,
    title: Option<&str>,
    out: impl Write,
) -> Result<(), ::png::EncodingError> {
    let pixels = pixmap.data().as_chunks::<4>().0;
    let is_grey = pixels.chunks(1024).all(|stretch| {
        // With no early exit inside a stretch, the compiler compares many pixels at once.
        let tint = |pixel: &[u8; 4]| u32::from_le_bytes(*pixel) ^ (u32::from_le_bytes(*pixel) >> 8);
        stretch.iter().fold(0, |any, pixel| any | tint(pixel)) & 0xffff == 0
    });
    let mut out = io::BufWriter::with_capacity(1 << 16, out);
    let mut encoder = ::png::Encoder::new(&mut out, pixmap.width(), pixmap.height());
    encoder.set_color(if is_grey { ::png::ColorType::Grayscale } else { ::png::ColorType::Rgb });
    let per_metre = (pixels_per_mm * 1000.0).round().max(1.0) as u32;
    let unit = ::png::Unit::Meter;
    encoder.set_pixel_dims(Some(::png::PixelDimensions { xppu: per_metre, yppu: per_metre, unit }));
    encoder.add_text_chunk("Software".into(), "replot".into())?;
    if let Some(title) = title {
        encoder.add_itxt_chunk("Title".into(), title.replace(char::is_control, " "))?;
    }
    let mut writer = encoder.write_header()?;
    let width = pixmap.width() as usize;
    let rows_in_part = PART_PIXELS.div_ceil(width);
    let tops: Vec<usize> = (0..pixmap.height() as usize).step_by(rows_in_part).collect();
    let compress = |&top: &usize| {
        let rows =
            &pixels[top.saturating_sub(1) * width..pixels.len().min((top + rows_in_part) * width)];
        deflate(&filtered(rows.chunks(width), top == 0, is_grey))
    };
    let mut parts = Vec::new();
    crate::threads::map_in_order(&tops, compress, |part| {
        parts.push(part.clone());
        io::Result::Ok(())
    })?;
    for data in join(&parts.iter().collect::<Vec<_>>()).chunks(1 << 20) {
        writer.write_chunk(::png::chunk::IDAT, data)?;
    }
    writer.finish()?;
    Ok(out.flush()?)
}

/// Each row as its difference from the one above. Unless `is_top`, the first only serves as that.
fn filtered<'a>(
    rows: impl ExactSizeIterator<Item = &'a [[u8; 4]]>,
    is_top: bool,
    is_grey: bool,
) -> Vec<u8> {
    const MINUS_ROW_ABOVE: u8 = 2;
    let (mut out, mut above, count) = (Vec::new(), None, rows.len());
    for row in rows {
        let (start, length) = (out.len() + 1, row.len() * if is_grey { 1 } else { 3 });
        let Some(above) = above.replace(row).or(is_top.then_some(&[])) else { continue };
        out.reserve((count * (1 + length)).saturating_sub(out.len()));
        out.push(MINUS_ROW_ABOVE);
        out.resize(start + length, 0);
        if row == above {
            continue;
        }
        let zeros = vec![[0; 4]; row.len() - above.len()];
        let pairs = row.iter().zip(if above.is_empty() { &zeros } else { above });
        if is_grey {
            out[start..]
                .iter_mut()
                .zip(pairs)
                .for_each(|(level, (own, up))| *level = own[0].wrapping_sub(up[0]));
        } else {
            for (levels, (own, up)) in out[start..].as_chunks_mut::<3>().0.iter_mut().zip(pairs) {
                *levels = [
                    own[0].wrapping_sub(up[0]),
                    own[1].wrapping_sub(up[1]),
                    own[2].wrapping_sub(up[2]),
                ];
            }
        }
    }
    out
}
