"""Workers on this computer: fresh interpreters that take batches through a pipe.

Unlike those of multiprocessing, they start alike on every system, never import the caller's
script, and end when their pipe closes, even if the caller was killed.
"""

import gc
import itertools
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import Self

from fiberdeck.errors import bad_input
from fiberdeck.studies.sweep.cases import Case, Job, Row, work
from fiberdeck.studies.sweep.running import WorkerLostError

MOST_JOBS = 256
_ENVIRONMENT = {
    **dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"), "1"),
    # glibc then reuses a search's arrays, in place of asking the system for them in every case.
    **dict.fromkeys(("MALLOC_TRIM_THRESHOLD_", "MALLOC_MMAP_THRESHOLD_"), "30000000"),
}
_ENDED = (EOFError, OSError, ValueError, pickle.UnpicklingError)


def cores() -> int:
    """Those that this process may use."""
    if sys.platform == "linux":
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


class LocalWorkers:
    """Each of ``count`` threads keeps one process busy, and replaces it if it ends."""

    def __init__(self, count: int) -> None:
        self.count = count
        self._threads = ThreadPoolExecutor(count)
        self._processes: dict[int, subprocess.Popen[bytes]] = {}
        self._lock, self._closed = threading.Lock(), False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self._threads.shutdown(wait=False, cancel_futures=True)
        with self._lock:
            self._closed = True
            for process in self._processes.values():
                process.kill()
        self._threads.shutdown()
        for process in self._processes.values():
            _end(process)

    def submit(self, job: Job, cases: Sequence[Case]) -> Callable[[], list[Row]]:
        future = self._threads.submit(self._ask, job, cases)

        def wait() -> list[Row]:
            while True:
                with suppress(TimeoutError):  # On Windows, Ctrl-C cannot break an endless wait.
                    return future.result(0.5)

        return wait

    def _ask(self, job: Job, cases: Sequence[Case]) -> list[Row]:
        thread = threading.get_ident()
        with self._lock:
            if self._closed:
                raise WorkerLostError
            if thread not in self._processes:
                self._processes[thread] = _start()
            process = self._processes[thread]
        assert process.stdin is not None
        assert process.stdout is not None
        try:
            process.stdin.write(pickle.dumps((job, cases)))
            process.stdin.flush()
            rows: list[Row] = pickle.load(process.stdout)
        except _ENDED:
            with self._lock:
                del self._processes[thread]
            if _end(process) == _CANNOT_START:
                cause = "A worker process cannot run fiberdeck."
                raise bad_input("--jobs", cause, "Use --jobs 1.") from None
            raise WorkerLostError from None
        return rows


_CANNOT_START = 3
_PROGRAM = f"""
import gc, signal, sys
gc.set_threshold(50_000)  # Collecting more often would take a sixth of the time.
signal.signal(signal.SIGINT, signal.SIG_IGN)
sys.path[:] = sys.argv[1:]
try:
    from {__name__} import serve
except Exception:
    sys.exit({_CANNOT_START})
serve()
"""


def _start() -> "subprocess.Popen[bytes]":
    try:
        return subprocess.Popen(
            [sys.executable, "-P", "-c", _PROGRAM, *map(str, sys.path)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | _ENVIRONMENT,
        )
    except OSError as error:
        cause = f"A worker process cannot be started: {error.strerror}."
        raise bad_input("--jobs", cause, "Ask for fewer, or use --jobs 1.") from None


def _end(process: "subprocess.Popen[bytes]") -> int:
    with suppress(subprocess.TimeoutExpired):
        process.wait(1)
    with suppress(OSError), process:
        process.kill()
    return process.wait()


def serve() -> None:
    """The life of a worker. Collecting garbage after each batch keeps its memory flat."""
    answers, sys.stdout = sys.stdout.buffer, sys.stderr
    with suppress(EOFError, BrokenPipeError):
        for batch in itertools.count():
            answers.write(pickle.dumps(work(*pickle.load(sys.stdin.buffer))))
            answers.flush()
            gc.collect()
            if not batch:
                gc.freeze()  # The modules that the first batch imported need no further look.
