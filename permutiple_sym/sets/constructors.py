"""The permutiples with given digits, a given length or any length, and the smallest of all."""

from __future__ import annotations

from collections.abc import Iterable, Set
from functools import partial
from typing import SupportsIndex

from ..errors import LimitError, PermutipleError
from ..limits import MAX_LENGTH, one_budget
from ..numerals.arguments import (
    DEFAULT_BASE,
    LeadingZeros,
    Multiplier,
    MultiplierLike,
    as_base,
    as_leading_zeros,
    as_multiplier,
    shown_ratio,
)
from ..numerals.radix import digits_of, padded_digits
from ..permutiple import Permutiple, as_permutiple
from ..search.choice import (
    engine_for_digits,
    engine_for_length,
    least_by_shift,
    runs_for_digits,
    runs_for_length,
)
from ..search.machine import Machine
from ..syntax.typed_numerals import NumeralLike, as_numeral
from .defined import (
    Definition,
    Lengths,
    Multipliers,
    as_also,
    as_literals,
    as_scope,
    call_for,
)
from .descriptions import LENGTHENS, of_digits, of_length
from .interface import PermutipleSet, Scope
from .union import set_for

_STEPS_FOR_A_LENGTH = 200


def same_digits(
    p: Permutiple | NumeralLike,
    *,
    leading_zeros: LeadingZeros = True,
    also: Iterable[MultiplierLike] = (),
) -> PermutipleSet:
    """Return the permutiples with the digits, multiplier and base of a known one.

    Parameters
    ----------
    p : Permutiple or NumeralLike
        The :term:`known example`. Its multiplier may also be a fraction, or above the base.
    leading_zeros : LeadingZeros, default True
        With False, the multiplicand's first digit is not 0.
    also : iterable of MultiplierLike, optional
        Each of these must rearrange the multiplicand too, within the same number of digits.

    Returns
    -------
    PermutipleSet
        The permutiples in ascending order. They are found only when you ask for them.

    Raises
    ------
    NotAPermutipleError
        If ``p`` is not a permutiple.
    PermutipleError
        If ``p`` is a bare number that several multipliers fit, such as 857142.

    See Also
    --------
    conjugacy_classes : The same permutiples by the paper's method, sorted into classes.
    with_digits : Starts from the digits alone, with no known example.

    Notes
    -----
    See :doc:`how counting works </counting>`.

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
    multiplier: Multipliers = None,
    *,
    base: SupportsIndex = DEFAULT_BASE,
    leading_zeros: LeadingZeros = True,
    also: Iterable[MultiplierLike] = (),
    beyond_base: bool = False,
) -> PermutipleSet:
    """Return the permutiples with the given digits, with no need for a known example.

    Parameters
    ----------
    digits : NumeralLike
        The digits in any order, each as often as it is to occur.
    multiplier : Multipliers, optional
        Any exact number above 1, such as ``4``, ``26`` or ``"3/2"``. By default, each whole one
        below the base.
    base : int, default 10
        The base in which the numbers are written.
    leading_zeros : LeadingZeros, default True
        With False, the multiplicand's first digit is not 0.
    also : iterable of MultiplierLike, optional
        Each of these must rearrange the multiplicand too, within the same number of digits.
    beyond_base : bool, default False
        With True, every whole multiplier. The multiplicand may then start with zeros.

    Returns
    -------
    PermutipleSet
        The permutiples in ascending order. They are found only when you ask for them.

    Raises
    ------
    PermutipleError
        If a digit is too large for the base, if ``also`` comes without a multiplier, or if
        ``beyond_base`` comes with one.

    See Also
    --------
    same_digits : Takes the digits, multiplier and base from a known permutiple.
    with_length : Fixes only the number of digits.

    Notes
    -----
    See :doc:`how counting works </counting>`, and :doc:`the limits </limits>` for what is in reach.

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
    scope = as_scope(len(ordered), multiplier, b, leading_zeros, beyond_base)
    further = _as_further(also, multiplier, scope)
    definition = Definition(
        subject=lambda _: of_digits(ordered),
        recipe=lambda scope: call_for(with_digits, scope, ordered, also=as_literals(further)),
        engine=lambda _, machine, **rule: engine_for_digits(ordered, machine, **rule),
        admits=lambda p: tuple(sorted(p.digits)) == ordered,
        also=further,
        every_multiplier=lambda _: runs_for_digits(ordered, b, scope.leading_zeros),
    )
    return set_for(scope, definition)


def with_length(
    length: Lengths = None,
    multiplier: Multipliers = None,
    *,
    base: SupportsIndex = DEFAULT_BASE,
    leading_zeros: LeadingZeros = False,
    also: Iterable[MultiplierLike] = (),
    beyond_base: bool = False,
) -> PermutipleSet:
    """Return the permutiples with the given number of digits.

    Parameters
    ----------
    length : Lengths, optional
        One length, or several such as ``range(1, 8)``. By default, every length.
    multiplier : Multipliers, optional
        Any exact number above 1, such as ``4``, ``26`` or ``"3/2"``. By default, each whole one
        below the base.
    base : int, default 10
        The base in which the numbers are written.
    leading_zeros : LeadingZeros, default False
        With True, either number may start with zeros, which count towards the length.
    also : iterable of MultiplierLike, optional
        Each of these must rearrange the multiplicand too, within the same number of digits.
    beyond_base : bool, default False
        With True, every whole multiplier. The multiplicand may then start with zeros.

    Returns
    -------
    PermutipleSet
        The permutiples, shortest first. They are found only when you ask for them.

    Raises
    ------
    PermutipleError
        If ``also`` comes without a multiplier, or ``beyond_base`` comes with one.
    LimitError
        If a length is above 100,000, or if you give no multiplier in a base above 100,000.

    See Also
    --------
    permutiples : Covers every length.
    with_digits : Fixes the digits themselves.

    Notes
    -----
    See :doc:`how counting works </counting>`, and :doc:`the limits </limits>` for what is in reach.

    Examples
    --------
    >>> from permutiple_sym import with_length
    >>> with_length(7, 2).count()
    288
    >>> print(with_length(30, 2)[0])
    200000000000000000000000051748 = 2 * 100000000000000000000000025874
    >>> [p.multiplicand for p in with_length(4, "3/2")]
    [3564, 4356]
    >>> with_length(range(1, 8), [2, 3]).count(), with_length(3, beyond_base=True).count()
    (871, 107)
    """
    scope = as_scope(length, multiplier, base, leading_zeros, beyond_base)
    further, zeros = _as_further(also, multiplier, scope), scope.leading_zeros

    def exists(machine: Machine) -> bool | None:
        if machine.needs_leading_zeros and not zeros:
            return False
        # One multiplier has cyclic numbers. Nothing as simple is known for several at once.
        return True if len(machine.ratios) == 1 else None

    definition = Definition(
        subject=partial(of_length, "Permutiples"),
        recipe=lambda scope: call_for(with_length, scope, also=as_literals(further)),
        engine=engine_for_length,
        also=further,
        every_multiplier=lambda length: runs_for_length(length, scope.base, zeros),
        exists=exists,
        obstacle=LENGTHENS,
        # The other products may be longer than the first.
        padding=lambda _: len(digits_of(int(further[-1]), scope.base)) if further else 0,
    )
    return set_for(scope, definition)


def permutiples(
    *,
    multiplier: Multipliers = None,
    base: SupportsIndex = DEFAULT_BASE,
    leading_zeros: LeadingZeros = False,
    also: Iterable[MultiplierLike] = (),
    beyond_base: bool = False,
) -> PermutipleSet:
    """Return the permutiples of every length, shortest first.

    Parameters
    ----------
    multiplier : Multipliers, optional
        Any exact number above 1, such as ``4``, ``26`` or ``"3/2"``. By default, each whole one
        below the base.
    base : int, default 10
        The base in which the numbers are written.
    leading_zeros : LeadingZeros, default False
        With True, either number may start with zeros, which count towards the length.
    also : iterable of MultiplierLike, optional
        Each of these must rearrange the multiplicand too, within the same number of digits.
    beyond_base : bool, default False
        With True, every whole multiplier. The multiplicand may then start with zeros.

    Returns
    -------
    PermutipleSet
        It is empty or infinite, since a permutiple written twice over is another one. Iterate over
        it, index it, or take a slice such as ``[:10]``.

    Raises
    ------
    PermutipleError
        If ``also`` comes without a multiplier, or ``beyond_base`` comes with one.

    See Also
    --------
    with_length : The same set, cut down to given lengths.
    smallest : Only the first member.

    Notes
    -----
    See :ref:`sets of every length <every-length>`.

    Examples
    --------
    >>> from permutiple_sym import permutiples
    >>> print(permutiples()[0])
    3105 = 3 * 1035
    >>> print(permutiples(multiplier=2)[10**6])
    37466132508 = 2 * 18733066254
    >>> list(permutiples(multiplier=9)[:4].multiplicands())
    [1089, 10089, 10449, 10890]
    """
    return with_length(
        None, multiplier, base=base, leading_zeros=leading_zeros, also=also, beyond_base=beyond_base
    )


def smallest(
    multiplier: MultiplierLike,
    *,
    base: SupportsIndex = DEFAULT_BASE,
    leading_zeros: LeadingZeros = False,
    also: Iterable[MultiplierLike] = (),
) -> Permutiple:
    """Return the smallest permutiple with the given multiplier.

    It may be very long, and with ``also`` there may be none. So the whole call has one
    :term:`work budget`, however many lengths it tries.

    Parameters
    ----------
    multiplier : MultiplierLike
        Any exact number above 1, such as ``4``, ``26`` or ``"3/2"``.
    base : int, default 10
        The base in which the numbers are written.
    leading_zeros : LeadingZeros, default False
        With True, the multiplicand may start with zeros, as it must for a multiplier that is not
        below the base.
    also : iterable of MultiplierLike, optional
        Each of these must rearrange the multiplicand too, within the same number of digits.

    Returns
    -------
    Permutiple
        Of those with the fewest digits, the one with the least product.

    Raises
    ------
    PermutipleError
        If a multiplier is not below the base, and leading zeros are not admitted.
    LimitError
        If the budget runs out. The message says which lengths have no permutiple.

    See Also
    --------
    permutiples : The whole set, of which this is the first member.
    survey : Runs a function such as this for every multiplier in several bases.

    Notes
    -----
    See :doc:`how counting works </counting>`, and :doc:`the limits </limits>` for what is in reach.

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
    n, b, zeros = as_multiplier(multiplier), as_base(base), as_leading_zeros(leading_zeros)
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


def _as_further(
    also: Iterable[MultiplierLike], multiplier: Multipliers, scope: Scope
) -> tuple[Multiplier, ...]:
    further = as_also(also, scope.multiplier)
    if further and multiplier is None:
        raise PermutipleError("also adds to a first multiplier; give that as the multiplier")
    return further
