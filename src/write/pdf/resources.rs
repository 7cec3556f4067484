//! The objects that pages share, and the names by which content streams know them.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use pdf_writer::{Name, Ref, TextStr, writers};
use rustc_hash::FxHashMap;

use super::font::{Code, Fonts};
use super::hatch::Hatch;
use super::image::Images;
use super::objects::Objects;
use super::outlines::{Outlines, needs_paths};
use super::paint::{self, Patterns};
use super::spacing::Spacing;
use crate::display::{Blend, Page, Paint, Shape, Transform};
use crate::write::{Frame, GlyphVariant, ImageDigests, Setting, pieces, printable};

/// The subdictionaries of a resource dictionary.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    ExtGState,
    Font,
    Pattern,
    Properties,
    XObject,
}

impl Kind {
    fn key(self) -> Name<'static> {
        Name(match self {
            Self::ExtGState => b"ExtGState",
            Self::Font => b"Font",
            Self::Pattern => b"Pattern",
            Self::Properties => b"Properties",
            Self::XObject => b"XObject",
        })
    }
}

/// What one content stream uses. A resource is named after its object number.
#[derive(Default)]
pub(super) struct Used(BTreeSet<(Kind, Ref)>);

impl Used {
    pub fn add(&mut self, kind: Kind, id: Ref) -> Ref {
        self.0.insert((kind, id));
        id
    }

    pub fn write(&self, mut resources: writers::Resources<'_>) {
        let all: Vec<(Kind, Ref)> = self.0.iter().copied().collect();
        for same_kind in all.chunk_by(|a, b| a.0 == b.0) {
            let mut names = resources.insert(same_kind[0].0.key()).dict();
            for &(_, id) in same_kind {
                names.pair(Name(format!("R{}", id.get()).as_bytes()), id);
            }
        }
    }
}

pub(super) fn push_name(out: &mut Vec<u8>, id: Ref) {
    out.extend_from_slice(b"/R");
    out.extend_from_slice(itoa::Buffer::new().format(id.get()).as_bytes());
}

/// The resources of one style.
#[derive(Clone, Default)]
pub(super) struct StyleResources {
    /// What the pattern is, if fills are better drawn without it.
    pub hatch: Option<Hatch>,
    pub pattern: Option<Ref>,
    pub blend: Option<Ref>,
    pub layer: Option<Ref>,
}

/// A page with its resources looked up, so that any thread can encode any part of it.
pub(super) struct BoundPage {
    pub page: Page,
    pub frame: Frame,
    /// Maps the frame to the page's default user space.
    pub to_user_space: Transform,
    /// One for each of the page's styles.
    pub styles: Vec<StyleResources>,
    /// By the item's index.
    pub images: FxHashMap<usize, Ref>,
    /// One for each of the page's placed glyphs.
    pub codes: Vec<Code>,
    /// For each of the page's glyphs. It spares most look-ups.
    last_codes: Vec<Option<(Option<GlyphVariant>, Code)>>,
    digests: ImageDigests,
}

impl BoundPage {
    pub fn new(page: Page, frame: Frame, to_user_space: Transform) -> Self {
        Self {
            styles: vec![StyleResources::default(); page.styles.len()],
            images: FxHashMap::default(),
            codes: vec![Code::UNBOUND; page.placed_glyphs.len()],
            last_codes: vec![None; page.glyphs.len()],
            digests: ImageDigests::default(),
            page,
            frame,
            to_user_space,
        }
    }
}

/// All that is written once for the whole file.
#[derive(Default)]
pub(super) struct Library {
    fonts: Fonts,
    pub outlines: Outlines,
    pub spacing: Spacing,
    images: Images,
    patterns: Patterns,
    /// By the digest of their tile.
    hatches: FxHashMap<u128, Option<Hatch>>,
    blends: FxHashMap<Blend, Ref>,
    /// By pen and name, if layers are wanted.
    layers: Option<BTreeMap<(u32, String), Ref>>,
    /// By the digest of their content.
    pub forms: FxHashMap<u128, Ref>,
}

impl Library {
    pub fn new(layers: bool) -> Self {
        Self { layers: layers.then(BTreeMap::new), ..Self::default() }
    }

    /// Finds or makes the resources of some items, and notes them in `bound` and `used`.
    pub fn bind(
        &mut self,
        bound: &mut BoundPage,
        items: Range<usize>,
        used: &mut Used,
        objects: &mut Objects,
    ) {
        let mut last_style = None;
        for index in items {
            let style = bound.page.items[index].style as usize;
            if last_style.replace(style) != Some(style) {
                bound.styles[style] = self.bind_style(bound, style, used, objects);
            }
            let (page, style) = (&bound.page, &bound.page.styles[style]);
            match &page.items[index].shape {
                Shape::Image { image, .. } => {
                    let id = self.images.find(image, bound.digests.of(image), objects);
                    bound.images.insert(index, used.add(Kind::XObject, id));
                }
                Shape::Text(text) => {
                    for text in pieces(text) {
                        let drawn = !text.hidden
                            && (style.paint.color().is_some() || !needs_paths(page, &text));
                        let variant = drawn
                            .then(|| Setting::of(page, &text, &style.line, &bound.frame).variant);
                        let mut last_font = None;
                        for (at, placed) in text.glyphs.clone().zip(page.placed(&text)) {
                            let code = match &mut bound.last_codes[placed.glyph as usize] {
                                Some((last_variant, code)) if *last_variant == variant => *code,
                                last => {
                                    last.insert((
                                        variant,
                                        self.fonts.code(page.glyph(placed), variant, objects),
                                    ))
                                    .1
                                }
                            };
                            if last_font.replace(code.font) != Some(code.font) {
                                used.add(Kind::Font, code.font);
                            }
                            bound.codes[at as usize] = code;
                        }
                    }
                }
                Shape::Stroke { .. } | Shape::Fill { .. } => {}
            }
        }
    }

    fn bind_style(
        &mut self,
        bound: &mut BoundPage,
        index: usize,
        used: &mut Used,
        objects: &mut Objects,
    ) -> StyleResources {
        let style = &bound.page.styles[index];
        let mut resources = StyleResources::default();
        if let Paint::Tile { image, placement } = &style.paint {
            let matrix =
                paint::pattern_matrix(image, placement, &bound.frame, &bound.to_user_space);
            let digest = bound.digests.of(image);
            let id = self.patterns.find(image, digest, matrix, &mut self.images, objects);
            resources.pattern = Some(used.add(Kind::Pattern, id));
            // Where stripes cross, an inverting hatch would invert twice.
            if style.blend != Blend::Invert {
                resources.hatch =
                    self.hatches.entry(digest).or_insert_with(|| Hatch::of(image)).clone();
            }
        }
        if style.blend != Blend::Cover {
            let known = self.blends.entry(style.blend);
            let id = *known.or_insert_with(|| paint::write_blend(style.blend, objects));
            resources.blend = Some(used.add(Kind::ExtGState, id));
        }
        if let (Some(layers), Some(pen)) = (&mut self.layers, style.pen) {
            let name = bound.page.pen_names.get(&pen);
            let name = name.map_or_else(|| format!("Pen {pen}"), |name| printable(name));
            let id = *layers.entry((pen, name)).or_insert_with_key(|(_, name)| {
                objects.add(|chunk, id| {
                    let mut group = chunk.indirect(id).dict();
                    group.pair(Name(b"Type"), Name(b"OCG")).pair(Name(b"Name"), TextStr(name));
                })
            });
            resources.layer = Some(used.add(Kind::Properties, id));
        }
        resources
    }

    /// Lets go of an input's glyphs. Those of the next are still matched with them by content.
    pub fn forget_addresses(&mut self) {
        self.fonts.forget_addresses();
        self.outlines = Outlines::default();
        self.spacing = Spacing::default();
    }

    /// Writes the fonts, and returns the layers in the order of their pens.
    pub fn finish(&mut self, objects: &mut Objects) -> Vec<Ref> {
        self.fonts.write(objects);
        self.layers.iter().flat_map(BTreeMap::values).copied().collect()
    }
}
