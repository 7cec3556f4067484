//! The characters of a TrueType soft font: format 15.

use rustc_hash::FxHashMap;

use super::Fields;
use crate::display::{Path, Transform};
use crate::read::font::{FontError, truetype};

/// How many glyphs one composite may visit, which also ends a composite that contains itself.
const MAX_VISITS: usize = 64;
/// In ems. No real glyph comes near.
const MAX_REACH: f64 = 64.0;

/// A point off the curve unpacks to two points and a verb.
pub(super) const BYTES_PER_POINT: usize = 33;

/// What a PCL XL character of class 1 or 2 brings in place of the header's tables, in font units.
#[derive(Clone, Copy)]
pub(super) struct OwnMetrics {
    pub left_bearing: i16,
    pub advance: u16,
    /// Only class 2 has it.
    pub top_bearing: Option<i16>,
}

/// What the header's GT segment tells.
pub(super) struct Metrics {
    pub units_per_em: f64,
    /// The `hmtx` table, and how many of its entries have an advance.
    horizontal: Vec<u8>,
    advances: usize,
    /// What the `cmap` table says that each glyph stands for. Few drivers send one.
    letters: FxHashMap<u16, char>,
}

impl Metrics {
    pub fn parse(file: &[u8]) -> Result<Self, FontError> {
        let head = truetype::table(file, b"head").ok_or(FontError::Missing("head table"))?;
        let units_per_em = Fields::new(head, "head table").u16(18)?;
        if units_per_em < 16 {
            return Err(FontError::OutOfRange("number of units to the em"));
        }
        let hhea = truetype::table(file, b"hhea").unwrap_or_default();
        Ok(Self {
            units_per_em: units_per_em.into(),
            horizontal: truetype::table(file, b"hmtx").unwrap_or_default().to_vec(),
            advances: Fields::new(hhea, "hhea table").u16(34).unwrap_or(0).into(),
            letters: truetype::table(file, b"cmap")
                .map(truetype::letters_of_glyphs)
                .unwrap_or_default(),
        })
    }

    pub fn letter(&self, glyph: u16) -> Option<char> {
        self.letters.get(&glyph).copied()
    }

    /// In ems.
    pub fn advance(&self, glyph: u16, own: Option<OwnMetrics>) -> Option<f64> {
        if let Some(own) = own {
            return Some(f64::from(own.advance) / self.units_per_em);
        }
        let entry = usize::from(glyph).min(self.advances.checked_sub(1)?);
        let advance = Fields::new(&self.horizontal, "hmtx table").u16(4 * entry).ok()?;
        Some(f64::from(advance) / self.units_per_em)
    }

    /// How far TrueType moves an outline so that its left edge lies at the side bearing.
    fn shift(&self, glyph: u16, own: Option<OwnMetrics>, data: &[u8]) -> Option<f64> {
        let offset = match usize::from(glyph).checked_sub(self.advances) {
            None => 4 * usize::from(glyph) + 2,
            Some(beyond) => 4 * self.advances + 2 * beyond,
        };
        let listed = Fields::new(&self.horizontal, "hmtx table").i16(offset).ok();
        let bearing = own.map(|own| own.left_bearing).or(listed)?;
        Some(f64::from(bearing) - f64::from(Fields::new(data, "character").i16(2).ok()?))
    }

    /// The outline in ems, and whether all its parts could be read. None if it is out of bounds or
    /// has more than `max_points`.
    pub fn outline<'a>(
        &self,
        glyph: u16,
        own: Option<OwnMetrics>,
        max_points: usize,
        glyphs: impl Fn(u16) -> Option<&'a [u8]>,
    ) -> Option<(Path, bool)> {
        let shift = self.shift(glyph, own, glyphs(glyph)?).unwrap_or(0.0);
        let unit = 1.0 / self.units_per_em;
        let parts = parts(glyph, &glyphs)?;
        if parts.iter().map(|(data, _)| point_count(data)).sum::<usize>() > max_points {
            return None;
        }
        let (mut path, mut is_whole) = (Path::default(), true);
        for (data, place) in parts {
            let to_ems = place.then(&Transform::new(unit, 0.0, 0.0, unit, shift * unit, 0.0));
            match truetype::simple_outline(data) {
                Some(outline) => _ = path.append(outline.view(), &to_ems),
                // A space has no contours.
                None => is_whole &= data.iter().take(2).all(|&byte| byte == 0),
            }
        }
        let is_near = |value: f64| value.abs() <= MAX_REACH;
        path.points
            .iter()
            .all(|point| is_near(point.x) && is_near(point.y))
            .then_some((path, is_whole))
    }
}

/// The glyph's ID, the length of its entry of the `glyf` table, and as much of that as is here.
pub(super) fn parse_character(block: &[u8]) -> Result<(u16, usize, &[u8]), FontError> {
    let fields = Fields::new(block, "character");
    let start = 2 + usize::from(fields.u8(2)?).max(2);
    let length = usize::from(fields.u16(start)?).saturating_sub(4);
    Ok((fields.u16(start + 2)?, length, fields.from(start + 4)?))
}

/// How many points a glyph has, unless a part of it is still missing.
pub(super) fn total_points<'a>(
    glyph: u16,
    glyphs: impl Fn(u16) -> Option<&'a [u8]>,
) -> Option<usize> {
    let parts = parts(glyph, &glyphs)?;
    let complete = parts.iter().all(|(data, _)| !data.is_empty());
    complete.then(|| parts.iter().map(|(data, _)| point_count(data)).sum())
}

/// Counts contours too, as each costs as much as a point.
fn point_count(data: &[u8]) -> usize {
    let fields = Fields::new(data, "character");
    match fields.i16(0).ok().and_then(|contours| usize::try_from(contours).ok()) {
        None | Some(0) => 0,
        Some(contours) => {
            fields.u16(8 + 2 * contours).map_or(0, |last| usize::from(last) + contours)
        }
    }
}

/// The simple glyphs that make up a glyph, each with its place. A missing one has no data.
fn parts<'a>(
    glyph: u16,
    glyphs: &impl Fn(u16) -> Option<&'a [u8]>,
) -> Option<Vec<(&'a [u8], Transform)>> {
    let mut queue = vec![(glyph, Transform::identity())];
    let mut parts = Vec::new();
    let mut next = 0;
    while let Some(&(glyph, place)) = queue.get(next) {
        next += 1;
        let data = glyphs(glyph).unwrap_or_default();
        let fields = Fields::new(data, "character");
        if fields.i16(0).unwrap_or(0) >= 0 {
            parts.push((data, place));
            continue;
        }
        let mut offset = Some(10);
        while let Some(start) = offset {
            let component =
                Component::parse(fields, start).ok().filter(|_| queue.len() < MAX_VISITS)?;
            queue.push((component.glyph, component.place.then(&place)));
            offset = component.next;
        }
    }
    Some(parts)
}

struct Component {
    glyph: u16,
    place: Transform,
    /// Where the next component begins.
    next: Option<usize>,
}

impl Component {
    fn parse(fields: Fields<'_>, start: usize) -> Result<Self, FontError> {
        const WORD_ARGUMENTS: u16 = 0x01;
        const ARGUMENTS_ARE_OFFSETS: u16 = 0x02;
        const ONE_SCALE: u16 = 0x08;
        const MORE: u16 = 0x20;
        const TWO_SCALES: u16 = 0x40;
        const MATRIX: u16 = 0x80;
        let flags = fields.u16(start)?;
        let has = |flag: u16| flags & flag != 0;
        let (x, y, at) = match has(WORD_ARGUMENTS) {
            true => (fields.i16(start + 4)?, fields.i16(start + 6)?, start + 8),
            false => (fields.i8(start + 4)?.into(), fields.i8(start + 5)?.into(), start + 6),
        };
        let factor = |index: usize| fields.i16(at + 2 * index).map(|n| f64::from(n) / 16_384.0);
        let ([a, b, c, d], factors) = if has(MATRIX) {
            ([factor(0)?, factor(1)?, factor(2)?, factor(3)?], 4)
        } else if has(TWO_SCALES) {
            ([factor(0)?, 0.0, 0.0, factor(1)?], 2)
        } else if has(ONE_SCALE) {
            ([factor(0)?, 0.0, 0.0, factor(0)?], 1)
        } else {
            ([1.0, 0.0, 0.0, 1.0], 0)
        };
        let (x, y) = if has(ARGUMENTS_ARE_OFFSETS) { (x, y) } else { (0, 0) };
        Ok(Self {
            glyph: fields.u16(start + 2)?,
            place: Transform::new(a, b, c, d, x.into(), y.into()),
            next: has(MORE).then_some(at + 2 * factors),
        })
    }
}
