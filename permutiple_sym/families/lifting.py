"""The infinite family that a permutiple starts: each solution of Theorem 1 lies on a line."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from math import lcm
from typing import NamedTuple

from sympy import Symbol

from ..errors import LimitError, PermutipleError
from ..limits import MAX_PART, MAX_PART_DIGITS, Meter
from ..numerals.arguments import MultiplierLike, as_multiplier, shown_ratio
from ..numerals.radix import Digits
from ..numerals.typed_numerals import NumeralLike
from ..parametric import ParametricPermutiple
from ..permutiple import Permutiple, as_permutiple
from ..search.congruences import cycles_of, slopes_on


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
        repeat, another :math:`\sigma` can give another family.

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


# A solution of Theorem 1 as one point on a line of solutions, in plain integers.


class SolutionLine(NamedTuple):
    """The digits ``d + t·growth`` in base ``base + t·step``, with the units digit first."""

    multiplier: int
    images: Sequence[int]
    base: int
    step: int
    d: Sequence[int]
    growth: Sequence[int]

    def moved(self, t: int) -> SolutionLine:
        """Return the same line, starting from its point at t."""
        d = [digit + t * more for digit, more in zip(self.d, self.growth, strict=True)]
        return self._replace(base=self.base + t * self.step, d=d)

    @property
    def digits(self) -> Digits:
        """The digits of the first point, as written."""
        return tuple(reversed(self.d))


def as_whole(multiplier: MultiplierLike) -> int:
    """Return a whole multiplier, since only then does every solution lie on a line of them."""
    n = as_multiplier(multiplier)
    if not isinstance(n, int):
        raise PermutipleError(
            f"a family of bases needs a whole multiplier, not {shown_ratio(n)}, since a "
            "fraction's carries may occur in only finitely many; use with_carries for each base"
        )
    return n


def line_through(
    d: Sequence[int], carries: Sequence[int], images: Sequence[int], n: int, base: int
) -> SolutionLine:
    """Apply the lifting lemma to a solution of Theorem 1, given with the units place first."""
    step, slopes = 1, [Fraction(0)] * len(d)
    with Meter("lifting the permutiple") as meter:
        for cycle in cycles_of(images):
            meter.spend(5 * len(cycle) + (len(cycle) * n.bit_length() // 1000) ** 2)
            for j, slope in zip(cycle, slopes_on(cycle, carries, n), strict=True):
                step, slopes[j] = lcm(step, slope.denominator), slope
                if step >= MAX_PART:
                    raise LimitError(
                        f"the bases of this family are past the limit of {MAX_PART_DIGITS:,} "
                        "decimal digits"
                    )
    return SolutionLine(n, images, base, step, d, [int(slope * step) for slope in slopes])
