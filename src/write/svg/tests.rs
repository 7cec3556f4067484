use std::collections::HashSet;

use base64::prelude::{BASE64_STANDARD, Engine};
use roxmltree::{Document, Node};

use super::*;
use crate::display::{Blend, Glyph, GlyphShape, Image, Rgb, Samples, Style};
use crate::write::samples::*;

fn write(page: &Page) -> String {
    let mut file = Vec::new();
    write_svg(page, &mut file, &SvgOptions::default()).unwrap();
    String::from_utf8(file).unwrap()
}

fn named<'a>(document: &'a Document<'_>, name: &str) -> Vec<Node<'a, 'a>> {
    document.descendants().filter(|node| node.has_tag_name(name)).collect()
}

fn ids(file: &str) -> HashSet<&str> {
    file.split(" id=\"").skip(1).filter_map(|rest| rest.split('"').next()).collect()
}

fn decode(image: Node<'_, '_>) -> (png::OutputInfo, Vec<u8>) {
    let data = image
        .attribute(("http://www.w3.org/1999/xlink", "href"))
        .unwrap()
        .strip_prefix("data:image/png;base64,")
        .unwrap();
    let file = std::io::Cursor::new(BASE64_STANDARD.decode(data).unwrap());
    let mut reader = png::Decoder::new(file).read_info().unwrap();
    let mut samples = vec![0; reader.output_buffer_size().unwrap()];
    (reader.next_frame(&mut samples).unwrap(), samples)
}

#[test]
fn strokes_of_one_pen_are_one_relative_path_that_css_can_colour() {
    let mut page = blank(8400.0, 11_880.0);
    stroke(&mut page, &pen(2, RED, 14.0), &[(10.0, 20.0), (110.0, 12.5), (110.0, 50.0)]);
    stroke(&mut page, &pen(2, RED, 14.0), &[(5.0, 5.0), (5.0, 5.0)]);
    let file = write(&page);
    let document = Document::parse(&file).unwrap();
    let size = ["width", "height", "viewBox"].map(|name| document.root_element().attribute(name));
    assert_eq!(size, ["210mm", "297mm", "0 0 8400 11880"].map(Some));
    let [path] = named(&document, "path")[..] else { panic!("{file}") };
    assert_eq!(path.attribute("d"), Some("m10 20 100-7.5v37.5m-105-45h0"));
    assert_eq!(path.attribute("stroke"), Some("currentColor"));
    let group = ["class", "color"].map(|name| path.parent().unwrap().attribute(name));
    assert_eq!(group, ["pen-2", "#ff0000"].map(Some));
}

#[test]
fn labels_and_titles_stay_text_and_each_glyph_is_defined_once() {
    let mut page = blank(4000.0, 4000.0);
    label(&mut page, &pen(1, RED, 9.0), &font("<a> &\u{1}a", stick), at(100.0, 0.0, 0.0), 0.6);
    let mut file = Vec::new();
    write_svg(
        &page,
        &mut file,
        &SvgOptions { title: Some("</title>\0".to_owned()), ..Default::default() },
    )
    .unwrap();
    let document = Document::parse(str::from_utf8(&file).unwrap()).unwrap();
    assert_eq!(named(&document, "text")[0].text(), Some("<a> &\u{fffd}a"));
    assert_eq!(named(&document, "title")[0].text(), Some("</title>\u{fffd}"));
    assert_eq!(["path", "use"].map(|name| named(&document, name).len()), [5, 6]);
    assert_eq!(named(&document, "use")[5].attribute("x"), Some("3600"));
}

#[test]
fn references_stay_inside_and_two_pictures_share_no_id() {
    let (one, mut page) = (write(&medley()), medley());
    stroke(&mut page, &pen(1, Rgb::BLACK, 14.0), &[(0.0, 0.0), (1.0, 1.0)]);
    assert!(ids(&one).is_disjoint(&ids(&write(&page))));
    let targets = one.split("href=\"#").skip(1).chain(one.split("url(#").skip(1));
    let targets: HashSet<&str> = targets.filter_map(|rest| rest.split(['"', ')']).next()).collect();
    assert_eq!(targets, ids(&one));
}

#[test]
fn inverting_has_paper_beneath_and_is_done_item_by_item() {
    let mut page = blank(400.0, 400.0);
    let style = Style { blend: Blend::Invert, ..pen(1, Rgb::WHITE, 1.0) };
    (0..2).for_each(|_| rule(&mut page, &style, rect(0.0, 0.0, 9.0, 9.0)));
    let file = write(&page);
    let document = Document::parse(&file).unwrap();
    assert_eq!(document.root_element().attribute("style"), Some("isolation:isolate"));
    assert_eq!(named(&document, "rect")[0].attribute("fill"), Some("#ffffff"));
    assert_eq!(file.matches("mix-blend-mode:difference").count(), 2);
}

#[test]
fn a_picture_keeps_its_bits_and_is_stored_once() {
    let mut page = blank(400.0, 400.0);
    for x in [0.0, 100.0] {
        picture(&mut page, &pen(1, RED, 1.0), wedge(Samples::Mask, None), at(3.0, x, 0.0));
    }
    let file = write(&page);
    let document = Document::parse(&file).unwrap();
    let [image] = named(&document, "image")[..] else { panic!("{file}") };
    let (info, samples) = decode(image);
    assert_eq!((info.bit_depth, samples), (png::BitDepth::One, wedge(Samples::Mask, None).data));
}

#[test]
fn a_very_wide_picture_is_cut_into_overlapping_pieces() {
    let data: Vec<u8> = (0..2500).map(|i| i as u8).collect();
    let image =
        Image { width: 20_000, height: 1, data: data.clone(), ..wedge(Samples::Mask, None) };
    let mut page = blank(40_000.0, 400.0);
    picture(&mut page, &pen(1, RED, 1.0), image, at(2.0, 0.0, 0.0));
    let file = write(&page);
    let document = Document::parse(&file).unwrap();
    let [left, right] = named(&document, "image")[..] else { panic!("{file}") };
    assert_eq!(right.attribute("x"), Some("16384"));
    assert_eq!([decode(left).1, decode(right).1], [&data[..2049], &data[2048..]]);
}

#[test]
fn the_bytes_do_not_depend_on_the_number_of_threads() {
    let page = crowded();
    assert!(with_threads(1, || write(&page)) == with_threads(4, || write(&page)));
}

#[test]
fn extreme_pages_are_well_formed_with_sides_above_zero() {
    for page in extremes() {
        let file = write(&page);
        let document = Document::parse(&file).unwrap();
        for side in ["width", "height"].map(|name| document.root_element().attribute(name).unwrap())
        {
            assert!(side.strip_suffix("mm").unwrap().parse::<f64>().unwrap() > 0.0);
        }
    }
}

#[test]
fn a_vast_patterned_stick_glyph_many_times_over_is_refused() {
    let vast = || GlyphShape::Strokes(polyline(&[(0.0, 0.0), (1.0, 1.0)].repeat(50_000)));
    let style = Style { paint: tile(RED, None, 1.0), ..pen(1, RED, 1.0) };
    let (mut page, mut file) = (blank(400.0, 400.0), Vec::new());
    label(&mut page, &style, &font(&"a".repeat(51), vast), at(1.0, 0.0, 0.0), 0.6);
    let error = write_svg(&page, &mut file, &SvgOptions::default()).unwrap_err();
    assert_eq!((error.kind(), file.len()), (io::ErrorKind::InvalidInput, 0));
}

#[test]
fn patterned_text_defines_each_glyph_once() {
    let style = Style { paint: tile(RED, None, 1.0), ..pen(1, RED, 1.0) };
    let mut page = blank(400.0, 400.0);
    label(&mut page, &style, &font(&"ab".repeat(50), bitmap), at(1.0, 0.0, 0.0), 0.6);
    let file = write(&page);
    let document = Document::parse(&file).unwrap();
    // The paths are two glyphs, the tile's two colours and the area that the pattern fills.
    assert_eq!(["path", "use"].map(|name| named(&document, name).len()), [5, 100]);
}

#[test]
fn a_jpeg_stays_the_same_file_inside_a_group_for_each_clip() {
    let file = write(&photograph_in_nested_clips());
    assert!(file.contains(&format!("image/jpeg;base64,{}\"", BASE64_STANDARD.encode(JPEG))));
    let document = Document::parse(&file).unwrap();
    let groups = named(&document, "use")[0].ancestors();
    assert_eq!(groups.filter(|group| group.has_attribute("clip-path")).count(), 2);
}

#[test]
fn a_glyph_of_no_known_character_is_a_gap_in_the_text() {
    let (mut page, mut glyphs) = (blank(400.0, 400.0), font("a?b", bitmap));
    glyphs[1] = Glyph::new("Test Face".into(), None, 0.6, bitmap()).into();
    label(&mut page, &pen(1, RED, 1.0), &glyphs, at(10.0, 0.0, 0.0), 0.6);
    assert!(write(&page).contains(">a b</text>"));
}

fn flattened(page: &Page) -> io::Result<String> {
    let mut file = Vec::new();
    write_svg(page, &mut file, &SvgOptions { flatten: true, ..Default::default() })?;
    Ok(String::from_utf8(file).unwrap())
}

#[test]
fn a_flat_line_ends_at_each_of_nested_clips() {
    let mut page = photograph_in_nested_clips();
    let style = page.styles[0].clone();
    stroke(&mut page, &style, &[(0.0, 200.0), (400.0, 200.0)]);
    assert!(flattened(&page).unwrap().contains(" d=\"m100 200h200\""));
}

#[test]
fn endless_dashes_are_not_flattened() {
    let (mut page, mut style) = (blank(400.0, 400.0), pen(1, RED, 1.0));
    style.line.dashes = Some([1.0, 1.0].into());
    stroke(&mut page, &style, &[(0.0, 0.0), (1e9, 0.0)]);
    assert_eq!(flattened(&page).unwrap_err().kind(), io::ErrorKind::InvalidInput);
}
