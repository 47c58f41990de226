"""The application: the API under /api, the page at the root, and the guard around both."""

import asyncio
import mimetypes
from collections.abc import Iterator
from pathlib import Path

from fastapi import APIRouter, FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.staticfiles import StaticFiles
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect

from fiberdeck._version import __version__
from fiberdeck.errors import InputError, Problem
from fiberdeck.report import html
from fiberdeck.schema_errors import causes, explain, place_of
from fiberdeck.web import designs, manual, studies, tables
from fiberdeck.web.answers import Refusal, as_json, documented, from_page, refusal
from fiberdeck.web.bodies import Quantities
from fiberdeck.web.display import in_unit
from fiberdeck.web.guard import Guard, own_names
from fiberdeck.web.long_work import AT_ONCE
from fiberdeck.web.start import contents

_AS_JSON = "a JSON object, as /api/openapi.json describes"
_page = APIRouter(tags=["For the page"])


@_page.get("/start", responses=documented())
def start() -> Response:
    """The JSON Schema of each kind of file, in `schemas`. The other keys may change."""
    return as_json(contents())


@_page.post("/convert", responses=documented())
def convert(body: Quantities) -> Response:
    """Round quantities for display in another system of units, as the list `quantities`."""
    return as_json({"quantities": [in_unit(each.text, each.unit) for each in body.quantities]})


def _report_style() -> Response:
    return Response(html.stylesheet(), media_type="text/css")


def _request_problems(error: RequestValidationError) -> Iterator[Problem]:
    for each in causes(error.errors()):
        yield from explain(each, place_of(each["loc"]), _AS_JSON)


def _refuse(request: Request, error: Exception) -> Response:
    if isinstance(error, InputError):
        return refusal(422, *error.problems, worded=from_page(request))
    if isinstance(error, RequestValidationError):
        return refusal(422, *_request_problems(error))
    if isinstance(error, HTTPException):
        return refusal(error.status_code, Problem("", f"{error.detail.rstrip('.')}."))
    if isinstance(error, ClientDisconnect):
        return refusal(400, Problem("", "The upload was cut short."))
    cause = f"An unexpected error ({type(error).__name__}) stopped this request."
    mend = "Please report it. The terminal that runs fiberdeck serve has the details."
    return refusal(500, Problem("", cause, mend))


def create_app(host: str = "127.0.0.1") -> FastAPI:
    """The application for a server on this address."""
    app = FastAPI(
        title="fiberdeck",
        version=__version__,
        summary="Design and check concrete decks, slabs and beams reinforced with FRP bars.",
        openapi_url="/api/openapi.json",
        # FastAPI's own pages of documentation load their scripts from the internet.
        docs_url=None,
        redoc_url=None,
        generate_unique_id_function=lambda route: route.name,
        responses={422: {"model": Refusal, "description": "Bad input"}},
    )
    app.state.turns = {kind: asyncio.Semaphore(most) for kind, most in AT_ONCE.items()}
    for router in (designs.commands, designs.files, studies.commands, tables.commands, _page):
        app.include_router(router, prefix="/api")
    app.include_router(manual.pages)
    for kind in (InputError, RequestValidationError, HTTPException, ClientDisconnect, Exception):
        app.add_exception_handler(kind, _refuse)
    app.add_api_route("/report.css", _report_style, include_in_schema=False)
    # The Windows registry can call scripts plain text, which a browser refuses to run.
    mimetypes.add_type("text/javascript", ".js")
    app.mount("/", StaticFiles(directory=Path(__file__).parent / "static", html=True))
    app.add_middleware(Guard, names=own_names(host))
    return app
