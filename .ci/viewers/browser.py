"""browser.py REPLOT FILE...

Converts each file to SVG and opens the pages in headless Chromium. Each must draw, alike as <img>
and inline, and its first label must be found. A label that holds <script> must stay text, no two
pages may share an id, and one CSS rule must restyle a pen.
"""
import base64
import html
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from draw import open_in_chromium

SIDE: int = 500  # of the square that each picture is fitted to
PAGES_AT_ONCE: int = 12
SCRIPT_LABEL: str = "</text><script>window.ran=1</script>"
STYLE: str = f"""<!doctype html><meta charset="utf-8"><style>
body {{ margin: 0 }} .row {{ display: flex }}
.row > * {{ flex: none; width: {SIDE}px; height: {SIDE}px; object-fit: contain }}
</style>"""

# Runs in a page that has the rows and a screenshot of them.
JUDGE: str = """
/** @returns {string[]} what is wrong */
function faults() {
  const found = [], shot = document.getElementById("shot");
  const pixels = new OffscreenCanvas(shot.naturalWidth, shot.naturalHeight).getContext("2d");
  pixels.drawImage(shot, 0, 0);
  document.querySelectorAll(".row").forEach((row, index) => {
    const [asImage, inline] = [0, SIDE].map(left =>
      pixels.getImageData(left, index * SIDE, SIDE, SIDE).data.reduce((ink, level) => ink + 255 - level, 0));
    if (!asImage || !inline) found.push(`${row.title} is blank`);
    if (Math.abs(asImage - inline) > 0.1 * inline) found.push(`${row.title} differs as <img> and inline`);
    const label = row.querySelector("text")?.textContent;
    getSelection().collapse(row, 0);
    if (label && !(window.find(label, true) && row.contains(getSelection().anchorNode)))
      found.push(`${row.title}: the label "${label}" is not found`);
  });
  const ids = [...document.querySelectorAll("[id]")].map(element => element.id);
  if (new Set(ids).size < ids.length) found.push("two pages share an id");
  if (window.ran || document.querySelector("svg script")) found.push("a label became a script");
  getSelection().removeAllRanges();
  if (!window.find(SCRIPT_LABEL, true)) found.push("the label that holds a script is not text");
  document.styleSheets[0].insertRule(".pen-1 { color: rgb(1, 2, 3) }");
  const stroke = getComputedStyle(document.querySelector(".row .pen-1 > g"));
  if (stroke.color != "rgb(1, 2, 3)" || !["currentcolor", stroke.color].includes(stroke.stroke))
    found.push("CSS does not restyle a pen");
  return found;
}
onload = () => { document.documentElement.textContent = "FAULTS " + JSON.stringify(faults()) + " END"; };
"""


def convert(replot: str, source: Path, folder: Path) -> dict[str, str]:
    """Each page's name, by its SVG."""
    folder.mkdir()
    subprocess.run([replot, source, "-o", folder / "page.svg"], check=True)
    return {page.read_text("utf-8"): f"{source.name} ({page.stem})" for page in sorted(folder.iterdir())}


def data_url(kind: str, data: bytes) -> str:
    return f"data:image/{kind};base64,{base64.b64encode(data).decode()}"


def faults(pages: list[tuple[str, str]], scratch: Path) -> list[str]:
    rows = STYLE + "".join(
        f'<div class="row" title="{html.escape(name)}"><img src="{data_url("svg+xml", svg.encode())}">{svg}</div>'
        for svg, name in pages)
    page, shot = scratch / "rows.html", scratch / "rows.png"
    page.write_text(rows, "utf-8")
    # The window's own frame takes some of its height.
    open_in_chromium(page, f"--screenshot={shot}", f"--window-size={2 * SIDE},{(len(pages) + 1) * SIDE}")
    label = json.dumps(SCRIPT_LABEL).replace("<", "\\u003c")
    page.write_text(f'{rows}<img id="shot" src="{data_url("png", shot.read_bytes())}">'
                    f"<script>const SIDE = {SIDE}, SCRIPT_LABEL = {label};{JUDGE}</script>", "utf-8")
    verdict = re.search(r"FAULTS (\[.*\]) END", open_in_chromium(page, "--dump-dom"))
    return json.loads(html.unescape(verdict[1])) if verdict else ["the check did not run to its end"]


def main(replot: str, files: list[str]) -> int:
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        (scratch / "script.plt").write_text(f"IN;SP1;PA0,0;LB{SCRIPT_LABEL}\x03")
        scripted = list(convert(replot, scratch / "script.plt", scratch / "script").items())
        named: dict[str, str] = {}
        for number, file in enumerate(files):
            named |= convert(replot, Path(file), scratch / str(number))
        pages = list(named.items())
        found = [fault for start in range(0, len(pages), PAGES_AT_ONCE)
                 for fault in faults(scripted + pages[start:start + PAGES_AT_ONCE], scratch)]
    print(*found, f"{len(pages)} SVG pages in Chromium, {len(found)} faults", sep="\n")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], sys.argv[2:]) if len(sys.argv) > 2 else __doc__)
