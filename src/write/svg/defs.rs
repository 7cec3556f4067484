//! What is written once and referred to, and the ids by which it is known.

use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::sync::Arc;

use ::svg::node::element::Group;
use rustc_hash::FxHashMap;

use super::digest::Digest;
use super::image::Picture;
use super::markup::Markup;
use super::phrases::{Member, Words};
use super::{SvgOptions, paint, text};
use crate::display::{
    ClipPath, FillRule, Glyph, Image, Page, Paint, Path, PlacedGlyph, Rect, Rgb, Samples, Shape,
    Style, Text, Transform,
};
use crate::write::{
    EM, Frame, GlyphVariant, ImageDigests, MAX_TEXT_PATH_COST, Setting, has_strokes, path_costs,
    pieces, tile_placement,
};

/// librsvg gives up after 500,000 references. Glyphs past this count are written out as paths,
/// as far as that is affordable.
const MAX_GLYPH_REFERENCES: usize = 450_000;
/// A pair of glyphs takes three references, so a page with more glyphs shares no phrases.
const MAX_GLYPHS_FOR_PHRASES: usize = MAX_GLYPH_REFERENCES / 3 * 2;
/// How many pixels a page may gain by enlarging coarse pictures.
const SPARE_PIXELS: u64 = 64 << 20;

const ID_DIGITS: &[u8; 62] = b"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";

/// An index into the list of definitions.
pub(super) type Id = u32;

pub(super) enum Definition<'a> {
    Window(Rect),
    Outline(&'a ClipPath),
    Pattern {
        image: &'a Image,
        placement: Transform,
        pen: Option<u32>,
    },
    /// An earlier pattern in another place.
    MovedPattern(Id, Transform),
    Picture(Picture<'a>),
    Glyph(&'a Glyph, GlyphVariant),
    Phrase(Vec<Member>),
}

impl Definition<'_> {
    pub fn weight(&self) -> usize {
        match self {
            Self::Window(_) | Self::MovedPattern(..) => 4,
            Self::Outline(outline) => outline.path.points.len(),
            Self::Pattern { image, .. } => 100 + image.data.len() / 8,
            Self::Picture(picture) => 100 + picture.bytes() / 8,
            Self::Glyph(..) => 30,
            Self::Phrase(members) => 3 * members.len(),
        }
    }
}

/// What makes two definitions the same. Numbers are taken as bits, and shared shapes by address.
#[derive(PartialEq, Eq, Hash)]
enum Key {
    Window([u64; 4]),
    Outline(usize),
    Pattern(u128, [u64; 6], Option<u32>),
    Picture(u128, Rgb),
}

#[derive(Default)]
pub(super) struct StyleIds {
    /// The window, and then each outline.
    pub clips: Vec<Id>,
    pub pattern: Option<Id>,
}

#[derive(Default)]
pub(super) struct Defs<'a> {
    pub list: Vec<Definition<'a>>,
    /// One for each of the page's styles.
    pub styles: Vec<StyleIds>,
    /// The key is the item's index. A flat file has none, but writes each picture in its place.
    pub pictures: FxHashMap<usize, Id>,
    pub flat_pictures: FxHashMap<usize, Picture<'a>>,
    pub options: SvgOptions,
    /// One for each of the page's placed glyphs. Those without one are not drawn by a reference
    /// of their own. The first glyph of a phrase has the phrase's.
    pub glyphs: Vec<Option<Id>>,
    /// The start of every id.
    pub prefix: String,
    known: FxHashMap<Key, Id>,
    first_patterns: FxHashMap<(u128, Option<u32>), Id>,
    known_glyphs: FxHashMap<(u32, GlyphVariant), Id>,
    glyph_references: usize,
    path_costs: Option<Vec<usize>>,
    path_cost: usize,
    pixels_added: u64,
    digests: ImageDigests,
}

impl<'a> Defs<'a> {
    pub fn of(page: &'a Page, frame: &Frame, options: &SvgOptions) -> Self {
        let mut defs = Self { glyphs: vec![None; page.placed_glyphs.len()], ..Self::default() };
        defs.options = options.clone();
        defs.styles = page.styles.iter().map(|style| defs.add_style(style, frame)).collect();
        for (index, item) in page.items.iter().enumerate() {
            match &item.shape {
                Shape::Image { image, placement } => {
                    let on_paper = placement.then(&page.to_paper);
                    defs.add_picture(index, image, &on_paper, &page.style(item).paint);
                }
                Shape::Text(text) => defs.add_glyphs(page, text, page.style(item), frame),
                Shape::Stroke { .. } | Shape::Fill { .. } => {}
            }
        }
        if defs.glyph_references <= MAX_GLYPHS_FOR_PHRASES {
            defs.add_phrases(page, frame);
        }
        if !defs.list.is_empty() || options.layers {
            defs.prefix = defs.prefix_for(page, options.title.as_deref());
        }
        defs
    }

    fn add(&mut self, key: Key, definition: Definition<'a>) -> Id {
        *self.known.entry(key).or_insert_with(|| {
            self.list.push(definition);
            self.list.len() as Id - 1
        })
    }

    fn add_style(&mut self, style: &'a Style, frame: &Frame) -> StyleIds {
        let mut ids = StyleIds::default();
        if let Some(clip) = &style.clip {
            ids.clips.extend(frame.window(clip).map(|rect| {
                let edges = [rect.min.x, rect.min.y, rect.max.x, rect.max.y];
                self.add(Key::Window(edges.map(f64::to_bits)), Definition::Window(rect))
            }));
            ids.clips.extend(clip.outlines().map(|outline| {
                self.add(Key::Outline(Arc::as_ptr(outline).addr()), Definition::Outline(outline))
            }));
        }
        if let Paint::Tile { image, placement } = &style.paint {
            let (placement, pen) = (tile_placement(image, placement, frame), style.pen);
            let digest = self.digests.of(image);
            let definition = match self.first_patterns.get(&(digest, pen)) {
                Some(&first) if !self.options.flatten => Definition::MovedPattern(first, placement),
                _ => Definition::Pattern { image, placement, pen },
            };
            let id = self
                .add(Key::Pattern(digest, placement.to_array().map(f64::to_bits), pen), definition);
            self.first_patterns.entry((digest, pen)).or_insert(id);
            ids.pattern = Some(id);
        }
        ids
    }

    fn add_picture(
        &mut self,
        item: usize,
        image: &'a Arc<Image>,
        on_paper: &Transform,
        paint: &Paint,
    ) {
        // White is what lets a tile through a mask.
        let ink = paint.color().filter(|_| image.samples == Samples::Mask).unwrap_or(Rgb::WHITE);
        let key = Key::Picture(self.digests.of(image), ink);
        let mut picture = Picture::new(image, ink);
        if !self.known.contains_key(&key) {
            self.pixels_added += picture.sharpen(on_paper, SPARE_PIXELS - self.pixels_added);
        }
        if self.options.flatten {
            self.flat_pictures.insert(item, picture);
        } else {
            let id = self.add(key, Definition::Picture(picture));
            self.pictures.insert(item, id);
        }
    }

    fn add_glyphs(&mut self, page: &'a Page, whole: &Text, style: &Style, frame: &Frame) {
        if whole.hidden {
            return;
        }
        for text in pieces(whole) {
            // Patterned glyphs serve as a clip, which strokes cannot do.
            if style.paint.color().is_none() && has_strokes(page, &text) {
                continue;
            }
            if self.glyph_references > MAX_GLYPH_REFERENCES && self.affords_paths(page, &text) {
                continue;
            }
            let variant = Setting::of(page, &text, &style.line, frame).variant.without_pen();
            for (at, placed) in text.glyphs.clone().zip(page.placed(&text)) {
                let glyph = page.glyph(placed);
                if glyph.bounds.is_some() {
                    let id =
                        self.known_glyphs.entry((placed.glyph, variant)).or_insert_with(|| {
                            self.list.push(Definition::Glyph(glyph, variant));
                            self.list.len() as Id - 1
                        });
                    self.glyphs[at as usize] = Some(*id);
                    self.glyph_references += 1;
                }
            }
        }
    }

    fn add_phrases(&mut self, page: &Page, frame: &Frame) {
        let mut words = Words::default();
        for item in &page.items {
            // A clip cannot refer to a group, and large glyphs are placed more finely.
            if let Shape::Text(whole) = &item.shape
                && page.style(item).paint.color().is_some()
                && whole.baseline().length() * frame.zoom <= text::LARGE_EM
            {
                pieces(whole).for_each(|text| self.add_words(page, &text, &mut words));
            }
        }
        let mut known: FxHashMap<Vec<Member>, Id> = FxHashMap::default();
        words.for_each_phrase(|first, members| {
            let id = known.get(members).copied().unwrap_or_else(|| {
                self.list.push(Definition::Phrase(members.to_vec()));
                *known.entry(members.to_vec()).or_insert(self.list.len() as Id - 1)
            });
            self.glyphs[first..first + members.len()].fill(None);
            self.glyphs[first] = Some(id);
        });
    }

    fn add_words(&self, page: &Page, text: &Text, words: &mut Words) {
        /// A wider gap, in ems, parts two words.
        const WORD_GAP: f64 = 0.15;
        let mut first = text.glyphs.start as usize;
        let glyphs: Vec<_> = page.placed(text).iter().zip(&self.glyphs[first..]).collect();
        let is_close = |a: &PlacedGlyph, b: &PlacedGlyph| {
            text.ems_between(a.origin, b.origin) < page.glyph(a).advance + WORD_GAP
        };
        for word in glyphs.chunk_by(|a, b| a.1.is_some() && b.1.is_some() && is_close(a.0, b.0)) {
            let offset = |placed: &PlacedGlyph| {
                (text.ems_between(word[0].0.origin, placed.origin) * EM).round() as i32
            };
            if word.len() > 1 {
                words.add(
                    first,
                    word.iter().filter_map(|&(placed, &id)| Some((id?, offset(placed)))),
                );
            }
            first += word.len();
        }
    }

    fn affords_paths(&mut self, page: &Page, text: &Text) -> bool {
        let costs = self.path_costs.get_or_insert_with(|| path_costs(page));
        self.path_cost +=
            page.placed(text).iter().map(|placed| costs[placed.glyph as usize]).sum::<usize>();
        self.path_cost <= MAX_TEXT_PATH_COST
    }

    /// Four letters that follow from what is drawn, so that two pictures in one HTML page do not
    /// share ids.
    fn prefix_for(&mut self, page: &Page, title: Option<&str>) -> String {
        let mut hasher = Digest::default();
        let mut numbers = |values: &[f64]| hasher.write_numbers(values);
        numbers(&page.size.to_array());
        numbers(&page.to_paper.to_array());
        page.paths.points.iter().for_each(|point| numbers(&point.to_array()));
        for placed in &page.placed_glyphs {
            numbers(&[placed.origin.x, placed.origin.y, placed.glyph.into()]);
        }
        for item in &page.items {
            numbers(&[item.style.into()]);
            match &item.shape {
                Shape::Image { placement, .. } => numbers(&placement.to_array()),
                Shape::Text(text) => numbers(&text.matrix.to_array()),
                Shape::Stroke { .. } | Shape::Fill { .. } => {}
            }
        }
        for style in &page.styles {
            (style.paint.color(), style.pen, style.blend).hash(&mut hasher);
            hasher.write_numbers(&[style.line.width]);
        }
        for definition in &self.list {
            match definition {
                Definition::Glyph(glyph, _) => (&glyph.face, glyph.character).hash(&mut hasher),
                Definition::Outline(ClipPath { path, .. }) => {
                    path.points.iter().for_each(|p| hasher.write_numbers(&p.to_array()));
                }
                _ => {}
            }
        }
        let mut keys: Vec<(&Key, &Id)> = self.known.iter().collect();
        keys.sort_by_key(|&(_, id)| id);
        for (key, _) in keys {
            match key {
                Key::Window(corners) => hasher.write_numbers(&corners.map(f64::from_bits)),
                Key::Pattern(pixels, placement, pen) => {
                    (pixels, pen).hash(&mut hasher);
                    hasher.write_numbers(&placement.map(f64::from_bits));
                }
                Key::Picture(..) => key.hash(&mut hasher),
                Key::Outline(_) => {}
            }
        }
        let SvgOptions { layers, flatten, auto_theme, .. } = self.options;
        (title, page.background, [layers, flatten, auto_theme]).hash(&mut hasher);
        let digest = hasher.finish();
        (0..4)
            .map(|place| char::from(ID_DIGITS[(digest / 52u64.pow(place) % 52) as usize]))
            .collect()
    }

    #[inline]
    pub fn push_id(&self, out: &mut Vec<u8>, mut id: Id) {
        out.extend_from_slice(self.prefix.as_bytes());
        loop {
            out.push(ID_DIGITS[id as usize % ID_DIGITS.len()]);
            id /= ID_DIGITS.len() as Id;
            if id == 0 {
                return;
            }
        }
    }

    pub fn name(&self, id: Id) -> String {
        let mut name = Vec::new();
        self.push_id(&mut name, id);
        String::from_utf8(name).unwrap_or_default()
    }

    pub fn url(&self, id: Id) -> String {
        format!("url(#{})", self.name(id))
    }

    pub fn markup(&self, range: Range<usize>, frame: &Frame) -> Markup {
        let mut out = Markup::default();
        for index in range {
            let id = self.name(index as Id);
            match &self.list[index] {
                Definition::Window(rect) => {
                    paint::define_clip(
                        &mut out,
                        &id,
                        &Path::rectangle(*rect),
                        FillRule::NonZero,
                        frame,
                    );
                }
                Definition::Outline(ClipPath { path, rule, .. }) => {
                    paint::define_clip(&mut out, &id, path, *rule, frame)
                }
                Definition::Pattern { image, placement, pen } => {
                    paint::define_pattern(&mut out, &id, image, placement, *pen);
                }
                Definition::MovedPattern(first, placement) => {
                    paint::define_moved_pattern(&mut out, &id, &self.name(*first), placement);
                }
                Definition::Picture(picture) => picture.write(&mut out, Group::new().set("id", id)),
                Definition::Glyph(glyph, variant) => {
                    text::define_glyph(&mut out, &id, glyph, *variant)
                }
                Definition::Phrase(members) => {
                    out.put(&format!("<g id=\"{id}\">"));
                    for &(glyph, x) in members {
                        text::push_use(&mut out, self, glyph, [x.into(), 0.0], 0);
                    }
                    out.put("</g>\n");
                }
            }
        }
        out
    }
}
