"""Whether a condition on polynomials follows from others. A yes is a proof; a no may be doubt.

The conclusion is denied, and the facts are shown to be impossible. With one symbol that is exact.
With more, congruences and "!=" are split into cases, and equations are substituted. Then each
bound x ≥ y becomes x = y + s, for a slack s ≥ 0, until some fact says that a negative constant,
less terms that cannot be negative, is at least 0.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations, product
from math import comb, gcd

from .arithmetic import Polynomial, constant, denominator, symbols_in
from .conditions import MAX_MODULUS, Condition, Solutions

# Past so many terms, in one polynomial or in all the attempts, the answer is doubt.
MOST_TERMS, _MOST_TERMS_TRIED = 20_000, 200_000
_TERMS_FOR_AN_ATTEMPT = 50
# The bounds that are sought for a symbol, best first.
_LOWER_BOUNDS = (2, 1, 0)


@lru_cache(maxsize=4096)
def implied(goal: Condition, facts: tuple[Condition, ...]) -> bool:
    """Tell whether the goal holds for all integers that meet the facts."""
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
        if not self._spend([each.left for each in facts]):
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
        if not bounds:
            return False
        if self._by_signs(bounds):
            return True
        lemmas: list[Polynomial] = []
        for index in sorted(symbols_in(*bounds)):
            symbol = bounds[0].ring.gens[index]
            for least in _LOWER_BOUNDS:
                if symbol - least in bounds:
                    break
                if self._by_signs([least - 1 - symbol, *lemmas, *bounds]):
                    lemmas.append(symbol - least)
                    break
        return bool(lemmas) and self._by_signs([*lemmas, *bounds])

    def _by_signs(self, bounds: list[Polynomial]) -> bool:
        bounds = list(map(_tightened, bounds))
        if any((x + y).is_ground and (x + y).const() < 0 for x, y in combinations(bounds, 2)):
            return True
        for changed, slacks in _with_slacks(bounds, [], 0):
            if not self._spend(changed):
                break
            if any(_is_negative(each, slacks) for each in changed):
                return True
        return False

    def _spend(self, polynomials: list[Polynomial]) -> bool:
        self._terms_left -= _TERMS_FOR_AN_ATTEMPT + sum(map(len, polynomials))
        return self._terms_left > 0


def _substituted(
    facts: Sequence[Condition], rules: list[tuple[Polynomial, Polynomial]]
) -> list[Condition]:
    zero = facts[0].left.ring.zero
    return [
        Condition(each.normal_form[0].compose(rules), each.normal_form[1], zero, each.modulus)
        for each in facts
    ]


def _is_small(facts: Sequence[Condition], symbol: Polynomial, value: Polynomial) -> bool:
    return _terms_after([each.normal_form[0] for each in facts], symbol, value) <= MOST_TERMS


def _terms_after(polynomials: list[Polynomial], symbol: Polynomial, value: Polynomial) -> int:
    """Bound the terms that substituting for a symbol gives, without doing it."""
    index = symbol.ring.index(symbol)
    return sum(terms_in_power(len(value), each[index]) for one in polynomials for each in one)


def _with_slacks(
    bounds: list[Polynomial], slacks: list[int], start: int
) -> Iterator[tuple[list[Polynomial], list[int]]]:
    """Yield the bounds under each change of variables that turns some symbols into slacks."""
    yield bounds, slacks
    for index, symbol in list(enumerate(bounds[0].ring.gens))[start:]:
        for bound in bounds:
            slope = bound.diff(symbol)
            if not slope or not slope.is_ground:
                continue
            value = symbol + (symbol - bound).quo_ground(slope.const())
            if _terms_after(bounds, symbol, value) <= MOST_TERMS:
                changed = [each.compose(symbol, value) for each in bounds]
                yield from _with_slacks(changed, [*slacks, index], index + 1)


def _is_negative(polynomial: Polynomial, slacks: list[int]) -> bool:
    return polynomial.const() < 0 and all(
        coefficient < 0 and all(i in slacks or each % 2 == 0 for i, each in enumerate(powers))
        for powers, coefficient in polynomial.items()
    )


def _tightened(bound: Polynomial) -> Polynomial:
    """Divide by the common factor of the terms, as 2x - 3 ≥ 0 means x - 2 ≥ 0."""
    offset = int(constant(bound))
    factor = gcd(*map(int, (bound - offset).coeffs())) or 1
    return (bound - offset).quo_ground(factor) + offset // factor
