"""The routes for specimens. A table comes as bytes, and the models never see a file's name."""

from functools import partial
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Header, Path, Query, Request, Response
from pydantic import BaseModel, ConfigDict, Field, ValidationError

from fiberdeck.api import tables
from fiberdeck.errors import InputError, Problem, bad_input, suggest
from fiberdeck.models.families import KINDS, family
from fiberdeck.models.registry import Family
from fiberdeck.schema import Choice, Quantity
from fiberdeck.studies.evaluation import Evaluation
from fiberdeck.studies.predictions import Predictions
from fiberdeck.tabular import parse_mappings
from fiberdeck.units import System
from fiberdeck.web import long_work, views
from fiberdeck.web.answers import as_file, as_json, as_json_stream, documented
from fiberdeck.web.bodies import UPLOAD, Specimen, Upload, as_upload
from fiberdeck.web.long_work import IN_TURN, Progress
from fiberdeck.web.preview import table_preview

commands = APIRouter(tags=["Models and tests"])

_Kind = Annotated[str, Path(description=f"One of {', '.join(KINDS)}.")]
_FILES = documented("pdf", "html", "csv", "xlsx")
_ONE = {"application/json": {"schema": Specimen.model_json_schema()}}


class Reading(BaseModel):
    """The options of `fiberdeck predict`."""

    model_config = ConfigDict(extra="forbid")

    units: System | None = Field(None, description="By default those of the table's depths.")
    output: Literal["json", "page", "pdf", "html", "csv", "xlsx"] = Field(
        "json", description="json is what the command prints; page is for the web page."
    )
    model: list[str] = Field([], description="Only these models.")
    option: list[str] = Field([], description="NAME=VALUE: a choice within the models.")
    column: list[str] = Field([], description="NAME=HEADING: the column that holds an input.")
    sheet: str | None = Field(None, description="The sheet of a workbook.")
    encoding: str | None = Field(None, description="The code page of a text file, such as cp1250.")

    def arguments(self) -> dict[str, Any]:
        return {
            "models": self.model,
            "options": dict(text.partition("=")[::2] for text in self.option),
            "columns": parse_mappings(self.column),
            "sheet": self.sheet,
            "encoding": self.encoding,
        }


class Scoring(Reading):
    """The options of `fiberdeck evaluate`."""

    where: list[str] = Field([], description="Only tests such as a/d >= 2.5.")
    drop_duplicates: Literal["exact", "near"] | None = None
    lower_bounds: bool = Field(False, description="Also score results that are lower bounds.")
    in_range: bool = Field(False, description="Score each model only within its range.")
    screen: bool = Field(False, description="Score with and without tests that cannot be right.")
    progress: Progress = False

    def arguments(self) -> dict[str, Any]:
        return super().arguments() | self.model_dump(exclude={*Reading.model_fields, "progress"})


def _row(found: Family, content: bytes) -> dict[str, Any]:
    """One specimen as a table. It is read here first, so that each problem names its input."""
    try:
        given = Specimen.model_validate_json(content).specimen
    except ValidationError:
        mend = 'Send {"specimen": {"b": "200 mm", ...}}, or a file that is not marked as JSON.'
        raise bad_input("specimen", "This is not a specimen.", mend) from None
    numbers = {v.name: v for v in (*found.variables, found.measured)}
    readers: dict[str, Quantity | Choice] = {
        name: Quantity(v.kind, v.kind.show(v.low, "si", 9), v.kind.show(v.high, "si", 9))
        for name, v in numbers.items()
    }
    readers |= {c.name: Choice(*c.choices) for c in found.categories if c.choices}
    values: dict[str, Any] = {}
    problems: list[Problem] = []
    for name, text in given.items():
        try:
            if name not in readers:
                raise bad_input("", "This input is not known.", suggest(name, readers))
            values[name] = readers[name].read(text)
        except InputError as error:
            problems += error.located(place=name).problems
    if problems:
        raise InputError(*problems)
    # An empty cell for each input left out has every model say what it lacks.
    row = {name: value for name, value in values.items() if name not in numbers}
    for name, v in numbers.items():
        value = v.kind.convert(values[name], "si") if name in values else None
        row[f"{name} ({v.kind.si or '-'})"] = value and f"{value:.15g}"
    return row


def _answer(result: Predictions | Evaluation, query: Reading) -> Response:
    if query.output == "json":
        return as_json_stream(result.streamed(query.units))
    if query.output in ("csv", "xlsx"):
        return as_file(query.output, partial(tables.save_table, result, units=query.units))
    return as_file(query.output, partial(result.save_report, units=query.units))


@commands.post(
    "/predict/{kind}",
    dependencies=IN_TURN,
    responses=_FILES,
    openapi_extra={"requestBody": {"content": UPLOAD | _ONE}},
)
def predict(
    kind: _Kind,
    content: Upload,
    query: Annotated[Reading, Query()],
    content_type: Annotated[str, Header(include_in_schema=False)] = "",
) -> Response:
    """Run the models on a table (CSV, TSV, XLSX, XLS or ODS), or on one specimen in JSON."""
    one = content_type.lower().startswith("application/json")
    table = _row(family(kind), content) if one else as_upload(content)
    result = tables.predict(kind, table, **query.arguments())
    if query.output == "page":
        view = views.specimen if one else views.table
        return as_json(view(result, query.units or result.units))
    return _answer(result, query)


@commands.post(
    "/preview/{kind}",
    dependencies=IN_TURN,
    responses=documented(),
    openapi_extra={"requestBody": {"content": UPLOAD}},
)
def preview(
    kind: _Kind, content: Upload, sheet: str | None = None, encoding: str | None = None
) -> Response:
    """For the page: a table's first rows, with the input and the unit that each column holds."""
    return as_json(table_preview(family(kind), as_upload(content), sheet, encoding))


@commands.post(
    "/evaluate/{kind}", responses=_FILES, openapi_extra={"requestBody": {"content": UPLOAD}}
)
async def evaluate(
    request: Request, kind: _Kind, content: Upload, query: Annotated[Scoring, Query()]
) -> Response:
    """Rank the models by test over predicted on a table of tests."""

    def work(_: long_work.Count) -> Response:
        result = tables.evaluate(kind, as_upload(content), **query.arguments())
        if query.output == "page":
            return as_json(views.scores(result, query.units or result.units))
        if query.output == "json":
            return as_json(result.to_dict(query.units))
        return _answer(result, query)

    return await long_work.answer(request, work, query.output, query.progress)
