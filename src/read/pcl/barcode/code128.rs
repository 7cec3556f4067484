//! Code 128 and GS1-128: choosing the code sets, which the crate leaves to its caller.

use barcoders::sym::code128::Code128;

use super::symbology::Symbol;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum CodeSet {
    /// Capitals and control codes.
    A,
    /// Capitals and small letters.
    B,
    /// Pairs of digits.
    C,
}

/// The bytes by which a job writes the characters that are no data.
const SHIFT: u8 = 128;
const FNC1: u8 = 129;
const FNC4: u8 = 132;
const CODE_A: u8 = 133;
const CODE_C: u8 = 135;

/// Without `forced`, the sets are chosen to keep the symbol short.
pub(super) fn encode(data: &[u8], mut forced: Option<CodeSet>) -> Option<Symbol> {
    let (mut spelling, mut current, mut rest) = (String::new(), None, data);
    while let [byte, after @ ..] = rest {
        if let CODE_A..=CODE_C = byte {
            forced = Some([CodeSet::A, CodeSet::B, CodeSet::C][usize::from(byte - CODE_A)]);
        }
        if matches!(*byte, SHIFT | CODE_A..=CODE_C) {
            // A shifted character is reached by a change of set, which reads the same.
            (forced, rest) = (forced.filter(|_| *byte != SHIFT), after);
            continue;
        }
        let set = forced.unwrap_or_else(|| best_set(rest, current));
        // These are the crate's names for the sets, the function characters and DEL.
        if current.replace(set) != Some(set) {
            spelling.push(['À', 'Ɓ', 'Ć'][set as usize]);
        }
        let length = if set == CodeSet::C && *byte != FNC1 { 2 } else { 1 };
        for &byte in rest.get(..length)? {
            spelling.push(match byte {
                0..127 => byte.into(),
                127 => '÷',
                FNC1..=FNC4 => ['Ź', 'ź', 'Ż', 'ż'][usize::from(byte - FNC1)],
                _ => return None,
            });
        }
        rest = &rest[length..];
    }
    Some(Symbol { modules: Code128::new(spelling).ok()?.encode(), text: readable(data) })
}

fn best_set(rest: &[u8], current: Option<CodeSet>) -> CodeSet {
    let ahead = rest.strip_prefix(&[FNC1]).unwrap_or(rest);
    let digits = ahead.iter().take_while(|byte| byte.is_ascii_digit()).count();
    // A change of set costs a character, so it takes four digits to pay, or six if it changes back.
    let pays = match current {
        Some(CodeSet::C) => digits >= 2 || rest[0] == FNC1,
        None => digits >= 4 || (digits, ahead.len()) == (2, 2),
        Some(_) => digits % 2 == 0 && digits >= if digits == ahead.len() { 4 } else { 6 },
    };
    match (rest[0], current) {
        _ if pays => CodeSet::C,
        (0..32, _) | (32..96, Some(CodeSet::A)) => CodeSet::A,
        _ => CodeSet::B,
    }
}

/// Parentheses round an application identifier are printed, but are not encoded.
pub(super) fn encode_gs1(data: &[u8]) -> Option<Symbol> {
    let (mut encoded, mut needs_separator) = (vec![FNC1], false);
    for (index, &byte) in data.iter().enumerate() {
        match byte {
            b'(' => {
                if needs_separator && encoded.last() != Some(&FNC1) {
                    encoded.push(FNC1);
                }
                let prefix = str::from_utf8(data.get(index + 1..index + 3)?).ok()?;
                // Only the fields of these identifiers have a length that a scanner knows.
                needs_separator = !matches!(prefix.parse().ok()?, 0..=4u8 | 11..=20 | 31..=36 | 41);
            }
            b')' => {}
            _ => encoded.push(byte),
        }
    }
    Some(Symbol { text: readable(data), ..encode(&encoded, None)? })
}

fn readable(data: &[u8]) -> String {
    data.iter().filter(|byte| matches!(byte, b' '..=b'~')).map(|&byte| char::from(byte)).collect()
}
