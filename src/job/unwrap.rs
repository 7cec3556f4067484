//! Undoes what packers, editors and old file systems did to an input.

use std::borrow::Cow;
use std::io::{ErrorKind, Read};

use flate2::bufread::MultiGzDecoder;

use crate::hpgl::{ESC, has_recoded_polyline};
use crate::limits::Budget;
use crate::pcl::{Lexer, Token};
use crate::warning::Warnings;
use crate::{Error, Limit, WarningKind, encoding};

const GZIP: &[u8] = b"\x1f\x8b\x08";

/// A file is packed twice by accident, but not more often.
const MAX_PACKINGS: usize = 3;

/// The widths that tape and card systems cut a file into.
const RECORD_WIDTHS: [usize; 3] = [72, 80, 132];
const MAX_RECORD_BYTES: usize = 1 << 16;

pub(super) fn unwrap<'a>(
    bytes: &'a [u8],
    budget: &Budget,
    warnings: &mut Warnings,
) -> Result<Cow<'a, [u8]>, Error> {
    let mut bytes = Cow::Borrowed(bytes);
    for _ in 0..MAX_PACKINGS {
        if bytes.starts_with(GZIP) {
            bytes = gunzip(&bytes, budget, warnings)?.into();
        }
    }
    if encoding::utf16_of(&bytes).is_some() {
        bytes = encoding::decode(&bytes).into_owned().into_bytes().into();
    }
    if let Some(plain) = undo_recoding(&bytes, warnings).or_else(|| from_counted_records(&bytes)) {
        bytes = plain.into();
    }
    Ok(bytes)
}

fn gunzip(packed: &[u8], budget: &Budget, warnings: &mut Warnings) -> Result<Vec<u8>, Error> {
    let mut plain = Vec::new();
    let outcome = MultiGzDecoder::new(packed)
        .take(budget.allowed(Limit::InputBytes).saturating_add(1))
        .read_to_end(&mut plain);
    budget.check(Limit::InputBytes, plain.len() as u64, 0)?;
    match outcome {
        Ok(_) => {}
        Err(error) if plain.is_empty() => {
            return Err(Error::Invalid { reason: format!("the gzip data is damaged: {error}") });
        }
        Err(error) if error.kind() == ErrorKind::UnexpectedEof => {
            warnings.add(
                WarningKind::CutShort,
                plain.len(),
                "",
                "the gzip data is cut short; drawn up to there",
            );
        }
        Err(error) => {
            let message =
                format!("the gzip data is damaged ({error}); what could be unpacked is drawn");
            warnings.add(WarningKind::Damaged, plain.len(), "", &message);
        }
    }
    Ok(plain)
}

/// Binary data is never valid UTF-8, unless something took it for text and converted it.
fn undo_recoding(bytes: &[u8], warnings: &mut Warnings) -> Option<Vec<u8>> {
    let text = str::from_utf8(bytes).ok()?.trim_start_matches('\u{feff}');
    if text.is_ascii()
        || !(has_recoded_polyline(text.as_bytes()) || has_recoded_data(text.as_bytes()))
    {
        return None;
    }
    let original = encoding::undo_recoding(text);
    let message = match original {
        Some(_) => "binary data went through a text conversion to Unicode; converted back",
        None => {
            "binary data went through a text conversion that lost bytes; the drawing is wrong where they were"
        }
    };
    warnings.add(
        WarningKind::Damaged,
        bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(0),
        "",
        message,
    );
    original
}

/// Recoded data outgrows its count, so that more of it follows where the next escape should be.
fn has_recoded_data(bytes: &[u8]) -> bool {
    let mut lexer = Lexer::new(bytes, 0);
    loop {
        match lexer.next_token() {
            Token::End => return false,
            Token::Command(command)
                if &command.name != b"&pX"
                    && !command.data.is_ascii()
                    && lexer.rest().first().is_some_and(|&byte| byte != ESC) =>
            {
                return true;
            }
            _ => {}
        }
    }
}

/// Agilent's capture software stores each instruction as a record: its type, 8, then its length,
/// both as little-endian words, and no terminator.
fn from_counted_records(bytes: &[u8]) -> Option<Vec<u8>> {
    const MIN_RECORDS: usize = 8;
    let record_at = |at: usize| match *bytes.get(at..)? {
        [8, 0, low, high, ref rest @ ..] => {
            rest.get(..usize::from(u16::from_le_bytes([low, high])))
        }
        _ => None,
    };
    let records_from = |mut at: usize| {
        std::iter::from_fn(move || record_at(at).inspect(|record| at += 4 + record.len()))
    };
    let first = (0..64).find(|&at| records_from(at).take(MIN_RECORDS).count() == MIN_RECORDS)?;
    let (mut plot, mut at) = (Vec::new(), first);
    while at < bytes.len() {
        let record = record_at(at);
        if let Some(record) = record {
            plot.extend(record);
            plot.push(if record.starts_with(b"LB") { 0x03 } else { b';' });
        }
        at += record.map_or(1, |record| 4 + record.len());
    }
    Some(plot)
}

/// A plot that was stored in records of one width: blanks pad the short ones, and a full one runs
/// on into the next, even in the middle of a number.
pub(super) fn from_fixed_records(bytes: &[u8]) -> Option<Vec<u8>> {
    // Spares a plot that is one long line any further search.
    bytes.iter().take(MAX_RECORD_BYTES).position(|&byte| byte == b'\n')?;
    let records =
        || bytes.split_inclusive(|&byte| byte == b'\n').filter(|line| line.ends_with(b"\n"));
    let text_of = |record: &[u8]| record.len() - 1 - usize::from(record.ends_with(b"\r\n"));
    let width = RECORD_WIDTHS
        .into_iter()
        .find(|&width| records().take(8).map(text_of).min() == Some(width))?;
    let count = records().count();
    let is_short = |record: &&[u8]| text_of(record) < width;
    if count < 2 || records().take(count - 1).any(|record| is_short(&record)) {
        return None;
    }
    let is_cut = records().all(|record| text_of(record) <= width);
    // Where hardly any record ends in blanks, those blanks are the plot's own.
    let is_padded =
        4 * records().filter(|record| record[..text_of(record)].ends_with(b"  ")).count() > count;
    let mut plot = Vec::with_capacity(bytes.len());
    for record in records() {
        let (text, line_end) = record.split_at(text_of(record));
        let kept = if is_padded {
            text.iter().rposition(|&byte| byte != b' ').map_or(0, |last| last + 1)
        } else {
            text.len()
        };
        plot.extend(&text[..kept]);
        if !is_cut || kept < width {
            plot.extend(line_end);
        }
    }
    plot.extend(&bytes[records().map(<[u8]>::len).sum()..]);
    Some(plot)
}
