//! From text to records.

use std::borrow::Cow;
use std::sync::Arc;

use super::words::{Parsed, Words, hexadecimal};
use super::{
    Body, Entry, Ink, Label, Look, MAGIC, Paper, Picture, Pixels, Quoted, Record, Stencil, VERSION,
};
use super::{blend_name, cap_name, is_dump};
use crate::display::{Blend, Cap, FillRule, Join, Line, PathSpan, Rect, Rgb, Segment};
use crate::{Error, encoding};

/// How far back a look's twin is sought.
const RECENT_LOOKS: usize = 16;

/// The name is compared for each letter.
const MAX_FACE_BYTES: usize = 1000;

/// Yields the pages of a dump, and nothing after an error.
pub(crate) struct Parser<'a> {
    text: Cow<'a, str>,
    at: usize,
    /// The number of the line that was taken last.
    line: usize,
    is_done: bool,
    /// The number that the dump gives the page that was taken last.
    pub page_number: usize,
}

impl<'a> Parser<'a> {
    /// `None` if the input is no dump.
    pub fn open(input: &'a [u8]) -> Option<Result<Self, Error>> {
        let text = decode(input)?;
        let version = text[MAGIC.len()..].lines().next().unwrap_or_default().trim();
        if version != VERSION {
            let version: String = version.chars().take(20).collect();
            let reason = format!(
                "this is a dump of version {}; this replot reads version {VERSION}",
                Quoted(&version)
            );
            return Some(Err(Error::Invalid { reason }));
        }
        let at = text.find('\n').map_or(text.len(), |end| end + 1);
        Some(Ok(Self { text, at, line: 1, is_done: false, page_number: 0 }))
    }

    fn page(&mut self) -> Parsed<Option<Record>> {
        let mut record: Option<Record> = None;
        for text in self.text[self.at..].split_inclusive('\n') {
            let mut words = Words(text);
            if record.is_some() && matches!(words.peek(), "page" | "end") {
                return Ok(record);
            }
            (self.at, self.line) = (self.at + text.len(), self.line + 1);
            match (words.peek(), &mut record) {
                ("", _) => {}
                ("end", _) if self.text[self.at - text.len()..].trim() == "end" => return Ok(None),
                ("end", _) => return Err("more text follows `end`".into()),
                (_, None) => {
                    self.page_number = page_number(&mut words)?;
                    record = Some(Record { paper: paper(&mut words)?, ..Record::default() })
                }
                (_, Some(record)) => item(&mut words, record, self.line)?,
            }
            words.end()?;
        }
        Err("the dump is cut short: its last line must be `end`".into())
    }
}

impl Iterator for Parser<'_> {
    type Item = Result<Record, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.is_done {
            return None;
        }
        let page = self.page().map_err(|reason| invalid(self.line, &reason)).transpose();
        self.is_done = !matches!(page, Some(Ok(_)));
        page
    }
}

fn invalid(line: usize, reason: &str) -> Error {
    Error::Invalid { reason: format!("line {line} of the dump: {reason}") }
}

/// The text of a dump, however it was saved.
fn decode(input: &[u8]) -> Option<Cow<'_, str>> {
    is_dump(input).then(|| match encoding::decode(input) {
        text if text.contains('\n') => text,
        text => text.replace('\r', "\n").into(),
    })
}

fn page_number(words: &mut Words<'_>) -> Parsed<usize> {
    words.expect("page")?;
    words.take("a page number", |word| word.parse().ok())
}

fn paper(words: &mut Words<'_>) -> Parsed<Paper> {
    if words.has("paper") {
        return Ok(Paper::Sheet(words.vector()?.abs().to_size()));
    }
    words.take("`plot` or `paper`", |word| (word == "plot").then_some(()))?;
    let quarters = |word: &str| ["0", "90", "180", "270"].iter().position(|&angle| angle == word);
    let turns = words.after("turned", |words| words.take("90, 180 or 270", quarters))?;
    Ok(Paper::Plot { turns: turns.unwrap_or(0) as i32 })
}

fn item(words: &mut Words<'_>, record: &mut Record, dump_line: usize) -> Parsed<()> {
    let offset = words.offset()?;
    let (look, body) = if words.has("stroke") {
        let look = paint(words, false)?;
        words.expect("width")?;
        let look = Look { line: Some(line(words)?), ..look };
        let phase = words.after("phase", Words::length)?.unwrap_or(0.0);
        (look, Body::Stroke { path: path(words, record)?, phase })
    } else if words.has("fill") {
        let look = paint(words, false)?;
        let rule = if words.has("nonzero") { FillRule::NonZero } else { FillRule::EvenOdd };
        (look, Body::Fill { path: path(words, record)?, rule })
    } else if words.has("image") {
        let body = Body::Image(Box::new(picture(words)?));
        (paint(words, true)?, body)
    } else if words.has("text") {
        let text = words.quoted()?;
        words.expect("font")?;
        let (face, look) = (words.quoted()?, paint(words, false)?);
        let look = Look { line: words.after("width", line)?, ..look };
        (look, Body::Label(Box::new(label(words, text, face)?)))
    } else {
        return Err(words.expected("`stroke`, `fill`, `image`, `text`, `page` or `end`"));
    };
    let oldest = record.looks.len().saturating_sub(RECENT_LOOKS);
    let known = record.looks[oldest..].iter().rposition(|known| *known == look);
    let look = known.map(|index| oldest + index).unwrap_or_else(|| {
        record.looks.push(look);
        record.looks.len() - 1
    }) as u32;
    record.entries.push(Entry { body, look, offset, dump_line: Some(dump_line) });
    Ok(())
}

fn paint(words: &mut Words<'_>, is_image: bool) -> Parsed<Look> {
    let ink = if is_image && words.has("colours") {
        Ink::Own
    } else if words.has("pattern") {
        Ink::Tile(Arc::new(picture(words)?))
    } else {
        let color = words
            .take("a colour such as #ff0000", |word| hexadecimal(word.strip_prefix('#')?, 6))?;
        Ink::Color(Rgb((color >> 16) as u8, (color >> 8) as u8, color as u8))
    };
    let blends = [Blend::Darken, Blend::Lighten, Blend::Invert];
    let named = |word: &str| blends.into_iter().find(|&blend| blend_name(blend) == word);
    let blend =
        words.after("blend", |words| words.take("`darken`, `lighten` or `invert`", named))?;
    let window = words.after("clip", |words| Ok(Rect::new(words.point()?, words.point()?)))?;
    let stencil =
        words.after("clip-shape", Words::digest)?.map(|digest| Stencil { digest, outline: None });
    Ok(Look { ink, blend: blend.unwrap_or(Blend::Cover), window, stencil, line: None })
}

fn line(words: &mut Words<'_>) -> Parsed<Line> {
    let width = words.length()?.max(1.0);
    let named =
        |word: &str| [Cap::Butt, Cap::Square].into_iter().find(|&cap| cap_name(cap) == word);
    let cap = words.after("cap", |words| words.take("`butt` or `square`", named))?;
    let limit = |word: &str| word.parse().ok().filter(|limit| (1.0..=1e9).contains(limit));
    let join = match words.after("miter", |words| words.take("a limit of 1 or more", limit))? {
        Some(limit) => Join::Miter { limit },
        None if words.has("bevel") => Join::Bevel,
        None => Join::Round,
    };
    let dashes = words.after("dash", Words::dashes)?.map(Arc::from);
    Ok(Line { width, cap: cap.unwrap_or(Cap::Round), join, dashes })
}

fn picture(words: &mut Words<'_>) -> Parsed<Picture> {
    let (width, height) = words.take("a size such as 640x480", |word| {
        let side = |text: &str| text.parse::<u32>().ok().filter(|&pixels| pixels > 0);
        word.split_once('x').and_then(|(width, height)| side(width).zip(side(height)))
    })?;
    let pixels = Pixels { width, height, digest: words.digest()?, source: None };
    let mut named = |name: &str| words.expect(name).and_then(|()| words.vector());
    Ok(Picture {
        pixels,
        corner: named("at")?.to_point(),
        across: named("across")?,
        down: named("down")?,
    })
}

fn path(words: &mut Words<'_>, record: &mut Record) -> Parsed<PathSpan> {
    let paths = &mut record.paths;
    let (verbs, points) = (paths.verbs.len() as u32, paths.points.len() as u32);
    let mut is_open = false;
    loop {
        if let Some(offset) = words.offset()? {
            record.path_offsets.push((paths.points.len() as u32, offset));
        }
        let word = words.peek();
        if matches!(word, "M" | "Q" | "C" | "Z") && (is_open || word == "M") {
            words.skip(word);
        }
        paths.push(match word {
            "" if paths.verbs.len() as u32 > verbs => break,
            "M" => Segment::Move(words.point()?),
            _ if !is_open => return Err(words.expected("`M` and a point")),
            "Q" => Segment::Quad(words.point()?, words.point()?),
            "C" => Segment::Cubic(words.point()?, words.point()?, words.point()?),
            "Z" => Segment::Close,
            _ => Segment::Line(words.point()?),
        });
        is_open = word != "Z";
    }
    let count = |length: usize| u32::try_from(length).map_err(|_| "the page has too many points");
    Ok(PathSpan {
        verbs: verbs..count(paths.verbs.len())?,
        points: points..count(paths.points.len())?,
    })
}

fn label(words: &mut Words<'_>, text: String, face: String) -> Parsed<Label> {
    let hidden = words.has("hidden");
    words.expect("em")?;
    let (right, up) = (words.vector()?, words.vector()?);
    words.expect("at")?;
    let first = words.point()?;
    let last = words.after("to", Words::point)?.unwrap_or(first);
    let stops = words.after("stops", Words::lengths)?.unwrap_or_default();
    let hashes =
        |word: &str| word.split(',').map(|hash| Some(hexadecimal(hash, 8)? as u32)).collect();
    let shapes: Vec<u32> = words
        .after("shapes", |words| words.take("hashes of 8 digits", hashes))?
        .unwrap_or_default();

    if face.len() > MAX_FACE_BYTES {
        return Err(format!("the font's name is longer than {MAX_FACE_BYTES} bytes"));
    }
    let count = text.chars().filter(|&character| character != ' ').count();
    if count == 0 || text.starts_with(' ') || text.ends_with(' ') {
        return Err("the text must begin and end with something other than a space".into());
    }
    if !(stops.is_empty() || stops.len() + 2 == count)
        || !(shapes.is_empty() || shapes.len() == count)
    {
        return Err(format!(
            "the stops or shapes do not fit the text's {count} letters; was it saved in another encoding?"
        ));
    }
    Ok(Label {
        words: text,
        face: face.into(),
        right,
        up,
        first,
        last,
        stops,
        shapes,
        hidden,
        source: Vec::new(),
    })
}
