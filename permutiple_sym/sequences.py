"""What sets and listings share: Python's protocol for sequences, with a count only where needed."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from itertools import islice, zip_longest
from sys import maxsize
from typing import Any, SupportsIndex, TypeVar

from .errors import PermutipleError
from .limits import as_len
from .numerals.arguments import as_integer, shown

T = TypeVar("T")


class LazySequence(Sequence[T]):
    """A sequence without repeats, whose entries are found on demand and costly to count."""

    _KIND: str

    @abstractmethod
    def _count(self) -> int: ...

    @abstractmethod
    def _entries(self, indices: range) -> Iterator[T]:
        """Yield the entries at some indices. Ascending ones may run past the end."""

    @abstractmethod
    def _sliced(self, key: slice) -> Sequence[T]: ...

    @abstractmethod
    def _position(self, member: object) -> int | None: ...

    def count(self, *member: object) -> int:
        """Count the members exactly.

        Unlike ``len``, it can return a number above ``sys.maxsize``.

        Parameters
        ----------
        *member : object, optional
            Give one member to count how often it occurs, as for a list. The result is then 0 or 1.

        Examples
        --------
        >>> from permutiple_sym import conjugacy_classes, same_digits
        >>> same_digits("87912" * 10).count(), conjugacy_classes("87912" * 10).count()
        (56583861236005341238, 36)
        >>> same_digits(87912).count(79128)
        1
        """
        if len(member) > 1:
            raise TypeError(f"count() takes at most one member, not {len(member)}")
        return int(member[0] in self) if member else self._count()

    def index(
        self, member: object, start: SupportsIndex = 0, stop: SupportsIndex | None = None
    ) -> int:
        """Return a member's place in the order, counted from 0.

        Parameters
        ----------
        member : object
            What to look for, in any form that ``in`` accepts.
        start, stop : int, optional
            Look only within ``[start:stop]``, as for a list.

        Raises
        ------
        PermutipleError
            If the member is not there. This is a ``ValueError``, as a list would raise.

        Examples
        --------
        >>> from permutiple_sym import same_digits
        >>> same_digits(87912).index(79128)
        2
        """
        within = as_slice(slice(start, stop))
        place = self._position(member)
        if place is not None:
            unbounded = within.stop is None and within.start >= 0
            if place >= within.start if unbounded else place in self._indices(within):
                return place
        raise PermutipleError(f"{self._name(member)} is not in this {self._KIND}")

    def _name(self, member: object) -> str:
        return shown(member) if isinstance(member, int) else f"the {type(member).__name__}"

    def _indices(self, key: slice) -> range:
        """Return the indices that a slice picks. If it needs no count, they may pass the end."""
        return range(key.stop if is_from_start(key) else self._count())[key]

    def __getitem__(self, key: Any) -> Any:
        if isinstance(key, slice):
            return self._sliced(as_slice(key))
        index = as_integer(key, "an index")
        place = index + self._count() if index < 0 else index
        for entry in self._entries(range(max(place, 0), place + 1)):
            return entry
        raise IndexError(f"the {self._KIND} has no member at index {shown(index)}")

    def __len__(self) -> int:
        return as_len(self._count())

    def __reversed__(self) -> Iterator[T]:
        return self._entries(range(self._count())[::-1])

    def _equals_list(self, other: list[object]) -> bool:
        return all(mine == theirs for mine, theirs in zip_longest(self, other, fillvalue=object()))


def as_slice(key: slice) -> slice:
    """Return a slice whose bounds are plain integers, of any size."""
    start, stop, step = map(_as_bound, (key.start, key.stop, key.step))
    if step == 0:
        raise PermutipleError("a slice's step cannot be zero")
    return slice(start, stop, step)


def _as_bound(part: object) -> int | None:
    if part is None:
        return None
    return int(part) if isinstance(part, bool) else as_integer(part, "a slice's bound")


def is_from_start(key: slice) -> bool:
    """Tell whether a slice runs forward between two places that are counted from the start."""
    return key.stop is not None and min(key.start or 0, key.stop, key.step or 0) >= 0


def size_of(indices: range) -> int:
    """Return the length of a range, which ``len`` refuses past a machine word."""
    return max(0, -((indices.start - indices.stop) // indices.step))


def before(end: int, indices: range) -> range:
    """Keep those of some ascending indices that are below ``end``."""
    return range(indices.start, min(indices.stop, end), indices.step)


def strided(run: Iterator[T], indices: range) -> Iterator[T]:
    """Pick ascending indices from a run that starts at the first, reading no more than needed."""
    picked = islice(run, 0, None, min(indices.step, maxsize))
    return (entry for _, entry in zip(indices, picked, strict=False))
