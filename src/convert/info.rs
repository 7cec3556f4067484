//! What a file is: its language, pages, pens, fonts and labels.

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;

use super::{PageSize, RecognizedText};
use crate::{Error, Item, ItemKind, Job, Language, ReadOptions, Rgb, Warning, WarningKind};

/// How many labels are quoted, and how many characters of each.
const QUOTED_LABELS: usize = 8;
const QUOTED_LENGTH: usize = 60;

/// What an input is. With serde, it has the fields of `replot info --json`.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Info {
    /// What it is written in, if it draws anything.
    pub language: Option<Language>,
    /// Its first comment, in which programs and drivers often name themselves.
    pub producer: Option<String>,
    /// The name in `BP` or PJL.
    pub title: Option<String>,
    /// How many pages it has.
    pub pages: usize,
    /// The paper of each.
    pub sizes: Vec<PageSize>,
    /// The pens that draw, in the order of their numbers.
    pub pens: Vec<PenInfo>,
    /// The names of its fonts.
    pub fonts: BTreeSet<String>,
    /// How many pictures it has.
    pub images: usize,
    /// How many runs of text it has.
    pub labels: usize,
    /// The beginnings of the first eight.
    pub first_labels: Vec<String>,
    /// The text that was recognised by its shapes. With serde, it is left out if there is none.
    #[serde(skip_serializing_if = "RecognizedText::is_empty")]
    pub recognized: RecognizedText,
    /// What was wrong with it.
    pub warnings: Vec<Warning>,
    /// Why it could not be read to its end. The other fields tell what came before that.
    pub error: Option<String>,
}

/// What one pen draws.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct PenInfo {
    /// As `SP` selects it.
    pub number: u32,
    /// How many lines, fills and labels it draws.
    pub items: usize,
    /// Each as `#rrggbb`.
    pub colors: Vec<String>,
    /// Of its lines, from the thinnest.
    pub widths_mm: Vec<f64>,
}

/// What a pen drew. Widths are in micrometres, so that they can be ordered.
#[derive(Default)]
struct PenUse {
    items: usize,
    colors: BTreeSet<Rgb>,
    widths: BTreeSet<u64>,
}

/// Reads an input, and tells what it is.
///
/// ```
/// let info = replot::info(b"IN;SP2;PU0,0;LBPUMP\x03", &replot::ReadOptions::default());
/// assert_eq!((info.pages, info.pens[0].number, &*info.first_labels[0]), (1, 2, "PUMP"));
/// ```
pub fn info(bytes: &[u8], options: &ReadOptions) -> Info {
    let mut info = Info::default();
    let outcome = Job::with_options(bytes, options).and_then(|job| info.read(job));
    info.error = outcome.err().map(|error| error.to_string());
    // Where nothing is drawn, the error says why.
    info.warnings.retain(|warning| info.language.is_some() || warning.kind != WarningKind::InkLost);
    info
}

impl Info {
    fn read(&mut self, mut job: Job<'_>) -> Result<(), Error> {
        let mut pens = BTreeMap::new();
        let outcome = job.try_for_each(|page| {
            let page = page?;
            self.sizes.push(PageSize::of(&page));
            self.recognized.add(&page, self.sizes.len());
            page.items().for_each(|item| self.count(item, &mut pens));
            self.fonts.extend(page.fonts().into_iter().map(Into::into));
            Ok(())
        });
        (self.language, self.pages, self.warnings) =
            (job.language(), self.sizes.len(), job.warnings().to_vec());
        (self.producer, self.title) = (job.producer().map(Into::into), job.title().map(Into::into));
        self.pens.extend(pens.into_iter().map(|(number, PenUse { items, colors, widths })| {
            PenInfo {
                number,
                items,
                colors: colors.iter().map(ToString::to_string).collect(),
                widths_mm: widths.iter().map(|&width| width as f64 / 1000.0).collect(),
            }
        }));
        outcome
    }

    fn count(&mut self, item: Item<'_>, pens: &mut BTreeMap<u32, PenUse>) {
        if let Some(pen) = item.pen().map(|number| pens.entry(number).or_default()) {
            pen.items += 1;
            pen.colors.extend(item.color());
            pen.widths.extend(item.width_mm().map(|width| (width * 1000.0).round() as u64));
        }
        self.images += usize::from(item.kind() == ItemKind::Image);
        self.labels += usize::from(item.kind() == ItemKind::Text);
        if self.first_labels.len() < QUOTED_LABELS {
            self.first_labels
                .extend(item.text().map(|text| text.chars().take(QUOTED_LENGTH).collect()));
        }
    }
}
