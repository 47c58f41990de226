"""Workers under a Dask scheduler, which itself runs again what a lost worker held."""

import logging
import pickle
import pkgutil
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from typing import Any

from fiberdeck.errors import InputError, bad_input
from fiberdeck.studies.sweep.cases import Case, Job, Row, work
from fiberdeck.studies.sweep.running import WorkerLostError

CONNECT_SECONDS = 10
IDLE_SECONDS = 120
"""How long a run waits for a scheduler that has no workers."""
_POLL_SECONDS = 1
_INSTALL = "Install the same Python and fiberdeck on every worker, and run the same command."
_ADDRESS = "Give the address that dask scheduler prints, as tcp://HOST:PORT."


def _refuse(cause: str, mend: str) -> InputError:
    return bad_input("--scheduler", cause, mend)


@contextmanager
def connect(address: str) -> Iterator["Cluster"]:
    try:
        import distributed
    except ImportError:
        raise _refuse("Dask is not installed.", 'Run pip install "fiberdeck[cluster]".') from None
    with _quiet(), _client(distributed, address) as client:
        yield Cluster(client, distributed.KilledWorker)


@contextmanager
def _client(distributed: Any, address: str) -> Iterator[Any]:
    if not address.strip():
        raise _refuse("The address is empty.", _ADDRESS)
    try:
        client = distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError, RuntimeError):
        raise _refuse(f'No scheduler answers at "{address[:200]}".', _ADDRESS) from None
    try:
        yield client
    finally:
        with suppress(OSError):
            client.close(timeout=CONNECT_SECONDS)


@contextmanager
def _quiet() -> Iterator[None]:
    """Dask logs a lost connection with tracebacks, where one plain message serves."""

    def plain(record: logging.LogRecord) -> bool:
        return record.exc_info is None

    handlers = list(logging.getLogger("distributed").handlers)
    for handler in handlers:
        handler.addFilter(plain)
    try:
        yield
    finally:
        for handler in handlers:
            handler.removeFilter(plain)


class _Batch:
    """Unpickling this works the cases, so a task can be ``pickle.loads`` of plain bytes.

    A worker that lacks fiberdeck then fails within the task, and says so. Were our own function
    the task, the worker could not read the message, and would leave the cluster in silence.
    """

    def __init__(self, job: Job, cases: Sequence[Case]) -> None:
        self._arguments = job, cases

    def __reduce__(self) -> tuple[Any, ...]:
        return work, self._arguments


class Cluster:
    def __init__(self, client: Any, killed: type[Exception]) -> None:
        self._client, self._killed = client, killed
        self._counted = self._staffed = time.monotonic()
        self._threads = self._count_threads()

    @property
    def count(self) -> int:
        """It follows workers as they come and go."""
        if time.monotonic() > self._counted + _POLL_SECONDS:
            self._threads, self._counted = self._count_threads(), time.monotonic()
        return max(self._threads, 1)

    def _count_threads(self) -> int:
        with self._connected():
            threads: int = sum(self._client.nthreads().values())
        if threads:
            self._staffed = time.monotonic()
        return threads

    @contextmanager
    def _connected(self) -> Iterator[None]:
        try:
            yield
        except (InputError, WorkerLostError):
            raise
        except ImportError as error:
            cause = f"{self._unable()} cannot import fiberdeck: {error}."
            raise _refuse(cause, _INSTALL) from None
        except (Exception, CancelledError) as error:
            if isinstance(error, OSError | CancelledError) or self._client.status != "running":
                mend = "Start it again, and run the same command."
                raise _refuse("The connection to the scheduler was lost.", mend) from None
            raise _refuse(f"The cluster cannot run the job: {error!r}.", _INSTALL) from None

    def _unable(self) -> str:
        """The workers that cannot import our work, by their addresses if they will answer."""
        with suppress(Exception):
            name = f"{work.__module__}:__name__"
            answers = self._client.run(pkgutil.resolve_name, name, on_error="return")
            first, *others = sorted(at for at, said in answers.items() if not isinstance(said, str))
            return f"The worker at {first}" + f", and {len(others)} more," * bool(others)
        return "A worker"

    def submit(self, job: Job, cases: Sequence[Case]) -> Callable[[], list[Row]]:
        with self._connected():
            future = self._client.submit(pickle.loads, pickle.dumps(_Batch(job, cases)), pure=False)

        def wait() -> list[Row]:
            with self._connected():
                while True:
                    try:
                        rows: list[Row] = future.result(_POLL_SECONDS)
                    except self._killed:
                        raise WorkerLostError from None
                    except TimeoutError:
                        self._require_workers()
                    else:
                        return rows

        return wait

    def _require_workers(self) -> None:
        if not self._count_threads() and time.monotonic() > self._staffed + IDLE_SECONDS:
            cause = f"The scheduler has had no workers for {IDLE_SECONDS} seconds."
            raise _refuse(cause, "Start some with dask worker ADDRESS, and run the same command.")
