//! Makes `fonts/samples.bin` from the bundled fonts. `REPLOT_RENEW=1 cargo test --lib samples` writes it.

use unicode_normalization::UnicodeNormalization;

use super::features;
use super::ink::Ink;
use super::samples::{ACCENT_LIFT, CAP_HEIGHT, FACES, HEADER, lift, slenderness};
use crate::display::GlyphShape;
use crate::read::font::bundled::Family;
use crate::read::font::truetype::OutlineFont;

/// What is sampled beside ASCII. Letters with an accent above are put together from their parts.
const LATIN: &str = "ıßæÆœŒøØçÇÅłŁąęşðþ¿¡«»‘’“”„–—•…§¶©®™°±×÷µ€£¥¢½¼¾†№−ﬁﬂﬀﬃ";
const ACCENTED: &str = "éèêëñåčăżőāÉÈÊÄό";

/// Each font, and whether its Greek and Cyrillic are sampled too.
fn faces() -> Vec<(&'static OutlineFont<'static>, bool)> {
    use Family::*;
    let mut faces = Vec::new();
    for family in [
        Mono,
        Sans,
        Serif,
        CourierPrime,
        Garamond,
        Pagella,
        Bonum,
        Schola,
        Adventor,
        Biolinum,
        Signika,
    ] {
        for (bold, italic) in [(false, false), (true, false), (false, true), (true, true)] {
            let is_sampled = !italic || !family.lacks_italic(bold);
            if is_sampled && !(bold && matches!(family, Garamond | Bonum | CourierPrime)) {
                faces.push((family.font(bold, italic), matches!(family, Mono | Sans | Serif)));
            }
        }
    }
    let dejavu = [
        dejavu::sans::regular(),
        dejavu::sans::bold(),
        dejavu::sans::oblique(),
        dejavu::sans::extra_light(),
        dejavu::sans_mono::regular(),
        dejavu::sans_mono::oblique(),
        dejavu::serif::regular(),
        dejavu::serif::italic(),
    ];
    let parse = |file| &*Box::leak(Box::new(OutlineFont::parse(file, 0).unwrap()));
    faces.extend(dejavu.iter().enumerate().map(|(place, &file)| (parse(file), place == 0)));
    faces
}

fn table() -> Vec<u8> {
    let (mut records, faces) = (Vec::new(), faces());
    assert!(faces.len() <= FACES);
    for (face, (font, has_other_scripts)) in faces.into_iter().enumerate() {
        let ink = |letter| Ink::of(&GlyphShape::Outline(font.outline(letter)?.path));
        let mut add = |letter: char, ink: &Ink, lift: i8| {
            let [top, bottom] = [ink.bounds.max.y, ink.bounds.min.y]
                .map(|y| (y / font.cap_height() * CAP_HEIGHT).round() as i8 as u8);
            let [low, high] = (letter as u16).to_le_bytes();
            let header: [u8; HEADER] = [
                low,
                high,
                face as u8,
                top,
                bottom,
                slenderness(&ink.bounds),
                lift as u8,
                ink.is_parted().into(),
            ];
            records.push([&header[..], &features::measure(ink)].concat());
        };
        let others = ('А'..='я').chain('Α'..='Ω').chain('α'..='ω').filter(|_| has_other_scripts);
        for letter in ('!'..='~').chain(LATIN.chars()).chain(others) {
            // A typewriter's ligature or long dash would only blur the letters that it resembles.
            let is_squeezed = font.advance('i') == font.advance('m') && "ﬁﬂﬀﬃ–—…".contains(letter);
            if let Some(ink) = ink(letter).filter(|_| !is_squeezed) {
                // A minus sign is typed, and searched for, as a hyphen.
                add(if letter == '−' { '-' } else { letter }, &ink, lift(&ink.bounds));
            }
        }
        for letter in ACCENTED.chars() {
            if let Some((_, accent)) = ink(letter).and_then(|ink| ink.split_at_accent()) {
                add(letter.nfd().last().unwrap(), &accent, ACCENT_LIFT);
            }
        }
    }
    records.sort_by_key(|record| (record[5], record[6]));
    records.concat()
}

#[test]
fn the_samples_are_those_of_the_bundled_fonts() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/fonts/samples.bin");
    if std::env::var_os("REPLOT_RENEW").is_some() {
        std::fs::write(path, table()).unwrap();
    }
    assert!(std::fs::read(path).unwrap() == table(), "renew it with REPLOT_RENEW=1");
}
