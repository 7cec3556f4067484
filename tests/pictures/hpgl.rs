//! Plots, on a sheet of 1500 by 1500 plotter units.

/// A pale border fixes the sheet's size.
fn plot(body: &str) -> String {
    format!("BP;NP8;PC1,230,230,230;PW.6;EA1500,1500;IN;IP0,0,1500,1500;PW.6;{body}")
}

fn hpgl1(body: &str) -> String {
    format!("IN;SP7;EA1500,1500;SP1;IP0,0,1500,1500;SI.25,.35;{body}")
}

/// In a stick font whose cells are 150 wide.
fn label(body: &str) -> String {
    plot(&format!("SI.25,.35;PU150,700;{body}"))
}

const FLAG: &str = "PU200,200;PD200,1300,900,1100,200,900;";
const VEES: &str = "PW4;PU250,300;PD600,1100,950,300,1250,700;";
const STAR: &str = "PU750,1400;PM0;PD1130,220,130,950,1370,950,370,220;PM2;";
const BOX: &str = "PU200,200;RA1300,1300;";
const UNIVERS: &str = "SD2,1,4,48,6,3,7,4148;PU150,500;";

/// A line of each of these types, one above the other.
fn line_types(types: impl Iterator<Item = i32>) -> String {
    let line = |(row, number)| format!("LT{number},25;PU100,{0};PD1400,{0};", 150 + 170 * row);
    types.enumerate().map(line).collect()
}

pictures! { plot;
    absolute_lines: FLAG;
    relative_lines: "PU200,200;PR;PD400,0,0,400,400,0,0,400,300,300;";
    encoded_polyline: r"PE7<=OkOkWCa_LA`WCaLA`XJ`;";
    dots: "PW3;PU400,400;PD;PU750,750;PD;PU1100,1100;PD;PU;";
    circle: "PU750,750;CI600;";
    chord_angles: "PU750,750;CI600,45;CI350,120;";
    chord_tolerance: "CT1;PU750,750;CI600,60;";
    arc_absolute: "PU1300,750;PD;AA750,750,250;";
    arc_relative: "PU200,750;PD;AR270,0,-180;AR270,0,180;";
    three_point_arc: "PU200,300;PD;AT750,1300,1300,300;";
    three_points_in_a_row: "IW100,100,1400,1400;PU600,600;PD;AT1000,1000,900,900;";
    bezier: "PU150,750;PD;BZ600,2200,900,-700,1350,750;";
    edged_rectangles: "PU200,200;EA900,900;PU1300,1300;ER-700,-700;";
    filled_rectangles: "PU200,200;RA700,700;PU1300,1300;RR-500,-500;";
    wedges: "PU750,750;WG600,30,100;EW600,180,150;";
    edged_polygon: format!("{STAR}EP;");
    even_odd_fill: format!("{STAR}FP;");
    non_zero_fill: format!("{STAR}FP1;");
    subpolygons: "PU200,200;PM0;PD1300,200,750,1350;PM1;PU750,600;CI250;PM2;FP;";
    pen_up_edges: "PU200,200;PM0;PD1300,200;PU1300,1300;PD200,1300,200,200;PM2;FT10,20;FP;EP;";
    pen_widths: "PW.3;PU200,300;PD1300,300;PW1.5;PU200,700;PD1300,700;PW5;PU200,1100;PD1300,1100;";
    relative_pen_width: "WU1;PW8;PU200,750;PD1300,750;";
    butt_ends_and_miters: VEES;
    square_ends_and_bevels: format!("LA1,2,2,5;{VEES}");
    round_ends_and_joins: format!("LA1,4,2,4;{VEES}");
    triangular_ends_and_joins: format!("LA1,3,2,3;{VEES}");
    no_joins: format!("LA2,6;{VEES}");
    miter_limit: format!("LA2,2,3,2.2;{VEES}");
    joined_loop: "PW4;PU300,300;PD1200,300,1200,1200,300,1200,300,300;";
    fixed_line_types: line_types(1..=8);
    adaptive_line_types: line_types((-8..=-1).rev());
    dots_at_points: "PW2;LT0;PU750,750;CI500,30;";
    user_line_type: "UL3,50,10,10,10,10,10;LT3,16,1;PW1.5;PU100,750;PD1400,750;";
    dashes_round_corners: "LT2,14;LA1,4;PW1.2;PU200,200;PD1300,200,1300,1300,200,700;";
    hatch: format!("FT3,130,30;{BOX}");
    cross_hatch: format!("FT4,200,45;{BOX}");
    dashed_hatch: format!("FT3,150;LT2,15;{BOX}");
    anchor_corner: "FT4,300;PU150,150;RA700,1350;AC0,150;PU800,150;RA1350,1350;";
    shades: "FT10,15;PU150,150;RR400,1200;FT10,45;PU550,150;RR400,1200;FT10,80;PU950,150;RR400,1200;";
    raster_fill: format!("RF1,24,24,{};FT11,1;{BOX}", [["1"; 12], ["0"; 12]].concat().repeat(12).join(","));
    screened_vectors: format!("SV1,40;{VEES}");
    pen_colors: "PW3;".to_owned() + &(1..8).map(|pen| format!("SP{pen};PU200,{0};PD1300,{0};", 185 * pen)).collect::<String>();
    color_range: format!("CR0,1,0,1,0,1;PC1,1,.5,0;{BOX}");
    opaque_white: format!("{BOX}TR0;SP0;PU750,750;WG400,0,360;");
    merged_inks: "MC1;SP4;PU200,200;RA950,950;SP7;PU550,550;RA1300,1300;";
    window: "IW300,300,1200,1000;PU750,750;WG550,0,360;";
    anisotropic_scale: "SC0,10,0,20;PU5,10;CI4;";
    isotropic_scale: "SC0,10,0,20,1,0,0;PU5,10;CI4;";
    mirrored_scale: format!("SC1500,0,0,1500;{FLAG}");
    symbol_mode: "SI.3,.4;SM*;PU250,300;PD750,1200,1250,500;";
    outline_label: format!("{UNIVERS}LBAg\x03");
    edged_label: format!("{UNIVERS}CF1,1;LBAg\x03");
    hatched_label: format!("{UNIVERS}PW.3;FT3,50,45;CF3,1;LBAg\x03");
    shaded_label: format!("{UNIVERS}FT10,40;CF2;LBAg\x03");
}

pictures! { label;
    stick_font: "PU100,1200;LBABCDEFGH\r\nabcdefgh\r\n01234567\r\n&?@%(+)#\x03";
    arc_font: "SD2,1,7,50;PU100,900;LBHelium\r\nwidth 1.5\x03";
    stroke_weights: "SD6,-4;LBab\x03SD6,0;LBcd\x03SD6,4;LBef\x03SD6,7;LBgh\x03";
    relative_size: "SR18,30;LBSR\x03";
    slant: "SL.6;LBslant\r\n\x03SL-.6;LBslant\x03";
    mirrored_label: "SL.4;PU1300,900;SI-.4,.6;LBFig\x03PU200,600;SI.4,-.6;LBFig\x03";
    directions: "PU750,750;DI1,1;LB ab\r\x03DI-1,1;LB cd\r\x03DI0,-1;LB ef\x03";
    vertical_path: "PU900,1350;DV1;LO3;LBDOWN\r\nLEFT\x03";
    label_origins: "PU750,1200;CI20;LO1;LBone\x03PU750,750;CI20;LO5;LBfive\x03PU750,400;CI20;LO19;LBnine\x03";
    extra_space: "ES.8,1;LBab\r\ncd\x03";
    character_plot: "LBa\x03CP1,1;LBb\x03CP1,-2;LBc\x03";
    overstrike: "LB10\x08/ A\x08_\x03";
    alternate_font: "AD2,1,7,4101;LBab\x0eabc\x0fab\x03";
    downloaded_character: "SI.8,1;DL65,0,0,16,32,32,0,0,0,-128,16,0,16,32;SD1,531;LBAA\x03";
}

pictures! { hpgl1;
    ticks: "TL8,3;PU200,200;PD;XT;PA750,200;XT;PA1300,200;XT;PU200,750;YT;";
    user_defined_character: "SI1,1.5;PU200,400;UC4,7,99,0,1,-4,0,2,-4,-2,-4,4,0,0,1;LBE\x03";
    national_sets: "PU150,1100;CS33;LB[\\]~\r\n\x03CS2;LBe'a^\r\n\x03CS8;LB123\x03";
    centred_symbols: "CS5;SI.6,.6;SMA;PU400,400;SMB;PD750,1100;SMC;PD1150,500;";
    carousel: (1..7).map(|pen| format!("SP{pen};PU{},200;RR150,1100;", 190 * pen)).collect::<String>();
}
