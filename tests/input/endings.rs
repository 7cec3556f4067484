//! A job that is cut short says so, wherever the cut falls.

use replot::{Error, WarningKind};

use crate::read;

/// A sheet as a CAD driver writes it: no semicolon but after `PE`, and `PG` at the end.
fn cad_plot() -> Vec<u8> {
    let part = b"PW0.10PE<]v\xc8kh\xc6;PC0,255,0,255PE:\xbf;PM0PE\xbfj^\xc0[D\xc0\xbf\xbfi^\xc0\xc4\xbf;PM2FTFPCI59,2.5";
    [&b"BPINPS16800,23760;ECNP256PALA1,4,2,4TR0PE<=\xbf\xbf;"[..], &part.repeat(3), b"PG;"].concat()
}

#[test]
fn every_cut_of_a_cad_plot_is_noticed() {
    let plot = cad_plot();
    assert_eq!(read(&plot).unwrap().warnings, []);
    // The first 17 bytes are too few to be HP-GL, and the last one is only a terminator.
    for length in 17..plot.len() - 1 {
        let is_told = match read(&plot[..length]) {
            Ok(read) => read.warnings.iter().any(|warning| warning.kind == WarningKind::CutShort),
            Err(error) => error.to_string().contains("cut short"),
        };
        assert!(is_told, "{}", plot[..length].escape_ascii());
    }
}

#[test]
fn an_instruction_that_has_lost_its_end_is_noticed() {
    for last in ["CI59,2.", "EA90,9", "PA", "P"] {
        let warnings = read(format!("IN;SP1;PU0,0;PD900,0;{last}")).unwrap().warnings;
        assert_eq!(warnings[0].kind, WarningKind::CutShort, "{last}");
    }
}

#[test]
fn a_program_that_lifts_its_pen_after_each_line_does_so_after_the_last() {
    let lines = "PA0,0;PD;PA90,90;PU;".repeat(20);
    assert_eq!(read(format!("IN;SP1;{lines}")).unwrap().warnings, []);
    let cut = read(format!("IN;SP1;{lines}PD;PA5,5;")).unwrap();
    assert_eq!(cut.warnings[0].kind, WarningKind::CutShort);
}

#[test]
fn a_whole_plot_may_end_in_many_ways() {
    let drawing = format!("BP;IN;PS9000,7000;SP1;{}", "PU0,0;PD90,90;".repeat(20));
    for ending in ["PG;", "PG1", "SP0;", "PU;SP;IN;", "NR;", "PU0,0;", "\x1a", "\x1b%0A", "\x1bE"] {
        assert_eq!(read(format!("{drawing}{ending}")).unwrap().warnings, [], "{ending}");
    }
    assert_eq!(read("BP;IN;PS9000,7000;SP1;PU0,0;PD90,90;").unwrap().warnings, []);
}

#[test]
fn a_job_that_is_cut_before_its_first_mark_says_so() {
    let job = b"\x1b%-12345X@PJL JOB NAME=\"a\"\r\n@PJL ENTER LANGUAGE=PCL\r\n\x1bE\x1b&l26A\x1b*t300R\x1b*r1A\x1b*b2W\xff";
    for start in [0, job.iter().rposition(|&byte| byte == b'\n').unwrap() + 1] {
        for length in start + 3..=job.len() {
            let Some(Error::NothingDrawn { seems, .. }) = read(&job[start..length]).err() else {
                // A piece of the word `@PJL` is text.
                assert!(
                    job[..length].ends_with(b"@")
                        || job[..length].ends_with(b"@P")
                        || job[..length].ends_with(b"@PJ"),
                    "{}",
                    job[start..length].escape_ascii()
                );
                continue;
            };
            assert!(seems.contains("cut short"), "{}: {seems}", job[start..length].escape_ascii());
        }
    }
}

#[test]
fn a_job_that_is_cut_between_two_pages_is_noticed() {
    let first_page = "\x1b%-12345X@PJL ENTER LANGUAGE=PCL\n\x1bEOne\x0c";
    assert_eq!(read(first_page).unwrap().warnings, []);
    let cut = read(format!("{first_page}\x1b&l26A\x1b(s3B")).unwrap();
    assert_eq!(cut.warnings[0].kind, WarningKind::CutShort);
}
