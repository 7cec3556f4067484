use crate::convert;

#[test]
fn text_in_a_face_with_cubic_curves_is_one_truetype_font_with_its_spaces() {
    // The default font is Courier, which is drawn with an OpenType face.
    let file = convert("\x1bESome round words\x1bE", "").outputs.remove(0).1;
    let file = String::from_utf8_lossy(&file);
    assert_eq!(["/TrueType", "/Type3"].map(|kind| file.matches(kind).count()), [1, 0]);
}
