//! A valid job draws the same with the guesses on and off, whatever its data, labels and text hold.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use replot::{Guess, Language, ReadOptions};

use crate::{dump_of, read, read_with};

const UEL: &[u8] = b"\x1b%-12345X";

/// What each rule looks for, as a line of text may hold it.
const PHRASES: [&str; 24] = [
    "!R! RES; EXIT;",
    "!R! warning: the EXIT is blocked",
    "BEGMF a; ENDMF;",
    "%XRXbegin: 001",
    "@PJL SET PAPER=A4",
    "channels 1..4",
    "Danger!",
    "G100 Gasket 4",
    "G1 X10 Y10",
    "P1 10 20",
    "%FSLAX24Y24*%",
    "M200,200 D100,200",
    "U 10,10 D 20,20",
    "IN;SP1;PD9,9;",
    "PG;",
    "~E",
    "~&l1O",
    "~(s4p24670T",
    "From: a@example.org",
    "Subject: plot",
    "%!PS",
    "<svg",
    "1,110.15",
    "PA 12,500",
];

/// What each rule looks for, as only data can hold it.
const BYTES: [&[u8]; 14] = [
    UEL,
    b"\x1bE",
    b"\x1bE!R! RES; EXIT;",
    b"\x1b%-12345X@PJL ENTER LANGUAGE=POSTSCRIPT\n",
    b"\x08\0\0\0\x08\0\0\0\x08\0\0\0\x08\0\0\0\x08\0\0\0\x08\0\0\0\x08\0\0\0\x08\0\0\0",
    b"\x08\0\x02\0PU",
    b"!\n ",
    b"\r\n",
    b"\xc3\xa9",
    b"\x1b[31m",
    b"\x1b.Z",
    b"\x1b**124J",
    b"\x1b*t180R",
    b"\x0c",
];

fn every_guess() -> Vec<Guess> {
    let listed = "?".parse::<Guess>().unwrap_err().to_string();
    let names = listed.strip_prefix("the guesses are ").unwrap().split(", ");
    names.map(|name| name.parse().unwrap()).collect()
}

fn line() -> impl Strategy<Value = String> {
    let word = prop_oneof![select(&PHRASES[..]).prop_map(String::from), "[ -~]{1,12}"];
    vec(word, 1..3).prop_map(|words| words.join(" "))
}

/// A line that is mostly words. One that is mostly HP-GL would begin a plot.
fn sentence() -> impl Strategy<Value = String> {
    ("(Item|Total|The|Notes:) ", line())
        .prop_map(|(word, line)| format!("{word}{line} as the list has it"))
}

fn row() -> impl Strategy<Value = Vec<u8>> {
    let piece = prop_oneof![
        select(&BYTES[..]).prop_map(<[u8]>::to_vec),
        select(&PHRASES[..]).prop_map(Vec::from),
        vec(any::<u8>(), 1..8),
    ];
    vec(piece, 1..4).prop_map(|pieces| pieces.concat())
}

fn raster() -> impl Strategy<Value = Vec<u8>> {
    (select(&[150, 300, 600][..]), vec(row(), 1..12)).prop_map(|(resolution, rows)| {
        let rows =
            rows.iter().map(|row| [format!("\x1b*b{}W", row.len()).as_bytes(), row].concat());
        let start = format!("\x1b*p0x200Y\x1b*t{resolution}R\x1b*r0A").into_bytes();
        [start, rows.flatten().collect(), b"\x1b*rC".to_vec()].concat()
    })
}

fn instruction() -> impl Strategy<Value = Vec<u8>> {
    let points = |count| {
        vec(0..6000, count)
            .prop_map(|numbers| numbers.iter().map(i32::to_string).collect::<Vec<_>>().join(","))
    };
    let label_line_end = select(&["\r\n", "\n ", "!\n "][..]);
    prop_oneof![
        points(2).prop_map(|point| format!("PU{point};")),
        points(6).prop_map(|points| format!("PD{points};PU;")),
        points(120).prop_map(|points| format!("PD{points};PU;")),
        (1..900).prop_map(|radius| format!("CI{radius};\n")),
        (1..8).prop_map(|pen| format!("SP{pen};\r\n")),
        line().prop_map(|text| format!("CO\"{}\";", text.replace('"', ""))),
        (points(2), vec(line(), 1..4), label_line_end)
            .prop_map(|(point, lines, end)| format!("PU{point};LB{}\x03", lines.join(end))),
    ]
    .prop_map(String::into_bytes)
}

fn hpgl() -> impl Strategy<Value = Vec<u8>> {
    vec(instruction(), 1..10)
        .prop_map(|all| [b"IN;SP1;PU1,1;CI50;".to_vec(), all.concat()].concat())
}

fn pcl_job() -> impl Strategy<Value = (Language, Vec<u8>)> {
    let command = select(
        &["\x1b(s3B", "\x1b&a0H", "\x1b*c90a40b0P", "\x1b&d0D", "\x1b&d@", "\x1b&l8D", "\x1b(10U"]
            [..],
    );
    let part = prop_oneof![
        command.prop_map(Vec::from),
        line().prop_map(|line| format!("{line}\r\n").into_bytes()),
        sentence().prop_map(|line| format!("\x0c{line}\r\n").into_bytes()),
        raster(),
        hpgl().prop_map(|plot| [b"\x1b%0B", &*plot, b"\x1b%0A\r\nFigure\r\n"].concat()),
    ];
    (any::<bool>(), raster(), sentence(), vec(part, 0..8)).prop_map(
        |(leads, raster, first, parts)| {
            let raster = if leads { raster } else { Vec::new() };
            let job =
                [b"\x1bE", &*raster, first.as_bytes(), b"\r\n", &parts.concat(), b"\x0c\x1bE"];
            (Language::Pcl, job.concat())
        },
    )
}

fn plot() -> impl Strategy<Value = (Language, Vec<u8>)> {
    prop_oneof![
        hpgl().prop_map(|plot| (Language::Hpgl1, [&*plot, b"SP0;"].concat())),
        (hpgl(), raster()).prop_map(|(plot, raster)| {
            (Language::Rtl, [b"\x1b%-1B", &*plot, b"\x1b%0A", &raster, b"\x1b%0BPG;"].concat())
        }),
    ]
}

fn text() -> impl Strategy<Value = (Language, Vec<u8>)> {
    // A longer line would rightly get a smaller font.
    let lines = vec(sentence().prop_filter("too long", |line| line.len() <= 80), 3..20);
    lines.prop_map(|lines| (Language::Text, format!("{}\r\n", lines.join("\r\n")).into_bytes()))
}

fn any_job() -> impl Strategy<Value = (Language, Vec<u8>)> {
    prop_oneof![2 => pcl_job(), 2 => plot(), 1 => text()]
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 200, rng_seed: RngSeed::Fixed(23), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn no_guess_changes_a_valid_job((language, job) in any_job()) {
        let mut options = ReadOptions::default();
        (options.no_guesses, options.language) = (every_guess(), Some(language));
        let (guessed, told) = (read(&job), read_with(&job, &options).unwrap());
        let guessed = guessed.map_err(|error| TestCaseError::fail(format!("{error}: {}", job.escape_ascii())))?;
        prop_assert_eq!(guessed.language, Some(language), "{}", job.escape_ascii());
        prop_assert_eq!(&guessed.warnings, &told.warnings, "{}", job.escape_ascii());
        prop_assert!(dump_of(&guessed.pages) == dump_of(&told.pages), "{}", job.escape_ascii());
    }

    #[test]
    fn a_spool_draws_what_its_jobs_draw_alone(jobs in vec(any_job(), 2..4)) {
        let jobs: Vec<Vec<u8>> = jobs.into_iter().map(|(_, job)| job).collect();
        let alone: Vec<_> = jobs.iter().flat_map(|job| read(job).unwrap_or_else(|error| panic!("{error}: {}", job.escape_ascii())).pages).collect();
        let spool = jobs.join(UEL);
        prop_assert!(dump_of(&read(&spool).unwrap().pages) == dump_of(&alone), "{}", spool.escape_ascii());
    }
}
