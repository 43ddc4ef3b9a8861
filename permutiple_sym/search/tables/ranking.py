"""Counts a set of tables' orderings, and turns an index into a path of columns and back."""

from collections.abc import Callable, Hashable, Sequence
from functools import partial
from math import comb
from typing import NamedTuple

import numpy as np

from ...limits import Meter, reserve_memory
from ..arrays import MACHINE_BOUND, Array, exact_dtype, power_dtype
from .orderings import Ordering

# Counts the products that lie before a prefix, over thousands of tables at once.
#
# A table's unused columns can be ordered in weight × trees ways. The weight is a huge number, and
# taking a column only multiplies it by a small fraction. So those fractions are collected in machine
# integers, and the weights are settled every few columns.
#
# A weight is not whole, so it is rounded down, to some binary places. One rounding takes less than
# denominator × trees units of the last place from any count, and a table has at most length + 2
# of them. There are enough places for all the losses to stay below 1, so rounding up is exact.


# Python divides by a number below this three times as fast as by a larger one.
_ONE_LIMB = 2**30
# Floats only screen a comparison. Each term is positive and is rounded a few times for each
# settling, so a sum of under 2**30 is within the relative error. The absolute one is for the bits
# that are cut off, with the largest weight scaled to so many bits.
_FLOAT_BITS, _RELATIVE_ERROR, _ABSOLUTE_ERROR = 256, 2.0**-20, 2.0
_TABLES_FOR_FLOATS = 32


class _RoughWeights(NamedTuple):
    """The weights as mantissa × 2**exponent, since they differ by more than a float's range."""

    mantissas: Array
    exponents: Array

    @staticmethod
    def of(weights: Array) -> "_RoughWeights":
        exponents = [max(0, each.bit_length() - _FLOAT_BITS) for each in weights]
        floats = (weights >> np.array(exponents, object)).astype(np.float64)
        return _RoughWeights(floats, np.array(exponents, np.int32)).times(1, slice(None))

    def times(self, factors: Array | int, kept: Array | slice) -> "_RoughWeights":
        mantissas, exponents = np.frexp(self.mantissas[kept] * factors)
        return _RoughWeights(mantissas, self.exponents[kept] + exponents)

    def scaled(self) -> tuple[Array, int]:
        """Return the weights over 2**shift, and the shift."""
        shift = max(0, int(self.exponents.max()) - _FLOAT_BITS)
        # Anything smaller is lost in the absolute error, and would be slow as a subnormal.
        return np.ldexp(self.mantissas, np.maximum(self.exponents - shift, -_FLOAT_BITS)), shift


class Tally:
    """A walk from the top that adds up the branches that it passes by.

    A branch's size is given by a coefficient for each table, as the sum of
    weight × coefficient / denominator. No branch is larger than the whole at the last settling, so
    no coefficient passes denominator × trees, and that bound picks their element type.

    Parameters
    ----------
    unused
        For each column, how often each table has it.
    weights
        Each table's weight, as a numerator and a denominator.
    trees
        Each table's trees, which are all positive.
    """

    def __init__(
        self, unused: Array, weights: tuple[Array, Array], trees: Array, length: int, meter: Meter
    ) -> None:
        self._unused, self.trees, self._meter = unused, trees, meter
        largest = max(MACHINE_BOUND, length * int(trees.max(initial=0)))
        self._places = ((length + 2) * len(trees) * largest).bit_length()
        self._settled = 0
        self._sketch: _RoughWeights | None = None
        self._start((weights[0] << self._places) // weights[1])

    def _start(self, weights: Array) -> None:
        self._weights = weights
        self._numerators: Array = np.ones(len(weights), np.int64)
        self._denominators: Array = np.ones(len(weights), np.int64)
        self._passed: Array = np.zeros(len(weights), np.int64)
        self._most_denominator, self._most_trees = 1, int(self.trees.max(initial=1))
        self._floats: tuple[Array, int] | None = None

    def begin(self, divisors_of: Callable[[Array], Array]) -> None:
        """Start the next column, which divides each weight by a number read from what is unused."""
        divisors = divisors_of(self._unused)
        most = int(divisors.max(initial=1))
        limit = min(_ONE_LIMB, MACHINE_BOUND // self._most_trees)
        if self._most_denominator > 1 and self._most_denominator * most >= limit:
            divisors = divisors[self._settle()]
        self._meter.spend(25 + len(divisors) // 60)
        self._most_denominator *= most
        dtype = exact_dtype(self._most_denominator * self._most_trees)
        divisors = divisors.astype(dtype, copy=False)
        self._numerators = self._numerators.astype(dtype, copy=False)
        self._denominators, self._passed = self._denominators * divisors, self._passed * divisors

    def numerators_after(self, column: int) -> Array:
        """Return the numerators for a branch. Times its trees, they are its coefficients."""
        numerators: Array = self._numerators * self._unused[column]
        return numerators

    def unused_after(self, column: int) -> Array:
        """Return what a branch leaves unused."""
        return _take_one(self._unused.copy(), column)

    def take(self, column: int, numerators: Array, trees: Array) -> None:
        """Go down a branch."""
        _take_one(self._unused, column)
        self.trees, self._numerators = trees, numerators * (trees > 0)

    def pass_by(self, coefficients: Array) -> None:
        """Add a branch to the total."""
        self._passed = self._passed + coefficients

    def would_pass(self, index: int, coefficients: Array) -> bool:
        """Tell whether adding a branch would take the total past an index."""
        ahead, room = self._passed + coefficients, (index << self._places) - self._settled
        if len(ahead) >= _TABLES_FOR_FLOATS and not ahead.dtype.hasobject:
            if self._floats is None:
                self._sketch = self._sketch or _RoughWeights.of(self._weights)
                self._floats = self._sketch.scaled()
            floats, shift = self._floats
            rough, limit = float((floats * ahead / self._denominators).sum()), float(room >> shift)
            if abs(rough - limit) > _RELATIVE_ERROR * rough + _ABSOLUTE_ERROR:
                return rough > limit
        return bool(self._units().dot(ahead) > room)

    def total(self) -> int:
        """Count the products that have been passed by."""
        return -(-int(self._settled + self._units().dot(self._passed)) >> self._places)

    def by_table(self) -> list[int]:
        """Count each table's share of the total, before any branch is taken."""
        shares: list[int] = (-(self._units() * -self._passed >> self._places)).tolist()
        return shares

    def _settle(self) -> Array:
        """Bring the weights up to date. Keep the tables that can be finished, and say which."""
        units, live = self._units(), np.flatnonzero(self._numerators)
        if self._passed.any():
            self._settled += units.dot(self._passed)
        self._unused, self.trees = self._unused.take(live, axis=1), self.trees[live]
        numerators = self._numerators[live]
        if self._sketch and not numerators.dtype.hasobject:
            self._sketch = self._sketch.times(numerators / self._denominators[live], live)
        else:
            self._sketch = None
        self._start(units[live] * numerators)
        return live

    def _units(self) -> Array:
        bits = sum(each.bit_length() for each in self._weights[:1])
        self._meter.spend(10 + len(self._weights) * (1000 + bits) // 4000)
        units: Array = self._weights // self._denominators
        return units


def _take_one(unused: Array, column: int) -> Array:
    unused[column] -= unused[column] > 0
    return unused


# Tells whether to take a branch, given the tally, the depth, the column and its coefficients.
_Choice = Callable[[Tally, int, int, Array], bool]


class Weighed(NamedTuple):
    """Some tables, by index. Each has multinomials / last_exits × trees orderings."""

    rows: Array
    multinomials: Array
    last_exits: Array
    trees: Array

    def only(self, place: int) -> "Weighed":
        """Keep one of the tables."""
        return Weighed(*(each[place : place + 1] for each in self))


def weighed(ordering: Ordering, meter: Meter) -> Weighed:
    """Weigh the tables that have any ordering."""
    trees = ordering.trees(ordering.tables.T, meter)
    rows, columns = np.flatnonzero(trees), len(ordering.columns)
    words = 1 + ordering.length * columns.bit_length() // 256
    reserve_memory(3 * len(rows) * (48 + 16 * words))
    meter.spend(len(rows) * columns * (2 + words**2 // 8) // 16)
    multinomials, last_exits = np.ones((2, len(rows)), object)
    for group, members in ordering.members.items():
        parts = np.ascontiguousarray(ordering.tables.take(members, axis=1)[rows].T)
        multinomials *= _multinomials(parts)
        if ordering.has_last_exit(group):
            last_exits *= np.maximum(parts.sum(axis=0, dtype=np.int64), 1)
    return Weighed(rows, multinomials, last_exits, trees[rows])


def sizes(ordering: Ordering, tables: Weighed, meter: Meter) -> list[int]:
    """Count each table's products."""
    tally = _new_tally(ordering, tables, meter)
    tally.begin(partial(_divisors, ordering, ordering.next_group(0, 0)))
    for index in ordering.options(0, 0):
        tally.pass_by(tally.numerators_after(index) * tally.trees)
    return tally.by_table()


def path_at(ordering: Ordering, tables: Weighed, index: int, meter: Meter) -> list[int]:
    """Return the columns of the product at an index, from the top."""

    def holds_index(tally: Tally, depth: int, column: int, coefficients: Array) -> bool:
        return tally.would_pass(index, coefficients)

    return _walk(ordering, _new_tally(ordering, tables, meter), holds_index, meter)


def index_of(ordering: Ordering, tables: Weighed, path: Sequence[int], meter: Meter) -> int:
    """Count the products before the one with these columns."""

    def is_on_path(tally: Tally, depth: int, column: int, coefficients: Array) -> bool:
        return column == path[depth]

    _walk(ordering, tally := _new_tally(ordering, tables, meter), is_on_path, meter)
    return tally.total()


def _new_tally(ordering: Ordering, tables: Weighed, meter: Meter) -> Tally:
    unused = np.ascontiguousarray(ordering.tables[tables.rows].T)
    weights = tables.multinomials, tables.last_exits
    return Tally(unused, weights, tables.trees, ordering.length, meter)


def _walk(ordering: Ordering, tally: Tally, is_taken: _Choice, meter: Meter) -> list[int]:
    """Go from the top to a product, and tally the branches to the left of the path."""
    path, carry = [], 0
    for depth in range(ordering.length):
        tally.begin(partial(_divisors, ordering, ordering.next_group(depth, carry)))
        options = ordering.options(depth, carry)
        meter.spend(len(options) * (3 + len(tally.trees) // 200))
        offers = [
            (each, after) for each in options if (after := tally.numerators_after(each)).any()
        ]
        for column, numerators in offers:
            trees = tally.trees
            if ordering.changes_trees(column):
                trees = ordering.trees(tally.unused_after(column), meter)
            if column == offers[-1][0] or is_taken(
                tally, depth, column, size := numerators * trees
            ):
                tally.take(column, numerators, trees)
                break
            tally.pass_by(size)
        path.append(column)
        carry = ordering.columns[column].carry_in
    return path


def _divisors(ordering: Ordering, group: Hashable, unused: Array) -> Array:
    """Count the columns of a group that are free to come next: all but the last exit."""
    left = unused[ordering.members.get(group, [])].sum(axis=0, dtype=np.int64)
    divisors: Array = np.maximum(left - ordering.has_last_exit(group), 1)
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
        binomials = [comb(*divmod(each, stride)) for each in distinct.tolist()]
        orderings *= np.array(binomials, orderings.dtype)[places]
    return orderings
