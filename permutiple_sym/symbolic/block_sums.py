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
# A sum of terms coefficient·b**exponent, as a map from exponent to coefficient. An exponent's whole
# constant is moved into the coefficient, so b**(k+2) is stored as b²·b**k, and like terms collect.
_Powers: TypeAlias = dict[Polynomial, Polynomial]
# A numerator and a denominator.
_Quotient: TypeAlias = tuple[_Powers, _Powers]


def block_differences(claim: SymbolicClaim) -> list[Polynomial]:
    """Return polynomials which, if all are 0, show that product = multiplier × multiplicand."""

    def of(given: SymbolicClaim) -> list[Polynomial]:
        return _coefficients(given.product, given.multiplicand, (given.r, given.p), given.base)

    differences = of(claim)
    if differences and (solved := with_equations_in_the_counts(claim)) != claim:
        return of(solved)
    return differences


def digit_counts(claim: SymbolicClaim) -> dict[Polynomial, list[Polynomial]]:
    """Count how often each nonzero digit occurs in the product, and in the multiplicand.

    Zeros are not counted, since the shorter numeral is padded with leading zeros.
    """
    ring, definitions = claim.base.ring, _definitions(claim)
    names: dict[Polynomial, Polynomial] = {}
    counts: defaultdict[Polynomial, list[Polynomial]] = defaultdict(lambda: [ring.zero] * 2)
    for side, pattern in enumerate(claim.numerals):
        for digit, count in counted(pattern, ring.one):
            if value := _substituted(digit, definitions):
                counts[names.setdefault(value, digit)][side] += count
    return dict(counts)


def with_equations_in_the_counts(claim: SymbolicClaim) -> SymbolicClaim:
    """Substitute the conditions' equations into the counts: if j = k, 9{j} becomes 9{k}."""
    definitions = _definitions(claim)
    product, multiplicand = (
        mapped(numeral, lambda digit: digit, lambda count: _substituted(count, definitions))
        for numeral in claim.numerals
    )
    return claim._replace(product=product, multiplicand=multiplicand)


def _definitions(claim: SymbolicClaim) -> list[_Definition]:
    """Solve each equation among the conditions for a symbol in which it is linear, if any."""
    definitions: list[_Definition] = []
    for equation in claim.equations:
        definitions += islice(solved_for_a_symbol(_substituted(equation, definitions)), 1)
    return definitions


def solved_for_a_symbol(equation: Polynomial) -> Iterator[_Definition]:
    """Yield each symbol in which ``equation = 0`` is linear, with its value.

    Unlike the prover, it may divide: 2j = 3k gives j = 3k/2. Some stored families are proved only
    in this way, and their pickles would not open without it.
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
    """Return polynomials that are all 0 just when factors[0]·left = factors[1]·right always.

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
