"""The same change made to a workbook's cell and to its design file, and whether the two agree."""

import re
import tempfile
import tomllib
from functools import cache
from pathlib import Path

import pytest
from designs import EXAMPLES
from live_workbooks import Workbook

import fiberdeck
from fiberdeck.api.members import check_or_design
from fiberdeck.codes.register import register
from fiberdeck.members.tables.deck.bars import ADDED
from fiberdeck.schema import with_values

CASES = Path(__file__).parent / "cases"
VERDICTS = {"pass": "Passes", "fail": "Fails", "outside-scope": "Meets the checks"}


def name_of(key):
    return re.sub(r"[^\w.]", "_", key)


def workbook_of(result, units=None):
    with tempfile.TemporaryDirectory() as folder:
        result.save_report(Path(folder, "book.xlsx"), units)
        return Workbook(Path(folder, "book.xlsx").read_bytes())


class Case:
    """A member, its workbook, and the names of the workbook's inputs and factors by kind."""

    def __init__(self, source):
        self.result = check_or_design(fiberdeck.load(source), None)
        self.book = book = workbook_of(self.result)
        named = [n for n, at in book.names.items() if re.fullmatch(r"(Inputs|Factors)![^:]+", at)]
        self.live = [name for name in named if book.beside(name, "E") == "Live"]
        self.rerun = [name for name in named if name not in self.live]

    def _written(self, name, value):
        unit = self.book.beside(name, "C")
        return f"{value!r} {unit}" if unit else value

    def _products(self, changes):
        """Each layer's bar written out, with any change to it or to its product."""
        member, products, layers = self.result.member, {}, {}
        for layer, choice in member.choices().items():
            bar = member.bar(choice)
            size = {"name": bar.size, "diameter": f"{bar.diameter} mm", "area": f"{bar.area} mm2"}
            for key in ("strength", "modulus"):
                size[key] = f"{getattr(bar, key)} MPa"
                for name in {f"bars.{layer}.{key}", name_of(f"products.{bar.product}.{key}")}:
                    if name in changes:
                        size[key] = self._written(name, changes[name])
            mat = ADDED.get(layer, layer)
            own = products.setdefault(mat, {"material": bar.material, "grid": bar.grid})
            if all(each["name"] != bar.size for each in own.setdefault("sizes", [])):
                own["sizes"].append(size)
            layers[f"bars.{mat}.product"] = mat
        return {"products": products, "prices": None, "design": None, "compare": None} | layers

    def checked(self, changes):
        """By fiberdeck, from a design file with the same changes."""
        data = with_values(self.result.member.origin.data, self._products(changes))
        ids = {name_of(id): id for id in register()}
        for name, value in changes.items():
            written = self._written(name, value)
            if name.startswith("amend."):
                provision, _, factor = name.removeprefix("amend.").rpartition(".")
                amended, id = data.get("amend", {}), ids[provision]
                data["amend"] = amended | {id: amended.get(id, {}) | {factor: written}}
            elif not re.fullmatch(r"(products|bars)\..*\.(strength|modulus)", name):
                data = with_values(data, {name: written})
        return fiberdeck.check(data)

    def moved(self, name, factor):
        """A count moves by one."""
        value = self.book[name]
        if name.endswith((".count", ".legs", ".every", ".between")):
            return int(value) + (1 if factor > 1 else -1)
        return float(f"{value * factor:.6g}")


@cache
def case(name):
    """An example, or a file among the test cases."""
    return Case(CASES / f"{name}.toml" if "/" in name else EXAMPLES / f"{name}.toml")


def variant(name, changes):
    text = (CASES if "/" in name else EXAMPLES).joinpath(f"{name}.toml").read_text("utf-8")
    return Case(with_values(tomllib.loads(text), changes))


def assert_agrees(book, names, result, rel):
    """``book`` gives a recalculated cell by its name."""
    expected = {name_of(f"ratio.{c.id}"): c for c in result.checks if c.ratio is not None}
    found = {name: book[name] for name in names if name.startswith("ratio.")}
    idle = {name for name in found if book.beside(name, "H") == "does not apply"}
    assert set(found) - idle == set(expected)
    ratios = {name: check.ratio for name, check in expected.items()}
    assert {name: found[name] for name in ratios} == pytest.approx(ratios, rel=rel, abs=1e-9)
    for name, check in expected.items():
        assert book.beside(name, "H") == check.status, name
        assert book.beside(name, "C") == (check.mode or ""), name
        if 0 < check.ratio < 999:
            shown = book.beside(name, "D") / book.beside(name, "E")
            assert shown == pytest.approx(check.ratio, rel=rel), name
    if "a new run must say" in book["verdict"]:
        assert result.ok
    else:
        assert book["verdict"].startswith(VERDICTS[result.verdict])
