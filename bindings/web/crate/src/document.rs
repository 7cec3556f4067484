//! An input, or a comparison, that the viewer has open. Pages are counted from 0.

use std::collections::BTreeMap;

use replot::view::Transform;
use replot::{Job, Page};
use serde_json::{Value, json};
use wasm_bindgen::Clamped;
use wasm_bindgen::prelude::*;

use crate::Call;
use crate::search::{self, Letters};

/// Once the instance has so many bytes, pages are no longer kept, and are read again when asked for.
const MEMORY_FOR_PAGES: usize = 400 << 20;

#[wasm_bindgen]
pub struct Document {
    call: Call,
    input: &'static [u8],
    /// The reading that finds the pages. A comparison has none.
    job: Option<Job<'static>>,
    /// The first pages.
    kept: Vec<Page>,
    /// A later one, its index, and the reading that gave it.
    revisited: Option<(Page, usize, Job<'static>)>,
    /// Of each page that was found.
    letters: Vec<Letters>,
    /// Of a comparison: its fields, and the number that each page of its overlay stands for.
    comparison: Value,
    numbers: Vec<usize>,
}

fn words(error: impl ToString) -> String {
    error.to_string()
}

#[wasm_bindgen]
impl Document {
    pub fn open(call: Call, input: Vec<u8>) -> Result<Self, String> {
        let input: &[u8] = input.leak();
        let job = Some(call.0.job(input).map_err(words)?);
        Ok(Self { input, job, ..Self::empty(call) })
    }

    /// Its pages are those of the overlay.
    pub fn compare(call: Call, before: &[u8], after: &[u8]) -> Result<Self, String> {
        let (diff, comparison) = call.0.diff(before, after).map_err(words)?;
        let (numbers, kept) = diff.overlay.into_iter().unzip();
        Ok(Self { kept, comparison, numbers, ..Self::empty(call) })
    }

    /// Finds one more page, and tells of it in JSON.
    pub fn next(&mut self) -> Result<Option<String>, String> {
        let index = self.letters.len();
        let Some(job) = &mut self.job else {
            let Some(page) = self.kept.get(index) else { return Ok(None) };
            self.letters.push(Letters::of(page));
            return Ok(Some(facts(page, self.numbers[index], 1.0)));
        };
        let Some(page) = job.next().transpose().map_err(words)? else { return Ok(None) };
        let offset = page.items().last().map_or(0, |item| item.offset());
        let facts = facts(&page, index + 1, offset as f64 / self.input.len() as f64);
        self.letters.push(Letters::of(&page));
        if index == 0 || memory_size() < MEMORY_FOR_PAGES {
            self.kept.push(page);
        }
        Ok(Some(facts))
    }

    /// What is known so far of the whole, in JSON.
    pub fn status(&self) -> String {
        let job = self.job.as_ref();
        json!({
            "language": job.and_then(Job::language).map(|language| language.to_string()),
            "warnings": job.map_or(&[][..], Job::warnings),
            "comparison": self.comparison,
        })
        .to_string()
    }

    /// RGBA pixels. The paper's upper left corner is at `left` and `top`, and `scale` is in pixels to
    /// the millimetre.
    pub fn draw(
        &mut self,
        index: usize,
        width: u32,
        height: u32,
        scale: f64,
        left: f64,
        top: f64,
    ) -> Result<Clamped<Vec<u8>>, String> {
        let page = self.page(index)?;
        let to_pixels = Transform([scale, 0.0, 0.0, -scale, left, top + page.size_mm().1 * scale]);
        replot::bindings::draw(page, [width, height], to_pixels).map(Clamped).map_err(words)
    }

    /// How often each page found so far has this text.
    pub fn count(&self, query: &str) -> Vec<u32> {
        let query = Letters::of_text(query);
        self.letters.iter().map(|letters| letters.count(&query) as u32).collect()
    }

    /// Four numbers for each place of this text on a page: left, top, right and bottom in millimetres.
    pub fn find(&mut self, index: usize, query: &str) -> Result<Vec<f64>, String> {
        let page = self.page(index)?;
        let height = page.size_mm().1;
        let from_top =
            |[min, max]: [[f64; 2]; 2]| [min[0], height - max[1], max[0], height - min[1]];
        Ok(search::places(page, &Letters::of_text(query)).into_iter().flat_map(from_top).collect())
    }
}

impl Document {
    fn empty(call: Call) -> Self {
        Self {
            call,
            input: &[],
            job: None,
            kept: Vec::new(),
            revisited: None,
            letters: Vec::new(),
            comparison: Value::Null,
            numbers: Vec::new(),
        }
    }

    fn page(&mut self, index: usize) -> Result<&Page, String> {
        if index < self.kept.len() {
            return Ok(&self.kept[index]);
        }
        let (mut job, next) = match self.revisited.take() {
            Some(known) if known.1 == index => return Ok(&self.revisited.insert(known).0),
            Some((_, last, job)) if last < index => (job, last + 1),
            _ => (self.call.0.job(self.input).map_err(words)?, 0),
        };
        let page = job.nth(index - next).ok_or("there is no such page")?.map_err(words)?;
        Ok(&self.revisited.insert((page, index, job)).0)
    }
}

fn facts(page: &Page, number: usize, progress: f64) -> String {
    let mut pens = BTreeMap::new();
    for item in page.items() {
        if let Some(pen) = item.pen() {
            let color = pens.entry(pen).or_insert(None);
            *color = color.or(item.color());
        }
    }
    let pen = |(&number, color): (&u32, &Option<replot::Rgb>)| json!({ "number": number, "color": color.map(|color| color.to_string()) });
    let (width, height) = page.size_mm();
    json!({
        "number": number,
        "width": width,
        "height": height,
        "toPaper": page.to_paper().0,
        "turnedUpright": page.turned_upright(),
        "pens": pens.iter().map(pen).collect::<Vec<_>>(),
        "progress": progress.min(1.0),
    })
    .to_string()
}

#[cfg(target_arch = "wasm32")]
fn memory_size() -> usize {
    std::arch::wasm32::memory_size::<0>().saturating_mul(1 << 16)
}

/// The crate is compiled for other machines only to be checked.
#[cfg(not(target_arch = "wasm32"))]
fn memory_size() -> usize {
    0
}
