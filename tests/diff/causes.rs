//! A change that many things or many pages share is told once.

use replot::DifferenceKind;

use crate::{diff, plot};

/// 200 lines of several lengths in ten columns, with each end put where `place` says.
fn lines(place: impl Fn(usize, f64, f64) -> (f64, f64)) -> String {
    let line = |n: usize| {
        let (x, y) = ((n % 10 * 900) as f64, (n / 10 * 300) as f64);
        let (from, to) = (place(n, x, y), place(n, x + 300.0 + (n * 37 % 400) as f64, y + 90.0));
        format!("SP{};PU{:.0},{:.0};PD{:.0},{:.0};", 1 + n % 2, from.0, from.1, to.0, to.1)
    };
    (0..200).map(line).collect()
}

fn still() -> String {
    lines(|_, x, y| (x, y))
}

/// The first line of each difference. A dump of the first drawing must give the same.
#[track_caller]
fn headings(before: &str, after: &str) -> Vec<String> {
    let [found, from_dump] = [before.to_owned(), replot::dump(before).unwrap()].map(|before| {
        let found = diff(before, after);
        assert_eq!(found.count, found.differences.len());
        Vec::from_iter(
            found.differences.iter().map(|one| one.to_string().lines().next().unwrap().to_owned()),
        )
    });
    assert_eq!(found, from_dump);
    found
}

#[track_caller]
fn summaries(before: &str, after: &str) -> Vec<String> {
    let summary = |heading: &String| heading.split_once(": ").unwrap().1.to_owned();
    headings(&plot(before), &plot(after)).iter().map(summary).collect()
}

#[test]
fn a_motion_of_everything_is_one_difference() {
    let of =
        |place: &dyn Fn(f64, f64) -> (f64, f64)| summaries(&still(), &lines(|_, x, y| place(x, y)));
    assert_eq!(of(&|x, y| (x + 40.0, y)), ["everything moved by 1,0 mm"]);
    assert_eq!(of(&|x, y| (x * 1.1, y * 1.1)), ["everything was scaled by 1.1 about 0,0 mm"]);
    assert_eq!(
        of(&|x, y| (x * 2.0, y * 0.5)),
        ["everything was scaled by 2 in X and 0.5 in Y about 0,0 mm"]
    );
    assert_eq!(of(&|x, y| (x * 40.0, y * 40.0)), ["everything was scaled by 40 about 0,0 mm"]);
    let (sin, cos) = 30_f64.to_radians().sin_cos();
    assert_eq!(
        of(&|x, y| (x * cos - y * sin, x * sin + y * cos)),
        ["everything was turned by 30 degrees about 0,0 mm"]
    );
    assert_eq!(
        of(&|x, y| (8000.0 - x, 4000.0 - y)),
        ["everything was turned by 180 degrees about 100,50 mm"]
    );
    // The lines reach from 0 to 5790 units, whose middle is at 72.375 mm.
    assert_eq!(
        of(&|x, y| (8000.0 - x, y)),
        ["everything was mirrored left to right about 100,72.4 mm"]
    );
}

#[test]
fn what_else_changed_follows_the_motion() {
    let moved = lines(|n, x, y| (x + 40.0, if n == 77 && y == 2190.0 { y + 20.0 } else { y }));
    assert_eq!(
        summaries(&still(), &format!("PU0,-900;LBNEW\x03{moved}")),
        [
            "everything moved by 1,0 mm",
            "a line has a vertex moved by 0,0.5 mm",
            "a label was added"
        ]
    );
}

#[test]
fn each_group_that_moved_is_one_difference() {
    let moved = lines(|n, x, y| match n {
        20..50 => (x, y + 80.0),
        120..130 => (x - 20.0, y),
        _ => (x, y),
    });
    assert_eq!(
        summaries(&still(), &moved),
        ["30 lines moved by 0,2 mm", "10 lines moved by -0.5,0 mm"]
    );
}

#[test]
fn lines_that_are_sorted_anew_still_moved_together() {
    let backwards = |text: String| {
        Vec::from_iter(text.split("SP").skip(1).map(|line| format!("SP{line}")))
            .into_iter()
            .rev()
            .collect::<String>()
    };
    assert_eq!(
        summaries(&still(), &backwards(lines(|_, x, y| (x, y + 40.0)))),
        ["everything moved by 0,1 mm"]
    );
    assert_eq!(
        summaries(&still(), &backwards(lines(|_, x, y| (-y, x)))),
        ["everything was turned by 90 degrees about 0,0 mm"]
    );
}

#[test]
fn labels_may_keep_their_size_in_a_drawing_that_is_scaled() {
    let drawing = |scale: f64| {
        format!("{}LO5;PU{},0;LBAXIS\x03", lines(|_, x, y| (x * scale, y * scale)), 4000.0 * scale)
    };
    assert_eq!(
        summaries(&drawing(1.0), &drawing(2.0)),
        ["everything was scaled by 2 about 0,0 mm"]
    );
}

#[test]
fn a_label_that_moved_by_itself_is_no_part_of_a_group() {
    assert_eq!(
        summaries(
            "PU0,0;CI1000;PU0,-2000;LBA LONG NOTE\x03",
            "PU0,0;CI1100;PU400,-2000;LBA LONG NOTE\x03"
        ),
        ["a line was scaled by 1.1 about 0,0 mm", "a label moved by 10,0 mm"]
    );
}

#[test]
fn a_pen_that_changed_is_one_difference() {
    let drawing = |pens: &str| format!("PW0.5;{pens}{}PU0,-900;RA900,-500;", still());
    let of = |pens| summaries(&drawing(""), &drawing(pens));
    assert_eq!(of("PC2,0,0,255;"), ["100 lines and a fill changed colour from #ff0000 to #0000ff"]);
    assert_eq!(of("PW0.7;"), ["200 lines changed width from 0.5 mm to 0.7 mm"]);
    assert_eq!(
        of("PC2,0,0,255;PW1,2;"),
        [
            "100 lines and a fill changed colour from #ff0000 to #0000ff and width from 0.5 mm to 1 mm"
        ]
    );
    assert_eq!(
        summaries(&still(), &format!("PC2,0,0,255;{}", lines(|_, x, y| (x + 40.0, y)))),
        ["everything moved by 1,0 mm", "100 lines changed colour from #ff0000 to #0000ff"]
    );
}

#[test]
fn a_cause_hides_no_other_change() {
    let moved = lines(|_, x, y| (x + 40.0, y));
    assert_eq!(
        summaries(&still(), &moved.replacen("SP1", "SP3", 1)),
        ["everything moved by 1,0 mm", "a line changed its colour"]
    );
}

/// A form with a heading that all pages share, and a line of its own on each.
fn invoices(settings: &str, numbers: impl IntoIterator<Item = usize>) -> String {
    let page = |number| format!("\rINVOICE\r\n\nNumber {number}\r\nTotal {}\x0c", 7 * number);
    format!("\x1bE{settings}{}", numbers.into_iter().map(page).collect::<String>())
}

#[test]
fn pages_are_aligned() {
    let twenty = invoices("", 1..=20);
    let found = diff(&twenty, invoices("COVER\x0c", 1..=20));
    assert_eq!(
        (found.count, found.differences[0].kind, found.pages),
        (1, DifferenceKind::Pages, [20, 21])
    );
    assert!(
        found.to_string().starts_with(
            "page 1: a page was added\n  + byte 2: paper 215.9,279.4 with 1 item, from \"COVER\""
        ),
        "{found}"
    );
    assert_eq!(
        headings(&twenty, &invoices("", (1..5).chain(8..=20))),
        ["pages 5-7: 3 pages were removed"]
    );

    let edited = headings(&twenty, &invoices("COVER\x0c", 1..=20).replace("Total 63", "Total 64"));
    assert_eq!(edited.len(), 2);
    assert!(
        edited[1].starts_with("page 10 (was 9) at ")
            && edited[1].ends_with("a label changed its words")
    );
}

#[test]
fn what_befell_every_page_is_one_difference() {
    // The left offset is in decipoints, 720 to the inch.
    assert_eq!(
        headings(&invoices("", 1..=20), &invoices("\x1b&l72U", 1..=20)),
        ["pages 1-20: everything moved by 2.54,0 mm"]
    );
}
