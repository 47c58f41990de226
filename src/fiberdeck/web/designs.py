"""The routes for design files. Each command takes a mapping, so it never opens a file."""

import json
from functools import partial
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Query, Request, Response

from fiberdeck.api import comparison, drawings, members, rating
from fiberdeck.api import provisions as checklists
from fiberdeck.api import section as sections
from fiberdeck.errors import bad_input
from fiberdeck.files.design import design_text
from fiberdeck.files.text import decode
from fiberdeck.files.toml import LARGEST_FILE, parse_toml
from fiberdeck.members.result import MemberResult
from fiberdeck.results import Result
from fiberdeck.units import System
from fiberdeck.web import checklist_view, long_work, member_view, study_views, views
from fiberdeck.web.answers import as_file, as_json, documented
from fiberdeck.web.bodies import OUTPUTS, UPLOAD, Design, Draft, MemberDesign, Output, Units, Upload
from fiberdeck.web.long_work import IN_TURN, Progress

commands = APIRouter(tags=["Design"])
files = APIRouter(tags=["Design files"])

_MemberOutput = Annotated[
    Literal[
        "json",
        "page",
        "pdf",
        "short-pdf",
        "html",
        "short-html",
        "drawing",
        "dxf",
        "csv",
        "xlsx",
        "workbook",
    ],
    Query(
        description=f"{OUTPUTS} A short report has no working. drawing is dxf as a PDF. csv and "
        "xlsx are the bar schedule. workbook is the calculation as XLSX, with live formulas."
    ),
]
_ListOutput = Annotated[Literal["json", "page", "pdf", "html", "xlsx"], Query(description=OUTPUTS)]
_Worked = Annotated[
    str | None, Query(description="With output=page: the id of the one check to work out.")
]
_Dry = Annotated[bool, Query(description="Only read the inputs, and refuse any that are bad.")]
_AsNeeded = Annotated[bool, Query(description="Only check a design that leaves nothing out.")]
_REPORTS = documented("pdf", "html")
_MEMBER_FILES = documented("pdf", "html", "dxf", "csv", "xlsx")


def _answer(result: Result, output: str, units: System | None) -> Response:
    if output == "json":
        return as_json(result.to_dict(units))
    return as_file(output, partial(result.save_report, units=units))


def _member_answer(result: MemberResult[Any], output: str) -> Response:
    if output == "page":
        return as_json(member_view.member(result))
    if output.startswith("short-"):
        return as_file(output.removeprefix("short-"), partial(result.save_report, short=True))
    if output == "workbook":
        return _answer(result, "xlsx", result.units)
    if output == "drawing":
        return as_file("pdf", partial(drawings.save_drawing, result, units=result.units))
    if output in ("dxf", "csv", "xlsx"):
        save = drawings.save_drawing if output == "dxf" else drawings.save_schedule
        return as_file(output, partial(save, result, units=result.units))
    return _answer(result, output, result.units)


@commands.post("/check", responses=_MEMBER_FILES)
async def check(
    request: Request,
    body: MemberDesign,
    units: Units = None,
    output: _MemberOutput = "json",
    worked: _Worked = None,
    dry: _Dry = False,
    progress: Progress = False,
) -> Response:
    """Check a deck, a panel or a beam with the bars that it gives. A failed check is still 200."""

    def work(_: long_work.Count) -> Response:
        member = body.member
        if dry:
            return as_json({})
        result = members.check(member, units=units)
        if worked and output == "page":
            return as_json(member_view.worked(result, worked))
        return _member_answer(result, output)

    return await long_work.answer(request, work, output, progress)


@commands.post("/design", responses=_MEMBER_FILES)
async def design(
    request: Request,
    body: MemberDesign,
    units: Units = None,
    output: _MemberOutput = "json",
    as_needed: _AsNeeded = False,
    progress: Progress = False,
) -> Response:
    """Choose the cheapest sizes, spacings and depth that pass, where the design leaves them out."""

    def work(_: long_work.Count) -> Response:
        if as_needed:
            return _member_answer(members.check_or_design(body.member, units), output)
        return _member_answer(members.design(body.member, units=units), output)

    return await long_work.answer(request, work, output, progress)


@commands.post("/compare", responses=_REPORTS)
async def compare(
    request: Request,
    body: MemberDesign,
    units: Units = None,
    output: Output = "json",
    progress: Progress = False,
) -> Response:
    """Design a deck or a panel in steel, as a hybrid and in FRP, with costs if it has prices."""

    def work(_: long_work.Count) -> Response:
        result = comparison.compare(body.member, units=units)
        if output == "page":
            return as_json(study_views.comparison(result))
        return _answer(result, output, units)

    return await long_work.answer(request, work, output, progress)


@commands.post("/rate", responses=documented("pdf", "html", "xlsx"))
async def rate(
    request: Request,
    body: MemberDesign,
    units: Units = None,
    output: _ListOutput = "json",
    progress: Progress = False,
) -> Response:
    """Rate a deck or a panel for the vehicles of its `rating` table, or for its design vehicle."""

    def work(_: long_work.Count) -> Response:
        if output != "page":
            return _answer(rating.rate(body.member, units=units), output, units)
        found = members.check_or_design(body.member, units)
        view = study_views.rating(rating.rate(found.member, units=units))
        return as_json(view | {"designed": found.design is not None})

    return await long_work.answer(request, work, output, progress)


@commands.post("/provisions", responses=documented("pdf", "html", "xlsx"))
async def provisions(
    request: Request,
    body: MemberDesign,
    units: Units = None,
    output: _ListOutput = "json",
    progress: Progress = False,
) -> Response:
    """The checklist of the provisions that a design uses, with the governing ones first."""

    def work(_: long_work.Count) -> Response:
        result = checklists.provisions(body.member, units=units)
        if output == "page":
            return as_json(checklist_view.checklist(result))
        return _answer(result, output, units)

    return await long_work.answer(request, work, output, progress)


@commands.post("/section", responses=_REPORTS, dependencies=IN_TURN)
def section(body: Design, units: Units = None, output: Output = "json") -> Response:
    """Analyse a section, and the deflection of its spans."""
    result = sections.section(body.design)
    if output == "page":
        return as_json(views.section(result, units or result.units))
    return _answer(result, output, units)


@files.post("/read", responses=documented(), openapi_extra={"requestBody": {"content": UPLOAD}})
def read(content: Upload) -> Response:
    """Turn the bytes of a design file into `design` and `text`. Only its syntax is checked."""
    if len(content) > LARGEST_FILE:
        cause = f"A design file may hold at most {LARGEST_FILE / 1e6:g} MB."
        raise bad_input("", cause, "Check that it is the right one.")
    text = decode(content)
    # TOML has dates, infinity and NaN, which JSON has not.
    try:
        data = json.loads(json.dumps(parse_toml(text), default=str), parse_constant=str)
    except RecursionError:
        raise bad_input("", "The tables are nested too deeply.", "Shorten the keys.") from None
    return as_json({"design": data, "text": text})


@files.post("/write", responses=documented())
def write(body: Draft) -> Response:
    """Turn a design into the `text` of a design file, even if it is unfinished."""
    return as_json({"text": design_text(body.design, body.text)})
