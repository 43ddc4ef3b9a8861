"""Numerals with repeated blocks, whose length is a polynomial.

A pattern is a tuple of entries as written. Each is a digit, or a block that is repeated.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator
from math import floor, lcm
from typing import Any, NamedTuple, TypeAlias

from sympy.polys.rings import PolyRing

from ..errors import LimitError, PermutipleError
from ..limits import Meter
from .arithmetic import Point, Polynomial, constant, denominator, times, value_at

MAX_SYMBOLIC_LENGTH = 10_000
MAX_BLOCKS, MAX_OUTER_BLOCKS = 16, 3


class Repeated(NamedTuple):
    """A block, and how often it is written."""

    block: Pattern
    times: Polynomial


Pattern: TypeAlias = tuple[Any, ...]


def repeated(block: Pattern, count: Polynomial) -> Pattern:
    """Return the entries for a block with a count. A count that is a number leaves plain digits."""
    if not count.is_ground:
        return (Repeated(block, count),) if block else ()
    if constant(count) < 0 or denominator(count) > 1:
        raise PermutipleError(f"a block is repeated 0, 1, 2, ... times, not {constant(count)}")
    refuse_long_pattern(len(list(digits_in(block))) * int(constant(count)))
    return block * int(constant(count)) if block else ()


def refuse_long_pattern(size: int) -> None:
    """Raise `LimitError` if a numeral with symbols has too many digits as it is written."""
    if size > MAX_SYMBOLIC_LENGTH:
        raise LimitError(f"with symbols, the length is past the limit of {MAX_SYMBOLIC_LENGTH:,}")


def within_pattern_limits(pattern: Pattern, ring: PolyRing) -> Pattern:
    """Return a pattern unless it is too large."""
    blocks = list(blocks_in(pattern))
    if len(blocks) > MAX_BLOCKS:
        raise LimitError(f"a numeral is past the limit of {MAX_BLOCKS} repeated blocks")
    if sum(any(blocks_in(each.block)) for each in blocks) > MAX_OUTER_BLOCKS:
        raise LimitError(
            f"a numeral is past the limit of {MAX_OUTER_BLOCKS} blocks that hold other blocks"
        )
    refuse_long_pattern(len(list(digits_in(pattern))))
    refuse_long_pattern(int(sum(abs(constant(count)) for _, count in counted(pattern, ring.one))))
    return pattern


def blocks_in(pattern: Pattern) -> Iterator[Repeated]:
    """Yield every block, at any depth."""
    for entry in pattern:
        if isinstance(entry, Repeated):
            yield entry
            yield from blocks_in(entry.block)


def digits_in(pattern: Pattern) -> Iterator[Any]:
    """Yield the digits, with each block written once."""
    for entry in pattern:
        yield from digits_in(entry.block) if isinstance(entry, Repeated) else [entry]


def counted(pattern: Pattern, count: Polynomial) -> Iterator[tuple[Any, Polynomial]]:
    """Yield each digit with how often it is written, if the whole pattern has this count."""
    for entry in pattern:
        if isinstance(entry, Repeated):
            yield from counted(entry.block, times(count, entry.times))
        else:
            yield entry, count


def length_of(pattern: Pattern, ring: PolyRing) -> Polynomial:
    """Return the number of digits."""
    return sum((count for _, count in counted(pattern, ring.one)), ring.zero)


def mapped(
    pattern: Pattern, digit: Callable[[Any], Any], count: Callable[[Any], Any] = lambda each: each
) -> Pattern:
    """Change each digit, and each count."""
    return tuple(
        Repeated(mapped(each.block, digit, count), count(each.times))
        if isinstance(each, Repeated)
        else digit(each)
        for each in pattern
    )


def digits_at(pattern: Pattern, point: Point) -> tuple[int, ...]:
    """Write out one member, whose length the caller has found to be within the limit."""
    digits: list[int] = []
    for entry in pattern:
        if not isinstance(entry, Repeated):
            digits.append(int(value_at(entry, point)))
        elif (count := int(value_at(entry.times, point))) and (
            block := digits_at(entry.block, point)
        ):
            digits += block * count
    return tuple(digits)


def residue_at(pattern: Pattern, base: int, point: Point, prime: int) -> int:
    """Return a member's value modulo a prime, however long the member is."""

    def value_and_scale(entries: Pattern) -> tuple[int, int]:
        total, scale = 0, 1
        for entry in entries:
            if isinstance(entry, Repeated):
                value, step = value_and_scale(entry.block)
                count = int(value_at(entry.times, point))
                shift = pow(step, count, prime)
                value *= count if step == 1 else (shift - 1) * pow(step - 1, -1, prime)
            else:
                value, shift = int(value_at(entry, point)), base
            total, scale = (total * shift + value) % prime, scale * shift % prime
        return total, scale

    return value_and_scale(pattern)[0]


# A sum of terms coefficient·b**exponent, by exponent. A whole constant in an exponent is moved
# into the coefficient, so that no two of the powers are a fixed multiple of each other.
_Powers: TypeAlias = dict[Polynomial, Polynomial]
_Quotient: TypeAlias = tuple[_Powers, _Powers]


def gap_coefficients(
    left: Pattern, right: Pattern, factors: tuple[Polynomial, Polynomial], base: Polynomial
) -> list[Polynomial]:
    """Return polynomials that are all 0 just when two multiples of patterns are identical.

    A block of value B and length ℓ, written t times, has the value B·(b**ℓt - 1)/(b**ℓ - 1). With
    the denominators cleared, these are the coefficients of the powers of b. Where a nested block is
    empty, ℓ is 0, but the identity still holds, since both sides are continuous in the counts.
    """
    ring = base.ring
    one: _Powers = {ring.zero: ring.one}

    def product(first: _Powers, second: _Powers) -> _Powers:
        result: _Powers = defaultdict(lambda: ring.zero)
        for exponent, coefficient in first.items():
            for other, factor in second.items():
                meter.spend(20 + 3 * len(coefficient) * len(factor))
                result[exponent + other] += coefficient * factor
        return result

    def times_(first: _Quotient, second: _Quotient) -> _Quotient:
        return product(first[0], second[0]), product(first[1], second[1])

    def plus(first: _Quotient, second: _Quotient) -> _Quotient:
        total = product(first[0], second[1])
        for exponent, coefficient in product(second[0], first[1]).items():
            total[exponent] += coefficient
        return total, product(first[1], second[1])

    def number(polynomial: Polynomial) -> _Quotient:
        return {ring.zero: polynomial}, one

    def power_of_base(exponent: Polynomial) -> _Quotient:
        whole = floor(constant(exponent))
        refuse_long_pattern(abs(whole))
        scale = ring.one
        for _ in range(abs(whole)):
            meter.spend(3 * len(scale) * len(base))
            scale *= base
        if whole < 0:
            return {exponent - whole: ring.one}, {ring.zero: scale}
        return {exponent - whole: scale}, one

    def value(pattern: Pattern) -> _Quotient:
        total = number(ring.zero)
        for entry in pattern:
            if not isinstance(entry, Repeated):
                total = plus(times_(total, number(base)), number(entry))
            elif length := length_of(entry.block, ring):
                shift, minus_one = power_of_base(length * entry.times), number(-ring.one)
                copies = times_(
                    plus(shift, minus_one), plus(power_of_base(length), minus_one)[::-1]
                )
                total = plus(times_(total, shift), times_(value(entry.block), copies))
        return total

    with Meter("adding up the blocks") as meter:
        sides = times_(number(factors[0]), value(left)), times_(number(-factors[1]), value(right))
        return [each for each in plus(*sides)[0].values() if each]


def lined_up(left: Pattern, right: Pattern, is_natural: Callable[[Polynomial], bool]) -> Pattern:
    """Pair the digits of two patterns, as one pattern of columns, or raise `LookupError`.

    It works from the units up. Where a block meets a digit, the block is turned or gives up a copy.
    ``is_natural`` tells whether a count is known to be at least 0.
    """
    first, second = list(left), list(right)
    columns: list[Any] = []
    while first and second:
        a, b = first[-1], second[-1]
        if isinstance(a, Repeated) and isinstance(b, Repeated):
            ring = a.times.ring
            lengths = length_of(a.block, ring), length_of(b.block, ring)
            if lengths[0] != lengths[1]:
                first[-1:], second[-1:] = _widened(a, *lengths), _widened(b, *lengths[::-1])
            elif a.times == b.times:
                columns.append(Repeated(lined_up(a.block, b.block, is_natural), a.times))
                del first[-1], second[-1]
            elif not (_split(first, b.times, is_natural) or _split(second, a.times, is_natural)):
                raise LookupError
        elif isinstance(a, Repeated) or isinstance(b, Repeated):
            own, other = (first, second) if isinstance(a, Repeated) else (second, first)
            if not (_turn_up(own) or _split(own, own[-1].times.ring.one, is_natural)):
                _turn_down(other)
        else:
            columns.append((first.pop(), second.pop()))
    # The shorter numeral has leading zeros.
    rest = mapped(tuple(first), lambda d: (d, 0 * d)) + mapped(tuple(second), lambda q: (0 * q, q))
    return (*rest, *reversed(columns))


def _split(entries: list[Any], count: Polynomial, is_natural: Callable[[Polynomial], bool]) -> bool:
    """Part so many copies from the last block, if it has them."""
    block, total = entries[-1]
    if not is_natural(total - count):
        return False
    entries[-1:] = *repeated(block, total - count), *repeated(block, count)
    return True


def _turn_up(entries: list[Any]) -> bool:
    """Write x(…x){t} at the end as (x…){t}x."""
    block, count = entries[-1]
    if len(entries) < 2 or entries[-2] != block[-1]:
        return False
    entries[-2:] = Repeated((block[-1], *block[:-1]), count), block[-1]
    return True


def _turn_down(entries: list[Any]) -> None:
    """Write the last block's (x…){t}x as x(…x){t}."""
    places = [index for index, each in enumerate(entries) if isinstance(each, Repeated)]
    if not places or entries[places[-1] + 1] != entries[places[-1]].block[0]:
        raise LookupError
    block, count = entries[place := places[-1]]
    entries[place : place + 2] = block[0], Repeated((*block[1:], block[0]), count)


def _widened(entry: Repeated, length: Polynomial, other: Polynomial) -> Pattern:
    """Join copies of a block, to the least length that another block also divides."""
    if not (length.is_ground and other.is_ground):
        raise LookupError
    copies = lcm(int(constant(length)), int(constant(other))) // int(constant(length))
    left_over = int(constant(entry.times)) % copies
    count = (entry.times - left_over).quo_ground(copies)
    if denominator(count) > 1 or len(entry.block) * copies > MAX_SYMBOLIC_LENGTH:
        raise LookupError
    return (*entry.block * left_over, Repeated(entry.block * copies, count))
