"""The paper's theorems, proved with the multiplier, base, digits and carries as symbols."""

from collections.abc import Iterator
from typing import SupportsIndex

from sympy import Add, Expr
from sympy.combinatorics import Permutation

from ..algebra import PermutationLike, conjugate_by, psi
from ..errors import PermutipleError
from ..limits import Meter
from ..notation import formulas
from ..notation.blocks import Inline, Math, math
from ..numerals.arguments import as_length
from . import definitions
from .certificate import Certificate, Ruling
from .check import Check, checked
from .equations import (
    BASE_LETTER,
    MULTIPLIER_LETTER,
    carry_residue,
    carry_side,
    chosen_permutations,
    column_relation,
    digit_side,
    numbered,
    unknown_carries,
)
from .terms import (
    Statement,
    Term,
    equal,
    letter,
    matrix_of,
    permutation,
    quotient,
    residue,
    sequence,
    stated,
    vector,
)

_STEPS_FOR_EACH_POSITION = 20_000

n, b = MULTIPLIER_LETTER, BASE_LETTER


def prove(
    length: SupportsIndex | None = None,
    *,
    sigma: PermutationLike | None = None,
    pi: PermutationLike | None = None,
    tau: PermutationLike | None = None,
) -> Certificate:
    r"""Prove the paper's theorems and equations for every multiplier, base and choice of digits.

    With no length, the proof is for every length and all permutations. With one, the telescoping
    sum and the matrix equations are multiplied out in full, for the given permutations.

    Parameters
    ----------
    length : int, optional
        The number of digits, :math:`k + 1`.
    sigma, tau : permutation, optional
        By default each is the reversal :math:`\rho`.
    pi : permutation, optional
        By default it is the cycle :math:`(0,1,2)`, which is not its own inverse, so the order
        of a product matters. Below three digits it is :math:`\psi`.

    Returns
    -------
    Certificate

    Notes
    -----
    See :ref:`symbolic-proofs`.

    Examples
    --------
    >>> from permutiple_sym import prove
    >>> bool(prove()), bool(prove(5))
    (True, True)
    >>> prove()["Theorem 2, base case"]
    Theorem 2, base case (holds). Assume n ≥ 1 and c_0 = 0; then
      c_0 ≤ n - 1.
    n is the multiplier.
    j is a position, from 0 at the units place up to k.
    c_j is the carry into position j.
    """
    if length is None:
        if any(each is not None for each in (sigma, pi, tau)):
            raise PermutipleError("give the length too; without one, all permutations are covered")
        checks = (
            *theorem_1(),
            *converse_of_theorem_1(),
            *theorem_2(),
            *theorem_3(),
            *matrix_form(),
            *conjugation(),
        )
        return _proof(checks, ("every multiplier, base and length, and all permutations",))
    size = as_length(length)
    with Meter("proving the theorems") as meter:
        meter.spend(size * _STEPS_FOR_EACH_POSITION)
    sigma, pi, tau = chosen_permutations(size, sigma, pi, tau)
    checks = (
        *theorem_1(),
        telescoping(sigma),
        *theorem_2(),
        *theorem_3(),
        matrix_form_of_length(sigma),
        *conjugation_of_length(pi, tau),
    )
    subject = (
        *("every multiplier and base, with ", math(f"k = {size - 1}"), ", "),
        *(math("σ = ", formulas.named(sigma)), ", "),
        *(math("π = ", formulas.named(pi)), " and "),
        math("τ = ", formulas.named(tau)),
    )
    return _proof(checks, subject)


def _proof(checks: tuple[Check, ...], subject: tuple[Inline, ...]) -> Certificate:
    if all(checks):
        ruling = Ruling("true", "the theorems hold for all integers that meet their hypotheses")
    else:
        ruling = Ruling("false", "a check fails")
    return Certificate(checks, lambda: subject, ruling)


# Theorems 1 to 3 as statements about one column, which hold for every length and permutation.


d_j = letter("d_j", definitions.DIGITS).defined(definitions.POSITIONS)
q_j = letter("q_j", definitions.MULTIPLICAND)
c_j, c_next, c_first = (
    letter(name, definitions.CARRIES).defined(definitions.POSITIONS)
    for name in ("c_j", "c_{j+1}", "c_0")
)

IS_BASE = stated(b, ">=", 2)
_POSITIVE = stated(n, ">=", 1)
_THEOREM_1 = column_relation(n, None, b, d_j, q_j, c_j, c_next)
_THEOREM_2 = stated(0, "<=", c_j, "<=", n - 1)


def theorem_1() -> Iterator[Check]:
    """Derive the column relation from the digit and the carry, each defined on its own."""
    algorithm = [
        equal(d_j, residue(n * q_j + c_j, b, as_lambda=True)),
        equal(c_next, quotient(n * q_j + c_j, b)),
    ]
    yield checked("Theorem 1, from the algorithm", _THEOREM_1, [IS_BASE, *algorithm])


def theorem_2() -> Iterator[Check]:
    """Bound the carries, by induction on the position."""
    yield checked(
        "Theorem 2, base case", stated(c_first, "<=", n - 1), [_POSITIVE, equal(c_first, 0)]
    )
    known = [_POSITIVE, IS_BASE]
    above = [stated(d_j, ">=", 0), stated(q_j, "<=", b - 1), stated(c_j, "<=", n - 1), _THEOREM_1]
    yield checked("Theorem 2, inductive step", stated(c_next, "<=", n - 1), [*known, *above])
    below = [stated(d_j, "<=", b - 1), stated(q_j, ">=", 0), stated(c_j, ">=", 0), _THEOREM_1]
    yield checked("Theorem 2, lower bound", stated(c_next, ">=", 0), [*known, *below])


def theorem_3() -> Iterator[Check]:
    """Show that the residue is the carry, which Theorem 2 bounds."""
    congruent = carry_residue(n, b, d_j, q_j)
    yield checked(
        "Theorem 3, from Theorem 1", equal(congruent, c_j + b * (q_j - c_next)), [_THEOREM_1]
    )
    reduced, known = (
        residue(congruent, b, as_lambda=True),
        [stated(n, "<", b), _THEOREM_2, _THEOREM_1],
    )
    yield checked("Theorem 3, residue is the carry", equal(reduced, c_j), known)
    yield checked("Theorem 3, bound", stated(reduced, "<=", n - 1), known)


# The steps that span columns, proved at a symbolic position with unknown permutations.


j, k = letter("j", definitions.POSITIONS), letter("k", definitions.POSITIONS)
d = sequence("d", "d", definitions.DIGITS)
c = sequence("c", "c", definitions.CARRIES)
sigma = permutation("sigma", "σ", definitions.SIGMA)
step = permutation("psi", "ψ", definitions.PSI)

low_product = sequence("D", "D", definitions.LOW_PRODUCT)
low_multiplicand = sequence("Q", "Q", definitions.LOW_MULTIPLICAND)

pi = permutation("pi", "π", definitions.PI)
tau = permutation("tau", "τ", definitions.SIGMA, definitions.TAU)
new_d = sequence("e", "e", definitions.NEW_DIGITS)
new_c = sequence("chat", "ĉ", definitions.NEW_CARRIES)
beta = permutation(
    "beta", "β", definitions.PI, definitions.SIGMA, definitions.TAU, definitions.BETA
)
cycle = permutation("cycle", "(πψπ⁻¹)", definitions.PSI, definitions.PI)
v = sequence("v", "v", definitions.NEW_CARRIES, definitions.V)


def converse_of_theorem_1() -> Iterator[Check]:
    """Telescope the column relations, by an invariant that holds at every position."""

    def invariant(at: Term | int) -> Statement:
        return equal(n * low_multiplicand(at) - low_product(at), b**at * c(at))

    empty = [equal(each(0), 0) for each in (low_product, low_multiplicand, c)]
    yield checked("Converse of Theorem 1, base case", invariant(0), empty)
    one_more_digit = [
        equal(low_product(j + 1), low_product(j) + d(j) * b**j),
        equal(low_multiplicand(j + 1), low_multiplicand(j) + d(sigma(j)) * b**j),
    ]
    known = [stated(j, ">=", 0), *one_more_digit, _theorem_1(j), invariant(j)]
    yield checked("Converse of Theorem 1, inductive step", invariant(j + 1), known)
    definition_1 = equal(low_product(k + 1), n * low_multiplicand(k + 1))
    known = [equal(c(k + 1), 0), invariant(k + 1)]
    yield checked("Converse of Theorem 1, conclusion", definition_1, known)


def matrix_form() -> Iterator[Check]:
    """Read the matrix form by rows. In the last, ψ wraps round to the first carry."""

    def row(at: Term) -> Statement:
        return column_relation(
            n, None, b, d(at).defined(definitions.ROWS), d(sigma(at)), c(at), c(step(at))
        )

    yield checked("Matrix form", row(j), [stated(j, "<", k), equal(step(j), j + 1), _theorem_1(j)])
    ends = [equal(step(k), 0), equal(c(0), 0), equal(c(k + 1), 0)]
    yield checked("Matrix form, last row", row(k), [*ends, _theorem_1(k)])


def conjugation() -> Iterator[Check]:
    """Pass from row j of equation (1) to row π(j) of equation (3), and back, and on to (2)."""
    own_matrix_form = column_relation(n, None, b, new_d(j), new_d(tau(j)), new_c(j), new_c(step(j)))
    rearranged = [equal(new_d(at), d(pi(at))) for at in (j, tau(j))]
    first = equal(n * d(pi(tau(j))) - d(pi(j)), b * new_c(step(j)) - new_c(j))
    yield checked("Equation (1)", first, [*rearranged, own_matrix_form])

    conjugates = [equal(beta(pi(j)), pi(tau(j))), equal(cycle(pi(j)), pi(step(j)))]
    defined = [*conjugates, *(equal(v(pi(at)), new_c(at)) for at in (j, step(j)))]
    yield checked("Equation (3)", _third(pi(j)), [*defined, first])
    yield checked("Equation (1), from (3)", first, [*defined, _third(pi(j))])

    reduced = residue(carry_residue(n, b, d(j), d(beta(j))), b, as_lambda=True)
    second = equal(reduced, residue(v(j), b, as_lambda=True))
    yield checked("Equation (2)", second, [IS_BASE, _third(j)])
    known = [stated(n, "<", b), stated(0, "<=", v(j), "<=", n - 1), _third(j)]
    yield checked("Theorem 3, for a rearrangement", stated(reduced, "<=", n - 1), known)


def _theorem_1(at: Term) -> Statement:
    return column_relation(n, None, b, d(at), d(sigma(at)), c(at), c(at + 1))


def _third(at: Term) -> Statement:
    return equal(b * v(cycle(at)), n * d(beta(at)) - d(at) + v(at))


# The steps that span columns, as identities in the digits and carries of one length.


_SUM = Math("Σ ", r"\sum_{j}")


def telescoping(sigma: Permutation) -> Check:
    """Add up the column relations, each weighted by its place, to get Definition 1."""
    digits = numbered("d", sigma.size)

    def by_place(entries: list[Expr], look: str) -> Term:
        value = Add(*(each * b.value**j for j, each in enumerate(entries)))
        return Term(value, lambda: math(_SUM, look, Math("*", ""), "b^j"))

    gaps = by_place(_gaps(sigma), "g_j").defined(*_column_definitions())
    multiplicand = by_place([digits[j] for j in sigma.array_form], "d_{σ(j)}")
    return checked(
        "Theorem 1, telescoping", equal(gaps, by_place(digits, "d_j") - n * multiplicand)
    )


def matrix_form_of_length(sigma: Permutation) -> Check:
    """Show that the rows of the matrix form are the column relations."""
    d, c = _digits(sigma.size), vector(unknown_carries(sigma.size), "𝐜")
    gaps = vector(_gaps(sigma), Math("g", r"\mathbf{g}")).defined(*_column_definitions())
    return checked(
        "Matrix form",
        equal(
            carry_side(b, matrix_of("ψ", psi(sigma.size)), c)
            - digit_side(n, None, matrix_of("σ", sigma), d),
            gaps,
        ),
    )


def conjugation_of_length(pi: Permutation, tau: Permutation) -> Iterator[Check]:
    """Show that equation (3)'s gap is equation (1)'s with its rows permuted, and (2)'s mod b."""
    d = _digits(pi.size).defined(
        definitions.SIGMA, definitions.PI, definitions.TAU, definitions.BETA
    )
    v = vector(numbered("v", pi.size), "𝐯").defined(definitions.NEW_CARRIES, definitions.V)
    beta, cycle = conjugate_by(pi, tau), conjugate_by(pi, psi(pi.size))
    p_pi, p_beta = matrix_of("π", pi), matrix_of("β", beta)
    digit_part = digit_side(n, None, matrix_of("τ", tau), p_pi * d)
    carry_part = carry_side(b, matrix_of("ψ", psi(pi.size)), p_pi * v)
    left, right = b * matrix_of("πψπ⁻¹", cycle) * v, digit_side(n, None, p_beta, d) + v
    first_gap = matrix_of("π⁻¹", ~pi) * (digit_part - carry_part)
    yield checked("Equations (1) and (3) agree", equal(first_gap, right - left))

    both_gaps = right - left + (carry_residue(n, b, d, p_beta * d) - v)
    multiple = b * (matrix_of("β", beta) * d - matrix_of("πψπ⁻¹", cycle) * v)
    yield checked("Equation (3) reduces to (2)", equal(both_gaps, multiple))


def _digits(size: int) -> Term:
    used = (
        definitions.POSITIONS,
        definitions.DIGITS,
        definitions.VECTORS,
        definitions.PSI,
        definitions.MATRICES,
    )
    return vector(numbered("d", size), "𝐝").defined(*used)


def _gaps(sigma: Permutation) -> list[Expr]:
    d, c = numbered("d", sigma.size), [*unknown_carries(sigma.size), 0]
    return [
        b.value * c[j + 1] - c[j] - n.value * d[image] + d[j]
        for j, image in enumerate(sigma.array_form)
    ]


def _column_definitions() -> tuple[str, ...]:
    return (
        *b.definitions,
        definitions.POSITIONS,
        definitions.DIGITS,
        definitions.CARRIES,
        definitions.ENDS,
        definitions.SIGMA,
        definitions.GAPS,
    )
