"""The `fiberdeck` model on tests that it did not see."""

import numpy as np
import public_tests

from blocks import table
from fiberdeck.report.pages.calibration import VALIDATION_COLUMNS, validation_row


def render() -> str:
    results = {kind: public_tests.calibrate(kind) for kind in ("shear", "punching")}
    found = [(kind, v) for kind, result in results.items() for v in result.validations()]
    rows = [[f"{kind}, {name}", *rest] for kind, v in found for name, *rest in [validation_row(v)]]
    scores = table(VALIDATION_COLUMNS, rows)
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

The [`fiberdeck` model](calibration.md) is fitted to the shear and punching databases above, with
Liu's lightweight panels and the tests of Thomas and Ramadass, Jacobson et al. and the Canterbury
thesis. Here each test is predicted by a fit and an interval that saw nothing of its group: one of
{shear.fit.groups} programmes in shear, or of {punching.fit.groups} sizes of patch in punching.
Exact duplicates count once, and no screen is applied.

{scores}

The model rescales published equations, so within a subgroup it scatters no less than they do.
What it adds is the interval, and 5% of tests should fall below that. The form with fitted exponents
has a COV of {forms}.
Differences of 0.01 mean nothing, since the equations and the rules of the fit were chosen on these
tests.

- **Shear.** Some results are two to four times what CSA S806-12 predicts, and may be total loads.
  The median overestimates Thomas and Ramadass's {thomas.sum()} deep beams by {over.min():.1f} to
  {over.max():.1f} times, and {(low > 1).sum() or "none"} fall below the 5% value. It rises steeply
  as a/d falls from 2.5 to 2.2, and overestimates {(ratios < 1).sum()} of the {between.sum()} tests
  from 1.8 to 2.5, typically by {1 / np.median(ratios[ratios < 1]):.1f} times, with {under.sum()}
  below the 5% value.
- **Punching.** The weakest results, probably of edge columns, make the 5% value of columns low,
  and still **too many column tests fall below it**. The wheel tests are few, have depths of 138
  to 175 mm, and include restrained slabs. One slab under a patch of 450 by 250 mm, just too short
  to count as a wheel, carried under half its median. Jacobson's values replace the database's
  faulty copies of Bank and Xi's six slabs.
"""
