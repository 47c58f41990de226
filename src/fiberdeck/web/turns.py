"""Calculations take turns, so that fast typing cannot pile them up."""

from collections.abc import AsyncIterator

from fastapi import Depends, HTTPException, Request

AT_ONCE = 2
"""One long calculation leaves room for another."""
_ABANDONED = 499


async def _turn(request: Request) -> AsyncIterator[None]:
    # The body is read first, since the test for a lost caller would swallow part of it.
    await request.body()
    async with request.app.state.turns:
        if await request.is_disconnected():
            raise HTTPException(_ABANDONED, "The caller has stopped waiting.")
        yield


IN_TURN = [Depends(_turn)]
