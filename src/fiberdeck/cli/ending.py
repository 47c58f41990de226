"""How the program ends. It imports no library, so that it can report one that is broken."""

import os
import sys
from contextlib import suppress
from typing import NoReturn

from fiberdeck._version import __version__
from fiberdeck.errors import legible

BAD_INPUT = 2
FAULT = 3
INTERRUPTED = 130
PIPE_CLOSED = 141
_TRACEBACK = "FIBERDECK_TRACEBACK"


def stop(message: str, status: int) -> NoReturn:
    try:
        print(legible(message), file=sys.stderr, flush=True)
    except OSError:
        discard(sys.stderr.fileno())
    sys.exit(status)


def discard(descriptor: int) -> None:
    """Give up a stream that cannot be written, on which Python would fail again as it exits."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), descriptor)


def stop_on_fault(error: BaseException) -> NoReturn:
    """For an exception that no input should cause. Python's own status, 1, is a failed check."""
    import traceback

    if os.environ.get(_TRACEBACK):
        with suppress(OSError):
            traceback.print_exception(error)
    cause = traceback.format_exception_only(error)[-1].strip()[:500]
    mend = (
        "Install fiberdeck again, with the packages that it needs."
        if isinstance(error, ImportError)
        else "Please report it, with the command and its files."
    )
    stop(
        f"fiberdeck {__version__} stopped on an unexpected error: {cause}\n"
        f"This is not a failed check, and the work was not finished. {mend} "
        f"Set {_TRACEBACK}=1 to see where it happened.",
        FAULT,
    )
