"""Certificates for claims about numbers, and for rearrangements of a permutiple."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from sympy.combinatorics import Permutation

from ..algebra import conjugate_by, match_in_order, psi
from ..notation import formulas
from ..notation.blocks import Inline, interleaved, math, prose
from ..numerals.arguments import Multiplier, is_small
from ..numerals.definition import (
    Claim,
    by_dividing,
    carries_of,
    fits_sigma,
    multiplies_out,
    rearranges,
)
from ..numerals.radix import Digits
from ..permutiple import Permutiple, claim_of
from .certificate import Certificate, Ruling
from .check import Check, at_position, checked
from .equations import (
    carry_residue,
    carry_side,
    column_relation,
    digit_side,
    equation_1,
    equation_2_side,
    equation_3,
    times,
)
from .terms import Term, equal, matrix_of, numeral, residue, stated, term, vector

_LONGEST_NAMED = 40
_BITS_ADDED_UP = 2000
_TRUE = Ruling("true", "this is a permutiple")


def certify_numeric(
    claim: Claim, sigma: Permutation | None = None, carries: Digits | None = None
) -> Certificate:
    """Check a claim, with the σ and the carries that are claimed, or else with its own."""
    if sigma is None:
        sigma = match_in_order(claim.product, claim.multiplicand)
    c = (carries_of(claim) if carries is None else carries)[::-1]
    first = _first_carry(claim) if carries is None else term(c[0])
    d = claim.product[::-1]
    checks = tuple(_checks(claim, "σ", sigma, claim.multiplicand, first, c, theorem_3=(d, sigma)))

    def subject() -> list[Inline]:
        parts = [formulas.brief_equation(*claim), *naming({"σ": sigma})]
        if not is_small(claim.multiplier, claim.base):
            parts += _what_applies(claim.multiplier)
        return parts

    ruling = _TRUE if all(checks) else Ruling("false", _why_false(claim, sigma))
    return Certificate(checks, subject, ruling)


def certify_rearrangement(
    p: Permutiple,
    pi: Permutation,
    tau: Permutation,
    beta: Permutation,
    v: Sequence[int] | None = None,
) -> Certificate:
    """Check a rearrangement, together with the β and v that the method gives for it.

    The multiplicand and the carries are each found twice, by multiplying and by dividing.
    """
    known, _, multiplier, base = claim_of(p)
    d, product = known[::-1], permuted(known[::-1], pi)
    claim = Claim(product[::-1], permuted(product, tau)[::-1], multiplier, base)
    divided = by_dividing(claim.product, multiplier, base)
    c = carries_of(claim)[::-1]
    if v is None:
        v = permuted(_remainders(claim.product, int(multiplier), base)[::-1], ~pi)
    n, b, digits, carries, moved = term(multiplier), term(base), vector(d), vector(c), vector(v)
    images = matrix_of("π⁻¹", ~pi) * matrix_of("τ", tau) * vector(pi.array_form)
    cycle = conjugate_by(pi, psi(pi.size))
    checks = (
        *_checks(
            claim, "τ", tau, divided.multiplicand, _first_carry(claim), c, theorem_3=(d, beta)
        ),
        checked("Conjugation", equal(vector(beta.array_form), images)),
        checked("Permuted carries", equal(carries, matrix_of("π", pi) * moved)),
        checked("Equation (1)", equal(*equation_1(n, b, pi, tau, digits, carries))),
        checked("Equation (2)", equal(residue(equation_2_side(n, b, beta, digits), b), moved)),
        checked("Equation (3)", equal(*equation_3(n, b, beta, cycle, digits, moved))),
    )
    if all(checks):
        ruling = Ruling("true", "the rearrangement is a permutiple")
    elif multiplies_out(divided) and rearranges(divided):
        culprit = "beta or v" if multiplies_out(claim) else "tau"
        ruling = Ruling(
            "false", f"the rearrangement is a permutiple, but not with the given {culprit}"
        )
    else:
        ruling = Ruling("false", "the rearrangement is not a permutiple")
    names = {"π": pi, "τ": tau}
    return Certificate(checks, lambda: (formulas.brief_equation(*claim), *naming(names)), ruling)


def permuted(entries: Sequence[int], sigma: Permutation) -> tuple[int, ...]:
    """Return the entries that P_σ gives."""
    return tuple(entries[image] for image in sigma.array_form)


def _checks(
    claim: Claim,
    name: str,
    sigma: Permutation,
    wanted: Digits,
    first_carry: Term,
    c: Sequence[int],
    theorem_3: tuple[Sequence[int], Permutation],
) -> Iterator[Check]:
    """Check one multiplication; Theorem 3 is about the known example's digits and β."""
    product, multiplicand, multiplier, base = claim
    (n, r), d = _ratio(multiplier), product[::-1]
    number, digits = numeral(product, base), vector(d)
    # A long numeral's powers are too slow to add up, so it is judged by Horner's rule.
    is_long = len(d) * base.bit_length() > _BITS_ADDED_UP
    multiplication = equal(times(r, number), n * numeral(multiplicand, base))
    yield checked("Definition 1", multiplication, by=[equal(_gap(claim), 0)] if is_long else ())
    yield checked(
        "Definition 1, digits", equal(matrix_of(name, sigma) * digits, vector(wanted[::-1]))
    )
    yield checked(
        "Definition 1, nonzero",
        stated(number, "!=", 0),
        by=[stated(sum(d), ">=", 1)] if is_long else [],
    )
    yield checked("First carry", equal(first_carry, 0))
    for j, column in enumerate(zip(d, permuted(d, sigma), c, [*c[1:], 0], strict=True)):
        yield at_position(_theorem_1(multiplier, base, *column), j)
    for j, carry in enumerate(c):
        yield at_position(_theorem_2(multiplier, carry), j)
    if is_small(multiplier, base):
        known, beta = theorem_3
        for j, pair in enumerate(zip(known, permuted(known, beta), strict=True)):
            yield at_position(_theorem_3(multiplier, base, *pair), j)
    sides = carry_side(term(base), vector(c)), digit_side(n, name, sigma, digits, r)
    yield checked("Matrix form", equal(*sides))


def _what_applies(multiplier: Multiplier) -> Sequence[Inline]:
    p, r = multiplier.numerator, multiplier.denominator
    digit = "d_j" if r == 1 else math(r, "d_j")
    return prose(
        *(". Here Theorem 1 reads ", math("b c_{j+1} - c_j = ", p, "d_{σ(j)} - ", digit)),
        *(", and Theorem 2 reads ", math(1 - r, " ≤ c_j ≤ ", p - 1)),
        ". Theorem 3 needs a whole multiplier below the base, and is left out",
    ).parts


def _ratio(multiplier: Multiplier) -> tuple[Term, Term | None]:
    r = multiplier.denominator
    return term(multiplier.numerator), None if r == 1 else term(r)


def _gap(claim: Claim) -> int:
    """Return a number that is 0 just when the two sides of Definition 1 are equal."""
    p, r, gap = claim.multiplier.numerator, claim.multiplier.denominator, 0
    for d, q in zip(claim.product, claim.multiplicand, strict=True):
        gap = gap * claim.base + r * d - p * q
        if abs(gap) >= p:
            break  # no later column can bring it back
    return gap


def _first_carry(claim: Claim) -> Term:
    """Read c_0 off the units digits, since multiplying merely sets it to 0."""
    n, r = _ratio(claim.multiplier)
    return residue(times(r, term(claim.product[-1])) - n * claim.multiplicand[-1], claim.base)


# A long number repeats its columns, and SymPy need decide each kind only once.
@lru_cache(maxsize=4096)
def _theorem_1(multiplier: Multiplier, *column: int) -> Check:
    n, r = _ratio(multiplier)
    b, d, q, carry, next_carry = map(term, column)
    return checked("Theorem 1", column_relation(n, b, d, q, carry, next_carry, r))


@lru_cache(maxsize=4096)
def _theorem_2(multiplier: Multiplier, carry: int) -> Check:
    """State the upper bound on a carry, or the lower one if the carry is negative."""
    n, r = _ratio(multiplier)
    if carry < 0:
        return checked("Theorem 2", stated(0 if r is None else term(1) - r, "<=", carry))
    return checked("Theorem 2", stated(carry, "<=", n - 1))


@lru_cache(maxsize=4096)
def _theorem_3(n: int, b: int, d: int, q: int) -> Check:
    reduced = residue(carry_residue(term(n), term(b), term(d), term(q)), b)
    return checked("Theorem 3", stated(reduced, "<=", term(n) - 1))


def _remainders(digits: Digits, n: int, b: int) -> list[int]:
    """Return the remainders of the long division, which are the carries as written."""
    remainders = [0]
    for digit in digits:
        remainders.append((remainders[-1] * b + digit) % n)
    return remainders[1:]


def naming(permutations: dict[str, Permutation]) -> list[Inline]:
    """Say which permutations some letters stand for, unless they are too long to read."""
    if any(each.size > _LONGEST_NAMED for each in permutations.values()):
        return []
    names = (math(f"{letter} = ", formulas.named(each)) for letter, each in permutations.items())
    return [", with ", *interleaved(", ", names)]


def _why_false(claim: Claim, sigma: Permutation) -> str:
    faults = ["the arithmetic is wrong"] if not multiplies_out(claim) else []
    faults += ["the digits differ"] if not rearranges(claim) else []
    if faults:
        return ", and ".join(faults)
    if not any(claim.product):
        return "zero is not a permutiple"
    culprit = "carries" if fits_sigma(claim, sigma.array_form) else "sigma"
    return f"this is a permutiple, but not with the given {culprit}"
