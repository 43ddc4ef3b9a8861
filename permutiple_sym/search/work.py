"""Searches that can be paused, so that they can be metered and raced.

A search is a generator that yields the cost of each step, as an ``int``, before it takes the
step. That is `Work`, and it returns one result at the end. A search with many results is a
`Stream`, each of whose steps has a cost and whatever has just been found. For example::

    def total(rows: list[list[int]]) -> Work[int]:
        result = 0
        for row in rows:
            yield 1 + len(row) // 100  # a fixed part, and a step for each 100 additions
            result += sum(row)
        return result

`finish` runs that, and raises `LimitError` in place of the step that would pass the budget.
`first_to_finish` runs several searches in turns. It always takes the step that leaves its search
with the least total, so costs of 3, 3 and 3 finish before one of 10 is begun.

A cost is in the budget's steps, each meant to take a microsecond. Its formula stands beside the
work that it pays for, and ``examples/benchmark.py steps`` prints what a step of each engine really
takes. Costs decide who wins a race and when a search is refused, but never what it finds. So a
higher cost refuses calls that used to fit. A lower one can too, if it brings one large step of a
race forward.
"""

import heapq
from collections.abc import Generator, Iterator, Sequence
from typing import TypeVar

from ..errors import LimitError
from ..limits import Meter

T = TypeVar("T")
Work = Generator[int, None, T]
Stream = Iterator[tuple[int, Sequence[T]]]


def finish(work: Work[T], task: str) -> T:
    """Run a search to its end, within the budget."""
    with Meter(task) as meter:
        while True:
            try:
                meter.spend(next(work))
            except StopIteration as stop:
                result: T = stop.value
                return result


def results(stream: Stream[T], task: str) -> Iterator[T]:
    """Yield a stream's results, with the whole budget for finding each one."""
    with Meter(task) as meter:
        for cost, found in stream:
            meter.spend(cost)
            for result in found:
                meter.restart()
                yield result


def next_results(stream: Stream[T]) -> Work[Sequence[T]]:
    """Run a stream until it finds something, or return nothing at its end."""
    for cost, found in stream:
        yield cost
        if found:
            return found
    return ()


def as_steps(work: Work[T]) -> Generator[tuple[int, tuple[()]], None, T]:
    """Do a piece of work inside a stream, as steps that find nothing."""
    while True:
        try:
            yield next(work), ()
        except StopIteration as stop:
            result: T = stop.value
            return result


def within(steps: int, work: Work[T]) -> Work[T | None]:
    """Give up on a search that needs more than so many steps, or more memory than the budget."""
    try:
        while (cost := next(work)) <= steps:
            steps -= cost
            yield cost
    except StopIteration as stop:
        result: T = stop.value
        return result
    except LimitError:
        pass
    return None


def first_to_finish(*searches: Work[T], shares: Sequence[int] = ()) -> Work[T]:
    """Interleave searches so that each gets its share of the work, and return the first result.

    Shares are equal by default. A search that meets a limit drops out, and the others go on.
    """
    shares = shares or [1] * len(searches)
    spent = [0] * len(searches)
    queue = [(0, index, 0) for index in range(len(searches))]
    while True:
        _, index, cost = heapq.heappop(queue)
        yield cost
        try:
            cost = next(searches[index])
        except StopIteration as stop:
            result: T = stop.value
            return result
        except (LimitError, MemoryError):
            if not queue:
                raise
        else:
            spent[index] += cost
            heapq.heappush(queue, (spent[index] // shares[index], index, cost))
