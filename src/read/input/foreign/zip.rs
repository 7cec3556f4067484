//! Names the documents that are zip files, by the names of their parts.

use memchr::memmem;

/// The start or the end of a part's name, and the document that has such a part.
const PARTS: [(&str, &str); 9] = [
    (".dwfseq", "a DWFx drawing"),
    (".fpage", XPS),
    (".fdseq", XPS),
    ("word/", "a Word document"),
    ("xl/", "an Excel workbook"),
    ("ppt/", "a PowerPoint presentation"),
    ("visio/", "a Visio drawing"),
    (".model", "a 3MF model"),
    ("META-INF/container.xml", "an EPUB book"),
];

const XPS: &str = "an XPS document, which Windows writes for its XPS drivers";

/// What kind of document a zip file is, unless it is only an archive.
pub(super) fn document(zip: &[u8]) -> Option<&'static str> {
    let names = zip.starts_with(b"PK\x03\x04").then(|| names(zip))?;
    let has = |name: &str| names.iter().any(|it| it.starts_with(name.as_bytes()));
    let package = if has("[Content_Types].xml") {
        "an Office or XPS document"
    } else if names.first() == Some(&&b"mimetype"[..]) {
        "an OpenDocument file"
    } else {
        return has("META-INF/MANIFEST.MF").then_some("a Java archive");
    };
    // An XPS file that is written as a stream has its parts in pieces, as in `1.fpage/[0].piece`.
    let has_part = |part: &str| match part.starts_with('.') {
        true => names.iter().any(|name| memmem::find(name, part.as_bytes()).is_some()),
        false => has(part),
    };
    Some(PARTS.iter().find(|(part, _)| has_part(part)).map_or(package, |&(_, name)| name))
}

/// The names in the central directory, or the first one alone if the file has lost that.
fn names(zip: &[u8]) -> Vec<&[u8]> {
    let number = |at: usize, bytes: usize| {
        Some(zip.get(at..at + bytes)?.iter().rfold(0, |sum, &byte| sum << 8 | usize::from(byte)))
    };
    let name = |at: usize, length: usize| zip.get(at..at + length);
    let directory = memmem::rfind(zip, b"PK\x05\x06").and_then(|end| number(end + 16, 4));
    let mut at = directory.unwrap_or(0);
    let mut names = Vec::from_iter(std::iter::from_fn(|| {
        zip.get(at..)?.starts_with(b"PK\x01\x02").then_some(())?;
        // These are the lengths of the name, the extra field and the comment.
        let lengths = [number(at + 28, 2)?, number(at + 30, 2)?, number(at + 32, 2)?];
        let found = name(at + 46, lengths[0]);
        at += 46 + lengths.iter().sum::<usize>();
        found
    }));
    if names.is_empty() {
        names.extend(number(26, 2).and_then(|length| name(30, length)));
    }
    names
}
