//! Downloaded fonts.

use replot::WarningKind;

use crate::assemble::hex;
use crate::{SQUARE, draw, draw_warned};

pub fn words(numbers: &[i32]) -> Vec<u8> {
    numbers.iter().flat_map(|&number| (number as u16).to_be_bytes()).collect()
}

pub fn segment(name: &[u8; 2], body: &[u8]) -> Vec<u8> {
    [name, &(body.len() as u32).to_be_bytes()[..], body].concat()
}

fn header(technology: u8, segments: &[u8]) -> String {
    header_of_set(0, technology, segments)
}

pub fn header_of_set(symbol_set: u16, technology: u8, segments: &[u8]) -> String {
    let [high, low] = symbol_set.to_be_bytes();
    let start = [0, 0, high, low, technology, 0, 0, 9];
    let header = [&start, segments, &segment(b"\xff\xff", &[])].concat();
    format!(
        "FontName='F' FontFormat=0 BeginFontHeader FontHeaderLength={} ReadFontHeader {} EndFontHeader",
        header.len(),
        hex(&header)
    )
}

pub fn character(code: u32, data: &[u8]) -> String {
    format!(
        "FontName='F' BeginChar CharCode={code} CharDataSize={} ReadChar {} EndChar",
        data.len(),
        hex(data)
    )
}

/// A font of 1,000 units to the em, whose glyph 1 has a left side bearing of 100.
fn truetype(more_segments: &[u8]) -> String {
    let (mut head, mut hhea) = ([0; 27], [0; 18]);
    (head[9], hhea[17]) = (1000, 2);
    let tables =
        [(b"head", words(&head)), (b"hhea", words(&hhea)), (b"hmtx", words(&[0, 0, 600, 100]))];
    let (mut file, mut offset) = (words(&[1, 0, 3, 0, 0, 0]), 12 + 3 * 16);
    for (name, table) in &tables {
        file.extend([&name[..], &words(&[0, 0, 0, offset, 0, table.len() as i32])].concat());
        offset += table.len() as i32;
    }
    file.extend(tables.into_iter().flat_map(|table| table.1));
    header(1, &[&segment(b"GT", &file), more_segments].concat())
}

/// A box from the origin, after the `metrics` that its class has.
fn glyph(code: u32, metrics: &[i32], id: i32, [width, height]: [i32; 2]) -> String {
    let outline = [
        words(&[1, 0, 0, width, height, 3, 0]),
        vec![1; 4],
        words(&[0, 0, width, 0, 0, height, 0, -height]),
    ]
    .concat();
    let class = metrics.len().saturating_sub(1) as u8;
    let size = (4 + 2 * metrics.len() + outline.len()) as i32;
    character(
        code,
        &[vec![1, class], words(&[size]), words(metrics), words(&[id]), outline].concat(),
    )
}

fn show(code: u32) -> String {
    format!(
        "FontName='F' CharSize=100 SymbolSet=0 SetFont Point=300,300 SetCursor TextData=[{code}] Text"
    )
}

#[test]
fn a_bitmap_keeps_its_dots_whatever_the_size() {
    let font = [
        header(254, &segment(b"BR", &words(&[600, 300]))),
        character(65, &[words(&[0, 4, 3, 8, 2]), vec![0xff; 2]].concat()),
    ];
    for size in ["CharSize=100", "CharSize=3"] {
        let printed =
            draw(&format!("{} {}", font.join(" "), show(65).replace("CharSize=100", size)));
        assert_eq!(printed.boxes(), [[302.0, 297.0, 306.0, 299.0]]);
    }
}

#[test]
fn a_font_keeps_the_codes_of_its_own_symbol_set_whichever_set_is_chosen() {
    // In Windows Latin 1, code 1 is nothing, 128 is U+20AC, and there is no 300.
    for (own_set, code) in [590, 65535].into_iter().flat_map(|set| [1, 128, 300].map(|c| (set, c)))
    {
        let job = [
            header_of_set(own_set, 254, &segment(b"BR", &words(&[300, 300]))),
            character(0x20ac, &[words(&[0, 0, 1, 8, 1]), vec![0xff]].concat()),
            character(code, &[words(&[0, 0, 2, 8, 2]), vec![0xff; 2]].concat()),
            show(code).replace("SymbolSet=0", "SymbolSet=629"),
        ];
        assert_eq!(draw(&job.join(" ")).boxes(), [[300.0, 298.0, 308.0, 300.0]], "{code}");
    }
}

#[test]
fn each_class_of_truetype_character_has_its_side_bearing() {
    for (metrics, left) in [(&[][..], 310.0), (&[200, 600], 320.0), (&[300, 600, 0], 330.0)] {
        let printed =
            draw(&[truetype(&[]), glyph(300, metrics, 1, [400, 700]), show(300)].join(" "));
        assert_eq!(printed.boxes(), [[left, 230.0, left + 40.0, 300.0]]);
    }
}

#[test]
fn a_character_may_arrive_after_its_font_was_set() {
    let job =
        [truetype(&[]), show(66), glyph(66, &[0, 600], 2, [400, 700]), "TextData='B' Text".into()];
    assert_eq!(draw(&job.join(" ")).boxes(), [[300.0, 230.0, 340.0, 300.0]]);
}

#[test]
fn the_galley_character_stands_in_for_a_missing_one() {
    let job = [
        truetype(&segment(b"GC", &words(&[0, 66, 0]))),
        glyph(66, &[0, 600], 2, [400, 700]),
        show(99),
    ];
    assert_eq!(draw(&job.join(" ")).boxes(), [[300.0, 230.0, 340.0, 300.0]]);
}

#[test]
fn vertical_writing_substitutes_and_turns() {
    let font = [
        truetype(&segment(b"VT", &words(&[2, 3]))),
        glyph(66, &[0, 1000, 100], 2, [400, 700]),
        glyph(0xffff, &[0, 1000, 0], 3, [100, 200]),
    ];
    let ink = |mode: &str| draw(&format!("{} {mode} {}", font.join(" "), show(66))).boxes();
    assert_eq!(ink("CharSubModeArray=[1] SetCharSubMode"), [[300.0, 280.0, 310.0, 300.0]]);
    assert_eq!(ink("WritingMode=1 SetCharAttributes"), [[310.0, 260.0, 380.0, 300.0]]);
}

#[test]
fn damaged_and_removed_fonts_are_told() {
    draw_warned(&format!("{SQUARE} {}", header(1, &[])), &[WarningKind::Damaged]);
    draw_warned(&format!("{SQUARE} {}", glyph(65, &[], 1, [1, 1])), &[WarningKind::Damaged]);
    let removed =
        [SQUARE, &truetype(&[]), &show(65), "FontName='F' RemoveFont TextData='A' Text"].join(" ");
    draw_warned(&removed, &[WarningKind::Malformed]);
}

#[test]
fn glyphs_are_read_by_their_shapes_where_their_ids_mislead() {
    let face = ttf_parser::Face::parse(dejavu::serif_condensed::regular(), 0).unwrap();
    let (tables, text) = (face.tables(), "Total Method Price");
    let table = |name: &[u8; 4]| face.raw_face().table(ttf_parser::Tag::from_bytes(name)).unwrap();
    let locations = ttf_parser::loca::Table::parse(
        tables.maxp.number_of_glyphs,
        tables.head.index_to_location_format,
        table(b"loca"),
    );
    let (mut job, mut codes, mut steps) = (vec![truetype(&[])], Vec::new(), Vec::new());
    for letter in text.chars() {
        let id = face.glyph_index(letter).unwrap();
        let outline =
            locations.unwrap().glyph_range(id).map_or(&[][..], |range| &table(b"glyf")[range]);
        let (bearing, advance) =
            (face.glyph_hor_side_bearing(id).unwrap(), face.glyph_hor_advance(id).unwrap());
        // In TrueType's standard order, this ID is the next letter of the alphabet.
        let shifted = i32::from(id.0) + 1;
        job.push(character(
            shifted as u32,
            &[&[1, 1], &words(&[0, bearing.into(), advance.into(), shifted])[..], outline].concat(),
        ));
        codes.push(shifted.to_string());
        steps.push((advance / 50).to_string());
    }
    job.push(format!(
        "FontName='F' CharSize=20 SymbolSet=0 SetFont Point=300,300 SetCursor TextData=[{}] XSpacingData=[{}] Text",
        codes.join(","),
        steps.join(",")
    ));
    assert_eq!(draw(&job.join(" ")).texts(), [text]);
}
