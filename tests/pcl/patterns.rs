use replot::{Rgb, WarningKind};

use crate::support::*;

/// 8 by 2 pixels, with ID 7.
fn download() -> String {
    "␛*c7G".to_owned() + &data("*c", 'W', &[0, 0, 1, 0, 0, 2, 0, 8, 0xf0, 0x0f])
}

/// A pattern's size, hash, corner, row and column, as the dump gives them.
fn pattern_of(job: &str) -> [String; 5] {
    let line = print(job).lines().remove(0);
    let words: Vec<_> = line.split(' ').skip_while(|&word| word != "pattern").collect();
    [1, 2, 4, 6, 8].map(|index| words[index].to_owned())
}

#[test]
fn a_rectangle_hangs_from_the_cursor_and_leaves_it() {
    let printed = print("␛*p300x400Y␛*c900a1500b0p0P");
    assert_eq!(printed.boxes(), [[375.0, 550.0, 1275.0, 2050.0]; 2]);
}

#[test]
fn decipoints_round_up_to_whole_dots() {
    assert_eq!(print("␛*p0x0Y␛*c5h24v0P").boxes(), [[75.0, 150.0, 78.0, 160.0]]);
}

#[test]
fn the_logical_page_clips_a_rectangle() {
    assert_eq!(print("␛*p0x0Y␛*c9999a9999b0P").boxes(), [[75.0, 150.0, 2475.0, 3300.0]]);
}

#[test]
fn erasing_paints_white() {
    assert_eq!(print("␛*c9a9b0p1P").colors(), [Rgb(0, 0, 0), Rgb(255, 255, 255)]);
}

/// The share of ink is what GhostPCL lays down.
#[test]
fn there_are_eight_shades() {
    let ranges = [(1, 2), (3, 10), (11, 20), (21, 35), (36, 55), (56, 80), (81, 99), (100, 100)];
    for ((low, high), percent) in
        ranges.into_iter().zip([1.5, 3.0, 12.5, 25.0, 44.0, 66.0, 84.0, 100.0])
    {
        let colors = print(&format!("␛*c9a9b{low}g2p{high}g2P")).colors();
        assert_eq!(colors[0], colors[1]);
        assert!((100.0 - f64::from(colors[0].0) / 2.55 - percent).abs() < 0.6, "{low}: {colors:?}");
    }
}

#[test]
fn the_six_hatches_differ_and_repeat_every_16_dots() {
    let hatches = [1, 2, 3, 4, 5, 6].map(|id| pattern_of(&format!("␛*c9a9b{id}g3P")));
    assert!(hatches.iter().all(|hatch| hatch[0] == "16x16" && hatch[3] == "1.355,0"));
    let hashes: std::collections::HashSet<_> = hatches.iter().map(|hatch| &hatch[1]).collect();
    assert_eq!(hashes.len(), 6);
}

#[test]
fn a_downloaded_pattern_has_the_pixels_that_were_sent() {
    let [size, hash, ..] = pattern_of(&format!("{}␛*c9a9b4P", download()));
    let as_raster = print(&(row(&[0xf0]) + &row(&[0x0f]))).lines().remove(0);
    assert!(as_raster.starts_with(&format!("image {size} {hash}")), "{as_raster}");
}

#[test]
fn format_20_gives_a_resolution() {
    let pattern = data("*c", 'W', &[20, 0, 1, 0, 0, 1, 0, 8, 0, 100, 0, 50, 0xf0]);
    assert_eq!(pattern_of(&format!("{pattern}␛*c9a9b4P"))[3..], ["2.032,0", "0,-0.508"]);
}

#[test]
fn the_reference_point_shifts_a_pattern() {
    let corner = |x| pattern_of(&format!("{}␛*p{x}x0y0R␛*p90X␛*c9a9b4P", download()))[2].clone();
    assert_eq!(corner(0), corner(8));
    assert_ne!(corner(0), corner(3));
}

#[test]
fn a_pattern_turns_with_the_print_direction_unless_fixed() {
    let across =
        |fixed| pattern_of(&format!("{}␛*p600x600y{fixed}R␛&a90P␛*c9a9b4P", download()))[3].clone();
    assert_eq!([across(0), across(1)], ["0,0.677", "0.677,0"]);
}

#[test]
fn pattern_control() {
    for (control, survives) in [
        ("␛*c0Q", false),
        ("␛*c1Q", false),
        ("␛*c2Q", false),
        ("␛*c8g2Q", true),
        ("␛E", false),
        ("␛*c5q1Q␛E", true),
        ("␛*c5q4Q␛E", false),
    ] {
        let warnings: &[_] = if survives { &[] } else { &[WarningKind::Malformed] };
        let printed = print_warned(&format!("{}{control}{MARK}␛*c7g4P", download()), warnings);
        assert_eq!(printed.boxes().len(), 1 + usize::from(survives), "{control}");
    }
}

#[test]
fn the_current_pattern_keeps_its_id_and_is_solid_once_deleted() {
    assert_same("␛*c50G␛*v2T␛*c1g9a9b5P", "␛*c50g9a9b2P");
    assert_same(&format!("{}␛*v4T␛*c2q9a9b5P", download()), "␛*c9a9b0P");
}

#[test]
fn hpgl_fills_with_pcls_patterns() {
    for (fill, pcl) in [("FT21,3", "3g3P"), ("FT22,7", "7g4P")] {
        let hpgl = pattern_of(&format!("{}␛%0BSP1;{fill};RR99,99;", download()));
        assert_eq!(hpgl[..2], pattern_of(&format!("{}␛*c9a9b{pcl}", download()))[..2]);
    }
}
