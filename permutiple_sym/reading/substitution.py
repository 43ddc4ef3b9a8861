"""A family with numbers or polynomials put for some of its symbols."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import cache, reduce
from typing import Any

from sympy import Basic, Expr, Symbol
from sympy.polys.rings import PolyRing

from ..errors import PermutipleError
from ..numerals.arguments import as_integer
from ..numerals.radix import quoted
from ..prover.arithmetic import (
    Polynomial,
    constant,
    denominator,
    plus,
    power,
    ring_of,
    times,
)
from ..prover.conditions import Condition, congruence
from ..prover.signs import implied
from ..symbolic.block_sums import solved_for_a_symbol
from ..symbolic.claims import SymbolicClaim
from ..symbolic.inferred_conditions import with_conditions
from ..syntax.expressions import names_in
from .parts import as_polynomial, assumed_by_sympy, with_leading_zeros, without_common_factor

# Our grammar would read 1e3 as 1 times the symbol e3, and 0x10 as 0.
_LIKE_A_LITERAL = re.compile("[0-9]+[eE][-+]?[0-9]+|0[box][0-9a-f]+")


def as_value(given: Any, name: str) -> int | Expr:
    """Read what is given for a symbol: an integer, or a polynomial that has symbols."""
    if isinstance(given, str):
        if _LIKE_A_LITERAL.fullmatch(given.strip()):
            raise PermutipleError(f"{quoted(given)} could be a number or a product; write it out")
        ring = ring_of((), names_in(given))
    elif isinstance(given, Basic) and given.free_symbols:
        ring = ring_of(given.free_symbols, ())
    else:
        return as_integer(given, name)
    if not (value := as_polynomial(given, ring)).is_ground:
        return value.as_expr()
    if denominator(value) > 1:
        raise PermutipleError(f"{name} must be an integer, not {quoted(str(given))}")
    return int(constant(value))


def with_values(claim: SymbolicClaim, values: Mapping[str, int | Expr]) -> SymbolicClaim:
    """Put all the values in at once, and return the claim in the symbols that are then left.

    The conditions are carried over, so t >= 0 becomes t >= 2 when t − 2 is put for t. A value such
    as t/2 adds the condition that it is whole.
    """
    ring = _ring_after(claim, values)
    images = [_in_ring(values.get(symbol.name, symbol), ring) for symbol in claim.symbols]

    @cache
    def substituted(part: Polynomial) -> Polynomial:
        terms = (
            reduce(times, map(power, images, powers), ring(coefficient))
            for powers, coefficient in part.items()
        )
        return reduce(plus, terms, ring.zero)

    rest = claim.with_polynomials(substituted)
    conditions = [
        congruence(given.left - given.right, given.modulus, given.operator)
        if given.modulus
        else given
        for given in rest.conditions
        if given.symbols or not given.holds_at((0,) * ring.ngens)
    ]
    conditions += [congruence(image, 1) for image in images if denominator(image) > 1]
    product, multiplicand = with_leading_zeros(rest.product, rest.multiplicand, ring, [])
    p, r = without_common_factor(rest.p, rest.r)
    changed = rest._replace(product=product, multiplicand=multiplicand, p=p, r=r)
    assumed = tuple(assumed_by_sympy(ring))
    return with_conditions(changed._replace(conditions=tuple(conditions), assumed_by_sympy=assumed))


def _ring_after(claim: SymbolicClaim, values: Mapping[str, int | Expr]) -> PolyRing:
    """Return the ring of the kept symbols and the new ones. Symbols are matched by name."""
    kept = {symbol.name: symbol for symbol in claim.symbols if symbol.name not in values}
    new = (x for value in values.values() if isinstance(value, Expr) for x in value.free_symbols)
    return ring_of([*kept.values(), *(symbol for symbol in new if symbol.name not in kept)], ())


def _in_ring(value: int | Expr, ring: PolyRing) -> Polynomial:
    if isinstance(value, int):
        return as_polynomial(value, ring)
    by_name: dict[str, Symbol] = {symbol.name: symbol for symbol in ring.symbols}
    return as_polynomial(value.xreplace({x: by_name[x.name] for x in value.free_symbols}), ring)


def with_needs_stated(claim: SymbolicClaim) -> SymbolicClaim:
    """State among the conditions whatever the prover cannot see that they imply.

    This is for a claim that has been made from a proved family. Its requirements, such as
    that each digit is below the base, hold at every allowed value, so stating one rules nothing
    out. But the proof may have been lost: b = nm + m shows that nm < b, and 10 = nm + m does not
    show the prover that nm < 10.
    """
    stated: list[Condition] = []
    for _, need, _ in claim.requirements():
        if not implied(need, (*claim.conditions, *stated)):
            stated = [*(x for x in stated if not implied(x, (*claim.conditions, need))), need]
    return claim._replace(conditions=(*claim.conditions, *stated))


def defined_symbol(claim: SymbolicClaim) -> dict[str, int | Expr]:
    """Find a symbol that a condition such as b = 5m defines, and return it with its value.

    A value with no denominator is preferred. The result is empty if no equation defines a symbol.
    """
    options = [way for equation in claim.equations for way in solved_for_a_symbol(equation)]
    if not options:
        return {}
    symbol, value = min(options, key=lambda option: denominator(option[1]))
    return {str(symbol): as_value(value.as_expr(), str(symbol))}
