//! A choice of pages.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use crate::Error;

/// Some of an input's pages, parsed from a list such as `2-4,7` or `3-`. They count from 1.
#[derive(Clone)]
pub struct Pages(Vec<RangeInclusive<usize>>);

impl Pages {
    /// Whether the page with this number is chosen.
    pub fn contains(&self, number: usize) -> bool {
        self.0.iter().any(|range| range.contains(&number))
    }

    /// The last page that is wanted, which may be endlessly far.
    pub(crate) fn last(&self) -> usize {
        self.0.iter().map(|range| *range.end()).max().unwrap_or(0)
    }

    /// The first page that is asked for by its number, but lies beyond `count`.
    pub(crate) fn beyond(&self, count: usize) -> Option<usize> {
        self.0
            .iter()
            .flat_map(|range| [*range.start(), *range.end()])
            .filter(|&number| number > count && number < usize::MAX)
            .min()
    }
}

/// A PDF's stamp is made of this, so it must not depend on the width of `usize`.
impl fmt::Debug for Pages {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let widen = |number: usize| if number == usize::MAX { u64::MAX } else { number as u64 };
        let ranges = self.0.iter().map(|range| widen(*range.start())..=widen(*range.end()));
        f.debug_tuple("Pages").field(&ranges.collect::<Vec<_>>()).finish()
    }
}

impl FromStr for Pages {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let range = |text: &str| {
            let (first, last) = text.split_once('-').unwrap_or((text, text));
            let last =
                if last.trim().is_empty() { usize::MAX } else { last.trim().parse().ok()? };
            Some(first.trim().parse().ok()?..=last)
                .filter(|range| *range.start() > 0 && !range.is_empty())
        };
        text.split(',').map(range).collect::<Option<_>>().map(Self).ok_or_else(|| Error::Invalid {
            reason: "pages count from 1, and are written as 2-4,7 or 3-".into(),
        })
    }
}
