//! Names the formats that turn up among plots, but are not ours.

mod binary;
mod machines;
mod printers;
mod signatures;
mod zip;

use super::language::is_xl_name;
use super::{Likeness, Verdict};
use crate::Language;
pub(super) use binary::tail as binary_tail;
pub(super) use signatures::name as by_signature;

/// What a job is that PJL enters by this name, if not ours.
pub(super) fn by_pjl(name: &str) -> Option<String> {
    match name {
        "POSTSCRIPT" => Some("PostScript".into()),
        "XL2HB" => Some("a Brother XL2HB raster, which only looks like PCL XL".into()),
        "PCLM" => Some("PCLm".into()),
        _ if ["PCL", "GL", "RTL", "AUTO"].iter().any(|ours| name.contains(ours))
            || name.is_empty() =>
        {
            None
        }
        _ => Some(crate::warning::without_controls(name).chars().take(40).collect()),
    }
}

/// What a job is by its bytes, if not ours. PJL called it `entered`, and the verdict is what it
/// could be at best.
pub(super) fn name(input: &[u8], verdict: &Verdict, entered: Option<&str>) -> Option<String> {
    let (job, census) = (&input[verdict.extent.job.clone()], &verdict.census);
    let is_named = entered.is_some_and(|name| !is_xl_name(name) && name != "AUTO");
    // A printer's job may print the lines of any other language.
    let is_pcl = census.commands > census.strangers || (is_named && census.strangers == 0);
    // A container may hold a job of ours, with the universal exit that seems to end this one.
    let whole = if entered.is_some() { job } else { &input[verdict.extent.job.start..] };
    if let Some(name) = signatures::of_file(whole) {
        return Some(name);
    }
    let name = match verdict.language {
        Language::Pcl | Language::Text if is_pcl => None,
        Language::Pcl | Language::Text => (signatures::of_text(job))
            .or_else(|| machines::name(job))
            .or_else(|| printers::name(job, census))
            .or_else(|| binary::is_all(job, census).then_some("binary data of an unknown kind")),
        // Some cutters and mills take a few of HP-GL's instructions, beside their own.
        _ if Likeness::of(job).is_flawless() => None,
        _ => signatures::of_text(job).or_else(|| machines::cutter_language(job)),
    };
    name.map(str::to_owned)
}
