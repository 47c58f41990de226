"""What holds for every model of strength, under every option."""

import numpy as np
import pytest
from blocks import ROOT
from by_hand import assert_lines_add_up

from fiberdeck.formula import Formula, given, steps
from fiberdeck.models.families import family
from fiberdeck.models.punching import geometry, research, standards
from fiberdeck.models.shear import mcft
from fiberdeck.models.shear import research as shear_research
from fiberdeck.models.shear import standards as shear_standards

RANGES = {
    "b": (100, 2000),
    "d": (50, 1200),
    "a": (100, 6000),
    "c1": (30, 900),
    "c2": (30, 900),
    "Ef": (25e3, 250e3),
    "ffu": (400, 3000),
    "rho": (0.001, 0.05),
    "strain": (0, 0.01),
    "Mf": (0, 1e8),
    "Vf": (0, 1e5),
}
MEMBERS = {
    name: np.exp(np.random.default_rng(seed).uniform(*np.log(np.add(ends, 1e-9)), (300, 1)))
    for seed, (name, ends) in enumerate(RANGES.items())
}
STRENGTHS = np.arange(5, 251, 1.0)
CASES = [
    pytest.param(model, options, id=f"{kind} {model.id} {' '.join(options.values())}")
    for kind in ("shear", "punching", "flexure")
    for model in family(kind).models
    for options in ({}, *({o.name: c} for o in model.options for c in o.choices[1:]))
]
FALLS = {
    "bentz-collins-2006": (60, 70),
    "el-sayed-benmokrane-2008": (60, 70),
    "hoult-2008": (60, 70),
    "mc-1990": (125, 250),
}
"""Where the published equation itself falls as the concrete gets stronger, in MPa."""


@pytest.mark.parametrize(("model", "options"), CASES)
def test_strength_never_falls_as_the_concrete_gets_stronger(model, options):
    values = model.run(family(model.kind).specimens(MEMBERS | {"fc": STRENGTHS}), options).values
    falls = (np.diff(values) < -1e-9 * values[:, 1:]).any(axis=0)
    low, high = (0, 0) if "aggregate" in options else FALLS.get(model.id, (0, 0))
    assert (values[:, :-1] > 0).all()
    assert STRENGTHS[1:][falls].tolist() == list(range(low + 1, high + 1))


def test_the_docs_name_the_models_that_fall():
    page = (ROOT / "docs" / "models.md").read_text(encoding="utf-8")
    section = page.partition("## Stronger concrete")[2].partition("\n#")[0]
    assert [name for name in FALLS if f"`{name}`" not in section] == []


@pytest.mark.parametrize(("model", "options"), CASES)
def test_a_model_lists_every_input_that_it_needs(model, options):
    columns = {name: values[:5, 0] for name, values in MEMBERS.items()}
    whole = family(model.kind).specimens(columns | {"fc": 40})
    listed = family(model.kind).specimens({name: whole[name] for name in model.inputs(options)})
    np.testing.assert_allclose(model.run(listed, options).values, model.run(whole, options).values)


TYPICAL = {"fc": 41, "d": 210, "h": 260, "b": 320, "a": 740, "z": 195, "k": 0.19, "m": 0.26}
BY_KIND = {"length": 930, "stress": 52e3, "modulus": 52e3, "force": 6e4, "moment": 4e7, "area": 640}
EQUATIONS = [
    pytest.param(equation, id=f"{module.__name__.partition('models.')[2]}.{name}")
    for module in (geometry, research, standards, mcft, shear_research, shear_standards)
    for name, equation in vars(module).items()
    if isinstance(equation, Formula)
]


@pytest.mark.parametrize("equation", EQUATIONS)
def test_an_equation_prints_lines_that_a_checker_can_work(equation):
    arguments = {
        name: given(name, TYPICAL.get(name, BY_KIND.get(measure.kind.name, 0.012)), measure.kind)
        for name, measure in equation.measures.items()
        if name != "return"
    }
    for system in ("us", "si"):
        assert_lines_add_up(steps([equation(**arguments)], system))
