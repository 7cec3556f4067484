//! [`Guess::Records`](crate::Guess::Records). Evidence: every line has a record's width, or each
//! instruction has a type and a length before it.

/// The widths that tape and card systems cut a file into.
const RECORD_WIDTHS: [usize; 3] = [72, 80, 132];
const MAX_RECORD_BYTES: usize = 1 << 16;

/// Agilent's capture software stores each instruction as a record: its type, 8, then its length,
/// both as little-endian words, and no terminator.
pub(super) fn join_counted(bytes: &[u8]) -> Option<Vec<u8>> {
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
pub(super) fn join_fixed(bytes: &[u8]) -> Option<Vec<u8>> {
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
