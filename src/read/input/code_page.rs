//! [`Guess::CodePage`](crate::Guess::CodePage). The evidence is which bytes stand inside words.

use chardetng::EncodingDetector;
use encoding_rs::{UTF_8, WINDOWS_1252};

use crate::read::font::CodePage;
use crate::read::pcl::{Panel, Parsing};

/// The detector is slow, so it gets about this much of a long text.
const SAMPLE_BYTES: usize = 64 << 10;

pub(super) fn apply(code_page: CodePage, panel: &mut Panel) {
    match code_page {
        CodePage::SymbolSet(set) => {
            (panel.font.symbol_set, panel.text.parsing) = (set, Parsing::OneByte)
        }
        CodePage::Encoding(encoding) if encoding == UTF_8 => panel.text.parsing = Parsing::Utf8,
        CodePage::Encoding(encoding) => panel.text.parsing = Parsing::Encoded(encoding),
    }
}

/// Sets the text's code page on the panel, and returns its name if it is only a guess.
pub(super) fn choose_code_page(panel: &mut Panel, text: &[u8]) -> Option<String> {
    let (code_page, guess) = match str::from_utf8(text) {
        Ok(text) if text.is_ascii() => return None,
        Ok(_) => (CodePage::Encoding(UTF_8), None),
        // A file that is cut short may end inside a character.
        Err(error) if error.error_len().is_none() && !text[..error.valid_up_to()].is_ascii() => {
            (CodePage::Encoding(UTF_8), None)
        }
        // A symbol set that the panel was given is no guess.
        Err(_) if panel.font.symbol_set != Panel::default().font.symbol_set => return None,
        Err(_) => guess_code_page(text)?,
    };
    apply(code_page, panel);
    guess
}

/// The code page in which the text has the most words. `None` if its 8-bit bytes only draw the
/// rules of tables, which is what the printer's own PC-8 has there.
fn guess_code_page(text: &[u8]) -> Option<(CodePage, Option<String>)> {
    let has_long_rule = text.windows(4).any(|run| is_rule(run[0]) && run == [run[0]; 4]);
    let sample = &*sample(text, has_long_rule);
    if sample.is_empty() {
        return None;
    }
    let mut detector = EncodingDetector::new(chardetng::Iso2022JpDetection::Deny);
    detector.feed(sample, false);
    let detected = detector.guess(None, chardetng::Utf8Detection::Deny);
    // The detector knows no Latin code page of DOS. Those have their accented letters where
    // Windows has signs, and it is letters that stand inside words.
    let inside_words = |letters: fn(&u8) -> bool| {
        let is_inside =
            |pair: &&[u8]| pair.iter().any(letters) && pair.iter().any(u8::is_ascii_lowercase);
        sample.windows(2).filter(is_inside).count()
    };
    let of_windows =
        inside_words(|byte| matches!(byte, 0xc0..=0xc3 | 0xc5..=0xe0 | 0xe2..=0xe5 | 0xe7..));
    let of_dos = inside_words(|byte| matches!(byte, 0x80..=0x90 | 0x98..=0xa5));
    // Text in another alphabet has whole words without an ASCII letter.
    let foreign_words = sample
        .windows(3)
        .filter(|run| {
            run.iter().all(|byte| !byte.is_ascii()) && run[0] != run[1] && run[1] != run[2]
        })
        .count();
    let is_latin =
        foreign_words <= of_windows + of_dos || (has_long_rule && detected != encoding_rs::IBM866);
    Some(if is_latin && (has_long_rule || of_dos >= of_windows.max(1)) {
        (CodePage::dos(437)?, Some("cp437".into()))
    } else {
        let is_central = [
            encoding_rs::WINDOWS_1250,
            encoding_rs::ISO_8859_2,
            encoding_rs::WINDOWS_1254,
            encoding_rs::WINDOWS_1257,
        ]
        .contains(&detected);
        // A few accents are too little evidence for any page but the commonest.
        let encoding =
            if is_latin && !(is_central && of_windows > 20) { WINDOWS_1252 } else { detected };
        (CodePage::Encoding(encoding), Some(encoding.name().to_ascii_lowercase()))
    })
}

/// The codes with which PC-8 draws rules and shades.
fn is_rule(byte: u8) -> bool {
    matches!(byte, 0xb0..=0xdf)
}

/// Lines from all over the text that have 8-bit letters.
fn sample(text: &[u8], has_long_rule: bool) -> Vec<u8> {
    // The upright rules of a table may touch its words, but no other rule does.
    let touches_word = |pair: &[u8]| {
        pair.iter().any(u8::is_ascii_alphabetic)
            && pair.iter().any(|&byte| is_rule(byte) && ![0xb3, 0xba, 0xc4, 0xcd].contains(&byte))
    };
    let has_letter = |line: &&[u8]| match has_long_rule {
        true => {
            line.iter().any(|&byte| !byte.is_ascii() && !is_rule(byte))
                || line.windows(2).any(touches_word)
        }
        false => !line.is_ascii(),
    };
    let lines = || text.split_inclusive(|byte| b"\r\n".contains(byte)).filter(has_letter);
    let step = lines().map(<[u8]>::len).sum::<usize>() / SAMPLE_BYTES + 1;
    lines().step_by(step).flatten().copied().collect()
}
