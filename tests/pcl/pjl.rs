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
        ("SET LINETERMINATION=2", "␛&k2G"),
    ] {
        let text = "\u{e9}a\nb\r";
        assert_eq!(read(&job(&[setting], text)).lines(), print(&[pcl, text].concat()).lines());
    }
}

#[test]
fn a_setting_lasts_for_one_job_and_a_default_for_all() {
    let papers = |setting| read(&(job(&[setting], "a") + &job(&[], "b"))).papers();
    assert_eq!(papers("SET PAPER=LEGAL"), [LEGAL, LETTER]);
    assert_eq!(papers("DEFAULT PAPER=LEGAL"), [LEGAL, LEGAL]);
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
