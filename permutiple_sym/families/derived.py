"""Permutiples with given carries, and those whose carries are a permutiple themselves."""

from collections.abc import Iterable
from functools import partial
from typing import SupportsIndex

from ..errors import PermutipleError
from ..notation import formulas
from ..notation.blocks import Inline
from ..numerals.arguments import (
    DEFAULT_BASE,
    MultiplierLike,
    as_base,
    as_literal,
    as_multiplier,
    shown_ratio,
)
from ..numerals.typed_numerals import NumeralLike
from ..permutiple import Permutiple, as_permutiple, claim_of, multipliers
from ..search.choice import engine_for_carries
from ..search.machine import Machine
from ..sets.defined import DefinedSet, as_carries, describe
from ..sets.interface import PermutipleSet, Shape


def with_carries(
    carries: Iterable[SupportsIndex],
    multiplier: MultiplierLike,
    *,
    base: SupportsIndex = DEFAULT_BASE,
) -> PermutipleSet:
    r"""Return the permutiples with the given carries. Leading zeros are admitted.

    Parameters
    ----------
    carries : sequence of int
        As written, :math:`(c_k, \ldots, c_0)`, so the last is 0. For a fraction :math:`p/r`, they
        lie strictly between :math:`-r` and :math:`p`.
    multiplier : int, fraction or str
        Any exact number above 1, such as ``4``, ``26`` or ``"3/2"``.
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
    n, b = as_multiplier(multiplier), as_base(base)
    machine = Machine([n], b)
    given = as_carries(carries, n)
    shape = Shape(len(given), n, b)

    def description() -> list[Inline]:
        written = formulas.digit_tuple(formulas.cut(given))
        return describe(["Permutiples with the carries ", written], shape, leading_zeros=True)

    return DefinedSet(
        shape,
        description=description,
        admits=lambda p: p.carries == given,
        engine=partial(engine_for_carries, given, machine),
        recipe=partial(with_carries, given, as_literal(n), base=b),
    )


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
