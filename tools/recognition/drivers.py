"""Prints lines of text as drivers do whose glyph codes say nothing, so that only the shapes tell the letters."""

import struct
import subprocess
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from PIL import Image, ImageFont

ESC = b"\x1b"
FIRST_CODE = 33


@dataclass
class Setting:
    file: Path
    points: float
    dpi: int
    # Pillow's name for how FreeType draws: "1" fits each stem to whole dots, and "L" gives greys that are cut off.
    mode: str

    @property
    def em(self) -> int:
        return round(self.points * self.dpi / 72)


@dataclass
class Character:
    """A glyph's bitmap. Lengths are in dots."""

    left: int
    top: int
    image: Image.Image
    advance: float


def printable(lines: list[str], file: Path) -> list[str]:
    """The lines with a space for each character that the face leaves blank."""
    font = ImageFont.truetype(file, 40)
    blanks = {ord(letter): " " for letter in set("".join(lines)) if font.getmask(letter).getbbox() is None}
    return [line.translate(blanks) for line in lines]


def typeset(lines: list[str], setting: Setting) -> Iterator[tuple[int, int, int, Character | None]]:
    """The place and the code of each glyph, and its bitmap when it is first used. Spaces are only gaps."""
    font = ImageFont.truetype(setting.file, setting.em)
    codes: dict[str, int] = {}
    advances = {letter: font.getlength(letter) for letter in set("".join(lines))}
    for row, line in enumerate(lines):
        x, y = setting.dpi / 4, setting.dpi // 2 + row * 4 * setting.em // 3
        for letter in line:
            character = None
            if letter != " " and letter not in codes:
                codes[letter] = FIRST_CODE + len(codes)
                mask, (left, top) = font.getmask2(letter, setting.mode, anchor="ls")
                image = Image.frombytes("L", mask.size, bytes(mask)).point(lambda level: 255 * (level > 127), "1")
                character = Character(left, -top, image, advances[letter])
            if letter != " ":
                yield round(x), y, codes[letter], character
            x += advances[letter]


def pcl(lines: list[str], setting: Setting, has_advances: bool = True) -> bytes:
    """A bitmap soft font that is numbered in the order of first use, as in Windows' PCL 5 drivers."""
    em, dpi = setting.em, setting.dpi
    header = struct.pack(">HBBxxHHHBBHHH", 68, 20, 2, em, 2 * em, 2 * em, 0, 1, 341, em, 4 * em)
    header = header.ljust(48, b"\0") + b"Font 1".ljust(16, b"\0") + struct.pack(">HH", dpi, dpi)
    job = [ESC + b"E" + ESC + b"&l27A" + ESC + b"&u%dD" % dpi + ESC + b"*c1D" + ESC + b")s68W" + header + ESC + b"(1X"]
    for x, y, code, new in typeset(lines, setting):
        if new:
            advance = round(4 * (new.advance if has_advances else em))
            data = struct.pack(">BBBBxxhhHHh", 4, 0, 14, 1, new.left, new.top, *new.image.size, advance)
            data += new.image.tobytes()
            job.append(ESC + b"*c%dE" % code + ESC + b"(s%dW" % len(data) + data)
        job.append(ESC + b"*p%dx%dY" % (x, y) + bytes([code]))
    return b"".join(job) + b"\f" + ESC + b"E"


def ghostscript(lines: list[str], setting: Setting, device: str) -> bytes:
    """Ghostscript's own PCL XL, from a PDF that MuPDF makes. The text must be in Windows' Western code page."""
    with tempfile.TemporaryDirectory() as scratch:
        font, page, pdf = (Path(scratch, name) for name in ("font", "page.txt", "page.pdf"))
        font.symlink_to(setting.file)
        shown = "".join(f"<{line.encode('cp1252').hex()}> ' " for line in lines)
        content = f"BT /F {setting.points} Tf {setting.points * 4 / 3:.2f} TL 36 1160 Td {shown}ET"
        page.write_text(f"%%MediaBox 0 0 842 1191\n%%Font F {font}\n{content}\n")
        subprocess.run(["mutool", "create", "-o", pdf, page], check=True)
        command = ["gs", "-q", f"-sDEVICE={device}", f"-r{setting.dpi}", "-o", "-", str(pdf)]
        return subprocess.run(command, check=True, capture_output=True).stdout


DRIVERS: dict[str, Callable[[list[str], Setting], bytes]] = {
    "pcl": pcl,
    "pcl-without-advances": lambda lines, setting: pcl(lines, setting, has_advances=False),
    "pxlmono": lambda lines, setting: ghostscript(lines, setting, "pxlmono"),
    "pxlcolor": lambda lines, setting: ghostscript(lines, setting, "pxlcolor"),
}
