//! Fits the bundled outlines to the printer's metrics.

use std::sync::Arc;

use unicode_width::UnicodeWidthChar;

use super::ResidentFace;
use super::pieces::{is_piece, piece};
use crate::display::{Glyph, GlyphShape, Path, Point, Rect, Transform};
use crate::read::font::UserFonts;
use crate::read::font::bundled::Family;
use crate::read::font::request::is_italic;
use crate::read::font::symbol_set::in_symbol_page;
use crate::read::font::truetype::{Outline, OutlineFont};

/// How far a letter's stretch may differ from its face's before the eye sees it. The rest of the
/// printer's advance becomes space round the letter.
const LETTER_STRETCH: f64 = 0.06;
/// The letters of a script must join, and figures are all stretched alike, so these may go further.
const FREE_STRETCH: f64 = 0.25;
/// How far a letter may be wider than its advance before it is squeezed all the same.
const MAX_OVERHANG: f64 = 1.12;
/// The tangent of the angle by which an upright font is slanted to make an italic.
const SLANT: f64 = 0.2;

/// Where a glyph's outline comes from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::read::font) enum Origin {
    BuiltIn,
    /// It is a frame, or a picture that is only similar.
    StandIn,
    /// An index into the user's fonts.
    User(usize),
}

impl ResidentFace {
    pub fn draw(
        &self,
        name: &Arc<str>,
        character: char,
        user: &UserFonts,
    ) -> Option<(Glyph, Origin)> {
        let listed = self.advance(character).or_else(|| match character {
            '\u{a0}' => self.advance(' '),
            '\u{ad}' => self.advance('-'),
            _ => self.shared_advance(character),
        });
        let built_in = |outline| (outline, Origin::BuiltIn);
        let (Outline { path, advance }, origin) = if is_piece(character) {
            // Line Printer is made for 8 lines to the inch, the others for a line of one em.
            let line = self.attributes.bitmap_size.map_or(1.0, |size| 9.0 / size.height);
            built_in(piece(character, listed.unwrap_or(0.6), line)?)
        } else if let Some(namesake) = self.fit_namesake(character, listed, user) {
            namesake
        } else {
            // A picture that the user has is better than a similar one.
            let lacks_picture = self.family == Family::Pictures
                && self.family.regular().outline(character).is_none();
            let fitted = || self.fit(character, listed);
            let stand_in = || fitted().or_else(|| self.placeholder(character, listed));
            let own = if lacks_picture { None } else { fitted() };
            own.map(built_in)
                .or_else(|| self.fit_lent(character, listed, user))
                .or_else(|| Some((stand_in()?, Origin::StandIn)))?
        };
        Some((
            Glyph::new(name.clone(), Some(character), advance, GlyphShape::Outline(path)),
            origin,
        ))
    }

    /// Takes the character from the user's font that has this face's name.
    fn fit_namesake(
        &self,
        character: char,
        listed: Option<f64>,
        user: &UserFonts,
    ) -> Option<(Outline, Origin)> {
        let index =
            user.by_name(self.family_name(), self.is_bold(), is_italic(self.attributes.style))?;
        let font = user.get(index).open();
        // A font of signs has them in the private area, under the codes of its own symbol set.
        let by_code =
            || font.outline(in_symbol_page(self.own_map()?.code(character)?.try_into().ok()?));
        let outline = outline_in(&font, character).or_else(by_code)?;
        Some((self.fit_outline(outline, &font, character, listed), Origin::User(index)))
    }

    /// Takes a character that no built-in font has from any of the user's. It keeps its proportions.
    fn fit_lent(
        &self,
        character: char,
        listed: Option<f64>,
        user: &UserFonts,
    ) -> Option<(Outline, Origin)> {
        let index =
            user.by_character(character, self.is_bold(), is_italic(self.attributes.style))?;
        let outline = user.get(index).open().outline(character)?;
        let advance = match self.fixed_advance {
            Some(column) => column * character.width()? as f64,
            None => listed.unwrap_or(outline.advance),
        };
        let scale = if outline.advance > advance && advance > 0.0 {
            advance / outline.advance
        } else {
            1.0
        };
        let place =
            Transform::new(scale, 0.0, 0.0, scale, (advance - scale * outline.advance) / 2.0, 0.0);
        Some((Outline { path: transformed(&outline.path, place), advance }, Origin::User(index)))
    }

    /// The character's outline, with the family and the font that it comes from.
    fn source_of(
        &self,
        character: char,
    ) -> Option<(Outline, Family, &'static OutlineFont<'static>)> {
        let is_italic = is_italic(self.attributes.style) || self.family.is_script();
        [self.family, self.family.kin(), Family::Pictures].into_iter().find_map(|family| {
            let font = family.font(self.is_bold(), is_italic);
            Some((outline_in(font, character)?, family, font))
        })
    }

    fn is_bold(&self) -> bool {
        self.attributes.weight >= 2
    }

    fn fit(&self, character: char, listed: Option<f64>) -> Option<Outline> {
        let (outline, family, font) = self.source_of(character)?;
        let fitted = self.fit_outline(outline, font, character, listed);
        let is_slanted = is_italic(self.attributes.style) && family.lacks_italic(self.is_bold());
        // The slant turns about the middle of a small letter, which so stays in its place.
        let slant = Transform::new(1.0, 0.0, SLANT, 1.0, -SLANT / 4.0, 0.0);
        Some(if is_slanted {
            Outline { path: transformed(&fitted.path, slant), ..fitted }
        } else {
            fitted
        })
    }

    /// By how much the font's text must be widened to be as long as this face's.
    fn stretch_of(&self, font: &OutlineFont<'_>) -> f64 {
        let widths = "etaoinshrdl"
            .chars()
            .filter_map(|letter| self.advance(letter).zip(font.advance(letter)));
        let (own, fonts) =
            widths.fold((0.0, 0.0), |sums, widths| (sums.0 + widths.0, sums.1 + widths.1));
        if fonts > 0.0 { own / fonts } else { 1.0 }
    }

    /// Scales an outline to the face's cap height, and centres it in the printer's advance.
    fn fit_outline(
        &self,
        outline: Outline,
        font: &OutlineFont<'_>,
        character: char,
        listed: Option<f64>,
    ) -> Outline {
        let height = self.cap_height.map_or(1.0, |height| height / font.cap_height());
        let stretch = self.stretch_of(font);
        if outline.advance == 0.0 {
            let path = transformed(&outline.path, Transform::scale(stretch, height));
            return Outline { path, advance: 0.0 };
        }
        let advance = listed.unwrap_or(outline.advance * stretch);
        let ratio = advance / outline.advance;
        let (width, height, middle) = match outline.path.view().bounds() {
            // A picture keeps its proportions, and shrinks only where its ink would not fit.
            Some(ink) if self.family == Family::Pictures => {
                let scale = ratio.clamp(1.0, 1.15).min(0.95 * advance / ink.width());
                (scale, scale, ink.center().x)
            }
            // These join up into rules.
            Some(ink) if matches!(character, '_' | '‾' | '⎯') => {
                (1.01 * advance / ink.width(), height, ink.center().x)
            }
            _ if character == '—' => (ratio, height, outline.advance / 2.0),
            _ => {
                let leeway = if self.family.is_script() || character.is_ascii_digit() {
                    FREE_STRETCH
                } else {
                    LETTER_STRETCH
                };
                let even = ratio.clamp(stretch * (1.0 - leeway), stretch * (1.0 + leeway));
                (even.min(ratio * MAX_OVERHANG), height, outline.advance / 2.0)
            }
        };
        let margin = advance / 2.0 - width * middle;
        let path = transformed(&outline.path, Transform::new(width, 0.0, 0.0, height, margin, 0.0));
        Outline { path, advance }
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
pub(in crate::read::font) fn fitted_to_cell(
    character: char,
    cap_height: f64,
    width: f64,
    advance: f64,
) -> Option<Path> {
    if is_piece(character) {
        let outline = piece(character, advance, 2.0 * cap_height)?;
        return Some(transformed(
            &outline.path,
            Transform::translation((width - advance) / 2.0, 0.0),
        ));
    }
    let font = Family::Sans.regular();
    let path = outline_in(font, character)
        .or_else(|| outline_in(Family::Pictures.regular(), character))?
        .path;
    let Some(ink) = path.view().bounds() else { return Some(path) };
    let height = cap_height / font.cap_height();
    let stretch = height.min((width + advance) / 2.0 / ink.width());
    let shift = width / 2.0 - stretch * ink.center().x;
    Some(transformed(&path, Transform::new(stretch, 0.0, 0.0, height, shift, 0.0)))
}

fn is_private(character: char) -> bool {
    matches!(character, '\u{e000}'..='\u{f8ff}')
}

fn outline_in(font: &OutlineFont<'_>, character: char) -> Option<Outline> {
    if character.is_control() || is_private(character) {
        return None;
    }
    // Some fonts have an empty glyph where they lack one.
    let has_ink = |outline: &Outline| character.is_whitespace() || !outline.path.points.is_empty();
    let is_invisible = character.width() == Some(0);
    font.outline(look_alike(character))
        .filter(|outline| is_invisible || has_ink(outline))
        .or_else(|| ligature(font, character))
}

/// Sets a ligature that the font lacks from its own letters, which suits better than another's.
fn ligature(font: &OutlineFont<'_>, character: char) -> Option<Outline> {
    /// An f reaches over the letter after it by this many ems.
    const KERNING: f64 = 0.04;
    let rest = match character {
        'ﬀ' => font.outline('f'),
        'ﬁ' => font.outline('i'),
        'ﬂ' => font.outline('l'),
        'ﬃ' => outline_in(font, 'ﬁ'),
        'ﬄ' => outline_in(font, 'ﬂ'),
        _ => None,
    }?;
    let Outline { mut path, advance } = font.outline('f')?;
    path.append(rest.path.view(), &Transform::translation(advance - KERNING, 0.0));
    Some(Outline { path, advance: advance - KERNING + rest.advance })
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

pub(super) fn transformed(path: &Path, transform: Transform) -> Path {
    let mut result = Path::default();
    result.append(path.view(), &transform);
    result
}
