//! Elements, written one at a time.

use std::fmt::Display;
use std::io::Write;

use crate::display::Transform;
use crate::write::{push_decimal, push_decimals};

/// A stretch of the file. The svg crate writes all words. The tags of paths and labels, which hold
/// nothing but numbers and are nearly all of a large file, are put in directly.
#[derive(Default)]
pub(super) struct Markup(pub Vec<u8>);

impl Markup {
    #[inline]
    pub fn put(&mut self, syntax: &str) {
        self.0.extend_from_slice(syntax.as_bytes());
    }

    pub fn inline(&mut self, element: &impl Display) {
        // Writing to memory cannot fail.
        let _ = write!(self.0, "{element}");
    }

    /// Writes an element, and ends the line.
    pub fn element(&mut self, element: &impl Display) {
        self.inline(element);
        self.put("\n");
    }

    /// Writes an element without children up to the end of its attributes, so that more can follow.
    pub fn begin(&mut self, element: &impl Display) {
        self.element(element);
        self.0.truncate(self.0.len() - "/>\n".len());
    }

    /// Writes the start tag of an element whose children follow.
    pub fn open(&mut self, element: &impl Display) {
        self.begin(element);
        self.put(">\n");
    }
}

pub(super) fn number(value: f64, places: u32) -> String {
    let mut digits = Vec::new();
    push_decimal(&mut digits, value, places);
    String::from_utf8(digits).unwrap_or_default()
}

pub(super) fn numbers(values: &[f64], places: u32) -> String {
    let mut digits = Vec::new();
    push_decimals(&mut digits, values, places);
    String::from_utf8(digits).unwrap_or_default()
}

pub(super) fn matrix(transform: &Transform) -> String {
    let values = transform.to_array();
    format!("matrix({} {})", numbers(&values[..4], 9), numbers(&values[4..], 3))
}
