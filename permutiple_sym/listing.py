"""The lazy lists that print: classes, candidates, a census, and the families of a set."""

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import fields
from itertools import islice
from typing import Any, SupportsIndex, TypeVar, overload

from sympy.core.sympify import CantSympify

from .errors import LimitError
from .limits import if_quick, quick_start
from .notation.display import Displayable
from .sequences import LazySequence, before, strided

T = TypeVar("T")

_FARTHEST_WALK = 100_000


class Listing(Displayable, LazySequence[T], CantSympify):  # type: ignore[misc]
    """A lazy sequence that is indexed by walking from the start. A slice of it is a list.

    A subclass is a dataclass with ``eq=False``. It equals one with the same fields, and the
    list of its entries. ``sympify`` refuses it at once, without first listing the entries.
    """

    _KIND = "listing"
    _TO_GET_A_NUMBER = "; give the known example, or one member of a class"

    @abstractmethod
    def _from(self, start: int) -> Iterator[T]:
        """Iterate from an index on, without building what is passed over."""

    def _stands_for(self, entry: T, member: object) -> bool:
        return entry == member

    def __iter__(self) -> Iterator[T]:
        return self._from(0)

    def __bool__(self) -> bool:
        return True  # the method's results hold the known example, and are costly to count

    # IPython's completer takes no int for a SupportsIndex, and would offer a list's methods.
    @overload
    def __getitem__(self, key: int) -> T: ...

    @overload
    def __getitem__(self, key: SupportsIndex) -> T: ...

    @overload
    def __getitem__(self, key: slice) -> list[T]: ...

    def __getitem__(self, key: SupportsIndex | slice) -> T | list[T]:
        found: T | list[T] = super().__getitem__(key)
        return found

    def __eq__(self, other: object) -> bool:
        if isinstance(other, list):
            return self._equals_list(other)
        return _fields(self) == _fields(other) if type(other) is type(self) else NotImplemented

    def __hash__(self) -> int:
        return hash(_fields(self))

    def _sliced(self, key: slice) -> list[T]:
        return list(self._entries(self._indices(key)))

    def _entries(self, indices: range) -> Iterator[T]:
        if indices.step < 0:
            return reversed(list(self._entries(indices[::-1])))
        if indices and indices[-1] > _FARTHEST_WALK:
            indices = before(self._count(), indices)
        if not indices:
            return iter(())
        if indices[-1] > _FARTHEST_WALK:
            raise _too_far()
        return strided(self._from(indices.start), indices)

    def _position(self, member: object) -> int | None:
        for place, entry in enumerate(islice(self, _FARTHEST_WALK + 1)):
            if self._stands_for(entry, member):
                return place
        if self._count() > _FARTHEST_WALK + 1:
            raise _too_far()
        return None

    def _preview(self, room: int) -> tuple[list[T], int | None]:
        """Return the first entries and the count, as far as they come quickly."""
        return quick_start(self, room)[0], if_quick(self.count)


def _fields(listing: Any) -> tuple[object, ...]:
    return tuple(getattr(listing, field.name) for field in fields(listing))


def _too_far() -> LimitError:
    return LimitError(
        f"these results are indexed only up to {_FARTHEST_WALK:,}; "
        "iterate, or index a set such as same_digits(p), which reaches any member"
    )
