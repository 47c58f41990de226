"""The `fiberdeck` model on tests that it did not see."""

import public_tests

from blocks import table
from fiberdeck.report.pages.calibration import VALIDATION_COLUMNS, validation_row


def render() -> str:
    results = {kind: public_tests.calibrate(kind) for kind in ("shear", "punching")}
    found = [(kind, v) for kind, result in results.items() for v in result.validations()]
    scores = table(("Kind", *VALIDATION_COLUMNS), ([k, *validation_row(v)] for k, v in found))
    behind = [f"{v.tests} {k} tests" for k, v in found if v.published[v.best].cov <= v.score.cov]
    verdict = f"A published model scatters less on {' and on '.join(behind)}." if behind else ""
    shear, punching = (result.fit for result in results.values())
    return f"""\
## The calibrated model

Each test is predicted by a fit of the [`fiberdeck` model](calibration.md) that saw nothing of its
group, and is compared with an interval set from the other groups' errors. The figures are of test
over predicted. Exact duplicates count once, and no test is left out for its ratio. Slender means
a/d of at least 2.5.

{scores}

{verdict}
The best published model is picked from all of them on the same tests, many of which its
authors had.

- **Shear**: {shear.groups} programmes; those with the same first author, or a test in common,
  are one. {shear.source}.
  Some results in the database are two to four times what CSA S806-12 predicts, and may be total
  loads.
- **Punching**: {punching.groups} sizes of patch, since the database names no programmes.
  {punching.source}.
  The database's copies of Bank and Xi's six slabs, which have the bar area in place of Ef, give
  way to Jacobson's. Its weakest results, probably of edge columns or eccentric loads, mostly share
  one size of patch; when that is left out, they fall below the 5% value.
- The two forms were chosen from about sixty that were scored on these same tests, as were the
  starting values of the shear exponents for stiffness and size. The figures flatter the model by
  that much, and differences in COV of 0.01 mean nothing. The punching form's size factor, which has
  no threshold at 300 mm, scatters more than the shear form's own on slender members.
"""
