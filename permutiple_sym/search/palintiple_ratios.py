"""The palintiples of one length for every whole multiplier.

The product is M·b**z, where M does not end in 0, and the multiplicand is M's reversal R. The
multiplier is whole just when the denominator of M/R divides b**z. Few ratios M/R occur, and each
has a Young graph that counts its M.
"""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial

import numpy as np

from ..limits import reserve_memory
from ..numerals.arguments import LeadingZeros
from ..numerals.radix import padded_digits, value_of
from .arrays import Array
from .engine import Engine, Interval
from .every_multiplier import in_batches, rearrange, steps_to_rearrange
from .machine import Machine
from .merging import Key, SortedRun
from .reversals import by_young_graph
from .work import Work

_BYTES_FOR_A_RATIO = 200


def runs_by_ratios(length: int, b: int, leading_zeros: LeadingZeros) -> Work[list[SortedRun]]:
    """Return the palintiples of a length, in a run for each z and each ratio that occurs."""
    yield b
    divisors, runs = [divisor for divisor in range(1, b + 1) if b % divisor == 0], []
    # A product that starts with zeros has as many more at its end.
    for padding in range(length // 2 if leading_zeros is True else 1):
        denominators = {1}
        for z in range(length - 2 * padding):
            size, ratios = length - 2 * padding - z, {Fraction(1)}
            for r in denominators:
                ratios |= yield from _ratios(size, r, b)
            for ratio in ratios:
                if (n := int(ratio * b**z)) > 1:
                    engine, core = yield from _cores(size, ratio, b)
                    runs.append(
                        SortedRun(
                            engine, partial(_key_with_zeros, core, b ** (z + padding), length, n)
                        )
                    )
            # R is a multiple of the denominator, and does not end in 0.
            grown = {r * divisor for r in denominators for divisor in divisors}
            denominators = {r for r in grown if r % b and r < b ** (size - 1)}
    return runs


def _key_with_zeros(core: Callable[[int], int], scale: int, length: int, n: int, value: int) -> Key:
    return length, core(value) * scale, n


def _cores(size: int, ratio: Fraction, b: int) -> Work[tuple[Engine, Callable[[int], int]]]:
    """Return an engine for the M with one ratio, and what turns its integers into M."""
    if ratio != 1:
        # Below 1, R is the palintiple and M is its multiplicand.
        engine = yield from by_young_graph(size, Machine([max(ratio, 1 / ratio)], b), False)
        return engine, lambda value: int(value * min(ratio, 1))
    half = (size + 1) // 2

    def palindrome(top: int) -> int:
        digits = padded_digits(top, b, half)
        return value_of(digits + digits[: size // 2][::-1], b)

    yield 5 + size
    return Interval(range(b ** (half - 1), b**half), b), palindrome


def _ratios(size: int, r: int, b: int) -> Work[set[Fraction]]:
    """Return the ratios M/R with denominator r that occur, and maybe some with a divisor of r."""
    lowest = b ** (size - 1)
    # Many walks end early, so they are reckoned at a third of what it costs to extend them all.
    if 3 * steps_to_rearrange(lowest * b // r, size) > _steps_to_extend(r * b, b) * (size // 2):
        return (yield from _ratios_by_carries(size, r, b))
    ratios: set[Fraction] = set()
    for cost, batch in in_batches(range(lowest + -lowest % r, lowest * b, r), size):
        yield cost
        cores = rearrange(batch, range(size)[::-1], b)
        fits = (cores >= lowest) & (cores != batch) & (cores % (batch // r) == 0)
        ratios.update(map(Fraction, cores[fits].tolist(), batch[fits].tolist()))
    return ratios


def _steps_to_extend(walks: int, b: int) -> int:
    return b * (40 + walks // 30)


def _ratios_by_carries(size: int, r: int, b: int) -> Work[set[Fraction]]:
    """Walk the Young graphs of all the numerators at once, and keep those whose walks can end."""
    reserve_memory(r * b * _BYTES_FOR_A_RATIO)
    yield r * b // 20
    p = np.arange(r // b + 1, r * b, dtype=np.int64)
    p = p[(np.gcd(p, r) == 1) & (p != r)]
    # A walk is a numerator, and the carries at the top and bottom of the gap. See ``reversals``.
    walks = np.stack([p, 0 * p, 0 * p])
    for depth in range(size // 2):
        yield _steps_to_extend(walks.shape[1], b)
        walks = np.concatenate(list(_extend_walks(walks, r, b, least=0 if depth else 1)), axis=1)
        if walks.shape[1] > r * b:  # they have multiplied, so many are the same
            yield 2 * walks.shape[1]
            walks = np.unique(walks, axis=1)
    p, top, bottom = walks
    middle, remainder = np.divmod(b * top - bottom, abs(p - r))
    ends = (remainder == 0) & (middle >= 0) & (middle < b) if size % 2 else top == bottom
    return {Fraction(numerator, r) for numerator in p[ends].tolist()}


def _extend_walks(walks: Array, r: int, b: int, least: int) -> Iterator[Array]:
    """Yield the walks that are one step longer, and whose new low digit is at least ``least``."""
    p, top, bottom = walks
    larger, smaller = np.maximum(p, r), np.minimum(p, r)
    for high in range(b):
        quotient, rest = np.divmod(smaller * high + b * top, larger)
        for low, inner in ((quotient, rest), (quotient + 1, rest - larger)):
            total = larger * high + bottom - smaller * low
            fits = (total % b == 0) & (inner > -smaller) & (low >= least) & (low < b)
            yield np.stack([p[fits], inner[fits], total[fits] // b])
