use replot::{Job, WarningKind};

use crate::support::*;

const AT: &str = "␛*p100x100Y␛*t300R";

#[test]
fn a_pixel_has_the_size_of_the_next_resolution_up() {
    for (resolution, side) in [(0, 4.0), (75, 4.0), (100, 3.0), (120, 2.0), (300, 1.0), (600, 0.5)]
    {
        let printed = print(&format!("␛*p0x0Y␛*t{resolution}R␛*r1s1A{}", row(&[0x80])));
        assert_eq!(printed.boxes(), [[75.0, 150.0, 75.0 + side, 150.0 + side]]);
    }
}

#[test]
fn a_raster_starts_at_the_left_edge_or_at_the_cursor() {
    let left = |mode| print(&format!("{AT}␛*r{mode}A{}", row(&[0xff]))).boxes()[0][0];
    assert_eq!([left(0), left(1)], [75.0, 175.0]);
}

#[test]
fn the_old_end_keeps_the_margin_and_the_method_and_the_new_end_does_not() {
    let after = |end| print(&format!("{AT}␛*b1M␛*r1A␛*r{end}{}", row(&[1, 0xff, 0xff]))).boxes();
    assert_eq!(after('B'), [[175.0, 250.0, 191.0, 251.0]]);
    assert_eq!(after('C'), [[75.0, 250.0, 99.0, 251.0]]);
}

#[test]
fn width_and_height_clip() {
    let printed = print(&format!("{AT}␛*r5s2t1A{}", row(&[0xff; 2]).repeat(4)));
    assert_eq!(printed.boxes(), [[175.0, 250.0, 180.0, 252.0]]);
}

#[test]
fn the_cursor_ends_below_the_rows_or_the_declared_height() {
    let rows = row(&[0xff]).repeat(3);
    assert_eq!(cursor_after(&format!("{AT}␛*r1A{rows}␛*b4Y␛*rC")), [175.0, 257.0]);
    assert_eq!(cursor_after(&format!("{AT}␛*r20t1A{rows}␛*rC")), [175.0, 270.0]);
}

#[test]
fn a_y_offset_before_the_first_row_starts_a_raster() {
    let printed = print(&format!("{AT}␛*b50Y{}", row(&[0xff])));
    assert_eq!(printed.boxes(), [[75.0, 300.0, 83.0, 301.0]]);
}

#[test]
fn settings_are_locked_inside_a_raster() {
    let ink = row(&[0xff]);
    assert_same(&format!("␛*r1A{ink}␛*t300R␛*r2s3u0A{ink}"), &format!("␛*r1A{ink}{ink}"));
}

#[test]
fn on_a_landscape_page_rows_run_across_the_paper_unless_told_to_follow() {
    let boxes = |mode| print(&format!("␛&l1O{AT}{mode}␛*r1A{}", row(&[0xff]))).boxes();
    assert_eq!(boxes("␛*r0F"), [[160.0, 250.0, 168.0, 251.0]]);
    assert_eq!([boxes(""), boxes("␛*r3F")], [[[159.0, 250.0, 160.0, 258.0]]; 2]);
}

#[test]
fn a_scaled_raster_fills_its_destination() {
    let boxes = |size| print(&format!("{AT}␛*r8s2T{size}␛*r3A{}", row(&[0xff]).repeat(2))).boxes();
    assert_eq!(boxes("␛*t720h1440V"), [[175.0, 250.0, 475.0, 850.0]]);
    assert_eq!(boxes("␛*t720H"), [[175.0, 250.0, 475.0, 325.0]]);
}

#[test]
fn strips_become_one_image() {
    let strip = |y| format!("␛*p100x{y}Y␛*r1A{}␛*rB", row(&[0xff]).repeat(10));
    let printed = print(&format!("␛*t300R{}{}", strip(100), strip(110)));
    assert_eq!(printed.boxes(), [[175.0, 250.0, 183.0, 270.0]]);
}

#[test]
fn ink_beyond_the_paper_is_told_of() {
    let job = format!("␛*p2392x0Y␛*t300R␛*r1A{}", row(&[0xff; 20]));
    let printed = print_warned(&job, &[WarningKind::InkLost]);
    assert_eq!(printed.boxes(), [[2467.0, 150.0, 2550.0, 151.0]]);
}

#[test]
fn a_deskjets_plain_raster_format_is_read() {
    let format = data("*g", 'W', &[2, 1, 0, 150, 0, 150, 0, 2]);
    assert_same(&format!("{format}{}", row(&[0xf1])), &format!("␛*t150R{}", row(&[0xf1])));
}

#[test]
fn a_deskjets_own_raster_format_is_refused_by_name() {
    let format = data("*g", 'W', &[6, 7, 0, 1, 1, 44, 1, 44, 10, 1, 32, 1]);
    let input = bytes(&format!("␛E{format}{}", row(&[0xf1])));
    let error = Job::new(&input).unwrap().next().unwrap().unwrap_err();
    assert!(error.to_string().contains("PCL 3 GUI"), "{error}");
}

#[test]
fn only_a_colour_printer_keeps_the_seed_row_from_block_to_block() {
    let blocks = format!("{AT}␛*r1A␛*b5M{}{}", row(&[0, 0, 1, 0xff]), row(&[5, 0, 9]));
    assert_eq!(print(&blocks).boxes(), [[175.0, 250.0, 183.0, 251.0]]);
    let in_color = data("*v", 'W', &[1, 1, 1, 8, 8, 8]) + &blocks;
    assert_eq!(print(&in_color).boxes(), [[175.0, 250.0, 183.0, 260.0]]);
}

#[test]
fn a_plane_may_be_a_delta_against_the_plane_before_it() {
    let planes =
        |second: &str| format!("{AT}␛*r-3U␛*r1A{}{second}␛*b0M{}", plane(&[0xf0]), row(&[0]));
    assert_same(&planes(&format!("␛*b3m1S{}", plane(&[]))), &planes(&plane(&[0xf0])));
}

#[test]
fn a_paintjet_has_180_dots_to_the_inch_and_its_palette_in_per_cent() {
    let rows = [plane(&[0x81; 45]), plane(&[0; 45]), row(&[0; 45])].concat();
    let printed = print(&format!("␛*p0x0Y␛*t180R␛*r3U␛*v90a88b85c0I␛*v90a4b6c1I␛*r1A{rows}"));
    assert_eq!(printed.boxes(), [[75.0, 150.0, 675.0, 151.7]]);
    assert!(
        printed.lines()[0].contains("#ff0000") && !printed.lines()[0].contains("#000000"),
        "{:?}",
        printed.lines()
    );
}

#[test]
fn an_engravers_sheet_is_as_large_as_its_job() {
    let printed = print("␛&y0A␛&u500D␛*t500R␛*r1A␛*rC␛%1BIN;PW0.1;PU500,500;PD8000,500,8000,3000;");
    let [[left, _], [right, _]] = printed.pages[0].items().next().unwrap().bounds_mm().unwrap();
    assert!((right - left - 381.0).abs() < 0.5, "{left} to {right}");
    assert!(printed.pages[0].size_mm().0 > 381.0);
}

#[test]
fn a_foreign_raster_costs_only_itself() {
    let job = format!("one\x0c\r{}{}two", data("*g", 'W', &[6, 0, 0, 1]), row(&[1, 2, 3]));
    assert_eq!(print_warned(&job, &[replot::WarningKind::InkLost]).texts(), ["one", "two"]);
}

#[test]
fn an_unknown_compression_method_is_named() {
    let job = bytes(&format!("␛E␛*b1030M{}\x0c", row(&[1])));
    let error = replot::Job::new(&job).unwrap().find_map(Result::err).unwrap();
    assert!(error.to_string().contains("method 1030"), "{error}");
}

#[test]
fn harmless_habits_of_drivers_are_silent() {
    let printed = read(&format!("␛E␛*v1a2b3cP␛*r1A␛*b0S␛*b0X{}", row(&[0xff])));
    assert_eq!((printed.pages.len(), printed.warning_kinds()), (1, vec![]));
}
