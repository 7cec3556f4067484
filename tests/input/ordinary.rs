//! A file that was mailed, edited or packed draws what the clean one does.

use replot::{Error, Language, Limit, ReadOptions, WarningKind, assert_same_drawing};

use crate::targets::gzip;
use crate::{read, read_with};

const CLEAN: &str =
    "IN;\nSP1;\nPU100,100;\nPD4000,100,4000,3000;\nPU;\nSP2;\nPA900,900;CI400;\nLB42\x03\nSP0;\n";

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

#[test]
fn line_ends_case_marks_and_padding_change_nothing_and_need_no_word() {
    let padded: String = CLEAN.lines().map(|line| format!("{line:80}\r\n")).collect();
    let marked = format!("\u{feff}{}", CLEAN.replace('\n', "\r\n"));
    for variant in [
        CLEAN.replace('\n', "\r").into_bytes(),
        CLEAN.replace('\n', "").into_bytes(),
        CLEAN.to_lowercase().into_bytes(),
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
        padded.into_bytes(),
        format!("\0\0\0{CLEAN}\x1a\x1a\0\0").into_bytes(),
        format!("PG;{CLEAN}PG;PG;").into_bytes(),
        gzip(CLEAN.as_bytes()),
        gzip(&gzip(marked.as_bytes())),
    ] {
        assert_same_drawing(CLEAN, &variant);
        assert_eq!(read(&variant).unwrap().warnings, [], "{}", variant.escape_ascii());
    }
}

#[test]
fn records_of_80_columns_may_break_a_number() {
    let plot = format!("IN;SP1;PU0,0;{}PU;", "PD12345,2345,345,14567;".repeat(20));
    assert_same_drawing(&plot, plot.as_bytes().chunks(80).collect::<Vec<_>>().join(&b'\n'));
}

#[test]
fn a_title_or_a_mail_header_is_left_out_with_a_word() {
    for header in
        ["Pump house, sheet 2\n\n", "From: a@example.org\nSubject: IN PU plot\n\nHere it is.\n"]
    {
        let input = format!("{header}{CLEAN}");
        assert_same_drawing(CLEAN, &input);
        let warning = &read(input).unwrap().warnings[0];
        assert!(warning.kind == WarningKind::Ambiguous && warning.message.contains("`language="));
    }
}

#[test]
fn utf_8_in_a_label_is_the_letters_meant() {
    assert_eq!(read("IN;SP1;PU0,0;LBGröße 5 µm ±1°\x03").unwrap().labels(), ["Größe 5 µm ±1°"]);
}

#[test]
fn latin_1_in_a_7_bit_plot_is_drawn_with_a_word() {
    let read = read(b"IN;SP1;PU0,0;LB20\xb0C\x03").unwrap();
    assert_eq!(
        (read.labels(), read.warnings[0].kind),
        (vec!["20°C".into()], WarningKind::Ambiguous)
    );
}

#[test]
fn plain_text_is_printed_even_if_it_begins_like_an_instruction() {
    for text in [
        "INVOICE 17\nPAID in full\n",
        "IN 1996, SP rose; PD fell.\nPurchases were up.\n",
        "Größe\n",
        "TYPE: a kind of bolt;\nSHAPE: round;\n",
    ] {
        let read = read(text).unwrap();
        assert_eq!(read.language, Some(Language::Text), "{text}");
        assert_eq!(read.labels(), text.lines().collect::<Vec<_>>());
    }
}

#[test]
fn plain_text_is_read_in_the_code_page_that_makes_words_of_it() {
    let [windows, dos] = [b"Gr\xf6\xdfe und Gr\xfc\xdfe\n", b"Gr\x94\xe1e und Gr\x81\xe1e\n"]
        .map(|text| read(text).unwrap());
    assert_eq!([windows.labels(), dos.labels()], [["Größe und Grüße"]; 2]);
    assert_eq!(windows.warnings[0].kind, WarningKind::Ambiguous);
}

#[test]
fn the_language_follows_from_the_bytes() {
    for (input, language) in [
        ("SP1;PU0,0;PD9,9;", Language::Hpgl1),
        ("IN;PW1;PU0,0;PD9,9;", Language::Hpgl2),
        ("\x1bE\x1b%0BBP;IN;SP1;PU0,0;PD9,9;", Language::Hpgl2),
        ("\x1b%-12345X@PJL ENTER LANGUAGE=HPGL2\nIN;SP1;PU0,0;PD9,9;", Language::Hpgl2),
        ("\x1b%-1BIN;\x1b%0A\x1b*r1A\x1b*b1WU\x1b*rC", Language::Rtl),
        ("\x1bE\x1b&l26A\x1b%0BBP;IN;SP1;PU0,0;PD9,9;", Language::Pcl),
        ("\x1bEHello", Language::Pcl),
    ] {
        assert_eq!(read(input).unwrap().language, Some(language), "{input:?}");
    }
}

#[test]
fn the_language_may_show_late_and_may_change_at_a_reset() {
    let late = format!("{}\x1b%-1BIN;SP1;PD9,9;PG;", "\x1b&a0H".repeat(60_000));
    assert_eq!(read(late).unwrap().language, Some(Language::Hpgl2));
    let (letter, plot) = ("\x1bEDear reader\x0c\x1bE", "\x1b%-1BBP;SP1;PU0,0;LBPump\x03PG;\x1bE");
    let spool = read([letter, plot, letter].concat()).unwrap();
    assert_eq!(spool.labels(), ["Dear reader", "Pump", "Dear reader"]);
    assert_eq!((spool.pages[1].size_mm().0 < 50.0, spool.warnings), (true, vec![]));
}

#[test]
fn a_job_that_chooses_a_font_prints_even_a_listing_of_hpgl() {
    assert_eq!(read("\x1bE\x1b(s3BIN;SP1;PD9,9;").unwrap().labels(), ["IN;SP1;PD9,9;"]);
}

#[test]
fn prose_is_not_weighed_together_with_the_plot_that_follows_it() {
    let figure = format!("\x1b%0BIN;SP1;CO\"a\";{}\x1b%0A", "PU0,0;PD9,9;".repeat(20));
    assert_eq!(
        read(format!("\x1bEBolt AA\" long\r\n{figure}")).unwrap().language,
        Some(Language::Pcl)
    );
    let text = "Notes: PG; pe as the list has it\r\nand a line more\r\n";
    assert_eq!(read(text).unwrap().language, Some(Language::Text));
}

#[test]
fn a_caption_between_two_raster_rows_is_printed() {
    let read = read("\x1bE\x1b*b1WUFigure 1\r\n\x1b*b1WU").unwrap();
    assert_eq!((read.labels(), read.warnings), (vec!["Figure 1".into()], vec![]));
}

#[test]
fn a_long_line_of_plain_text_is_wrapped_between_words() {
    let words = "the sum of 1,110.15 is due ".repeat(8);
    let lines = read(format!("{words}\n")).unwrap().labels();
    assert_eq!((lines.len(), lines.join(" ")), (3, words.trim().into()));
}

#[test]
fn a_universal_exit_ends_a_job_however_it_is_spelled() {
    assert_eq!(read("\x1bEa\x1b%-12345xb\x1b%-012345.0Xc").unwrap().labels(), ["a", "b", "c"]);
}

#[test]
fn the_language_can_be_forced() {
    let mut options = ReadOptions::default();
    options.language = Some(Language::Text);
    assert_eq!(read_with("IN;PD9,9;", &options).unwrap().labels(), ["IN;PD9,9;"]);
}

#[test]
fn a_file_cut_short_is_drawn_and_named() {
    let packed = gzip(CLEAN.repeat(2).as_bytes());
    for input in [
        &b"IN;SP1;PU0,0;PD400,400,800,4"[..],
        b"\x1bEHello\x1b*b99Wab",
        &packed[..packed.len() - 9],
    ] {
        let read = read(input).unwrap();
        assert!(read.warnings.iter().any(|warning| warning.kind == WarningKind::CutShort));
    }
}

#[test]
fn binary_data_that_was_recoded_is_named_and_restored() {
    let job = b"\x1bE\x1b*r1A\x1b*b2W\xff\xc3\x1b*b2W\xaa\x81\x1b*rC\x1bE";
    let recoded: String = job.iter().map(|&byte| char::from(byte)).collect();
    assert_same_drawing(job, &recoded);
    assert!(read(recoded).unwrap().warnings[0].message.contains("text conversion"));
}

#[test]
fn jobs_that_draw_nothing_are_counted_too() {
    let refusal = read("\x1b%-12345X\x1b9".repeat(30_000)).err();
    assert!(matches!(refusal, Some(Error::PastLimit { limit: Limit::Jobs, .. })));
}

#[test]
fn packing_buys_no_unbounded_input() {
    let mut options = ReadOptions::default();
    options.limit_factor = 0.001;
    let refusal = read_with(gzip(&[b' '; 100_000]), &options).err();
    assert!(matches!(refusal, Some(Error::PastLimit { limit: Limit::InputBytes, .. })));
}
