//! Joins the strips that a driver cuts a picture into, so that no seam shows between them.

use std::sync::Arc;

use super::{Builder, Outcome};
use crate::display::{
    Blend, Image, Point, Rect, Rgb, Samples, Shape, Transform, UNITS_PER_INCH, Vector, enclose,
};

/// How far a strip may lie off the grid of the first: a printer rounds it to its own dots.
const SLACK: f64 = UNITS_PER_INCH / 600.0 * 0.75;

/// Blank rows that a picture may skip and still be one picture.
const MAX_GAP: f64 = 64.0;

/// How far an underlay reaches to each side of a joint: more than a pixel of a screen.
const UNDERLAY: f64 = UNITS_PER_INCH / 50.0;

/// Strips that belong together, not yet on the page.
#[derive(Debug, Default)]
pub(super) struct Strips {
    /// Each with its corner, in pixels of the first.
    parts: Vec<(Image, Point)>,
    placement: Transform,
    extent: Rect,
    style: u32,
    offset: usize,
}

/// Whether pixels of zero leave the page alone.
fn zero_is_clear(image: &Image) -> bool {
    match &image.samples {
        Samples::Mask => true,
        Samples::Indexed { palette, .. } => image.transparent == Some(palette[0]),
        Samples::Rgb | Samples::Jpeg(_) => image.transparent == Some(Rgb::BLACK),
    }
}

impl Strips {
    pub fn is_empty(&self) -> bool {
        self.parts.is_empty()
    }

    /// Where the image lies in the picture so far, if it is a part of it.
    fn place_of(&self, image: &Image, placement: &Transform, blend: Blend) -> Option<Rect> {
        let (first, _) = self.parts.first()?;
        let corner = self
            .placement
            .inverse()?
            .transform_point(placement.transform_point(Point::zero()))
            .round();
        let area = image.extent().translate(corner.to_vector());
        let lies_at = |own: Point, shared: Point| {
            (placement.transform_point(own) - self.placement.transform_point(shared))
                .abs()
                .lower_than([SLACK; 2].into())
                .all()
        };
        let gap = area.min.y - self.extent.max.y;
        // Pixels that are drawn twice can be merged only where the second time adds or replaces.
        let may_overlap = blend == Blend::Cover
            && (image.samples == Samples::Mask || image.transparent.is_none());
        let adjoins = match zero_is_clear(image) {
            true => {
                gap <= MAX_GAP && area.min.x <= self.extent.max.x && area.max.x >= self.extent.min.x
            }
            false => gap <= 0.0 && area.x_range() == self.extent.x_range(),
        };
        // A JPEG is never cut or joined, so that its file can stand for it.
        let belongs = (&image.samples, image.transparent) == (&first.samples, first.transparent)
            && image.jpeg().is_none()
            && lies_at(Point::zero(), area.min)
            && lies_at(image.extent().max, area.max)
            && adjoins
            && area.min.y >= self.extent.min.y
            && (gap >= 0.0 || may_overlap);
        belongs.then_some(area)
    }

    fn add(&mut self, image: Image, area: Rect) {
        let follows = area.x_range() == self.extent.x_range() && area.min.y == self.extent.max.y;
        self.extent = enclose(self.extent, area);
        match &mut self.parts[..] {
            // Joining at once spares a second copy of a page in colour.
            [(first, _)] if follows => {
                first.height += image.height;
                first.data.extend(image.data);
            }
            _ => self.parts.push((image, area.min)),
        }
    }
}

impl Builder {
    pub(super) fn add_strip(&mut self, image: Image, placement: &Transform, style: u32) -> Outcome {
        let blend = self.page.styles[style as usize].blend;
        match self.strips.place_of(&image, placement, blend).filter(|_| style == self.strips.style)
        {
            Some(area) => self.strips.add(image, area),
            None => {
                if style == self.strips.style && blend == Blend::Cover {
                    self.underlay_joint(&image, placement);
                }
                self.flush_strips()?;
                let (extent, parts) = (image.extent(), vec![(image, Point::zero())]);
                self.strips =
                    Strips { parts, placement: *placement, extent, style, offset: self.offset };
            }
        }
        Ok(())
    }

    /// Viewers let the paper shine through between two pictures that only touch. So where strips
    /// cannot be joined, their two edge rows are drawn first, stretched under the joint.
    fn underlay_joint(&mut self, next: &Image, next_placement: &Transform) {
        let Strips { parts, placement, extent, style, offset } = &self.strips;
        let [(last, _)] = parts.as_slice() else { return };
        let corners =
            [0.0, extent.max.x].map(|x| (Point::new(x, extent.max.y), Point::new(x, 0.0)));
        let touches = corners.iter().all(|&(bottom, top)| {
            placement.transform_point(bottom).distance_to(next_placement.transform_point(top))
                <= SLACK
        });
        let is_opaque_rgb = |image: &Image| image.samples.is_rgb() && image.transparent.is_none();
        if !touches || last.width != next.width || !is_opaque_rgb(last) || !is_opaque_rgb(next) {
            return;
        }
        let row_height = placement.m21.hypot(placement.m22);
        let reach = (UNDERLAY / row_height).min(last.height.min(next.height).into());
        let data = last
            .rows()
            .next_back()
            .into_iter()
            .chain(next.rows().next())
            .flatten()
            .copied()
            .collect();
        let image =
            Image { width: last.width, height: 2, samples: Samples::Rgb, transparent: None, data };
        let placement =
            placement.pre_translate(Vector::new(0.0, extent.max.y - reach)).pre_scale(1.0, reach);
        self.page.add_item(Shape::Image { image: Arc::new(image), placement }, *style, *offset);
    }

    /// Anything else that is drawn must come after the strips so far.
    #[inline]
    pub fn flush_strips(&mut self) -> Outcome {
        if self.strips.is_empty() { Ok(()) } else { self.join_strips() }
    }

    fn join_strips(&mut self) -> Outcome {
        let Strips { mut parts, placement, extent, style, offset } =
            std::mem::take(&mut self.strips);
        let image = if parts.len() == 1 {
            parts.remove(0).0
        } else {
            let (samples, transparent) = (parts[0].0.samples.clone(), parts[0].0.transparent);
            let (width, height) = (extent.width() as u32, extent.height() as u32);
            let mut whole = Image { width, height, samples, transparent, data: Vec::new() };
            let size = whole.stride() * height as usize;
            self.spend_pixel_bytes(
                size.saturating_sub(parts.iter().map(|(part, _)| part.data.len()).sum()),
            )?;
            whole.data = vec![0; size];
            parts.into_iter().for_each(|(part, corner)| {
                paste(&mut whole, &part, corner - extent.min.to_vector())
            });
            whole
        };
        let placement = placement.pre_translate(extent.min.to_vector());
        self.page.add_item(Shape::Image { image: Arc::new(image), placement }, style, offset);
        Ok(())
    }
}

fn paste(whole: &mut Image, part: &Image, corner: Point) {
    let (stride, first_bit) = (whole.stride(), corner.x as usize * part.samples.bits_per_pixel());
    let replaces = !zero_is_clear(part);
    for (target, row) in
        whole.data.chunks_exact_mut(stride).skip(corner.y as usize).zip(part.rows())
    {
        if replaces {
            target.copy_from_slice(row);
            continue;
        }
        let (target, shift) = (&mut target[first_bit / 8..], first_bit % 8);
        target.iter_mut().zip(row).for_each(|(byte, source)| *byte |= source >> shift);
        if shift > 0 {
            target[1..]
                .iter_mut()
                .zip(row)
                .for_each(|(byte, source)| *byte |= source << (8 - shift));
        }
    }
}
