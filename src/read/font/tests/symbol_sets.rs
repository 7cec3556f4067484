use super::*;
use crate::read::font::symbol_set::CharacterMap;

fn font_with(name: &str) -> Font {
    pcl_font(FontRequest { symbol_set: set(name), ..proportional(4101) })
}

/// A set of type 1 whose codes begin at `A`.
pub(super) fn user_set(format: u8, indices: &[u16]) -> Vec<u8> {
    let mut data = vec![0, 18, 0, 0, format, 1, 0, 65, 0, 64 + indices.len() as u8];
    data.extend([0; 8]);
    data.extend(indices.iter().flat_map(|index| index.to_be_bytes()));
    data
}

/// The expected characters are those of iconv, Perl and groff's LaserJet fonts.
#[test]
fn codes_stand_for_their_characters() {
    let cases = [
        ("8U", 0xde, 'ß'),
        ("0E", 0x5e, 'ß'),
        ("13J", 0xad, 'Ù'),
        ("10U", 1, '☺'),
        ("10U", 0xc9, '╔'),
        ("11U", 158, 'Ŀ'),
        ("13U", 0xd5, '€'),
        ("3R", 0x86, 'Ж'),
        ("2N", 0xa3, 'Ł'),
        ("1G", 0x5b, 'Ä'),
        ("19U", 147, '“'),
        ("7J", 173, 'ﬁ'),
        ("7J", 192, '−'),
        ("7J", 253, '·'),
        ("6J", 171, 'ﬀ'),
        ("8M", 213, '∫'),
        ("8M", 254, '±'),
        ("15U", 125, '◆'),
        ("19M", 97, 'α'),
        ("579L", 252, '✓'),
        ("14L", 0x34, '✔'),
        ("18N", 0x3a9, 'Ω'),
    ];
    for (name, code, character) in cases {
        assert_eq!(font_with(name).glyph(code).unwrap().character, Some(character), "{name}");
    }
}

/// As iconv has it, but for the grave accent and the minus, which are HP's symbols 107 and 183.
#[test]
fn roman_8_is_right_in_every_place() {
    let expected = "ÀÂÈÊËÎÏ´`ˆ¨˜ÙÛ₤¯Ýý°ÇçÑñ¡¿¤£¥§ƒ¢âêôûáéóúàèòùäëöüÅîØÆåíøæÄìÖÜÉïßÔ\
                    ÁÃãÐðÍÌÓÒÕõŠšÚŸÿÞþ·µ¶¾−¼½ªº«■»±";
    for (name, codes) in [("8U", 0xa1..0xff), ("0E", 0x21..0x7f)] {
        let font = font_with(name);
        let found: String = codes.filter_map(|code| font.glyph(code)?.character).collect();
        assert_eq!(found, expected, "{name}");
    }
}

#[test]
fn every_character_of_every_set_has_a_glyph() {
    for symbol_set in (0..20_000).map(SymbolSet::Pcl) {
        let Some(map) = CharacterMap::built_in(symbol_set) else { continue };
        let font = pcl_font(FontRequest { symbol_set, ..FontRequest::PCL_DEFAULT });
        for code in 0..256 {
            let drawn = font.glyph(code).and_then(|glyph| glyph.character);
            assert_eq!(drawn, map.character(code), "{symbol_set} {code}");
        }
    }
}

#[test]
fn the_type_of_a_set_says_which_codes_print() {
    let printed = |name| [1, 13, 65, 130, 200].map(|code| font_with(name).is_printable(code));
    assert_eq!(printed("0U"), [false, false, true, false, false]);
    assert_eq!(printed("8U"), [false, false, true, false, true]);
    assert_eq!(printed("10U"), [true, false, true, true, true]);
}

#[test]
fn an_unknown_set_becomes_roman_8_with_a_warning() {
    let font = font_with("99Q");
    assert_eq!(font.glyph(0xde).unwrap().character, Some('ß'));
    assert_eq!(font.substitution(), Some("symbol set 99Q is not known, so Roman-8 is used"));
}

#[test]
fn a_user_defined_set_lasts_until_a_reset_unless_it_is_permanent() {
    let mut library = FontLibrary::default();
    library.define_symbol_set(17, &user_set(3, &[0x3a9, 0xffff])).unwrap();
    // Number 92 of the Master Symbol List is z.
    library.define_symbol_set(49, &user_set(1, &[92])).unwrap();
    library.control_symbol_set(5, 49);
    let read = |library: &mut FontLibrary, id, code| {
        let request = FontRequest { symbol_set: SymbolSet::Pcl(id), ..FontRequest::PCL_DEFAULT };
        library.select(&request, Candidates::Pcl).glyph(code).and_then(|glyph| glyph.character)
    };
    assert_eq!([64, 65, 66].map(|code| read(&mut library, 17, code)), [None, Some('Ω'), None]);
    library.reset();
    assert_eq!([17, 49].map(|id| read(&mut library, id, 65)), [Some('A'), Some('z')]);
}
