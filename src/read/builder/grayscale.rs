//! A colour printer's monochrome mode, in which each colour prints as the grey that is as light.

use std::sync::Arc;

use crate::display::{Image, Page, Paint, Rgb, Samples, Shape};

fn gray(color: Rgb) -> Rgb {
    let level = color.luma();
    Rgb(level, level, level)
}

pub(super) fn apply(page: &mut Page) {
    for style in &mut page.styles {
        match &mut style.paint {
            Paint::Flat { ink, .. } => *ink = gray(*ink),
            Paint::Tile { image, .. } => remove_color(image),
        }
    }
    for item in &mut page.items {
        if let Shape::Image { image, .. } = &mut item.shape {
            remove_color(image);
        }
    }
}

fn remove_color(image: &mut Arc<Image>) {
    let has_color = match &image.samples {
        Samples::Mask => false,
        Samples::Indexed { palette, .. } => palette.iter().any(|&color| color != gray(color)),
        _ => image.data.chunks_exact(3).any(|pixel| pixel != [pixel[0]; 3]),
    };
    if has_color {
        // A colour that would turn into the transparent one is moved off it by one step.
        let change = |old: Rgb| match gray(old) {
            _ if Some(old) == image.transparent => old,
            new if Some(new) == image.transparent => new.map(|level| level ^ 1),
            new => new,
        };
        *image =
            Arc::new(Image { transparent: image.transparent, ..image.recolored(change, false) });
    }
}
