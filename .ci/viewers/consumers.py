"""consumers.py REPLOT FOLDER

Gives outputs to the programs that they are shaped for: DOMPurify, a dark web page, vpype and ezdxf.
"""

import html
import json
import os
import re
import sys
from collections.abc import Iterator
from pathlib import Path

import ezdxf.bbox
import numpy as np
import vpype  # type: ignore[import-untyped]
from draw import chromium, open_in_chromium, picture, run
from ezdxf.filemanagement import readfile
from pages import all_pages
from PIL import Image

PIXELS_PER_MM: float = 96 / 25.4

# Pen 1 draws 100 mm, of which a window shows 50, and pen 2 draws 3 dashes of 10 mm.
TWO_PENS: bytes = (
    b"IN;BP;NP8;SP1;IW1000,0,3000,900;PU0,100;PD4000,100;IW;SP2;LT2,20,1;PU0,500;PD2200,500;SP1;LT;PU0,0;PD0,400;"
)


def convert(replot: str, source: Path, ending: str, *flags: object) -> Path:
    output = source.with_name(source.stem + ending)
    run(replot, source, "-o", output, "--pages", 1, *flags)
    return output


def purified(svg: Path) -> Path:
    """What DOMPurify leaves of a file."""
    purify = Path(os.environ["NODE_PATH"], "dompurify/dist/purify.min.js")
    text = json.dumps(svg.read_text("utf-8")).replace("<", "\\u003c")
    page, clean = svg.with_suffix(".purify.html"), svg.with_name(f"{svg.stem}-clean.svg")
    page.write_text(
        f'<meta charset="utf-8"><script src="{purify.as_uri()}"></script><pre></pre>'
        f'<script>document.querySelector("pre").textContent = DOMPurify.sanitize({text});</script>',
        "utf-8",
    )
    shown = re.search(r"<pre>(.*?)</pre>", open_in_chromium(page, "--dump-dom"), re.DOTALL)
    clean.write_text(html.unescape(shown[1]) if shown else "", "utf-8")
    return clean


def sanitiser(replot: str, sources: list[Path]) -> Iterator[str]:
    for source in sources:
        flat = convert(replot, source, "-flat.svg", "--flatten", "--crop")
        before, after = (np.asarray(picture(chromium, file, "Chromium", 96)) for file in (flat, purified(flat)))
        if before.min() == 255 or not np.array_equal(before, after):
            yield f"{source.name} does not survive DOMPurify"


def dark_page(replot: str, source: Path) -> Iterator[str]:
    """Pen 1 is black, and must be the opposite of the page that the picture is on."""
    svg = convert(replot, source, "-auto.svg", "--theme", "auto", "--min-width", 2, "--margin", 0)
    for scheme, paper, is_ink in [("light", "#fff", range(30)), ("dark", "#111", range(200, 256))]:
        page, shot = svg.with_name(f"{scheme}.html"), svg.with_name(f"{scheme}.png")
        page.write_text(f'<body style="margin:0;background:{paper};color-scheme:{scheme}"><img src="{svg.name}">')
        open_in_chromium(page, f"--screenshot={shot}", "--window-size=600,400")
        if np.asarray(Image.open(shot).convert("L"))[round(9 * PIXELS_PER_MM), round(PIXELS_PER_MM)] not in is_ink:
            yield f"with --theme auto, black ink does not read on a {scheme} page"


def pen_plotter(replot: str, source: Path) -> Iterator[str]:
    pens = source.with_name("pens.toml")
    pens.write_text('[pen.2]\nname = "0.35 mm centre lines"')
    svg = convert(replot, source, "-layers.svg", "--layers", "--flatten", "--pens", pens)
    layers = vpype.read_multilayer_svg(str(svg), 0.1).layers
    lengths = {number: round(lines.length() / PIXELS_PER_MM, 2) for number, lines in layers.items()}
    if lengths != {1: 60, 2: 30}:
        yield f"vpype reads these layers and lengths: {lengths}"


def cad(replot: str, two_pens: Path, sources: list[Path]) -> Iterator[str]:
    for source in sources:
        auditor = readfile(convert(replot, source, ".dxf")).audit()
        yield from (f"{source.name} as DXF: {entry.message}" for entry in [*auditor.errors, *auditor.fixes])
    drawing = readfile(convert(replot, two_pens, ".dxf"))
    box = ezdxf.bbox.extents(drawing.modelspace())
    found = (drawing.units, tuple(box.extmin), tuple(box.extmax), drawing.header["$EXTMAX"])
    if found != (ezdxf.units.MM, (0, 0, 0), (75, 12.5, 0), (75, 12.5, 0)):
        yield f"ezdxf reads these units and extents: {found}"


def main(replot: str, folder: Path) -> int:
    folder.mkdir(parents=True, exist_ok=True)
    for name, data in (all_pages() | {"two_pens": TWO_PENS}).items():
        (folder / f"{Path(name).stem}.in").write_bytes(data)
    two_pens = folder / "two_pens.in"
    found = [
        *sanitiser(replot, [folder / f"{name}.in" for name in ("fills", "patterns", "rasters", "blends")]),
        *dark_page(replot, two_pens),
        *pen_plotter(replot, two_pens),
        *cad(replot, two_pens, sorted(folder.glob("*.in"))),
    ]
    print(*found, f"DOMPurify, a dark page, vpype and ezdxf: {len(found)} faults", sep="\n")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], Path(sys.argv[2]).resolve()) if len(sys.argv) == 3 else __doc__)
