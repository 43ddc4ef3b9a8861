"""The permutiples of one length for every whole multiplier, found without trying each in turn.

Where the multipliers are nearly as many as the members, one engine holds them all. Its integers
are codes: product · b**length + multiplier.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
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
from .engine import Engine, Listed, collect_products
from .merging import SortedRun
from .race import Contender, Race
from .work import Stream, Work

_BATCH = 2**16
_STEPS_TO_TRY_A_PRODUCT = 60
_BYTES_FOR_A_NUMBER = 10


def runs_by_factors(length: int, b: int, leading_zeros: LeadingZeros) -> Work[list[SortedRun]]:
    """Return the permutiples of a length. Where a count is too dear, they can still be listed."""
    products = _products(length, b, leading_zeros)
    by_factors = partial(_by_factors, products, length, b)
    if _steps_for_factors(products, length, b) < steps_allowed() // 4:
        return _run_of_codes((yield from by_factors()), length, b)

    def listing() -> Stream[list[int]]:
        return _by_trial((padded_digits(product, b, length) for product in products), b)

    return _run_of_codes(Race([Contender(by_factors)], listing=listing), length, b)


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
        for cost, batch in in_batches(products, length):
            yield cost, ()
            other = rearrange(batch, images, b)
            fits = (batch > other) & (batch % other == 0)
            pairs = zip(batch[fits].tolist(), other[fits].tolist(), strict=True)
            if codes := [product * products.stop + product // q for product, q in pairs]:
                yield len(codes), [codes]

    return (yield from _from_listing(listing, steps_to_rearrange(products.stop, length), length, b))


def _products(length: int, b: int, leading_zeros: LeadingZeros) -> range:
    return range(1 if leading_zeros is True else b ** (length - 1), b**length)


def _run_of_codes(engine: Engine, length: int, b: int) -> list[SortedRun]:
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
        return (yield from collect_products(listing(), 2 * length, b))

    yield length
    return _run_of_codes(Race([Contender(solve)], listing=listing), length, b)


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
        longer = {
            multiset: i for i, multiset in enumerate(combinations_with_replacement(range(b), size))
        }
        with_digit = [
            [longer[tuple(sorted((*multiset, d)))] for d in range(b)] for multiset in shorter
        ]
        labels = np.array(with_digit, np.min_scalar_type(len(longer)))[labels].ravel()
        shorter = list(longer)
    return labels


def steps_to_rearrange(numbers: int, length: int) -> int:
    """Return the cost of `rearrange` on so many machine integers."""
    return numbers * length // 240


def in_batches(numbers: range, length: int) -> Iterator[tuple[int, Array]]:
    """Yield the numbers in arrays, each with the cost of rearranging it."""
    dtype = exact_dtype(numbers.stop)
    size, slowness = (
        (_BATCH // length + 1, 3 * (20 + length // 4)) if dtype.hasobject else (_BATCH, 1)
    )
    for start in range(numbers.start, numbers.stop, size * numbers.step):
        part = range(start, numbers.stop, numbers.step)[:size]
        batch = np.arange(len(part), dtype=dtype) * part.step + start
        yield 10 * length + slowness * steps_to_rearrange(len(part), length), batch


def rearrange(numbers: Array, images: Sequence[int], b: int) -> Array:
    """Put digit σ(j) of each number in place j."""
    found = np.zeros_like(numbers)
    for place in sorted(range(len(images)), key=images.__getitem__):
        higher = numbers // b
        found += (numbers - higher * b) * b**place
        numbers = higher
    return found
