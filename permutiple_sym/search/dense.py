"""The dense engine: for many kinds of digit, where most states occur, as in 0..9 twice, times 7.

The lowest k columns of a multiplication use a sub-multiset D of the digits in the product and a
sub-multiset Q in the multiplicand. Modulo b - 1, their carry out is p·ΣQ - r·ΣD. So once the
sub-multisets are grouped by their sums, a layer is a few full matrices, and needs no keys.

Such a matrix is a block, with a row for each D and a column for each Q. A block is the sum of its
sources: blocks of the layer below, with their rows and columns gathered into new places. The
sources that add the same digit q make one term of that sum.

No count can overflow. An entry of a block is a sum of at most one entry from each source, so no
partial sum passes the sum of their largest entries. That bound is worked out first, in Python's
integers, and picks the block's element type.
"""

from __future__ import annotations

import os
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import pairwise
from math import prod
from operator import mul
from typing import NamedTuple

import numpy as np

from ..limits import Cost, bytes_allowed, refusal
from ..numerals.arguments import LeadingZeros
from .arrays import Array, ElementType
from .engine import COUNTING, RANKING, Engine
from .layers import LayerEngine, Lookup
from .machine import Column, Machine
from .race import Contender, Race
from .states import DigitSpace
from .work import Work, finish

# A count keeps layers this small, in case an index follows.
_CELLS_WORTH_KEEPING = 2**25

# Every block ends with a row and a column of zeros, which stand for "no such sub-multiset".
ABSENT = -1

# Past this many, threads only queue for the interpreter's lock and for memory.
_MOST_THREADS = 4
# A smaller block is done before a second thread could take the lock.
_CELLS_FOR_THREADS = 50_000
_STEPS_AT_ONCE = 200_000

_STEPS_FOR_A_GATHER = 5
_CELLS_IN_A_STEP = 4000
_ROW_GATHERS_IN_A_COLUMN_GATHER = 4
_SLOWNESS_OF_PYTHON_INTEGERS = 50

# In a larger base the blocks are tiny and almost empty. A longer number belongs to the tables.
_LARGEST_BASE, _LONGEST = 128, 256
_BYTES_FOR_A_SUBMULTISET = 64
_STEPS_FOR_A_LAYER = 500


class DenseEngine(LayerEngine):
    """Builds every layer from the bottom up. A count holds two at a time, and an index all."""

    _space: DigitSpace

    def __init__(
        self, space: DigitSpace, forecast: Forecast, *, leading_zeros: LeadingZeros
    ) -> None:
        super().__init__(space, leading_zeros=leading_zeros)
        self.forecast = forecast
        self._total: int | None = None

    def solve(self) -> Work[DenseEngine]:
        """Count the products."""
        if self._total is None:
            least, most = self.forecast.to_index
            yield from self._build(keep=least <= _CELLS_WORTH_KEEPING and most <= bytes_allowed())
        return self

    def count(self) -> int:
        """Build the layers, the first time."""
        total = finish(self.solve(), COUNTING)._total
        assert total is not None
        return total

    def values(self, start: int = 0) -> Iterator[int]:
        """List without the layers for as long as that goes well, since keeping them is dear."""
        if start or self._solution is not None:
            return super().values(start)
        race = Race([Contender(self._index)], listing=self.batches)
        # Without them, the search cannot tell that it has met the last product.
        return (value for _, value in zip(range(self.count()), race.values(), strict=False))

    def indexed(self) -> DenseEngine:
        """Keep every layer, or raise `LimitError` with the budget that this needs."""
        if self._solution is None:
            finish(self._index(), RANKING)
        return self

    def _solved(self) -> dict[int, Lookup]:
        self.indexed()
        assert self._solution is not None
        return self._solution

    def _index(self) -> Work[Engine]:
        steps, _, memory = self.forecast
        if not Cost(steps, memory.least).fits():
            raise refusal(RANKING, Cost(steps, memory.most))
        yield from self._build(keep=True)
        return self

    def _build(self, *, keep: bool) -> Work[None]:
        space, (steps, to_count, to_index) = self._space, self.forecast
        submultisets = Submultisets(space.counts, space.machine.base - 1)
        layer, kept = lowest_layer(), 0
        lookups: dict[int, Lookup] = {}
        for size in range(1, space.length):
            above: DenseLayer = {}
            held = kept + _bytes(layer)
            for cost, blocks in blocks_above(layer, size, space.columns, submultisets):
                yield cost
                above.update(blocks)
                if (held := held + _bytes(blocks)) > bytes_allowed():
                    task, memory = (RANKING, to_index) if keep else (COUNTING, to_count)
                    raise refusal(task, Cost(steps, memory.most))
            if keep:
                kept += _bytes(layer)
                lookups[space.length - size + 1] = PackedLayer(layer, space, submultisets).lookup
            layer = above
        # The top column is taken from the other side, which knows about leading zeros.
        lookups[1] = PackedLayer(layer, space, submultisets).lookup
        top = yield from self._count_ways(self._top(), 0, lookups[1])
        self._total = int(top.counts.sum())
        if keep:
            self._solution = {**lookups, 0: top.lookup}


class Memory(NamedTuple):
    """Bytes if every count fits in one, and if each is as large as it could be."""

    least: int
    most: int


class Forecast(NamedTuple):
    """A bound on the steps, and the memory for two layers at a time and for all at once."""

    steps: int
    to_count: Memory
    to_index: Memory


def forecast(
    machine: Machine, columns: Sequence[Column], counts: Mapping[int, int]
) -> Forecast | None:
    """Return the cost of the dense layers, or None for an input that they do not take."""
    length, submultisets = sum(counts.values()), prod(times + 1 for times in counts.values())
    if len(machine.ratios) > 1 or machine.base > _LARGEST_BASE or length > _LONGEST:
        return None
    # This bounds every sum that is taken below in 64 bits.
    if 2 * submultisets * effort(len(columns), len(columns)) >= 2**63:
        return None
    sources = Counter(column.carry_out for column in columns)
    terms = Counter(carry for carry, _ in {(column.carry_out, column.q) for column in columns})
    blocks = _by_residues(machine, dict.fromkeys(sources, 1))
    gathers = _by_residues(machine, sources + terms)
    efforts = _by_residues(
        machine, {carry: effort(sources[carry], terms[carry]) for carry in sources}
    )

    steps, cells, held = submultisets * len(counts) // 20, [], []
    sizes = group_sizes(counts, machine.base - 1)
    for groups, bound in zip(sizes[1:], _most_orderings(counts), strict=True):
        occupied = np.sign(groups)
        sides = groups + occupied
        steps += _STEPS_FOR_A_LAYER
        steps += steps_for(
            _sum_over_pairs(occupied, gathers), _sum_over_pairs(sides, efforts), bound
        )
        cells.append(_sum_over_pairs(sides, blocks))
        held.append(cells[-1] * bytes_for_a_count(bound))
    fixed = submultisets * _BYTES_FOR_A_SUBMULTISET
    to_count = (fixed + max(map(sum, pairwise([0, *by_layer]))) for by_layer in (cells, held))
    return Forecast(steps, Memory(*to_count), Memory(fixed + sum(cells), fixed + sum(held)))


def _bytes(layer: DenseLayer) -> int:
    return sum(block.counts.size * bytes_for_a_count(block.largest) for block in layer.values())


class Submultisets:
    """Numbers the sub-multisets of the digits, so that they can be a block's rows and columns.

    A sub-multiset's code spells its digit counts in mixed radix. A group holds those of one size
    and one residue, which is their sum modulo b - 1.
    """

    def __init__(self, counts: Mapping[int, int], modulus: int) -> None:
        self.modulus, self._digits = modulus, list(counts)
        sizes, sums, units = np.zeros(1, np.int64), np.zeros(1, np.int64), []
        for digit, times in counts.items():
            units.append(len(sizes))
            taken = np.arange(times + 1, dtype=np.int64)[:, None]
            sizes, sums = (sizes + taken).ravel(), (sums + digit * taken).ravel()
        self.units = np.array(units, np.int64)
        self._radices = np.array(list(counts.values()), np.int64) + 1
        # By code: the residue, and the place within the group.
        self.residues = sums % modulus
        groups = sizes * modulus + self.residues
        self._codes = np.argsort(groups, kind="stable")
        self._groups = groups[self._codes]
        self.places = np.empty(len(groups), np.intp)
        firsts = np.searchsorted(self._groups, self._groups)
        self.places[self._codes] = np.arange(len(groups), dtype=np.intp) - firsts

    def removals(self, size: int) -> dict[tuple[int, int], Array]:
        """Map a residue and a digit to the place of each of the group's members, less that digit.

        A digit that no member has is left out.
        """
        found = {}
        groups = size * self.modulus + np.arange(self.modulus + 1, dtype=np.int64)
        starts = np.searchsorted(self._groups, groups)
        units, radices = self.units[:, None], self._radices[:, None]
        for residue in np.flatnonzero(np.diff(starts)).tolist():
            codes = self._codes[starts[residue] : starts[residue + 1]]
            has_digit = codes // units % radices > 0
            places = np.full((len(units), len(codes) + 1), ABSENT, np.intp)
            places[:, :-1][has_digit] = self.places[(codes - units)[has_digit]]
            for index in np.flatnonzero(has_digit.any(axis=1)).tolist():
                found[residue, self._digits[index]] = places[index]
        return found


def group_sizes(counts: Mapping[int, int], modulus: int) -> Array:
    """Count the sub-multisets by size and residue, without listing them."""
    sizes = np.zeros((sum(counts.values()) + 1, modulus), np.int64)
    sizes[0, 0] = 1
    for digit, times in counts.items():
        without = sizes.copy()
        for taken in range(1, times + 1):
            sizes[taken:] += np.roll(without[:-taken], digit * taken, axis=1)
    return sizes


class BlockName(NamedTuple):
    """Names a block: its carry, and the residues of the digits used for d and for q."""

    carry: int
    d_residue: int
    q_residue: int


class CountMatrix(NamedTuple):
    """The ways to reach a carry, with a row for each D and a column for each Q."""

    counts: Array
    largest: int


DenseLayer = dict[BlockName, CountMatrix]


class _SumTerm(NamedTuple):
    """The sources of a block that share a digit q: each one's rows, and the columns of all."""

    sources: list[tuple[CountMatrix, Array]]
    columns: Array


def lowest_layer() -> DenseLayer:
    """Return the layer before any column: one way to have carry 0, with no digit used."""
    return {BlockName(0, 0, 0): CountMatrix(np.array([[1, 0], [0, 0]], np.uint8), 1)}


def element_type(bound: int) -> ElementType:
    """Return the narrowest type that holds 0 to the bound. Past 64 bits it is Python's own."""
    return np.min_scalar_type(bound)


def effort(sources: int, terms: int) -> int:
    """Measure the work on each cell of a block, in gathers of rows."""
    return sources + _ROW_GATHERS_IN_A_COLUMN_GATHER * terms


def steps_for(gathers: int, total_effort: int, bound: int) -> int:
    """Return the cost of some gathers, given their cells' effort and a bound on their counts."""
    slowness = _SLOWNESS_OF_PYTHON_INTEGERS if element_type(bound).hasobject else 1
    return _STEPS_FOR_A_GATHER * gathers + total_effort * slowness // _CELLS_IN_A_STEP


def threads() -> int:
    """Return the number of threads that share the large blocks."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, _MOST_THREADS)


def blocks_above(
    layer: DenseLayer, size: int, columns: Sequence[Column], submultisets: Submultisets
) -> Iterator[tuple[int, DenseLayer]]:
    """Yield the blocks for sub-multisets of this size, some at a time, from those one smaller.

    Each batch is announced by its cost, and no thread is left running between batches.
    """
    batch: dict[BlockName, list[_SumTerm]] = {}
    cost = 0
    plan = _plan(layer, size, columns, submultisets)
    for done, (place, terms) in enumerate(plan.items(), start=1):
        batch[place] = terms
        sources = sum(len(term.sources) for term in terms)
        cells_effort = _cells(terms) * effort(sources, len(terms))
        cost += steps_for(sources + len(terms), cells_effort, _bound(terms))
        if cost >= _STEPS_AT_ONCE or done == len(plan):
            yield cost, {}
            built = zip(batch, _sum_blocks(list(batch.values())), strict=True)
            yield 0, {place: block for place, block in built if block.largest}
            batch, cost = {}, 0


def _plan(
    layer: DenseLayer, size: int, columns: Sequence[Column], submultisets: Submultisets
) -> dict[BlockName, list[_SumTerm]]:
    """Follow every column out of every block, and group what arrives by its digit q."""
    removals, modulus = submultisets.removals(size), submultisets.modulus
    leaving = defaultdict(list)
    for column in columns:
        leaving[column.carry_in].append(column)
    arriving: defaultdict[tuple[int, int, int], dict[int, _SumTerm]] = defaultdict(dict)
    for (carry, d_residue, q_residue), block in layer.items():
        for d, q, _, carry_out in leaving[carry]:
            s, t = (d_residue + d) % modulus, (q_residue + q) % modulus
            if (s, d) in removals and (t, q) in removals:
                term = arriving[carry_out, s, t].setdefault(q, _SumTerm([], removals[t, q]))
                term.sources.append((block, removals[s, d]))
    return {BlockName(*place): list(terms.values()) for place, terms in arriving.items()}


def _cells(terms: Sequence[_SumTerm]) -> int:
    _, rows = terms[0].sources[0]
    return len(rows) * len(terms[0].columns)


def _bound(terms: Iterable[_SumTerm]) -> int:
    return sum(block.largest for term in terms for block, _ in term.sources)


def _sum_blocks(batch: Sequence[Sequence[_SumTerm]]) -> list[CountMatrix]:
    if threads() > 1 and sum(map(_cells, batch)) >= _CELLS_FOR_THREADS * len(batch):
        # No thread starts when memory is short, and Python refuses this import while it exits.
        with suppress(RuntimeError):
            from concurrent.futures import ThreadPoolExecutor

            with ThreadPoolExecutor(threads()) as pool:
                return list(pool.map(_sum_block, batch))
    return list(map(_sum_block, batch))


def _sum_block(terms: Sequence[_SumTerm]) -> CountMatrix:
    """Build a block. Rows move far faster than columns, so a term's columns move only once."""

    def gathered(term: _SumTerm) -> Array:
        parts = (block.counts.take(rows, axis=0) for block, rows in term.sources)
        return _total(parts, _bound([term])).take(term.columns, axis=1)

    counts = _total(map(gathered, terms), _bound(terms))
    largest = int(counts.max())
    return CountMatrix(counts.astype(element_type(largest), copy=False), largest)


def _total(parts: Iterator[Array], bound: int) -> Array:
    total = next(parts).astype(element_type(bound), copy=False)
    for part in parts:
        total += part
    return total


class _FlatBlocks(NamedTuple):
    """The blocks of one element type, end to end: their sorted numbers, starts and widths."""

    numbers: Array
    starts: Array
    widths: Array
    counts: Array


class PackedLayer:
    """A layer's blocks in a few flat arrays, so that a lookup needs no loop over them.

    The layer is emptied as it is packed, so that it is never held twice.
    """

    def __init__(self, layer: DenseLayer, space: DigitSpace, submultisets: Submultisets) -> None:
        self._space, self._submultisets = space, submultisets
        carry_rows = {carry: row for row, carry in enumerate(space.carries)}
        by_type: defaultdict[ElementType, dict[int, Array]] = defaultdict(dict)
        modulus = submultisets.modulus
        while layer:
            (carry, s, t), (counts, _) = layer.popitem()
            by_type[counts.dtype][(carry_rows[carry] * modulus + s) * modulus + t] = counts
        self._flat_blocks = [_flatten(blocks, dtype) for dtype, blocks in by_type.items()]

    def lookup(self, keys: Array) -> Array:
        """Return the ways to finish each state."""
        submultisets, found = self._submultisets, np.zeros(len(keys), self._space.count_dtype)
        carry_rows, unused = self._space.unpacked(keys)
        codes = unused @ submultisets.units
        (s, t), (rows, columns) = submultisets.residues[codes], submultisets.places[codes]
        wanted = (carry_rows * submultisets.modulus + s) * submultisets.modulus + t
        for numbers, starts, widths, counts in self._flat_blocks:
            blocks = np.minimum(np.searchsorted(numbers, wanted), len(numbers) - 1)
            blocks = blocks[here := np.flatnonzero(numbers[blocks] == wanted)]
            found[here] = counts[starts[blocks] + rows[here] * widths[blocks] + columns[here]]
        return found


def _flatten(blocks: dict[int, Array], dtype: ElementType) -> _FlatBlocks:
    numbers = sorted(blocks)
    heights, widths = np.array([blocks[number].shape for number in numbers], np.int64).T
    ends = np.cumsum(sizes := heights * widths)
    counts = np.empty(ends[-1], dtype)
    for number, start, end in zip(numbers, ends - sizes, ends, strict=True):
        counts[start:end] = blocks.pop(number).ravel()
    return _FlatBlocks(np.array(numbers, np.int64), ends - sizes, widths, counts)


def bytes_for_a_count(largest: int) -> int:
    """Return the memory that each cell of a block takes."""
    dtype = element_type(largest)
    return dtype.itemsize + (32 + largest.bit_length() // 7 if dtype.hasobject else 0)


def _by_residues(machine: Machine, weights: Mapping[int, int]) -> Array:
    """Add up, for each pair of residues, the weights of the carries that the pair allows."""
    (p, r), modulus = machine.first, machine.base - 1
    totals = np.zeros(modulus, np.int64)
    for carry, weight in weights.items():
        totals[carry % modulus] += weight
    residues = np.arange(modulus, dtype=np.int64)
    return totals[(p % modulus * residues - r % modulus * residues[:, None]) % modulus]


def _sum_over_pairs(sides: Array, weights: Array) -> int:
    """Add up the weights over every row and column of every block."""
    return sum(map(mul, (sides @ weights).tolist(), sides.tolist()))


def _most_orderings(counts: Mapping[int, int]) -> list[int]:
    """Bound the counts in each layer by the orderings of one number's digits.

    Given the carries at both ends, one number's digits fix the other's.
    """
    bounds, orderings = [], 1
    # The most even sub-multiset has the most orderings.
    repeats = sorted(repeat for times in counts.values() for repeat in range(1, times + 1))
    for size, repeat in enumerate(repeats, start=1):
        orderings = orderings * size // repeat
        bounds.append(orderings)
    return bounds
