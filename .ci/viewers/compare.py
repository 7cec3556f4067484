"""compare.py REPLOT FOLDER

Draws pages that have every kind of item in four viewers of PDF and four of SVG, and compares each
picture with the median of all. replot's own PNG and its flattened SVG are compared too. The
pictures stay in the folder.
"""

import math
import sys
from pathlib import Path

import numpy as np
from draw import PDF_VIEWERS, SVG_VIEWERS, librsvg, picture, run
from numpy.typing import NDArray
from pages import all_pages
from PIL import Image, ImageFilter

DPI: int = 120
# Viewers smooth edges and round to pixels differently, so tones are compared over about 1.5 mm.
BLUR_PIXELS: int = 4
# A picture is wrong where its tone is this far from the median, of 255.
TONE: int = 48
# The share of the inked area in which a picture may be wrong.
MAX_WRONG: float = 0.01
# The standard deviation of tone between the rows or the columns of a diagonal hatch, of 255.
MAX_BANDING: float = 3.0


def tones(image: Image.Image, size: tuple[int, int]) -> NDArray[np.float64]:
    return np.asarray(image.crop((0, 0, *size)).filter(ImageFilter.GaussianBlur(BLUR_PIXELS)), dtype=np.float64)


def pictures_of(replot: str, source: Path) -> dict[str, Image.Image]:
    def converted(ending: str, *flags: object) -> Path:
        output = source.with_name(source.stem + ending)
        run(replot, source, "-o", output, "--pages", 1, "--crop", "--margin", 3, *flags)
        return output

    pictures = {"replot": Image.open(converted(".png", "--dpi", DPI)).convert("RGB")}
    for file, viewers in [(converted(".pdf"), PDF_VIEWERS), (converted(".svg"), SVG_VIEWERS)]:
        pictures |= {name: picture(viewer, file, name, DPI) for name, viewer in viewers.items()}
    return pictures | {"flat": picture(librsvg, converted("-flat.svg", "--flatten"), "librsvg", DPI)}


def disagreements(replot: str, source: Path) -> list[str]:
    pictures = pictures_of(replot, source)
    width, height = pictures["replot"].size
    blurred = {name: tones(image, (width - 2, height - 2)) for name, image in pictures.items()}
    median = np.median(list(blurred.values()), axis=0)
    inked = max(int((median.min(axis=2) < 245).sum()), 1)
    wrong = {name: (np.abs(tone - median).max(axis=2) > TONE).sum() / inked for name, tone in blurred.items()}
    print(f"{source.stem:12}", *(f"{name} {share:.1%}" for name, share in wrong.items()), sep="  ")
    return [f"{source.name} differs in {name}" for name, share in wrong.items() if share > MAX_WRONG]


def bands(replot: str, folder: Path) -> list[str]:
    """Whether a diagonal hatch is even in each viewer of PDF, at several zooms."""
    source, found = folder / "hatch.pcl", []
    source.write_bytes(b"\x1bE\x1b*c900a900b3g3P\x1bE")
    run(replot, source, "--crop")
    for name, viewer in PDF_VIEWERS.items():
        for dpi in (72, 96, 110, 144, 200):
            # Every row and column of this square crosses a whole number of lines, 16 dots apart.
            side = math.floor(48 * 16 / 300 * dpi)
            square = picture(viewer, source.with_suffix(".pdf"), name, dpi).convert("L").crop((4, 4, 4 + side, 4 + side))
            banding = max(float(np.asarray(square).mean(axis=axis).std()) for axis in (0, 1))
            if banding > MAX_BANDING:
                found.append(f"a hatch has bands of {banding:.1f} in {name} at {dpi} dpi")
    return found


def main(replot: str, folder: Path) -> int:
    folder.mkdir(parents=True, exist_ok=True)
    sources = []
    for name, data in all_pages().items():
        sources.append(folder / f"{Path(name).stem}.in")
        sources[-1].write_bytes(data)
    found = [fault for source in sources for fault in disagreements(replot, source)] + bands(replot, folder)
    print(*found, f"{len(sources)} pages in eight viewers, {len(found)} faults; the pictures are in {folder}", sep="\n")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], Path(sys.argv[2]).resolve()) if len(sys.argv) == 3 else __doc__)
