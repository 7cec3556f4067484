"""The functions give what the command gives."""

import doctest
import json
import pickle
import runpy
import subprocess
import sys
import threading
from pathlib import Path
from xml.etree import ElementTree

import pytest
import replot

ROOT = Path(__file__).parents[3]
FLANGE, STATEMENT = ROOT / "examples/flange.plt", ROOT / "examples/statement.pcl"
BEND = b"IN;SP1;PU0,0;PD400,0,400,400;"
THREE_PAGES = b"\x1bEone\x0ctwo\x0cthree\x0c"


def command(*words, input=None):
    program = Path(sys.executable).with_name("replot")
    return subprocess.run([program, *words], input=input, capture_output=True, check=False)


@pytest.mark.parametrize(
    ("source", "options", "flags"),
    [
        (FLANGE, {"paper": "A4", "fit": True, "pdfa": True}, "--paper A4 --fit --pdfa"),
        (FLANGE, {"format": "svg", "min_width": 0.5, "theme": "dark"}, "--format svg --min-width 0.5 --theme dark"),
        (FLANGE, {"format": "dxf", "area": (0, 0, 90, 60)}, "--format dxf --area 0,0,90,60"),
        (FLANGE, {"sheet": "A1", "paper": "plot"}, "--sheet A1 --paper plot"),
        (STATEMENT, {"format": "png", "width": 200, "pages": 1}, "--format png --width 200 --pages 1"),
        (STATEMENT, {"set": {"paper": "A4"}, "no_guess": "mail-wrap"}, "--set paper=A4 --no-guess mail-wrap"),
    ],
)
def test_convert_gives_the_commands_bytes(source, options, flags):
    assert replot.convert(source, **options) == command(source, "-o", "-", *flags.split()).stdout


def test_bytes_are_standard_input_and_the_environment_gives_the_date(monkeypatch):
    undated = replot.convert(bytearray(BEND))
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "86400")
    assert undated != replot.convert(BEND) == command("-", "-o", "-", input=BEND).stdout


def test_options_that_name_files(tmp_path):
    pens, macro, fonts = tmp_path / "pens.toml", tmp_path / "macro.pcl", ROOT / "fonts/signika"
    pens.write_text('[pen.1]\ncolor = "#b00020"', encoding="utf-16")
    macro.write_bytes(b"\x1b&f7y0XLETTERHEAD\x1b&f1x10X")
    assert replot.pages(BEND, pens=pens)[0].items[0].color == "#b00020"
    job = b"\x1bE\x1b&f7y2X\x0c"
    assert replot.info(job, preload=macro.read_bytes())["first_labels"] == ["LETTERHEAD"]
    expected = command("-", "-o", "-", "--preload", macro, "--fonts", fonts, input=job).stdout
    assert replot.convert(job, preload=[macro], fonts=fonts) == expected


def test_info_dump_and_diff_give_the_commands_answers(tmp_path):
    printed = json.loads(command("info", "--json", STATEMENT).stdout)
    assert {**replot.info(STATEMENT), "path": str(STATEMENT), "error": None} == printed
    assert replot.dump(str(FLANGE), offsets=True).encode() == command("dump", FLANGE, "--offsets").stdout

    golden, changed = tmp_path / "a.dump", BEND.replace(b"400,0", b"400,40")
    golden.write_text(replot.dump(BEND))
    found = replot.diff(golden, changed, overlay="svg")
    printed = json.loads(command("diff", golden, "-", "--json", "-o", tmp_path / "o.svg", input=changed).stdout)
    assert (found.same, found.count, found.differences) == (False, 1, printed["differences"])
    assert found.overlay == [(tmp_path / "o.svg").read_bytes()]
    assert str(found).startswith("page 1 at 10,0.5 mm: a line has a vertex moved by 0,1 mm")
    assert replot.diff(golden, changed, tolerance=1.1).same
    with pytest.raises(TypeError, match="same"):
        assert found


def test_several_files_need_convert_all():
    with pytest.raises(replot.Error, match="3 files"):
        replot.convert(THREE_PAGES, format="svg")
    assert [output.page for output in replot.convert_all(THREE_PAGES, format="svg", pages="2-")] == [2, 3]


@pytest.mark.parametrize(
    ("call", "reason"),
    [
        (lambda: replot.convert(b"%PDF-1.7\n"), "this is .*PDF"),
        (lambda: replot.info(b""), "empty"),
        (lambda: replot.dump("missing.plt"), "cannot read 'missing.plt'"),
        (lambda: replot.dump(BEND.decode()), "a str is a path"),
        (lambda: replot.diff(BEND, b"replot dump 9\n"), "the second drawing"),
        (lambda: replot.convert(BEND, colour="red"), "convert has no option `colour`"),
        (lambda: replot.diff(BEND, BEND, paper="A4"), "diff has no option `paper`"),
        (lambda: replot.convert(BEND, fit="yes"), "`fit`: invalid type"),
        (lambda: replot.convert(BEND, scale=float("nan")), "cannot take"),
        (lambda: replot.convert(BEND, format="png", dpi=1e5), "past the limit"),
    ],
)
def test_errors_say_why(call, reason):
    with pytest.raises(replot.Error, match=reason):
        call()


def test_warnings_can_be_read_and_strict_fails_on_them():
    with pytest.warns(replot.PlotWarning) as caught:
        replot.convert(BEND + b"ZZ5;")
    warning = pickle.loads(pickle.dumps(caught[0].message))
    assert (warning.kind, warning.command, warning.offset, caught[0].filename) == ("unknown", "ZZ", len(BEND), __file__)
    with pytest.raises(replot.Error, match="strict") as failure:
        replot.dump(BEND + b"ZZ5;", strict=True)
    assert [str(one) for one in failure.value.warnings] == [str(warning)]


def test_pages_are_numbers_and_a_picture():
    (page,) = replot.pages(BEND + b"PU;LBPUMP\x03")
    line, label = page.items
    assert (line.kind, line.pen, line.color, line.width_mm) == ("stroke", 1, "#000000", 0.35)
    assert line.paths() == [[(0, 0), (10, 0), (10, 10)]]
    assert (label.kind, label.text, label.paths()) == ("text", "PUMP", [])
    assert ElementTree.fromstring(page._repr_svg_()).tag == "{http://www.w3.org/2000/svg}svg"
    assert [(page.number, page.size_mm) for page in replot.pages(THREE_PAGES, pages=3)] == [(3, (215.9, 279.4))]


def test_other_threads_run_meanwhile():
    plot, ticks = b"IN;SP1;" + b"PU0,0;CI900,0.5;" * 300, 0
    interval = sys.getswitchinterval()
    # With so long an interval, this thread runs again only when the other gives the lock up itself.
    sys.setswitchinterval(1000)
    try:
        worker = threading.Thread(target=replot.convert, args=[plot])
        worker.start()
        while worker.is_alive():
            ticks += 1
            worker.join(0.001)
    finally:
        sys.setswitchinterval(interval)
    assert ticks > 0


def test_the_command_keeps_its_exit_codes():
    assert command("--version").stdout.decode() == f"replot {replot.__version__}\n"
    assert [command(*words).returncode for words in (["info", FLANGE], ["info", "missing"], ["--wrong"])] == [0, 1, 2]


def test_the_docstrings_are_true():
    results = [doctest.testmod(module) for module in (replot, replot._functions)]
    assert [(result.failed, result.attempted) for result in results] == [(0, 1), (0, 1)]


def test_the_manuals_examples_run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for name, contents in {"drawing.plt": BEND, "today.plt": BEND + b"PD0,400;", "job.pcl": THREE_PAGES}.items():
        Path(name).write_bytes(contents)
    blocks = (ROOT / "docs/python.md").read_text().split("```python\n")[1:]
    Path("manual.py").write_text("".join(block.split("```")[0] for block in blocks))
    runpy.run_path("manual.py")
    assert capsys.readouterr().out.startswith("3\npage 1 at 5,10 mm: a line was added")
