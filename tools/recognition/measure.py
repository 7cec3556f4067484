"""Counts the words that replot finds, misses and invents in jobs whose glyphs only their shapes can name.

It needs Debian, Pillow and poppler-utils. The drivers pxlmono and pxlcolor need ghostscript and mupdf-tools too.
It exits with 1 if more than 1 word in 1,000 is false, or fewer than 97 in 100 are found.
"""

import argparse
import itertools
import random
import subprocess
import sys
import tempfile
import unicodedata
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path

import debian_fonts
from drivers import DRIVERS, Setting, printable
from statements import statement

READERS = {
    "poppler": lambda pdf: ["pdftotext", "-layout", pdf, "-"],
    "mupdf": lambda pdf: ["mutool", "draw", "-q", "-F", "text", pdf],
}


@dataclass
class Tally:
    words: int = 0
    jobs: int = 0
    warned_jobs: int = 0
    # Those that lack a word or have a false one, and say nothing of it.
    silent_jobs: int = 0
    missing: Counter[str] = field(default_factory=Counter)
    false: Counter[str] = field(default_factory=Counter)

    def add(self, printed: Counter[str], read: Counter[str], has_warning: bool) -> None:
        self.words += printed.total()
        self.jobs += 1
        self.warned_jobs += has_warning
        self.silent_jobs += printed != read and not has_warning
        self.missing += printed - read
        self.false += read - printed

    def __str__(self) -> str:
        missing, false = self.missing.total(), self.false.total()
        return (
            f"{self.words} words, {missing} missing ({100 - 100 * missing / self.words:.2f} in 100 found), "
            f"{false} false ({1000 * false / self.words:.2f} in 1,000); "
            f"of {self.jobs} jobs, {self.warned_jobs} warn and {self.silent_jobs} fall short in silence"
        )


def words(text: str) -> Counter[str]:
    return Counter(unicodedata.normalize("NFKC", text).split())


def read_back(job: bytes, replot: Path, reader: str) -> tuple[str, bool]:
    """The text of the job's PDF, and whether replot warned."""
    with tempfile.TemporaryDirectory() as scratch:
        pdf = Path(scratch, "job.pdf")
        converted = subprocess.run([replot, "-", "-o", pdf], input=job, capture_output=True, check=True)
        text = subprocess.run(READERS[reader](pdf), capture_output=True, check=True).stdout
    return text.decode(), b"warning" in converted.stderr


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("replot", type=Path, help="the program to measure")
    parser.add_argument("--faces", type=Path, default=Path(__file__).with_name("measured-faces.txt"))
    parser.add_argument("--points", type=float, nargs="+", default=[8, 10, 12])
    parser.add_argument("--dpi", type=int, nargs="+", default=[300, 600])
    parser.add_argument("--driver", choices=DRIVERS, default="pcl")
    parser.add_argument("--reader", choices=READERS, default="poppler")
    parser.add_argument("--text", type=Path, help="print this file in place of the statements")
    parser.add_argument("--lines", type=int, help="print only so many lines of each text, chosen by chance")
    parser.add_argument("--seed", default="1", help="another seed gives other statements")
    return parser.parse_args()


def main() -> int:
    arguments, total = parse_arguments(), Tally()
    for file, *_ in debian_fonts.read_list(arguments.faces):
        face = Tally()
        for points, dpi, mode in itertools.product(arguments.points, arguments.dpi, "1L"):
            chance = random.Random(f"{arguments.seed} {file.name} {points:g} {dpi} {mode}")
            lines = arguments.text.read_text().splitlines() if arguments.text else statement(chance)
            lines = printable(chance.sample(lines, arguments.lines) if arguments.lines else lines, file)
            job = DRIVERS[arguments.driver](lines, Setting(file, points, dpi, mode))
            text, has_warning = read_back(job, arguments.replot, arguments.reader)
            for tally in (face, total):
                tally.add(words(" ".join(lines)), words(text), has_warning)
        counts = {"missing": face.missing, "false": face.false}
        faults = [f"{found.total()} {name}: {' '.join(list(found)[:8])}" for name, found in counts.items() if found]
        print(f"{file.stem:28}", " | ".join(faults) or "all found")
    print(total)
    return int(1000 * total.false.total() > total.words or 100 * total.missing.total() > 3 * total.words)


if __name__ == "__main__":
    sys.exit(main())
