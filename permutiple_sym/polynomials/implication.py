"""Whether a relation between integers follows from others. A yes is a proof; a no may be doubt.

With one symbol the answer is exact. Otherwise equations are substituted, and the conclusion is
denied. Each bound x ≥ y then becomes x = y + s, for a slack s ≥ 0, until some fact says that a
negative constant, less terms that cannot be negative, is at least 0.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from math import comb, gcd, prod
from typing import NamedTuple

from sympy import Add, Dummy, Expr, Mod, Mul, S, Symbol, div, expand, floor, sring
from sympy.core.function import AppliedUndef
from sympy.core.relational import Relational

from .arithmetic import Polynomial
from .conditions import SIGNS, Condition, Runs, difference, solutions

# Past so many terms, in one polynomial or in all the attempts, the answer is doubt.
_MOST_TERMS, _MOST_TERMS_TRIED = 20_000, 200_000


class _Fact(NamedTuple):
    left: Expr
    operator: str
    right: Expr


class _NotAnIntegerError(Exception):
    """An expression that is not known to be an integer."""


def follows(conclusion: Relational, hypotheses: Sequence[Relational]) -> bool:
    """Tell whether the conclusion holds for all integers that meet the hypotheses."""
    goal, *facts = (_Fact(each.lhs, each.rel_op, each.rhs) for each in (conclusion, *hypotheses))
    # An equation that defines an unknown is used before one that has to be solved.
    return _follows(goal, sorted(facts, key=lambda each: not _is_definition(each)))


def always_holds(statement: Relational) -> bool:
    """Tell whether a relation holds for all values that its symbols' own assumptions allow."""
    try:
        return statement.func(expand((statement.lhs - statement.rhs).doit()), 0) is S.true
    except TypeError:  # an order between numbers that are not real
        return False


def _follows(goal: _Fact, facts: list[_Fact]) -> bool:
    if any(
        _most_terms(each.left) + _most_terms(each.right) > _MOST_TERMS for each in (goal, *facts)
    ):
        return False
    for index, fact in enumerate(facts):
        if rules := list(_rules(fact)):
            others = facts[:index] + facts[index + 1 :]
            return any(
                _follows(_replaced(goal, rule), [_replaced(each, rule) for each in others])
                for rule in rules
            )
    try:
        return _Integers(facts).satisfy(goal)
    except _NotAnIntegerError:
        return False


def _most_terms(expression: Expr) -> int:
    """Bound the number of terms that multiplying out gives, without doing it."""
    sizes = [_most_terms(each) for each in expression.args]
    if expression.is_Pow and expression.exp.is_Integer:
        return _terms_in_power(sizes[0], abs(int(expression.exp)))
    return prod(sizes) if expression.is_Mul else sum(sizes) or 1


def _terms_in_power(terms: int, exponent: int) -> int:
    return comb(terms + exponent - 1, min(terms - 1, exponent, 20))


def _is_unknown(expression: Expr) -> bool:
    return isinstance(expression, Symbol | AppliedUndef)


def _is_definition(fact: _Fact) -> bool:
    return fact.operator == "==" and _is_unknown(fact.left) and not fact.right.has(fact.left)


def _rules(fact: _Fact) -> Iterator[dict[Expr, Expr]]:
    """Yield the ways to solve an equation for one unknown without dividing."""
    if _is_definition(fact):
        yield {fact.left: fact.right}
    elif fact.operator == "==":
        gap = expand(fact.left - fact.right)
        for term in Add.make_args(gap):
            sign, unknown = term.as_coeff_Mul()
            if sign in (1, -1) and _is_unknown(unknown) and not (gap - term).has(unknown):
                yield {unknown: sign * (term - gap)}


def _replaced(fact: _Fact, rule: dict[Expr, Expr]) -> _Fact:
    return fact._replace(left=fact.left.xreplace(rule), right=fact.right.xreplace(rule))


class _Integers:
    """Facts as polynomials, in which whatever else is an integer stands as a symbol."""

    def __init__(self, facts: list[_Fact]) -> None:
        self._standing_for: dict[object, Dummy] = {}
        self._facts: list[_Fact] = []
        # Plain facts come first, as they may be needed to show that a divisor is positive.
        for fact in sorted(facts, key=lambda each: (each.left - each.right).has(Mod, floor)):
            try:
                self._facts.append(self._plain_fact(fact))
            except _NotAnIntegerError:
                continue  # assuming less is always safe

    def satisfy(self, goal: _Fact) -> bool:
        facts = (self._plain_fact(goal), *self._facts)
        _, sides = sring([side for each in facts for side in (each.left, each.right)])
        operators = (each.operator for each in facts)
        wanted, *known = map(Condition, sides[::2], operators, sides[1::2])
        gap, sign = wanted.normal_form
        if gap.is_ground and SIGNS[sign](gap.const(), 0):
            return True
        if gap.ring.ngens == 1:
            return not difference(_allowed(tuple(known)), solutions([wanted]))
        bounds = [each for condition in known for each in _bounds(condition)]
        if sign == "!=":
            return _is_impossible([*bounds, gap, -gap])
        return all(_is_impossible([*bounds, -each - 1]) for each in _bounds(wanted))

    def _plain_fact(self, fact: _Fact) -> _Fact:
        return fact._replace(left=self._plain(fact.left), right=self._plain(fact.right))

    def _plain(self, expression: Expr) -> Expr:
        if expression.is_Integer or expression.is_Symbol:
            return expression
        if isinstance(expression, Add | Mul):
            return expression.func(*map(self._plain, expression.args))
        if isinstance(expression, AppliedUndef):
            return self._symbol_for(expression)
        if isinstance(expression, Mod):
            dividend, divisor = map(self._plain, expression.args)
            return dividend - divisor * self._quotient(dividend, divisor)
        if isinstance(expression, floor):
            return self._quotient(*map(self._plain, expression.args[0].as_numer_denom()))
        if expression.is_Pow:
            return self._power(*map(self._plain, expression.args))
        raise _NotAnIntegerError

    def _power(self, base: Expr, exponent: Expr) -> Expr:
        steps, rest = exponent.as_coeff_Add()
        if steps < 0 or not (rest == 0 or self._is_at_least(rest, S.Zero)):
            raise _NotAnIntegerError
        return base**steps * (1 if rest == 0 else self._symbol_for((base, "**", rest)))

    def _quotient(self, dividend: Expr, divisor: Expr) -> Expr:
        """Return the floor of a ratio, which is plain if the polynomials' remainder is in range."""
        if not self._is_at_least(divisor, S.One):
            raise _NotAnIntegerError
        whole, rest = div(dividend, divisor) if divisor.is_Symbol else (S.Zero, expand(dividend))
        if self._is_at_least(rest, S.Zero) and self._is_at_least(divisor - 1, rest):
            return whole
        return whole + self._symbol_for((rest, "//", divisor))

    def _is_at_least(self, left: Expr, right: Expr) -> bool:
        return self.satisfy(_Fact(left, ">=", right))

    def _symbol_for(self, key: object) -> Dummy:
        return self._standing_for.setdefault(key, Dummy())


@lru_cache(maxsize=64)
def _allowed(conditions: tuple[Condition, ...]) -> Runs:
    return solutions(conditions)


def _bounds(condition: Condition) -> list[Polynomial]:
    """Return polynomials that the condition makes nonnegative."""
    gap, sign = condition.normal_form
    return {">=": [gap], "==": [gap, -gap], "!=": []}[sign]


def _is_impossible(bounds: list[Polynomial]) -> bool:
    """Tell whether no integers make all these polynomials nonnegative."""
    attempts = _with_slacks(list(map(_tightened, bounds)), [], 0)
    terms = 0
    for changed, slacks in attempts:
        if any(_is_negative(each, slacks) for each in changed):
            return True
        terms += 50 + sum(map(len, changed))
        if terms > _MOST_TERMS_TRIED:
            break
    return False


def _with_slacks(
    bounds: list[Polynomial], slacks: list[int], start: int
) -> Iterator[tuple[list[Polynomial], list[int]]]:
    """Yield the bounds under each change of variables that turns some symbols into slacks."""
    yield bounds, slacks
    for index, symbol in list(enumerate(bounds[0].ring.gens))[start:]:
        for bound in bounds:
            if (sign := bound.diff(symbol)) in (1, -1):
                value = sign * (symbol - (bound - sign * symbol))
                powers = (each[index] for one in bounds for each in one.itermonoms())
                if sum(_terms_in_power(len(value), each) for each in powers) <= _MOST_TERMS:
                    changed = [each.compose(symbol, value) for each in bounds]
                    yield from _with_slacks(changed, [*slacks, index], index + 1)


def _is_negative(polynomial: Polynomial, slacks: list[int]) -> bool:
    return polynomial.const() < 0 and all(
        coefficient < 0 and all(i in slacks or each % 2 == 0 for i, each in enumerate(powers))
        for powers, coefficient in polynomial.items()
    )


def _tightened(bound: Polynomial) -> Polynomial:
    """Divide by the common factor of the terms, as 2x - 3 ≥ 0 means x - 2 ≥ 0."""
    constant = bound.const()
    factor = gcd(*map(int, (bound - constant).coeffs())) or 1
    return (bound - constant).quo_ground(factor) + constant // factor
