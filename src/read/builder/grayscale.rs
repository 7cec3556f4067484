//! A colour printer's monochrome mode, in which each colour prints as the grey that is as light.

use std::sync::Arc;

use crate::display::{Image, Page, Paint, Rgb, Samples, Shape};

pub(super) fn apply(page: &mut Page) {
    for style in &mut page.styles {
        match &mut style.paint {
            Paint::Flat { ink, .. } => *ink = ink.grey(),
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
        Samples::Indexed { palette, .. } => palette.iter().any(|&color| color != color.grey()),
        _ => image.data.chunks_exact(3).any(|pixel| pixel != [pixel[0]; 3]),
    };
    if has_color {
        *image = Arc::new(image.with_colors(Rgb::grey));
    }
}
