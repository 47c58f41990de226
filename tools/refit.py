"""Rewrite the package's fitted coefficients and model errors from the public databases."""

import csv
import io
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import public_tests

from fiberdeck import data
from fiberdeck.files.calibration import fit_text
from fiberdeck.models.calibrated import FORMS
from fiberdeck.studies.duplicates import find_duplicates
from fiberdeck.studies.scores import score

_CODES = ("aci-440.1r-06", "aci-440.11-22", "aashto-gfrp-2018", "csa-s806-12")
_MODELS = {
    "flexure": _CODES[:1],
    "shear": (*_CODES, "liu-2011"),
    "punching": (*_CODES, "aci-318-02", "nzs-3101-2006", "el-gamal-2005", "jacobson-2005"),
}
_SAMPLES = {
    "flexure": "Beams",
    "shear": "Rectangular members with a/d of at least 2.5",
    "punching": "Slabs, some probably at an edge or eccentrically loaded",
}
_SUBSETS = {
    "crushing": "Beams predicted to crush",
    "rupture": "Beams whose bars are predicted to rupture",
    "wheel": "Slabs under a patch of at least 1250 cm2, probably decks under a wheel",
}
_HEADING = """\
# Test over predicted strength for each code equation, written by tools/refit.py. Every fibre
# counts, exact duplicates count once, and no test is left out for its ratio. The scatter
# includes that of the tests and the databases' own mistakes.
"""


def _model_errors(kind: str) -> Iterator[list[object]]:
    tests = public_tests.load(kind)
    s = tests.specimens
    sample = find_duplicates(tests).exact < 0
    if kind == "shear":
        sample &= (s["a/d"] >= 2.5) & ~s.among("shape", "circular")
    for name in _MODELS[kind]:
        prediction = tests.family.model(name).run(s)
        subsets = {"all": sample}
        if kind == "punching":
            subsets["wheel"] = sample & (s["area"] >= 125_000)
        if kind == "flexure":
            failure = prediction.extras["failure"]
            subsets |= {mode: sample & (failure == mode) for mode in np.unique(failure).tolist()}
        for subset, rows in subsets.items():
            found = score((tests.measured / prediction.values)[rows])
            about = f"{_SUBSETS.get(subset, _SAMPLES[kind])}, from {public_tests.CREDITS[kind]}"
            yield [kind, name, subset, found.count, f"{found.mean:.3f}", f"{found.cov:.3f}", about]


def files() -> dict[Path, str]:
    table = io.StringIO()
    writer = csv.writer(table, lineterminator="\n")
    writer.writerow(["kind", "model", "tests", "count", "mean", "cov", "provenance"])
    for kind in _MODELS:
        writer.writerows(_model_errors(kind))
    fits = {
        data.path(f"calibration-{kind}").with_suffix(".toml"): public_tests.calibrate(kind).fit
        for kind in FORMS
    }
    texts = {path: fit_text(fit) for path, fit in fits.items()}
    return texts | {data.path("model-errors"): _HEADING + table.getvalue()}


if __name__ == "__main__":
    for path, text in files().items():
        path.write_text(text, encoding="utf-8")
