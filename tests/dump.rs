//! The dump as a stored format.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use replot::{DiffOptions, DumpOptions, DumpWriter, ItemKind, Job, Rgb, assert_same_drawing, dump};

/// Never change this file: it stands for the dumps that users keep.
const VERSION_1: &str = include_str!("data/version-1.dump");

const BEND: &str = "IN;SP1;PU0,0;PD400,0;PD400,20;PU;";

fn count(before: impl AsRef<[u8]>, after: impl AsRef<[u8]>) -> usize {
    replot::diff(before, after, &DiffOptions::default()).unwrap().count
}

fn refusal(text: &str) -> String {
    replot::diff(text, BEND, &DiffOptions::default()).unwrap_err().to_string()
}

#[test]
fn a_dump_is_in_millimetres_and_keeps_no_spelling() {
    let expected = "replot dump 1\npage 1 plot\nstroke #000000 width 0.35 M 0,0 10,0 10,0.5\nend\n";
    for spelling in
        [BEND, "in;sp1;pr;pu0,0;pd400,0,0,20;", "IN;SP1;IP0,0,400,200;SC0,1,0,1;PU0,0;PD1,0,1,.1;"]
    {
        assert_eq!(dump(spelling).unwrap(), expected);
    }
}

#[test]
fn offsets_come_only_when_asked_for() {
    let mut options = DumpOptions::default();
    options.offsets = true;
    let mut writer = DumpWriter::new(Vec::new(), options);
    Job::new(BEND.as_bytes()).unwrap().for_each(|page| writer.add_page(&page.unwrap()).unwrap());
    let text = String::from_utf8(writer.finish().unwrap()).unwrap();
    assert_eq!(text.lines().nth(2), Some("@13 stroke #000000 width 0.35 M 0,0 10,0 @21 10,0.5"));
    let found = replot::diff(&text, BEND.replace(",20", ",30"), &DiffOptions::default()).unwrap();
    let before = found.differences[0].before.as_ref().unwrap();
    assert_eq!((before.offset, before.dump_line), (Some(21), Some(3)));
}

#[test]
fn a_label_is_its_words_in_quotes() {
    let text = dump("BP;IN;SP1;PU0,0;LBa \"b\" \\ é\x03").unwrap();
    assert!(
        text.lines().nth(2).unwrap().starts_with(r#"text "a \"b\" \\ é" font "Stick" #000000"#),
        "{text}"
    );
}

#[test]
fn every_line_of_the_stored_dump_is_read() {
    assert_eq!(count(VERSION_1, VERSION_1), 0);
    for item in VERSION_1
        .split_inclusive('\n')
        .skip(1)
        .filter(|line| !line.starts_with("page") && !line.starts_with("end"))
    {
        assert_eq!(count(VERSION_1, VERSION_1.replacen(item, "", 1)), 1, "{item}");
    }
}

#[test]
fn the_hashes_of_the_stored_dump_still_hold() {
    let job = b"\x1bE\x1b*t100R\x1b*r8S\x1b*r1A\x1b*b1W\xc1\x1b*b1W\x01\x1b*rC\x1b*p600x600Y\x1b*c300a300b5g3P\x0c";
    let stored = &VERSION_1[VERSION_1.find("page 3").unwrap()..];
    assert_same_drawing(format!("replot dump 1\n{stored}"), job);
}

#[test]
fn a_dump_opens_however_an_editor_saves_it() {
    let utf16 = |bytes: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{VERSION_1}").encode_utf16().flat_map(bytes).collect()
    };
    let saved: [Vec<u8>; 6] = [
        VERSION_1.replace('\n', "\r").into(),
        VERSION_1.replace('\n', " \r\n\r\n").into(),
        VERSION_1.trim_end().into(),
        format!("\u{feff}{VERSION_1}").into(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ];
    saved.iter().for_each(|text| assert_eq!(count(text, VERSION_1), 0));
}

#[test]
fn a_faulty_dump_is_refused_with_its_line() {
    let text = dump(BEND).unwrap();
    assert!(
        refusal(&text.replace("end\n", ""))
            .ends_with("line 3 of the dump: the dump is cut short: its last line must be `end`")
    );
    assert!(
        refusal(&text.replace("10,0.5", "10,NaN"))
            .ends_with("line 3 of the dump: expected a point such as 12.5,40, found \"10,NaN\"")
    );
    assert!(refusal(&text.replace("stroke", "\x1b[2J")).ends_with("found \"\\u{1b}[2J\""));
    assert!(refusal(&text.repeat(2)).ends_with("line 4 of the dump: more text follows `end`"));
}

#[test]
fn a_page_shows_its_items() {
    let page =
        Job::new(b"BP;IN;SP2;PW1;PU0,0;EA400,200;LBHI\x03").unwrap().next().unwrap().unwrap();
    let [edge, label] = page.items().collect::<Vec<_>>()[..] else { panic!("two items") };
    assert_eq!(
        (edge.kind(), edge.pen(), edge.color(), edge.offset()),
        (ItemKind::Stroke, Some(2), Some(Rgb(255, 0, 0)), 20)
    );
    assert_eq!((edge.width_mm(), edge.bounds_mm()), (Some(1.0), Some([[-0.5, -0.5], [10.5, 5.5]])));
    assert_eq!(
        edge.polylines_mm(0.01),
        [[[0.0, 0.0], [10.0, 0.0], [10.0, 5.0], [0.0, 5.0], [0.0, 0.0]]]
    );
    assert_eq!((label.kind(), label.text().as_deref()), (ItemKind::Text, Some("HI")));
}

fn word() -> impl Strategy<Value = String> {
    let known: Vec<&str> = VERSION_1.split([' ', '\n']).collect();
    let extreme = vec![
        "0",
        "0,0",
        "1e9",
        "1e9,-1e9",
        "-1e9,0",
        "0.000001,0",
        "0,0.001",
        "4294967295x1",
        "\n",
        "",
    ];
    prop_oneof![
        prop::sample::select(known).prop_map(String::from),
        prop::sample::select(extreme).prop_map(String::from),
        ".{0,4}"
    ]
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..ProptestConfig::with_cases(600) })]

    #[test]
    fn a_damaged_dump_gives_a_verdict_or_an_error(edits in prop::collection::vec((any::<prop::sample::Index>(), word()), 1..3)) {
        let mut words: Vec<&str> = VERSION_1.split(' ').collect();
        edits.iter().for_each(|(place, word)| *place.get_mut(&mut words[2..]) = word);
        let mut options = DiffOptions::default();
        options.overlay = true;
        match replot::diff(words.join(" "), VERSION_1, &options) {
            Ok(found) => {
                prop_assert_eq!(found.is_same(), count(VERSION_1, words.join(" ")) == 0);
                for (_, page) in found.overlay {
                    replot::write_svg(&page, Vec::new(), &replot::SvgOptions::default()).unwrap();
                    replot::PdfWriter::new(Vec::new(), replot::PdfOptions::default()).add_page(page).unwrap();
                }
            }
            Err(error) => prop_assert!(!error.to_string().contains(char::is_control)),
        }
    }

    #[test]
    fn a_dump_cut_short_is_never_taken_for_whole(length in 0..VERSION_1.trim_end().len()) {
        let outcome = replot::diff(&VERSION_1.as_bytes()[..length], VERSION_1, &DiffOptions::default());
        prop_assert!(!outcome.is_ok_and(|found| found.is_same()));
    }
}
