"""The fixture, as a user's test meets it."""

from pathlib import Path

import pytest

MANUAL = Path(__file__).parents[3] / "docs/testing.md"


@pytest.fixture(autouse=True)
def plain_environment(monkeypatch):
    monkeypatch.delenv("REPLOT_UPDATE", raising=False)
    monkeypatch.setenv("PYTHONDONTWRITEBYTECODE", "1")


def test_the_manuals_test_fails_then_passes_then_catches_a_change(pytester):
    pytester.makepyfile(test_plate=MANUAL.read_text().split("```python\n")[1].split("```")[0])
    pytester.makepyfile(plate="def plate(): return 'IN;SP1;PU0,0;EA400,400;'")
    golden = pytester.path / "golden/test_plate/test_plate.dump"

    missing = pytester.runpytest_subprocess()
    missing.assert_outcomes(failed=1)
    missing.stdout.fnmatch_lines(["*there is no golden file*test_plate.dump", "*--replot-update*"])
    assert not golden.exists()

    pytester.runpytest_subprocess("--replot-update").assert_outcomes(passed=1)
    assert golden.read_text().startswith("replot dump 1\n")
    pytester.runpytest_subprocess().assert_outcomes(passed=1)

    pytester.makepyfile(plate="def plate(): return 'IN;SP2;PU0,0;EA400,400;'")
    changed = pytester.runpytest_subprocess()
    changed.assert_outcomes(failed=1)
    changed.stdout.fnmatch_lines(["*a line changed its colour", f"*overlay: {golden}.diff.svg"])
    assert Path(f"{golden}.diff.svg").read_text().startswith("<svg")


def test_every_plot_has_a_file_of_its_own(pytester):
    pytester.makepyfile(
        test_many="""
        import pytest

        def box(side): return b"IN;SP1;PU0,0;EA%d,400;" % side

        class TestBox:
            @pytest.mark.parametrize("side", [100, 200, 300, 400], ids=["a/b", "a:b", "a-b", "A-B"])
            def test_side(self, plot_golden, side):
                plot_golden(box(side))

        def test_three(plot_golden):
            plot_golden(box(100))
            plot_golden(box(200), "../wide", tolerance=1)
            plot_golden(box(300))
        """
    )
    pytester.runpytest_subprocess("--replot-update").assert_outcomes(passed=5)
    pytester.runpytest_subprocess().assert_outcomes(passed=5)
    names = {path.name.lower() for path in (pytester.path / "golden/test_many").iterdir()}
    assert len(names) == 7
    assert {"test_three.dump", "test_three.2.dump", "testbox.test_side-a-b.dump"} < names
