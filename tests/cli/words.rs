//! The words that other programs find in a PDF.

use std::process::Command;

/// Prints each letter at its own place, and the spaces too if `sends_spaces`. Steps are in 1/300 inch.
fn placed(font: &str, text: &str, sends_spaces: bool, step: impl Fn(char) -> u32) -> String {
    let (mut job, mut x) = (format!("\x1bE\x1b(19U\x1b(s{font}T"), 0);
    for letter in text.chars() {
        if sends_spaces || letter != ' ' {
            job += &format!("\x1b*p{x}X{letter}");
        }
        x += step(letter);
    }
    job + "\x1bE"
}

/// Verdana's widths at 12 points, to the nearest few dots.
fn wide(letter: char) -> u32 {
    match letter {
        'i' | 'l' => 14,
        ' ' | '.' => 18,
        't' | 'r' => 21,
        'w' => 41,
        'S' => 34,
        _ => 31,
    }
}

#[test]
#[ignore = "needs pdftotext and mutool"]
fn poppler_and_mupdf_find_the_words_that_were_placed_at_other_widths() {
    const TEXT: &str = "Staples total 96.70 due within thirty days";
    let (arial, times, courier) = ("1p12v0s0b16602", "1p12v0s0b16901", "0p10h0s0b4099");
    for job in [
        placed(arial, TEXT, true, wide),
        placed(arial, TEXT, false, wide),
        placed(times, TEXT, true, wide),
        placed(arial, TEXT, true, |_| 36),
        placed(courier, TEXT, true, wide),
        placed(courier, TEXT, false, |_| 25),
        format!("IN;SP1;ES0.4;PA100,100;LB{TEXT}\x03"),
    ] {
        let folder = tempfile::tempdir().unwrap();
        let pdf = folder.path().join("job.pdf");
        let conversion = replot::convert("job", job.as_bytes(), &Default::default()).unwrap();
        std::fs::write(&pdf, &conversion.outputs[0].1).unwrap();
        for output in [
            Command::new("pdftotext").arg(&pdf).arg("-").output(),
            Command::new("mutool").args(["draw", "-q", "-F", "text"]).arg(&pdf).output(),
        ] {
            let text = String::from_utf8(output.unwrap().stdout).unwrap();
            assert_eq!(text.split_whitespace().collect::<Vec<_>>().join(" "), TEXT, "{job:?}");
        }
    }
}
