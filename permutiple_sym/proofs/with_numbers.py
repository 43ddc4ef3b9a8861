"""Certificates for claims about numbers, and for rearrangements of a permutiple."""

from collections.abc import Iterator, Sequence
from typing import TypeVar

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
from .check import Check, checked
from .equations import (
    column_relation,
    conjugation,
    equation_1,
    equation_2,
    equation_3,
    first_carry,
    has_a_digit,
    is_nonzero,
    is_zero,
    lower_bound,
    matrix_form,
    multiplication,
    permuted_carries,
    permutes,
    residue_bound,
    upper_bound,
)
from .letters import Letters, spelling
from .meanings import Meaning, OwnSymbols
from .terms import equal, inverse, matrix_of, vector

T = TypeVar("T")

_LONGEST_NAMED = 40
_BITS_ADDED_UP = 2000
_TRUE = Ruling("true", "this is a permutiple")


def certify_numeric(
    claim: Claim,
    sigma: Permutation | None = None,
    carries: Digits | None = None,
    own_symbols: OwnSymbols | None = None,
) -> Certificate:
    """Check a claim, with the σ and the carries that are claimed, or else with its own."""
    if sigma is None:
        sigma = match_in_order(claim.product, claim.multiplicand)
    c = (carries_of(claim) if carries is None else carries)[::-1]
    d, q, size = claim.product[::-1], claim.multiplicand[::-1], sigma.size
    letters = Letters(
        _shared(claim) | {"d": d, "q": q, "c": c, f"c{size}": 0, "P_sigma": sigma},
        own_symbols=own_symbols,
    )
    product, multiplicand = spelling("d", range(size)), spelling("q", range(size))
    permuted_digits = spelling("d", sigma.array_form)
    if carries is None:
        carry = letters.check("First carry", first_carry, "n", "r", "b", "d0", "q0")
    else:
        carry = letters.check("First carry", is_zero, "c0")
    checks = (
        *_definition_1(letters, claim, product, multiplicand, ("P_sigma", "d", "q")),
        carry,
        *_theorems_1_and_2(letters, product, permuted_digits, "c"),
        *(_theorem_3(letters, sigma) if is_small(claim.multiplier, claim.base) else ()),
        letters.check("Matrix form", matrix_form, "n", "r", "b", "P_psi", "P_sigma", "d", "c"),
    )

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
    *,
    is_tau_claimed: bool = True,
) -> Certificate:
    """Check a rearrangement, together with the β and v that the method gives for it.

    The multiplicand is found twice, by permuting with τ and by dividing. So are the carries, by
    multiplying and as the remainders of the division. If τ is claimed, Definition 1 is checked on
    the digits that τ picks. Otherwise τ is only our best match between the digits, and
    Definition 1 is checked on the quotient.
    """
    known, _, multiplier, base = claim_of(p)
    d, product = known[::-1], permuted(known[::-1], pi)
    divided = by_dividing(product[::-1], multiplier, base)
    by_tau = divided._replace(multiplicand=permuted(product, tau)[::-1])
    claim = by_tau if is_tau_claimed else divided
    c = carries_of(claim)[::-1]
    if v is None:
        v = permuted(_remainders(claim.product, int(multiplier), base)[::-1], ~pi)
    letters = Letters(
        _shared(claim)
        | {"d": d, "e": product, "q": divided.multiplicand[::-1], "v": tuple(v)}
        | {"chat": c, f"chat{pi.size}": 0, "P_pi": pi, "P_tau": tau, "P_beta": beta}
    )
    new = spelling("d", pi.array_form)
    multiplicand = permuted(new, tau)
    claimed = multiplicand if claim == by_tau else spelling("q", range(pi.size))
    checks = (
        *_definition_1(letters, claim, new, claimed, ("P_tau", "e", "q")),
        letters.check("First carry", first_carry, "n", "r", "b", new[0], claimed[0]),
        *_theorems_1_and_2(letters, new, multiplicand, "chat"),
        *_theorem_3(letters, beta),
        *method_checks(letters, letters),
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

    def subject() -> list[Inline]:
        parts = [formulas.brief_equation(*claim), *naming({"π": pi, "τ": tau})]
        if claim != divided:
            quotient = formulas.numeral(formulas.cut(divided.multiplicand), base)
            parts += prose(
                ". The digits that $τ$ picks are compared with the quotient, ", quotient
            ).parts
        return parts

    return Certificate(checks, subject, ruling)


def method_checks(letters: Letters, for_residues: Letters) -> Iterator[Check]:
    """Check the matrix form, the conjugation and equations (1) to (3) of a rearrangement."""
    pi, tau, beta = letters["P_pi", "P_tau", "P_beta"]
    # The statement compares the lists of images, so that a fault has a position.
    images = inverse(matrix_of("π", pi)) * matrix_of("τ", tau) * vector(pi.array_form)
    conjugate = checked("Conjugation", equal(vector(beta.array_form), images))
    shared = "n", "r", "b", "P_psi"
    yield letters.check("Matrix form", matrix_form, *shared, "P_tau", "e", "chat")
    yield letters.with_formula(conjugate, conjugation, "P_beta", "P_pi", "P_tau")
    yield letters.check("Permuted carries", permuted_carries, "chat", "P_pi", "v")
    yield letters.check("Equation (1)", equation_1, *shared, "P_pi", "P_tau", "d", "chat")
    yield for_residues.check("Equation (2)", equation_2, "n", "b", "P_beta", "d", "v")
    yield letters.check("Equation (3)", equation_3, *shared, "P_pi", "P_beta", "d", "v")


def tau_for(
    beta: Permutation, pi: Permutation, found: Permutation, digits: Sequence[object]
) -> Permutation:
    """Return π⁻¹βπ if it picks the same digits as the τ that was found. Repeats allow several."""
    tau = conjugate_by(~pi, beta)
    return tau if permuted(digits, tau) == permuted(digits, found) else found


def permuted(entries: Sequence[T], sigma: Permutation) -> tuple[T, ...]:
    """Return the entries that P_σ gives."""
    return tuple(entries[image] for image in sigma.array_form)


def _shared(claim: Claim) -> dict[str, Meaning]:
    """Give the letters that a number shares with its rearrangements."""
    p, r = claim.multiplier.numerator, claim.multiplier.denominator
    return {"n": p, "r": None if r == 1 else r, "b": claim.base, "P_psi": psi(len(claim.product))}


def _definition_1(
    letters: Letters,
    claim: Claim,
    product: tuple[str, ...],
    multiplicand: tuple[str, ...],
    permuting: tuple[str, str, str],
) -> Iterator[Check]:
    """Check Definition 1. A numeral is given by the names of its digits, with the units first."""
    # A long numeral's powers are too slow to add up, so it is judged by Horner's rule.
    is_long = len(product) * claim.base.bit_length() > _BITS_ADDED_UP
    no_difference = (lambda *_: [equal(_difference(claim), 0)]) if is_long else None
    numerals = product[::-1], multiplicand[::-1]
    yield letters.check("Definition 1", multiplication, "n", "r", "b", *numerals, by=no_difference)
    yield letters.check("Definition 1, digits", permutes, *permuting)
    yield letters.check(
        "Definition 1, nonzero", is_nonzero, "b", numerals[0], by=has_a_digit if is_long else None
    )


def _theorems_1_and_2(
    letters: Letters, product: Sequence[str], multiplicand: Sequence[str], carries: str
) -> Iterator[Check]:
    """Check each column, given the names of the digits with the units first."""
    c = spelling(carries, range(len(product) + 1))
    for j, column in enumerate(zip(product, multiplicand, c[:-1], c[1:], strict=True)):
        yield letters.check_at(j, "Theorem 1", column_relation, "n", "r", "b", *column)
    for j, carry in enumerate(c[:-1]):
        if letters[carry] < 0:
            yield letters.check_at(j, "Theorem 2", lower_bound, carry, "r")
        else:
            yield letters.check_at(j, "Theorem 2", upper_bound, carry, "n")


def _theorem_3(letters: Letters, beta: Permutation) -> Iterator[Check]:
    for j, image in enumerate(beta.array_form):
        yield letters.check_at(j, "Theorem 3", residue_bound, "n", "b", f"d{j}", f"d{image}")


def _what_applies(multiplier: Multiplier) -> Sequence[Inline]:
    p, r = multiplier.numerator, multiplier.denominator
    digit = "d_j" if r == 1 else math(r, "d_j")
    return prose(
        *(". Here Theorem 1 reads ", math("b c_{j+1} - c_j = ", p, "d_{σ(j)} - ", digit)),
        *(", and Theorem 2 reads ", math(1 - r, " ≤ c_j ≤ ", p - 1)),
        ". Theorem 3 needs a whole multiplier below the base, and is left out",
    ).parts


def _difference(claim: Claim) -> int:
    """Return a number that is 0 just when the two sides of Definition 1 are equal."""
    p, r, difference = claim.multiplier.numerator, claim.multiplier.denominator, 0
    for d, q in zip(claim.product, claim.multiplicand, strict=True):
        difference = difference * claim.base + r * d - p * q
        if abs(difference) >= p:
            break  # the later columns are too small to bring the difference back to 0
    return difference


def _remainders(digits: Digits, n: int, b: int) -> list[int]:
    """Return the remainders of the long division, which are the carries as written."""
    remainders = [0]
    for digit in digits:
        remainders.append((remainders[-1] * b + digit) % n)
    return remainders[1:]


def naming(permutations: dict[str, Permutation]) -> list[Inline]:
    """Say which permutations some letters stand for, unless they are too long to read."""
    if any(permutation.size > _LONGEST_NAMED for permutation in permutations.values()):
        return []
    names = (
        math(f"{letter} = ", formulas.named(permutation, products=letter == "π"))
        for letter, permutation in permutations.items()
    )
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
