//! Takes an input through to both writers, and panics unless what they write is sound.

use std::io::{ErrorKind, Read, Result};
use std::sync::LazyLock;

use flate2::read::ZlibDecoder;
use regex::bytes::Regex;
use replot::{Job, Language, Page, PdfOptions, PdfWriter, ReadOptions, SvgOptions, write_svg};

/// Low limits keep a run quick, and are reached more often.
pub fn options(language: Option<Language>) -> ReadOptions {
    let mut options = ReadOptions::default();
    (options.language, options.limit_factor) = (language, 0.004);
    options
}

/// Returns how many pages there are.
pub fn convert(input: &[u8], language: Option<Language>) -> usize {
    let Ok(mut job) = Job::with_options(input, &options(language)) else { return 0 };
    let pages = write(job.by_ref().map_while(|page| page.ok()));
    assert!(job.warnings().iter().all(|warning| !warning.to_string().contains(char::is_control)));
    pages
}

/// Returns how many pages there are.
pub fn write(pages: impl Iterator<Item = Page>) -> usize {
    let mut options = PdfOptions::default();
    options.layers = true;
    let (mut pdf, mut count) = (PdfWriter::new(Vec::new(), options), 0);
    for page in pages {
        let (width, height) = page.size_mm();
        let corners = page.items().filter_map(|item| item.bounds_mm()).flatten().flatten();
        assert!(corners.chain([width, height]).all(f64::is_finite));
        let mut svg = Vec::new();
        if is_written(write_svg(&page, &mut svg, &SvgOptions::default())) {
            roxmltree::Document::parse(str::from_utf8(&svg).expect("UTF-8")).expect("XML");
        }
        count += usize::from(is_written(pdf.add_page(page)));
    }
    if count > 0 {
        check_pdf(&pdf.finish().expect("a PDF"), count);
    }
    count
}

/// The writers may refuse a page, but not fail otherwise.
fn is_written(outcome: Result<()>) -> bool {
    outcome.inspect_err(|error| assert_eq!(error.kind(), ErrorKind::InvalidInput)).is_ok()
}

/// The table leads to every object, every reference to an object, and every stream unpacks.
fn check_pdf(file: &[u8], pages: usize) {
    static PATTERNS: LazyLock<[Regex; 3]> = LazyLock::new(|| {
        [
            r"(?-u)(\d+) 0 R",
            r"(?s-u)/Length (\d+).*?>>\s*stream\n",
            r"(?-u)[ \[]-?(NaN|inf|[\d.]+e-?\d+)[ \]/]",
        ]
        .map(|pattern| Regex::new(pattern).expect("a pattern"))
    });
    let [reference, stream, no_number] = &*PATTERNS;
    let number =
        |digits: &[u8]| String::from_utf8_lossy(digits).parse::<usize>().expect("a number");
    let table = number(file.rsplit(|&byte| byte == b'\n').nth(2).expect("startxref"));
    let rows = file[table..].split(|&byte| byte == b'\n').filter(|row| row.ends_with(b" n "));
    let mut offsets: Vec<usize> = rows.map(|row| number(&row[..10])).collect();
    for (id, &offset) in (1..).zip(&offsets) {
        assert!(file[offset..].starts_with(format!("{id} 0 obj").as_bytes()), "object {id}");
    }
    offsets.sort_unstable();
    offsets.push(table);
    let mut leaves = 0;
    for object in offsets.windows(2).map(|ends| &file[ends[0]..ends[1]]) {
        assert!(object.trim_ascii_end().ends_with(b"endobj"));
        let found = stream.captures(object);
        let (head, data) =
            object.split_at(found.as_ref().map_or(object.len(), |it| it.get_match().end()));
        let has = |key: &str| memchr::memmem::find(head, key.as_bytes()).is_some();
        leaves += usize::from(has("/MediaBox"));
        if !has("/Indexed") {
            assert!(reference.captures_iter(head).all(|id| number(&id[1]) < offsets.len()));
            assert!(!no_number.is_match(head), "{}", head.escape_ascii());
        }
        if let Some(found) = found {
            let (data, rest) = data.split_at(number(&found[1]));
            assert!(rest.starts_with(b"\nendstream"));
            if has("/FlateDecode") {
                ZlibDecoder::new(data).read_to_end(&mut Vec::new()).expect("zlib");
            }
        }
    }
    assert_eq!(leaves, pages);
}
