//! Which print job of an input each page belongs to.

#[derive(Debug, Default)]
pub(super) struct Boundaries {
    /// The number of the last job that gave a page, counted from 1.
    pub number: usize,
    /// That job's name.
    pub name: Option<String>,
    /// How many pages the job being read has given.
    pages: usize,
    /// The name that PJL has given the job being read.
    pub next_name: Option<String>,
}

impl Boundaries {
    pub fn end_job(&mut self) {
        (self.pages, self.next_name) = (0, None);
    }

    /// Counts a page, and returns its number within its job.
    pub fn count_page(&mut self) -> usize {
        if self.pages == 0 {
            (self.number, self.name) = (self.number + 1, self.next_name.clone());
        }
        self.pages += 1;
        self.pages
    }
}
