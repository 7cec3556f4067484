//! The size and place of barcodes, and what is said of those that cannot be drawn.

use replot::WarningKind;

use crate::support::*;

const AT: &str = "␛*p100x600Y";
const COURIER: &str = "␛(s4099T";

#[test]
fn bars_stand_on_the_cursor_and_have_the_widths_that_were_asked_for() {
    // A character of Code 39 has 3 narrow and 2 wide bars, and 3 narrow spaces and a wide one. With
    // the two asterisks and two gaps, 3 * (30 + 60 + 24 + 20) + 2 * 8 is 418 600ths of an inch.
    let barcode = format!("{AT}␛(s1p36v10,30b8,20s24670TA");
    assert_eq!(print(&barcode).boxes()[0], [175.0, 600.0, 384.0, 750.0]);
    assert_eq!(cursor_after(&barcode), [384.0, 750.0]);
}

#[test]
fn code_128_takes_pairs_of_digits_unless_a_set_is_forced() {
    // A character has 11 modules of 3 dots, and the start, the check and the stop add 35.
    let width = |rest: &str| cursor_after(&format!("{AT}␛(s{rest}"))[0] - 175.0;
    assert_eq!(width("24700T123456"), 3.0 * (35.0 + 3.0 * 11.0));
    assert_eq!(width("24700TA12345"), 3.0 * (35.0 + 5.0 * 11.0));
    assert_eq!(width("24702T123456"), 3.0 * (35.0 + 6.0 * 11.0));
    assert_eq!(width("24700T\u{86}123456"), width("24702T123456"));
}

#[test]
fn a_qr_code_has_the_module_that_was_asked_for() {
    // The smallest has 21 modules to a side.
    assert_eq!(print(&format!("{AT}␛(s20b24861T1")).boxes()[0], [175.0, 540.0, 385.0, 750.0]);
}

#[test]
fn the_text_shows_the_asterisks_and_the_check_character_on_request() {
    for (p, text) in [(4, "CODE39"), (14, "*CODE39*"), (104, "CODE39W")] {
        assert_eq!(print(&format!("{AT}␛(s{p}p24671TCODE39")).texts(), [text]);
    }
}

#[test]
fn only_two_typefaces_of_code_39_encode_spaces_round_the_data() {
    // A character and its gap are 16 narrow elements of 3 dots, and the last has no gap.
    let characters = |rest: &str| {
        let [left, _, right, _] = print(&format!("{AT}␛(s{rest}")).boxes()[0];
        (right - left + 3.0) / 48.0
    };
    assert_eq!(characters("24670T  A B   "), 2.0 + 3.0);
    assert_eq!(characters("24671T  *A B*   "), 3.0 + 3.0);
    assert_eq!(characters("24672T  A B   "), 2.0 + 8.0);
    assert_eq!(characters("24673T  A B   "), 3.0 + 8.0);
}

#[test]
fn the_check_digit_of_ean_and_upc_is_computed_anew() {
    for (typeface, data, expected) in [
        (24600, "036000291450", "036000291452"),
        (24610, "04252610", "04252614"),
        (24610, "042100005260", "04252614"),
        (24610, "14210000526", "14252611"),
        (24620, "96385070", "96385074"),
        (24630, "4006381333930", "4006381333931"),
        (24631, "400638133393012", "400638133393112"),
    ] {
        assert_eq!(print(&format!("{AT}␛(s4p{typeface}T{data}")).texts(), [expected]);
    }
}

#[test]
fn the_next_font_is_not_spoilt_by_a_barcodes_values() {
    let after = |before: &str| print(&format!("{before}{COURIER}␛*p0x0YText")).boxes().pop();
    assert_eq!(after(&format!("{AT}␛(s4p102h40v10,30b10,30s24670TA")), after(""));
}

#[test]
fn a_resident_typeface_in_the_range_of_barcodes_is_a_font() {
    assert_eq!(print("␛(s1p12v24703TText").fonts(), ["New Century Schoolbook"]);
}

#[test]
fn what_cannot_be_drawn_is_printed_as_text_with_a_warning() {
    for (selection, data, kind, word) in [
        ("␛(s24630T", "40063813339312", WarningKind::Malformed, "barcode"),
        ("␛(s24610T", "2425261", WarningKind::Malformed, "barcode"),
        ("␛(s24670T", "small", WarningKind::Malformed, "barcode"),
        ("␛(s24850T", "data", WarningKind::InkLost, "barcode typeface 24850"),
        ("␛(15Y", "12345", WarningKind::Approximated, "barcode"),
        ("␛(10O", "12345", WarningKind::Approximated, "MICR"),
        ("␛(0O", "12345", WarningKind::Approximated, "OCR"),
        ("␛(s4206T", "12345", WarningKind::Approximated, "OCR"),
    ] {
        let printed = print_warned(&format!("{selection}{data}"), &[kind]);
        assert_eq!(printed.texts(), [data]);
        assert!(printed.warnings[0].message.contains(word), "{:?}", printed.warnings);
    }
}

proptest::proptest! {
    #![proptest_config(proptest::test_runner::Config {
        rng_seed: proptest::test_runner::RngSeed::Fixed(39),
        failure_persistence: None,
        cases: 600,
        ..Default::default()
    })]

    #[test]
    fn any_data_gives_bars_or_a_warning(
        typeface in "24(6[0-3][0-2]|6[478][01]|70[0124]|7[12]0|75[01])",
        data in "[0-9]{1,20}|[0-9A-D()*+a\u{80}-\u{88}]{1,12}",
        p in 0..6,
    ) {
        let printed = read(&format!("␛E{AT}␛(s{p}p{typeface}T{data}{MARK}␛E"));
        assert!(printed.boxes().len() > 1 || !printed.warnings.is_empty());
    }
}
