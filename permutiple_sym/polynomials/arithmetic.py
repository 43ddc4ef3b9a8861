"""Polynomials over the integers, kept within limits at every step, so that refusal is quick."""

import re
from collections.abc import Iterable
from functools import reduce
from typing import TypeAlias

from sympy import ZZ, Expr, Symbol
from sympy.polys.rings import PolyElement, PolyRing

from ..errors import LimitError, PermutipleError, WrongTypeError
from ..limits import MAX_PART, MAX_PART_DIGITS
from ..numerals.radix import quoted

Polynomial: TypeAlias = PolyElement

MAX_SYMBOLS = 8
MAX_DEGREE = 64
MAX_TERMS = 500
MAX_DEPTH = 40
NAME = "[A-Za-z][A-Za-z0-9]{0,29}(?:_[0-9]{1,9})?"


def ring_of(symbols: Iterable[Symbol], names: Iterable[str]) -> PolyRing:
    """Return the ring in these symbols, and in a plain symbol for each name that they lack."""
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
    return PolyRing([by_name[name] for name in sorted(by_name)], ZZ)


def degree(polynomial: Polynomial) -> int:
    """Return the total degree, which is 0 for every constant."""
    return int(max(map(sum, polynomial.itermonoms()), default=0))


def plus(left: Polynomial, right: Polynomial) -> Polynomial:
    """Add, within the limits."""
    return within_limits(left + right)


def times(left: Polynomial, right: Polynomial) -> Polynomial:
    """Multiply, within the limits."""
    return within_limits(left * right)


def power(base: Polynomial, exponent: int) -> Polynomial:
    """Raise to a power by squaring, which meets a limit within a few steps if it ever does."""
    result = base.ring.one
    for bit in f"{exponent:b}":
        result = times(result, result)
        if bit == "1":
            result = times(result, base)
    return result


def within_limits(polynomial: Polynomial) -> Polynomial:
    """Return a polynomial unless it is too large."""
    if degree(polynomial) > MAX_DEGREE:
        raise LimitError(f"a polynomial is past the limit of degree {MAX_DEGREE}")
    if len(polynomial) > MAX_TERMS:
        raise LimitError(f"a polynomial is past the limit of {MAX_TERMS} terms")
    if polynomial.max_norm() >= MAX_PART:
        raise long_coefficient()
    return polynomial


def long_coefficient() -> LimitError:
    """Return the error for a number that is too long."""
    return LimitError(f"a coefficient is past the limit of {MAX_PART_DIGITS:,} decimal digits")


def too_deep() -> LimitError:
    """Return the error for an expression that is nested too far."""
    return LimitError(f"a polynomial is past the limit of {MAX_DEPTH} levels of brackets")


def from_expression(expression: Expr, ring: PolyRing, depth: int = 0) -> Polynomial:
    """Multiply out a SymPy expression, or say why it is no polynomial over the integers."""
    if depth > 2 * MAX_DEPTH:
        raise too_deep()
    if expression.is_Integer or expression.is_Symbol:
        return within_limits(ring(expression))
    if expression.is_Pow and expression.exp.is_Integer and expression.exp >= 0:
        return power(from_expression(expression.base, ring, depth + 1), int(expression.exp))
    if expression.is_Float:
        raise WrongTypeError("a polynomial must have integer coefficients, not floats")
    coefficient, rest = expression.as_coeff_Mul()
    if coefficient.is_Rational and not coefficient.is_Integer:
        raise not_whole(from_expression(rest, ring, depth + 1), int(coefficient.q))
    if expression.is_Add or expression.is_Mul:
        parts = (from_expression(each, ring, depth + 1) for each in expression.args)
        return reduce(plus if expression.is_Add else times, parts)
    raise PermutipleError(f"{quoted(str(expression))} is not a polynomial over the integers")


def not_whole(dividend: Polynomial, divisor: int) -> PermutipleError:
    """Return the error for a fraction, with the change of symbol that would clear it."""
    names = [each.name for each in dividend.ring.symbols]
    used = [name for name, top in zip(names, dividend.degrees(), strict=True) if top > 0] or names
    if not used:
        return PermutipleError("a polynomial must have integer coefficients")
    fresh = next(letter for letter in "mtskuvwxy" if letter not in names)
    # For (b + 1)/2 it is b + 1 that has to be even.
    is_shift = degree(dividend) == 1 and len(dividend) == 2 and dividend.LC == 1
    offset = -dividend.const() % divisor if is_shift else 0
    return PermutipleError(
        f"dividing by {divisor} leaves the polynomials over the integers; "
        f"write {used[0]} = {divisor}{fresh}{f'+{offset}' if offset else ''} throughout"
    )
