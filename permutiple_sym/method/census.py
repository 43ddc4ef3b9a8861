"""The cycle type, order and size of each conjugacy class: the paper's first open question."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, takewhile
from math import lcm

from sympy.combinatorics import Permutation

from ..algebra import psi, rho
from ..listing import Listing
from ..notation import formulas
from ..notation.blocks import Block, Math, Part, Table, footer, math, prose
from ..notation.display import ListEntry, first_rows, rows_for, tally
from ..numerals.arguments import as_flag
from ..parametric import ParametricPermutiple, family_claim, require_fixed_length
from ..permutiple import Permutiple
from ..syntax.typed_numerals import NumeralLike
from .candidates import HOW_TO_DISTINGUISH, cut_length
from .classes import (
    ConjugacyClass,
    ConjugacyClasses,
    as_example,
    classes_of,
    exceptions_in_words,
    pairing_of_class,
)
from .rearrangements import brief_equation

_ROWS_SHOWN = 20
_ROWS_IN_A_TABLE = 100


@dataclass(frozen=True, repr=False)
class CensusRow(ListEntry):
    """The base permutation, cycle type, order and size of one conjugacy class.

    See Also
    --------
    census : A row for each class of a known example.
    ConjugacyClass : The class itself, with its members.

    Examples
    --------
    >>> from permutiple_sym import census
    >>> row = census(87912)[0]
    >>> row.cycle_type, row.order, row.size
    ((2, 2, 1), 2, 4)
    """

    _class: ConjugacyClass

    @property
    def beta(self) -> Permutation:
        """The :term:`base permutation` β of the class."""
        return self._class.beta

    @property
    def cycle_type(self) -> tuple[int, ...]:
        """The lengths of the cycles of β, longest first, with 1 for each fixed point."""
        return tuple(sorted(map(len, self.beta.full_cyclic_form), reverse=True))

    @property
    def order(self) -> int:
        """The order of β in the symmetric group."""
        return lcm(*self.cycle_type)

    @property
    def size(self) -> int:
        """The number of members of the class."""
        return self._class.count()

    def _blocks(self) -> Iterator[Block]:
        beta, cycle_type, order, size = _cells(self)
        yield prose(
            *(math("β = ", beta), " (one of several)" if self._has_other_betas else ""),
            *(": cycle type ", cycle_type, ", order ", order, ", size ", size),
        )

    def _tables(self) -> Iterator[Block]:
        yield _table([self])

    @property
    def _has_other_betas(self) -> bool:
        pairing = pairing_of_class(self._class)
        digits = pairing.known.digits
        return pairing.is_merged and len(set(digits)) < len(digits)


@dataclass(frozen=True, repr=False, eq=False)
class Census(Listing[CensusRow]):
    """A summary of the conjugacy classes of a known example, as a lazy sequence of `CensusRow`.

    `census` returns it. It has ``count()``, ``len`` and indices, and prints as a table.

    See Also
    --------
    ConjugacyClasses : The same classes, with their members.
    latex_table : The table in LaTeX.

    Examples
    --------
    >>> from permutiple_sym import census
    >>> sum(row.size for row in census("87912" * 10))
    56583861236005341238
    """

    _known: Permutiple | ParametricPermutiple
    _classes: ConjugacyClasses

    @property
    def exceptions(self) -> tuple[Permutiple, ...]:
        """The members of a family whose digits give some permutiple that is in no class here.

        They are the same as `ConjugacyClasses.exceptions`. The census of a single number has none.

        Examples
        --------
        >>> from permutiple_sym import census, lift
        >>> [p.base for p in census(lift(87912)).exceptions]
        [10, 20]
        """
        return self._classes.exceptions

    def _count(self) -> int:
        return self._classes.count()

    def _from(self, start: int) -> Iterator[CensusRow]:
        return map(CensusRow, self._classes._from(start))

    def _blocks(self) -> Iterator[Block]:
        shown, total = self._preview(rows_for(cut_length(self._known), _ROWS_SHOWN))
        yield from census_report(self._classes, shown, tally(len(shown), total, "class", "classes"))

    def _tables(self) -> Iterator[Block]:
        yield from first_rows(self, cut_length(self._known))
        yield from exceptions_in_words(self._classes)


def census_report(
    classes: ConjugacyClasses, rows: Iterable[CensusRow], *closing: Block
) -> Iterator[Block]:
    """Lay out a census a screenful at a time, with a warning if equal digits allow other β."""
    p = classes._known
    which = "classes" if isinstance(p, Permutiple) else "classes common to every value,"
    yield prose(f"Conjugacy {which} with the digits of ", brief_equation(p), ":")
    remaining = iter(rows)
    first = part = list(islice(remaining, _ROWS_IN_A_TABLE))
    while part:
        yield _table(part)
        part = list(islice(remaining, _ROWS_IN_A_TABLE))
    yield from closing
    yield from exceptions_in_words(classes)
    if first and first[0]._has_other_betas:
        yield _caveat(first[:_ROWS_SHOWN])
        yield HOW_TO_DISTINGUISH


def _caveat(rows: Iterable[CensusRow]) -> Block:
    examples: list[Part] = []
    for number, row in enumerate(rows, start=1):
        if (other := _named_beta(row)) is not None and other != row.beta:
            name = formulas.named(other)
            examples += [
                f" In row {number}, ",
                name,
                ", of order ",
                int(other.order()),
                ", is one.",
            ]
    return footer(
        "Repeated digits allow each class other $β$, whose cycle type and order may differ.",
        *examples,
    )


def _named_beta(row: CensusRow) -> Permutation | None:
    """Find ρ or a power of ψ that pairs the same digits as the row's β."""
    d = pairing_of_class(row._class).known.digits[::-1]
    pairs = Counter(zip(d, (d[image] for image in row.beta.array_form), strict=True))
    if pairs == Counter(zip(d, reversed(d), strict=True)):
        return rho(len(d))
    for step in range(1, len(d)):
        turned = (d[(j + step) % len(d)] for j in range(len(d)))
        # A wrong step soon meets a pair that the class lacks.
        if pairs == Counter(takewhile(pairs.__contains__, zip(d, turned, strict=True))):
            return psi(len(d)) ** step
    return None


def _table(rows: Iterable[CensusRow]) -> Table:
    """Lay out rows of a census."""
    return Table((math("β"), "cycle type", "order", "size"), [_cells(row) for row in rows])


def _cells(row: CensusRow) -> tuple[Math, ...]:
    cycle_type = _cycle_type(row.cycle_type)
    beta = formulas.brief_permutation(row.beta, products=False)
    return beta, cycle_type, math(row.order), math(row.size)


def _cycle_type(lengths: Sequence[int]) -> Math:
    """Write the lengths, and in a long list write one that repeats as a power."""
    if len(lengths) <= formulas.TALLEST_COLUMN:
        return formulas.digit_tuple(lengths)
    powers = [
        Math(f"{length}^{times}", f"{length}^{{{times}}}") if times > 1 else length
        for length, times in Counter(lengths).items()
    ]
    return formulas.digit_tuple(formulas.cut(powers))


def census(
    p: Permutiple | ParametricPermutiple | NumeralLike, *, distinguish_repeats: bool = False
) -> Census:
    """Give the cycle type, order and size of each conjugacy class, without listing its members.

    The cycle type and order are those of the class's :term:`base permutation` β. The manual
    shows :ref:`a census with equal digits <census>`.

    Parameters
    ----------
    p : Permutiple, ParametricPermutiple or NumeralLike
        The :term:`known example`. A family's census has the classes that all its members share,
        and `Census.exceptions` lists the members that have more.
    distinguish_repeats : bool, default False
        Whether to :ref:`tell equal digits apart <repeated-digits>`. By default a class with equal
        digits has several β, and its row describes the one that `conjugacy_classes` chooses.

    Returns
    -------
    Census
        A lazy sequence of `CensusRow`.

    Raises
    ------
    NotAPermutipleError
        If the known example is not a permutiple.
    PermutipleError
        If the multiplier is a fraction or is not below the base. Also for a family with a
        :term:`block`, since a cycle type needs a fixed number of digits.

    See Also
    --------
    conjugacy_classes : The classes with their members, also for a family with a repeated digit.
    realize_cycle_type : A permutiple with a given cycle type.
    realize_class_size : A permutiple whose class has a given size.

    Examples
    --------
    >>> from permutiple_sym import Permutiple, census
    >>> census(Permutiple(87912, 4))
    Conjugacy classes with the digits of 87912 = 4 * 21978:
      β            cycle type  order  size
      ρ            (2,2,1)     2      4
      (0,4,2,3,1)  (5)         5      1
    2 classes.
    >>> census(98901)
    Conjugacy classes with the digits of 98901 = 9 * 10989:
    ...
    Repeated digits allow each class other β, whose cycle type and order may differ. In row 1, ρ, of
    order 2, is one.
    Equal digits are merged; distinguish_repeats=True (--distinguish-repeats) tells them apart.
    """
    known, distinguish = as_example(p), as_flag(distinguish_repeats, "distinguish_repeats")
    if isinstance(known, ParametricPermutiple):
        require_fixed_length(family_claim(known), "cycle types (conjugacy_classes gives the sizes)")
    return Census(known, classes_of(known, distinguish_repeats=distinguish))
