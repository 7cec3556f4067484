use replot::WarningKind;

use crate::support::*;

const CG_TIMES: &str = "␛(s1p72v4101T";

#[test]
fn the_default_font_has_ten_characters_to_the_inch() {
    assert_eq!(cursor_after("0123456789"), [375.0, 187.5]);
}

#[test]
fn pitch_and_hmi_set_the_advance_and_a_new_font_restores_it() {
    for (setup, advance) in
        [("␛(s12H", 25.0), ("␛&k2S", 18.0), ("␛&k4S", 25.0), ("␛&k6H", 15.0), ("␛&k6H␛(s3B", 30.0)]
    {
        assert_eq!(cursor_after(&format!("{setup}abcd"))[0], 75.0 + 4.0 * advance, "{setup}");
    }
}

/// groff's devlj4 gives H, W and the space as 19515, 24882 and 7806 of 26458 to the em.
#[test]
fn a_proportional_font_has_the_printers_widths_in_whole_units() {
    assert_eq!(cursor_after(&format!("{CG_TIMES}HW "))[0], 75.0 + 221.0 + 282.0 + 89.0);
}

#[test]
fn in_a_proportional_font_the_hmi_is_only_the_space() {
    assert_eq!(cursor_after(&format!("{CG_TIMES}␛&k4HH "))[0], 75.0 + 221.0 + 10.0);
}

#[test]
fn a_backspace_centres_the_next_character_on_the_last() {
    let job = format!("␛*p600Y{CG_TIMES}W\x08H");
    assert_eq!(cursor_after(&job)[0], 75.0 + 282.0);
    assert_same(&job, &format!("␛*p600Y{CG_TIMES}W␛*p30.5XH"));
}

#[test]
fn text_is_cut_off_at_the_right_margin_unless_it_wraps() {
    assert_eq!(print_warned("␛&a2Mabcde", &[WarningKind::InkLost]).texts(), ["abc"]);
    assert_eq!(print("␛&a2M␛&s0Cabcde").texts(), ["abc|de"]);
}

#[test]
fn an_underline_follows_text_and_moves_to_the_right() {
    let boxes = print("␛*p0x0Y␛&dDab␛*p+40X␛&d@c").boxes();
    assert_eq!(boxes[1], [75.0, 155.0, 175.0, 158.0]);
    assert_eq!(boxes.len(), 3);
}

#[test]
fn transparent_data_prints_control_codes() {
    assert_eq!(print(&data("&p", 'X', b"a\x0c\x0d\x1b")).texts(), ["a♀♪←"]);
}

#[test]
fn display_functions_print_escapes_until_they_end() {
    assert_eq!(print("␛Y␛E\ra␛Z␛(s3Bb").texts(), ["←E♪|a←Zb"]);
}

#[test]
fn utf8() {
    assert_eq!(print("␛&t83P\u{ce}\u{a9}\u{e2}\u{82}\u{ac}").texts(), ["Ω€"]);
}

#[test]
fn lines_that_lost_their_carriage_returns_still_start_at_the_margin() {
    let lines = |end| format!("a line of some forty characters or so{end}").repeat(5);
    assert_same(&lines("\n"), &lines("\r\n"));
}
