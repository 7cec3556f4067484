//! Which words come back from bitmap fonts whose codes say little or nothing.

use dejavu::{sans, sans_mono, serif};
use replot::{DumpOptions, DumpWriter, WarningKind};
use ttf_parser::Face;

use crate::cached_fonts::Bitmap;
use crate::fonts::{character, header_of_set, segment, words};
use crate::support::Printed;
use crate::{draw, draw_warned};

const BITMAP: u8 = 254;
const WINDOWS_LATIN_1: u16 = 629;
const UNICODE: u16 = 590;
const EM: f32 = 50.0;

#[derive(Clone, Copy, PartialEq)]
enum Driver {
    /// It numbers the glyphs from 33 on as it first uses them, and says that they are Latin-1.
    Windows,
    /// Its codes are Unicode, and it says so.
    Unicode,
    /// It hangs each bitmap from the cursor.
    Ghostscript,
}

/// Sets each letter of each line by itself, and no spaces. A letter of `drawn` gives the shape for
/// the one of `text`.
fn job_with_shapes(driver: Driver, font: &[u8], text: &str, drawn: &str) -> String {
    let (face, mut used) = (Face::parse(font, 0).unwrap(), Vec::new());
    let set = if driver == Driver::Unicode { UNICODE } else { WINDOWS_LATIN_1 };
    let mut job = header_of_set(set, BITMAP, &segment(b"BR", &words(&[300, 300])));
    let mut shown = format!("FontName='F' CharSize={EM} SymbolSet={set} SetFont");
    let (mut x, mut y) = (100.0, 300);
    for (letter, shape) in text.chars().zip(drawn.chars()) {
        if letter == '\n' {
            (x, y) = (100.0, y + 70);
            continue;
        }
        let Bitmap { cell: [left, top, width, height], advance, rows } =
            Bitmap::of(&face, shape, EM);
        let [across, up] = if driver == Driver::Ghostscript { [left, top] } else { [0, 0] };
        if letter != ' ' {
            let place = used.iter().position(|&known| known == letter);
            let code = match driver {
                Driver::Unicode => letter.into(),
                _ => 33 + place.unwrap_or(used.len()) as u32,
            };
            if place.is_none() {
                used.push(letter);
                let data = [words(&[0, left - across, top - up, width, height]), rows].concat();
                job += &format!(" {}", character(code, &data));
            }
            shown += &format!(
                " Point={},{} SetCursor TextData=[{code}] Text",
                x as i32 + across,
                y - up
            );
        }
        x += advance;
    }
    format!("{job} {shown}")
}

fn job(driver: Driver, font: &[u8], text: &str) -> String {
    job_with_shapes(driver, font, text, text)
}

/// The runs that have any letter.
fn lines(printed: &Printed) -> String {
    let text = printed.texts().remove(0);
    let has_letter = |run: &&str| run.contains(|it| it != '\u{fffd}' && it != ' ');
    text.split('|').filter(has_letter).collect::<Vec<_>>().join("\n")
}

#[test]
fn a_few_glyphs_are_not_believed_to_be_ascii() {
    for text in ["RECEIPT", "PAID", "42"] {
        assert_eq!(lines(&draw(&job(Driver::Windows, sans::bold(), text))), text);
    }
}

#[test]
fn codes_that_are_unicode_are_believed_before_shapes() {
    let printed = draw(&job_with_shapes(Driver::Unicode, sans::regular(), "Fĭ Ĭ", "▲▲ ▲"));
    assert_eq!(lines(&printed), "Fĭ Ĭ");
    // No shape tells these from their Latin twins.
    assert_eq!(lines(&draw(&job(Driver::Unicode, sans::regular(), "Hello сор ☑"))), "Hello сор ☑");
}

#[test]
fn an_unknown_glyph_costs_ideographs_nothing() {
    let job = job_with_shapes(Driver::Unicode, sans::regular(), "請求\u{85}書", "▲■ש●");
    assert_eq!(lines(&draw_warned(&job, &[WarningKind::Unsearchable])), "請求\u{fffd}書");
}

#[test]
fn glyphs_that_hang_from_their_corners_are_read() {
    let text = "Opening balance 1,110.15\nPayment by cheque, thank you. It is 2,479.38";
    for font in [sans::regular(), serif::bold_italic(), sans_mono::regular()] {
        assert_eq!(lines(&draw(&job(Driver::Ghostscript, font, text))), text);
    }
}

#[test]
fn they_are_read_on_their_side_too() {
    let text = "Opening balance 1,110.15";
    let turned = "PageOrigin=0,2000 SetPageOrigin PageAngle=90 SetPageRotation";
    assert_eq!(
        lines(&draw(&format!("{turned} {}", job(Driver::Ghostscript, sans::regular(), text)))),
        text
    );
}

#[test]
fn what_was_read_of_them_is_not_in_the_dump() {
    let printed = draw(&job(Driver::Ghostscript, sans::regular(), "Paid today"));
    let mut writer = DumpWriter::new(Vec::new(), DumpOptions::default());
    writer.add_page(&printed.pages[0]).unwrap();
    let dump = String::from_utf8(writer.finish().unwrap()).unwrap();
    assert_eq!(
        (dump.matches('\u{fffd}').count(), dump.contains("hidden")),
        ("Paidtoday".len(), false)
    );
}

#[test]
fn a_word_of_them_that_is_in_doubt_is_left_out() {
    let job = job(Driver::Ghostscript, sans::regular(), "The total is 1,ש10.15 today");
    assert_eq!(
        lines(&draw_warned(&job, &[WarningKind::Unsearchable])).replace('\n', " "),
        "The total is today"
    );
}
