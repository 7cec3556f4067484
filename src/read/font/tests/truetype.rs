use super::*;
use crate::display::GlyphShape;
use crate::read::font::bundled::Family;

fn source() -> &'static crate::read::font::truetype::OutlineFont<'static> {
    Family::Serif.regular()
}

/// A proportional font with the tables of Liberation Serif, bound to ISO 8859-1 unless its type is 11.
pub(super) fn header(format: u8, font_type: u8) -> Vec<u8> {
    let tags = [b"gdir", b"head", b"hhea", b"hmtx", b"maxp"];
    let mut file = vec![0, 1, 0, 0, 0, 5, 0, 64, 0, 2, 0, 16];
    let mut tables = Vec::<u8>::new();
    for tag in tags {
        let table = if tag == b"gdir" { &[] } else { source().raw(tag, ' ').0 };
        file.extend(tag);
        file.extend(
            [0, 92 + tables.len() as u32, table.len() as u32].map(u32::to_be_bytes).concat(),
        );
        tables.extend(table);
    }
    file.extend(tables);

    let mut header = vec![0; 72];
    let symbol_set = if font_type == 11 { 56 } else { 14 };
    for (offset, value) in [(0, 72), (12, 1), (14, symbol_set), (16, 512), (64, 2048), (70, 256)] {
        put(&mut header, offset, value);
    }
    header[2..4].copy_from_slice(&[format, font_type]);
    for (name, body) in [(*b"PA", &[0; 10][..]), (*b"GT", &file), ([0xff; 2], &[])] {
        header.extend(name);
        header.extend(&(body.len() as u32).to_be_bytes()[if format == 15 { 2 } else { 0 }..]);
        header.extend(body);
    }
    let sum = header[64..].iter().fold(0u8, |sum, &byte| sum.wrapping_sub(byte));
    [header, vec![0, sum]].concat()
}

fn block(id: u16, data: &[u8]) -> Vec<u8> {
    let body = [&(data.len() as u16 + 4).to_be_bytes(), &id.to_be_bytes(), data].concat();
    let sum = body.iter().fold(0u8, |sum, &byte| sum.wrapping_sub(byte));
    [&[15, 0, 2, 15], &body[..], &[0, sum]].concat()
}

fn glyph_id(character: char) -> u16 {
    source().raw(b"head", character).1
}

pub(super) fn character(character: char) -> Vec<u8> {
    let (index, id) = source().raw(b"loca", character);
    let offset =
        |id: u16| u32::from_be_bytes(index[4 * usize::from(id)..][..4].try_into().unwrap());
    block(id, &source().raw(b"glyf", character).0[offset(id) as usize..offset(id + 1) as usize])
}

/// Each part is a glyph ID and how far it is raised.
pub(super) fn composite(id: u16, parts: &[(u16, u16)]) -> Vec<u8> {
    let mut words = vec![0xffff, 0, 0, 0, 0];
    for (index, &(part, rise)) in parts.iter().enumerate() {
        words.extend([if index + 1 < parts.len() { 0x23 } else { 0x03 }, part, 0, rise]);
    }
    block(id, &words.into_iter().flat_map(u16::to_be_bytes).collect::<Vec<_>>())
}

fn assert_is_the_source(font: &Font, code: u16, character: char) {
    let (glyph, expected) = (font.glyph(code).unwrap(), source().outline(character).unwrap());
    assert_eq!((glyph.character, glyph.advance), (Some(character), expected.advance));
    assert_eq!(glyph.shape, GlyphShape::Outline(expected.path));
}

#[test]
fn both_formats_give_back_the_outline_and_the_advance() {
    for format in [15, 16] {
        let mut library = FontLibrary::default();
        library.define_font(1, &header(format, 1)).unwrap();
        library.define_character(1, 103, &character('g')).unwrap();
        let font = by_id(&mut library, 1).unwrap();
        assert_eq!((font.kind, font.size, font.space), (FontKind::Outline, 12.0, 0.25));
        assert_is_the_source(&font, 103, 'g');
    }
}

#[test]
fn a_character_can_come_in_blocks() {
    let mut library = FontLibrary::default();
    library.define_font(1, &header(15, 1)).unwrap();
    let whole = character('g');
    library.define_character(1, 103, &whole[..12]).unwrap();
    library.define_character(1, 103, &[&[15, 1], &whole[12..]].concat()).unwrap();
    assert_is_the_source(&by_id(&mut library, 1).unwrap(), 103, 'g');
}

#[test]
fn an_unbound_font_serves_any_symbol_set() {
    let mut library = FontLibrary::default();
    library.define_font(1, &header(15, 11)).unwrap();
    library.define_character(1, 0xdf, &character('ß')).unwrap();
    for (name, code) in [("8U", 0xde), ("12U", 0xe1)] {
        let request = FontRequest { symbol_set: set(name), ..proportional(0) };
        assert_is_the_source(&library.select(&request, Candidates::Pcl), code, 'ß');
    }
}

#[test]
fn a_composite_finds_parts_that_come_before_and_after_it() {
    let mut library = FontLibrary::default();
    library.define_font(1, &header(15, 1)).unwrap();
    let parts = [(glyph_id('I'), 0), (glyph_id('T'), 1024)];
    library.define_character(1, 73, &character('I')).unwrap();
    library.define_character(1, 33, &composite(glyph_id('!'), &parts)).unwrap();
    library.define_character(1, 0xffff, &character('T')).unwrap();
    let font = by_id(&mut library, 1).unwrap();
    let top = source().outline('T').unwrap().path.view().bounds().unwrap().max.y;
    assert_eq!((ink(&font, '!').min.y, ink(&font, '!').max.y), (0.0, top + 0.5));
    assert!(font.glyph(0xffff).is_none());
}

#[test]
fn composites_that_multiply_or_loop_draw_nothing() {
    let mut library = FontLibrary::default();
    library.define_font(1, &header(15, 1)).unwrap();
    library.define_character(1, 65, &composite(500, &[(500, 0), (500, 1)])).unwrap();
    library.define_character(1, 0xffff, &character('g')).unwrap();
    let mut part = glyph_id('g');
    for id in 600..640 {
        library.define_character(1, 66, &composite(id, &[(part, 0); 8])).unwrap();
        part = id;
    }
    let font = by_id(&mut library, 1).unwrap();
    assert_eq!([65, 66].map(|code| font.glyph(code).unwrap().bounds), [None, None]);
}
