//! PCL jobs. The picture shows 450 by 450 dots of the paper, so 375 of the logical page's width.

/// With no top margin, and the cursor at 15,90.
fn job(body: &str) -> String {
    format!("␛E␛&l0E␛*p15x90Y{body}␛E")
}

/// A command with its byte count and data.
fn data(prefix: &str, letter: char, data: &[u8]) -> String {
    format!(
        "␛{prefix}{}{letter}{}",
        data.len(),
        data.iter().copied().map(char::from).collect::<String>()
    )
}

/// At 75 dots to the inch, with each row sent `times` times.
fn raster(setup: &str, rows: &[&[u8]], times: usize) -> String {
    let rows: String = rows.iter().map(|row| data("*b", 'W', row).repeat(times)).collect();
    format!("␛*t75R{setup}␛*r1A{rows}␛*rC")
}

/// A fill of 300 by 300 dots.
fn square(fill: &str) -> String {
    format!("␛*c300a300b{fill}")
}

/// Pattern 1 is a chequer of 16 by 16 dots.
fn chequer() -> String {
    let rows = [[0xff, 0].repeat(8), [0, 0xff].repeat(8)].concat();
    "␛*c1G".to_owned() + &data("*c", 'W', &[&[0, 0, 1, 0, 0, 16, 0, 16], &rows[..]].concat())
}

/// Font 1 has an `A` of 32 by 48 dots that is shaped like an F.
fn bitmap_font() -> String {
    let words =
        |values: &[u16]| values.iter().flat_map(|value| value.to_be_bytes()).collect::<Vec<_>>();
    let mut header = words(&[64, 1, 0, 0, 0, 50, 1, 341, 160, 200]);
    header.resize(48, 0);
    header.extend(b"Test            ");
    let (bar, stem) = ([0xff; 4].repeat(8), [0xff, 0, 0, 0].repeat(16));
    let character =
        [vec![4, 0, 14, 1], words(&[0, 2, 48, 32, 48, 200]), bar.clone(), stem.clone(), bar, stem];
    format!("␛*c1D{}␛*c65E{}␛(1X", data(")s", 'W', &header), data("(s", 'W', &character.concat()))
}

const BIG: &str = "␛(s1p48v3b4148T␛*p15x260Y";
const BAR: &str = "␛*p15x170Y␛*c330a60b0P␛*p60x90Y";
const STEPS: [&[u8]; 3] =
    [&[0xff, 0, 0, 0, 0xff], &[0xff, 0xff, 0, 0, 0xf0], &[0x0f, 0xff, 0xff, 0, 0xf0]];

pictures! { job;
    courier: "␛*p15x150YCourier\r\n10 pitch";
    times: "␛(s1p18v4101T␛*p15x150YCG Times␛(s1S␛*p15x250YItalic␛(s0s3B␛*p15x350YBold";
    univers: "␛(s1p18v4148T␛*p15x150YUnivers␛(s4S␛*p15x250YCondensed";
    pitches: "␛*p15x150Y␛(s6HPitch\r\n␛(s16.67HPitch";
    symbol_sets: "␛(s6H␛*p15x150Y␛(8U\u{c5}\u{d8}␛(0N\u{c5}\u{d8}␛*p15x300Y␛(8Mabcd";
    line_drawing: "␛(10U␛*p15x150Y\u{c9}\u{cd}\u{cd}\u{d1}\u{cd}\u{bb}␛*p15x200Y\u{ba}ab\u{b3}c\u{ba}␛*p15x250Y\u{c8}\u{cd}\u{cd}\u{cf}\u{cd}\u{bc}";
    underline: "␛(s6H␛*p15x200Ya␛&d0Dbc d␛&d@e";
    motion_indices: "␛*p0x150Y␛&k24H␛&l16Cabc\r\ndef";
    tab_and_backspace: "␛*p0x150Ya\tb\r\nO\x08-␛=2";
    wrap_at_the_margin: "␛&a1l8M␛&s0C␛*p150Y\rThis line is wrapped twice";
    print_directions: "␛*p80x380Y right ␛&a90P upward ␛&a180P left  ␛&a270P down";
    cursor_stack: "␛&f0S␛*p+200x+200Y␛*c90a90b0P␛&f1S␛*c0P";
    registration: "␛&l72u72Z␛*p0x60Y␛*c90a90b0P";
    bitmap_soft_font: format!("{}␛*p30x200YAAAA", bitmap_font());
    macro_calls: "␛&f1y0X␛*c60a60b0P␛*p+90x+90Y␛&f1X␛&f2X␛&f2X␛&f2X";
    overlay: "␛&f1y0X␛*p15x60Y␛*c330a30b0P␛&f1X␛&f4X␛*p15x350Ypage";
    rule: square("0P");
    white_rule: square("0P") + "␛*p+90x+90Y␛*c120a120b1P";
    shades: "␛*c100a300b15g2P␛*p+100X␛*c45g2P␛*p+100X␛*c90g2P";
    cross_hatches: (1..7).map(|n| format!("␛*p{}x{}Y␛*c100a140b{n}g3P", 15 + n % 3 * 110, 90 + n / 4 * 160)).collect::<String>();
    user_pattern: chequer() + &square("4P");
    opaque_pattern: format!("{BAR}{}␛*v1O␛*c240a300b4P", chequer());
    transparent_pattern: format!("{BAR}{}␛*c240a300b4P", chequer());
    patterned_text: format!("{}␛*v4T{BIG}Ag", chequer());
    shaded_text: format!("␛*c45G␛*v2T{BIG}Ag");
    white_text: format!("{}␛*v1o1T{BIG}Ag", square("0P"));
    inverting_rule: format!("{BAR}␛*l85O␛*c240a300b0P");
    raster_rows: raster("", &STEPS, 20);
    run_length_rows: raster("␛*b1M", &[&[3, 0xff, 1, 0, 2, 0xf0], &[7, 0x0f]], 30);
    tiff_rows: raster("␛*b2M", &[&[0xfd, 0xff, 1, 0x0f, 0xf0], &[0xfb, 0x3c]], 30);
    delta_rows: raster("␛*b3M", &[&[0x20, 0xff, 0xff], &[0x04, 0xff], &[0x01, 0]], 20);
    adaptive_block: raster("␛*b5M", &[&[0, 0, 3, 0xff, 0, 0xff, 5, 0, 20, 4, 0, 10, 0, 0, 2, 0, 0xff, 5, 0, 20]], 1);
    scaled_raster: format!("␛*r40s3T␛*t720h480V␛*r3A{}␛*rC", STEPS.map(|row| data("*b", 'W', row)).concat());
    opaque_raster: BAR.to_owned() + &raster("␛*v1N␛*r40S", &STEPS, 20);
    transparent_raster: BAR.to_owned() + &raster("", &STEPS, 20);
    color_planes: format!("␛*r-3U␛*t75R␛*r1A{}␛*rC", (data("*b", 'V', &[0xff, 0, 0xff, 0, 0xff, 0, 0xff, 0]) + &data("*b", 'V', &[0xff, 0xff, 0, 0, 0xff, 0xff]) + &data("*b", 'W', &[0xff; 4])).repeat(60));
    direct_color: data("*v", 'W', &[0, 3, 8, 8, 8, 8]) + &raster("␛*r64S", &[&(0..64).flat_map(|x| [4 * x, 128, 255 - 4 * x]).collect::<Vec<u8>>()], 60);
    foreground_color: format!("{}␛*v255a128b0c1i1S{BIG}Ag", data("*v", 'W', &[0, 0, 2, 8, 8, 8]));
    picture_frame: "␛*c720x480y0T␛%0BIN;SP1;PW1;IW0,0,1016,677;SC0,2,0,2;PU1,1;CI1.1;␛%0A";
    plot_size: "␛*c720x720y0t4k4L␛%0BIN;SP1;PW3;PU2000,2000;CI1500;SI1.5,2;LO5;LBA\x03␛%0A";
    shared_cursor: "␛*c1440x1440Y␛*p0x0Y␛*c0T␛*p30x150Yab␛%1BSP1;PW1;PR;PD300,-500;␛%1Acd";
    rotated_frame: "␛*c720x720y0T␛%0BIN;SP1;RO90;PW1;PU100,100;PD100,900,600,700,100,500;␛%0A";
}
