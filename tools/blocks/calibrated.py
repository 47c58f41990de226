"""The equations of the `fiberdeck` model, with the coefficients that the package ships."""

from blocks import table
from fiberdeck.models.calibrated import FORMS, built_in
from fiberdeck.report.pages.calibration import coefficient_rows, range_texts


def render() -> str:
    parts = []
    for kind in FORMS:
        fit = built_in(kind)
        parts += [
            f"### {kind.capitalize()}",
            f"{fit.equation}.",
            table(("Coefficient", "For", "Value"), coefficient_rows(fit)),
            f"{fit.source}: {fit.tests} tests, with {'; '.join(range_texts(fit, 'si'))}.",
        ]
    return "\n\n".join(parts)
