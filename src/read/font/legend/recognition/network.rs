//! A small neural network that says how unlike each character a glyph is.
//!
//! `tools/recognition/train.py` makes `fonts/network.bin`: a line with the classes, and then the
//! weights of three layers. Costs are natural logarithms of odds, so they add up.

use std::sync::{LazyLock, Mutex, PoisonError};

use super::features::{self, SHAPE_INPUTS, SIZE_INPUTS};
use super::ink::Ink;
use crate::display::Rect;
use crate::read::font::bundled::font_file;

/// What a tick box, a bullet, an arrow or a logo is read as.
pub(in super::super) const PICTURE: char = '\u{fffc}';
/// What a letter is read as that the network does not know, or that cannot be read.
pub(in super::super) const UNKNOWN: char = '\u{fffd}';

/// A character that costs this much more than the best is out of the question.
pub(super) const MAX_COST: f32 = 14.0;
const MAX_CANDIDATES: usize = 12;

/// However sure the network is of the first character, the second costs no more than this, because
/// some faces draw it just so.
const LOOK_ALIKES: [(char, char, f32); 9] = [
    ('l', '1', 6.0),
    ('l', 'I', 7.5),
    ('I', '1', 6.5),
    ('I', 'l', 7.0),
    ('1', 'l', 9.0),
    ('O', '0', 6.0),
    ('0', 'O', 9.0),
    ('т', 'τ', 2.0),
    ('п', 'π', 3.0),
];

const FIRST_WIDTH: usize = 320;
const SECOND_WIDTH: usize = 192;
const WEIGHT_SCALE: f32 = 4096.0;
const BEARING_SCALE: f64 = 10.0;

/// Characters and their costs. The first is the cheapest, and costs nothing.
pub(super) type Candidates = Vec<(char, f32)>;

struct Network {
    /// The characters of one class look the same, as a Latin and a Cyrillic A do.
    classes: Vec<&'static str>,
    /// Each has a row for each input, and then one of biases. The last layer's outputs are the
    /// classes and the two side bearings.
    layers: [Vec<f32>; 3],
}

static NETWORK: LazyLock<Network> = LazyLock::new(|| {
    let file: fn() -> &'static [u8] = font_file!("network.bin");
    let mut parts = file().splitn(2, |&byte| byte == b'\n');
    let line = parts.next().and_then(|line| str::from_utf8(line).ok());
    let classes: Vec<&str> = line.expect("the file begins with its classes").split(' ').collect();
    let mut numbers = parts.next().unwrap_or_default().as_chunks().0;
    let widths = [SHAPE_INPUTS + SIZE_INPUTS, FIRST_WIDTH, SECOND_WIDTH, classes.len() + 2];
    let layers = [0, 1, 2].map(|layer| {
        let own = numbers.split_off(..(widths[layer] + 1) * widths[layer + 1]);
        let weight = |&bytes| f32::from(i16::from_le_bytes(bytes)) / WEIGHT_SCALE;
        own.expect("the file has the network's size").iter().map(weight).collect()
    });
    Network { classes, layers }
});

/// Adds the weighted inputs to the sums. Most inputs are zero or less, and cost nothing.
fn add_weighted(sums: &mut [f32], inputs: &[f32], rows: &[f32]) {
    for (&input, row) in inputs.iter().zip(rows.chunks_exact(sums.len())) {
        if input != 0.0 {
            sums.iter_mut().zip(row).for_each(|(sum, weight)| *sum += input * weight);
        }
    }
}

fn layer(index: usize, inputs: &[f32], width: usize) -> Vec<f32> {
    let rows = &NETWORK.layers[index];
    let mut sums = rows[rows.len() - width..].to_vec();
    add_weighted(&mut sums, inputs, rows);
    sums
}

/// What the network says of a glyph.
#[derive(Clone, Debug, Default)]
pub(super) struct Opinion {
    pub candidates: Candidates,
    /// The room that such a glyph has to its left and right, in cap heights.
    pub bearings: [f64; 2],
}

impl Opinion {
    /// `sums` are those of the first layer.
    fn of(sums: &[f32]) -> Self {
        let rectified = |sums: &[f32]| sums.iter().map(|sum| sum.max(0.0)).collect::<Vec<_>>();
        let second = layer(1, &rectified(sums), SECOND_WIDTH);
        let outputs = layer(2, &rectified(&second), NETWORK.classes.len() + 2);
        let (scores, bearings) = outputs.split_at(NETWORK.classes.len());
        let best = scores.iter().copied().fold(f32::MIN, f32::max);
        let costs = NETWORK.classes.iter().zip(scores.iter().map(|score| best - score));
        let mut costs: Vec<_> = costs.filter(|&(_, cost)| cost < MAX_COST).collect();
        costs.sort_by(|a, b| a.1.total_cmp(&b.1));
        costs.truncate(MAX_CANDIDATES);
        let twins =
            |(class, cost): (&&'static str, f32)| class.chars().map(move |twin| (twin, cost));
        let mut candidates: Candidates = costs.into_iter().flat_map(twins).collect();
        let best = candidates.first().map(|best| best.0);
        for &(_, other, limit) in LOOK_ALIKES.iter().filter(|pair| Some(pair.0) == best) {
            match candidates.iter().find(|it| it.0 == other).map(|it| it.1) {
                Some(cost) => candidates
                    .iter_mut()
                    .filter(|it| it.1 == cost)
                    .for_each(|twin| twin.1 = cost.min(limit)),
                None => candidates.push((other, limit)),
            }
        }
        candidates.sort_by(|a, b| a.1.total_cmp(&b.1));
        Self { candidates, bearings: [0, 1].map(|side| f64::from(bearings[side]) / BEARING_SCALE) }
    }
}

/// A glyph's shape, whatever its size.
pub(in super::super) struct Likeness {
    /// The shape's part of the first layer's sums.
    sums: Vec<f32>,
    /// What it may be if nothing is known of its size and place.
    pub(super) by_shape: Opinion,
    pub(super) is_bars: bool,
    /// The inputs of the last size that was asked for, and the answer. Each job of a spool asks again.
    last: Mutex<(Vec<f32>, Opinion)>,
}

impl Likeness {
    pub(super) fn of(ink: &Ink) -> Self {
        let sums = layer(0, &features::of_shape(ink), FIRST_WIDTH);
        Self { by_shape: Opinion::of(&sums), sums, is_bars: ink.is_bars(), last: Mutex::default() }
    }

    /// What it may be at this size and place. The lengths are in cap heights.
    pub(super) fn at_size(&self, ink: Rect, dot: f64, guides: [Option<f64>; 4]) -> Opinion {
        let inputs = features::of_size(ink, dot, guides);
        let mut last = self.last.lock().unwrap_or_else(PoisonError::into_inner);
        if last.0 != inputs {
            let mut sums = self.sums.clone();
            add_weighted(&mut sums, &inputs, &NETWORK.layers[0][SHAPE_INPUTS * FIRST_WIDTH..]);
            *last = (inputs, Opinion::of(&sums));
        }
        last.1.clone()
    }
}

pub(super) fn knows(character: char) -> bool {
    NETWORK.classes.iter().any(|class| class.contains(character))
}
