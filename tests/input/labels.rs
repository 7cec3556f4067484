//! The letters of a label that has 8-bit bytes.

use replot::{Guess, ReadOptions, WarningKind};

use crate::{read, read_with};

fn plot(setup: &str, label: &[u8]) -> Vec<u8> {
    [format!("{setup}SP1;PU0,0;LB").as_bytes(), label, b"\x03"].concat()
}

fn in_encoding(name: &str) -> ReadOptions {
    let mut options = ReadOptions::default();
    options.printer.set_encoding(name).unwrap();
    options
}

#[test]
fn letters_that_are_a_guess_get_a_warning_in_both_dialects() {
    for (setup, label) in [("IN;", &b"M\xfcller"[..]), ("BP;", b"M\xfcller"), ("IN;", b"M\x81ller")]
    {
        let warning = &read(plot(setup, label)).unwrap().warnings[0];
        assert!(warning.kind == WarningKind::Ambiguous && warning.message.contains("`encoding`"));
    }
    assert_eq!(read(plot("BP;SD1,277;", b"M\xcfller")).unwrap().warnings, []);
}

#[test]
fn the_encoding_decodes_a_label_that_chooses_no_symbol_set() {
    for setup in ["IN;", "BP;"] {
        for (encoding, label, words) in [
            ("cp1252", &b"M\xfcller"[..], "Müller"),
            ("cp850", b"M\x81ller", "Müller"),
            ("cp1251", b"\xc2\xe0\xeb", "Вал"),
            ("shift_jis", b"\x90\x7d\x96\xca 1", "図面 1"),
            ("gbk", b"\xcd\xbc\xd6\xbd", "图纸"),
        ] {
            let read = read_with(plot(setup, label), &in_encoding(encoding)).unwrap();
            assert_eq!(read.labels(), [words]);
            assert!(read.warnings.iter().all(|warning| warning.kind != WarningKind::Ambiguous));
        }
    }
}

#[test]
fn the_encoding_decodes_sixteen_bit_labels() {
    let input = b"BP;LM1;SP1;PU0,0;LB\x90\x7d\x96\xca\0\x03";
    assert_eq!(read_with(input, &in_encoding("shift_jis")).unwrap().labels(), ["図面"]);
}

#[test]
fn a_symbol_set_that_the_plot_chooses_overrides_the_encoding() {
    let options = in_encoding("cp1251");
    assert_eq!(read_with(plot("BP;SD1,14;", b"M\xfcller"), &options).unwrap().labels(), ["Müller"]);
    // 19K, Shift-JIS, is 19 times 32 and 11.
    assert_eq!(read_with(plot("BP;SD1,619;", b"\x90\x7d"), &options).unwrap().labels(), ["図"]);
}

#[test]
fn letters_of_a_chosen_set_that_happen_to_be_utf_8_stay_as_they_are() {
    let read = read(plot("BP;SD1,277;", b"c\xc4\xb7amo")).unwrap();
    assert_eq!((read.labels(), read.warnings), (vec!["cáñamo".into()], vec![]));
}

#[test]
fn utf_8_against_the_chosen_set_is_a_guess_with_a_warning() {
    let input = plot("BP;SD1,14;", "Größe".as_bytes());
    let guessed = read(&input).unwrap();
    assert_eq!((guessed.labels(), guessed.warnings.len()), (vec!["Größe".into()], 1));
    let mut options = ReadOptions::default();
    options.no_guesses.push(Guess::CodePage);
    assert!(read_with(&input, &options).unwrap().labels()[0].starts_with("GrÃ¶"));
}

#[test]
fn symbol_set_595_has_the_markers_of_character_set_5() {
    let centre = |input: &str| {
        let read = read(input).unwrap();
        assert_eq!(read.warnings, []);
        let [[left, bottom], [right, top]] =
            read.pages[0].items().next().unwrap().bounds_mm().unwrap();
        assert!(crate::dump_of(&read.pages).contains(" width 0.35 "));
        [left + right, bottom + top].map(|sum| (sum / 2.0).round())
    };
    // A marker is centred on the pen, at 10,10 mm, and the cells are 6 mm apart.
    assert_eq!(centre("IN;SP1;CS5;SI.4,.6;PU400,400;LBAAA\x03"), [16.0, 10.0]);
    assert_eq!(centre("BP;SP1;SD1,595;SI.4,.6;PU400,400;LBAAA\x03"), [16.0, 10.0]);
}
