"""Several engines read as one ascending list, which can be indexed without being listed."""

import heapq
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from ..limits import Meter
from ..numerals.arguments import Multiplier
from .engine import RANKING, Engine

# A member's length, product and multiplier. Every set is in the order of these tuples.
Key = tuple[int, int, Multiplier]

_STEPS_FOR_A_PROBE = 20


class SortedRun(NamedTuple):
    """An engine, and the member that each of its integers stands for. The two ascend together."""

    engine: Engine
    key: Callable[[int], Key]
    # With one multiplier, the multiplicands ascend too.
    has_one_multiplier: bool = True

    def keys(self, start: int = 0) -> Iterator[Key]:
        """Yield the members from an index on. From 0, no count is needed."""
        is_past_the_end = start and start >= self.engine.count()
        return iter(()) if is_past_the_end else map(self.key, self.engine.values(start))

    def probe(self, index: int, meter: Meter) -> Key:
        """Return the member at an index, and charge for it."""
        key = self.key(self.engine.value_at(index))
        meter.spend(_STEPS_FOR_A_PROBE + key[0])
        return key


def run_of(engine: Engine, length: int, multiplier: Multiplier) -> SortedRun:
    """Return the run of an engine whose integers are the products themselves."""
    return SortedRun(engine, lambda product: (length, product, multiplier))


def merge_runs(runs: Sequence[SortedRun], start: int = 0) -> Iterator[Key]:
    """Yield the members of all the runs, from an index on."""
    return heapq.merge(*map(SortedRun.keys, runs, _shares_of_first(start, runs)))


def rank_among(runs: Sequence[SortedRun], key: Key) -> int:
    """Count the members that come before a key, by bisecting each run."""
    rank = 0
    with Meter(RANKING) as meter:
        for run in runs:
            low, high = 0, run.engine.count()
            while low < high:
                middle = (low + high) // 2
                low, high = (middle + 1, high) if run.probe(middle, meter) < key else (low, middle)
            rank += low
    return rank


def _shares_of_first(size: int, runs: Sequence[SortedRun]) -> list[int]:
    """Return how many of the first ``size`` members each run has.

    Look a stride ahead in each of k runs. At most k·(stride - 1) members come before the least of
    those seen, so while more than that are wanted, its whole stride can be taken. Each round
    halves what is wanted, at the cost of a few probes for each run.
    """
    if len(runs) == 1 or not size:
        return [size] * len(runs)
    taken, counts = [0] * len(runs), [run.engine.count() for run in runs]
    with Meter(RANKING) as meter:

        def ahead(i: int, stride: int) -> tuple[Key, int, int]:
            end = min(taken[i] + stride, counts[i])
            return runs[i].probe(end - 1, meter), i, end

        while size and (live := [i for i in range(len(runs)) if taken[i] < counts[i]]):
            stride = max(1, size // (2 * len(live)))
            seen = sorted(ahead(i, stride) for i in live)
            while seen and size > len(live) * (stride - 1):
                _, i, end = heapq.heappop(seen)
                size, taken[i] = size - (end - taken[i]), end
                if end < counts[i]:
                    heapq.heappush(seen, ahead(i, stride))
    return taken
