//! Pages on paper, and pens. All lengths are millimetres.

use replot::{
    Error, Job, Layout, Page, PenTable, ReadOptions, Rgb, SvgOptions, Warning, WarningKind,
    write_svg,
};

/// 100 by 50, from -50,0. A fill has no pen's width to add.
const SLAB: &str = "BP;PS8000,4000;SP1;PU-2000,0;RA2000,2000;";
const PENS: &str = "BP;NP8;PW1;SP1;PU0,0;PD400,0;SP2;PD400,400;SP3;PD0,400;SP4;RA0,0;";

fn lay_out(input: &str, change: impl FnOnce(&mut Layout)) -> (Page, Vec<Warning>) {
    let mut options = ReadOptions::default();
    change(&mut options.layout);
    let mut job = Job::with_options(input.as_bytes(), &options).unwrap();
    (job.next().unwrap().unwrap(), job.warnings().to_vec())
}

fn size(input: &str, change: impl FnOnce(&mut Layout)) -> [f64; 2] {
    let (width, height) = lay_out(input, change).0.size_mm();
    [width, height].map(|side| (side * 100.0).round() / 100.0)
}

fn svg(page: &Page) -> String {
    let mut file = Vec::new();
    write_svg(page, &mut file, &SvgOptions::default()).unwrap();
    String::from_utf8(file).unwrap()
}

/// Where the slab's lower left corner lies in the SVG, from the paper's top left.
fn corner(change: impl FnOnce(&mut Layout)) -> [f64; 2] {
    let file = svg(&lay_out(SLAB, change).0);
    let matrix = file.split("matrix(").nth(1).unwrap().split(')').next().unwrap();
    let m: Vec<f64> = matrix.split(' ').map(|value| value.parse().unwrap()).collect();
    [0, 1].map(|axis| ((m[axis] * -2000.0 + m[4 + axis]) / 0.4).round() / 100.0)
}

fn paper(name: &str) -> impl Fn(&mut Layout) {
    move |layout| layout.paper = Some(name.parse().unwrap())
}

#[test]
fn a_plot_is_its_ink_at_true_scale_with_a_margin() {
    assert_eq!(size(SLAB, |_| {}), [110.0, 60.0]);
    assert_eq!(corner(|_| {}), [5.0, 55.0]);
    assert_eq!(size(SLAB, |layout| layout.margin = Some(20.0)), [140.0, 90.0]);
    assert_eq!(size(SLAB, |layout| layout.scale = 2.0), [210.0, 110.0]);
}

#[test]
fn a_pcl_page_keeps_its_paper_unless_it_is_cropped() {
    let rule = "\x1bE\x1b&l26a1O\x1b*c600a300b0P";
    assert_eq!(size(rule, |_| {}).map(f64::round), [297.0, 210.0]);
    assert_eq!(size(rule, |layout| layout.crop = true), [50.8, 25.4]);
}

#[test]
fn turning_is_anticlockwise_and_mirroring_comes_after() {
    assert_eq!(size(SLAB, |layout| layout.rotate = 90), [60.0, 110.0]);
    assert_eq!(corner(|layout| layout.rotate = 90), [55.0, 105.0]);
    assert_eq!(corner(|layout| layout.rotate = -90), [5.0, 5.0]);
    assert_eq!(corner(|layout| layout.mirror = true), [105.0, 55.0]);
    assert_eq!(corner(|layout| (layout.rotate, layout.mirror) = (90, true)), [5.0, 105.0]);
}

#[test]
fn a_paper_is_turned_to_suit_and_the_drawing_is_centred() {
    assert_eq!(size(SLAB, paper("a4")), [297.0, 210.0]);
    assert_eq!(corner(paper("A4")), [98.5, 130.0]);
    assert_eq!(size(SLAB, paper("A4-portrait")), [210.0, 297.0]);
    assert_eq!(size(SLAB, paper("5x10in")), [127.0, 254.0]);
    assert_eq!(size(SLAB, paper("plot")), [200.0, 100.0]);
}

#[test]
fn fitting_fills_the_paper_up_to_the_margin() {
    let fitted = corner(|layout| (layout.paper, layout.fit) = ("A4".parse().ok(), true));
    assert_eq!(fitted, [5.0, 105.0 + 287.0 / 4.0]);
}

#[test]
fn ink_that_falls_off_the_paper_gets_a_warning() {
    assert_eq!(lay_out(SLAB, paper("100x50")).1, []);
    assert_eq!(lay_out(SLAB, paper("90x50")).1[0].kind, WarningKind::InkLost);
}

#[test]
fn a_stray_point_is_named_but_a_border_is_not() {
    let detail = "IN;SP1;PU2000,2000;CI1000;CI2000;";
    let warnings = lay_out(&format!("{detail}PD400000,2000;"), |_| {}).1;
    assert_eq!((warnings[0].kind, warnings[0].offset), (WarningKind::StrayPoints, detail.len()));
    assert!(warnings[0].message.contains("10000, 50 mm"), "{}", warnings[0]);
    assert_eq!(lay_out(&format!("{detail}PU0,0;EA47000,33000;"), |_| {}).1, []);
}

type Look = (u32, String, Option<f64>);

fn looks(change: impl FnOnce(&mut Layout)) -> Vec<Look> {
    let page = lay_out(PENS, change).0;
    page.items()
        .map(|item| (item.pen().unwrap(), item.color().unwrap().to_string(), item.width_mm()))
        .collect()
}

/// Never change this table: it stands for those that users keep.
const TABLE: &str = "# Größen\n[pen.2]\ncolor = \"navy\"\nname = \"Maße\"\n\n[pen.1-8]\nwidth = 0.5\ncolour = \"#102030\"\n\n[pen.\"3,7-9\"]\nvisible = false\n";

#[test]
fn a_narrower_range_of_pens_overrides_a_wider_however_the_table_is_saved() {
    let expected = [(1, "#102030", Some(0.5)), (2, "#000080", Some(0.5)), (4, "#102030", None)];
    let windows = format!("\u{feff}{}", TABLE.replace('\n', "\r\n"));
    for saved in [
        TABLE.into(),
        TABLE.replace('\n', "\r").into_bytes(),
        TABLE.chars().map(|c| c as u8).collect(),
        windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        windows.into_bytes(),
    ] {
        let looks = looks(|layout| layout.pens = PenTable::parse(&saved).unwrap());
        assert_eq!(looks, expected.map(|(pen, color, width)| (pen, color.into(), width)));
    }
}

#[test]
fn a_mistake_in_a_pen_table_names_its_line() {
    for mistake in [
        "[pen.5-2]",
        "[pen.x]",
        "colr = 'red'",
        "color = 'rde'",
        "width = 'wide'",
        "width = nan",
        "=",
    ] {
        let error = PenTable::parse(format!("[pen.1]\n\n{mistake}\n").as_bytes()).unwrap_err();
        assert!(
            matches!(&error, Error::Invalid { reason, .. } if reason.starts_with("line 3: ")),
            "{error}"
        );
    }
}

#[test]
fn mono_makes_lines_black_and_a_light_fill_grey() {
    let colors: Vec<String> =
        looks(|layout| layout.mono = true).into_iter().map(|look| look.1).collect();
    // Yellow's luma is 0.886.
    assert_eq!(colors, ["#000000", "#000000", "#000000", "#e2e2e2"]);
}

#[test]
fn the_least_width_counts_on_the_paper() {
    assert_eq!(looks(|layout| layout.min_width = 0.5)[0].2, Some(1.0));
    assert_eq!(looks(|layout| (layout.min_width, layout.scale) = (0.5, 0.25))[0].2, Some(2.0));
}

#[test]
fn the_paper_is_painted_only_when_asked() {
    assert!(!svg(&lay_out(SLAB, |_| {}).0).contains("paper"));
    let page = lay_out(SLAB, |layout| layout.background = Some(Rgb(1, 2, 3))).0;
    assert!(svg(&page).contains(r##"<rect class="paper" fill="#010203""##));
}

/// The slab, with this many labels inside it in the direction of `DI`.
fn labelled(direction: &str, labels: usize) -> String {
    format!("{SLAB}PU0,1000;DI{direction};{}", "LBvoltage\r\n\x03".repeat(labels))
}

#[test]
fn a_plot_is_turned_so_that_its_labels_read_upright() {
    for (direction, degrees) in [("1,0", 0), ("0,1", 270), ("-1,0", 180), ("0,-1", 90), ("1,1", 0)]
    {
        assert_eq!(lay_out(&labelled(direction, 3), |_| {}).0.turned_upright(), degrees);
    }
    assert_eq!(size(&labelled("0,1", 3), |_| {}), [60.0, 110.0]);
}

#[test]
fn a_few_sideways_labels_turn_nothing() {
    assert_eq!(size(&labelled("0,1", 2), |_| {}), [110.0, 60.0]);
    assert_eq!(size(&(labelled("0,1", 3) + "DI;LBfrequency\x03"), |_| {}), [110.0, 60.0]);
}

#[test]
fn a_given_rotation_replaces_the_turn_by_labels() {
    let plot = labelled("0,1", 3);
    assert_eq!(size(&plot, |layout| layout.upright = false), [110.0, 60.0]);
    assert_eq!(size(&plot, |layout| layout.rotate = 180), [110.0, 60.0]);
    assert_eq!(
        replot::dump(&plot).unwrap().lines().nth(1),
        replot::dump(SLAB).unwrap().lines().nth(1)
    );
}
