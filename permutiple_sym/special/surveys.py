"""One job, run for every multiplier and base."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future
from contextlib import closing
from functools import partial
from itertools import islice
from queue import SimpleQueue
from typing import SupportsIndex, TypeVar
from uuid import uuid4
from warnings import warn

from ..errors import LimitError, PermutipleError, WrongTypeError
from ..limits import current_budget, work_budget
from ..numerals.arguments import as_base
from ..progress import progress_bar

T = TypeVar("T")
SurveyResult = tuple[int, int, T | LimitError]

_JOBS_IN_FLIGHT = 1024


def survey(
    job: Callable[..., T], bases: Iterable[SupportsIndex], executor: Executor | None = None
) -> Iterator[SurveyResult[T]]:
    """Run one function for every whole multiplier below the base, in each of several bases.

    Parameters
    ----------
    job : callable
        It is called as ``job(multiplier, base=base)``. The workers of a process pool must be able
        to import it, so give a function from a module, such as `smallest`, or a ``partial`` of one.
        A function typed at a prompt or in a notebook cannot be imported.
    bases : iterable of int
        The bases, each at least 3, such as ``range(3, 11)``.
    executor : concurrent.futures.Executor, optional
        A process pool, or Dask's ``client.get_executor()``. By default the jobs run here, in
        order. The `work_budget` in force at this call applies to each job, wherever it runs.

    Yields
    ------
    SurveyResult
        The tuple ``(multiplier, base, result)``, as soon as its job ends. If a job raises
        `LimitError`, that error is its result and the survey goes on. If the executor is shut
        down, the survey ends with a warning.

    Raises
    ------
    PermutipleError
        If a base is below 3, since it would have no multiplier.

    See Also
    --------
    smallest : A function that can serve as the job just as it is.
    work_budget : Sets how much work each job may take.

    Notes
    -----
    See :ref:`surveys <surveys>`, which also shows how to run your own job in a process pool.

    Examples
    --------
    >>> from permutiple_sym import smallest, survey
    >>> for multiplier, base, p in survey(smallest, [3, 4]):
    ...     print(p)
    (2,1,0,1)_3 = 2 * (1,0,1,2)_3
    (2,1,0)_4 = 2 * (1,0,2)_4
    (3,2,0,1)_4 = 3 * (1,0,2,3)_4

    With a process pool the results come in any order, so sort them.

    >>> from concurrent.futures import ProcessPoolExecutor
    >>> with ProcessPoolExecutor(2) as pool:
    ...     results = sorted(survey(smallest, [3, 4], pool))
    >>> [(multiplier, base, p.value) for multiplier, base, p in results]
    [(2, 3, 64), (2, 4, 36), (3, 4, 225)]
    """
    if not callable(job):
        raise WrongTypeError(f"the job must be a function, not {type(job).__name__}")
    if not isinstance(bases, Iterable):
        raise WrongTypeError("bases must be a list or a range, such as [10] or range(3, 11)")
    if executor is not None and not isinstance(executor, Executor):
        raise WrongTypeError(
            "the executor must be a concurrent.futures.Executor; for Dask, pass "
            "client.get_executor()"
        )
    checked, budget = [as_base(base) for base in bases], current_budget()
    if 2 in checked:
        raise PermutipleError("a survey starts at base 3, since no multiplier lies below base 2")
    tasks = (partial(_run, job, n, base, budget) for base in checked for n in range(2, base))
    outcomes = (task() for task in tasks) if executor is None else _as_completed(executor, tasks)
    return _with_progress(outcomes, sum(base - 2 for base in checked))


def _run(job: Callable[..., T], multiplier: int, base: int, budget: float) -> SurveyResult[T]:
    try:
        with work_budget(budget):
            return multiplier, base, job(multiplier, base=base)
    except LimitError as error:
        # The traceback would keep the abandoned search in memory.
        return multiplier, base, error.with_traceback(None)


def _as_completed(executor: Executor, tasks: Iterator[Callable[[], T]]) -> Iterator[T]:
    # Callbacks are used because concurrent.futures.wait misses a future that a shutdown cancels.
    finished: SimpleQueue[Future[T]] = SimpleQueue()
    pending: set[Future[T]] = set()
    is_cut_short = False
    try:
        while True:
            try:
                for task in islice(tasks, 0 if is_cut_short else _JOBS_IN_FLIGHT - len(pending)):
                    future = executor.submit(_on_its_own, task, uuid4().hex)
                    pending.add(future)
                    future.add_done_callback(finished.put)
            except RuntimeError as error:
                if not pending or isinstance(error, BrokenExecutor):
                    raise
                is_cut_short = True
            if not pending:
                break
            done = [finished.get() for _ in range(max(1, finished.qsize()))]
            pending.difference_update(done)
            ran = [future for future in done if not future.cancelled()]
            is_cut_short |= len(ran) < len(done)
            # Any other error is raised last, so that no finished result is lost to it.
            for future in sorted(ran, key=lambda ended: ended.exception() is not None):
                yield future.result()
    finally:
        for future in pending:
            future.cancel()
    if is_cut_short:
        warn("the executor dropped some jobs, so the survey is incomplete", RuntimeWarning, 3)


def _on_its_own(task: Callable[[], T], unique: str) -> T:
    """Run a task. The unique argument stops Dask from merging equal calls into one task."""
    return task()


def _with_progress(outcomes: Iterator[T], total: int) -> Iterator[T]:
    with closing(progress_bar("survey", total, delay=1, unit="job")) as bar:
        for outcome in outcomes:
            bar.update()
            yield outcome
