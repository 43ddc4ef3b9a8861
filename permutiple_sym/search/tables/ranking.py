"""Counts the orderings of some tables, and turns an index into a path of columns and back.

The products form a tree, with a branch for each column that can come next. A product's index is the
total size of the branches that its path passes by. That is added up over thousands of tables at
once.

A table's unused columns can be ordered in weight × trees ways (see ``orderings`` for the trees).
The weight is a huge number, and taking a column only multiplies it by a small fraction. So those
fractions are collected in machine integers, and only every few columns are they multiplied into the
weights, which is called settling.

A weight is not whole, so it is rounded down, to some binary places. One rounding takes less than
denominator × trees units of the last place from any count, and a table has at most length + 2
of them. There are enough places for all the losses to stay below 1, so rounding up is exact.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import comb
from typing import NamedTuple

import numpy as np

from ...limits import Meter, reserve_memory
from ..arrays import MACHINE_BOUND, Array, exact_dtype, power_dtype
from .orderings import Ordering

# Python divides by a number below this three times as fast as by a larger one.
_LARGEST_QUICK_DIVISOR = 2**30
# Floats only screen a comparison. Each term is positive and is rounded a few times for each
# settling, so a sum of under 2**30 is within the relative error. The absolute one is for the bits
# that are cut off, with the largest weight scaled to so many bits.
_FLOAT_BITS, _RELATIVE_ERROR, _ABSOLUTE_ERROR = 256, 2.0**-20, 2.0
_TABLES_FOR_FLOATS = 32


class OrderingCounts(NamedTuple):
    """Some tables, by index. Each has weight multinomials / last_exits, and its trees."""

    rows: Array
    multinomials: Array
    last_exits: Array
    trees: Array

    def only(self, place: int) -> OrderingCounts:
        """Keep one of the tables."""
        return OrderingCounts(*(array[place : place + 1] for array in self))


def count_orderings(ordering: Ordering, meter: Meter) -> OrderingCounts:
    """Count each table's orderings, and keep the tables that have any."""
    trees = ordering.trees(ordering.tables.T, meter)
    rows, columns = np.flatnonzero(trees), len(ordering.columns)
    words = 1 + ordering.length * columns.bit_length() // 256
    reserve_memory(3 * len(rows) * (48 + 16 * words))
    meter.spend(len(rows) * columns * (2 + words**2 // 32) // 16)
    multinomials, last_exits = np.ones((2, len(rows)), object)
    for group, members in ordering.members.items():
        parts = np.ascontiguousarray(ordering.tables.take(members, axis=1)[rows].T)
        multinomials *= _multinomials(parts)
        if ordering.has_last_exit(group):
            last_exits *= np.maximum(parts.sum(axis=0, dtype=np.int64), 1)
    return OrderingCounts(rows, multinomials, last_exits, trees[rows])


def sizes(ordering: Ordering, tables: OrderingCounts, meter: Meter) -> list[int]:
    """Count each table's products."""
    return _Tally(ordering, tables, meter).sizes_below()


def path_at(ordering: Ordering, tables: OrderingCounts, index: int, meter: Meter) -> list[int]:
    """Return the columns of the product at an index, from the top."""
    tally = _Tally(ordering, tables, meter)
    for _ in range(ordering.length):
        tally.descend(lambda branch: tally.would_pass(index, branch))
    return tally.path


def index_of(ordering: Ordering, tables: OrderingCounts, path: Sequence[int], meter: Meter) -> int:
    """Count the products before the one with these columns."""
    tally = _Tally(ordering, tables, meter)
    for _ in path:
        tally.descend(lambda branch: branch.column == path[len(tally.path)])
    return tally.total()


@dataclass
class _Branch:
    """A column that can come next, with each table's numerator and trees once it is taken."""

    column: int
    numerators: Array
    trees: Array

    @cached_property
    def coefficients(self) -> Array:
        """The branch's size is the sum over the tables of weight × coefficient / denominator."""
        coefficients: Array = self.numerators * self.trees
        return coefficients


class _Tally:
    """A path from the top of the tree, with the total size of the branches to its left.

    Between calls, the denominators already allow for the next column. No branch is larger than the
    whole at the last settling, so no coefficient passes denominator × trees, and that bound picks
    their element type.
    """

    def __init__(self, ordering: Ordering, tables: OrderingCounts, meter: Meter) -> None:
        self.path: list[int] = []
        self._ordering, self._meter, self._carry = ordering, meter, 0
        # For each column, how often each table has it left.
        self._unused = np.ascontiguousarray(ordering.tables[tables.rows].T)
        self._trees = tables.trees
        largest = max(MACHINE_BOUND, ordering.length * int(self._trees.max(initial=0)))
        self._places = ((ordering.length + 2) * len(self._trees) * largest).bit_length()
        # The total is this, plus the coefficients passed since the last settling.
        self._settled = 0
        self._rough: _RoughWeights | None = None
        self._start((tables.multinomials << self._places) // tables.last_exits)
        self._divide_for_next_column()

    def _start(self, weights: Array) -> None:
        """Start again from settled weights, with every fraction 1."""
        self._weights = weights
        self._numerators: Array = np.ones(len(weights), np.int64)
        self._denominators: Array = np.ones(len(weights), np.int64)
        self._passed: Array = np.zeros(len(weights), np.int64)
        self._most_denominator, self._most_trees = 1, int(self._trees.max(initial=1))
        self._floats: tuple[Array, int] | None = None

    def descend(self, is_wanted: Callable[[_Branch], bool]) -> None:
        """Add a column to the path: pass by branches until one is wanted, or is the last."""
        options = self._ordering.options(len(self.path), self._carry)
        self._meter.spend(len(options) * (3 + len(self._trees) // 200))
        after = {column: self._numerators * self._unused[column] for column in options}
        columns = [column for column in options if after[column].any()]
        for column in columns:
            branch = _Branch(column, after[column], self._trees_after(column))
            if column == columns[-1] or is_wanted(branch):
                self._take(branch)
                return
            self._passed = self._passed + branch.coefficients

    def would_pass(self, index: int, branch: _Branch) -> bool:
        """Tell whether adding a branch would take the total past an index."""
        ahead, room = self._passed + branch.coefficients, (index << self._places) - self._settled
        if len(ahead) >= _TABLES_FOR_FLOATS and not ahead.dtype.hasobject:
            if self._floats is None:
                self._rough = self._rough or _RoughWeights.of(self._weights)
                self._floats = self._rough.scaled()
            floats, shift = self._floats
            rough, limit = float((floats * ahead / self._denominators).sum()), float(room >> shift)
            if abs(rough - limit) > _RELATIVE_ERROR * rough + _ABSOLUTE_ERROR:
                return rough > limit
        return bool(self._units().dot(ahead) > room)

    def total(self) -> int:
        """Count the products to the left of the path."""
        return -(-int(self._settled + self._units().dot(self._passed)) >> self._places)

    def sizes_below(self) -> list[int]:
        """Count each table's products that start with the path."""
        coefficients = np.zeros(len(self._trees), np.int64)
        for column in self._ordering.options(len(self.path), self._carry):
            numerators = self._numerators * self._unused[column]
            coefficients = coefficients + numerators * self._trees_after(column)
        sizes: list[int] = (-(self._units() * -coefficients >> self._places)).tolist()
        return sizes

    def _trees_after(self, column: int) -> Array:
        if not self._ordering.changes_trees(column):
            return self._trees
        return self._ordering.trees(_take_one(self._unused.copy(), column), self._meter)

    def _take(self, branch: _Branch) -> None:
        self.path.append(branch.column)
        self._carry = self._ordering.columns[branch.column].carry_in
        _take_one(self._unused, branch.column)
        self._trees, self._numerators = branch.trees, branch.numerators * (branch.trees > 0)
        if len(self.path) < self._ordering.length:
            self._divide_for_next_column()

    def _divide_for_next_column(self) -> None:
        """Divide each weight by the table's number of columns that are free to come next."""
        group = self._ordering.next_group(len(self.path), self._carry)
        divisors = _divisors(self._ordering, group, self._unused)
        most = int(divisors.max(initial=1))
        limit = min(_LARGEST_QUICK_DIVISOR, MACHINE_BOUND // self._most_trees)
        if self._most_denominator > 1 and self._most_denominator * most >= limit:
            divisors = divisors[self._settle()]
        self._meter.spend(25 + len(divisors) // 60)
        self._most_denominator *= most
        dtype = exact_dtype(self._most_denominator * self._most_trees)
        divisors = divisors.astype(dtype, copy=False)
        self._numerators = self._numerators.astype(dtype, copy=False)
        self._denominators, self._passed = self._denominators * divisors, self._passed * divisors

    def _settle(self) -> Array:
        """Bring the weights up to date. Keep the tables that can be finished, and say which."""
        units, live = self._units(), np.flatnonzero(self._numerators)
        if self._passed.any():
            self._settled += units.dot(self._passed)
        self._unused, self._trees = self._unused.take(live, axis=1), self._trees[live]
        numerators = self._numerators[live]
        if self._rough and not numerators.dtype.hasobject:
            self._rough = self._rough.times(numerators / self._denominators[live], live)
        else:
            self._rough = None
        self._start(units[live] * numerators)
        return live

    def _units(self) -> Array:
        """Return weight / denominator for each table, which is what a coefficient counts."""
        bits = sum(weight.bit_length() for weight in self._weights[:1])
        self._meter.spend(10 + len(self._weights) * (1000 + bits) // 4000)
        units: Array = self._weights // self._denominators
        return units


class _RoughWeights(NamedTuple):
    """The weights as floats, which quickly decide all but the close comparisons.

    They make indexing 87912 written 200 times about three times as fast. Each is kept as
    mantissa × 2**exponent, since the weights differ by more than a float's range.
    """

    mantissas: Array
    exponents: Array

    @staticmethod
    def of(weights: Array) -> _RoughWeights:
        exponents = [max(0, weight.bit_length() - _FLOAT_BITS) for weight in weights]
        floats = (weights >> np.array(exponents, object)).astype(np.float64)
        return _RoughWeights(floats, np.array(exponents, np.int32)).times(1, slice(None))

    def times(self, factors: Array | int, kept: Array | slice) -> _RoughWeights:
        mantissas, exponents = np.frexp(self.mantissas[kept] * factors)
        return _RoughWeights(mantissas, self.exponents[kept] + exponents)

    def scaled(self) -> tuple[Array, int]:
        """Return the weights over 2**shift, and the shift."""
        shift = max(0, int(self.exponents.max()) - _FLOAT_BITS)
        # Anything smaller is lost in the absolute error, and would be slow as a subnormal.
        return np.ldexp(self.mantissas, np.maximum(self.exponents - shift, -_FLOAT_BITS)), shift


def _take_one(unused: Array, column: int) -> Array:
    unused[column] = np.maximum(unused[column] - 1, 0)
    return unused


def _divisors(ordering: Ordering, group: Hashable, unused: Array) -> Array:
    """Count the columns of a group that are free to come next: all but the last exit."""
    left = unused[ordering.members.get(group, [])].sum(axis=0, dtype=np.int64)
    divisors: Array = np.maximum(left - 1 if ordering.has_last_exit(group) else left, 1)
    return divisors


def _multinomials(parts: Array) -> Array:
    """Return the ways to order each table's columns of one group, given a row for each column."""
    placed = np.cumsum(parts, axis=0, dtype=np.int64)
    stride = int(placed.max(initial=0)) + 1
    orderings = np.ones(parts.shape[1], power_dtype(len(parts), stride))
    # That type holds 2**stride too, and so any binomial coefficient. Each is worked out once.
    for total, times in zip(placed[1:], parts[1:], strict=True):
        if stride**2 <= len(pairs := total * stride + times):
            distinct, places = np.arange(stride**2, dtype=np.int64), pairs
        else:
            distinct, places = np.unique(pairs, return_inverse=True)
        binomials = [comb(*divmod(pair, stride)) for pair in distinct.tolist()]
        orderings *= np.array(binomials, orderings.dtype)[places]
    return orderings
