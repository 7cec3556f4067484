//! Each guess has an input that it must mend, one that it must leave, and an override.

use replot::{DumpOptions, DumpWriter, Guess, ReadOptions, WarningKind};

use crate::{read, read_with};

const PLOT: &str = "IN;SP1;PU100,100;PD4000,100,4000,3000;PU;SP0;PG;";
const JOB: &str = "\x1bEHello\x0c\x1bE";
const UEL: &str = "\x1b%-12345X";

/// What an input draws, or `None` if it is refused.
fn drawing(input: &[u8], no_guesses: &[Guess]) -> Option<String> {
    let mut options = ReadOptions::default();
    options.no_guesses = no_guesses.into();
    let mut writer = DumpWriter::new(Vec::new(), DumpOptions::default());
    read_with(input, &options).ok()?.pages.iter().for_each(|page| writer.add_page(page).unwrap());
    String::from_utf8(writer.finish().unwrap()).ok()
}

/// With the guess, `input` draws what `clean` does, and gives these warnings. Without it, not.
#[track_caller]
fn mends(guess: Guess, input: impl AsRef<[u8]>, clean: impl AsRef<[u8]>, warnings: usize) {
    let (input, clean) = (input.as_ref(), drawing(clean.as_ref(), &[]).unwrap());
    let told = read(input).unwrap().warnings;
    assert_eq!(drawing(input, &[]).unwrap(), clean, "{}", input.escape_ascii());
    assert_eq!(told.len(), warnings, "{told:?}");
    let mut options = ReadOptions::default();
    options.no_guesses.push(guess);
    let is_as_before = read_with(input, &options).is_ok_and(|read| read.warnings == told);
    assert!(drawing(input, &[guess]) != Some(clean) || !is_as_before);
}

#[track_caller]
fn leaves(guess: Guess, input: impl AsRef<[u8]>) {
    assert_eq!(drawing(input.as_ref(), &[]).unwrap(), drawing(input.as_ref(), &[guess]).unwrap());
}

#[test]
fn recoding() {
    mends(Guess::Recoding, "BP;PEÓ¿;", b"BP;PE\xd3\xbf;", 1);
    leaves(Guess::Recoding, "BP;LBÓ¿\x03");
}

#[test]
fn records() {
    let plot = format!("IN;SP1;PU0,0;{}PU;", "PD12345,2345,345,14567;".repeat(20));
    mends(Guess::Records, plot.as_bytes().chunks(80).collect::<Vec<_>>().join(&b'\n'), plot, 0);
    leaves(Guess::Records, format!("{:x<80}\n", "a report").repeat(9));
}

#[test]
fn vendor_headers_are_skipped_wherever_a_job_can_begin() {
    let oce = "BEGMF \"a\";\nMFVERSION 1;\nAPPLDATA 001 \"PN=1 PW=0.35\";\nENDMF;\n";
    let summa = "\x1b;@:\r\nSET APPEND=1.\r\nLOAD_MARKERS.\r\nEND.\r\n";
    for (header, job) in
        [(oce, PLOT), (summa, PLOT), ("!R! SEM 6;EXIT;", JOB), ("!R!res;exit,E;", JOB)]
    {
        let pjl = format!("{UEL}@PJL JOB\r\n");
        for input in [
            format!("{header}{job}{header}{job}"),
            format!("{UEL}{header}{job}{UEL}{header}{job}{UEL}{header}"),
            format!("{header}{pjl}{job}{pjl}{header}{job}"),
        ] {
            mends(Guess::VendorHeader, &input, input.replace(header, ""), 0);
        }
    }
    mends(
        Guess::VendorHeader,
        format!("{UEL}@PJL ENTER LANGUAGE=PCL\n\x1bE!R!EXIT;Hello\x0c{UEL}"),
        JOB,
        0,
    );
}

#[test]
fn a_vendor_header_that_draws_is_named_and_one_in_a_text_is_printed() {
    let warnings = read(format!("!R! MAP 1,1; BOX 2,2; EXIT;{JOB}")).unwrap().warnings;
    assert_eq!(warnings[0].kind, WarningKind::InkLost);
    leaves(Guess::VendorHeader, "\x1bESend !R! RES; EXIT; to reset it.");
}

#[test]
fn mail_wrap() {
    let start = format!("IN;SP1;{}PD12", "PD100,200;".repeat(99));
    mends(Guess::MailWrap, format!("{start}!\n 34,5678;"), format!("{start}34,5678;"), 1);
    mends(Guess::MailWrap, format!("{start}!\n 34,56\n78;"), format!("{start}34,5678;"), 1);
    leaves(Guess::MailWrap, "IN;SP1;PU0,0;LBDanger!\n High voltage\x03");
}

#[test]
fn doubled_point() {
    mends(
        Guess::DoubledPoint,
        "IN;SR..5,1;PD286..5,300;LBA\x03",
        "IN;SR.5,1;PD286.5,300;LBA\x03",
        1,
    );
    leaves(Guess::DoubledPoint, "IN;SP1;PU0,0;LBchannels 1..4\x03");
}

#[test]
fn title() {
    mends(
        Guess::Title,
        format!("Pump house\n{UEL}@PJL ENTER LANGUAGE=HPGL2\nBP;CI9;PG;"),
        "BP;CI9;",
        1,
    );
    leaves(Guess::Title, format!("Dear reader,\r\n{JOB}"));
}

#[test]
fn lost_scale() {
    let screen = format!("SP1;{}{}", "PU0,0;PD500,400;".repeat(100), "PU9,9;LBdB\x03".repeat(10));
    mends(Guess::LostScale, &screen, format!("SC0,500,0,400;{screen}"), 1);
    leaves(Guess::LostScale, format!("IN;{screen}"));
}

#[test]
fn pen_zero() {
    mends(Guess::PenZero, "IN;SP0;PD9,9;", "IN;SP1;PD9,9;", 0);
    leaves(Guess::PenZero, "IN;SP1;PD9,9;SP0;PD20,0;");
}

#[test]
fn line_ends() {
    let job = format!("\x1bE{}", "a line of some forty characters, no more\n".repeat(5));
    mends(Guess::LineEnds, &job, job.replace('\n', "\r\n"), 0);
    leaves(Guess::LineEnds, "\x1bEa\nb\n");
}

#[test]
fn a_guess_is_known_by_its_name() {
    assert_eq!("mail-wrap".parse(), Ok(Guess::MailWrap));
    assert!("mail".parse::<Guess>().unwrap_err().to_string().contains("vendor-header"));
}

#[test]
fn a_devices_many_unknown_commands_are_one_warning() {
    for (input, others) in [
        ("IN;QA1;QB2;QA3;QC4;PD9,9;", "QB, QC"),
        ("\x1bE\x1b*z1A\x1b*z2B\x1b*z3A\x1b*z4Ca", "ESC*z#B, ESC*z#C"),
    ] {
        let warnings = read(input).unwrap().warnings;
        assert_eq!((warnings.len(), warnings[0].count), (1, 4));
        assert!(warnings[0].message.ends_with(others), "{warnings:?}");
    }
}

#[test]
fn printer_model() {
    // A ThinkJet's 640 dots are a 96th of an inch each.
    let raster = |setup: &str| format!("\x1bE{setup}\x1b*r1A\x1b*b80W{}\x1b*rB", "\x7f".repeat(80));
    let thinkjet = read(raster("\x1b*r640S")).unwrap();
    let [[left, _], [right, _]] = thinkjet.pages[0].items().next().unwrap().bounds_mm().unwrap();
    assert!((right - left - 640.0 / 96.0 * 25.4).abs() < 0.01);
    assert_eq!(thinkjet.warnings.len(), 1);
    let input = raster("\x1b*r640S");
    assert_ne!(drawing(input.as_bytes(), &[]), drawing(input.as_bytes(), &[Guess::PrinterModel]));
    leaves(Guess::PrinterModel, raster("\x1b*t100R\x1b*r640S"));
}

#[test]
fn code_page() {
    mends(
        Guess::CodePage,
        b"Die T\xfcr ist f\xfcr den K\xe4ufer.\n",
        "Die Tür ist für den Käufer.\n",
        1,
    );
    leaves(Guess::CodePage, b"The totals are these\n\xc4\xc4\xc4\xc4\xc2\n");
}

#[test]
fn report_size() {
    let wide = format!("The item{}12.50\n", " ".repeat(119)).repeat(66);
    let pages_and_warnings = |no_guesses: &[Guess]| {
        let mut options = ReadOptions::default();
        options.no_guesses = no_guesses.into();
        let read = read_with(&wide, &options).unwrap();
        (read.pages.len(), read.warnings.len())
    };
    assert_eq!(pages_and_warnings(&[]), (1, 0));
    // Each line wraps, and a LaserJet prints 60 to the page.
    assert_eq!(pages_and_warnings(&[Guess::ReportSize]).0, 3);
    leaves(Guess::ReportSize, "This is a short line of text.\n".repeat(50));
}
