"""The routes for studies of a design. They run in this process, and no request names a file."""

from base64 import b64encode
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Query, Request, Response
from pydantic import Base64Bytes, Field

from fiberdeck.api import reliability as reliabilities
from fiberdeck.api import sweep as sweeps
from fiberdeck.errors import bad_input
from fiberdeck.files.profile import with_profile
from fiberdeck.members import kinds
from fiberdeck.progress import Loop
from fiberdeck.results import Result
from fiberdeck.schema import fold
from fiberdeck.units import System
from fiberdeck.web import long_work, study_views
from fiberdeck.web.answers import as_file, as_json, documented
from fiberdeck.web.bodies import OUTPUTS, MemberDesign, Output, Units, as_upload
from fiberdeck.web.long_work import IN_TURN, Progress
from fiberdeck.web.preview import inventory_preview

commands = APIRouter(tags=["Studies"])

LIMITS = {"cases": 500, "samples": 1_000_000, "minutes": long_work.MOST_MINUTES}

_TableOutput = Annotated[
    Literal["json", "page", "pdf", "html", "csv", "xlsx"], Query(description=OUTPUTS)
]
_Writers = Mapping[str, Callable[[Path], list[str] | None]]


class Inventory(MemberDesign):
    """A design, and a table with a case in each row."""

    upload: Base64Bytes | None = Field(None, description="The table's file, in Base64.")
    sheet: str | None = Field(None, description="The sheet of a workbook.")
    mode: Literal["design", "check", "rate"] | None = None


class Cases(Inventory):
    """A design, and the cases of its table. They add to its own `sweep`, and override it."""

    vary: dict[str, Any] = Field({}, examples=[{"geometry.spacing": "6 ft to 12 ft by 6 in"}])
    rows: list[dict[str, str | float]] | None = Field(
        None, max_length=LIMITS["cases"], description="A case in each row, by heading."
    )
    columns: dict[str, str] = Field({}, description="By key, the heading of its column.")
    steady: bool = False


class Sampling(MemberDesign):
    """A design, and what replaces the values of its `reliability`."""

    target: float | str | None = None
    samples: int | str | None = None
    seed: int | str | None = None


def _answer(
    result: Result, output: str, units: System | None, view: Callable[[Any], Any], **more: Any
) -> Response:
    """The page gets its downloads with the result, so that the work is not done twice."""
    writers: _Writers = {"pdf": lambda path: result.save_report(path, units=units), **more}
    if output == "json":
        return as_json(result.to_dict(units))
    if output != "page":
        return as_file(output, writers.get(output, writers["pdf"]))
    files = {end: b64encode(as_file(end, write).body).decode() for end, write in writers.items()}
    return as_json({**view(result), "files": files})


def _within(limit: str, count: int, mend: str) -> None:
    if count > LIMITS[limit]:
        cause = f"These are {count:,} {limit}, and the limit here is {LIMITS[limit]:,}."
        raise bad_input("", cause, f"{mend} The command line takes more.")


def _by_value(body: Inventory) -> Mapping[str, Any]:
    """The design with its profile merged, so that neither can name a table on the server."""
    data = kinds.merged(with_profile(body.design, instead=body.profile))
    tables = (table for key, table in data.items() if fold(key) == "sweep")
    if any(fold(key) == "table" for table in tables if isinstance(table, Mapping) for key in table):
        mend = "Send its rows with the request, or use the command line."
        raise bad_input("sweep.table", "A request cannot name a file.", mend)
    return data


@commands.post("/sweep", responses=documented("pdf", "html", "csv", "xlsx"))
async def sweep(
    request: Request,
    body: Cases,
    units: Units = None,
    output: _TableOutput = "json",
    progress: Progress = False,
) -> Response:
    """A design table: design or check up to 500 cases, within 10 minutes."""

    def work(count: long_work.Count) -> Response:
        def counted(done: int, total: int) -> None:
            _within("cases", total, "Take larger steps, or fewer rows.")
            count(Loop("case", done, total))

        options = body.model_dump(include={"vary", "columns", "sheet", "mode", "steady"})
        table = body.rows if body.upload is None else as_upload(body.upload)
        result = sweeps.sweep(
            _by_value(body), table=table, units=units, jobs=1, progress=counted, **options
        )
        ending = "csv" if output == "csv" else "xlsx"
        rows = {ending: lambda path: sweeps.save_rows(result, path)}
        return _answer(result, output, units, study_views.sweep, **rows)

    return await long_work.answer(request, work, output, progress, "study")


@commands.post("/sweep/preview", responses=documented(), dependencies=IN_TURN)
def sweep_preview(body: Inventory) -> Response:
    """For the page: an inventory's first rows, with the input and the unit of each column."""
    file = as_upload(body.upload or b"")
    return as_json(inventory_preview(_by_value(body), file, body.sheet, body.mode or "design"))


@commands.post("/reliability", responses=documented("pdf", "html"))
async def reliability(
    request: Request,
    body: Sampling,
    units: Units = None,
    output: Output = "json",
    progress: Progress = False,
) -> Response:
    """The reliability index of each limit state, from up to 1,000,000 samples."""

    def work(count: long_work.Count) -> Response:
        def counted(done: int, total: int) -> None:
            count(Loop("limit state", done, total))

        member, options = body.member, body.model_dump(include={"target", "samples", "seed"})
        _within("samples", reliabilities.table_of(member, **options).samples, "Take fewer.")
        result = reliabilities.reliability(member, units=units, progress=counted, **options)
        return _answer(result, output, units, study_views.reliability)

    return await long_work.answer(request, work, output, progress, "study")
