//! The list of `--pages`.

use std::ops::RangeInclusive;
use std::str::FromStr;

#[derive(Clone, Debug)]
pub struct Pages(Vec<RangeInclusive<usize>>);

impl Pages {
    pub fn contains(&self, number: usize) -> bool {
        self.0.iter().any(|range| range.contains(&number))
    }

    pub fn first(&self) -> usize {
        self.0.iter().map(|range| *range.start()).min().unwrap_or(1)
    }

    /// The last page that is wanted, which may be endlessly far.
    pub fn last(&self) -> usize {
        self.0.iter().map(|range| *range.end()).max().unwrap_or(0)
    }

    /// The first page that is asked for by its number, but lies beyond `count`.
    pub fn beyond(&self, count: usize) -> Option<usize> {
        self.0
            .iter()
            .flat_map(|range| [*range.start(), *range.end()])
            .filter(|&number| number > count && number < usize::MAX)
            .min()
    }
}

impl FromStr for Pages {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let range = |text: &str| {
            let (first, last) = text.split_once('-').unwrap_or((text, text));
            let last =
                if last.trim().is_empty() { usize::MAX } else { last.trim().parse().ok()? };
            Some(first.trim().parse().ok()?..=last)
                .filter(|range| *range.start() > 0 && !range.is_empty())
        };
        text.split(',')
            .map(range)
            .collect::<Option<_>>()
            .map(Self)
            .ok_or("pages count from 1, and are written as 2-4,7 or 3-")
    }
}
