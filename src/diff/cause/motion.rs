//! A motion that takes points to their counterparts, and its words.

use crate::display::{Point, Transform, Vector};
use crate::write::dump::Mm;

/// In micrometres: how far apart two roundings to a plotter unit can put one point.
const ROUNDING: f64 = 37.5;

/// From the simplest, which is preferred where several fit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Model {
    Shift,
    /// A turn and one scale.
    Similarity,
    Mirrored,
    /// A scale for each axis.
    Stretch,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Motion {
    pub model: Model,
    pub transform: Transform,
}

impl Motion {
    pub const NONE: Self =
        Self { model: Model::Shift, transform: Transform::new(1.0, 0.0, 0.0, 1.0, 0.0, 0.0) };

    /// The simplest that takes every point to its counterpart.
    pub fn through(pairs: &[[Point; 2]], reach: f64) -> Option<Self> {
        let models = [Model::Shift, Model::Similarity, Model::Mirrored, Model::Stretch];
        models.into_iter().filter_map(|model| Self::fit(model, pairs)).find(|motion| {
            let slack = motion.slack(reach);
            pairs.iter().all(|&[from, to]| (motion.apply(from) - to).length() <= slack)
        })
    }

    /// The best of its model, by least squares.
    pub fn fit(model: Model, pairs: &[[Point; 2]]) -> Option<Self> {
        let [from, to] = [0, 1].map(|side| {
            pairs.iter().map(|pair| pair[side].to_vector()).sum::<Vector>() / pairs.len() as f64
        });
        let sum = |term: fn(Vector, Vector) -> f64| -> f64 {
            pairs.iter().map(|[a, b]| term(a.to_vector() - from, b.to_vector() - to)).sum()
        };
        let spread = || sum(|a, _| a.square_length());
        let [m11, m12, m21, m22] = match model {
            Model::Shift => [1.0, 0.0, 0.0, 1.0],
            Model::Similarity => {
                let (cos, sin) = (sum(Vector::dot) / spread(), sum(Vector::cross) / spread());
                [cos, sin, -sin, cos]
            }
            Model::Mirrored => {
                let cos = sum(|a, b| a.x * b.x - a.y * b.y) / spread();
                let sin = sum(|a, b| a.x * b.y + a.y * b.x) / spread();
                [cos, sin, sin, -cos]
            }
            Model::Stretch => {
                let across = sum(|a, b| a.x * b.x) / sum(|a, _| a.x * a.x);
                let up = sum(|a, b| a.y * b.y) / sum(|a, _| a.y * a.y);
                (across > 0.0 && up > 0.0).then_some([across, 0.0, 0.0, up])?
            }
        };
        let transform =
            Transform::new(m11, m12, m21, m22, 0.0, 0.0).pre_translate(-from).then_translate(to);
        let is_sane = (1e-6..1e6).contains(&transform.determinant().abs())
            && transform.to_array().iter().all(|value| value.is_finite());
        is_sane.then_some(Self { model, transform })
    }

    pub fn apply(&self, point: Point) -> Point {
        self.transform.transform_point(point)
    }

    /// What is left of this motion once `first` is done.
    pub fn after(&self, first: &Self) -> Self {
        let transform = first.transform.inverse().unwrap_or_default().then(&self.transform);
        Self { transform, ..*self }
    }

    /// How far from its counterpart a point may land. A program rounds what it has scaled or turned.
    pub fn slack(&self, reach: f64) -> f64 {
        let [across, up] = self.scales();
        match self.model {
            Model::Shift => reach,
            _ => reach.max(ROUNDING) * (0.6 + 0.6 * across.max(up)),
        }
    }

    /// The most by which it changes a step of 1 along an axis. A shift changes none.
    pub fn distortion(&self) -> f64 {
        let Transform { m11, m12, m21, m22, .. } = self.transform;
        (m11 - 1.0).hypot(m12).max(m21.hypot(m22 - 1.0))
    }

    pub fn is_drastic(&self) -> bool {
        self.scales().iter().any(|scale| !(0.1..=10.0).contains(scale))
    }

    fn scales(&self) -> [f64; 2] {
        let Transform { m11, m12, m21, m22, .. } = self.transform;
        [m11.hypot(m12), m21.hypot(m22)]
    }

    /// What it does to things round `middle`, as in "moved by 1,0 mm" or "was turned by 90 degrees".
    pub fn words(&self, middle: Point) -> String {
        let Transform { m11, m12, m21, m22, .. } = self.transform;
        let [across, up] = self.scales().map(|scale| rounded(scale, 1000.0));
        let degrees = rounded(m12.atan2(m11).to_degrees(), 10.0);
        let mut deeds = Vec::new();
        if self.transform.determinant() < 0.0 {
            deeds.push(match degrees.abs() {
                180.0 => "mirrored left to right".to_owned(),
                0.0 => "mirrored top to bottom".to_owned(),
                _ => format!("mirrored in a line at {} degrees", degrees / 2.0),
            });
        } else if degrees != 0.0 {
            deeds.push(format!(
                "turned by {} degrees",
                if degrees == -180.0 { 180.0 } else { degrees }
            ));
        }
        if (across - up).abs() > 0.0015 {
            let axes = [(across, 'X'), (up, 'Y')].into_iter().filter(|axis| axis.0 != 1.0);
            let axes = Vec::from_iter(axes.map(|(scale, name)| format!("{scale} in {name}")));
            deeds.push(format!("scaled by {}", axes.join(" and ")));
        } else if across != 1.0 {
            deeds.push(format!("scaled by {across}"));
        }
        let step = self.apply(middle) - middle;
        if deeds.is_empty() {
            return format!("moved by {} mm", Mm(step));
        }

        // The point that stays is found by inverting this. A mirror or a stretch along one axis has
        // a whole line of them, or with a shift along that line none.
        let pull = Transform::new(1.0 - m11, -m12, -m21, 1.0 - m22, 0.0, 0.0);
        let size: f64 = pull.to_array().iter().map(|value| value * value).sum();
        let transposed = Transform::new(pull.m11, pull.m21, pull.m12, pull.m22, 0.0, 0.0);
        let pivot = middle
            + match pull.inverse().filter(|_| pull.determinant().abs() > 1e-3 * size) {
                Some(inverse) => inverse.transform_vector(step),
                None => transposed.transform_vector(step) / size,
            };
        let tenths = |vector: Vector| Mm((vector / 100.0).round() * 100.0);
        let words = format!("was {} about {} mm", deeds.join(" and "), tenths(pivot.to_vector()));
        match self.apply(pivot) - pivot {
            rest if rest.length() < 100.0 => words,
            rest => format!("{words}, and moved by {} mm", tenths(rest)),
        }
    }
}

fn rounded(value: f64, steps: f64) -> f64 {
    (value * steps).round() / steps + 0.0
}
