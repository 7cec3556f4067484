//! Reads both inputs a page at a time, and gathers what the comparisons of the pages find.

use super::effort::{Effort, Exhausted};
use super::page::{self, Terms};
use super::{Diff, DiffError, DiffOptions, Difference, DifferenceKind, overlay};
use crate::limits::Budget;
use crate::write::dump::{MICRONS_PER_MM, Parser, Record};
use crate::{Error, Job, Limit, Page, ReadOptions, Warning};

const MAX_LISTED: usize = 1000;
/// So many missing marks on a page fill the list. Only an overlay needs more.
const MAX_GAPS: usize = 100_000;
const MAX_OVERLAY_PAGES: usize = 100;

/// How far apart two roundings to a micrometre can put one point.
const ROUNDING: f64 = 1.5;

/// Beyond the range of coordinates.
const MAX_REACH: f64 = 1e13;

enum Source<'a> {
    Dump(Parser<'a>),
    Job(Box<Job<'a>>),
}

impl<'a> Source<'a> {
    fn open(input: &'a [u8], options: &ReadOptions) -> Result<Self, Error> {
        match Parser::open(input) {
            Some(parser) => parser.map(Self::Dump),
            None => Job::with_options(input, options).map(|job| Self::Job(Box::new(job))),
        }
    }

    fn next_page(&mut self) -> Result<Option<Record>, Error> {
        match self {
            Self::Dump(parser) => parser.next().transpose(),
            Self::Job(job) => job.next().map(|page| page.map(|page| Record::of(&page))).transpose(),
        }
    }

    fn warnings(&self) -> Vec<Warning> {
        match self {
            Self::Dump(_) => Vec::new(),
            Self::Job(job) => job.warnings().to_vec(),
        }
    }
}

pub(super) fn compare(inputs: [&[u8]; 2], options: &DiffOptions) -> Result<Diff, DiffError> {
    if !(0.0..f64::INFINITY).contains(&options.tolerance_mm) {
        return Err(DiffError::Tolerance);
    }
    let mut before = Source::open(inputs[0], &options.read).map_err(DiffError::Before)?;
    let mut after = Source::open(inputs[1], &options.read).map_err(DiffError::After)?;
    let budget = Budget::new(inputs[0].len() + inputs[1].len(), options.read.limit_factor);
    let allowed = budget.allowed(Limit::DiffSteps);
    let terms = Terms {
        reach: (options.tolerance_mm * MICRONS_PER_MM).min(MAX_REACH) + ROUNDING,
        most_marks: Budget::new(0, options.read.limit_factor).allowed(Limit::PageMarks) as usize,
        most_gaps: if options.overlay { usize::MAX } else { MAX_GAPS },
        effort: Effort::new(allowed),
        pixel_effort: Effort::new(allowed),
    };

    let mut tally =
        Tally { diff: Diff::default(), terms, draws: options.overlay, first_page: None };
    let mut first_unfinished = None;
    for number in 1.. {
        let (first, second) = crate::threads::join(|| before.next_page(), || after.next_page());
        let records = [first.map_err(DiffError::Before)?, second.map_err(DiffError::After)?];
        if records.iter().all(Option::is_none) {
            break;
        }
        if tally.add(records, number).is_err() {
            first_unfinished.get_or_insert(number);
        }
    }
    let (diff, warnings) = (tally.finish(), [before.warnings(), after.warnings()]);
    match first_unfinished {
        Some(page) if diff.is_same() => Err(DiffError::PastLimit { page, allowed }),
        _ => Ok(Diff { is_complete: first_unfinished.is_none(), warnings, ..diff }),
    }
}

struct Tally {
    diff: Diff,
    terms: Terms,
    draws: bool,
    /// The overlay for when no page differs.
    first_page: Option<Page>,
}

impl Tally {
    /// A page that one side lacks adds nothing but its picture. What was found counts, even if the
    /// comparison was then given up.
    fn add(&mut self, records: [Option<Record>; 2], number: usize) -> Result<(), Exhausted> {
        let diff = &mut self.diff;
        for (count, record) in diff.pages.iter_mut().zip(&records) {
            *count += usize::from(record.is_some());
        }
        let is_on_both = records.iter().all(Option::is_some);
        let paper = records.iter().flatten().map(|record| record.paper).next().unwrap_or_default();
        let [before, after] =
            records.map(|record| record.unwrap_or(Record { paper, ..Record::default() }));
        let draws = self.draws && diff.overlay.len() < MAX_OVERLAY_PAGES;
        let needs_comparing =
            if is_on_both { draws && number == 1 || !before.is_identical(&after) } else { draws };
        if !needs_comparing {
            return Ok(());
        }
        let room = MAX_LISTED - diff.differences.len();
        // The overlay's rings come from the differences that are put into words.
        let comparison = page::compare(
            [&before, &after],
            number,
            if draws { MAX_LISTED } else { room },
            &self.terms,
        )?;
        if draws && (comparison.count > 0 || !is_on_both) {
            diff.overlay
                .push((number, overlay::draw(&comparison, number, &self.terms.pixel_effort)));
        } else if draws && number == 1 {
            self.first_page = Some(overlay::draw(&comparison, number, &self.terms.pixel_effort));
        }
        if is_on_both {
            diff.count += comparison.count;
            diff.differences.extend(comparison.differences.into_iter().take(room));
        }
        if comparison.is_complete { Ok(()) } else { Err(Exhausted) }
    }

    fn finish(self) -> Diff {
        let mut diff = self.diff;
        if diff.pages[0] != diff.pages[1] {
            let counts = diff
                .pages
                .map(|count| format!("{count} page{}", if count == 1 { "" } else { "s" }));
            let first_extra = 1 + diff.pages[0].min(diff.pages[1]);
            diff.differences.insert(
                0,
                Difference::of_page(
                    DifferenceKind::Pages,
                    first_extra,
                    "the number of pages changed",
                    counts,
                ),
            );
            diff.differences.truncate(MAX_LISTED);
            diff.count += 1;
        }
        if diff.overlay.is_empty() {
            diff.overlay.extend(self.first_page.map(|page| (1, page)));
        }
        diff
    }
}
