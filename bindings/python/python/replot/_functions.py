"""The package's functions."""

import json
import warnings
from collections.abc import Sequence
from typing import Any, Literal, Unpack, cast

from ._native import Page
from ._options import (
    ChoiceOptions,
    ConvertOptions,
    DiffOptions,
    LayoutOptions,
    ReadOptions,
    Source,
    call_of,
    failures_as_errors,
    name_of,
    read,
)
from ._results import Diff, Error, Info, Output, PlotWarning, WarningFields


def as_warnings(listed: Sequence[WarningFields]) -> list[PlotWarning]:
    return [PlotWarning(one["message"], one["kind"], one["offset"], one["command"], one["count"]) for one in listed]


def _checked(text: str) -> dict[str, Any]:
    """The fields of a report that has no error."""
    report: dict[str, Any] = json.loads(text)
    if error := report.pop("error"):
        raise Error(error, as_warnings(report["warnings"]))
    return report


def issue(listed: Sequence[WarningFields], stacklevel: int = 3) -> None:
    """Issues warnings in the name of the user's line that called the package."""
    for warning in as_warnings(listed):
        warnings.warn(warning, stacklevel=stacklevel)


def _convert(source: Source, name: str | None, options: ConvertOptions) -> list[Output]:
    files, text = call_of("convert", options).convert(name or name_of(source), read(source))
    report = _checked(text)
    issue(report["warnings"], stacklevel=4)
    parts = zip(files, report["parts"], strict=True)
    return [Output(data, part["page"], part["job"], part["job_name"]) for data, part in parts]


def convert(source: Source, *, name: str | None = None, **options: Unpack[ConvertOptions]) -> bytes:
    """Converts a plot or a job to one file, which is a PDF unless `format` says otherwise.

    A PDF records the `name` of its source, which is by default that of the path. It is an error if the
    result is several files, as that of several pages to SVG is: choose `pages`, or use `convert_all`.
    """
    outputs = _convert(source, name, options)
    if len(outputs) > 1:
        raise Error(f"this makes {len(outputs)} files; choose one with `pages`, or use convert_all")
    return outputs[0].data


def convert_all(source: Source, *, name: str | None = None, **options: Unpack[ConvertOptions]) -> list[Output]:
    """As `convert`, with a file for each page of SVG, PNG or DXF, or for each part that `split` makes."""
    return _convert(source, name, options)


def info(source: Source, **options: Unpack[ReadOptions]) -> Info:
    """Tells what a file is: its language, pages, pens, fonts and labels. Warnings are listed, and not issued."""
    return cast(Info, _checked(call_of("info", options).info(read(source))))


def dump(source: Source, *, offsets: bool = False, **options: Unpack[ChoiceOptions]) -> str:
    """Gives what is drawn as stable text, with the byte offset of each command if `offsets` is set."""
    text, report = call_of("dump", {**options, "offsets": offsets}).dump(read(source))
    issue(_checked(report)["warnings"])
    return text.decode()


def pages(source: Source, **options: Unpack[LayoutOptions]) -> list[Page]:
    """Reads the pages, whose items give their paths as numbers.

    Their `background` is white by default, so that they read in a dark notebook.
    """
    found, report = call_of("pages", {"background": "white", **options}).pages(read(source))
    issue(_checked(report)["warnings"])
    return found


def diff(
    before: Source, after: Source, *, overlay: Literal["svg", "pdf"] | None = None, **options: Unpack[DiffOptions]
) -> Diff:
    """Compares what two plots, jobs or dumps draw. `overlay` asks for a picture of it in that format.

    >>> print(diff(b"IN;SP1;PU0,0;PD400,0;", b"IN;SP1;PU400,0;PD0,0;"))
    no differences
    """
    if overlay not in (None, "svg", "pdf"):
        raise Error('`overlay` is "svg" or "pdf"')
    call = call_of("diff", {**options, "overlay": overlay is not None})
    with failures_as_errors():
        text, files = call.diff(read(before), read(after), overlay or "svg")
    fields = json.loads(text)
    first, second = fields["before"], fields["after"]
    issue(first["warnings"] + second["warnings"])
    return Diff(
        same=fields["same"],
        count=fields["count"],
        complete=fields["complete"],
        report=fields["report"],
        differences=fields["differences"],
        notes=fields["notes"],
        pages=(first["pages"], second["pages"]),
        warnings=(as_warnings(first["warnings"]), as_warnings(second["warnings"])),
        overlay=files,
    )
