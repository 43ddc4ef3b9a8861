"""The tree of the products' prefixes, for listing. Every branch leads to some product."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ...limits import Meter
from ..arrays import Array
from .orderings import FEW_ROWS, Ordering

_LONGEST_RUN = 1000

# Prefixes in the same state have the same endings.
State = tuple[bool, bytes]


class Prefix(NamedTuple):
    """The columns taken so far, from the top, and the tables that can still be finished."""

    depth: int
    carry: int
    used: Array
    rows: Array
    state: State


# (scale, digits, prefix) takes a value x to x·scale + digits. A whole product's prefix is None.
Hop = tuple[int, int, Prefix | None]


class Prefixes:
    """Finds the hops out of any prefix."""

    def __init__(self, ordering: Ordering, meter: Meter) -> None:
        self._ordering, self._meter = ordering, meter

    def beside(self, path: Sequence[int]) -> list[list[Hop]]:
        """Return the hops still to take at each depth, when a path's product is to come next.

        An empty path stands for the start.
        """
        ordering, waiting = self._ordering, []
        rows = np.flatnonzero(ordering.finishable(ordering.tables.T, self._meter))
        node = self._prefix(0, 0, np.zeros(len(ordering.columns), np.int32), rows.astype(np.int32))
        for taken in path[:-1]:
            (_, node), *later = self._branches(node, first=taken)
            waiting.append(self._hops(later))
        return [*waiting, self._hops(self._branches(node, first=path[-1] if path else 0))]

    def hops_from(self, node: Prefix) -> list[Hop]:
        """Return a hop for each branch, or one hop over a forced run of the same column."""
        ordering, branches = self._ordering, self._branches(node)
        if len(branches) > 1 or not ordering.repeats(index := branches[0][0]):
            return self._hops(branches)
        # Whatever rules out the other branches lasts until some table runs out of the column.
        left = int(ordering.tables[node.rows, index].min()) - int(node.used[index])
        times, used, b = min(left, _LONGEST_RUN), node.used.copy(), ordering.machine.base
        used[index] += times
        end = self._prefix(node.depth + times, node.carry, used, node.rows)
        digits = ordering.columns[index].d * (b**times - 1) // (b - 1)
        return [(b**times, digits, end if end.depth < ordering.length else None)]

    def _branches(self, node: Prefix, first: int = 0) -> list[tuple[int, Prefix]]:
        """Return the columns from ``first`` on that lead to some product, with the new prefixes."""
        ordering, branches = self._ordering, []
        options = [each for each in ordering.options(node.depth, node.carry) if each >= first]
        self._meter.spend(10 + len(options) * (8 + len(node.rows) // 100))
        chosen = np.array(options, np.intp)
        lefts = ordering.tables[node.rows, chosen[:, None]] - node.used[chosen, None]
        for place in np.flatnonzero(lefts.any(axis=1)).tolist():
            index, left = options[place], lefts[place]
            used, keep = node.used.copy(), left > 0
            used[index] += 1
            # Only the last use of an edge between two carries can cut the others off.
            if ordering.changes_trees(index) and (emptied := left == 1).any():
                unused = ordering.tables[node.rows[emptied]] - used
                keep[emptied] = ordering.finishable(unused.T, self._meter)
            if len(rows := node.rows[keep]):
                carry = ordering.columns[index].carry_in
                branches.append((index, self._prefix(node.depth + 1, carry, used, rows)))
        return branches

    def _prefix(self, depth: int, carry: int, used: Array, rows: Array) -> Prefix:
        # What is used fixes what is unused, but the second is shared by more prefixes.
        is_few = len(rows) <= FEW_ROWS
        state = self._ordering.tables.take(rows, axis=0) - used if is_few else used
        return Prefix(depth, carry, used, rows, (is_few, state.tobytes()))

    def _hops(self, branches: Sequence[tuple[int, Prefix]]) -> list[Hop]:
        ordering, b = self._ordering, self._ordering.machine.base
        return [
            (b, ordering.columns[index].d, prefix if prefix.depth < ordering.length else None)
            for index, prefix in branches
        ]


# Lists the products from a memory of how prefixes go on, which makes long numbers fast.
#
# Many prefixes use the same digits in another order, and so have the same branches. Once a
# prefix has been walked, its branches are stretched over forced digits and small forks. Walking
# it again then takes a few hops for each product, however many digits differ.


_SMALL_FORK = 8
_LARGEST_SCALE = 2**512
_BYTES_KEPT = 8_000_000
_BYTES_FOR_A_HOP, _BYTES_FOR_A_PREFIX = 150, 500


class Endings:
    """The hops out of the prefixes met lately, within a fixed amount of memory."""

    def __init__(self, hops_from: Callable[[Prefix], list[Hop]]) -> None:
        self._hops_from = hops_from
        self._known: dict[State, list[Hop]] = {}
        # What was known when memory last ran out. It survives the next time only if it is met.
        self._older: dict[State, list[Hop]] = {}
        self._held = 0

    def products(
        self, head: int, base: int, waiting: Sequence[list[Hop]], meter: Meter
    ) -> Iterator[int]:
        """Yield the products from a prefix on, given its value and the hops left at each depth."""
        # Each entry has the hops still to take, the scale that led there, and the prefix if new.
        stack: list[tuple[Iterator[Hop], int, Prefix | None]]
        stack = [(iter(hops), base, None) for hops in waiting]
        while stack:
            for scale, digits, prefix in stack[-1][0]:
                if prefix is None:
                    meter.restart()
                    yield head * scale + digits
                    continue
                head = head * scale + digits
                if hops := self._known.get(prefix.state) or self._revived(prefix):
                    stack.append((iter(hops), scale, None))
                else:
                    stack.append((iter(self._learned(prefix)), scale, prefix))
                break
            else:
                _, scale, new = stack.pop()
                head //= scale
                if new is not None:
                    self._stretch(new)

    def _learned(self, prefix: Prefix) -> list[Hop]:
        hops = self._hops_from(prefix)
        self._keep(prefix, hops, _bytes(prefix, hops))
        return hops

    def _revived(self, prefix: Prefix) -> list[Hop] | None:
        if hops := self._older.pop(prefix.state, None):
            self._keep(prefix, hops, _bytes(prefix, hops))
        return hops

    def _stretch(self, prefix: Prefix) -> None:
        if (hops := self._known.get(prefix.state)) is None:
            return
        longer: list[Hop] = []
        for hop in hops:
            scale, digits, child = hop
            later = self._known.get(child.state, ()) if child else ()
            if 0 < len(later) <= _SMALL_FORK and scale * max(e[0] for e in later) < _LARGEST_SCALE:
                longer += [(scale * by, digits * by + more, end) for by, more, end in later]
            else:
                longer.append(hop)
        self._keep(prefix, longer, _BYTES_FOR_A_HOP * len(longer))

    def _keep(self, prefix: Prefix, hops: list[Hop], size: int) -> None:
        self._held += size
        if self._held > _BYTES_KEPT:
            self._older, self._known, self._held = self._known, {}, size
        self._known[prefix.state] = hops


def _bytes(prefix: Prefix, hops: list[Hop]) -> int:
    """Estimate what some hops hold, taking the prefixes that they reach to be like their start."""
    size = _BYTES_FOR_A_PREFIX + prefix.used.nbytes + prefix.rows.nbytes + len(prefix.state[1])
    return len(hops) * size + hops[0][0].bit_length() // 4
