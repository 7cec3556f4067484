"""The fixture `plot_golden`, and the flag `--replot-update`."""

import hashlib
import json
import re
from pathlib import Path
from typing import Unpack

import pytest

from ._functions import issue
from ._options import DiffOptions, Source, call_of, failures_as_errors, read

_MAX_NAME_LENGTH = 120


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.getgroup("replot").addoption(
        "--replot-update", action="store_true", help="write the golden files of plot_golden that are missing or differ"
    )


def _file_name(name: str) -> str:
    """A name that every system takes. Where that loses anything, even case, a hash keeps two names apart."""
    test, _, parameters = name.partition("[")
    plain = re.sub(r"[^\w.-]+", "-", name.removesuffix("]"))[:_MAX_NAME_LENGTH]
    is_whole = plain == (f"{test}-{parameters[:-1]}" if parameters else name) and parameters == parameters.lower()
    return plain if is_whole else f"{plain}-{hashlib.sha256(name.encode()).hexdigest()[:8]}"


class PlotGolden:
    """Compares plots with the golden files of one test."""

    def __init__(self, folder: Path, test: str, update: bool) -> None:
        self._folder, self._test, self._update = folder, test, update
        self._unnamed = 0

    def __call__(self, plot: Source, name: str | None = None, **options: Unpack[DiffOptions]) -> None:
        """Fails the test unless the plot draws what its golden file holds.

        The plot is bytes, its own text as a `str`, or a `Path`. The file is named after the test, and
        numbered from the second plot on, unless `name` tells the test's plots apart.
        """
        __tracebackhide__ = True
        self._unnamed += name is None
        suffix = f".{_file_name(name)}" if name is not None else f".{self._unnamed}" if self._unnamed > 1 else ""
        path = self._folder / f"{self._test}{suffix}.dump"
        contents = plot.encode() if isinstance(plot, str) else read(plot)
        with failures_as_errors():
            failure, warnings = call_of("diff", options).check_golden(path, contents, self._update)
        issue(json.loads(warnings))
        if failure is not None:
            pytest.fail(f"{failure}\nIf the plot is right, run pytest --replot-update.")


@pytest.fixture
def plot_golden(request: pytest.FixtureRequest) -> PlotGolden:
    """Compares a plot with `golden/MODULE/TEST.dump` beside the test, as in `plot_golden(plate())`."""
    classes = [node.name for node in request.node.listchain() if isinstance(node, pytest.Class)]
    test = _file_name(".".join([*classes, request.node.name]))
    folder = request.path.parent / "golden" / request.path.stem
    return PlotGolden(folder, test, request.config.getoption("--replot-update"))
