"""Trains the network that reads glyphs, and writes fonts/network.bin: python3 tools/recognition/train.py

It needs Debian, numpy, Pillow and fontTools, and takes about a quarter of an hour on one core.
"""

import itertools
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

import examples
import measures
from measures import Floats

HIDDEN = (320, 192)
EPOCHS, BATCH, RATE, DECAY = 20, 512, 2e-3, 0.08
# A byte of a shape's measure is this many times its input, and a stored weight this many times its value.
SHAPE_SCALE, WEIGHT_SCALE = 32, 4096
# How high each guide usually is, in cap heights.
USUAL_GUIDES = np.array([1, 1, 1.05, 0.72], np.float32)
CAPITALS = [examples.CLASS_OF[c] for c in "ABDEFGHKLMNQRTY"]


def inputs(data: examples.Examples, rows: NDArray[np.int64], chance: np.random.Generator) -> Floats:
    """Hides or spoils what is known of the sizes, as short texts and mixed sizes do."""

    def sometimes(share: float) -> NDArray[np.bool_]:
        return chance.random(len(rows)) < share

    top, bottom, width, _, _, _, em = data.sizes[rows, :7].T
    guides = np.where(chance.random((len(rows), 4)) < 0.6, data.sizes[rows, 7:], np.nan)
    guides[sometimes(0.05)] = np.nan
    is_small_capital = np.isin(data.classes[rows], CAPITALS) & sometimes(0.02)
    guides *= np.where(is_small_capital, 1.3, np.where(sometimes(0.015), chance.lognormal(0, 0.25, len(rows)), 1))[
        :, None
    ]
    cap_height = 0.7 * em * chance.lognormal(0, 0.1, len(rows))
    for guide, usual in reversed(list(zip(guides.T, USUAL_GUIDES))):
        cap_height = np.where(np.isnan(guide), cap_height, guide / usual)
    cap_height = np.maximum(cap_height, 1)
    shift = chance.integers(-1, 2, len(rows)) * sometimes(0.12)
    lengths = np.array([top + shift, bottom + shift, width, np.ones(len(rows))]) / cap_height
    top, bottom, width, dot = lengths.astype("f")
    sizes = measures.size_inputs(top, bottom, width, dot, (guides / cap_height[:, None]).astype("f"))
    sizes[sometimes(0.25)] = 0
    return np.hstack([data.shapes[rows] / np.float32(SHAPE_SCALE), sizes], dtype="f")


def forward(layers: list[Floats], values: Floats) -> list[Floats]:
    """The values before the first layer and after each. The last row of a layer is its bias."""
    stages = [values]
    for layer in layers:
        values = stages[-1] @ layer[:-1] + layer[-1]
        stages.append(values if layer is layers[-1] else np.maximum(values, 0))
    return stages


def gradients(layers: list[Floats], values: Floats, classes: NDArray[np.int64], bearings: Floats) -> list[Floats]:
    """Of the cross-entropy of the classes, and of the error of the two side bearings that follow them."""
    stages = forward(layers, values)
    scores = stages[-1][:, :-2]
    odds = np.exp(np.maximum(scores - scores.max(1, keepdims=True), -40))
    errors = odds / odds.sum(1, keepdims=True)
    errors[np.arange(len(classes)), classes] -= 1
    errors = np.hstack([errors, 0.3 * np.clip(stages[-1][:, -2:] - 10 * bearings, -0.5, 0.5)]) / len(classes)
    found = []
    for layer, before in zip(reversed(layers), reversed(stages[:-1])):
        found.append(np.vstack([before.T @ errors, errors.sum(0)]))
        if layer is not layers[0]:
            errors = errors @ layer[:-1].T * (before > 0)
    return found[::-1]


def train(data: examples.Examples) -> list[Floats]:
    """AdamW, with a rate that falls to nothing. Noise on the inputs keeps the network from being too sure."""
    chance = np.random.default_rng(1)
    widths = [inputs(data, np.arange(1), chance).shape[1], *HIDDEN, len(examples.CLASSES) + 2]
    layers = [chance.normal(0, (1 / a) ** 0.5, (a + 1, b)).astype("f") for a, b in itertools.pairwise(widths)]
    means, squares = ([np.zeros_like(layer) for layer in layers] for _ in range(2))
    bearings = np.clip(data.sizes[:, 3:5] / data.sizes[:, 5:6], -0.5, 0.7)
    count, shapes = len(data.classes), data.shapes.shape[1]
    noise = chance.normal(0, 0.15, (8 * BATCH, shapes)).astype("f")
    batches = [rows for _ in range(EPOCHS) for rows in np.array_split(chance.permutation(count), count // BATCH)]
    for step, rows in enumerate(batches):
        rate = RATE * min(step / 500, 1 - step / len(batches))
        values = inputs(data, rows, chance)
        values[:, :shapes] *= 1 + noise[chance.integers(len(noise), size=len(rows))]
        found = gradients(layers, values, data.classes[rows], bearings[rows])
        for layer, mean, square, gradient in zip(layers, means, squares, found):
            # The tiny terms keep the values away from subnormal numbers, which are slow.
            mean += 0.1 * (gradient - mean) + 1e-20
            square += 0.005 * (gradient * gradient - square) + 1e-20
            layer -= rate * (mean / (np.sqrt(square) + 1e-7) + DECAY * layer)
    return layers


def encode(layers: list[Floats]) -> bytes:
    """A line with the classes, and then each layer row by row in 16-bit numbers."""
    weights = np.concatenate([layer.ravel() for layer in layers]) * WEIGHT_SCALE
    assert abs(weights).max() < 2**15
    return " ".join(examples.CLASSES).encode() + b"\n" + weights.round().astype("<i2").tobytes()


if __name__ == "__main__":
    (Path(__file__).parents[2] / "fonts/network.bin").write_bytes(encode(train(examples.print_all())))
