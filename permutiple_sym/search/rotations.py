"""Cyclic numbers, solved for each shift.

Moving the last s digits to the front divides by b**s modulo N = b**length - 1. For a multiplier
p/r, the product is p·t and the multiplicand is r·t. So t works just when (p·b**s - r)·t is a
multiple of N, that is, when t is a multiple of N / gcd(N, p·b**s - r).
"""

import heapq
from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import groupby, islice
from math import gcd

from ..limits import MAX_LENGTH, Meter, refuse_long
from ..numerals.arguments import LeadingZeros
from ..numerals.radix import Digits, value_of
from ..sequences import size_of
from .engine import COUNTING, LISTING, Engine
from .machine import Machine
from .merging import Key


class CyclicEngine(Engine):
    """A union of arithmetic progressions of t, for one multiplier and thousands of digits."""

    def __init__(
        self, length: int, machine: Machine, shift: int | None, *, leading_zeros: LeadingZeros
    ) -> None:
        (self._p, self._r), self._b = machine.first, machine.base
        self._all_nines: int = self._b**length - 1
        self._lowest = -(-machine.least_product(length, leading_zeros) // self._p)
        self._highest = max(self._all_nines // self._p, self._lowest - 1)
        with Meter(COUNTING) as meter:
            shifts = range(1, length) if shift is None else [shift]
            divisors = self._divisors(length, shifts, meter)
            self._steps = [self._all_nines // divisor for divisor in divisors]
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
        for period in (divisor for divisor in range(1, length + 1) if length % divisor == 0):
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
        merged = (t for t, _ in groupby(heapq.merge(*progressions)))
        return (self._p * t for t in islice(merged, start, None))


class RepeatingFractions:
    """The cyclic numbers of every length, for one multiplier p/r and one shift s.

    Written again and again after a point, a member's product is a fraction p·u/D, and its
    multiplicand is r·u/D. Here D is p·b**s - r, or |p - r·b**-s| for a negative shift, without
    the primes of b. So the members are the periods of finitely many fractions, each repeated.

    Only when p/r is b**-s is there no such D. The multiplier then just moves leading zeros.
    """

    def __init__(self, machine: Machine, shift: int, leading_zeros: LeadingZeros) -> None:
        (self._p, self._r), self._b = machine.first, machine.base
        self._shift, self._leading_zeros = shift, leading_zeros
        scale = self._b ** abs(shift)
        denominator = self._p * scale - self._r if shift > 0 else abs(self._p - self._r * scale)
        while denominator and (common := gcd(denominator, scale)) > 1:
            denominator //= common
        self.denominator: int = denominator

    def _numerators(self, denominator: int) -> range:
        """Return each u for which p·u/denominator is below 1 and has no forbidden zero."""
        # The product, or else the multiplicand, is at least 1/b.
        factor = self._p if self._leading_zeros else self._r
        least = 1 if self._leading_zeros is True else -(-denominator // (factor * self._b))
        return range(least, (denominator - 1) // self._p + 1)

    def exist(self) -> bool:
        """Tell whether there is a member of any length."""
        return bool(self._numerators(self.denominator) if self.denominator else self._leading_zeros)

    def lengths(self, least: int) -> Iterator[int]:
        """Yield the lengths that have members, from the least one wanted up to the limit."""
        if self.denominator:
            return (length for length, _ in self._periods(after=least - 1))
        return iter(range(1 - self._shift, MAX_LENGTH + 1) if self.exist() else ())

    def count_blocks(self) -> int:
        """Count the fractions."""
        return size_of(self._numerators(self.denominator)) if self.exist() else 0

    def blocks(self) -> Iterator[Key]:
        """Yield the least period of each fraction, as a member, in ascending order."""
        n = self._p if self._r == 1 else Fraction(self._p, self._r)
        left, earlier = self.count_blocks(), set[int]()
        for length, common in self._periods(after=0):
            for u in () if common in earlier else self._numerators(common):
                # Over an earlier denominator, the fraction has a shorter period.
                if all(u * denominator % common for denominator in earlier):
                    left -= 1
                    yield length, (self._b**length - 1) // common * self._p * u, n
            if not left:
                return
            earlier.add(common)
        if left:
            refuse_long(MAX_LENGTH + 1)

    def _periods(self, after: int) -> Iterator[tuple[int, int]]:
        """Yield each length at which some fractions repeat, with their common denominator."""
        if not self.exist():
            return
        power = pow(self._b, after, self.denominator)
        cost = 1 + self.denominator.bit_length() ** 2 // 400_000
        with Meter(LISTING) as meter:
            for length in range(after + 1, MAX_LENGTH + 1):
                meter.spend(cost)
                power = power * self._b % self.denominator
                common = gcd(power - 1, self.denominator)
                if common > self._p and self._numerators(common):
                    meter.restart()
                    yield length, common
