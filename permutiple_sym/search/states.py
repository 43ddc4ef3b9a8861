"""The states of a long division, which the layer engine walks through.

A state is what the columns so far leave for the rest: a carry, and a record of the digits used. It
is packed into one integer, its key, whose lowest bits number the carry. A move goes through one
column, down towards the units or up from them, and adds to the key an amount that depends only on
that column. A space is all the states for given digits, or for a given length.
"""

import random
from abc import ABC, abstractmethod
from bisect import bisect_left
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cached_property, lru_cache
from itertools import count
from math import factorial, gcd, isqrt
from typing import NamedTuple

import numpy as np

from ..limits import reserve_memory
from .arrays import Array, ElementType, exact_dtype, power_dtype
from .machine import Column, Machine

# With no more moves than this in all, they are worked out once and looked up.
_MOVES_KEPT = 2**14
_FEWEST_HASH_BITS = 32
_STEPS_FOR_100_HASHES = 16  # hashes are scattered, so looking them up is slower

# By carry and cell: the column's label, or -1 for none, and what it adds to the key.
_LengthMoveTable = tuple[Array, Array]


class Moves(NamedTuple):
    """Moves from an array of keys: the parent's index, the column's label, and the new key."""

    parents: Array
    labels: Array
    keys: Array

    def where(self, chosen: Array | slice) -> "Moves":
        """Keep some of the moves."""
        return Moves(self.parents[chosen], self.labels[chosen], self.keys[chosen])


class Space(ABC):
    """States joined by columns. A product is a walk of ``length`` moves from top to bottom.

    A label is an integer that names a column. Labels from one state ascend as the products do.
    """

    machine: Machine
    length: int
    top: int
    bottom: int
    # No state has more moves than this, and no key is longer.
    width: int
    key_bits: int
    count_dtype: ElementType

    @property
    def key_dtype(self) -> ElementType:
        """The element type of an array of keys."""
        return power_dtype(2, self.key_bits)

    @property
    def bytes_for_a_state(self) -> int:
        """The memory that a state takes while its layer is built."""
        return 120 + self.key_bits // 7 if self.key_dtype.hasobject else 80

    @cached_property
    def steps_for_100_moves(self) -> int:
        """The work that moves take. Python's integers are far slower than machine ones."""
        for_keys = 300 + self.key_bits // 20 if self.key_dtype.hasobject else 8
        for_counts = 5 if self.count_dtype.hasobject else 0
        return for_keys + for_counts

    def confirmed(self, products: list[int]) -> list[int]:
        """Keep the products of walks that are real. With exact keys, all of them are."""
        return products

    @abstractmethod
    def down(self, keys: Array) -> Moves:
        """Return every move down, in ascending order of parent and then of label."""

    @abstractmethod
    def up(self, keys: Array) -> tuple[Array, Array]:
        """Return every move up as (parent's index, key)."""

    @abstractmethod
    def label(self, column: Column) -> int:
        """Return a column's label."""

    @abstractmethod
    def digits(self, labels: Array) -> tuple[Array, Array]:
        """Return the digits d and q of the columns with these labels."""


class ColumnsByCarry:
    """A list of columns laid out as a grid, so that NumPy can make many moves at once.

    There is a row for each carry, with a cell for each column that leaves it. Carry 0 has the first
    row. A column's label is its index in the sorted list, and an empty cell has the label -1.
    """

    def __init__(self, columns: Sequence[Column]) -> None:
        self.columns = columns
        entered = Counter(column.carry_in for column in columns)
        left = Counter(column.carry_out for column in columns)
        self.carries = list(dict.fromkeys([0, *entered, *left]))
        self._rows = {carry: row for row, carry in enumerate(self.carries)}
        self.row_bits = len(self._rows).bit_length()
        self.width = max([1, *entered.values(), *left.values()])

    def label(self, column: Column) -> int:
        """Return a column's label."""
        return bisect_left(self.columns, column)

    def digits(self, labels: Array) -> tuple[Array, Array]:
        """Return the digits d and q of the columns with these labels."""
        d, q = self._digits
        return d[labels], q[labels]

    def row_change(self, column: Column) -> int:
        """Return what a move down through a column adds to the row."""
        return self._rows[column.carry_in] - self._rows[column.carry_out]

    def labels(self, *, downward: bool) -> Array:
        """Return the label in each cell, for moves in one direction."""
        reserve_memory(len(self._rows) * self.width * 32)
        labels = np.full((len(self._rows), self.width), -1, np.int64)
        filled = [0] * len(self._rows)
        for label, column in enumerate(self.columns):
            row = self._rows[column.carry_out if downward else column.carry_in]
            labels[row, filled[row]] = label
            filled[row] += 1
        return labels

    @staticmethod
    def spread(values: Sequence[int] | Array, labels: Array, dtype: ElementType) -> Array:
        """Put a value for each column in its cell, and 0 in the empty cells."""
        spread: Array = np.array([*values, 0], dtype)[labels]
        return spread

    @cached_property
    def _digits(self) -> Array:
        pairs = [(column.d, column.q) for column in self.columns]
        return np.array(pairs, np.int64).reshape(-1, 2).T


class _DigitMoveTable(NamedTuple):
    """By carry and cell: the label, the change to the key, and the fields that it draws on."""

    labels: Array
    changes: Array
    fields: list[Array]


class DigitSpace(Space):
    """For given digits: a key has a bit field for how many of each digit each number has left."""

    def __init__(
        self, machine: Machine, columns: Sequence[Column], counts: Mapping[int, int]
    ) -> None:
        self.machine, self.length = machine, sum(counts.values())
        self.columns, self.counts, self._by_carry = columns, counts, ColumnsByCarry(columns)
        self.carries = self._by_carry.carries
        self.width, self.key_bits = self._by_carry.width, self._by_carry.row_bits
        self._shifts: dict[int, range] = {}
        for digit, times in counts.items():
            end = self.key_bits + (len(machine.ratios) + 1) * times.bit_length()
            self._shifts[digit], self.key_bits = range(self.key_bits, end, times.bit_length()), end
        self.top = sum(
            times << shift for digit, times in counts.items() for shift in self._shifts[digit]
        )
        self.bottom = 0
        self.count_dtype = power_dtype(len(counts), self.length)
        if self.length <= 20:
            self.count_dtype = exact_dtype(factorial(self.length))

    def down(self, keys: Array) -> Moves:
        """Use up one digit of each number."""
        return self._move(keys, keys, self._moves_down)

    def up(self, keys: Array) -> tuple[Array, Array]:
        """Put digits back; a digit's field differs from the top's while one is missing."""
        parents, _, children = self._move(keys, keys ^ self.top, self._moves_up)
        return parents, children

    def label(self, column: Column) -> int:
        """Return a column's label."""
        return self._by_carry.label(column)

    def digits(self, labels: Array) -> tuple[Array, Array]:
        """Return the digits d and q of the columns with these labels."""
        return self._by_carry.digits(labels)

    def unpacked(self, keys: Array) -> tuple[Array, Array]:
        """Return each key's place in ``carries``, and its unused digits by number, key and kind."""
        shifts = np.array(list(self._shifts.values()), self.key_dtype).T[:, None]
        masks = [(1 << times.bit_length()) - 1 for times in self.counts.values()]
        unused = keys[:, None] >> shifts & np.array(masks, self.key_dtype)
        return self._rows(keys), unused.astype(np.int64, copy=False)

    def _rows(self, keys: Array) -> Array:
        return (keys & ((1 << self._by_carry.row_bits) - 1)).astype(np.intp)

    def _move(self, keys: Array, available: Array, moves: _DigitMoveTable) -> Moves:
        rows = self._rows(keys)
        parents, cells = np.nonzero(available[:, None] & moves.fields[0][rows])
        places = rows[parents] * self.width + cells
        for fields in moves.fields[1:]:
            has_digit = np.flatnonzero(available[parents] & fields.ravel()[places])
            parents, places = parents[has_digit], places[has_digit]
        children = keys[parents] + moves.changes.ravel()[places]
        return Moves(parents, moves.labels.ravel()[places], children)

    @cached_property
    def _moves_down(self) -> _DigitMoveTable:
        return self._moves(downward=True)

    @cached_property
    def _moves_up(self) -> _DigitMoveTable:
        return self._moves(downward=False)

    def _moves(self, *, downward: bool) -> _DigitMoveTable:
        grid, numbers = self._by_carry, len(self.machine.ratios) + 1
        reserve_memory(len(grid.columns) * self.key_bits * numbers // 2)
        fields: list[list[int]] = [[] for _ in range(numbers)]
        changes = []
        for column in grid.columns:
            change = grid.row_change(column)
            for number, digit in enumerate(self.machine.digits(column)):
                unit = 1 << self._shifts[digit][number]
                fields[number].append((unit << self.counts[digit].bit_length()) - unit)
                change -= unit
            changes.append(change if downward else -change)
        labels = grid.labels(downward=downward)
        spread = [grid.spread(values, labels, self.key_dtype) for values in (changes, *fields)]
        return _DigitMoveTable(labels, spread[0], spread[1:])


class LengthSpace(Space):
    """For a given length: a key holds each product's surplus of digits over the multiplicand.

    Each digit has a weight, such that two collections of ``length`` digits weigh the same only if
    they are equal. A surplus is a difference in weight.

    Where that makes keys long and slow, as in ``smallest(n, base=100)``, a space that is only to be
    listed can have ``hashed`` weights of 64 bits. It misses no product, and a collision can only
    add a false one, which is then dropped. Its counts are upper bounds, so it must never count.
    """

    top = bottom = 0

    def __init__(self, machine: Machine, length: int, row_bits: int, *, hashed: bool) -> None:
        self.machine, self.length, self._row_bits = machine, length, row_bits
        base = machine.base
        self._prime = _prime_from(max(base, length + 1))
        by_counts = _bits(length + 1, base - 1)
        by_powers = _bits(length * self._prime, length)
        self._weighs_by_counts = by_counts <= by_powers
        self._surplus_bits = min(by_counts, by_powers)
        self.key_bits = len(machine.ratios) * self._surplus_bits + row_bits
        self.count_dtype = power_dtype(base, length)
        is_long = power_dtype(2, self.key_bits).hasobject
        self.is_hashed = hashed and is_long and row_bits + _FEWEST_HASH_BITS <= 64
        if self.is_hashed:
            self.steps_for_100_moves = _STEPS_FOR_100_HASHES

    @property
    def key_dtype(self) -> ElementType:
        """The element type of an array of keys. Sums of hashes wrap round."""
        return np.dtype(np.int64) if self.is_hashed else super().key_dtype

    def confirmed(self, products: list[int]) -> list[int]:
        """Keep the products that have their multiplicand's digits."""
        if not self.is_hashed:
            return products
        p, r = self.machine.first
        return [
            product
            for product in products
            if self.machine.rearranges(product // p * r, self.length)
        ]

    def down(self, keys: Array) -> Moves:
        """Divide with each next product digit."""
        return self._move(keys, downward=True)

    def up(self, keys: Array) -> tuple[Array, Array]:
        """Multiply with each next multiplicand digit."""
        parents, _, children = self._move(keys, downward=False)
        return parents, children

    @abstractmethod
    def _moves(self, rows: Array, *, downward: bool) -> _LengthMoveTable:
        """Return the moves from the carries with these numbers."""

    def _move(self, keys: Array, *, downward: bool) -> Moves:
        labels, changes = self._moves(keys & ((1 << self._row_bits) - 1), downward=downward)
        parents = np.arange(len(keys), dtype=np.intp).repeat(labels.shape[1])
        moves = Moves(parents, labels.ravel(), (keys[:, None] + changes).ravel())
        return moves if self.machine.whole else moves.where(moves.labels >= 0)

    @cached_property
    def _weights(self) -> list[Array]:
        """The weight of each digit, for each product."""
        base, products = self.machine.base, range(len(self.machine.ratios))
        if self.is_hashed:
            noise = (random.Random(seed).randbytes(8 * base) for seed in products)
            return [
                np.frombuffer(random_bytes, np.int64) << self._row_bits for random_bytes in noise
            ]
        reserve_memory(len(products) * base * self.bytes_for_a_state)
        if self._weighs_by_counts:
            # A sum of these spells out how often each nonzero digit occurs.
            powers = ((self.length + 1) ** exponent for exponent in range(base - 1))
            weights = np.array([0, *powers], self.key_dtype)
        else:
            # A sum of these spells out the power sums, which fix a multiset modulo a prime.
            digits = np.arange(base, dtype=np.int64)
            weights, residues = np.zeros(base, self.key_dtype), np.ones(base, np.int64)
            for _ in range(self.length):
                residues = residues * digits % self._prime
                weights = weights * (self.length * self._prime) + residues
        return [weights << (self._row_bits + index * self._surplus_bits) for index in products]


class ComputedSpace(LengthSpace):
    """For one multiplier, whose columns take only arithmetic, however many there are.

    A carry's row is its residue modulo the number of carries, and a label is d·b + q.
    """

    def __init__(self, machine: Machine, length: int, *, hashed: bool = False) -> None:
        super().__init__(machine, length, (machine.first.span - 1).bit_length(), hashed=hashed)
        self.width = machine.base * (1 if machine.whole else 2)
        self._dtype = exact_dtype(2 * machine.first.span * machine.base)
        self._kept: dict[bool, _LengthMoveTable] = {}

    def label(self, column: Column) -> int:
        """Return a column's label."""
        return column.d * self.machine.base + column.q

    def digits(self, labels: Array) -> tuple[Array, Array]:
        """Return the digits d and q of the columns with these labels."""
        return np.divmod(labels, self.machine.base)

    def _moves(self, rows: Array, *, downward: bool) -> _LengthMoveTable:
        span = self.machine.first.span
        if span * self.width > _MOVES_KEPT:
            return self._computed(rows.astype(self._dtype), downward=downward)
        if downward not in self._kept:
            every_row = np.arange(span, dtype=np.int64)
            self._kept[downward] = self._computed(every_row, downward=downward)
        labels, changes = self._kept[downward]
        rows = rows.astype(np.intp)
        return labels[rows], changes[rows]

    def _computed(self, rows: Array, *, downward: bool) -> _LengthMoveTable:
        ratio, b, rows = self.machine.first, self.machine.base, rows[:, None]
        if ratio.r == 1:
            d, q, reached = self._whole_columns(rows, downward=downward)
            labels = d * b + q
        else:
            carries = np.where(rows < ratio.p, rows, rows - ratio.span)
            d, q, reached = self._dividing(carries) if downward else self._multiplying(carries)
            is_column = (reached > -ratio.r) & (q >= 0) & (q < b)
            d, q = d.astype(np.int64), np.where(is_column, q, 0).astype(np.int64)
            labels, reached = np.where(is_column, d * b + q, -1), reached % ratio.span
        [weights] = self._weights
        surplus = weights[d] - weights[q] if downward else weights[q] - weights[d]
        return labels, (surplus + (reached - rows)).astype(self.key_dtype, copy=False)

    def _whole_columns(self, carries: Array, *, downward: bool) -> tuple[Array, Array, Array]:
        """Return d, q and the carry reached. For a whole multiplier, each digit forces the rest."""
        n, b = self.machine.first.p, self.machine.base
        given = np.arange(b, dtype=np.int64)
        if downward:
            totals = b * carries + given
            q = totals // n
            return given, q.astype(np.int64, copy=False), totals - n * q
        totals = n * given.astype(self._dtype, copy=False) + carries
        reached = totals // b
        return (totals - b * reached).astype(np.int64, copy=False), given, reached

    def _dividing(self, carries: Array) -> tuple[Array, Array, Array]:
        """Return d, q and the carry in. A fraction's carry can be negative, so q has two tries."""
        (p, r), b = self.machine.first, self.machine.base
        cells = np.arange(2 * b, dtype=self._dtype)
        d = cells // 2
        totals = r * d + b * carries
        q = totals // p + cells % 2
        return d, q, totals - p * q

    def _multiplying(self, carries: Array) -> tuple[Array, Array, Array]:
        """Return d, q and the carry out, from r·d ≡ p·q + carry modulo b. It has b solutions."""
        (p, r), b = self.machine.first, self.machine.base
        cells, common = np.arange(b, dtype=self._dtype), gcd(r, b)
        period = b // common
        q = -carries % common * pow(p, -1, common) % common + cells - cells % common
        totals = p * q + carries
        least = totals // common % period * pow(r // common, -1, period) % period
        d = least + period * (cells % common)
        return d, q, (totals - r * d) // b


class ListedSpace(LengthSpace):
    """For several multipliers, whose columns are listed, as few tuples of carries occur."""

    def __init__(
        self, machine: Machine, columns: Sequence[Column], length: int, *, hashed: bool = False
    ) -> None:
        self._by_carry = ColumnsByCarry(columns)
        super().__init__(machine, length, self._by_carry.row_bits, hashed=hashed)
        self.width = self._by_carry.width
        self._kept: dict[bool, _LengthMoveTable] = {}

    def label(self, column: Column) -> int:
        """Return a column's label."""
        return self._by_carry.label(column)

    def digits(self, labels: Array) -> tuple[Array, Array]:
        """Return the digits d and q of the columns with these labels."""
        return self._by_carry.digits(labels)

    def _moves(self, rows: Array, *, downward: bool) -> _LengthMoveTable:
        if downward not in self._kept:
            labels = self._by_carry.labels(downward=downward)
            changes = self._changes if downward else -self._changes
            self._kept[downward] = labels, self._by_carry.spread(changes, labels, self.key_dtype)
        labels, changes = self._kept[downward]
        rows = rows.astype(np.intp)
        return labels[rows], changes[rows]

    @cached_property
    def _changes(self) -> Array:
        """What a move down through each column adds to the key."""
        columns = self._by_carry.columns
        reserve_memory(len(columns) * self.bytes_for_a_state)
        *products, q = np.array([self.machine.digits(column) for column in columns], np.int64).T
        changes = np.array(
            [self._by_carry.row_change(column) for column in columns], self.key_dtype
        )
        for weights, d in zip(self._weights, products, strict=True):
            changes += weights[d] - weights[q]
        return changes


def _bits(radix: int, places: int) -> int:
    """Bound the bits in a number of so many places; short ones exactly, for they must fit."""
    return int(radix**places).bit_length() if places < 64 else places * radix.bit_length()


@lru_cache
def _prime_from(least: int) -> int:
    return next(p for p in count(least) if all(p % divisor for divisor in range(2, isqrt(p) + 1)))
