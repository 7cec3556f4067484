//! Downloads that are cut short or overwritten give an error or a usable font.

use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::RngSeed;

use super::*;
use crate::display::GlyphShape;

#[derive(Clone, Debug)]
struct Damage {
    changes: Vec<(Index, u8)>,
    cut: Option<Index>,
}

impl Damage {
    fn apply(&self, mut data: Vec<u8>) -> Vec<u8> {
        for (place, byte) in &self.changes {
            // The fields lie near the start.
            let place = place.index(data.len().min(280));
            data[place] = *byte;
        }
        data.truncate(self.cut.map_or(data.len(), |cut| cut.index(data.len())));
        data
    }
}

fn damage() -> impl Strategy<Value = Damage> {
    let byte = prop_oneof![Just(0), Just(255), any::<u8>()];
    (
        prop::collection::vec((any::<Index>(), byte), 0..4),
        prop::option::weighted(0.2, any::<Index>()),
    )
        .prop_map(|(changes, cut)| Damage { changes, cut })
}

fn assert_usable(font: &Font) {
    assert!(font.size > 0.0 && font.size.is_finite() && font.space.is_finite());
    for glyph in (64..70).filter_map(|code| font.glyph(code)) {
        assert!(glyph.advance.is_finite());
        assert!(glyph.bounds.is_none_or(|ink| ink.min.is_finite() && ink.max.is_finite()));
        if let GlyphShape::Mask { image, .. } = &glyph.shape {
            assert_eq!(image.rows().len(), image.height as usize);
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn soft_fonts(scalable: bool, in_header in damage(), in_characters in damage()) {
        let (header, characters) = match scalable {
            true => (
                truetype::header(16, 1),
                [truetype::character('e'), truetype::character('é'), truetype::composite(9, &[(72, 5); 2])],
            ),
            false => (
                bitmap::header(),
                [(1, 0), (2, 1), (2, 2)].map(|(class, turn)| bitmap::character(class, turn, [1, 2, 9, 5], &[3; 12])),
            ),
        };
        let mut library = FontLibrary::default();
        let defined = library.define_font(1, &in_header.apply(header)).is_ok();
        for (code, block) in (65..).zip(characters) {
            library.define_character(1, code, &in_characters.apply(block)).ok();
        }
        let font = by_id(&mut library, 1);
        prop_assert_eq!(font.is_some(), defined);
        font.iter().for_each(assert_usable);
    }

    #[test]
    fn user_defined_symbol_sets(damage in damage()) {
        let mut library = FontLibrary::default();
        let data = damage.apply(symbol_sets::user_set(3, &[66, 0x3a9, 0x2551]));
        let defined = library.define_symbol_set(17, &data).is_ok();
        let request = FontRequest { symbol_set: SymbolSet::Pcl(17), ..FontRequest::PCL_DEFAULT };
        let font = library.select(&request, Candidates::Pcl);
        prop_assert_eq!(font.substitution().is_none(), defined);
        assert_usable(&font);
    }
}
