//! The names by which PCL XL calls the printer's faces, such as `Univers   CdMdIt`.

/// How each name begins, without its spaces. A longer one comes before one that it begins with.
const FAMILIES: [(&str, &str); 31] = [
    ("Albertus", "Albertus"),
    ("AntiqOlive", "Antique Olive"),
    ("Arial", "Arial"),
    ("CGOmega", "CG Omega"),
    ("CGTimes", "CG Times"),
    ("ClarendonCd", "Clarendon Condensed"),
    ("Coronet", "Coronet"),
    ("CourierNew", "Courier"),
    ("CourierPS", "Courier PS"),
    ("Courier", "Courier"),
    ("Garamond", "Garamond"),
    ("HelveticaNarrow", "Helvetica Narrow"),
    ("HelveticaNr", "Helvetica Narrow"),
    ("Helvetica", "Helvetica"),
    ("ITCAvantGard", "ITC Avant Garde Gothic"),
    ("ITCBookman", "ITC Bookman"),
    ("LetterGothic", "Letter Gothic"),
    ("LinePrinter", "Line Printer"),
    ("Marigold", "Marigold"),
    ("NwCentSchlbk", "New Century Schoolbook"),
    ("Palatino", "Palatino"),
    ("SymbolPS", "Symbol"),
    ("Symbol", "Symbol"),
    ("TimesNewRmn", "Times New Roman"),
    ("TimesNewRoman", "Times New Roman"),
    ("Times", "Times"),
    ("UniversCd", "Univers Condensed"),
    ("Univers", "Univers"),
    ("Wingdings", "Wingdings"),
    ("ZapfChancery", "ITC Zapf Chancery"),
    ("ZapfDingbats", "ITC Zapf Dingbats"),
];

/// The words for a style that end a name: HP's, which are German for Garamond, and then in full.
const ITALIC: [&str; 4] = ["It", "Ob", "Italic", "Oblique"];
const BOLD: [&str; 5] = ["Bd", "Db", "Xb", "Hlb", "Bold"];
const PLAIN: [&str; 8] = ["Md", "Bk", "Lt", "Rmn", "Antiqua", "Medium", "Regular", "Roman"];

/// One letter away from a shorter name lies another font, as Arian and Symbola do.
const MIN_LETTERS_FOR_A_SLIP: usize = 8;

/// A font's name, taken apart.
#[derive(Debug, PartialEq)]
pub(in crate::read::font) struct FontName {
    /// Without spaces and hyphens.
    pub stem: String,
    pub is_bold: bool,
    pub is_italic: bool,
}

impl FontName {
    pub fn parse(name: &str) -> Self {
        let mut stem = name.replace([' ', '\0', '-', ','], "");
        let mut take = |words: &[&str]| {
            let length = words.iter().find_map(|word| stem.strip_suffix(word)).map(str::len);
            length.inspect(|&length| stem.truncate(length)).is_some()
        };
        let (is_italic, is_bold) = (take(&ITALIC), take(&BOLD));
        let is_italic = is_italic | take(&["Krsv"]);
        Self { stem, is_bold, is_italic }
    }

    /// The family in the catalogue of faces.
    pub fn resident_family(&self) -> Option<&'static str> {
        let is_named = |start: &str| {
            let Some((first, rest)) = self.stem.split_at_checked(start.len()) else { return false };
            // A number is a size or a symbol set, but Wingdings 2 and 3 have other pictures.
            let is_number = rest.starts_with(|c: char| c.is_ascii_digit()) && start != "Wingdings";
            first.eq_ignore_ascii_case(start)
                && (rest.is_empty() || PLAIN.contains(&rest) || is_number)
        };
        FAMILIES.iter().find(|(start, _)| is_named(start)).map(|family| family.1)
    }

    /// The family whose name this is but for one slip, as in the `TimeNewRmn` that drivers send.
    pub fn misspelt_family(&self) -> Option<&'static str> {
        let stem = self.stem.to_ascii_lowercase();
        let is_meant = |start: &str| {
            start.len() >= MIN_LETTERS_FOR_A_SLIP
                && differs_by_a_slip(stem.as_bytes(), start.to_ascii_lowercase().as_bytes())
        };
        FAMILIES.iter().find(|(start, _)| is_meant(start)).map(|family| family.1)
    }
}

/// Whether one letter is missing, extra or wrong, or two have changed places. A change at either
/// end makes the name of another font, as in `GaramondC`.
fn differs_by_a_slip(name: &[u8], right: &[u8]) -> bool {
    let start = name.iter().zip(right).take_while(|(a, b)| a == b).count();
    let (name, right) = (&name[start..], &right[start..]);
    let end = name.iter().rev().zip(right.iter().rev()).take_while(|(a, b)| a == b).count();
    let is_slip = match (&name[..name.len() - end], &right[..right.len() - end]) {
        ([], [_]) => true,
        ([letter], [] | [_]) => letter.is_ascii_alphabetic(),
        ([a, b], [c, d]) => (a, b) == (d, c),
        _ => false,
    };
    is_slip && start > 0 && end > 0
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::font::resident::ResidentFace;

    #[test]
    fn every_family_is_in_the_catalogue() {
        for (_, family) in FAMILIES {
            assert!(ResidentFace::named(family, false, false).is_some(), "{family}");
        }
    }

    #[test]
    fn a_name_gives_its_family_and_style() {
        for (name, family, is_bold, is_italic) in [
            ("TimesNewRmn     ", "Times New Roman", false, false),
            ("Times        Rmn", "Times", false, false),
            ("Univers   CdMdIt", "Univers Condensed", false, true),
            ("Garamond KrsvHlb", "Garamond", true, true),
            ("Helvetica NrBdOb", "Helvetica Narrow", true, true),
            ("ITCAvantGard  Db", "ITC Avant Garde Gothic", true, false),
            ("Line Printer 10U", "Line Printer", false, false),
            ("Times New Roman Bold Italic", "Times New Roman", true, true),
            ("Helvetica-Oblique", "Helvetica", false, true),
            ("ARIAL", "Arial", false, false),
        ] {
            let parsed = FontName::parse(name);
            assert_eq!(
                (parsed.resident_family(), parsed.is_bold, parsed.is_italic),
                (Some(family), is_bold, is_italic)
            );
        }
    }

    #[test]
    fn one_slip_is_forgiven() {
        for name in ["TimeNewRmn    Bd", "TimesNewwRmn", "TimesNevRmn", "TimesNewRoamn"] {
            assert_eq!(FontName::parse(name).misspelt_family(), Some("Times New Roman"), "{name}");
        }
    }

    #[test]
    fn other_fonts_are_not_taken_for_resident_ones() {
        for name in [
            "Arial Black",
            "Arial Narrow",
            "Arian",
            "Symbola",
            "Wingdings 2",
            "Webdings",
            "GaramondC",
            "AGaramond",
            "Helvetica Neue",
        ] {
            let parsed = FontName::parse(name);
            assert_eq!(parsed.resident_family().or(parsed.misspelt_family()), None, "{name}");
        }
    }
}
