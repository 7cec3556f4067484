"""Small inputs that together have every kind of item, paint, clip and blend."""

import struct
from pathlib import Path

EXAMPLES: Path = Path(__file__).resolve().parents[2] / "examples"


def pcl(text: str) -> bytes:
    """PCL in which `^` stands for the escape character."""
    return text.replace("^", "\x1b").encode("latin-1")


def block(command: str, data: bytes) -> bytes:
    return pcl(f"^{command}{len(data)}W") + data


def lines() -> bytes:
    plot = "IN;BP;NP8;PW2.5;"
    for row, (end, join) in enumerate([(1, 1), (2, 5), (3, 3), (4, 4)]):
        y = row * 700
        plot += f"SP{row + 1};LA1,{end},2,{join};LT;PU0,{y};PD1200,{y},700,{y + 400};"
        plot += f"LT{row + 2},12,1;PU1600,{y};PD3600,{y + 400};LT;PU3900,{y};PD;PU;"
    return (plot + "SP5;PW0.7;PU0,3000;PD;BZ1000,4500,2000,2000,3000,3500;PU3600,3400;CI400;").encode()


def fills() -> bytes:
    star = "PM0;PR;PD1000,0,-800,-600,300,950,300,-950;PM2;PA;PU;"
    return (
        f"IN;BP;NP8;SP2;PU0,3000;{star}FP0;SP5;PU1500,3000;{star}FP1;"
        "SP3;FT10,40;PU3000,2400;RR900,900;SP1;PW0.5;FT4,150,45;PU0,1200;RR900,900;"
        "FT1;SP6;PU2000,1650;WG450,30,280;SP1;IW3000,1200,3900,2100;PW4;PU3450,1650;CI500;IW;"
        "SP5;PW0.8;SI0.7,1;PU0,300;LBStick\x03SL0.4;DI4,1;PU2200,100;LBaskew\x03"
    ).encode()


def patterns() -> bytes:
    job = "^E"
    for hatch in range(1, 7):
        job += f"^*p{(hatch - 1) % 3 * 400}x{(hatch - 1) // 3 * 400}Y^*c350a350b{hatch}g3P"
    job += "^*p0x1000Y^(s1p60v0s3b4148T^*c6G^*v3THatched^*c45G^*v2T^*p0x1250YShaded"
    return pcl(job + "^E")


def bitmap_text() -> bytes:
    header = struct.pack(">H4B3H2B5H", 64, 0, 1, 0, 0, 79, 64, 80, 0, 1, 277, 288, 320, 200, 0)
    job = pcl("^E^*c1D") + block(")s", header.ljust(48, b"\0") + b"Ring".ljust(16))
    ring = [0xFFFF_FFFF_FFFF_FFFF if y < 16 or y >= 64 else 0xFFFF_0000_0000_FFFF for y in range(80)]
    glyph = struct.pack(">6B2h3H", 4, 0, 14, 1, 0, 0, 0, 79, 64, 80, 288) + struct.pack(">80Q", *ring)
    job += pcl("^*c79E") + block("(s", glyph) + pcl("^(1X^*p0x100YOOOOO^*c7G")
    job += block("*c", bytes([0, 0, 1, 0, 0, 8, 0, 8]) + b"\xcc\xcc\x33\x33" * 2)
    return job + pcl("^*v4T^*p0x220YOOOOO^E")


def rasters() -> bytes:
    job = pcl("^E^*t300R^*p0x0Y^*r1A")
    for y in range(400):
        job += block("*b", bytes(255 if (x - 25) ** 2 * 64 + (y - 200) ** 2 < 36000 else 16 for x in range(50)))
    job += pcl("^*rC") + block("*v", bytes([0, 3, 8, 8, 8, 8])) + pcl("^*t75R^*p500x0Y^*r1A")
    for y in range(100):
        job += block("*b", b"".join(bytes([2 * x, 2 * y, 160]) for x in range(100)))
    job += pcl("^*rC^*p0x500Y^*c900a100b0P")
    # White is transparent, so the rule shows through the gaps of this one.
    job += pcl("^*p100x450Y^*r1A")
    job += block("*b", (b"\xff\x80\x00" * 20 + b"\xff\xff\xff" * 20) * 4) * 50
    return job + pcl("^*rC^E")


def blends() -> bytes:
    job = "^E^*r-3U^*v1S^*p0x100Y^*c900a150b5P^*v1N^*v1O"
    for column, (operation, colour) in enumerate([(160, 4), (250, 3), (90, 0)]):
        job += f"^*l{operation}O^*v{colour}S^*p{50 + column * 300}x0Y^*c200a350b5P"
    return pcl(job + "^E")


def all_pages() -> dict[str, bytes]:
    made = {make.__name__: make() for make in (lines, fills, patterns, bitmap_text, rasters, blends)}
    return made | {name: (EXAMPLES / name).read_bytes() for name in ("analyzer.plt", "statement.pcl")}
