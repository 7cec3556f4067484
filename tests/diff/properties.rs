//! Seeded properties: spelling makes no difference, and one edit makes one.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use replot::DifferenceKind;

use crate::{diff, plot, within};

/// A line, or with `is_filled` a polygon, in whole plotter units.
#[derive(Clone, Debug)]
struct Figure {
    pen: u8,
    is_filled: bool,
    points: Vec<(i32, i32)>,
}

#[derive(Clone, Copy, Debug)]
enum Spelling {
    Absolute,
    Relative,
    Encoded,
    UserUnits,
    Backwards,
    Halved,
    Nudged,
}

fn encoded(value: i32) -> Vec<u8> {
    let (mut rest, mut digits) = (2 * value.unsigned_abs() + u32::from(value < 0), Vec::new());
    while rest >= 32 {
        digits.push(63 + (rest % 32) as u8);
        rest /= 32;
    }
    [digits, vec![95 + rest as u8]].concat()
}

impl Figure {
    fn spelled(&self, spelling: Spelling) -> String {
        let list = |points: &mut dyn Iterator<Item = (f64, f64)>| {
            points.map(|(x, y)| format!("{x},{y}")).collect::<Vec<_>>().join(",")
        };
        let mut points: Vec<(f64, f64)> =
            self.points.iter().map(|&(x, y)| (x.into(), y.into())).collect();
        match spelling {
            Spelling::Backwards => points.reverse(),
            Spelling::UserUnits => {
                points.iter_mut().for_each(|point| *point = (point.0 / 8.0, point.1 / 4.0))
            }
            Spelling::Nudged => points.iter_mut().step_by(2).for_each(|point| point.1 += 1.0),
            _ => {}
        }
        let steps = || points.windows(2).map(|pair| (pair[1].0 - pair[0].0, pair[1].1 - pair[0].1));
        let drawing = match spelling {
            Spelling::Relative => format!("PR;PD{};PA;", list(&mut steps())),
            Spelling::Encoded => {
                let digits =
                    steps().flat_map(|(x, y)| [encoded(x as i32), encoded(y as i32)].concat());
                format!("PE7{};PA;", digits.map(char::from).collect::<String>())
            }
            Spelling::Halved => {
                let lift = if self.is_filled { "" } else { "PU;" };
                let half = |((x, y), (dx, dy)): (&(f64, f64), (f64, f64))| {
                    format!(
                        "PD{},{};{lift}PD{},{};{lift}",
                        x + dx / 2.0,
                        y + dy / 2.0,
                        x + dx,
                        y + dy
                    )
                };
                points.iter().zip(steps()).map(half).collect()
            }
            _ => format!("PD{};", list(&mut points[1..].iter().copied())),
        };
        let scale = if matches!(spelling, Spelling::UserUnits) { "SC0,8,0,4,2;" } else { "SC;" };
        let drawing = if self.is_filled { format!("PM0;{drawing}PM2;FP;") } else { drawing };
        format!("SP{};{scale}PU{},{};{drawing}PU;", self.pen, points[0].0, points[0].1)
    }
}

fn spell(figures: impl IntoIterator<Item = (Figure, Spelling)>) -> String {
    plot(&figures.into_iter().fold("IP0,0,8000,8000;".to_owned(), |text, (figure, spelling)| {
        text + &figure.spelled(spelling)
    }))
}

fn plainly(figures: &[Figure]) -> String {
    spell(figures.iter().map(|figure| (figure.clone(), Spelling::Absolute)))
}

fn spelling() -> impl Strategy<Value = Spelling> {
    use Spelling::*;
    prop::sample::select(vec![Absolute, Relative, Encoded, UserUnits, Backwards, Halved, Nudged])
}

/// They cross themselves and each other.
fn tangle() -> impl Strategy<Value = Figure> {
    (1..5u8, any::<bool>(), prop::collection::vec((-2000..2000, -2000..2000), 3..9))
        .prop_map(|(pen, is_filled, points)| Figure { pen, is_filled, points })
}

/// Each has a row of its own and no steep edge, so every change to one shows.
fn rows() -> impl Strategy<Value = Vec<Figure>> {
    let row = (1..5u8, any::<bool>(), prop::collection::vec(100..200, 2..8));
    prop::collection::vec(row, 1..8).prop_map(|rows| {
        let figure = |(row, (pen, is_filled, heights)): (i32, (u8, bool, Vec<i32>))| {
            let points = (1..)
                .zip([0].into_iter().chain(heights).chain([0]))
                .map(|(n, y)| (n * 300, row * 500 + y));
            Figure { pen, is_filled, points: points.collect() }
        };
        (0..).zip(rows).map(figure).collect()
    })
}

/// One thing that an author does to a drawing of [`rows`].
#[derive(Clone, Copy, Debug)]
enum Edit {
    MoveVertex,
    MoveFigure,
    Remove,
    Add,
    Recolour,
    RecolourPen,
    MoveGroup,
    MoveAll,
    Scale,
    Turn,
    Mirror,
}

impl Edit {
    /// Edits the figure in `row`, or others with it. Returns the kind of difference, words of its
    /// summary, and the rows in which its place must lie, if it has one.
    fn apply(
        self,
        figures: &mut Vec<Figure>,
        row: usize,
        vertex: prop::sample::Index,
        step: i32,
    ) -> (DifferenceKind, String, Option<[usize; 2]>) {
        use DifferenceKind::{Added, Changed, Removed};
        let map = |figures: &mut [Figure], to: &dyn Fn(i32, i32) -> (i32, i32)| {
            let points = figures.iter_mut().flat_map(|figure| &mut figure.points);
            points.for_each(|point| *point = to(point.0, point.1));
        };
        let (last, here, mm) = (figures.len() - 1, Some([row, row]), f64::from(step) / 40.0);
        match self {
            Self::MoveVertex => {
                vertex.get_mut(&mut figures[row].points).1 += step;
                (Changed, format!("has a vertex moved by 0,{mm} mm"), here)
            }
            Self::MoveFigure => {
                map(&mut figures[row..=row], &|x, y| (x, y + step));
                (Changed, format!("moved by 0,{mm} mm"), here)
            }
            Self::Remove => {
                figures.remove(row);
                (Removed, "was removed".into(), here)
            }
            Self::Add => {
                figures.insert(row, figures[row].clone());
                map(&mut figures[row..=row], &|x, y| (x + 5000, y));
                (Added, "was added".into(), here)
            }
            Self::Recolour => {
                figures[row].pen = 7;
                (Changed, "changed its colour".into(), here)
            }
            Self::RecolourPen => {
                let pen = figures[row].pen;
                figures
                    .iter_mut()
                    .filter(|figure| figure.pen == pen)
                    .for_each(|figure| figure.pen = 7);
                (Changed, "colour".into(), Some([0, last]))
            }
            Self::MoveGroup => {
                let first = row.clamp(1, last - 1);
                map(&mut figures[first..], &|x, y| (x + step, y));
                (Changed, format!("moved by {mm},0 mm"), Some([first, last]))
            }
            Self::MoveAll => {
                map(figures, &|x, y| (x + step, y - 40));
                (Changed, format!("everything moved by {mm},-1 mm"), None)
            }
            Self::Scale => {
                map(figures, &|x, y| ((x * 3 + 1).div_euclid(2), (y * 3 + 1).div_euclid(2)));
                (Changed, "everything was scaled by 1.5 about 0,0 mm".into(), None)
            }
            Self::Turn => {
                map(figures, &|x, y| (800 - y, x));
                (Changed, "everything was turned by 90 degrees about 10,10 mm".into(), None)
            }
            Self::Mirror => {
                map(figures, &|x, y| (-x, y));
                (Changed, "everything was mirrored left to right about 0,".into(), None)
            }
        }
    }
}

fn edit() -> impl Strategy<Value = Edit> {
    use Edit::*;
    prop::sample::select(vec![
        MoveVertex,
        MoveFigure,
        Remove,
        Add,
        Recolour,
        RecolourPen,
        MoveGroup,
        MoveAll,
        Scale,
        Turn,
        Mirror,
    ])
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn respelling_never_makes_a_difference(figures in prop::collection::vec((tangle(), spelling(), spelling()), 1..8)) {
        let before = spell(figures.iter().map(|(figure, spelling, _)| (figure.clone(), *spelling)));
        let after = spell(figures.iter().map(|(figure, _, spelling)| (figure.clone(), *spelling)));
        let found = diff(&before, &after);
        prop_assert!(found.is_same(), "{found}\n{before}\n{after}");
    }

    #[test]
    fn figures_that_are_apart_may_come_in_any_order((figures, shuffled) in rows().prop_flat_map(|rows| (Just(rows.clone()), Just(rows).prop_shuffle()))) {
        prop_assert!(diff(plainly(&figures), plainly(&shuffled)).is_same());
    }

    #[test]
    fn a_change_beyond_the_tolerance_always_does(
        figures in rows(),
        which: [prop::sample::Index; 2],
        change in 0..4,
        step in prop_oneof![-50..-1, 2..50],
        spelling in spelling().prop_filter("a nudge may undo the step", |spelling| !matches!(spelling, Spelling::Nudged)),
    ) {
        let (mut changed, row) = (figures.clone(), which[0].index(figures.len()));
        match change {
            0 => changed[row].pen += 1,
            1 => changed[row].is_filled ^= true,
            2 if figures.len() > 1 => drop(changed.remove(row)),
            _ => which[1].get_mut(&mut changed[row].points).1 += step,
        }
        let found = diff(plainly(&figures), spell(changed.into_iter().map(|figure| (figure, spelling))));
        prop_assert!(!found.is_same());
        for difference in found.differences {
            prop_assert_eq!((difference.place.unwrap()[1] * 40.0 + 100.0).div_euclid(500.0), row as f64);
        }
    }

    #[test]
    fn one_edit_is_one_difference_of_its_kind_and_at_its_place(
        figures in rows().prop_filter("a group needs a figure that stays", |figures| figures.len() > 2),
        which: [prop::sample::Index; 2],
        edit in edit(),
        step in prop_oneof![-50..-3, 4..50],
        is_dumped: bool,
    ) {
        let mut edited = figures.clone();
        let (kind, words, rows) = edit.apply(&mut edited, which[0].index(figures.len()), which[1], step);
        let before = if is_dumped { replot::dump(plainly(&figures)).unwrap() } else { plainly(&figures) };
        let found = diff(before, plainly(&edited));
        prop_assert_eq!(found.count, 1, "{}", found);
        let difference = &found.differences[0];
        prop_assert!(difference.kind == kind && difference.summary.contains(&words), "{words}\n{found}");
        let row = difference.place.map(|[_, y]| (y * 40.0 + 100.0).div_euclid(500.0) as usize);
        prop_assert_eq!(row.is_some(), rows.is_some());
        prop_assert!(row.zip(rows).is_none_or(|(row, [first, last])| (first..=last).contains(&row)), "{found}");
    }

    #[test]
    fn every_input_equals_its_own_dump(
        figures in prop::collection::vec((tangle(), prop::sample::select(vec![
            "LT3,2.7;", "LT-2;", "LT;", "PW1.3;LA1,2,2,1;", "PW0;", "FT3,90,33;", "FT21,5;", "FT10,30;", "IW-333,-777,1111,999;",
            "RO90;", "DI3,1;LBa \"b\"\\\x03", "SD2,1,7,4148;SS;LBWave AV\x03", "CI333.3;", "PD;BR9,99,500,-70,301,3;PU;", "MC1,90;",
        ])), 1..8),
    ) {
        let body: String = figures.iter().map(|(figure, extra)| figure.spelled(Spelling::Absolute) + extra).collect();
        let input = plot(&format!("PU0,0;PD9,9;{body}"));
        let found = within(0.0, replot::dump(&input).unwrap(), &input);
        prop_assert!(found.is_same(), "{found}");
        // With one more line, every mark has to be found on the other side.
        let more = plot(&format!("PU0,0;PD9,9;PU-9000,0;PD-9000,99;PU9,9;{body}"));
        prop_assert_eq!(within(0.0, replot::dump(&input).unwrap(), more).count, 1);
    }
}
