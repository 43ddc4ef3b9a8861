"""Finding the tables: as the solutions of linear equations, or as unions of cycles.

A table is balanced if it leaves each carry as often as it enters it. That, and having the right
digits, are linear equations in how often each column occurs. Together they are a `Program`.

A table rearranges its digits just when it is a union of cycles of the mother graph, which has an
edge from d to q for each column. The number of cycles of one length has a bound that does not
depend on the base, so the second way suits a small multiplier, as in ``smallest(2, base=1000)``.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import chain, pairwise, product
from operator import mul
from typing import NamedTuple, TypeVar

import numpy as np

from ...limits import Cost, reserve_memory
from ...numerals.radix import Digits, padded_digits
from ..arrays import Array
from ..machine import Column, ColumnTable, Machine, Ratio
from ..work import Stream, Work, first_to_finish
from .integer_points import LinearEquation, integer_points, sampled_search

Kind = TypeVar("Kind", bound=Hashable)
# A column's digit in each product, and then in the multiplicand.
DigitsOf = Callable[[Column], Digits]

# An engine keeps a few working copies of its tables.
_COPIES = 6
# What an engine will spend on counting a table.
_STEPS_FOR_A_TABLE = 3

_BYTES_FOR_A_UNION = 300


class ColumnTables(NamedTuple):
    """Tables over one sorted list of columns, a table to a row."""

    columns: Sequence[Column]
    rows: Array


class Program(NamedTuple):
    """An integer program: how often each column occurs, from 0 to its bound."""

    columns: Sequence[Column]
    equations: list[LinearEquation]
    bounds: list[int]


def for_digits(
    digits_of: DigitsOf, columns: Sequence[Column], counts: Mapping[int, int], *, balanced: bool
) -> Program:
    """Ask for the tables in which every number has these digit counts."""
    digits = [digits_of(column) for column in columns]
    # With no columns there is no number to read, and the counts still have to be missed.
    numbers = zip(*digits, strict=True) if digits else [()]
    equations = [equation for number in numbers for equation in _totals(number, counts)]
    if balanced:
        equations += _balances(map(_carry_pair, columns))
    return Program(columns, equations, [min(counts[digit] for digit in own) for own in digits])


def for_length(digits_of: DigitsOf, columns: Sequence[Column], length: int) -> Program:
    """Ask for the balanced tables of this many columns in which the numbers share their digits."""
    *products, multiplicand = zip(*map(digits_of, columns), strict=True)
    equations = [LinearEquation(dict.fromkeys(range(len(columns)), 1), length)]
    equations += _balances(map(_carry_pair, columns))
    for digits in products:
        equations += _balances(zip(digits, multiplicand, strict=True))
    return Program(columns, equations, [length] * len(columns))


def for_carries(columns: Sequence[Column], counts: Mapping[tuple[int, int], int]) -> Program:
    """Ask for the tables that rearrange their digits, with these (carry in, carry out) counts."""
    equations = _totals(map(_carry_pair, columns), counts)
    equations += _balances((column.d, column.q) for column in columns)
    return Program(columns, equations, [counts[_carry_pair(column)] for column in columns])


def each_table(program: Program) -> Stream[ColumnTable]:
    """Yield the solutions as single tables."""
    for cost, found in integer_points(program.equations, program.bounds):
        yield cost, ()
        for row in chain.from_iterable(found):
            entries = zip(program.columns, row.tolist(), strict=True)
            yield 10 + len(row) // 4, [{column: times for column, times in entries if times}]


def all_tables(program: Program) -> Work[ColumnTables]:
    """Collect every solution."""
    kept, size = [np.empty((0, len(program.columns)), np.int32)], 0
    for cost, found in integer_points(program.equations, program.bounds):
        yield cost
        for batch in found:
            size += batch.nbytes
            reserve_memory(_COPIES * size)
            yield _STEPS_FOR_A_TABLE * len(batch)
            kept.append(batch)
    return ColumnTables(program.columns, np.concatenate(kept))


def estimate(program: Program) -> Work[Cost]:
    """Guess what `all_tables` costs."""
    steps, tables = yield from sampled_search(program.equations, program.bounds)
    size = tables * len(program.columns) * np.dtype(np.int32).itemsize
    return Cost(steps + _STEPS_FOR_A_TABLE * tables, _COPIES * size)


def tables_of_length(machine: Machine, length: int) -> Work[ColumnTables]:
    """Return one multiplier's balanced tables of this many columns that rearrange their digits."""
    (p, r), b, cycles = machine.first, machine.base, []
    # The longest come first, so that a hopeless search is refused before any work.
    for size in range(min(length, b), 0, -1):
        cost_of_each = 2 if r == 1 else 8 * (1 + (p + r) // (p - r))
        yield cost_of_each * machine.first.span ** min(size, 64)
        found = _whole_cycles(size, p, b) if r == 1 else _fractional_cycles(size, machine.first, b)
        for cycle in found:
            yield 8 * size
            cycles.append(cycle)
    columns = sorted({column for cycle in cycles for column in cycle})
    place = {column: index for index, column in enumerate(columns)}

    unions: dict[int, set[tuple[int, ...]]] = {0: {()}}
    held = 0
    for cycle in cycles:
        added = tuple(place[column] for column in cycle)
        for size in range(length - len(cycle) + 1):
            smaller = unions.get(size, ())
            held += len(smaller)
            reserve_memory(held * (_BYTES_FOR_A_UNION + 8 * length) // 2)
            yield 1 + len(smaller) * (2 + size // 8)
            larger = unions.setdefault(size + len(cycle), set())
            larger.update(tuple(sorted(union + added)) for union in smaller)

    yield len(unions.get(length, ())) * (2 + length // 4)
    carries_in = [column.carry_in for column in columns]
    carries_out = [column.carry_out for column in columns]
    balanced = sorted(
        union
        for union in unions.get(length, ())
        if sorted(carries_in[i] for i in union) == sorted(carries_out[i] for i in union)
    )
    return _as_rows(balanced, columns, length)


def tables_with_carries(carries: Digits, machine: Machine) -> Work[ColumnTables]:
    """Race the two ways to list the tables whose columns pass on these carries."""
    steps = Counter((carry_in, carry_out) for carry_out, carry_in in pairwise((0, *carries)))
    ratio, b = machine.first, machine.base

    def by_equations() -> Work[ColumnTables]:
        yield 5 * len(steps) * (b // ratio.p + 1)
        columns = sorted(column for step in steps for column in ratio.between(*step, b))
        columns = yield from _on_digit_cycles(columns)
        return (yield from all_tables(for_carries(columns, steps)))

    def by_cycles() -> Work[ColumnTables]:
        columns, rows = yield from tables_of_length(machine, len(carries))
        for step, times in steps.items():
            members = [_carry_pair(column) == step for column in columns]
            rows = rows[rows[:, members].sum(axis=1) == times]
        return ColumnTables(columns, rows)

    return first_to_finish(by_equations(), by_cycles())


def _on_digit_cycles(columns: Sequence[Column]) -> Work[list[Column]]:
    """Drop columns with a digit that only one of the two numbers could have."""
    while True:
        yield len(columns)
        shared = {column.d for column in columns} & {column.q for column in columns}
        kept = [column for column in columns if column.d in shared and column.q in shared]
        if len(kept) == len(columns):
            return kept
        columns = kept


def _carry_pair(column: Column) -> tuple[int, int]:
    return column.carry_in, column.carry_out


def _totals(keys: Iterable[Kind], totals: Mapping[Kind, int]) -> list[LinearEquation]:
    """Require the columns with each key to add up to that key's total."""
    coefficients: dict[Kind, dict[int, int]] = {key: {} for key in totals}
    for index, key in enumerate(keys):
        coefficients[key][index] = 1
    return [LinearEquation(coefficients[key], total) for key, total in sorted(totals.items())]


def _balances(edges: Iterable[tuple[int, int]]) -> list[LinearEquation]:
    """Require each vertex to be left as often as it is entered."""
    coefficients: defaultdict[int, dict[int, int]] = defaultdict(dict)
    for index, (tail, head) in enumerate(edges):
        if tail != head:
            coefficients[tail][index], coefficients[head][index] = 1, -1
    return [LinearEquation(balance, 0) for balance in coefficients.values()]


def _whole_cycles(size: int, n: int, b: int) -> Iterator[list[Column]]:
    """Yield each cycle of this size once, starting from its least digit.

    A step of long division takes the digit x to (c·b + x) // n. So ``size`` steps, whose
    remainders c spell R in base n, take x to (R·b + x) // n**size, and each R fixes at most
    two digits.
    """
    power = n**size
    for remainders in range(power):
        highest = remainders * b // (power - 1)
        for start in (highest, highest - 1):
            if 0 <= start < b and (remainders * b + start) // power == start:
                digits, rest = [start], remainders
                for _ in range(size - 1):
                    rest, remainder = divmod(rest, n)
                    digit = (remainder * b + digits[-1]) // n
                    if digit < start or digit in digits:
                        break
                    digits.append(digit)
                else:
                    steps = zip(digits, padded_digits(remainders, n, size)[::-1], strict=True)
                    yield [Column(d, (c * b + d) // n, (c * b + d) % n, c) for d, c in steps]


def _fractional_cycles(size: int, ratio: Ratio, b: int) -> Iterator[list[Column]]:
    """Do the same for p/r, where a step takes x to (r·x + b·carry_out - carry_in) / p.

    So (p**size - r**size)·x is a weighted sum of the terms b·carry_out - carry_in. The carries
    out are tried in turn, and the range of the carries in leaves a few digits x for each.
    """
    p, r = ratio
    weights = [p**step * r ** (size - 1 - step) for step in range(size)]
    difference, weight = p**size - r**size, sum(weights)
    for carries_out in product(ratio.carries, repeat=size):
        total = b * sum(map(mul, weights, carries_out))
        lowest, highest = (
            -(((p - 1) * weight - total) // difference),
            (total + (r - 1) * weight) // difference,
        )
        for start in range(max(0, lowest), min(b, highest + 1)):
            paths = [[column] for column in ratio.dividing(start, carries_out[0], b)]
            for carry in carries_out[1:]:
                paths = [
                    [*path, column]
                    for path in paths
                    if path[-1].q > start and all(path[-1].q != step.d for step in path)
                    for column in ratio.dividing(path[-1].q, carry, b)
                ]
            yield from (path for path in paths if path[-1].q == start)


def _as_rows(unions: list[tuple[int, ...]], columns: list[Column], length: int) -> ColumnTables:
    """Count each union's columns, keeping only the columns that some union uses."""
    used, places = np.unique(np.array(unions, np.intp), return_inverse=True)
    reserve_memory(len(unions) * len(used) * 24)
    rows = np.zeros((len(unions), len(used)), np.int32)
    np.add.at(rows, (np.arange(len(unions), dtype=np.intp).repeat(length), places.ravel()), 1)
    return ColumnTables([columns[index] for index in used], rows)
