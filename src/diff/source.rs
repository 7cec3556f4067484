//! The chosen pages of a plot, a job or a dump, as records.

use super::DiffOptions;
use crate::write::dump::{Parser, Record};
use crate::{Error, Job, Language, Pages, Warning};

/// A record with its page's number in the input.
pub(super) type Numbered = (usize, Record);

pub(super) struct Source<'a> {
    reader: Reader<'a>,
    wanted: Option<&'a Pages>,
    pages_read: usize,
}

enum Reader<'a> {
    Dump(Parser<'a>),
    Job(Box<Job<'a>>),
}

impl<'a> Source<'a> {
    pub fn open(input: &'a [u8], options: &'a DiffOptions) -> Result<Self, Error> {
        let reader = match Parser::open(input) {
            Some(parser) => Reader::Dump(parser?),
            None => Reader::Job(Box::new(Job::with_options(input, &options.read)?)),
        };
        Ok(Self { reader, wanted: options.pages.as_ref(), pages_read: 0 })
    }

    pub fn next_page(&mut self) -> Result<Option<Numbered>, Error> {
        let is_wanted = |number| self.wanted.is_none_or(|pages| pages.contains(number));
        match &mut self.reader {
            // A dump of some pages has them under their numbers in the input.
            Reader::Dump(parser) => {
                while let Some(record) = parser.next().transpose()? {
                    if is_wanted(parser.page_number) {
                        return Ok(Some((parser.page_number, record)));
                    }
                }
            }
            Reader::Job(job) => {
                while self.pages_read < self.wanted.map_or(usize::MAX, Pages::last)
                    && let Some(page) = job.next().transpose()?
                {
                    self.pages_read += 1;
                    if is_wanted(self.pages_read) {
                        return Ok(Some((self.pages_read, Record::of(&page))));
                    }
                }
            }
        }
        Ok(None)
    }

    pub fn warnings(&self) -> Vec<Warning> {
        match &self.reader {
            Reader::Dump(_) => Vec::new(),
            Reader::Job(job) => job.warnings().to_vec(),
        }
    }

    /// A dump does not hold it.
    pub fn language(&self) -> Option<Language> {
        match &self.reader {
            Reader::Dump(_) => None,
            Reader::Job(job) => job.language(),
        }
    }
}
