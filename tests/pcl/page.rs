use replot::WarningKind;

use crate::support::*;

#[test]
fn paper_sizes() {
    for (number, size) in [
        (1, [2175.0, 3150.0]),
        (2, [2550.0, 3300.0]),
        (3, [2550.0, 4200.0]),
        (6, [3300.0, 5100.0]),
        (26, [2480.3, 3507.9]),
        (27, [3507.9, 4960.6]),
        (81, [1237.5, 2850.0]),
    ] {
        assert_eq!(print(&format!("␛&l{number}Ax")).papers(), [size]);
    }
}

#[test]
fn a_custom_paper_is_given_in_decipoints() {
    assert_eq!(print("␛&f2880i4320J␛&l101Ax").papers(), [[1200.0, 1800.0]]);
}

#[test]
fn an_unknown_paper_leaves_the_paper_as_it_was() {
    assert_eq!(print_warned("␛&l3a999Ax", &[WarningKind::Unknown]).papers(), [[2550.0, 4200.0]]);
}

#[test]
fn a_page_length_chooses_the_paper() {
    assert_eq!(print("␛&l84Px").papers(), [[2550.0, 4200.0]]);
}

#[test]
fn every_orientation_is_shown_upright() {
    for (orientation, paper, left) in
        [(1, [3300.0, 2550.0], 60.0), (2, [2550.0, 3300.0], 75.0), (3, [3300.0, 2550.0], 60.0)]
    {
        assert_eq!(print(&format!("␛&l{orientation}Ox")).papers(), [paper]);
        assert_eq!(cursor_after(&format!("␛&l{orientation}O")), [left, 187.5]);
    }
}

#[test]
fn metric_paper_has_a_narrower_edge() {
    assert_eq!([cursor_after("␛&l26A")[0], cursor_after("␛&l26a1O")[0]], [71.0, 59.0]);
}

#[test]
fn registration_shifts_the_logical_page() {
    assert_eq!(cursor_after("␛&l-180u72Z␛*p0x0Y"), [0.0, 180.0]);
}

#[test]
fn a_print_direction_turns_the_axes_about_the_cursor() {
    for (degrees, expected) in [
        (90, [675.0, 720.0, 685.0, 750.0]),
        (180, [645.0, 740.0, 675.0, 750.0]),
        (270, [665.0, 750.0, 675.0, 780.0]),
    ] {
        assert_eq!(print(&format!("␛*p600x600Y␛&a{degrees}P␛*c30a10b0P")).boxes(), [expected]);
    }
}

#[test]
fn these_eject_a_marked_page_and_no_blank_one() {
    for command in ["␛E", "␛&l2A", "␛&l66P", "␛&l1O", "␛&l0H", "␛&l1H", "␛&l1S", "␛&a2G", "␛&r1F"]
    {
        assert_eq!(print(&format!("{command}a␛&l0O{command}{command}b")).texts(), ["a", "b"]);
        assert_eq!(print(&format!("a{command}b")).texts(), ["a", "b"], "{command}");
    }
}

#[test]
fn these_neither_eject_nor_repeat_the_page() {
    for command in ["␛&l0O", "␛&l3X", "␛&l1G", "␛&r0F", "␛&l1T"] {
        assert_eq!(print(&format!("a{command}b")).texts(), ["ab"], "{command}");
    }
}

#[test]
fn a_form_feed_ejects_even_a_blank_page() {
    assert_eq!(print("a\x0c\x0cb\x0c").texts(), ["a", "", "b"]);
}

#[test]
fn a_new_paper_restores_the_margins() {
    assert_eq!(cursor_after("␛&a10L␛&l10E␛&l2A"), [75.0, 187.5]);
}

#[test]
fn the_top_margin_is_in_lines_and_moves_the_origin() {
    assert_eq!(cursor_after("␛&l10E"), [75.0, 537.5]);
    assert_eq!(cursor_after("␛&l0E␛*p0Y"), [75.0, 0.0]);
    assert_eq!(cursor_after("␛&l99E␛*p0Y"), [75.0, 150.0]);
}

#[test]
fn side_margins_are_in_columns() {
    assert_eq!(cursor_after("␛&a10Lx\r"), [375.0, 187.5]);
    assert_eq!(cursor_after("␛*p2000X␛&a9M"), [375.0, 187.5]);
    assert_eq!(cursor_after("␛&a10Lx␛9\r"), [75.0, 187.5]);
}

#[test]
fn a_page_holds_its_text_length_or_with_no_perforation_skip_all_that_fits() {
    for (setup, expected) in [("", 60), ("␛&l10F", 10), ("␛&l8D", 80), ("␛&l0L", 63)] {
        let printed = print(&format!("{setup}{}", "x\r\n".repeat(90)));
        assert_eq!(printed.pages[0].items().len(), expected, "{setup}");
    }
}

#[test]
fn line_spacing() {
    assert_eq!(cursor_after("␛*p0Y␛&l12D\n"), [75.0, 175.0]);
    assert_eq!(cursor_after("␛*p0Y␛&l4.8C\n␛="), [75.0, 195.0]);
}

#[test]
fn lines_to_the_inch_must_divide_48() {
    let printed = print_warned(&format!("␛*p0Y␛&l5D\n{MARK}"), &[WarningKind::Malformed]);
    assert_eq!(printed.boxes()[0][1], 200.0);
}
