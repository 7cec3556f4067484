//! No sheet of a plot overprints another in silence.

use replot::{Guess, Language, ReadOptions};

use crate::{Read, dump_of, read, read_with};

const FIRST: &str = "IN;SP1;PU0,0;EA4000,3000;PU200,200;LBFIRST\x03SP0;";
const SECOND: &str = "IN;SP1;PU0,0;EA4000,3000;PU200,200;LBSECOND\x03SP0;";

fn on_sheet(input: &str, sheet: &str) -> Read {
    let mut options = ReadOptions::default();
    options.sheet = Some(sheet.parse().unwrap());
    read_with(input, &options).unwrap()
}

/// The width and the height of the first item, in millimetres.
fn size_of_first_item(read: &Read) -> [f64; 2] {
    let item = read.pages[0].items().next().unwrap();
    let [[left, bottom], [right, top]] = item.bounds_mm().unwrap();
    [right - left, top - bottom].map(|side| (side - item.width_mm().unwrap_or(0.0)).round())
}

fn right_edge(read: &Read) -> f64 {
    let edges = read.pages[0].items().map(|item| item.bounds_mm().unwrap()[1][0]);
    edges.fold(0.0, f64::max).round()
}

#[test]
fn pg_ends_the_page_of_a_plot_that_only_enters_hpgl2() {
    for start in ["\x1b%0B", "\x1b%1B", "\x1bE\x1b%0B"] {
        let read = read(format!("{start}{FIRST}PG;{SECOND}PG;")).unwrap();
        assert_eq!((read.language, read.pages.len()), (Some(Language::Hpgl2), 2));
        assert_eq!(read.warnings, []);
    }
}

#[test]
fn pg_between_two_drawings_on_a_printers_page_gets_a_warning() {
    let read = read(format!("\x1b%0B{FIRST}PG;{SECOND}PG;\x1b%0ACaption")).unwrap();
    assert_eq!((read.language, read.pages.len()), (Some(Language::Pcl), 1));
    assert!(read.warnings[0].message.contains("`language=hpgl2`"));
}

#[test]
fn nr_between_two_drawings_ends_the_page() {
    let [with_nr, with_pg] = ["NR;", "PG;"].map(|end| read([FIRST, SECOND, ""].join(end)).unwrap());
    assert_eq!(dump_of(&with_nr.pages), dump_of(&with_pg.pages));
    assert_eq!(with_nr.warnings, []);
}

#[test]
fn captures_in_one_log_get_a_page_each() {
    // These have two parts each, and no `IN` at their start.
    let in_parts =
        |title| format!("SP1;PU0,0;EA4000,3000;PU9,9;LB{title}\x03IN;SP2;PU0,0;PD9,900;PU;");
    for captures in [[FIRST, SECOND, FIRST].map(String::from), ["A", "B", "C"].map(in_parts)] {
        let log = read(captures.concat()).unwrap();
        assert_eq!(dump_of(&log.pages), dump_of(&read(captures.join("PG;")).unwrap().pages));
        assert!(log.warnings[0].message.contains("`no_guess=captures`"));
    }
}

#[test]
fn a_second_page_under_the_same_heading_is_another_capture() {
    let page = |body: &str| format!("IN;SP1;PU0,7000;LB05 Oct\x03{body}");
    let [chart, table] =
        ["PU900,900;CI800;", &format!("PU0,900;LB{}\x03", "70.00 30.5\r\n".repeat(9))].map(page);
    assert_eq!(read(chart + &table).unwrap().pages.len(), 2);
}

#[test]
fn a_capture_on_a_page_of_its_own_keeps_its_offsets() {
    let log = read(format!("{FIRST}{SECOND}")).unwrap();
    let offsets: Vec<usize> = log.pages[1].items().map(|item| item.offset()).collect();
    assert_eq!(offsets, ["EA", "LB"].map(|name| FIRST.len() + SECOND.find(name).unwrap()));
}

#[test]
fn captures_that_stay_on_one_page_get_a_warning() {
    let mut options = ReadOptions::default();
    options.no_guesses.push(Guess::Captures);
    let of_another_instrument = "IN;SP1;PU9,9;PD9,900;PU200,200;LBOTHER\x03SP0;";
    for log in [
        read_with([FIRST, SECOND].concat(), &options),
        read([FIRST, of_another_instrument].concat()),
    ] {
        let log = log.unwrap();
        assert_eq!(log.pages.len(), 1);
        assert!(log.warnings[0].message.contains("lies over the first"));
    }
}

#[test]
fn a_whole_drawing_over_another_gets_a_warning() {
    let screen = |size: u32| {
        format!("IN;SP1;PU0,0;EA{size},3000;PU900,900;CI500;PU9,{};LBdB\x03SP0;", size / 2)
    };
    let outline = |radius: u32| format!("IN;SP1;PU900,900;CI{radius};SP0;");
    for log in
        [screen(4000) + &screen(4400).replace("PU0,0", "PU5,5"), outline(800) + &outline(700)]
    {
        assert!(read(log).unwrap().warnings[0].message.contains("lies over the first"));
    }
}

#[test]
fn the_parts_of_one_screen_share_a_page() {
    let frame = "IN;SP1;PU0,0;EA4000,3000;";
    for screen in [
        format!("{frame}SP0;IN;SP2;PU0,900;PD900,1000,2000,800;SP0;IN;SP1;PU200,200;LBdB\x03SP0;"),
        format!("{frame}PU200,200;LBdB\x03SP0;{frame}PU2000,2000;LBMarker\x03SP0;"),
        // A cutter goes round twice.
        "IN;SP1;PU0,0;EA4000,3000;SP1;PU0,0;EA4000,3000;SP0;".into(),
    ] {
        let read = read(&screen).unwrap();
        assert_eq!((read.pages.len(), read.warnings), (1, vec![]), "{screen}");
    }
}

#[test]
fn frames_of_unknown_length_lie_side_by_side() {
    let frames = "IN;SP1;PU0,0;EA40000,30000;FR;PU0,0;EA40000,30000;SP0;";
    let guessed = read(frames).unwrap();
    assert_eq!((right_edge(&guessed), guessed.warnings.len()), (2000.0, 1));
    assert!(guessed.warnings[0].message.contains("`sheet`"));
    let on_a0 = on_sheet(frames, "A0");
    assert_eq!((right_edge(&on_a0), on_a0.warnings), (1189.0 + 1000.0, vec![]));
}

#[test]
fn frames_that_overlap_get_a_warning() {
    let frames = |length| format!("BP;PS{length},3000;PU0,0;EA8000,3000;FR;PU0,0;EA8000,3000;PG;");
    assert!(read(frames(6000)).unwrap().warnings[0].message.contains("overlap"));
    assert_eq!(read(frames(8000)).unwrap().warnings, []);
}

#[test]
fn the_sheet_sets_the_default_p1_and_p2() {
    let whole = "IN;SC0,1,0,1;SP1;PU0,0;EA1,1;";
    // A4 and A3 have those of the HP 7470A and 7475A: 10000 by 7200 units, and 15200 by 10000.
    for (sheet, size) in [
        ("A4", [250.0, 180.0]),
        ("A3", [380.0, 250.0]),
        ("A2", [594.0, 420.0]),
        ("900x600", [900.0, 600.0]),
    ] {
        assert_eq!(size_of_first_item(&on_sheet(whole, sheet)), size, "{sheet}");
    }
    assert_eq!(size_of_first_item(&on_sheet(&format!("BP;{whole}"), "A3")), [420.0, 297.0]);
    assert_eq!(
        size_of_first_item(&on_sheet(&format!("PS8000,4000;{whole}"), "A0")),
        [200.0, 100.0]
    );
}

#[test]
fn the_sheet_cannot_be_the_plots_own() {
    let mut options = ReadOptions::default();
    options.sheet = Some("plot".parse().unwrap());
    assert!(read_with(FIRST, &options).err().unwrap().to_string().contains("`sheet`"));
}

#[test]
fn labels_that_need_a_larger_sheet_name_the_option() {
    // Nine cells of 6 mm need 54 mm. A step of 500 is 31 mm on a 7470A, and 74 mm on A2.
    let labels: String = (0..7).map(|i| format!("PU{},2500;LBCOLLECTOR\x03", 500 * i)).collect();
    let plot = format!("IN;SC0,4000,0,3000;SI0.4,0.7;SP1;{labels}");
    assert!(read(&plot).unwrap().warnings[0].message.contains("`sheet="));
    assert_eq!(on_sheet(&plot, "A2").warnings, []);
    // With these, a larger sheet would change nothing.
    for other in [plot.replace("SI0.4,0.7", "SR1.6,3"), plot.replace("IN;", "IN;IP0,0,9000,7000;")]
    {
        assert_eq!(read(other).unwrap().warnings, []);
    }
}

#[test]
fn bare_rtl_is_as_wide_as_it_is() {
    let row = format!("\x1b*t75R\x1b*r1A\x1b*b150W{}\x1b*rC", "\x7f".repeat(150));
    for raster in [row.clone(), format!("\x1bE\x1b*r1200S{row}\x1bE")] {
        let read = read(raster).unwrap();
        let [across, along] = size_of_first_item(&read);
        // 1,200 pixels at 75 to the inch.
        assert_eq!((across.max(along), read.language), (406.0, Some(Language::Rtl)));
    }
    assert_eq!(read(format!("\x1b&l2A{row}")).unwrap().language, Some(Language::Pcl));
}

#[test]
fn a_scaled_raster_with_no_destination_fills_the_sheets_width() {
    let rows = "\x1b*b2W\x7f\x7f".repeat(8);
    let read =
        read(format!("\x1b%0BBPINPS6000,4000\x1b%0A\x1b*r16s8T\x1b*r2A{rows}\x1b*rC\x1b%0BPG;"));
    assert_eq!(size_of_first_item(&read.unwrap()), [50.0, 100.0]);
}

#[test]
fn the_outline_of_a_long_strip_is_no_stray() {
    let strip =
        "IN;SP1;PU0,0;PD80000,0,80000,2000,0,2000,0,0;PU200,500;SI1,1.5;LBWAISTBAND 2 m\x03";
    assert_eq!(read(strip).unwrap().warnings, []);
}
