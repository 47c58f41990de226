"""The reliability methods against OpenTURNS, and the model errors against the tests."""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import openturns as ot
import public_tests
from scipy.stats import norm

from blocks import ROOT, table
from fiberdeck.api.reliability import reliability
from fiberdeck.materials.concrete import block_depth_factor
from fiberdeck.models.flexure import flexural_strength
from fiberdeck.models.model_error import model_error
from fiberdeck.studies.duplicates import find_duplicates
from fiberdeck.studies.reliability.variables import Variable

_KSI = 6.894757293168361
_DEPTHS = {"positive": 7.6875, "negative": 6.6875}
# The Beaver Creek deck on a foot's width, in kip and inch, written without any of fiberdeck.
_FLEXURE = f"""
var fc := 6 * concrete; var fu := 0.7 * 95 * strength; var f0 := 0.003 * 5920 * modulus;
var A := 0.93; var b1 := max(0.65, min(0.85, 0.85 - 0.05 * (fc * {_KSI} - 28) / 7));
var ff := sqrt(f0^2 / 4 + 0.85 * b1 * fc * f0 * 12 * d / A) - f0 / 2;
var Q := 12 * analysis * (dead + surfacing + live);
var gc := crushing * A * ff * (d - A * ff / (1.7 * fc * 12)) - Q;
var gr := rupture * A * fu * d * (1 - b1 / 2 * f0 / (f0 + fu)) - Q;
"""


class Comparison(NamedTuple):
    """Indices. FORM's are those of the likelier mode."""

    title: str
    form: float
    their_form: float
    sampled: float
    error: float
    their_sampled: float
    their_error: float


def _openturns(d: float, loads: dict[str, float]) -> tuple[float, float, float]:
    def lognormal(mean: float, cov: float) -> ot.Distribution:
        return ot.LogNormalMuSigma(mean, mean * cov).getDistribution()

    dead, surfacing, live = 1.05 * loads["dead"], loads["surfacing"], 1.1 * loads["live"]
    inputs = {
        "concrete": lognormal(1.15, 0.15),
        "strength": lognormal(1.136, 0.04),
        "modulus": lognormal(1, 0.048),
        "d": lognormal(d, 8 / 25.4 / d),
        "crushing": lognormal(1.189, 0.168),
        "rupture": lognormal(1.037, 0.147),
        "analysis": lognormal(1, 0.1),
        "dead": ot.Normal(dead, 0.1 * abs(dead)),
        "surfacing": ot.Normal(surfacing, 0.25 * abs(surfacing)),
        "live": ot.GumbelMuSigma(live, 0.18 * live).getDistribution(),
    }
    ot.Log.Show(ot.Log.ERROR)
    joint = ot.JointDistribution(list(inputs.values()))

    def failure(margin: str) -> ot.ThresholdEvent:
        function = ot.SymbolicFunction(list(inputs), ["g"], f"{_FLEXURE} g := {margin};")
        output = ot.CompositeRandomVector(function, ot.RandomVector(joint))
        return ot.ThresholdEvent(output, ot.Less(), 0)

    points = []
    for margin in ("gc", "gr"):
        solver = ot.AbdoRackwitz()
        solver.setStartingPoint(joint.getMean())
        search = ot.FORM(solver, failure(margin))
        search.run()
        points.append(search.getResult().getStandardSpaceDesignPoint())
    ot.RandomGenerator.SetSeed(0)
    around = ot.Mixture([ot.Normal(point, [1.0] * len(point)) for point in points])
    sampler = ot.ProbabilitySimulationAlgorithm(
        ot.StandardEvent(failure("min(gc, gr)")), ot.ImportanceSamplingExperiment(around)
    )
    sampler.setBlockSize(1000)
    sampler.setMaximumOuterSampling(100)
    sampler.setMaximumCoefficientOfVariation(0)
    sampler.run()
    index = norm.isf(sampler.getResult().getProbabilityEstimate())
    error = sampler.getResult().getStandardDeviation() / norm.pdf(index)
    return min(point.norm() for point in points), index, error


def against_openturns() -> list[Comparison]:
    result, rows = reliability(ROOT / "examples" / "beaver-creek.toml"), []
    for region, d in _DEPTHS.items():
        found = result[f"flexure.{region}"]
        form, *theirs = _openturns(d, found.to_dict("us")["loads"])
        ours = min(point.index for point in found.estimate.form.points)
        error = found.estimate.sampled.index_error
        rows.append(Comparison(found.state.title, ours, form, found.index, error, *theirs))
    return rows


def _modes() -> str:
    tests = public_tests.load("flexure")
    s, distinct = tests.specimens, find_duplicates(tests).exact < 0
    observed = tests.table.columns[tests.table.headings.index("Failure mode")]
    ruptured = np.array([mode.startswith("FRP") for mode in observed.tolist()])
    section, beta_1 = (s["b"], s["d"], s["Af"], s["fc"], s["Ef"]), block_depth_factor(s["fc"])
    rupture = flexural_strength(*section, s["ffu"], beta_1).at_rupture
    ratio = rupture / flexural_strength(*section, 1e6, beta_1).moment
    errors = [model_error("flexure", "aci-440.1r-06", mode) for mode in ("crushing", "rupture")]
    medians = [error.mean / math.hypot(1, error.cov) for error in errors]
    spread = math.sqrt(sum(math.log1p(error.cov**2) for error in errors))
    chance = norm.cdf(np.log(medians[0] / medians[1] / ratio) / spread)
    rows = []
    for low, high in pairwise((0, 0.8, 1, 1.3, 1.6, 2, math.inf)):
        inside = distinct & (ratio > low) & (ratio <= high)
        band = f"{low} to {high}" if high < math.inf else f"over {low}"
        rows.append([band, inside.sum(), f"{chance[inside].sum():.1f}", ruptured[inside].sum()])
    return table(("Rupture over crushing moment", "Beams", "Ruptures expected", "Seen"), rows)


def _tails() -> str:
    rows = []
    for kind, subset, models in (
        ("shear", "all", ("aashto-gfrp-2018", "aci-440.11-22")),
        ("punching", "wheel", ("aashto-gfrp-2018", "el-gamal-2005")),
    ):
        tests = public_tests.load(kind)
        s, used = tests.specimens, find_duplicates(tests).exact < 0
        if kind == "shear":
            used &= (s["a/d"] >= 2.5) & ~s.among("shape", "circular")
        else:
            used &= s["area"] >= 125_000
        for model in models:
            ratios = (tests.measured / tests.family.model(model).run(s).values)[used]
            error = model_error(kind, model, subset)
            variable = Variable(model, "lognormal", error.mean, error.cov)
            under = (
                f"{(ratios < variable.at(norm.ppf(share))).sum()} ({share * error.count:.1f})"
                for share in (0.2, 0.05, 0.01)
            )
            rows.append([f"`{model}`, {kind}", error.count, *under])
    return table(("Model", "Tests", "Under its 20% value", "5%", "1%"), rows)


def render() -> str:
    rows = against_openturns()
    form = max(abs(row.form - row.their_form) for row in rows)
    sampled = max(abs(row.sampled - row.their_sampled) for row in rows)
    return f"""\
## Reliability

For `examples/beaver-creek.toml` in flexure, the [reliability indices](reliability.md) agree with
those of OpenTURNS, on a limit state written out independently, within {max(form, 0.001):.3f} by
FORM and {sampled:.3f} by 100,000 samples. That checks the methods, and not the assumed statistics.

The chance that the bars rupture first comes from the two modes' model errors. Here it is compared
with the failures of the same BMCS beams that gave those errors, counting a mixed failure as a
rupture.

{_modes()}

A model error is lognormal. These tests fall in its low tail, with the expected number in brackets;
with more than expected, the index errs high. No set of tests reaches the probability that an index
of 3.5 stands for.

{_tails()}
"""
