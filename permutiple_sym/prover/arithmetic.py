"""Polynomials in integer symbols.

Every operation checks the size of its result, so input such as (a + b + c)^1000 is refused before
it is multiplied out. Coefficients are rational, since a digit may be b/5 wherever 5 divides b.
"""

import re
from collections.abc import Iterable
from fractions import Fraction
from functools import reduce
from math import lcm, prod
from typing import TypeAlias

from sympy import QQ, Expr, Symbol
from sympy.polys.rings import PolyElement, PolyRing

from ..errors import LimitError, PermutipleError, WrongTypeError
from ..limits import MAX_DEPTH, MAX_PART, NAME, long_coefficient, too_deep
from ..numerals.radix import quoted

Polynomial: TypeAlias = PolyElement
# The value of each symbol, in the ring's order.
Point = tuple[int, ...]

MAX_SYMBOLS = 8
MAX_DEGREE = 64
MAX_TERMS = 500


def ring_of(symbols: Iterable[Symbol], names: Iterable[str]) -> PolyRing:
    """Return the polynomial ring in these symbols, with a new symbol for each further name."""
    by_name: dict[str, Symbol] = {}
    for symbol in symbols:
        if not re.fullmatch(NAME, getattr(symbol, "name", "")):
            raise PermutipleError(
                f"{quoted(str(symbol))} cannot name a symbol; use ASCII letters, then any digits"
            )
        if by_name.setdefault(symbol.name, symbol) != symbol:
            raise PermutipleError(f"two different symbols are named {symbol.name}; use only one")
    by_name = {name: Symbol(name) for name in names} | by_name
    if len(by_name) > MAX_SYMBOLS:
        raise LimitError(f"the claim is past the limit of {MAX_SYMBOLS} symbols")
    return PolyRing([by_name[name] for name in sorted(by_name)], QQ)


def degree(polynomial: Polynomial) -> int:
    """Return the total degree, which is 0 for every constant."""
    return int(max(map(sum, polynomial.itermonoms()), default=0))


def denominator(polynomial: Polynomial) -> int:
    """Return the least number that makes every coefficient whole."""
    return lcm(*(int(coefficient.denominator) for coefficient in polynomial.values()))


def constant(polynomial: Polynomial) -> Fraction:
    """Return the term with no symbol."""
    return Fraction(value_at(polynomial, (0,) * polynomial.ring.ngens))


def symbols_in(*polynomials: Polynomial) -> set[int]:
    """Return the symbols that occur, as indices into the ring's symbols."""
    monomials = (powers for polynomial in polynomials for powers in polynomial)
    return {index for powers in monomials for index, power in enumerate(powers) if power}


def value_at(polynomial: Polynomial, point: Point) -> int | Fraction:
    """Substitute integers for all the symbols, in Python's own arithmetic."""
    total: int | Fraction = 0
    for powers, coefficient in polynomial.items():
        term = int(coefficient.numerator) * prod(map(pow, point, powers))
        is_whole = coefficient.denominator == 1
        total += term if is_whole else Fraction(term, int(coefficient.denominator))
    return total.numerator if total.denominator == 1 else total


def plus(left: Polynomial, right: Polynomial) -> Polynomial:
    """Add, within the limits."""
    return within_limits(left + right)


def times(left: Polynomial, right: Polynomial) -> Polynomial:
    """Multiply, within the limits."""
    return within_limits(left * right)


def power(base: Polynomial, exponent: int) -> Polynomial:
    """Raise to a power by repeated squaring, so that a huge power is refused after few steps."""
    result = base.ring.one
    for bit in f"{exponent:b}":
        result = times(result, result)
        if bit == "1":
            result = times(result, base)
    return result


def composed(polynomial: Polynomial, symbol: Polynomial, value: Polynomial) -> Polynomial:
    """Substitute for a symbol, within the limits."""
    # The highest power is tried first, so that a result too large is refused before it is built.
    power(value, max(polynomial.degree(symbol), 0))
    return within_limits(polynomial.compose(symbol, value))


def within_limits(polynomial: Polynomial) -> Polynomial:
    """Return the polynomial, or raise LimitError if it is too large."""
    if degree(polynomial) > MAX_DEGREE:
        raise LimitError(f"a polynomial is past the limit of degree {MAX_DEGREE}")
    if len(polynomial) > MAX_TERMS:
        raise LimitError(f"a polynomial is past the limit of {MAX_TERMS} terms")
    if max(polynomial.max_norm(), denominator(polynomial)) >= MAX_PART:
        raise long_coefficient()
    return polynomial


def from_expression(expression: Expr, ring: PolyRing, depth: int = 0) -> Polynomial:
    """Multiply out a SymPy expression, or say why it is no polynomial."""
    if depth > 2 * MAX_DEPTH:
        raise too_deep()
    if expression.is_Rational or expression.is_Symbol:
        return within_limits(ring(expression))
    if expression.is_Pow and expression.exp.is_Integer and expression.exp >= 0:
        return power(from_expression(expression.base, ring, depth + 1), int(expression.exp))
    if expression.is_Float:
        raise WrongTypeError("a polynomial must have exact coefficients, not floats")
    if expression.is_Add or expression.is_Mul:
        parts = (from_expression(argument, ring, depth + 1) for argument in expression.args)
        return reduce(plus if expression.is_Add else times, parts)
    raise PermutipleError(f"{quoted(str(expression))} is not a polynomial")
