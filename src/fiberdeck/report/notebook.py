"""A result in Python: as text, as a figure, and as the output of a notebook's cell."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from fiberdeck.quantities import system_of
from fiberdeck.report import document as doc
from fiberdeck.report import frames, main_plots, publish, terminal
from fiberdeck.report.plots import Drawn
from fiberdeck.results import Result
from fiberdeck.units import System
from fiberdeck.wording import in_python

if TYPE_CHECKING:
    import pandas
    from matplotlib.figure import Figure

_MOST_FIGURES = 6
_WIDTH = 100


def _reworded(part: Any) -> Any:
    """A block, or anything within one, with Python's arguments in place of flags."""
    if isinstance(part, str):
        return in_python(part)
    if isinstance(part, doc.Table):
        return replace(part, rows=_reworded(part.rows))
    if isinstance(part, doc.Paragraph | doc.Bullets | doc.Facts | doc.Verdict | doc.Listing):
        return replace(part, **{name: _reworded(value) for name, value in vars(part).items()})
    return [_reworded(each) for each in part] if isinstance(part, list | tuple) else part


def _summary(result: Result) -> list[doc.Block]:
    return [_reworded(block) for block in publish.summary(result)]


def _figures(blocks: Iterable[doc.Block]) -> Iterator[doc.Figure]:
    for block in blocks:
        yield from [block] if isinstance(block, doc.Figure) else ()
        yield from _figures(getattr(block, "blocks", ()))


def _main(result: Result, units: System) -> Drawn:
    def candidates() -> Iterator[str | None]:
        yield main_plots.own(result, units)
        yield from (each.draw() for each in _figures(publish.document(result, units).blocks))
        yield main_plots.bars(result, units)

    return next(each for each in candidates() if isinstance(each, Drawn))


def text(result: Result) -> str:
    return terminal.plain(_summary(result), _WIDTH)


def plot(result: Result, units: System | None) -> "Figure":
    return _main(result, system_of(units) or result.units).figure


def frame(result: Result, units: System | None) -> "pandas.DataFrame":
    return frames.frame(result, system_of(units) or result.units)


def cell(result: Result) -> str:
    from fiberdeck.report import html

    blocks = _summary(result)
    if not any(_figures(blocks)):
        figures = list(_figures(publish.document(result).blocks))
        # Figures with one caption repeat a step of the working, for which the report is the place.
        captions = Counter(each.caption for each in figures)
        first = ([f for f in figures if captions[f.caption] == 1] or figures)[:_MOST_FIGURES]
        blocks += first or [doc.Figure(lambda: _main(result, result.units), "")]
        if rest := len(figures) - len(first):
            blocks.append(doc.Paragraph(f"save_report() writes these figures and {rest} more."))
    return f"<style>{html.stylesheet()}</style>{html.fragment(blocks)}"
