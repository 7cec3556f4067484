use replot::{Rgb, WarningKind};

use crate::support::*;

/// What each line of the dump paints with, such as `#ffffff blend invert`.
fn paints(job: &str) -> Vec<String> {
    let paint = |line: String| {
        let from_color = &line[line.find('#').unwrap()..];
        from_color.split(" nonzero").next().unwrap().split(" em ").next().unwrap().to_owned()
    };
    print(job).lines().into_iter().map(paint).collect()
}

/// A shade of 25% through a source that is half black and half white.
#[test]
fn the_four_cases_of_transparency() {
    let case =
        |source, pattern| paints(&format!("␛*c25G␛*v2t{source}n{pattern}O␛*r8S{}", row(&[0xf0])));
    assert_eq!(case(0, 0), ["#bfbfbf blend darken"]);
    assert_eq!(case(0, 1), ["#bfbfbf"]);
    assert_eq!(case(1, 0), ["#ffffff", "#bfbfbf blend darken"]);

    let both_opaque = format!("␛*c25G␛*v2t1n1O␛*r8S{}", row(&[0xf0]));
    let pixels = [[0xbf; 12], [0xff; 12]].concat();
    assert_same(
        &both_opaque,
        &format!("␛*v1N{}{}", data("*v", 'W', &[0, 3, 8, 8, 8, 8]), row(&pixels)),
    );
}

#[test]
fn an_opaque_pattern_has_white_where_a_transparent_one_has_holes() {
    let pattern = data("*c", 'W', &[0, 0, 1, 0, 0, 1, 0, 8, 0x81]);
    for mode in [0, 1] {
        let as_raster = print(&format!("␛*v{mode}N␛*r8S{}", row(&[0x81]))).lines().remove(0);
        let fill = print(&format!("{pattern}␛*v{mode}O␛*c9a9b4P")).lines().remove(0);
        assert_eq!(fill.split(' ').nth(3), as_raster.split(' ').nth(2));
    }
}

#[test]
fn text_takes_the_current_pattern_and_an_opaque_source_erases_its_box() {
    assert_eq!(paints("␛*c25G␛*v2Tx"), ["#bfbfbf blend darken"]);
    assert_eq!(paints("␛*v1Nx"), ["#ffffff", "#000000"]);
    assert_eq!(paints("␛*v1t1Ox"), ["#ffffff"]);
}

#[test]
fn logical_operations_on_a_black_rule() {
    for (operation, expected) in [
        (0, "#000000"),
        (255, "#ffffff"),
        (85, "#ffffff blend invert"),
        (51, "#ffffff"),
        (136, "#000000"),
        (153, "#ffffff blend invert"),
    ] {
        assert_eq!(paints(&format!("␛*l{operation}O{MARK}")), [expected], "{operation}");
    }
    assert_eq!(paints(&format!("␛*l170O{MARK}␛*l252O{MARK}")).len(), 1);
}

#[test]
fn and_darkens_and_or_lightens() {
    let red = |operation| paints(&format!("␛*r3U␛*v1S␛*l{operation}O{MARK}"));
    assert_eq!([red(160), red(250)], [["#ff0000 blend darken"], ["#ff0000 blend lighten"]]);
}

#[test]
fn xor_with_a_grey_is_only_approximated() {
    let printed = print_warned("␛*l90O␛*v1O␛*c9a9b25g2P", &[WarningKind::Approximated]);
    assert_eq!(printed.colors(), [Rgb(191, 191, 191)]);
}

#[test]
fn xor_and_xor_is_a_picture_seen_through_a_shape() {
    let picture = format!("␛*l102O␛*p0x0Y␛*r1A{}␛*rC", row(&[9, 99, 199].repeat(8)).repeat(8));
    let setup = format!("␛*v1N{}", data("*v", 'W', &[0, 3, 8, 8, 8, 8]));
    let printed = print(&format!("{setup}{picture}␛*l136O␛*p4x8Y{MARK}{picture}"));
    assert_eq!(printed.boxes(), [[79.0, 158.0, 89.0, 168.0]]);
    assert!(printed.lines()[0].contains("#0963c7") && !printed.lines()[0].contains("blend"));
}

#[test]
fn a_gradient_of_rings_needs_no_blend_unless_the_rings_overlap() {
    let blends = |hole: u32| {
        let rings =
            format!("MC1,85;PU2000,2000;PM0;CI900;CI{hole};PM2;FP;PU2000,2000;PM0;CI400;PM2;FP;");
        let shape = "MC1,240;PU1500,1500;RA2500,2500;";
        let printed = print(&format!("␛%0BIN;SP1;{rings}{shape}{rings}␛%0A"));
        printed.lines().iter().filter(|line| line.contains("blend")).count()
    };
    assert_eq!([blends(400), blends(200)], [0, 4]);
}

#[test]
fn ink_that_only_lies_between_two_inversions_stays() {
    let inversion = "␛*l85O␛*p1500x1500Y␛*c100a100b0P␛*l252O";
    let printed = print(&format!("{inversion}␛*p100x100Y␛*c900a900b0P{inversion}"));
    assert_eq!(printed.boxes(), [[175.0, 250.0, 1075.0, 1150.0]]);
    assert_eq!(printed.colors()[0], replot::Rgb(0, 0, 0));
}
