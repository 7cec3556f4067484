//! Tells when two plots may differ only because they were read as different dialects.

use super::{Diff, DiffOptions, pages};
use crate::Language;

/// `languages` has none for a dump.
pub(super) fn note(
    inputs: [&[u8]; 2],
    languages: [Option<Language>; 2],
    diff: &Diff,
    options: &DiffOptions,
) -> Option<String> {
    if diff.is_same() || options.read.language.is_some() {
        return None;
    }
    let is_second_dialect = |language| match language {
        Language::Hpgl1 => Some(false),
        Language::Hpgl2 | Language::Rtl => Some(true),
        _ => None,
    };
    match languages {
        [Some(before), Some(after)] if is_second_dialect(before)? != is_second_dialect(after)? => {
            Some(format!(
                "the first drawing was read as {before} and the second as {after}, whose pens differ; \
             `language=hpgl2` reads both alike"
            ))
        }
        // A dump does not say what it was made from, so the other dialect is tried.
        [Some(language), None] | [None, Some(language)] => {
            let (other, name) = match is_second_dialect(language)? {
                true => (Language::Hpgl1, "hpgl1"),
                false => (Language::Hpgl2, "hpgl2"),
            };
            let mut options = DiffOptions { overlay: false, strict: false, ..options.clone() };
            options.read.language = Some(other);
            let count =
                pages::compare(inputs, &options).ok().filter(|other| other.is_complete)?.count;
            let outcome = if count == 0 { "they are the same" } else { "they differ less" };
            (count < diff.count).then(|| {
                format!(
                    "the plot was read as {language}, but the dump seems to be of {other}, whose pens \
                     differ; with `language={name}` {outcome}"
                )
            })
        }
        _ => None,
    }
}
