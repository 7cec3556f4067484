//! What `diff` takes for the same, what it does not, and how it says so.

mod causes;
mod golden;
mod properties;
mod releases;

use replot::{Diff, DiffError, DiffOptions, DifferenceKind, SvgOptions, assert_same_drawing};

fn plot(body: &str) -> String {
    format!("BP;IN;SP1;{body}PU;")
}

fn within(tolerance_mm: f64, before: impl AsRef<[u8]>, after: impl AsRef<[u8]>) -> Diff {
    let mut options = DiffOptions::default();
    options.tolerance_mm = tolerance_mm;
    replot::diff(before, after, &options).unwrap()
}

fn diff(before: impl AsRef<[u8]>, after: impl AsRef<[u8]>) -> Diff {
    replot::diff(before, after, &DiffOptions::default()).unwrap()
}

/// Both ways round, and with either side as a dump.
#[track_caller]
fn same(a: &str, b: &str) {
    let (a, b) = (plot(a), plot(b));
    assert_same_drawing(&a, &b);
    assert_same_drawing(&b, &a);
    assert_same_drawing(replot::dump(&a).unwrap(), &b);
}

#[track_caller]
fn differs(a: &str, b: &str, summary: &str) {
    let (a, b) = (plot(a), plot(b));
    for found in [diff(&a, &b), diff(replot::dump(&a).unwrap(), &b)] {
        let summaries: Vec<&str> =
            found.differences.iter().map(|difference| difference.summary.as_str()).collect();
        assert_eq!(summaries, [summary], "{found}");
    }
    assert_eq!(diff(&b, &a).count, 1);
}

const BEND: &str = "PU0,0;PD4000,0,4000,3000;";
const SQUARE: &str = "PU0,0;PM0;PD900,0,900,900,0,900,0,0;PM2;";

#[test]
fn solid_lines_may_be_reversed_split_joined_and_drawn_twice() {
    same(BEND, "PU4000,3000;PD4000,0,0,0;");
    same(BEND, "PU4000,1000;PD4000,3000;PU0,0;PD1500,0;PU4000,1000;PD4000,0,1500,0;");
    same(BEND, &BEND.repeat(2));
    same("PU0,0;PD3000,1000;", "PU0,0;PD1000,333,2000,667,3000,1000;");
    same("PU0,0;EA900,500;", "PU900,500;PD900,0,0,0,0,500,900,500;");
    same("PU0,0;PD;BZ0,900,900,900,900,0;", "PU900,0;PD;BZ900,900,0,900,0,0;");
}

#[test]
fn a_wide_line_may_be_split_only_where_it_is_straight() {
    let wide = format!("PW3;{BEND}");
    same(&wide, "PW3;PU0,0;PD1000,0;PU;PD4000,0,4000,3000;");
    differs(&wide, "PW3;PU0,0;PD4000,0;PU4000,3000;PD4000,0;", "the join of a line was removed");
    same("PW3;PU0,0;EA900,500;", "PW3;PU900,500;EA0,0;");
}

#[test]
fn an_attribute_that_does_not_show_is_no_difference() {
    same("PW3;LA2,4;PU0,0;PD900,0;", "PW3;LA2,5;PU0,0;PD900,0;");
    same("PW3;LA1,1;PU0,0;EA900,900;", "PW3;LA1,4;PU0,0;EA900,900;");
    same(BEND, &format!("IW-500,-500,9000,9000;{BEND}"));
    same(BEND, &format!("PC2,0,0,0;SP2;{BEND}"));
    same(&format!("{SQUARE}FP0;"), &format!("{SQUARE}FP1;"));
    same("IW0,0,500,500;PU100,100;PD900,100,900,900;", "IW0,0,500,500;PU100,100;PD800,100;");
}

#[test]
fn the_tolerance_is_a_distance() {
    let line = |y: i32| plot(&format!("PU0,{y};PD4000,{y};"));
    assert!(diff(line(0), line(1)).is_same());
    assert_eq!(diff(line(0), line(2)).differences[0].summary, "a line moved by 0,0.05 mm");
    let bend = |x: i32, y: i32| plot(&format!("PU0,0;PD{x},{y},0,8000;"));
    assert!(diff(bend(900, 900), bend(901, 901)).is_same());
    assert!(diff(bend(900, 900), bend(901, 899)).is_same());
    assert!(!within(0.0, line(0), line(1)).is_same());
    assert!(within(1.0, line(0), line(40)).is_same());
    assert!(!within(1.0, line(0), line(41)).is_same());
}

#[test]
fn each_attribute_of_a_line_counts() {
    differs(BEND, &format!("SP2;{BEND}"), "a line changed its colour");
    differs(&format!("PW0.25;{BEND}"), &format!("PW0.26;{BEND}"), "a line changed its width");
    differs(BEND, &format!("LT2,4,1;{BEND}"), "a line changed its dashes");
    differs(&format!("LT2,4,1;{BEND}"), &format!("LT2,5,1;{BEND}"), "a line changed its dashes");
    differs(&format!("PW3;{BEND}"), &format!("PW3;LA1,2;{BEND}"), "a line changed its ends");
    differs(&format!("PW3;{BEND}"), &format!("PW3;LA2,5;{BEND}"), "a line changed its joins");
    differs(
        "IW0,-99,500,99;PU99,0;PD900,0;",
        "IW0,-99,600,99;PU99,0;PD900,0;",
        "a line changed its clip",
    );
}

#[test]
fn a_dashed_line_may_be_reversed_only_if_its_dashes_stay() {
    // Dashes and gaps of 2 mm: 10 mm ends with a whole dash, and 12 mm with a gap.
    same("LT2,4,1;PU0,0;PD400,0;", "LT2,4,1;PU400,0;PD0,0;");
    differs(
        "LT2,4,1;PU0,0;PD480,0;",
        "LT2,4,1;PU480,0;PD0,0;",
        "a line has its dashes in other places",
    );
}

#[test]
fn a_moved_vertex_is_told_with_its_place_and_its_commands() {
    let (before, after) =
        ("IN;SP1;PU0,0;PD400,0;PD800,400;PD1200,0;", "IN;SP1;PU0,0;PD400,0,800,410,1200,0;");
    let found = diff(before, after);
    let expected = format!(
        "page 1 at 20,10.125 mm: a line has a vertex moved by 0,0.25 mm\n  \
         - byte {}: stroke #000000 width 0.35 through 10,0 20,10 30,0\n  \
         + byte {}: stroke #000000 width 0.35 through 10,0 20,10.25 30,0\n\
         1 difference",
        before.find("PD800").unwrap(),
        after.find("PD").unwrap(),
    );
    assert_eq!(found.to_string(), expected);
}

#[test]
fn a_longer_line_and_a_loops_first_vertex_are_one_difference_each() {
    differs("PU0,0;PD400,0;", "PU0,0;PD440,0;", "a line has a vertex moved by 1,0 mm");
    let ring = |x: i32| format!("PU{x},0;PD400,0,600,200,600,400,400,600,200,600,0,400,{x},0;");
    differs(&ring(0), &ring(-40), "a line has a vertex moved by -1,0 mm");
}

#[test]
fn a_new_line_at_the_edge_is_one_difference() {
    differs(BEND, &format!("{BEND}PU-9000,0;PD-9000,50;"), "a line was added");
}

#[test]
fn one_missing_line_among_40_000_is_found() {
    let lines: Vec<String> =
        (0..40_000).map(|n| format!("PU{},{};PD;PR30,7;PA;", n % 200 * 50, n / 200 * 50)).collect();
    let fewer: String = lines
        .iter()
        .enumerate()
        .rev()
        .filter(|&(n, _)| n != 20_100)
        .map(|(_, line)| line.as_str())
        .collect();
    let found = diff(plot(&lines.concat()), plot(&fewer));
    assert_eq!((found.count, found.differences[0].kind), (1, DifferenceKind::Removed));
    let [x, y] = found.differences[0].place.unwrap();
    assert!((x - 5015.0 / 40.0).abs() < 0.001 && (y - 5003.5 / 40.0).abs() < 0.001);
}

#[test]
fn a_fill_is_its_area() {
    same("PU0,0;RA900,900;", "PU900,900;PM0;PD900,400,900,0,0,0,0,900;PM2;FP;");
    let holed =
        "PU0,0;PM0;PD900,0,900,900,0,900,0,0;PM1;PU300,300;PD600,300,600,600,300,600,300,300;PM2;";
    let keyhole =
        "PU0,0;PM0;PD900,0,900,900,0,900,0,0,300,300,300,600,600,600,600,300,300,300,0,0;PM2;FP1;";
    same(&format!("{holed}FP0;"), keyhole);
    differs(&format!("{holed}FP0;"), &format!("{holed}FP1;"), "a fill changed its fill rule");
    differs(&format!("{holed}FP0;"), "PU0,0;RA900,900;", "a fill changed its shape");
    differs("FT10,20;PU0,0;RA900,900;", "FT10,50;PU0,0;RA900,900;", "a fill changed its colour");
    differs("FT21,1;PU0,0;RA900,900;", "FT21,2;PU0,0;RA900,900;", "a fill changed its pattern");
    differs("PU0,0;RA900,900;", "PU0,0;RA900,902;", "a fill has 2 vertices moved by up to 0.05 mm");
}

#[test]
fn order_counts_only_where_other_colours_overlap() {
    let swapped = |a: &str, b: &str| [format!("{a}{b}"), format!("{b}{a}")];
    let (red, summary) =
        ("SP2;PU0,0;RA900,900;", "two overlapping things changed places; on top is");
    for above in [
        "SP3;PU500,500;RA1500,1500;",
        "SP3;PU300,300;RA400,400;",
        "SP3;PU-500,400;PD2000,500;",
        "SP3;PU99,99;LBA\x03",
    ] {
        let [a, b] = swapped(red, above);
        differs(&a, &b, summary);
    }
    let [a, b] = swapped("SP2;PU0,0;PD900,900;", "SP3;PU0,900;PD900,0;");
    differs(&a, &b, summary);
    differs(&a, &format!("{a}SP2;PU0,0;PD900,900;"), summary);
    same(&b, &format!("SP2;PU0,0;PD900,900;{b}"));
    for beside in
        ["SP3;PU900,0;RA1500,900;", "SP3;PU800,1200;PD1200,800;", "SP2;PU500,500;RA1500,1500;"]
    {
        let [a, b] = swapped(red, beside);
        same(&a, &b);
    }
}

#[test]
fn a_label_is_its_letters_and_their_places() {
    same("PU0,0;LBPUMP HOUSE\x03", "PU0,0;LBPU\x03LBMP \x03LBHOUSE \x03");
    differs("PU0,0;LBPUMP HOUSE\x03", "PU0,0;LBPUMP HORSE\x03", "a label changed its words");
    differs("PU0,0;LBPUMP\x03", "PU0,0;LBPUMPS\x03", "a label changed its words");
    differs("PU0,0;LBPUMP\x03", "PU4000,0;LBPUMP\x03", "a label moved by 100,0 mm");
    differs(
        "SI0.3,0.4;PU0,0;LBPUMP\x03",
        "SI0.3,0.5;PU0,0;LBPUMP\x03",
        "a label changed its size or direction",
    );
}

fn raster(mode: u8, rows: &[&[u8]]) -> Vec<u8> {
    let mut job = format!("\x1bE\x1b*t100R\x1b*p300x300Y\x1b*r1A\x1b*b{mode}M").into_bytes();
    for row in rows {
        job.extend(format!("\x1b*b{}W", row.len()).bytes().chain(row.iter().copied()));
    }
    [job.as_slice(), b"\x1b*rC\x0c\x1bE"].concat()
}

#[test]
fn an_image_is_its_pixels_in_any_compression() {
    let plain = raster(0, &[&[0xaa; 4], &[0xaa, 0xaa, 0x0f, 0xaa]]);
    assert_same_drawing(&plain, raster(1, &[&[3, 0xaa], &[1, 0xaa, 0, 0x0f, 0, 0xaa]]));
    assert_same_drawing(&plain, raster(3, &[&[0x60, 0xaa, 0xaa, 0xaa, 0xaa], &[0x02, 0x0f]]));
    for last in [0xa8, 0xab] {
        let changed = raster(0, &[&[0xaa; 4], &[0xaa, 0xaa, 0x0f, last]]);
        assert_eq!(diff(&plain, &changed).differences[0].summary, "an image differs in 1 pixel");
        assert_eq!(diff(replot::dump(&plain).unwrap(), &changed).count, 1);
    }
}

#[test]
fn images_with_too_many_changes_to_count_still_differ() {
    let stripes = |byte: u8| {
        let first_row = [0xa0, byte, byte, byte, byte, byte, byte].repeat(15);
        let mut rows: Vec<&[u8]> = vec![&[]; 901];
        rows[0] = &first_row;
        raster(3, &rows)
    };
    // Both have 720 by 901 pixels, of which one in eight differs.
    let (before, after) = (stripes(0xab), stripes(0xa9));
    assert_eq!(diff(&before, &after).differences[0].summary, "an image differs in 81090 pixels");
    let mut options = DiffOptions::default();
    options.read.limit_factor = 0.01;
    let hurried = replot::diff(&before, &after, &options).unwrap();
    assert_eq!(hurried.differences[0].summary, "an image changed its pixels");
}

#[test]
fn to_invert_twice_is_not_to_invert_once() {
    let inverted = |times: usize| {
        format!("\x1bE\x1b*l85O\x1b*p300x300Y{}\x0c", "\x1b*c300a300b0P".repeat(times))
    };
    assert_eq!(diff(inverted(1), inverted(2)).count, 1);
}

#[test]
fn pages_and_paper_count() {
    let kinds = |a: &str, b: &str| {
        diff(a, b).differences.iter().map(|found| (found.kind, found.page)).collect::<Vec<_>>()
    };
    assert_eq!(kinds("\x1bEone\x0c", "\x1bEone\x0ctwo\x0cthree\x0c"), [(DifferenceKind::Pages, 2)]);
    assert_eq!(kinds("\x1bEone\x0ctwo\x0c", "\x1bEone\x0ctoo\x0c"), [(DifferenceKind::Changed, 2)]);
    assert_eq!(
        kinds("\x1bE\x1b&l2Aone\x0c", "\x1bE\x1b&l3Aone\x0c")[0],
        (DifferenceKind::Paper, 1)
    );
}

#[test]
fn the_overlay_has_grey_two_colours_and_a_ring() {
    let mut options = DiffOptions::default();
    options.overlay = true;
    let (before, after) =
        (plot(&format!("{BEND}PU9,900;PD9,950;")), plot(&format!("{BEND}PU0,2000;PD3000,2000;")));
    let (number, page) = &replot::diff(before, after, &options).unwrap().overlay[0];
    let strokes = page.items().filter(|item| item.kind() == replot::ItemKind::Stroke);
    let colors: Vec<String> = strokes.map(|item| item.color().unwrap().to_string()).collect();
    assert_eq!(
        (*number, colors),
        (1, ["#b0b0b0", "#b0b0b0", "#d55e00", "#0072b2", "#000000"].map(String::from).into())
    );
    let mut svg = Vec::new();
    replot::write_svg(page, &mut svg, &SvgOptions::default()).unwrap();
    roxmltree::Document::parse(str::from_utf8(&svg).unwrap()).unwrap();
}

#[test]
fn trouble_names_its_side() {
    let options = DiffOptions::default();
    assert!(matches!(replot::diff("%PDF-1.7\n", plot(BEND), &options), Err(DiffError::Before(_))));
    let error = replot::diff(plot(BEND), "replot dump 2\n", &options).unwrap_err().to_string();
    assert_eq!(
        error,
        "the second drawing: this is a dump of version \"2\"; this replot reads version 1"
    );
}

#[test]
fn past_the_limit_drawings_may_differ_but_are_never_the_same() {
    let lines: Vec<String> = (0..2000).map(|n| format!("PU0,{0};PD900,{0};", 20 * n)).collect();
    let dump = |lines: &mut dyn Iterator<Item = &String>| {
        replot::dump(plot(&lines.cloned().collect::<String>())).unwrap()
    };
    let (whole, backwards) = (dump(&mut lines.iter()), dump(&mut lines.iter().rev()));
    let mut options = DiffOptions::default();
    options.read.limit_factor = 1.5e-4;
    assert!(matches!(
        replot::diff(&whole, backwards, &options),
        Err(DiffError::PastLimit { page: 1, .. })
    ));
    let found = replot::diff(&whole, dump(&mut lines[5..].iter()), &options).unwrap();
    assert!(!found.is_complete && found.to_string().ends_with("at least 5 differences"), "{found}");
}

#[test]
#[should_panic(expected = "a line was removed")]
fn the_assertion_prints_the_differences() {
    assert_same_drawing(plot(&format!("{BEND}PU0,900;PD50,900;")), plot(BEND));
}
