"""Cyclic numbers: multiples of a rotation of their own digits."""

import heapq
from collections.abc import Iterator
from functools import lru_cache, partial
from itertools import product
from math import prod
from typing import NamedTuple, SupportsIndex

from sympy import factorint, isprime
from sympy.combinatorics import Permutation

from ..errors import LimitError, PermutipleError
from ..limits import MAX_LENGTH
from ..numerals.arguments import DEFAULT_BASE, LeadingZeros, as_integer, shown
from ..numerals.radix import least_rotation, padded_digits
from ..permutiple import Permutiple, from_digits
from ..search.engine import Empty, Engine
from ..search.machine import Machine
from ..search.merging import SortedRun, run_of
from ..search.rotations import CyclicEngine, RepeatingFractions
from ..search.work import Work
from ..sets.defined import (
    LENGTHENS,
    Definition,
    Lengths,
    Multipliers,
    as_scope,
    call_for,
    of_length,
)
from ..sets.interface import PermutipleSet, Scope
from ..sets.union import set_for

_FACTORING_EFFORT = 10**5
_STEPS_FOR_A_MULTIPLIER = 40


def cyclic_numbers(
    length: Lengths = None,
    multiplier: Multipliers = None,
    *,
    base: SupportsIndex = DEFAULT_BASE,
    shift: SupportsIndex | None = None,
    leading_zeros: LeadingZeros = False,
    beyond_base: bool = False,
) -> PermutipleSet:
    """Return the permutiples that are a rotation of their multiplicand.

    Parameters
    ----------
    length : int or iterable of int, optional
        One length, or several such as ``range(1, 8)``. By default, every length.
    multiplier : int, fraction, str or an iterable of these, optional
        Any exact number above 1, such as ``4``, ``26`` or ``"3/2"``. By default, each whole one
        below the base.
    base : int, default 10
    shift : int, optional
        The product is the multiplicand with its last ``shift`` digits moved to the front.
        A negative shift moves the first digits to the end. By default any shift will do.
        Lengths below the shift have no members.
    leading_zeros : bool or "multiplicand", default False
        With True, either number may start with zeros, which count towards the length.
    beyond_base : bool, default False
        With True, every whole multiplier. The multiplicand may then start with zeros.

    Returns
    -------
    PermutipleSet
        A member's ``sigma`` is its rotation, by the least shift if none was given.

    Notes
    -----
    Each shift takes one greatest common divisor, and nothing is scanned.
    See :ref:`cyclic-numbers`.

    Examples
    --------
    >>> from permutiple_sym import cyclic_numbers
    >>> print(cyclic_numbers(multiplier=5, shift=1)[0])
    714285 = 5 * 142857
    >>> list(cyclic_numbers(6, 2).values())
    [285714, 571428, 857142]
    >>> print(cyclic_numbers(6, 3, shift=-1)[0])
    428571 = 3 * 142857
    """
    scope = as_scope(length, multiplier, base, leading_zeros, beyond_base)
    given, zeros = _as_shift(shift, scope), scope.leading_zeros

    def moved(size: int) -> int | None:
        return None if given is None else given % size or size

    def engine(size: int, machine: Machine, *, leading_zeros: LeadingZeros) -> Engine:
        if size < abs(given or 0):
            return Empty()
        return CyclicEngine(size, machine, moved(size), leading_zeros=leading_zeros)

    def is_rotated(p: Permutiple) -> bool:
        if given is None:
            return p.is_cyclic
        rotated = p.digits[given:] + p.digits[:given]
        return rotated == p.multiplicand_digits

    def sigma(p: Permutiple) -> Permutation:
        size = len(p.digits)
        return _rotation(size, moved(size) or least_rotation(p.digits, p.multiplicand_digits))

    definition = Definition(
        subject=lambda scope: [
            *of_length("Cyclic numbers", scope),
            "" if given is None else f" with shift {given}",
        ],
        recipe=partial(call_for, cyclic_numbers, shift=given),
        engine=engine,
        admits=is_rotated,
        sigma=sigma,
        every_multiplier=lambda size: rotation_runs(size, given, scope),
        # A long enough shift leaves so many fractions that one has the first digit that it needs.
        exists=lambda machine: bool(zeros) or not machine.needs_leading_zeros,
        obstacle=LENGTHENS,
        # The digits that move ahead of the multiplicand's leading zeros are not all 0.
        padding=lambda digits: digits if given is None else abs(given),
    )
    if given is not None:
        definition = definition._replace(
            exists=lambda machine: RepeatingFractions(machine, given, zeros).exist(),
            obstacle="every repeating block that this shift multiplies is too large or too small",
            lengths=lambda machine: RepeatingFractions(machine, given, zeros).lengths(),
        )
    return set_for(scope, definition)


def _as_shift(shift: SupportsIndex | None, scope: Scope) -> int | None:
    given = None if shift is None else as_integer(shift, "the shift")
    longest = max(scope.lengths or [MAX_LENGTH])
    if given is not None and not 1 <= abs(given) <= longest:
        raise PermutipleError(
            f"the shift must be from 1 to the length, {longest}, or from -1 to -{longest} to move "
            f"the first digits to the end, not {shown(given)}"
        )
    return given


@lru_cache(maxsize=1)
def _rotation(size: int, places: int) -> Permutation:
    return Permutation([*range(size - places, size), *range(size - places)])


def rotation_runs(length: int, shift: int | None, scope: Scope) -> Work[list[SortedRun]]:
    """Return the cyclic numbers of one length, for every whole multiplier.

    A multiplier n has some just when n·b**s - 1 shares a divisor above n with b**length - 1. So n
    is the inverse of b**s modulo one of those divisors.
    """
    if length <= abs(shift or 0):
        return []
    b, moved = scope.base, None if shift is None else shift % length
    shifts, all_nines = range(1, length) if moved is None else [moved], b**length - 1
    yield all_nines.bit_length() ** 3 // 10
    factors = factorint(all_nines, limit=_FACTORING_EFFORT)
    if not all(map(isprime, factors)):
        raise LimitError(
            f"every multiplier needs the primes of {b}**{length} - 1, which are too large"
        )
    powers = [[prime**k for k in range(times + 1)] for prime, times in factors.items()]
    yield prod(map(len, powers)) * len(shifts) * _STEPS_FOR_A_MULTIPLIER
    multipliers = {pow(b, -s, prod(each)) for each in product(*powers) for s in shifts} - {0, 1}
    engine = partial(CyclicEngine, length, shift=moved, leading_zeros=scope.leading_zeros)
    return [run_of(engine(Machine([n], b)), length, n) for n in multipliers]


class RepeatedMember(NamedTuple):
    """A permutiple that is no shorter one repeated, and the fewest copies that are in a set."""

    block: Permutiple
    least: int


def repeated_members(scope: Scope, shift: int) -> tuple[int, Iterator[RepeatedMember]]:
    """Describe the cyclic numbers of every length with a shift, as blocks that are repeated.

    The set is exactly each block written ``least`` or more times, and no member comes twice.
    Returns the number of blocks, which needs no search, and the blocks, lazily and in a set's
    order. Raises `PermutipleError` if no finite list describes the set.
    """
    _, multipliers, b, zeros = scope
    if multipliers is None:
        raise PermutipleError("with every multiplier, the repeating blocks are infinitely many")
    fractions = [RepeatingFractions(Machine([n], b), shift, zeros) for n in multipliers]
    if any(each.exist() and not each.denominator for each in fractions):
        raise PermutipleError(
            "this multiplier only moves leading zeros, so the repeating blocks are infinitely many"
        )
    keys = heapq.merge(*(each.blocks() for each in fractions))
    members = (
        RepeatedMember(from_digits(padded_digits(value, b, size), n, b), abs(shift) // size + 1)
        for size, value, n in keys
    )
    return sum(each.count_blocks() for each in fractions), members
