//! Whatever comes in: ordinary files, foreign ones, and noise.

#[path = "../fuzz/check.rs"]
mod check;
mod endings;
mod foreign;
mod guesses;
mod labels;
mod ordinary;
mod properties;
mod sheets;
#[path = "../fuzz/targets.rs"]
mod targets;
mod valid_jobs;

use replot::{DumpOptions, DumpWriter, Error, Job, Language, Page, ReadOptions, Warning};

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

/// Seeded bytes, as in a compressed file.
fn noise(length: usize) -> Vec<u8> {
    let mut random = rand_mt::Mt::new(21);
    (0..length).map(|_| random.next_u32() as u8).collect()
}

fn dump_of(pages: &[Page]) -> String {
    let mut writer = DumpWriter::new(Vec::new(), DumpOptions::default());
    pages.iter().for_each(|page| writer.add_page(page).unwrap());
    String::from_utf8(writer.finish().unwrap()).unwrap()
}

fn read_with(bytes: impl AsRef<[u8]>, options: &ReadOptions) -> Result<Read, Error> {
    let mut job = Job::with_options(bytes.as_ref(), options)?;
    let pages = job.by_ref().collect::<Result<_, _>>()?;
    Ok(Read { pages, language: job.language(), warnings: job.warnings().to_vec() })
}

fn read(bytes: impl AsRef<[u8]>) -> Result<Read, Error> {
    read_with(bytes, &ReadOptions::default())
}
