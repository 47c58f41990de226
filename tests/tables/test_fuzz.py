"""Whatever the file holds: a result with finite numbers, or an `InputError`."""

import io
import json

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from fiberdeck import InputError, units
from fiberdeck.api.tables import evaluate
from fiberdeck.files.table import parse_table
from fiberdeck.report import publish
from fiberdeck.tabular import Field, match

CLEAN = [
    ["id", "fibre", "b (mm)", "d (mm)", "a/d", "fc (MPa)", "Ef (GPa)", "rho (%)", "V_test (kN)"],
    ["A", "glass", "200", "250", "3", "35", "45", "1.2", "41"],
    ["B", "carbon", "300", "400", "2", "42", "135", "0.8", "178"],
    ["C", "glass", "250", "300", "4.5", "38", "50", "0.6", "47"],
]
ODD = [
    *("", "-", "0", "-0", "nan", "inf", "1e400", "1e-400", "1,250", "1.250", "1/0", "1_0", "²"),
    *('"', "'", ";", ",", "\n", "\0", "\ufeff", "%", "mm", "(", "()", "Mean", "sd", "# x", "=A1"),
    *CLEAN[0],
]
cells = st.sampled_from(ODD) | st.text(max_size=5) | st.floats().map(str)
changes = st.lists(st.tuples(st.integers(0, 3), st.integers(0, 8), cells), max_size=4)


def check(content, **request):
    try:
        models = ["aci-440.1r-06", "hoult-2008"]
        result = evaluate("shear", io.BytesIO(content), models=models, **request)
    except InputError as error:
        problems = error.problems
    else:
        for part in (result, result.predictions):
            assert json.dumps(part.to_dict(), allow_nan=False)
            assert publish.summary(part)
        assert all(len(column) == len(result.data) for _, column in result.columns())
        return
    assert problems
    assert all(problem.cause for problem in problems)


def joined(rows, separator=",", encoding="utf-8"):
    return "\n".join(map(separator.join, rows)).encode(encoding, errors="replace")


@settings(max_examples=300)
@given(changes, st.sampled_from(",;\t"), st.sampled_from(["utf-8", "utf-16", "cp1252"]))
def test_a_good_table_with_some_cells_changed(changed, separator, encoding):
    rows = [row.copy() for row in CLEAN]
    for row, column, cell in changed:
        rows[row][column] = cell
    check(joined(rows, separator, encoding))


@settings(max_examples=200)
@given(st.binary(max_size=60) | st.lists(st.lists(cells, max_size=4), max_size=5).map(joined))
def test_any_content(content):
    check(content)


names = st.sampled_from(["id", "fibre", "d", "a/d", "Ec", "rho (%)"]) | cells
values = st.sampled_from(["glass", "A", "3", "300 mm", "1 %", "2, 3", "1e9 GPa"]) | cells
conditions = st.tuples(names, st.sampled_from(["=", "!=", "<", ">="]), values).map("".join)


@settings(max_examples=200)
@given(
    st.fixed_dictionaries({"where": conditions})
    | st.fixed_dictionaries({"factor": conditions})
    | st.fixed_dictionaries({"by": names | st.tuples(names, values).map(":".join)})
    | st.fixed_dictionaries({"columns": st.dictionaries(names, names, max_size=2)})
)
def test_any_request(asked):
    check(joined(CLEAN), **asked)


@given(st.lists(st.integers(1, 10**8), min_size=1, max_size=5), st.booleans())
def test_numbers_survive_either_convention(hundredths, european):
    texts = [f"{number / 100:,.2f}" for number in hundredths]
    if european:
        texts = [text.translate(str.maketrans(",.", ".,")) for text in texts]
    content = joined([["id", "x (mm)"], *(["A", text] for text in texts)], "\t")
    found = match(parse_table(content, ""), [Field("x", units.LENGTH)])
    assert np.array_equal(found["x"], np.array(hundredths) / 100)
