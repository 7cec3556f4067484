//! Decimal numbers without exponents, which PDF and SVG both read.

/// The four digits of each number below 10,000, one to a byte, with the first in the lowest.
static DIGITS: [u32; 10_000] = {
    let mut table = [0; 10_000];
    let mut n = 0;
    while n < 10_000 {
        table[n as usize] = (n / 1000) | (n / 100 % 10) << 8 | (n / 10 % 10) << 16 | (n % 10) << 24;
        n += 1;
    }
    table
};

/// The text of each number from -999 to 999 after its minus sign or a space, and its length.
static SHORT: [(u32, u8); 1999] = {
    let mut table = [(0, 0); 1999];
    let mut index = 0;
    while index < table.len() {
        let magnitude = index.abs_diff(999);
        let digits = 1 + (magnitude > 9) as u32 + (magnitude > 99) as u32;
        let text = (DIGITS[magnitude] | 0x3030_3030) >> (32 - 8 * digits);
        table[index] = (text << 8 | if index < 999 { b'-' } else { b' ' } as u32, digits as u8 + 1);
        index += 1;
    }
    table
};

/// Appends two spaced values as `push_hundredths` would, if both are whole and have at most three
/// digits. Nearly all the steps of a line do.
#[inline(always)]
pub(crate) fn push_short_pair(out: &mut Vec<u8>, x: i64, y: i64) -> bool {
    let look_up = |value: i64| {
        let shifted = u32::try_from(value + 99_900).ok().filter(|shifted| shifted % 100 == 0)?;
        SHORT.get(shifted as usize / 100)
    };
    let (Some(&(x, x_length)), Some(&(y, y_length))) = (look_up(x), look_up(y)) else {
        return false;
    };
    let end = out.len() + usize::from(x_length + y_length);
    out.extend_from_slice(&(u64::from(x) | u64::from(y) << (8 * x_length)).to_le_bytes());
    out.truncate(end);
    true
}

/// Far beyond any page, and well within the reals of both formats.
const LARGEST: f64 = 1e15;

/// Appends `value` / 100. With `spaced`, a space comes first unless a minus sign does.
#[inline(always)]
pub(crate) fn push_hundredths(out: &mut Vec<u8>, value: i64, spaced: bool) {
    let magnitude = value.unsigned_abs();
    let (whole, fraction) = (magnitude / 100, (magnitude % 100) as usize);
    if whole >= 10_000_000 {
        return push_large(out, value, spaced);
    }
    // Signs and lengths are as good as random, so this has no branch on either.
    let digits = u64::from(DIGITS[whole as usize / 10_000])
        | u64::from(DIGITS[whole as usize % 10_000]) << 32;
    let zeros = (digits | 1 << 56).trailing_zeros() / 8;
    let text = (digits | 0x3030_3030_3030_3030) >> (zeros * 8);
    let prefix = if value < 0 { b'-' } else { b' ' };
    let prefixed = spaced | (value < 0);
    let text = (text << 8 | u64::from(prefix)) >> (u32::from(!prefixed) * 8);
    let end = out.len() + 8 - zeros as usize + usize::from(prefixed);
    out.extend_from_slice(&text.to_le_bytes());
    out.truncate(end);
    if fraction != 0 {
        let [_, _, tenths, hundredths] = DIGITS[fraction].to_le_bytes();
        out.extend_from_slice(&[b'.', b'0' + tenths, b'0' + hundredths]);
        out.truncate(end + 2 + usize::from(hundredths != 0));
    }
}

#[cold]
fn push_large(out: &mut Vec<u8>, hundredths: i64, spaced: bool) {
    if spaced && hundredths >= 0 {
        out.push(b' ');
    }
    push_decimal(out, hundredths as f64 / 100.0, 2);
}

/// Appends `value`, rounded to at most `places` decimals.
pub(crate) fn push_decimal(out: &mut Vec<u8>, value: f64, places: u32) {
    let unit = 10u64.pow(places);
    let magnitude = if value.is_nan() { 0.0 } else { value.abs().min(LARGEST) };
    let fraction = ((magnitude - (magnitude as u64) as f64) * unit as f64 + 0.5) as u64;
    let (whole, fraction) = (magnitude as u64 + fraction / unit, fraction % unit);
    if value < 0.0 && (whole, fraction) != (0, 0) {
        out.push(b'-');
    }
    let mut digits = itoa::Buffer::new();
    out.extend_from_slice(digits.format(whole).as_bytes());
    if fraction != 0 {
        out.push(b'.');
        out.extend_from_slice(digits.format(unit + fraction)[1..].trim_end_matches('0').as_bytes());
    } else if whole > i32::MAX as u64 {
        // PDF's integers have 32 bits, and its reals go further.
        out.extend_from_slice(b".0");
    }
}

/// Appends the values with spaces between them.
pub(crate) fn push_decimals(out: &mut Vec<u8>, values: &[f64], places: u32) {
    for (i, &value) in values.iter().enumerate() {
        if i > 0 {
            out.push(b' ');
        }
        push_decimal(out, value, places);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn hundredths_read_back_at_every_length() {
        let magnitudes = (0..15).flat_map(|power| [-1, 0, 1, 10].map(|d| 10i64.pow(power) + d));
        for value in magnitudes.flat_map(|magnitude| [magnitude, -magnitude]) {
            for spaced in [false, true] {
                let mut out = Vec::new();
                push_hundredths(&mut out, value, spaced);
                let text = String::from_utf8(out).unwrap();
                assert_eq!(text.starts_with(' '), spaced && value >= 0);
                assert_eq!(text.trim().parse::<f64>().unwrap(), value as f64 / 100.0);
            }
        }
    }

    #[test]
    fn a_short_pair_is_written_as_any_other() {
        for x in (-100_100..=100_100).step_by(50) {
            let (mut short, mut expected) = (Vec::new(), Vec::new());
            let fits = push_short_pair(&mut short, x, -x);
            assert_eq!(fits, x % 100 == 0 && x.abs() < 100_000);
            [x, -x]
                .iter()
                .filter(|_| fits)
                .for_each(|&value| push_hundredths(&mut expected, value, true));
            assert_eq!(short, expected);
        }
    }

    #[test]
    fn decimals_are_short_and_never_have_an_exponent() {
        let mut out = Vec::new();
        push_decimals(&mut out, &[0.9996, -0.0004, -1.05, 3e9, 1e300, 1e-300, f64::NAN], 3);
        assert_eq!(out, b"1 0 -1.05 3000000000.0 1000000000000000.0 0 0");
    }
}
