//! One difference, as people and programs read it.

use std::fmt;

use crate::write::dump::{MICRONS_PER_MM, Mm};

const MAX_RUNS_SHOWN: usize = 8;

/// The sort of a [`Difference`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum DifferenceKind {
    /// Only the first drawing has it.
    Removed,
    /// Only the second drawing has it.
    Added,
    /// Both have it, in another place, shape or paint, or with other words or pixels.
    Changed,
    /// Two things overlap, and the other is now on top.
    Reordered,
    /// The page has another size or is turned.
    Paper,
    /// Only one drawing has the page.
    Pages,
}

/// Something that two drawings do not share.
#[derive(Clone, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct Difference {
    /// Its sort.
    pub kind: DifferenceKind,
    /// Its page in the second drawing, counted from 1. A page that was removed has its old number.
    pub page: usize,
    /// That page's number in the first drawing, if it is another.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub page_before: Option<usize>,
    /// The later pages to which the same happened.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub more_pages: Vec<usize>,
    /// X and Y in millimetres, in the drawing's own coordinates, unless it is of the whole page.
    pub place: Option<[f64; 2]>,
    /// What changed, in a few words for a person.
    pub summary: String,
    /// What the first drawing has there.
    pub before: Option<Drawn>,
    /// What the second drawing has there.
    pub after: Option<Drawn>,
}

/// What one drawing has at the place of a [`Difference`].
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Drawn {
    /// One line for a person. It holds no control characters.
    pub description: String,
    /// Of the command that drew it, in bytes. A dump has none unless it was written with offsets.
    pub offset: Option<usize>,
    /// The line that holds it, counted from 1, if the drawing is a dump.
    pub dump_line: Option<usize>,
}

impl Drawn {
    pub(super) fn described(description: String) -> Self {
        Self { description, offset: None, dump_line: None }
    }
}

impl Difference {
    /// One that has no page, no place and no sides yet.
    pub(super) fn new(kind: DifferenceKind, summary: String) -> Self {
        let (page, page_before, more_pages) = (0, None, Vec::new());
        Self {
            kind,
            page,
            page_before,
            more_pages,
            place: None,
            summary,
            before: None,
            after: None,
        }
    }

    /// As in "page 3 (was 2)" or "pages 1-4,7".
    fn write_pages(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.more_pages.is_empty() {
            write!(f, "page {}", self.page)?;
            return self.page_before.map_or(Ok(()), |number| write!(f, " (was {number})"));
        }
        let pages = [&[self.page], self.more_pages.as_slice()].concat();
        for (index, run) in pages.chunk_by(|a, b| a.checked_add(1) == Some(*b)).enumerate() {
            match (index, run) {
                (MAX_RUNS_SHOWN, _) => return f.write_str(",..."),
                (0, _) => write!(f, "pages {}", run[0])?,
                _ => write!(f, ",{}", run[0])?,
            }
            if let [_, .., last] = run {
                write!(f, "-{last}")?;
            }
        }
        Ok(())
    }
}

/// A heading, then a line with `-` for the first drawing and a line with `+` for the second.
impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_pages(f)?;
        if let Some([x, y]) = self.place {
            write!(f, " at {},{} mm", Mm(x * MICRONS_PER_MM), Mm(y * MICRONS_PER_MM))?;
        }
        write!(f, ": {}", self.summary)?;
        for (sign, drawn) in [('-', &self.before), ('+', &self.after)] {
            let Some(drawn) = drawn else { continue };
            write!(f, "\n  {sign} ")?;
            match (drawn.dump_line, drawn.offset) {
                (Some(line), Some(offset)) => write!(f, "line {line}, byte {offset}: ")?,
                (Some(line), None) => write!(f, "line {line}: ")?,
                (None, Some(offset)) => write!(f, "byte {offset}: ")?,
                (None, None) => {}
            }
            f.write_str(&drawn.description)?;
        }
        Ok(())
    }
}
