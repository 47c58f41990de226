"""What the API answers with: JSON, a file to download, or the problems of a bad request."""

import json
import tempfile
from collections.abc import Callable, Iterable, Mapping
from itertools import islice
from pathlib import Path
from typing import Any
from urllib.parse import quote

from pydantic import BaseModel, Field
from starlette.requests import Request
from starlette.responses import Response, StreamingResponse

from fiberdeck.errors import Problem
from fiberdeck.files.json_text import json_text
from fiberdeck.results import FORMAT
from fiberdeck.web import wording

_NOT_CHOSEN = "not yet chosen"
_ROWS_IN_CHUNK = 200
_MEDIA = {
    "pdf": "application/pdf",
    "html": "text/html",
    "dxf": "image/vnd.dxf",
    "csv": "text/csv",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


class Fault(BaseModel):
    """One thing wrong with a request."""

    place: str = Field(description="Such as bars.top_main.spacing. Lists count from 1.")
    cause: str
    mend: str
    open: bool = Field(description="True for a value that is left for design to choose.")


class Refusal(BaseModel):
    """Everything found wrong with a request."""

    format: int = FORMAT
    problems: list[Fault]


def as_json(data: Mapping[str, Any], status: int = 200) -> Response:
    text = json.dumps({"format": FORMAT, **data}, allow_nan=False)
    return Response(text, status, media_type="application/json")


def as_json_stream(data: Mapping[str, Any]) -> Response:
    """For `Result.streamed`, whose rows are made as they are sent."""
    pieces = json_text({"format": FORMAT, **data}, indented=False)
    chunks = iter(lambda: "".join(islice(pieces, _ROWS_IN_CHUNK)), "")
    return StreamingResponse(chunks, media_type="application/json")


def faults(problems: Iterable[Problem], *, worded: bool = False) -> list[dict[str, Any]]:
    """``worded`` adds each problem as the page tells it."""
    return [
        Fault(place=p.place, cause=p.cause, mend=p.mend, open=_NOT_CHOSEN in p.cause).model_dump()
        | (wording.problem(p) if worded else {})
        for p in problems
    ]


def refusal(status: int, *problems: Problem, worded: bool = False) -> Response:
    return as_json({"problems": faults(problems, worded=worded)}, status)


def from_page(request: Request) -> bool:
    return "fiberdeck-page" in request.headers


def as_file(ending: str, write: Callable[[Path], list[str] | None]) -> Response:
    """What ``write`` saves, as a download. Any warnings that it returns go in a header."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, f"fiberdeck.{ending}")
        warnings = write(path)
        content = path.read_bytes()
    headers = {"Content-Disposition": f'attachment; filename="{path.name}"'}
    if warnings:
        headers["Fiberdeck-Warning"] = quote(" ".join(warnings))
    return Response(content, headers=headers, media_type=_MEDIA[ending])


def documented(*endings: str) -> dict[int | str, dict[str, Any]]:
    """For OpenAPI: a route answers with JSON, or with one of these files."""
    content: dict[str, Any] = {"application/json": {"schema": {"type": "object"}}}
    return {200: {"content": content | {_MEDIA[ending]: {} for ending in endings}}}
