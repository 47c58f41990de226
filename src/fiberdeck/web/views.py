"""Results as the page shows them: numbers as finished text, and the reports' blocks as HTML."""

from typing import Any

import numpy as np

from fiberdeck.models.registry import Model
from fiberdeck.report import document as doc
from fiberdeck.report import publish
from fiberdeck.report.notation import pretty_units
from fiberdeck.report.pages.model_list import UNFACTORED, sources
from fiberdeck.results import Result
from fiberdeck.studies.predictions import Predictions
from fiberdeck.units import System
from fiberdeck.web.wording import markup


def whole(result: Result, units: System) -> dict[str, Any]:
    """The body of a result's report."""
    return {
        "html": markup(publish.document(result, units).blocks, keep_ids=result.page == "evaluation")
    }


def section(result: Result, units: System) -> dict[str, Any]:
    """The report, with its first two figures moved up to where typing shows in them."""
    verdict, *blocks = publish.document(result, units).blocks
    first = [block for block in blocks if isinstance(block, doc.Figure)][:2]
    return {"html": markup([verdict, *first, *(b for b in blocks if b not in first)])}


def table(result: Predictions, units: System) -> dict[str, Any]:
    blocks = [*publish.summary(result, units), *sources(result.models)]
    tested = bool(np.isfinite(result.data.measured).any())
    return {"html": markup(blocks, keep_ids=True), "rows": len(result.data), "tested": tested}


def specimen(result: Predictions, units: System) -> dict[str, Any]:
    """Each model's answer for the first row, the greatest first, with bars to one scale."""
    kind, test = result.data.family.measured.kind, float(result.data.measured[0])
    values = {id: float(found.values[0]) for id, found in result.by_model.items()}
    greatest = float(np.nanmax([*values.values(), test, 1e-9]))

    def amount(value: float) -> dict[str, Any]:
        known = not np.isnan(value)
        text = pretty_units(kind.show(value, units))
        return {"value": text, "fill": value / greatest} if known else {}

    def row(model: Model) -> dict[str, Any]:
        found = result.by_model[model.id]
        extras = [
            f"{extra.title}: {pretty_units(extra.kind.show(x, units)) if extra.kind else x}"
            for extra in model.extras
            if (x := np.ravel(found.extras[extra.name])[0])
            and (extra.kind is None or np.isfinite(x))
        ]
        return {
            "id": model.id,
            "title": model.title,
            "outside": bool(result.outside_range(model.id)[0]),
            "notes": [*found.notes_on(0), *extras],
            **amount(values[model.id]),
        }

    ranked = sorted(result.models, key=lambda model: -np.nan_to_num(values[model.id], nan=-1))
    return {
        "caution": " ".join([UNFACTORED, *result.notes]),
        "test": amount(test),
        "models": [row(model) for model in ranked],
        "html": markup(list(sources(result.models)), keep_ids=True),
    }
