use replot::Rgb;

use crate::support::*;

const BLACK: Rgb = Rgb(0, 0, 0);
const RED: Rgb = Rgb(255, 0, 0);
const BLUE: Rgb = Rgb(0, 0, 255);

fn configure(space: u8, encoding: u8, bits: u8) -> String {
    data("*v", 'W', &[space, encoding, bits, 8, 8, 8])
}

/// Of a mark after these commands, in a palette of 256 entries.
#[track_caller]
fn color_after(commands: &str) -> Rgb {
    print(&format!("{}{commands}{MARK}", configure(0, 1, 8))).colors()[0]
}

#[test]
fn every_encoding_gives_the_same_picture() {
    let primaries = |i: u8| [0, 1, 2].map(|bit| (i >> bit & 1) * 255);
    let direct = configure(0, 3, 8) + &row(&(0..8).flat_map(primaries).collect::<Vec<_>>());
    let rgb = [plane(&[0x55]), plane(&[0x33]), row(&[0x0f])].concat();
    let cmy = [plane(&[0xaa]), plane(&[0xcc]), row(&[0xf0])].concat();
    let kcmy = [plane(&[0x80]), plane(&[0x2a]), plane(&[0x4c]), row(&[0x70])].concat();
    for job in [
        format!("␛*r3U{rgb}"),
        format!("␛*r-3U{cmy}"),
        format!("␛*r-4U{kcmy}"),
        configure(0, 0, 3) + &rgb,
        configure(0, 1, 4) + &row(&[0x01, 0x23, 0x45, 0x67]),
        configure(0, 1, 8) + &row(&[0, 1, 2, 3, 4, 5, 6, 7]),
        configure(0, 2, 3) + &rgb,
        configure(1, 2, 3) + &cmy,
        configure(1, 3, 8) + &row(&(0..8).rev().flat_map(primaries).collect::<Vec<_>>()),
    ] {
        assert_same(&format!("␛*r8S{job}"), &format!("␛*r8S{direct}"));
    }
}

#[test]
fn a_direct_pixel_is_red_green_and_blue() {
    let lines = print(&(configure(0, 3, 8) + &row(&[0x12, 0x34, 0x56]))).lines();
    assert!(lines[0].starts_with("image 1x1") && lines[0].ends_with("#123456"), "{lines:?}");
}

#[test]
fn simple_colour_palettes() {
    let color = |planes, index| print(&format!("␛*r{planes}U␛*v{index}S{MARK}")).colors()[0];
    assert_eq!([color(1, 1), color(3, 1), color(3, 4)], [BLACK, RED, BLUE]);
    assert_eq!([color(-3, 7), color(-3, 6), color(-3, 3)], [BLACK, RED, BLUE]);
}

#[test]
fn a_simple_palette_cannot_be_changed() {
    assert_eq!(color_after("␛*r3U␛*v9a9b9c1i1S"), RED);
}

#[test]
fn assigning_an_entry_clears_the_components() {
    assert_eq!(color_after("␛*v10a20b30c9i9S"), Rgb(10, 20, 30));
    assert_eq!(color_after("␛*v10a20b30c9i40b9i9S"), Rgb(0, 40, 0));
}

#[test]
fn the_foreground_keeps_its_colour_when_the_palette_changes() {
    assert_eq!(color_after("␛*v1s255c1I␛*r1U"), RED);
}

#[test]
fn an_index_wraps_round_the_palette() {
    assert_eq!(color_after("␛*v257S"), RED);
}

#[test]
fn the_long_form_sets_the_range_of_the_components() {
    let long = data("*v", 'W', &[0, 1, 8, 8, 8, 8, 0, 100, 0, 100, 0, 100, 0, 0, 0, 0, 0, 0]);
    assert_eq!(color_after(&format!("{long}␛*v100a20b0c9i9S")), Rgb(255, 51, 0));
}

#[test]
fn palettes_are_stacked() {
    assert_eq!(color_after("␛*p0P␛*v255c1i1S"), BLUE);
    assert_eq!(color_after("␛*p0P␛*v255c1I␛*p1P␛*v1S"), RED);
}

#[test]
fn palettes_are_stored_by_id() {
    let copied = "␛&p5i6C␛*v255c1I";
    assert_eq!(color_after(&format!("{copied}␛&p5S␛*v1S")), RED);
    assert_eq!(color_after(&format!("{copied}␛&p5s0S␛*v1S")), BLUE);
    assert_eq!(color_after(&format!("{copied}␛&p2c5S␛*v1S")), BLUE);
}

#[test]
fn hpgl_shares_the_palette() {
    assert_eq!(color_after("␛%0BPC3,1,2,3;␛%0A␛*v3S"), Rgb(1, 2, 3));
}

#[test]
fn a_malformed_configuration_is_ignored() {
    let job = format!("␛*r3U{}␛*v1S{MARK}", configure(0, 9, 8));
    assert_eq!(print(&job).colors(), [RED]);
}

/// As Ghostscript's pjxl and djet500c mean it.
#[test]
fn a_y_offset_in_simple_rgb_leaves_the_paper_blank() {
    let black = [plane(&[0]), plane(&[0]), row(&[0])].concat();
    let printed = print(&format!("␛*p0x0Y␛*t300R␛*r3u8s1A␛*b100Y{black}"));
    assert_eq!(printed.boxes(), [[75.0, 250.0, 83.0, 251.0]]);
}

/// As netpbm's ppmtopj sends it.
#[test]
fn simple_colour_still_counts_before_the_first_row() {
    let rgb = [plane(&[0x55]), plane(&[0x33]), row(&[0x0f])].concat();
    assert_same(&format!("␛*p90X␛*r1a3U{rgb}"), &format!("␛*p90X␛*r3u1A{rgb}"));
}
