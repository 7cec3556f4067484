//! What an input draws, as short texts. Each character of an input stands for one byte.

use replot::{DumpOptions, DumpWriter, Item, ItemKind, Job, Page};

pub fn bytes(input: &str) -> Vec<u8> {
    input.chars().map(|character| u8::try_from(character).unwrap()).collect()
}

/// The pages, and each warning's kind and command.
fn read(input: &str) -> (Vec<Page>, Vec<String>) {
    let bytes = bytes(input);
    let mut job = Job::new(&bytes).unwrap();
    let pages = job.by_ref().map(Result::unwrap).collect();
    let warnings = job.warnings().iter().map(|w| format!("{:?} {}", w.kind, w.command));
    (pages, warnings.map(|warning| warning.trim().to_owned()).collect())
}

/// What `describe` says of each page, and then the warnings.
fn each_page(input: &str, describe: impl Fn(&Page) -> Vec<String>) -> String {
    let (pages, warnings) = read(input);
    let pages: Vec<String> = pages.iter().map(|page| describe(page).join(" | ")).collect();
    [vec![pages.join(" || ")], warnings].concat().join(" ! ")
}

fn each_item(input: &str, describe: impl Fn(Item) -> String) -> String {
    each_page(input, |page| page.items().map(&describe).collect())
}

fn place(millimetres: [f64; 2]) -> String {
    let [x, y] = millimetres.map(|length| (length * 40.0).round() as i64);
    format!("{x},{y}")
}

/// The points of each stroke and fill, and the words of each text.
pub fn lines(input: &str) -> String {
    each_item(input, |item| {
        let points =
            |line: Vec<[f64; 2]>| line.into_iter().map(place).collect::<Vec<_>>().join(" ");
        let lines = item.polylines_mm(0.01).into_iter().map(points).collect::<Vec<_>>().join(" / ");
        match item.kind() {
            ItemKind::Fill => format!("fill {lines}"),
            _ => item.text().unwrap_or(lines),
        }
    })
}

pub fn point_counts(input: &str) -> String {
    each_item(input, |item| item.polylines_mm(0.01).concat().len().to_string())
}

/// Two corners of each item's ink.
pub fn bounds(input: &str) -> String {
    each_item(input, |item| item.bounds_mm().unwrap().map(place).join(" "))
}

/// In millimetres.
pub fn widths(input: &str) -> String {
    each_item(input, |item| format!("{:.3}", item.width_mm().unwrap()))
}

pub fn colors(input: &str) -> String {
    each_item(input, |item| match item.color() {
        Some(color) => format!("{:02x}{:02x}{:02x}", color.0, color.1, color.2),
        None => "pattern".into(),
    })
}

pub fn kinds(input: &str) -> String {
    each_item(input, |item| format!("{:?} {}", item.kind(), item.pen().unwrap()))
}

pub fn fonts(input: &str) -> String {
    each_page(input, |page| page.fonts().into_iter().map(String::from).collect())
}

/// What `describe` says of each item's line in a dump.
fn each_dumped(input: &str, describe: impl Fn(&str) -> String) -> String {
    each_page(input, |page| {
        let mut writer = DumpWriter::new(Vec::new(), DumpOptions::default());
        writer.add_page(page).unwrap();
        let dump = String::from_utf8(writer.finish().unwrap()).unwrap();
        dump.lines().skip(2).filter(|&line| line != "end").map(&describe).collect()
    })
}

/// The line of a dump that begins the first page.
pub fn first_page(input: &str) -> String {
    replot::dump(bytes(input)).unwrap().lines().nth(1).unwrap().into()
}

/// How each stroke and fill is painted, in the words of a dump.
pub fn styles(input: &str) -> String {
    each_dumped(input, |line| line.split(" M ").next().unwrap().replace(" #000000", ""))
}

/// The `index`th pair of numbers after `word`.
fn pair_after(line: &str, word: &str, index: usize) -> Option<[f64; 2]> {
    let (x, y) = line.rsplit_once(word)?.1.split(' ').nth(index)?.split_once(',')?;
    Some([x, y].map(|number| number.parse().unwrap()))
}

/// The words of each text, and the origins of its first and last letter.
pub fn labels(input: &str) -> String {
    each_dumped(input, |line| {
        let origins = [" at ", " to "].into_iter().filter_map(|word| pair_after(line, word, 0));
        let words = line.split('"').nth(1).unwrap_or("line").to_owned();
        origins.fold(words, |text, origin| text + " " + &place(origin))
    })
}

/// For each stick text, the vectors across a cell and up a capital. At 11.5 points the font has 9
/// cells to the inch, and its capitals are two thirds of an em.
pub fn cells(input: &str) -> String {
    each_dumped(input, |line| {
        let em = |index, share: f64| {
            place(pair_after(line, " em ", index).unwrap().map(|mm| mm * share))
        };
        format!("{} {}", em(0, 8.0 / 11.5), em(1, 2.0 / 3.0))
    })
}

/// The width of each stick text's strokes, in millimetres.
pub fn stroke_weights(input: &str) -> String {
    each_dumped(input, |line| {
        line.split(" width ").nth(1).unwrap().split(' ').next().unwrap().into()
    })
}

/// For each pattern: its size in pixels, its corner, and the vector along a row.
pub fn tiles(input: &str) -> String {
    each_dumped(input, |line| {
        let size = line.split("pattern ").nth(1).unwrap().split(' ').next().unwrap();
        let [corner, row] =
            [" at ", " across "].map(|word| place(pair_after(line, word, 0).unwrap()));
        format!("{size} {corner} {row}")
    })
}
