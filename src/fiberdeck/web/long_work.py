"""Work that takes more than a moment: one at a time, with its progress, until its caller leaves."""

import asyncio
import json
import logging
import threading
import time
from collections.abc import AsyncIterator, Callable
from contextlib import aclosing
from typing import Any

from fastapi import HTTPException, Request, Response
from fastapi.responses import StreamingResponse

from fiberdeck.errors import InputError, Problem, bad_input
from fiberdeck.web.answers import faults, from_page

MOST_MINUTES = 10
_TICK = 0.2

Progress = Callable[[int, int], None]
Work = Callable[[Progress], Response]


class _Run:
    """The work, in a thread. Once it is ``stopped``, it ends at its next word of progress."""

    def __init__(self, work: Work) -> None:
        self.work, self.stopped = work, threading.Event()
        self.done, self.total, self.started = 0, 0, time.monotonic()

    def _progress(self, done: int, total: int) -> None:
        if self.stopped.is_set():
            raise bad_input("", "The work was cancelled.")
        if time.monotonic() - self.started > 60 * MOST_MINUTES:
            cause = f"The work was stopped at the limit of {MOST_MINUTES} minutes."
            raise bad_input("", cause, "Ask for less at a time, or use the command line.")
        self.done, self.total = done, total

    async def in_turn(self, turn: asyncio.Lock) -> Response | Exception:
        async with turn:
            self.started = time.monotonic()
            try:
                self._progress(0, 0)
                return await asyncio.to_thread(self.work, self._progress)
            except Exception as error:
                return error


async def _steps(request: Request, work: Work) -> Any:
    """The progress so far, time and again; and last the answer, or the error."""
    run = _Run(work)
    task = asyncio.create_task(run.in_turn(request.app.state.long_work))
    try:
        while not task.done():
            yield {"done": run.done, "total": run.total}
            await asyncio.wait([task], timeout=_TICK)
        yield task.result()
    finally:
        run.stopped.set()


async def _lines(request: Request, work: Work) -> AsyncIterator[bytes]:
    async with aclosing(_steps(request, work)) as steps:
        async for step in steps:
            if isinstance(step, Response):
                yield b'{"result": %b}\n' % bytes(step.body)
                continue
            if isinstance(step, InputError):
                step = {"problems": faults(step.problems, worded=from_page(request))}
            elif isinstance(step, Exception):
                logging.getLogger("uvicorn.error").error("Long work failed", exc_info=step)
                cause = f"An unexpected error ({type(step).__name__}) stopped this work."
                step = {"problems": faults([Problem("", cause, "Please report it.")])}
            yield json.dumps(step).encode() + b"\n"


async def answer(request: Request, work: Work, *, progress: bool) -> Response:
    """With ``progress``, lines of JSON of which the last holds the result or the problems."""
    if progress:
        return StreamingResponse(_lines(request, work), media_type="application/x-ndjson")
    async with aclosing(_steps(request, work)) as steps:
        async for step in steps:
            if isinstance(step, Response):
                return step
            if isinstance(step, Exception):
                raise step
            if await request.is_disconnected():
                break
    raise HTTPException(499, "The caller has stopped waiting.")
