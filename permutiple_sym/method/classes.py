"""Conjugacy classes: the viable candidates, with the solutions π of equation (3)."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain, groupby, islice
from operator import itemgetter
from typing import NamedTuple

from sympy import ImmutableMatrix
from sympy.combinatorics import Permutation

from ..algebra import conjugate_by, psi
from ..limits import if_quick
from ..listing import Listing
from ..notation import formulas
from ..notation.blocks import Block, Math, Paragraph, Table, counted, footer, math, prose
from ..notation.display import ListEntry, first_rows, rows_for, tally
from ..numerals.arguments import as_flag
from ..numerals.typed_numerals import NumeralLike
from ..permutiple import Permutiple, brief_equation_of, equation_of
from ..proofs.certificate import Certificate, require
from ..proofs.with_numbers import certify_rearrangement
from ..search.circuits import circuits, count_circuits, orderings_of_equal_columns
from ..search.work import finish
from ..sets.constructors import same_digits
from ..sets.interface import read_as, shape_of
from .candidates import Candidate, Candidates
from .matchings import as_known, count_labellings, own_table

_ROWS_IN_A_TABLE = 100
_LONGEST_SPELLED_HEADING = 6


@dataclass(frozen=True, repr=False)
class Rearrangement(ListEntry):
    r"""A member of a conjugacy class: a new permutiple, and how it comes from the known one.

    Attributes
    ----------
    permutiple : Permutiple
        The new number. Its ``sigma`` is ``tau``.
    pi : Permutation
        Digit :math:`j` of the new number is :math:`d_{\pi(j)}`.
    tau : Permutation
        The new number's digit permutation, :math:`\pi^{-1}\beta\pi`.
    beta : Permutation
        The base permutation of the class.
    certificate : Certificate
        The checks that it passed before it was handed out.

    Notes
    -----
    See :ref:`equation-3`.

    Examples
    --------
    >>> from permutiple_sym import conjugacy_classes
    >>> member = conjugacy_classes(87912)[1][0]
    >>> member.permutiple.value, member.pi.cyclic_form, member.tau.cyclic_form
    (78912, [[3, 4]], [[0, 3, 2, 4, 1]])
    >>> bool(member.certificate)
    True
    """

    permutiple: Permutiple
    pi: Permutation
    tau: Permutation
    beta: Permutation
    certificate: Certificate = field(compare=False)

    @property
    def cycle(self) -> Permutation:
        r"""The full cycle :math:`\pi\psi\pi^{-1}`, which solves equation (3)."""
        return conjugate_by(self.pi, psi(self.pi.size))

    def _blocks(self) -> Iterator[Block]:
        _, pi, tau, carries = _row(self)
        yield prose(
            *(equation_of(self.permutiple), ": ", math("π = ", pi), ", "),
            *(math("τ = ", tau), ", carries ", carries),
        )

    def _tables(self) -> Iterator[Block]:
        return class_tables([self])


def certified(
    known: Permutiple, beta: Permutation, v: Sequence[int], pi: Permutation
) -> Rearrangement:
    """Build the rearrangement that π gives, once SymPy has checked it."""
    tau = conjugate_by(~pi, beta)
    certificate = require(certify_rearrangement(known, pi, tau, beta, v))
    d = known.digits[::-1]
    digits = [d[position] for position in reversed(pi.array_form)]
    p = Permutiple(digits, known.multiplier, base=known.base, sigma=tau)
    return Rearrangement(p, pi, tau, beta, certificate)


def class_tables(members: Iterable[Rearrangement]) -> Iterator[Table]:
    """Lay members out in the paper's columns, a screenful at a time."""
    remaining = iter(members)
    while part := list(islice(remaining, _ROWS_IN_A_TABLE)):
        yield Table(_headings(part[0].permutiple), [_row(member) for member in part])


def _headings(p: Permutiple) -> tuple[Math, ...]:
    last = len(p.digits) - 1
    places = [*range(last, -1, -1)] if last < _LONGEST_SPELLED_HEADING else [last, None, 0]

    def listed(template: str) -> str:
        return "(" + ",".join("…" if j is None else template % j for j in places) + ")"

    digits = Math("permutiple", math(listed("d_{π(%d)}") + f"_{{{p.base}}}").latex)
    return digits, math("π"), math("τ"), Math("carries", math(listed("ĉ_{%d}")).latex)


def _row(member: Rearrangement) -> tuple[Math, ...]:
    p = member.permutiple
    write = formulas.numeral if len(p.digits) > formulas.TALLEST_COLUMN else formulas.digit_tuple
    digits = write(p.digits, p.base)
    return (
        Math(equation_of(p).text, digits.latex),
        formulas.brief_permutation(member.pi),
        formulas.brief_permutation(member.tau),
        formulas.digit_tuple(formulas.cut(p.carries)),
    )


_MEMBERS_SHOWN = 20


@dataclass(frozen=True, repr=False, eq=False)
class ConjugacyClass(Listing[Rearrangement]):
    r"""The permutiples that share one base permutation, as a lazy sequence of `Rearrangement`.

    The members come in lexicographic order of :math:`\pi`. With repeats merged there is one for
    each number, and otherwise one for each :math:`\pi`. The ``in`` operator also takes a
    permutiple or its product, and lists nothing. ``count()`` uses the BEST theorem, and lists
    nothing either.

    Notes
    -----
    See :ref:`conjugacy`.

    Examples
    --------
    >>> from permutiple_sym import conjugacy_classes
    >>> first = conjugacy_classes(87912)[0]
    >>> [member.permutiple.value for member in first]
    [87912, 87192, 79128, 71928]
    >>> sum(each.count() for each in conjugacy_classes("87912" * 10))
    56583861236005341238
    """

    _candidate: Candidate

    @property
    def beta(self) -> Permutation:
        r"""The base permutation, :math:`\pi\tau\pi^{-1}` for every member."""
        return self._candidate.beta

    @property
    def v(self) -> ImmutableMatrix:
        """The permuted carries that equation (2) gives, as a column vector."""
        return self._candidate.v

    def _count(self) -> int:
        return self._size

    def __contains__(self, member: object) -> bool:
        if (
            not self._candidate._is_merged
            and isinstance(member, Rearrangement)
            and member.beta != self.beta
        ):
            return False
        p = read_as(shape_of(self._candidate._known), member)
        return p is not None and own_table(p) == self._candidate._table

    def _position(self, member: object) -> int | None:
        return super()._position(member) if member in self else None

    def _stands_for(self, entry: Rearrangement, member: object) -> bool:
        if isinstance(member, Rearrangement) and not self._candidate._is_merged:
            return bool(entry.pi == member.pi)
        return entry.permutiple == read_as(shape_of(entry.permutiple), member)

    @cached_property
    def _size(self) -> int:
        table = self._candidate._table
        labelled = finish(count_circuits(table), "counting the class")
        if self._candidate._is_merged:
            return labelled // orderings_of_equal_columns(table)
        return labelled

    def _from(self, start: int) -> Iterator[Rearrangement]:
        candidate = self._candidate
        solutions = circuits(candidate._columns, distinguish_repeats=not candidate._is_merged)
        for images in islice(solutions, start, None):
            yield certified(candidate._known, self.beta, candidate._carries, Permutation(images))

    def _introduction(self, label: str) -> Paragraph:
        beta, v, _ = self._candidate._row
        size = if_quick(self.count)
        members = () if size is None else (", ", *counted(size, "member"))
        return prose(f"{label}: ", math("β = ", beta), ", ", math("𝐯 = ", v), *members)

    def _blocks(self) -> Iterator[Block]:
        shown, total = self._preview(rows_for(self.beta.size, _MEMBERS_SHOWN))
        yield self._introduction("Conjugacy class")
        yield from class_tables(shown)
        if total != len(shown):
            yield tally(len(shown), total, "member")

    def _tables(self) -> Iterator[Block]:
        return first_rows(self, self.beta.size)


@dataclass(frozen=True, repr=False, eq=False)
class ConjugacyClasses(Listing[ConjugacyClass]):
    """The lazy sequence that `conjugacy_classes` returns, with ``count()``, ``len`` and indices.

    Notes
    -----
    See :ref:`conjugacy`.

    Examples
    --------
    >>> from permutiple_sym import conjugacy_classes
    >>> [each.count() for each in conjugacy_classes(87912)]
    [4, 1]
    """

    _viable: Candidates

    def _count(self) -> int:
        return self._viable.count()

    def _from(self, start: int) -> Iterator[ConjugacyClass]:
        return map(ConjugacyClass, self._viable._from(start))

    def _blocks(self) -> Iterator[Block]:
        room = rows_for(len(self._viable._known.digits), _MEMBERS_SHOWN)
        first, count = self._preview(room)
        return class_report(self, first, room, Totals(if_quick(lambda: count_members(self)), count))

    def _tables(self) -> Iterator[Block]:
        return first_rows(chain.from_iterable(self), len(self._viable._known.digits))


class Totals(NamedTuple):
    """How many members and classes there are in all; None is too slow to find."""

    members: int | None
    classes: int | None


def count_members(classes: ConjugacyClasses) -> int:
    """Count the members of all the classes together."""
    known = classes._viable._known
    numbers = same_digits(known).count()
    return numbers * count_labellings(known) if classes._viable._distinguish_repeats else numbers


def first_members(
    classes: Iterable[ConjugacyClass], limit: int | None
) -> Iterator[tuple[ConjugacyClass, Iterator[Rearrangement]]]:
    """Yield each class with its members, until ``limit`` members have been taken in all."""
    members = islice(((each, member) for each in classes for member in each), limit)
    for each, group in groupby(members, key=itemgetter(0)):
        yield each, map(itemgetter(1), group)


def class_report(
    whole: ConjugacyClasses, classes: Iterable[ConjugacyClass], limit: int | None, totals: Totals
) -> Iterator[Block]:
    """Describe the classes, with a table of members for each, up to ``limit`` members in all."""
    noun = "rearrangement" if whole._viable._distinguish_repeats else "permutiple"
    found = (f"the {noun}s",) if totals.members is None else counted(totals.members, noun)
    grouped = (
        ("by conjugacy class",)
        if totals.classes is None
        else ("in ", *counted(totals.classes, "conjugacy class", "conjugacy classes"))
    )
    yield prose("Known example: ", brief_equation_of(whole._viable._known), ".")
    yield footer("With this multiplier, its digits give ", *found, " ", *grouped, ".")
    yield footer("Leading zeros are admitted. Positions and $𝐯$ run from the units place up.")
    shown = 0
    for number, (each, members) in enumerate(first_members(classes, limit), start=1):
        yield each._introduction(f"Class {number}")
        for table in class_tables(members):
            shown += len(table.rows)
            yield table
    yield prose(f"Theorems 1–3 were checked for each {noun} shown.")
    if totals.members is None and limit is not None:
        yield footer("There may be more; counting them takes a longer search.")
    elif totals.members is not None and totals.members > shown:
        yield footer("Not shown: ", totals.members - shown, " more.")


def conjugacy_classes(
    p: Permutiple | NumeralLike, *, distinguish_repeats: bool = False
) -> ConjugacyClasses:
    r"""Find every permutiple with a known one's digits and multiplier, by the paper's method.

    Theorem 3 gives each :math:`\beta`, equation (2) gives :math:`v`, equation (3) gives
    :math:`\pi`, and :math:`\tau = \pi^{-1}\beta\pi`. SymPy certifies each member before it is
    handed out. Leading zeros are admitted.

    Parameters
    ----------
    p : Permutiple
        The known example. It is the first member of the first class.
    distinguish_repeats : bool, default False
        By default equal digits are interchangeable, and each number occurs once. A class is
        then one table of digit pairs. Its :math:`\beta` is :math:`\sigma` for the first class,
        and for the others the least in array form that has the table.

    Returns
    -------
    ConjugacyClasses
        A lazy sequence of the `ConjugacyClass` objects that have members.

    Notes
    -----
    See :ref:`the-method`.

    Examples
    --------
    >>> from permutiple_sym import Permutiple, conjugacy_classes
    >>> for each in conjugacy_classes(Permutiple(87912, 4)):
    ...     print(each.beta.array_form, [member.permutiple.value for member in each])
    [4, 3, 2, 1, 0] [87912, 87192, 79128, 71928]
    [4, 0, 3, 1, 2] [78912]
    """
    distinguish = as_flag(distinguish_repeats, "distinguish_repeats")
    return ConjugacyClasses(Candidates(as_known(p), distinguish, _viable_only=True))


def are_conjugate(
    p: Permutiple | Rearrangement | NumeralLike, q: Permutiple | Rearrangement | NumeralLike
) -> bool:
    """Tell whether two permutiples are in one conjugacy class.

    Equal digits are interchangeable, so they are conjugate just when they have one multiplier
    and base, and pair the same product digits with the same multiplicand digits. To tell equal
    digits apart, compare the ``beta`` of two rearrangements.

    Parameters
    ----------
    p, q : Permutiple or Rearrangement

    Returns
    -------
    bool

    Notes
    -----
    See :ref:`conjugacy`.

    Examples
    --------
    >>> from permutiple_sym import are_conjugate
    >>> are_conjugate(87912, 79128), are_conjugate(87912, 78912)
    (True, False)
    """
    first, second = as_known(p), as_known(q)
    is_alike = (first.multiplier, first.base) == (second.multiplier, second.base)
    return is_alike and own_table(first) == own_table(second)
