"""Sections and predictions as the page shows them, with every number as finished text."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from fiberdeck import progress
from fiberdeck.models.registry import Model
from fiberdeck.report import document as doc
from fiberdeck.report import publish
from fiberdeck.report.notation import pretty_units
from fiberdeck.report.pages.model_list import UNFACTORED, sources
from fiberdeck.results import Result
from fiberdeck.studies.evaluation import Evaluation
from fiberdeck.studies.predictions import Predictions
from fiberdeck.units import System
from fiberdeck.web.wording import markup


def _by_title(blocks: Sequence[doc.Block], models: Sequence[Model]) -> str:
    """The reports name a model by the id that a command takes, and the page by its title."""
    titles = {model.id: model.title for model in models}
    ids = "|".join(map(re.escape, titles))
    # An id without a year may be a plain word: it must stand alone, in a list or before a colon.
    named_at = re.compile(rf"(^|, |all but )({ids})(?=$|, |: )|(?<![\w-])({ids})(?<=\d)(?![\w-])")

    def title(found: re.Match[str]) -> str:
        return (found[1] or "").replace(",", ";") + titles[found[2] or found[3]]

    def name(text: Any) -> Any:
        return named_at.sub(title, text) if isinstance(text, str) else text

    def named(block: doc.Block) -> doc.Block:
        match block:
            case doc.Table(columns, rows):
                cells = [list(map(name, row)) for row in rows]
                return replace(block, columns=list(map(name, columns)), rows=cells)
            case doc.Paragraph(text):
                return replace(block, text=name(text))
            case doc.Bullets(items):
                return doc.Bullets(list(map(name, items)))
            case doc.Figure(draw, caption):
                return doc.Figure(partial(draw, name=name), name(caption))  # type: ignore[call-arg]
        return block

    return markup(_drawn(list(map(named, blocks))))


def _drawn(blocks: list[doc.Block]) -> list[doc.Block]:
    """The plots take most of the time, so they are drawn first, in a loop that can be stopped."""
    plots = [(n, block) for n, block in enumerate(blocks) if isinstance(block, doc.Figure)]
    done = {n: replace(b, draw=partial(str, b.draw())) for n, b in progress.over(plots, "plot")}
    return [done.get(n, block) for n, block in enumerate(blocks)]


def scores(result: Evaluation, units: System) -> dict[str, Any]:
    return {"html": _by_title(publish.document(result, units).blocks, result.predictions.models)}


def section(result: Result, units: System) -> dict[str, Any]:
    """The report, with its first two figures moved up to where typing shows in them."""
    verdict, *blocks = publish.document(result, units).blocks
    first = [block for block in blocks if isinstance(block, doc.Figure)][:2]
    rest = (block for block in blocks if block not in first)
    return {"verdict": markup([verdict]), "html": markup([*first, *rest])}


def table(result: Predictions, units: System) -> dict[str, Any]:
    blocks = [*publish.summary(result, units), *sources(result.models)]
    tested = bool(np.isfinite(result.data.measured).any())
    return {"html": _by_title(blocks, result.models), "rows": len(result.data), "tested": tested}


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
        "html": _by_title(list(sources(result.models)), result.models),
    }
