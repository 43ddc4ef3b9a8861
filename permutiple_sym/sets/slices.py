"""A slice of a set, which is a set too.

There are two ways to find its members. ``S[:10]`` is walked: the first members of S are listed, so
it works even where S is too hard to count. ``S[10**9::2]`` is indexed: it is a range of indices,
which S turns into members by counting.
"""

from collections.abc import Iterator
from functools import cached_property, partial
from itertools import islice, takewhile, zip_longest
from operator import getitem
from typing import Any

from ..errors import LimitError
from ..limits import Meter, if_quick, one_budget
from ..notation.blocks import Inline
from ..numerals.arguments import shown
from ..numerals.radix import Digits
from ..permutiple import Permutiple
from ..search.engine import RANKING
from ..search.merging import Key
from ..sequences import before, is_from_start, size_of, strided
from .interface import (
    NEAR,
    SHARE_FOR_A_COUNT,
    PermutipleSet,
    TermOf,
    is_near_start,
    key_of,
    needs_the_end,
    no_last_member,
)

# A slice that ends this early is walked without trying a count.
_SHORT_WALK = 4096
# Listing this many digits takes about as much work as the default budget allows a count.
_DIGITS_IN_A_BUDGET = 10**7
_MOST_DIGITS_WALKED = 10**8
_STEPS_TO_SORT_A_MEMBER = 10


def slice_of(whole: PermutipleSet, key: slice) -> PermutipleSet:
    """Return ``whole[key]``, with no search for its members yet."""
    if needs_the_end(key) and whole._is_endless:
        raise no_last_member()
    is_whole = not key.start and key.stop is None and key.step in (None, 1)
    return whole if is_whole else SetSlice(whole, key)


class _WalkedMembers:
    """A slice's members as a list, found by walking through the whole set from its start."""

    def __init__(self, whole: PermutipleSet, indices: range) -> None:
        self._keys = list(strided(islice(whole._keys_from(0), indices.start, None), indices))

    def count(self) -> int:
        return len(self._keys)

    def keys_from(self, start: int) -> Iterator[Key]:
        return iter(self._keys[start:])

    def key_at(self, index: int) -> Key:
        return self._keys[index]

    def has(self, p: Permutiple) -> bool:
        return key_of(p) in self._keys

    def rank(self, p: Permutiple) -> int:
        return self._keys.index(key_of(p))

    def is_shorter(self, index: int, length: int) -> bool:
        """Tell whether every member up to this index has fewer digits than ``length``."""
        return all(digits < length for digits, _, _ in self._keys[: index + 1])


class _IndexedMembers:
    """A slice's members as indices in the whole set."""

    def __init__(self, whole: PermutipleSet, key: slice) -> None:
        self._whole, self._key = whole, key

    @cached_property
    def _places(self) -> range:
        """The indices, less any past the end: ``[5:100]`` of 8 members is ``range(5, 8)``."""
        indices = self._whole._indices(self._key)
        if is_from_start(self._key):
            return before(self._whole._count_to(indices.stop), indices)
        return indices

    def count(self) -> int:
        return size_of(self._places)

    def keys_from(self, start: int) -> Iterator[Key]:
        return self._whole._keys_at(self._whole._indices(self._key)[start:])

    def key_at(self, index: int) -> Key:
        return self._whole._key_at(self._places[index])

    def has(self, p: Permutiple) -> bool:
        return self._whole._rank(p) in self._places

    def rank(self, p: Permutiple) -> int:
        return self._places.index(self._whole._rank(p))

    def is_shorter(self, index: int, length: int) -> bool:
        places = self._places[: index + 1]
        return not places or self._whole._is_shorter(max(places[0], places[-1]), length)


def _is_cheaper_to_walk(whole: PermutipleSet, key: slice) -> bool:
    """Tell whether to list a slice: yes, if a count fails within about the work of listing it."""
    if not is_from_start(key):
        return False
    indices = whole._indices(key)
    if is_near_start(indices) and indices.stop <= _SHORT_WALK:
        return True
    digits = indices.stop * min(whole._scope.lengths or [1])
    if digits > _MOST_DIGITS_WALKED:
        return False
    share = max(SHARE_FOR_A_COUNT, min(digits / _DIGITS_IN_A_BUDGET, 1))
    return if_quick(partial(whole._count_to, indices.stop), share) is None


class SetSlice(PermutipleSet):
    """The members of another set that a slice such as ``[10:100:2]`` picks."""

    def __init__(self, whole: PermutipleSet, key: slice) -> None:
        self._whole, self._key, self._scope = whole, key, whole._scope
        self._is_forward = (key.step or 1) > 0

    @cached_property
    def _members(self) -> _WalkedMembers | _IndexedMembers:
        if _is_cheaper_to_walk(self._whole, self._key):
            return _WalkedMembers(self._whole, self._whole._indices(self._key))
        return _IndexedMembers(self._whole, self._key)

    @property
    def _is_endless(self) -> bool:
        return self._is_forward and self._key.stop is None and self._whole._is_endless

    def _finite_count(self) -> int:
        return self._members.count()

    def _keys_from(self, start: int) -> Iterator[Key]:
        indices = self._whole._indices(self._key)[start:]
        # Near the start, the first member comes at once, however far the slice goes on.
        if is_near_start(indices):
            return self._whole._keys_at(indices)
        return self._members.keys_from(start)

    def _key_at(self, index: int) -> Key:
        return self._members.key_at(index)

    def _member(self, key: Key) -> Permutiple:
        return self._whole._member(key)

    def _admits(self, p: Permutiple) -> bool:
        return self._whole._admits(p) and self._members.has(p)

    def _with_product(self, digits: Digits) -> Iterator[list[Permutiple]]:
        # With leading zeros, the whole may have 8712, 08712, 008712 and so on without end.
        in_reach = takewhile(self._may_reach, self._whole._with_product(digits))
        by_length = (list(filter(self._admits, members)) for members in in_reach)
        for kept in by_length:
            if not kept:  # the slice may step over all the longer ones too
                with one_budget(RANKING, self._scope.budgets):
                    kept = next(filter(None, by_length), [])
            if kept:
                yield kept if self._is_forward else kept[::-1]

    def _may_reach(self, members: list[Permutiple]) -> bool:
        """Tell whether the slice may go on as far as the length of these members."""
        return self._is_endless or not self._is_shorter(self._count() - 1, len(members[0].digits))

    def _is_shorter(self, index: int, length: int) -> bool:
        return self._members.is_shorter(index, length)

    def _rank(self, p: Permutiple) -> int:
        return self._members.rank(p)

    def _sliced(self, key: slice) -> PermutipleSet:
        return slice_of(self, key)

    def _is_in_order_of(self, term: TermOf) -> bool:
        return self._is_forward and self._whole._is_in_order_of(term)

    def _keys_by(self, term: TermOf) -> Iterator[Key]:
        if self._is_in_order_of(term):
            return self._keys_from(0)
        if self._is_endless:
            raise LimitError(
                "an endless slice has these terms out of order; give the slice an end, "
                "or skip terms of the whole set with itertools.islice"
            )
        with Meter("sorting the slice") as meter:
            meter.spend(self._count() * _STEPS_TO_SORT_A_MEMBER)
            return iter(sorted(self._keys_from(0), key=term))

    def _description(self) -> list[Inline]:
        parts = (self._key.start, self._key.stop, self._key.step)
        key = ":".join("" if part is None else shown(part) for part in parts).removesuffix(":")
        return [*self._whole._description(), f", slice [{key}]"]

    def __reduce__(self) -> tuple[Any, ...]:
        return getitem, (self._whole, self._key)

    # A slice equals any set with the same members, so it has no hash: that would need them all.
    def __eq__(self, other: object) -> bool:
        if not isinstance(other, PermutipleSet):
            return super().__eq__(other)
        if self.base != other.base:
            return not self and not other
        if self._is_endless != other._is_endless:
            return False
        if _origin(self) == _origin(other):
            places = if_quick(lambda: (_places_in_origin(self), _places_in_origin(other)))
            if places is not None:
                return places[0] == places[1]
        with Meter("comparing the sets") as meter:
            for index, pair in enumerate(zip_longest(self._keys_from(0), other._keys_from(0))):
                if pair[0] != pair[1]:
                    return False
                if index == NEAR and self._is_endless:
                    raise LimitError(
                        "these endless sets start alike, and no search can compare them"
                    )
                meter.spend(pair[0][0])
        return True


def _origin(found: PermutipleSet) -> PermutipleSet:
    """Return the set that a slice, or a slice of a slice, was first cut from."""
    return _origin(found._whole) if isinstance(found, SetSlice) else found


def _places_in_origin(found: PermutipleSet) -> range:
    if isinstance(found, SetSlice):
        return _places_in_origin(found._whole)[found._key]
    return found._indices(slice(None))
