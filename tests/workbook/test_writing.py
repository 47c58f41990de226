"""What a live workbook holds, and the fronts that give it."""

import re
import zipfile
from io import BytesIO

import numpy as np
import pytest
from designs import EXAMPLES, checked
from live_workbooks import Workbook
from workbook_changes import assert_agrees, case, workbook_of

from fiberdeck.formula import steps
from fiberdeck.formula.linked import Tape
from fiberdeck.members.linked.inputs import Entry, Input
from fiberdeck.report.workbook.cells import defined_name


@pytest.mark.parametrize(("command", "name"), [("check", "beaver-creek"), ("design", "tee-beam")])
def test_the_commands_write_it(run, tmp_path, command, name):
    path = tmp_path / "book.xlsx"
    assert run(command, EXAMPLES / f"{name}.toml", "--report", path).status == 0
    assert Workbook(path.read_bytes())["verdict"].startswith(("Passes", "Meets the checks"))
    assert run(command, EXAMPLES / f"{name}.toml", "--report", path, "--short").status == 2


def test_inputs_are_in_the_units_of_the_report():
    result = checked("beaver-creek", {"concrete.strength": "5 ksi", "bars.top_main.cover": "2 in"})
    us, si = workbook_of(result), workbook_of(result, "si")
    assert (us["concrete.strength"], us["bars.top_main.cover"]) == (5, 2)
    assert (si["concrete.strength"], si["bars.top_main.cover"]) == pytest.approx(
        (34.474, 50.8), 1e-4
    )
    assert_agrees(si.worked(), si.names, result, 1e-9)


@pytest.mark.parametrize("name", ["collision-deck", "lightweight-panel", "tee-beam"])
def test_every_worked_line_of_the_checks_is_a_formula(name):
    own = case(name)
    lines = [place for place in own.book.formulas if place[0] == "Calculation"]
    values = np.array([own.book.saved[place] for place in lines], dtype=float)
    work = [value for check in own.result.checks for value in check.work]
    worked = [step for step in steps(work, own.result.units) if step.expression is not None]
    assert len(worked) > 50
    for step in worked:
        assert np.isclose(values, step.expression.value, rtol=1e-9).any(), step.symbol


def test_names_suit_excel_and_nothing_is_locked():
    book = case("skewed-bridge").book
    assert len({name.lower() for name in book.names}) == len(book.names)
    for name in book.names:
        assert re.fullmatch(r"[A-Za-z_][\w.]{0,250}", name)
        assert not re.fullmatch(r"[A-Za-z]{1,3}\d+|[RCrc]\d*(\..*)?", name)
    assert max(map(len, book.formulas.values())) < 8192
    assert defined_name("ratio.crack-cover.positive") == "ratio.crack_cover.positive"
    with zipfile.ZipFile(BytesIO(book.content)) as archive:
        assert not any(b"Protection" in archive.read(name) for name in archive.namelist())


@pytest.mark.parametrize("text", ['=1+1&"x"', "<r>x</r>", 'a\x00b "c" 桥'])
def test_text_stays_text(text):
    stage = {"name": text, "girders": [1, 3], "overhang": "3.5 ft"}
    stage["barrier"] = {"width": "12 in", "weight": "0.4 klf"}
    result = checked("beaver-creek", {"title": text, "stages": [stage]})
    book = workbook_of(result)
    for place in (("Summary", "A1"), book.place("stages.1.name")):
        assert place not in book.formulas
        assert book.saved[place].endswith(text[-4:])
        assert book.saved[place].startswith(text[0])
    worked = book.worked()
    places = {worked.beside(name, "B") for name in book.names if name.startswith("ratio.")}
    assert any(place.endswith(text[-4:]) for place in places)


@pytest.mark.parametrize(
    "use",
    [float, hash, round, np.cos, np.asarray, "{:g}".format, lambda x: np.interp(x, [0, 9], [0, 1])],
)
def test_any_use_that_a_sheet_cannot_follow_pins_the_input(use):
    tape = Tape()
    value = np.maximum(Input(tape, Entry("a", 2.0)) * 3, 1)
    assert not tape.pinned
    use(value)
    assert tape.pinned == {"a"}
