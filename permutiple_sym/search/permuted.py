"""Two plain searches for the products with a given σ: by multiplicands, and by carries.

The first suits few digits in a small base. The second suits few digits in a huge one, such as five
in base 341,000,010. Longer numbers need ``diagrams``. The list ``images`` holds σ(0), σ(1), ...
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import product
from operator import mul

from ..limits import reserve_memory
from ..numerals.radix import padded_digits, value_of
from .congruences import cycles_of
from .machine import Machine
from .work import Work

_BYTES_FOR_A_HALF = 300
# No budget reaches this power of 2, so a cost need not be worked out beyond it.
_HOPELESS_EXPONENT = 80


def by_multiplicands(images: Sequence[int], machine: Machine) -> Work[list[int]]:
    """Try each multiplicand that leaves room for its product."""
    (p, r), b, length = machine.first, machine.base, len(images)
    most = (b ** min(length, _HOPELESS_EXPONENT + p.bit_length()) - 1) // p
    yield most * (1 + length // 2)
    products = []
    for factor in range(1, most + 1):
        d = padded_digits(p * factor, b, length)[::-1]
        if value_of([d[image] for image in reversed(images)], b) == r * factor:
            products.append(p * factor)
    return products


def speed_of_carry_halves(length: int) -> int:
    """Return 2 for an even length, where the half that is stored has one carry fewer, or else 1."""
    return 2 - length % 2


def by_carry_halves(images: Sequence[int], machine: Machine) -> Work[list[int]]:
    """Try the carries, which fix the digits. The work does not grow with the base.

    The longest cycle's congruence is linear in the carries, so their two halves are listed
    apart and matched by their share of it.
    """
    (p, r), b, length = machine.first, machine.base, len(images)
    half = length // 2
    halves = machine.first.span ** min(half, _HOPELESS_EXPONENT)
    speed = speed_of_carry_halves(length)
    yield halves * (2 + length // 4) // speed
    reserve_memory(halves * _BYTES_FOR_A_HALF)

    cycles = sorted(cycles_of(images), key=len, reverse=True)
    m = len(cycles[0])
    weights, modulus = [0] * (length + 1), p**m - r**m
    for i, j in enumerate(cycles[0]):
        weights[j + 1] += b * p**i * r ** (m - 1 - i)
        weights[j] -= p**i * r ** (m - 1 - i)

    def shares(part: list[int]) -> Iterator[tuple[tuple[int, ...], int]]:
        for carries in product(machine.first.carries, repeat=len(part)):
            yield carries, sum(map(mul, carries, part))

    lower = defaultdict(list)
    for low, share in shares(weights[1 : length - half]):
        lower[-share % modulus].append(low)
    products: list[int] = []
    for high, share in shares(weights[length - half : length]):
        if matches := lower.get(share % modulus):
            yield len(matches) * (2 + length) // speed
            found = (_product((0, *low, *high, 0), cycles, machine) for low in matches)
            products += filter(None, found)
    return products


def _product(carries: Sequence[int], cycles: list[list[int]], machine: Machine) -> int | None:
    """Solve Theorem 1 for the digits, a cycle at a time."""
    (p, r), b = machine.first, machine.base
    d = [0] * (len(carries) - 1)
    for cycle in cycles:
        terms = [b * carries[j + 1] - carries[j] for j in cycle]
        total = sum(p**i * r ** (len(cycle) - 1 - i) * term for i, term in enumerate(terms))
        digit, remainder = divmod(total, p ** len(cycle) - r ** len(cycle))
        for j, term in zip(cycle, terms, strict=True):
            if remainder or not 0 <= digit < b:
                return None
            d[j], digit = digit, (r * digit + term) // p
    return value_of(d[::-1], b)
