"""What the functions return and raise. The fields are those of the command's JSON."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, NotRequired, TypedDict


class WarningFields(TypedDict):
    """Trouble that did not stop the reading, as in the command's report."""

    kind: str
    offset: int
    command: str
    message: str
    count: int


class PlotWarning(UserWarning):
    """Trouble that did not stop the reading: its `kind`, byte `offset`, `command`, `message` and `count`."""

    __module__ = "replot"

    def __init__(self, message: str, kind: str = "", offset: int = 0, command: str = "", count: int = 1) -> None:
        super().__init__(message, kind, offset, command, count)
        self.message, self.kind, self.offset, self.command, self.count = message, kind, offset, command, count

    def __str__(self) -> str:
        command = f"{self.command}: " if self.command else ""
        times = f" ({self.count} times)" if self.count > 1 else ""
        return f"byte {self.offset}: {command}{self.message}{times}"


class Error(Exception):
    """An input that cannot be read, or an option that is wrong. `warnings` has those met before it."""

    __module__ = "replot"

    def __init__(self, message: str, warnings: Sequence[PlotWarning] = ()) -> None:
        super().__init__(message)
        self.warnings = list(warnings)


@dataclass(frozen=True)
class Output:
    """One file. `page` is set if it holds one page, and `job` and `job_name` with `split="jobs"`."""

    data: bytes = field(repr=False)
    page: int | None
    job: int | None
    job_name: str | None


class PageSize(TypedDict):
    """The paper of one page."""

    width_mm: float
    height_mm: float
    turned_upright: NotRequired[int]


class Pen(TypedDict):
    """What one pen draws."""

    number: int
    items: int
    colors: list[str]
    widths_mm: list[float]


class RecognizedText(TypedDict):
    """The text whose letters were read by their shapes."""

    pages: list[int]
    fonts: list[str]
    words: int
    beginning: str


class Info(TypedDict):
    """What a file is, as `replot info --json` prints it."""

    language: str
    producer: str | None
    title: str | None
    pages: int
    sizes: list[PageSize]
    pens: list[Pen]
    fonts: list[str]
    images: int
    labels: int
    first_labels: list[str]
    recognized: NotRequired[RecognizedText]
    warnings: list[WarningFields]


class Drawn(TypedDict):
    """What one drawing has at the place of a difference."""

    description: str
    offset: int | None
    dump_line: int | None


class Difference(TypedDict):
    """Something that two drawings do not share, as `replot diff --json` prints it."""

    kind: Literal["removed", "added", "changed", "reordered", "paper", "pages"]
    page: int
    page_before: NotRequired[int]
    more_pages: NotRequired[list[int]]
    place: list[float] | None
    summary: str
    before: Drawn | None
    after: Drawn | None


@dataclass(frozen=True)
class Diff:
    """What two drawings do not share. As a string it is the report.

    `differences` are the first 1,000 of `count`, and there may be more if it is not `complete`. `pages` and
    `warnings` have an entry for each side. `overlay` holds one PDF, or an SVG for each page that differs.
    """

    same: bool
    count: int
    complete: bool
    report: str = field(repr=False)
    differences: list[Difference] = field(repr=False)
    notes: list[str] = field(repr=False)
    pages: tuple[int, int] = field(repr=False)
    warnings: tuple[list[PlotWarning], list[PlotWarning]] = field(repr=False)
    overlay: list[bytes] = field(repr=False)

    def __str__(self) -> str:
        return self.report

    def __bool__(self) -> bool:
        # `assert replot.diff(a, b)` would otherwise always pass.
        raise TypeError("a Diff is neither true nor false; ask for its `same`")
