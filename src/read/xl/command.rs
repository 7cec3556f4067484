//! An operator's attributes and embedded data, and what can be wrong with them.

use std::borrow::Cow;

use super::attribute::Attribute;
use super::value::{NumberType, Numbers};
use crate::display::{Point, Rect, Vector, rect_between};
use crate::read::builder::Fault;
use crate::read::font::FontError;
use crate::{Error, WarningKind};

/// Why an operator was not carried out.
#[derive(Debug)]
pub(super) enum Flaw {
    Missing(Attribute),
    Wrong(Attribute),
    Font(FontError),
    Other(Fault),
}

impl Flaw {
    pub const OUT_OF_PLACE: Self = Self::malformed("the operator is out of place here; skipped");

    pub const fn malformed(message: &'static str) -> Self {
        Self::Other(Fault::Skipped(WarningKind::Malformed, message))
    }
}

impl From<Fault> for Flaw {
    fn from(fault: Fault) -> Self {
        Self::Other(fault)
    }
}

impl From<Error> for Flaw {
    fn from(error: Error) -> Self {
        Self::Other(error.into())
    }
}

impl From<FontError> for Flaw {
    fn from(error: FontError) -> Self {
        Self::Font(error)
    }
}

pub(super) type Checked<T = ()> = Result<T, Flaw>;

#[derive(Debug, Default)]
pub(super) struct Command<'a> {
    pub attributes: Vec<(Attribute, Numbers<'a>)>,
    pub data: Cow<'a, [u8]>,
}

impl<'a> Command<'a> {
    pub fn get(&self, attribute: Attribute) -> Option<Numbers<'a>> {
        self.attributes.iter().find(|given| given.0 == attribute).map(|given| given.1)
    }

    pub fn has(&self, attribute: Attribute) -> bool {
        self.get(attribute).is_some()
    }

    pub fn array(&self, attribute: Attribute) -> Checked<Numbers<'a>> {
        self.get(attribute).ok_or(Flaw::Missing(attribute))
    }

    /// Any type of number serves, though a printer would insist on one.
    fn numbers<const N: usize>(&self, attribute: Attribute) -> Checked<[f64; N]> {
        let numbers = self.array(attribute)?;
        if numbers.len() != N {
            return Err(Flaw::Wrong(attribute));
        }
        Ok(std::array::from_fn(|index| numbers.get(index).unwrap_or_default()))
    }

    pub fn number(&self, attribute: Attribute) -> Checked<f64> {
        self.numbers(attribute).map(|[number]| number)
    }

    pub fn integer<T: TryFrom<i64>>(&self, attribute: Attribute) -> Checked<T> {
        T::try_from(self.number(attribute)? as i64).map_err(|_| Flaw::Wrong(attribute))
    }

    pub fn integer_or<T: TryFrom<i64>>(&self, attribute: Attribute, default: T) -> Checked<T> {
        if self.has(attribute) { self.integer(attribute) } else { Ok(default) }
    }

    /// The member of an enumeration, whose values count from 0.
    pub fn choice<T: Copy>(&self, attribute: Attribute, members: &[T]) -> Checked<T> {
        members.get(self.integer::<usize>(attribute)?).copied().ok_or(Flaw::Wrong(attribute))
    }

    pub fn point(&self, attribute: Attribute) -> Checked<Point> {
        self.numbers(attribute).map(Point::from)
    }

    pub fn vector(&self, attribute: Attribute) -> Checked<Vector> {
        self.numbers(attribute).map(Vector::from)
    }

    /// A pair of which both are above zero.
    pub fn extent(&self, attribute: Attribute) -> Checked<Vector> {
        let extent = self.vector(attribute)?;
        if extent.x > 0.0 && extent.y > 0.0 { Ok(extent) } else { Err(Flaw::Wrong(attribute)) }
    }

    pub fn bounding_box(&self) -> Checked<Rect> {
        let [x1, y1, x2, y2] = self.numbers(Attribute::BoundingBox)?;
        Ok(rect_between(Point::new(x1, y1), Point::new(x2, y2)))
    }

    /// The name of a font or a stream, which may be in bytes or in 16-bit codes.
    pub fn name(&self, attribute: Attribute) -> Checked<Cow<'a, [u8]>> {
        let name = self.array(attribute)?;
        Ok(match name.kind {
            NumberType::UByte => name.bytes.into(),
            _ => {
                let characters = name.iter().filter_map(|code| char::from_u32(code as u32));
                characters.collect::<String>().into_bytes().into()
            }
        })
    }
}
