"""Cyclic numbers: multiples of a rotation of their own digits."""

from __future__ import annotations

import heapq
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache, partial
from itertools import accumulate, islice, product
from math import prod
from typing import Any, SupportsIndex

from sympy import factorint, isprime
from sympy.combinatorics import Permutation

from ..errors import LimitError, NotDefinedError, PermutipleError
from ..limits import MAX_LENGTH, quick_start
from ..listing import Listing
from ..notation.blocks import Block, Inline, math, prose
from ..notation.display import tally
from ..numerals.arguments import DEFAULT_BASE, LeadingZeros, as_integer, shown
from ..numerals.radix import least_rotation, padded_digits
from ..parametric import ParametricPermutiple
from ..permutiple import Permutiple
from ..pickling import _families_of
from ..reading.parts import Repeat
from ..search.engine import Empty, Engine
from ..search.machine import Machine
from ..search.merging import Key, SortedRun, run_of
from ..search.rotations import CyclicEngine, RepeatingFractions
from ..search.work import Work
from ..sets.defined import Definition, Lengths, Multipliers, as_scope, call_for
from ..sets.descriptions import LENGTHENS, of_length
from ..sets.interface import MEMBERS_SHOWN, PermutipleSet, Scope, multiplicand_of
from ..sets.union import UnionSet, set_for

_FACTORING_EFFORT = 10**5
_STEPS_FOR_A_MULTIPLIER = 40
_DIGITS_SHOWN_FOR_A_FAMILY = 100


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
    length : Lengths, optional
        One length, or several such as ``range(1, 8)``. By default, every length.
    multiplier : Multipliers, optional
        Any exact number above 1, such as ``4``, ``26`` or ``"3/2"``. By default, each whole one
        below the base.
    base : int, default 10
        The base in which the numbers are written.
    shift : int, optional
        The product is the multiplicand with its last ``shift`` digits moved to the front.
        A negative shift moves the first digits to the end. By default any shift will do.
        Every member has more digits than the shift moves.
    leading_zeros : LeadingZeros, default False
        With True, either number may start with zeros, which count towards the length.
    beyond_base : bool, default False
        With True, every whole multiplier. The multiplicand may then start with zeros.

    Returns
    -------
    PermutipleSet
        A member's ``sigma`` is its rotation, by the least shift if none was given. With a shift
        and no length, `PermutipleSet.families` describes the whole set.

    Raises
    ------
    PermutipleError
        If the shift is 0, or moves more digits than the greatest length has.

    See Also
    --------
    palintiples : The digits are reversed instead.
    with_permutation : Takes any permutation of the digits.

    Notes
    -----
    The members for one length and shift come from one greatest common divisor, with no search.
    See :ref:`cyclic numbers <cyclic-numbers>`.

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
    given = _as_shift(shift, scope)
    with_shift: list[Inline] = [] if given is None else [" with shift ", math(given)]
    return rotation_set(
        scope,
        given,
        shortest=abs(given or 0) + 1,
        subject=lambda scope: [*of_length("Cyclic numbers", scope), *with_shift],
        recipe=partial(call_for, cyclic_numbers, shift=given),
    )


def rotation_set(
    scope: Scope,
    shift: int | None,
    *,
    shortest: int,
    subject: Callable[[Scope], list[Inline]],
    recipe: Callable[[Scope], partial[PermutipleSet]],
) -> PermutipleSet:
    """Return the rotations with at least ``shortest`` digits. The shift is modulo the length."""
    zeros = scope.leading_zeros

    def moved(size: int) -> int | None:
        return None if shift is None else shift % size or size

    def engine(size: int, machine: Machine, *, leading_zeros: LeadingZeros) -> Engine:
        if size < shortest:
            return Empty()
        return CyclicEngine(size, machine, moved(size), leading_zeros=leading_zeros)

    def is_rotated(p: Permutiple) -> bool:
        if (places := moved(len(p.digits))) is None:
            return p.is_cyclic
        rotated = p.digits[places:] + p.digits[:places]
        return len(p.digits) >= shortest and rotated == p.multiplicand_digits

    def sigma(p: Permutiple) -> Permutation:
        size = len(p.digits)
        return _rotation(size, moved(size) or least_rotation(p.digits, p.multiplicand_digits))

    def every_multiplier(size: int) -> Work[list[SortedRun]]:
        return [] if size < shortest else (yield from rotation_runs(size, moved(size), scope))

    definition = Definition(
        subject=subject,
        recipe=recipe,
        engine=engine,
        admits=is_rotated,
        sigma=sigma,
        every_multiplier=every_multiplier,
        # With a long enough shift, the repeating fractions that give members lie so close together
        # that some multiplicand starts with a digit other than 0.
        exists=lambda machine: bool(zeros) or not machine.needs_leading_zeros,
        obstacle=LENGTHENS,
        # The digits that move ahead of the multiplicand's leading zeros are not all 0.
        padding=lambda digits: digits if shift is None else abs(shift),
    )
    if shift is None or scope.lengths is not None:
        return set_for(scope, definition)
    definition = definition._replace(
        exists=lambda machine: RepeatingFractions(machine, shift, zeros).exist(),
        obstacle="every repeating block that this shift multiplies is too large or too small",
        lengths=lambda machine: RepeatingFractions(machine, shift, zeros).lengths(shortest),
    )
    return RotationSet(scope, definition, shift, shortest)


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

    A multiplier n has members with shift s just when n·b**s - 1 and b**length - 1 share a divisor
    above n. So n is the inverse of b**s modulo some divisor of b**length - 1.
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
    multipliers = {pow(b, -s, prod(chosen)) for chosen in product(*powers) for s in shifts} - {0, 1}
    engine = partial(CyclicEngine, length, shift=moved, leading_zeros=scope.leading_zeros)
    return [run_of(engine(Machine([n], b)), length, n) for n in multipliers]


class RotationSet(UnionSet):
    """The cyclic numbers of every length with one shift, which are a few blocks repeated."""

    def __init__(self, scope: Scope, definition: Definition, shift: int, shortest: int) -> None:
        super().__init__(scope, definition)
        self._shift, self._shortest = shift, shortest

    def _families(self) -> RotationFamilies:
        if self._scope.multipliers is None:
            raise NotDefinedError("with every multiplier, the families are infinitely many")
        if any(fractions.exist() and not fractions.denominator for fractions in self._fractions()):
            raise NotDefinedError(
                "this multiplier only moves leading zeros, so the families are infinitely many"
            )
        return RotationFamilies(self)

    def _fractions(self) -> list[RepeatingFractions]:
        machines = map(self._machine_for, self._scope.multipliers or ())
        return [
            RepeatingFractions(machine, self._shift, self._scope.leading_zeros)
            for machine in machines
        ]

    def _as_families(self, most: int) -> list[Block]:
        try:
            return self._families()._describe_first(most)
        except NotDefinedError:
            return []


@dataclass(frozen=True, eq=False, repr=False)
class RotationFamilies(Listing[ParametricPermutiple]):
    """A family for each repeating block, the shortest first. Each is proved when it is reached."""

    whole: RotationSet

    def _count(self) -> int:
        return sum(fractions.count_blocks() for fractions in self.whole._fractions())

    def __bool__(self) -> bool:
        return bool(self.whole)

    def _periods(self) -> Iterator[Key]:
        return heapq.merge(*(fractions.blocks() for fractions in self.whole._fractions()))

    def _from(self, start: int) -> Iterator[ParametricPermutiple]:
        return map(self._family_of, islice(self._periods(), start, None))

    def _family_of(self, period: Key) -> ParametricPermutiple:
        (length, value, n), b = period, self.whole.base
        digits, multiplicand = (
            padded_digits(x, b, length) for x in (value, multiplicand_of(period))
        )
        least = -(-self.whole._shortest // length)
        return ParametricPermutiple(
            [Repeat(digits, "k")],
            n,
            base=b,
            where=f"k >= {least}",
            multiplicand=[Repeat(multiplicand, "k")],
        )

    def _describe_first(self, most: int) -> list[Block]:
        """Describe the set by its first families, or by nothing if they are slow or too long."""
        periods, _ = quick_start(self._periods(), most)
        digits = accumulate(length for length, _, _ in periods)
        room = sum(total <= most * _DIGITS_SHOWN_FOR_A_FAMILY for total in digits)
        return self._describe(periods[:room]) if room else []

    def _describe(self, periods: list[Key]) -> list[Block]:
        return [
            prose(*self.whole._description(), ":"),
            *(block for period in periods for block in self._family_of(period)._blocks()),
            tally(len(periods), self._count(), "family", "families"),
        ]

    def _blocks(self) -> Iterable[Block]:
        return self._describe_first(MEMBERS_SHOWN) or self._describe([])

    def __reduce__(self) -> tuple[Any, ...]:
        return _families_of, (self.whole,)
