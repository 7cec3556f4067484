use replot::{PdfOptions, PdfWriter, WarningKind};

use crate::support::*;

#[test]
fn a_macro_draws_only_when_it_runs() {
    assert_eq!(print(&format!("{}a␛&f2x3X", define_macro(1, "m"))).texts(), ["amm"]);
}

#[test]
fn a_call_restores_the_environment_but_not_the_cursor_and_executing_restores_nothing() {
    let bold = define_macro(1, "␛(s3B␛*p300X");
    assert_same(&format!("{bold}␛&f3Xa"), "␛*p300Xa");
    assert_same(&format!("{bold}␛&f2Xa"), "␛(s3B␛*p300Xa");
}

#[test]
fn macros_nest() {
    let macros = [define_macro(1, "c"), define_macro(2, "b␛&f1y3Xd"), define_macro(3, "a␛&f2y2Xe")];
    assert_eq!(print(&(macros.concat() + "␛&f3X")).texts()[0].replace('|', ""), "abcde");
}

#[test]
fn binary_data_cannot_end_a_definition() {
    let raster = row(b"\x1b&f1X\x1bE");
    assert_same(&(define_macro(1, &raster) + "␛&f2X"), &raster);
}

#[test]
fn a_macro_can_hold_hpgl() {
    let square = "␛%0BSP1;RR99,99;␛%0A";
    assert_same(&(define_macro(1, square) + "␛&f3X"), square);
}

#[test]
fn an_overlay_is_drawn_last_on_each_page_until_it_is_disabled() {
    let job = format!("{}␛&f4Xa\x0cb\x0c␛&f5Xc", define_macro(1, "␛*p900Yform"));
    assert_eq!(print(&job).texts(), ["a|form", "b|form", "c"]);
}

#[test]
fn an_overlay_has_the_default_environment_and_leaves_no_trace() {
    let job = format!("{}␛&f4X␛(s3B␛&a9La\r\x0cb", define_macro(1, "m␛(s1S␛&l9E"));
    assert_same(&job, "␛(s3B␛&a9La␛9\r␛(s0Bm\r\x0c␛(s3B␛&a9Lb␛9\r␛(s0Bm");
}

#[test]
fn a_new_orientation_or_deleting_its_macro_ends_an_overlay() {
    for command in ["␛&l1O", "␛&f8X"] {
        assert_eq!(print(&format!("{}␛&f4X{command}a", define_macro(1, "m"))).texts(), ["a"]);
    }
}

#[test]
fn macro_control() {
    for (control, survives) in [
        ("␛&f6X", false),
        ("␛&f7X", false),
        ("␛&f8X", false),
        ("␛&f2y8X", true),
        ("␛E", false),
        ("␛&f10x7X␛E", true),
        ("␛&f10x9X␛E", false),
    ] {
        let warnings: &[_] = if survives { &[] } else { &[WarningKind::InkLost] };
        let printed = print_warned(&format!("{}{control}a␛&f1y2X", define_macro(1, "m")), warnings);
        assert_eq!(printed.texts(), [if survives { "am" } else { "a" }], "{control}");
    }
}

#[test]
fn a_definition_that_never_ends_is_told_of() {
    assert_eq!(print_warned("a␛&f0Xm␛Eb", &[WarningKind::CutShort]).texts(), ["a", "b"]);
}

#[test]
fn a_form_on_500_pages_is_stored_once_in_the_pdf() {
    let rules: String =
        (0..40).map(|line| format!("␛*p0x{}Y␛*c900a2b0PField", 60 * line)).collect();
    let logo: String = (1..=200).map(|byte| row(&[byte; 40])).collect();
    let form = define_macro(1, &format!("{rules}␛*p0x0Y{logo}␛*rC"));
    for (setup, each_page) in [("␛&f4X", ""), ("", "␛&f3X")] {
        let pages: String = (0..500).map(|n| format!("␛*p900x900Y{n}{each_page}\x0c")).collect();
        let mut writer = PdfWriter::new(Vec::new(), PdfOptions::default());
        let printed = print(&format!("{form}{setup}{pages}"));
        assert_eq!(printed.pages.len(), 500);
        printed.pages.into_iter().for_each(|page| writer.add_page(page).unwrap());
        let pdf = String::from_utf8_lossy(&writer.finish().unwrap()).replace(' ', "");
        assert_eq!(
            ["/Subtype/Form", "/Subtype/Image"].map(|kind| pdf.matches(kind).count()),
            [1, 1]
        );
    }
}
