"""Palintiples: multiples of their own reversal."""

from collections import Counter
from functools import cache, partial
from typing import SupportsIndex

from sympy import ZZ, Expr, Integer, Poly, Symbol, factor_terms
from sympy.polys.matrices import DomainMatrix

from ..algebra import rho
from ..limits import Meter
from ..numerals.arguments import (
    DEFAULT_BASE,
    MultiplierLike,
    as_base,
    as_flag,
    as_literal,
    as_multiplier,
)
from ..search.machine import Machine
from ..search.reversals import (
    START,
    CarryPair,
    YoungStep,
    ends_even,
    middle_digit,
    palintiple_engine,
    young_steps,
)
from ..sets.defined import DefinedSet, as_shape, describe, has_no_leading_zero, of_length
from ..sets.interface import PermutipleSet


def palintiples(
    length: SupportsIndex,
    multiplier: MultiplierLike,
    *,
    base: SupportsIndex = DEFAULT_BASE,
    leading_zeros: bool = False,
) -> PermutipleSet:
    """Return the numbers that are the multiplier times their reversal.

    Parameters
    ----------
    length : int
    multiplier : int, fraction or str
        Any exact number above 1, such as ``4``, ``26`` or ``"3/2"``.
    base : int, default 10
    leading_zeros : bool, default False
        With True, either number may start with zeros, which count towards the length.

    Returns
    -------
    PermutipleSet
        Each member's ``sigma`` is the reversal, `rho`.

    Notes
    -----
    They are walks in the `young_graph`, so the work grows with the length and not with the
    count. See :ref:`palintiples`.

    Examples
    --------
    >>> from permutiple_sym import palintiples
    >>> list(palintiples(8, 4).values())
    [87128712, 87999912]
    >>> palintiples(100, 9).count()
    7778742049
    >>> print(palintiples(3, 12, leading_zeros=True)[0])
    540 = 12 * 045
    """
    shape, zeros = as_shape(length, multiplier, base), as_flag(leading_zeros, "leading_zeros")
    size, n, b = shape
    reversal = cache(partial(rho, size))
    return DefinedSet(
        shape,
        description=lambda: describe(of_length("Palintiples", size), shape, leading_zeros=zeros),
        admits=lambda p: p.is_palintiple and (zeros or has_no_leading_zero(p)),
        engine=partial(palintiple_engine, size, Machine([n], b), leading_zeros=zeros),
        recipe=partial(palintiples, size, as_literal(n), base=b, leading_zeros=zeros),
        sigma=lambda _: reversal(),
    )


def palintiple_generating_function(
    multiplier: MultiplierLike, *, base: SupportsIndex = DEFAULT_BASE, leading_zeros: bool = False
) -> Expr:
    """Return the rational function whose coefficient of ``x**k`` counts k-digit palintiples.

    Parameters
    ----------
    multiplier : int, fraction or str
        Any exact number above 1, such as ``4``, ``26`` or ``"3/2"``.
    base : int, default 10
    leading_zeros : bool, default False
        With True, either number may start with zeros, which count towards the length.

    Returns
    -------
    sympy.Expr
        A function of ``Symbol("x")`` in lowest terms. It is 0 when there are no palintiples.

    Notes
    -----
    See :ref:`palintiples`.

    Examples
    --------
    >>> from permutiple_sym import palintiple_generating_function
    >>> palintiple_generating_function(4)
    x**4*(x + 1)/(-x**4 - x**2 + 1)
    >>> palintiple_generating_function(3)
    0
    """
    machine = Machine([as_multiplier(multiplier)], as_base(base))
    zeros = as_flag(leading_zeros, "leading_zeros")
    with Meter("finding the generating function") as meter:
        steps = young_steps(machine, meter, leading_zeros=zeros)
        if not steps:
            return Integer(0)
        edges = sum(map(len, steps.values()))
        meter.spend(len(steps) ** 2 * edges // 20)
    place = {node: index for index, node in enumerate(steps)}
    ones = {(place[node], place[step.target]): ZZ(1) for node, out in steps.items() for step in out}
    transfer = DomainMatrix.from_dok(ones, (len(place), len(place)), ZZ)

    # A step adds two digits, so the denominator is det(I - x²·transfer). The numerator has
    # lower degree than 2·nodes, so that many terms of the series determine it.
    x = Symbol("x")
    denominator = Poly(transfer.charpoly()[::-1], x).compose(Poly(x**2, x))
    series = Poly(_counts_by_length(steps, machine)[::-1], x)
    numerator = (series * denominator).slice(0, 2 * len(steps))
    if zeros:  # zero is a walk of each length from 2 on, and is no palintiple
        numerator, denominator = numerator * (1 - x) - denominator * x**2, denominator * (1 - x)
    numerator, denominator = numerator.cancel(denominator, include=True)
    sign = denominator.eval(0)
    return factor_terms((numerator * sign).as_expr()) / (denominator * sign).as_expr()


def _counts_by_length(steps: dict[CarryPair, list[YoungStep]], machine: Machine) -> list[int]:
    """Count the walks that spell each length below twice the number of nodes."""
    walks, counts = Counter([START]), []
    for _ in steps:
        counts.append(sum(walks[node] for node in walks if ends_even(node)))
        counts.append(sum(walks[node] for node in walks if middle_digit(node, machine) is not None))
        shorter, walks = walks, Counter()
        for node, ways in shorter.items():
            walks.update({step.target: ways for step in steps[node]})
    return counts
