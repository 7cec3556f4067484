//! Laying a symbol out: its bars and its text, in points from its lower left corner, with Y up.

use qrcodegen::{QrCode, QrCodeEcc, QrSegment, Version};

use super::parameters::{Parameters, Placement};
use super::symbology::{Symbol, Symbology, code_39_character};
use crate::display::{Path, Point, Rect};

/// The unit of widths, a 600th of an inch.
const DOT: f64 = 72.0 / 600.0;
/// The height of the text's digits, and the blank band between them and the bars, in its ems.
const DIGIT_HEIGHT: f64 = 0.7;
const TEXT_MARGIN: f64 = 0.2;
/// The room that a character of the text gets, in ems.
const CHARACTER_WIDTH: f64 = 0.6;

#[derive(Default)]
pub(super) struct Drawing {
    pub bars: Path,
    pub labels: Vec<Label>,
    /// How far the cursor moves.
    pub width: f64,
}

/// Text that is centred between two places.
pub(super) struct Label {
    pub text: String,
    pub span: [f64; 2],
    pub baseline: f64,
    pub size: f64,
    /// Data that is not printed, or only in groups, is there to be searched all the same.
    pub is_hidden: bool,
}

impl Drawing {
    fn add_bar(&mut self, [left, right]: [f64; 2], [bottom, top]: [f64; 2]) {
        let bar = Rect::new(Point::new(left, bottom), Point::new(right, top));
        self.bars.append(Path::rectangle(bar).view(), &Default::default());
    }

    fn add_hidden_text(&mut self, text: String, height: f64) {
        let size = (self.width / text.chars().count() as f64 / CHARACTER_WIDTH).min(height / 2.0);
        let (span, baseline) = ([0.0, self.width], height / 2.0);
        self.labels.push(Label { text, span, baseline, size, is_hidden: true });
    }

    pub fn linear(symbology: Symbology, symbol: Symbol, parameters: &Parameters) -> Self {
        let (default_height, _, default_placement) = symbology.defaults();
        let height =
            if parameters.height < 3.0 { default_height } else { parameters.height.min(960.0) };
        let placement = parameters.placement().unwrap_or(default_placement);
        let edges = module_edges(symbology, &symbol.modules, parameters);
        let (last, width) = (symbol.modules.len(), edges[symbol.modules.len()]);
        // Outside the symbol, modules go on at their mean width.
        let edge = |module: i32| match usize::try_from(module) {
            Ok(module) if module <= last => edges[module],
            _ => f64::from(module) * width / last as f64,
        };
        let is_embedded = matches!(placement, Placement::Embedded | Placement::HalfEmbedded);
        let count = symbol.text.len();
        let groups = match symbology {
            _ if placement == Placement::None || count == 0 => Vec::new(),
            Symbology::Retail(kind, supplement) if is_embedded => kind.groups(supplement),
            _ => vec![(count, [0, last as i32])],
        };
        let room = |&(count, [from, to]): &(usize, [i32; 2])| {
            0.9 * (edge(to) - edge(from)) / count as f64 / CHARACTER_WIDTH
        };
        let size = groups.iter().map(room).fold((height / 3.0).clamp(6.0, 15.0), f64::min);
        let baseline = match placement {
            Placement::None | Placement::Embedded => 0.0,
            Placement::HalfEmbedded => -size * DIGIT_HEIGHT / 2.0,
            Placement::Under => -size * (DIGIT_HEIGHT + TEXT_MARGIN),
            Placement::Above => height + size * 1.5 * TEXT_MARGIN,
        };

        let (mut drawing, mut rest) = (Self { width, ..Self::default() }, &symbol.text[..]);
        for &(count, modules) in &groups {
            let (text, mut span) = (rest[..count].to_owned(), modules.map(edge));
            if groups.len() == 1 {
                let half = (count + 1) as f64 * size * CHARACTER_WIDTH / 2.0;
                span = [width / 2.0 - half, width / 2.0 + half];
            }
            drawing.labels.push(Label { text, span, baseline, size, is_hidden: false });
            rest = &rest[count..];
        }
        let over_text = (baseline + size * (DIGIT_HEIGHT + TEXT_MARGIN)).min(0.75 * height);
        for [from, to] in bars(&symbol.modules) {
            let across = [edges[from], edges[to]];
            let meets = |label: &Label| across[1] > label.span[0] && across[0] < label.span[1];
            let is_shortened = is_embedded && drawing.labels.iter().any(meets);
            drawing.add_bar(across, [if is_shortened { over_text } else { 0.0 }, height]);
        }
        if groups.len() != 1 && count > 0 {
            drawing.add_hidden_text(symbol.text, height);
        }
        drawing
    }

    /// `None` if the data is too long for the largest symbol.
    pub fn qr_code(data: &[u8], parameters: &Parameters) -> Option<Self> {
        let level = match parameters.text {
            1 => QrCodeEcc::Low,
            3 => QrCodeEcc::Quartile,
            4 => QrCodeEcc::High,
            _ => QrCodeEcc::Medium,
        };
        let (segments, text) = match str::from_utf8(data) {
            Ok(text) => (QrSegment::make_segments(text), text.to_owned()),
            Err(_) => {
                (vec![QrSegment::make_bytes(data)], data.iter().copied().map(char::from).collect())
            }
        };
        // The crate would raise the level wherever the symbol has room for it.
        let (smallest, largest, mask, raises_level) = (Version::MIN, Version::MAX, None, false);
        let code = QrCode::encode_segments_advanced(
            &segments,
            level,
            smallest,
            largest,
            mask,
            raises_level,
        )
        .ok()?;
        let module = DOT * f64::from(if parameters.bars[0] == 0 { 10 } else { parameters.bars[0] });
        let mut drawing = Self { width: module * f64::from(code.size()), ..Self::default() };
        for y in 0..code.size() {
            let row: Vec<u8> = (0..code.size()).map(|x| u8::from(code.get_module(x, y))).collect();
            let up = [y + 1, y].map(|y| f64::from(code.size() - y) * module);
            bars(&row).for_each(|bar| drawing.add_bar(bar.map(|x| x as f64 * module), up));
        }
        drawing.add_hidden_text(text.replace(char::is_control, " "), drawing.width);
        Some(drawing)
    }

    /// The cartridge's Code 39 is a font: each character fills a cell, and the job sends the
    /// asterisks. `None` if it lacks one of the characters.
    pub fn cartridge(text: &str, [cell, step]: [f64; 2], height: f64) -> Option<Self> {
        // Six narrow elements, three that are three times as wide, and a narrow gap.
        let narrow = cell / 16.0;
        let (mut drawing, mut is_inside) = (Self::default(), false);
        for character in text.chars() {
            is_inside ^= character == '*';
            if character != ' ' || is_inside {
                let mut x = drawing.width;
                for element in code_39_character(character)?.chunk_by(|a, b| a == b) {
                    let end = x + narrow * if element.len() == 1 { 1.0 } else { 3.0 };
                    if element[0] == 1 {
                        drawing.add_bar([x, end], [0.0, height]);
                    }
                    x = end;
                }
            }
            drawing.width += step;
        }
        drawing.add_hidden_text(text.replace('*', " "), height);
        Some(drawing)
    }
}

/// The first module of each bar, and the one after its last.
fn bars(modules: &[u8]) -> impl Iterator<Item = [usize; 2]> {
    let mut end = 0;
    modules.chunk_by(|a, b| a == b).filter_map(move |element| {
        end += element.len();
        (element[0] == 1).then_some([end - element.len(), end])
    })
}

/// Where each module begins, and where the last ends. A job gives each width of bar and of space
/// by itself, to allow for ink that spreads.
fn module_edges(symbology: Symbology, modules: &[u8], parameters: &Parameters) -> Vec<f64> {
    let (mut edges, mut x) = (vec![0.0], 0.0);
    for element in modules.chunk_by(|a, b| a == b) {
        let given = if element[0] == 1 { parameters.bars } else { parameters.spaces };
        let narrow = if given[0] == 0 { symbology.defaults().1 } else { given[0] };
        let (rank, ratio) = match element.len() {
            2.. if symbology.has_two_widths() => (1, 3),
            length => (length - 1, length),
        };
        let dots = given.get(rank).filter(|&&dots| dots > 0);
        let width = DOT * dots.map_or(f64::from(narrow) * ratio as f64, |&dots| dots.into());
        edges
            .extend((1..=element.len()).map(|part| x + width * part as f64 / element.len() as f64));
        x += width;
    }
    edges
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_qr_code_has_the_error_correction_that_was_asked_for() {
        // The first two modules of row 8 are the level: L is 01, M 00, Q 11 and H 10, masked by 10.
        for (level, expected) in [(1, [1, 1]), (2, [1, 0]), (0, [1, 0]), (3, [0, 1]), (4, [0, 0])] {
            let parameters = Parameters { text: level, ..Parameters::default() };
            let drawing = Drawing::qr_code(b"1", &parameters).unwrap();
            let is_dark = |column: f64| {
                let middle = Point::new(column + 0.5, 21.0 - 8.5) * (drawing.width / 21.0);
                drawing.bars.points.chunks(4).any(|bar| Rect::from_points(bar).contains(middle))
            };
            assert_eq!([0.0, 1.0].map(is_dark).map(u8::from), expected, "{level}p");
        }
    }
}
