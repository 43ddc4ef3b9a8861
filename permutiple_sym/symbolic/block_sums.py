"""The value and the digits of numerals with repeated blocks, compared for all counts at once."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import islice
from math import floor
from typing import TypeAlias

from ..limits import Meter
from ..prover.arithmetic import Polynomial, composed, constant, symbols_in
from .claims import SymbolicClaim
from .patterns import Pattern, Repeated, counted, length_of, mapped, refuse_long_pattern

# A symbol, and what an equation among the conditions says that it is.
_Definition: TypeAlias = tuple[Polynomial, Polynomial]
# A sum of terms coefficient·b**exponent, by exponent. A whole constant in an exponent is moved
# into the coefficient, so that no two of the powers are a fixed multiple of each other.
_Powers: TypeAlias = dict[Polynomial, Polynomial]
_Quotient: TypeAlias = tuple[_Powers, _Powers]


def block_differences(claim: SymbolicClaim) -> list[Polynomial]:
    """Return polynomials that are 0 wherever the arithmetic is right for all the counts."""

    def of(given: SymbolicClaim) -> list[Polynomial]:
        return _coefficients(given.product, given.multiplicand, (given.r, given.p), given.base)

    differences = of(claim)
    if differences and (solved := with_equations_in_the_counts(claim)) != claim:
        return of(solved)
    return differences


def digit_counts(claim: SymbolicClaim) -> dict[Polynomial, list[Polynomial]]:
    """Count each digit but 0 in the two numerals. Leading zeros make up any difference in those."""
    ring, definitions = claim.base.ring, _definitions(claim)
    names: dict[Polynomial, Polynomial] = {}
    counts: defaultdict[Polynomial, list[Polynomial]] = defaultdict(lambda: [ring.zero] * 2)
    for side, pattern in enumerate(claim.numerals):
        for digit, count in counted(pattern, ring.one):
            if value := _substituted(digit, definitions):
                counts[names.setdefault(value, digit)][side] += count
    return dict(counts)


def with_equations_in_the_counts(claim: SymbolicClaim) -> SymbolicClaim:
    """Put the assumed equations into the counts, so that with j = k the two are one symbol."""
    definitions = _definitions(claim)
    product, multiplicand = (
        mapped(numeral, lambda digit: digit, lambda count: _substituted(count, definitions))
        for numeral in claim.numerals
    )
    return claim._replace(product=product, multiplicand=multiplicand)


def _definitions(claim: SymbolicClaim) -> list[_Definition]:
    """Solve each assumed equation for a symbol in which it is linear, if there is one."""
    definitions: list[_Definition] = []
    for equation in claim.equations:
        definitions += islice(solved_for_a_symbol(_substituted(equation, definitions)), 1)
    return definitions


def solved_for_a_symbol(equation: Polynomial) -> Iterator[_Definition]:
    """Yield each symbol in which ``equation = 0`` is linear, with its value.

    Unlike the prover, it may divide, and so 2j = 3k gives j = 3k/2. Stored families rest on that.
    """
    for symbol in (equation.ring.gens[place] for place in sorted(symbols_in(equation))):
        if (slope := equation.diff(symbol)).is_ground:
            yield symbol, symbol - equation.quo_ground(slope.const())


def _substituted(polynomial: Polynomial, definitions: list[_Definition]) -> Polynomial:
    for symbol, value in definitions:
        polynomial = composed(polynomial, symbol, value)
    return polynomial


def _coefficients(
    left: Pattern, right: Pattern, factors: tuple[Polynomial, Polynomial], base: Polynomial
) -> list[Polynomial]:
    """Return polynomials that are all 0 just when two multiples of patterns are identical.

    A block of value B and length ℓ, written t times, has the value B·(b**ℓt - 1)/(b**ℓ - 1). With
    the denominators cleared, these are the coefficients of the powers of b. Where a nested block is
    empty, ℓ is 0, but the identity still holds, since both sides are continuous in the counts.
    """
    ring = base.ring
    one: _Powers = {ring.zero: ring.one}

    def product(first: _Powers, second: _Powers) -> _Powers:
        result: _Powers = defaultdict(lambda: ring.zero)
        for exponent, coefficient in first.items():
            for other, factor in second.items():
                meter.spend(20 + 3 * len(coefficient) * len(factor))
                result[exponent + other] += coefficient * factor
        return result

    def times_(first: _Quotient, second: _Quotient) -> _Quotient:
        return product(first[0], second[0]), product(first[1], second[1])

    def plus(first: _Quotient, second: _Quotient) -> _Quotient:
        total = product(first[0], second[1])
        for exponent, coefficient in product(second[0], first[1]).items():
            total[exponent] += coefficient
        return total, product(first[1], second[1])

    def number(polynomial: Polynomial) -> _Quotient:
        return {ring.zero: polynomial}, one

    def power_of_base(exponent: Polynomial) -> _Quotient:
        whole = floor(constant(exponent))
        refuse_long_pattern(abs(whole))
        scale = ring.one
        for _ in range(abs(whole)):
            meter.spend(3 * len(scale) * len(base))
            scale *= base
        if whole < 0:
            return {exponent - whole: ring.one}, {ring.zero: scale}
        return {exponent - whole: scale}, one

    def value(pattern: Pattern) -> _Quotient:
        total = number(ring.zero)
        for entry in pattern:
            if not isinstance(entry, Repeated):
                total = plus(times_(total, number(base)), number(entry))
            elif length := length_of(entry.block, ring):
                shift, minus_one = power_of_base(length * entry.times), number(-ring.one)
                copies = times_(
                    plus(shift, minus_one), plus(power_of_base(length), minus_one)[::-1]
                )
                total = plus(times_(total, shift), times_(value(entry.block), copies))
        return total

    with Meter("adding up the blocks") as meter:
        sides = times_(number(factors[0]), value(left)), times_(number(-factors[1]), value(right))
        return list(filter(None, plus(*sides)[0].values()))
