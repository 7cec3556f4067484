use replot::WarningKind;

use crate::support::*;

/// A frame of 2 by 1 inches with its top left corner at 375, 450.
const FRAME: &str = "␛*c1440x720Y␛*p300x300Y␛*c0T";
const FILL_P1_TO_P2: &str = "␛%0BSP1;SC0,1,0,1;PA0,0;RA1,1;␛%0A";
const INCH_SQUARE: &str = "␛%0BSP1;RR1016,1016;␛%0A";

#[test]
fn the_default_frame_is_the_logical_page_between_the_default_margins() {
    assert_eq!(print(FILL_P1_TO_P2).boxes(), [[75.0, 150.0, 2475.0, 3150.0]]);
    assert_eq!(print(&format!("␛&l1o9E{FILL_P1_TO_P2}")).boxes(), [[60.0, 150.0, 3240.0, 2400.0]]);
}

#[test]
fn size_and_anchor_place_the_scaling_points() {
    assert_eq!(print(&format!("{FRAME}{FILL_P1_TO_P2}")).boxes(), [[375.0, 450.0, 975.0, 750.0]]);
}

#[test]
fn a_size_of_zero_and_a_new_paper_restore_the_default() {
    assert_same(&format!("␛*c720x720y0x0Y{FILL_P1_TO_P2}"), FILL_P1_TO_P2);
    assert_same(&format!("{FRAME}␛*c1k1L␛&l2A{INCH_SQUARE}"), INCH_SQUARE);
}

#[test]
fn only_zero_sets_the_anchor() {
    assert_same(&format!("␛*p300x300Y␛*c1T{FILL_P1_TO_P2}"), FILL_P1_TO_P2);
}

#[test]
fn a_plot_size_scales_each_axis() {
    let printed = print(&format!("{FRAME}␛*c4k5L{INCH_SQUARE}"));
    assert_eq!(printed.boxes(), [[375.0, 690.0, 525.0, 750.0]]);
}

#[test]
fn the_default_scaling_points_follow_the_plot_size() {
    assert_same(&format!("{FRAME}␛*c4k5L{FILL_P1_TO_P2}"), &format!("{FRAME}{FILL_P1_TO_P2}"));
}

#[test]
fn the_frame_clips() {
    let job = format!("{FRAME}␛%0BSP1;RR9000,9000;");
    assert_eq!(print_warned(&job, &[WarningKind::InkLost]).boxes(), [[375.0, 450.0, 975.0, 750.0]]);
}

#[test]
fn redefining_the_frame_resets_the_pen_and_the_window() {
    let before = "␛%0BIW0,0,10,10;PU500,500;␛%0A";
    assert_same(&format!("{before}{FRAME}{INCH_SQUARE}"), &format!("{FRAME}{INCH_SQUARE}"));
}

#[test]
fn an_odd_value_takes_the_cursor_into_hpgl() {
    let corner = |value| print(&format!("␛*p300x600Y␛%{value}BSP1;RR1016,1016;")).boxes()[0];
    assert_eq!([corner(1), corner(3)], [[375.0, 450.0, 675.0, 750.0]; 2]);
    assert_eq!([corner(0), corner(2)], [[75.0, 2850.0, 375.0, 3150.0]; 2]);
}

#[test]
fn an_odd_value_takes_the_pen_back_to_pcl() {
    assert_eq!(cursor_after("␛%0BPU1016,1016;␛%1A"), [375.0, 2850.0]);
    assert_eq!(cursor_after("␛%0BPU1016,1016;␛%0A"), [75.0, 187.5]);
    assert_eq!(cursor_after("␛%0BPU-5000,1016;␛%1A"), [75.0, 2850.0]);
}

#[test]
fn the_print_direction_does_not_turn_the_frame() {
    assert_same(&format!("␛&a90P{INCH_SQUARE}"), INCH_SQUARE);
}

#[test]
fn hpgl_keeps_its_state_between_visits_until_a_reset() {
    let moved = "␛%0BPU1016,0;␛%0A";
    assert_eq!(print(&format!("{moved}{INCH_SQUARE}")).boxes()[0][0], 375.0);
    assert_same(&format!("{moved}␛E{INCH_SQUARE}"), INCH_SQUARE);
}

#[test]
fn pg_does_not_eject_a_pcl_page() {
    assert_eq!(print("a␛%0BPG;␛%0Ab").texts(), ["ab"]);
}
