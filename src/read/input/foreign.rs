//! Names the formats that turn up among plots, but are not ours.

use infer::MatcherType;

use super::language::is_xl_name;
use super::{head, without_leading_nuls};
use crate::Language;
use crate::read::hpgl::ESC;
use crate::read::pcl::{Lexer, Token};

const SAMPLE: usize = 2048;

const SIGNATURES: &[(&[u8], &str)] = &[
    (b"%!", "PostScript"),
    (b"\xc5\xd0\xd3\xc6", "PostScript"),
    (b"%PDF-", "PDF"),
    (b"' HP-PCL XL", "PCL XL in its ASCII form, which no driver writes"),
    (b") BROTHER XL2HB", "a Brother XL2HB raster, which only looks like PCL XL"),
    (b"replot dump ", "a replot dump, which only `replot diff` takes"),
    (b";:", "DMPL (Houston Instrument)"),
    (b"AutoCAD Binary DXF", "DXF"),
    (b"\x1b@", "Epson ESC/P"),
    (b"\x1b\x01@EJL", "Epson ESC/P"),
    (b"!R!", "Kyocera PRESCRIBE"),
    (b"^XA", "Zebra ZPL"),
    (b"srcdocid:", "a CALS raster image"),
    (b"\xd7\xcd\xc6\x9a", "a Windows metafile"),
    (b"{\\rtf", "RTF"),
    (b"BEGMF", "CGM"),
    (b"JZJZ", "a ZjStream raster"),
    (b"RaS2", "a CUPS or PWG raster"),
    (b"UNIRAST\0", "an Apple raster"),
];

/// What a job is, if not ours. PJL called it `entered`, and at best it could be `language`.
pub(super) fn name(job: &[u8], entered: Option<&str>, language: Language) -> Option<String> {
    if language == Language::PclXl {
        return None;
    }
    let by_content = || {
        by_content(job)
            .filter(|_| !language.is_plot() && entered.is_none_or(is_xl_name))
            .map(str::to_owned)
    };
    entered.and_then(by_pjl).or_else(|| by_signature(job)).or_else(by_content)
}

fn by_pjl(name: &str) -> Option<String> {
    match name {
        "POSTSCRIPT" => Some("PostScript".into()),
        "XL2HB" => Some("a Brother XL2HB raster, which only looks like PCL XL".into()),
        "PCLM" => Some("PCLm".into()),
        _ if ["PCL", "GL", "RTL", "AUTO"].iter().any(|ours| name.contains(ours))
            || name.is_empty() =>
        {
            None
        }
        _ => Some(crate::warning::without_controls(name).chars().take(40).collect()),
    }
}

/// What a job says itself to be, in its first bytes.
pub(super) fn by_signature(job: &[u8]) -> Option<String> {
    if let Some(name) = enhanced_metafile(job) {
        return Some(name.into());
    }
    let sample = head(without_leading_nuls(job), SAMPLE);
    let text = &sample
        [sample.iter().take_while(|&&byte| byte.is_ascii_whitespace() || byte == 0x04).count()..];
    let signed =
        SIGNATURES.iter().find(|(signature, _)| text.starts_with(signature)).map(|&(_, name)| name);
    // A printer's job may print lines of any other language.
    let by_text = || by_lines(text).filter(|_| !text.starts_with(&[ESC]));
    let name = signed.or_else(|| cutter_language(text)).or_else(by_text);
    name.map(str::to_owned).or_else(|| by_magic_number(job))
}

/// Windows spools a job as metafiles, one for each page, behind a header with version 1.0.
fn enhanced_metafile(job: &[u8]) -> Option<&'static str> {
    let signature = memchr::memmem::find(head(job, SAMPLE), b" EMF\0\0\x01\0")?;
    match job {
        [0, 0, 1, 0, ..] => {
            Some("an EMF spool file, which Windows writes unless the queue prints RAW")
        }
        [1, 0, 0, 0, ..] if signature == 40 => Some("a Windows metafile (EMF)"),
        _ => None,
    }
}

/// Cutters and mills have languages of one letter to a command, where HP-GL has two.
fn cutter_language(text: &[u8]) -> Option<&'static str> {
    // Each command that has coordinates, by its name.
    let mut names: Vec<&[u8]> = Vec::new();
    let mut words = 0;
    for word in text.split(|byte| b"\x03\r\n; ".contains(byte)).filter(|word| !word.is_empty()) {
        let (name, numbers) =
            word.split_at(word.iter().take_while(|byte| byte.is_ascii_uppercase()).count());
        if numbers.contains(&b',')
            && numbers.iter().all(|byte| matches!(byte, b','..=b'.' | b'0'..=b'9'))
        {
            names.push(name);
        }
        words += 1;
    }
    let count = |name: &str| names.iter().filter(|&&known| known == name.as_bytes()).count();
    let are_most = |first, second| {
        let both = count(first) + count(second);
        count(first).min(count(second)) > 0 && 2 * both >= names.len() && 8 * both >= words
    };
    if are_most("M", "D") {
        Some("GP-GL (Graphtec and Silhouette) or DXY-GL (Roland)")
    } else if are_most("U", "D") {
        Some("DMPL (Houston Instrument)")
    } else if count("Z") > 2 && 2 * count("Z") > names.len() {
        Some("RML-1 (Roland's mills)")
    } else {
        None
    }
}

fn by_magic_number(job: &[u8]) -> Option<String> {
    // Magic numbers as short as "BM" and "MZ" begin plain text too.
    if !head(job, SAMPLE).iter().any(|&byte| byte == 0 || is_stray_control(byte))
        || job.starts_with(&[ESC])
    {
        return None;
    }
    let kind = infer::get(job)?;
    let ending = kind.extension().to_ascii_uppercase();
    Some(match kind.matcher_type() {
        MatcherType::Image => {
            format!("an image ({})", ending.replace("JPG", "JPEG").replace("TIF", "TIFF"))
        }
        MatcherType::Archive if kind.mime_type().contains("exec") => "a program".into(),
        MatcherType::Archive => format!("an archive ({ending}): unpack it first"),
        _ => format!("another kind of file ({ending})"),
    })
}

fn by_lines(text: &[u8]) -> Option<&'static str> {
    let text = String::from_utf8_lossy(text);
    let lines: Vec<&str> =
        text.split(['\r', '\n']).map(str::trim).filter(|line| !line.is_empty()).collect();
    let first = *lines.first()?;
    let is_code = |word: &str, letters: &str| {
        word.strip_prefix(|letter| letters.contains(letter)).is_some_and(|rest| {
            rest.starts_with(|c: char| c.is_ascii_digit() || c == '-' || c == '.')
        })
    };
    let code_lines: Vec<&&str> =
        lines.iter().filter(|line| !line.starts_with([';', '(', '%'])).collect();
    let most = |test: &dyn Fn(&str) -> bool| {
        3 * code_lines.iter().filter(|line| test(line)).count() > 2 * code_lines.len()
    };
    if first.starts_with("%FS")
        || first.starts_with("%MO")
        || first.starts_with("%TF.")
        || (first.contains('*') && is_code(first, "GDXYM"))
        || (text.contains("%FSLA") && most(&|line| line.ends_with(['*', '%'])))
    {
        Some("Gerber")
    } else if first == "M48" || lines.get(1) == Some(&"M48") {
        Some("an Excellon drill file")
    } else if lines.windows(2).take(12).any(|pair| pair == ["0", "SECTION"]) {
        Some("DXF")
    } else if first.starts_with("AC10") && text.contains('\0') {
        Some("DWG")
    } else if first.starts_with(";FLAVOR:")
        || (most(&|line| is_code(line, "GMNXYZFSTO"))
            && lines.iter().any(|line| line.split(' ').any(|word| is_code(word, "G"))))
    {
        Some("G-code")
    } else if first.starts_with('<') && text.contains("<svg") {
        Some("SVG")
    } else if first.starts_with("<?xml")
        || first.to_ascii_lowercase().starts_with("<!doctype")
        || first.starts_with("<html")
    {
        Some("XML or HTML")
    } else if matches!(first.split(' ').next(), Some("P1" | "P2" | "P3" | "P4" | "P5" | "P6"))
        && text[2..].trim_start().starts_with(|c: char| c.is_ascii_digit() || c == '#')
    {
        Some("an image (Netpbm)")
    } else {
        None
    }
}

/// What a job is that is no plot, if it is no PCL and no text either.
fn by_content(job: &[u8]) -> Option<&'static str> {
    let sample = head(without_leading_nuls(job), SAMPLE);
    if is_calcomp(sample) {
        return Some("CalComp (906/907 PCI)");
    }
    let (mut lexer, mut commands, mut text_bytes, mut controls) = (Lexer::new(sample, 0), 0, 0, 0);
    loop {
        match lexer.next_token() {
            Token::Escape(b'E') if lexer.start == 0 => return None,
            Token::Command(command) => commands += usize::from(command.name[1] != b' '),
            Token::Text(text) => {
                text_bytes += text.iter().filter(|&&byte| byte != 0).count();
                controls += text.iter().filter(|&&byte| is_stray_control(byte)).count();
            }
            Token::End => break,
            _ => {}
        }
    }
    (controls > 3 + 4 * commands && 40 * controls > text_bytes)
        .then_some("binary data of an unknown kind")
}

/// Each CalComp message is one or two sync codes, a blank that gives the bias, printable data and
/// an end code. Sites chose the codes themselves.
fn is_calcomp(sample: &[u8]) -> bool {
    let sample = sample.trim_ascii_start();
    let Some(&sync @ (0x01 | 0x02 | 0x16)) = sample.first() else { return false };
    sample.split(|&byte| byte == sync).filter(|message| !message.is_empty()).take(3).all(
        |message| {
            message.len() > 3
                && message
                    .trim_ascii_end()
                    .iter()
                    .rev()
                    .skip(1)
                    .all(|byte| (b' '..0x80).contains(byte))
        },
    )
}

fn is_stray_control(byte: u8) -> bool {
    matches!(byte, 1..=6 | 16..=25 | 28..=31)
}
