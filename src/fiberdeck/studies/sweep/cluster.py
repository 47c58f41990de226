"""Workers under a Dask scheduler, which itself runs again what a lost worker held."""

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


def _refuse(cause: str, mend: str) -> InputError:
    return bad_input("--scheduler", cause, mend)


@contextmanager
def connect(address: str) -> Iterator["Cluster"]:
    try:
        import distributed
    except ImportError:
        raise _refuse("Dask is not installed.", 'Run pip install "fiberdeck[cluster]".') from None
    dask: Any = distributed
    try:
        if not address.strip():
            raise ValueError(address)
        client = dask.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError, RuntimeError):
        mend = "Give the address that dask scheduler prints, as tcp://HOST:PORT."
        raise _refuse(f'No scheduler answers at "{address[:200]}".', mend) from None
    try:
        yield Cluster(client, dask.KilledWorker)
    finally:
        with suppress(OSError):
            client.close(timeout=CONNECT_SECONDS)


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
        except (Exception, CancelledError) as error:
            if isinstance(error, OSError | CancelledError) or self._client.status != "running":
                mend = "Start it again, and run the same command."
                raise _refuse("The connection to the scheduler was lost.", mend) from None
            mend = "Install the same Python and fiberdeck on the scheduler and on every worker."
            raise _refuse(f"The cluster cannot run the job: {error!r}.", mend) from None

    def submit(self, job: Job, cases: Sequence[Case]) -> Callable[[], list[Row]]:
        with self._connected():
            future = self._client.submit(work, job, cases, pure=False)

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
