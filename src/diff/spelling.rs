//! Spells a page's glyphs as a stored dump has them, where that has letters and no shapes.
//!
//! Which letter a glyph is may be inferred, and releases infer differently. Mostly a dump has the
//! glyph's shape too, which then decides. Releases have left it out in two cases: for a glyph that a
//! label builds from others, and for a downloaded font with the name of a resident one.

use std::sync::Arc;

use rstar::RTree;
use rstar::primitives::GeomWithData;
use rustc_hash::FxHashMap;

use crate::display::{Glyph, Point};
use crate::write::dump::{Body, Entry, Label, Record};

/// No more letters than these are taken to lie in one place.
const MAX_IN_A_PLACE: usize = 8;

/// Returns the name of a font in which the dump could not tell one glyph from another.
pub(super) fn respell(page: &mut Record, dump: &Record, reach: f64) -> Option<Arc<str>> {
    let has = |wanted: fn(&Label, &Glyph) -> bool| {
        labels(page).any(|label| label.source.iter().any(|(glyph, _)| wanted(label, glyph)))
    };
    let (has_built, has_namesake) = (has(|_, glyph| !glyph.parts.is_empty()), has(is_namesake));
    if !has_built && !has_namesake {
        return None;
    }
    let stored = StoredLetters::of(dump, reach);
    if has_built {
        take_apart(page, &stored);
    }
    has_namesake.then(|| respell_namesakes(page, &stored)).flatten()
}

fn is_namesake(label: &Label, glyph: &Glyph) -> bool {
    glyph.download.is_some() && label.has_resident_name()
}

fn labels(record: &Record) -> impl Iterator<Item = &Label> {
    record.entries.iter().filter_map(|entry| match &entry.body {
        Body::Label(label) => Some(&**label),
        _ => None,
    })
}

/// The letters of a dump, by their places.
struct StoredLetters<'a> {
    tree: RTree<GeomWithData<[f64; 2], (char, &'a Label)>>,
    reach: f64,
}

impl<'a> StoredLetters<'a> {
    fn of(dump: &'a Record, reach: f64) -> Self {
        let leaves = labels(dump).filter(|label| label.source.is_empty()).flat_map(|label| {
            label
                .letters()
                .map(move |(letter, at)| GeomWithData::new(at.to_array(), (letter, label)))
        });
        Self { tree: RTree::bulk_load(leaves.collect()), reach }
    }

    /// Those of the label's font that lie at a place, the nearest first.
    fn at(&self, place: Point, label: &Label) -> impl Iterator<Item = (char, &'a Label)> {
        let nearest = self.tree.nearest_neighbor_iter_with_distance_2(place.to_array());
        nearest
            .take(MAX_IN_A_PLACE)
            .take_while(|(_, square)| square.sqrt() <= self.reach)
            .map(|(leaf, _)| leaf.data)
            .filter(|(_, stored)| stored.face == label.face)
    }
}

/// Where the dump has the parts of a glyph, such as a zero and its slash, the page gets them too.
fn take_apart(page: &mut Record, stored: &StoredLetters<'_>) {
    for mut entry in std::mem::take(&mut page.entries) {
        let mut more = Vec::new();
        if let Body::Label(label) = &mut entry.body {
            let mut spelt = Vec::new();
            for ((letter, place), source) in label.letters().zip(&label.source) {
                let is_stored = |part: &char| stored.at(place, label).any(|found| found.0 == *part);
                let parts = Some(&source.0.parts[..]).filter(|parts| parts.iter().all(is_stored));
                let (&first, others) = parts.and_then(<[_]>::split_first).unwrap_or((&letter, &[]));
                spelt.push(first);
                more.extend(others.iter().map(|&part| label.lone_letter(part, place, source)));
            }
            if !more.is_empty() {
                // The shape of a whole is not that of its parts.
                label.shapes.clear();
            }
            label.respell(spelt);
        }
        let Entry { look, offset, dump_line, .. } = entry;
        let as_entry =
            |label| Entry { body: Body::Label(Box::new(label)), look, offset, dump_line };
        page.entries.push(entry);
        page.entries.extend(more.into_iter().map(as_entry));
    }
}

/// What a dump calls the glyphs of one downloaded font.
#[derive(Default)]
struct Usage {
    /// How many more of its letters are their glyphs' codes in ASCII than are not.
    lead_of_codes: i64,
    /// By shape, the letter that it has most often, and by how much.
    letters: FxHashMap<u32, (char, u32)>,
}

fn code_in_ascii(glyph: &Glyph) -> Option<char> {
    u8::try_from(glyph.download?.code).ok().filter(u8::is_ascii_graphic).map(char::from)
}

fn respell_namesakes(page: &mut Record, stored: &StoredLetters<'_>) -> Option<Arc<str>> {
    let mut fonts: FxHashMap<Arc<str>, Usage> = FxHashMap::default();
    for label in labels(page).filter(|label| label.has_resident_name()) {
        for (((_, place), (glyph, _)), &shape) in
            label.letters().zip(&label.source).zip(&label.shapes)
        {
            let found = stored.at(place, label).find(|(_, stored)| stored.shapes.is_empty());
            let Some((letter, _)) = found else { continue };
            let usage = fonts.entry(label.face.clone()).or_default();
            usage.lead_of_codes += if code_in_ascii(glyph) == Some(letter) { 1 } else { -1 };
            // This is Boyer and Moore's vote for a majority.
            let (leader, lead) = usage.letters.entry(shape).or_insert((letter, 0));
            if *lead == 0 {
                *leader = letter;
            }
            *lead = if *leader == letter { *lead + 1 } else { *lead - 1 };
        }
    }
    let mut unchecked = None;
    for entry in &mut page.entries {
        let Body::Label(label) = &mut entry.body else { continue };
        let Some(usage) = fonts.get(&label.face).filter(|_| !label.shapes.is_empty()) else {
            continue;
        };
        let mut spelt = Vec::new();
        for (((own, _), (glyph, _)), shape) in label.letters().zip(&label.source).zip(&label.shapes)
        {
            let is_named = glyph.download.is_none_or(|download| !download.is_recognized)
                && glyph.character.is_some();
            spelt.push(match (code_in_ascii(glyph), usage.letters.get(shape)) {
                (Some(code), _) if usage.lead_of_codes > 0 => code,
                (_, Some(&(letter, _))) if !is_named => {
                    unchecked = Some(label.face.clone());
                    letter
                }
                _ => own,
            });
        }
        label.respell(spelt);
    }
    unchecked
}
