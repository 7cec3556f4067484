//! Meshes against areas worked out on paper. 40 plotter units are 1 mm.

use std::f64::consts::PI;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use replot::{Error, Job, Limit, Mesh, MeshOptions, Rgb, Tessellator};

fn mesh_with(input: &[u8], options: MeshOptions) -> Result<Mesh, Error> {
    Tessellator::new(options).mesh(&Job::new(input)?.next().unwrap()?)
}

fn mesh(body: &str) -> Mesh {
    let mut options = MeshOptions::default();
    options.tolerance_mm = 0.0005;
    mesh_with(format!("BP;IN;SP1;{body}PU;").as_bytes(), options).unwrap()
}

/// Signed, so that a clockwise triangle would show.
fn area(mesh: &Mesh) -> f64 {
    let twice = |corners: &[u32; 3]| {
        let [a, b, c] = corners.map(|corner| mesh.vertices[corner as usize]);
        (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
    };
    mesh.triangles.iter().map(twice).sum::<f64>() / 2.0
}

#[track_caller]
fn assert_area(body: &str, expected: f64) {
    let found = area(&mesh(body));
    assert!((found - expected).abs() < 0.01, "{found} mm² for {expected}");
}

/// A circle is 72 chords by default.
fn circle(radius: f64) -> f64 {
    36.0 * radius * radius * (PI / 36.0).sin()
}

#[test]
fn a_ring_is_the_difference_of_two_circles() {
    assert_area("PU0,0;PM0;CI800;CI400;PM2;FP;", circle(20.0) - circle(10.0));
    assert_area("PU0,0;PM0;CI800;CI400;PM2;FP1;", circle(20.0));
    // A mitered line adds as much outside a polygon as it takes inside.
    assert_area("PW2;PU0,0;CI800;", 2.0 * 72.0 * 40.0 * (PI / 72.0).sin());
}

#[test]
fn a_dashed_line_is_its_dashes_with_their_ends() {
    // Ten dashes of 5 mm, 2 mm wide.
    let line = "PW2;LT2,10,1;PU0,0;PD3900,0;";
    assert_area(line, 100.0);
    assert_area(&format!("LA1,2;{line}"), 140.0);
    assert!((area(&mesh(&format!("LA1,4;{line}"))) - (100.0 + 10.0 * PI)).abs() < 0.03);
}

#[test]
fn each_join_adds_its_own_corner() {
    let bend = |join: &str| format!("PW2;{join}PU0,0;PD400,0,400,400;");
    assert_area(&bend("LA2,1;"), 40.0);
    assert_area(&bend("LA2,5;"), 39.5);
    assert_area(&bend("LA2,4;"), 39.0 + PI / 4.0);
    // A right angle's miter is √2 widths long.
    assert_area(&bend("LA2,1,3,1.4;"), 39.5);
    assert_area(&bend("LA2,1,3,1.5;"), 40.0);
    assert_area("PW2;PU0,0;PD0,0;", PI);
}

#[test]
fn a_clip_cuts_fills_and_lines() {
    assert_area("IW0,0,2000,2000;PU0,0;PM0;CI800;PM2;FP;", circle(20.0) / 4.0);
    assert_area("IW0,0,400,400;PU0,0;PM0;PD600,0,0,600;PM2;FP;", 100.0 - 12.5);
    assert_area("IW0,0,400,400;PW2;PU-1000000000,0;PD1000000000,0;", 10.0);
}

#[test]
fn a_picture_drawn_twice_with_xor_shows_through_the_shape_between() {
    let picture = "MC1,102;SP2;PU0,0;RA800,800;";
    assert_area(&format!("{picture}MC0;SP1;PU0,0;PM0;PD400,0,0,400;PM2;FP;{picture}"), 50.0);
}

#[test]
fn hatching_is_lines() {
    // Four lines of 10 mm, 0.5 mm wide.
    assert_area("PW0.5;FT3,100,0;PU0,50;RA400,450;", 20.0);
}

#[test]
fn a_far_corner_of_a_long_roll_keeps_its_size() {
    assert_area("PU0,0;RA40,40;PU2000000,0;RR1,40000;", 1.0 + 25.0);
}

#[test]
fn parts_keep_the_painting_order() {
    let mesh = mesh("SP2;PU0,0;RA90,90;RA50,50;SP3;RA40,40;SP2;LBI\x03");
    let parts: Vec<_> =
        mesh.parts.iter().map(|part| (part.color, part.pen, part.triangles.start)).collect();
    let (red, green) = (Rgb(255, 0, 0), Rgb(0, 255, 0));
    assert_eq!(parts, [(red, Some(2), 0), (green, Some(3), 4), (red, Some(2), 6)]);
    assert_eq!(mesh.parts[2].triangles.end, mesh.triangles.len());
}

#[test]
fn an_outline_glyph_grows_with_the_square_of_its_size() {
    let letter = |points: u32| area(&mesh(&format!("SD2,1,4,{points},7,4148;SS;PU0,0;LBO\x03")));
    assert!(letter(20) > 5.0 && (letter(60) / letter(20) - 9.0).abs() < 0.05);
}

/// Eight pixels by two at 100 dpi, of which a quarter are black.
const RASTER: &[u8] = b"\x1bE\x1b*t100R\x1b*r8S\x1b*r1A\x1b*b1W\xc1\x1b*b1W\x01\x1b*rC\x0c";

#[test]
fn an_image_is_a_textured_rectangle() {
    let mesh = mesh_with(RASTER, MeshOptions::default()).unwrap();
    assert!((area(&mesh) - 16.0 * 0.254 * 0.254).abs() < 1e-9);
    let (part, texture) = (&mesh.parts[0], mesh.parts[0].texture.as_ref().unwrap());
    assert_eq!(
        (texture.size(), texture.repeats(), part.color),
        ([8, 2], false, Rgb(191, 191, 191))
    );
    assert_eq!(texture.to_rgba()[1..3], [[0, 0, 0, 255], [255, 255, 255, 0]]);
    let top_left = mesh
        .vertices
        .iter()
        .copied()
        .max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])))
        .unwrap();
    assert!(texture.uv(top_left).iter().all(|share| share.abs() < 1e-9));
    assert!(replot::write_ply(&mesh, Vec::new()).unwrap()[0].message.contains("no images"));
}

#[test]
fn a_pattern_is_a_repeating_texture() {
    let mesh = mesh("FT21,1;PU0,0;RA400,400;");
    assert!(mesh.parts[0].texture.as_ref().unwrap().repeats());
    assert!(replot::write_ply(&mesh, Vec::new()).unwrap()[0].message.contains("no patterns"));
}

#[test]
fn ply_holds_millimetres_and_colours() {
    let mut ply = Vec::new();
    assert_eq!(replot::write_ply(&mesh("SP2;PU0,0;RA400,200;"), &mut ply).unwrap(), []);
    let (header, body) = ply.split_at(ply.len() - 4 * 15 - 2 * 13);
    let header = str::from_utf8(header).unwrap();
    assert!(
        header.contains("element vertex 4\n")
            && header.contains("element face 2\n")
            && header.ends_with("end_header\n")
    );
    let number = |bytes: &[u8]| f32::from_le_bytes(bytes.try_into().unwrap());
    for vertex in body[..4 * 15].chunks(15) {
        // The page has a margin of 5 mm.
        assert!(
            [5.0, 15.0].contains(&number(&vertex[..4]))
                && [5.0, 10.0].contains(&number(&vertex[4..8]))
        );
        assert_eq!(vertex[8..], [0, 0, 0, 0, 255, 0, 0]);
    }
}

#[test]
fn endless_dashes_are_refused() {
    let mut options = MeshOptions::default();
    options.max_triangles = 10_000;
    let outcome = mesh_with(b"BP;IN;SP1;LT2,0.1,1;PU0,0;PD400000,0;", options);
    assert!(matches!(
        outcome,
        Err(Error::PastLimit { limit: Limit::Triangles, allowed: 10_000, .. })
    ));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn the_two_halves_of_a_clipped_tangle_make_the_whole(
        points in prop::collection::vec((0..1000, 0..1000), 3..30),
        cut in 1..999,
        rule in 0..2,
    ) {
        let corners: Vec<String> = points.iter().map(|(x, y)| format!("{x},{y}")).collect();
        let tangle = format!("PU{};PM0;PD{};PM2;FP{rule};", corners[0], corners[1..].join(","));
        // The square of 1 mm² keeps each page from being blank.
        let part = |left: i32, right: i32| area(&mesh(&format!("PU0,0;RR-40,-40;IW{left},0,{right},1000;{tangle}"))) - 1.0;
        prop_assert!((part(0, cut) + part(cut, 1000) - part(0, 1000)).abs() < 0.05);
    }

    #[test]
    fn any_line_stays_on_its_paper(
        points in prop::collection::vec(prop_oneof![0..3, 0..1000, -1_000_000_000..1_000_000_000], 4..24),
        (width, end, join) in (prop_oneof![0.0..1.0, 0.0..30_000.0], 1..5, 1..7),
    ) {
        let list: Vec<String> = points[..points.len() & !1].iter().map(i32::to_string).collect();
        let input = format!("BP;IN;SP1;PU0,0;RR9,9;PW{width};LA1,{end},2,{join};PD{};PU;", list.join(","));
        let mesh = mesh_with(input.as_bytes(), MeshOptions::default()).unwrap();
        prop_assert!(mesh.vertices.as_flattened().iter().all(|value| (-1e-3..1e8).contains(value)));
    }
}
