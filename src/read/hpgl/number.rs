//! Decimal parameters, each with the separators before it.

/// An integer that ends within eight bytes, and its length. Most of a plot is these, so it is read
/// all at once, with no branch on its sign or its length.
#[inline(always)]
pub(super) fn short_integer(bytes: &[u8]) -> Option<(i32, usize)> {
    const EACH_BYTE: u64 = u64::from_le_bytes([1; 8]);
    let text = bytes.first_chunk::<8>()?;
    let separator = usize::from(matches!(text[0], b',' | b' '));
    let is_negative = (text[0] == b'-') | ((separator == 1) & (text[1] == b'-'));
    let first = separator + usize::from(is_negative);
    // What comes before the first digit reads as zeros.
    let digits = (u64::from_le_bytes(*text) ^ (EACH_BYTE * 0x30)) & (u64::MAX << (8 * first));
    let above_nine = (digits.wrapping_add(EACH_BYTE * (0x7f - 9)) | digits) & (EACH_BYTE * 0x80);
    let length = above_nine.trailing_zeros() as usize / 8;
    if length == first || matches!(text.get(length)?, b'.' | b'e' | b'E') {
        return None;
    }
    // Neighbouring digits are joined, then neighbouring pairs, then the two halves.
    let digits = digits << (64 - 8 * length);
    let pairs = (digits.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let halves = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
    let whole = (halves.wrapping_mul(10_000 << 32 | 1) >> 32) as i32;
    Some((if is_negative { -whole } else { whole }, length))
}

/// The number at `position`, and where it ends.
pub(super) fn any_number(bytes: &[u8], position: usize) -> Option<(f64, usize)> {
    let past = |at: usize, is_in: fn(&u8) -> bool| {
        at + bytes[at..].iter().take_while(|byte| is_in(byte)).count()
    };
    let start = past(position, |byte| matches!(byte, b',' | b' ' | b'\r' | b'\n' | b'\t' | 0));
    if !matches!(bytes.get(start)?, b'0'..=b'9' | b'+' | b'-' | b'.') {
        return None;
    }
    let after_sign = |at: usize| at + usize::from(matches!(bytes.get(at), Some(b'+' | b'-')));
    // Some programs pad between the sign and the digits.
    let padding = bytes[after_sign(start)..].iter().take(12).take_while(|&&byte| byte == b' ');
    let first = after_sign(start) + padding.count();
    let mut end = past(first, u8::is_ascii_digit);
    if bytes.get(end) == Some(&b'.') {
        end = past(end + 1, u8::is_ascii_digit);
    }
    if is_exponent(&bytes[end..]) {
        end = past(after_sign(end + 1), u8::is_ascii_digit);
    }
    let magnitude = str::from_utf8(&bytes[first..end]).ok()?.parse::<f64>().ok()?.min(1e15);
    Some((if bytes[start] == b'-' { 0.0 - magnitude } else { magnitude }, end))
}

/// An exponent cannot be taken for an instruction, because no mnemonic is an E and a digit.
pub(super) fn is_exponent(bytes: &[u8]) -> bool {
    matches!(bytes, [b'e' | b'E', b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_short_integer_reads_as_the_standard_library_reads_it() {
        let mut count = 0;
        for head in ["", ",", " ", "-", ",-", "--", "-,", ",,", "+"] {
            for digits in
                (0..9).flat_map(|length| ["98765432", "00102030"].map(|all| &all[..length]))
            {
                for tail in [";", ",", ".5", "e2", "EP", "\u{ff}", ":", "/", "-"] {
                    let text = format!("{head}{digits}{tail};;;;;;;;");
                    if let Some((whole, length)) = short_integer(text.as_bytes()) {
                        assert_eq!(
                            any_number(text.as_bytes(), 0),
                            Some((whole.into(), length)),
                            "{text}"
                        );
                        count += 1;
                    }
                }
            }
        }
        // Five heads leave room for 7, 6, 6, 6 and 5 digits, and six tails end an integer.
        assert!(count >= 30 * 2 * 6);
    }
}
