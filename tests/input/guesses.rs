//! Each guess has an input that it must mend, one that it must leave, and an override.

use replot::{Guess, Language, ReadOptions, WarningKind};

use crate::{dump_of, read, read_with};

const PLOT: &str = "IN;SP1;PU100,100;PD4000,100,4000,3000;PU;SP0;PG;";
const JOB: &str = "\x1bEHello\x0c\x1bE";
const UEL: &str = "\x1b%-12345X";

/// What an input draws, or `None` if it is refused.
fn drawing(input: &[u8], no_guesses: &[Guess]) -> Option<String> {
    let mut options = ReadOptions::default();
    options.no_guesses = no_guesses.into();
    Some(dump_of(&read_with(input, &options).ok()?.pages))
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
    leaves(Guess::Recoding, "\x1bE\x1b*r1A\x1b*b2WéCaption\x0c");
    leaves(Guess::Recoding, "\x1bE\x1b&t83PPE Größe, OPEN 20°\x0c");
}

#[test]
fn records() {
    let plot = format!("IN;SP1;PU0,0;{}PU;", "PD12345,2345,345,14567;".repeat(20));
    mends(Guess::Records, plot.as_bytes().chunks(80).collect::<Vec<_>>().join(&b'\n'), plot, 0);
    leaves(Guess::Records, format!("{:x<80}\n", "a report").repeat(9));
}

#[test]
fn records_may_have_any_width_and_may_cut_a_label() {
    let plot = format!("IN;SP1;{}SP0;", "PU12345,2345;LBPump house\x03PD345,14567;".repeat(20));
    for width in [40, 64, 77, 128, 255] {
        let records = plot.as_bytes().chunks(width).collect::<Vec<_>>().join(&b"\r\n"[..]);
        mends(Guess::Records, records, &plot, 0);
    }
}

#[test]
fn an_editor_cuts_only_the_lines_that_are_too_long() {
    let line = format!("PD{}1,1;", "12345,2345,".repeat(12));
    let folded = line.as_bytes().chunks(80).collect::<Vec<_>>().join(&b'\n');
    let plot = |line: &[u8]| [b"IN;\nSP1;\n", line, b"\nPU;\n"].concat();
    mends(Guess::Records, plot(&folded), plot(line.as_bytes()), 0);
}

#[test]
fn lines_of_one_width_are_no_records_where_they_end_between_numbers_or_in_a_label() {
    let numbers = format!("{}1000,2000\n", "1000,2000,".repeat(7));
    leaves(
        Guess::Records,
        format!(
            "IN;PD{}{}1,1;",
            &numbers[5..].replacen("2000", "2000,5", 1)[2..],
            numbers.repeat(4)
        ),
    );
    let label = format!("IN;SP1;PU0,0;LB{}\r\n{}\r\nCCC\x03PU;", "A".repeat(65), "B".repeat(80));
    assert_eq!(read(label).unwrap().labels().len(), 3);
}

#[test]
fn counted_records_are_a_plots_and_never_a_rasters() {
    let instructions = ["IN", "SP1", "PU0,0", "PD90,0", "PD90,90", "PD0,90", "PU", "LBdB", "SP"];
    let records: String =
        instructions.map(|it| format!("\x08\0{}\0{it}", it.len() as u8 as char)).concat();
    mends(Guess::Records, &records, instructions.join(";").replace("dB;", "dB\x03"), 0);
    let rows = format!("\x1b*b64W{}", "\x08\0\0\0".repeat(16)).repeat(9);
    let grid = read(format!("\x1bE\x1b*r1A{rows}\x1b*rBInvoice 42\x0c")).unwrap();
    assert_eq!((grid.pages[0].items().count(), grid.labels()), (2, vec!["Invoice 42".into()]));
}

#[test]
fn each_job_of_a_spool_is_mended_by_itself() {
    let plot = format!("IN;SP1;PU0,0;{}SP0;", "PD12345,2345,345,14567;".repeat(20));
    let records = plot.as_bytes().chunks(80).collect::<Vec<_>>().join(&b'\n');
    let (raster, last) = (b"\x1bE\x1b*r1A\x1b*b3W1\n2\x1b*rC\x1bE", b"\x1bE\x1b*z1AEnd");
    let spool = |plot: &[u8]| [raster, plot, last].join(UEL.as_bytes());
    mends(Guess::Records, spool(&records), spool(plot.as_bytes()), 1);
    let unknown_command = spool(&records).len() - last.len() + 2;
    assert_eq!(read(spool(&records)).unwrap().warnings[0].offset, unknown_command);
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
    let line = "!R! warning: the emergency EXIT is blocked";
    for blanks in [0, 600] {
        let text = read(format!("{}{line}\r\n", " ".repeat(blanks))).unwrap();
        assert_eq!(text.labels().join(" "), line);
    }
    leaves(Guess::VendorHeader, "IN;SP1;PU0,0;LBPG; BEGMF a; ENDMF;\x03");
}

#[test]
fn a_xerox_job_ticket_is_skipped() {
    let ticket = "%XRXbegin: 001.0300\n%XRXtitle: Invoice\n%XRXend\n";
    mends(Guess::VendorHeader, format!("{ticket}{UEL}@PJL ENTER LANGUAGE=PCL\n{JOB}{UEL}"), JOB, 0);
    mends(Guess::VendorHeader, format!("{ticket}{JOB}"), JOB, 0);
}

#[test]
fn stray_pjl() {
    let job =
        |body: &str| format!("{UEL}@PJL ENTER LANGUAGE=PCL\n@PJL SET USERNAME=\"a\"\n{body}{UEL}");
    mends(Guess::StrayPjl, job("\x1b&l2AHello\x0c"), JOB, 0);
    assert_eq!(read(job("is how to name a user.")).unwrap().labels().len(), 2);
}

#[test]
fn a_page_or_a_text_that_begins_with_pjls_prefix_is_printed() {
    assert_eq!(read("@PJL is a prefix.\r\n").unwrap().labels(), ["@PJL is a prefix."]);
    let manual = read("\x1bEOne\x0c@PJL ENTER LANGUAGE=PCL\r\nbegins a job.\x0c").unwrap();
    assert_eq!(manual.labels(), ["One", "@PJL ENTER LANGUAGE=PCL", "begins a job."]);
}

#[test]
fn plotter_off() {
    let on_and_off = format!("\x1b.Y{PLOT}\x1b.Z");
    let log =
        format!("$ plot a\r\n{on_and_off}Ready for the next plot\r\n\x1b[0m$ {on_and_off}Done\r\n");
    mends(Guess::PlotterOff, log, PLOT.repeat(2), 0);
    assert_eq!(read(format!("{on_and_off}\r\n{PLOT}")).unwrap().pages.len(), 2);
}

#[test]
fn ansi_codes() {
    let report =
        "\x1b[1;31mFAILED\x1b(B\x1b[m 3 \x1b]8;;file:a\x07tests\x1b]8;;\x1b\\\x1b[K\nof 40\n";
    mends(Guess::AnsiCodes, report, "FAILED 3 tests\nof 40\n", 1);
    mends(Guess::AnsiCodes, "\x1bE\x1b(s3B\x1b[32mOK\x1b[0m", "\x1bE\x1b(s3BOK", 1);
    leaves(Guess::AnsiCodes, "\x1bE\x1b*r1A\x1b*b5W\x1b[31m\x1b*rC");
}

#[test]
fn freescape() {
    let job = "~E~*p300x600Y~(s4p24670TAB12~(10U~(s0p10h4099T\r\nInvoice ~5 kg\x0c";
    mends(Guess::Freescape, job, job.replacen('~', "\x1b", 5), 0);
    let report = "Parcel\r\n~(s4p24670TAB12~(10U~(s0p10h4099T\r\n";
    mends(Guess::Freescape, report, report.replace('~', "\x1b"), 0);
    mends(Guess::Freescape, "~E~*r1A~*b2W~E~*rC", "\x1bE\x1b*r1A\x1b*b2W~E\x1b*rC", 0);
    for text in [
        "Send ~E and ~&l1O, then ~(s4p24670T to choose Code 39.\n",
        "~Each ~9 days\n",
        "~(s3B is bold\n",
    ] {
        assert_eq!(read(text).unwrap().labels(), [text.trim()]);
    }
}

#[test]
fn a_job_chooses_its_own_alternate_escape() {
    let job = read("\x1bE\x1b**124Ja|&a+1Rb|**27J|(s0Bc").unwrap();
    assert_eq!((job.labels(), job.warnings), (vec!["a".into(), "b|(s0Bc".into()], vec![]));
}

#[test]
fn padding() {
    let job = format!("{UEL}@PJL ENTER LANGUAGE=PCL\n{JOB}{UEL}");
    mends(Guess::Padding, format!("{job}{}ab", " ".repeat(400)), JOB, 1);
    leaves(Guess::Padding, format!("{job}TOTAL 5\r\n{}", " ".repeat(400)));
    assert_eq!(
        read([job.as_bytes(), &b"\xc8\xf2\xee\xe3\xee ".repeat(40)].concat()).unwrap().pages.len(),
        2
    );
}

#[test]
fn binary_data_after_a_job_is_left_out_with_a_word() {
    let job = b"\x1bE\x1b&l26A\x1b(s3BHello\x0c\x1bE";
    mends(Guess::Padding, [&job[..], &crate::noise(20_000)].concat(), job, 1);
}

#[test]
fn a_named_language_overrides_the_guesses_that_contradict_it() {
    let printed = |input: &str, language| {
        let mut options = ReadOptions::default();
        options.language = Some(language);
        read_with(input, &options).unwrap().labels().join(" ")
    };
    for text in ["!R! RES; EXIT; Hello", "@PJL SET PAPER=A4", "~E~(s3BHello", "G1 X1 Y1"] {
        assert_eq!(printed(&format!("{text}\r\n"), Language::Text), text);
    }
    assert_eq!(printed("BEGMF a; ENDMF; Hello", Language::Pcl), "BEGMF a; ENDMF; Hello");
    assert_eq!(printed("\x1b[1mHello", Language::Pcl), "1mHello");
}

#[test]
fn mail_wrap() {
    let start = format!("IN;SP1;{}PD12", "PD100,200;".repeat(99));
    mends(Guess::MailWrap, format!("{start}!\n 34,5678;"), format!("{start}34,5678;"), 1);
    mends(Guess::MailWrap, format!("{start}!\n 34,56\n78;"), format!("{start}34,5678;"), 1);
    leaves(Guess::MailWrap, "IN;SP1;PU0,0;LBDanger!\n High voltage\x03");
    leaves(Guess::MailWrap, format!("{start},1;LBDanger!\n High voltage\x03"));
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
    leaves(Guess::Title, "From: a@example.org\r\nSubject: plot\r\n\r\n\x1b(s3BHello\r\n\x1bE");
    leaves(
        Guess::Title,
        format!("{}{PLOT}\n", "This is a line of a manual for plotters.\n".repeat(9)),
    );
    leaves(Guess::Title, format!("Banner\r\n\x0c{UEL}@PJL ENTER LANGUAGE=HPGL2\nBP;CI9;PG;{UEL}"));
    let prose = "This is a line of a manual for plotters.\n".repeat(9);
    assert_eq!(
        read(format!("An example\n{PLOT}\n{prose}")).unwrap().language,
        Some(Language::Text)
    );
    mends(Guess::Title, format!("From: a@example.org\nSubject: job\n\n{JOB}"), JOB, 1);
    let log =
        format!("{}IN;SP1;{}", "waiting for data\n".repeat(300), "PU0,0;PD90,90;".repeat(400));
    assert_eq!(read(log).unwrap().language, Some(Language::Hpgl1));
}

#[test]
fn comments_without_quotes_are_no_title() {
    assert_eq!(read(format!(";\nCO Generator: a CAM program;\n{PLOT}")).unwrap().warnings, []);
}

#[test]
fn lost_scale() {
    let screen = format!("SP1;{}{}", "PU0,0;PD500,400;".repeat(100), "PU9,9;LBdB\x03".repeat(10));
    mends(Guess::LostScale, &screen, format!("SC0,500,0,400;{screen}"), 1);
    leaves(Guess::LostScale, format!("IN;{screen}"));
    leaves(Guess::LostScale, format!("{screen}PU-9000,-7000;PD0,0;"));
    leaves(Guess::LostScale, format!("{screen}CI4000;"));
}

#[test]
fn pen_zero() {
    mends(Guess::PenZero, "IN;SP0;PD9,9;", "IN;SP1;PD9,9;", 0);
    leaves(Guess::PenZero, "IN;SP1;PD9,9;SP0;PD20,0;");
    leaves(Guess::PenZero, "IN;PD9,9;SP0;PA0,900;");
}

#[test]
fn line_ends() {
    let job = format!("\x1bE{}", "a line of some forty characters, no more\n".repeat(5));
    mends(Guess::LineEnds, &job, job.replace('\n', "\r\n"), 0);
    leaves(Guess::LineEnds, "\x1bEa\nb\n");
    let bold = "a line that is struck four times to be bold\r".repeat(4);
    leaves(Guess::LineEnds, format!("\x1bE{bold}\x1b&a+1R{bold}"));
    let steps = "a step of twenty-six bytes\n".repeat(5);
    leaves(Guess::LineEnds, format!("\x1bE\x1b&l1O\x1b(s16.67H{steps}"));
    // A raster's bytes are no line ends.
    let job = format!("{job}\x1b*b1W\r");
    mends(Guess::LineEnds, &job, job.replace('\n', "\r\n"), 0);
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
    leaves(Guess::PrinterModel, raster("\x1b&l1O\x1b*r640S"));
    leaves(Guess::PrinterModel, raster("\x1b*t300R\x1b*t180H"));
}

#[test]
fn a_paintjets_resolution_holds_however_late_it_comes_and_only_for_its_own_raster() {
    let raster = |dots| format!("\x1b*t{dots}R\x1b*r1A\x1b*b9W{}\x1b*rB\n", "\x7f".repeat(9));
    let job = format!("\x1bE{}{}{}", "\x1b&a0H".repeat(5000), raster(180), raster(300));
    let read = read(job).unwrap();
    let widths = read.pages[0].items().map(|item| {
        let [[left, _], [right, _]] = item.bounds_mm().unwrap();
        ((right - left) / 25.4 * 100.0).round()
    });
    // 72 pixels, in hundredths of an inch.
    assert_eq!(widths.collect::<Vec<_>>(), [40.0, 24.0]);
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
    // These bytes are rules in PC-8, but one of them stands inside a word.
    assert_eq!(read(b"\xb0\xb0\xb0\xb0 the name is M\xdcLLER\n").unwrap().warnings.len(), 1);
    let cut = "Die Tür ist grö";
    assert!(read(&cut.as_bytes()[..cut.len() - 1]).unwrap().labels()[0].starts_with("Die Tür"));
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
