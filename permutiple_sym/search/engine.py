"""What a set needs from an engine, and the engines that are only a list.

An engine knows the products of one set as plain integers. It counts them, lists them in ascending
order, and converts between a product and its index in that order, which is its rank.
"""

from abc import ABC, abstractmethod
from bisect import bisect_left
from collections.abc import Iterator
from math import lcm

from ..limits import reserve_memory
from ..numerals.arguments import LeadingZeros
from ..numerals.radix import Digits, padded_digits, value_of
from .machine import Machine
from .work import Stream, Work

# The tasks that a progress bar or a refusal can name.
COUNTING = "counting the permutiples"
LISTING = "finding the next permutiple"
RANKING = "indexing the permutiples"

_BYTES_FOR_A_PRODUCT = 40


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


class Interval(Engine):
    """All the integers between two bounds."""

    def __init__(self, integers: range, base: int) -> None:
        self._integers, self._base = integers, base

    def count(self) -> int:
        """Subtract the bounds."""
        return self._integers.stop - self._integers.start

    def values(self, start: int = 0) -> Iterator[int]:
        """Count upward."""
        return iter(self._integers[start:])

    def rank(self, digits: Digits) -> int:
        """Subtract the lower bound."""
        return value_of(digits, self._base) - self._integers.start


def collect_products(batches: Stream[list[int]], length: int, base: int) -> Work[Engine]:
    """Run a listing to its end, and keep what it finds."""
    products: list[int] = []
    for cost, found in batches:
        yield cost
        for batch in found:
            products += batch
            reserve_memory(len(products) * (_BYTES_FOR_A_PRODUCT + length * base.bit_length() // 7))
            yield len(batch) * length
    return Listed(products, base)


def by_trial(
    machine: Machine, length: int, digits: Digits | None = None, *, leading_zeros: LeadingZeros
) -> Work[Engine]:
    """Try each multiplicand of a length, or of given digits.

    This suits a multiplier nearly as long as the product, such as 10**25 with 27 digits. The whole
    cost is announced first, so a hopeless trial does no work in a race.
    """
    b, (p, r) = machine.base, machine.first
    yield 20 + length
    step = lcm(*(ratio.r for ratio in machine.ratios))
    # With leading zeros, zero itself comes first, as it does in the engines that this one races.
    lowest = (
        0 if leading_zeros is True else -(-machine.least_product(length, leading_zeros) * r // p)
    )
    highest = min((b**length - 1) * ratio.r // ratio.p for ratio in machine.ratios)
    yield max(0, highest - lowest) // step * (3 + length // 2)
    found = [
        multiplicand
        for multiplicand in range(lowest + -lowest % step, highest + 1, step)
        if machine.rearranges(multiplicand, length)
        and (digits is None or sorted(padded_digits(multiplicand, b, length)) == sorted(digits))
    ]
    return Listed([multiplicand // r * p for multiplicand in found], b)
