"""The conjugacy classes of a family with a repeated digit, for every length at once."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import Any, SupportsIndex

from sympy import Expr, Symbol
from sympy.core.relational import Relational

from ..errors import PermutipleError, WrongTypeError
from ..limits import Meter, if_quick, one_budget, quick_start
from ..listing import Listing
from ..notation.blocks import Block
from ..notation.display import Displayable
from ..parametric import ParametricPermutiple, as_family, derived_family, family_claim
from ..permutiple import Permutiple
from ..pickling import _families_of
from ..prover.conditions import Condition
from ..reading.substitution import as_value
from ..search.work import results
from ..sets.interface import Shape, read_as, read_loosely
from ..symbolic.inferred_conditions import with_conditions
from ..symbolic.patterns import Repeated
from . import repeat_reports
from .candidates import Candidate
from .classes import ConjugacyClass, ConjugacyClasses, classes_of
from .matchings import pairs_in, table_from_pairs
from .pairings import Pairing
from .repeat_totals import RepeatTotal, total_of
from .repeated_digit import Core, RepeatedDigit

_SHARE_FOR_A_TOTAL = 0.25
_FIRST_CLASSES = 10
_STEPS_FOR_A_COLUMN = 5


@dataclass(frozen=True, repr=False, eq=False)
class RepeatClass(Displayable):
    """One conjugacy class of a family with a repeated digit, at every value of its symbol.

    Its members have the same columns, apart from how often the repeated digit is paired with
    itself. The ``in`` operator takes a permutiple, or a product with all its digits written.

    See Also
    --------
    RepeatClasses : All the classes, and their total size.
    ConjugacyClass : A class at one length, with its members listed.

    Notes
    -----
    The size and the families come from
    :ref:`the method for a repeated digit <method-for-a-repeated-digit>`.

    Examples
    --------
    >>> from permutiple_sym import conjugacy_classes
    >>> second = conjugacy_classes("87 9{k} 12 = 4 * 21 9{k} 78")[1]
    >>> second.size, second.where
    (k, (k >= 1,))
    >>> 78912 in second, 87912 in second
    (True, False)
    """

    _core: Core

    @property
    def size(self) -> Expr:
        """The number of members, as a polynomial. It is right at the values in `where`.

        Examples
        --------
        >>> from permutiple_sym import conjugacy_classes
        >>> conjugacy_classes("87 9{k} 12 = 4 * 21 9{k} 78")[0].size
        2*k + 2
        """
        return self._core.size.as_expr()

    @property
    def where(self) -> tuple[Relational, ...]:
        """The conditions for the class to have members. They include the known family's.

        Examples
        --------
        >>> from permutiple_sym import conjugacy_classes
        >>> classes = conjugacy_classes("78 6{k} 912 = 4 * 19 6{k} 728")
        >>> classes[0].where, classes[1].where, classes[-1].where
        ((k >= 0,), (k >= 1,), (Eq(k, 0),))
        """
        return tuple(condition.relation for condition in self._core.conditions)

    @property
    def families(self) -> Sequence[ParametricPermutiple]:
        """A lazy sequence of proved families, which give every member exactly once.

        They keep the known family's symbol, and have a new one for the length of each run of the
        repeated digit but the last.

        Raises
        ------
        LimitError
            On reaching a family that would have more than 8 symbols. `size` and `at` still work.

        Examples
        --------
        >>> from permutiple_sym import conjugacy_classes
        >>> [family] = conjugacy_classes("87 9{k} 12 = 4 * 21 9{k} 78")[1].families
        >>> print(family)
        7 9{i} 891 9{k-i-1} 2 = 4 * 1 9{i} 972 9{k-i-1} 8 for k >= 1, i >= 0, i <= k-1
        """
        return _FamiliesOfAClass(self)

    def at(
        self, values: Mapping[Symbol | str, SupportsIndex] | None = None, /, **named: SupportsIndex
    ) -> ConjugacyClass:
        """Return this class at one value of the symbol, with its members as numbers.

        Parameters
        ----------
        values : dict, optional
            The value, under the symbol or its name, as in ``at({"k": 2})``.
        **named : int
            The same by keyword, as in ``at(k=2)``.

        Returns
        -------
        ConjugacyClass
            It is one of the classes that `RepeatClasses.at` gives for that value.

        Raises
        ------
        PermutipleError
            If the value does not meet `where`.

        Examples
        --------
        >>> from permutiple_sym import conjugacy_classes
        >>> second = conjugacy_classes("87 9{k} 12 = 4 * 21 9{k} 78")[1]
        >>> sorted(member.permutiple.value for member in second.at(k=2))
        [789192, 798912]
        """
        core = self._core
        value, member = _chosen(core.digits.family, values, named)
        if not all(condition.holds_at((value,)) for condition in core.conditions):
            raise PermutipleError(
                f"this class has no members at {core.digits.claim.spell((value,))}; it has them "
                f"only for {repeat_reports.conditions_of(core).text}"
            )
        return ConjugacyClass(Candidate(Pairing(member, core.table_at(value))))

    def __contains__(self, member: object) -> bool:
        found = _core_of(self._core.digits, member)
        return found is not None and found.table == self._core.table

    def __eq__(self, other: object) -> bool:
        return (
            self._identity == other._identity if isinstance(other, RepeatClass) else NotImplemented
        )

    def __hash__(self) -> int:
        return hash(self._identity)

    @property
    def _identity(self) -> tuple[object, ...]:
        return self._core.digits.family, frozenset(self._core.table.items())

    def __getstate__(self) -> dict[str, Any]:
        return {"family": self._core.digits.family, "pairs": pairs_in(self._core.table)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        digits = RepeatedDigit(state["family"])
        self.__dict__["_core"] = Core(digits, table_from_pairs(state["pairs"], digits.n, digits.b))

    def _blocks(self) -> Iterator[Block]:
        return repeat_reports.one_class(self._core, self.families)

    def _tables(self) -> Iterator[Block]:
        return repeat_reports.one_row(self._core)


@dataclass(frozen=True, repr=False, eq=False)
class _FamiliesOfAClass(Listing[ParametricPermutiple]):
    """A family for each ordering of a core's columns. Each is proved when it is reached."""

    owner: RepeatClass

    def _count(self) -> int:
        return self.owner._core.orderings

    def _from(self, start: int) -> Iterator[ParametricPermutiple]:
        core = self.owner._core
        for ordering in islice(core.each_ordering(), start, None):
            yield derived_family(with_conditions(core.claim_for(ordering)))

    def __contains__(self, member: object) -> bool:
        return self._position(member) is not None

    def _position(self, member: object) -> int | None:
        """Find the ordering that has a family's plain digits, and prove only that one."""
        if not isinstance(member, ParametricPermutiple):
            return None
        core, product = self.owner._core, family_claim(member).product
        digits = [entry for entry in product if not isinstance(entry, Repeated)]
        with Meter("looking for the family") as meter:
            for place, ordering in enumerate(core.each_ordering()):
                meter.spend(_STEPS_FOR_A_COLUMN * len(ordering))
                if [used.d for used in ordering] == digits:
                    return place if next(self._from(place)) == member else None
        return None

    def _blocks(self) -> Iterator[Block]:
        return self.owner._blocks()

    def __reduce__(self) -> tuple[Any, ...]:
        return _families_of, (self.owner,)


@dataclass(frozen=True, repr=False, eq=False)
class RepeatClasses(Listing[RepeatClass]):
    """Every permutiple with the digits of a family such as ``87 9{k} 12``, for all k at once.

    It is the lazy sequence of `RepeatClass` that `conjugacy_classes` returns for such a family, and
    it prints as a theorem. ``len`` and ``count()`` are the number of classes. The known family's
    own class comes first, and the classes that have members at only a few values come last. The
    ``in`` operator and ``index`` also take a permutiple, and look for the class that holds it.

    See Also
    --------
    RepeatClass : One of the classes, with its size and its families.
    ConjugacyClasses : The classes of a number, or of a family of one length.

    Notes
    -----
    Leading zeros are admitted. The manual proves
    :ref:`the method for a repeated digit <method-for-a-repeated-digit>`.

    Examples
    --------
    >>> from permutiple_sym import conjugacy_classes
    >>> classes = conjugacy_classes("87 9{k} 12 = 4 * 21 9{k} 78")
    >>> classes.total, [each.size for each in classes]
    (3*k + 2, [2*k + 2, k])
    """

    _family: ParametricPermutiple

    @cached_property
    def _digits(self) -> RepeatedDigit:
        return RepeatedDigit(self._family)

    @property
    def total(self) -> Expr:
        """The number of permutiples with these digits, at every value that the family allows.

        It is a polynomial, or a ``Piecewise`` where the first few values follow another rule.

        Raises
        ------
        LimitError
            If finding all the classes takes more than the work budget.

        Examples
        --------
        >>> from permutiple_sym import conjugacy_classes
        >>> conjugacy_classes("(9,1,[12]{k},3,11)_13 = 7 * (1,3,[12]{k},11,9)_13").total
        Piecewise((1, Eq(k, 0)), (2, True))
        """
        return self._total.as_expr()

    def at(
        self, values: Mapping[Symbol | str, SupportsIndex] | None = None, /, **named: SupportsIndex
    ) -> ConjugacyClasses:
        """Return the classes of the known family's member at one value of the symbol.

        Parameters
        ----------
        values : dict, optional
            The value, under the symbol or its name, as in ``at({"k": 2})``.
        **named : int
            The same by keyword, as in ``at(k=2)``.

        Returns
        -------
        ConjugacyClasses
            It is ``conjugacy_classes(family.at(...))``.

        Raises
        ------
        PermutipleError
            If the known family does not allow the value.

        Examples
        --------
        >>> from permutiple_sym import conjugacy_classes
        >>> classes = conjugacy_classes("87 9{k} 12 = 4 * 21 9{k} 78")
        >>> [each.count() for each in classes.at(k=2)]
        [6, 2]
        """
        return classes_of(_chosen(self._family, values, named)[1])

    @cached_property
    def _total(self) -> RepeatTotal:
        with one_budget("adding up the classes") as meter:
            return total_of(self._digits, self._all_cores, meter)

    @cached_property
    def _all_cores(self) -> list[Core]:
        with one_budget("finding the classes"):
            return list(self._cores())

    def _cores(self) -> Iterator[Core]:
        yield (own := self._digits.own_core())
        without_runs = []
        for core in results(self._digits.cores(), "finding a class"):
            if core.table == own.table:
                continue
            if core.runs:
                yield core
            else:
                without_runs.append(core)
        yield from without_runs

    def _count(self) -> int:
        return len(self._all_cores)

    def _from(self, start: int) -> Iterator[RepeatClass]:
        cores: Iterable[Core] = vars(self).get("_all_cores") or self._cores()
        return map(RepeatClass, islice(cores, start, None))

    def __contains__(self, member: object) -> bool:
        if isinstance(member, RepeatClass):
            return member._core.digits.family == self._family
        return _core_of(self._digits, member) is not None

    def _position(self, member: object) -> int | None:
        return super()._position(member) if member in self else None

    def _stands_for(self, entry: RepeatClass, member: object) -> bool:
        return entry == member if isinstance(member, RepeatClass) else member in entry

    def __getstate__(self) -> dict[str, Any]:
        return {"_family": self._family}

    def _blocks(self) -> Iterator[Block]:
        yield from self._tables()
        yield from repeat_reports.first_families(sections_of(self))

    def _tables(self) -> Iterator[Block]:
        total = if_quick(lambda: self._total, _SHARE_FOR_A_TOTAL)
        cores = quick_start(self._cores(), _FIRST_CLASSES)[0] if total is None else self._all_cores
        return repeat_reports.theorem(self._digits, total, cores)


def repeat_classes(family: ParametricPermutiple) -> RepeatClasses:
    """Return the lazy classes of a family with a block. An unsuitable family is refused now."""
    RepeatedDigit(family)
    return RepeatClasses(family)


def sections_of(classes: RepeatClasses) -> Iterator[repeat_reports.Section]:
    """Yield each class's core with its families, for a report."""
    return ((each._core, each.families) for each in classes)


def whole_result(classes: RepeatClasses) -> tuple[RepeatedDigit, RepeatTotal, list[Core]]:
    """Find every class and the total, within the budget."""
    return classes._digits, classes._total, classes._all_cores


def _chosen(
    family: ParametricPermutiple,
    values: Mapping[Symbol | str, SupportsIndex] | None,
    named: Mapping[str, SupportsIndex],
) -> tuple[int, Permutiple]:
    """Return the value that ``at`` was given, and the known family's member there."""
    if not isinstance(member := family.at(values, **named), Permutiple):
        raise WrongTypeError(
            f"{next(iter(family.symbols))} must be an integer here; to change the parameter, use "
            ".at(...) on the family"
        )
    [(name, value)] = {str(key): x for key, x in (*(values or {}).items(), *named.items())}.items()
    return int(as_value(value, name)), member


def _core_of(digits: RepeatedDigit, member: object) -> Core | None:
    """Return the core of a permutiple that has these digits at some allowed value, or else None."""
    with suppress(PermutipleError):
        member = as_family(member) or member
    if isinstance(member, ParametricPermutiple):
        raise WrongTypeError("a class is asked about one number; choose a member with .at(...)")
    if (found := read_loosely(member, digits.b)) is None:
        return None
    copies = (found.digits if isinstance(found, Permutiple) else found).count(digits.x)
    p = read_as(Shape(digits.others.total() + copies, digits.n, digits.b), member)
    if p is None or Counter(d for d in p.digits if d != digits.x) != digits.others:
        return None
    is_allowed = digits.values(Condition(digits.copies, "==", digits.copies.ring(copies)))
    return digits.core_of(p) if is_allowed else None
