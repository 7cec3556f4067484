//! How the tables in `fonts/` write characters.

/// Each word is a run of characters, or one character as `U+XXXX`.
pub(super) fn characters(words: &str) -> impl Iterator<Item = char> + '_ {
    words.split_ascii_whitespace().flat_map(|word| {
        let escaped = word
            .strip_prefix("U+")
            .and_then(|digits| u32::from_str_radix(digits, 16).ok())
            .and_then(char::from_u32);
        escaped.into_iter().chain(if escaped.is_some() { "" } else { word }.chars())
    })
}

/// The entries of a row that begins with the hexadecimal code of its first character.
pub(super) fn row(line: &str) -> impl Iterator<Item = (usize, Option<char>)> + '_ {
    let row = line
        .split_once(' ')
        .and_then(|(first, words)| Some((usize::from_str_radix(first, 16).ok()?, words)));
    row.into_iter().flat_map(|(first, words)| {
        (first..).zip(characters(words).map(|c| (c != char::REPLACEMENT_CHARACTER).then_some(c)))
    })
}
