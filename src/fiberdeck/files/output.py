"""Writing files whole or not at all."""

import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from fiberdeck.errors import InputError, Problem, legible

PathLike = str | os.PathLike[str]


def _refuse(path: PathLike, cause: str, mend: str) -> InputError:
    return InputError(Problem("", cause, mend, str(path)))


def check_target(
    path: PathLike, endings: Iterable[str] = (), inputs: Iterable[PathLike] = ()
) -> None:
    """Refuse, before any work, a target with the wrong ending, no folder, or that is an input."""
    target, allowed = Path(path), list(endings)
    if allowed and target.suffix.lower() not in allowed:
        mend = f"End the name with {' or '.join(allowed)}."
        raise _refuse(path, "This kind of file cannot be written.", mend)
    if not os.path.isdir(target.parent):
        raise _refuse(path, "Its folder does not exist.", "Create the folder or name another.")
    if os.path.isdir(target):
        raise _refuse(path, "This is a folder.", "Name a file.")
    if os.path.exists(target) and any(os.path.exists(i) and target.samefile(i) for i in inputs):
        raise _refuse(path, "Writing here would replace an input.", "Choose another name.")


@contextmanager
def replacing(path: PathLike) -> Iterator[Path]:
    """A scratch path to write to, which takes the place of ``path`` if the block succeeds."""
    check_target(path)
    target = Path(os.path.realpath(path))
    scratch = target.with_name(f".{os.getpid()}-{os.urandom(4).hex()}{target.suffix}")
    try:
        if target.exists() and not target.is_file():
            yield target  # A device or a pipe is written to, never replaced.
            return
        yield scratch
        if target.exists():
            shutil.copymode(target, scratch)
        scratch.replace(target)
    except OSError as error:
        cause = f"The file cannot be written: {error.strerror or error}."
        mend = "Free some space, close it in other programs, or name another place."
        raise _refuse(path, cause, mend) from None
    finally:
        with suppress(OSError):
            scratch.unlink()


def write_file(path: PathLike, content: bytes | str) -> None:
    with replacing(path) as scratch:
        scratch.write_bytes(legible(content).encode() if isinstance(content, str) else content)
