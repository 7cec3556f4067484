//! Reads the drawings in `fonts/stick.txt`, in units of its grid.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::display::{Path, Point, Transform, Vector};
use crate::read::font::character_list::characters;

/// How far the controls of a quarter turn reach towards its corner. A true ellipse has 0.552; a
/// little more opens the counters at small sizes.
const FULLNESS: f64 = 0.58;
const ELLIPSE: f64 = 0.5523;
const DOT_RADIUS: f64 = 0.7;
/// A letter taller than this takes its accent at the height of a capital's.
const TALL: f64 = 20.0;

#[derive(Clone, Copy)]
enum Entry {
    Strokes(&'static str),
    Accented { base: char, accent: char },
    Same(char),
}

/// The key's flag is set for the shapes that only the proportional font uses.
static ENTRIES: LazyLock<FxHashMap<(char, bool), Entry>> = LazyLock::new(|| {
    let pairs = |words: &'static str| {
        words.split(' ').filter_map(|pair| pair.chars().next().zip(pair.chars().nth(1)))
    };
    let mut entries = FxHashMap::default();
    for line in include_str!("../../../../fonts/stick.txt").lines() {
        let Some((first, rest)) = line.split_once(' ') else { continue };
        match (first, rest.split_once(' ').unwrap_or((rest, ""))) {
            ("#", _) => {}
            ("same", _) => {
                entries.extend(pairs(rest).map(|(c, as_)| ((c, false), Entry::Same(as_))))
            }
            ("accent", (accent, list)) => {
                entries.extend(pairs(list).filter_map(|(c, base)| {
                    Some(((c, false), Entry::Accented { base, accent: name(accent)? }))
                }));
            }
            ("arc", (word, strokes)) => {
                let strokes = strokes.trim_start_matches('=');
                entries.extend(name(word).map(|c| ((c, true), Entry::Strokes(strokes))));
            }
            (word, (_, strokes)) => {
                entries.extend(name(word).map(|c| ((c, false), Entry::Strokes(strokes))));
            }
        }
    }
    entries
});

fn name(word: &str) -> Option<char> {
    characters(word).next()
}

#[cfg(test)]
pub(in crate::read::font) fn all_characters() -> Vec<char> {
    ENTRIES.keys().map(|&(character, _)| character).collect()
}

fn entry(character: char, proportional: bool) -> Option<Entry> {
    ENTRIES.get(&(character, proportional)).or_else(|| ENTRIES.get(&(character, false))).copied()
}

/// The letter whose spacing a character shares.
pub(super) fn base_letter(character: char) -> char {
    match entry(character, true) {
        Some(Entry::Accented { base, .. } | Entry::Same(base)) => base_letter(base),
        _ => character,
    }
}

pub(super) fn drawing(character: char, proportional: bool) -> Option<Path> {
    match entry(character, proportional)? {
        Entry::Same(other) => drawing(other, proportional),
        Entry::Strokes(strokes) => {
            let mut path = Path::default();
            for stroke in strokes.split(" ; ") {
                add_stroke(&mut path, stroke.trim(), proportional)?;
            }
            Some(path)
        }
        Entry::Accented { base, accent } => {
            let mut path = drawing(base, proportional)?;
            let accent = drawing(accent, proportional)?;
            let is_tall = |path: &Path| path.points.iter().any(|point| point.y > TALL);
            // A caron that is written as an apostrophe stands beside its letter.
            let is_over = accent.points.iter().all(|point| point.y > TALL);
            let place =
                if is_over && is_tall(&path) { over_capital() } else { Transform::identity() };
            path.append(accent.view(), &place);
            Some(path)
        }
    }
}

/// Lifts an accent, and flattens it to stay clear of the line above.
pub(super) fn over_capital() -> Transform {
    Transform::new(1.0, 0.0, 0.0, 0.85, 0.0, 9.5)
}

fn add_stroke(path: &mut Path, stroke: &str, proportional: bool) -> Option<()> {
    let mut words = stroke.split_ascii_whitespace();
    let Some(first) = words.next() else { return Some(()) };
    if let Some(other) = first.strip_prefix('@') {
        let scale = words.next().map_or(Some(Point::new(1.0, 1.0)), point)?;
        let shift = words.next().map_or(Some(Point::zero()), point)?;
        let place = Transform::new(scale.x, 0.0, 0.0, scale.y, shift.x, shift.y);
        path.append(drawing(name(other)?, proportional)?.view(), &place);
    } else if let Some(centre) = first.strip_prefix('.') {
        add_ellipse(path, point(centre)?, Vector::splat(DOT_RADIUS));
    } else if let Some(centre) = first.strip_prefix('(') {
        add_ellipse(path, point(centre)?, point(words.next()?.strip_suffix(')')?)?.to_vector());
    } else {
        path.move_to(point(first)?);
        while let Some(word) = words.next() {
            let mut next = || point(words.next()?);
            match word.split_at_checked(1)? {
                ("z", "") => path.close(),
                ("c", "") => path.cubic_to(next()?, next()?, next()?),
                (start @ ("h" | "v"), to) => add_quarter(path, point(to)?, start == "h", FULLNESS),
                _ => path.line_to(point(word)?),
            }
        }
    }
    Some(())
}

fn point(word: &str) -> Option<Point> {
    let (x, y) = word.split_once(',')?;
    Some(Point::new(x.parse().ok()?, y.parse().ok()?))
}

fn add_quarter(path: &mut Path, to: Point, starts_level: bool, fullness: f64) {
    let from = path.points.last().copied().unwrap_or(to);
    let corner = if starts_level { Point::new(to.x, from.y) } else { Point::new(from.x, to.y) };
    path.cubic_to(from.lerp(corner, fullness), to.lerp(corner, fullness), to);
}

fn add_ellipse(path: &mut Path, centre: Point, radii: Vector) {
    let at = |x: f64, y: f64| centre + Vector::new(x * radii.x, y * radii.y);
    path.move_to(at(1.0, 0.0));
    for (x, y) in [(0.0, 1.0), (-1.0, 0.0), (0.0, -1.0), (1.0, 0.0)] {
        add_quarter(path, at(x, y), y == 0.0, ELLIPSE);
    }
    path.close();
}
