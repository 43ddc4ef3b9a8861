"""The whole multipliers that fit a number, found without trying each one.

The leading digits of the other number confine the multiplier to a range. They are chosen one
by one until that range is short, so the work does not grow with the base.
"""

from collections import Counter
from collections.abc import Callable, Iterator
from math import gcd

from ..limits import Meter
from .radix import Digits, value_of, without_leading_zeros

_FEW = 64
# What a step of the budget pays for: a few sums of numbers with so many bits,
_BITS_PER_STEP = 2000
# or one digit of a long division or multiplication, by a multiplier with so many bits,
_MULTIPLIER_BITS_PER_STEP = 5000
# or two divisions, where the bits of the quotient times those of the divisor are so many.
_BIT_PAIRS_PER_STEP = 400_000

# The least and the greatest multiplier, when the other number lies between two bounds.
_Confine = Callable[[int, int], tuple[int, int]]


def multipliers_of_product(
    digits: Digits, base: int, *, beyond_base: bool = False
) -> tuple[int, ...]:
    """Return each whole multiplier for which the digits are a permutiple."""
    digits = without_leading_zeros(digits)
    if digits == (0,):
        return ()
    counts = Counter(digits)
    if beyond_base and counts[0]:
        last = value_of(digits, base)
    else:
        # Without a zero to lead the multiplicand, the multiplier is at most the first digit.
        last = base - 1 if counts[0] else digits[0]
    value = value_of(digits, base) if last > _FEW else 0

    def confine(low: int, high: int) -> tuple[int, int]:
        return (-(-value // high), value // max(low, 1)) if high else (1, 0)

    with Meter("finding the multiplier") as meter:
        tried = _possible(digits, base, last, confine, meter)
        return tuple(sorted(n for n in tried if _divides_within(digits, counts, n, base, meter)))


def multipliers_of_multiplicand(
    digits: Digits, base: int, *, beyond_base: bool = False
) -> tuple[int, ...]:
    """Return each whole multiplier that rearranges the digits as they are written."""
    if not any(digits):
        return ()
    if beyond_base and digits[0]:
        # A large multiplier needs a zero in front. With no end of zeros, no end of them would fit.
        larger = multipliers_of_multiplicand((0, *digits), base, beyond_base=True)
        return multipliers_of_multiplicand(digits, base) + tuple(n for n in larger if n >= base)
    counts, value = Counter(digits), value_of(digits, base)
    last = base ** len(digits) // value if beyond_base else base - 1

    def confine(low: int, high: int) -> tuple[int, int]:
        return -(-low // value), high // value

    with Meter("finding the multiplier") as meter:
        tried = _possible(digits, base, last, confine, meter)
        return tuple(sorted(n for n in tried if _multiplies_within(digits, counts, n, base, meter)))


def _possible(
    digits: Digits, base: int, last: int, confine: _Confine, meter: Meter
) -> Iterator[int]:
    """Yield, once each, multipliers up to ``last`` that include all those that fit."""
    # A rearrangement keeps the digit sum, so (n - 1) * sum is a multiple of b - 1.
    step = (base - 1) // gcd(sum(digits), base - 1)
    if last <= _FEW:
        yield from range(1 + step, last + 1, step)
        return
    whole = base ** len(digits)
    bits = whole.bit_length()
    pending = [(0, whole, Counter(digits), 2, last)]
    while pending:
        start, span, unused, least, greatest = pending.pop()
        if (greatest - least) // step < _FEW:
            yield from range(least + (1 - least) % step, greatest + 1, step)
            continue
        span //= base
        for digit in unused:
            meter.spend(4 + len(unused) // 4 + bits // _BITS_PER_STEP)
            low = start + digit * span
            above, below = confine(low, low + span - 1)
            meter.spend(above.bit_length() * (bits - above.bit_length()) // _BIT_PAIRS_PER_STEP)
            above, below = max(above, least), min(below, greatest)
            if above <= below:
                pending.append((low, span, unused - Counter([digit]), above, below))


def _steps_for_a_digit(multiplier: int) -> int:
    return 1 + multiplier.bit_length() // _MULTIPLIER_BITS_PER_STEP


def _divides_within(
    digits: Digits, counts: Counter[int], multiplier: int, base: int, meter: Meter
) -> bool:
    """Divide from the top, giving up at the first digit that the quotient has too often."""
    used: dict[int, int] = {}
    remainder, cost = 0, _steps_for_a_digit(multiplier)
    for digit in digits:
        meter.spend(cost)
        q, remainder = divmod(remainder * base + digit, multiplier)
        used[q] = used.get(q, 0) + 1
        if used[q] > counts.get(q, 0):
            return False
    return remainder == 0


def _multiplies_within(
    digits: Digits, counts: Counter[int], multiplier: int, base: int, meter: Meter
) -> bool:
    """Multiply from the units, giving up at the first digit that the product has too often."""
    used: dict[int, int] = {}
    carry, cost = 0, _steps_for_a_digit(multiplier)
    for digit in reversed(digits):
        meter.spend(cost)
        carry, d = divmod(multiplier * digit + carry, base)
        used[d] = used.get(d, 0) + 1
        if used[d] > counts.get(d, 0):
            return False
    return carry == 0
