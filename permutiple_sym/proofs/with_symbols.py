"""Certificates for claims with symbols."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import TypeAlias, TypeVar

from sympy.combinatorics import Permutation

from ..notation.blocks import Inline
from ..numerals.radix import brief
from ..polynomials.arithmetic import Polynomial
from ..polynomials.claims import SymbolicClaim
from ..polynomials.conditions import Point, value_at
from ..polynomials.judgement import carries_from_the_top, judge, samples, sigma_of
from .certificate import Certificate, Ruling
from .check import Check, at_position, checked, in_case
from .equations import carry_residue, carry_side, column_relation, digit_side
from .terms import Statement, Term, equal, matrix_of, numeral, residue, stated, term, vector
from .with_numbers import certify_numeric, naming

T = TypeVar("T")
# Checks of one position, by what their names add to the rule.
_Aspects: TypeAlias = dict[str, Check]
_SymbolicColumn: TypeAlias = tuple[Polynomial, ...]

_PROVED = Ruling("true", "this is a permutiple for every allowed value")
_UNDECIDED = Ruling("undecided", "neither a proof nor a counterexample was found")


def certify_symbolic(claim: SymbolicClaim) -> Certificate:
    """Prove a claim whose conditions are settled, refute it in integers, or leave it undecided."""
    judgement, subject = judge(claim), partial(claim.equation, whole=False)
    if (point := judgement.counterexample) is not None:
        instance = _at(claim, point)
        ruling = instance._ruling._replace(case=f"at {brief(claim.spell(point))}")
        if len(point) > 1 and not claim.where:
            ruling = ruling._replace(assumptions=("Several symbols need conditions",))
        values = tuple(zip(claim.symbols, point, strict=True))
        return Certificate(
            instance.checks, lambda: (subject(), ", checked at the counterexample"), ruling, values
        )
    if judgement.cases:
        checks = (
            in_case(check, claim.spell(each))
            for each in judgement.cases
            for check in _at(claim, each).checks
        )
        return _concluded(
            tuple(checks), lambda: (subject(), ", checked at each of its finitely many values")
        )
    sigma = sigma_of(claim)
    return _concluded(
        tuple(_for_all_values(claim, sigma)), lambda: (subject(), *naming({"σ": sigma}))
    )


def _concluded(checks: tuple[Check, ...], subject: Callable[[], Sequence[Inline]]) -> Certificate:
    return Certificate(checks, subject, _PROVED if all(checks) else _UNDECIDED)


def _at(claim: SymbolicClaim, point: Point) -> Certificate:
    """Check one member in integers. If it has no numerals, that is all there is to say."""
    numbers = product, multiplicand, n, b = claim.at(point)
    digits = product + multiplicand
    for rule, bound, fault in (
        ("Base", stated(b, ">=", 2), "the base is below 2"),
        ("Multiplier", stated(n, ">=", 2), "the multiplier is below 2"),
        ("Digit range", stated(0, "<=", min(digits)), "a digit is negative"),
        ("Digit range", stated(max(digits), "<=", term(b) - 1), "a digit is not below the base"),
    ):
        if not (check := checked(rule, bound)):
            return Certificate((check,), tuple, Ruling("false", fault))
    carries = claim.carries and tuple(value_at(each, point) for each in claim.carries)
    return certify_numeric(numbers, None if claim.sigma is None else sigma_of(claim), carries)


def _for_all_values(claim: SymbolicClaim, sigma: Permutation) -> Iterator[Check]:
    where = [stated(*each) for each in claim.where or ()]
    n, b = term(claim.multiplier), term(claim.base)

    def check(rule: str, statement: Statement, *lemmas: Statement) -> Check:
        return checked(rule, statement, where, by=lemmas)

    def between(rule: str, end: Term, x: Polynomial) -> _Aspects:
        lower, upper = stated(0, "<=", x), stated(x, "<=", end - 1)
        return {", lower bound": check(rule, lower), "": check(rule, upper)}

    def theorem_1(column: _SymbolicColumn) -> _Aspects:
        digit, other, carry, next_carry = map(term, column)
        return {"": check("Theorem 1", column_relation(n, b, digit, other, carry, next_carry))}

    def theorem_3(column: _SymbolicColumn) -> _Aspects:
        digit, other, carry, next_carry = map(term, column)
        congruent = carry_residue(n, b, digit, other)
        # A residue is at most any nonnegative number of its class, even where n is not below b.
        lemmas = (
            equal(congruent, carry + b * (other - next_carry)),
            stated(0, "<=", carry, "<=", n - 1),
        )
        return {"": check("Theorem 3", stated(residue(congruent, b), "<=", n - 1), *lemmas)}

    d, q, own = claim.product[::-1], claim.multiplicand[::-1], carries_from_the_top(claim)
    c = (claim.carries or own)[::-1]
    if len(claim.symbols) > 1 and not samples(claim):
        # Otherwise conditions that nothing meets would prove anything.
        yield checked("Values found that meet the conditions", stated(0, ">=", 1))
    yield check("Base", stated(b, ">=", 2))
    yield check("Multiplier", stated(n, ">=", 2))
    yield from _by_position(partial(between, "Digit range", b), d)

    # The powers of the base are never multiplied out: Horner's rule on the gap gives own[-1].
    product = numeral(claim.product, claim.base)
    multiplication = equal(product, n * numeral(claim.multiplicand, claim.base))
    yield check("Definition 1", multiplication, equal(own[-1], 0))
    yield check("Definition 1, digits", equal(matrix_of("σ", sigma) * vector(d), vector(q)))
    # Digits in range spell zero only if they add up to it.
    yield check("Definition 1, nonzero", stated(product, "!=", 0), stated(sum(d), ">=", 1))
    yield check("First carry", equal(c[0], 0))

    columns = list(zip(d, q, c, [*c[1:], 0], strict=True))
    yield from _by_position(theorem_1, columns)
    yield from _by_position(partial(between, "Theorem 2", n), c)
    yield from _by_position(theorem_3, columns)
    yield check(
        "Matrix form", equal(carry_side(b, vector(c)), digit_side(n, "σ", sigma, vector(d)))
    )


def _by_position(make: Callable[[T], _Aspects], entries: Sequence[T]) -> Iterator[Check]:
    """Check each position, and decide each kind of entry only once."""
    known = {entry: make(entry) for entry in set(entries)}
    for j, entry in enumerate(entries):
        yield from (at_position(check, j, aspect) for aspect, check in known[entry].items())
