//! Fonts and macros by name, and the printer's disk.

use replot::WarningKind;

use crate::soft_fonts::{bitmap_character, bitmap_font};
use crate::support::*;

fn named(operation: u8, name: &str) -> String {
    data("&n", 'W', &[&[operation], name.as_bytes()].concat())
}

fn store(command: &str, path: &str, file: &str) -> String {
    format!(
        "{UEL}@PJL {command} FORMAT:BINARY NAME=\"{path}\" SIZE={}\r\n{file}",
        bytes(file).len()
    )
}

fn then_print(stored: &str, job: &str) -> Printed {
    read(&format!("{stored}{UEL}@PJL ENTER LANGUAGE=PCL\r\n␛E{job}␛E{UEL}"))
}

#[test]
fn macros_of_two_names_are_two_macros() {
    let [a, b] = ["a", "b"].map(|name| named(4, name));
    assert_eq!(print(&format!("{a}␛&f0XA␛&f1X{b}␛&f0XB␛&f1X{a}␛&f2X")).texts(), ["A"]);
}

#[test]
fn a_number_stands_for_a_name_until_the_association_is_deleted() {
    let job =
        format!("{}␛&f0XA␛&f1X␛&f7Y{}␛&f2X{}␛&f2X", named(4, "a"), named(5, "a"), named(21, ""));
    assert_eq!(print_warned(&job, &[WarningKind::InkLost]).texts(), ["A"]);
}

#[test]
fn a_font_is_downloaded_and_selected_by_name() {
    let font = bitmap_font() + &bitmap_character(1, [8, 3], &[0xff; 3]);
    assert_eq!(print(&format!("{}{font}{}A", named(0, "f"), named(2, "f"))).fonts(), ["Test"]);
    let stored = store("FSDOWNLOAD", r"0:\pcl\fonts\f", &font);
    assert_eq!(then_print(&stored, &format!("␛*c3D{}␛(3XA", named(1, "f"))).fonts(), ["Test"]);
}

#[test]
fn a_file_on_the_disk_is_written_appended_to_and_deleted() {
    let (path, call) = (r"0:\pcl\macros\form", format!("␛&f1Y{}␛&f3X.", named(5, "form")));
    let stored = store("FSDOWNLOAD", path, "old")
        + &store("FSDOWNLOAD", path, "␛*p0Xa")
        + &store("FSAPPEND", path, "b");
    let printed = then_print(&stored, &call);
    assert_eq!((printed.texts(), printed.warning_kinds()), (vec!["ab|.".into()], vec![]));
    for removal in [format!("FSDELETE NAME=\"{path}\""), "FSINIT VOLUME=\"0:\"".into()] {
        let printed = then_print(&format!("{stored}{UEL}@PJL {removal}\r\n"), &call);
        assert_eq!(
            (printed.texts(), printed.warning_kinds()),
            (vec![".".into()], vec![WarningKind::InkLost])
        );
    }
}

#[test]
fn a_stored_file_may_hold_a_universal_exit() {
    let stored = store("FSDOWNLOAD", r"0:\x", &format!("a{UEL}b"));
    assert_eq!(then_print(&stored, "c").texts(), ["c"]);
}
