//! Dumps that releases wrote still pass against their inputs, whatever letters the glyphs are read as.
//!
//! `INPUT.first.dump` in `tests/data/releases` is from the first release, and `INPUT.second.dump` from
//! the second. Never write them anew. The downloaded letters are those of DejaVu Sans Condensed.

use std::fs;
use std::path::Path;

use replot::{Diff, DiffOptions, Guess};

/// A stored dump and its input.
fn stored(dump: &str) -> (String, Vec<u8>) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/releases");
    let (input, _) = dump.rsplit_once('.').unwrap();
    let text = fs::read_to_string(folder.join(format!("{dump}.dump"))).unwrap();
    (text, fs::read(folder.join(input)).unwrap())
}

/// With no tolerance: both ways round, and with and without recognition.
fn comparisons(dump: &str, input: &[u8]) -> Vec<Diff> {
    let mut all = Vec::new();
    for no_guesses in [vec![], vec![Guess::GlyphShapes]] {
        let mut options = DiffOptions::default();
        (options.read.no_guesses, options.tolerance_mm) = (no_guesses, 0.0);
        all.push(replot::diff(dump, input, &options).unwrap());
        all.push(replot::diff(input, dump, &options).unwrap());
    }
    all
}

#[track_caller]
fn assert_passes(dump: &str, input: &[u8]) {
    comparisons(dump, input).iter().for_each(|diff| assert!(diff.is_same(), "{diff}"));
}

#[track_caller]
fn assert_fails(dump: &str, input: &[u8]) {
    assert!(comparisons(dump, input).iter().all(|diff| !diff.is_same()));
}

/// Replaces the first occurrence.
fn changed(input: &[u8], old: &[u8], new: &[u8]) -> Vec<u8> {
    let at = input.windows(old.len()).position(|window| window == old).unwrap();
    [&input[..at], new, &input[at + old.len()..]].concat()
}

/// The dump as a release would write it that reads each glyph as this letter.
fn read_as(dump: &str, letter: char) -> String {
    let words = regex::Regex::new(r#"(?m)^text "((?:[^"\\]|\\.)*)""#).unwrap();
    let glyph = regex::Regex::new(r"\\.|[^ ]").unwrap();
    let respell = |found: &regex::Captures<'_>| {
        format!("text \"{}\"", glyph.replace_all(&found[1], letter.to_string()))
    };
    words.replace_all(dump, respell).into()
}

const WITH_SHAPES: [&str; 4] =
    ["pictures.pcl.first", "pictures.pcl.second", "scrambled.pcl.first", "scrambled.pcl.second"];

#[test]
fn downloaded_glyphs_pass_whatever_they_were_read_as() {
    for (dump, input) in WITH_SHAPES.map(stored) {
        assert_passes(&dump, &input);
        assert_passes(&read_as(&dump, 'x'), &input);
        assert_passes(&read_as(&dump, char::REPLACEMENT_CHARACTER), &input);
        assert_passes(&dump, replot::dump(&input).unwrap().as_bytes());
    }
}

#[test]
fn one_changed_dot_of_a_glyph_fails() {
    for (dump, input) in ["pictures.pcl.first", "pictures.pcl.second"].map(stored) {
        assert_fails(&dump, &changed(&input, b"\x83\x81", b"\x83\x83"));
    }
}

#[test]
fn another_glyph_in_the_same_place_fails() {
    for (dump, input) in ["scrambled.pcl.first", "scrambled.pcl.second"].map(stored) {
        // The 8 of 2048 becomes a 2.
        let other = changed(&input, b"X4\x0c", b"X2\x0c");
        assert_fails(&dump, &other);
        assert_eq!(comparisons(&dump, &other)[0].count, 1);
    }
}

#[test]
fn a_motion_is_one_difference_whatever_the_glyphs_were_read_as() {
    let (dump, input) = stored("scrambled.pcl.first");
    let moved = comparisons(&dump, &changed(&input, b"\x1bE", b"\x1bE\x1b&l72U")).remove(0);
    assert_eq!((moved.count, &*moved.differences[0].summary), (1, "everything moved by 2.54,0 mm"));
}

#[test]
fn pages_that_draw_the_same_are_paired_in_their_order() {
    // Each page has the same two glyphs. Those of one label are cut apart on every other page.
    let label = |words: &str, place: &str, shapes: &str| {
        format!("text \"{words}\" font \"F\" #000000 em 1,0 0,1 at {place} shapes {shapes}\n")
    };
    let dump = |parity: usize| {
        let page = |number: usize| {
            let y = number / 2;
            let labels = match number % 2 == parity {
                true => label("ab", &format!("0,{y} to 1,{y}"), "0000000a,0000000b"),
                false => {
                    label("a", &format!("0,{y}"), "0000000a")
                        + &label("b", &format!("1,{y}"), "0000000b")
                }
            };
            format!("page {number} plot\n{labels}")
        };
        format!("replot dump 1\n{}end\n", (1..=20).map(page).collect::<String>())
    };
    assert_passes(&dump(0), dump(1).as_bytes());
}

#[test]
fn a_downloaded_font_with_a_resident_name_passes_by_its_letters() {
    let (dump, input) = stored("namesake.pxl.second");
    assert_passes(&dump, &input);
    assert!(comparisons(&dump, &input).iter().all(|diff| diff.notes.is_empty()));
    assert_fails(&dump, &changed(&input, b"Monday 25", b"Monday 20"));
}

#[test]
fn such_a_font_passes_with_a_note_where_its_letters_were_recognised() {
    let (dump, input) = stored("namesake-scrambled.pxl.second");
    assert_passes(&dump, &input);
    assert_passes(&dump.replace("1,110.15", "l,ll0.l5"), &input);
    assert!(comparisons(&dump, &input)[0].notes[0].contains("write the dump anew"));
    // The last 5 becomes a 1, which the dump has elsewhere.
    assert_fails(&dump, &changed(&input, b"&3.", b"&3*"));
}

#[test]
fn todays_dump_has_the_shapes_of_such_a_font() {
    let (_, input) = stored("namesake-scrambled.pxl.second");
    let dump = replot::dump(&input).unwrap();
    assert_passes(&read_as(&dump, 'x'), &input);
    assert!(comparisons(&dump, &input).iter().all(|diff| diff.notes.is_empty()));
}

#[test]
fn a_slashed_zero_passes_as_its_parts_or_as_a_zero() {
    for (dump, input) in ["overstruck.plt.first", "overstruck.plt.second"].map(stored) {
        assert_passes(&dump, &input);
        assert_fails(&dump, &changed(&input, b"30\x08/", b"38\x08/"));
    }
    let (dump, input) = stored("overstruck.plt.first");
    assert_fails(&dump, &changed(&input, b"30\x08/", b"30"));
}

#[test]
fn a_jpeg_decodes_to_the_same_pixels_as_ever() {
    let (dump, input) = stored("jpeg.pxl.second");
    assert_passes(&dump, &input);
}
