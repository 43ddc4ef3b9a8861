"""The steps of ``prove(length)`` that involve all the columns, as polynomial identities."""

from collections.abc import Sequence
from functools import partial

from sympy import Add, Expr
from sympy.combinatorics import Permutation

from ...algebra import conjugate_by, psi
from ...notation.blocks import Block, Heading, Math, math, prose
from ..check import Check, checked, with_stories
from ..check_parts import Story
from ..equations import carry_residue, carry_side, conjugated, digit_side
from ..letters import Letters
from ..terms import Statement, Term, equal, in_bold, inverse, vector
from ..unknowns import numbered, unknown_carries
from ..with_numbers import permuted
from .argument import b, n


def multiplied_out(sigma: Permutation, pi: Permutation, tau: Permutation) -> list[Check]:
    """Check each identity by expanding it, with symbols for the digits and carries."""
    size, digits = sigma.size, numbered("d", sigma.size)
    carries = [*unknown_carries(size), 0]
    differences = [
        b.value * carries[j + 1] - carries[j] - n.value * digits[image] + digits[j]
        for j, image in enumerate(sigma.array_form)
    ]
    columns = {"d": digits, "c": carries[:-1], "v": numbered("v", size), "g": differences}
    letters = Letters(
        {f"{name}bold": in_bold(name, vector(entries).value) for name, entries in columns.items()}
        | {"n": n, "b": b, "P_psi": psi(size), "P_sigma": sigma, "P_pi": pi, "P_tau": tau}
        | {"P_beta": conjugate_by(pi, tau)}
    )
    shared = "n", "b", "P_psi", "dbold"
    identities = (
        checked("Theorem 1, telescoping", _telescoping(differences, digits, sigma)),
        letters.check("Matrix form", _rows_are_g, *shared, "P_sigma", "cbold", "gbold"),
        letters.check(
            "Equations (1) and (3) agree",
            _1_and_3_agree,
            *shared,
            "P_pi",
            "P_beta",
            "vbold",
            "P_tau",
        ),
        letters.check(
            "Equation (3) reduces to (2)", _3_reduces_to_2, *shared, "P_pi", "P_beta", "vbold"
        ),
    )
    return with_stories(identities, (partial(_story, place) for place in range(len(identities))))


def _story(place: int) -> Story:
    return _for_one_length() if place == 0 else [], ["Multiplied out,"]


def _for_one_length() -> list[Block]:
    return [
        Heading("Identities for this length"),
        prose(
            "Here the vectors $𝐝$, $𝐜$ and $𝐯$ have any entries, but for $c_0 = c_{k+1} = 0$. The "
            "matrix $P_σ$ has $(P_σ 𝐝)_j = d_{σ(j)}$, $ψ$ is the cycle $(0,1,…,k)$, and $β$ is "
            "$πτπ⁻¹$. By Theorem 1, each $g_j = (b c_{j+1} - c_j) - (n d_{σ(j)} - d_j)$ is $0$."
        ),
    ]


def _telescoping(
    differences: Sequence[Expr], digits: Sequence[Expr], sigma: Permutation
) -> Statement:
    """Add up the column relations, each weighted by its place, to get Definition 1."""

    def by_place(entries: Sequence[Expr], rendering: str) -> Term:
        value = Add(*(entry * b.value**j for j, entry in enumerate(entries)))
        return Term(value, lambda: math(Math("Σ ", r"\sum_{j}"), rendering, Math("*", ""), "b^j"))

    multiplicand = by_place(permuted(digits, sigma), "d_{σ(j)}")
    return equal(by_place(differences, "g_j"), by_place(digits, "d_j") - n * multiplicand)


def _rows_are_g(
    n: Term, b: Term, p_psi: Term, d: Term, p_sigma: Term, c: Term, g: Term
) -> Statement:
    return equal(carry_side(b, p_psi, c) - digit_side(n, None, p_sigma, d), g)


def _1_and_3_agree(
    n: Term, b: Term, p_psi: Term, d: Term, p_pi: Term, p_beta: Term, v: Term, p_tau: Term
) -> Statement:
    """State that the difference of the sides of (3) is that of (1), with its rows permuted."""
    first = digit_side(n, None, p_tau, p_pi * d) - carry_side(b, p_psi, p_pi * v)
    third = digit_side(n, None, p_beta, d) + v - b * conjugated("πψπ⁻¹", p_pi, p_psi) * v
    return equal(inverse(p_pi) * first, third)


def _3_reduces_to_2(
    n: Term, b: Term, p_psi: Term, d: Term, p_pi: Term, p_beta: Term, v: Term
) -> Statement:
    """State that the differences of the sides of (3) and (2) add up to a multiple of b."""
    moved = conjugated("πψπ⁻¹", p_pi, p_psi) * v
    third = digit_side(n, None, p_beta, d) + v - b * moved
    return equal(third + (carry_residue(n, b, d, p_beta * d) - v), b * (p_beta * d - moved))
