"""The network's inputs. `src/read/font/legend/recognition/features.rs` measures a glyph in the same way."""

import functools

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float32]
Bitmap = NDArray[np.bool_]

CELLS, MARGIN, DIRECTIONS = 22, 2, 8
SIDE = CELLS + 2 * MARGIN
BODY_ZONES, ACCENT_ZONES = 6, 3


@functools.cache
def cell_shares(dots: int, longest: int) -> Floats:
    """How much of each cell each dot covers. The short side is stretched only partly."""
    length = CELLS * min(2 * dots / longest, 1) ** 0.5
    edges = SIDE / 2 + np.linspace(-length / 2, length / 2, dots + 1)
    cells = np.arange(SIDE)[:, None]
    return np.asarray(np.maximum(np.minimum(edges[1:], cells + 1) - np.maximum(edges[:-1], cells), 0), np.float32)


def draw(dots: Bitmap) -> Floats:
    """The ink stretched over the grid. The first row is the lowest."""
    height, width = dots.shape
    return cell_shares(height, max(dots.shape)) @ dots.astype(np.float32) @ cell_shares(width, max(dots.shape)).T


def directions(grids: Floats, zones: int) -> NDArray[np.uint8]:
    """How much of each grid's contour faces each way in each zone."""
    columns = grids[:, :-2] + 2 * grids[:, 1:-1] + grids[:, 2:]
    rows = grids[:, :, :-2] + 2 * grids[:, :, 1:-1] + grids[:, :, 2:]
    dx, dy = columns[:, :, 2:] - columns[:, :, :-2], rows[:, 2:] - rows[:, :-2]
    left, down, level = dx < 0, dy < 0, abs(dx) > abs(dy)
    along, aslant = abs(abs(dx) - abs(dy)), np.minimum(abs(dx), abs(dy)) * np.float32(2**0.5)
    axes = [along * (level & ~left), along * (level & left), along * (~level & ~down), along * (~level & down)]
    diagonals = [aslant * ((left == a) & (down == b)) for a in (False, True) for b in (False, True)]
    places = (np.arange(1, SIDE - 1) - 0.5) * zones / (SIDE - 2) + 0.5
    shares = np.maximum(1 - abs(places - np.arange(1, zones + 1)[:, None]), 0).astype(np.float32)
    sums = (shares @ np.stack(axes + diagonals, 1) @ shares.T).transpose(0, 2, 3, 1).reshape(len(grids), -1)
    return np.asarray(np.sqrt(sums / np.maximum(sums.sum(1, keepdims=True), 1e-6)) * 255 + 0.5).astype(np.uint8)


def crop(dots: Bitmap) -> Bitmap:
    rows, columns = np.flatnonzero(dots.any(1)), np.flatnonzero(dots.any(0))
    return dots[rows[0] : rows[-1] + 1, columns[0] : columns[-1] + 1]


def split_at_accent(dots: Bitmap) -> tuple[Bitmap, Bitmap | None]:
    """The body, and the accent if a blank band runs through the upper part."""
    gap = int(dots.any(1).argmin())
    if len(dots) / 2 <= gap < len(dots) * 15 / 16:
        return crop(dots[:gap]), crop(dots[gap:])
    return dots, None


def graded(values: Floats, low: float, high: float, steps: int) -> Floats:
    """Each value shared between the two nearest of so many evenly spaced steps."""
    places = np.clip((values - low) / (high - low), 0, 1) * (steps - 1)
    return np.asarray(np.maximum(1 - abs(places[:, None] - np.arange(steps)), 0), np.float32)


def shape_inputs(bitmaps: list[Bitmap]) -> NDArray[np.uint8]:
    parts = [split_at_accent(dots) for dots in bitmaps]
    blank = np.zeros((SIDE, SIDE), np.float32)
    bodies = np.stack([draw(body) for body, _ in parts])
    accents = np.stack([blank if accent is None else draw(accent) for _, accent in parts])
    slenderness = np.array([len(body) / sum(body.shape) for body, _ in parts], np.float32)
    accent_size = [(0, 0) if accent is None else np.divide(accent.shape, 2 * len(body)) for body, accent in parts]
    others = np.hstack([graded(slenderness, 0, 1, 14), np.minimum(np.array(accent_size), 1)])
    return np.hstack(
        [directions(bodies, BODY_ZONES), directions(accents, ACCENT_ZONES), (others * 32 + 0.5).astype(np.uint8)]
    )


def size_inputs(top: Floats, bottom: Floats, width: Floats, dot: Floats, guides: Floats) -> Floats:
    """All are in cap heights. `guides` has the tops of capitals, digits, ascenders and small letters, or NaN."""
    is_known = ~np.isnan(guides)
    above = np.nan_to_num(np.clip(12 * (top[:, None] - guides), -1, 1))
    steps = [graded(top, -0.1, 1.4, 16), graded(bottom, -0.4, 0.9, 14), graded(width, 0, 1.65, 12)]
    return np.hstack([*steps, is_known, above, np.minimum(15 * dot, 1)[:, None], np.ones((len(top), 1))], dtype="f")
