import io
import os
import subprocess
import sys

import ezdxf
import pytest
from designs import EXAMPLES, MEMBERS, checked, designed
from pytest import approx

from fiberdeck.api.drawings import drawing, schedule


def read(result, **options):
    return ezdxf.read(io.StringIO(drawing(result, **options)))


def texts(document, layer=None):
    found = document.modelspace().query("TEXT")
    return [text.plain_text() for text in found if layer in (None, text.dxf.layer)]


@pytest.mark.parametrize("name", MEMBERS)
def test_every_example_gives_a_sound_drawing(name):
    result = designed(name)
    document = read(result)
    auditor = document.audit()
    assert not auditor.errors
    assert not auditor.fixes
    assert {item.mark for item in schedule(result).items} <= set(texts(document, "SCHEDULE"))
    assert bool(texts(document, "VERDICT")) == (result.verdict != "pass")
    assert all(entity.dxf.layer != "0" for entity in document.modelspace())
    assert document.layout_names()[:2] == ["Model", "Sheet 1"]


@pytest.mark.parametrize(("units", "code", "scale"), [("us", 1, 1), ("si", 4, 25.4)])
def test_it_is_drawn_at_full_size(units, code, scale):
    document = read(checked("beaver-creek", {"geometry.length": "88 ft"}), units=units)
    space = document.modelspace()
    assert document.units == code
    measured = {
        round(each.get_measurement() * each.override().get("dimlfac", 1) / scale, 3)
        for each in space.query("DIMENSION")
    }
    assert {9.25, 91, 36, 527, 20, 18, 2.25, 1} <= measured
    section = space.query('LWPOLYLINE[layer=="CONCRETE"]').first
    assert tuple(max(section.get_points("xy"))) == approx((527 * scale, 9.25 * scale))
    # Above 1 in of cover and a No. 5 bar, in 96 spaces of at most 5.5 in.
    circles = space.query('CIRCLE[layer=="BARS-BOTTOM-DISTRIBUTION"]')
    bars = [each for each in circles if each.dxf.center.y > 0]
    assert len(bars) == 97
    assert (bars[0].dxf.center.y, bars[0].dxf.radius) == approx((1.9375 * scale, 0.3125 * scale))


def test_a_failure_is_on_the_drawing():
    said = " ".join(texts(read(checked("canterbury-example")), "VERDICT"))
    assert "FAILS" in said
    assert "Flexure, positive (1.05)" in " ".join(said.split())


def test_user_text_stays_text():
    title = "桥 Süd\n0\nEOF %%c %<\\AcVar Date>% \\U+0041 ^J {\\H9x;}"
    document = read(checked("steel-deck", {"title": title}))
    assert "桥 Süd 0 EOF % %c % <\\AcVar Date>% \\ U+0041 ^J {\\H9x;}" in texts(document)
    assert not document.modelspace().query("MTEXT")


def test_the_same_input_gives_the_same_file(tmp_path):
    for seed in "12":
        command = ["check", EXAMPLES / "steel-deck.toml", "--dxf", tmp_path / f"{seed}.dxf"]
        subprocess.run(
            [sys.executable, "-m", "fiberdeck", *command],
            env=os.environ | {"PYTHONHASHSEED": seed},
            check=True,
            capture_output=True,
        )
    assert (tmp_path / "1.dxf").read_bytes() == (tmp_path / "2.dxf").read_bytes()
