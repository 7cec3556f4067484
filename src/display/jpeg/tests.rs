use super::*;
use crate::display::Rgb;

const RED_BLUE: &[u8] = include_bytes!("../../../tests/data/red-blue.jpg");
const GREY: &[u8] = include_bytes!("../../../tests/data/two-greys.jpg");

/// libjpeg-turbo's cjpeg made these of the picture that `assert_is_ramp` describes.
const RAMP: &[u8] = include_bytes!("../../../tests/data/ramp.jpg");
const PROGRESSIVE: &[u8] = include_bytes!("../../../tests/data/ramp-progressive.jpg");
const THREE_SCANS: &[u8] = include_bytes!("../../../tests/data/ramp-three-scans.jpg");
const RGB: &[u8] = include_bytes!("../../../tests/data/ramp-rgb.jpg");
const THIRDS: &[u8] = include_bytes!("../../../tests/data/ramp-thirds.jpg");
const RAMPS: [&[u8]; 5] = [RAMP, PROGRESSIVE, THREE_SCANS, RGB, THIRDS];

fn decode(file: &[u8]) -> Result<DecodedJpeg, JpegError> {
    JpegFile::parse(file, 27)?.decode()
}

#[track_caller]
fn whole(file: &[u8]) -> Image {
    let decoded = decode(file).unwrap();
    assert!(decoded.is_whole);
    decoded.image
}

#[track_caller]
fn assert_is_ramp(image: &Image) {
    let pixel = |x: i32, y: i32| {
        [5 * x, 8 * y, 200 - 3 * x].map(|level| level + 20 * ((x * x + 3 * y * y) / 5 % 2))
    };
    let levels = (0..27).flat_map(|y| (0..43).flat_map(move |x| pixel(x, y)));
    let error: i32 = levels.zip(&image.data).map(|(a, &b)| (a - i32::from(b)).abs()).sum();
    assert_eq!((image.width, image.height), (43, 27));
    assert!(error < 8 * 3 * 43 * 27, "{error}");
}

/// Where the first segment with this marker lies.
fn segment(file: &[u8], marker: u8) -> std::ops::Range<usize> {
    let at = memchr::memmem::find(file, &[0xff, marker]).unwrap();
    at..at + 2 + usize::from(u16::from_be_bytes([file[at + 2], file[at + 3]]))
}

fn spliced(file: &[u8], range: std::ops::Range<usize>, new: &[u8]) -> Vec<u8> {
    [&file[..range.start], new, &file[range.end..]].concat()
}

#[test]
fn colour_and_grey_decode_to_what_was_encoded() {
    // The greys are the colours' luma by BT.601.
    for (file, left, right) in [(RED_BLUE, [200, 30, 30], [30, 30, 200]), (GREY, [81; 3], [49; 3])]
    {
        let image = whole(file);
        let row = image.rows().nth(8).unwrap();
        let found = [&row[12..15], &row[84..87]].concat();
        assert!(found.iter().zip([left, right].concat()).all(|(a, b)| a.abs_diff(b) <= 2));
        assert_eq!(image.jpeg().unwrap().bytes, file);
    }
}

#[test]
fn every_layout_gives_the_same_picture_and_keeps_its_file() {
    for file in RAMPS {
        let image = whole(file);
        assert_is_ramp(&image);
        assert_eq!(image.jpeg().unwrap().bytes, file);
    }
}

#[test]
fn what_a_printer_forgives_is_mended() {
    let (frame, scan, end) = (segment(RAMP, 0xc0), segment(RAMP, 0xda), RAMP.len() - 2);
    let no_height = spliced(RAMP, frame.start + 5..frame.start + 7, &[0, 0]);
    for file in [
        spliced(RAMP, 0..0, b"\0\0"),
        spliced(RAMP, frame.start..frame.start, b"\0junk\xff\xff"),
        spliced(RAMP, frame.start..frame.start, b"\xff\xd9\xff\xd8"),
        spliced(RAMP, scan.end - 3..scan.end, &[0; 3]),
        spliced(&no_height, end..end, b"\xff\xdc\0\x04\0\x1b"),
        no_height,
        RAMP[..end].to_vec(),
    ] {
        assert_eq!(whole(&file).jpeg().unwrap().bytes, RAMP);
    }
    assert_is_ramp(&whole(&spliced(RAMP, end..end, &[0; 9])));
}

#[test]
fn the_typical_huffman_tables_may_be_left_out() {
    let tables = segment(THIRDS, 0xc4).start..segment(THIRDS, 0xda).start;
    assert_eq!(whole(&spliced(THIRDS, tables, &[])).data, whole(THIRDS).data);
}

#[test]
fn segments_that_disagree_on_the_colours_are_made_to_agree() {
    let (jfif, adobe) = (&RAMP[segment(RAMP, 0xe0)], segment(RGB, 0xee));
    let mut named_rgb = RAMP.to_vec();
    for (index, name) in b"RGB".iter().enumerate() {
        named_rgb[segment(RAMP, 0xc0).start + 10 + 3 * index] = *name;
        named_rgb[segment(RAMP, 0xda).start + 5 + 2 * index] = *name;
    }
    for (file, settled) in
        [(spliced(RGB, 2..2, jfif), RGB), (spliced(RGB, adobe, &[]), RGB), (named_rgb, RAMP)]
    {
        let image = whole(&file);
        assert_is_ramp(&image);
        assert_eq!(image.jpeg().unwrap().bytes, settled);
    }
}

#[test]
fn a_browser_gets_neither_exif_data_nor_a_profile() {
    let file =
        spliced(RAMP, 20..20, b"\xff\xe1\0\x0aExif\0\0II\xff\xe2\0\x10ICC_PROFILE\0\x01\x01");
    let image = whole(&file);
    assert_eq!((&image.jpeg().unwrap().bytes, image.jpeg().unwrap().plain_bytes()), (&file, RAMP));
}

#[test]
fn a_cut_is_noticed() {
    for file in RAMPS {
        for length in (0..file.len() - 2).rev().step_by(3) {
            let cut = decode(&file[..length]);
            assert!(cut.ok().is_none_or(|cut| !cut.is_whole && cut.image.jpeg().is_none()));
        }
    }
}

#[test]
fn lost_and_repeated_data_is_noticed() {
    // Damage inside one unit of 16 by 16 pixels can leave the count right, so this is longer.
    const LENGTH: usize = 200;
    for file in RAMPS {
        for at in (segment(file, 0xda).end..file.len() - LENGTH - 2).step_by(17) {
            let repeated = spliced(file, at..at, &file[at..at + LENGTH]);
            for damaged in [spliced(file, at..at + LENGTH, &[]), repeated] {
                assert!(decode(&damaged).ok().is_none_or(|decoded| !decoded.is_whole), "{at}");
            }
        }
    }
}

#[test]
fn a_changed_byte_gives_an_error_or_all_the_pixels() {
    for file in RAMPS {
        for (at, byte) in
            (0..file.len()).step_by(3).zip([0, 0xff, 0x11, 0x44, 0xc2].into_iter().cycle())
        {
            let changed = spliced(file, at..at + 1, &[byte]);
            let small = JpegFile::parse(&changed, 27).ok().filter(|file| file.size() == (43, 27));
            if let Some(decoded) = small.and_then(|file| file.decode().ok()) {
                assert_eq!(decoded.image.rows().count(), 27);
            }
        }
    }
}

#[test]
fn a_false_sampling_gives_an_error_or_all_the_pixels() {
    for file in [RAMP, THREE_SCANS] {
        for at in [11, 14, 17].map(|field| segment(file, 0xc0).start + field) {
            for factors in [0x11, 0x12, 0x14, 0x21, 0x22, 0x24, 0x31, 0x41, 0x42, 0x44] {
                let decoded = decode(&spliced(file, at..at + 1, &[factors]));
                assert!(decoded.ok().is_none_or(|decoded| decoded.image.rows().count() == 27));
            }
        }
    }
}

#[test]
fn arithmetic_coding_is_not_called_damage() {
    let at = segment(RAMP, 0xc0).start + 1;
    assert_eq!(decode(&spliced(RAMP, at..at + 1, &[0xc9])).err(), Some(JpegError::Unsupported));
}

#[test]
fn changed_pixels_lose_their_file() {
    let image = whole(RED_BLUE);
    assert!(image.recolored(|color| color.map(|level| level / 2), false).jpeg().is_none());
    assert!(image.recolored(|color| color, false).jpeg().is_some());
    assert!(Image { transparent: Some(Rgb::WHITE), ..image.clone() }.jpeg().is_none());
    assert!(image.inverted().jpeg().is_none());
}
