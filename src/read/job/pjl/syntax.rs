//! The form of a PJL line (PJL Technical Reference, chapter 2).

/// A command with its modifier and its options. Names are in capitals.
#[derive(Debug, Default, PartialEq)]
pub(super) struct Line<'a> {
    pub command: String,
    /// The value of `LPARM`, which says whose variable the command is about.
    pub personality: Option<String>,
    /// Each option's name, and its value without the quotes.
    pub options: Vec<(String, &'a [u8])>,
}

impl<'a> Line<'a> {
    /// Reads what follows `@PJL`. White space round `=` and `:` is optional.
    pub fn parse(mut text: &'a [u8]) -> Self {
        let mut line = Self { command: capitals(word(&mut text)), ..Self::default() };
        while !text.is_empty() {
            let name = capitals(word(&mut text));
            let Some((&sign @ (b'=' | b':'), rest)) = text.split_first() else {
                line.options.push((name, b""));
                continue;
            };
            text = rest;
            match (sign, word(&mut text)) {
                (b':', value) if name == "LPARM" => line.personality = Some(capitals(value)),
                (b':', _) => {}
                (_, value) => line.options.push((name, value)),
            }
        }
        line
    }

    pub fn option(&self, name: &str) -> Option<&'a [u8]> {
        self.options.iter().find(|option| option.0 == name).map(|option| option.1)
    }

    pub fn count(&self, name: &str) -> Option<usize> {
        str::from_utf8(self.option(name)?).ok()?.parse().ok()
    }
}

pub(super) fn capitals(text: &[u8]) -> String {
    String::from_utf8_lossy(text).to_ascii_uppercase()
}

/// Takes a string or a word off the text, with the white space round it.
fn word<'a>(text: &mut &'a [u8]) -> &'a [u8] {
    let rest = text.trim_ascii_start();
    let (word, rest) = match rest.strip_prefix(b"\"") {
        Some(string) => {
            let end = memchr::memchr(b'"', string).unwrap_or(string.len());
            (&string[..end], string.get(end + 1..).unwrap_or_default())
        }
        None => {
            let ends_word = |byte: &u8| byte.is_ascii_whitespace() || b"=:".contains(byte);
            rest.split_at(rest.iter().position(ends_word).unwrap_or(rest.len()))
        }
    };
    *text = rest.trim_ascii_start();
    word
}
