//! Weighing a glyph's matches by what its neighbours show, and choosing one or none.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::samples::{CAP_HEIGHT, FACES, Likeness, Match};
use super::sightings::Sightings;
use super::spelling::{Class, Script, Surroundings, rarity};
use crate::display::Page;

/// A glyph that costs more than this as any letter is none.
const MAX_COST: f64 = 1000.0;
/// Glyphs whose neighbours are further from any letter than this, on average, are not text.
const MAX_MEAN_DISTANCE: f64 = 520.0;
/// A reading is sure if any of another class costs this much more.
const SURE_MARGIN: f64 = 100.0;
/// A glyph gives its letter up to another only for one that costs at most this much more.
const MAX_REGRET: f64 = 60.0;
/// A shape this far from its nearest sample is unlike all sampled faces.
pub(super) const COARSE: u32 = 450;
/// What a shape that is most like a zero costs more as an O.
const NARROW_O: f64 = 80.0;
/// The same for an O as a zero, which a geometric face draws round.
const WIDE_ZERO: f64 = 70.0;
/// The characters that a plain rectangle, or a few side by side, can pass for.
pub(super) const BLOCKS: &str = "Ilı|.-–—_•'\"";
/// A capital's height in ems, for a glyph that has nothing else to go by.
const USUAL_CAP_HEIGHT: f64 = 0.7;

/// The letters that a glyph may be, with their costs. The cheapest is first.
pub(super) struct Candidates(Vec<(char, f64)>);

/// What a glyph's shape alone says about the text round it.
struct Evidence<'a> {
    likeness: &'a Likeness,
    /// The height of a capital in ems, if the shape is that of only one size of letter: among Latin
    /// letters, and among the letters of all alphabets.
    cap_heights: [Option<f64>; 2],
    /// The alphabet, if no other has a letter that looks like it.
    script: Option<Script>,
}

impl<'a> Evidence<'a> {
    fn of(likeness: &'a Likeness) -> Self {
        let best = likeness.matches[0];
        let close =
            likeness.matches.iter().take_while(|found| found.distance < best.distance + 150);
        let is_foreign =
            |found: &&Match| Script::of(found.letter).is_some_and(|s| s != Script::Latin);
        let latin = close.clone().find(|found| !is_foreign(found));
        let is_shared = latin.is_some() && close.clone().any(|found| is_foreign(&found));
        let model = latin.unwrap_or(&best);
        let height = (model.top > 0 && likeness.bounds.max.y > 0.0)
            .then(|| likeness.bounds.max.y * CAP_HEIGHT / f64::from(model.top));
        // Most small Cyrillic letters are only smaller capitals.
        let has_one_size = [
            model.letter.is_ascii_alphanumeric()
                && !"cosuvwxzpiljCOSUVWXZPIJ01".contains(model.letter),
            "aebdfghAEFGLQ245679аеёбАЕБ".contains(model.letter)
                || ('α'..='ω').contains(&model.letter),
        ];
        Self {
            likeness,
            cap_heights: has_one_size.map(|has| height.filter(|_| has)),
            script: Script::of(best.letter).filter(|_| !is_shared),
        }
    }
}

/// What a glyph's neighbours, or failing those its font, say about it.
struct Setting {
    cap_height: Option<f64>,
    script: Script,
    /// How far the text is from each sampled face.
    face_distances: [f64; FACES],
    mean_distance: f64,
}

impl Setting {
    /// `usual` is the alphabet of the font, which holds unless the company shows another.
    fn of(company: &[&Evidence<'_>], usual: Script) -> Self {
        let count = company.len() as f64;
        let votes = |script| company.iter().filter(|other| other.script == Some(script)).count();
        let foreign = [Script::Greek, Script::Cyrillic].into_iter().max_by_key(|&it| votes(it));
        let script = foreign
            .filter(|&script| votes(script) >= 2 && 6 * votes(script) >= company.len())
            .unwrap_or(if votes(Script::Latin) > votes(usual) { Script::Latin } else { usual });
        let height =
            |other: &&Evidence<'_>| other.cap_heights[usize::from(script != Script::Latin)];
        let mut heights: Vec<f64> = company.iter().filter_map(height).collect();
        heights.sort_by(f64::total_cmp);
        let mut sums = [0u32; FACES];
        for other in company {
            for (sum, &distance) in sums.iter_mut().zip(&other.likeness.face_distances) {
                *sum += u32::from(distance);
            }
        }
        let least = sums.iter().copied().min().unwrap_or_default();
        let distances = company.iter().map(|other| f64::from(other.likeness.matches[0].distance));
        Self {
            cap_height: heights.get(heights.len() / 2).copied(),
            script,
            face_distances: sums.map(|sum| f64::from(sum - least) / count),
            mean_distance: distances.sum::<f64>() / count,
        }
    }

    fn cost(&self, found: &Match, likeness: &Likeness, cap_height: f64) -> f64 {
        let error = |ems: f64, parts: i8| (ems / cap_height - f64::from(parts) / CAP_HEIGHT).abs();
        let misplacement =
            error(likeness.bounds.max.y, found.top) + error(likeness.bounds.min.y, found.bottom);
        let is_other_script = Script::of(found.letter).is_some_and(|script| script != self.script);
        // A comma or a quotation mark has too few dots for its contour to be true.
        let is_small = likeness.bounds.width().max(likeness.bounds.height()) < 0.5 * cap_height;
        f64::from(found.distance) * if is_small { 0.75 } else { 1.0 }
            + 1000.0 * misplacement.min(0.4)
            + 0.4 * self.face_distances[usize::from(found.face)]
            + rarity(found.letter)
            + if is_other_script { 300.0 } else { 0.0 }
    }
}

impl Candidates {
    /// One entry for each of the page's glyphs.
    pub fn of_page(
        page: &Page,
        likenesses: &[Option<Arc<Likeness>>],
        sightings: &Sightings,
    ) -> Vec<Option<Self>> {
        const MIN_COMPANY: usize = 4;
        let evidence: Vec<_> =
            likenesses.iter().map(|found| found.as_deref().map(Evidence::of)).collect();
        let font_of = |glyph: usize| Arc::as_ptr(&page.glyphs[glyph].face).addr();
        let mut fonts: FxHashMap<usize, Vec<&Evidence<'_>>> = FxHashMap::default();
        for (glyph, own) in evidence.iter().enumerate() {
            fonts.entry(font_of(glyph)).or_default().extend(own);
        }
        let fonts: FxHashMap<usize, Setting> =
            fonts.into_iter().map(|(font, all)| (font, Setting::of(&all, Script::Latin))).collect();
        // A font may name most of its letters, and leave only a few signs to be read.
        let named_cap_heights: FxHashMap<usize, f64> = (page.glyphs.iter().enumerate())
            .filter(|&(index, glyph)| {
                evidence[index].is_none() && glyph.character.is_some_and(|c| c.is_ascii_uppercase())
            })
            .filter_map(|(index, glyph)| Some((font_of(index), glyph.bounds?.max.y)))
            .filter(|&(_, height)| height > 0.0)
            .collect();
        let weigh = |glyph: usize| {
            let (own, font) = (evidence[glyph].as_ref()?, &fonts[&font_of(glyph)]);
            let neighbours = sightings.neighbours(glyph).iter();
            let company: Vec<_> =
                neighbours.filter_map(|&other| evidence[other].as_ref()).chain([own]).collect();
            let near = Setting::of(&company, font.script);
            let setting = if company.len() >= MIN_COMPANY { &near } else { font };
            if setting.mean_distance > MAX_MEAN_DISTANCE {
                return None;
            }
            let cap_height = (near.cap_height.or(font.cap_height))
                .or(named_cap_heights.get(&font_of(glyph)).copied())
                .unwrap_or(USUAL_CAP_HEIGHT);
            let mut costs: Vec<(char, f64)> = Vec::new();
            let matches = own.likeness.matches.iter().copied();
            let variants = |found: Match| {
                [
                    Some(found),
                    found.in_other_case(),
                    found.as_old_style_figure().filter(|_| company.len() > 1),
                ]
            };
            for found in matches.flat_map(variants).flatten() {
                let cost = setting.cost(&found, own.likeness, cap_height);
                let mut add = |letter, cost| match costs.iter_mut().find(|it| it.0 == letter) {
                    Some(known) => known.1 = known.1.min(cost),
                    None => costs.push((letter, cost)),
                };
                add(found.letter, cost);
                // In a coarse face of fixed pitch, an O is as narrow as a zero is in others.
                if found.letter == '0' && own.likeness.matches[0].distance > COARSE {
                    add('O', cost + NARROW_O);
                }
                if found.letter == 'O' {
                    add('0', cost + WIDE_ZERO);
                }
            }
            costs.sort_by(|a, b| a.1.total_cmp(&b.1));
            Some(Self(costs))
        };
        (0..evidence.len()).map(weigh).collect()
    }

    /// The best letter, if it is at least clear whether it is small, a capital, a digit or a sign.
    pub fn sure(&self) -> Option<char> {
        let &(best, least) = self.0.first()?;
        let is_rival = |&(letter, cost): &(char, f64)| {
            cost < least + SURE_MARGIN && Class::of(letter) != Class::of(best)
        };
        (least <= MAX_COST && !self.0.iter().any(is_rival)).then_some(best)
    }

    /// The letters that fit at all, with what they cost in all of the glyph's places.
    pub fn in_words(&self, places: &[Surroundings]) -> Self {
        let in_words = |&(letter, cost): &(char, f64)| {
            let spelling: f64 = places.iter().map(|place| place.cost(letter)).sum();
            (letter, cost + 1.5 * spelling / (places.len() as f64 + 0.5))
        };
        let fitting = self.0.iter().filter(|candidate| candidate.1 <= MAX_COST);
        let mut costs: Vec<_> = fitting.map(in_words).collect();
        costs.sort_by(|a, b| a.1.total_cmp(&b.1));
        Self(costs)
    }

    /// The best letter of each glyph. A face has each letter once, so of two glyphs that share their
    /// neighbours and claim one letter, one takes a free letter that fits it almost as well.
    pub fn choose(all: &[Option<Self>], sightings: &Sightings) -> Vec<Option<char>> {
        let ranked = |glyph: usize| all[glyph].as_ref().map_or(&[][..], |found| &found.0);
        let best = |glyph: usize| ranked(glyph).first().map(|&(letter, _)| letter);
        let regret = |glyph: usize| match ranked(glyph) {
            [first, second, ..] => second.1 - first.1,
            _ => f64::INFINITY,
        };
        let choose = |glyph: usize| {
            if regret(glyph) > MAX_REGRET {
                return best(glyph);
            }
            let (second, face) = (ranked(glyph)[1].0, sightings.wider_neighbours(glyph));
            let is_taken = face
                .iter()
                .any(|&other| best(other) == best(glyph) && regret(other) > regret(glyph));
            let is_free = face.iter().all(|&other| best(other) != Some(second));
            if is_taken && is_free { Some(second) } else { best(glyph) }
        };
        // Among glyphs that are mostly no letters, one that looks like a letter does so by chance.
        let is_among_letters = |glyph: usize| {
            let near = sightings.neighbours(glyph);
            let is_unread = |&&other: &&usize| sightings.count(other) > 0 && best(other).is_none();
            let unread = near.iter().filter(is_unread).count();
            // Bars and blocks are letters only among others. Else they are rules or a barcode.
            let is_block = |&it: &usize| best(it).is_some_and(|letter| BLOCKS.contains(letter));
            let is_among_blocks = match near {
                [] => matches!(best(glyph), Some('I' | 'l')),
                _ => is_block(&glyph) && near.iter().all(|it| is_block(it) || is_unread(&it)),
            };
            !is_among_blocks && (unread < 2 || 3 * unread <= near.len())
        };
        (0..all.len()).map(|glyph| choose(glyph).filter(|_| is_among_letters(glyph))).collect()
    }
}
