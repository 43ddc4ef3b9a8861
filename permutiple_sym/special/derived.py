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
    r"""Return the permutiples with the given carries. Leading zeros are admitted.

    Parameters
    ----------
    carries : sequence of int
        As written, :math:`(c_k, \ldots, c_0)`, so the last is 0. For a fraction :math:`p/r`, they
        lie strictly between :math:`-r` and :math:`p`.
    multiplier : int, fraction, str or an iterable of these, optional
        Any exact number above 1, such as ``4``, ``26`` or ``"3/2"``. By default, each whole one
        below the base. Of several, those too small for the carries are left out.
    base : int, default 10

    Returns
    -------
    PermutipleSet

    Notes
    -----
    See :ref:`derived-permutiples`.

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
    p : Permutiple
        Its base becomes the multiplier.
    base : int, default 12
        The base of the new permutiples, which must be larger than that of ``p``.

    Returns
    -------
    PermutipleSet

    Notes
    -----
    See :ref:`derived-permutiples`.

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
    r"""Tell whether the carries :math:`(c_k, \ldots, c_1)` are a permutiple in base :math:`n`.

    Parameters
    ----------
    p : Permutiple

    Returns
    -------
    bool

    Notes
    -----
    Leading zeros are admitted. See :ref:`derived-permutiples`.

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
