//! [`Guess::Title`](crate::Guess::Title). Evidence: a few lines of text, and then a plot; or a mail header, and then a job.

use super::language::{SAMPLE, is_bare_plot, is_plot};
use super::{Likeness, foreign, head, without_leading_nuls};
use crate::WarningKind;
use crate::read::hpgl::ESC;
use crate::warning::Warnings;

const MAX_LINES: usize = 100;

/// Returns where the input goes on after the title at `start`.
pub(super) fn skip(input: &[u8], start: usize, warnings: &mut Warnings) -> usize {
    let rest = &input[start..];
    let title = &rest[..if foreign::by_signature(rest).is_some() { 0 } else { length(rest) }];
    if title.iter().any(u8::is_ascii_alphanumeric) {
        let message = "the text above the drawing is taken for a title and left out; `language=pcl` prints it";
        warnings.add(WarningKind::Ambiguous, start, "", message);
    }
    start + title.len()
}

/// How many bytes are a title or a mail header.
pub(super) fn length(input: &[u8]) -> usize {
    let bytes = without_leading_nuls(input);
    let (mut start, mut lines) = (0, 0);
    for line in head(bytes, SAMPLE).split_inclusive(|&byte| byte == b'\n' || byte == b'\r') {
        let rest = &bytes[start..];
        let begins_job = line.starts_with(&[ESC]) || line.starts_with(b"@PJL");
        let is_mail = || {
            bytes.starts_with(b"From")
                && memchr::memmem::find(&bytes[..start], b"Subject:").is_some()
        };
        let ends_title = match begins_job {
            true => start > 0 && (is_mail() || is_plot(rest)),
            false => Likeness::of(line).may_begin_plot() && is_bare_plot(rest),
        };
        if ends_title {
            return input.len() - rest.len();
        }
        lines += usize::from(line.len() > 1);
        if begins_job || lines > MAX_LINES || line.contains(&ESC) {
            break;
        }
        start += line.len();
    }
    0
}
