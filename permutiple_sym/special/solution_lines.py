"""A solution of Theorem 1 as one point on a line of solutions, in plain integers."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from math import lcm
from typing import NamedTuple

from ..errors import LimitError, PermutipleError
from ..limits import MAX_PART, MAX_PART_DIGITS, Meter
from ..numerals.arguments import MultiplierLike, as_multiplier, shown_ratio
from ..numerals.radix import Digits
from ..search.congruences import cycles_of, slopes_on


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
    """Return the multiplier, but refuse a fraction, for which the lifting lemma can fail."""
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
