"""Whether a SymPy relation between integers follows from others.

SymPy rewrites some expressions wrongly as it builds them, such as a ``Mod`` inside another. So
each residue, floor and power is first replaced by a function that SymPy knows nothing about, which
leaves SymPy only adding and multiplying to do. The relations then become conditions on polynomials,
which `signs` decides. Whatever is proved is also tried at a few values in Python's own integers.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from math import prod
from typing import NamedTuple

from sympy import (
    QQ,
    Add,
    Basic,
    Dummy,
    Expr,
    Function,
    Mod,
    Mul,
    Number,
    Pow,
    Rel,
    S,
    Symbol,
    default_sort_key,
    expand,
    floor,
)
from sympy.core.facts import InconsistentAssumptions
from sympy.core.function import AppliedUndef
from sympy.core.relational import Relational
from sympy.polys.rings import PolyRing

from ..errors import LimitError
from .arithmetic import Polynomial, constant, denominator
from .conditions import Condition, at_least, congruence
from .signs import implied
from .slacks import terms_in_power
from .spot_checks import fails_at_a_sample

# An expression that would have more terms than this is left unproved.
_MOST_TERMS = 5000
_MOD, _FLOOR, _POWER = (Function(f"<{name}>") for name in ("mod", "floor", "power"))


class _Fact(NamedTuple):
    left: Expr
    operator: str
    right: Expr


class _NotAnIntegerError(Exception):
    """An expression that is not known to be an integer."""


def follows(conclusion: Relational, hypotheses: Sequence[Relational]) -> bool:
    """Tell whether the conclusion is proved for all integers that meet the hypotheses."""
    symbols = sorted(
        {x for relation in (conclusion, *hypotheses) for x in relation.free_symbols}, key=str
    )
    assumed = list(map(assumed_of, symbols))
    functions = (x for relation in (conclusion, *hypotheses) for x in relation.atoms(AppliedUndef))
    if None in assumed or any(function.is_integer is False for function in functions):
        return False
    known = [*hypotheses, *(fact for one in assumed for fact in one or ())]
    goal, *facts = (_Fact(_inert(x.lhs), x.rel_op, _inert(x.rhs)) for x in (conclusion, *known))
    goals = [_cleared(goal), *(_Fact(inverse.args[0], "!=", S.Zero) for inverse in _inverses(goal))]
    # An equation that defines an unknown is used before one that has to be solved.
    facts = sorted(map(_cleared, facts), key=lambda fact: not _is_definition(fact))
    if fails_at_a_sample(conclusion, hypotheses):
        return False
    return all(_follows(aim, facts) for aim in goals)


def always_holds(statement: Relational) -> bool:
    """Tell whether a relation holds for all values that its symbols' own assumptions allow."""
    unknowns = statement.free_symbols | statement.atoms(AppliedUndef)
    if (
        statement.has(Mod)
        and all(unknown.is_integer for unknown in unknowns)
        and follows(statement, ())
    ):
        return True
    difference = _inert(statement.lhs, only_residues=True) - _inert(
        statement.rhs, only_residues=True
    )
    try:
        is_proved = statement.func(expand(difference.doit()), 0) is S.true
    except TypeError:  # an order between numbers that are not real
        return False
    return is_proved and not fails_at_a_sample(statement, ())


@lru_cache(maxsize=256)
def assumed_of(symbol: Symbol) -> tuple[Relational, ...] | None:
    """Return what a symbol's assumptions say of its sign and parity, or None if it is no integer.

    SymPy folds these into a relation as it is built, so that ``t >= 0`` may arrive as True.
    """
    if symbol.is_integer is False or not symbol.is_Symbol:
        return None
    try:
        whole = Dummy(**symbol.assumptions0 | {"integer": True})
    except InconsistentAssumptions:
        return None
    parity = Mod(symbol, 2, evaluate=False)
    known = (
        (whole.is_nonnegative, symbol, ">=", 1 if whole.is_positive else 0),
        (whole.is_nonpositive, symbol, "<=", -1 if whole.is_negative else 0),
        (whole.is_nonzero and whole.is_positive is None, symbol, "!=", 0),
        (whole.is_even is not None, parity, "==", 0 if whole.is_even else 1),
    )
    return tuple(Rel(x, y, sign, evaluate=False) for holds, x, sign, y in known if holds)


def _inert(expression: Basic, *, only_residues: bool = False) -> Basic:
    """Replace each residue, floor and symbolic power by a function that SymPy cannot rewrite."""
    if not expression.args:
        return expression
    if isinstance(expression, floor) and not only_residues:
        return _FLOOR(*map(_inert, expression.args[0].as_numer_denom()))
    parts = [_inert(argument, only_residues=only_residues) for argument in expression.args]
    if isinstance(expression, Mod):
        is_plain = all(part.is_Rational for part in parts) and parts[1] != 0
        return parts[0] % parts[1] if is_plain else _MOD(*parts)
    if expression.is_Pow and not (only_residues or _is_natural(parts[1])):
        return _POWER(*parts)
    return expression.func(*parts)


def _inverses(fact: _Fact) -> set[Expr]:
    powers = fact.left.atoms(_POWER) | fact.right.atoms(_POWER)
    return {power for power in powers if power.args[1].is_Integer}


def _cleared(fact: _Fact) -> _Fact:
    """Clear the denominators. In an inequality x/y becomes xy, which has the same sign."""
    if not (inverses := _inverses(fact)):
        return fact
    difference = (fact.left - fact.right).xreplace(
        {inverse: Pow(*inverse.args) for inverse in inverses}
    )
    above, below = difference.as_numer_denom()
    return _Fact(above if fact.operator in ("==", "!=") else above * below, fact.operator, S.Zero)


def _is_natural(expression: Expr) -> bool:
    return bool(expression.is_Integer and expression >= 0)


def _follows(goal: _Fact, facts: list[_Fact]) -> bool:
    """Eliminate each unknown that an equation defines, also inside functions, and then decide."""
    sizes = (
        _most_terms(relation.left) + _most_terms(relation.right) for relation in (goal, *facts)
    )
    if max(sizes) > _MOST_TERMS:
        return False
    for index, fact in enumerate(facts):
        if rules := list(_rules(fact)):
            others = facts[:index] + facts[index + 1 :]
            return any(
                _follows(_replaced(goal, rule), [_replaced(other, rule) for other in others])
                for rule in rules
            )
    try:
        return _Translation(goal, facts).is_proved()
    except (_NotAnIntegerError, LimitError):
        return False


def _most_terms(expression: Expr) -> int:
    """Give an upper bound on the number of terms after multiplying out, without doing so."""
    sizes = [_most_terms(argument) for argument in expression.args]
    if expression.is_Pow and expression.exp.is_Integer:
        return terms_in_power(sizes[0], abs(int(expression.exp)))
    return prod(sizes) if expression.is_Mul else sum(sizes) or 1


def _is_unknown(expression: Expr) -> bool:
    is_known_function = expression.func in (_MOD, _FLOOR, _POWER)
    return isinstance(expression, Symbol | AppliedUndef) and not is_known_function


def _is_definition(fact: _Fact) -> bool:
    is_solved = _is_unknown(fact.left) and not fact.right.has(fact.left)
    return fact.operator == "==" and is_solved and _has_no_fraction(fact.right)


def _has_no_fraction(expression: Expr) -> bool:
    """Tell whether all its numbers are integers. Putting k/2 for j would forget that k is even."""
    return all(number.is_Integer for number in expression.atoms(Number))


def _rules(fact: _Fact) -> Iterator[dict[Expr, Expr]]:
    """Yield the ways to solve an equation for one unknown without dividing."""
    if _is_definition(fact):
        yield {fact.left: fact.right}
    elif fact.operator == "==" and _has_no_fraction(difference := expand(fact.left - fact.right)):
        for term in Add.make_args(difference):
            sign, unknown = term.as_coeff_Mul()
            if sign in (1, -1) and _is_unknown(unknown) and not (difference - term).has(unknown):
                yield {unknown: sign * (term - difference)}


def _replaced(fact: _Fact, rule: dict[Expr, Expr]) -> _Fact:
    return fact._replace(left=fact.left.xreplace(rule), right=fact.right.xreplace(rule))


@lru_cache
def _ring(size: int) -> PolyRing:
    return PolyRing(f"x:{size}", QQ)


class _Translation:
    """Rewrites facts as conditions on polynomials.

    Whatever is not a polynomial, such as d(j) or a quotient, gets a new symbol. So x mod m becomes
    x − mq, with the new fact 0 ≤ x − mq ≤ m − 1.
    """

    def __init__(self, goal: _Fact, facts: list[_Fact]) -> None:
        sides = [side for relation in (goal, *facts) for side in (relation.left, relation.right)]
        symbols = sorted({x for side in sides for x in side.free_symbols}, key=default_sort_key)
        functions = {x for side in sides for x in side.atoms(AppliedUndef)}
        self._ring = _ring(1 + len(symbols) + len(functions))
        self._symbols: dict[object, Polynomial] = dict(zip(symbols, self._ring.gens, strict=False))
        self._goal, self._done = goal, dict[Expr, Polynomial]()
        self._facts: list[Condition] = []
        # Plain facts come first, as they may be needed to show that a divisor is positive.
        for fact in sorted(
            facts, key=lambda relation: (relation.left - relation.right).has(_MOD, _FLOOR)
        ):
            try:
                self._facts.append(self._condition(fact))
            except _NotAnIntegerError:
                continue  # assuming less is always safe

    def is_proved(self) -> bool:
        return self._is_known(self._condition(self._goal))

    def _is_known(self, condition: Condition) -> bool:
        return implied(condition, tuple(self._facts))

    def _condition(self, fact: _Fact) -> Condition:
        sides = (fact.left, fact.right)
        moduli = {side.args[1] for side in sides if side.func == _MOD}
        if fact.operator in ("==", "!=") and len(moduli) == 1 and (m := moduli.pop()).is_Integer:
            residues = [x.args[0] if x.func == _MOD else x for x in sides]
            if m > 0 and all(x.func == _MOD or (_is_natural(x) and x < m) for x in sides):
                left, right = map(self._polynomial, residues)
                return congruence(left - right, int(m), fact.operator)
        return Condition(self._polynomial(fact.left), fact.operator, self._polynomial(fact.right))

    def _polynomial(self, expression: Expr) -> Polynomial:
        if expression not in self._done:
            self._done[expression] = self._translated(expression)
        return self._done[expression]

    def _translated(self, expression: Expr) -> Polynomial:
        if expression.is_Rational:
            return self._ring(expression)
        if expression.is_Symbol:
            return self._symbols[expression]
        if not isinstance(expression, Add | Mul | Pow | AppliedUndef):
            raise _NotAnIntegerError
        parts = list(map(self._polynomial, expression.args))
        if expression.is_Add or expression.is_Mul:
            return sum(parts) if expression.is_Add else prod(parts)
        if expression.is_Pow:
            return self._power(*parts)
        if not all(denominator(x) == 1 or self._is_known(congruence(x, 1)) for x in parts):
            raise _NotAnIntegerError
        if expression.func == _MOD:
            return parts[0] - parts[1] * self._quotient(*parts)
        if expression.func == _FLOOR:
            return self._quotient(*parts)
        if expression.func == _POWER:
            return self._power(*parts)
        return self._symbol_for((expression.func, *parts))

    def _power(self, base: Polynomial, exponent: Polynomial) -> Polynomial:
        steps = constant(exponent)
        rest = exponent - self._ring(QQ(*steps.as_integer_ratio()))
        if steps < 0 or steps.denominator > 1 or not self._is_known(at_least(rest, 0)):
            raise _NotAnIntegerError
        if terms_in_power(len(base), int(steps)) > _MOST_TERMS or steps > _MOST_TERMS:
            raise _NotAnIntegerError
        known = base ** int(steps) if steps else self._ring.one
        return known * self._symbol_for((base, "**", rest)) if rest else known

    def _quotient(self, dividend: Polynomial, divisor: Polynomial) -> Polynomial:
        """Return the floor of a ratio.

        Division of polynomials gives it, if the remainder is proved to lie from 0 to divisor − 1.
        Otherwise it is a new symbol, and those two bounds on the remainder become facts.
        """
        if not divisor:
            raise _NotAnIntegerError
        whole, _ = dividend.div(divisor)
        whole = self._ring.from_dict({at: x for at, x in whole.items() if x.denominator == 1})
        rest = dividend - whole * divisor
        if not rest and self._is_known(Condition(divisor, "!=", self._ring.zero)):
            return whole
        if not self._is_known(at_least(divisor, 1)):
            raise _NotAnIntegerError
        if self._is_known(at_least(rest, 0)) and self._is_known(at_least(divisor - 1, rest)):
            return whole
        quotient = self._symbol_for((rest, "//", divisor))
        residue = rest - divisor * quotient
        self._facts += [at_least(residue, 0), at_least(divisor - 1, residue)]
        return whole + quotient

    def _symbol_for(self, key: object) -> Polynomial:
        return self._symbols.setdefault(key, self._ring.gens[len(self._symbols)])
