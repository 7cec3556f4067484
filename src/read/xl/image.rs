//! Images, placed at the cursor and painted through the brush.

use super::attribute::Attribute::DestinationSize;
use super::command::{Checked, Command};
use super::raster::{Part, Raster};
use super::{Receiving, Session};
use crate::WarningKind;
use crate::display::{Clip, Image, Rect, Rgb, Samples, Size, Transform, Vector};
use crate::read::builder::{Builder, Fault, PrintModel, Texture};

pub(super) struct OpenImage {
    pub raster: Raster,
    /// From its pixels to the page.
    placement: Transform,
    /// Of its `BeginImage`.
    offset: usize,
}

impl Session {
    pub(super) fn begin_image(&mut self, command: &Command<'_>, builder: &Builder) -> Checked {
        // Drivers round a sliver of a picture down to nothing.
        if command.vector(DestinationSize)?.to_array().contains(&0.0) {
            return Ok(());
        }
        let raster = Raster::begin(command, &self.state.color_space)?;
        let pixel = command
            .extent(DestinationSize)?
            .component_div(Vector::new(raster.width.into(), raster.height.into()));
        let (m31, m32) = self.state.cursor.to_tuple();
        let placement = Transform { m31, m32, ..self.state.transform }.pre_scale(pixel.x, pixel.y);
        self.receiving = Receiving::Image(OpenImage { raster, placement, offset: builder.offset });
        Ok(())
    }

    pub(super) fn paint_image(&mut self, image: OpenImage, builder: &mut Builder) -> Checked {
        const NO_BRUSH: Fault = Fault::Skipped(
            WarningKind::InkLost,
            "the image is painted through a null brush; left out, as on a printer",
        );
        let (OpenImage { raster, placement, offset }, state) = (image, &self.state);
        let Some(clip) = state.clip.for_style() else { return Ok(()) };
        let texture = match &state.brush {
            Some(brush) => state.as_painted(brush),
            None if state.model.uses_texture() => return Err(NO_BRUSH.into()),
            None => &Texture::solid(Rgb::BLACK),
        };
        let whole = Rect::from(Size::new(raster.width.into(), raster.height.into()));
        builder.offset = offset;
        raster.for_each_part(builder, |Part { image: part, area }, builder| {
            let mut clip = clip.clone();
            if !whole.contains_box(&area) {
                // A strip of JPEG may be padded.
                let shown = placement.outer_transformed_box(&whole);
                let Clip { rect, outline } = clip.unwrap_or(Clip { rect: shown, outline: None });
                let Some(rect) = rect.intersection(&shown) else { return Ok(()) };
                clip = Some(Clip { rect, outline });
            }
            let pixel = area.size().to_vector().component_div(part.extent().max.to_vector());
            let placement =
                placement.pre_translate(area.min.to_vector()).pre_scale(pixel.x, pixel.y);
            let part = part.into_mask_if_black_and_white();
            let model = model_for(&part, state.model, texture);
            Ok(builder.raster(part, &placement, model, texture, clip)?)
        })
    }
}

/// A colour image is transparent in each primary by itself, so its light colours let the page show
/// through too. That is an opaque image under an operation that keeps the page where it is white.
fn model_for(image: &Image, model: PrintModel, texture: &Texture) -> PrintModel {
    const WHERE_SOURCE_IS_BLACK: u8 = 0x33;
    const PAGE_WHERE_SOURCE_IS_WHITE: u8 = 0x88;
    let is_tinted = model.uses_texture() && *texture != Texture::solid(Rgb::BLACK);
    if model.source_opaque || image.samples == Samples::Mask || is_tinted {
        return model;
    }
    let rop3 = model.rop3 & WHERE_SOURCE_IS_BLACK | PAGE_WHERE_SOURCE_IS_WHITE;
    PrintModel { rop3, source_opaque: true, ..model }
}
