//! Line types: `LT` and `UL`.

use std::sync::Arc;

use super::Dialect;
use super::parameter::{clamped, integer, switch};
use crate::display::{Point, UNITS_PER_MM};
use crate::read::builder::{Fault, Outcome};

/// Pen down first, in per cent of the pattern. A zero is a dot.
const PATTERNS: [&[f64]; 8] = [
    &[0.0, 100.0],
    &[50.0, 50.0],
    &[70.0, 30.0],
    &[80.0, 10.0, 0.0, 10.0],
    &[70.0, 10.0, 10.0, 10.0],
    &[50.0, 10.0, 10.0, 10.0, 10.0, 10.0],
    &[70.0, 10.0, 0.0, 10.0, 0.0, 10.0],
    &[50.0, 10.0, 0.0, 10.0, 10.0, 10.0, 0.0, 10.0],
];

pub(super) const MAX_GAPS: usize = 20;

/// In per cent of the distance from P1 to P2.
const DEFAULT_LENGTH: f64 = 4.0;

/// How a line is broken up. Lengths are in plotter units.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Dashing {
    Solid,
    /// A dot at each point, and no line.
    Dots,
    /// The pattern runs on round corners.
    Fixed(Vec<f64>),
    /// Each straight piece holds a whole number of patterns.
    Adaptive(Vec<f64>),
}

#[derive(Clone, Debug)]
pub(super) struct LineType {
    /// `None` is solid.
    number: Option<i32>,
    length: f64,
    is_in_millimetres: bool,
    /// How far into its pattern the last line ended.
    pub residue: f64,
    /// What `LT99` brings back: the type, the residue, and where the pen was.
    saved: Option<(i32, f64, Point)>,
    user_defined: [Option<Arc<[f64]>>; 8],
}

impl Default for LineType {
    fn default() -> Self {
        Self {
            number: None,
            length: DEFAULT_LENGTH,
            is_in_millimetres: false,
            residue: 0.0,
            saved: None,
            user_defined: Default::default(),
        }
    }
}

impl LineType {
    /// Begins the pattern anew, and forgets what `LT99` would bring back (tables 22-11 and 22-12).
    pub fn clear_residue(&mut self) {
        (self.residue, self.saved) = (0.0, None);
    }

    /// `LT`, Line Type (page 22-22). A length or a mode that is left out stays as it was, but
    /// HP-GL/1 then takes the default length. It also forgives types that it does not have (7475A,
    /// page 4-7).
    pub fn select(&mut self, values: &[f64], pen: Point, dialect: Dialect) -> Outcome {
        let Some(number) = values.first().map(|&number| dialect.integer(number)) else {
            self.saved =
                self.number.take().map(|number| (number, self.residue, pen)).or(self.saved);
            return Ok(());
        };
        if number == 99 {
            // It holds only while the line is solid and the pen has not moved.
            if let (None, Some((number, residue, _))) =
                (self.number, self.saved.filter(|saved| saved.2 == pen))
            {
                (self.number, self.residue) = (Some(number), residue);
            }
            return Ok(());
        }
        let length = match values.get(1) {
            Some(&length) if length <= 0.0 && dialect.is_hpgl1() => self.length,
            Some(&length) => clamped(length),
            None if dialect.is_hpgl1() && !self.is_in_millimetres => DEFAULT_LENGTH,
            None => self.length,
        };
        match number {
            9..128 if dialect.is_hpgl1() => return Ok(()),
            -128..-8 if dialect.is_hpgl1() => return self.select(&[], pen, dialect),
            _ => {}
        }
        if !(-8..=8).contains(&number) || length <= 0.0 {
            return Err(Fault::OUT_OF_RANGE);
        }
        self.is_in_millimetres =
            switch(values.get(2..).unwrap_or_default(), self.is_in_millimetres)?;
        (self.number, self.length, self.residue) = (Some(number), length, 0.0);
        Ok(())
    }

    /// `UL`, User-Defined Line Type (page 22-44). Only the proportions of the gaps count.
    pub fn define(&mut self, values: &[f64]) -> Outcome {
        let Some((&index, gaps)) = values.split_first() else {
            self.user_defined = Default::default();
            return Ok(());
        };
        let slot = (integer(index).unsigned_abs() as usize)
            .checked_sub(1)
            .and_then(|index| self.user_defined.get_mut(index));
        let slot = slot.ok_or(Fault::OUT_OF_RANGE)?;
        let sum: f64 = gaps.iter().sum();
        if !gaps.is_empty()
            && (gaps.len() > MAX_GAPS || sum < 1e-9 || gaps.iter().any(|&gap| gap < 0.0))
        {
            return Err(Fault::OUT_OF_RANGE);
        }
        let padding = (gaps.len() % 2 == 1).then_some(0.0);
        *slot = (!gaps.is_empty())
            .then(|| gaps.iter().map(|gap| gap * 100.0 / sum).chain(padding).collect());
        Ok(())
    }

    /// `diagonal` is the distance from P1 to P2, and `scale` maps plotter units to the page.
    pub fn dashing(&self, diagonal: f64, scale: f64) -> Dashing {
        let Some(number) = self.number else { return Dashing::Solid };
        let Some(index) = (number.unsigned_abs() as usize).checked_sub(1) else {
            return Dashing::Dots;
        };
        let period = scale
            * self.length
            * if self.is_in_millimetres { UNITS_PER_MM } else { diagonal / 100.0 };
        let percents = self.user_defined[index].as_deref().unwrap_or(PATTERNS[index]);
        let lengths: Vec<f64> =
            percents.iter().map(|percent| percent * period.min(1e9) / 100.0).collect();
        // No device shows gaps that are finer than its dots.
        if lengths.iter().skip(1).step_by(2).all(|&gap| gap < 1.0) {
            Dashing::Solid
        } else if number < 0 {
            Dashing::Adaptive(lengths)
        } else {
            Dashing::Fixed(lengths)
        }
    }
}
