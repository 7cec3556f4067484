use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use replot::{Job, WarningKind};

use crate::support::*;

#[test]
fn spellings_of_one_move() {
    for spelling in
        ["␛*p300x0Y", "␛*p300X␛*pY", "␛*p300x␛*p0Y", "␛*p000000000000300.000x.0Y", "␛*p 300xY"]
    {
        assert_eq!(cursor_after(spelling), [375.0, 150.0], "{spelling}");
    }
}

#[test]
fn a_value_of_15_digits_is_only_a_large_one() {
    assert_eq!(cursor_after("␛*p999999999999999x-100X")[0], 2375.0);
}

#[test]
fn a_combined_sequence_goes_on_after_its_data() {
    assert_same("␛*b1wAw1WB", &[row(b"A"), row(b""), row(b"B")].concat());
}

/// As Ghostscript's cdj1600 sends them.
#[test]
fn rows_may_follow_a_sequence_that_was_closed() {
    assert_same("␛*r1A␛*b9Y1wA1WB", "␛*r1A␛*b9y1wA1WB");
}

#[test]
fn an_unknown_command_is_skipped_with_its_data_and_counted() {
    let printed = print_warned("a␛*z3Wxyzb␛*z1Wxc", &[WarningKind::Unknown]);
    assert_eq!(printed.texts(), ["abc"]);
    let warning = &printed.warnings[0];
    assert_eq!((&*warning.command, warning.offset, warning.count), ("ESC*z#W", 3, 2));
}

#[test]
fn what_only_steers_the_hardware_is_skipped_in_silence() {
    assert_same("␛&l2x1g0M␛*o1M␛*t3J␛*s1X␛&b3Wxyz␛za", "a");
}

#[test]
fn stray_bytes_are_skipped_before_a_value_and_end_it_afterwards() {
    assert_same("a␛(s573.1742.1363.1824Zb", "ab");
    assert_same("␛*p600,50x 400Ya␛*p,900x9.5.3Yb", "␛*p600x400Ya␛*p900x9.5Yb");
}

#[test]
fn reading_goes_on_at_the_byte_that_broke_a_sequence() {
    assert_eq!(print_warned("a␛*p30\r\nb", &[WarningKind::Malformed]).texts(), ["a|b"]);
}

#[test]
fn a_job_that_is_cut_short_gives_its_pages_and_a_warning() {
    for end in ["␛", "␛*", "␛*p30", "␛*b9Wxyz", "␛*b4000000000Wxyz", "␛*r9t1A␛*b1Wx"]
    {
        let printed = read(&format!("␛Ea\x0c\rb{end}"));
        assert_eq!(printed.texts(), ["a", "b"]);
        assert_eq!(printed.warning_kinds(), [WarningKind::CutShort], "{end}");
    }
}

#[test]
fn a_job_needs_no_ending_and_may_have_padding() {
    for end in ["", "\0\0\0", "\x1a", "␛E\x1a", "\x0c\0\0"] {
        let printed = read(&format!("␛Ea{end}"));
        assert_eq!((printed.texts(), printed.warning_kinds()), (vec!["a".into()], vec![]));
    }
}

fn command() -> impl Strategy<Value = String> {
    const NAMES: &str = "&lA &lO &lP &lC &lD &lE &lF &lU &aL &aM &aP &aR &aC &aH *pX *pY *pP *pR &fS \
        &fX &fY &uD &kH &sC &dD &tP (sH (sV (sP *cA *cB *cG *cP *cX *cY *cK *cL *cT *cF *vT *vN *vO *vS \
        *lO *rA *rS *rT *rU *rF *rC *tR *tH *bM *bY %B %A";
    let value = prop_oneof![4 => 0..10i32, 1 => -400..400, 1 => Just(90), 1 => Just(99999)];
    let binary = prop::collection::vec(prop_oneof![0..5u8, any::<u8>()], 0..30);
    prop_oneof![
        8 => (prop::sample::select(NAMES.split(' ').collect::<Vec<_>>()), value).prop_map(|(name, value)| {
            let (prefix, letter) = name.split_at(name.len() - 1);
            format!("␛{prefix}{value}{letter}")
        }),
        2 => (prop::sample::select(vec!["*b", "*b", "*c", "*v", ")s", "(s", "(f"]), binary)
            .prop_map(|(prefix, bytes)| data(prefix, 'W', &bytes)),
        2 => "[ab\r\n\t\x08\x0c\x0e]{1,6}",
    ]
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..ProptestConfig::with_cases(300) })]

    #[test]
    fn any_commands_give_finite_marks_or_an_error(commands in prop::collection::vec(command(), 1..60)) {
        let input = bytes(&format!("␛E{}", commands.concat()));
        let mut options = replot::ReadOptions::default();
        options.limit_factor = 0.1;
        for page in Job::with_options(&input, &options).unwrap().flatten() {
            let mut edges = page.items().filter_map(|item| item.bounds_mm()).flatten().flatten();
            prop_assert!(edges.all(f64::is_finite));
        }
    }
}
