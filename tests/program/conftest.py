from functools import cache
from pathlib import Path

import pytest

import fiberdeck

EXAMPLES = Path(__file__).parents[2] / "examples"
DECK = EXAMPLES / "beaver-creek.toml"
RESULTS = {
    "deck": lambda: fiberdeck.check(DECK),
    "beam": lambda: fiberdeck.design(EXAMPLES / "tee-beam.toml"),
    "schedule": lambda: fiberdeck.schedule(DECK),
    "checklist": lambda: fiberdeck.provisions(DECK),
    "catalogue": fiberdeck.catalogue,
    "comparison": lambda: fiberdeck.compare(EXAMPLES / "compare-deck.toml"),
    "rating": lambda: fiberdeck.rate(DECK),
    "reliability": lambda: fiberdeck.reliability(DECK),
    "section": lambda: fiberdeck.section(EXAMPLES / "section-slab.toml"),
    "sweep": lambda: fiberdeck.sweep(DECK, vary={"spacing": "7, 8 ft"}, mode="check", jobs=1),
    "models": lambda: fiberdeck.list_models("shear"),
    "predictions": lambda: fiberdeck.predict("shear", "liu-2011", models="aci-440.1r-06"),
    "evaluation": lambda: fiberdeck.evaluate("shear", "liu-2011", models="aci-440.1r-06"),
    "calibration": lambda: fiberdeck.calibrate("shear", "liu-2011"),
    "reproduction": lambda: fiberdeck.reproduce("thomas"),
    "tensile": lambda: fiberdeck.lab_tensile(EXAMPLES / "tensile-results.csv"),
    "cyclic": lambda: fiberdeck.lab_cyclic(EXAMPLES / "slab-test.csv"),
    "cracks": lambda: fiberdeck.lab_cracks(EXAMPLES / "crack-widths.csv"),
}


@cache
def _made(name):
    return RESULTS[name]()


@pytest.fixture
def every_result():
    return [_made(name) for name in RESULTS]


@pytest.fixture(params=RESULTS)
def result(request):
    """One result of each kind."""
    return _made(request.param)
