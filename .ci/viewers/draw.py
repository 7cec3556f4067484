"""Draws the first page of a PDF or an SVG file in each of eight viewers."""

import os
import subprocess
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

import pypdfium2  # type: ignore[import-untyped]
from PIL import Image

# A viewer takes a file, the PNG to write, and the resolution in pixels to the inch.
Viewer = Callable[[Path, Path, int], None]

CHROMIUM_FLAGS: list[str] = [
    "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
    "--disable-background-networking", "--disable-component-update", "--hide-scrollbars",
]


def run(*command: object) -> str:
    done = subprocess.run([str(word) for word in command], capture_output=True, text=True, timeout=300, check=False)
    if done.returncode:
        raise RuntimeError(f"{command[0]} failed: {done.stderr}")
    return done.stdout


def open_in_chromium(page: Path, *flags: str) -> str:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        # Chromium has no sandbox for root.
        sandbox = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
        return run("chromium", *CHROMIUM_FLAGS, *sandbox, f"--user-data-dir={profile}", *flags, page.as_uri())


def poppler(file: Path, png: Path, dpi: int) -> None:
    run("pdftoppm", "-r", dpi, "-png", "-singlefile", file, png.with_suffix(""))


def mupdf(file: Path, png: Path, dpi: int) -> None:
    run("mutool", "draw", "-r", dpi, "-o", png, file, 1)


def pdfium(file: Path, png: Path, dpi: int) -> None:
    pypdfium2.PdfDocument(file)[0].render(scale=dpi / 72).to_pil().save(png)


def from_npm(viewer: str, file: Path, png: Path, dpi: int) -> None:
    run("node", Path(__file__).with_name("draw.cjs"), viewer, file, png, dpi)


def chromium(file: Path, png: Path, dpi: int) -> None:
    page = png.with_suffix(".html")
    page.write_text(f'<body style="margin:0"><img style="zoom:{dpi / 96}" src="{file.name}">')
    open_in_chromium(page, f"--screenshot={png}", "--window-size=1800,1900")


def librsvg(file: Path, png: Path, dpi: int) -> None:
    run("rsvg-convert", "-d", dpi, "-p", dpi, "-b", "white", "-o", png, file)


def inkscape(file: Path, png: Path, dpi: int) -> None:
    run("inkscape", "-d", dpi, "-b", "white", "-y", 1, "-o", png, file)


PDF_VIEWERS: dict[str, Viewer] = {
    "poppler": poppler, "MuPDF": mupdf, "PDFium": pdfium, "pdf.js": partial(from_npm, "pdf.js"),
}
SVG_VIEWERS: dict[str, Viewer] = {
    "Chromium": chromium, "librsvg": librsvg, "resvg": partial(from_npm, "resvg"), "Inkscape": inkscape,
}


def picture(viewer: Viewer, file: Path, name: str, dpi: int) -> Image.Image:
    png = file.with_name(f"{file.stem}-{name.replace('.', '')}.png")
    viewer(file, png, dpi)
    return Image.open(png).convert("RGB")
