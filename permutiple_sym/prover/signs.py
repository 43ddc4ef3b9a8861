"""Whether a condition on polynomials follows from others. A yes is a proof; a no is "unknown".

Every proof is by contradiction: the negated conclusion is added to the facts, and these rules show
that no integers meet them all. The first rule ends the recursion. Each of the others removes one
kind of fact, and brings in only kinds that come later, so the recursion always ends.

1. With one symbol left, the facts are solved exactly.
2. A congruence is split into residue classes: for 5 | b, put 5b for b.
3. An equation that gives a symbol is substituted: for b = 5m, put 5m for b.
4. Any other equation becomes two bounds, and its multiples count as 0.
5. The module `slacks` looks for a contradiction among the bounds.
6. If it finds none, each x != y is split into x < y and x > y, and it tries each case.

Opening a family's pickle proves it again, so the rules and their limits are part of the stored
format. They may be made stronger, and never weaker.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import product

from .arithmetic import Polynomial, denominator, symbols_in
from .conditions import MAX_MODULUS, Condition, Solutions
from .slacks import MOST_TERMS_AT_ONCE, Allowance, are_contradictory, terms_after

# A symbol, and what to put for it.
_Substitution = tuple[Polynomial, Polynomial]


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
    return _are_impossible([goal.denied, *facts], Allowance())


def _are_impossible(facts: Sequence[Condition], allowance: Allowance) -> bool:
    origin = (0,) * facts[0].left.ring.ngens  # any point will do for a fact without symbols
    if not all(fact.holds_at(origin) for fact in facts if not fact.symbols):
        return True
    facts = [fact for fact in facts if fact.symbols]
    used = set().union(*(fact.symbols for fact in facts))
    if len(used) < 2:
        return bool(used) and not Solutions(facts, origin, used.pop())
    if not allowance.spend(sum(len(fact.left) for fact in facts)):
        return False
    if congruences := [fact for fact in facts if fact.modulus]:
        return _in_each_residue_class(congruences[0], facts, allowance)
    equations = _differences(facts, "==")
    for equation in equations:
        # Solving for one symbol can lead to a proof where solving for another does not.
        if options := [way for way in _solved_for_a_symbol(equation) if _is_small(facts, *way)]:
            return any(_are_impossible(_substituted(facts, [way]), allowance) for way in options)
    bounds, unequal = _differences(facts, ">="), _differences(facts, "!=")
    if any(_is_a_multiple(difference, equations) for difference in unequal):
        return True
    bounds += [*_constant_remainders(bounds, equations), *equations, *(-x for x in equations)]
    return are_contradictory(bounds, allowance) or _on_each_side(unequal, bounds, allowance)


def _differences(facts: Sequence[Condition], sign: str) -> list[Polynomial]:
    return [fact.normal_form[0] for fact in facts if fact.normal_form[1] == sign]


def _in_each_residue_class(
    congruence: Condition, facts: Sequence[Condition], allowance: Allowance
) -> bool:
    """Refute the facts in each residue class that a congruence modulo m allows.

    In the class of r, the symbol x is replaced by mx + r. For x ≡ 2 mod 3 that is 3x + 2.
    """
    others = [fact for fact in facts if fact != congruence]
    ring, modulus, places = congruence.left.ring, congruence.modulus, congruence.symbols
    if modulus ** len(places) > MAX_MODULUS:
        return bool(others) and _are_impossible(others, allowance)  # assuming less is always safe
    ranges = (range(modulus) if place in places else [0] for place in range(ring.ngens))
    for residues in filter(congruence.holds_at, product(*ranges)):
        shifts = [(ring.gens[i], modulus * ring.gens[i] + residues[i]) for i in places]
        if not (others and _are_impossible(_substituted(others, shifts), allowance)):
            return False
    return True


def _solved_for_a_symbol(equation: Polynomial) -> Iterator[_Substitution]:
    """Yield each symbol for which ``equation = 0`` can be solved, with its value.

    It never divides: putting 3k/2 for j would forget that k is even.
    """
    for place in sorted(symbols_in(equation)):
        symbol = equation.ring.gens[place]
        if (sign := equation.diff(symbol)) in (1, -1):
            yield symbol, symbol - sign * equation


def _is_small(facts: Sequence[Condition], symbol: Polynomial, value: Polynomial) -> bool:
    differences = [fact.normal_form[0] for fact in facts]
    return terms_after(differences, symbol.ring.index(symbol), value) <= MOST_TERMS_AT_ONCE


def _substituted(facts: Sequence[Condition], values: list[_Substitution]) -> list[Condition]:
    zero = facts[0].left.ring.zero
    return [
        Condition(fact.normal_form[0].compose(values), fact.normal_form[1], zero, fact.modulus)
        for fact in facts
    ]


def _is_a_multiple(difference: Polynomial, equations: list[Polynomial]) -> bool:
    return any(not difference.rem(equation) for equation in equations)


def _constant_remainders(bounds: list[Polynomial], equations: list[Polynomial]) -> list[Polynomial]:
    """Reduce each bound modulo each equation, and keep the results that are numbers.

    With xy − 6 = 0, the bound xy − 7 ≥ 0 becomes −1 ≥ 0, which is false.
    """
    remainders = (bound.rem(equation) for bound in bounds for equation in equations)
    return [rest * denominator(rest) for rest in remainders if rest.is_ground]


def _on_each_side(
    unequal: list[Polynomial], bounds: list[Polynomial], allowance: Allowance
) -> bool:
    """Split each fact x ≠ 0 into x ≥ 1 and x ≤ −1, and refute the bounds in every case."""
    return bool(unequal) and all(
        are_contradictory(
            [*(sign * part - 1 for sign, part in zip(signs, unequal, strict=True)), *bounds],
            allowance,
        )
        for signs in product((1, -1), repeat=len(unequal))
    )
