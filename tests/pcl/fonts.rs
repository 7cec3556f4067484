use replot::WarningKind;

use crate::support::*;

#[track_caller]
fn chosen(commands: &str) -> String {
    print(&format!("{commands}a")).fonts().concat()
}

#[test]
fn selection_by_attributes() {
    for (commands, name) in [
        ("", "Courier"),
        ("␛(s1s3B", "Courier Bold Italic"),
        ("␛(s4102T", "Letter Gothic"),
        ("␛(s16.67h8.5v0T", "Line Printer"),
        ("␛(s1p4148T", "Univers"),
        ("␛(s1p16602T", "Arial"),
        ("␛(s1p16901T", "Times New Roman"),
        ("␛(s1P", "CG Times"),
        ("␛(19M", "Symbol"),
    ] {
        assert_eq!(chosen(commands), name, "{commands}");
    }
}

#[test]
fn spacing_counts_before_the_typeface() {
    assert_eq!(chosen("␛(s0p4148T"), "Courier");
}

#[test]
fn the_default_font_comes_back() {
    assert_same("␛(8U␛(s1p30v3b4148T␛(3@\u{e1}", "\u{e1}");
}

#[test]
fn shift_out_and_in_change_between_the_two_fonts() {
    assert_same("␛)s3Ba\x0eb\x0fc", "a␛(s3Bb␛(s0Bc");
}

#[test]
fn a_resident_font_can_be_given_an_id() {
    assert_eq!(chosen("␛(s1p4148T␛*c9d6F␛(3@␛(9X"), "Univers");
}

#[test]
fn an_unknown_id_leaves_the_font_as_it_was() {
    assert_eq!(print_warned("␛(s3B␛(9Xa", &[WarningKind::Approximated]).fonts(), ["Courier Bold"]);
}

/// The code pages are as iconv has them.
#[test]
fn symbol_sets() {
    for (set, codes, expected) in [
        ("10U", "\u{81}\u{c9}\u{e1}", "ü╔ß"),
        ("12U", "\u{9b}\u{b5}", "øÁ"),
        ("8U", "\u{c5}\u{de}", "éß"),
        ("0N", "\u{e9}\u{df}", "éß"),
        ("2N", "\u{b3}\u{e8}", "łč"),
        ("19U", "\u{80}\u{93}", "€“"),
        ("1G", "[{~", "Ääß"),
        ("1E", "#", "£"),
        ("19M", "aW", "αΩ"),
    ] {
        assert_eq!(print(&format!("␛({set}{codes}")).texts(), [expected], "{set}");
    }
}

#[test]
fn an_unknown_symbol_set_is_read_as_roman_8() {
    assert_eq!(print_warned("␛(99Y\u{c5}", &[WarningKind::Approximated]).texts(), ["é"]);
}

#[test]
fn a_job_can_define_a_symbol_set() {
    // 1Q, by Unicode, for the codes 65 and 66.
    let table =
        [&[0, 18, 0, 49, 3, 1, 0, 65, 0, 66][..], &[0; 8], &[0x03, 0xa9, 0x20, 0xac]].concat();
    assert_eq!(print(&format!("␛*c49R{}␛(1QAB", data("(f", 'W', &table))).texts(), ["Ω€"]);
}

#[test]
fn box_drawing_joins_up() {
    let boxes = print("\u{b3}\r\n\u{b3}\r\n\u{c4}\u{c4}").boxes();
    assert!(boxes[0][3] >= boxes[1][1], "{boxes:?}");
    assert!(boxes[2][0] <= 75.0 && boxes[2][2] >= 135.0, "{boxes:?}");
}

#[test]
fn only_a_dingbat_that_no_font_has_is_told_of() {
    assert_eq!(print("␛(579L\"").texts(), ["✂"]);
    assert_eq!(print_warned("␛(579L1", &[WarningKind::Approximated]).texts(), ["📂"]);
}
