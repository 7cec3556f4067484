use replot::WarningKind;

use crate::support::*;

fn words(values: &[u16]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_be_bytes()).collect()
}

/// The 64 bytes of a proportional PC-8 font that is 50 dots high, and named Test.
fn header(format: u8) -> Vec<u8> {
    let mut header = words(&[64, u16::from(format) << 8 | 1, 0, 0, 0, 50, 1, 341, 80, 200]);
    header.resize(48, 0);
    header.extend(b"Test            ");
    header
}

pub fn bitmap_font() -> String {
    data(")s", 'W', &header(0))
}

/// An `A` that stands on the baseline 2 dots right of the cursor, and advances 20 dots.
pub fn bitmap_character(class: u8, [width, height]: [u16; 2], rows: &[u8]) -> String {
    let descriptor = [vec![4, 0, 14, class], words(&[0, 2, height, width, height, 80])].concat();
    "␛*c65E".to_owned() + &data("(s", 'W', &[&descriptor, rows].concat())
}

/// With ID 1.
fn font_with_a() -> String {
    format!("␛*c1D{}{}", bitmap_font(), bitmap_character(1, [8, 3], &[0xf0, 0xf0, 0x0f]))
}

const PRINT: &str = "␛(1X␛*p0x0YAA";

#[test]
fn a_bitmap_character_lies_at_its_offsets_and_is_still_text() {
    let printed = print(&(font_with_a() + PRINT));
    assert_eq!(printed.boxes(), [[77.0, 147.0, 105.0, 150.0]]);
    assert_eq!((printed.texts(), printed.fonts()), (vec!["AA".into()], vec!["Test"]));
}

#[test]
fn runs_and_continuation_blocks_give_the_same_character() {
    let runs = bitmap_character(2, [8, 3], &[1, 0, 4, 4, 0, 4, 4]);
    let blocks = bitmap_character(1, [8, 3], &[0xf0]) + &data("(s", 'W', &[4, 1, 0xf0, 0x0f]);
    for character in [runs, blocks] {
        assert_same(&format!("␛*c1D{}{character}{PRINT}", bitmap_font()), &(font_with_a() + PRINT));
    }
}

#[test]
fn format_20_gives_a_resolution() {
    let font = data(")s", 'W', &[header(20), words(&[600, 600])].concat());
    let printed = print(&format!("␛*c1D{font}{}{PRINT}", bitmap_character(1, [8, 2], &[0xff; 2])));
    assert_eq!(printed.boxes(), [[76.0, 149.0, 90.0, 150.0]]);
}

#[test]
fn a_wrong_size_field_does_no_harm() {
    assert_same(&(font_with_a().replacen("W\0@", "W\0\x1a", 1) + PRINT), &(font_with_a() + PRINT));
}

#[test]
fn a_soft_font_is_chosen_by_its_attributes_too() {
    assert_eq!(print(&(font_with_a() + "␛(s1p12v0TA")).fonts(), ["Test"]);
}

#[test]
fn font_control() {
    for (control, survives) in [
        ("␛*c0F", false),
        ("␛*c1F", false),
        ("␛*c2F", false),
        ("␛*c2d2F", true),
        ("␛E", false),
        ("␛*c5f1F␛E", true),
        ("␛*c5f4F␛E", false),
    ] {
        let printed = read(&format!("␛E{}{control}{PRINT}", font_with_a()));
        assert_eq!(printed.fonts(), [if survives { "Test" } else { "Courier" }], "{control}");
    }
}

/// 1,000 units to the em, and one glyph that advances 800.
fn truetype_font(format: u8) -> String {
    let (mut head, mut hhea) = ([0; 27], [0; 18]);
    (head[9], hhea[17]) = (1000, 1);
    let tables = [(b"head", words(&head)), (b"hhea", words(&hhea)), (b"hmtx", words(&[800, 100]))];
    let (mut file, mut offset) = (words(&[1, 0, 3, 0, 0, 0]), 60);
    for (tag, table) in &tables {
        file.extend([tag.to_vec(), words(&[0, 0, 0, offset, 0, table.len() as u16])].concat());
        offset += table.len() as u16;
    }
    file.extend(tables.into_iter().flat_map(|(_, table)| table));
    let size = words(&[0, file.len() as u16][usize::from(format == 15)..]);
    let mut font =
        [header(format), words(&[1000, 0, 0, 0x100]), b"GT".to_vec(), size, file].concat();
    font[1] = 72;
    "␛*c1D".to_owned() + &data(")s", 'W', &font)
}

/// A triangle from 100 to 700 across and from 0 to 500 up.
const TRIANGLE: [u8; 29] = [
    0, 1, 0, 100, 0, 0, 2, 188, 1, 244, 0, 2, 0, 0, 1, 1, 1, 0, 100, 2, 88, 0, 0, 0, 0, 0, 0, 1,
    244,
];

fn truetype_character(glyph: &[u8]) -> String {
    let block =
        [&[15, 0, 2, 15], &words(&[glyph.len() as u16 + 4, 0])[..], glyph, &[0, 0]].concat();
    "␛*c65E".to_owned() + &data("(s", 'W', &block)
}

#[test]
fn a_truetype_character_is_scaled_to_the_height_asked_for() {
    for format in [15, 16] {
        let job =
            format!("{}{}␛(s24V{PRINT}", truetype_font(format), truetype_character(&TRIANGLE));
        assert_eq!(print(&job).boxes(), [[85.0, 100.0, 225.0, 150.0]]);
    }
}

#[test]
fn a_damaged_truetype_character_is_told_of() {
    let job = format!("{}{}{PRINT}{MARK}", truetype_font(15), truetype_character(&TRIANGLE[..16]));
    assert_eq!(print_warned(&job, &[WarningKind::Damaged]).boxes().len(), 1);
}

#[test]
fn an_intellifont_is_drawn_with_a_resident_face() {
    let job = format!("␛*c1D{}{PRINT}", data(")s", 'W', &header(10)));
    assert_eq!(print_warned(&job, &[WarningKind::Approximated]).fonts(), ["CG Times"]);
}

#[test]
fn a_label_can_use_a_soft_font() {
    let job = format!("{}␛%0BSP1;SB1;FI1;PA500,500;LBA\x03", font_with_a());
    assert_eq!(print(&job).fonts(), ["Test"]);
}
