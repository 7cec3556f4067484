//! EAN and UPC, with their supplements.

use barcoders::sym::ean8::EAN8;
use barcoders::sym::ean13::{EAN13, ENCODINGS, LEFT_GUARD};

use super::symbology::{Symbol, check_digit};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Retail {
    UpcA,
    UpcE,
    Ean8,
    Ean13,
}

/// The modules between a symbol and its supplement.
const SUPPLEMENT_GAP: usize = 9;

/// For each check digit of UPC-E, the places that have even parity, from the highest bit on. The
/// last five are also those of a supplement of five digits.
const EVEN_PLACES: [u8; 10] = [
    0b111000, 0b110100, 0b110010, 0b110001, 0b101100, 0b100110, 0b100011, 0b101010, 0b101001,
    0b100101,
];

impl Retail {
    /// A check digit that the job sends is ignored, and computed anew.
    pub fn encode(self, digits: &str, supplement: usize) -> Option<Symbol> {
        let (digits, extra) = digits.split_at(digits.len().checked_sub(supplement)?);
        let body = |length: usize| digits.get(..length).filter(|_| digits.len() <= length + 1);
        let checked = |length| body(length).map(|body| format!("{body}{}", check_digit(body)));
        let mut text = match self {
            Self::UpcA => checked(11)?,
            Self::UpcE => {
                let short = match digits.len() {
                    6 => format!("0{digits}"),
                    7 | 8 => body(7)?.to_owned(),
                    _ => suppress_zeros(body(11)?)?,
                };
                let check = check_digit(&expand_zeros(&short));
                short.starts_with(['0', '1']).then(|| format!("{short}{check}"))?
            }
            Self::Ean8 => checked(7)?,
            Self::Ean13 => checked(12)?,
        };
        let mut modules = match self {
            Self::UpcA => EAN13::new(format!("0{text}")).ok()?.encode(),
            Self::UpcE => upc_e(text.as_bytes()),
            Self::Ean8 => EAN8::new(&text).ok()?.encode(),
            Self::Ean13 => EAN13::new(&text).ok()?.encode(),
        };
        if supplement > 0 {
            modules.extend([0; SUPPLEMENT_GAP]);
            modules.extend(supplement_of(extra.as_bytes()));
            text += extra;
        }
        Some(Symbol { modules, text })
    }

    /// The groups of the printed digits: how many each has, and the modules that it stands under.
    /// The last is the supplement's.
    pub fn groups(self, supplement: usize) -> Vec<(usize, [i32; 2])> {
        let (mut groups, end) = match self {
            Self::UpcA => (vec![(1, [-9, -2]), (5, [10, 45]), (5, [50, 85]), (1, [96, 103])], 95),
            Self::UpcE => (vec![(1, [-9, -2]), (6, [3, 45]), (1, [52, 59])], 51),
            Self::Ean8 => (vec![(4, [3, 31]), (4, [36, 64])], 67),
            Self::Ean13 => (vec![(1, [-9, -2]), (6, [3, 45]), (6, [50, 92])], 95),
        };
        if supplement > 0 {
            let start = end + SUPPLEMENT_GAP as i32;
            groups.push((supplement, [start, start + 2 + 9 * supplement as i32]));
        }
        groups
    }
}

/// The eleven digits of the UPC-A number that a number system and six digits of UPC-E stand for.
fn expand_zeros(short: &str) -> String {
    match short.as_bytes()[6] {
        b'0'..=b'2' => format!("{}{}0000{}", &short[..3], &short[6..], &short[3..6]),
        b'3' => format!("{}00000{}", &short[..4], &short[4..6]),
        b'4' => format!("{}00000{}", &short[..5], &short[5..6]),
        _ => format!("{}0000{}", &short[..6], &short[6..]),
    }
}

/// The seven digits of UPC-E for the eleven of UPC-A, if those have enough zeros.
fn suppress_zeros(long: &str) -> Option<String> {
    let candidates = [
        [&long[..3], &long[8..], &long[3..4]],
        [&long[..4], &long[9..], "3"],
        [&long[..5], &long[10..], "4"],
        [&long[..6], &long[10..], ""],
    ];
    candidates.iter().map(|parts| parts.concat()).find(|short| expand_zeros(short) == long)
}

/// The number system and the check digit have no bars of their own. They say which of the six digits
/// have even parity: in number system 1, those that have odd parity in number system 0.
fn upc_e(digits: &[u8]) -> Vec<u8> {
    let value = |place: usize| usize::from(digits[place] - b'0');
    let parity = |place: usize| usize::from(EVEN_PLACES[value(7)] >> (6 - place) & 1) ^ value(0);
    let body = (1..=6).flat_map(|place| ENCODINGS[parity(place)][value(place)]);
    LEFT_GUARD.into_iter().chain(body).chain([0, 1, 0, 1, 0, 1]).collect()
}

/// barcoders 2.0 has supplements, but gives the wrong parity to one in ten.
fn supplement_of(digits: &[u8]) -> Vec<u8> {
    let values = || digits.iter().map(|digit| usize::from(digit - b'0'));
    let even_places = match digits.len() {
        2 => values().fold(0, |number, digit| 10 * number + digit) as u8 % 4,
        _ => {
            let weighted = values().zip([3, 9, 3, 9, 3]).map(|(digit, weight)| digit * weight);
            EVEN_PLACES[weighted.sum::<usize>() % 10]
        }
    };
    let mut modules = vec![1, 0, 1, 1];
    for (place, digit) in (0..digits.len()).rev().zip(values()) {
        modules.extend(ENCODINGS[usize::from(even_places >> place & 1)][digit]);
        modules.extend(if place > 0 { &[0, 1][..] } else { &[] });
    }
    modules
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn number_system_1_has_the_other_parities() {
        // Both numbers have the check digit 4, whose parities in number system 0 are EOEEOO. A digit
        // of odd parity has an odd number of dark modules.
        for (digits, expected) in [("0425261", [0, 1, 0, 0, 1, 1]), ("1425251", [1, 0, 1, 1, 0, 0])]
        {
            let symbol = Retail::UpcE.encode(digits, 0).unwrap();
            let parities =
                symbol.modules[3..45].chunks(7).map(|digit| digit.iter().sum::<u8>() % 2);
            assert_eq!(
                (symbol.text, parities.collect()),
                (format!("{digits}4"), expected.to_vec())
            );
        }
    }
}
