"""Sets of permutiples: lazy and in ascending order, like ``range``."""

from __future__ import annotations

import random
from abc import abstractmethod
from collections.abc import Iterator
from functools import cached_property
from itertools import islice, zip_longest
from operator import getitem
from typing import Any, NamedTuple, SupportsIndex, overload

from sympy import Rational

from ..errors import LimitError, PermutipleError
from ..limits import Meter, if_quick, quick_start
from ..notation.blocks import Block, Display, Inline, footer, prose
from ..notation.display import Displayable, first_rows, rows_for, tally
from ..numerals.arguments import Multiplier, as_integer, shown
from ..numerals.radix import brief, pad, padded_digits
from ..numerals.typed_numerals import as_numeral
from ..permutiple import (
    Permutiple,
    claim_of,
    equation_of,
    from_digits,
    public_multiplier,
    unwrapped,
)
from ..reading.equation_forms import is_equation
from ..sequences import LazySequence, before, is_from_start, size_of, strided

_MEMBERS_SHOWN = 10
_SHARE_FOR_A_COUNT = 0.02
# So near the start, walking to a member is cheaper than the count that indexing needs.
_WALKED = 64
_LARGEST_SAMPLE = 10**7
# Listing this many digits takes about as much work as the default budget allows a count.
_DIGITS_IN_A_BUDGET = 10**7
_MOST_DIGITS_WALKED = 10**8


class Shape(NamedTuple):
    """What all the members of a set have in common."""

    length: int
    multiplier: Multiplier
    base: int


def shape_of(p: Permutiple) -> Shape:
    """Return the length, multiplier and base of a permutiple."""
    return Shape(len(p.digits), claim_of(p).multiplier, p.base)


def read_as(shape: Shape, given: Any) -> Permutiple | None:
    """Read a permutiple, its product or its equation; None unless it is one of this shape."""
    length, multiplier, base = shape
    given = unwrapped(given)
    try:
        if isinstance(given, str) and is_equation(given):
            given = Permutiple.parse(given, base=base)
        elif not isinstance(given, Permutiple):
            given = from_digits(pad(as_numeral(given, base).digits, length), multiplier, base)
    except PermutipleError:
        return None
    return given if shape_of(given) == shape else None


class PermutipleSet(Displayable, LazySequence[Permutiple]):
    """A set of permutiples with one length, multiplier and base.

    It is a lazy sequence in ascending order, like ``range``. It supports ``len``, ``bool``,
    ``in``, iteration, indices, slices, and functions such as ``random.sample`` and ``bisect``.
    Wherever a member is asked for, its product or its equation will do.

    A slice is a set of the same kind. It equals any set with the same members, and every set
    equals the list of its members. Two sets that are not slices are equal when the same call
    made them, so they are hashed and compared with no search.

    Sets come from `same_digits`, `with_digits`, `with_length` and the families. Iteration
    starts without a count, and pickling stores the call that made the set.

    Notes
    -----
    See :doc:`/counting`.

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
    _shape: Shape

    @abstractmethod
    def _values_from(self, start: int) -> Iterator[int]: ...

    @abstractmethod
    def _value_at(self, index: int) -> int: ...

    @abstractmethod
    def _admits(self, p: Permutiple) -> bool: ...

    @abstractmethod
    def _rank(self, p: Permutiple) -> int: ...

    @abstractmethod
    def _description(self) -> list[Inline]: ...

    def _pick(self, index: int) -> int:
        return self._value_at(index)

    @property
    def multiplier(self) -> int | Rational:
        """The multiplier of every member: an ``int``, or a SymPy ``Rational`` if not whole."""
        return public_multiplier(self._shape.multiplier)

    @property
    def base(self) -> int:
        """The base of every member."""
        return self._shape.base

    def values(self) -> Iterator[int]:
        """Iterate over the products as plain integers, which is the fast way to list them.

        Examples
        --------
        >>> from permutiple_sym import same_digits
        >>> list(same_digits(87912).values())
        [71928, 78912, 79128, 87192, 87912]
        """
        return self._values_from(0)

    def sample(self, k: SupportsIndex, seed: SupportsIndex | None = None) -> list[Permutiple]:
        """Draw ``k`` distinct members uniformly. The same seed draws the same members.

        The draw follows the engine that is chosen, so another release or budget can change it.

        Examples
        --------
        >>> from permutiple_sym import same_digits
        >>> S = same_digits("87912" * 20)
        >>> [p in S for p in S.sample(2, seed=1)]
        [True, True]
        """
        size = as_integer(k, "the sample size")
        generator = random.Random(None if seed is None else as_integer(seed, "the seed"))
        total = self.count()
        if not 0 <= size <= total:
            raise PermutipleError(f"cannot draw {shown(size)} members from a set of {shown(total)}")
        if size > _LARGEST_SAMPLE:
            raise LimitError(f"a sample is limited to {_LARGEST_SAMPLE:,} members")
        # A Fisher–Yates shuffle that stores only what it has moved; range has a largest len.
        moved: dict[int, int] = {}
        members = []
        for place in range(size):
            other = generator.randrange(place, total)
            members.append(self._member(self._pick(moved.get(other, other))))
            moved[other] = moved.get(place, place)
        return members

    def __bool__(self) -> bool:
        return next(self.values(), None) is not None

    def __iter__(self) -> Iterator[Permutiple]:
        return map(self._member, self.values())

    def __contains__(self, member: object) -> bool:
        return self._as_member(member) is not None

    @overload
    def __getitem__(self, key: SupportsIndex) -> Permutiple: ...

    @overload
    def __getitem__(self, key: slice) -> PermutipleSet: ...

    def __getitem__(self, key: SupportsIndex | slice) -> Permutiple | PermutipleSet:
        found: Permutiple | PermutipleSet = super().__getitem__(key)
        return found

    def __eq__(self, other: object) -> bool:
        return self._equals_list(other) if isinstance(other, list) else NotImplemented

    def _sliced(self, key: slice) -> PermutipleSet:
        is_whole = not key.start and key.stop is None and key.step in (None, 1)
        return self if is_whole else _Slice(self, key)

    def _entries(self, indices: range) -> Iterator[Permutiple]:
        return map(self._member, self._values_at(indices))

    def _values_at(self, indices: range) -> Iterator[int]:
        """Walk to indices that are close together, and jump to the others."""
        if not indices:
            return iter(())
        if _is_walked(indices):
            return strided(islice(self.values(), indices.start, None), indices)
        if indices.step > 0:
            indices = before(self._count(), indices)
        if size_of(indices) > 1 and 0 < indices.step < _WALKED:
            return strided(self._values_from(indices.start), indices)
        return map(self._value_at, indices)

    def _position(self, member: object) -> int | None:
        p = self._as_member(member)
        return None if p is None else self._rank(p)

    def _name(self, member: object) -> str:
        return shown(member) if isinstance(member, int) else brief(ascii(unwrapped(member)))

    def _member(self, value: int) -> Permutiple:
        length, multiplier, base = self._shape
        return from_digits(padded_digits(value, base, length), multiplier, base)

    def _as_member(self, given: object) -> Permutiple | None:
        p = read_as(self._shape, given)
        return p if p is not None and self._admits(p) else None

    def _blocks(self) -> Iterator[Block]:
        room = rows_for(self._shape.length, _MEMBERS_SHOWN)
        first, is_found = quick_start(self, room + 1)
        yield prose(*self._description(), ":")
        yield from (Display(equation_of(p)) for p in first[:room])
        if not is_found:
            yield footer(f"Finding {'more' if first else 'the first'} takes a longer search.")
        elif len(first) <= room:
            yield tally(len(first), len(first), "member")
        else:
            yield tally(room, if_quick(self.count, _SHARE_FOR_A_COUNT), "member")
        if is_found and not first and (remark := self._why_empty()):
            yield footer(remark)

    def _tables(self) -> Iterator[Block]:
        return first_rows(self, self._shape.length)

    def _why_empty(self) -> str | None:
        """Return a remark on an empty set, if a small change to its call gives it members."""
        return None


def _is_walked(indices: range) -> bool:
    """Tell whether some indices are best reached from the start, with no count."""
    is_dense = 0 < indices.step < _WALKED or size_of(indices) == 1
    return is_dense and indices.step > 0 and indices.start < _WALKED


class _Slice(PermutipleSet):
    """Every so many members of another set."""

    def __init__(self, whole: PermutipleSet, key: slice) -> None:
        self._whole, self._key, self._shape = whole, key, whole._shape

    @cached_property
    def _walked(self) -> list[int] | None:
        """The products, if walking to them from the start is cheaper than counting the whole."""
        if not is_from_start(self._key):
            return None
        indices = self._whole._indices(self._key)
        digits = indices.stop * self._shape.length
        if not (_is_walked(indices) and indices.stop <= _WALKED**2):
            share = max(_SHARE_FOR_A_COUNT, min(digits, _DIGITS_IN_A_BUDGET) / _DIGITS_IN_A_BUDGET)
            if digits > _MOST_DIGITS_WALKED or if_quick(self._whole.count, share) is not None:
                return None
        return list(strided(islice(self._whole.values(), indices.start, None), indices))

    @cached_property
    def _places(self) -> range:
        """The members' indices in the whole."""
        return range(self._whole.count())[self._key]

    def _count(self) -> int:
        return size_of(self._places) if self._walked is None else len(self._walked)

    def _values_from(self, start: int) -> Iterator[int]:
        indices = self._whole._indices(self._key)[start:]
        # Iteration starts at once, unless the products are at hand from an earlier walk.
        if (_is_walked(indices) and "_walked" not in vars(self)) or self._walked is None:
            return self._whole._values_at(indices)
        return iter(self._walked[start:])

    def _value_at(self, index: int) -> int:
        if self._walked is None:
            return self._whole._value_at(self._places[index])
        return self._walked[index]

    def _member(self, value: int) -> Permutiple:
        return self._whole._member(value)

    def _admits(self, p: Permutiple) -> bool:
        if not self._whole._admits(p):
            return False
        if self._walked is None:
            return self._whole._rank(p) in self._places
        return p.value in self._walked

    def _rank(self, p: Permutiple) -> int:
        if self._walked is None:
            return self._places.index(self._whole._rank(p))
        return self._walked.index(p.value)

    def _description(self) -> list[Inline]:
        parts = (self._key.start, self._key.stop, self._key.step)
        key = ":".join("" if part is None else shown(part) for part in parts).removesuffix(":")
        return [*self._whole._description(), f", slice [{key}]"]

    def __reduce__(self) -> tuple[Any, ...]:
        return getitem, (self._whole, self._key)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, PermutipleSet):
            return super().__eq__(other)
        if self._shape != other._shape:
            return not self and not other
        if _origin(self) == _origin(other):
            places = if_quick(lambda: (_places_in_origin(self), _places_in_origin(other)))
            if places is not None:
                return places[0] == places[1]
        with Meter("comparing the sets") as meter:
            for mine, theirs in zip_longest(self.values(), other.values()):
                meter.spend(self._shape.length)
                if mine != theirs:
                    return False
        return True


def _origin(found: PermutipleSet) -> PermutipleSet:
    """Return the set that a slice, or a slice of a slice, was first cut from."""
    return _origin(found._whole) if isinstance(found, _Slice) else found


def _places_in_origin(found: PermutipleSet) -> range:
    if isinstance(found, _Slice):
        return _places_in_origin(found._whole)[found._key]
    return range(found.count())
