//! The encodings that a user can name for text that names none itself.

use encoding_rs::Encoding;

use super::SymbolSet;
use super::symbol_set::CharacterMap;
use crate::Error;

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

/// What the bytes of plain text or of a label stand for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum CodePage {
    SymbolSet(SymbolSet),
    Encoding(&'static Encoding),
}

impl CodePage {
    pub fn dos(number: u16) -> Option<Self> {
        let id = DOS_PAGES.iter().find(|page| page.0 == number)?.1;
        SymbolSet::from_name(id).map(Self::SymbolSet)
    }

    /// The characters of a text, with U+FFFD for bytes that are none.
    pub fn decode(self, text: &[u8]) -> String {
        match self {
            Self::Encoding(encoding) => encoding.decode_without_bom_handling(text).0.into_owned(),
            Self::SymbolSet(set) => {
                let map = CharacterMap::built_in(set).unwrap_or_else(|| CharacterMap::fallback());
                let character = |&byte: &u8| match byte {
                    ..128 => char::from(byte),
                    _ => map.character(byte.into()).unwrap_or(char::REPLACEMENT_CHARACTER),
                };
                text.iter().map(character).collect()
            }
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
