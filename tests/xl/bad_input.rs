//! What is wrong is told, and what is vast meets a limit.

use replot::{Error, Job, Limit, WarningKind};

use crate::assemble::{BEGIN_SESSION, Stream, hex, page};
use crate::{SQUARE, SQUARE_BOX, draw_warned, read, stream};

fn error(input: &[u8]) -> Error {
    Job::new(input).unwrap().find_map(Result::err).unwrap()
}

/// Two squares with these bytes between them, and where those lie.
fn with_bytes(bytes: &[u8]) -> (Vec<u8>, usize) {
    let mut stream = Stream::new(false);
    let offset = stream
        .text(BEGIN_SESSION)
        .text("BeginPage NullPen=0 SetPenSource")
        .text(SQUARE)
        .bytes
        .len();
    stream.bytes.extend(bytes);
    stream.text(SQUARE).text("EndPage EndSession");
    (stream.bytes, offset)
}

#[test]
fn an_unknown_operator_is_skipped_with_its_attributes_and_its_data() {
    let (input, offset) = with_bytes(b"\xc0\x01\xf8\x4c\xbe\xfb\x02\xa0\xa0");
    let printed = read(&input);
    assert_eq!(printed.boxes(), [SQUARE_BOX; 2]);
    assert_eq!(
        printed.warnings[0].to_string(),
        format!("byte {offset}: operator 0xbe: unknown operator; skipped")
    );
}

#[test]
fn a_wrong_attribute_is_named_with_its_operator() {
    for (body, words) in [
        ("Ellipse", "Ellipse: its BoundingBox is missing"),
        ("LineCapStyle=9 SetLineCap", "SetLineCap: its LineCapStyle is out of range"),
        ("PageScale=0,1 SetPageScale", "SetPageScale: its PageScale is out of range"),
        ("PenWidth=3 NewPath", "NewPath: it has no attribute PenWidth"),
        ("ReadImage", "ReadImage: the operator is out of place"),
    ] {
        let printed = draw_warned(&format!("{body} {SQUARE}"), &[WarningKind::Malformed]);
        assert!(printed.warnings[0].to_string().contains(words), "{}", printed.warnings[0]);
        assert_eq!(printed.boxes(), [SQUARE_BOX]);
    }
}

#[test]
fn the_stream_is_found_again_after_stray_bytes() {
    let printed = read(&with_bytes(b"\x01\x02 DB stray text \xff\xc1").0);
    assert_eq!(
        (printed.boxes(), printed.warning_kinds()),
        (vec![SQUARE_BOX; 2], vec![WarningKind::Damaged])
    );
}

#[test]
fn a_job_cut_anywhere_gives_its_pages_so_far_and_one_warning() {
    let mut whole = Stream::new(false);
    let first_page =
        whole.text(BEGIN_SESSION).text("BeginPage").text(SQUARE).text("EndPage").bytes.len();
    whole.text(
        "BeginPage NumberOfPoints=2 PointType=0 LinePath <01020304> PaintPath EndPage EndSession",
    );
    for length in first_page..whole.bytes.len() {
        let printed = read(&whole.bytes[..length]);
        assert!(!printed.pages.is_empty());
        assert_eq!(printed.warning_kinds(), [WarningKind::CutShort], "{length}");
    }
}

#[test]
fn streams_that_call_themselves_or_multiply_meet_the_limits() {
    let call = |name: u32| format!("StreamName='{name}' ExecStream ");
    let endless = page(&format!("{} {}", stream("0", &call(0)), call(0)));
    assert!(matches!(error(&endless), Error::PastLimit { limit: Limit::MacroDepth, .. }));
    let padding = format!("Comment {}", hex(&[0; 10_000]));
    let levels: Vec<String> =
        (1..9).map(|level| stream(&level.to_string(), &call(level - 1).repeat(10))).collect();
    let vast = page(&format!("{} {} {}", stream("0", &padding), levels.join(" "), call(8)));
    assert!(matches!(error(&vast), Error::PastLimit { limit: Limit::MacroBytes, .. }));
}

#[test]
fn vast_images_and_vast_jpegs_meet_the_limits() {
    let mut jpeg = include_bytes!("../data/red-blue.jpg").to_vec();
    let frame = jpeg.windows(2).position(|marker| marker == [0xff, 0xc0]).unwrap();
    jpeg[frame + 5..frame + 9].fill(0xf0);
    for (mode, data) in [(3, hex(&[0; 100])), (2, hex(&jpeg))] {
        let input = page(&format!(
            "ColorMapping=0 ColorDepth=2 SourceWidth=60000 SourceHeight=60000 DestinationSize=9,9 BeginImage
            StartLine=0 BlockHeight=60000 CompressMode={mode} ReadImage {data} EndImage"
        ));
        assert!(matches!(error(&input), Error::PastLimit { limit: Limit::PagePixelBytes, .. }));
    }
}

#[test]
fn rasters_that_only_look_like_pcl_xl_are_refused_by_name() {
    let jet_ready =
        page(&format!("VUExtension={} VUDataLength=2 VendorUnique <ffff>", 0x6870_4000));
    let brother = b"\x1b%-12345X@PJL ENTER LANGUAGE=XL2HB\n) BROTHER XL2HB;1;0\n\xc0\x00\xf8\x86";
    for (input, name) in [(&jet_ready[..], "JetReady"), (brother, "XL2HB")] {
        assert!(
            matches!(error(input), Error::Foreign { format, .. } if format.contains(name)),
            "{name}"
        );
    }
}
