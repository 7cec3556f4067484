//! PCL XL jobs. The picture shows 450 by 450 units of the paper.

#[path = "../xl/assemble.rs"]
#[expect(dead_code, reason = "a picture needs only a page")]
mod assemble;

fn job(body: &str) -> String {
    let setup = "RGBColor=[120,180,255] SetBrushSource PenWidth=8 SetPenWidth";
    assemble::page(&format!("{setup} {body}")).into_iter().map(char::from).collect()
}

const STAR: &str = "Point=225,30 SetCursor NumberOfPoints=4 PointType=2 LinePath <54019001280096009a0196006e009001> CloseSubPath";
const ZIGZAG: &str = "NullBrush=0 SetBrushSource PenWidth=60 SetPenWidth Point=70,370 SetCursor
    EndPoint=170,120 LinePath EndPoint=270,330 LinePath EndPoint=380,80 LinePath PaintPath";
const ALL: &str = "BoundingBox=20,20,430,430 Rectangle";
const RED: &str = "RGBColor=[200,0,0] SetBrushSource";

/// Four pixels of four colours, one of them white.
fn pixels(operator: &str, size: u32) -> String {
    format!(
        "ColorMapping=0 ColorDepth=2 SourceWidth=2 SourceHeight=2 DestinationSize={size},{size} Begin{operator}
        StartLine=0 BlockHeight=2 CompressMode=0 Read{operator} <ff000000ff0000000000ffffffff0000> End{operator}"
    )
}

fn pattern() -> String {
    format!("PatternDefineID=1 PatternPersistence=0 {}", pixels("RastPattern", 120))
}

fn text(setup: &str, operator: &str) -> String {
    format!(
        "FontName='Arial_________Bd' CharSize=200 SymbolSet=629 SetFont Point=110,330 SetCursor {setup}
        TextData='Rg' XSpacingData=[150,120] {operator}"
    )
}

pictures! { job;
    non_zero: format!("{STAR} PaintPath");
    even_odd: format!("FillMode=1 SetFillMode {STAR} PaintPath");
    pie_and_chord: "BoundingBox=30,30,420,230 StartPoint=420,130 EndPoint=100,230 Pie
        BoundingBox=30,250,420,420 StartPoint=420,335 EndPoint=100,420 Chord";
    round_rectangle: "BoundingBox=30,80,420,370 EllipseDimension=200,100 RoundRectangle";
    triangle_caps: format!("LineCapStyle=3 SetLineCap LineJoinStyle=1 SetLineJoin {ZIGZAG}");
    no_joins: format!("LineJoinStyle=3 SetLineJoin {ZIGZAG}");
    odd_dashes: format!("LineDashStyle=[70,20,30] DashOffset=20 SetLineDash {ZIGZAG}");
    stretched_pen: "PageScale=4,1 SetPageScale PenWidth=14 SetPenWidth BoundingBox=20,60,95,390 Ellipse";
    clips_within_clips: format!("BoundingBox=80,80,370,370 EllipsePath ClipRegion=0 SetClipReplace {STAR} ClipRegion=0 SetClipIntersect {ALL}");
    exterior_clip: format!("ClipMode=1 SetClipMode {STAR} ClipRegion=1 SetClipReplace {ALL}");
    pattern_origin: format!("{} PatternSelectID=1 PatternOrigin=20,20 SetBrushSource {ALL}", pattern());
    transparent_pattern: format!("{ALL} {} TxMode=1 SetPatternTxMode PatternSelectID=1 SetBrushSource BoundingBox=60,60,390,390 Ellipse", pattern());
    turned_image: format!("ROP3=204 SetROP PageOrigin=60,390 SetPageOrigin PageAngle=90 SetPageRotation Point=0,0 SetCursor {}", pixels("Image", 330));
    tinted_image: format!("Point=60,60 SetCursor {}", pixels("Image", 330));
    char_angle: text(&format!("{RED} CharAngle=30 SetCharAngle"), "Text");
    char_shear_and_scale: text(&format!("{RED} CharScale=0.6,1.4 SetCharScale CharShear=0.3,0.0 SetCharShear"), "Text");
    char_bold: text(&format!("{RED} CharBoldValue=0.04 SetCharBoldValue"), "Text");
    text_path: text("", "TextPath PaintPath");
}
