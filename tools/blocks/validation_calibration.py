"""The `fiberdeck` model on tests that it did not see."""

import numpy as np
import public_tests

from blocks import table
from fiberdeck.report.pages.calibration import VALIDATION_COLUMNS, validation_row


def render() -> str:
    results = {kind: public_tests.calibrate(kind) for kind in ("shear", "punching")}
    found = [(kind, v) for kind, result in results.items() for v in result.validations()]
    scores = table(("Kind", *VALIDATION_COLUMNS), ([k, *validation_row(v)] for k, v in found))
    shear, punching = results.values()
    thomas = np.strings.startswith(shear.data.specimens["author"][shear.rows], "Thomas")
    over, low = (values[thomas] / shear.tested[thomas] for values in shear.left_out[:2])
    slenderness = shear.data.specimens["a/d"][shear.rows]
    between = (slenderness >= 1.8) & (slenderness < 2.5 - 1e-9)
    ratios = (shear.tested / shear.left_out[0])[between]
    under = (shear.tested < shear.left_out[1])[between]
    forms = ", and ".join(
        f"{result.covs['fitted']:.3f} against {result.covs['published']:.3f} in {kind}"
        for kind, result in results.items()
    )
    return f"""\
## The calibrated model

Each test is predicted by a fit of the [`fiberdeck` model](calibration.md) that saw nothing of its
group, and is compared with an interval set from the other groups' errors. The figures are of test
over predicted. Exact duplicates count once, and no test is left out for its ratio or by the screen.

{scores}

The model rescales published equations, so within a subgroup it scatters no less than they do.
What it adds is the interval, below which 5% of tests should fall. Our own form, with fitted
exponents, has a COV of {forms}.
Differences of 0.01 mean nothing: the equations, the a/d of 2.2 and the way of counting the tails
were all chosen on these tests.

- **Shear**: {shear.fit.groups} programmes; those with the same first author, or a test in common,
  are one. {shear.fit.source}.
  Some results in the database are two to four times what CSA S806-12 predicts, and may be total
  loads. The median overestimates Thomas and Ramadass's {thomas.sum()} deep beams by
  {over.min():.1f} to {over.max():.1f} times, and
  {(low > 1).sum() or "none"} of them fall below the 5% value.
  Among deep members the median is uneven. It rises steeply as a/d falls from 2.5 to 2.2, and
  overestimates {(ratios < 1).sum()} of the {between.sum()} tests from 1.8 to 2.5, typically by
  {1 / np.median(ratios[ratios < 1]):.1f} times. The 5% value holds there, with {under.sum()} below.
- **Punching**: {punching.fit.groups} sizes of patch, since the database names no programmes.
  {punching.fit.source}.
  The database's copies of Bank and Xi's six slabs, which have the bar area in place of Ef, give
  way to Jacobson's. Its weakest results, probably of edge columns or eccentric loads, mostly share
  one size of patch. When that is left out they fall below the 5% value, so **too many column tests
  do**. The wheel tests are few, have depths of 138 to 175 mm, and include restrained slabs. One
  slab under a patch of 450 by 250 mm, just too short to count as a wheel, carried under half its
  median.
"""
