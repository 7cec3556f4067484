//! The fuzz targets. Each wraps its data so that nearly all of it reaches one parser.

use std::io::Write;

use replot::{DiffOptions, Language};

use crate::check::{self, convert};

#[path = "../xl/assemble.rs"]
mod assemble;

const FLANGE: &[u8] = include_bytes!("../../examples/flange.plt");
const ANALYZER: &[u8] = include_bytes!("../../examples/analyzer.plt");
const STATEMENT: &[u8] = include_bytes!("../../examples/statement.pcl");
const DUMP: &[u8] = include_bytes!("../data/version-1.dump");

pub struct Target {
    pub name: &'static str,
    pub seeds: fn() -> Vec<Vec<u8>>,
    feed: fn(&[u8]) -> usize,
}

pub static TARGETS: [Target; 15] = [
    Target {
        name: "hpgl",
        seeds: || lines(include_str!("seeds/hpgl.txt"), &[FLANGE, ANALYZER]),
        feed: |data| {
            convert(data, None)
                + convert(data, Some([Language::Hpgl1, Language::Hpgl2][data.len() % 2]))
        },
    },
    Target {
        name: "encoded",
        seeds: || {
            vec![b"<=\xbf\xbf_\xcb_\xcb:\xc3>\xc1`\xcb\xbf;".into(), b"7=__?j?j<a_a?k;".into()]
        },
        feed: |data| convert(&[b"IN;SP1;PE", data].concat(), Some(Language::Hpgl2)),
    },
    Target {
        name: "pcl",
        seeds: || lines(include_str!("seeds/pcl.txt"), &[STATEMENT]),
        feed: |data| convert(&[b"\x1bE", data].concat(), None),
    },
    Target {
        name: "pjl",
        seeds: || lines(include_str!("seeds/pjl.txt"), &[]),
        feed: |data| convert(&[b"\x1b%-12345X@PJL", data].concat(), None),
    },
    Target {
        name: "run-length",
        seeds: || vec![b"\0\x04\x02U\0A".into()],
        feed: |data| rows(1, data),
    },
    Target {
        name: "tiff",
        seeds: || vec![b"\0\x05\xfdU\x01AT".into()],
        feed: |data| rows(2, data),
    },
    Target {
        name: "delta-row",
        seeds: || vec![b"\0\x06\x21\xff\xf0\x1f\x02U\0".into()],
        feed: |data| rows(3, data),
    },
    Target {
        name: "replacement-delta",
        seeds: || vec![b"\0\x05\x09AT\xa3U\0".into()],
        feed: |data| rows(9, data),
    },
    Target {
        name: "adaptive",
        seeds: || {
            vec![
                b"\0\x02\0\x02\xfdU\x05\0\x03\x04\0\x02\x03\0\x02\x01\xff".into(),
                b"\x80\0\0\0\x08UA".into(),
            ]
        },
        feed: |data| block(if data.first() < Some(&0x80) { 5 } else { 4 }, data),
    },
    Target {
        name: "ccitt",
        // Four white pixels and four black ones: as runs, and in horizontal mode.
        seeds: || vec![b"\0\0\0\0\x08\xb6".into(), b"\x80\0\0\0\x08\x36\xf0".into()],
        feed: |data| block(6 + data.first().map_or(0, |first| first >> 6).min(2), data),
    },
    Target {
        name: "gzip",
        seeds: || vec![gzip(FLANGE), gzip(&gzip(b"\xff\xfeH\0i\0\n\0"))],
        feed: |data| convert(data, None),
    },
    Target {
        name: "soft-font",
        seeds: || {
            vec![
                include_bytes!("seeds/bitmap.font").into(),
                include_bytes!("seeds/truetype.font").into(),
            ]
        },
        feed: soft_font,
    },
    Target {
        name: "xl",
        seeds: || include_str!("seeds/xl.txt").lines().map(assemble::page).collect(),
        feed: |data| convert(data, Some(Language::PclXl)),
    },
    Target {
        name: "xl-font",
        seeds: || lines(include_str!("seeds/xl-font.txt"), &[]),
        feed: xl_font,
    },
    Target { name: "dump", seeds: || vec![DUMP.into()], feed: dump },
];

impl Target {
    pub fn named(name: &str) -> Option<&'static Self> {
        TARGETS.iter().find(|target| target.name == name)
    }

    /// Returns how many pages were written.
    pub fn run(&self, data: &[u8]) -> usize {
        (self.feed)(data)
    }
}

/// A seed on each line, in which `^XX` is the byte of that hexadecimal value and `$` is an escape.
fn lines(text: &str, samples: &[&[u8]]) -> Vec<Vec<u8>> {
    let bytes = |line: &str| {
        let line = format!("20{}", line.replace('$', "\x1b"));
        let piece = |piece: &str| {
            [&[u8::from_str_radix(&piece[..2], 16).expect("two digits")], &piece.as_bytes()[2..]]
                .concat()
        };
        line.split('^').flat_map(piece).skip(1).collect()
    };
    text.lines().map(bytes).chain(samples.iter().map(|sample| sample.to_vec())).collect()
}

pub fn gzip(data: &[u8]) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    packer.write_all(data).and_then(|()| packer.finish()).expect("room in memory")
}

fn with_data(command: &str, data: &[u8]) -> Vec<u8> {
    [format!("\x1b{command}{}W", data.len()).as_bytes(), data].concat()
}

/// The first byte chooses the colours, the width and the device.
fn raster(method: u8, data: &[u8], transfers: fn(&[u8]) -> Vec<u8>) -> usize {
    const COLORS: [&str; 4] =
        ["", "\x1b*r-3U", "\x1b*v6W\0\x01\x04\x08\x08\x08", "\x1b*v6W\0\x03\x08\x08\x08\x08"];
    let Some((&choice, data)) = data.split_first() else { return 0 };
    let colors = COLORS[usize::from(choice & 3)];
    let width = ["", "\x1b*r1S", "\x1b*r61S", "\x1b*r65535S"][usize::from(choice >> 2 & 3)];
    let device = ["\x1bE", "\x1b%-1BIN;\x1b%0A"][usize::from(choice >> 4 & 1)];
    let start = format!("{device}{colors}{width}\x1b*t300R\x1b*r1A\x1b*b{method}M");
    convert(&[start.as_bytes(), &transfers(data), b"\x1b*rC"].concat(), None)
}

/// Each row has its length before it, with the highest bit set for a plane.
fn rows(method: u8, data: &[u8]) -> usize {
    raster(method, data, |mut data| {
        let mut job = Vec::new();
        while let Some((&length, rest)) = data.split_first() {
            let row;
            (row, data) = rest.split_at(rest.len().min(usize::from(length & 0x7f)));
            job.extend(
                format!("\x1b*b{}{}", row.len(), if length > 0x7f { 'V' } else { 'W' }).bytes(),
            );
            job.extend(row);
        }
        job
    })
}

fn block(method: u8, data: &[u8]) -> usize {
    raster(method, data, |data| with_data("*b", data))
}

/// A header and then the blocks of A, B, C and D in turn, each after its length in two bytes.
fn soft_font(mut data: &[u8]) -> usize {
    let (mut job, mut code, mut command) = (b"\x1bE\x1b*c1D".to_vec(), 0, ")s".to_owned());
    while let [high, low, rest @ ..] = data {
        let block;
        (block, data) = rest.split_at(rest.len().min(u16::from_be_bytes([*high, *low]).into()));
        job.extend(with_data(&command, block));
        code += usize::from(data.get(3) != Some(&1));
        command = format!("*c{}E\x1b(s", 65 + (code + 3) % 4);
    }
    job.extend(
        b"\x1b(1XABCD\x1b*v1O\x1b*c3G\x1b*v3TAB\x1b%1BSP1;SB1;FI1;SS;DI1,1;CF3,1;FT3;LBABCD\x03",
    );
    convert(&job, Some(Language::Pcl))
}

/// A header and then the characters from A on, each after its length in one byte.
fn xl_font(mut data: &[u8]) -> usize {
    let mut blocks = Vec::new();
    while let Some((&length, rest)) = data.split_first() {
        let block;
        (block, data) = rest.split_at(rest.len().min(length.into()));
        blocks.push(assemble::hex(block));
    }
    let Some((header, characters)) = blocks.split_first() else { return 0 };
    let characters: String = (65..)
        .zip(characters)
        .map(|(code, data)| format!("CharCode={code} ReadChar {data} "))
        .collect();
    let text = "TextData='ABCDE' XSpacingData=[60,60,60,60,60]";
    let job = format!(
        "FontName='F' BeginFontHeader ReadFontHeader {header} EndFontHeader FontName='F' BeginChar {characters} EndChar
        FontName='F' CharSize=100 SymbolSet=629 SetFont Point=300,300 SetCursor {text} Text
        CharBoldValue=0.02 SetCharBoldValue WritingMode=1 SetCharAttributes CharSubModeArray=[1] SetCharSubMode
        {text} Text {text} TextPath PaintPath"
    );
    convert(&assemble::page(&job), None)
}

fn dump(data: &[u8]) -> usize {
    let mut options = DiffOptions::default();
    (options.overlay, options.read) = (true, check::options(None));
    if let Ok(diff) = replot::diff(data, data, &options) {
        assert!(diff.is_same(), "{diff}");
    }
    let overlay = replot::diff(DUMP, data, &options).map(|diff| diff.overlay).unwrap_or_default();
    check::write(overlay.into_iter().map(|(_, page)| page))
}
