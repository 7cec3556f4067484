//! Characters that a label builds from others. They are drawn as sent, and read as what they mean.

use std::sync::Arc;

use super::label_state::LabelState;
use crate::display::{Glyph, GlyphShape, Transform};
use crate::read::font::SymbolSet;

/// Pairs beyond this many are drawn as two glyphs, so that the table stays small.
const MAX_PAIRS: usize = 1024;

/// A glyph made of two others, which it keeps alive because their addresses are its key.
#[derive(Clone, Debug)]
pub(super) struct Overstruck {
    glyph: Arc<Glyph>,
    _parts: [Arc<Glyph>; 2],
}

/// What two characters in one cell stand for: a slashed zero, or an underlined character.
fn meaning(under: char, over: char) -> Option<char> {
    match (under, over) {
        ('0', '/') | ('/', '0') => Some('0'),
        (character, '_') | ('_', character) if character.is_alphanumeric() => Some(character),
        _ => None,
    }
}

/// Whether an `Ø` between these neighbours is part of a number, and not of a word.
pub(super) fn slashed_o_as_zero(neighbours: [Option<char>; 2]) -> bool {
    let mut neighbours = neighbours.into_iter().flatten();
    neighbours.clone().any(|character| character.is_ascii_digit())
        || neighbours.all(|character| " .,:+-/=Ø".contains(character))
}

impl LabelState {
    /// One glyph for two that lie in one cell, if together they are a character.
    pub fn overstrike(&mut self, under: &Arc<Glyph>, over: &Arc<Glyph>) -> Option<Arc<Glyph>> {
        self.combine([under, over], meaning(under.character?, over.character?)?)
    }

    /// The same shape, standing for a zero.
    pub fn as_zero(&mut self, glyph: &Arc<Glyph>) -> Arc<Glyph> {
        self.combine([glyph; 2], '0').unwrap_or_else(|| Arc::clone(glyph))
    }

    /// Whether the font in this slot has set 3, in any of its spacings.
    pub fn is_scandinavian(&self, slot: usize) -> bool {
        matches!(self.fonts[slot].request.symbol_set, SymbolSet::Plotter(3 | 13 | 23))
    }

    /// The same `Ø`, marked so that the finished page decides. Its number may be several labels.
    pub fn as_possible_zero(&mut self, glyph: &Arc<Glyph>) -> Arc<Glyph> {
        let key = [Arc::as_ptr(glyph).addr(), 0];
        if self.overstruck.len() >= MAX_PAIRS && !self.overstruck.contains_key(&key) {
            return Arc::clone(glyph);
        }
        let marked = self.overstruck.entry(key).or_insert_with(|| Overstruck {
            glyph: Arc::new(Glyph {
                parts: Vec::from_iter(glyph.character),
                ..Glyph::clone(glyph)
            }),
            _parts: [glyph; 2].map(Arc::clone),
        });
        Arc::clone(&marked.glyph)
    }

    fn combine(&mut self, parts: [&Arc<Glyph>; 2], character: char) -> Option<Arc<Glyph>> {
        let key = parts.map(|part| Arc::as_ptr(part).addr());
        if let Some(known) = self.overstruck.get(&key) {
            return Some(Arc::clone(&known.glyph));
        }
        let [under, over] = parts;
        let (GlyphShape::Strokes(first), GlyphShape::Strokes(second)) = (&under.shape, &over.shape)
        else {
            return None;
        };
        let sent = |glyph: &Glyph| match glyph.parts.is_empty() {
            true => Vec::from_iter(glyph.character),
            false => glyph.parts.clone(),
        };
        let (mut path, mut characters) = (first.clone(), sent(under));
        if !Arc::ptr_eq(under, over) {
            characters.extend(sent(over));
            path.append(second.view(), &Transform::identity());
        }
        // A glyph that is overstruck again and again must not grow without end.
        if self.overstruck.len() >= MAX_PAIRS || path.points.len() > 256 {
            return None;
        }
        let shape = GlyphShape::Strokes(path);
        let glyph = Glyph::new(under.face.clone(), Some(character), over.advance, shape);
        let glyph = Arc::new(Glyph { parts: characters, ..glyph });
        self.overstruck
            .insert(key, Overstruck { glyph: Arc::clone(&glyph), _parts: parts.map(Arc::clone) });
        Some(glyph)
    }
}
