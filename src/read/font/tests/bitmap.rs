use std::sync::Arc;

use super::*;
use crate::display::GlyphShape;

/// A proportional Roman-8 font at 300 dpi: 50 dots or 12 points high, with a space of 20 dots.
pub(super) fn header() -> Vec<u8> {
    let mut header = vec![0; 64];
    for (offset, value) in [(0, 64), (2, 1), (10, 50), (12, 1), (14, 277), (16, 80), (18, 200)] {
        put(&mut header, offset, value);
    }
    header[48..54].copy_from_slice(b"Test  ");
    header
}

/// Its advance is 10 dots. The frame is the left and top offsets, the width and the height.
pub(super) fn character(class: u8, orientation: u8, frame: [i16; 4], data: &[u8]) -> Vec<u8> {
    let mut block = vec![4, 0, 14, class, orientation, 0];
    block.extend(frame.iter().chain(&[40]).flat_map(|value| value.to_be_bytes()));
    block.extend(data);
    block
}

const ELL: [u8; 4] = [0x80, 0x80, 0x80, 0xe0];

fn ell() -> Vec<u8> {
    character(1, 0, [2, 3, 3, 4], &ELL)
}

fn library_with(header: &[u8], blocks: &[&[u8]]) -> FontLibrary {
    let mut library = FontLibrary::default();
    library.define_font(1, header).unwrap();
    blocks.iter().for_each(|block| library.define_character(1, 76, block).unwrap());
    library
}

/// The rows, and the left, bottom, right and top edges in 1/300 inch.
fn mask(mut library: FontLibrary) -> (Vec<u8>, [f64; 4]) {
    let font = by_id(&mut library, 1).unwrap();
    let GlyphShape::Mask { image, area } = &font.glyph(76).unwrap().shape else { panic!() };
    let edges = [area.min.x, area.min.y, area.max.x, area.max.y];
    (image.data.clone(), edges.map(|ems| (ems * font.size / 72.0 * 3000.0).round() / 10.0))
}

/// The expected edges are where GhostPCL puts the dots.
#[test]
fn a_character_lies_at_its_offsets() {
    let mut library = library_with(&header(), &[&ell()]);
    let font = by_id(&mut library, 1).unwrap();
    assert_eq!(
        (font.name(), font.kind, font.size, font.space),
        ("Test", FontKind::Bitmap, 12.0, 0.4)
    );
    let glyph = font.glyph(76).unwrap();
    assert_eq!((glyph.character, glyph.advance), (Some('L'), 0.2));
    assert_eq!(font.glyph_for('L').as_ref(), Some(glyph));
    assert_eq!((font.glyph(77), font.glyph(32).unwrap().advance), (None, 0.4));
    assert_eq!(mask(library), (ELL.to_vec(), [2.0, -1.0, 5.0, 3.0]));
}

#[test]
fn other_ways_to_send_a_character_give_the_same_mask() {
    let runs = character(2, 0, [2, 3, 3, 4], &[2, 0, 1, 2, 0, 0, 3]);
    let padded = character(1, 0, [2, 3, 3, 4], &ELL.map(|row| row | 0x1f));
    let landscape = character(1, 1, [-3, 5, 4, 3], &[0x10, 0x10, 0xf0]);
    let rest = [&[4, 1], &runs[18..]].concat();
    let ways: [&[&[u8]]; 4] = [&[&runs], &[&padded], &[&landscape], &[&runs[..18], &rest]];
    for blocks in ways {
        assert_eq!(mask(library_with(&header(), blocks)), mask(library_with(&header(), &[&ell()])));
    }
}

#[test]
fn formats_20_and_16_give_their_resolution() {
    let resolution = [600u16, 600].map(u16::to_be_bytes).concat();
    let mut twenty = [header(), resolution.clone()].concat();
    twenty[2] = 20;
    let mut sixteen =
        [&header()[..], &[0, 0, 0, 0, 0, 0, 254, 0], b"BR\0\0\0\x04", &resolution].concat();
    sixteen[1..3].copy_from_slice(&[72, 16]);
    for header in [twenty, sixteen] {
        assert_eq!(mask(library_with(&header, &[&ell()])).1, [1.0, -0.5, 2.5, 1.5]);
    }
}

#[test]
fn a_wrong_size_field_or_height_does_not_move_the_dots() {
    let mut wrong = header();
    put(&mut wrong, 0, 0x4000);
    put(&mut wrong, 18, 50);
    let mut library = library_with(&wrong, &[&ell()]);
    assert_eq!(by_id(&mut library, 1).unwrap().size, 12.0);
    assert_eq!(mask(library), mask(library_with(&header(), &[&ell()])));
}

#[test]
fn a_soft_font_wins_only_where_its_attributes_fit() {
    let mut library = FontLibrary::default();
    let request = proportional(0);
    assert_eq!(library.select(&request, Candidates::Pcl).name(), "CG Times");
    library.define_font(1, &header()).unwrap();
    assert_eq!(library.select(&request, Candidates::Pcl).name(), "Test");
    assert_eq!(library.select(&request, LABELS).name(), "CG Times");
    assert_eq!(
        library.select(&FontRequest { height: 14.0, ..request }, Candidates::Pcl).name(),
        "CG Times"
    );
    library.reset();
    assert_eq!(library.select(&request, Candidates::Pcl).name(), "CG Times");
}

#[test]
fn a_glyph_keeps_its_address_while_others_arrive() {
    let mut library = library_with(&header(), &[&ell()]);
    let before = by_id(&mut library, 1).unwrap();
    library.define_character(1, 77, &ell()).unwrap();
    let after = by_id(&mut library, 1).unwrap();
    assert!(Arc::ptr_eq(before.glyph(76).unwrap(), after.glyph(76).unwrap()));
    assert_eq!(after.glyph(77).unwrap().character, Some('M'));
}

#[test]
fn ink_at_the_code_of_the_space_is_not_a_space() {
    let mut library = library_with(&header(), &[]);
    library.define_character(1, 32, &ell()).unwrap();
    let glyph = by_id(&mut library, 1).unwrap().glyph(32).unwrap().clone();
    assert_eq!((glyph.character, glyph.bounds.is_some()), (None, true));
}

#[test]
fn font_control_copies_keeps_and_deletes() {
    let mut library = library_with(&header(), &[&ell()]);
    let font = by_id(&mut library, 1).unwrap();
    library.control_font(6, 2, 0, &font);
    library.control_font(5, 2, 0, &font);
    library.control_font(3, 1, 76, &font);
    assert!(by_id(&mut library, 1).unwrap().glyph(76).is_none());
    library.reset();
    assert!(by_id(&mut library, 1).is_none());
    assert!(by_id(&mut library, 2).unwrap().glyph(76).is_some());
    library.control_font(2, 2, 0, &font);
    assert!(by_id(&mut library, 2).is_none());
}

#[test]
fn a_vast_character_counts_in_full_before_it_is_unpacked() {
    let library = library_with(&header(), &[&character(2, 0, [0, 0, 16_384, 16_384], &[255])]);
    assert!(library.cost() >= 16_384 * 16_384 / 8);
}

#[test]
fn an_intellifont_font_is_drawn_with_a_resident_face() {
    let mut intellifont = header();
    intellifont[2] = 10;
    intellifont[24..27].copy_from_slice(&[3, 52, 16]);
    let font = by_id(&mut library_with(&intellifont, &[&[10, 0, 2, 3]]), 1).unwrap();
    assert_eq!(font.substitution(), Some("the Intellifont font Test is drawn as Univers Bold"));
    assert!(font.glyph(76).is_some());
}

#[test]
fn bad_downloads_say_what_is_wrong() {
    let mut library = library_with(&header(), &[]);
    let results = [
        library.define_font(2, &header()[..20]),
        library.define_character(2, 76, &ell()),
        library.define_character(1, 76, &[4, 1, 0]),
        library.define_character(1, 76, &character(3, 0, [0; 4], &[])),
    ];
    let expected = [
        "the font header is cut short",
        "no font with ID 2 has been downloaded",
        "a continuation block has no character to continue",
        "character class 3 is not known",
    ];
    assert_eq!(results.map(|result| result.unwrap_err().to_string()), expected);
}
