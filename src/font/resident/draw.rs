//! Fits the bundled outlines to the printer's metrics.

use std::sync::Arc;

use unicode_width::UnicodeWidthChar;

use super::ResidentFace;
use crate::display::{Glyph, GlyphShape, Path, Point, Rect, Transform};
use crate::font::truetype::{BundledFont, Family, Outline};

/// Beyond this a glyph is centred in its advance, and no longer stretched.
const MAX_STRETCH: f64 = 1.3;
/// The part of the line that box drawing reaches below the baseline.
const BOX_DEPTH: f64 = 0.25;
/// Neighbouring boxes overlap by this many ems, so that no seam shows between them.
const BOX_OVERLAP: f64 = 0.004;

impl ResidentFace {
    pub fn draw(&self, name: &Arc<str>, character: char) -> Option<Glyph> {
        let listed = self.advance(character).or_else(|| match character {
            '\u{a0}' => self.advance(' '),
            '\u{ad}' => self.advance('-'),
            _ => self.shared_advance(character),
        });
        let Outline { path, advance } = if is_box_drawing(character) {
            // Line Printer is made for 8 lines to the inch, the others for a line of one em.
            let line = self.attributes.bitmap_size.map_or(1.0, |size| 9.0 / size.height);
            box_drawing(character, listed.unwrap_or(0.6), line)?
        } else {
            self.fit(character, listed).or_else(|| self.placeholder(character, listed))?
        };
        Some(Glyph::new(name.clone(), Some(character), advance, GlyphShape::Outline(path)))
    }

    /// Whether the character is drawn as a frame, or a picture as a similar one.
    pub fn lacks(&self, character: char) -> bool {
        match self.family {
            Family::Pictures => self.outlines().outline(character).is_none(),
            _ => !is_box_drawing(character) && find(self.outlines(), character).is_none(),
        }
    }

    fn fit(&self, character: char, listed: Option<f64>) -> Option<Outline> {
        let font = self.outlines();
        let outline = find(font, character)?;
        let height = self.cap_height.map_or(1.0, |height| height / font.cap_height());
        // The face's usual stretch serves for letters of unknown width.
        let usual = || Some(self.advance('n')? / font.outline('n')?.advance);
        if outline.advance == 0.0 {
            let stretch = usual().unwrap_or(1.0);
            let path = transformed(&outline.path, Transform::scale(stretch, height));
            return Some(Outline { path, advance: 0.0 });
        }
        let advance = listed.unwrap_or_else(|| outline.advance * usual().unwrap_or(1.0));
        let ratio = advance / outline.advance;
        let (width, height, middle) = match outline.path.view().bounds() {
            // A picture keeps its proportions, and shrinks only where its ink would not fit.
            Some(ink) if self.family == Family::Pictures => {
                let scale = ratio.clamp(1.0, 1.15).min(0.95 * advance / ink.width());
                (scale, scale, ink.center().x)
            }
            _ if character == '_' => (ratio, height, outline.advance / 2.0),
            _ => (ratio.min(MAX_STRETCH), height, outline.advance / 2.0),
        };
        let margin = advance / 2.0 - width * middle;
        let path = transformed(&outline.path, Transform::new(width, 0.0, 0.0, height, margin, 0.0));
        Some(Outline { path, advance })
    }

    /// An empty frame shows where the printer has a character that no font at hand has. It keeps
    /// the character searchable.
    fn placeholder(&self, character: char, listed: Option<f64>) -> Option<Outline> {
        let columns = character.width().filter(|_| !is_private(character))? as f64;
        let advance = match self.fixed_advance {
            Some(column) => column * columns,
            None => listed.unwrap_or(0.5 * columns),
        };
        if columns == 0.0 {
            return Some(Outline { path: Path::default(), advance: 0.0 });
        }
        let frame = Rect::new(Point::new(0.1 * advance, 0.0), Point::new(0.9 * advance, 0.7));
        let mut path = Path::rectangle(frame);
        let mut hole = Path::rectangle(frame.inflate(-0.03, -0.03)).points;
        hole.reverse();
        path.polygon(&hole);
        Some(Outline { path, advance })
    }
}

/// An outline for the stick font: its ink centred on a body `width` wide, in a cell of `advance`.
pub(in crate::font) fn fitted_to_cell(
    character: char,
    cap_height: f64,
    width: f64,
    advance: f64,
) -> Option<Path> {
    if is_box_drawing(character) {
        let outline = box_drawing(character, advance, 2.0 * cap_height)?;
        return Some(transformed(
            &outline.path,
            Transform::translation((width - advance) / 2.0, 0.0),
        ));
    }
    let font = BundledFont::regular(Family::Sans);
    let path = find(font, character)?.path;
    let Some(ink) = path.view().bounds() else { return Some(path) };
    let height = cap_height / font.cap_height();
    let stretch = height.min((width + advance) / 2.0 / ink.width());
    let shift = width / 2.0 - stretch * ink.center().x;
    Some(transformed(&path, Transform::new(stretch, 0.0, 0.0, height, shift, 0.0)))
}

fn is_private(character: char) -> bool {
    matches!(character, '\u{e000}'..='\u{f8ff}')
}

fn find(font: BundledFont, character: char) -> Option<Outline> {
    if character.is_control() || is_private(character) {
        return None;
    }
    let character = look_alike(character);
    font.outline(character).or_else(|| BundledFont::regular(Family::Pictures).outline(character))
}

/// For characters of the symbol sets that no bundled font draws.
fn look_alike(character: char) -> char {
    match character {
        '\u{ad}' => '-',
        '⏐' => '⎪',
        '⎯' => '―',
        '⎷' => '√',
        '⬧' | '⬥' => '♦',
        '⬝' => '▪',
        '⮘' => '◄',
        '⮙' => '▲',
        '⮛' => '▼',
        '⓪' => '○',
        '⓿' => '●',
        '🕐'..='🕛' => '◷',
        '🙐'..='🙣' => '❧',
        '🙰' => '&',
        '🕆' | '🕈' => '✝',
        _ => character,
    }
}

fn is_box_drawing(character: char) -> bool {
    matches!(character, '\u{2500}'..='\u{259f}' | '⌠' | '⌡')
}

/// Maps the full block of the source font to the cell, so that lines meet their neighbours.
fn box_drawing(character: char, advance: f64, line: f64) -> Option<Outline> {
    let (outline, block) = [Family::Mono, Family::Pictures].into_iter().find_map(|family| {
        let font = BundledFont::regular(family);
        Some((font.outline(character)?, font.outline(block_for(family, character))?))
    })?;
    let from = block.path.view().bounds()?;
    let height = (line + 2.0 * BOX_OVERLAP) / from.height();
    let width = (advance + 2.0 * BOX_OVERLAP) / outline.advance;
    let bottom = -BOX_DEPTH * line - BOX_OVERLAP - from.min.y * height;
    let place = Transform::new(width, 0.0, 0.0, height, -BOX_OVERLAP, bottom);
    Some(Outline { path: transformed(&outline.path, place), advance })
}

/// DejaVu's lines are taller than its blocks.
fn block_for(family: Family, character: char) -> char {
    if family == Family::Pictures && character < '▀' { '│' } else { '█' }
}

fn transformed(path: &Path, transform: Transform) -> Path {
    let mut result = Path::default();
    result.append(path.view(), &transform);
    result
}
