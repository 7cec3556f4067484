//! A read-only view of what is on a page.

use crate::display::{self, Page, Point, Rgb, Shape, UNITS_PER_MM};

/// The sort of an [`Item`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ItemKind {
    /// Lines drawn with a pen. Hatching is these too.
    Stroke,
    /// A filled area.
    Fill,
    /// A raster picture.
    Image,
    /// Neighbouring letters on one baseline.
    Text,
}

/// One thing that a page draws.
///
/// Places are in millimetres in the drawing's own coordinates, with Y up, as in a dump: no layout
/// changes them.
#[derive(Clone, Copy)]
pub struct Item<'a> {
    page: &'a Page,
    item: &'a display::Item,
}

impl Page {
    /// What the page draws, in painting order.
    pub fn items(&self) -> impl ExactSizeIterator<Item = Item<'_>> {
        self.items.iter().map(|item| Item { page: self, item })
    }

    /// The names of the fonts that the input chose for this page, in alphabetical order.
    pub fn fonts(&self) -> Vec<&str> {
        let names: std::collections::BTreeSet<&str> =
            self.glyphs.iter().map(|glyph| &*glyph.face).collect();
        names.into_iter().collect()
    }
}

impl Item<'_> {
    /// Its sort.
    pub fn kind(&self) -> ItemKind {
        match self.item.shape {
            Shape::Stroke { .. } => ItemKind::Stroke,
            Shape::Fill { .. } => ItemKind::Fill,
            Shape::Image { .. } => ItemKind::Image,
            Shape::Text(_) => ItemKind::Text,
        }
    }

    /// Of the command that began it, in bytes from the start of the input.
    pub fn offset(&self) -> usize {
        self.item.offset
    }

    /// The HP-GL pen. What PCL draws has none.
    pub fn pen(&self) -> Option<u32> {
        self.page.style(self.item).pen
    }

    /// Its colour, unless it is patterned or an image with colours of its own.
    pub fn color(&self) -> Option<Rgb> {
        match &self.item.shape {
            Shape::Image { image, .. } if image.samples != display::Samples::Mask => None,
            _ => self.page.style(self.item).paint.color(),
        }
    }

    /// The width of a stroke.
    pub fn width_mm(&self) -> Option<f64> {
        (self.kind() == ItemKind::Stroke)
            .then(|| self.page.style(self.item).line.width / UNITS_PER_MM)
    }

    /// The lower left and the upper right corner of its ink, unless its clip hides it all.
    pub fn bounds_mm(&self) -> Option<[[f64; 2]; 2]> {
        self.page.item_bounds(self.item).map(|bounds| [bounds.min, bounds.max].map(millimetres))
    }

    /// What a text says.
    pub fn text(&self) -> Option<String> {
        match &self.item.shape {
            Shape::Text(text) => Some(self.page.words(text)),
            _ => None,
        }
    }

    /// The path of a stroke or a fill, neither dashed nor clipped. Straight pieces follow each curve
    /// within `tolerance_mm`, and a closed line ends with its first point.
    pub fn polylines_mm(&self, tolerance_mm: f64) -> Vec<Vec<[f64; 2]>> {
        let mut lines = Vec::new();
        if let Shape::Stroke { path, .. } | Shape::Fill { path, .. } = &self.item.shape {
            self.page.path(path).for_each_polyline(
                tolerance_mm.max(1e-6) * UNITS_PER_MM,
                |points, closed| {
                    let again =
                        points.first().filter(|&first| closed && points.last() != Some(first));
                    lines.push(points.iter().chain(again).copied().map(millimetres).collect());
                },
            );
        }
        lines
    }
}

fn millimetres(point: Point) -> [f64; 2] {
    (point / UNITS_PER_MM).to_array()
}

impl std::fmt::Debug for Item<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Item")
            .field("kind", &self.kind())
            .field("offset", &self.offset())
            .finish_non_exhaustive()
    }
}
