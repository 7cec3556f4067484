//! Writing jobs, and reading what they draw.

use replot::{DumpOptions, DumpWriter, Job, Page, Rgb, Warning, WarningKind};

/// Fills a square of 10 dots at the cursor, which stays where it is.
pub const MARK: &str = "␛*c10a10b0P";
pub const UEL: &str = "␛%-12345X";

const DOTS_PER_MM: f64 = 300.0 / 25.4;

/// `␛` is the escape, and any other character is the byte of that number.
pub fn bytes(job: &str) -> Vec<u8> {
    job.replace('␛', "\x1b").chars().map(|c| u8::try_from(c).unwrap()).collect()
}

/// A command with its byte count and data: `data("*b", 'W', &[1])` is `ESC*b1W` and a one.
pub fn data(prefix: &str, letter: char, data: &[u8]) -> String {
    let text: String = data.iter().copied().map(char::from).collect();
    format!("␛{prefix}{}{letter}{text}", data.len())
}

pub fn row(bytes: &[u8]) -> String {
    data("*b", 'W', bytes)
}

pub fn plane(bytes: &[u8]) -> String {
    data("*b", 'V', bytes)
}

pub fn define_macro(id: u32, body: &str) -> String {
    format!("␛&f{id}y0X{body}␛&f1X")
}

pub struct Printed {
    pub pages: Vec<Page>,
    pub warnings: Vec<Warning>,
}

/// Reads the input as it is.
#[track_caller]
pub fn read(input: &str) -> Printed {
    let input = bytes(input);
    let mut job = Job::new(&input).unwrap();
    let pages = job.by_ref().collect::<Result<_, _>>().unwrap();
    Printed { pages, warnings: job.warnings().to_vec() }
}

/// Prints a job between two resets, which must give exactly these warnings.
#[track_caller]
pub fn print_warned(job: &str, expected: &[WarningKind]) -> Printed {
    let printed = read(&format!("␛E{job}␛E"));
    assert_eq!(printed.warning_kinds(), expected, "{:?}", printed.warnings);
    printed
}

#[track_caller]
pub fn print(job: &str) -> Printed {
    print_warned(job, &[])
}

/// Where the cursor is after these commands.
#[track_caller]
pub fn cursor_after(job: &str) -> [f64; 2] {
    let [left, top, ..] = *print(&format!("{job}{MARK}")).boxes().last().unwrap();
    [left, top]
}

#[track_caller]
pub fn assert_same(job: &str, other: &str) {
    assert_eq!(print(job).lines(), print(other).lines());
}

fn dots(mm: f64) -> f64 {
    (mm * DOTS_PER_MM * 10.0).round() / 10.0
}

impl Printed {
    pub fn warning_kinds(&self) -> Vec<WarningKind> {
        self.warnings.iter().map(|warning| warning.kind).collect()
    }

    /// The left, top, right and bottom edges of each item's ink.
    pub fn boxes(&self) -> Vec<[f64; 4]> {
        let mut boxes = Vec::new();
        for page in &self.pages {
            let height = page.size_mm().1;
            for [[left, bottom], [right, top]] in page.items().filter_map(|item| item.bounds_mm()) {
                boxes.push([left, height - top, right, height - bottom].map(dots));
            }
        }
        boxes
    }

    pub fn papers(&self) -> Vec<[f64; 2]> {
        self.pages.iter().map(|page| <[f64; 2]>::from(page.size_mm()).map(dots)).collect()
    }

    /// The runs of text on each page, with `|` between them.
    pub fn texts(&self) -> Vec<String> {
        let runs = |page: &Page| page.items().filter_map(|item| item.text()).collect::<Vec<_>>();
        self.pages.iter().map(|page| runs(page).join("|")).collect()
    }

    pub fn colors(&self) -> Vec<Rgb> {
        self.pages.iter().flat_map(Page::items).filter_map(|item| item.color()).collect()
    }

    pub fn fonts(&self) -> Vec<&str> {
        self.pages.iter().flat_map(Page::fonts).collect()
    }

    /// The dump's line for each item.
    pub fn lines(&self) -> Vec<String> {
        let mut writer = DumpWriter::new(Vec::new(), DumpOptions::default());
        self.pages.iter().for_each(|page| writer.add_page(page).unwrap());
        let dump = String::from_utf8(writer.finish().unwrap()).unwrap();
        let is_item = |line: &&str| !["replot", "page", "end"].iter().any(|w| line.starts_with(w));
        dump.lines().filter(is_item).map(String::from).collect()
    }
}
