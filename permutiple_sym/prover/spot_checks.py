"""A guard against faults in the prover: each proved statement is also tried at a few values.

The arithmetic is Python's own. This module shares no code with the prover, and uses SymPy only to
take an expression apart.
"""

from __future__ import annotations

import operator
import random
from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache
from math import floor, prod

import sympy
from sympy.core.function import AppliedUndef
from sympy.core.relational import Relational

_SAMPLES = 10
_SMALL = (*range(8), *range(-3, 13))
_MOST_BITS = 100_000
_COMPARISONS = {
    **{"==": operator.eq, "!=": operator.ne, "<": operator.lt},
    **{"<=": operator.le, ">": operator.gt, ">=": operator.ge},
}
_UNDERSTOOD = (sympy.Add, sympy.Mul, sympy.Pow, sympy.Mod, sympy.floor, sympy.Symbol, AppliedUndef)
_PROPERTIES = (
    *("integer", "zero", "even", "prime", "composite"),
    *("extended_positive", "extended_negative"),
)

# A symbol, or an unknown function with the values of its arguments.
_Unknown = tuple[sympy.Expr, tuple[int | Fraction, ...]]


class _NoValueError(Exception):
    """An expression that has no rational value here, or one too large to work out."""


def fails_at_a_sample(conclusion: Relational, hypotheses: Sequence[Relational]) -> bool:
    """Look for values that meet the hypotheses and not the conclusion."""
    for sample in _samples(tuple(hypotheses)):
        with suppress(_NoValueError, ZeroDivisionError):
            if not sample.meets(conclusion):
                return True
    return False


# The checks of one claim share their hypotheses.
@lru_cache(maxsize=64)
def _samples(hypotheses: tuple[Relational, ...]) -> list[_Sample]:
    found = []
    for sample in map(_Sample, range(_SAMPLES)):
        with suppress(_NoValueError, ZeroDivisionError):
            if all(map(sample.is_made_to_meet, hypotheses)):
                found.append(sample)
    return found


class _Sample:
    """Gives each unknown a small value when it is first met."""

    def __init__(self, seed: int) -> None:
        self._random = random.Random(seed)
        self._values: dict[_Unknown, int] = {}
        self._latest: tuple[_Unknown, sympy.Expr] | None = None

    def meets(self, relation: Relational) -> bool:
        return bool(_COMPARISONS[relation.rel_op](self._difference(relation), 0))

    def is_made_to_meet(self, relation: Relational) -> bool:
        """Tell whether a hypothesis holds, after adjusting one unknown if it does not.

        Only an unknown that no earlier hypothesis uses is adjusted, so those stay true. It is moved
        to about where the two sides are equal: for b ≥ 20, to a value near 20.
        """
        self._latest = None
        if (is_met := self.meets(relation)) or self._latest is None:
            return is_met
        (unknown, expression), difference = self._latest, self._difference(relation)
        self._values[unknown] += 1
        slope = self._difference(relation) - difference
        root = self._values[unknown] - 1 - difference // slope if slope else 0
        for offset in self._random.sample(range(-3, 4), 7):
            self._values[unknown] = root + offset
            if _may_be(expression, root + offset) and self.meets(relation):
                return True
        return False

    def _difference(self, relation: Relational) -> int | Fraction:
        right = self._value(relation.rhs)
        return self._value(relation.lhs) - right

    def _value(self, expression: sympy.Expr) -> int | Fraction:
        if expression.is_Rational:
            return int(expression.p) if expression.q == 1 else Fraction(expression.p, expression.q)
        if not isinstance(expression, _UNDERSTOOD):
            raise _NoValueError
        parts = tuple(map(self._value, expression.args))
        if expression.is_Add or expression.is_Mul:
            return sum(parts) if expression.is_Add else prod(parts)
        if isinstance(expression, sympy.Mod):
            return parts[0] % parts[1]
        if isinstance(expression, sympy.floor):
            return floor(parts[0])
        if expression.is_Pow:
            base, exponent = parts
            bits = max(map(int.bit_length, base.as_integer_ratio()))
            if exponent.denominator > 1 or abs(exponent.numerator) * bits > _MOST_BITS:
                raise _NoValueError
            return Fraction(base) ** exponent.numerator
        return self._unknown(expression, parts)

    def _unknown(self, expression: sympy.Expr, arguments: tuple[int | Fraction, ...]) -> int:
        unknown = (expression.func if arguments else expression, arguments)
        if unknown not in self._values:
            if not (allowed := _small_values(expression)):
                raise _NoValueError
            self._values[unknown], self._latest = (
                self._random.choice(allowed),
                (unknown, expression),
            )
        return self._values[unknown]


@lru_cache(maxsize=1024)
def _small_values(unknown: sympy.Expr) -> list[int]:
    return [value for value in _SMALL if _may_be(unknown, value)]


def _may_be(unknown: sympy.Expr, value: int) -> bool:
    """Tell whether an unknown's own assumptions allow it a value."""
    return all(getattr(sympy.Integer(value), name) == truth for name, truth in _assumed(unknown))


@lru_cache(maxsize=1024)
def _assumed(unknown: sympy.Expr) -> list[tuple[str, bool]]:
    known = ((f"is_{name}", getattr(unknown, f"is_{name}")) for name in _PROPERTIES)
    return [(name, truth) for name, truth in known if truth is not None]
