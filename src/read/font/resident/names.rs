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

/// The words for a style that end a name. Garamond's are German.
const ITALIC: [&str; 2] = ["It", "Ob"];
const BOLD: [&str; 4] = ["Bd", "Db", "Xb", "Hlb"];
const PLAIN: [&str; 5] = ["Md", "Bk", "Lt", "Rmn", "Antiqua"];

/// A font's name, taken apart.
#[derive(Debug, PartialEq)]
pub(in crate::read::font) struct FontName {
    /// Without spaces.
    pub stem: String,
    pub is_bold: bool,
    pub is_italic: bool,
}

impl FontName {
    pub fn parse(name: &str) -> Self {
        let mut stem = name.replace([' ', '\0'], "");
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
        let is_style = |rest: &str| {
            rest.is_empty()
                || PLAIN.contains(&rest)
                || rest.starts_with(|c: char| c.is_ascii_digit())
        };
        FAMILIES
            .iter()
            .find(|(start, _)| self.stem.strip_prefix(start).is_some_and(is_style))
            .map(|family| family.1)
    }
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
        ] {
            let parsed = FontName::parse(name);
            assert_eq!(
                (parsed.resident_family(), parsed.is_bold, parsed.is_italic),
                (Some(family), is_bold, is_italic)
            );
        }
        assert_eq!(FontName::parse("Arial Black     ").resident_family(), None);
    }
}
