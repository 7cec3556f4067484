//! Applies a pen table, and takes the colour out of a page.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::PenTable;
use crate::display::{
    Blend, HAIRLINE, Image, Page, Paint, Rgb, Samples, Shape, Style, UNITS_PER_MM,
};

/// With `mono`, a fill lighter than this stays grey, so that what is drawn on it still shows.
const LIGHT: u8 = 128;

pub(super) fn apply(page: &mut Page, pens: &PenTable, mono: bool) {
    if !pens.is_empty() {
        apply_table(page, pens);
    }
    if mono {
        remove_color(page);
    }
}

fn apply_table(page: &mut Page, pens: &PenTable) {
    let mut is_hidden = vec![false; page.styles.len()];
    for (style, is_hidden) in page.styles.iter_mut().zip(&mut is_hidden) {
        let Some(number) = style.pen else { continue };
        let pen = pens.pen(number);
        *is_hidden = pen.visible == Some(false);
        page.pen_names.extend(pen.name.map(|name| (number, name)));
        style.line.width = pen.width.map_or(style.line.width, |width| {
            if width > 0.0 { width * UNITS_PER_MM } else { HAIRLINE }
        });
        // The paint of a logical operation is an operand, not the pen's ink.
        match (
            pen.color.filter(|_| matches!(style.blend, Blend::Cover | Blend::Darken)),
            &mut style.paint,
        ) {
            (Some(color), Paint::Flat { ink, .. }) => *ink = color,
            (Some(color), Paint::Tile { image, .. }) if image.samples.bits_per_pixel() == 1 => {
                *image =
                    Arc::new(image.with_colors(|old| if old == Rgb::WHITE { old } else { color }));
            }
            _ => {}
        }
    }
    if is_hidden.contains(&true) {
        page.items.retain(|item| !is_hidden[item.style as usize]);
        page.forms.clear();
    }
}

fn remove_color(page: &mut Page) {
    let mut greyed: FxHashMap<usize, (Arc<Image>, Arc<Image>)> = FxHashMap::default();
    // The original is kept, so that no other image can come to have its address.
    let mut to_grey = |image: &mut Arc<Image>| {
        if image.samples != Samples::Mask {
            let pair = greyed
                .entry(Arc::as_ptr(image).addr())
                .or_insert_with(|| (Arc::clone(image), Arc::new(image.with_colors(Rgb::grey))));
            *image = Arc::clone(&pair.1);
        }
    };
    // For each style, the one that its fills take.
    let mut for_fills: Vec<u32> = (0..page.styles.len() as u32).collect();
    for (index, fill_style) in for_fills.iter_mut().enumerate() {
        let style = &mut page.styles[index];
        match &mut style.paint {
            Paint::Tile { image, .. } => to_grey(image),
            Paint::Flat { ink: Rgb::WHITE | Rgb::BLACK, .. } => {}
            Paint::Flat { ink, coverage } => {
                let (tone, coverage) = (std::mem::replace(ink, Rgb::BLACK).grey(), *coverage);
                if tone.0 >= LIGHT {
                    let light =
                        Style { paint: Paint::Flat { ink: tone, coverage }, ..style.clone() };
                    *fill_style = page.styles.len() as u32;
                    page.styles.push(light);
                }
            }
        }
    }
    for item in &mut page.items {
        match &mut item.shape {
            Shape::Fill { .. } => item.style = for_fills[item.style as usize],
            Shape::Image { image, .. } => to_grey(image),
            _ => {}
        }
    }
}
