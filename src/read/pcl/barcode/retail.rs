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
    /// A check digit that the job sends must be the right one.
    pub fn encode(self, digits: &str, supplement: usize) -> Option<Symbol> {
        let (digits, extra) = digits.split_at(digits.len().checked_sub(supplement)?);
        let checked = |length: usize| {
            let body = digits.get(..length)?;
            Some(format!("{body}{}", check_digit(body))).filter(|all| all.starts_with(digits))
        };
        let mut text = match self {
            Self::UpcA => checked(11)?,
            Self::UpcE if digits.len() >= 11 => suppress_zeros(&checked(11)?)?,
            Self::UpcE => {
                let six = if digits.len() == 6 { digits } else { digits.get(1..7)? };
                let all = format!("0{six}{}", check_digit(&expand_zeros(six)));
                Some(all).filter(|all| digits.len() == 6 || all.starts_with(digits))?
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

/// The eleven digits of the UPC-A number that six digits of UPC-E stand for.
fn expand_zeros(six: &str) -> String {
    match six.as_bytes()[5] {
        b'0'..=b'2' => format!("0{}{}0000{}", &six[..2], &six[5..], &six[2..5]),
        b'3' => format!("0{}00000{}", &six[..3], &six[3..5]),
        b'4' => format!("0{}00000{}", &six[..4], &six[4..5]),
        _ => format!("0{}0000{}", &six[..5], &six[5..]),
    }
}

/// The eight digits of UPC-E for the twelve of UPC-A, if it has enough zeros.
fn suppress_zeros(long: &str) -> Option<String> {
    let candidates = [
        [&long[1..3], &long[8..11], &long[3..4]],
        [&long[1..4], &long[9..11], "3"],
        [&long[1..5], &long[10..11], "4"],
        [&long[1..6], &long[10..11], ""],
    ];
    let six = candidates
        .iter()
        .map(|parts| parts.concat())
        .find(|six| expand_zeros(six) == long[..11])?;
    Some(format!("0{six}{}", &long[11..]))
}

/// The check digit has no bars of its own: it says which of the six digits have even parity.
fn upc_e(digits: &[u8]) -> Vec<u8> {
    let value = |place: usize| usize::from(digits[place] - b'0');
    let parity = |place: usize| usize::from(EVEN_PLACES[value(7)] >> (6 - place) & 1);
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
