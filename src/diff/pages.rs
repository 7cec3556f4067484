//! Reads both inputs a page at a time, and hands on the pages that belong together.

use super::align::{Sketch, align};
use super::effort::Effort;
use super::page::Terms;
use super::source::{Numbered, Source};
use super::tally::Tally;
use super::{Diff, DiffError, DiffOptions, dialect};
use crate::Limit;
use crate::limits::Budget;
use crate::write::dump::MICRONS_PER_MM;

/// So many missing marks on a page fill the list. Only an overlay needs more.
const MAX_GAPS: usize = 100_000;

/// How far apart two roundings to a micrometre can put one point.
const ROUNDING: f64 = 1.5;

/// Beyond the range of coordinates.
const MAX_REACH: f64 = 1e13;

struct Sources<'a>([Source<'a>; 2]);

impl<'a> Sources<'a> {
    fn open([before, after]: [&'a [u8]; 2], options: &'a DiffOptions) -> Result<Self, DiffError> {
        let before = Source::open(before, options).map_err(DiffError::Before)?;
        Ok(Self([before, Source::open(after, options).map_err(DiffError::After)?]))
    }

    /// The next page of each side that is asked for.
    fn next(&mut self, asked: [bool; 2]) -> Result<[Option<Numbered>; 2], DiffError> {
        let [before, after] = &mut self.0;
        let next = |source: &mut Source<'_>, is_asked| {
            if is_asked { source.next_page() } else { Ok(None) }
        };
        let (first, second) =
            crate::threads::join(|| next(before, asked[0]), || next(after, asked[1]));
        Ok([first.map_err(DiffError::Before)?, second.map_err(DiffError::After)?])
    }
}

pub(super) fn compare(inputs: [&[u8]; 2], options: &DiffOptions) -> Result<Diff, DiffError> {
    if !(0.0..f64::INFINITY).contains(&options.tolerance_mm) {
        return Err(DiffError::Tolerance);
    }
    let budget = Budget::new(inputs[0].len() + inputs[1].len(), options.read.limit_factor);
    let allowed = budget.allowed(Limit::DiffSteps);
    let terms = Terms {
        reach: (options.tolerance_mm * MICRONS_PER_MM).min(MAX_REACH) + ROUNDING,
        most_marks: Budget::new(0, options.read.limit_factor).allowed(Limit::PageMarks) as usize,
        most_gaps: if options.overlay { usize::MAX } else { MAX_GAPS },
        effort: Effort::new(allowed),
        cause_effort: Effort::new(allowed),
        pixel_effort: Effort::new(allowed),
    };
    let (mut sources, mut tally) =
        (Sources::open(inputs, options)?, Tally::new(terms, options.overlay));
    add_all(&mut sources, || Sources::open(inputs, options), &mut tally)?;

    let warnings = sources.0.each_ref().map(Source::warnings);
    let (diff, first_unfinished) = tally.finish();
    match first_unfinished {
        _ if options.strict && warnings.iter().any(|all| !all.is_empty()) => {
            Err(DiffError::Strict { warnings })
        }
        _ if options.pages.is_some() && diff.pages == [0, 0] => Err(DiffError::NoPages),
        Some(page) if diff.is_same() => Err(DiffError::PastLimit { page, allowed }),
        _ => {
            let note =
                dialect::note(inputs, sources.0.each_ref().map(Source::language), &diff, options);
            Ok(Diff { warnings, notes: note.into_iter().chain(diff.notes).collect(), ..diff })
        }
    }
}

/// Pages are too large to keep. So from the first that differs they are only sketched, and once they
/// are aligned the inputs are read again.
fn add_all<'a>(
    sources: &mut Sources<'a>,
    reopen: impl FnOnce() -> Result<Sources<'a>, DiffError>,
    tally: &mut Tally,
) -> Result<(), DiffError> {
    let (mut same, mut first) = (0, sources.next([true; 2])?);
    let mut pages = loop {
        let asked = first.each_ref().map(Option::is_some);
        if matches!(&first, [Some(before), Some(after)] if before.1.is_identical(&after.1)) {
            tally.add(first);
            (same, first) = (same + 1, sources.next(asked)?);
            continue;
        }
        let next = sources.next(asked)?;
        if next.iter().all(Option::is_none) {
            tally.add(first);
            return Ok(());
        }
        // Sketches see how a page is spelt, so they must not decide on pages that draw the same.
        let [Some(before), Some(after)] = &mut first else { break next };
        if !tally.add_if_same(before, after) {
            break next;
        }
        (same, first) = (same + 1, next);
    };
    let mut sketches = first.map(|page| Vec::from_iter(page.map(|page| Sketch::of(&page.1))));
    while pages.iter().any(Option::is_some) {
        let asked = pages.each_ref().map(Option::is_some);
        for (all, page) in sketches.iter_mut().zip(pages) {
            all.extend(page.map(|page| Sketch::of(&page.1)));
        }
        pages = sources.next(asked)?;
    }
    let mut sources = reopen()?;
    (0..same).try_for_each(|_| sources.next([true; 2]).map(drop))?;
    align(&sketches[0], &sketches[1])
        .into_iter()
        .try_for_each(|step| sources.next(step).map(|pages| tally.add(pages)))
}
