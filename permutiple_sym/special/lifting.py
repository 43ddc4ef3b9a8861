"""The infinite family that a permutiple starts: each solution of Theorem 1 lies on a line."""

from __future__ import annotations

from sympy import Symbol

from ..parametric import ParametricPermutiple
from ..permutiple import Permutiple, as_permutiple
from ..syntax.typed_numerals import NumeralLike
from .solution_lines import SolutionLine, as_whole, line_through


def lift(p: Permutiple | NumeralLike) -> ParametricPermutiple:
    r"""Extend a permutiple to infinitely many bases, with the same multiplier, σ and carries.

    Parameters
    ----------
    p : Permutiple
        Its multiplier is whole, and of any size.

    Returns
    -------
    ParametricPermutiple
        Its digits and base are linear in ``Symbol("t")``, for :math:`t \geq 0`. It is ``p`` at
        :math:`t = 0`, and the base grows by the least step that keeps ``p.sigma``. Where digits
        repeat, several :math:`\sigma` fit, and they can give different families. Choose one with
        ``Permutiple(..., sigma=...)``, as in the last example.

    Notes
    -----
    See :ref:`lifting`.

    Examples
    --------
    >>> from permutiple_sym import lift
    >>> family = lift(87912)
    >>> family.base, family.digits
    (5*t + 10, (4*t + 8, 4*t + 7, 5*t + 9, t + 1, t + 2))
    >>> print(family.at(t=2))
    (16,15,19,3,4)_20 = 4 * (4,3,19,15,16)_20

    The default :math:`\sigma` of 98901 keeps its two 9s in order, and so is not the reversal:

    >>> from permutiple_sym import Permutiple
    >>> lift(98901).base, lift(Permutiple(98901, sigma="ρ")).base
    (910*t + 10, 10*t + 10)
    """
    p = as_permutiple(p)
    n = as_whole(p.multiplier)
    return family_on(line_through(p.digits[::-1], p.carries[::-1], p.sigma.array_form, n, p.base))


def family_on(line: SolutionLine) -> ParametricPermutiple:
    """Write a line with its parameter, which has it proved for every t >= 0."""
    t = Symbol("t")
    digits = [digit + t * more for digit, more in zip(line.d, line.growth, strict=True)]
    return ParametricPermutiple(
        digits[::-1],
        line.multiplier,
        base=line.base + t * line.step,
        where=[t >= 0],
        sigma=list(line.images),
    )
