//! One difference, as people and programs read it.

use std::fmt;

use crate::write::dump::{MICRONS_PER_MM, Mm};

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
    /// One drawing has more pages.
    Pages,
}

/// Something that two drawings do not share.
#[derive(Clone, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct Difference {
    /// Its sort.
    pub kind: DifferenceKind,
    /// Counted from 1.
    pub page: usize,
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

impl Difference {
    /// One of a whole page, with what each side has.
    pub(super) fn of_page(
        kind: DifferenceKind,
        page: usize,
        summary: &str,
        sides: [String; 2],
    ) -> Self {
        let [before, after] =
            sides.map(|description| Some(Drawn { description, offset: None, dump_line: None }));
        Self { kind, page, place: None, summary: summary.into(), before, after }
    }
}

/// A heading, then a line with `-` for the first drawing and a line with `+` for the second.
impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "page {}", self.page)?;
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
