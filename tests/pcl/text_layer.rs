//! Which letters the text of a page is said to have.

use replot::WarningKind;

use crate::soft_fonts::bitmap_font;
use crate::support::*;

/// Downloads a block with the silhouette of `letter` under `code`.
fn glyph(code: u8, letter: char) -> String {
    let (top, height): (u8, u8) = match letter {
        'g' | 'p' => (24, 34),
        'a' | 'e' | 'o' | 'n' => (24, 24),
        _ => (35, 35),
    };
    let descriptor = [4, 0, 14, 1, 0, 0, 0, 0, 0, top, 0, 24, 0, height, 0, 112];
    format!(
        "␛*c{code}E{}",
        data("(s", 'W', &[&descriptor[..], &vec![0xff; 3 * usize::from(height)]].concat())
    )
}

/// Prints `word` with these codes for its letters.
fn job(word: &str, codes: &[u8]) -> String {
    let glyphs: String =
        codes.iter().zip(word.chars()).map(|(&code, letter)| glyph(code, letter)).collect();
    let font = bitmap_font().replacen("@\0\u{1}", "@\0\u{2}", 1);
    format!(
        "␛*c1D{font}{glyphs}␛(1X{}",
        String::from_iter(codes.iter().map(|&code| char::from(code)))
    )
}

#[test]
fn a_font_that_keeps_to_its_symbol_set_is_believed() {
    assert_eq!(print(&job("Pageno", b"Pageno")).texts(), ["Pageno"]);
}

#[test]
fn ebcdic_is_told_by_the_shapes() {
    assert_eq!(print(&job("Pageno", &[0xd7, 0x81, 0x87, 0x85, 0x95, 0x96])).texts(), ["Pageno"]);
}

#[test]
fn glyphs_numbered_by_first_use_give_no_false_letters() {
    let printed = print_warned(&job("Pageno", b"!\"#$%&"), &[WarningKind::Unsearchable]);
    assert!(!printed.texts()[0].contains(|letter: char| letter.is_ascii_graphic()));
}

#[test]
fn symbol_sets_give_their_letters() {
    for (set, codes, text) in [
        ("9J", "Caf\u{e9}", "Café"),
        ("9V", "\u{c7}\u{c8}", "\u{627}\u{628}"),
        ("8H", "\u{e0}", "\u{5d0}"),
        ("12G", "\u{80}\u{98}", "Αα"),
    ] {
        assert_eq!(print(&format!("␛({set}␛(s1P{codes}")).texts(), [text]);
    }
}

#[test]
fn two_byte_text_is_searchable_without_a_font() {
    for (setup, codes, text) in [
        ("␛&t31P␛(19K", "\u{90}\u{bf}\u{8b}\u{81}", "請求"),
        ("␛&t21P␛(17K", "@A5a", "請求"),
        ("␛&t38P␛(18C", "\u{d6}\u{d0}", "中"),
        ("␛&t38P␛(18T", "\u{a4}\u{a4}", "中"),
        ("␛&t38P␛(19H", "\u{c7}\u{d1}", "한"),
    ] {
        assert_eq!(
            print_warned(&format!("{setup}{codes}"), &[WarningKind::Approximated]).texts(),
            [text]
        );
    }
}

fn utf8(text: &str) -> String {
    text.bytes().map(char::from).collect()
}

#[test]
fn a_combining_accent_takes_no_cell() {
    assert_eq!(
        read(&utf8("The name is Rene\u{301}e.\n")).lines(),
        read(&utf8("The name is Renée.\n")).lines()
    );
    assert_eq!(cursor_after(&format!("␛&t83P{}", utf8("q\u{301}x")))[0], 75.0 + 60.0);
}

#[test]
fn the_code_page_of_plain_text_is_found_and_called_a_guess() {
    for (text, encoding) in [
        ("Отчёт по складу за март месяц, всего 1234 штук.", encoding_rs::WINDOWS_1251),
        ("Отчёт по складу за март месяц, всего 1234 штук.", encoding_rs::IBM866),
        ("Die Größe der Tür ist für den Käufer wichtig.", encoding_rs::WINDOWS_1252),
    ] {
        let printed =
            read(&String::from_iter(encoding.encode(text).0.iter().map(|&byte| char::from(byte))));
        assert_eq!(
            (printed.texts(), printed.warning_kinds()),
            (vec![text.into()], vec![WarningKind::Ambiguous])
        );
    }
    assert_eq!(
        read("Die T\u{81}r ist f\u{81}r den K\u{84}ufer.\n").texts(),
        ["Die Tür ist für den Käufer."]
    );
}

#[test]
fn the_rules_of_a_table_are_no_guess() {
    let printed = read("The totals are these\n\u{c4}\u{c4}\u{c4}\u{c4}\u{c2}\n");
    assert_eq!(
        (printed.texts(), printed.warning_kinds()),
        (vec!["The totals are these|────┬".into()], vec![])
    );
}
