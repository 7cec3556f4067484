use super::*;

#[test]
fn the_defaults_are_courier_and_stick() {
    let mut library = FontLibrary::default();
    let courier = library.select(&FontRequest::PCL_DEFAULT, Candidates::Pcl);
    assert_eq!((courier.name(), courier.size, courier.space), ("Courier", 12.0, 0.6));
    assert_eq!(courier.glyph(65).unwrap().character, Some('A'));
    let stick = library.select(&FontRequest::HPGL_DEFAULT, Candidates::Labels { bitmaps: false });
    assert_eq!((stick.name(), stick.size), ("Stick", 11.5));
    assert_eq!(stick.glyph(65).unwrap().character, Some('A'));
}
