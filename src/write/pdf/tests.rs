use std::io::Read;

use rayon::prelude::*;

use super::*;
use crate::display::{Glyph, Rgb, Samples, Style, Transform};
use crate::write::samples::*;

fn write(pages: impl IntoIterator<Item = Page>, options: PdfOptions) -> Vec<u8> {
    let mut writer = PdfWriter::new(Vec::new(), options);
    pages.into_iter().for_each(|page| writer.add_page(page).unwrap());
    writer.finish().unwrap()
}

/// The objects as the cross-reference table finds them: each dictionary, and its unpacked stream.
struct Parsed(Vec<(String, Vec<u8>)>);

impl Parsed {
    fn new(file: &[u8]) -> Self {
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        let tail = text(&file[file.len() - 40..]);
        let table: usize = tail.lines().rev().nth(1).unwrap().parse().unwrap();
        let table = text(&file[table..]);
        let entries = table.lines().skip(3).take_while(|line| *line != "trailer");
        let object = |(i, entry): (usize, &str)| {
            let rest = &file[entry[..10].parse().unwrap()..];
            assert!(rest.starts_with(format!("{} 0 obj", i + 1).as_bytes()));
            let end = memchr::memmem::find(rest, b"endobj").unwrap();
            let Some(start) = memchr::memmem::find(&rest[..end], b"\nstream\n") else {
                return (text(&rest[..end]), Vec::new());
            };
            let dictionary = text(&rest[..start]);
            let length = dictionary.split("/Length ").nth(1).unwrap().split(['/', '>']).next();
            let mut data = rest[start + 8..][..length.unwrap().parse().unwrap()].to_vec();
            if dictionary.contains("FlateDecode") {
                let packed = std::mem::take(&mut data);
                flate2::read::ZlibDecoder::new(&packed[..]).read_to_end(&mut data).unwrap();
            }
            (dictionary, data)
        };
        Self(entries.enumerate().map(object).collect())
    }

    fn of(pages: impl IntoIterator<Item = Page>) -> Self {
        Self::new(&write(pages, PdfOptions::default()))
    }

    fn with(&self, key: &str) -> Vec<&(String, Vec<u8>)> {
        self.0.iter().filter(|(dictionary, _)| dictionary.contains(key)).collect()
    }

    fn streams(&self) -> String {
        self.0.iter().map(|(_, data)| String::from_utf8_lossy(data)).collect()
    }
}

#[test]
fn strokes_of_one_style_are_one_path_in_plotter_units() {
    let mut page = blank(1016.0, 2032.0);
    stroke(&mut page, &pen(1, RED, 14.0), &[(0.0, 0.0), (100.0, -7.5)]);
    stroke(&mut page, &pen(1, RED, 14.0), &[(5.0, 5.0), (6.0, 6.004)]);
    let file = Parsed::of([page]);
    assert_eq!(file.with("/MediaBox[0 0 72 144]").len(), 1);
    assert!(file.streams().contains("0 0 m\n100 -7.5 l\n5 5 m\n6 6 l\nS\n"));
}

#[test]
fn a_roll_of_1000_inches_has_a_user_unit_of_five() {
    let file = Parsed::of([blank(1_016_000.0, 10_160.0)]);
    assert!(file.with("/MediaBox[0 0 14400 144]")[0].0.contains("/UserUnit 5"));
}

#[test]
fn a_form_and_a_picture_on_many_pages_are_stored_once() {
    let page = |number: u32| {
        let (mut page, style) = (blank(4000.0, 4000.0), pen(1, RED, 1.0));
        (0..10).for_each(|i| rule(&mut page, &style, rect(0.0, f64::from(i) * 100.0, 900.0, 9.0)));
        page.forms.push(0..10);
        picture(&mut page, &style, wedge(Samples::Mask, None), at(1.0, number.into(), 0.0));
        page
    };
    let file = Parsed::of((0..50).map(page));
    assert_eq!((file.with("/Subtype/Form").len(), file.with("/Subtype/Image").len()), (1, 1));
    assert_eq!(file.streams().matches(" 900 9 re").count(), 10);
    assert_eq!(file.streams().matches(" Do").count(), 100);
}

#[test]
fn an_embedded_font_gives_back_its_outline_and_width() {
    let mut page = blank(4000.0, 4000.0);
    label(&mut page, &pen(1, RED, 1.0), &font("AC", outline), at(100.0, 0.0, 0.0), 0.6);
    let file = Parsed::of([page]);
    let face = ttf_parser::Face::parse(&file.with("/Length1")[0].1, 0).unwrap();
    let map = face.tables().cmap.unwrap().subtables.get(0).unwrap();
    let glyph = map.glyph_index(0xf000 + u32::from(b'C')).unwrap();
    let expected = ttf_parser::Rect { x_min: 256, y_min: 0, x_max: 1024, y_max: 1536 };
    assert_eq!(face.glyph_bounding_box(glyph), Some(expected));
    assert_eq!(face.glyph_hor_advance(glyph), Some(1229));
    assert!(file.streams().contains("[(AC)]TJ") && file.streams().contains("<43> <0043>"));
}

#[test]
fn a_turned_label_shares_its_glyphs_and_is_spelled_out() {
    let (mut page, glyphs) = (blank(4000.0, 4000.0), font("a(b", stick));
    label(&mut page, &pen(1, RED, 10.0), &glyphs, at(100.0, 0.0, 0.0), 0.6);
    label(
        &mut page,
        &pen(1, RED, 10.0),
        &glyphs,
        Transform::new(60.0, 80.0, -80.0, 60.0, 0.0, 900.0),
        0.6,
    );
    let file = Parsed::of([page]);
    assert_eq!(file.with("/Type3").len(), 1);
    assert_eq!(file.streams().matches("d0\n100 w").count(), 3);
    assert_eq!(file.streams().matches("/ActualText(a\\(b)").count(), 1);
}

#[test]
fn more_than_256_glyphs_take_a_second_font() {
    let (mut page, words) = (blank(4000.0, 4000.0), ('\u{400}'..'\u{52c}').collect::<String>());
    label(&mut page, &pen(1, RED, 1.0), &font(&words, outline), at(10.0, 0.0, 0.0), 0.6);
    let file = Parsed::of([page]);
    assert_eq!(file.with("/TrueType").len(), 2);
    assert!(file.streams().contains("<052B>"));
}

#[test]
fn layers_follow_the_pens_in_painting_order() {
    let mut page = blank(4000.0, 4000.0);
    page.pen_names.insert(2, "Walls".to_owned());
    for number in [2, 3, 2] {
        stroke(&mut page, &pen(number, Rgb::BLACK, 1.0), &[(0.0, 0.0), (9.0, 9.0)]);
    }
    let file = Parsed::new(&write([page], PdfOptions { layers: true, ..PdfOptions::default() }));
    assert_eq!(["(Walls)", "(Pen 3)", "/Type/OCG"].map(|key| file.with(key).len()), [1, 1, 2]);
    assert_eq!([" BDC", "EMC"].map(|operator| file.streams().matches(operator).count()), [3, 3]);
}

#[test]
fn the_source_comes_back_with_its_digest_and_the_date_is_as_given() {
    let source = Some(PdfSource::attached("disk/a.plt", b"abc"));
    let options = PdfOptions { pdfa: true, source, date: Some(951_827_696), ..Default::default() };
    let file = Parsed::new(&write([blank(400.0, 400.0)], options));
    assert_eq!(file.with("/Type/EmbeddedFile")[0].1, b"abc");
    // The digest is the first example of FIPS 180, and the date is what `date -u` says.
    for fact in ["sha256:ba7816bf8f01cfea4141", "2000-02-29T12:34:56Z", "<pdfaid:part>3<"] {
        assert!(file.streams().contains(fact), "{fact}");
    }
}

#[test]
fn a_stream_of_many_parts_unpacks_to_itself() {
    let bytes: Vec<u8> = (0..2_500_000_u64).map(|i| (i * i % 251) as u8).collect();
    let source = Some(PdfSource::attached("a", &bytes));
    let file =
        Parsed::new(&write([blank(400.0, 400.0)], PdfOptions { source, ..Default::default() }));
    assert!(file.with("/Type/EmbeddedFile")[0].1 == bytes);
}

#[test]
fn writers_that_fill_the_pool_give_the_bytes_of_one_thread() {
    let convert = || write([crowded(), medley()], PdfOptions::default());
    let alone = with_threads(1, convert);
    assert!(with_threads(3, || (0..4).into_par_iter().all(|_| convert() == alone)));
}

#[test]
fn extreme_pages_stay_within_the_limits_on_their_sides() {
    let file = Parsed::of(extremes());
    assert_eq!(file.with("/MediaBox").len(), 4);
    for (page, _) in file.with("/MediaBox") {
        let sides = page.split("/MediaBox[0 0 ").nth(1).unwrap().split(']').next().unwrap();
        assert!(
            sides.split(' ').all(|side| (3.0..=14_400.0).contains(&side.parse::<f64>().unwrap()))
        );
    }
}

#[test]
fn a_failed_write_fails_the_file_and_so_does_having_no_page() {
    let mut room = [0; 10];
    let mut writer = PdfWriter::new(&mut room[..], PdfOptions::default());
    assert!(writer.add_page(medley()).is_err());
    assert!(writer.finish().is_err());
    let error = PdfWriter::new(Vec::new(), PdfOptions::default()).finish().unwrap_err();
    assert_eq!(error.kind(), io::ErrorKind::InvalidInput);
}

#[test]
fn patterned_bitmap_text_is_one_truetype_font() {
    let style = Style { paint: tile(RED, None, 1.0), ..pen(1, RED, 1.0) };
    let mut page = blank(400.0, 400.0);
    label(&mut page, &style, &font(&"ab".repeat(50), bitmap), at(1.0, 0.0, 0.0), 0.6);
    let file = Parsed::of([page]);
    assert_eq!(["/TrueType", "/Type3"].map(|key| file.with(key).len()), [1, 0]);
    assert!(!file.streams().contains(" l\n"));
    let face = ttf_parser::Face::parse(&file.with("/Length1")[0].1, 0).unwrap();
    // The mask fills 0.1 to 0.5 ems across and 0.7 up, of 2,048 units each.
    let expected = ttf_parser::Rect { x_min: 205, y_min: 0, x_max: 1024, y_max: 1434 };
    assert_eq!(face.glyph_bounding_box(ttf_parser::GlyphId(1)), Some(expected));
}

#[test]
fn a_jpeg_stays_the_same_file_inside_each_clip() {
    let file = Parsed::of([photograph_in_nested_clips()]);
    assert_eq!(file.with("/DCTDecode")[0].1, JPEG);
    assert_eq!(["W n", "W* n"].map(|clip| file.streams().matches(clip).count()), [1, 1]);
}

#[test]
fn a_glyph_of_no_known_character_maps_to_a_space() {
    let mut page = blank(400.0, 400.0);
    let glyphs = [Glyph::new("Test Face".into(), None, 0.6, bitmap()).into()];
    label(&mut page, &pen(1, RED, 1.0), &glyphs, at(10.0, 0.0, 0.0), 0.6);
    assert!(Parsed::of([page]).streams().contains("<FF> <0020>"));
}
