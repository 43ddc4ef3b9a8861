"""The Eulerian circuits of a table's carry graph, which are the members of one conjugacy class.

A table says how often each column occurs. Its carry graph has an edge for each occurrence, from the
carry in to the carry out. A circuit from carry 0 puts the columns in the order of a multiplication.
"""

import heapq
from bisect import bisect_left, insort
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from math import factorial, prod

from .backtracking import full_paths
from .machine import Column, ColumnTable, carries_reached
from .work import Work


def is_balanced(table: ColumnTable) -> bool:
    """Tell whether each carry is left as often as it is entered."""
    surplus: Counter[int] = Counter()
    for column, times in table.items():
        surplus[column.carry_in] += times
        surplus[column.carry_out] -= times
    return not any(surplus.values())


def is_connected(columns: Iterable[Column]) -> bool:
    """Tell whether every column can be reached from carry 0."""
    listed = list(columns)
    return carries_reached(listed).issuperset(column.carry_in for column in listed)


def orderings_of_equal_columns(table: ColumnTable) -> int:
    """Count the ways to reorder a multiplication's columns that change no digit."""
    return prod(map(factorial, table.values()))


def count_circuits(table: ColumnTable) -> Work[int]:
    """Count the circuits from carry 0 of a balanced, connected table, by the BEST theorem.

    Equal columns are told apart.
    """
    degrees: Counter[int] = Counter()
    for column, times in table.items():
        degrees[column.carry_in] += times
    trees = yield from _count_trees(table)
    return trees * degrees[0] * prod(factorial(degree - 1) for degree in degrees.values())


def _count_trees(table: ColumnTable) -> Work[int]:
    """Return the cofactor of the Laplacian at carry 0, by eliminating the other carries.

    A large multiplier gives thousands of carries with few edges each, so the graph is kept
    sparse, and the carries with fewest neighbours go first.
    """
    out: defaultdict[int, dict[int, Fraction]] = defaultdict(dict)
    into: defaultdict[int, set[int]] = defaultdict(set)

    def add(tail: int, head: int, weight: Fraction) -> None:
        if tail not in (0, head):
            out[tail][head] = out[tail].get(head, 0) + weight
            into[head].add(tail)

    def fill_in(carry: int) -> int:
        return len(out[carry]) * len(into[carry])

    for column, times in table.items():
        add(column.carry_in, column.carry_out, Fraction(times))
    queue = sorted((fill_in(carry), carry) for carry in out)
    determinant = Fraction(1)
    while queue:
        expected, carry = heapq.heappop(queue)
        if fill_in(carry) > expected:
            heapq.heappush(queue, (fill_in(carry), carry))
            continue
        yield 5 + fill_in(carry) * (5 + determinant.numerator.bit_length() // 32)
        heads = out.pop(carry)
        pivot = sum(heads.values())
        determinant *= pivot
        for tail in into.pop(carry) & out.keys():
            share = out[tail].pop(carry) / pivot
            for head, weight in heads.items():
                add(tail, head, share * weight)
        for head in heads:
            into[head].discard(carry)
    return int(determinant)


def circuits(columns: Sequence[Column], *, distinguish_repeats: bool) -> Iterator[list[int]]:
    """Yield each ordering of the positions that chains the carries from 0 round to 0.

    The orderings come in lexicographic order, and no step leads to a dead end. Unless repeats
    are distinguished, equal columns are used in ascending order of position.
    """
    unused = _UnusedColumns(columns, distinguish_repeats)
    return full_paths(len(columns), unused.choices, unused.take, unused.undo)


class _UnusedColumns:
    """The positions that a path has yet to use, and which of them it can take next.

    A path can be finished just when unused columns lead to carry 0 from every carry that has any
    left. ``_homeward`` holds the first column of one such route for each carry, so only taking the
    last copy of one of those columns needs a search for another route.
    """

    def __init__(self, columns: Sequence[Column], distinguish_repeats: bool) -> None:
        self._columns, self._distinguish_repeats = columns, distinguish_repeats
        self._positions: defaultdict[Column, list[int]] = defaultdict(list)
        for position, column in enumerate(columns):
            self._positions[column].append(position)
        self._leaving: defaultdict[int, list[Column]] = defaultdict(list)
        entering = defaultdict(list)
        for column in self._positions:
            self._leaving[column.carry_in].append(column)
            entering[column.carry_out].append(column)
        self._homeward: dict[int, Column] = {}
        reached = [0]
        for carry in reached:
            for column in entering[carry]:
                if column.carry_in and column.carry_in not in self._homeward:
                    self._homeward[column.carry_in] = column
                    reached.append(column.carry_in)

    def choices(self, path: list[int]) -> Iterator[int]:
        """Return the positions that can come next, in ascending order."""
        carry = self._columns[path[-1]].carry_out if path else 0
        copies = [
            self._positions[column] for column in self._leaving[carry] if self._positions[column]
        ]
        positions: Iterable[int]
        if self._distinguish_repeats:
            positions = copies[0] if len(copies) == 1 else heapq.merge(*copies)
        else:
            positions = sorted(unused[0] for unused in copies)
        # The only way out of a carry cannot be a dead end.
        return iter(positions) if len(copies) == 1 else filter(self._can_finish_after, positions)

    def take(self, path: list[int]) -> None:
        """Mark the path's last position as used."""
        copies = self._positions[self._columns[path[-1]]]
        del copies[bisect_left(copies, path[-1])]

    def undo(self, path: list[int]) -> None:
        """Mark the path's last position as unused."""
        insort(self._positions[self._columns[path[-1]]], path[-1])

    def _can_finish_after(self, position: int) -> bool:
        """Tell whether a carry still has a route to 0 without one of its exits, and record it."""
        taken = self._columns[position]
        start = taken.carry_in
        if self._homeward.get(start) != taken or len(self._positions[taken]) > 1:
            return True
        came_by: dict[int, Column | None] = {start: None}
        frontier = [start]
        for carry in frontier:
            for column in self._leaving[carry]:
                if column != taken and self._positions[column] and column.carry_out not in came_by:
                    came_by[column.carry_out] = column
                    if self._route_avoids(column.carry_out, start):
                        self._reroute(column.carry_out, came_by)
                        return True
                    frontier.append(column.carry_out)
        return False

    def _route_avoids(self, carry: int, obstacle: int) -> bool:
        while carry not in (0, obstacle):
            carry = self._homeward[carry].carry_out
        return carry == 0

    def _reroute(self, carry: int, came_by: dict[int, Column | None]) -> None:
        while column := came_by[carry]:
            self._homeward[column.carry_in], carry = column, column.carry_in
