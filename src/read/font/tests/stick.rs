use super::*;
use crate::display::GlyphShape;
use crate::read::font::stick::source::all_characters;

const ARC: FontRequest = FontRequest { proportional: true, ..FontRequest::HPGL_DEFAULT };

fn plotter(number: u8) -> Font {
    label_font(FontRequest { symbol_set: SymbolSet::Plotter(number), ..FontRequest::HPGL_DEFAULT })
}

#[test]
fn the_default_font_has_the_manuals_cell() {
    let font = label_font(FontRequest::HPGL_DEFAULT);
    assert_eq!((font.kind, font.size), (FontKind::Stick, 11.5));
    assert_near(font.space * font.size, 72.0 / 9.0, 1e-9);
    assert_near(font.line_feed, 1.33, 0.005);
    let body = ink(&font, 'M');
    assert_eq!(body.min.to_tuple(), (0.0, 0.0));
    assert_near(body.max.x, font.nominal_width, 1e-9);
    assert_near(body.max.y, font.cap_height, 1e-9);
}

#[test]
fn every_drawing_can_be_read_and_stays_near_its_cell() {
    for font in [FontRequest::HPGL_DEFAULT, ARC].map(label_font) {
        for character in all_characters() {
            let glyph = font.glyph_for(character).unwrap_or_else(|| panic!("{character:?}"));
            assert!(matches!(glyph.shape, GlyphShape::Strokes(_)), "{character:?}");
            assert_eq!(glyph.bounds.is_none(), character.is_whitespace(), "{character:?}");
            let cell = Rect::new((-0.9, -0.25).into(), (0.8, 0.95).into());
            assert!(glyph.bounds.is_none_or(|ink| cell.contains_box(&ink)), "{character:?}");
        }
    }
}

#[test]
fn roman_8_latin_1_and_the_plotters_sets_are_all_strokes() {
    let plotters = (0..8).chain(9..10).chain(30..40).map(SymbolSet::Plotter);
    for symbol_set in plotters.chain([set("8U"), set("0N")]) {
        let font = label_font(FontRequest { symbol_set, ..FontRequest::HPGL_DEFAULT });
        assert_eq!(font.substitution(), None);
        for code in (32..127).chain(161..255).filter(|&code| font.is_printable(code)) {
            let shape = &font.glyph(code.into()).unwrap().shape;
            assert!(matches!(shape, GlyphShape::Strokes(_)), "{symbol_set} {code}");
        }
    }
}

#[test]
fn set_3_has_the_slashed_zero_of_instruments() {
    assert_eq!(plotter(3).glyph(u16::from(b'[')).unwrap().character, Some('Ø'));
}

#[test]
fn a_backspacing_accent_lies_over_the_letter_before_it() {
    let font = plotter(2);
    for (code, letter) in [(125, 'o'), (123, 'O')] {
        let accent = font.glyph(code).unwrap();
        let (dots, letter) = (accent.bounds.unwrap(), ink(&font, letter));
        assert_eq!((accent.advance, accent.character), (0.0, Some('\u{308}')));
        assert_near(dots.center().x + font.space, letter.center().x, 1e-3);
        assert!((0.05..0.2).contains(&(dots.min.y - letter.max.y)));
    }
}

#[test]
fn the_markers_of_set_5_are_centred_on_the_pen() {
    let square = plotter(5).glyph(u16::from(b'A')).unwrap().bounds.unwrap();
    assert_eq!(square.center().to_tuple(), (0.0, 0.0));
}

/// The expected means were measured on GhostPCL's output.
#[test]
fn arc_lines_are_as_long_as_a_printers() {
    let font = label_font(ARC);
    for (characters, mean) in [('A'..='Z', 0.468), ('a'..='z', 0.365), ('0'..='9', 0.43)] {
        let advances: Vec<_> = characters.map(|c| font.glyph_for(c).unwrap().advance).collect();
        assert_near(advances.iter().sum::<f64>() / advances.len() as f64, mean, 0.01);
    }
}

#[test]
fn italic_leans_from_the_baseline() {
    let upright = ink(&label_font(FontRequest::HPGL_DEFAULT), 'H');
    let italic = ink(&label_font(FontRequest { style: 1, ..FontRequest::HPGL_DEFAULT }), 'H');
    assert_eq!(italic.min, upright.min);
    assert!(italic.max.x > upright.max.x + 0.1);
}

#[test]
fn a_character_without_a_drawing_is_an_outline_in_the_cell() {
    let font = label_font(FontRequest::HPGL_DEFAULT);
    let star = font.glyph_for('★').unwrap();
    assert!(matches!(star.shape, GlyphShape::Outline(_)));
    assert_eq!(star.advance, font.space);
    assert!(star.bounds.unwrap().width() < font.space);
    // A letter that no font has is a frame, and an ideograph takes two cells.
    assert!((font.glyph_for('漢').unwrap().advance - 2.0 * font.space).abs() < 1e-9);
}
