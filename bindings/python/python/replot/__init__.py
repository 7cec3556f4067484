"""Converts and compares HP-GL, HP-GL/2, HP RTL and PCL.

Every function takes bytes or a path, and the command's options by the same names, as in `min_width=0.2`
for `--min-width 0.2`. A failure raises `Error`. Trouble that was worked round is issued as a `PlotWarning`.

>>> convert(b"IN;SP1;PU0,0;EA4000,2000;", format="svg")[:4]
b'<svg'
"""

from ._functions import convert, convert_all, diff, dump, info, pages
from ._native import Item, Page, __version__
from ._results import Diff, Difference, Error, Info, Output, PlotWarning

__all__ = [
    "Diff",
    "Difference",
    "Error",
    "Info",
    "Item",
    "Output",
    "Page",
    "PlotWarning",
    "__version__",
    "convert",
    "convert_all",
    "diff",
    "dump",
    "info",
    "pages",
]
