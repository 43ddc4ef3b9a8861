"""Conditions on integer symbols, and the values of one symbol that meet them, found exactly."""

from __future__ import annotations

import heapq
import operator
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import count, islice, pairwise
from math import inf, lcm, prod
from typing import NamedTuple

from sympy import Mod, Rel
from sympy.core.relational import Relational

from ..errors import LimitError, PermutipleError
from ..limits import Meter
from ..numerals.radix import value_of
from .arithmetic import Point, Polynomial, constant, denominator, symbols_in, value_at

# Every relation is rewritten as a comparison with 0, by one of these signs.
SIGNS = {">=": operator.ge, "==": operator.eq, "!=": operator.ne}
MAX_MODULUS = 10_000

_OPPOSITES = {"==": "!=", "!=": "==", ">=": "<", "<": ">=", "<=": ">", ">": "<="}


@dataclass(frozen=True)
class Condition:
    """A relation between two polynomials, with an operator as SymPy spells it.

    If the modulus is not 0 it is a congruence. Use `congruence` to make one.
    """

    left: Polynomial
    operator: str
    right: Polynomial
    modulus: int = 0

    @cached_property
    def normal_form(self) -> tuple[Polynomial, str]:
        """A polynomial with integer coefficients, and how it compares with 0.

        For integers, x/2 < 3 becomes 5 − x ≥ 0.
        """
        difference = self.right - self.left if "<" in self.operator else self.left - self.right
        difference *= denominator(difference)
        if not self.is_bound:
            return difference, self.operator
        return difference - int(self.operator in "<>"), ">="

    @property
    def symbols(self) -> set[int]:
        """The symbols that occur, as indices into the ring's symbols."""
        return symbols_in(self.normal_form[0])

    @property
    def is_bound(self) -> bool:
        """Whether it is an inequality."""
        return self.operator not in ("==", "!=")

    @property
    def is_equation(self) -> bool:
        """Whether it is an equation rather than a congruence or an inequality."""
        return self.operator == "==" and not self.modulus

    @property
    def denied(self) -> Condition:
        """The negation, such as x < 3 for x ≥ 3."""
        return replace(self, operator=_OPPOSITES[self.operator])

    @property
    def relation(self) -> Relational:
        """The condition as an unevaluated SymPy relation."""
        left, right = self.left.as_expr(), self.right.as_expr()
        if self.modulus:
            left = Mod(left, self.modulus, evaluate=False)
        return Rel(left, right, self.operator, evaluate=False)

    def holds_at(self, point: Point) -> bool:
        """Tell whether the condition is true at these values of the symbols."""
        difference, sign = self.normal_form
        value = value_at(difference, point)
        return bool(SIGNS[sign](value % self.modulus if self.modulus else value, 0))


def at_least(polynomial: Polynomial, bound: Polynomial | int) -> Condition:
    """State a lower bound."""
    return Condition(polynomial, ">=", polynomial.ring(bound))


def congruence(difference: Polynomial, modulus: int, operator: str = "==") -> Condition:
    """State that a polynomial is a multiple of the modulus, or with "!=" that it is not."""
    scale = denominator(difference)
    difference, modulus = difference * scale, modulus * scale
    offset = int(constant(difference))
    return Condition(difference - offset, operator, difference.ring(-offset % modulus), modulus)


def remainder_is(
    dividend: Polynomial, modulus: Polynomial, operator: str, remainder: Polynomial
) -> Condition:
    """State a remainder, as in b mod 3 = 2."""
    m = as_modulus(modulus)
    if (
        operator not in ("==", "!=")
        or not remainder.is_ground
        or constant(remainder) not in range(m)
    ):
        raise PermutipleError(f"a remainder modulo {m} must be = or != one of 0 to {m - 1}")
    return congruence(dividend - remainder, m, operator)


def as_modulus(polynomial: Polynomial) -> int:
    """Return a modulus as an int, and refuse anything but a positive integer."""
    if not polynomial.is_ground or denominator(polynomial) > 1 or constant(polynomial) < 1:
        raise PermutipleError(
            "a modulus or a divisor must be a positive integer; for n+1 dividing b, write "
            "b = (n+1)m"
        )
    if constant(polynomial) > MAX_MODULUS:
        raise LimitError(f"a modulus is past the limit of {MAX_MODULUS:,}")
    return int(constant(polynomial))


def period_of(conditions: Iterable[Condition]) -> int:
    """Return the least common multiple of the conditions' moduli."""
    period = lcm(*(condition.modulus for condition in conditions if condition.modulus))
    if period > MAX_MODULUS:
        raise LimitError(
            f"the moduli and denominators together are past the limit of {MAX_MODULUS:,}"
        )
    return period


class Run(NamedTuple):
    """The integers from low to high. An end is a float only when it is infinite."""

    low: float
    high: float


class Solutions:
    """The values of one symbol that meet some conditions, with the other symbols fixed at a point.

    The equations and inequalities are solved exactly, which gives intervals, here called runs.
    Within a run, only the congruences still have to be tested. For k² ≥ 4 and 3 | k the runs are
    k ≤ −3 and k ≥ 3.
    """

    def __init__(self, conditions: Sequence[Condition], point: Point, free: int) -> None:
        self._conditions, self._point, self._free = conditions, point, free
        self._congruences = [condition for condition in conditions if condition.modulus]
        self._period = period_of(self._congruences)
        runs = [Run(-inf, inf)]
        for others in (
            _runs(condition, point, free) for condition in conditions if not condition.modulus
        ):
            runs = [Run(max(a.low, b.low), min(a.high, b.high)) for a in runs for b in others]
            runs = [run for run in runs if run.low <= run.high]
        self.runs = list(filter(None, map(self._trimmed, runs)))

    def __bool__(self) -> bool:
        return bool(self.runs)

    def __iter__(self) -> Iterator[int]:
        """Yield the solutions, nearest to 0 first."""
        return self.beyond(0)

    def listed(self, most: int) -> list[int] | None:
        """Return all the solutions, or None if there are more than `most`."""
        if any(abs(end) == inf for run in self.runs for end in run):
            return None
        values = list(islice(self, most + 1))
        return values if len(values) <= most else None

    def failing(self, condition: Condition) -> Solutions:
        """Return the solutions at which a further condition is false."""
        return Solutions([*self._conditions, condition.denied], self._point, self._free)

    def beyond(self, distance: int) -> Iterator[int]:
        """Yield the solutions x with |x| ≥ distance, nearest to 0 first."""
        upward = [self._along(max(low, distance), high, 1) for low, high in self.runs]
        downward = [self._along(min(high, -max(distance, 1)), low, -1) for low, high in self.runs]
        return heapq.merge(*upward, *downward, key=abs)

    def points(self, values: Iterable[int]) -> Iterator[Point]:
        """Complete each value of the free symbol with the fixed values of the others."""
        return ((*self._point[: self._free], x, *self._point[self._free + 1 :]) for x in values)

    def described(self, symbol: Polynomial) -> Iterator[Condition]:
        """Yield simple conditions that have exactly these solutions. There must be at least one."""
        ring, low, high = symbol.ring, self.runs[0].low, self.runs[-1].high
        if low == high:
            yield Condition(symbol, "==", ring(low))
            return
        if low != -inf:
            yield at_least(symbol, low)
        if high != inf:
            yield Condition(symbol, "<=", ring(high))
        for before, after in pairwise(self.runs):
            if before.high + 2 == after.low:
                yield Condition(symbol, "!=", ring(before.high + 1))
            else:
                yield at_least((symbol - before.high) * (symbol - after.low), 0)
        residues = list(self._along(0, self._period - 1, 1))
        step, left_over = divmod(self._period, len(residues))
        if left_over or residues != list(range(residues[0], self._period, step)):
            yield from dict.fromkeys(self._congruences)
        elif step > 1:
            yield congruence(symbol - residues[0], step)

    def _along(self, start: float, stop: float, step: int) -> Iterator[int]:
        """Yield the values from start to stop that meet the congruences.

        The congruences are periodic, so if a whole period has no solution then there is none.
        """
        missed = 0
        for value in count(int(start), step):
            if value * step > stop * step or missed == self._period:
                return
            [point] = self.points([value])
            missed += 1
            if all(condition.holds_at(point) for condition in self._congruences):
                missed = 0
                yield value

    def _trimmed(self, run: Run) -> Run | None:
        """Move a run's ends in to the nearest solutions."""
        low, high = run
        start, stop, step = (low, high, 1) if low != -inf else (min(high, 0), low, -1)
        if next(self._along(start, stop, step), None) is None:
            return None
        return Run(
            low if low == -inf else next(self._along(low, high, 1)),
            high if high == inf else next(self._along(high, low, -1)),
        )


@lru_cache(maxsize=4096)
def _runs(condition: Condition, point: Point, free: int) -> list[Run]:
    difference, sign = condition.normal_form
    others = (*point[:free], 1, *point[free + 1 :])
    coefficients = [0] * (max(difference.degree(free), 0) + 1)
    for powers, coefficient in difference.items():
        coefficients[~powers[free]] += int(coefficient) * prod(map(pow, others, powers))
    while len(coefficients) > 1 and not coefficients[0]:
        del coefficients[0]
    return solve_for_integers(coefficients, sign)


def solve_for_integers(coefficients: Sequence[int], sign: str) -> list[Run]:
    """Return the runs of integers at which a polynomial is ≥ 0, = 0 or ≠ 0, as the sign says.

    The coefficients start with the leading one, which is not 0.
    """
    with Meter("solving an inequality") as meter:
        marks = _round_the_roots(coefficients, meter) or [0]
    # The gap between two marks holds no root, so the sign at one of its integers is that of all.
    pieces = [(Run(-inf, marks[0] - 1), marks[0] - 1)]
    for mark, following in zip(marks, [*marks[1:], inf], strict=True):
        pieces += [(Run(mark, mark), mark), (Run(mark + 1, following - 1), mark + 1)]
    runs: list[Run] = []
    for run, sample in pieces:
        if run.low <= run.high and SIGNS[sign](value_of(coefficients, sample), 0):
            joins = runs and runs[-1].high + 1 == run.low
            runs.append(Run(runs.pop().low, run.high) if joins else run)
    return runs


def _round_the_roots(coefficients: Sequence[int], meter: Meter) -> list[int]:
    """Return sorted integers that include the floor and the ceiling of every real root.

    Between two roots of its derivative a polynomial is monotone, so bisection finds any root there.
    Only integers are tried, so roots that lie very close together cost nothing more.
    """
    top = len(coefficients) - 1
    if top < 2:
        root = -coefficients[1] // coefficients[0] if top == 1 else None
        return [] if root is None else [root, root + 1]
    derivative = [
        coefficient * (top - index) for index, coefficient in enumerate(coefficients[:-1])
    ]
    # Fujiwara's bound on the roots, rounded up to a power of 2.
    bits = 2 + max(
        coefficient.bit_length() // index for index, coefficient in enumerate(coefficients) if index
    )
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
