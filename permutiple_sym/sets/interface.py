"""Sets of permutiples: lazy and in ascending order, like ``range``."""

from __future__ import annotations

import random
from abc import abstractmethod
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from operator import itemgetter
from typing import Any, NamedTuple, SupportsIndex, overload

from sympy import Rational, oo
from sympy.core.sympify import CantSympify

from ..errors import LimitError, NotDefinedError, PermutipleError, TooManyError
from ..limits import MAX_BASE, MAX_LENGTH, TooLongError, if_quick, quick_start
from ..notation.blocks import Block, Display, Inline, footer, prose
from ..notation.display import Displayable, first_rows, rows_for, tally
from ..numerals.arguments import LeadingZeros, Multiplier, as_integer, shown
from ..numerals.radix import Digits, brief, pad
from ..parametric import ParametricPermutiple
from ..permutiple import (
    Permutiple,
    claim_of,
    equation_of,
    from_digits,
    public_multiplier,
    unwrapped,
)
from ..reading.equation_forms import is_equation
from ..search.merging import Key
from ..sequences import LazySequence, before, is_from_start, size_of, strided
from ..syntax.typed_numerals import as_numeral

MEMBERS_SHOWN = 10
# The share of the budget for a count that would be useful, but is not needed.
SHARE_FOR_A_COUNT = 0.02
# Below this index, it is cheaper to list the members up to one than to count, as indexing must.
NEAR = 64
_FIRST_BATCH, _DIGITS_IN_A_BATCH = 128, 300_000
_LARGEST_SAMPLE = 10**7
_BUDGETS_FOR_EVERY_MULTIPLIER = 10


class Scope(NamedTuple):
    """What a set ranges over, in ascending order. None is all lengths, or all whole multipliers."""

    lengths: tuple[int, ...] | None
    multipliers: tuple[Multiplier, ...] | None
    base: int
    leading_zeros: LeadingZeros

    @property
    def length(self) -> int | None:
        """The length, if there is just one."""
        return self.lengths[0] if self.lengths and len(self.lengths) == 1 else None

    @property
    def multiplier(self) -> Multiplier | None:
        """The multiplier, if there is just one."""
        return self.multipliers[0] if self.multipliers and len(self.multipliers) == 1 else None

    @property
    def budgets(self) -> int:
        """The budgets that a call may use: one for each multiplier."""
        return len(self.multipliers) if self.multipliers else _BUDGETS_FOR_EVERY_MULTIPLIER


class Shape(NamedTuple):
    """The length, multiplier and base of a permutiple."""

    length: int
    multiplier: Multiplier
    base: int


def shape_of(p: Permutiple) -> Shape:
    """Return the length, multiplier and base of a permutiple."""
    return Shape(len(p.digits), claim_of(p).multiplier, p.base)


def read_as(shape: Shape, given: Any) -> Permutiple | None:
    """Read a permutiple, its product or its equation; None unless it is one of this shape."""
    length, multiplier, base = shape
    found = read_loosely(given, base)
    if isinstance(found, tuple):
        try:
            found = from_digits(pad(found, length), multiplier, base)
        except PermutipleError:
            return None
    return found if found is not None and shape_of(found) == shape else None


def read_loosely(given: Any, base: int) -> Permutiple | Digits | None:
    """Read a permutiple or its equation, or else the digits of a product."""
    given = unwrapped(given)
    try:
        if isinstance(given, str) and is_equation(given):
            return Permutiple.parse(given, base=base)
        return given if isinstance(given, Permutiple) else as_numeral(given, base).digits
    except PermutipleError:
        return None


def key_of(p: Permutiple) -> Key:
    """Return what places a permutiple in a set's order."""
    return len(p.digits), p.value, claim_of(p).multiplier


# A member's term is the number that an OEIS list gives for it: its product or its multiplicand.
TermOf = Callable[[Key], int]
product_of: TermOf = itemgetter(1)


def multiplicand_of(key: Key) -> int:
    """Return a member's multiplicand."""
    _, product, multiplier = key
    return product // multiplier


class PermutipleSet(Displayable, LazySequence[Permutiple], CantSympify):  # type: ignore[misc]
    """A set of permutiples in one base, in order of length, then product, then multiplier.

    It is a lazy sequence, like ``range``. It supports ``len``, ``bool``,
    ``in``, iteration, indices, slices, and functions such as ``random.sample`` and ``bisect``.
    Wherever a member is asked for, its product or its equation will do. Where leading zeros give
    one product several lengths, as in 8712 and 08712, the product stands for the shortest.

    A set for every length is empty or infinite. If it is infinite, ``len``, ``list``,
    ``reversed``, `sample` and negative indices raise `LimitError` at once. Any call that searches
    also raises that error if it uses up the :term:`work budget`.

    A slice is a set of the same kind. It equals any set with the same members, and every set
    equals the list of its members. Two sets that are not slices are compared, and hashed, by their
    descriptions, with no search. So ``same_digits(87912) == with_digits("12789", 4)``, since both
    ask for the same digits and multiplier. Sets with different descriptions are unequal, even if
    their members happen to agree; compare their lists instead.

    Iteration starts without a count, and pickling stores the call that made the set.

    See Also
    --------
    same_digits, with_digits : Make the set with given digits.
    with_length, permutiples : Make the set with given lengths, or with every length.
    palintiples, cyclic_numbers : Make the sets of reversals and of rotations.

    Notes
    -----
    See :doc:`how counting works </counting>`.

    Examples
    --------
    >>> from permutiple_sym import with_digits
    >>> S = with_digits("0123456789", 9)
    >>> len(S), S[-1], 9876543210 in S
    (870, Permutiple(9876314205, multiplier=9), False)
    >>> print(S[0])
    1237940658 = 9 * 0137548962
    """

    _KIND = "set"
    _scope: Scope

    @abstractmethod
    def _finite_count(self) -> int: ...

    @abstractmethod
    def _keys_from(self, start: int) -> Iterator[Key]: ...

    @abstractmethod
    def _member(self, key: Key) -> Permutiple: ...

    @abstractmethod
    def _admits(self, p: Permutiple) -> bool:
        """Tell whether a permutiple in the set's base is a member."""

    @abstractmethod
    def _with_product(self, digits: Digits) -> Iterator[list[Permutiple]]:
        """Yield the members with a product, in a list for each length, the shortest first."""

    @abstractmethod
    def _rank(self, p: Permutiple) -> int: ...

    @abstractmethod
    def _description(self) -> list[Inline]: ...

    def _key_at(self, index: int) -> Key:
        return next(self._keys_from(index))

    def _pick(self, index: int) -> Key:
        """Map the indices one-to-one onto the members, in whatever order is cheapest."""
        return self._key_at(index)

    def _is_shorter(self, index: int, length: int) -> bool:
        """Tell whether the members up to an index are known to have fewer digits than this."""
        return False

    @property
    def _is_endless(self) -> bool:
        return False

    @property
    def _iterable(self) -> bool:
        """Whether SymPy may read every member, as it does with whatever is iterable."""
        return not self._is_endless

    def _is_in_order_of(self, term: TermOf) -> bool:
        return True

    def _keys_by(self, term: TermOf) -> Iterator[Key]:
        """Yield members so that each term first occurs in ascending order."""
        return self._keys_from(0)

    def _one_for_each(self, term: TermOf) -> Iterator[Permutiple]:
        """Yield the first member with each term, in the order of the terms."""
        return map(self._member, _first_for_each(term, self._keys_by(term)))

    def _by_length_and(self, term: TermOf) -> Iterator[Permutiple]:
        """Yield the members in order of length, and then of a term."""
        return map(self._member, self._keys_by(term))

    @property
    def multiplier(self) -> int | Rational | None:
        """The multiplier that all the members share, or None if the set allows several.

        It is an ``int``, or a SymPy ``Rational`` if it is not whole.

        Examples
        --------
        >>> from permutiple_sym import with_length
        >>> [with_length(4, given).multiplier for given in (3, "3/2", [2, 3])]
        [3, 3/2, None]
        """
        n = self._scope.multiplier
        return None if n is None else public_multiplier(n)

    @property
    def base(self) -> int:
        """The base of every member."""
        return self._scope.base

    @property
    def families(self) -> Sequence[ParametricPermutiple]:
        """The proved :term:`families <family>` that together give each member exactly once.

        Only a set from `cyclic_numbers` with a shift and no length has them; any other raises
        `PermutipleError`. The sequence is lazy, as a large shift can have millions of families.

        Examples
        --------
        >>> from permutiple_sym import cyclic_numbers
        >>> families = cyclic_numbers(multiplier=3, shift=-1).families
        >>> len(families), families[0].at(k=2)
        (2, Permutiple(428571428571, multiplier=3))
        """
        return self._families()

    def _families(self) -> Sequence[ParametricPermutiple]:
        raise NotDefinedError("only cyclic_numbers with a shift and no length has families")

    def _as_families(self, most: int) -> list[Block]:
        """Describe the set by its first families, if it has any that can be shown."""
        return []

    def count(self, *member: object) -> int:
        """Count the members exactly, or return ``sympy.oo`` if there are infinitely many.

        Unlike ``len``, it can return a number above ``sys.maxsize``.

        Parameters
        ----------
        *member : Permutiple or NumeralLike, optional
            Give one member to count how often it occurs, as for a list. A product occurs once for
            each multiplier that fits it: 857142 for 2, 3 and 6.

        Raises
        ------
        LimitError
            If counting takes more than the :term:`work budget`.

        Examples
        --------
        >>> from permutiple_sym import palintiples, same_digits, with_length
        >>> same_digits("87912" * 10).count(), with_length(6).count(857142)
        (56583861236005341238, 3)
        >>> palintiples(multiplier=4).count(), palintiples(multiplier=3).count()
        (oo, 0)
        """
        if len(member) == 1:
            return len(self._members_meant_by(*member))
        total: int = oo if not member and self._is_endless else super().count(*member)
        return total

    def values(self) -> Iterator[int]:
        """Iterate over the members' products as plain integers, in the set's order.

        This is the fastest way to list a set, since it builds no `Permutiple`.

        See Also
        --------
        products : Gives a product only once, even if several members have it.
        multiplicands : Gives the smaller number of each equation.

        Examples
        --------
        >>> from permutiple_sym import same_digits
        >>> list(same_digits(87912).values())
        [71928, 78912, 79128, 87192, 87912]
        """
        return map(product_of, self._keys_from(0))

    def products(self) -> Iterator[int]:
        """Iterate over the products, ascending and without repeats, as OEIS lists them.

        Examples
        --------
        >>> from permutiple_sym import with_length
        >>> len(with_length(6)), len(list(with_length(6).products()))
        (313, 307)
        """
        return map(product_of, _first_for_each(product_of, self._keys_by(product_of)))

    def multiplicands(self) -> Iterator[int]:
        """Iterate over the multiplicands, ascending and without repeats, as OEIS lists them.

        Raises
        ------
        PermutipleError
            For a set of every length with ``beyond_base=True``. A small multiplicand can then first
            occur at any length, behind leading zeros, so no search can put them in order.

        Examples
        --------
        >>> from permutiple_sym import with_length
        >>> list(with_length(4).multiplicands())
        [1035, 1089, 1359, 1386, 1782, 2178, 2475]
        """
        return map(
            multiplicand_of, _first_for_each(multiplicand_of, self._keys_by(multiplicand_of))
        )

    def sample(self, k: SupportsIndex, seed: SupportsIndex | None = None) -> list[Permutiple]:
        """Draw distinct members uniformly at random, without listing the set.

        Parameters
        ----------
        k : int
            How many members to draw.
        seed : int, optional
            The same seed draws the same members. Another release or :term:`work budget` can change
            the draw, since it depends on which search counts the set.

        Returns
        -------
        list of Permutiple
            The members, in the order in which they were drawn.

        Raises
        ------
        PermutipleError
            If ``k`` is negative, or more than the set has.
        LimitError
            If the set is infinite, or too hard to count within the budget.

        Examples
        --------
        >>> from permutiple_sym import same_digits
        >>> S = same_digits("87912" * 20)
        >>> [p in S for p in S.sample(2, seed=1)]
        [True, True]
        """
        size = as_integer(k, "the sample size")
        generator = random.Random(None if seed is None else as_integer(seed, "the seed"))
        total = self._count()
        if not 0 <= size <= total:
            raise PermutipleError(f"cannot draw {shown(size)} members from a set of {shown(total)}")
        if size > _LARGEST_SAMPLE:
            raise LimitError(f"a sample is limited to {_LARGEST_SAMPLE:,} members")
        # A Fisher–Yates shuffle that stores only what it has moved. random.sample will not do,
        # as it needs the len of a range, which cannot pass sys.maxsize.
        moved: dict[int, int] = {}
        members = []
        for place in range(size):
            other = generator.randrange(place, total)
            members.append(self._member(self._pick(moved.get(other, other))))
            moved[other] = moved.get(place, place)
        return members

    def __bool__(self) -> bool:
        return next(self._keys_from(0), None) is not None

    def __iter__(self) -> Iterator[Permutiple]:
        return map(self._member, self._keys_from(0))

    def __contains__(self, member: object) -> bool:
        return bool(self._members_meant_by(member))

    # IPython's completer takes no int for a SupportsIndex, and would offer a set's methods.
    @overload
    def __getitem__(self, key: int) -> Permutiple: ...

    @overload
    def __getitem__(self, key: SupportsIndex) -> Permutiple: ...

    @overload
    def __getitem__(self, key: slice) -> PermutipleSet: ...

    def __getitem__(self, key: SupportsIndex | slice) -> Permutiple | PermutipleSet:
        found: Permutiple | PermutipleSet = super().__getitem__(key)
        return found

    def __eq__(self, other: object) -> bool:
        return self._equals_list(other) if isinstance(other, list) else NotImplemented

    def _count(self) -> int:
        if self._is_endless:
            raise no_last_member()
        return self._finite_count()

    def _count_to(self, most: int) -> int:
        """Return the number of members, or ``most`` if that is less."""
        return most if self._is_endless else min(most, self._count())

    def _indices(self, key: slice) -> range:
        if is_from_start(key) or needs_the_end(key) or not self._is_endless:
            return super()._indices(key)
        # No member within the limits has an index this large, so it can stand for the end.
        return range(1 << 2 * MAX_LENGTH * MAX_BASE.bit_length())[key]

    def _entries(self, indices: range) -> Iterator[Permutiple]:
        return map(self._member, self._keys_at(indices))

    def _keys_at(self, indices: range) -> Iterator[Key]:
        """Walk to indices that are close together, and jump to the others."""
        if not indices:
            return iter(())
        if is_near_start(indices):
            return strided(islice(self._keys_from(0), indices.start, None), indices)
        if indices.step > 0:
            indices = before(self._count_to(indices.stop), indices)
        if size_of(indices) > 1 and 0 < indices.step < NEAR:
            return strided(self._keys_from(indices.start), indices)
        if size_of(indices) > 1 and -NEAR < indices.step < 0:
            return self._backwards(indices)
        return map(self._key_at, indices)

    def _backwards(self, indices: range) -> Iterator[Key]:
        """Walk forwards through one batch at a time, and hand it out in reverse.

        The batches grow, so that the first member comes at once and jumps soon become rare.
        """
        largest = _DIGITS_IN_A_BATCH // max(self._scope.lengths or [_FIRST_BATCH])
        size = min(_FIRST_BATCH, largest)
        while batch := indices[:size][::-1]:
            yield from reversed(list(strided(self._keys_from(batch.start), batch)))
            indices, size = indices[size:], min(8 * size, largest)

    def _position(self, member: object) -> int | None:
        return next(map(self._rank, self._members_meant_by(member)), None)

    def _as_no_number(self) -> str:
        return (
            "a set of them; choose a member, as in S[0]. For a survey of the classes of a whole "
            "base, see survey and examples/open_question_classes.py"
        )

    def _name(self, member: object) -> str:
        return shown(member) if isinstance(member, int) else brief(ascii(unwrapped(member)))

    def _members_meant_by(self, given: object) -> list[Permutiple]:
        """Return the members that a permutiple, an equation or a product stands for."""
        found = read_loosely(given, self.base)
        if isinstance(found, tuple):
            return next(self._with_product(found), [])
        return [found] if found and found.base == self.base and self._admits(found) else []

    def _blocks(self) -> Iterator[Block]:
        return iter(self._as_families(MEMBERS_SHOWN) or self._as_members())

    def _as_members(self) -> Iterator[Block]:
        room = rows_for(min(self._scope.lengths or [1]), MEMBERS_SHOWN)
        keys, error = quick_start(self._keys_from(0), room + 1)
        room = min((rows_for(length, room) for length, _, _ in keys[:room]), default=room)
        yield prose(*self._description(), ":")
        yield from (Display(equation_of(self._member(key))) for key in keys[:room])
        if keys and bool(if_quick(lambda: self._is_endless)):
            yield footer("There are infinitely many.")
        elif isinstance(error, TooLongError):
            member = f"The {'next' if keys else 'first'} member"
            yield footer(f"{member} is past the limit of {MAX_LENGTH:,} digits.")
        elif error:
            yield footer(f"Finding {'more' if keys else 'the first'} takes a longer search.")
        elif len(keys) <= room:
            yield tally(len(keys), len(keys), "member")
        else:
            yield tally(room, if_quick(self._count, SHARE_FOR_A_COUNT), "member")
        if not (error or keys):
            if reason := self._why_none():
                yield footer(reason)
            if self._wants_leading_zeros():
                yield footer(
                    "It is empty only for want of leading zeros; admit them to find members."
                )

    def _tables(self) -> Iterator[Block]:
        first, _ = quick_start(self._keys_from(0), MEMBERS_SHOWN)
        return first_rows(self, self._scope.length or max((key[0] for key in first), default=1))

    def _why_none(self) -> str | None:
        """Return the reason why an empty set is so, if there is more to say than a count."""
        return None

    def _wants_leading_zeros(self) -> bool:
        """Tell whether an empty set is quickly seen to have members with leading zeros."""
        return False


def _first_for_each(term: TermOf, keys: Iterator[Key]) -> Iterator[Key]:
    """Keep the members whose terms are larger than any before."""
    last = 0
    for key in keys:
        if term(key) > last:
            last = term(key)
            yield key


def no_last_member() -> LimitError:
    """Return the error for a call that needs the end of an endless set."""
    return TooManyError(
        "this set has no last member; iterate over it, take a slice such as [:10], or give a length"
    )


def needs_the_end(key: slice) -> bool:
    """Tell whether a slice counts from the end, or starts there."""
    is_backward = (key.step or 1) < 0
    return min(key.start or 0, key.stop or 0) < 0 or (is_backward and key.start is None)


def is_near_start(indices: range) -> bool:
    """Tell whether some indices are best reached from the start, with no count."""
    is_dense = 0 < indices.step < NEAR or size_of(indices) == 1
    return is_dense and indices.step > 0 and indices.start < NEAR
