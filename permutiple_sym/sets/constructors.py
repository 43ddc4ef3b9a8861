"""The permutiples with given digits or a given length, and the smallest of all."""

from collections.abc import Iterable, Set
from functools import partial
from typing import SupportsIndex

from ..errors import LimitError, PermutipleError
from ..limits import MAX_LENGTH, one_budget
from ..numerals.arguments import (
    DEFAULT_BASE,
    MultiplierLike,
    as_base,
    as_flag,
    as_literal,
    as_multiplier,
    shown_ratio,
)
from ..numerals.radix import digits_of, padded_digits
from ..numerals.typed_numerals import NumeralLike, as_numeral
from ..permutiple import Permutiple, as_permutiple
from ..search.choice import engine_for_digits, engine_for_length, least_by_shift
from ..search.machine import Machine
from .defined import (
    DefinedSet,
    as_also,
    as_shape,
    describe,
    has_no_leading_zero,
    of_digits,
    of_length,
)
from .interface import PermutipleSet

_STEPS_FOR_A_LENGTH = 200


def same_digits(
    p: Permutiple | NumeralLike, *, leading_zeros: bool = True, also: Iterable[MultiplierLike] = ()
) -> PermutipleSet:
    """Return the permutiples with the digits, multiplier and base of a known one.

    Parameters
    ----------
    p : Permutiple
        The known example.
    leading_zeros : bool, default True
        With False, the multiplicand's first digit is not 0.
    also : sequence of multipliers, optional
        Each of these must rearrange the multiplicand too, within the same number of digits.

    Returns
    -------
    PermutipleSet

    Notes
    -----
    It has the same members as `conjugacy_classes`. See :doc:`/counting`.

    Examples
    --------
    >>> from permutiple_sym import Permutiple, same_digits
    >>> same_digits(Permutiple(87912, 4))
    Permutiples with the digits 1,2,7,8,9 (multiplier 4, base 10, leading zeros admitted):
      71928 = 4 * 17982
      78912 = 4 * 19728
      79128 = 4 * 19782
      87192 = 4 * 21798
      87912 = 4 * 21978
    5 members.
    """
    p = as_permutiple(p)
    return with_digits(p.digits, p.multiplier, base=p.base, leading_zeros=leading_zeros, also=also)


def with_digits(
    digits: NumeralLike,
    multiplier: MultiplierLike,
    *,
    base: SupportsIndex = DEFAULT_BASE,
    leading_zeros: bool = True,
    also: Iterable[MultiplierLike] = (),
) -> PermutipleSet:
    """Return the permutiples with the given digits. No known example is needed.

    Parameters
    ----------
    digits : int, sequence of int, or str
        The digits in any order, each as often as it is to occur.
    multiplier : int, fraction or str
        Any exact number above 1, such as ``4``, ``26`` or ``"3/2"``.
    base : int, default 10
    leading_zeros : bool, default True
        With False, the multiplicand's first digit is not 0.
    also : sequence of multipliers, optional
        Each of these must rearrange the multiplicand too, within the same number of digits.

    Returns
    -------
    PermutipleSet

    Notes
    -----
    See :doc:`/counting`.

    Examples
    --------
    >>> from permutiple_sym import with_digits
    >>> with_digits("0123456789", 2).count()
    230400
    >>> with_digits(range(16), 2, base=16).count()
    208089907200
    >>> list(with_digits("124578", 2, also=[3]).values())
    [285714, 571428]
    """
    given, b = as_numeral(list(digits) if isinstance(digits, Set) else digits, base)
    ordered = tuple(sorted(given))
    shape, zeros = as_shape(len(ordered), multiplier, b), as_flag(leading_zeros, "leading_zeros")
    further = as_also(also, shape.multiplier)
    machine = Machine([shape.multiplier, *further], b)
    return DefinedSet(
        shape,
        description=lambda: describe(of_digits(ordered), shape, leading_zeros=zeros, also=further),
        admits=lambda p: tuple(sorted(p.digits)) == ordered and _fits(p, machine, zeros),
        engine=partial(engine_for_digits, ordered, machine, leading_zeros=zeros),
        recipe=partial(
            with_digits,
            ordered,
            as_literal(shape.multiplier),
            base=b,
            leading_zeros=zeros,
            also=tuple(map(as_literal, further)),
        ),
    )


def with_length(
    length: SupportsIndex,
    multiplier: MultiplierLike,
    *,
    base: SupportsIndex = DEFAULT_BASE,
    leading_zeros: bool = False,
    also: Iterable[MultiplierLike] = (),
) -> PermutipleSet:
    """Return the permutiples with the given number of digits.

    Parameters
    ----------
    length : int
    multiplier : int, fraction or str
        Any exact number above 1, such as ``4``, ``26`` or ``"3/2"``.
    base : int, default 10
    leading_zeros : bool, default False
        With True, either number may start with zeros, which count towards the length.
    also : sequence of multipliers, optional
        Each of these must rearrange the multiplicand too, within the same number of digits.

    Returns
    -------
    PermutipleSet

    Notes
    -----
    See :doc:`/counting`.

    Examples
    --------
    >>> from permutiple_sym import with_length
    >>> with_length(7, 2).count()
    288
    >>> print(with_length(30, 2)[0])
    200000000000000000000000051748 = 2 * 100000000000000000000000025874
    >>> [p.multiplicand for p in with_length(4, "3/2")]
    [3564, 4356]
    """
    shape, zeros = as_shape(length, multiplier, base), as_flag(leading_zeros, "leading_zeros")
    size, n, b = shape
    further = as_also(also, n)
    machine = Machine([n, *further], b)
    return DefinedSet(
        shape,
        description=lambda: describe(
            of_length("Permutiples", size), shape, leading_zeros=zeros, also=further
        ),
        admits=lambda p: _fits(p, machine, zeros),
        engine=partial(engine_for_length, size, machine, leading_zeros=zeros),
        recipe=partial(
            with_length,
            size,
            as_literal(n),
            base=b,
            leading_zeros=zeros,
            also=tuple(map(as_literal, further)),
        ),
    )


def smallest(
    multiplier: MultiplierLike,
    *,
    base: SupportsIndex = DEFAULT_BASE,
    leading_zeros: bool = False,
    also: Iterable[MultiplierLike] = (),
) -> Permutiple:
    """Return the smallest permutiple.

    Each whole multiplier below the base has one, since each has cyclic numbers. Other multipliers
    may have none, so the whole call has one budget.

    Parameters
    ----------
    multiplier : int, fraction or str
        Any exact number above 1, such as ``4``, ``26`` or ``"3/2"``.
    base : int, default 10
    leading_zeros : bool, default False
        With True, the multiplicand may start with zeros, as it must for a multiplier that is not
        below the base.
    also : sequence of multipliers, optional
        Each of these must rearrange the multiplicand too, within the same number of digits.

    Returns
    -------
    Permutiple

    Raises
    ------
    LimitError
        If the budget runs out. It says which lengths have none.

    Notes
    -----
    See :doc:`/counting`.

    Examples
    --------
    >>> from permutiple_sym import smallest
    >>> print(smallest(2))
    251748 = 2 * 125874
    >>> print(smallest(2, base=1000))
    (64,129,32,258,516)_1000 = 2 * (32,64,516,129,258)_1000
    >>> print(smallest(26, leading_zeros=True))
    702 = 26 * 027
    >>> smallest(2, also=[3, 4, 5, 6]).multiplicand
    142857
    """
    n, b, zeros = as_multiplier(multiplier), as_base(base), as_flag(leading_zeros, "leading_zeros")
    further = as_also(also, n)
    largest = max([n, *further])
    if largest >= b and not zeros:
        raise PermutipleError(
            f"multiplying by {shown_ratio(largest)} lengthens every number in base {b}, so the "
            "multiplicand needs leading zeros; pass leading_zeros=True, or --leading-zeros"
        )
    machine = Machine([n, *further], b)
    with one_budget("finding the smallest permutiple") as meter:
        for length in range(len(digits_of(int(largest), b)), MAX_LENGTH + 1):
            try:
                meter.spend(_STEPS_FOR_A_LENGTH)
                found: Iterable[Permutiple]
                if (least := least_by_shift(machine, length, leading_zeros=zeros)) is None:
                    found = with_length(length, n, base=b, leading_zeros=zeros, also=further)
                else:
                    found = (Permutiple(padded_digits(x, b, length), n, base=b) for x in least)
                if (first := next(iter(found), None)) is not None:
                    return first
            except LimitError as error:
                raise LimitError(f"none has fewer than {length:,} digits, and {error}") from None
    raise LimitError(f"none has a length within the limit of {MAX_LENGTH:,} digits")


def _fits(p: Permutiple, machine: Machine, leading_zeros: bool) -> bool:
    """Test what being a permutiple for the first multiplier leaves open."""
    if not (leading_zeros or has_no_leading_zero(p)):
        return False
    return len(machine.ratios) == 1 or machine.rearranges(p.multiplicand, len(p.digits))
