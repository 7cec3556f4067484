mod bitmap;
mod damage;
mod resident;
mod stick;
mod symbol_sets;
mod truetype;

use super::*;
use crate::display::Rect;

const LABELS: Candidates = Candidates::Labels { bitmaps: false };

fn set(name: &str) -> SymbolSet {
    SymbolSet::from_name(name).unwrap()
}

fn proportional(typeface: u16) -> FontRequest {
    FontRequest { proportional: true, typeface, ..FontRequest::PCL_DEFAULT }
}

fn pcl_font(request: FontRequest) -> Font {
    FontLibrary::default().select(&request, Candidates::Pcl)
}

fn label_font(request: FontRequest) -> Font {
    FontLibrary::default().select(&request, LABELS)
}

fn by_id(library: &mut FontLibrary, id: u16) -> Option<Font> {
    library.select_by_id(id, &mut FontRequest::PCL_DEFAULT.clone())
}

fn ink(font: &Font, character: char) -> Rect {
    font.glyph_for(character).unwrap().bounds.unwrap()
}

fn put(data: &mut [u8], offset: usize, value: u16) {
    data[offset..offset + 2].copy_from_slice(&value.to_be_bytes());
}

#[track_caller]
fn assert_near(actual: f64, expected: f64, tolerance: f64) {
    assert!((actual - expected).abs() <= tolerance, "{actual} is not {expected}");
}

#[test]
fn fonts_can_cross_threads() {
    fn shared<T: Send + Sync>(value: T) -> T {
        value
    }
    let mut library = shared(FontLibrary::default());
    let font = shared(library.select(&FontRequest::PCL_DEFAULT, Candidates::Pcl));
    assert_eq!(std::thread::spawn(move || font.size).join().unwrap(), 12.0);
}
