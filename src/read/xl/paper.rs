//! Paper by number, by name and by its measures.

use super::attribute::Attribute::{CustomMediaSize, CustomMediaSizeUnits, MediaSize};
use super::command::{Checked, Command, Flaw};
use super::page::measure;
use crate::display::{Size, UNITS_PER_MM};
use crate::read::pcl::Paper;

/// The names of the papers from number 0 on.
const BY_NUMBER: [&str; 22] = [
    "LETTER", "LEGAL", "A4", "EXEC", "LEDGER", "A3", "COM10", "MONARCH", "C5", "DL", "JISB4",
    "JISB5", "B5ENV", "B5", "JPOST", "JPOSTD", "A5", "A6", "JISB6", "8K", "16K", "JISEXEC",
];

const DEFAULT: u8 = 96;

/// The paper that `BeginPage` asks for.
pub(super) fn requested(command: &Command<'_>, default: Paper, last: Paper) -> Checked<Paper> {
    if command.has(CustomMediaSize) {
        let size = command.extent(CustomMediaSize)? * measure(command, CustomMediaSizeUnits)?;
        return Paper::custom(size.to_size()).ok_or(Flaw::Wrong(CustomMediaSize));
    }
    let Some(size) = command.get(MediaSize) else { return Ok(last) };
    let paper = match size.len() {
        1 if command.integer::<u8>(MediaSize)? == DEFAULT => Some(default),
        1 => by_name(command.choice(MediaSize, &BY_NUMBER)?),
        _ => by_name(&String::from_utf8_lossy(&command.name(MediaSize)?)),
    };
    paper.ok_or(Flaw::Wrong(MediaSize))
}

/// Drivers write a name with spaces, with underscores or with neither.
fn by_name(name: &str) -> Option<Paper> {
    let name = name.to_ascii_uppercase().replace([' ', '_', '-', '\0'], "");
    let millimetres =
        |width: f64, length: f64| Paper::custom(Size::new(width, length) * UNITS_PER_MM);
    match name.as_str() {
        "EXEC" => Paper::by_name("EXECUTIVE"),
        "B4" | "JB4" => Paper::by_name("JISB4"),
        "B5" | "JB5" => Paper::by_name("JISB5"),
        "JB6" => Paper::by_name("JISB6"),
        "B5ENV" | "ISOB5" => Paper::by_name("B5"),
        "ROC8K" => Paper::by_name("8K"),
        "ROC16K" => Paper::by_name("16K"),
        "8.5X13" | "FOLIO" => Paper::by_name("FOOLSCAP"),
        "11X17" | "TABLOID" => Paper::by_name("LEDGER"),
        "C6" => millimetres(114.0, 162.0),
        "10X15CM" => millimetres(100.0, 150.0),
        "RA3" => millimetres(305.0, 430.0),
        "RA4" => millimetres(215.0, 305.0),
        "SRA3" => millimetres(320.0, 450.0),
        "SRA4" => millimetres(225.0, 320.0),
        name => Paper::by_name(name),
    }
}
