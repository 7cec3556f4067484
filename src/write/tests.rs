//! What no reader of PCL 5 or HP-GL can draw, in the writers that use the public display list.

use super::samples::*;
use crate::{DxfOptions, MeshOptions, PngOptions, Tessellator, write_dxf, write_png};

#[test]
fn a_jpeg_shows_only_where_nested_clips_overlap() {
    let (page, mut file) = (photograph_in_nested_clips(), Vec::new());
    write_png(&page, &mut file, &PngOptions { width: Some(40), ..Default::default() }).unwrap();
    let mut pixels = vec![0; 40 * 40 * 3];
    ::png::Decoder::new(std::io::Cursor::new(file))
        .read_info()
        .unwrap()
        .next_frame(&mut pixels)
        .unwrap();
    let row = &pixels.as_chunks::<3>().0[20 * 40..][..40];
    let nearest_hundreds =
        [5, 15, 25, 35].map(|x| row[x].map(|level| (u32::from(level) + 50) / 100));
    assert_eq!(nearest_hundreds, [[3; 3], [2, 0, 0], [0, 0, 2], [3; 3]]);

    let mesh = Tessellator::new(MeshOptions::default()).mesh(&page).unwrap();
    let area = |&[a, b, c]: &[u32; 3]| {
        let [a, b, c] = [a, b, c].map(|corner| mesh.vertices[corner as usize]);
        super::cut::turn(a, b, c) / 2.0
    };
    assert!((mesh.triangles.iter().map(area).sum::<f64>() - 25.0).abs() < 1e-3);
}

#[test]
fn extreme_pages_give_a_file_or_an_error() {
    for page in extremes() {
        let (mut png, mut dxf) = (Vec::new(), Vec::new());
        let outcome = write_png(
            &page,
            &mut png,
            &PngOptions { dpi: 20.0, max_pixels: 100_000, ..Default::default() },
        );
        assert_eq!(outcome.is_ok(), png.ends_with(b"IEND\xae\x42\x60\x82"));
        write_dxf(&page, &mut dxf, &DxfOptions::default()).unwrap();
        let dxf = String::from_utf8(dxf).unwrap();
        assert!(dxf.ends_with("EOF\n") && !dxf.contains("NaN") && !dxf.contains("inf"));
    }
}
