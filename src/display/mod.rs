//! The display list: all that the interpreters make, and all that the writers read.

mod bounds;
mod dash;
mod extract;
mod geometry;
mod image;
mod jpeg;
pub(crate) mod layout;
mod outline;
mod page;
mod path;
mod pixel_runs;
mod style;
mod text;
pub mod view;
mod words;

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

pub(crate) use dash::for_each_dash;
pub(crate) use geometry::*;
pub(crate) use image::{Image, Samples, first_other, last_other, packed_sample};
pub(crate) use jpeg::{Jpeg, JpegError, JpegFile};
pub(crate) use outline::stroke_outline;
pub use path::FillRule;
pub(crate) use path::{CURVE_COST, Path, PathRef, PathSpan, Segment, Verb};
pub(crate) use pixel_runs::{for_each_rectangle, for_each_run};
pub use style::{Blend, Cap, Join, Rgb};
pub(crate) use style::{Clip, ClipPath, Line, Paint, Style};
pub(crate) use text::{Download, Glyph, GlyphShape, PlacedGlyph, Text};
pub(crate) use words::{MIN_STEP, WORD_GAP};

/// One sheet, and what is drawn on it in painting order.
#[derive(Clone, Debug, Default)]
pub struct Page {
    /// What the input said about its paper.
    pub(crate) sheet: Sheet,
    /// The paper to write, whose lower left corner is the origin.
    pub(crate) size: Size,
    /// Maps the drawing's own coordinates, which all items use, to that paper. It keeps angles.
    pub(crate) to_paper: Transform,
    /// The anticlockwise quarter turns that layout added, so that the labels read upright.
    pub(crate) upright_turns: i32,
    pub(crate) background: Option<Rgb>,
    pub(crate) pen_names: BTreeMap<u32, String>,

    pub(crate) items: Vec<Item>,
    /// Runs of items that a macro drew, in order and apart. Other pages may well repeat them.
    pub(crate) forms: Vec<Range<usize>>,
    /// Equal styles mostly share an index, but need not.
    pub(crate) styles: Vec<Style>,
    pub(crate) paths: Path,
    pub(crate) glyphs: Vec<Arc<Glyph>>,
    pub(crate) placed_glyphs: Vec<PlacedGlyph>,
    /// For each placed glyph whose spacing was measured, whether it begins a word. The list may end early.
    pub(crate) word_starts: Vec<Option<bool>>,
    /// Where another command took over in the middle of a path: a point's index and a byte offset.
    pub(crate) path_offsets: Vec<(u32, usize)>,
    glyph_indices: rustc_hash::FxHashMap<usize, u32>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Sheet {
    /// A plot is as large as its ink, whatever `PS` declared. It reads upright after `turns`
    /// anticlockwise quarter turns.
    Plot { declared: Option<Rect>, turns: i32 },
    /// A PCL page keeps its paper, which lies upright with its lower left corner at the origin.
    Paper(Size),
}

impl Default for Sheet {
    fn default() -> Self {
        Self::Plot { declared: None, turns: 0 }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Item {
    pub shape: Shape,
    /// An index into the page's styles.
    pub style: u32,
    /// Of the command that drew it, in bytes from the start of the input.
    pub offset: usize,
}

#[derive(Clone, Debug)]
pub(crate) enum Shape {
    /// `dash_phase` is how far into the dash pattern each subpath starts.
    Stroke {
        path: PathSpan,
        dash_phase: f64,
    },
    Fill {
        path: PathSpan,
        rule: FillRule,
    },
    /// `placement` maps pixels to the drawing. Only a mask uses the style's paint.
    Image {
        image: Arc<Image>,
        placement: Transform,
    },
    Text(Text),
}
