"""Certificates for claims with symbols."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from sympy.combinatorics import Permutation

from ..algebra import psi
from ..notation.blocks import Inline
from ..numerals.radix import brief
from ..polynomials.claims import SymbolicClaim
from ..polynomials.conditions import Point, value_at
from ..polynomials.judgement import carries_from_the_top, judge, samples, sigma_of
from .certificate import Certificate, Ruling
from .check import Check, checked, in_case
from .equations import (
    carry_residue,
    column_relation,
    has_a_digit,
    is_at_least_2,
    is_nonzero,
    is_zero,
    lower_bound,
    matrix_form,
    multiplication,
    permutes,
    residue_bound,
    upper_bound,
)
from .letters import Letters, spelling
from .terms import Statement, Term, equal, stated
from .with_numbers import certify_numeric, naming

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
    own_symbols = dict(zip(claim.symbols, point, strict=True))
    letters = Letters(
        {"n": n, "b": b, "d": product[::-1], "q": multiplicand[::-1]}, None, own_symbols
    )
    digits = [name for each in "dq" for name in spelling(each, range(len(product)))]
    least, greatest = min(digits, key=letters.__getitem__), max(digits, key=letters.__getitem__)
    for check, fault in (
        (letters.check("Base", is_at_least_2, "b"), "the base is below 2"),
        (letters.check("Multiplier", is_at_least_2, "n"), "the multiplier is below 2"),
        (letters.check("Digit range", lower_bound, least), "a digit is negative"),
        (letters.check("Digit range", upper_bound, greatest, "b"), "a digit is not below the base"),
    ):
        if not check:
            return Certificate((check,), tuple, Ruling("false", fault))
    carries = claim.carries and tuple(value_at(each, point) for each in claim.carries)
    sigma = None if claim.sigma is None else sigma_of(claim)
    return certify_numeric(numbers, sigma, carries, own_symbols)


def _for_all_values(claim: SymbolicClaim, sigma: Permutation) -> Iterator[Check]:
    d, q, own = claim.product[::-1], claim.multiplicand[::-1], carries_from_the_top(claim)
    size = len(d)
    letters = Letters(
        {"n": claim.multiplier, "b": claim.base, "d": d, "q": q}
        | {"c": tuple(claim.carries or own)[::-1], f"c{size}": 0}
        | {"P_sigma": sigma, "P_psi": psi(size)},
        [stated(*each) for each in claim.where or ()],
        {each: each for each in claim.symbols},
    )
    # The multiplicand's digit is called d_σ(j), as in the paper, if it is that very polynomial.
    columns = [
        (f"d{j}", f"d{image}" if d[image] == q[j] else f"q{j}", f"c{j}", f"c{j + 1}")
        for j, image in enumerate(sigma.array_form)
    ]
    product, multiplicand = (spelling(each, reversed(range(size))) for each in "dq")
    if len(claim.symbols) > 1 and not samples(claim):
        # Otherwise conditions that nothing meets would prove anything.
        yield checked("Values found that meet the conditions", stated(0, ">=", 1))
    yield letters.check("Base", is_at_least_2, "b")
    yield letters.check("Multiplier", is_at_least_2, "n")
    yield from _in_range(letters, "Digit range", spelling("d", range(size)), "b")

    # The powers of the base are never multiplied out: Horner's rule on the gap gives own[-1].
    names = "n", "r", "b", product, multiplicand
    yield letters.check("Definition 1", multiplication, *names, by=lambda *_: [equal(own[-1], 0)])
    yield letters.check("Definition 1, digits", permutes, "P_sigma", "d", "q")
    yield letters.check("Definition 1, nonzero", is_nonzero, "b", product, by=has_a_digit)
    yield letters.check("First carry", is_zero, "c0")

    for j, column in enumerate(columns):
        yield letters.check_at(j, "Theorem 1", column_relation, "n", "r", "b", *column)
    yield from _in_range(letters, "Theorem 2", spelling("c", range(size)), "n")
    for j, column in enumerate(columns):
        check = letters.check_at(j, "Theorem 3", _theorem_3, "n", "b", *column, by=_by_the_carry)
        yield letters.with_formula(check, residue_bound, "n", "b", *column[:2])
    yield letters.check("Matrix form", matrix_form, "n", "r", "b", "P_psi", "P_sigma", "d", "c")


def _in_range(letters: Letters, rule: str, names: Sequence[str], end: str) -> Iterator[Check]:
    for j, name in enumerate(names):
        yield letters.check_at(j, rule, lower_bound, name, aspect=", lower bound")
        yield letters.check_at(j, rule, upper_bound, name, end)


def _theorem_3(n: Term, b: Term, d: Term, q: Term, *_carries: Term) -> Statement:
    return residue_bound(n, b, d, q)


def _by_the_carry(n: Term, b: Term, d: Term, q: Term, c: Term, c_next: Term) -> list[Statement]:
    # A residue is at most any nonnegative number of its class, even where n is not below b.
    congruent = equal(carry_residue(n, b, d, q), c + b * (q - c_next))
    return [congruent, lower_bound(c), upper_bound(c, n)]
