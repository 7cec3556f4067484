"""Prints the glyphs that the network learns from, in many faces, sizes and weights."""

import random
import string
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from fontTools.ttLib import TTFont  # type: ignore[import-untyped]
from numpy.typing import NDArray
from PIL import Image, ImageFilter, ImageFont

import debian_fonts
import measures

PICTURE, FOREIGN = "\ufffc", "\ufffd"
# The characters of one group look the same, so they are one class. A minus sign is searched for as a hyphen.
TWINS = (
    "AАΑ BВΒ CС EЕΕ HНΗ IІΙ JЈ KКΚ MМΜ NΝ OОΟ PРΡ TТΤ XХΧ YΥ ZΖ aа cс eе iі jј oоο pр xх yу "
    "ËЁ ëё ÏЇΪ ïї ГΓ ПΠ ФΦ кκ µμ óό ĐÐ"
).split()
LETTERS = (
    "ÀÁÂÃÄÅÆÇÈÉÊÌÍÎÑÒÓÔÕÖØÙÚÛÜÝÞßàáâãäåæçèéêìíîðñòôõöøùúûüýþÿ"
    "ĀāĂăĄąĆćČčĎďđĒēĖėĘęĚěĞğĪīĮįİıĽľŁłŃńŇňŐőŒœŘřŚśŞşŠšŢţŤťŪūŮůŰűŲųŹźŻżŽžȘșȚțﬀﬁﬂﬃﬄ"
    "БДЖЗИЙЛУЦЧШЩЪЫЬЭЮЯЄЂЉЊЋбвгджзийлмнптфцчшщъыьэюяєђљњћ"
    "ΔΘΛΞΣΨΩΆΈΉΊΌΎΏαβγδεζηθιλνξπρςστυφχψωάέήίύώϊ"
)
SIGNS = "¿¡«»‘’“”„–—•·…§¶©®™°±×÷€£¥¢₹½¼¾²³ºª†‡‰№≤≥≠"
ASCII = string.ascii_letters + string.digits + string.punctuation
CLASSES = [PICTURE, FOREIGN, *TWINS, *(c for c in ASCII + LETTERS + SIGNS if c not in "".join(TWINS))]
CLASS_OF = {c: number for number, group in enumerate(CLASSES) for c in group} | {"−": CLASSES.index("-")}

# Letters that the network does not know, and ligatures that Unicode lacks, must not pass for others.
UNKNOWN = [*"ạảấầẩẫậắằặẹẻếềểễệỉịọỏốồổỗộớờởợụủứừửữựơưẠẢẤẬẾỆỐỘƠƯģķļņĢĶĻŅŕĺħŋəƏғқңүұәөҚҒӨџЏґҐ₽₩₪₫₱₺₴"]
LIGATURES = ["ti", "tt", "ft", "tf", "Th", "fj", "tti", "st", "ct"]
PICTURES = [(0x2190, 0x21FF), (0x2200, 0x2211), (0x2227, 0x222F), (0x2282, 0x22A5), (0x2460, 0x2473)]
PICTURES += [(0x2500, 0x257F), (0x25A0, 0x25FF), (0x2600, 0x26FF), (0x2701, 0x2756), (0x2761, 0x2767), (0x2794, 0x27BE)]
TICK_BOXES = "☐☑☒○●□■▪◆◇◯✓✔✗✘❑❒➢►▶★"
OTHER_FONTS = [
    (PICTURE, "fonts-dejavu-core", "DejaVuSans*", PICTURES),
    (PICTURE, "fonts-noto-core", "NotoSansSymbols*", PICTURES),
    (PICTURE, "texlive-fonts-extra", "stix2-otf/STIXTwoMath*", PICTURES),
    (PICTURE, "texlive-fonts-extra", "fontawesome5/*Free*", [(0xF000, 0xF2FF)]),
    (FOREIGN, "fonts-dejavu-core", "DejaVuSans*", [(0x5D0, 0x5EA), (0x10D0, 0x10F0), (0xFE8D, 0xFEFC)]),
    (FOREIGN, "fonts-noto-core", "NotoS*Hebrew-*", [(0x5D0, 0x5EA)]),
    (FOREIGN, "fonts-noto-core", "Noto*Arabic-*", [(0xFE8D, 0xFEFC)]),
    (FOREIGN, "fonts-noto-core", "Noto*Thai-*", [(0xE01, 0xE2F), (0xE40, 0xE46)]),
    (FOREIGN, "fonts-noto-core", "NotoS*Devanagari-*", [(0x905, 0x939)]),
    (FOREIGN, "fonts-noto-core", "NotoS*Tamil-*", [(0xB85, 0xBB9)]),
    (FOREIGN, "fonts-nanum", "NanumGothic*", [(0x3041, 0x30F6), (0x4E00, 0x5200), (0xAC00, 0xAE00)]),
    (FOREIGN, "fonts-nanum", "NanumMyeongjo*", [(0x3041, 0x30F6), (0x4E00, 0x9FFF), (0xAC00, 0xAE00)]),
]
PRINTINGS_PER_FAMILY = 36
# The letters whose tops are the guides: capitals, digits, ascenders and small letters.
GUIDES = ["ABDEFGHKLMNRTY", "23456789", "bdhk", "aemnru"]


@dataclass
class Printed:
    """Lengths are in dots, from the origin."""

    dots: measures.Bitmap
    left: float
    bottom: float
    advance: float

    @property
    def top(self) -> float:
        return self.bottom + len(self.dots)


@dataclass
class Examples:
    """A row for each glyph. Lengths are in dots."""

    classes: NDArray[np.int64]
    shapes: NDArray[np.uint8]
    # The top, the bottom, the width, the left and right side bearings, the cap height, the em and four guides.
    sizes: measures.Floats


class Printer:
    """One face at one size, as one rasteriser would print it. Some stretch, slant or thicken it."""

    def __init__(self, file: Path, chance: random.Random) -> None:
        self.em = round(24 * 5.5 ** (chance.random() ** 1.2))
        self.is_distorted = chance.random() < 0.5
        self.zoom = 2 if self.is_distorted else 1
        self.font = ImageFont.truetype(file, self.zoom * self.em)
        self.mode = "1" if not self.is_distorted and chance.random() < 0.4 else "L"
        self.threshold = chance.choice([127, 127, chance.randint(50, 170)])
        self.stretch = chance.uniform(0.8, 1.2) if self.is_distorted else 1
        self.slant = chance.choice([0, 0, 0, chance.uniform(-0.03, 0.22)]) if self.is_distorted else 0
        weights = [None, None, ImageFilter.MaxFilter(3), ImageFilter.MinFilter(3) if self.em > 45 else None]
        self.weight = chance.choice(weights) if self.is_distorted else None
        self.features = [name for name in ("onum", "lnum", "tnum", "zero", "salt") if chance.random() < 0.1]

    def print(self, text: str) -> Printed | None:
        features = (self.features or None) if len(text) == 1 else ["dlig"]
        try:
            mask, (left, top) = self.font.getmask2(text, self.mode, anchor="ls", features=features)
        except OSError:  # FreeType gives up on a few intricate glyphs.
            return None
        if 0 in mask.size:
            return None
        image = Image.Image()._new(mask)
        advance = self.font.getlength(text, self.mode, features=features) * self.stretch / self.zoom
        if self.is_distorted:
            image, left, top = self.distort(image, left, top)
        levels = np.asarray(image)[::-1]
        dots = levels > self.threshold
        # A hairline may lose some dots, but what has lost half of them is no letter any more.
        if not dots.any() or 255 * dots.sum() < 0.55 * levels.sum():
            return None
        bottom = -top - len(dots) + int(dots.any(1).argmax())
        return Printed(measures.crop(dots), left + int(dots.any(0).argmax()), bottom, advance)

    def distort(self, image: Image.Image, left: int, top: int) -> tuple[Image.Image, int, int]:
        right, bottom = left + image.width, top + image.height
        x0, x1 = int(self.stretch * left - self.slant * bottom) // 2 - 2, int(self.stretch * right - self.slant * top)
        y0 = top // 2 - 1
        size = (2 * (x1 // 2 + 3 - x0), 2 * (bottom // 2 + 2 - y0))
        offset = (2 * x0 + self.slant * 2 * y0) / self.stretch - left
        inverse = (1 / self.stretch, self.slant / self.stretch, offset, 0, 1, 2 * y0 - top)
        image = image.transform(size, Image.Transform.AFFINE, inverse, Image.Resampling.BILINEAR)
        return (image.filter(self.weight) if self.weight else image).reduce(2), x0, y0


def gather(
    printer: Printer, glyphs: list[tuple[int, Printed]], tops: list[list[float]], chance: random.Random
) -> Examples:
    """Each glyph gets its guides from a few letters, as it would from its neighbours on a page."""
    cap_height = float(np.median(tops[0])) if tops[0] else 0.7 * printer.em
    usual = [cap_height * share for share in (1, 1, 1.05, 0.72)]
    sizes = []
    for _, glyph in glyphs:
        few = [sorted(chance.choices(top or [other], k=chance.randint(1, 4))) for top, other in zip(tops, usual)]
        guides = [some[-1] if number == 1 else some[len(some) // 2] for number, some in enumerate(few)]
        width = glyph.dots.shape[1]
        bearings = [glyph.left, glyph.advance - glyph.left - width]
        sizes.append([glyph.top, glyph.bottom, width, *bearings, cap_height, printer.em, *guides])
    shapes = measures.shape_inputs([glyph.dots for _, glyph in glyphs])
    return Examples(np.array([number for number, _ in glyphs]), shapes, np.array(sizes, np.float32))


def frequency(character: str) -> float:
    """How many printings have the character. A twin adds little to the class that it shares."""
    if character in ASCII:
        return 1
    if not CLASSES[CLASS_OF[character]].startswith(character):
        return 0.1
    return 0.8 if "Α" <= character <= "я" else 0.3


def characters_of(file: Path) -> set[str]:
    return set(map(chr, TTFont(file, lazy=True).getBestCmap() or {}))


def print_family(files: list[Path], seed: int) -> list[Examples]:
    chance = random.Random(seed)
    characters = {file: characters_of(file) for file in files}
    is_extreme = [any(word in file.name for word in ("Thin", "Hair", "Black", "Heavy", "Extra")) for file in files]
    weights = [0.2 if extreme else 0.6 if "It" in file.name else 1 for file, extreme in zip(files, is_extreme)]
    batches = []
    for file in chance.choices(files, weights, k=PRINTINGS_PER_FAMILY):
        printer, has = Printer(file, chance), characters[file]
        wanted = [c for c in CLASS_OF if chance.random() < frequency(c)]
        wanted += chance.sample(UNKNOWN, 4) + chance.sample(LIGATURES, 1) + chance.sample(TICK_BOXES, 3)
        printed = {text: glyph for text in wanted if set(text) <= has and (glyph := printer.print(text))}
        # A face of small capitals would teach that an A is an a.
        if not set("hpx") <= printed.keys() or printed["h"].top < 1.1 * printed["x"].top:
            continue
        # A typewriter's ligature or long dash would only blur the letters that it resembles.
        if printer.font.getlength("i") == printer.font.getlength("m"):
            printed = {text: glyph for text, glyph in printed.items() if len(text) == 1 and text not in "ﬀﬁﬂﬃﬄ–—…"}
        glyphs = [(CLASS_OF.get(text, int(text not in TICK_BOXES)), glyph) for text, glyph in printed.items()]
        tops = [[printed[c].top for c in letters if c in printed] for letters in GUIDES]
        batches.append(gather(printer, glyphs, tops, chance))
    return batches


def print_others(kind: str, package: str, pattern: str, ranges: list[tuple[int, int]]) -> list[Examples]:
    chance = random.Random(pattern + kind)
    known = {file: characters_of(file) for file in debian_fonts.find(package, pattern)}
    batches = []
    for file in chance.choices(list(known), k=60):
        printer, has = Printer(file, chance), known[file]
        pools = [[c for c in map(chr, range(first, last + 1)) if c in has] for first, last in ranges]
        wanted = [c for pool in pools if pool for c in chance.choices(pool, k=60 // len(pools))]
        wanted += [c for c in TICK_BOXES if kind == PICTURE and c in has]
        if glyphs := [(CLASS_OF[kind], glyph) for c in wanted if (glyph := printer.print(c))]:
            batches.append(gather(printer, glyphs, [[]] * len(GUIDES), chance))
    return batches


def print_all() -> Examples:
    families = debian_fonts.read_list(Path(__file__).with_name("training-faces.txt"))
    batches = [batch for seed, files in enumerate(families) for batch in print_family(files, seed)]
    batches += [batch for other in OTHER_FONTS for batch in print_others(*other)]
    return Examples(
        np.concatenate([batch.classes for batch in batches]),
        np.concatenate([batch.shapes for batch in batches]),
        np.concatenate([batch.sizes for batch in batches]),
    )
