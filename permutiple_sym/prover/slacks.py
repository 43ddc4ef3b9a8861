"""Whether some bounds on integers contradict one another. A bound is a polynomial that is ≥ 0.

A bound that is linear in a symbol lets that symbol be replaced by the bound's *slack*, which is at
least 0. For n − 2 ≥ 0, m − 1 ≥ 0 and 1 − nm ≥ 0, put n = 2 + s and m = 1 + t. The third bound
becomes −1 − s − 2t − st ≥ 0, whose signs show that it is false. No new symbols are made: s and t
are still called n and m, and a list says which symbols have become slacks.
"""

import random
from collections import defaultdict
from functools import lru_cache
from itertools import combinations
from math import comb, gcd

from sympy import ZZ
from sympy.polys.rings import PolyRing

from .arithmetic import Polynomial, symbols_in, value_at

# The prover answers "unknown" once one substitution, or all its attempts, pass this many terms.
MOST_TERMS_AT_ONCE, _MOST_TERMS_TRIED = 5000, 30_000
_TERMS_FOR_AN_ATTEMPT = 50
# For a symbol x, the prover tries to show x ≥ 2, then x ≥ 1, then x ≥ 0.
_LOWER_BOUNDS = (2, 1, 0)
_SMALL, _POINTS_TRIED = range(-2, 9), 200


class Allowance:
    """The work that one proof may take. It is fixed, so a proof does not depend on the budget."""

    def __init__(self) -> None:
        self._terms_left = _MOST_TERMS_TRIED

    def spend(self, terms: int) -> bool:
        """Charge for an attempt on this many terms, and tell whether enough is left to make it."""
        self._terms_left -= _TERMS_FOR_AN_ATTEMPT + terms
        return not self.is_used_up

    @property
    def is_used_up(self) -> bool:
        """Whether nothing is left."""
        return self._terms_left <= 0


def are_contradictory(bounds: list[Polynomial], allowance: Allowance) -> bool:
    """Tell whether no integers meet the bounds. The cheap attempts come first."""
    bounds = _without_idle_bounds(bounds, [])
    if not bounds or _are_plainly_met(bounds):
        return False
    if _by_signs(bounds, allowance):
        return True
    lemmas = _lower_bounds(bounds, allowance)
    return bool(lemmas) and _by_signs([*lemmas, *bounds], allowance)


def _lower_bounds(bounds: list[Polynomial], allowance: Allowance) -> list[Polynomial]:
    """Prove a bound for each symbol on its own, since only a linear bound gives a slack.

    From m ≥ 1 and nm ≥ 1 it finds n ≥ 1, by refuting n ≤ 0.
    """
    lemmas: list[Polynomial] = []
    for place in sorted(symbols_in(*bounds)):
        symbol = bounds[0].ring.gens[place]
        for least in _LOWER_BOUNDS:
            if symbol - least in bounds or allowance.is_used_up:
                break
            if _by_signs([least - 1 - symbol, *lemmas, *bounds], allowance):
                lemmas.append(symbol - least)
                break
    return lemmas


def _by_signs(bounds: list[Polynomial], allowance: Allowance) -> bool:
    bounds = [_over_the_integers(bound, _common_factor(bound)) for bound in bounds]
    return _has_an_opposite_pair(bounds) or _with_slacks(bounds, [], 0, allowance)


def _has_an_opposite_pair(bounds: list[Polynomial]) -> bool:
    """Tell whether two bounds add up to a negative number, as xy − 3 and 2 − xy do."""
    return any((x + y).is_ground and (x + y).const() < 0 for x, y in combinations(bounds, 2))


def _with_slacks(
    bounds: list[Polynomial], slacks: list[int], start: int, allowance: Allowance
) -> bool:
    """Replace symbols by slacks in every possible way, until a bound is visibly negative.

    Only the symbols from index `start` onward are replaced, so no choice is tried twice.
    """
    if any(_is_negative(bound, slacks) for bound in bounds):
        return True
    bounds = _without_idle_bounds(bounds, slacks)
    for place in sorted(place for place in symbols_in(*bounds) if place >= start):
        for value, divisor in _in_terms_of_a_slack(place, bounds):
            terms = terms_after(bounds, place, value)
            if terms <= MOST_TERMS_AT_ONCE and allowance.spend(terms):
                changed = [_composed(bound, place, value, divisor) for bound in bounds]
                if _with_slacks(changed, [*slacks, place], place + 1, allowance):
                    return True
            if allowance.is_used_up:
                return False
    return False


def _is_negative(bound: Polynomial, slacks: list[int]) -> bool:
    """Tell whether a polynomial is negative by its signs alone, as −1 − s − 2x² is for a slack s.

    Its constant term must be negative. Every other term must be a negative number times slacks and
    even powers, which are never negative.
    """
    return bound.const() < 0 and all(
        coefficient < 0 and all(i in slacks or power % 2 == 0 for i, power in enumerate(powers))
        for powers, coefficient in bound.items()
    )


def _are_plainly_met(bounds: list[Polynomial]) -> bool:
    """Look for a small point that meets every bound, which saves a slow and hopeless search."""
    generator, size = random.Random(0), bounds[0].ring.ngens
    points = (tuple(generator.choices(_SMALL, k=size)) for _ in range(_POINTS_TRIED))
    return any(all(value_at(bound, point) >= 0 for bound in bounds) for point in points)


def _without_idle_bounds(bounds: list[Polynomial], slacks: list[int]) -> list[Polynomial]:
    """Drop the bounds that can all be met by moving one symbol far enough in one direction.

    If b is only in b − x ≥ 0 and b − y ≥ 0, those two can have no part in a contradiction.
    """
    directions: defaultdict[int, set[int]] = defaultdict(set)
    for powers, coefficient in (term for bound in bounds for term in bound.items()):
        for place in (place for place, power in enumerate(powers) if power):
            # 0 stands for a term in which the direction depends on the symbols.
            directions[place].add(0 if sum(powers) > 1 else 1 if coefficient > 0 else -1)
    idle = {
        i for i, ways in directions.items() if ways == {1} or (ways == {-1} and i not in slacks)
    }
    kept = [bound for bound in bounds if idle.isdisjoint(symbols_in(bound))]
    return _without_idle_bounds(kept, slacks) if idle else kept


def _in_terms_of_a_slack(place: int, bounds: list[Polynomial]) -> list[tuple[Polynomial, int]]:
    """Express a symbol by the slack of each bound that is linear in it, as (numerator, divisor).

    With s for the slack, 2x − y ≥ 0 gives x = (y + s)/2. That is returned as (y + x, 2), since
    the slack takes the name x. Solutions with no divisor are preferred.
    """
    symbol, solutions = bounds[0].ring.gens[place], []
    for bound in dict.fromkeys(bounds):
        terms = [(powers, size) for powers, size in bound.items() if powers[place]]
        if len(terms) == 1 and sum(terms[0][0]) == 1:
            slope = int(terms[0][1])
            value = symbol + slope * symbol - bound
            solutions.append((value, slope) if slope > 0 else (-value, -slope))
    return [(value, divisor) for value, divisor in solutions if divisor == 1] or solutions


def _composed(bound: Polynomial, place: int, value: Polynomial, divisor: int) -> Polynomial:
    """Put value/divisor for a symbol by Horner's rule, and clear the denominator."""
    parts: defaultdict[int, Polynomial] = defaultdict(lambda: bound.ring.zero)
    for powers, coefficient in bound.items():
        parts[powers[place]][(*powers[:place], 0, *powers[place + 1 :])] = coefficient
    top = max(parts, default=0)
    result = parts[top]
    for step in range(1, top + 1):
        result = result * value + parts[top - step] * divisor**step
    return result


def terms_after(polynomials: list[Polynomial], place: int, value: Polynomial) -> int:
    """Give an upper bound on the number of terms after a substitution, without making it."""
    monomials = (powers for polynomial in polynomials for powers in polynomial)
    return sum(terms_in_power(len(value), powers[place]) for powers in monomials)


def terms_in_power(terms: int, exponent: int) -> int:
    """Count the terms in a power of a sum, which is a binomial coefficient.

    A count that is far past every limit is not worked out exactly, but is still past them.
    """
    return comb(terms + exponent - 1, min(terms - 1, exponent, 20)) if terms else 1


def _common_factor(bound: Polynomial) -> int:
    return gcd(*(int(size) for powers, size in bound.items() if any(powers))) or 1


def _over_the_integers(bound: Polynomial, factor: int) -> Polynomial:
    """Divide by a factor and round down, since between integers 2x − 3 ≥ 0 means x − 2 ≥ 0.

    The result is in a ring over the integers, whose arithmetic is several times quicker.
    """
    terms = {powers: int(size) // factor for powers, size in bound.items()}
    return _integer_ring(bound.ring).from_dict(terms)


@lru_cache
def _integer_ring(ring: PolyRing) -> PolyRing:
    return ring.clone(domain=ZZ)
