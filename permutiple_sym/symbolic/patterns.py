"""Numerals with repeated blocks, whose length is a polynomial.

A *pattern* is a tuple of entries in written order. Each is a digit or a repeated block, so
``87 9{k} 12`` is ``(8, 7, Repeated((9,), k), 1, 2)``. Every digit and count is a polynomial.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple, TypeAlias

from sympy.polys.rings import PolyRing

from ..errors import LimitError, PermutipleError
from ..prover.arithmetic import Point, Polynomial, constant, denominator, times, value_at

MAX_SYMBOLIC_LENGTH = 10_000
MAX_BLOCKS, MAX_OUTER_BLOCKS = 16, 3


class Repeated(NamedTuple):
    """A block, and how often it is written."""

    block: Pattern
    times: Polynomial


Pattern: TypeAlias = tuple[Polynomial | Repeated, ...]


def repeated(block: Pattern, count: Polynomial) -> Pattern:
    """Return the entries for a repeated block. With a numeric count, they are plain digits."""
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
    """Return the pattern, or raise `LimitError` if it has too many blocks or digits."""
    blocks = list(blocks_in(pattern))
    if len(blocks) > MAX_BLOCKS:
        raise LimitError(f"a numeral is past the limit of {MAX_BLOCKS} repeated blocks")
    if sum(any(blocks_in(block.block)) for block in blocks) > MAX_OUTER_BLOCKS:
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


def digits_in(pattern: Pattern) -> Iterator[Polynomial]:
    """Yield the digits, with each block written once."""
    for entry in pattern:
        yield from digits_in(entry.block) if isinstance(entry, Repeated) else [entry]


def counted(pattern: Pattern, count: Polynomial) -> Iterator[tuple[Polynomial, Polynomial]]:
    """Yield each digit with how often it is written in ``count`` copies of the pattern."""
    for entry in pattern:
        if isinstance(entry, Repeated):
            yield from counted(entry.block, times(count, entry.times))
        else:
            yield entry, count


def length_of(pattern: Pattern, ring: PolyRing) -> Polynomial:
    """Return the number of digits."""
    return sum((count for _, count in counted(pattern, ring.one)), ring.zero)


def mapped(
    pattern: Pattern, digit: Callable[[Any], Any], count: Callable[[Any], Any] = lambda same: same
) -> Pattern:
    """Apply one function to each digit and another to each count, keeping the blocks."""
    return tuple(
        Repeated(mapped(entry.block, digit, count), count(entry.times))
        if isinstance(entry, Repeated)
        else digit(entry)
        for entry in pattern
    )


def substituted(pattern: Pattern, change: Callable[[Polynomial], Polynomial]) -> Pattern:
    """Change every polynomial, and write out each block whose count becomes a number."""
    entries: list[Any] = []
    for entry in pattern:
        if isinstance(entry, Repeated):
            entries += repeated(substituted(entry.block, change), change(entry.times))
        else:
            entries.append(change(entry))
    return tuple(entries)


def without_unwritten_blocks(pattern: Pattern, point: Point) -> Pattern:
    """Drop the blocks whose count is 0 at a point."""
    return tuple(
        entry._replace(block=without_unwritten_blocks(entry.block, point))
        if isinstance(entry, Repeated)
        else entry
        for entry in pattern
        if not isinstance(entry, Repeated) or value_at(entry.times, point)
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
