//! Glyphs that are numbered by their first use. None of these fonts is among the samples.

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
