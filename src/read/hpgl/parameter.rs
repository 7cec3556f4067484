//! The manual's formats of parameters.

use crate::display::Vector;
use crate::read::builder::{Fault, Outcome};

/// A parameter of the manual's "clamped" kinds.
pub(super) fn clamped(value: f64) -> f64 {
    value.clamp(-32768.0, 32767.0)
}

pub(super) fn integer(value: f64) -> i32 {
    value.round() as i32
}

/// A parameter that is 0 or 1.
pub(super) fn switch(values: &[f64], default: bool) -> Outcome<bool> {
    match values.first().map(|&value| integer(value)) {
        None => Ok(default),
        Some(value @ (0 | 1)) => Ok(value == 1),
        Some(_) => Err(Fault::OUT_OF_RANGE),
    }
}

/// Two clamped parameters, or none.
pub(super) fn pair(values: &[f64]) -> Outcome<Option<Vector>> {
    match *values {
        [] => Ok(None),
        [x, y, ..] => Ok(Some(Vector::new(clamped(x), clamped(y)))),
        _ => Err(Fault::MISSING),
    }
}
