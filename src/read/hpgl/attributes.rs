//! The line and fill attributes, and `LA`, which sets the ends and joins of lines.

use super::fill::Fill;
use super::line_type::LineType;
use super::parameter::{clamped, integer};
use crate::read::builder::{Fault, LineEnd, LineJoin, Outcome};

const DEFAULT_MITER_LIMIT: f64 = 5.0;

/// All that `DF` resets, apart from scaling and labels.
#[derive(Clone, Debug)]
pub(super) struct Attributes {
    pub line_type: LineType,
    /// `None` until `LA` says.
    pub end: Option<LineEnd>,
    pub join: Option<LineJoin>,
    pub miter_limit: f64,
    pub fill: Fill,
    pub is_white_transparent: bool,
    pub chords_by_deviation: bool,
    /// To the positive and the negative side, in per cent of P2 - P1.
    pub ticks: (f64, f64),
}

impl Default for Attributes {
    fn default() -> Self {
        Self {
            line_type: LineType::default(),
            end: None,
            join: None,
            miter_limit: DEFAULT_MITER_LIMIT,
            fill: Fill::default(),
            is_white_transparent: true,
            chords_by_deviation: false,
            ticks: (0.5, 0.5),
        }
    }
}

impl Attributes {
    /// `LA`, Line Attributes (page 22-15). It takes pairs of a kind and a value.
    pub fn line_attributes(&mut self, values: &[f64]) -> Outcome {
        if values.is_empty() {
            (self.end, self.join, self.miter_limit) = (None, None, DEFAULT_MITER_LIMIT);
        }
        for pair in values.chunks(2) {
            let [kind, value] = *pair else { return Err(Fault::MISSING) };
            match (integer(kind), integer(value)) {
                (1, 1) => self.end = Some(LineEnd::Butt),
                (1, 2) => self.end = Some(LineEnd::Square),
                (1, 3) => self.end = Some(LineEnd::Triangular),
                (1, 4) => self.end = Some(LineEnd::Round),
                (2, 1 | 2) => self.join = Some(LineJoin::Mitered),
                (2, 3) => self.join = Some(LineJoin::Triangular),
                (2, 4) => self.join = Some(LineJoin::Round),
                (2, 5) => self.join = Some(LineJoin::Beveled),
                (2, 6) => self.join = Some(LineJoin::None),
                (3, _) => self.miter_limit = clamped(value).max(1.0),
                _ => return Err(Fault::OUT_OF_RANGE),
            }
        }
        Ok(())
    }
}
