"""The public databases, read as they are. The expected figures come from another calculation."""

import json

import pytest
from blocks.validation_models import DATABASES

from fiberdeck.api.tables import predict
from fiberdeck.tabular import Field, match
from fiberdeck.units import MOMENT

SLENDER = ("--where", "a/d >= 2.5")


@pytest.mark.parametrize(
    ("kind", "options", "rows", "expected"),
    [
        ("shear", SLENDER, 728, (524, 2.02, 0.42)),
        ("shear", (*SLENDER, "--drop-duplicates", "exact"), 728, (442, 1.99, 0.41)),
        ("shear", ("--where", "a/d < 2.5"), 728, (201, 6.12, 0.50)),
        ("flexure", (), 138, (138, 1.15, 0.17)),
        ("punching", (), 195, (195, 2.27, 0.47)),
    ],
)
def test_aci_440_1r(run, public, kind, options, rows, expected):
    name, columns = DATABASES[kind]
    mappings = [f"--column={key}={heading}" for key, heading in columns.items()]
    found = json.loads(run("evaluate", kind, public(name), *mappings, *options, "--json").out)
    (score,) = (model for model in found["models"] if model["id"] == "aci-440.1r-06")
    assert found["rows"] == rows
    assert (score["count"], score["mean"], score["cov"]) == pytest.approx(expected, abs=0.005)


def test_flexure_agrees_with_the_compilers_own_calculation(public):
    name, columns = DATABASES["flexure"]
    result = predict("flexure", public(name), columns=columns)
    theirs = match(result.data.table, [Field("ACI", MOMENT)])["ACI"]
    assert result.by_model["aci-440.1r-06"].values == pytest.approx(theirs, rel=0.01)
