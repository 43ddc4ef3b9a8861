"""The infinite family that a permutiple starts, whose digits and base are linear in a symbol."""

from __future__ import annotations

from sympy import Symbol

from ..parametric import ParametricPermutiple
from ..permutiple import Permutiple, as_permutiple
from ..syntax.typed_numerals import NumeralLike
from .solution_lines import SolutionLine, as_whole, line_through


def lift(p: Permutiple | NumeralLike) -> ParametricPermutiple:
    """Extend a permutiple to infinitely many bases, with the same multiplier, σ and carries.

    Parameters
    ----------
    p : Permutiple or NumeralLike
        The permutiple to start from. Its multiplier must be whole, and may be of any size.

    Returns
    -------
    ParametricPermutiple
        A proved :term:`family` whose digits and base are linear in ``Symbol("t")``, for t ≥ 0. It
        is ``p`` at t = 0, and the base grows by the least step that keeps ``p.sigma``. Where digits
        repeat, several σ fit, and they can give different families. Choose one with
        ``Permutiple(..., sigma=...)``, as in the last example.

    Raises
    ------
    NotAPermutipleError
        If ``p`` is not a permutiple.
    PermutipleError
        If its multiplier is a fraction.
    LimitError
        If the step between the bases would have more than 4,000 decimal digits.

    See Also
    --------
    ParametricPermutiple.at : Picks one member of the family.
    realize_carries : Builds such a family from carries alone.
    bases_with_carries : Every base with the same carries, whatever σ is.

    Notes
    -----
    See :ref:`changing the base <changing-the-base>`, and the :ref:`lifting lemma <lifting>`.

    Examples
    --------
    >>> from permutiple_sym import lift
    >>> family = lift(87912)
    >>> family.base, family.digits
    (5*t + 10, (4*t + 8, 4*t + 7, 5*t + 9, t + 1, t + 2))
    >>> print(family.at(t=2))
    (16,15,19,3,4)_20 = 4 * (4,3,19,15,16)_20

    The default σ of 98901 keeps its two 9s in order, and so is not the reversal:

    >>> from permutiple_sym import Permutiple
    >>> lift(98901).base, lift(Permutiple(98901, sigma="ρ")).base
    (910*t + 10, 10*t + 10)
    """
    p = as_permutiple(p)
    n = as_whole(p.multiplier)
    return family_on(line_through(p.digits[::-1], p.carries[::-1], p.sigma.array_form, n, p.base))


def family_on(line: SolutionLine) -> ParametricPermutiple:
    """Turn a line of solutions into a family in t. Building it proves it for every t >= 0."""
    t = Symbol("t")
    digits = [digit + t * more for digit, more in zip(line.d, line.growth, strict=True)]
    return ParametricPermutiple(
        digits[::-1],
        line.multiplier,
        base=line.base + t * line.step,
        where=[t >= 0],
        sigma=list(line.images),
    )
