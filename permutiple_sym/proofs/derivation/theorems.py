"""`prove`: the paper's theorems, for every length or for a given one.

The modules ``argument`` and ``identities`` build their statements as they load, so they are
imported only when needed.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import SupportsIndex, TypeAlias

from ...algebra import PermutationLike
from ...errors import PermutipleError
from ...limits import Meter
from ...notation import formulas
from ...notation.blocks import Inline, math
from ...numerals.arguments import as_length
from ..certificate import Certificate, Ruling
from ..check import Check, with_stories
from ..check_parts import Story
from ..unknowns import chosen_permutations
from .deduction import Passage, Step, deduced
from .narration import stories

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
    """Prove the paper's theorems and equations for every multiplier, base and choice of digits.

    With no length, the proof covers every length and all permutations. It runs from
    :ref:`Definition 1 <definition-1>` through :ref:`Theorem 1 <theorem-1>`,
    :ref:`Theorem 2 <theorem-2>` and :ref:`Theorem 3 <theorem-3>` to
    :ref:`equation (3) <equation-3>`, and then proves the converse. Each step follows from the
    definitions and from the earlier checks in its `~Check.uses`.

    With a length, Theorems 1 to 3 are proved in the same way. The matrix equations, and the sum of
    the columns that gives Definition 1, are then multiplied out in full for the given permutations.

    Parameters
    ----------
    length : int, optional
        The number of digits, which is the paper's k + 1.
    sigma, tau : PermutationLike, optional
        The digit permutations of the known number and of its rearrangement. By default each is
        the reversal ρ.
    pi : PermutationLike, optional
        The rearrangement. By default it is the cycle (0,1,2), which is not its own inverse, so the
        order of a product matters. Below three digits it is ψ.

    Returns
    -------
    Certificate
        It has a check for each step, and prints as a proof. The manual lists
        :ref:`what is taken on trust <symbolic-proofs>`.

    Raises
    ------
    PermutipleError
        If a permutation is given without a length.
    LimitError
        If the length is too great for the :term:`work budget`.

    See Also
    --------
    verify : Check the same theorems on one number or one family.
    equation : One of the equations with unknowns, to solve with SymPy.

    Examples
    --------
    >>> from permutiple_sym import prove
    >>> bool(prove()), bool(prove(5))
    (True, True)
    >>> prove()["Theorem 2"].uses
    ('Theorem 2, base case', 'Theorem 2, inductive step')
    """
    from .argument import for_one_number, whole_argument
    from .identities import multiplied_out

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
    return _proof((*_steps(for_one_number), *multiplied_out(sigma, pi, tau)), subject)


def _steps(argument: _Argument) -> list[Check]:
    """Check an argument once, and give each caller copies of its steps."""
    from .argument import FUNCTIONS, examples

    if argument in _proved:
        return with_stories(*_proved[argument])
    script = argument()
    steps, told = list(deduced(script, FUNCTIONS, list(examples()))), list(stories(script))
    # A failure is not kept, since a small work budget may be to blame.
    if all(steps):
        _proved[argument] = steps, told
    return with_stories(steps, told)


def _proof(checks: Iterable[Check], subject: tuple[Inline, ...]) -> Certificate:
    from .argument import SHORTHANDS

    ruling = Ruling("true", "the theorems hold for all integers that meet their hypotheses")
    return Certificate(
        tuple(checks), lambda: subject, ruling, _is_proof=True, _shorthands=SHORTHANDS
    )
