//! Gathers what the comparisons of the pages find. What recurs on several pages is told once.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::cause::{self, Cause};
use super::describe::Described;
use super::page::{self, Comparison, Terms};
use super::source::Numbered;
use super::{Diff, Difference, DifferenceKind, Drawn, overlay, spelling};
use crate::Page;
use crate::display::Rect;
use crate::write::dump::{Body, MICRONS_PER_MM, Mm, Paper, Quoted, Record};

const MAX_LISTED: usize = 1000;
const MAX_OVERLAY_PAGES: usize = 100;
const MAX_CHARACTERS_QUOTED: usize = 60;

pub(super) struct Tally {
    diff: Diff,
    terms: Terms,
    draws: bool,
    /// The overlay for when no page differs.
    first_page: Option<(usize, Page)>,
    first_unfinished: Option<usize>,
    /// By its words, each difference that may recur: its index in the list, and its counts so far.
    recurring: FxHashMap<String, (usize, [usize; 4])>,
    /// While the last pages were on one side only: that side, and the index of their difference.
    lone_pages: Option<(usize, usize)>,
}

/// The numbers of a page in the first and in the second drawing.
type Numbers = [usize; 2];

impl Tally {
    pub fn new(terms: Terms, draws: bool) -> Self {
        Self {
            diff: Diff::default(),
            terms,
            draws,
            first_page: None,
            first_unfinished: None,
            recurring: FxHashMap::default(),
            lone_pages: None,
        }
    }

    pub fn add(&mut self, mut pages: [Option<Numbered>; 2]) {
        for (count, page) in self.diff.pages.iter_mut().zip(&pages) {
            *count += usize::from(page.is_some());
        }
        match &mut pages {
            [Some(before), Some(after)] => {
                let unchecked_font = self.respell(&mut before.1, &mut after.1);
                self.note_unchecked(unchecked_font);
                if self.wants_a_picture() || !before.1.is_identical(&after.1) {
                    self.add_pair([&before.1, &after.1], [before.0, after.0]);
                }
                self.lone_pages = None;
            }
            [Some(page), None] => self.add_lone(0, page),
            [None, Some(page)] => self.add_lone(1, page),
            [None, None] => {}
        }
    }

    /// Adds two pages if they draw the same, and says whether they do.
    pub fn add_if_same(&mut self, before: &mut Numbered, after: &mut Numbered) -> bool {
        let unchecked_font = self.respell(&mut before.1, &mut after.1);
        let (records, trial) =
            ([&before.1, &after.1], Terms { most_gaps: 1, ..self.terms.clone() });
        let is_same = before.1.paper == after.1.paper
            && page::compare(records, &trial, &trial.effort)
                .is_ok_and(|comparison| comparison.is_complete && comparison.count() == 0);
        if is_same {
            self.diff.pages = self.diff.pages.map(|count| count + 1);
            self.note_unchecked(unchecked_font);
            if self.wants_a_picture() {
                self.add_pair(records, [before.0, after.0]);
            }
            self.terms.effort = trial.effort;
        }
        is_same
    }

    /// Either side may be a dump.
    fn respell(&self, before: &mut Record, after: &mut Record) -> Option<Arc<str>> {
        // A letter's place is worked out from several rounded ones.
        let reach = self.terms.reach + 1.5;
        spelling::respell(before, after, reach).or(spelling::respell(after, before, reach))
    }

    fn note_unchecked(&mut self, font: Option<Arc<str>>) {
        if let Some(font) = font.filter(|_| self.diff.notes.is_empty()) {
            self.diff.notes.push(format!(
                "the dump has no shapes for the downloaded font {}, so a changed glyph of it may pass; write the dump anew",
                Quoted(&font)
            ));
        }
    }

    fn wants_a_picture(&self) -> bool {
        self.draws && self.first_page.is_none() && self.diff.overlay.is_empty()
    }

    /// The result, and the first page whose comparison was given up.
    pub fn finish(self) -> (Diff, Option<usize>) {
        let mut diff = Diff { is_complete: self.first_unfinished.is_none(), ..self.diff };
        if diff.overlay.is_empty() {
            diff.overlay.extend(self.first_page);
        }
        (diff, self.first_unfinished)
    }

    fn has_room_to_draw(&self) -> bool {
        self.draws && self.diff.overlay.len() < MAX_OVERLAY_PAGES
    }

    /// Counts a difference, and returns the index that it has if there is room for it.
    fn list(&mut self, difference: Difference, [before, after]: Numbers) -> usize {
        self.diff.count += 1;
        if self.diff.differences.len() == MAX_LISTED {
            return MAX_LISTED;
        }
        let page_before = (before != after).then_some(before);
        self.diff.differences.push(Difference { page: after, page_before, ..difference });
        self.diff.differences.len() - 1
    }

    fn add_lone(&mut self, side: usize, (number, record): &Numbered) {
        let verb = ["removed", "added"][side];
        match self.lone_pages {
            Some((known, index)) if known == side => {
                if let Some(run) = self.diff.differences.get_mut(index) {
                    run.more_pages.push(*number);
                    run.summary = format!("{} pages were {verb}", 1 + run.more_pages.len());
                }
            }
            _ => {
                let mut difference =
                    Difference::new(DifferenceKind::Pages, format!("a page was {verb}"));
                *[&mut difference.before, &mut difference.after][side] = Some(whole_page(record));
                self.lone_pages = Some((side, self.list(difference, [*number; 2])));
            }
        }
        let blank = Record { paper: record.paper, ..Record::default() };
        let records = if side == 0 { [record, &blank] } else { [&blank, record] };
        if self.has_room_to_draw()
            && let Ok(comparison) = page::compare(records, &self.terms, &self.terms.cause_effort)
        {
            let heading = format!("page {number}, {verb}");
            self.diff.overlay.push((
                *number,
                overlay::draw(&comparison, &[], &heading, &self.terms.pixel_effort),
            ));
        }
    }

    /// What was found counts, even if the comparison was then given up.
    fn add_pair(&mut self, records: [&Record; 2], numbers: Numbers) {
        let wants_a_picture = self.wants_a_picture();
        let is_same_paper = self.add_paper(records.map(|record| record.paper), numbers);
        let Ok(comparison) = page::compare(records, &self.terms, &self.terms.effort) else {
            self.first_unfinished.get_or_insert(numbers[1]);
            return;
        };
        let (foci, is_complete) = self.tell(&comparison, numbers);
        if !is_complete {
            self.first_unfinished.get_or_insert(numbers[1]);
        }
        let differs = comparison.count() > 0 || !is_same_paper;
        if differs && self.has_room_to_draw() || wants_a_picture {
            let ending = if comparison.is_complete { "" } else { ", compared in part" };
            let heading = format!("page {}{ending}", numbers[1]);
            let picture =
                (numbers[1], overlay::draw(&comparison, &foci, &heading, &self.terms.pixel_effort));
            if differs { self.diff.overlay.push(picture) } else { self.first_page = Some(picture) }
        }
    }

    /// Lists the causes and what they leave, if that is shorter than to list every change. Returns
    /// where the single changes are, and whether those are all.
    fn tell(&mut self, plain: &Comparison<'_>, numbers: Numbers) -> (Vec<Rect>, bool) {
        let (records, effort) =
            (plain.sides.each_ref().map(|side| side.record), &self.terms.cause_effort);
        let may_have_a_cause = plain.count() > 1
            || plain.changes.iter().any(|change| change.iter().all(Option::is_some));
        let explanation = may_have_a_cause.then(|| cause::explain(plain, effort)).flatten();
        let explained = explanation.as_ref().and_then(|(causes, adjusted)| {
            let rest = page::compare([adjusted, records[1]], &self.terms, effort).ok()?;
            let is_shorter = causes.len() + rest.count() <= plain.count();
            (is_shorter && (rest.is_complete || !plain.is_complete)).then_some((causes, rest))
        });
        let (causes, rest) = match &explained {
            Some((causes, rest)) => (causes.as_slice(), rest),
            None => (&[][..], plain),
        };
        causes.iter().for_each(|cause| self.add_cause(cause, records, numbers));

        // The overlay's rings come from the differences that are put into words.
        let most = if self.has_room_to_draw() {
            MAX_LISTED
        } else {
            MAX_LISTED - self.diff.differences.len()
        };
        let (told, count) = (rest.describe(most, &self.terms.pixel_effort), self.diff.count);
        let mut foci = Vec::new();
        for Described { difference, focus } in told {
            self.list(difference, numbers);
            foci.push(focus);
        }
        self.diff.count = count + rest.count();
        (foci, rest.is_complete)
    }

    /// Returns whether the paper is the same.
    fn add_paper(&mut self, papers: [Paper; 2], numbers: Numbers) -> bool {
        let is_same = match papers {
            [Paper::Sheet(a), Paper::Sheet(b)] => {
                (a.width - b.width).abs().max((a.height - b.height).abs()) <= self.terms.reach
            }
            [a, b] => a == b,
        };
        if !is_same {
            let [before, after] = papers.map(|paper| Some(Drawn::described(paper.to_string())));
            let difference = Difference::new(DifferenceKind::Paper, "the paper changed".into());
            let key = format!("{} {}", papers[0], papers[1]);
            self.add_recurring(key, Difference { before, after, ..difference }, numbers);
        }
        is_same
    }

    fn add_cause(&mut self, cause: &Cause, records: [&Record; 2], numbers: Numbers) {
        let [before, after] = [0, 1].map(|side| {
            let (entry, Rect { min, max }) =
                (&records[side].entries[cause.first[side]], cause.bounds[side]);
            let description = format!("from {} to {} mm", Mm(min), Mm(max));
            Some(Drawn { description, offset: entry.offset, dump_line: entry.dump_line })
        });
        let middle = cause.bounds[1].center().round() / MICRONS_PER_MM;
        let place = (!cause.is_everything).then_some([middle.x + 0.0, middle.y + 0.0]);
        let difference = Difference {
            place,
            before,
            after,
            ..Difference::new(DifferenceKind::Changed, String::new())
        };
        let key = format!("{} {}", cause.is_everything, cause.event);
        let (index, counts) = self.add_recurring(key, difference, numbers);
        *counts = std::array::from_fn(|sort| counts[sort] + cause.counts[sort]);
        let (index, summary) = (*index, summary(cause, *counts));
        if let Some(difference) = self.diff.differences.get_mut(index) {
            difference.summary = summary;
        }
    }

    fn add_recurring(
        &mut self,
        key: String,
        difference: Difference,
        numbers: Numbers,
    ) -> &mut (usize, [usize; 4]) {
        let index = match self.recurring.get(&key) {
            Some(&(index, _)) => index,
            None => self.list(difference, numbers),
        };
        if let Some(known) = self.diff.differences.get_mut(index)
            && *known.more_pages.last().unwrap_or(&known.page) != numbers[1]
        {
            known.more_pages.push(numbers[1]);
        }
        self.recurring.entry(key).or_insert((index, [0; 4]))
    }
}

fn summary(cause: &Cause, counts: [usize; 4]) -> String {
    let names =
        [("a line", "lines"), ("a fill", "fills"), ("a label", "labels"), ("an image", "images")];
    let name = |(count, (one, many)): (usize, (&str, &str))| match count {
        0 => None,
        1 => Some(one.to_owned()),
        _ => Some(format!("{count} {many}")),
    };
    let subject = match Vec::from_iter(counts.into_iter().zip(names).filter_map(name)).as_slice() {
        _ if cause.is_everything => return format!("everything {}", cause.event),
        [most @ .., last] if !most.is_empty() => format!("{} and {last}", most.join(", ")),
        all => all.concat(),
    };
    match cause.event.strip_prefix("was ") {
        Some(event) if counts.iter().sum::<usize>() > 1 => format!("{subject} were {event}"),
        _ => format!("{subject} {}", cause.event),
    }
}

/// A page is known by its first words.
fn whole_page(record: &Record) -> Drawn {
    let words = record.entries.iter().find_map(|entry| match &entry.body {
        Body::Label(label) => {
            Some(label.words.chars().take(MAX_CHARACTERS_QUOTED).collect::<String>())
        }
        _ => None,
    });
    let words = words.map(|words| format!(", from {}", Quoted(&words))).unwrap_or_default();
    let (count, first) = (record.entries.len(), record.entries.first());
    Drawn {
        description: format!(
            "{} with {count} item{}{words}",
            record.paper,
            if count == 1 { "" } else { "s" }
        ),
        offset: first.and_then(|entry| entry.offset),
        dump_line: first.and_then(|entry| entry.dump_line),
    }
}
