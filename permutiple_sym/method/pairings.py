"""What equations (2) and (3) make of one permutation β, in plain integers.

β pairs the product's digit d_j with the multiplicand's digit d_β(j). Each pair is one column of a
multiplication, and fixes the carry into that column and the carry out of it.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from sympy.combinatorics import Permutation

from ..permutiple import Permutiple
from ..search.circuits import circuits
from ..search.machine import Column, ColumnTable, column
from .matchings import betas, count_members_of


@dataclass(frozen=True, eq=False)
class Pairing:
    """The columns that one β makes of the known digits. A `Candidate` and its class hold one."""

    known: Permutiple
    table: ColumnTable
    # The array form of β. It is None if equal digits are merged, and `beta` then picks one.
    images: list[int] | None = None

    @property
    def is_merged(self) -> bool:
        """Whether this stands for every β that has its table."""
        return self.images is None

    @cached_property
    def beta(self) -> Permutation:
        """The permutation, or if equal digits are merged, the one that stands for the others."""
        return Permutation(self.images or next(betas(self.known, self.table)))

    @cached_property
    def columns(self) -> list[Column]:
        """The column at each position of the known digits."""
        return _columns(self.known, self.beta.array_form)

    @property
    def v(self) -> list[int]:
        """The carry into each column, which equation (2) gives."""
        return [placed.carry_in for placed in self.columns]

    @property
    def w(self) -> list[int]:
        """The carry out of each column. The right side of equation (3) is b times this."""
        return [placed.carry_out for placed in self.columns]

    def solutions(self) -> Iterator[list[int]]:
        """Yield the array form of each π that solves equation (3), if this pairing is viable."""
        return circuits(self.columns, distinguish_repeats=not self.is_merged)

    def count_solutions(self) -> int:
        """Count the solutions without listing them."""
        return count_members_of(self.table, distinguish_repeats=not self.is_merged)


def table_of(known: Permutiple, beta: Permutation) -> ColumnTable:
    """Return the columns that β makes of the known digits, whether or not Theorem 3 allows them."""
    return dict(Counter(_columns(known, beta.array_form)))


def _columns(known: Permutiple, images: Sequence[int]) -> list[Column]:
    d, n, b = known.digits[::-1], known.multiplier, known.base
    return [column(d[j], d[image], n, b) for j, image in enumerate(images)]
