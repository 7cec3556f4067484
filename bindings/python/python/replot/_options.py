"""The options' types, and the way from Python's arguments to a native call."""

import json
import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Literal, TypedDict

from . import _native
from ._results import Error

Source = bytes | bytearray | memoryview | str | os.PathLike[str]
"""The contents of a file, or its path."""


class ReadOptions(TypedDict, total=False):
    """How to read an input. `docs/cli.md` tells what each option does."""

    language: Literal["hpgl1", "hpgl2", "pcl", "text"] | str | None
    no_guess: str | Sequence[str]
    raise_limits: float | None
    preload: Source | Sequence[Source]
    fonts: Source | Sequence[Source]
    set: Mapping[str, str | float]
    encoding: str | None
    sheet: str | None


class ChoiceOptions(ReadOptions, total=False):
    """Those of reading, and which pages to take."""

    pages: int | str | None
    strict: bool


class DiffOptions(ChoiceOptions, total=False):
    """How to compare. The tolerance is in millimetres."""

    tolerance: float | None


class LayoutOptions(ChoiceOptions, total=False):
    """How pages are put on paper. Lengths are in millimetres."""

    skip_blank: bool
    paper: str | None
    fit: bool
    scale: float | None
    margin: float | None
    crop: bool
    area: tuple[float, float, float, float] | None
    rotate: int | None
    mirror: bool
    pens: Source | None
    mono: bool
    min_width: float | None
    background: str | None
    theme: Literal["light", "dark", "auto"] | None


class ConvertOptions(LayoutOptions, total=False):
    """What to write. The date is in seconds since 1970, and `SOURCE_DATE_EPOCH` is its default."""

    format: Literal["pdf", "svg", "png", "dxf", "ply"]
    split: Literal["jobs", "pages"] | None
    pdfa: bool
    attach_source: bool
    layers: bool
    title: str | None
    date: int | None
    flatten: bool
    dpi: float | None
    width: int | None


def read(source: Source) -> bytes:
    if isinstance(source, bytes | bytearray | memoryview):
        return bytes(source)
    try:
        return Path(source).read_bytes()
    except (OSError, ValueError) as error:
        path = os.fspath(source)
        hint = "; a str is a path, so encode a plot's text" if isinstance(source, str) and ";" in path else ""
        raise Error(f"cannot read {path[:200]!r}: {getattr(error, 'strerror', error)}{hint}") from error


def name_of(source: Source) -> str:
    """The name that a PDF records. The command calls bytes without a name `stdin`."""
    if isinstance(source, bytes | bytearray | memoryview):
        return "stdin"
    return os.fsencode(Path(source).name).decode(errors="replace")


@contextmanager
def failures_as_errors() -> Iterator[None]:
    try:
        yield
    except _native.Failure as failure:
        raise Error(str(failure)) from None


def _as_list(value: Any) -> list[Any]:
    is_one = isinstance(value, bytes | bytearray | memoryview | str | os.PathLike)
    return [value] if is_one else list(value or ())


def call_of(function: str, given: Mapping[str, Any]) -> _native.Call:
    """Reads the files that the options name, and has the library check the rest."""
    options = dict(given)
    preload = [read(source) for source in _as_list(options.pop("preload", None))]
    fonts = [bytes(font) if isinstance(font, memoryview) else font for font in _as_list(options.pop("fonts", None))]
    takes_pens = function in ("convert", "pages") and options.get("pens") is not None
    pens = read(options.pop("pens")) if takes_pens else None
    options["no_guess"] = _as_list(options.get("no_guess"))
    if isinstance(options.get("pages"), int):
        options["pages"] = str(options["pages"])
    if isinstance(options.get("set"), Mapping):
        options["set"] = {name.upper(): str(value) for name, value in options["set"].items()}
    if function == "convert" and (epoch := os.environ.get("SOURCE_DATE_EPOCH")):
        options.setdefault("date", int(epoch) if epoch.isdecimal() else epoch)
    try:
        text = json.dumps(options, allow_nan=False)
    except (TypeError, ValueError) as error:
        raise Error(f"an option has a value that replot cannot take: {error}") from error
    with failures_as_errors():
        return _native.Call(function, text, preload, fonts, pens)
