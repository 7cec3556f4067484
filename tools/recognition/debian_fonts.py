"""Font files from Debian's packages, which are unpacked into the user's cache and not installed."""

import os
import subprocess
import tempfile
from pathlib import Path

CACHE = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache")) / "replot-fonts"


def find(package: str, pattern: str) -> list[Path]:
    """The package's TrueType and OpenType files whose paths end as the pattern does."""
    folder = CACHE / package
    if not folder.exists():
        CACHE.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=CACHE) as scratch:
            subprocess.run(["apt-get", "-qq", "download", package], cwd=scratch, check=True)
            subprocess.run(["dpkg", "-x", next(Path(scratch).glob("*.deb")), "files"], cwd=scratch, check=True)
            Path(scratch, "files").rename(folder)
    files = [path for path in folder.rglob(pattern) if path.suffix in (".ttf", ".otf") and not path.is_symlink()]
    if not files:
        raise SystemExit(f"the package {package} has no font {pattern}")
    return sorted(files)


def read_list(path: Path) -> list[list[Path]]:
    """The files of each line of a list. A line is a package and a pattern, or a comment."""
    lines = [line for line in path.read_text().splitlines() if line and not line.startswith("#")]
    return [find(*line.split(maxsplit=1)) for line in lines]
