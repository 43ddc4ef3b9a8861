"""Whether a condition on polynomials follows from others. A yes is a proof; a no may be doubt.

The conclusion is denied, and the facts are shown to be impossible. With one symbol that is exact.
With more, congruences and "!=" are split into cases, and equations are substituted. Then each
bound x ≥ y becomes x = y + s, for a slack s ≥ 0, until some fact says that a negative constant,
less terms that cannot be negative, is at least 0.
"""

import random
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations, product
from math import comb, gcd

from sympy import ZZ
from sympy.polys.rings import PolyRing

from .arithmetic import Polynomial, denominator, symbols_in, value_at
from .conditions import MAX_MODULUS, Condition, Solutions

# Past so many terms, in one substitution or in all the attempts, the answer is doubt.
_MOST_TERMS_AT_ONCE, _MOST_TERMS_TRIED = 5000, 30_000
_TERMS_FOR_AN_ATTEMPT = 50
# The bounds that are sought for a symbol, best first.
_LOWER_BOUNDS = (2, 1, 0)
_SMALL, _POINTS_TRIED = range(-2, 9), 200


def implied(goal: Condition, facts: tuple[Condition, ...]) -> bool:
    """Tell whether the goal holds for all integers that meet the facts.

    The answer does not depend on which side of the goal a term is written on.
    """
    difference, sign = goal.normal_form
    if sign != ">=" and difference.LC < 0:
        difference = -difference
    return _is_implied(Condition(difference, sign, difference.ring.zero, goal.modulus), facts)


@lru_cache(maxsize=4096)
def _is_implied(goal: Condition, facts: tuple[Condition, ...]) -> bool:
    return _Refutation().is_impossible([goal.denied, *facts])


def solved_for_a_symbol(gap: Polynomial) -> Iterator[tuple[Polynomial, Polynomial]]:
    """Yield each symbol that gap = 0 gives without dividing, with its value."""
    for index in sorted(symbols_in(gap)):
        symbol = gap.ring.gens[index]
        if (sign := gap.diff(symbol)) in (1, -1):
            yield symbol, symbol - sign * gap


def terms_in_power(terms: int, exponent: int) -> int:
    """Bound the terms in a power of a sum, or return a number that is plainly too large."""
    return comb(terms + exponent - 1, min(terms - 1, exponent, 20)) if terms else 1


class _Refutation:
    """One attempt to show that no integers meet some facts, within a fixed amount of work."""

    def __init__(self) -> None:
        self._terms_left = _MOST_TERMS_TRIED

    def is_impossible(self, facts: Sequence[Condition]) -> bool:
        origin = (0,) * facts[0].left.ring.ngens
        if not all(each.holds_at(origin) for each in facts if not each.symbols):
            return True
        facts = [each for each in facts if each.symbols]
        used = set().union(*(each.symbols for each in facts))
        if len(used) < 2:
            return bool(used) and not Solutions(facts, origin, used.pop())
        if not self._spend(sum(len(each.left) for each in facts)):
            return False
        if congruences := [each for each in facts if each.modulus]:
            return self._in_each_residue_class(congruences[0], facts)
        equations = [each.normal_form[0] for each in facts if each.operator == "=="]
        for gap in equations:
            if rules := [each for each in solved_for_a_symbol(gap) if _is_small(facts, *each)]:
                return any(self.is_impossible(_substituted(facts, [each])) for each in rules)
        return self._without_definitions(facts, equations)

    def _in_each_residue_class(self, congruence: Condition, facts: Sequence[Condition]) -> bool:
        """Put x = mx + r for each symbol of a congruence, and each r that meets it."""
        others = [each for each in facts if each != congruence]
        ring, modulus, indices = congruence.left.ring, congruence.modulus, congruence.symbols
        if modulus ** len(indices) > MAX_MODULUS:
            return bool(others) and self.is_impossible(others)  # assuming less is always safe
        ranges = (range(modulus) if index in indices else [0] for index in range(ring.ngens))
        for residues in filter(congruence.holds_at, product(*ranges)):
            rules = [(ring.gens[i], modulus * ring.gens[i] + residues[i]) for i in indices]
            if not (others and self.is_impossible(_substituted(others, rules))):
                return False
        return True

    def _without_definitions(self, facts: Sequence[Condition], equations: list[Polynomial]) -> bool:
        bounds = [each.normal_form[0] for each in facts if each.normal_form[1] == ">="]
        # A multiple of an equation's gap is 0 as well, so it can be taken off anything.
        reduced = (bound.rem(each) for bound in bounds for each in equations)
        bounds += [x * denominator(x) for x in list(reduced) if x.is_ground]
        bounds += [*equations, *(-each for each in equations)]
        unequal = [each.normal_form[0] for each in facts if each.operator == "!="]
        if any(not gap.rem(each) for gap in unequal for each in equations):
            return True
        if self._contradicts(bounds):
            return True
        for signs in product((1, -1), repeat=len(unequal)) if unequal else ():
            sides = [sign * gap - 1 for sign, gap in zip(signs, unequal, strict=True)]
            if not self._contradicts([*sides, *bounds]):
                return False
        return bool(unequal)

    def _contradicts(self, bounds: list[Polynomial]) -> bool:
        """Try the signs. Failing that, first seek a lower bound for each symbol on its own."""
        bounds = _without_idle_bounds(bounds, [])
        if not bounds or _are_plainly_met(bounds):
            return False
        if self._by_signs(bounds):
            return True
        lemmas: list[Polynomial] = []
        for index in sorted(symbols_in(*bounds)):
            symbol = bounds[0].ring.gens[index]
            for least in _LOWER_BOUNDS:
                if symbol - least in bounds or self._terms_left <= 0:
                    break
                if self._by_signs([least - 1 - symbol, *lemmas, *bounds]):
                    lemmas.append(symbol - least)
                    break
        return bool(lemmas) and self._by_signs([*lemmas, *bounds])

    def _by_signs(self, bounds: list[Polynomial]) -> bool:
        bounds = list(map(_tightened, bounds))
        if any((x + y).is_ground and (x + y).const() < 0 for x, y in combinations(bounds, 2)):
            return True
        return self._with_slacks(bounds, [], 0)

    def _with_slacks(self, bounds: list[Polynomial], slacks: list[int], start: int) -> bool:
        """Try each change of variables that turns some of the later symbols into slacks."""
        if any(_is_negative(each, slacks) for each in bounds):
            return True
        bounds = _without_idle_bounds(bounds, slacks)
        for index in sorted(each for each in symbols_in(*bounds) if each >= start):
            for value, divisor in _in_terms_of_a_slack(index, bounds):
                terms = _terms_after(bounds, index, value)
                if terms <= _MOST_TERMS_AT_ONCE and self._spend(terms):
                    changed = [_composed(each, index, value, divisor) for each in bounds]
                    if self._with_slacks(changed, [*slacks, index], index + 1):
                        return True
                if self._terms_left <= 0:
                    return False
        return False

    def _spend(self, terms: int) -> bool:
        self._terms_left -= _TERMS_FOR_AN_ATTEMPT + terms
        return self._terms_left > 0


def _are_plainly_met(bounds: list[Polynomial]) -> bool:
    """Try a few small points, since a search for a contradiction that is not there is slow."""
    generator, size = random.Random(0), bounds[0].ring.ngens
    points = (tuple(generator.choices(_SMALL, k=size)) for _ in range(_POINTS_TRIED))
    return any(all(value_at(each, point) >= 0 for each in bounds) for point in points)


def _without_idle_bounds(bounds: list[Polynomial], slacks: list[int]) -> list[Polynomial]:
    """Drop the bounds that can all be met by moving one symbol far enough in one direction."""
    directions: defaultdict[int, set[int]] = defaultdict(set)
    for powers, coefficient in (term for bound in bounds for term in bound.items()):
        for index in (index for index, power in enumerate(powers) if power):
            # 0 stands for a term in which the direction depends on the symbols.
            directions[index].add(0 if sum(powers) > 1 else 1 if coefficient > 0 else -1)
    idle = {i for i, x in directions.items() if x == {1} or (x == {-1} and i not in slacks)}
    kept = [each for each in bounds if idle.isdisjoint(symbols_in(each))]
    return _without_idle_bounds(kept, slacks) if idle else kept


def _in_terms_of_a_slack(index: int, bounds: list[Polynomial]) -> list[tuple[Polynomial, int]]:
    """Solve each bound that is linear in a symbol, whose name then passes to the slack.

    A solution is a polynomial over a positive divisor. Those with no divisor are preferred.
    """
    symbol, found = bounds[0].ring.gens[index], []
    for bound in dict.fromkeys(bounds):
        terms = [(powers, each) for powers, each in bound.items() if powers[index]]
        if len(terms) == 1 and sum(terms[0][0]) == 1:
            slope = int(terms[0][1])
            value = symbol + slope * symbol - bound
            found.append((value, slope) if slope > 0 else (-value, -slope))
    return [each for each in found if each[1] == 1] or found


def _composed(bound: Polynomial, index: int, value: Polynomial, divisor: int) -> Polynomial:
    """Put value/divisor for a symbol by Horner's rule, and clear the denominator."""
    parts: defaultdict[int, Polynomial] = defaultdict(lambda: bound.ring.zero)
    for powers, coefficient in bound.items():
        parts[powers[index]][(*powers[:index], 0, *powers[index + 1 :])] = coefficient
    top = max(parts, default=0)
    result = parts[top]
    for step in range(1, top + 1):
        result = result * value + parts[top - step] * divisor**step
    return result


def _substituted(
    facts: Sequence[Condition], rules: list[tuple[Polynomial, Polynomial]]
) -> list[Condition]:
    zero = facts[0].left.ring.zero
    return [
        Condition(each.normal_form[0].compose(rules), each.normal_form[1], zero, each.modulus)
        for each in facts
    ]


def _is_small(facts: Sequence[Condition], symbol: Polynomial, value: Polynomial) -> bool:
    gaps = [each.normal_form[0] for each in facts]
    return _terms_after(gaps, symbol.ring.index(symbol), value) <= _MOST_TERMS_AT_ONCE


def _terms_after(polynomials: list[Polynomial], index: int, value: Polynomial) -> int:
    """Bound the terms that substituting for a symbol gives, without doing it."""
    return sum(terms_in_power(len(value), each[index]) for one in polynomials for each in one)


def _is_negative(polynomial: Polynomial, slacks: list[int]) -> bool:
    return polynomial.const() < 0 and all(
        coefficient < 0 and all(i in slacks or each % 2 == 0 for i, each in enumerate(powers))
        for powers, coefficient in polynomial.items()
    )


def _tightened(bound: Polynomial) -> Polynomial:
    """Divide by the common factor of the terms, as 2x - 3 ≥ 0 means x - 2 ≥ 0.

    The result is over the integers, whose arithmetic is several times quicker.
    """
    factor = gcd(*(int(each) for powers, each in bound.items() if any(powers))) or 1
    terms = {powers: int(each) // factor for powers, each in bound.items()}
    return _over_the_integers(bound.ring).from_dict(terms)


@lru_cache
def _over_the_integers(ring: PolyRing) -> PolyRing:
    return ring.clone(domain=ZZ)
