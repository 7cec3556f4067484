//! The frames of a long plot, which `FR` lays side by side on one sheet.

use std::ops::Range;

use crate::WarningKind;
use crate::display::{Item, Page, Rect, Shape, Transform, UNITS_PER_MM, enclose};
use crate::read::builder::Builder;

/// Drivers let a line run a little past its frame, so that the joint has no gap.
const JOINT: f64 = 2.0 * UNITS_PER_MM;

#[derive(Clone, Debug, Default)]
pub(super) struct Frames {
    /// How far `FR` has moved the paper.
    pub advance: f64,
    /// The index of the current frame's first item.
    first_item: usize,
    /// How far along the paper the ink of the earlier frames reaches, and the offset of the last `FR`.
    earlier: Option<(f64, usize)>,
}

impl Frames {
    /// Moves on by a frame's length. One that is not known is at least as long as the frame's ink.
    pub fn advance(
        &mut self,
        length: f64,
        is_known: bool,
        to_paper: &Transform,
        builder: &mut Builder,
    ) {
        let ink = self.ink(to_paper, &builder.page);
        self.warn_of_overlap(ink.clone(), builder);
        let length = match ink
            .clone()
            .filter(|ink| !is_known && ink.end - ink.start > length + JOINT)
        {
            Some(ink) => {
                let message = "the plot does not say how long a frame is; taken to be as long as its ink, unless `sheet` is given";
                builder.warn(WarningKind::Ambiguous, "FR", message);
                ink.end - ink.start.min(self.advance)
            }
            None => length,
        };
        let reach = ink.map(|ink| ink.end).into_iter().chain(self.earlier.map(|earlier| earlier.0));
        self.earlier = reach.reduce(f64::max).map(|reach| (reach, builder.offset));
        (self.advance, self.first_item) = (self.advance + length, builder.page.items.len());
    }

    /// Checks the last frame of a sheet.
    pub fn finish(&self, to_paper: &Transform, builder: &mut Builder) {
        if self.earlier.is_some() {
            self.warn_of_overlap(self.ink(to_paper, &builder.page), builder);
        }
    }

    /// From where to where along the paper the current frame has ink.
    fn ink(&self, to_paper: &Transform, page: &Page) -> Option<Range<f64>> {
        let items = page.items.iter().skip(self.first_item);
        let bounds = items.filter_map(|item| bounds_without_pen(page, item)).reduce(enclose)?;
        Some(to_paper.outer_transformed_box(&bounds).x_range())
    }

    fn warn_of_overlap(&self, ink: Option<Range<f64>>, builder: &mut Builder) {
        if let (Some(ink), Some((reach, offset))) = (ink, self.earlier)
            && ink.start < reach - JOINT
        {
            let message = "a frame has ink beyond its length, so the frames overlap; `sheet` sets that length for a plot with no PS";
            builder.warnings.add(WarningKind::Ambiguous, offset, "FR", message);
        }
    }
}

/// A line that ends at its frame's edge goes on in the next, so the pen's width must not part them.
fn bounds_without_pen(page: &Page, item: &Item) -> Option<Rect> {
    let bounds = page.item_bounds(item)?;
    match &item.shape {
        Shape::Stroke { path, .. } => {
            Some(page.path(path).bounds()?.intersection_unchecked(&bounds))
        }
        _ => Some(bounds),
    }
}
