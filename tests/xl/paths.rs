//! Paths, the graphics state, clips and paint.

use replot::view::Paint;
use replot::{Blend, Rgb, WarningKind};

use crate::{SQUARE, SQUARE_BOX, draw, draw_warned};

#[test]
fn lines_are_the_same_in_all_their_encodings() {
    let painted = |lines: &str| draw(&format!("Point=10,20 SetCursor {lines} PaintPath")).lines();
    let expected = painted("EndPoint=30,20 LinePath EndPoint=25,40 LinePath");
    for lines in [
        "EndPoint=20,0 LineRelPath EndPoint=-5,20 LineRelPath",
        "NumberOfPoints=2 PointType=0 LinePath <1e141928>",
        "NumberOfPoints=2 PointType=1 LineRelPath <1400fb14>",
        "NumberOfPoints=2 PointType=2 LinePath <1e001400> <19002800>",
        "NumberOfPoints=2 PointType=3 LineRelPath <14000000fbff1400>",
        "SourceType=0 DataOrg=0 OpenDataSource NumberOfPoints=2 PointType=2 LinePath <001e001400190028>",
    ] {
        assert_eq!(painted(lines), expected, "{lines}");
    }
}

#[test]
fn the_points_of_a_relative_curve_all_count_from_its_start() {
    let painted = |curve: &str| draw(&format!("Point=10,20 SetCursor {curve} PaintPath"));
    let absolute = painted("ControlPoint1=10,60 ControlPoint2=50,60 EndPoint=50,20 BezierPath");
    // The curve reaches three quarters of the way to its control points.
    assert_eq!(absolute.boxes(), [[10.0, 20.0, 50.0, 50.0]]);
    assert_eq!(
        painted("NumberOfPoints=3 PointType=0 BezierRelPath <002828282800>").lines(),
        absolute.lines()
    );
}

#[test]
fn arcs_run_anticlockwise_unless_told_otherwise() {
    let quarter = "BoundingBox=100,100,300,200 StartPoint=400,150 EndPoint=200,0";
    assert_eq!(draw(&format!("{quarter} Pie")).boxes(), [[200.0, 100.0, 300.0, 150.0]]);
    assert_eq!(draw(&format!("{quarter} Chord")).boxes(), [[200.0, 100.0, 300.0, 150.0]]);
    assert_eq!(
        draw(&format!("{quarter} ArcDirection=0 ArcPath PaintPath")).boxes(),
        [[100.0, 100.0, 300.0, 200.0]]
    );
}

#[test]
fn painting_keeps_a_path_but_a_shape_replaces_it() {
    let path = "BoundingBox=0,0,5,5 RectanglePath";
    assert_eq!(draw(&format!("{path} PaintPath PaintPath")).boxes().len(), 2);
    assert_eq!(draw(&format!("{path} {SQUARE} PaintPath")).boxes(), [SQUARE_BOX]);
}

#[test]
fn scan_lines_are_gaps_and_runs() {
    let line = "0a001400020000".to_owned() + "00050a05";
    let printed = draw(&format!("BeginScan NumberOfScanLines=1 ScanLineRel <03{line}> EndScan"));
    assert_eq!(printed.boxes(), [[10.0, 19.5, 30.0, 20.5]]);
}

#[test]
fn the_page_turns_anticlockwise_and_scales_about_its_origin() {
    let printed = draw(&format!(
        "PageOrigin=100,200 SetPageOrigin PageAngle=90 SetPageRotation PageScale=2,1 SetPageScale {SQUARE}"
    ));
    assert_eq!(printed.boxes(), [[120.0, 140.0, 140.0, 180.0]]);
}

#[test]
fn a_pen_is_stretched_with_the_page() {
    let cross = "Point=100,100 SetCursor EndPoint=200,100 LinePath PaintPath NewPath Point=100,100 SetCursor EndPoint=100,200 LinePath PaintPath";
    let printed = draw(&format!(
        "NullBrush=0 SetBrushSource GrayLevel=0 SetPenSource PenWidth=10 SetPenWidth PageScale=3,1 SetPageScale {cross}"
    ));
    assert_eq!(printed.boxes(), [[300.0, 95.0, 600.0, 105.0], [285.0, 100.0, 315.0, 200.0]]);
}

#[test]
fn popping_restores_all_that_was_pushed() {
    let changes = "RGBColor=[255,0,0] SetBrushSource PageScale=2,2 SetPageScale BoundingBox=0,0,1,1 ClipRegion=0 SetClipRectangle";
    let printed = draw(&format!("PopGS PushGS {changes} PopGS {SQUARE}"));
    assert_eq!((printed.boxes(), printed.colors()), (vec![SQUARE_BOX], vec![Rgb(0, 0, 0)]));
}

#[test]
fn colours_are_bytes_or_reals() {
    let brushes =
        ["RGBColor=[10,20,30]", "RGBColor=[1.0,0.0,0.2]", "GrayLevel=100", "GrayLevel=0.2"];
    let printed = draw(&brushes.map(|brush| format!("{brush} SetBrushSource {SQUARE} ")).concat());
    assert_eq!(
        printed.colors(),
        [Rgb(10, 20, 30), Rgb(255, 0, 51), Rgb(100, 100, 100), Rgb(51, 51, 51)]
    );
}

#[test]
fn clips_are_replaced_and_intersected() {
    let clip = |area: &str, operator: &str| {
        format!("BoundingBox={area} RectanglePath ClipRegion=0 {operator}")
    };
    let (first, all) = (clip("0,0,100,100", "SetClipReplace"), "BoundingBox=0,0,500,500 Rectangle");
    let shown =
        |second: &str| draw(&format!("{first} {second} {all} SetClipToPage {SQUARE}")).boxes();
    assert_eq!(
        shown(&clip("50,50,200,200", "SetClipIntersect")),
        [[50.0, 50.0, 100.0, 100.0], SQUARE_BOX]
    );
    assert_eq!(
        shown(&clip("50,50,200,200", "SetClipReplace")),
        [[50.0, 50.0, 200.0, 200.0], SQUARE_BOX]
    );
    assert_eq!(shown(&clip("150,150,200,200", "SetClipIntersect")), [SQUARE_BOX]);
    assert_eq!(
        draw(&format!("{first} SetPathToClip SetClipToPage {first} SetPathToClip PaintPath"))
            .boxes(),
        [[0.0, 0.0, 100.0, 100.0]]
    );
}

#[test]
fn a_colour_masked_by_xor_and_a_screen_needs_no_blend() {
    let screen = "ColorSpace=1 SetColorSpace ColorMapping=0 ColorDepth=0 SourceWidth=2 SourceHeight=2 DestinationSize=2,2
        PatternDefineID=1 PatternPersistence=0 BeginRastPattern StartLine=0 BlockHeight=2 CompressMode=0
        ReadRastPattern <8000000040000000> EndRastPattern";
    let xor = format!("ROP3=90 SetROP RGBColor=[10,100,200] SetBrushSource {SQUARE}");
    let printed = draw(&format!(
        "{screen} {xor} ROP3=160 SetROP PatternSelectID=1 SetBrushSource {SQUARE} {xor}"
    ));
    let [item] = &printed.pages[0].items().collect::<Vec<_>>()[..] else {
        panic!("more than one item")
    };
    let Paint::Tile { image, .. } = item.paint() else { panic!("no pattern") };
    let shown: Vec<_> =
        image.to_rgba().into_iter().map(|pixel| (pixel[3] > 0).then_some(pixel)).collect();
    let color = Some([10, 100, 200, 255]);
    assert_eq!((item.blend(), shown), (Blend::Cover, vec![None, color, color, None]));
    draw_warned(&xor, &[WarningKind::Approximated]);
}

const WIDE_PEN: &str =
    "NullBrush=0 SetBrushSource GrayLevel=0 SetPenSource PenWidth=40 SetPenWidth";

#[test]
fn with_no_join_each_segment_has_its_own_caps() {
    for cap in 0..4 {
        let draw_with = |join: u8, corner: &str| {
            draw(&format!(
                "{WIDE_PEN} LineCapStyle={cap} SetLineCap LineJoinStyle={join} SetLineJoin Point=100,100 SetCursor
                EndPoint=200,100 LinePath {corner} ControlPoint1=200,200 ControlPoint2=300,300 EndPoint=100,300 BezierPath PaintPath"
            ))
        };
        assert_eq!(draw_with(3, "").lines(), draw_with(2, "Point=200,100 SetCursor").lines());
    }
}

#[test]
fn with_no_join_the_dashes_go_on_round_a_corner() {
    // The first leg ends 40 into a gap of 60, so the second has ink from 20 to 80.
    let printed = draw(&format!(
        "{WIDE_PEN} LineJoinStyle=3 SetLineJoin LineDashStyle=[60,60] SetLineDash Point=100,100 SetCursor
        EndPoint=200,100 LinePath EndPoint=200,200 LinePath PaintPath"
    ));
    let apart = draw(&format!(
        "{WIDE_PEN} LineJoinStyle=2 SetLineJoin Point=100,100 SetCursor EndPoint=160,100 LinePath
        Point=200,120 SetCursor EndPoint=200,180 LinePath PaintPath"
    ));
    assert_eq!(printed.lines(), apart.lines());
}

#[test]
fn a_line_or_a_dash_of_no_length_has_its_triangular_caps() {
    let pen = format!("{WIDE_PEN} LineCapStyle=3 SetLineCap Point=100,100 SetCursor");
    let dot = draw(&format!("{pen} EndPoint=0,0 LineRelPath PaintPath"));
    assert_eq!(dot.boxes(), [[80.0, 80.0, 120.0, 120.0]]);
    // The caps of a short line do not reach back beyond it.
    let short = draw(&format!("{pen} EndPoint=1,0 LineRelPath PaintPath")).lines().concat();
    assert!(short.contains(" M 8.551,272.627 8.467,272.627 6.773,270.933 "), "{short}");
    let dots = draw(&format!(
        "{pen} LineDashStyle=[0,100] SetLineDash EndPoint=250,0 LineRelPath PaintPath"
    ));
    assert_eq!(dots.boxes(), [[80.0, 80.0, 320.0, 120.0]]);
}

#[test]
fn plain_white_paints_nothing_where_patterns_are_transparent() {
    let colors = |mode: u8, level: u8| {
        let paint = format!("GrayLevel={level} SetBrushSource GrayLevel={level} SetPenSource");
        draw(&format!("{SQUARE} TxMode={mode} SetPatternTxMode {paint} {SQUARE}")).colors()
    };
    let [black, grey, white] = [0, 254, 255].map(|level| Rgb(level, level, level));
    assert_eq!(colors(0, 255), [black, white, white]);
    assert_eq!(colors(1, 254), [black, grey, grey]);
    assert_eq!(colors(1, 255), [black]);
}
