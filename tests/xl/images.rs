//! Images and raster patterns.

use replot::{SvgOptions, WarningKind, write_svg};

use crate::assemble::hex;
use crate::{SQUARE, count, draw, draw_warned, pdf};

const JPEG: &[u8] = include_bytes!("../data/red-blue.jpg");

/// Grey pixels, three across and two down.
fn gray(blocks: &str) -> String {
    format!(
        "ColorSpace=1 SetColorSpace Point=10,20 SetCursor ColorMapping=0 ColorDepth=2 SourceWidth=3 SourceHeight=2
        DestinationSize=30,40 BeginImage {blocks} EndImage"
    )
}

fn block(start: u32, height: u32, mode: u32, rest: &str) -> String {
    format!("StartLine={start} BlockHeight={height} CompressMode={mode} {rest} ")
}

#[test]
fn every_compression_and_any_blocks_give_one_image() {
    let plain = draw(&gray(&block(0, 2, 0, "ReadImage <1111330011223300>")));
    assert_eq!(plain.boxes(), [[10.0, 20.0, 40.0, 60.0]]);
    for blocks in [
        block(0, 2, 0, "PadBytesMultiple=1 ReadImage <111133112233>"),
        block(0, 2, 1, "ReadImage <ff1105330011223300>"),
        block(0, 2, 3, "ReadImage <04004011113302000122>"),
        block(0, 1, 3, "ReadImage <040040111133>") + &block(1, 1, 3, "ReadImage <02000122>"),
        block(0, 1, 0, "ReadImage <11113300>") + &block(1, 1, 3, "ReadImage <040040112233>"),
        block(0, 1, 0, "ReadImage <11113300>") + &block(0, 1, 0, "ReadImage <11223300>"),
    ] {
        assert_eq!(draw(&gray(&blocks)).lines(), plain.lines(), "{blocks}");
    }
}

#[test]
fn indices_and_direct_colours_give_the_same_pixels() {
    let image = |space: &str, format: &str, data: &str| {
        let printed = draw(&format!(
            "ColorSpace=2 {space} SetColorSpace {format} SourceWidth=2 SourceHeight=1 DestinationSize=20,10 BeginImage {} EndImage",
            block(0, 1, 0, &format!("ReadImage <{data}>"))
        ));
        let replot::view::Shape::Image { image, .. } =
            printed.pages[0].items().next().unwrap().shape()
        else {
            panic!()
        };
        image.to_rgba()
    };
    let expected = [[1, 2, 3, 255], [4, 5, 6, 255]];
    assert_eq!(image("", "ColorMapping=0 ColorDepth=2", "0102030405060000"), expected);
    for (depth, data) in [(0, "40000000"), (1, "01000000"), (2, "00010000")] {
        let palette = "PaletteDepth=2 PaletteData=[1,2,3,4,5,6]";
        assert_eq!(image(palette, &format!("ColorMapping=1 ColorDepth={depth}"), data), expected);
    }
}

#[test]
fn missing_rows_are_told() {
    let printed =
        draw_warned(&gray(&block(0, 2, 0, "ReadImage <11113300>")), &[WarningKind::Damaged]);
    assert_eq!(printed.boxes(), [[10.0, 20.0, 40.0, 40.0]]);
    draw_warned(&gray(&block(0, 1, 0, "ReadImage <11113300>")), &[WarningKind::Damaged]);
}

fn jpeg_blocks(file: &[u8], blocks: u32) -> String {
    let data: String = (0..blocks)
        .map(|index| block(16 * index, 16, 2, &format!("ReadImage {}", hex(file))))
        .collect();
    format!(
        "ColorMapping=0 ColorDepth=2 SourceWidth=32 SourceHeight={} DestinationSize=320,320 BeginImage {data} EndImage",
        16 * blocks
    )
}

#[test]
fn a_jpeg_goes_into_pdf_and_svg_unchanged() {
    let (printed, mut svg) = (draw(&jpeg_blocks(JPEG, 1)), Vec::new());
    write_svg(&printed.pages[0], &mut svg, &SvgOptions::default()).unwrap();
    assert_eq!(count(&svg, b"data:image/jpeg"), 1);
    assert_eq!(count(&pdf(printed), JPEG), 1);
}

#[test]
fn jpeg_blocks_stay_jpeg_and_their_joint_is_underlaid() {
    let printed = draw(&jpeg_blocks(JPEG, 2));
    assert_eq!(
        printed.boxes(),
        [[0.0, 154.0, 320.0, 166.0], [0.0, 0.0, 320.0, 160.0], [0.0, 160.0, 320.0, 320.0]]
    );
    assert_eq!(count(&pdf(printed), JPEG), 1);
}

#[test]
fn a_damaged_jpeg_is_told() {
    draw_warned(&format!("{SQUARE} {}", jpeg_blocks(&JPEG[..100], 1)), &[WarningKind::Damaged]);
    let holed = [&JPEG[..JPEG.len() - 12], &JPEG[JPEG.len() - 2..]].concat();
    let printed = draw_warned(&jpeg_blocks(&holed, 1), &[WarningKind::Damaged]);
    assert_eq!(printed.boxes(), [[0.0, 0.0, 320.0, 320.0]]);
    assert_eq!(count(&pdf(printed), b"DCTDecode"), 0);
}

#[test]
fn a_jpeg_fills_its_destination_whatever_size_it_has() {
    let plain = draw(&jpeg_blocks(JPEG, 1)).lines();
    for (width, height, rows) in [(16, 16, 16), (30, 10, 10), (100, 50, 50), (32, 16, 1)] {
        let printed = draw(&format!(
            "ColorMapping=0 ColorDepth=2 SourceWidth={width} SourceHeight={height} DestinationSize=320,320 BeginImage {} EndImage",
            block(0, rows, 2, &format!("ReadImage {}", hex(JPEG)))
        ));
        assert_eq!(printed.lines(), plain, "{width} by {height}");
    }
}

#[test]
fn a_temporary_pattern_lasts_until_its_graphics_state_is_popped() {
    let define = |persistence: u8, red: u8| {
        format!(
            "ColorMapping=0 ColorDepth=2 SourceWidth=1 SourceHeight=1 DestinationSize=4,4 PatternDefineID=7
            PatternPersistence={persistence} BeginRastPattern {} EndRastPattern",
            block(0, 1, 0, &format!("ReadRastPattern {}", hex(&[red, 0, 0, 0])))
        )
    };
    let (page, outer, inner) = (define(1, 10), define(0, 20), define(0, 30));
    let show = format!("PatternSelectID=7 SetBrushSource {SQUARE}");
    let printed = draw(&format!(
        "{page} PushGS {outer} PushGS {show} {inner} {show} PopGS {show} PopGS PushGS {show}"
    ));
    let reds = printed.pages[0].items().map(|item| match item.paint() {
        replot::view::Paint::Tile { image, .. } => image.to_rgba()[0][0],
        _ => panic!("no pattern"),
    });
    assert_eq!(reds.collect::<Vec<_>>(), [20, 30, 20, 10]);
}

#[test]
fn a_pattern_lasts_for_its_page_or_its_session() {
    for (persistence, warnings) in [(1, &[WarningKind::Malformed][..]), (2, &[])] {
        let pattern = format!(
            "ColorMapping=0 ColorDepth=2 SourceWidth=1 SourceHeight=1 DestinationSize=4,4 PatternDefineID=7
            PatternPersistence={persistence} BeginRastPattern {} EndRastPattern",
            block(0, 1, 0, "ReadRastPattern <ff000000>")
        );
        draw_warned(
            &format!("{pattern} EndPage BeginPage PatternSelectID=7 SetBrushSource {SQUARE}"),
            warnings,
        );
    }
}
