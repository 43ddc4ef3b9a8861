"""Conjugacy classes: the viable candidates, with the solutions π of equation (3)."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby, islice
from operator import itemgetter
from typing import Any

from sympy import ImmutableMatrix
from sympy.combinatorics import Permutation

from ..algebra import column_vector, conjugate_by
from ..errors import PermutipleError
from ..limits import if_quick, one_budget
from ..listing import Listing
from ..notation import formulas
from ..notation.blocks import Block, Paragraph, counted, footer, math, prose
from ..notation.display import first_rows, rows_for, rows_in_a_paper, tables_of, tally
from ..parametric import (
    ParametricPermutiple,
    as_family,
    carries_of_family,
    family_claim,
    is_alike,
    without_defined_symbols,
)
from ..permutiple import Permutiple
from ..proofs.rearranged_families import rearranged
from ..proofs.with_numbers import permuted
from ..prover.arithmetic import Polynomial
from ..sets.interface import read_as, shape_of
from ..symbolic.judgement import judge
from ..symbolic.writing import render_polynomial
from .candidates import Candidate, Candidates, known_of, pairing_of, tells_repeats_apart
from .class_reports import Totals, describe_classes, describe_exceptions
from .general_case import (
    ExceptionalMember,
    GeneralCase,
    digit_names,
    exceptions_among,
    general_case,
    is_general,
)
from .matchings import as_known, count_labellings, count_permutiples, own_table
from .pairings import Pairing, table_of
from .rearrangements import (
    NumberOrFamily,
    Rearrangement,
    certified,
    certified_family,
    class_tables,
)

_MEMBERS_SHOWN = 20


@dataclass(frozen=True, repr=False, eq=False)
class ConjugacyClass(Listing[Rearrangement]):
    """The permutiples that share one base permutation, as a lazy sequence of `Rearrangement`.

    They form a class under :ref:`Definition 2 <conjugacy>`: their multiplications have the same
    :term:`columns <column>`, in different orders. The members come in lexicographic order of π.
    There is one for each number, or with ``distinguish_repeats``, one for each π.

    The ``in`` operator also takes a permutiple or its product. Neither it nor ``count()`` lists the
    members, so both work on a very large class. ``count()`` uses the BEST theorem on Euler
    circuits.

    See Also
    --------
    conjugacy_classes : Find all the classes of a known example.
    are_conjugate : Tell whether two permutiples are in one class.

    Examples
    --------
    >>> from permutiple_sym import conjugacy_classes
    >>> first = conjugacy_classes(87912)[0]
    >>> [member.permutiple.value for member in first]
    [87912, 87192, 79128, 71928]
    >>> sum(conjugacy_class.count() for conjugacy_class in conjugacy_classes("87912" * 10))
    56583861236005341238
    """

    # For a family, this is a candidate of the one member that general_case() chose.
    _candidate: Candidate
    _family: ParametricPermutiple | None = None

    @property
    def beta(self) -> Permutation:
        """The :term:`base permutation` β, which equals πτπ⁻¹ for every member."""
        return self._candidate.beta

    @property
    def v(self) -> ImmutableMatrix:
        """The vector of :term:`permuted carries`, from :ref:`equation (2) <equation-2>`.

        Entry j is the carry into the column that holds the known digit d_j. It is the same for
        every member.

        Examples
        --------
        >>> from permutiple_sym import conjugacy_classes
        >>> list(conjugacy_classes(87912)[1].v)
        [0, 3, 1, 3, 2]
        """
        if self._family is None:
            return self._candidate.v
        return column_vector(carry.as_expr() for carry in self._carries_of_family)

    @property
    def _pairing(self) -> Pairing:
        return pairing_of(self._candidate)

    @cached_property
    def _carries_of_family(self) -> tuple[Polynomial, ...]:
        """The entries of v as polynomials. Any member has the carries ĉ = P_π v, so v = P_π⁻¹ ĉ."""
        assert self._family is not None
        pi = Permutation(next(self._pairing.solutions()))
        member = rearranged(family_claim(self._family), pi, conjugate_by(~pi, self.beta))
        return permuted(carries_of_family(member, judge(member).cases)[::-1], ~pi)

    def _count(self) -> int:
        return self._size

    def __contains__(self, member: object) -> bool:
        if (
            not self._pairing.is_merged
            and isinstance(member, Rearrangement)
            and member.beta != self.beta
        ):
            return False
        if self._family is not None:
            other = _read_family(member)
            return other is not None and has_the_pairs(other, self._family, self.beta)
        p = read_as(shape_of(self._pairing.known), member)
        return p is not None and own_table(p) == self._pairing.table

    def _position(self, member: object) -> int | None:
        return super()._position(member) if member in self else None

    def _stands_for(self, entry: Rearrangement, member: object) -> bool:
        if isinstance(member, Rearrangement) and not self._pairing.is_merged:
            return bool(entry.pi == member.pi)
        p = entry.permutiple
        return p == (
            read_as(shape_of(p), member) if isinstance(p, Permutiple) else _read_family(member)
        )

    @cached_property
    def _size(self) -> int:
        return self._pairing.count_solutions()

    def _from(self, start: int) -> Iterator[Rearrangement]:
        for pi in map(Permutation, islice(self._pairing.solutions(), start, None)):
            if self._family is None:
                yield certified(self._pairing.known, self.beta, self._pairing.v, pi)
            else:
                yield certified_family(self._family, self.beta, self._carries_of_family, pi)

    def __getstate__(self) -> dict[str, Any]:
        return _fields_to_store(self, "_candidate", "_family")

    def _introduction(self, label: str) -> Paragraph:
        beta = formulas.brief_permutation(self.beta, products=False)
        if self._family is None:
            v = formulas.row_vector(self._pairing.v)
        else:
            v = formulas.row_vector(list(map(render_polynomial, self._carries_of_family)))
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
    """All the conjugacy classes of a known example, as a lazy sequence of `ConjugacyClass`.

    `conjugacy_classes` returns it. It has ``count()``, ``len`` and indices. The ``in`` operator and
    ``index`` also take a number, a permutiple or a `Rearrangement`, and look for the class that
    holds it.

    See Also
    --------
    RepeatClasses : The classes of a family with a repeated digit.
    Census : One line for each class, with no members.

    Examples
    --------
    >>> from permutiple_sym import conjugacy_classes
    >>> classes = conjugacy_classes(87912)
    >>> [conjugacy_class.count() for conjugacy_class in classes]
    [4, 1]
    >>> 78912 in classes, classes.index(78912)
    (True, 1)
    """

    # For a family, these are the candidates of the one member that general_case() chose.
    _viable: Candidates
    _family: ParametricPermutiple | None = None
    _other_values: tuple[int, ...] = ()

    @property
    def exceptions(self) -> tuple[Permutiple, ...]:
        """The members of a family whose digits give some permutiple that is in no class here.

        The list is :ref:`complete <method-on-a-family>`, and in ascending order of the symbol's
        value. It is empty for the classes of a single number. It is worked out when you first ask
        for it, within the :term:`work budget`.

        Examples
        --------
        >>> from permutiple_sym import conjugacy_classes, lift
        >>> print(*conjugacy_classes(lift(87912)).exceptions, sep="; ")
        87912 = 4 * 21978; (16,15,19,3,4)_20 = 4 * (4,3,19,15,16)_20
        """
        return tuple(exception.member for exception in self._exceptions)

    @cached_property
    def _exceptions(self) -> list[ExceptionalMember]:
        if self._family is None:
            return []
        general = known_of(self._viable)
        merged = replace(self, _viable=Candidates(general, False, _viable_only=True))
        tables = (pairing_of(candidate).table for candidate in merged._candidates())
        with one_budget("finding the exceptions"):
            return list(exceptions_among(self._family, general, tables, count_members(merged)))

    @property
    def _known(self) -> NumberOrFamily:
        return known_of(self._viable) if self._family is None else self._family

    def _candidates(self) -> Iterator[Candidate]:
        if self._family is None or not self._other_values:
            return iter(self._viable)
        claim, case = (
            family_claim(self._family),
            GeneralCase(known_of(self._viable), self._other_values),
        )
        return (found for found in self._viable if is_general(claim, case, found.beta.array_form))

    def _count(self) -> int:
        return sum(1 for _ in self._candidates()) if self._other_values else self._viable.count()

    def _from(self, start: int) -> Iterator[ConjugacyClass]:
        candidates = islice(self._candidates(), start, None)
        return (ConjugacyClass(candidate, self._family) for candidate in candidates)

    def __contains__(self, member: object) -> bool:
        if isinstance(member, ConjugacyClass) or self._family is not None:
            return any(self._stands_for(entry, member) for entry in self)
        # The classes hold every permutiple with these digits, so none of them need be found.
        known = known_of(self._viable)
        p = read_as(shape_of(known), member)
        if p is None or sorted(p.digits) != sorted(known.digits):
            return False
        if isinstance(member, Rearrangement) and tells_repeats_apart(self._viable):
            return table_of(known, member.beta) == own_table(p)
        return True

    def _position(self, member: object) -> int | None:
        return super()._position(member) if member in self else None

    def _stands_for(self, entry: ConjugacyClass, member: object) -> bool:
        return entry == member if isinstance(member, ConjugacyClass) else member in entry

    def __getstate__(self) -> dict[str, Any]:
        return _fields_to_store(self, "_viable", "_family", "_other_values")

    def _blocks(self) -> Iterator[Block]:
        room = rows_for(len(self._known.digits), _MEMBERS_SHOWN)
        first, count = self._preview(room)
        return class_report(self, first, room, Totals(if_quick(lambda: count_members(self)), count))

    def _tables(self) -> Iterator[Block]:
        yield from self._table_for_each()
        yield from exceptions_in_words(self)

    def _table_for_each(self) -> Iterator[Block]:
        """Give each class a table under a line with its β, as the paper does."""
        room = rows_in_a_paper(len(self._known.digits))
        for number, conjugacy_class in enumerate(self, start=1):
            if room == 0:
                yield footer("The later classes are not shown.")
                return
            members = list(islice(conjugacy_class, room + 1))
            yield conjugacy_class._introduction(f"Class {number}")
            yield from tables_of(members[:room])
            if len(members) > room:
                yield footer("Only the first ", *counted(room, "row"), " of this table are shown.")
                return
            room -= len(members)


def _fields_to_store(listing: object, *names: str) -> dict[str, Any]:
    """Leave out what is cached, and for a number, the fields that only a family has."""
    fields = {name: getattr(listing, name) for name in names}
    return {name: value for name, value in fields.items() if value not in (None, ())}


def count_members(classes: ConjugacyClasses) -> int:
    """Count the members of all the classes together."""
    if classes._other_values:
        return sum(conjugacy_class.count() for conjugacy_class in classes)
    known = known_of(classes._viable)
    numbers = count_permutiples(known)
    return numbers * count_labellings(known) if tells_repeats_apart(classes._viable) else numbers


def first_members(
    classes: Iterable[ConjugacyClass], limit: int | None
) -> Iterator[tuple[ConjugacyClass, Iterator[Rearrangement]]]:
    """Yield each class with its members, until ``limit`` members have been taken in all."""
    members = islice(((owner, member) for owner in classes for member in owner), limit)
    for owner, group in groupby(members, key=itemgetter(0)):
        yield owner, map(itemgetter(1), group)


def class_report(
    whole: ConjugacyClasses, classes: Iterable[ConjugacyClass], limit: int | None, totals: Totals
) -> Iterator[Block]:
    """Describe the classes, with a table of members for each, up to ``limit`` members in all."""
    sections = (
        (owner._introduction(f"Class {number}"), members)
        for number, (owner, members) in enumerate(first_members(classes, limit), start=1)
    )
    yield from describe_classes(whole._known, whole._viable, sections, limit, totals)
    yield from exceptions_in_words(whole)


def exceptions_in_words(classes: ConjugacyClasses) -> Iterator[Paragraph]:
    """Name the exceptions of a family, or say that it has none, or that they are not known."""
    if classes._family is not None:
        [symbol] = classes._family.symbols
        yield describe_exceptions(symbol, if_quick(lambda: classes._exceptions, 1))


def is_of_a_family(conjugacy_class: ConjugacyClass) -> bool:
    """Tell whether a class's members are families."""
    return conjugacy_class._family is not None


def pairing_of_class(conjugacy_class: ConjugacyClass) -> Pairing:
    """Return a class's pairing. For a family, it is that of the member from `general_case`."""
    return conjugacy_class._pairing


def has_the_pairs(
    other: ParametricPermutiple, known: ParametricPermutiple, beta: Permutation
) -> bool:
    """Tell whether a family's columns pair the digits of a known one as β does."""
    if not is_alike(other, known) or family_claim(other).counts:
        return False
    d = digit_names(family_claim(known), family_claim(known).product[::-1])
    product, multiplicand = (
        digit_names(family_claim(known), side) for side in family_claim(other).numerals
    )
    wanted = Counter(zip(d, permuted(d, beta), strict=True))
    return Counter(zip(product, multiplicand, strict=True)) == wanted


def classes_of(known: NumberOrFamily, *, distinguish_repeats: bool = False) -> ConjugacyClasses:
    """Return the classes of a known example that has one length."""
    if isinstance(known, Permutiple):
        return ConjugacyClasses(Candidates(known, distinguish_repeats, _viable_only=True))
    member, other_values = general_case(known)
    viable = Candidates(member, distinguish_repeats, _viable_only=True)
    return ConjugacyClasses(viable, known, other_values)


def as_example(given: Any) -> NumberOrFamily:
    """Read what the method is to start from."""
    return _as_reduced_family(given) or as_known(given)


def _as_reduced_family(given: object) -> ParametricPermutiple | None:
    """Read a family, in as few symbols as its equations allow. Anything else gives None."""
    family = as_family(given)
    return None if family is None else without_defined_symbols(family)


def _read_family(member: object) -> ParametricPermutiple | None:
    try:
        return _as_reduced_family(member)
    except PermutipleError:
        return None
