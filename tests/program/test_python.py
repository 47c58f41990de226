"""Members from text and keywords, models as functions, and the example notebook."""

import inspect
import math
import pickle
import re
import tomllib
import warnings
from functools import partial
from pathlib import Path

import nbformat
import numpy as np
import pytest
import write_stub
from nbclient import NotebookClient

import fiberdeck as fd

EXAMPLES = Path(__file__).parents[2] / "examples"
DECK = EXAMPLES / "beaver-creek.toml"
TEXT = DECK.read_text("utf-8")
BEAM = {"b": 200, "d": 250, "a_d": 3, "fc": 36, "rho": 0.01, "Ef": 45e3}
TESTS = {
    "b (in)": [10, 10, 10],
    "d (mm)": [200, 400, 800],
    "fc (MPa)": [25, 36, 49],
    "h (mm)": [250, None, 1000],
    "V_test (kN)": [50, 100, 200],
}


@pytest.mark.parametrize("text", [TEXT, "\ufeff" + TEXT.replace("\n", "\r\n"), f"```\n{TEXT}```"])
def test_a_text_is_read_as_its_file_is(text):
    assert fd.load(text).fingerprint == fd.load(DECK).fingerprint


def test_each_function_takes_a_template(tmp_path):
    assert fd.check(fd.template("deck")).checks
    assert fd.section(fd.template("section")).to_dict()["kind"] == "section"
    assert len(fd.sweep(TEXT, vary={"spacing": "7 ft"}, mode="check", jobs=1)) == 1
    fd.save(fd.load(TEXT, profile=fd.template("profile")), tmp_path / "deck.toml")
    assert "# guaranteed" in (tmp_path / "deck.toml").read_text("utf-8")


def test_a_text_opens_no_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("office.toml").write_text(fd.template("profile"), encoding="utf-8")
    text = 'profile = "office.toml"\n' + TEXT
    for source in (text, tomllib.loads(text)):
        with pytest.raises(fd.InputError, match="did not come with this design"):
            fd.load(source)


def test_an_error_in_a_text_does_not_take_it_for_a_name():
    with pytest.raises(fd.InputError) as caught:
        fd.load(TEXT.replace('"6 ksi"', '"6"'))
    assert [(p.file, p.place) for p in caught.value.problems] == [("", "concrete.strength")]


def test_keywords_give_the_member_of_the_file():
    data = {k: v for k, v in tomllib.loads(TEXT).items() if k not in ("format", "kind")}
    data["geometry"] = fd.deck.geometry(**data["geometry"] | {"girders": np.int64(6), "web": None})
    assert fd.deck(**data).fingerprint == fd.load(DECK).fingerprint


@pytest.mark.parametrize("kind", ["deck", "panel", "beam"])
def test_the_keywords_are_the_keys(kind):
    keys = fd.json_schema(kind)["properties"].keys() - {"format", "kind"}
    assert inspect.signature(getattr(fd, kind)).parameters.keys() == keys


def test_the_signatures_for_editors_are_current():
    assert write_stub.PATH.read_text("utf-8") == write_stub.text(), "Run: make docs"


@pytest.mark.parametrize(
    "key", ["geometry.spacing", "concrete.strength", "barrier.weight", "loads.wearing_surface"]
)
def test_the_message_says_how_to_give_a_value_back(key):
    deck, (table, name) = fd.load(DECK), key.split(".")
    value = getattr(getattr(deck, table), name)
    with pytest.raises(fd.InputError, match="read from a member is in") as caught:
        deck.changed({key: value})
    again = deck.changed({key: re.search(r'back as "(.*?)"', str(caught.value))[1]})
    assert getattr(getattr(again, table), name) == pytest.approx(value, rel=1e-9)


def test_a_table_can_be_given_back_and_saved(tmp_path):
    deck = fd.load(DECK)
    fd.save(deck.changed({"geometry": deck.geometry, "bars": deck.bars}), tmp_path / "deck.toml")
    assert fd.load(tmp_path / "deck.toml").fingerprint == deck.fingerprint


def test_a_function_broadcasts():
    d, fc = np.array([150, 200, 250])[:, None, None], np.array([[25, 30], [36, 40]])
    found = fd.shear.wegian_abdalla_2005(**BEAM | {"d": d, "fc": fc})
    assert found == pytest.approx(2 * np.cbrt(fc * 0.01 * 45 / 200 / 3) * 200 * d)
    assert isinstance(fd.shear.hoult_2008(**BEAM | {"b": "8 in"}), float)


@pytest.mark.parametrize(
    ("kind", "tests"),
    [("shear", "liu-2011"), ("punching", "jacobson-2005"), ("deflection", "liu-2011")],
)
def test_every_function_gives_what_predict_does(kind, tests):
    predicted = fd.predict(kind, tests)
    for function in getattr(fd, kind):
        given = {
            name: predicted.data.specimens[column][:4].reshape(2, 2)
            for name in inspect.signature(function).parameters
            if (column := name.replace("a_d", "a/d")) in predicted.data.specimens
        }
        with warnings.catch_warnings(action="ignore"):
            try:
                found = function(**given).ravel()
            except fd.InputError:
                found = np.full(4, np.nan)
        expected = predicted.by_model[function.model.id].values[:4]
        assert found == pytest.approx(expected, nan_ok=True), function


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"Ef": 45}, "Ef: 45 is implausible.*in MPa"),
        ({"rho": [0.01, 1.2]}, "rho: 1.2 is implausible.*plain ratio"),
        ({"FC": 30}, 'Did you mean "fc"'),
        ({"a_d": None}, "a: hoult_2008 needs this"),
        ({"b": [100, 200], "d": [100, 200, 300]}, r"b \(2,\), d \(3,\)"),
        ({"concrete": "heavy"}, '"heavy" is not known'),
    ],
)
def test_a_function_refuses_bad_input(change, message):
    with pytest.raises(fd.InputError, match=message):
        fd.shear.hoult_2008(**BEAM | change)


def test_a_function_warns_outside_its_range():
    with pytest.warns(UserWarning, match=r"outside the range of validity.*\(1 of 2\)"):
        fd.shear.wegian_abdalla_2005(**BEAM | {"a_d": [1, 3]})


def for_arrays(b, d, fc, k=0.2):
    return k * np.sqrt(fc) * b * np.minimum(d, 400)


def for_numbers(b, d, fc):
    return 0.2 * math.sqrt(fc) * b * (d if d < 400 else 400)


def mixing_rows(b, d, fc):
    return 0.2 * fc**0.5 * b * np.min([d, 400 + 0 * d])


def changing_its_inputs(b, d, fc):
    d /= 400
    return 80 * fc**0.5 * b * np.minimum(d, 1)


@pytest.mark.parametrize(
    "own", [for_arrays, for_numbers, mixing_rows, changing_its_inputs, partial(for_arrays, k=0.2)]
)
def test_an_own_equation_is_scored(own):
    result = pickle.loads(pickle.dumps(fd.evaluate("shear", TESTS, models=own)))
    (name,) = result.scores
    expected = [50e3 / (1.0 * 254 * 200), 100e3 / (1.2 * 254 * 400), 200e3 / (1.4 * 254 * 400)]
    assert result.ratios(name) == pytest.approx(expected)


def test_own_equations_stand_beside_the_published_ones(tmp_path):
    def fiberdeck(b, d):
        return b * d / 1000

    models = [fiberdeck, lambda b, d, a_d: b * d / a_d, lambda d: 1, fd.shear.hoult_2008]
    result = fd.evaluate("shear", "liu-2011", models=[*models, "fiberdeck"])
    names = {"fiberdeck_2", "my_equation", "my_equation_2", "hoult-2008", "fiberdeck"}
    assert set(result.to_frame()["id"]) == names
    assert any("fiberdeck_2" in text and "return N" in text for text in result.warnings)
    assert fd.save_table(result, tmp_path / "ratios.csv") == []


def test_a_row_without_an_answer_gets_none_and_a_default_fills_a_blank():
    def gaps(b, d, h=500):
        return b * h / float(d - 200)

    values = fd.predict("shear", TESTS, models=gaps).by_model["gaps"].values
    assert values == pytest.approx([math.nan, 254 * 500 / 200, 254 * 1000 / 600], nan_ok=True)


@pytest.mark.parametrize(
    ("own", "message"),
    [
        (lambda b, ef: b, 'Did you mean "Ef"'),
        (lambda V_test: V_test, "not an input"),
        (lambda b: "strong", "returned str"),
        (fd.punching.ospina_2003, "not a shear model"),
    ],
)
def test_a_bad_equation_is_refused(own, message):
    with pytest.raises(fd.InputError, match=message):
        fd.evaluate("shear", TESTS, models=[own])


def test_the_example_notebook_runs_and_names_complete(tmp_path):
    book = nbformat.read(EXAMPLES / "tour.ipynb", as_version=4)
    nbformat.validate(book)
    assert not any(cell.get("outputs") for cell in book.cells)
    typed = {
        "fd.shear.hou": "hoult_2008",
        "fd.shear.hoult_2008(b=200, rh": "rho=",
        "fd.deck(geom": "geometry=",
        "fd.deck.geometry(overh": "overhang=",
    }
    probe = (
        "from IPython.core.completer import provisionalcompleter\n"
        "with provisionalcompleter():\n"
        "    offers = get_ipython().Completer.completions\n"
        f"    found = [each.text for line in {list(typed)} for each in offers(line, len(line))]\n"
        "found"
    )
    book.cells.append(nbformat.v4.new_code_cell(probe))
    NotebookClient(book, timeout=120, resources={"metadata": {"path": tmp_path}}).execute()
    *outputs, completed = (output for cell in book.cells for output in cell.get("outputs", ()))
    assert [each for each in outputs if each.get("name") == "stderr"] == []
    shown = [each.get("data", {}) for each in outputs]
    assert sum("image/png" in each for each in shown) == 3
    assert any("<img" in each.get("text/html", "") for each in shown)
    assert [name for name in typed.values() if name not in completed["data"]["text/plain"]] == []
