"""What every result offers in Python."""

import ast
import pickle
import pkgutil
import re
import sys
from dataclasses import dataclass
from pathlib import Path

import pytest
from matplotlib.figure import Figure

import fiberdeck
from fiberdeck.report import publish
from fiberdeck.report.document import Document, Table, Verdict
from fiberdeck.results import Result
from fiberdeck.wording import in_python

SOURCE = Path(fiberdeck.__file__).parent
DECK = Path(__file__).parents[2] / "examples" / "beaver-creek.toml"
FLAG = re.compile(r"(?<![\w-])--[a-z][a-z-]+")


def test_every_kind_of_result_is_tried_here(every_result):
    for module in pkgutil.walk_packages(fiberdeck.__path__, "fiberdeck."):
        if not module.name.startswith(("fiberdeck.cli", "fiberdeck.web", "fiberdeck.__main__")):
            pkgutil.resolve_name(module.name)

    def leaves(kind):
        own = [each for each in kind.__subclasses__() if each.__module__.startswith("fiberdeck")]
        return {leaf for each in own for leaf in leaves(each)} or {kind}

    assert leaves(Result) <= {type(each) for each in every_result}, "Add it to conftest.py"


def test_a_result_gives_a_table_a_figure_and_a_summary(result):
    frame, figure, text = result.to_frame(), result.plot(), str(result)
    assert len(frame)
    assert frame.columns.is_unique
    assert isinstance(figure, Figure)
    assert any(axes.has_data() for axes in figure.axes)
    assert "<img" in result._repr_html_()
    assert not FLAG.search(text)
    assert "\x1b" not in text
    for block in publish.summary(result):
        if isinstance(block, Verdict):
            assert " ".join(block.headline.split()) in " ".join(text.split())


def test_a_number_that_changes_with_the_units_has_its_unit(result):
    us, si = result.to_frame("us"), result.to_frame("SI")
    for heading in us.select_dtypes("float").columns.intersection(si.columns):
        if not us[heading].equals(si[heading]) and us[heading].sub(si[heading]).abs().max() > 1e-9:
            assert {"unit", f"{heading.partition('.')[0]}.unit"} & set(us), heading


def test_a_result_pickles(result):
    assert pickle.loads(pickle.dumps(result)).to_dict() == result.to_dict()


def test_a_frame_holds_the_numbers_of_the_result():
    checked = fiberdeck.check(DECK)
    row = checked.to_frame("si").set_index("id").loc["flexure.positive"]
    assert (row["unit"], row["ratio"]) == ("kN-m/m", checked["flexure.positive"].ratio)
    bar = fiberdeck.catalogue("steel-60").to_frame("us").set_index("name").loc["#5"]
    assert (bar["area (in2)"], bar["strength (ksi)"]) == pytest.approx((0.31, 60))


def test_a_new_result_needs_only_its_json_and_its_page(monkeypatch):
    @dataclass
    class Loads(Result):
        page = "loads"

        def to_dict(self, units=None):
            rows = [{"id": name, "load": {"value": 2.5, "unit": "kN"}} for name in "ab"]
            return {"format": 1, "notes": [{"text": "One"}], "loads": rows}

    class Page:
        summary = staticmethod(lambda *_: [Verdict("Holds", "See --json.", "pass")])
        document = staticmethod(lambda *_: Document("Loads", "", []))

    monkeypatch.setattr(publish, "page_for", lambda name: Page)
    assert Loads().to_frame().to_dict("list") == {"id": ["a", "b"], "load (kN)": [2.5, 2.5]}
    assert Loads().plot().axes[0].get_xlabel() == "Load (kN)"
    assert str(Loads()) == "Holds\nSee to_dict()."


def test_only_the_frame_needs_pandas(monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    listing = fiberdeck.catalogue("steel-60")
    assert listing.plot().axes
    with pytest.raises(ImportError, match="pip install pandas"):
        listing.to_frame()


def test_every_flag_in_a_message_has_its_python():
    left = set()
    for path in SOURCE.rglob("*.py"):
        if path.relative_to(SOURCE).parts[0] not in ("cli", "web", "wording.py"):
            nodes = list(ast.walk(ast.parse(path.read_text("utf-8"))))
            docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
            texts = (n.value for n in nodes if isinstance(n, ast.Constant) and n not in docstrings)
            left |= {flag for text in texts for flag in FLAG.findall(in_python(str(text)))}
    assert left == set()


def test_an_error_names_arguments_in_python_and_flags_in_a_terminal(run):
    with pytest.raises(fiberdeck.InputError) as caught:
        fiberdeck.evaluate("shear", "liu-2011", drop_duplicates="all")
    assert caught.value.problems[0].place == "drop_duplicates"
    assert "--drop-duplicates:" in run("evaluate", "shear", "liu-2011", "--drop-duplicates=all").err


def test_the_columns_that_an_error_suggests_can_be_pasted():
    beam = {"b (mm)": 200, 'Tiefe "d" (mm)': 250, "fc (MPa)": 30, "Ef (GPa)": 45, "p (%)": 1}
    with pytest.raises(fiberdeck.InputError) as caught:
        fiberdeck.predict("shear", beam, models="aci-440.1r-06")
    columns = ast.literal_eval(str(caught.value).rpartition("add: columns=")[2])
    assert columns == {"d": 'Tiefe "d" (mm)', "rho": "p (%)"}


def test_a_table_of_notes_names_no_flag_in_python(monkeypatch):
    notes = Table(["Remark"], [["Others, which --output FILE.csv gives."]])
    monkeypatch.setattr(publish, "summary", lambda result: [notes])
    assert "which to_frame() gives" in str(fiberdeck.catalogue())
