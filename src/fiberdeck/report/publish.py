"""From a result to its terminal summary or its report."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, Protocol

from fiberdeck.files.output import PathLike, check_target, write_file
from fiberdeck.quantities import system_of
from fiberdeck.report.document import Block, Document
from fiberdeck.results import Result
from fiberdeck.units import System


class Page(Protocol):
    """A module of ``pages``: the blocks for the terminal, and the whole report."""

    def summary(self, result: Any, units: System, /) -> Iterable[Block]: ...

    def document(self, result: Any, units: System, /) -> Document: ...


def page_for(name: str) -> Page:
    """Only the page that is needed is imported, since each imports the work that it shows."""
    match name:
        case "calibration":
            from fiberdeck.report.pages import calibration

            return calibration
        case "catalogue":
            from fiberdeck.report.pages import catalogue

            return catalogue
        case "checklist":
            from fiberdeck.report.pages import checklist

            return checklist
        case "comparison":
            from fiberdeck.report.pages import comparison

            return comparison
        case "evaluation":
            from fiberdeck.report.pages import evaluation

            return evaluation
        case "lab_cracks":
            from fiberdeck.report.pages import lab_cracks

            return lab_cracks
        case "lab_cyclic":
            from fiberdeck.report.pages import lab_cyclic

            return lab_cyclic
        case "lab_tensile":
            from fiberdeck.report.pages import lab_tensile

            return lab_tensile
        case "member":
            from fiberdeck.report.pages import member

            return member
        case "model_list":
            from fiberdeck.report.pages import model_list

            return model_list
        case "predictions":
            from fiberdeck.report.pages import predictions

            return predictions
        case "rating":
            from fiberdeck.report.pages import rating

            return rating
        case "reliability":
            from fiberdeck.report.pages import reliability

            return reliability
        case "reproduction":
            from fiberdeck.report.pages import reproduction

            return reproduction
        case "schedule":
            from fiberdeck.report.pages import schedule

            return schedule
        case "section":
            from fiberdeck.report.pages import section

            return section
        case "sweep":
            from fiberdeck.report.pages import sweep

            return sweep
    raise LookupError(f"No page is named {name}.")


def summary(result: Result, units: System | None = None) -> Sequence[Block]:
    return list(page_for(result.page).summary(result, units or result.units))


def document(result: Any, units: System | None = None, short: bool = False) -> Document:
    """Only a member has a ``short`` form."""
    if short:
        from fiberdeck.report.pages import member

        return member.document(result, units or result.units, short=True)
    return page_for(result.page).document(result, units or result.units)


def _workbook(result: Any, path: PathLike, units: System) -> list[str]:
    if result.page == "member":
        from fiberdeck.report.workbook.member import write_workbook

        write_workbook(result, path, units)
    elif result.page == "rating":
        from fiberdeck.report.workbook.rating import write_rating

        write_rating(result, path, units)
    else:
        from fiberdeck.report.workbook.checklist import write_checklist

        write_checklist(result, path)
    return []


def save(
    result: Result, path: PathLike, units: System | None = None, short: bool = False
) -> list[str]:
    """Write the report, and return any warnings."""
    units = system_of(units) or result.units
    check_target(path, Result.endings if short else result.endings)
    if Path(path).suffix.lower() == ".xlsx":
        return _workbook(result, path, units)
    if Path(path).suffix.lower() == ".html":
        from fiberdeck.report import html

        write_file(path, html.page(document(result, units, short)))
        return []
    from fiberdeck.report import pdf

    content, warnings = pdf.render(document(result, units, short), units)
    write_file(path, content)
    return warnings
