"""The Eulerian circuits of a table's carry graph, counted and listed: one conjugacy class."""

import heapq
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from math import factorial, prod

from .machine import Column, ColumnTable, carries_reached
from .work import Work, full_paths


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


# The Eulerian circuits of a carry graph, in order: the members of one conjugacy class.


def circuits(columns: Sequence[Column], *, distinguish_repeats: bool) -> Iterator[list[int]]:
    """Yield each ordering of the positions that chains the carries from 0 round to 0.

    The orderings come in lexicographic order, and no step leads to a dead end. Unless repeats
    are distinguished, equal columns are used in ascending order of position.
    """
    graph = _UnusedColumns(columns)

    def choices(path: list[int]) -> Iterator[int]:
        pools = graph.pools(columns[path[-1]].carry_out if path else 0)
        for position in borrowed_in_order(pools, all_of_each=distinguish_repeats):
            if graph.can_spare(columns[position]):
                yield position

    return (list(path) for path in full_paths(len(columns), choices))


class _UnusedColumns:
    """The rest of a circuit, with a way home to carry 0 kept for each carry that has exits.

    A walk can be finished just when those ways exist, so only a step that uses one needs care.
    """

    def __init__(self, columns: Sequence[Column]) -> None:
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

    def pools(self, carry: int) -> list[list[int]]:
        """Return the unused positions of each kind of column that leaves a carry."""
        return [self._positions[column] for column in self._leaving[carry]]

    def can_spare(self, taken: Column) -> bool:
        """Tell whether the walk can be finished, now that a column has left its pool."""
        start = taken.carry_in
        if (
            self._homeward.get(start) != taken
            or self._positions[taken]
            or not any(self.pools(start))
        ):
            return True
        came_by: dict[int, Column | None] = {start: None}
        frontier = [start]
        for carry in frontier:
            for column in self._leaving[carry]:
                if self._positions[column] and column.carry_out not in came_by:
                    came_by[column.carry_out] = column
                    if self._avoids(column.carry_out, start):
                        self._reroute(column.carry_out, came_by)
                        return True
                    frontier.append(column.carry_out)
        return False

    def _avoids(self, carry: int, obstacle: int) -> bool:
        while carry not in (0, obstacle):
            carry = self._homeward[carry].carry_out
        return carry == 0

    def _reroute(self, carry: int, came_by: dict[int, Column | None]) -> None:
        while column := came_by[carry]:
            self._homeward[column.carry_in], carry = column, column.carry_in


def borrowed_in_order(pools: list[list[int]], *, all_of_each: bool) -> Iterator[int]:
    """Yield the entries of sorted pools in ascending order, each taken out while it is in use.

    Without ``all_of_each``, only the first entry of each pool is offered.
    """
    queue = sorted((pool[0], index) for index, pool in enumerate(pools) if pool)
    while queue:
        entry, index = heapq.heappop(queue)
        pool = pools[index]
        place = bisect_left(pool, entry)
        del pool[place]
        yield entry
        pool.insert(place, entry)
        if all_of_each and place + 1 < len(pool):
            heapq.heappush(queue, (pool[place + 1], index))
