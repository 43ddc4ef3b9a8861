"""Permutiples with given carries, and those whose carries are a permutiple themselves."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial
from typing import SupportsIndex

from ..errors import PermutipleError
from ..notation import formulas
from ..numerals.arguments import (
    DEFAULT_BASE,
    as_base,
    as_length,
    shown_ratio,
)
from ..permutiple import Permutiple, as_permutiple, claim_of, multipliers
from ..search.choice import engine_for_carries
from ..sets.defined import Definition, Multipliers, as_carries, as_scope, call_for
from ..sets.interface import PermutipleSet, Scope
from ..sets.union import set_for
from ..syntax.typed_numerals import NumeralLike, as_written


def with_carries(
    carries: Iterable[SupportsIndex],
    multiplier: Multipliers = None,
    *,
    base: SupportsIndex = DEFAULT_BASE,
) -> PermutipleSet:
    """Return the permutiples with the given carries, with leading zeros admitted.

    Parameters
    ----------
    carries : sequence of int
        The :term:`carries <carry>` in written order, such as ``(0, 3, 3, 3, 0)`` for 87912. The
        last is the carry into the units column, and so is 0. For a multiplier p/r, they lie
        strictly between -r and p.
    multiplier : Multipliers, optional
        Any exact number above 1, such as ``4``, ``26`` or ``"3/2"``. By default, each whole one
        below the base. Of several, those too small for the carries are left out.
    base : int, default 10
        The base in which the numbers are written.

    Returns
    -------
    PermutipleSet
        The permutiples in ascending order. Each has as many digits as there are carries.

    Raises
    ------
    PermutipleError
        If the last carry is not 0, or if :ref:`Theorem 2 <theorem-2>` rules out the carries for
        every multiplier given.

    See Also
    --------
    bases_with_carries : The bases in which this set is not empty.
    derived_from : Takes the carries from the digits of a permutiple.

    Notes
    -----
    See :ref:`derived permutiples <derived-permutiples>`.

    Examples
    --------
    >>> from permutiple_sym import with_carries
    >>> list(with_carries((0, 3, 3, 3, 0), 4).values())
    [87192, 87912]
    """
    listed = as_written(carries, "a carry")
    length = as_length(len(listed), "the number of carries")
    scope = as_scope(length, multiplier, base, leading_zeros=True)
    multipliers = scope.multipliers or ()
    fitting = tuple(
        n for n in multipliers if -n.denominator < min(listed) <= max(listed) < n.numerator
    )
    for n in (fitting or multipliers)[-1:]:
        as_carries(listed, n)  # says why, if none fits

    def recipe(scope: Scope) -> partial[PermutipleSet]:
        return partial(with_carries, *call_for(with_carries, scope, listed).args, base=scope.base)

    definition = Definition(
        subject=lambda _: [
            "Permutiples with the carries ",
            formulas.digit_tuple(formulas.cut(listed)),
        ],
        recipe=recipe,
        engine=lambda _, machine, leading_zeros: engine_for_carries(listed, machine),
        admits=lambda p: p.carries == listed,
    )
    return set_for(scope._replace(multipliers=fitting), definition)


def derived_from(p: Permutiple | NumeralLike, *, base: SupportsIndex = 12) -> PermutipleSet:
    """Return the permutiples whose carries are the digits of a known one, then 0.

    Parameters
    ----------
    p : Permutiple or NumeralLike
        The known permutiple. Its digits become the carries, and its base becomes the multiplier.
    base : int, default 12
        The base of the new permutiples, which must be larger than that of ``p``.

    Returns
    -------
    PermutipleSet
        The :term:`derived permutiples <derived permutiple>`, with leading zeros admitted.

    Raises
    ------
    NotAPermutipleError
        If ``p`` is not a permutiple.
    PermutipleError
        If ``base`` is not larger than the base of ``p``.

    See Also
    --------
    derived_bases : The bases in which this set is not empty.
    is_derived : Goes the other way, from a permutiple to its carries.
    with_carries : Takes any carries.

    Notes
    -----
    See :ref:`derived permutiples <derived-permutiples>`.

    Examples
    --------
    >>> from permutiple_sym import Permutiple, derived_from
    >>> derived = derived_from(Permutiple([4, 3, 5, 1, 2], 2, base=6), base=12)
    >>> (10, 3, 5, 1, 8, 6) in [p.digits for p in derived]
    True
    """
    p = as_permutiple(p)
    if as_base(base) <= p.base:
        raise PermutipleError(
            f"the base must be larger than {p.base}, the base of the known permutiple, "
            "which becomes the multiplier"
        )
    return with_carries((*p.digits, 0), p.base, base=base)


def is_derived(p: Permutiple | NumeralLike) -> bool:
    """Tell whether a permutiple's carries are themselves the digits of a permutiple.

    The carry into the units column, which is always 0, is left out. The others are read in base n,
    where n is the multiplier, and leading zeros are admitted.

    Parameters
    ----------
    p : Permutiple or NumeralLike
        The permutiple to test. Its multiplier must be whole.

    Returns
    -------
    bool
        True if the carries are a permutiple for some whole multiplier below n.

    Raises
    ------
    NotAPermutipleError
        If ``p`` is not a permutiple.
    PermutipleError
        If its multiplier is a fraction.

    See Also
    --------
    derived_from : Finds the permutiples that are derived from a given one.
    Permutiple.carries : The carries that are tested.

    Notes
    -----
    See :ref:`derived permutiples <derived-permutiples>`.

    Examples
    --------
    >>> from permutiple_sym import Permutiple, is_derived
    >>> is_derived(Permutiple([10, 3, 5, 1, 8, 6], 6, base=12)), is_derived(Permutiple(87912))
    (True, False)
    """
    p = as_permutiple(p)
    n = claim_of(p).multiplier
    if not isinstance(n, int):
        raise PermutipleError(
            f"the carries are digits in base n only for a whole multiplier n, not {shown_ratio(n)}"
        )
    return bool(multipliers(p.carries[:-1], base=n))
