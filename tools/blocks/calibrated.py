"""The equations of the `fiberdeck` model, with the coefficients that the package ships."""

from blocks import table
from fiberdeck.models.calibrated import FORMS, built_in
from fiberdeck.report.pages.calibration import range_texts


def render() -> str:
    parts, rows = [], []
    for kind in FORMS:
        fit = built_in(kind)
        ranges = "; ".join(range_texts(fit, "si"))
        parts.append(
            f"**{kind.capitalize()}.** {fit.equation}. The {fit.tests} tests have {ranges}."
        )
        rows += [
            [f"{kind.capitalize()}, {name}", *(f"{x:.3g}" for x in (s.factor, s.low, s.high))]
            for name, s in fit.scales.items()
        ]
    return "\n\n".join([*parts, table(("Subgroup", "C", "k_5", "k_95"), rows)])
