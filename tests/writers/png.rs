use crate::convert;

struct Picture {
    info: png::Info<'static>,
    samples: Vec<u8>,
}

impl Picture {
    fn of(input: impl AsRef<[u8]>, options: &str) -> Self {
        let file = convert(input, &format!(r#""format": "png", {options}"#)).outputs.remove(0).1;
        let mut reader = png::Decoder::new(std::io::Cursor::new(file)).read_info().unwrap();
        let mut samples = vec![0; reader.output_buffer_size().unwrap()];
        reader.next_frame(&mut samples).unwrap();
        Self { info: reader.info().clone(), samples }
    }

    fn at(&self, x: usize, y: usize) -> &[u8] {
        let channels = self.info.color_type.samples();
        &self.samples[(y * self.info.width as usize + x) * channels..][..channels]
    }

    /// How many black pixels a grey picture's ink amounts to.
    fn ink(&self) -> f64 {
        self.samples.iter().map(|&level| f64::from(255 - level) / 255.0).sum()
    }
}

/// Ten pixels to the millimetre, for the square from the origin to 10 mm.
const SQUARE: &str = r#""dpi": 254, "area": [0, 0, 10, 10]"#;

#[test]
fn the_size_follows_dpi_or_width_and_the_resolution_is_recorded() {
    for (options, size, per_metre) in
        [(r#""dpi": 254"#, (1100, 600), 10_000), (r#""width": 220"#, (220, 120), 2000)]
    {
        let info = Picture::of("IN;SP1;PU0,0;RA4000,2000;", options).info;
        assert_eq!((info.size(), info.pixel_dims.unwrap().xppu), (size, per_metre));
    }
}

#[test]
fn y_points_up_and_a_window_cuts_a_fill() {
    let picture = Picture::of("IN;BP;NP8;SP2;IW0,0,200,100;PU-400,-400;RA400,400;", SQUARE);
    assert_eq!(
        [picture.at(49, 75), picture.at(50, 75), picture.at(49, 74)],
        [[255, 0, 0], [255; 3], [255; 3]]
    );
}

#[test]
fn dashes_have_their_area_and_a_hairline_is_a_pixel_wide() {
    let dashed = Picture::of("IN;BP;SP1;PW1;LA1,1;LT2,2,1;PU0,200;PD400,200;", SQUARE);
    assert!((dashed.ink() - 500.0).abs() < 5.0, "{}", dashed.ink());
    let hairline =
        Picture::of("IN;BP;SP1;PW0;PU0,200;PD400,200;", r#""dpi": 25.4, "area": [0, 0, 10, 10]"#);
    assert!((hairline.ink() - 10.0).abs() < 1.0, "{}", hairline.ink());
}

#[test]
fn a_line_that_lies_wholly_in_a_gap_is_not_drawn() {
    // The dash takes 5 mm of the 10. The second line goes on from 6 mm to 9 mm.
    let plot = "IN;BP;SP1;PW1;LA1,1;LT2,10,1;PU0,200;PD240,200;PU;PD360,200;";
    let ink = Picture::of(plot, SQUARE).ink();
    assert!((ink - 500.0).abs() < 5.0, "{ink}");
}

#[test]
fn fills_that_meet_show_no_seam() {
    let picture = Picture::of("IN;SP1;PU-9,-9;RA201,409;PU201,-9;RA409,409;", SQUARE);
    assert_eq!(picture.ink(), 10_000.0);
}

#[test]
fn a_fine_raster_keeps_its_tone_and_its_thin_lines() {
    let row = |byte: u8| [&b"\x1b*b40W"[..], &[byte; 40]].concat();
    for (rows, dots) in [
        (row(0x55).repeat(100), 16_000.0),
        ([row(0).repeat(50), row(255), row(0).repeat(49)].concat(), 320.0),
    ] {
        // A pixel of the picture is 10 by 10 dots.
        let ink = Picture::of(
            [b"\x1bE\x1b*t300R\x1b*r1A", &rows[..], b"\x1b*rC\x1bE"].concat(),
            r#""dpi": 30"#,
        )
        .ink();
        assert!((ink * 100.0 / dots - 1.0).abs() < 0.03, "{ink}");
    }
}

#[test]
fn a_pattern_keeps_its_tone() {
    // This hatch has two black rows in sixteen, and the square is 2 inches wide.
    let ink = Picture::of("\x1bE\x1b*p30x30Y\x1b*c600a640b1g3P\x1bE", r#""dpi": 30"#).ink();
    assert!((ink / (60.0 * 64.0 / 8.0) - 1.0).abs() < 0.05, "{ink}");
}

#[test]
fn a_dark_theme_brings_its_paper() {
    let picture = Picture::of("IN;SP1;PU0,0;RA200,400;", &format!(r#"{SQUARE}, "theme": "dark""#));
    assert_eq!([picture.at(10, 10), picture.at(90, 10)], [[230], [30]]);
}

#[test]
fn shapes_that_reach_far_beyond_the_area_are_cut_right() {
    let line = Picture::of("IN;BP;SP1;PW1;PU-900000000,200;PD900000000,200;", SQUARE);
    let fill =
        Picture::of("IN;BP;SP1;PU0,0;PM0;PD90000000,90000000,90000000,0,0,0;PM2;FP;", SQUARE);
    assert!(
        (line.ink() - 1000.0).abs() < 5.0 && (fill.ink() - 5000.0).abs() < 30.0,
        "{} {}",
        line.ink(),
        fill.ink()
    );
}
