//! PJL's environment variables (PJL Technical Reference, chapter 6), as far as they change a page.

use std::ops::RangeInclusive;

use crate::read::font::SymbolSet;
use crate::read::pcl::{Binding, Panel, Paper};

/// The variables that are applied, in the order in which one depends on another.
pub(in crate::read::job) const APPLIED: [&str; 17] = [
    "PAPER",
    "PAPERWIDTH",
    "PAPERLENGTH",
    "ORIENTATION",
    "EDGETOEDGE",
    "WIDEA4",
    "FORMLINES",
    "DUPLEX",
    "BINDING",
    "RESOLUTION",
    "RENDERMODE",
    "LINETERMINATION",
    "SYMSET",
    "FONTSOURCE",
    "FONTNUMBER",
    "PITCH",
    "PTSIZE",
];

/// The values of `SYMSET`, each with its symbol set's ID.
const SYMBOL_SETS: [(&str, &str); 57] = [
    ("ROMAN8", "8U"),
    ("ROMAN9", "4U"),
    ("ISOL1", "0N"),
    ("ISOL2", "2N"),
    ("ISOL5", "5N"),
    ("ISOL6", "6N"),
    ("ISOL9", "9N"),
    ("ISOCYR", "10N"),
    ("ISOGRK", "12N"),
    ("ISOHEB", "7H"),
    ("PC8", "10U"),
    ("PC8DN", "11U"),
    ("PC8TK", "9T"),
    ("PC8GRK", "12G"),
    ("PC775", "26U"),
    ("PC850", "12U"),
    ("PC851GRK", "10G"),
    ("PC852", "17U"),
    ("PC858", "13U"),
    ("PC862HEB", "15H"),
    ("PC864ARA", "10V"),
    ("PC866CYR", "3R"),
    ("PC866UKR", "14R"),
    ("PC1004", "9J"),
    ("WINL1", "19U"),
    ("WINL2", "9E"),
    ("WINL5", "5T"),
    ("WINBALT", "19L"),
    ("WINCYR", "9R"),
    ("WINGRK", "9G"),
    ("HPWARA", "9V"),
    ("WIN30", "9U"),
    ("WIN31J", "19K"),
    ("WIN3.1J", "19K"),
    ("GB2312", "18C"),
    ("DESKTOP", "7J"),
    ("PSTEXT", "10J"),
    ("MCTEXT", "12J"),
    ("MSPUBL", "6J"),
    ("MATH8", "8M"),
    ("PSMATH", "5M"),
    ("PIFONT", "15U"),
    ("VNINTL", "13J"),
    ("VNUS", "14J"),
    ("VNMATH", "6M"),
    ("LEGAL", "1U"),
    ("GREEK8", "8G"),
    ("HEBREW7", "0H"),
    ("HEBREW8", "8H"),
    ("ISO4", "1E"),
    ("ISO6", "0U"),
    ("ISO11", "0S"),
    ("ISO15", "0I"),
    ("ISO17", "2S"),
    ("ISO21", "1G"),
    ("ISO60", "0D"),
    ("ISO69", "1F"),
];

/// Why a variable was not set.
#[derive(Debug, PartialEq)]
pub(in crate::read::job) enum Refusal {
    /// The variable is not one of those that are applied.
    Name,
    /// The value is none of these.
    Value(String),
}

/// Sets a variable. Its name and its value are in capitals.
pub(in crate::read::job) fn set(
    panel: &mut Panel,
    variable: &str,
    value: &str,
) -> Result<(), Refusal> {
    let number = |range: RangeInclusive<f64>| {
        let expected =
            || Refusal::Value(format!("a number from {} to {}", range.start(), range.end()));
        value.parse().ok().filter(|number| range.contains(number)).ok_or_else(expected)
    };
    let either = |off: &str, on: &str| match value == off || value == on {
        true => Ok(value == on),
        false => Err(one_of([off, on])),
    };
    let switch = || either("NO", "YES").or_else(|_| either("OFF", "ON"));
    match variable {
        "PAPER" if value == "CUSTOM" => panel.named_paper = None,
        "PAPER" => {
            let paper =
                Paper::by_name(value).ok_or_else(|| one_of(Paper::names().chain(["CUSTOM"])))?;
            panel.named_paper = Some(paper);
        }
        "PAPERWIDTH" => _ = panel.custom_paper.set_width(number(720.0..=432_000.0)?),
        "PAPERLENGTH" => _ = panel.custom_paper.set_length(number(720.0..=432_000.0)?),
        "ORIENTATION" => panel.is_landscape = either("PORTRAIT", "LANDSCAPE")?,
        "EDGETOEDGE" => panel.is_edge_to_edge = switch()?,
        "WIDEA4" => panel.is_wide_a4 = switch()?,
        "FORMLINES" => panel.set_form_lines(number(5.0..=128.0)?.trunc()),
        "DUPLEX" => panel.is_duplex = switch()?,
        "BINDING" if either("LONGEDGE", "SHORTEDGE")? => panel.binding = Binding::ShortEdge,
        "BINDING" => panel.binding = Binding::LongEdge,
        "RESOLUTION" => panel.resolution = number(75.0..=2400.0)?,
        "RENDERMODE" => panel.is_grayscale = either("COLOR", "GRAYSCALE")?,
        "LINETERMINATION" => panel.text.line_termination = number(0.0..=3.0)? as u8,
        "SYMSET" => {
            let id = SYMBOL_SETS.iter().find(|set| set.0 == value).map_or(value, |set| set.1);
            let set = SymbolSet::from_name(id).filter(|set| set.is_built_in());
            let set = set.ok_or_else(|| one_of(SYMBOL_SETS.map(|set| set.0)))?;
            panel.font.symbol_set = set;
            panel.text.parse_for(set);
        }
        "FONTSOURCE" => panel.soft_font_number = either("I", "S")?.then_some(1),
        "FONTNUMBER" => match &mut panel.soft_font_number {
            Some(place) => *place = number(1.0..=32767.0)? as usize,
            // Each model numbers its other internal fonts in a way of its own.
            None if value == "0" => {}
            None => {
                return Err(Refusal::Value(
                    "0 for Courier, or a soft font's number after FONTSOURCE=S".into(),
                ));
            }
        },
        "PITCH" => panel.font.pitch = number(0.44..=99.99)?,
        "PTSIZE" => panel.font.height = number(4.0..=999.75)?,
        _ => return Err(Refusal::Name),
    }
    panel.chosen.orientation |= variable == "ORIENTATION";
    panel.chosen.form_lines |= variable == "FORMLINES";
    panel.chosen.pitch |= variable == "PITCH";
    Ok(())
}

fn one_of<'a>(values: impl IntoIterator<Item = &'a str>) -> Refusal {
    Refusal::Value(format!("one of {}", Vec::from_iter(values).join(", ")))
}

/// Which jobs a setting that is not applied would have changed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::read::job) enum Affects {
    Plots,
    PrintJobs,
}

/// Says whose pages would differ for a setting that was refused. Most variables steer the hardware.
pub(super) fn affects(variable: &str, value: &str) -> Option<Affects> {
    let is_neutral = matches!(value, "" | "0" | "OFF" | "NO" | "NONE" | "FALSE" | "NORMAL");
    match variable {
        "MIRROR" if !is_neutral => Some(Affects::Plots),
        "PALETTESOURCE" if value == "DEVICE" => Some(Affects::Plots),
        "PAPERWIDTH" | "PAPERLENGTH" if is_neutral => None,
        // A wrong value for these leaves the page as it is.
        "RESOLUTION" | "RENDERMODE" | "DUPLEX" | "BINDING" => None,
        // Other makers' printers scale, shift, impose and stamp pages by these.
        "NUP" | "PAGESPERSHEET" | "LMULTIPAGEPRINT" | "BOOKLET" | "WATERMARK" | "AUTOLF"
        | "AUTOCR" | "XOFFSET" | "YOFFSET" => (!is_neutral
            && (value != "1" || variable.ends_with("OFFSET")))
        .then_some(Affects::PrintJobs),
        _ => APPLIED.contains(&variable).then_some(Affects::PrintJobs),
    }
}
