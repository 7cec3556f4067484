//! Glyphs that are numbered by their first use. `tools/recognition/measure.py` tries other faces.

use dejavu::{sans_condensed, sans_mono, serif_condensed};
use replot::{ConvertOptions, Format, Guess, WarningKind};

use crate::cached_fonts::CachedFonts;
use crate::support::*;

fn job(font: &[u8], points: f32, text: &str) -> Vec<u8> {
    let mut job = CachedFonts::new();
    job.print(font, points, text);
    job.finish()
}

fn printed(font: &[u8], points: f32, text: &str) -> Printed {
    read(&String::from_iter(job(font, points, text).into_iter().map(char::from)))
}

#[track_caller]
fn assert_read(font: &[u8], points: f32, text: &str) {
    let printed = printed(font, points, text);
    assert_eq!((printed.texts(), printed.warning_kinds()), (vec![text.replace('\n', "|")], vec![]));
}

#[test]
fn words_come_back_with_their_spaces_digits_and_punctuation() {
    let text = "Invoice 2748 (net): $1,350.96 by June!\nWe pack your box quickly; thanks.";
    assert_read(serif_condensed::regular(), 8.0, text);
    assert_read(serif_condensed::bold_italic(), 11.0, text);
    assert_read(sans_mono::bold(), 14.0, text);
}

#[test]
fn look_alikes_are_settled_by_their_words() {
    assert_read(sans_condensed::regular(), 10.0, "In Illinois, Oslo sold 1010 COWS and six cows");
}

#[test]
fn a_number_is_digits_though_its_one_is_an_l() {
    let courier = include_bytes!("../../fonts/courier-prime/CourierPrime.otf");
    let printed = printed(courier, 10.0, "Opening balance l,ll0.l5\nCheque l04l Miller 2l5.l0");
    let text = printed.texts().remove(0);
    let allowed = ["Opening", "balance", "1,110.15", "Cheque", "1041", "Miller", "215.10"];
    let words: Vec<_> = text.split([' ', '|']).filter(|word| !word.contains('\u{fffd}')).collect();
    assert!(words.iter().all(|word| allowed.contains(word)), "{text}");
    assert!(words.contains(&"Miller") && words.contains(&"215.10"), "{text}");
    assert_eq!(printed.warnings.is_empty(), words == allowed);
    assert_read(courier, 10.0, "Opening balance 1,110.15\nCheque 1041 Miller 215.10");
}

#[test]
fn a_word_is_of_one_alphabet() {
    assert_read(sans_condensed::bold(), 16.0, "Отчет о работе сервера Exchange за март");
}

#[test]
fn words_keep_their_spaces_whatever_advances_the_font_declares() {
    let text = "Millions of litres pass the pumps each year.\nWe will invoice 1,110.15 in March.";
    for advance in [0.0, 0.5, 1.0] {
        let mut job = CachedFonts::new();
        job.advance_in_ems = Some(advance);
        job.print(serif_condensed::regular(), 10.0, text);
        let printed = read(&String::from_iter(job.finish().into_iter().map(char::from)));
        assert_eq!(printed.texts(), [text.replace('\n', "|")], "{advance}");
    }
}

#[test]
fn single_figures_are_not_one_number() {
    assert_read(sans_condensed::regular(), 10.0, "2 3 4 5 6 7");
}

#[test]
fn a_word_with_an_unknown_letter_gives_no_fragment() {
    let printed = printed(sans_condensed::regular(), 12.0, "The total is 1,ש10.15 today");
    assert_eq!(printed.texts(), [format!("The total is {} today", "\u{fffd}".repeat(8))]);
    assert_eq!(printed.warning_kinds(), [WarningKind::Unsearchable]);
}

#[test]
fn a_tick_box_is_no_letter_and_no_loss() {
    let text = "☐ Yes ☑ No ☒ Maybe ○ Male ● Female\n□ Other ✓ Done ✗ Failed ◯ Open ☐Later";
    let printed = printed(sans_condensed::regular(), 11.0, text);
    let ascii = |text: &str| {
        text.replace(|it: char| !it.is_ascii_alphanumeric() && it != '.' && it != '/', "")
    };
    assert_eq!((ascii(&printed.texts()[0]), printed.warning_kinds()), (ascii(text), vec![]));
}

#[test]
fn accents_greek_and_cyrillic_are_read() {
    for text in [
        "Für die Größe, déjà reçu",
        "Уважаемый клиент, счёт оплачен",
        "Αγαπητέ κύριε, το τιμολόγιο",
    ] {
        assert_read(sans_condensed::regular(), 12.0, text);
    }
}

#[test]
fn pictures_and_other_scripts_give_no_false_text() {
    for text in ["✂✈✉✎ ❄❤☎☂ ♞♻⚓", "שלום עולם זהו מכתב קצר בעברית"]
    {
        let printed = printed(sans_condensed::regular(), 12.0, text);
        assert_eq!(printed.texts()[0].replace(['\u{fffd}', ' '], ""), "");
        assert_eq!(printed.warning_kinds(), [WarningKind::Unsearchable]);
    }
}

#[test]
fn the_report_tells_of_it_and_turning_it_off_changes_no_ink() {
    let job = job(serif_condensed::regular(), 12.0, "Payment is due today");
    let mut options = ConvertOptions::default();
    options.format = Format::Png;
    let with = replot::convert("job", &job, &options).unwrap();
    options.no_guess.push(Guess::GlyphShapes);
    let without = replot::convert("job", &job, &options).unwrap();
    assert_eq!(
        serde_json::to_value(&with.report.recognized).unwrap(),
        serde_json::json!({"pages": [1], "fonts": ["Cache 1"], "words": 4, "beginning": "Payment is due today"})
    );
    assert!(without.report.recognized.is_empty());
    assert_eq!(without.report.warnings[0].kind, WarningKind::Unsearchable);
    assert_eq!(with.outputs, without.outputs);
}
