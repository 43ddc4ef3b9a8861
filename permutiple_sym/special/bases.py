"""The bases in which given carries occur: the paper's question on derived permutiples."""

from __future__ import annotations

import heapq
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import count, groupby
from typing import Any, SupportsIndex

from ..errors import WrongTypeError
from ..limits import MAX_BASE, if_quick, quick_start
from ..notation import formulas
from ..notation.blocks import Block, Display, Table, footer, interleaved, math, prose
from ..notation.display import Displayable, tally
from ..numerals.arguments import MultiplierLike, as_integer
from ..numerals.radix import Digits
from ..permutiple import Permutiple, as_permutiple
from ..search.choice import has_carries
from ..search.congruences import base_progressions, occurs_in_base
from ..search.machine import Machine
from ..search.work import Stream, Work, as_steps, finish, first_to_finish, results
from ..sets.defined import as_carries
from ..syntax.typed_numerals import NumeralLike
from .solution_lines import as_whole

_BASES_SHOWN = 12
_PROGRESSIONS_SHOWN = 8
_HEAD_START = 10_000


class Bases(Displayable):
    """The bases above the multiplier in which some permutiple has given carries.

    Unless every carry is 0 it is infinite, so it has no length. It supports ``in`` and iteration
    in ascending order, even where finding `progressions` would take too much work.

    See Also
    --------
    bases_with_carries : Makes this set for any carries.
    derived_bases : Makes it for the carries that are the digits of a permutiple.

    Notes
    -----
    See :ref:`the bases for given carries <bases-for-carries>`.

    Examples
    --------
    >>> from permutiple_sym import bases_with_carries
    >>> B = bases_with_carries((0, 3, 3, 3, 0), 4)
    >>> 10 in B, 11 in B, 10**100 in B, next(iter(B))
    (True, False, True, 5)
    """

    # SymPy would otherwise try to read every base.
    _iterable = False

    def __init__(self, carries: Iterable[SupportsIndex], multiplier: MultiplierLike) -> None:
        self._n = as_whole(multiplier)
        self._carries = as_carries(carries, self._n)

    @property
    def carries(self) -> Digits:
        """The carries in written order, so the last is the 0 that enters the units column."""
        return self._carries

    @property
    def multiplier(self) -> int:
        """The multiplier, which is the same in every base."""
        return self._n

    @property
    def progressions(self) -> tuple[tuple[int, int], ...]:
        """The arithmetic progressions whose union is the set, as pairs (first base, step).

        They are in ascending order, and none lies inside another. With more than about ten
        carries, finding them raises `LimitError` under the default :term:`work budget`.

        Examples
        --------
        The carries (1, 0) occur for the multiplier 2 in the bases 5, 8, 11 and so on.

        >>> from permutiple_sym import bases_with_carries
        >>> bases_with_carries((1, 0), 2).progressions
        ((5, 3),)
        """
        return self._progressions

    @cached_property
    def _progressions(self) -> tuple[tuple[int, int], ...]:
        if not self:
            return ()
        found = finish(base_progressions(self._carries[::-1], self._n), "finding the progressions")
        least = self._n + 1
        return tuple(sorted((least + (residue - least) % step, step) for residue, step in found))

    @cached_property
    def _residues(self) -> dict[int, set[int]]:
        residues = defaultdict(set)
        for first, step in self._progressions:
            residues[step].add(first % step)
        return residues

    @cached_property
    def _is_short(self) -> bool:
        return if_quick(lambda: self._progressions) is not None

    def _has_progressions(self) -> bool:
        """Tell whether the progressions are at hand or quick. If not, bases are tried in turn."""
        return "_progressions" in vars(self) or self._is_short

    def __bool__(self) -> bool:
        return any(self._carries)

    def __contains__(self, base: object) -> bool:
        try:
            b = as_integer(base, "a base")
        except WrongTypeError:
            return False
        if b <= self._n:
            return False
        if self._has_progressions():
            return any(b % step in residues for step, residues in self._residues.items())
        return finish(self._trying(b), "trying the base")

    def __iter__(self) -> Iterator[int]:
        if not self._has_progressions():
            return results(self._one_by_one(), "finding the next base")
        merged = heapq.merge(*(count(first, step) for first, step in self._progressions))
        return (base for base, _ in groupby(merged))

    def _one_by_one(self) -> Stream[int]:
        for b in count(self._n + 1):
            if (yield from as_steps(self._trying(b))):
                yield 0, [b]

    def _trying(self, b: int) -> Work[bool]:
        """Search for a σ. If that drags on, race the engine for long carries in a small base."""

        def by_tables() -> Work[bool]:
            yield _HEAD_START + b
            return (yield from has_carries(self._carries, Machine([self._n], b)))

        by_cycles = occurs_in_base(self._carries[::-1], self._n, b)
        return by_cycles if b > MAX_BASE else first_to_finish(by_cycles, by_tables())

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Bases):
            return NotImplemented
        return (self._carries, self._n) == (other._carries, other._n)

    def __hash__(self) -> int:
        return hash((self._carries, self._n))

    def __reduce__(self) -> tuple[Any, ...]:
        return bases_with_carries, (self._carries, self._n)

    def _blocks(self) -> Iterator[Block]:
        carries = formulas.digit_tuple(formulas.cut(self._carries))
        yield prose("Bases with the carries ", carries, " (multiplier ", self._n, "):")
        if not self:
            yield footer("There are none, since only zero has these carries.")
            return
        is_known = self._has_progressions()
        first, _ = quick_start(self, _BASES_SHOWN)
        if first:
            yield Display(math(*interleaved(", ", [*map(math, first), "…"])))
        if not is_known:
            yield footer("There are infinitely many; their progressions take a longer search.")
            return
        rows = [(math(b), math(step)) for b, step in self._progressions[:_PROGRESSIONS_SHOWN]]
        yield prose("They are the union of these arithmetic progressions:")
        yield Table(("first base", "step"), rows)
        yield tally(len(rows), len(self._progressions), "progression")


def bases_with_carries(carries: Iterable[SupportsIndex], multiplier: MultiplierLike) -> Bases:
    """Return the bases above the multiplier in which some permutiple has these carries.

    Parameters
    ----------
    carries : sequence of int
        The :term:`carries <carry>` in written order, such as ``(0, 3, 3, 3, 0)`` for 87912. The
        last is the carry into the units column, and so is 0.
    multiplier : int
        A whole number above 1. By :ref:`Theorem 2 <theorem-2>` it is above every carry.

    Returns
    -------
    Bases
        The bases in which `with_carries` is not empty, so leading zeros are admitted.

    Raises
    ------
    PermutipleError
        If the multiplier is a fraction, a carry is out of range, or the last carry is not 0.

    See Also
    --------
    with_carries : The permutiples themselves, in one base.
    realize_carries : One family with these carries, which needs no search.
    derived_bases : Takes the carries from the digits of a permutiple.

    Notes
    -----
    The bases are :ref:`a finite union of arithmetic progressions <bases-for-carries>`.

    Examples
    --------
    >>> from permutiple_sym import bases_with_carries
    >>> bases_with_carries((1, 0), 2).progressions
    ((5, 3),)
    """
    return Bases(carries, multiplier)


def derived_bases(p: Permutiple | NumeralLike) -> Bases:
    """Return the bases that have a :term:`derived permutiple` made from a known one.

    These are the bases in which the digits of ``p``, followed by 0, are some permutiple's carries.

    Parameters
    ----------
    p : Permutiple or NumeralLike
        The known permutiple. Its digits become the carries, and its base becomes the multiplier.

    Returns
    -------
    Bases
        The bases in which `derived_from` is not empty. There are infinitely many.

    Raises
    ------
    NotAPermutipleError
        If ``p`` is not a permutiple.

    See Also
    --------
    derived_from : The derived permutiples themselves, in one base.
    bases_with_carries : Takes any carries.

    Notes
    -----
    See the proof that :ref:`all carries occur <all-carries-occur>`.

    Examples
    --------
    >>> from itertools import islice
    >>> from permutiple_sym import derived_bases
    >>> list(islice(derived_bases("(4,3,5,1,2)_6"), 6))
    [12, 17, 19, 23, 26, 33]
    """
    p = as_permutiple(p)
    return Bases((*p.digits, 0), p.base)
