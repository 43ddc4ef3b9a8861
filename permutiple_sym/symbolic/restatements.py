"""The same claim with its symbols and conditions in other orders, chosen without regard to names.

The searches for a proof, a counterexample and an allowed point go through the symbols and the
conditions in order, and stop after a fixed amount of work. Symbols are normally sorted by name, so
without other orders, renaming a symbol could turn "true" into "undecided".
"""

from collections.abc import Iterator
from itertools import permutations

from sympy import QQ
from sympy.polys.rings import PolyRing

from ..prover.arithmetic import Point, Polynomial
from ..prover.conditions import Condition
from .claims import SymbolicClaim

_MOST_SYMBOLS_IN_EVERY_ORDER = 3


def restatements(claim: SymbolicClaim) -> Iterator[SymbolicClaim]:
    """Yield the claim in the other orders that are worth trying."""
    by_role = sorted(claim.symbols, key=lambda symbol: _role(claim, claim.symbols.index(symbol)))
    is_few = len(by_role) <= _MOST_SYMBOLS_IN_EVERY_ORDER
    for order in permutations(by_role) if is_few else (by_role, by_role[::-1]):
        ring = PolyRing(list(order), QQ)
        restated = claim.with_polynomials(lambda part: part.set_ring(ring))  # noqa: B023
        for conditions in _orders_of(restated.conditions):
            if (reordered := restated._replace(conditions=conditions)) != claim:
                yield reordered


def carried_back(point: Point, restated: SymbolicClaim, claim: SymbolicClaim) -> Point:
    """Put the values of a restatement's point in the order of the claim's own symbols."""
    values = dict(zip(restated.symbols, point, strict=True))
    return tuple(values[symbol] for symbol in claim.symbols)


def _orders_of(conditions: tuple[Condition, ...]) -> Iterator[tuple[Condition, ...]]:
    """Yield the sorted conditions with each equation first in turn.

    The prover solves the first equation first, and that choice can decide whether it succeeds.
    """
    ordered = sorted(conditions, key=_order_of_condition)
    for first in [condition for condition in ordered if condition.is_equation] or ordered[:1]:
        yield first, *(condition for condition in ordered if condition != first)


def _role(claim: SymbolicClaim, place: int) -> list[object]:
    """Return a key for sorting a symbol, made from the terms that it is in and not its name."""

    def terms(part: Polynomial) -> list[tuple[int, int, object]]:
        return sorted((powers[place], sum(powers), abs(size)) for powers, size in part.items())

    parts = (claim.base, claim.p, claim.r, *claim.digits, *claim.counts)
    in_conditions = sorted(terms(condition.normal_form[0]) for condition in claim.conditions)
    return [*map(terms, parts), *in_conditions]


def _order_of_condition(condition: Condition) -> tuple[object, ...]:
    difference, sign = condition.normal_form
    return condition.modulus, sign, sorted(difference.items())
