"""Running the cases on workers: in order, a few at a time, and through the loss of a worker."""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Protocol

from fiberdeck.studies.sweep.cases import Case, Job, Row, error_row, work
from fiberdeck.studies.sweep.plan import Plan

_BATCH = 8
_AHEAD = 4
"""Batches in hand for each worker. It bounds both the memory and the work that a crash loses."""


class WorkerLostError(Exception):
    """The process that held a batch ended without an answer."""


class Workers(Protocol):
    @property
    def count(self) -> int: ...

    def submit(self, job: Job, cases: Sequence[Case]) -> Callable[[], list[Row]]:
        """Start a batch. The function returned waits for it, or raises `WorkerLostError`."""


class ThisProcess:
    count = 1

    def submit(self, job: Job, cases: Sequence[Case]) -> Callable[[], list[Row]]:
        return partial(work, job, cases)


def run(plan: Plan, start: int, workers: Workers) -> Iterator[Row]:
    """The rows after the first ``start``, in the order of the cases."""
    pending: deque[tuple[list[Case], Callable[[], list[Row]]]] = deque()
    while start < len(plan) or pending:
        while start < len(plan) and len(pending) < _AHEAD * workers.count:
            # Batches shrink towards the end, so that the workers finish together.
            size = min(_BATCH, 1 + (len(plan) - start) // (_AHEAD * workers.count))
            cases = [plan.case(index) for index in range(start, start + size)]
            pending.append((cases, workers.submit(plan.job, cases)))
            start += size
        cases, wait = pending.popleft()
        try:
            yield from wait()
        except WorkerLostError:
            yield from (_alone(plan.job, case, workers) for case in cases)


def _alone(job: Job, case: Case, workers: Workers) -> Row:
    """Another try, so that a case which itself ends its worker costs only its own row."""
    for _ in range(2):
        try:
            return workers.submit(job, [case])()[0]
        except WorkerLostError:
            continue
    cause = "The worker ended each time that it ran this case, perhaps for want of memory."
    return error_row(job, case, cause)
