"""Two numerals with repeated blocks, rewritten until their digits pair off into columns.

It works from the units up, and each rewriting leaves a numeral's digits as they were. To pair
``4 (285714){k} 28571`` with ``(142857){k+1}``, it takes one copy out of the second block, pairs off
the plain digits, and rotates a block, until both numerals end in a block of six written k times.
"""

from collections.abc import Callable
from math import lcm
from typing import Any

from ..limits import Meter
from ..prover.arithmetic import Polynomial, constant, denominator
from .patterns import MAX_SYMBOLIC_LENGTH, Pattern, Repeated, length_of, mapped, repeated

# Tells whether a count is known to be at least 0.
IsNatural = Callable[[Polynomial], bool]
_Pair = tuple[Pattern, Pattern]

_STEPS_FOR_A_COLUMN, _STEPS_FOR_A_REWRITING = 5, 500


def lined_up(left: Pattern, right: Pattern, is_natural: IsNatural, meter: Meter) -> Pattern | None:
    """Return one pattern whose entries pair a digit of each numeral, or None if none is found.

    We have no proof that the rewriting always ends, so each step is charged to the work budget.
    """
    columns: list[Any] = []
    while left and right:
        meter.spend(_STEPS_FOR_A_COLUMN + len(left) // 100)
        own, other = left[-1], right[-1]
        if not (isinstance(own, Repeated) or isinstance(other, Repeated)):
            columns.append((own, other))
        elif _are_alike(own, other):
            if (inner := lined_up(own.block, other.block, is_natural, meter)) is None:
                return None
            columns.append(Repeated(inner, own.times))
        else:
            meter.spend(_STEPS_FOR_A_REWRITING)
            if (rewritten := _rewritten(left, right, is_natural)) is None:
                return None
            left, right = rewritten
            continue
        left, right = left[:-1], right[:-1]
    # The shorter numeral has leading zeros.
    rest = mapped(left, lambda d: (d, 0 * d)) + mapped(right, lambda q: (0 * q, q))
    return (*rest, *reversed(columns))


def _are_alike(own: Any, other: Any) -> bool:
    are_blocks = isinstance(own, Repeated) and isinstance(other, Repeated)
    return are_blocks and (_length(own), own.times) == (_length(other), other.times)


def _length(entry: Repeated) -> Polynomial:
    return length_of(entry.block, entry.times.ring)


def _rewritten(left: Pattern, right: Pattern, is_natural: IsNatural) -> _Pair | None:
    """Rewrite the numerals by one step, so that their last entries come closer to matching."""
    own, other = left[-1], right[-1]
    if not isinstance(own, Repeated):
        mirrored = _rewritten(right, left, is_natural)
        return mirrored and (mirrored[1], mirrored[0])
    if not isinstance(other, Repeated):
        # Say left ends in (231){k} and right in (123){k} 1. Make left end in a digit too, by
        # rotating its block or, if k >= 1, by writing it as (231){k-1} 231. If neither works, make
        # right end in a block, by writing it as 1 (231){k}.
        if shorter := _with_a_digit_last(left) or _split(left, own.times.ring.one, is_natural):
            return shorter, right
        rotated = _with_its_last_block_later(right)
        return (left, rotated) if rotated else None
    if _length(own) != _length(other):
        wider = _widened(left, _length(other)), _widened(right, _length(own))
        return (wider[0], wider[1]) if wider[0] and wider[1] else None
    if shorter := _split(left, other.times, is_natural):
        return shorter, right
    shorter = _split(right, own.times, is_natural)
    return (left, shorter) if shorter else None


def _split(pattern: Pattern, count: Polynomial, is_natural: IsNatural) -> Pattern | None:
    """Write a last block x{j+k} as x{j} x{k}, where k is the given count."""
    block, total = pattern[-1]
    rest = total - count
    if not is_natural(rest) or (rest.is_ground and (constant(rest) < 0 or denominator(rest) > 1)):
        return None
    return (*pattern[:-1], *repeated(block, rest), *repeated(block, count))


def _with_a_digit_last(pattern: Pattern) -> Pattern | None:
    """Write an ending 3 (123){k} as (312){k} 3."""
    block, count = pattern[-1]
    if len(pattern) < 2 or pattern[-2] != block[-1]:
        return None
    return (*pattern[:-2], Repeated((block[-1], *block[:-1]), count), block[-1])


def _with_its_last_block_later(pattern: Pattern) -> Pattern | None:
    """Write (123){k} 1 as 1 (231){k}."""
    places = [place for place, entry in enumerate(pattern) if isinstance(entry, Repeated)]
    if not places:
        return None
    (block, count), following = pattern[places[-1] : places[-1] + 2]
    if following != block[0]:
        return None
    rotated = Repeated((*block[1:], following), count)
    return (*pattern[: places[-1]], following, rotated, *pattern[places[-1] + 2 :])


def _widened(pattern: Pattern, other_length: Polynomial) -> Pattern | None:
    """Lengthen the last block: to match a block of 4 digits, (12){2k+1} becomes 12 (1212){k}."""
    block, total = last = pattern[-1]
    if not (_length(last).is_ground and other_length.is_ground):
        return None
    length = int(constant(_length(last)))
    copies = lcm(length, int(constant(other_length))) // length
    left_over = int(constant(total)) % copies
    count = (total - left_over).quo_ground(copies)
    if denominator(count) > 1 or len(block) * copies > MAX_SYMBOLIC_LENGTH:
        return None
    return (*pattern[:-1], *block * left_over, Repeated(block * copies, count))
