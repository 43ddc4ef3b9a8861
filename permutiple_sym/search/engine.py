"""What a set needs from an engine."""

from abc import ABC, abstractmethod
from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from math import lcm
from typing import NamedTuple, TypeVar

from ..errors import LimitError
from ..limits import reserve_memory
from ..numerals.radix import Digits, padded_digits, value_of
from .machine import Machine
from .work import Stream, Work, finish, first_to_finish, next_results

COUNTING = "counting the permutiples"
LISTING = "finding the next permutiple"
RANKING = "indexing the permutiples"


class Engine(ABC):
    """Products of one length, multiplier and base, in ascending order.

    An engine stores only finished results, so an interrupted call leaves it sound.
    """

    @abstractmethod
    def count(self) -> int:
        """Count the products."""

    @abstractmethod
    def values(self, start: int = 0) -> Iterator[int]:
        """Yield the products from an index below the count on. From 0, no count is needed."""

    @abstractmethod
    def rank(self, digits: Digits) -> int:
        """Return the index of a product that is known to be a member."""

    def value_at(self, index: int) -> int:
        """Return the product at an index below the count."""
        return next(self.values(index))

    def pick(self, index: int) -> int:
        """Map the indices one-to-one onto the products, in whatever order is cheapest."""
        return self.value_at(index)


class Empty(Engine):
    """No products."""

    def count(self) -> int:
        """Return zero."""
        return 0

    def values(self, start: int = 0) -> Iterator[int]:
        """Yield nothing."""
        return iter(())

    def rank(self, digits: Digits) -> int:
        """Refuse, since nothing is a member."""
        raise LookupError(digits)


class WithoutZero(Engine):
    """Another engine's products, less the zero that it starts with."""

    def __init__(self, engine: Engine) -> None:
        self._engine = engine

    def count(self) -> int:
        """Count all but zero."""
        return self._engine.count() - 1

    def values(self, start: int = 0) -> Iterator[int]:
        """Yield all but zero."""
        return self._engine.values(start + 1) if start else filter(None, self._engine.values())

    def rank(self, digits: Digits) -> int:
        """Return the index with zero left out."""
        return self._engine.rank(digits) - 1


# An engine for products that are few enough to hold.


_BYTES_FOR_A_PRODUCT = 40


class Listed(Engine):
    """Products that have all been found."""

    def __init__(self, products: list[int], base: int) -> None:
        self._products, self._base = products, base

    def count(self) -> int:
        """Count the list."""
        return len(self._products)

    def values(self, start: int = 0) -> Iterator[int]:
        """Read the list."""
        return (self._products[index] for index in range(start, len(self._products)))

    def rank(self, digits: Digits) -> int:
        """Search the list."""
        return bisect_left(self._products, value_of(digits, self._base))


def listed(batches: Stream[list[int]], length: int, base: int) -> Work[Engine]:
    """Run a listing to its end, and keep what it finds."""
    products: list[int] = []
    for cost, found in batches:
        yield cost
        for batch in found:
            products += batch
            reserve_memory(len(products) * (_BYTES_FOR_A_PRODUCT + length * base.bit_length() // 7))
            yield len(batch) * length
    return Listed(products, base)


# Trying each multiplicand, which suits a multiplier nearly as long as the product.


def by_trial(
    machine: Machine, length: int, digits: Digits | None = None, *, leading_zeros: bool
) -> Work[Engine]:
    """Find the products of a length, or of given digits. The whole cost comes first."""
    b, (p, r) = machine.base, machine.first
    yield 20 + length
    step = lcm(*(ratio.r for ratio in machine.ratios))
    lowest = 0 if leading_zeros else b ** (length - 1)
    highest = min((b**length - 1) * ratio.r // ratio.p for ratio in machine.ratios)
    yield max(0, highest - lowest) // step * (3 + length // 2)
    found = [
        each
        for each in range(lowest + -lowest % step, highest + 1, step)
        if machine.rearranges(each, length)
        and (digits is None or sorted(padded_digits(each, b, length)) == sorted(digits))
    ]
    return Listed([each // r * p for each in found], b)


# Several ways to solve one set, run in turns, where the input does not show which is best.


T = TypeVar("T")

_STALL_BEFORE_SOLVING = 100_000


class Contender(NamedTuple):
    """A search that ends with an engine ready to count, and its share of the work."""

    solve: Callable[[], Work[Engine]]
    share: int = 1


class Race(Engine):
    """Whichever engine is ready first, and a scout that lists batches of products until then.

    Where the contenders depend on what is installed, so does the winner. Such a race ``is_open``,
    and picks in ascending order, so that a seed draws the same sample whoever wins. The ``advice``
    is added to the error if the budget runs out.
    """

    def __init__(
        self,
        contenders: Sequence[Contender],
        *,
        scout: Callable[[], Stream[list[int]]],
        is_open: bool = False,
        advice: str = "",
    ) -> None:
        self._contenders, self._scout, self._advice = contenders, scout, advice
        self._is_open = is_open
        self._winner: Engine | None = None

    def count(self) -> int:
        """Ask the winner."""
        return self._solved().count()

    def values(self, start: int = 0) -> Iterator[int]:
        """Search blindly, which needs no count, and solve only while that stalls."""
        if start == 0:
            batches = self._scout()
            shares = max(each.share for each in self._contenders), 1
            while self._winner is None:
                solving = self._solve(_STALL_BEFORE_SOLVING if start else 0)
                turns = first_to_finish(solving, next_results(batches), shares=shares)
                found = self._finish(turns, LISTING)
                if not found and self._winner is None:
                    return
                for batch in found or ():
                    yield from batch
                    start += len(batch)
        if start == 0 or start < self.count():
            yield from self._solved().values(start)

    def rank(self, digits: Digits) -> int:
        """Ask the winner."""
        return self._solved().rank(digits)

    def value_at(self, index: int) -> int:
        """Ask the winner."""
        return self._solved().value_at(index)

    def pick(self, index: int) -> int:
        """Ask the winner."""
        return self.value_at(index) if self._is_open else self._solved().pick(index)

    def _solve(self, delay: int = 0) -> Work[None]:
        for _ in range(delay // 1000):
            yield 1000
        searches = (each.solve() for each in self._contenders)
        shares = [each.share for each in self._contenders]
        self._winner = yield from first_to_finish(*searches, shares=shares)

    def _solved(self) -> Engine:
        if self._winner is None:
            self._finish(self._solve(), COUNTING)
        assert self._winner is not None
        return self._winner

    def _finish(self, work: Work[T], task: str) -> T:
        try:
            return finish(work, task)
        except LimitError as error:
            raise LimitError(f"{error}{self._advice}") from None
