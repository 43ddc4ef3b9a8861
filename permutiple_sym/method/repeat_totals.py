"""The number of permutiples that the digits of a family give, at each value of its symbol."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from sympy import Eq, Expr, Piecewise, interpolate

from ..limits import Meter
from ..notation.blocks import Inline, Math, math
from ..prover.arithmetic import Polynomial, degree, value_at
from ..prover.conditions import at_least
from ..symbolic.writing import as_factor, render_polynomial, written_name
from .repeated_digit import Core, RepeatedDigit

_MOST_VALUES_FITTED = 20
_STEPS_FOR_A_CLASS = 10
# Factoring a polynomial of a higher degree is slow, and gives nothing easier to read.
_HIGHEST_FACTORED = 10


class RepeatTotal(NamedTuple):
    """A polynomial, and the true count at the few values where the polynomial is wrong."""

    usual: Polynomial
    unusual: dict[int, int]

    def as_expr(self) -> Expr:
        """Return the polynomial, or a ``Piecewise`` if it is wrong somewhere."""
        [symbol] = self.usual.ring.symbols
        cases = ((count, Eq(symbol, value)) for value, count in self.unusual.items())
        return Piecewise(*cases, (self.usual.as_expr(), True))

    def in_words(self, *, in_factors: bool = True) -> list[Inline]:
        """Write "3k+2", or "1 at k = 0, and otherwise 2"."""
        name = written_name(self.usual.ring.symbols[0].name)
        parts: list[Inline] = []
        for value, count in self.unusual.items():
            parts += [math(count), " at ", math(name, " = ", value), ", "]
        usual = factored(self.usual) if in_factors else render_polynomial(self.usual)
        return [*parts, *(["and otherwise "] if parts else []), usual]


def total_of(digits: RepeatedDigit, cores: Sequence[Core], meter: Meter) -> RepeatTotal:
    """Add up the sizes of the classes.

    A class with no place for a loop has members only when its core uses every copy of x. So once
    there are more copies than any core uses, the total is the sum of the other classes' sizes.
    The smaller values are counted one by one, and kept if they differ from that sum.
    """
    ring = digits.copies.ring

    def count_at(value: int) -> int:
        meter.spend(_STEPS_FOR_A_CLASS * len(cores))
        return sum(core.size_at(value) for core in cores)

    usual = ring.zero
    for core in (core for core in cores if core.runs):
        meter.spend(_STEPS_FOR_A_CLASS * core.runs)
        usual += core.size
    early = sorted(digits.values(at_least(digits.most_in_a_core - digits.copies, 0)))
    unusual = {x: count for x in early if (count := count_at(x)) != value_at(usual, (x,))}
    few = digits.values().listed(_MOST_VALUES_FITTED) or []
    if len(few) == 1 or (unusual and few):
        # With finitely many values, interpolation always gives a polynomial. It is used only if it
        # is linear or of no higher degree than the usual one, since otherwise it is an accident.
        fitted = ring(interpolate([(x, count_at(x)) for x in few], ring.symbols[0]))
        if degree(fitted) <= max(1, degree(usual)):
            return RepeatTotal(fitted, {})
    return RepeatTotal(usual, unusual)


def written_size(core: Core) -> Math:
    """Write the size of a class. With many runs, it is left as a multiple of a binomial."""
    if degree(core.size) <= _HIGHEST_FACTORED:
        return factored(core.size)
    top, bottom = render_polynomial(core.loops + core.runs - 1), core.runs - 1
    binomial = Math(f"binomial({top.text},{bottom})", rf"\binom{{{top.latex}}}{{{bottom}}}")
    return math(core.orderings, Math("*", ""), binomial)


def factored(size: Polynomial) -> Math:
    """Write a count as a product, such as 6(k+1)(k+2)(3k+1), if it has a few factors."""
    if not 1 < degree(size) <= _HIGHEST_FACTORED:
        return render_polynomial(size)
    content, factors = size.factor_list()
    if [power for _, power in factors] == [1]:
        return render_polynomial(size)
    parts = [] if content.numerator == 1 else [math(int(content.numerator))]
    for factor, power in sorted(factors, key=lambda entry: entry[0].coeffs()):
        exponent = Math(f"^{power}", f"^{{{power}}}") if power > 1 else ""
        parts.append(math(as_factor(factor), exponent))
    whole = math(*parts)
    return whole if content.denominator == 1 else math(whole, "/", int(content.denominator))
