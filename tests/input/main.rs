//! Whatever comes in: ordinary files, foreign ones, and noise.

#[path = "../fuzz/check.rs"]
mod check;
mod foreign;
mod guesses;
mod ordinary;
mod properties;
#[path = "../fuzz/targets.rs"]
mod targets;

use replot::{Error, Job, Language, Page, ReadOptions, Warning};

struct Read {
    pages: Vec<Page>,
    language: Option<Language>,
    warnings: Vec<Warning>,
}

impl Read {
    fn labels(&self) -> Vec<String> {
        self.pages.iter().flat_map(Page::items).filter_map(|item| item.text()).collect()
    }
}

fn read_with(bytes: impl AsRef<[u8]>, options: &ReadOptions) -> Result<Read, Error> {
    let mut job = Job::with_options(bytes.as_ref(), options)?;
    let pages = job.by_ref().collect::<Result<_, _>>()?;
    Ok(Read { pages, language: job.language(), warnings: job.warnings().to_vec() })
}

fn read(bytes: impl AsRef<[u8]>) -> Result<Read, Error> {
    read_with(bytes, &ReadOptions::default())
}
