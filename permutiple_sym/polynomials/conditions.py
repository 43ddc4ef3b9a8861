"""Relations between polynomials, and the integers at which those in one symbol hold."""

from __future__ import annotations

import heapq
import operator
from collections.abc import Iterable, Iterator, Sequence
from itertools import count, pairwise
from math import inf
from typing import NamedTuple

from sympy import Rel
from sympy.core.relational import Relational

from ..limits import Meter
from ..numerals.radix import value_of
from .arithmetic import Polynomial

# Every relation is brought to "gap sign 0", with one of these signs.
SIGNS = {">=": operator.ge, "==": operator.eq, "!=": operator.ne}


class Run(NamedTuple):
    """The integers from low to high. An end is a float only when it is infinite."""

    low: float
    high: float


# Runs in ascending order, with a gap between each and the next.
Runs = list[Run]
EVERYTHING = [Run(-inf, inf)]


def solve_for_integers(coefficients: Sequence[int], sign: str) -> Runs:
    """Solve ``polynomial sign 0``. The coefficients start at the highest power, and not with 0."""
    with Meter("solving an inequality") as meter:
        marks = _round_the_roots(coefficients, meter) or [0]
    # There is no root between two marks that are not neighbours, so one integer speaks for all.
    pieces = [(Run(-inf, marks[0] - 1), marks[0] - 1)]
    for mark, following in zip(marks, [*marks[1:], inf], strict=True):
        pieces += [(Run(mark, mark), mark), (Run(mark + 1, following - 1), mark + 1)]
    runs: Runs = []
    for run, sample in pieces:
        if run.low <= run.high and SIGNS[sign](value_of(coefficients, sample), 0):
            joins = runs and runs[-1].high + 1 == run.low
            runs.append(Run(runs.pop().low, run.high) if joins else run)
    return runs


def _round_the_roots(coefficients: Sequence[int], meter: Meter) -> list[int]:
    """Return sorted integers that include the floor and the ceiling of every real root.

    Between the derivative's roots the polynomial is monotone, so bisection finds its own. Only
    integers are tried, so roots that lie very close together cost nothing more.
    """
    top = len(coefficients) - 1
    if top < 2:
        root = -coefficients[1] // coefficients[0] if top == 1 else None
        return [] if root is None else [root, root + 1]
    derivative = [each * (top - index) for index, each in enumerate(coefficients[:-1])]
    # Fujiwara's bound on the roots, rounded up to a power of 2.
    bits = 2 + max(each.bit_length() // index for index, each in enumerate(coefficients) if index)
    marks = {-(2**bits), 2**bits, *_round_the_roots(derivative, meter)}
    for low, high in pairwise(sorted(marks)):
        is_negative = value_of(coefficients, low) < 0
        if is_negative != (value_of(coefficients, high) < 0):
            while high - low > 1:
                middle = (low + high) // 2
                meter.spend(1 + top * (10 + top * (middle.bit_length() // 300) ** 2) // 50)
                if (value_of(coefficients, middle) < 0) == is_negative:
                    low = middle
                else:
                    high = middle
            marks |= {low, high}
    return sorted(marks)


def intersection(sets: Iterable[Runs]) -> Runs:
    """Return the integers that lie in all the sets."""
    runs = EVERYTHING
    for other in sets:
        overlaps = (Run(max(a.low, b.low), min(a.high, b.high)) for a in runs for b in other)
        runs = [each for each in overlaps if each.low <= each.high]
    return runs


def difference(runs: Runs, removed: Runs) -> Runs:
    """Return the integers of the first set that the second lacks."""
    lows, highs = [-inf, *(a.high + 1 for a in removed)], [*(a.low - 1 for a in removed), inf]
    ends = zip(lows, highs, strict=True)
    gaps = [Run(low, high) for low, high in ends if low != inf and high != -inf]
    return intersection([runs, gaps])


def nearest_first(runs: Runs) -> Iterator[int]:
    """Yield the integers of a set, nearest to 0 first."""

    def outward(start: float, stop: float, step: int) -> Iterator[int]:
        for value in count(int(start), step):
            if value * step > stop * step:
                return
            yield value

    upward = [outward(max(low, 0), high, 1) for low, high in runs]
    downward = [outward(min(high, -1), low, -1) for low, high in runs]
    return heapq.merge(*upward, *downward, key=abs)


# Relations between polynomials, as conditions on their symbols.


# The value of each symbol, in the ring's order.
Point = tuple[int, ...]


class Condition(NamedTuple):
    """A relation between two polynomials, with an operator as SymPy spells it."""

    left: Polynomial
    operator: str
    right: Polynomial

    @property
    def normal_form(self) -> tuple[Polynomial, str]:
        """The gap and sign with which it reads ``gap sign 0`` over the integers."""
        gap = self.right - self.left if "<" in self.operator else self.left - self.right
        if self.operator in ("==", "!="):
            return gap, self.operator
        return gap - int(self.operator in "<>"), ">="

    @property
    def relation(self) -> Relational:
        """It as an unevaluated SymPy relation."""
        return Rel(self.left.as_expr(), self.right.as_expr(), self.operator, evaluate=False)

    def holds_at(self, point: Point) -> bool:
        """Test it in integers."""
        gap, sign = self.normal_form
        return bool(SIGNS[sign](value_at(gap, point), 0))


def at_least(polynomial: Polynomial, bound: Polynomial | int) -> Condition:
    """State a lower bound."""
    return Condition(polynomial, ">=", polynomial.ring(bound))


def value_at(polynomial: Polynomial, point: Point) -> int:
    """Substitute integers for all the symbols."""
    return int(polynomial(*point))


def solutions(conditions: Iterable[Condition], point: Point = (0,), free: int = 0) -> Runs:
    """Solve conditions for one symbol, with the others as they are at a point."""
    return intersection(_solve(*each.normal_form, point, free) for each in conditions)


def _solve(gap: Polynomial, sign: str, point: Point, free: int) -> Runs:
    fixed = [
        pair for index, pair in enumerate(zip(gap.ring.gens, point, strict=True)) if index != free
    ]
    by_power = {
        powers[free]: int(each) for powers, each in (gap.subs(fixed) if fixed else gap).items()
    }
    return solve_for_integers(
        [by_power.get(i, 0) for i in range(max(by_power, default=0), -1, -1)], sign
    )


def describing(runs: Runs, symbol: Polynomial) -> Iterator[Condition]:
    """Yield conditions whose solutions are just these integers, of which there are some."""
    ring, low, high = symbol.ring, runs[0].low, runs[-1].high
    if low == high:
        yield Condition(symbol, "==", ring(low))
        return
    if low != -inf:
        yield at_least(symbol, low)
    if high != inf:
        yield Condition(symbol, "<=", ring(high))
    for before, after in pairwise(runs):
        if before.high + 2 == after.low:
            yield Condition(symbol, "!=", ring(before.high + 1))
        else:
            yield at_least((symbol - before.high) * (symbol - after.low), 0)
