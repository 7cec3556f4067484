//! Sides, registration and the logical page.

use crate::support::*;

/// The left and top edges of a mark at the origin of each page.
fn corners(setup: &str, between: &[&str]) -> Vec<[f64; 2]> {
    let pages: String = between.iter().map(|next| format!("␛*p0x0Y{MARK}{next}")).collect();
    print(&format!("{setup}{pages}")).boxes().iter().map(|edges| [edges[0], edges[1]]).collect()
}

/// These move the logical page 50 dots to the right and 25 down.
const SHIFT: &str = "␛&l120u60Z";
const FRONT: [f64; 2] = [125.0, 175.0];
const LONG_EDGE_BACK: [f64; 2] = [25.0, 175.0];

#[test]
fn the_offset_across_the_binding_is_mirrored_on_the_back() {
    let pages = ["\x0c"; 3];
    assert_eq!(corners(SHIFT, &pages), [FRONT; 3]);
    assert_eq!(corners(&format!("␛&l1S{SHIFT}"), &pages), [FRONT, LONG_EDGE_BACK, FRONT]);
    assert_eq!(corners(&format!("␛&l2S{SHIFT}"), &pages), [FRONT, [125.0, 125.0], FRONT]);
}

#[test]
fn what_begins_a_new_sheet_prints_on_its_front() {
    for (between, side) in [
        ("␛&a1G", FRONT),
        ("␛&l4H", FRONT),
        ("␛&l3A", FRONT),
        ("␛&a0G", LONG_EDGE_BACK),
        ("␛&a2G", LONG_EDGE_BACK),
        ("␛&l0H", LONG_EDGE_BACK),
        ("␛&l2A", LONG_EDGE_BACK),
    ] {
        assert_eq!(corners(&format!("␛&l1S{SHIFT}"), &[between, ""]), [FRONT, side], "{between}");
    }
}

#[test]
fn the_picture_frame_follows_the_side() {
    let square = "␛%0BIN;SP1;PA0,0;RR100,100;␛%0A\x0c";
    let boxes = print(&format!("␛&l1S{SHIFT}{square}{square}")).boxes();
    assert_eq!([boxes[0][0], boxes[1][0]], [125.0, 25.0]);
}

#[test]
fn a_logical_page_has_its_own_corner_and_clips_rectangles() {
    // It lies an inch from the left and from the top, and is two inches square.
    let logical_page = data("&a", 'W', &[2, 208, 2, 208, 0, 0, 5, 160, 5, 160]);
    let printed = print(&format!("{logical_page}␛*p0x0Y␛*c9000a9000b0P"));
    assert_eq!(printed.boxes(), [[300.0, 450.0, 900.0, 900.0]]);
    assert_eq!(cursor_after(&(data("&a", 'W', &[5, 160, 0, 0]) + "␛*p0x0Y")), [600.0, 150.0]);
}

#[test]
fn a_logical_page_may_turn_in_the_middle_of_a_sheet() {
    let landscape = data("&a", 'W', &[2, 208, 0, 0, 1, 0, 5, 160, 5, 160]);
    let printed = print(&format!("{MARK}{landscape}␛*p0x0Y{MARK}"));
    assert_eq!(printed.papers(), [[2550.0, 3300.0]]);
    assert_eq!(printed.boxes()[1], [150.0, 2990.0, 160.0, 3000.0]);
}

#[test]
fn a_page_size_keeps_the_line_spacing_and_an_orientation_resets_it() {
    assert_same("␛&l8D␛&k10H␛&l26Aab\r\nc", "␛&l26A␛&l8D␛&k10Hab\r\nc");
    assert_same("␛&l8D␛&k10H␛&l1Oab\r\nc", "␛&l1Oab\r\nc");
}

#[test]
fn the_cursor_follows_the_top_margin_until_it_is_moved() {
    let (home, lower) = (187.5, 537.5);
    for (before, top) in [
        ("", lower),
        ("␛*p9X", home),
        ("\r", home),
        ("␛*p9X␛&l1O", home),
        ("␛*p9X␛&l2A", lower),
        ("a\r\x0c", lower),
    ] {
        assert_eq!(cursor_after(&format!("{before}␛&l10E"))[1], top, "{before}");
    }
}

#[test]
fn a_top_margin_is_ignored_while_lines_have_no_height() {
    assert_eq!(cursor_after("␛&l0C␛&l10E␛*p0Y")[1], 150.0);
}
