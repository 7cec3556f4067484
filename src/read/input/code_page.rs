//! The code page of plain text. The evidence is which bytes stand inside words.

use chardetng::EncodingDetector;
use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};

use crate::Error;
use crate::read::font::SymbolSet;
use crate::read::pcl::{Panel, Parsing};

/// The DOS code pages that are symbol sets of the printer.
const DOS_PAGES: [(u16, &str); 16] = [
    (437, "10U"),
    (737, "14G"),
    (775, "26U"),
    (850, "12U"),
    (851, "10G"),
    (852, "17U"),
    (855, "10R"),
    (857, "16U"),
    (858, "13U"),
    (860, "20U"),
    (861, "21U"),
    (862, "15H"),
    (863, "23U"),
    (864, "10V"),
    (865, "25U"),
    (869, "11G"),
];

/// How much of a text is weighed for its code page.
const SAMPLE: usize = 64 << 10;

/// What the bytes of plain text stand for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum CodePage {
    SymbolSet(SymbolSet),
    Encoding(&'static Encoding),
}

impl CodePage {
    fn dos(number: u16) -> Option<Self> {
        let id = DOS_PAGES.iter().find(|page| page.0 == number)?.1;
        SymbolSet::from_name(id).map(Self::SymbolSet)
    }

    pub fn apply(self, panel: &mut Panel) {
        match self {
            Self::SymbolSet(set) => {
                (panel.font.symbol_set, panel.text.parsing) = (set, Parsing::OneByte)
            }
            Self::Encoding(encoding) if encoding == UTF_8 => panel.text.parsing = Parsing::Utf8,
            Self::Encoding(encoding) => panel.text.parsing = Parsing::Encoded(encoding),
        }
    }
}

/// Reads the names of the web's Encoding Standard, and those of the DOS code pages.
impl std::str::FromStr for CodePage {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let name = name.trim().to_ascii_lowercase();
        let plain: String = name.chars().filter(char::is_ascii_alphanumeric).collect();
        let number = ["cp", "ibm", "dos", "oem", "pc", "windows", ""]
            .iter()
            .find_map(|prefix| plain.strip_prefix(prefix)?.parse().ok());
        let label = match number {
            Some(932) => "shift_jis".into(),
            Some(936) => "gbk".into(),
            Some(949) => "euc-kr".into(),
            Some(950) => "big5".into(),
            Some(866) => "ibm866".into(),
            Some(number) => format!("windows-{number}"),
            None if plain == "macroman" => "macintosh".into(),
            None => name.clone(),
        };
        let of_hp = || {
            ["roman8", "hproman8"]
                .contains(&plain.as_str())
                .then_some(Self::SymbolSet(SymbolSet::ROMAN_8))
        };
        let of_web = || {
            let labels = [label.clone(), name.replace('_', "-"), plain.clone()];
            // UTF-16 has been turned into UTF-8 by the time that text is read.
            let encoding = labels
                .iter()
                .find_map(|label| Encoding::for_label_no_replacement(label.as_bytes()))?
                .output_encoding();
            encoding.is_ascii_compatible().then_some(Self::Encoding(encoding))
        };
        number.and_then(Self::dos).or_else(of_hp).or_else(of_web).ok_or_else(|| {
            let dos: Vec<String> = DOS_PAGES.iter().map(|page| format!("cp{}", page.0)).collect();
            let others = "cp866, cp874, cp1250 to cp1258, iso-8859-1 to iso-8859-16, koi8-r, macintosh, roman8, shift_jis, euc-jp, gbk, big5, euc-kr";
            Error::Invalid { reason: format!("the encodings are utf-8, {}, {others}", dos.join(", ")) }
        })
    }
}

/// Sets the text's code page on the panel, and returns its name if it is only a guess.
pub(super) fn choose_code_page(panel: &mut Panel, text: &[u8]) -> Option<String> {
    let (code_page, guess) = match str::from_utf8(text) {
        Ok(text) if text.is_ascii() => return None,
        Ok(_) => (CodePage::Encoding(UTF_8), None),
        // A symbol set that the panel was given is no guess.
        Err(_) if panel.font.symbol_set != Panel::default().font.symbol_set => return None,
        Err(_) => guess_code_page(text)?,
    };
    code_page.apply(panel);
    guess
}

/// The code page in which the text has the most words. `None` if its 8-bit bytes only draw the
/// rules of tables, which is what the printer's own PC-8 has there.
fn guess_code_page(text: &[u8]) -> Option<(CodePage, Option<String>)> {
    let start = text.iter().position(|byte| !byte.is_ascii()).unwrap_or(0).saturating_sub(80);
    let sample = &text[start..text.len().min(start + SAMPLE)];
    let is_rule = |byte: &u8| matches!(byte, 0xb0..=0xdf);
    let has_long_rule = sample.windows(4).any(|run| is_rule(&run[0]) && run == [run[0]; 4]);
    if has_long_rule && text.iter().all(|byte| byte.is_ascii() || is_rule(byte)) {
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
