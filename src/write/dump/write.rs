//! From a record to text.

use std::fmt::{self, Display, Write};

use super::{Body, Entry, Ink, Label, Look, Paper, Picture, Record};
use crate::display::{Blend, Cap, FillRule, Join, PathSpan, Point, Vector, Verb};

/// Micrometres, shown as millimetres.
pub(crate) struct Mm<T>(pub T);

impl Display for Mm<f64> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        decimal(f, self.0.round() as i64, 1000)
    }
}

impl Display for Mm<Point> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Mm(self.0.x).fmt(f)?;
        f.write_char(',')?;
        Mm(self.0.y).fmt(f)
    }
}

impl Display for Mm<Vector> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Mm(self.0.to_point()).fmt(f)
    }
}

/// Writes `value` / `unit`, where the unit is a power of ten.
fn decimal(out: &mut impl Write, value: i64, unit: u64) -> fmt::Result {
    let (mut digits, magnitude) = (itoa::Buffer::new(), value.unsigned_abs());
    if value < 0 {
        out.write_char('-')?;
    }
    out.write_str(digits.format(magnitude / unit))?;
    if magnitude % unit != 0 {
        out.write_char('.')?;
        out.write_str(digits.format(unit + magnitude % unit)[1..].trim_end_matches('0'))?;
    }
    Ok(())
}

/// Text from a file, in quotes, with nothing that could end a line, steer a terminal or hide.
pub(crate) struct Quoted<'a>(pub &'a str);

impl Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        for character in self.0.chars() {
            match character {
                '"' | '\\' => write!(f, "\\{character}")?,
                '\0'..='\u{1f}'
                | '\u{7f}'..='\u{a0}'
                | '\u{ad}'
                | '\u{61c}'
                | '\u{2000}'..='\u{200f}'
                | '\u{2028}'..='\u{202f}'
                | '\u{205f}'..='\u{206f}'
                | '\u{feff}'
                | '\u{fffe}'
                | '\u{ffff}' => write!(f, "\\u{{{:x}}}", u32::from(character))?,
                _ => f.write_char(character)?,
            }
        }
        f.write_char('"')
    }
}

pub(super) fn blend_name(blend: Blend) -> &'static str {
    match blend {
        Blend::Cover => "cover",
        Blend::Darken => "darken",
        Blend::Lighten => "lighten",
        Blend::Invert => "invert",
    }
}

pub(super) fn cap_name(cap: Cap) -> &'static str {
    match cap {
        Cap::Butt => "butt",
        Cap::Square => "square",
        Cap::Round => "round",
    }
}

impl Display for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let pixels = &self.pixels;
        write!(f, "{}x{} {:016x}", pixels.width, pixels.height, pixels.digest)?;
        write!(f, " at {} across {} down {}", Mm(self.corner), Mm(self.across), Mm(self.down))
    }
}

impl Display for Paper {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Plot { turns: 0 } => f.write_str("plot"),
            Self::Plot { turns } => write!(f, "plot turned {}", turns * 90),
            Self::Sheet(size) => write!(f, "paper {}", Mm(size.to_vector())),
        }
    }
}

impl Display for Look {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        look(f, self)
    }
}

pub(super) fn page(out: &mut String, record: &Record, number: usize, offsets: bool) -> fmt::Result {
    writeln!(out, "page {number} {}", record.paper)?;
    for entry in &record.entries {
        if let Some(offset) = entry.offset.filter(|_| offsets) {
            write!(out, "@{offset} ")?;
        }
        item(out, record, entry, offsets)?;
        out.push('\n');
    }
    Ok(())
}

fn item(out: &mut String, record: &Record, entry: &Entry, offsets: bool) -> fmt::Result {
    match &entry.body {
        Body::Stroke { .. } => out.push_str("stroke"),
        Body::Fill { .. } => out.push_str("fill"),
        Body::Image(picture) => write!(out, "image {picture}")?,
        Body::Label(label) => {
            write!(out, "text {} font {}", Quoted(&label.words), Quoted(&label.face))?
        }
    }
    write!(out, " {}", record.look(entry))?;
    match &entry.body {
        Body::Stroke { path: span, phase } => {
            if *phase != 0.0 {
                write!(out, " phase {}", Mm(*phase))?;
            }
            path(out, record, entry, span, offsets)
        }
        Body::Fill { path: span, rule } => {
            if *rule == FillRule::NonZero {
                out.push_str(" nonzero");
            }
            path(out, record, entry, span, offsets)
        }
        Body::Image(_) => Ok(()),
        Body::Label(label) => setting(out, label),
    }
}

fn look(out: &mut impl Write, look: &Look) -> fmt::Result {
    match &look.ink {
        Ink::Color(color) => write!(out, "{color}")?,
        Ink::Tile(picture) => write!(out, "pattern {picture}")?,
        Ink::Own => out.write_str("colours")?,
    }
    if look.blend != Blend::Cover {
        write!(out, " blend {}", blend_name(look.blend))?;
    }
    if let Some(window) = look.window {
        write!(out, " clip {} {}", Mm(window.min), Mm(window.max))?;
    }
    if let Some(stencil) = &look.stencil {
        write!(out, " clip-shape {:016x}", stencil.digest)?;
    }
    let Some(line) = &look.line else { return Ok(()) };
    write!(out, " width {}", Mm(line.width))?;
    if line.cap != Cap::Round {
        write!(out, " cap {}", cap_name(line.cap))?;
    }
    match line.join {
        Join::Round => {}
        Join::Bevel => out.write_str(" bevel")?,
        Join::Miter { limit } => write!(out, " miter {limit}")?,
    }
    for (index, length) in line.dashes.iter().flat_map(|lengths| lengths.iter()).enumerate() {
        out.write_str(if index == 0 { " dash " } else { "," })?;
        decimal(out, (length * 1000.0).round() as i64, 1_000_000)?;
    }
    Ok(())
}

fn path(
    out: &mut String,
    record: &Record,
    entry: &Entry,
    span: &PathSpan,
    offsets: bool,
) -> fmt::Result {
    let (mut index, mut last_offset) = (span.points.start, entry.offset);
    for verb in record.paths.slice(span).verbs {
        let (word, count) = match verb {
            Verb::Move => (" M", 1),
            Verb::Line => ("", 1),
            Verb::Quad => (" Q", 2),
            Verb::Cubic => (" C", 3),
            Verb::Close => (" Z", 0),
        };
        if offsets
            && count > 0
            && let Some(offset) = record.offset_of_point(entry, index)
            && last_offset.replace(offset) != Some(offset)
        {
            write!(out, " @{offset}")?;
        }
        out.push_str(word);
        for point in &record.paths.points[index as usize..][..count] {
            out.push(' ');
            decimal(out, point.x as i64, 1000)?;
            out.push(',');
            decimal(out, point.y as i64, 1000)?;
        }
        index += count as u32;
    }
    Ok(())
}

fn setting(out: &mut String, label: &Label) -> fmt::Result {
    if label.hidden {
        out.push_str(" hidden");
    }
    write!(out, " em {} {} at {}", Mm(label.right), Mm(label.up), Mm(label.first))?;
    if label.last != label.first {
        write!(out, " to {}", Mm(label.last))?;
    }
    for (index, &stop) in label.stops.iter().enumerate() {
        write!(out, "{}{}", if index == 0 { " stops " } else { "," }, Mm(stop))?;
    }
    for (index, shape) in label.shapes.iter().enumerate() {
        write!(out, "{}{shape:08x}", if index == 0 { " shapes " } else { "," })?;
    }
    Ok(())
}
