"""Cyclic numbers, solved for each shift.

Moving the last s digits to the front divides by b**s modulo N = b**length - 1. For a multiplier
p/r, the product is p·t and the multiplicand is r·t. So t works just when (p·b**s - r)·t is a
multiple of N, that is, when t is a multiple of N / gcd(N, p·b**s - r).
"""

import heapq
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby, islice
from math import gcd

from ..limits import Meter
from ..numerals.radix import Digits, value_of
from .engine import COUNTING, Engine
from .machine import Machine


class CyclicEngine(Engine):
    """A union of arithmetic progressions of t, for one multiplier and thousands of digits."""

    def __init__(
        self, length: int, machine: Machine, shift: int | None, *, leading_zeros: bool
    ) -> None:
        (self._p, self._r), self._b = machine.first, machine.base
        self._all_nines: int = self._b**length - 1
        self._lowest: int = 1 if leading_zeros else -(-(self._b ** (length - 1)) // self._r)
        self._highest = max(self._all_nines // self._p, self._lowest - 1)
        with Meter(COUNTING) as meter:
            shifts = range(1, length) if shift is None else [shift]
            divisors = self._divisors(length, shifts, meter)
            self._steps = [self._all_nines // each for each in divisors]
            # Each member counts once in the sum of weight × (multiples of N / divisor).
            self._weights = divisors if shift else self._without_overlaps(length, divisors, meter)

    def _divisors(self, period: int, shifts: Sequence[int], meter: Meter) -> Counter[int]:
        """Count the shifts by gcd(b**period - 1, p·b**s - r), where that admits a product."""
        modulus = self._b**period - 1
        meter.spend(len(shifts) * (2 + (modulus.bit_length() // 1000) ** 2))
        found = (gcd(modulus, self._p * self._b**shift - self._r) for shift in shifts)
        return Counter(divisor for divisor in found if divisor > self._p)

    def _without_overlaps(self, length: int, divisors: Counter[int], meter: Meter) -> Counter[int]:
        """Correct for repeating blocks: a block of p digits is met by length / p shifts."""
        by_least_period: dict[int, Counter[int]] = {}
        union: Counter[int] = Counter()
        for period in (each for each in range(1, length + 1) if length % each == 0):
            whole = period == length
            weights = Counter(
                divisors if whole else self._divisors(period, range(1, period), meter)
            )
            for shorter, theirs in by_least_period.items():
                if period % shorter == 0:
                    weights.subtract({g: w * (period // shorter) for g, w in theirs.items()})
            by_least_period[period] = weights
            union.update(weights)
        return union

    def _count_up_to(self, t: int) -> int:
        return sum(
            weight * (t * g // self._all_nines - (self._lowest - 1) * g // self._all_nines)
            for g, weight in self._weights.items()
        )

    def count(self) -> int:
        """Count up to the highest t."""
        return self._count_up_to(self._highest)

    def rank(self, digits: Digits) -> int:
        """Count the smaller t."""
        return self._count_up_to(value_of(digits, self._b) // self._p - 1)

    def values(self, start: int = 0) -> Iterator[int]:
        """Merge the progressions. They are evenly spread, so an index is found by its density."""
        lowest = self._lowest
        if start:
            density = sum(g * weight for g, weight in self._weights.items())
            rounding = sum(map(abs, self._weights.values()))
            lowest += max(0, start - rounding) * self._all_nines // density
            start -= self._count_up_to(lowest - 1)
        progressions = (
            range(lowest + -lowest % step, self._highest + 1, step) for step in self._steps
        )
        merged = (each for each, _ in groupby(heapq.merge(*progressions)))
        return (self._p * each for each in islice(merged, start, None))
