from collections.abc import Sequence
from os import PathLike
from typing import Literal, Self, final

__all__ = ["Call", "Failure", "Item", "Page", "__version__", "run"]
__version__: str

class Failure(Exception): ...

@final
class Call:
    def __new__(
        cls,
        function: str,
        options: str,
        preload: Sequence[bytes],
        fonts: Sequence[bytes | str | PathLike[str]],
        pens: bytes | None,
    ) -> Self: ...
    def convert(self, name: str, input: bytes) -> tuple[list[bytes], str]: ...
    def info(self, input: bytes) -> str: ...
    def dump(self, input: bytes) -> tuple[bytes, str]: ...
    def pages(self, input: bytes) -> tuple[list[Page], str]: ...
    def diff(self, before: bytes, after: bytes, format: str) -> tuple[str, list[bytes]]: ...
    def check_golden(self, path: PathLike[str], plot: bytes, update: bool) -> tuple[str | None, str]: ...

@final
class Page:
    """A page that `replot.pages` has read. In Jupyter it shows itself."""

    @property
    def number(self) -> int:
        """Its number in the input, from 1."""
    @property
    def size_mm(self) -> tuple[float, float]:
        """The paper's width and height in millimetres."""
    @property
    def to_paper(self) -> tuple[float, float, float, float, float, float]:
        """`(a, b, c, d, e, f)`, which maps the drawing to the paper: X becomes `a*x + c*y + e`."""
    @property
    def items(self) -> list[Item]:
        """What it draws, in painting order."""
    def _repr_svg_(self) -> str: ...

@final
class Item:
    """One thing that a page draws. Places are millimetres in the drawing's own coordinates, with Y up."""

    @property
    def kind(self) -> Literal["stroke", "fill", "image", "text"]: ...
    @property
    def pen(self) -> int | None:
        """The HP-GL pen. What PCL draws has none."""
    @property
    def color(self) -> str | None:
        """As `#rrggbb`, unless it is patterned or an image with colours of its own."""
    @property
    def width_mm(self) -> float | None:
        """The width of a stroke."""
    @property
    def text(self) -> str | None:
        """What a text says."""
    @property
    def bounds_mm(self) -> tuple[tuple[float, float], tuple[float, float]] | None:
        """The lower left and the upper right corner of its ink, unless its clip hides it all."""
    @property
    def offset(self) -> int:
        """The offset of the command that began it, in bytes from the start of the input."""
    def paths(self, tolerance_mm: float = 0.01) -> list[list[tuple[float, float]]]:
        """The points of each subpath of a stroke or a fill, neither dashed nor clipped."""

def run(words: Sequence[str]) -> int: ...
