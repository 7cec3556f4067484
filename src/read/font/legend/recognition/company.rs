//! Which glyphs stand near each other, and so are of one face and size.

use super::Passage;

/// This many places tell all that a page can tell of a glyph's size.
pub(super) const ENOUGH_SIGHTINGS: usize = 12;
/// How many glyphs to each side are neighbours.
const NEIGHBOURS: usize = 4;
/// About the characters of one face, which bounds the work for a glyph.
const MAX_BESIDE: usize = 128;

pub(super) struct Company {
    /// For each specimen, the others of its font that stand near its first places, each once.
    pub neighbours: Vec<Vec<usize>>,
    /// For each specimen, the first of the others that have it as a neighbour.
    beside: Vec<Vec<usize>>,
    /// For each specimen, the number of its first line, and its place there.
    first: Vec<Option<(usize, usize)>>,
}

impl Company {
    pub fn of(passage: &Passage) -> Self {
        let Passage { specimens, places, lines } = passage;
        let mut neighbours: Vec<Vec<usize>> = vec![Vec::new(); specimens.len()];
        let mut sightings = vec![0; specimens.len()];
        let mut first = vec![None; specimens.len()];
        for (number, line) in lines.iter().map(|line| &places[line.clone()]).enumerate() {
            for (at, &own) in line.iter().enumerate() {
                if sightings[own] < ENOUGH_SIGHTINGS {
                    sightings[own] += 1;
                    first[own].get_or_insert((number, at));
                    let near =
                        &line[at.saturating_sub(NEIGHBOURS)..line.len().min(at + NEIGHBOURS + 1)];
                    let is_akin = |&&other: &&usize| {
                        other != own && specimens[other].font == specimens[own].font
                    };
                    neighbours[own].extend(near.iter().filter(is_akin));
                }
            }
        }
        let mut beside: Vec<Vec<usize>> = vec![Vec::new(); specimens.len()];
        for (own, near) in neighbours.iter_mut().enumerate() {
            near.sort_unstable();
            near.dedup();
            for &other in near.iter() {
                if beside[other].len() < MAX_BESIDE {
                    beside[other].push(own);
                }
            }
        }
        Self { neighbours, beside, first }
    }

    /// The specimens of its font in its first line, the nearest first.
    pub fn in_line(&self, own: usize, passage: &Passage) -> impl Iterator<Item = usize> {
        const REACH: usize = 24;
        let (line, at) =
            self.first[own].map_or((0..0, 0), |(line, at)| (passage.lines[line].clone(), at));
        let (line, font) = (&passage.places[line], passage.specimens[own].font);
        let near = (1..REACH).flat_map(move |step| [at + step, at.wrapping_sub(step)]);
        near.filter_map(|at| line.get(at).copied())
            .filter(move |&other| passage.specimens[other].font == font)
    }

    /// The other specimens that stand near this one or its neighbours, each once.
    pub fn wider(&self, own: usize) -> Vec<usize> {
        let near = &self.neighbours[own];
        let mut wider: Vec<usize> =
            near.iter().flat_map(|&other| &self.beside[other]).chain(near).copied().collect();
        wider.sort_unstable();
        wider.dedup();
        wider.retain(|&other| other != own);
        wider
    }
}
