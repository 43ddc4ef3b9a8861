"""The permutiples of one length for every whole multiplier, found without trying each in turn.

Where the multipliers are nearly as many as the members, one engine holds them all. Its integers
are codes: product · b**length + multiplier.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import partial
from itertools import combinations_with_replacement
from math import comb, isqrt

import numpy as np

from ..limits import reserve_memory, steps_allowed
from ..numerals.arguments import LeadingZeros
from ..numerals.inference import multipliers_of_product
from ..numerals.radix import Digits, padded_digits, value_of
from .arrays import Array, exact_dtype
from .backtracking import partial_paths
from .engine import Engine, Interval, Listed, listed
from .machine import Machine
from .merging import Key, SortedRun
from .race import Contender, Race
from .reversals import by_young_graph
from .work import Stream, Work

_BATCH = 2**16
_STEPS_TO_TRY_A_PRODUCT = 60
_BYTES_FOR_A_NUMBER = 10
_BYTES_FOR_A_RATIO = 200


def runs_by_factors(length: int, b: int, leading_zeros: LeadingZeros) -> Work[list[SortedRun]]:
    """Return the permutiples of a length. Where a count is too dear, they can still be listed."""
    products = _products(length, b, leading_zeros)
    by_factors = partial(_by_factors, products, length, b)
    if _steps_for_factors(products, length, b) < steps_allowed() // 4:
        return _decoded((yield from by_factors()), length, b)

    def listing() -> Stream[list[int]]:
        return _by_trial((padded_digits(each, b, length) for each in products), b)

    return _decoded(Race([Contender(by_factors)], listing=listing), length, b)


def runs_by_orderings(
    counts: Counter[int], orderings: int, b: int, leading_zeros: LeadingZeros
) -> Work[list[SortedRun]]:
    """Return the permutiples with some digits, by trying each of their orderings as the product."""
    length = counts.total()

    def choices(start: list[int]) -> list[int]:
        unused = counts - Counter(start)
        return sorted(digit for digit in unused if digit or start or leading_zeros is True)

    def listing() -> Stream[list[int]]:
        paths = partial_paths(length, choices)
        return _by_trial((tuple(path) for path in paths if len(path) == length), b)

    return (yield from _from_listing(listing, orderings, length, b))


def runs_by_division(
    images: Sequence[int], b: int, leading_zeros: LeadingZeros
) -> Work[list[SortedRun]]:
    """Return the permutiples with a given σ, by dividing each number by its rearrangement."""
    length = len(images)
    products = _products(length, b, leading_zeros)

    def listing() -> Stream[list[int]]:
        for cost, batch in _batches(products, length):
            yield cost, ()
            other = _rearranged(batch, images, b)
            fits = (batch > other) & (batch % other == 0)
            pairs = zip(batch[fits].tolist(), other[fits].tolist(), strict=True)
            if codes := [product * products.stop + product // q for product, q in pairs]:
                yield len(codes), [codes]

    return (
        yield from _from_listing(listing, _steps_to_rearrange(products.stop, length), length, b)
    )


def _products(length: int, b: int, leading_zeros: LeadingZeros) -> range:
    return range(1 if leading_zeros is True else b ** (length - 1), b**length)


def _decoded(engine: Engine, length: int, b: int) -> list[SortedRun]:
    bound: int = b**length
    return [
        SortedRun(engine, lambda code: (length, *divmod(code, bound)), has_one_multiplier=False)
    ]


def _from_listing(
    listing: Callable[[], Stream[list[int]]], steps: int, length: int, b: int
) -> Work[list[SortedRun]]:
    """Count by listing, but refuse at once if that is known to take too many steps."""

    def solve() -> Work[Engine]:
        yield steps if steps > steps_allowed() else 0
        return (yield from listed(listing(), 2 * length, b))

    yield length
    return _decoded(Race([Contender(solve)], listing=listing), length, b)


def _by_trial(numerals: Iterator[Digits], b: int) -> Stream[list[int]]:
    for digits in numerals:
        yield _STEPS_TO_TRY_A_PRODUCT + len(digits), ()
        if fitting := multipliers_of_product(digits, b, beyond_base=True):
            shifted = value_of(digits, b) * b ** len(digits)
            yield 0, [[shifted + n for n in fitting]]


def _steps_for_factors(products: range, length: int, b: int) -> int:
    multisets = comb(b + length - 1, length) if products.stop < 2**64 else 0
    return 100 + products.stop * products.stop.bit_length() // 150 + multisets * length**2 // 2


def _by_factors(products: range, length: int, b: int) -> Work[Engine]:
    """Pass over the pairs of factors, of which the smaller is at most the product's square root."""
    end = products.stop
    yield _steps_for_factors(products, length, b)
    reserve_memory(end * _BYTES_FOR_A_NUMBER)
    multisets, codes = _multiset_numbers(length, b), [np.zeros(0, np.int64)]
    for small in range(1, isqrt(end - 1) + 1):
        least = max(small, -(-products.start // small))
        multiples = multisets[small * least :: small]
        # The small factor is the multiplier, or else the multiplicand. A square counts once.
        large = least + np.flatnonzero(multiples == multisets[small]).astype(exact_dtype(end**2))
        codes.append((large * small * end + large)[large > small])
        if small > 1:
            fits = multiples == multisets[least : least + len(multiples)]
            codes.append((least + np.flatnonzero(fits).astype(large.dtype)) * small * end + small)
    return Listed(np.sort(np.concatenate(codes)).tolist(), b)


def _multiset_numbers(length: int, b: int) -> Array:
    """Label the numerals of a length, so that those with the same digits have the same label."""
    labels, shorter = np.zeros(1, np.uint8), list[Digits]([()])
    for size in range(1, length + 1):
        longer = {each: i for i, each in enumerate(combinations_with_replacement(range(b), size))}
        with_digit = [[longer[tuple(sorted((*each, d)))] for d in range(b)] for each in shorter]
        labels = np.array(with_digit, np.min_scalar_type(len(longer)))[labels].ravel()
        shorter = list(longer)
    return labels


def _steps_to_rearrange(numbers: int, length: int) -> int:
    return numbers * length // 80


def _batches(numbers: range, length: int) -> Iterator[tuple[int, Array]]:
    """Yield the numbers in arrays, each with the cost of rearranging it."""
    dtype = exact_dtype(numbers.stop)
    size, slowness = (_BATCH // length + 1, 20 + length // 4) if dtype.hasobject else (_BATCH, 1)
    for start in range(numbers.start, numbers.stop, size * numbers.step):
        part = range(start, numbers.stop, numbers.step)[:size]
        batch = np.arange(len(part), dtype=dtype) * part.step + start
        yield 10 * length + slowness * _steps_to_rearrange(len(part), length), batch


def _rearranged(numbers: Array, images: Sequence[int], b: int) -> Array:
    """Put digit σ(j) of each number in place j."""
    found = np.zeros_like(numbers)
    for place in sorted(range(len(images)), key=images.__getitem__):
        higher = numbers // b
        found += (numbers - higher * b) * b**place
        numbers = higher
    return found


# Palintiples. The product is M·b**z, where M does not end in 0, and the multiplicand is M's
# reversal R. The multiplier is whole just when the denominator of M/R divides b**z. Few ratios M/R
# occur, and each has a Young graph that counts its M.


def runs_by_ratios(length: int, b: int, leading_zeros: LeadingZeros) -> Work[list[SortedRun]]:
    """Return the palintiples of a length, in a run for each z and each ratio that occurs."""
    yield b
    divisors, runs = [each for each in range(1, b + 1) if b % each == 0], []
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
                        SortedRun(engine, partial(_scaled, core, b ** (z + padding), length, n))
                    )
            # R is a multiple of the denominator, and does not end in 0.
            grown = {r * each for r in denominators for each in divisors}
            denominators = {r for r in grown if r % b and r < b ** (size - 1)}
    return runs


def _scaled(core: Callable[[int], int], scale: int, length: int, n: int, value: int) -> Key:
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
    if _steps_to_rearrange(lowest * b // r, size) > _steps_to_extend(r * b, b) * (size // 2):
        return (yield from _ratios_by_carries(size, r, b))
    ratios: set[Fraction] = set()
    for cost, batch in _batches(range(lowest + -lowest % r, lowest * b, r), size):
        yield cost
        cores = _rearranged(batch, range(size)[::-1], b)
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
        walks = np.concatenate(list(_extended(walks, r, b, least=0 if depth else 1)), axis=1)
        if walks.shape[1] > r * b:  # they have multiplied, so many are the same
            yield 2 * walks.shape[1]
            walks = np.unique(walks, axis=1)
    p, top, bottom = walks
    middle, remainder = np.divmod(b * top - bottom, abs(p - r))
    ends = (remainder == 0) & (middle >= 0) & (middle < b) if size % 2 else top == bottom
    return {Fraction(each, r) for each in p[ends].tolist()}


def _extended(walks: Array, r: int, b: int, least: int) -> Iterator[Array]:
    """Yield the walks that are one step longer, and whose new low digit is at least ``least``."""
    p, top, bottom = walks
    larger, smaller = np.maximum(p, r), np.minimum(p, r)
    for high in range(b):
        quotient, rest = np.divmod(smaller * high + b * top, larger)
        for low, inner in ((quotient, rest), (quotient + 1, rest - larger)):
            total = larger * high + bottom - smaller * low
            fits = (total % b == 0) & (inner > -smaller) & (low >= least) & (low < b)
            yield np.stack([p[fits], inner[fits], total[fits] // b])
