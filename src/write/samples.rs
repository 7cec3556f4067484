//! Pages for the writers' tests.

use std::sync::Arc;

use crate::display::*;

pub(crate) const RED: Rgb = Rgb(255, 0, 0);

pub(crate) fn blank(width: f64, height: f64) -> Page {
    let mut page = Page::default();
    page.size = Size::new(width, height);
    page
}

pub(crate) fn pen(number: u32, ink: Rgb, width: f64) -> Style {
    Style { pen: Some(number), line: Line::round(width), ..Style::new(Paint::solid(ink)) }
}

pub(crate) fn polyline(points: &[(f64, f64)]) -> Path {
    let mut path = Path::default();
    path.polyline(&points.iter().map(|&point| point.into()).collect::<Vec<Point>>());
    path
}

pub(crate) fn rect(x: f64, y: f64, width: f64, height: f64) -> Rect {
    Rect::new(Point::new(x, y), Point::new(x + width, y + height))
}

pub(crate) fn stroke(page: &mut Page, style: &Style, points: &[(f64, f64)]) {
    let path = page.paths.append(polyline(points).view(), &Transform::identity());
    let style = page.add_style(style.clone());
    page.add_item(Shape::Stroke { path, dash_phase: 0.0 }, style, 0);
}

pub(crate) fn rule(page: &mut Page, style: &Style, area: Rect) {
    let path = page.paths.append(Path::rectangle(area).view(), &Transform::identity());
    let style = page.add_style(style.clone());
    page.add_item(Shape::Fill { path, rule: FillRule::EvenOdd }, style, 0);
}

pub(crate) fn picture(page: &mut Page, style: &Style, image: Image, placement: Transform) {
    let style = page.add_style(style.clone());
    page.add_item(Shape::Image { image: Arc::new(image), placement }, style, 0);
}

/// Eight pixels square, with the lower left half inked.
pub(crate) fn wedge(samples: Samples, transparent: Option<Rgb>) -> Image {
    let data = (1..=8).map(|row| (0xff00_u16 >> row) as u8).collect();
    Image { width: 8, height: 8, samples, transparent, data }
}

pub(crate) fn tile(ink: Rgb, transparent: Option<Rgb>, pixel: f64) -> Paint {
    let samples = Samples::Indexed { bits: 1, palette: vec![Rgb::WHITE, ink] };
    let image = Arc::new(wedge(samples, transparent));
    Paint::Tile { image, placement: Transform::scale(pixel, -pixel) }
}

pub(crate) fn stick() -> GlyphShape {
    GlyphShape::Strokes(polyline(&[(0.1, 0.7), (0.1, 0.0), (0.5, 0.0)]))
}

pub(crate) fn outline() -> GlyphShape {
    let mut path = polyline(&[(0.125, 0.0), (0.125, 0.75)]);
    path.quad_to(Point::new(0.5, 0.75), Point::new(0.5, 0.0));
    path.close();
    GlyphShape::Outline(path)
}

pub(crate) fn bitmap() -> GlyphShape {
    let image = Arc::new(wedge(Samples::Mask, None));
    GlyphShape::Mask { image, area: rect(0.1, 0.0, 0.4, 0.7) }
}

/// Every letter has the same shape, and is 0.6 ems wide.
pub(crate) fn font(words: &str, shape: fn() -> GlyphShape) -> Vec<Arc<Glyph>> {
    let mut glyphs: Vec<Arc<Glyph>> = Vec::new();
    for character in words.chars() {
        let known = glyphs.iter().find(|glyph| glyph.character == Some(character)).cloned();
        let shape = if character == ' ' { GlyphShape::Outline(Path::default()) } else { shape() };
        let new = || Arc::new(Glyph::new("Test Face".into(), Some(character), 0.6, shape));
        glyphs.push(known.unwrap_or_else(new));
    }
    glyphs
}

/// `placement` maps ems to the drawing, and `pitch` is in ems.
pub(crate) fn label(
    page: &mut Page,
    style: &Style,
    glyphs: &[Arc<Glyph>],
    placement: Transform,
    pitch: f64,
) {
    let style = page.add_style(style.clone());
    let matrix = Transform { m31: 0.0, m32: 0.0, ..placement };
    for (i, glyph) in glyphs.iter().enumerate() {
        let origin = placement.transform_point(Point::new(i as f64 * pitch, 0.0));
        page.add_glyph(glyph, origin, (&matrix, false), style, 0);
    }
}

pub(crate) fn at(scale: f64, x: f64, y: f64) -> Transform {
    Transform::new(scale, 0.0, 0.0, scale, x, y)
}

/// A bit of everything.
pub(crate) fn medley() -> Page {
    let mut page = blank(6096.0, 6096.0);
    let (black, blue) = (pen(1, Rgb::BLACK, 14.0), Rgb(0, 0, 255));
    let dot = 1016.0 / 300.0;
    for (i, cap) in [Cap::Round, Cap::Square, Cap::Butt].into_iter().enumerate() {
        for (j, dashes) in [None, Some([0.0, 120.0, 150.0, 120.0].into())].into_iter().enumerate() {
            let line = Line { width: 50.0, cap, join: Join::Miter { limit: 5.0 }, dashes };
            let (style, y) =
                (Style { line, ..pen(2, RED, 0.0) }, 5900.0 - (i * 2 + j) as f64 * 150.0);
            stroke(&mut page, &style, &[(200.0, y), (200.0, y)]);
            stroke(&mut page, &style, &[(400.0, y), (1800.0, y), (1900.0, y + 60.0)]);
        }
    }
    let tiled = Style { paint: tile(blue, Some(Rgb::WHITE), dot), ..pen(3, blue, 40.0) };
    for (i, shape) in [stick, outline, bitmap].into_iter().enumerate() {
        let (glyphs, x) = (font("Bolt (M8) é", shape), 200.0 + i as f64 * 2000.0);
        label(&mut page, &black, &glyphs, at(200.0, x, 4700.0), 0.6);
        label(&mut page, &black, &glyphs, at(150.0, x, 4400.0), 0.9);
        label(
            &mut page,
            &black,
            &glyphs,
            Transform::new(-150.0, 0.0, 0.0, 150.0, x + 1200.0, 4100.0),
            0.6,
        );
        label(&mut page, &black, &glyphs, Transform::new(120.0, 60.0, 0.0, 250.0, x, 3400.0), 0.6);
        label(&mut page, &tiled, &glyphs, at(280.0, x, 3000.0), 0.6);
    }
    for i in 0..10 {
        rule(&mut page, &black, rect(2300.0 + f64::from(i) * 77.7, 5300.0, 77.7, 600.0));
    }
    rule(&mut page, &pen(2, RED, 1.0), rect(200.0, 2300.0, 5600.0, 200.0));
    rule(&mut page, &tiled, rect(200.0, 2000.0, 1500.0, 800.0));
    let opaque = Style { paint: tile(Rgb::BLACK, None, dot), ..black.clone() };
    rule(&mut page, &opaque, rect(1900.0, 2000.0, 1500.0, 800.0));
    let finer = Style { paint: tile(blue, Some(Rgb::WHITE), 4.0 * dot), ..tiled.clone() };
    rule(&mut page, &finer, rect(200.0, 1600.0, 1500.0, 300.0));
    let down = |x: f64, y: f64| Transform::new(100.0, 0.0, 0.0, -100.0, x, y);
    picture(&mut page, &tiled, wedge(Samples::Mask, None), down(3600.0, 2800.0));
    picture(&mut page, &black, wedge(Samples::Mask, None), down(4600.0, 2800.0));
    let palette = vec![Rgb::WHITE, blue, Rgb::WHITE, Rgb(0, 160, 0)];
    let indexed = Samples::Indexed { bits: 2, palette };
    rule(&mut page, &pen(2, RED, 1.0), rect(3400.0, 5400.0, 2400.0, 200.0));
    let four_wide = Image { width: 4, ..wedge(indexed, Some(Rgb::WHITE)) };
    picture(&mut page, &black, four_wide, down(3600.0, 5900.0));
    let data = (0..192).map(|i: u32| if i % 27 < 3 { 255 } else { (i * (i % 3)) as u8 }).collect();
    picture(
        &mut page,
        &black,
        Image { data, ..wedge(Samples::Rgb, Some(Rgb::WHITE)) },
        down(4600.0, 5900.0),
    );
    rule(&mut page, &pen(2, RED, 1.0), rect(200.0, 1000.0, 5600.0, 300.0));
    for (i, blend) in [Blend::Darken, Blend::Lighten, Blend::Invert].into_iter().enumerate() {
        let style = Style { blend, ..pen(4, Rgb(0, 200, 255), 1.0) };
        rule(&mut page, &style, rect(300.0 + i as f64 * 1200.0, 700.0, 700.0, 800.0));
        rule(&mut page, &style, rect(600.0 + i as f64 * 1200.0, 500.0, 700.0, 700.0));
    }
    let triangle = polyline(&[(4000.0, 400.0), (5800.0, 400.0), (4900.0, 1900.0)]);
    let outline = Some(Arc::new(ClipPath::new(triangle, FillRule::NonZero)));
    let clip = Some(Clip { rect: rect(4200.0, 0.0, 1400.0, 1600.0), outline });
    rule(&mut page, &Style { clip, ..black }, rect(0.0, 0.0, 6000.0, 6000.0));
    page
}

/// Enough work for several threads.
pub(crate) fn crowded() -> Page {
    let mut page = medley();
    for line in 0..3000 {
        let point = |i: u32| (f64::from(line * 7 + i * i) % 6000.0, f64::from(line * i) % 5999.5);
        stroke(&mut page, &pen(line / 500, RED, 3.0), &(0..50).map(point).collect::<Vec<_>>());
    }
    page
}

/// The medley at the ends of every range.
pub(crate) fn extremes() -> Vec<Page> {
    let mut pages = vec![Page::default()];
    for (scale, side) in [(1e-9, 0.001), (1.0, 2.0 * MAX_COORDINATE), (1e9, 4000.0)] {
        let mut page = medley();
        page.size = Size::new(side, 0.5);
        page.to_paper = Transform::new(0.0, scale, scale, 0.0, MAX_COORDINATE, -MAX_COORDINATE);
        for size in [1e-30, 1e-4, MAX_COORDINATE] {
            let line = Line { dashes: Some([size, size].into()), ..Line::round(size) };
            let style = Style { line, ..pen(1, RED, 1.0) };
            let far = MAX_COORDINATE;
            stroke(&mut page, &style, &[(-far, -far), (far, far)]);
            rule(
                &mut page,
                &Style { paint: tile(RED, None, size), ..style.clone() },
                rect(0.0, 0.0, far, 1.0),
            );
            picture(&mut page, &style, wedge(Samples::Mask, None), at(size, -far, 0.0));
            for shape in [stick, outline, bitmap] {
                label(&mut page, &style, &font("ab", shape), Transform::scale(size, 1.0), 0.6);
            }
        }
        pages.push(page);
    }
    pages
}

pub(crate) fn with_threads<T: Send>(count: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(count).build().unwrap().install(work)
}

/// 32 by 16 pixels, with a left half of 200,30,30 and a right half of 30,30,200.
pub(crate) const JPEG: &[u8] = include_bytes!("../../tests/data/red-blue.jpg");

/// A slanted JPEG, seen through the square from 100 to 300 where two larger triangles overlap.
pub(crate) fn photograph_in_nested_clips() -> Page {
    let mut page = blank(400.0, 400.0);
    let outer = polyline(&[(100.0, 100.0), (900.0, 100.0), (100.0, 900.0)]);
    let inner = polyline(&[(300.0, 300.0), (-500.0, 300.0), (300.0, -500.0)]);
    let within = Some(Arc::new(ClipPath::new(outer, FillRule::NonZero)));
    let outline = Some(Arc::new(ClipPath { path: inner, rule: FillRule::EvenOdd, within }));
    let clip = Some(Clip { rect: rect(0.0, 0.0, 400.0, 400.0), outline });
    let image = crate::display::JpegFile::parse(JPEG, 0).unwrap().decode().unwrap().image;
    let placement = Transform::new(12.5, 1.0, 0.0, -25.0, 0.0, 384.0);
    picture(&mut page, &Style { clip, ..pen(1, RED, 1.0) }, image, placement);
    page
}
