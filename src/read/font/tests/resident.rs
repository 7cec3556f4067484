use std::sync::Arc;

use super::*;
use crate::read::font::resident::ResidentFace;

const LINE_PRINTER: FontRequest =
    FontRequest { pitch: 16.67, height: 8.5, typeface: 0, ..FontRequest::PCL_DEFAULT };

#[test]
fn a_fixed_face_takes_its_size_from_the_pitch() {
    let font = pcl_font(FontRequest { pitch: 12.0, height: 30.0, ..FontRequest::PCL_DEFAULT });
    assert_eq!((font.name(), font.size, font.space), ("Courier", 10.0, 0.6));
    assert_eq!(font.glyph(u16::from(b'i')).unwrap().advance, 0.6);
}

/// Where no face fits exactly, the expected one is what GhostPCL prints.
#[test]
fn attributes_count_in_the_order_of_their_priority() {
    let cases = [
        (FontRequest { weight: 3, style: 1, ..proportional(4148) }, "Univers Bold Italic"),
        (FontRequest { style: 2, ..proportional(4148) }, "Univers"),
        (FontRequest { style: 4, ..proportional(4101) }, "Univers Condensed"),
        (FontRequest { weight: 5, ..proportional(4148) }, "Albertus Extra Bold"),
        (FontRequest { proportional: false, ..proportional(4148) }, "Courier"),
        (proportional(4), "Helvetica"),
        (proportional(999), "CG Times"),
        (proportional(31402), "CG Times"),
        (FontRequest { symbol_set: set("579L"), ..FontRequest::PCL_DEFAULT }, "Wingdings"),
        (LINE_PRINTER, "Line Printer"),
        (FontRequest { pitch: 16.6, ..LINE_PRINTER }, "Line Printer"),
        (FontRequest { pitch: 17.0, ..LINE_PRINTER }, "Courier"),
        (FontRequest { height: 12.0, ..LINE_PRINTER }, "Courier"),
        (FontRequest { weight: 3, ..LINE_PRINTER }, "Courier Bold"),
    ];
    for (request, name) in cases {
        assert_eq!(pcl_font(request).name(), name, "{request:?}");
    }
}

#[test]
fn the_stick_font_is_for_labels_only() {
    assert_eq!(pcl_font(FontRequest::HPGL_DEFAULT).name(), "Courier");
    assert_eq!(label_font(proportional(4148)).name(), "Univers");
}

#[test]
fn glyphs_have_the_printers_widths() {
    // groff lists these for a size at which the em is 26,458 units.
    for (typeface, width) in [(4101, 19_515.0), (4148, 19_029.0), (16602, 19_107.0)] {
        let glyph = pcl_font(proportional(typeface)).glyph_for('H').unwrap();
        assert_near(glyph.advance, width / 26_458.0, 1e-4);
        assert_near(glyph.bounds.unwrap().center().x, glyph.advance / 2.0, 0.005);
    }
}

#[test]
fn every_text_face_draws_all_of_windows_latin_1() {
    let faces = ResidentFace::all().iter().take_while(|face| face.name != "Signs");
    for face in faces {
        let mut request = FontRequest { symbol_set: set("19U"), ..FontRequest::PCL_DEFAULT };
        face.attributes.impose_on(&mut request);
        let font = pcl_font(request);
        assert_eq!(font.name(), face.name);
        for code in (33..127).chain(161..256) {
            assert!(font.glyph(code).unwrap().bounds.is_some(), "{} {code}", face.name);
        }
        assert_eq!(font.glyph(32).unwrap().bounds, None);
    }
}

#[test]
fn box_drawing_reaches_its_neighbours() {
    for (request, cpi, lpi) in [(FontRequest::PCL_DEFAULT, 10.0, 6.0), (LINE_PRINTER, 16.667, 8.0)]
    {
        let font = pcl_font(request);
        for character in ['┼', '╬', '█', '╋'] {
            let size = ink(&font, character).size() * font.size;
            assert!((0.0..0.4).contains(&(size.width - 72.0 / cpi)), "{character} {size:?}");
            assert!((0.0..0.4).contains(&(size.height - 72.0 / lpi)), "{character} {size:?}");
        }
    }
}

#[test]
fn a_character_keeps_its_glyph_across_sizes_and_symbol_sets() {
    let mut library = FontLibrary::default();
    let roman = library.select(&FontRequest::PCL_DEFAULT, Candidates::Pcl);
    library.reset();
    let request = FontRequest { symbol_set: set("10U"), pitch: 5.0, ..FontRequest::PCL_DEFAULT };
    let pc = library.select(&request, Candidates::Pcl);
    assert!(Arc::ptr_eq(roman.glyph(0xc5).unwrap(), pc.glyph(0x82).unwrap()));
}

#[test]
fn a_resident_font_can_be_given_an_id() {
    let mut library = FontLibrary::default();
    let bold = library.select(&FontRequest { weight: 3, ..proportional(4148) }, Candidates::Pcl);
    library.control_font(6, 15, 0, &bold);
    let mut request = FontRequest { height: 18.0, ..FontRequest::HPGL_DEFAULT };
    let font = library.select_by_id(15u32, &mut request).unwrap();
    assert_eq!((font.name(), font.size), ("Univers Bold", 18.0));
    assert_eq!((request.typeface, request.weight, request.pitch), (4148, 3, 9.0));
}

#[test]
fn any_pitch_or_height_gives_a_finite_size() {
    for value in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        for proportional in [false, true] {
            let request = FontRequest {
                pitch: value,
                height: value,
                proportional,
                ..FontRequest::PCL_DEFAULT
            };
            assert!((0.01..=32_768.0).contains(&pcl_font(request).size));
        }
    }
}

#[test]
fn a_ligature_is_set_from_the_faces_own_letters() {
    let font =
        pcl_font(FontRequest { proportional: true, typeface: 4101, ..FontRequest::PCL_DEFAULT });
    let points = |character| match &font.glyph_for(character).unwrap().shape {
        crate::display::GlyphShape::Outline(path) => path.points.len(),
        _ => 0,
    };
    assert_eq!(points('ﬀ'), 2 * points('f'));
    assert_eq!(points('ﬃ'), points('f') + points('ﬁ'));
}

#[test]
fn the_pieces_of_a_bracket_meet_at_a_line_of_one_em() {
    let font =
        pcl_font(FontRequest { proportional: true, typeface: 4101, ..FontRequest::PCL_DEFAULT });
    let ink = |character| font.glyph_for(character).unwrap().bounds.unwrap();
    for [top, extension, bottom] in [['⎧', '⎪', '⎩'], ['⌈', '⎢', '⌊'], ['⎞', '⎟', '⎠']]
    {
        assert!(
            ink(top).min.y + 1.0 <= ink(extension).max.y
                && ink(extension).min.y + 1.0 <= ink(bottom).max.y,
            "{top}"
        );
    }
}
