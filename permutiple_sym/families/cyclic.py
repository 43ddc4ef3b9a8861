"""Cyclic numbers: multiples of a rotation of their own digits."""

from functools import lru_cache, partial
from typing import SupportsIndex

from sympy.combinatorics import Permutation

from ..errors import PermutipleError
from ..numerals.arguments import (
    DEFAULT_BASE,
    MultiplierLike,
    as_flag,
    as_integer,
    as_literal,
    shown,
)
from ..numerals.radix import least_rotation
from ..permutiple import Permutiple
from ..search.machine import Machine
from ..search.rotations import CyclicEngine
from ..sets.defined import DefinedSet, as_shape, describe, has_no_leading_zero, of_length
from ..sets.interface import PermutipleSet


def cyclic_numbers(
    length: SupportsIndex,
    multiplier: MultiplierLike,
    *,
    base: SupportsIndex = DEFAULT_BASE,
    shift: SupportsIndex | None = None,
    leading_zeros: bool = False,
) -> PermutipleSet:
    """Return the permutiples that are a rotation of their multiplicand.

    Parameters
    ----------
    length : int
    multiplier : int, fraction or str
        Any exact number above 1, such as ``4``, ``26`` or ``"3/2"``.
    base : int, default 10
    shift : int, optional
        The product is the multiplicand with its last ``shift`` digits moved to the front.
        A negative shift moves the first digits to the end. By default any shift will do.
    leading_zeros : bool, default False
        With True, either number may start with zeros, which count towards the length.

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
    >>> print(cyclic_numbers(6, 5, shift=1)[0])
    714285 = 5 * 142857
    >>> list(cyclic_numbers(6, 2).values())
    [285714, 571428, 857142]
    >>> print(cyclic_numbers(6, 3, shift=-1)[0])
    428571 = 3 * 142857
    """
    shape, zeros = as_shape(length, multiplier, base), as_flag(leading_zeros, "leading_zeros")
    size, n, b = shape
    given = None if shift is None else as_integer(shift, "the shift")
    if given is not None and not 1 <= abs(given) <= size:
        raise PermutipleError(
            f"the shift must be from 1 to the length, {size}, or from -1 to -{size} to move the "
            f"first digits to the end, not {shown(given)}"
        )
    moved = None if given is None else given % size or size

    def is_rotated(p: Permutiple) -> bool:
        if moved is None:
            return p.is_cyclic
        return p.digits[moved:] + p.digits[:moved] == p.multiplicand_digits

    @lru_cache(maxsize=1)
    def rotation(places: int) -> Permutation:
        return Permutation([(j - places) % size for j in range(size)])

    subject = of_length("Cyclic numbers", size)
    subject.append("" if given is None else f" with shift {given}")
    return DefinedSet(
        shape,
        description=lambda: describe(subject, shape, leading_zeros=zeros),
        admits=lambda p: (zeros or has_no_leading_zero(p)) and is_rotated(p),
        engine=partial(CyclicEngine, size, Machine([n], b), moved, leading_zeros=zeros),
        recipe=partial(
            cyclic_numbers, size, as_literal(n), base=b, shift=given, leading_zeros=zeros
        ),
        sigma=lambda p: rotation(moved or least_rotation(p.digits, p.multiplicand_digits)),
    )
