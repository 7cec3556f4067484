//! Streams, sessions, pages, user-defined streams and PCL 5 inside them.

use replot::{Job, Language, ReadOptions, WarningKind};

use crate::assemble::{BEGIN_SESSION, Stream, hex, page};
use crate::{SQUARE, SQUARE_BOX, count, draw, draw_warned, pdf, read, stream};

fn session(body: &str) -> Vec<u8> {
    std::mem::take(&mut Stream::new(false).text(BEGIN_SESSION).text(body).text("EndSession").bytes)
}

fn pages(setups: &[&str]) -> Vec<u8> {
    session(
        &setups
            .iter()
            .map(|setup| format!("{setup} BeginPage {SQUARE} EndPage "))
            .collect::<String>(),
    )
}

#[test]
fn both_byte_orders_and_every_type_of_number_draw_the_same() {
    for is_high_first in [false, true] {
        let mut stream = Stream::new(is_high_first);
        stream.text(BEGIN_SESSION).text("BeginPage NullPen=0 SetPenSource");
        stream.text("BoundingBox=300,20,400,40 Rectangle BoundingBox=300.0,20,400,40 Rectangle");
        stream.text("PageOrigin=-69700,0.0 SetPageOrigin BoundingBox=70000,20,70100,40 Rectangle");
        stream.text(
            "SetPageDefaultCTM PageOrigin=400,0 SetPageOrigin BoundingBox=-100,20,0,40 Rectangle",
        );
        let printed = read(&stream.text("EndPage EndSession").bytes);
        assert_eq!(
            (printed.boxes(), printed.warnings),
            (vec![[300.0, 20.0, 400.0, 40.0]; 4], vec![])
        );
    }
}

#[test]
fn units_may_be_metric() {
    let body = "Measure=2 UnitsPerMeasure=1,2 BeginSession BeginPage NullPen=0 SetPenSource BoundingBox=0,0,254,254 Rectangle EndPage EndSession";
    assert_eq!(read(&Stream::new(false).text(body).bytes).boxes(), [[0.0, 0.0, 300.0, 150.0]]);
}

#[test]
fn paper_is_chosen_by_number_by_name_and_by_its_measures() {
    let printed = read(&pages(&[
        "MediaSize=1",
        "MediaSize=2 Orientation=1",
        "",
        "MediaSize='JIS_B5' Orientation=2",
        "CustomMediaSize=4.0,6.5 CustomMediaSizeUnits=0",
    ]));
    let a4_landscape = [3507.9, 2480.3];
    assert_eq!(
        printed.papers(),
        [[2550.0, 4200.0], a4_landscape, a4_landscape, [2149.6, 3035.4], [1200.0, 1950.0]]
    );
    assert_eq!(printed.warnings, []);
}

#[test]
fn an_unknown_paper_is_the_default_with_a_warning() {
    let printed = read(&pages(&["MediaSize=77"]));
    assert_eq!(
        (printed.papers(), printed.warning_kinds()),
        (vec![[2550.0, 3300.0]], vec![WarningKind::Unknown])
    );
}

#[test]
fn a_page_without_copies_is_not_printed_and_a_blank_one_is() {
    let printed = read(&session(&format!(
        "BeginPage {SQUARE} PageCopies=0 EndPage BeginPage EndPage BeginPage {SQUARE} PageCopies=3 EndPage"
    )));
    assert_eq!(printed.pages.iter().map(|page| page.items().count()).collect::<Vec<_>>(), [0, 2]);
    assert_eq!(printed.warning_kinds(), [WarningKind::InkLost]);
}

#[test]
fn a_file_may_mix_languages_under_pjl() {
    let enter = |name: &str| {
        format!("\x1b%-12345X@PJL SET PAPER=LEGAL\n@PJL ENTER LANGUAGE={name}\n").into_bytes()
    };
    let input = [
        enter("PCLXL"),
        pages(&[""]),
        enter("PCL"),
        b"Hello".into(),
        enter("PCLXL"),
        pages(&["MediaSize=0"]),
        b"\x1b%-12345X".into(),
    ]
    .concat();
    let printed = read(&input);
    assert_eq!(printed.papers(), [[2550.0, 4200.0], [2550.0, 4200.0], [2550.0, 3300.0]]);
    assert_eq!((printed.texts()[1].as_str(), printed.warnings), ("Hello", vec![]));
}

#[test]
fn each_page_is_handed_on_before_the_next_is_read() {
    let input = session(&format!("BeginPage {SQUARE} EndPage BeginPage Rectangle EndPage"));
    let mut job = Job::new(&input).unwrap();
    job.next().unwrap().unwrap();
    assert_eq!((job.language(), job.warnings()), (Some(Language::PclXl), &[][..]));
    job.next().unwrap().unwrap();
    assert_eq!(job.warnings().len(), 1);
}

#[test]
fn a_stream_without_a_header_is_read_when_the_language_is_given() {
    let (input, mut options) = (page(SQUARE), ReadOptions::default());
    options.language = Some(Language::PclXl);
    let headless = input.splitn(2, |&byte| byte == b'\n').nth(1).unwrap();
    let mut job = Job::with_options(headless, &options).unwrap();
    assert_eq!(job.next().unwrap().unwrap().items().count(), 2);
    assert_eq!(job.warnings()[0].kind, WarningKind::Damaged);
}

#[test]
fn halftone_settings_are_silent() {
    let settings = "AllObjectTypes=1 SetAdaptiveHalftoning SetHalftoneMethod <0102> AllObjectTypes=0 SetColorTrapping";
    assert_eq!(draw(&format!("{settings} {SQUARE}")).boxes(), [SQUARE_BOX]);
}

#[test]
fn a_user_defined_stream_draws_in_the_state_of_its_caller() {
    let run = "StreamName='outer' ExecStream";
    let streams =
        [stream("inner", SQUARE), stream("outer", "StreamName='inner' ExecStream")].join(" ");
    let printed = draw(&format!("{streams} {run} PageOrigin=100,0 SetPageOrigin {run}"));
    assert_eq!(printed.boxes(), [SQUARE_BOX, [110.0, 20.0, 130.0, 40.0]]);
    draw_warned(
        &format!("{streams} {SQUARE} StreamName='outer' RemoveStream {run}"),
        &[WarningKind::InkLost],
    );
}

#[test]
fn pdf_stores_a_stream_once_wherever_it_is_drawn() {
    let form = stream(
        "form",
        &"BoundingBox=10,20,30,47 Ellipse BoundingBox=50,20,90,47 Ellipse ".repeat(3),
    );
    let runs = "StreamName='form' ExecStream PageOrigin=101,77 SetPageOrigin ".repeat(3);
    let printed =
        read(&session(&format!("{form} BeginPage {runs} EndPage BeginPage {runs} EndPage")));
    assert_eq!(count(&pdf(printed), b"/Form"), 1);
}

#[test]
fn a_preloaded_stream_serves_a_later_input() {
    let (form, job) = (session(&stream("form", SQUARE)), page("StreamName='form' ExecStream"));
    let mut options = ReadOptions::default();
    options.printer.preload(&form).unwrap();
    let mut job = Job::with_options(&job, &options).unwrap();
    assert_eq!(job.next().unwrap().unwrap().items().count(), 2);
    assert_eq!(job.warnings(), []);
}

#[test]
fn pcl_5_is_passed_through_from_the_cursor_and_may_be_cut_anywhere() {
    let parts = [&b"\x1bE\x1b*c1"[..], b"0a20b0P"].map(|part| format!("PassThrough {}", hex(part)));
    let after_reset = [75.0, 187.5, 85.0, 207.5];
    assert_eq!(draw(&format!("{SQUARE} {}", parts.join(" "))).boxes(), [SQUARE_BOX, after_reset]);
    let at_cursor =
        draw(&format!("Point=300,400 SetCursor PassThrough {}", hex(b"\x1b*c10a20b0P")));
    assert_eq!(at_cursor.boxes(), [[300.0, 400.0, 310.0, 420.0]]);
}

#[test]
fn a_macro_that_was_passed_through_serves_on_a_later_page() {
    let (define, call) = (hex(b"\x1b&f1y0XHello\x1b&f1X"), hex(b"\x1b&f1y2X"));
    let printed = read(&session(&format!(
        "BeginPage PassThrough {define} EndPage BeginPage Point=300,300 SetCursor PassThrough {call} EndPage"
    )));
    assert_eq!((printed.texts(), printed.warnings), (vec![String::new(), "Hello".into()], vec![]));
}

#[test]
fn passed_through_rows_count_from_the_printable_area_and_may_be_turned() {
    let boxes = |pcl: &str| {
        draw(&format!("PassThrough {}", hex(format!("{pcl}\x1b*p0x0Y\x1b*c10a20b0P").as_bytes())))
            .boxes()
    };
    assert_eq!(boxes(""), [[75.0, 50.0, 85.0, 70.0]]);
    assert_eq!(boxes("\x1b&l1O"), [[150.0, 3230.0, 170.0, 3240.0]]);
}
