"""Rows streamed to disk as they come, in a form that survives a crash.

The first line names the inputs by their hash. Each later line is a checksum and one row in JSON.
The checksum covers the inputs and the row's place too, so a line that is torn, repeated or from
another run ends the part that is trusted.
"""

import json
import os
import shutil
import sys
import tempfile
import time
import weakref
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Any

from fiberdeck.errors import InputError, Problem

ENDING = ".partial"
_SIGNATURE = b"fiberdeck sweep "
_SYNC_SECONDS = 5


class Journal:
    """Without a path the rows go to a nameless file, and cannot be resumed."""

    def __init__(self, path: Path | None, fingerprint: str, *, restart: bool = False) -> None:
        self.path, self.count = path, 0
        self._header = _SIGNATURE + fingerprint.encode() + b"\n"
        self._synced = time.monotonic()
        with self._writing():
            self._use(path.open("a+b") if path else tempfile.TemporaryFile())  # noqa: SIM115
            try:
                if path:
                    self._lock()
                    self._recover(restart)
                if not self.count:
                    self._file.truncate(0)
                    self._file.write(self._header)
                    self._file.flush()
            except BaseException:
                self._close()
                raise

    def _use(self, file: IO[bytes]) -> None:
        self._file = file
        self._close = weakref.finalize(self, _close, file)

    def _refuse(self, cause: str, mend: str) -> InputError:
        return InputError(Problem("", cause, mend, str(self.path or tempfile.gettempdir())))

    @contextmanager
    def _writing(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            cause = f"The results cannot be written: {error.strerror or error}."
            raise self._refuse(cause, "Correct that, and run the same command again.") from None

    def _lock(self) -> None:
        """The system lifts the lock when the process ends, however that comes about."""
        try:
            if sys.platform == "win32":
                import msvcrt

                self._file.seek(0)
                msvcrt.locking(self._file.fileno(), msvcrt.LK_NBLCK, 1)
            else:
                import fcntl

                fcntl.flock(self._file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except (BlockingIOError, PermissionError):
            mend = "Wait for it, or name another output."
            raise self._refuse("Another run is writing these results.", mend) from None
        except OSError:
            pass  # Some network drives have no locks.

    def _recover(self, restart: bool) -> None:
        self._file.seek(0)
        header = self._file.readline(len(self._header))
        if not _SIGNATURE.startswith(header[: len(_SIGNATURE)].rstrip(b"\0")):
            cause = "The unfinished results are kept under this name, but another file has it."
            raise self._refuse(cause, "Move it, or name another output.")
        if restart or not self._file.peek(1):  # type: ignore[attr-defined]
            return
        if header != self._header:
            cause = "This holds an unfinished run with other inputs, or of another version."
            mend = "Run that one again to finish it, or add --restart to discard it."
            raise self._refuse(cause, mend)
        end = len(header)
        for line in self._file:
            if line != self._line(line[9:-1]):
                break
            self.count, end = self.count + 1, end + len(line)
        self._file.truncate(end)

    def _line(self, content: bytes) -> bytes:
        return b"%08x %s\n" % (zlib.crc32(b"%s%d%s" % (self._header, self.count, content)), content)

    def append(self, row: dict[str, Any]) -> None:
        with self._writing():
            self._file.write(self._line(json.dumps(row, allow_nan=False).encode()))
            self._file.flush()
            self.count += 1
            if self.path and time.monotonic() > self._synced + _SYNC_SECONDS:
                os.fsync(self._file.fileno())
                self._synced = time.monotonic()

    def __iter__(self) -> Iterator[dict[str, Any]]:
        place = len(self._header)
        for _ in range(self.count):
            self._file.seek(place)
            line = self._file.readline()
            place += len(line)
            yield json.loads(line[9:])

    def __reduce__(self) -> tuple[Any, ...]:
        """A pickle holds the rows themselves."""
        return list, (), None, iter(self)

    def close(self) -> None:
        """Leave the file for a later run, unless it has no rows."""
        self._close()
        if self.path and not self.count:
            self.path.unlink(missing_ok=True)

    def retire(self) -> None:
        """Remove the file. The rows can still be read, from a nameless one."""
        if self.path is None:
            return
        with self._writing():
            if sys.platform == "win32":  # There, an open file cannot be removed.
                copy = tempfile.TemporaryFile()  # noqa: SIM115
                self._file.seek(0)
                shutil.copyfileobj(self._file, copy)
                self._close()
                self._use(copy)
            self.path.unlink(missing_ok=True)
        self.path = None


def _close(file: IO[bytes]) -> None:
    with suppress(OSError):
        file.close()
