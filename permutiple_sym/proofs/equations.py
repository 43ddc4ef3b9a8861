"""The paper's relations, each written once for numbers and for symbols alike.

Each takes terms, which may hold numbers, polynomials or the letters themselves. The multiplier is
n/r, and r is None if the multiplier is whole.
"""

from collections.abc import Sequence

from .terms import (
    Entry,
    Statement,
    Term,
    equal,
    identity_like,
    inverse,
    named_matrix,
    numeral,
    residue,
    stated,
    term,
)


def times(r: Term | None, value: Term) -> Term:
    """Multiply by the denominator, if there is one."""
    return value if r is None else r * value


def multiplication(
    n: Term, r: Term | None, b: Term, product: Sequence[Entry], multiplicand: Sequence[Entry]
) -> Statement:
    """State Definition 1, for digits in written order."""
    return equal(times(r, numeral(product, b)), n * numeral(multiplicand, b))


def is_nonzero(b: Term, digits: Sequence[Entry]) -> Statement:
    """State that a numeral is not 0."""
    return stated(numeral(digits, b), "!=", 0)


def has_a_digit(_base: Term, digits: Sequence[Entry]) -> list[Statement]:
    """State that the digits add up to at least 1. As none is negative, `is_nonzero` follows."""
    return [stated(sum(digits), ">=", 1)]


def is_zero(x: Term) -> Statement:
    """State that x = 0."""
    return equal(x, 0)


def is_at_least_2(x: Term) -> Statement:
    """State that x ≥ 2."""
    return stated(x, ">=", 2)


def lower_bound(x: Term, r: Term | None = None) -> Statement:
    """State that 0 ≤ x, or for the carry of a fraction, that 1 − r ≤ x."""
    return stated(0 if r is None else term(1) - r, "<=", x)


def upper_bound(x: Term, end: Term) -> Statement:
    """State that x ≤ end − 1."""
    return stated(x, "<=", end - 1)


def permutes(p_sigma: Term, d: Term, q: Term) -> Statement:
    """State that P_σ d = q."""
    return equal(p_sigma * d, q)


def first_carry(n: Term, r: Term | None, b: Term, d: Term, q: Term) -> Statement:
    """State that the units digits imply c_0 = 0, that is, (rd − nq) mod b = 0.

    Multiplying starts by setting c_0 to 0, so a check of that value could never fail.
    """
    return is_zero(residue(times(r, d) - n * q, b))


def column_relation(
    n: Term, r: Term | None, b: Term, d: Term, q: Term, c: Term, c_next: Term
) -> Statement:
    """State Theorem 1 for one column."""
    return equal(b * c_next - c, n * q - times(r, d))


def carry_residue(n: Term, b: Term, d: Term, q: Term) -> Term:
    """Write d + (b − n)q, which is congruent to the carry. They may be numbers or vectors."""
    return d + (b - n) * q


def residue_bound(n: Term, b: Term, d: Term, q: Term) -> Statement:
    """State Theorem 3 for one column."""
    return upper_bound(residue(carry_residue(n, b, d, q), b), n)


def carry_side(b: Term, p_psi: Term, c: Term) -> Term:
    """Write (bP_ψ − I)c."""
    return (b * p_psi - identity_like(p_psi)) * c


def digit_side(n: Term, r: Term | None, p_sigma: Term, d: Term) -> Term:
    """Write (nP_σ − I)d."""
    return (n * p_sigma - times(r, identity_like(p_sigma))) * d


def matrix_form(
    n: Term, r: Term | None, b: Term, p_psi: Term, p_sigma: Term, d: Term, c: Term
) -> Statement:
    """State that (bP_ψ − I)c = (nP_σ − I)d."""
    return equal(carry_side(b, p_psi, c), digit_side(n, r, p_sigma, d))


def conjugated(name: str, p_pi: Term, p_tau: Term) -> Term:
    """Write the matrix of πτπ⁻¹. Matrices multiply in the opposite order to permutations."""
    return named_matrix(name, (inverse(p_pi) * p_tau * p_pi).value)


def conjugation(p_beta: Term, p_pi: Term, p_tau: Term) -> Statement:
    """State that β = πτπ⁻¹, in matrices."""
    return equal(p_beta, inverse(p_pi) * p_tau * p_pi)


def permuted_carries(c: Term, p_pi: Term, v: Term) -> Statement:
    """State that ĉ = P_π v."""
    return equal(c, p_pi * v)


def equation_1(
    n: Term, r: Term | None, b: Term, p_psi: Term, p_pi: Term, p_tau: Term, d: Term, c: Term
) -> Statement:
    """State that (nP_τ − I)P_π d = (bP_ψ − I)ĉ."""
    return equal(digit_side(n, r, p_tau, p_pi * d), carry_side(b, p_psi, c))


def equation_2(n: Term, b: Term, p_beta: Term, d: Term, v: Term) -> Statement:
    """State that v is the residue of d + (b − n)P_β d."""
    return equal(residue(carry_residue(n, b, d, p_beta * d), b), v)


def equation_3(
    n: Term, r: Term | None, b: Term, p_psi: Term, p_pi: Term, p_beta: Term, d: Term, v: Term
) -> Statement:
    """State that bP_{πψπ⁻¹}v = (nP_β − I)d + v."""
    return equal(b * conjugated("πψπ⁻¹", p_pi, p_psi) * v, digit_side(n, r, p_beta, d) + v)
