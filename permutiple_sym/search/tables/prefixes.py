"""Listing the products of some tables, by walking the tree of their prefixes.

A prefix is the leading columns of some product, so the walk meets no dead end. An extension adds
one or more digits to a prefix.

Many prefixes use the same columns in another order, and so have the same extensions. These are
cached, and once a prefix has been walked, they are joined to the extensions that follow them. A
product then takes a few extensions, however many of its digits differ from the last one's. That
lists 87912 written 20 times about 25 times as fast.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ...limits import Meter
from ..arrays import Array
from .orderings import FEW_ROWS, Ordering

_LONGEST_RUN = 1000

# PrefixTree in the same state have the same extensions.
PrefixState = tuple[bool, bytes]

# Extensions are joined to those that follow only within these sizes.
_MOST_JOINED = 8
_LARGEST_SCALE = 2**512
_BYTES_KEPT = 8_000_000
_BYTES_FOR_AN_EXTENSION, _BYTES_FOR_A_PREFIX = 150, 500


class Prefix(NamedTuple):
    """The columns taken so far, from the top, and the tables that can still be finished."""

    depth: int
    carry: int
    used: Array
    rows: Array
    state: PrefixState


# (scale, digits, longer prefix) takes a value x to x·scale + digits. None marks a whole product.
Extension = tuple[int, int, Prefix | None]


class PrefixTree:
    """Finds the extensions of any prefix."""

    def __init__(self, ordering: Ordering, meter: Meter) -> None:
        self._ordering, self._meter = ordering, meter

    def resuming_at(self, path: Sequence[int]) -> list[list[Extension]]:
        """Return the extensions still to try at each depth, to resume at a path's product.

        An empty path stands for the start.
        """
        ordering, waiting = self._ordering, []
        rows = np.flatnonzero(ordering.finishable(ordering.tables.T, self._meter))
        node = self._prefix(0, 0, np.zeros(len(ordering.columns), np.int32), rows.astype(np.int32))
        for taken in path[:-1]:
            (_, node), *later = self._branches(node, first=taken)
            waiting.append(self._extensions(later))
        return [*waiting, self._extensions(self._branches(node, first=path[-1] if path else 0))]

    def extensions_of(self, node: Prefix) -> list[Extension]:
        """Return an extension for each branch, or one for a forced run of the same column."""
        ordering, branches = self._ordering, self._branches(node)
        if len(branches) > 1 or not ordering.repeats(index := branches[0][0]):
            return self._extensions(branches)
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
        options = [index for index in ordering.options(node.depth, node.carry) if index >= first]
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
        # The used columns would always do as a state, but more prefixes share their unused ones.
        is_few = len(rows) <= FEW_ROWS
        state = self._ordering.tables.take(rows, axis=0) - used if is_few else used
        return Prefix(depth, carry, used, rows, (is_few, state.tobytes()))

    def _extensions(self, branches: Sequence[tuple[int, Prefix]]) -> list[Extension]:
        ordering, b = self._ordering, self._ordering.machine.base
        return [
            (b, ordering.columns[index].d, prefix if prefix.depth < ordering.length else None)
            for index, prefix in branches
        ]


class ExtensionCache:
    """The extensions of the prefixes met lately, within a fixed amount of memory."""

    def __init__(self, extensions_of: Callable[[Prefix], list[Extension]]) -> None:
        self._extensions_of = extensions_of
        self._known: dict[PrefixState, list[Extension]] = {}
        # When the cache fills, it moves here. What is not used before it fills again is dropped.
        self._older: dict[PrefixState, list[Extension]] = {}
        self._held = 0

    def products(
        self, head: int, base: int, waiting: Sequence[list[Extension]], meter: Meter
    ) -> Iterator[int]:
        """Yield the products from a prefix on, given its value and what waits at each depth."""
        # An entry has the extensions to try, the scale that led there, and the prefix if it is new.
        stack: list[tuple[Iterator[Extension], int, Prefix | None]]
        stack = [(iter(extensions), base, None) for extensions in waiting]
        while stack:
            for scale, digits, prefix in stack[-1][0]:
                if prefix is None:
                    meter.restart()
                    yield head * scale + digits
                    continue
                head = head * scale + digits
                if extensions := self._known.get(prefix.state) or self._from_older(prefix):
                    stack.append((iter(extensions), scale, None))
                else:
                    stack.append((iter(self._computed(prefix)), scale, prefix))
                break
            else:
                _, scale, new = stack.pop()
                head //= scale
                if new is not None:
                    self._lengthen(new)

    def _computed(self, prefix: Prefix) -> list[Extension]:
        extensions = self._extensions_of(prefix)
        self._keep(prefix, extensions, _bytes(prefix, extensions))
        return extensions

    def _from_older(self, prefix: Prefix) -> list[Extension] | None:
        if extensions := self._older.pop(prefix.state, None):
            self._keep(prefix, extensions, _bytes(prefix, extensions))
        return extensions

    def _lengthen(self, prefix: Prefix) -> None:
        """Replace each extension of a prefix by its joins with those that can follow it."""
        if (extensions := self._known.get(prefix.state)) is None:
            return
        longer: list[Extension] = []
        for extension in extensions:
            scale, digits, child = extension
            later = self._known.get(child.state, ()) if child else ()
            if 0 < len(later) <= _MOST_JOINED and scale * max(e[0] for e in later) < _LARGEST_SCALE:
                longer += [(scale * by, digits * by + more, end) for by, more, end in later]
            else:
                longer.append(extension)
        self._keep(prefix, longer, _BYTES_FOR_AN_EXTENSION * len(longer))

    def _keep(self, prefix: Prefix, extensions: list[Extension], size: int) -> None:
        self._held += size
        if self._held > _BYTES_KEPT:
            self._older, self._known, self._held = self._known, {}, size
        self._known[prefix.state] = extensions


def _bytes(prefix: Prefix, extensions: list[Extension]) -> int:
    """Estimate the memory of a prefix's extensions. Each holds a prefix of about its size."""
    size = _BYTES_FOR_A_PREFIX + prefix.used.nbytes + prefix.rows.nbytes + len(prefix.state[1])
    return len(extensions) * size + extensions[0][0].bit_length() // 4
