use replot::{Job, WarningKind};

use crate::support::*;

fn job(settings: &[&str], pcl: &str) -> String {
    let lines: String = settings.iter().map(|line| format!("@PJL {line}\r\n")).collect();
    format!("{UEL}{lines}@PJL ENTER LANGUAGE = PCL\r\n␛E{pcl}␛E{UEL}")
}

const LETTER: [f64; 2] = [2550.0, 3300.0];
const LEGAL: [f64; 2] = [2550.0, 4200.0];

#[test]
fn settings_are_what_a_reset_goes_back_to() {
    for (setting, pcl) in [
        ("SET PAPER=A4", "␛&l26A"),
        ("set orientation = landscape", "␛&l1O"),
        ("SET FORMLINES=80", "␛&l8D"),
        ("SET LPARM:PCL SYMSET=ISOL1", "␛(0N"),
        ("SET LPARM : PCL PITCH=12", "␛(s12H"),
        ("SET LPARM:PCL SYMSET=PC1004", "␛(9J"),
        ("SET LPARM:POSTSCRIPT PITCH=12", ""),
        ("SET EDGETOEDGE=YES", "␛&l-180U"),
        ("SET LINETERMINATION=2", "␛&k2G"),
    ] {
        let text = "\u{e9}a\nb\r";
        assert_eq!(read(&job(&[setting], text)).lines(), print(&[pcl, text].concat()).lines());
    }
}

#[test]
fn a_setting_lasts_for_one_job_and_a_default_from_the_next_on() {
    let papers = |setting| read(&(job(&[setting], "a") + &job(&[], "b"))).papers();
    assert_eq!(papers("SET PAPER=LEGAL"), [LEGAL, LETTER]);
    assert_eq!(papers("DEFAULT PAPER=LEGAL"), [LETTER, LEGAL]);
}

#[test]
fn between_job_and_eoj_a_setting_outlasts_a_universal_exit() {
    let input =
        [job(&["JOB", "SET PAPER=LEGAL"], "a"), job(&[], "b"), "@PJL EOJ\n".into(), job(&[], "c")];
    assert_eq!(read(&input.concat()).papers(), [LEGAL, LEGAL, LETTER]);
}

#[test]
fn an_unknown_paper_is_told_of() {
    let printed = read(&job(&["SET PAPER=NAPKIN"], "a"));
    assert_eq!(
        (printed.papers(), printed.warning_kinds()),
        (vec![LETTER], vec![WarningKind::Unknown])
    );
}

#[test]
fn the_jobs_name_is_the_title() {
    let input = bytes(&job(&["JOB NAME = \"Pump 2\" START=1"], "a"));
    let mut job = Job::new(&input).unwrap();
    job.next();
    assert_eq!(job.title(), Some("Pump 2"));
}

#[test]
fn pjl_needs_no_universal_exit_and_may_follow_a_reset() {
    for start in ["", "␛E", "␛%-12345X␛E"] {
        let printed = read(&format!("{start}@PJL SET PAPER=LEGAL\n@PJL ENTER LANGUAGE=PCL\na␛E"));
        assert_eq!((printed.texts(), printed.papers()), (vec!["a".into()], vec![LEGAL]));
    }
}

#[test]
fn permanent_macros_outlast_a_job() {
    let input = job(&[], &(define_macro(1, "m") + "␛&f10X")) + &job(&[], "␛&f1y2X");
    assert_eq!(read(&input).texts(), ["m"]);
}

#[test]
fn a_job_in_another_language_is_left_out_by_name() {
    let printed =
        read(&format!("{UEL}@PJL ENTER LANGUAGE=POSTSCRIPT\n%!PS\nshowpage\n{}", job(&[], "a")));
    assert_eq!(printed.texts(), ["a"]);
    assert!(printed.warnings[0].message.contains("PostScript"));
}

#[test]
fn a_file_for_the_printers_disk_is_not_printed() {
    let download = "@PJL FSDOWNLOAD FORMAT:BINARY SIZE=6 NAME=\"0:\\form\"\r\nstored";
    assert_eq!(read(&format!("{UEL}{download}{}", job(&[], "a"))).texts(), ["a"]);
}

#[test]
fn job_eoj_reset_and_initialize_are_reset_conditions() {
    for (lines, paper) in [
        (&["SET PAPER=LEGAL", "JOB"][..], LETTER),
        (&["JOB", "SET PAPER=LEGAL", "EOJ"], LETTER),
        (&["SET PAPER=LEGAL", "RESET"], LETTER),
        (&["DEFAULT PAPER=LEGAL", "RESET"], LEGAL),
        (&["DEFAULT PAPER=LEGAL", "INITIALIZE", "RESET"], LETTER),
    ] {
        assert_eq!(read(&job(lines, "a")).papers(), [paper], "{lines:?}");
    }
}

#[test]
fn custom_paper_is_given_in_decipoints_in_any_order() {
    let lines = ["SET PAPERLENGTH=12960", "SET PAPER=CUSTOM", "SET PAPERWIDTH=2880"];
    assert_eq!(read(&job(&lines, "a")).papers(), [[1200.0, 5400.0]]);
}

#[test]
fn wide_a4_has_80_columns() {
    let line = "H".repeat(80);
    assert_eq!(read(&job(&["SET PAPER=A4", "SET WIDEA4=YES"], &line)).texts(), [line]);
}

#[test]
fn form_lines_keep_their_spacing_when_the_orientation_changes() {
    let printed = read(&job(&["SET FORMLINES=80", "SET ORIENTATION=LANDSCAPE"], "a\nb"));
    assert_eq!(printed.lines(), print("␛&l1o8Da\nb").lines());
}

#[test]
fn grayscale_prints_colours_as_greys() {
    let printed = read(&job(&["SET RENDERMODE=GRAYSCALE"], &format!("␛*r3U␛*v1S{MARK}")));
    assert_eq!(printed.colors(), [replot::Rgb(76, 76, 76)]);
}

#[test]
fn only_a_setting_that_would_change_the_page_is_told_of() {
    for (setting, count) in [
        ("SET NUP=2", 1),
        ("SET SYMSET=KLINGON", 1),
        ("SET FONTNUMBER=7", 1),
        ("SET NUP=1", 0),
        ("SET RET=ON", 0),
    ] {
        assert_eq!(read(&job(&[setting], "a")).warnings.len(), count, "{setting}");
    }
}

#[test]
fn a_job_may_ask_for_some_of_its_pages() {
    let printed = read(&job(&["JOB END=3 NAME=\"x END=9\" START = 2"], "a\x0cb\x0cc\x0cd"));
    assert_eq!(printed.texts(), ["b", "c"]);
    assert_eq!(printed.warning_kinds(), [WarningKind::InkLost]);
}

#[test]
fn a_job_that_prints_about_pjl_keeps_the_line() {
    assert_eq!(
        print("Send:␛*p0x200Y@PJL SET PAPER=A4␛*p0x300Yand print.").texts(),
        ["Send:|@PJL SET PAPER=A4|and print."]
    );
    assert_eq!(
        print("@PJL SET PAPER=A4\r\nchooses the paper.").texts(),
        ["@PJL SET PAPER=A4|chooses the paper."]
    );
}

#[test]
fn pages_know_their_jobs() {
    let jobs_of = |input: String| {
        let input = bytes(&input);
        let mut job = Job::new(&input).unwrap();
        Vec::from_iter(std::iter::from_fn(|| {
            job.next().map(|_| format!("{}{}", job.job_number(), job.job_name().unwrap_or("")))
        }))
    };
    assert_eq!(jobs_of("␛Ea\x0cb␛E␛Ec␛E".into()), ["1", "1", "2"]);
    let named = job(&["JOB NAME=\"x\""], "a␛Eb") + &job(&[], "c") + "@PJL EOJ\n";
    assert_eq!(jobs_of(named + &job(&[], "d")), ["1x", "1x", "1x", "2"]);
}
