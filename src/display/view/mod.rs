//! The display list, read-only: all that a back end needs to draw a page faithfully.
//!
//! To draw a [`Page`]:
//!
//! 1. Make a sheet of [`Page::size_mm`]. Paint it with [`Page::background`], or with white if it has
//!    none and an item has a [`Blend`] that lightens or inverts.
//! 2. Apply [`Page::to_paper`]. Everything else is in millimetres in the drawing's own coordinates,
//!    with Y up. Line widths and dashes scale with the drawing, and the paper's edge cuts it off.
//! 3. Draw each of [`Page::items`] in order: its [`Shape`] with its [`Paint`], only inside its
//!    [`Clip`], and mixed with what is beneath it by its [`Blend`].
//!
//! ```
//! use replot::view::{Segment, Shape};
//!
//! let page = replot::Job::new(b"IN;SP1;PU0,0;PD400,200;")?.next().unwrap()?;
//! let Shape::Stroke { path, line, .. } = page.items().next().unwrap().shape() else { panic!() };
//! assert_eq!(line.width, 0.35);
//! let segments: Vec<Segment> = path.segments().collect();
//! assert_eq!(segments, [Segment::Move([0.0, 0.0]), Segment::Line([10.0, 5.0])]);
//! # Ok::<(), replot::Error>(())
//! ```
//!
//! `examples/postscript.rs` in the source is a whole back end.

mod geometry;
mod image;
mod style;
mod text;

use crate::display::{self, Blend, FillRule, Page, Rgb, UNITS_PER_MM};
pub use crate::display::{Cap, Join};
pub use geometry::{Path, Point, Rect, Segment, Transform};
use geometry::{TO_MILLIMETRES, millimetres};
pub use image::Image;
pub use style::{Clip, ClipOutline, Line, Paint};
pub use text::{Glyph, GlyphShape, Text};

/// What an [`Item`] draws.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Shape<'a> {
    /// A path drawn with a pen.
    #[non_exhaustive]
    Stroke {
        /// The middle of the line. A subpath of no length is a dot, which shows as its caps.
        path: Path<'a>,
        /// The pen.
        line: Line,
    },
    /// The inside of a path, whose subpaths all count as closed.
    #[non_exhaustive]
    Fill {
        /// The outline.
        path: Path<'a>,
        /// Which points are inside it.
        rule: FillRule,
    },
    /// A picture. Only a mask takes the item's paint.
    #[non_exhaustive]
    Image {
        /// The pixels.
        image: Image,
        /// Maps the image's pixels to the drawing.
        placement: Transform,
    },
    /// Neighbouring glyphs on one baseline.
    Text(Text<'a>),
}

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

    /// One of the [`items`](Self::items), counted from 0.
    pub fn item(&self, index: usize) -> Option<Item<'_>> {
        self.items.get(index).map(|item| Item { page: self, item })
    }

    /// Maps the drawing to millimetres from the paper's lower left corner, with Y up. It may turn,
    /// mirror and scale, but it keeps angles.
    pub fn to_paper(&self) -> Transform {
        let display::Transform { m11, m12, m21, m22, m31, m32, .. } = self.to_paper;
        Transform([m11, m12, m21, m22, m31 / UNITS_PER_MM, m32 / UNITS_PER_MM])
    }

    /// The paper's colour. Without one it is transparent.
    pub fn background(&self) -> Option<Rgb> {
        self.background
    }

    /// The name that the pen table gave a pen.
    pub fn pen_name(&self, pen: u32) -> Option<&str> {
        self.pen_names.get(&pen).map(String::as_str)
    }

    /// Whether nothing shows on it: it has no items, or only white ones.
    pub fn is_blank(&self) -> bool {
        !self.items.iter().any(|item| self.leaves_ink(item))
    }

    /// The names of the fonts that the input chose for this page, in alphabetical order.
    pub fn fonts(&self) -> Vec<&str> {
        let names: std::collections::BTreeSet<&str> =
            self.glyphs.iter().map(|glyph| &*glyph.face).collect();
        names.into_iter().collect()
    }
}

impl<'a> Item<'a> {
    /// What it draws.
    pub fn shape(&self) -> Shape<'a> {
        let (page, style) = (self.page, self.page.style(self.item));
        match &self.item.shape {
            display::Shape::Stroke { path, dash_phase } => Shape::Stroke {
                path: Path::in_drawing(page.path(path)),
                line: Line::of(&style.line, *dash_phase),
            },
            display::Shape::Fill { path, rule } => {
                Shape::Fill { path: Path::in_drawing(page.path(path)), rule: *rule }
            }
            display::Shape::Image { image, placement } => Shape::Image {
                image: Image(image.clone()),
                placement: Transform::of(placement).then(TO_MILLIMETRES),
            },
            display::Shape::Text(text) => Shape::Text(Text { page, text, line: &style.line }),
        }
    }

    /// What its shape is painted with.
    pub fn paint(&self) -> Paint {
        Paint::of(&self.page.style(self.item).paint)
    }

    /// How its paint meets what is beneath it.
    pub fn blend(&self) -> Blend {
        self.page.style(self.item).blend
    }

    /// The area outside which it does not show.
    pub fn clip(&self) -> Option<Clip<'a>> {
        self.page.style(self.item).clip.as_ref().map(Clip)
    }

    /// Its sort, which is cheaper to ask for than its shape.
    pub fn kind(&self) -> ItemKind {
        match self.item.shape {
            display::Shape::Stroke { .. } => ItemKind::Stroke,
            display::Shape::Fill { .. } => ItemKind::Fill,
            display::Shape::Image { .. } => ItemKind::Image,
            display::Shape::Text(_) => ItemKind::Text,
        }
    }

    /// The offset of the command that began it, in bytes from the start of the input.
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
            display::Shape::Image { image, .. } if image.samples != display::Samples::Mask => None,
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
            display::Shape::Text(text) => Some(self.page.words(text)),
            _ => None,
        }
    }

    /// The path of a stroke or a fill, neither dashed nor clipped. Straight pieces follow each curve
    /// within `tolerance_mm`, and a closed line ends with its first point.
    pub fn polylines_mm(&self, tolerance_mm: f64) -> Vec<Vec<[f64; 2]>> {
        let mut lines = Vec::new();
        if let display::Shape::Stroke { path, .. } | display::Shape::Fill { path, .. } =
            &self.item.shape
        {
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

impl std::fmt::Debug for Item<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Item")
            .field("kind", &self.kind())
            .field("offset", &self.offset())
            .finish_non_exhaustive()
    }
}
