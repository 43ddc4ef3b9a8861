"""`prove`: the argument for every length, and the identities that it multiplies out for one."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import SupportsIndex, TypeAlias

from sympy import Add, Expr
from sympy.combinatorics import Permutation

from ..algebra import PermutationLike, conjugate_by, psi
from ..errors import PermutipleError
from ..limits import Meter
from ..notation import formulas
from ..notation.blocks import Block, Heading, Inline, Math, math, prose
from ..numerals.arguments import as_length
from .argument import FUNCTIONS, SHORTHANDS, b, examples, for_one_number, n, whole_argument
from .certificate import Certificate, Ruling
from .check import Check, checked, with_stories
from .check_parts import Story
from .deduction import Passage, Step, deduced
from .equations import carry_residue, carry_side, conjugated, digit_side
from .letters import Letters
from .narration import stories
from .terms import Statement, Term, equal, in_bold, inverse, vector
from .unknowns import chosen_permutations, numbered, unknown_carries
from .with_numbers import permuted

_Argument: TypeAlias = Callable[[], list[Passage | Step]]

_STEPS_FOR_EACH_POSITION = 20_000
_proved: dict[_Argument, tuple[list[Check], list[Callable[[], Story]]]] = {}


def prove(
    length: SupportsIndex | None = None,
    *,
    sigma: PermutationLike | None = None,
    pi: PermutationLike | None = None,
    tau: PermutationLike | None = None,
) -> Certificate:
    r"""Prove the paper's theorems and equations for every multiplier, base and choice of digits.

    With no length, the proof is for every length and all permutations. Each step follows from
    the definitions and from the earlier checks in its `~Check.uses`. With a length, Theorems 1 to
    3 are followed by the telescoping sum and the matrix equations, multiplied out in full for the
    given permutations.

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
    >>> prove()["Theorem 2"].uses
    ('Theorem 2, base case', 'Theorem 2, inductive step')
    """
    if length is None:
        if any(given is not None for given in (sigma, pi, tau)):
            raise PermutipleError("give the length too; without one, all permutations are covered")
        checks = _steps(whole_argument)
        return _proof(checks, ("every multiplier, base and length, and all permutations",))
    size = as_length(length)
    with Meter("proving the theorems") as meter:
        meter.spend(size * _STEPS_FOR_EACH_POSITION)
    sigma, pi, tau = chosen_permutations(size, sigma, pi, tau)
    subject = (
        *("every multiplier and base, with ", math(f"k = {size - 1}"), ", "),
        *(math("σ = ", formulas.named(sigma)), ", "),
        *(math("π = ", formulas.named(pi)), " and "),
        math("τ = ", formulas.named(tau)),
    )
    return _proof((*_steps(for_one_number), *_multiplied_out(sigma, pi, tau)), subject)


def _steps(argument: _Argument) -> list[Check]:
    """Check an argument once, and give each caller copies of its steps."""
    if argument in _proved:
        return with_stories(*_proved[argument])
    script = argument()
    steps, told = list(deduced(script, FUNCTIONS, list(examples()))), list(stories(script))
    # A failure is not kept, since a small work budget may be to blame.
    if all(steps):
        _proved[argument] = steps, told
    return with_stories(steps, told)


def _proof(checks: Iterable[Check], subject: tuple[Inline, ...]) -> Certificate:
    ruling = Ruling("true", "the theorems hold for all integers that meet their hypotheses")
    return Certificate(
        tuple(checks), lambda: subject, ruling, _is_proof=True, _shorthands=SHORTHANDS
    )


# The steps that span columns, as identities in the digits and carries of one length.


def _multiplied_out(sigma: Permutation, pi: Permutation, tau: Permutation) -> list[Check]:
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
            "Here the columns $𝐝$, $𝐜$ and $𝐯$ have any entries, but for $c_0 = c_{k+1} = 0$. The "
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
