//! The formats that name themselves at their start.

use infer::MatcherType;
use memchr::memmem;

use super::binary::is_stray_control;
use super::zip;
use crate::read::hpgl::ESC;
use crate::read::input::leading_blanks;
use crate::read::input::mend::vendor_header;

pub(super) const CANON: &str = "a job for a Canon inkjet";

/// No job of ours begins with one of these.
const OF_FILES: &[(&[u8], &str)] = &[
    (b"%!PS", "PostScript"),
    (b"\xc5\xd0\xd3\xc6", "PostScript"),
    (b"%PDF-", "PDF"),
    (b"' HP-PCL XL", "PCL XL in its ASCII form, which no driver writes"),
    (b") BROTHER XL2HB", "a Brother XL2HB raster, which only looks like PCL XL"),
    (b"replot dump ", "a replot dump, which only `replot diff` takes"),
    (b"AutoCAD Binary DXF", "DXF"),
    (b"(DWF V", "DWF"),
    (b"\x1b\x01@EJL", "Epson ESC/P"),
    (b"\x1b[K\x02\0", CANON),
    (b"\x1b[K\x04\0", CANON),
    (b"\xd7\xcd\xc6\x9a", "a Windows metafile"),
    (b"JZJZ\0", "a ZjStream raster"),
    (b"UNIRAST\0", "an Apple raster"),
];

/// A job that PJL or its own commands show to be PCL may begin with one of these.
const OF_TEXTS: &[(&[u8], &str)] = &[
    (b"%!", "PostScript"),
    (b"\x1b@", "Epson ESC/P"),
    (b"^XA", "Zebra ZPL"),
    (b"srcdocid:", "a CALS raster image"),
    (b"{\\rtf", "RTF"),
    (b"BEGMF", "CGM"),
    (b"RaS2", "a CUPS or PWG raster"),
];

/// What an input says itself to be.
pub(in crate::read::input) fn name(input: &[u8]) -> Option<String> {
    of_file(input).or_else(|| of_text(input).map(str::to_owned))
}

/// PostScript may have Ctrl-D before it.
fn after_blanks(job: &[u8]) -> &[u8] {
    let text = &job[leading_blanks(job)..];
    text.strip_prefix(b"\x04").map_or(text, <[u8]>::trim_ascii_start)
}

fn look_up(table: &[(&[u8], &'static str)], text: &[u8]) -> Option<&'static str> {
    table.iter().find(|(signature, _)| text.starts_with(signature)).map(|&(_, name)| name)
}

pub(super) fn of_file(job: &[u8]) -> Option<String> {
    let name = (enhanced_metafile(job))
        .or_else(|| look_up(OF_FILES, after_blanks(job)))
        .or_else(|| zip::document(job));
    name.map(str::to_owned).or_else(|| by_magic_number(job))
}

pub(super) fn of_text(job: &[u8]) -> Option<&'static str> {
    let text = after_blanks(job);
    let begins = |word: &str| {
        text.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word.as_bytes()))
    };
    let has = |word: &str| memmem::find(text, word.as_bytes()).is_some();
    let is_markup = ["<?xml", "<!doctype", "<html", "<svg"].into_iter().any(begins);
    match look_up(OF_TEXTS, text) {
        Some(name) => Some(name),
        None if vendor_header::prescribe(text).is_some() => Some("Kyocera PRESCRIBE"),
        // Canon's newer drivers wrap the raster in commands that are XML.
        None if is_markup && has("<ivec:") => Some(CANON),
        None if (is_markup || begins("<!--")) && has("<svg") && !has("<html") => Some("SVG"),
        None if is_markup => Some("XML or HTML"),
        None if begins("AC10") && text.get(6) == Some(&0) => Some("DWG"),
        None if is_dxf(text) => Some("DXF"),
        None => is_netpbm(text).then_some("an image (Netpbm)"),
    }
}

/// Windows spools a job as metafiles, one for each page, behind a header with version 1.0.
fn enhanced_metafile(job: &[u8]) -> Option<&'static str> {
    const SIGNATURE: &[u8] = b" EMF\0\0\x01\0";
    match job {
        [0, 0, 1, 0, ..] if memmem::find(job, SIGNATURE).is_some() => {
            Some("an EMF spool file, which Windows writes unless the queue prints RAW")
        }
        [1, 0, 0, 0, ..] if job.get(40..)?.starts_with(SIGNATURE) => {
            Some("a Windows metafile (EMF)")
        }
        _ => None,
    }
}

fn by_magic_number(job: &[u8]) -> Option<String> {
    let kind = infer::get(job).filter(|_| !job.starts_with(&[ESC]))?;
    // Magic numbers as short as "BM" and "MZ" begin plain text too, but a line of words does not.
    let first_line = job.split(|&byte| byte == b'\n' || byte == b'\r' || byte == ESC).next()?;
    let is_binary = |&byte: &u8| byte == 0 || is_stray_control(byte);
    if !first_line.iter().any(is_binary) && job[0].is_ascii_graphic() {
        return None;
    }
    let ending = kind.extension().to_ascii_uppercase();
    Some(match kind.matcher_type() {
        MatcherType::Text => return None,
        MatcherType::Image => {
            format!("an image ({})", ending.replace("JPG", "JPEG").replace("TIF", "TIFF"))
        }
        MatcherType::Archive if kind.mime_type().contains("exec") => "a program".into(),
        MatcherType::Archive => format!("an archive ({ending}): unpack it first"),
        _ => format!("another kind of file ({ending})"),
    })
}

/// DXF is pairs of a group code and a value. Comments, of code 999, may come before the first section.
fn is_dxf(text: &[u8]) -> bool {
    let mut lines = text.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii);
    let mut pairs = std::iter::from_fn(|| lines.next().zip(lines.next()));
    pairs.find(|&(code, _)| code != b"999") == Some((b"0", b"SECTION"))
}

/// A Netpbm picture has its kind, its width and its height, and then pixels and no words.
fn is_netpbm(text: &[u8]) -> bool {
    let [b'P', kind @ b'1'..=b'6', b' ' | b'\t' | b'\r' | b'\n', rest @ ..] = text else {
        return false;
    };
    let mut words = rest
        .split(|&byte| byte == b'\n')
        .filter(|line| !line.starts_with(b"#"))
        .flat_map(|line| line.split(u8::is_ascii_whitespace))
        .filter(|word| !word.is_empty());
    let mut number = || str::from_utf8(words.next()?).ok()?.parse::<usize>().ok();
    let Some(pixels) = number().zip(number()).and_then(|(width, height)| width.checked_mul(height))
    else {
        return false;
    };
    match kind {
        b'1'..=b'3' => rest.len() > pixels && words.all(|word| word.iter().all(u8::is_ascii_digit)),
        _ => rest.iter().any(|&byte| byte == 0 || byte == 0xff || is_stray_control(byte)),
    }
}
