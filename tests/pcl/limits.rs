use replot::{Error, Job, Limit, ReadOptions};

use crate::soft_fonts::{bitmap_character, bitmap_font};
use crate::support::*;

const RTL: &str = "␛%-1BBP;␛%0A";

/// The limit that refuses the job when all are multiplied by `factor`.
fn refusal(factor: f64, job: &str) -> Option<Limit> {
    let (input, mut options) = (bytes(&format!("␛E{job}␛E")), ReadOptions::default());
    options.limit_factor = factor;
    match Job::with_options(&input, &options).unwrap().find_map(Result::err)? {
        Error::PastLimit { limit, .. } => Some(limit),
        other => panic!("{other}"),
    }
}

/// A sixteenth of the limits still lets one macro run.
const LOW: f64 = 1.0 / 16.0;

fn repeated(body: &str, times: usize) -> String {
    define_macro(1, body) + &"␛&f2X".repeat(times)
}

#[test]
fn a_macro_that_calls_itself() {
    assert_eq!(refusal(1.0, &repeated("␛&f2X", 1)), Some(Limit::MacroDepth));
}

#[test]
fn macros_that_multiply() {
    let levels: String =
        (1..4).map(|id| define_macro(id, &format!("␛&f{}y2X", id - 1).repeat(200))).collect();
    let job = format!("{}{levels}␛&f3y2X", define_macro(0, ""));
    assert_eq!(refusal(0.25, &job), Some(Limit::MacroBytes));
}

#[test]
fn control_codes_in_a_macro_cost_more_than_their_bytes() {
    assert_eq!(refusal(LOW, &repeated(&"\x0e\x0f".repeat(500), 1000)), Some(Limit::MacroBytes));
}

#[test]
fn an_overlay_on_many_pages() {
    let overlay = define_macro(1, &format!("{}\r\n", "x".repeat(80)).repeat(50));
    assert_eq!(refusal(LOW, &format!("{overlay}␛&f4X{}", "\x0c".repeat(1000))), Some(Limit::Marks));
}

#[test]
fn endless_form_feeds() {
    assert_eq!(refusal(LOW, &format!("a{}", "\x0c".repeat(50_000))), Some(Limit::Pages));
}

#[test]
fn one_row_repeated_over_a_vast_raster() {
    let block = [&[1, 0, 64][..], &[0xff; 64], &[5, 0xff, 0xff]].concat();
    let job = format!("{RTL}␛*r65535s65535t1A␛*b5M{}", row(&block));
    assert_eq!(refusal(1.0, &job), Some(Limit::PagePixelBytes));
}

#[test]
fn a_vast_raster_that_is_declared_and_never_sent() {
    let job = format!("{RTL}{}␛*r65535s65535t1A␛*b0W", data("*v", 'W', &[0, 3, 8, 8, 8, 8]));
    assert_eq!(refusal(1.0, &job), Some(Limit::PagePixelBytes));
}

#[test]
fn a_narrow_raster_of_endless_rows() {
    let job = format!("{RTL}␛*t9600R{0}␛*b100000000Y{0}", row(&[0x80]));
    assert_eq!(refusal(1.0, &job), Some(Limit::PagePixelBytes));
}

#[test]
fn ccitt_rows_that_miss_the_paper() {
    let block = format!("␛*r200000s1t1A␛*b8M{}", row(&[0xff; 60]));
    assert_eq!(refusal(LOW, &repeated(&block, 100)), Some(Limit::PixelBytes));
}

#[test]
fn a_large_pattern_in_many_fills() {
    let pattern = data("*c", 'W', &[&[0, 0, 1, 0, 2, 0, 2, 0][..], &[0x55; 512 * 64]].concat());
    let fills = "␛*p+1x0R␛*c9a9b4P".repeat(1000);
    assert_eq!(refusal(LOW, &(pattern + &fills)), Some(Limit::PagePixelBytes));
}

#[test]
fn vast_characters_from_a_few_bytes() {
    let job = bitmap_font() + &bitmap_character(2, [16_384; 2], &[]).repeat(3);
    assert_eq!(refusal(1.0, &job), Some(Limit::FontBytes));
}

#[test]
fn a_large_character_on_many_pages() {
    let font = bitmap_font() + &bitmap_character(2, [4000; 2], &[0, 0, 9]);
    assert_eq!(
        refusal(LOW, &format!("{font}␛(0X{}", "A\r\x0c".repeat(99))),
        Some(Limit::PixelBytes)
    );
}

#[test]
fn endless_selection_among_many_fonts() {
    let fonts: String = (0..1000).map(|id| format!("␛*c{id}D{}", bitmap_font())).collect();
    let selections: String = (0..9000).map(|typeface| format!("␛(s{typeface}T ")).collect();
    assert_eq!(refusal(LOW, &(fonts + &selections)), Some(Limit::FontBytes));
}

#[test]
fn the_palette_stack_stops_growing() {
    let printed = read(&format!("␛E{}a", "␛*p0P".repeat(5000)));
    assert_eq!(printed.warnings[0].count, 5000 - 4096);
}

#[test]
fn a_report_of_5000_pages_with_a_form_passes() {
    let form: String = (0..20).map(|line| format!("␛*p0x{}Y␛*c900a2b0PField", 60 * line)).collect();
    let pages = "␛*p300x0YA customer's name and address\x0c".repeat(5000);
    assert_eq!(refusal(1.0, &format!("{}␛&f4X{pages}", define_macro(1, &form))), None);
}
