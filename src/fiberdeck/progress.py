"""How far long work has come, for a caller that wants to show it or to stop it."""

from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple, TypeVar

T = TypeVar("T")


class Loop(NamedTuple):
    """``noun`` is what one of its items is called."""

    noun: str
    done: int
    total: int


Listener = Callable[[list[Loop]], None]
_heard: ContextVar[tuple[Listener, list[Loop]] | None] = ContextVar("progress", default=None)


@contextmanager
def heard_by(listener: Listener) -> Iterator[None]:
    """Before each item it hears of the loops under way, the outermost first, and may raise."""
    token = _heard.set((listener, []))
    try:
        yield
    finally:
        _heard.reset(token)


def over(items: Collection[T], noun: str) -> Iterable[T]:
    """The items of a slow loop."""
    heard = _heard.get()
    return _told(items, noun, *heard) if heard else items


def _told(items: Collection[T], noun: str, listener: Listener, loops: list[Loop]) -> Iterator[T]:
    depth = len(loops)
    try:
        for done, item in enumerate(items):
            loops[depth:] = [Loop(noun, done, len(items))]
            listener(list(loops))
            yield item
    finally:
        del loops[depth:]
