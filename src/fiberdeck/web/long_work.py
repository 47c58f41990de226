"""Calculations take turns, tell of their progress, and stop when their caller leaves."""

import asyncio
import json
import logging
import threading
import time
from collections.abc import AsyncGenerator, AsyncIterator, Callable
from contextlib import aclosing
from typing import Annotated, Any

from fastapi import Depends, HTTPException, Query, Request, Response
from fastapi.responses import StreamingResponse
from starlette.background import BackgroundTask

from fiberdeck.errors import InputError, Problem, bad_input
from fiberdeck.progress import Loop, heard_by
from fiberdeck.web.answers import faults, from_page

AT_ONCE = {"calculation": 2, "study": 1}
"""One long calculation leaves room for another."""
MOST_MINUTES = 10
_TICK = 0.2

Count = Callable[[Loop], None]
Work = Callable[[Count], Response]
"""A study counts its own cases with the function that it is given."""

Progress = Annotated[
    bool,
    Query(
        description="With json or page: answer in lines of JSON. Each has `done`, `total` and "
        "`doing`, and the last `result` or `problems`. Closing the connection cancels the work."
    ),
]


def _abandoned() -> HTTPException:
    return HTTPException(499, "The caller has stopped waiting.")


async def _turn(request: Request) -> AsyncIterator[None]:
    # The body is read first, since the test for a lost caller would swallow part of it.
    await request.body()
    async with request.app.state.turns["calculation"]:
        if await request.is_disconnected():
            raise _abandoned()
        yield


IN_TURN = [Depends(_turn)]
"""For a route whose work is too short to be worth stopping."""


class _Stopped(BaseException):
    """Not an Exception, which a search or a sweep would take for one case that failed."""


class _Run:
    """The work, in a thread. Once it is ``abandoned``, it ends at its next word of progress."""

    def __init__(self, work: Work, *, limited: bool) -> None:
        self.work, self.limited, self.abandoned = work, limited, threading.Event()
        self._started: float | None = None
        self._counted: list[Loop] = []
        self._loops: list[Loop] = []

    def _hear(self, loops: list[Loop]) -> None:
        late = time.monotonic() - (self._started or 0) > 60 * MOST_MINUTES
        if self.abandoned.is_set() or (late and self.limited):
            raise _Stopped
        self._loops = loops

    def _count(self, loop: Loop) -> None:
        self._counted = [loop]
        self._hear([])

    def progress(self) -> dict[str, Any]:
        """``done`` and ``total`` are those of the outermost loop."""
        loops = self._counted + [loop for loop in self._loops if loop.total > 1]
        doing = ", ".join(f"{noun} {done + 1} of {n}" for noun, done, n in loops if done < n)
        _, done, total = loops[0] if loops else ("", 0, 0)
        waiting = "" if self._started else "waiting for other work to end"
        return {"done": done, "total": total, "doing": waiting or doing}

    def _to_the_end(self) -> Response | Exception:
        self._started = time.monotonic()
        try:
            with heard_by(self._hear):
                self._hear([])
                return self.work(self._count)
        except _Stopped:
            cause = f"The work was stopped at the limit of {MOST_MINUTES} minutes."
            return bad_input("", cause, "Ask for less at a time, or use the command line.")
        except Exception as error:
            return error

    async def in_turn(self, turn: asyncio.Semaphore) -> Response | Exception:
        async with turn:
            return await asyncio.to_thread(self._to_the_end)


async def _steps(run: _Run, turn: asyncio.Semaphore) -> AsyncGenerator[Any, None]:
    """The progress so far, time and again; and last the answer, or the error."""
    task = asyncio.create_task(run.in_turn(turn))
    try:
        while not task.done():
            yield run.progress()
            await asyncio.wait([task], timeout=_TICK)
        yield task.result()
    finally:
        run.abandoned.set()


async def _lines(steps: AsyncGenerator[Any, None], *, worded: bool) -> AsyncIterator[bytes]:
    async with aclosing(steps):
        async for step in steps:
            if isinstance(step, Response):
                yield b'{"result": %b}\n' % bytes(step.body)
                continue
            if isinstance(step, InputError):
                step = {"problems": faults(step.problems, worded=worded)}
            elif isinstance(step, Exception):
                logging.getLogger("uvicorn.error").error("Long work failed", exc_info=step)
                cause = f"An unexpected error ({type(step).__name__}) stopped this work."
                step = {"problems": faults([Problem("", cause, "Please report it.")])}
            yield json.dumps(step).encode() + b"\n"


async def answer(
    request: Request, work: Work, output: str, progress: bool, kind: str = "calculation"
) -> Response:
    """With ``progress``, lines of JSON of which the last holds the result or the problems.

    A calculation for which a program simply waits has no limit of time.
    """
    page = from_page(request)
    run = _Run(work, limited=kind == "study" or progress or page)
    steps = _steps(run, request.app.state.turns[kind])
    if progress and output in ("json", "page"):
        lines = _lines(steps, worded=page)
        # A caller that leaves interrupts the response, and not always the generator inside it.
        stop = BackgroundTask(run.abandoned.set)
        return StreamingResponse(lines, media_type="application/x-ndjson", background=stop)
    async with aclosing(steps):
        async for step in steps:
            if isinstance(step, Response):
                return step
            if isinstance(step, Exception):
                raise step
            if await request.is_disconnected():
                break
    raise _abandoned()
