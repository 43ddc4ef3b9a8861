"""Palintiples: multiples of their own reversal."""

from __future__ import annotations

from collections import Counter
from functools import lru_cache, partial
from typing import SupportsIndex

from sympy import ZZ, Expr, Integer, Poly, Symbol, factor_terms
from sympy.polys.matrices import DomainMatrix

from ..algebra import rho
from ..limits import one_budget
from ..numerals.arguments import (
    DEFAULT_BASE,
    LeadingZeros,
    MultiplierLike,
    as_base,
    as_leading_zeros,
    as_multiplier,
)
from ..search.choice import engine_for_reversal, runs_for_permutation
from ..search.machine import Machine
from ..search.reversals import (
    START,
    CarryPair,
    YoungStep,
    ends_even,
    has_palintiples,
    middle_digit,
    young_steps,
)
from ..search.work import finish
from ..sets.defined import Definition, Lengths, Multipliers, as_scope, call_for
from ..sets.descriptions import of_length
from ..sets.interface import PermutipleSet
from ..sets.union import set_for


def palintiples(
    length: Lengths = None,
    multiplier: Multipliers = None,
    *,
    base: SupportsIndex = DEFAULT_BASE,
    leading_zeros: LeadingZeros = False,
    beyond_base: bool = False,
) -> PermutipleSet:
    """Return the numbers that are a multiple of their own reversal, such as 8712 = 4 * 2178.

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
    beyond_base : bool, default False
        With True, every whole multiplier. The multiplicand may then start with zeros.

    Returns
    -------
    PermutipleSet
        Each member's ``sigma`` is the reversal, `rho`.

    See Also
    --------
    palintiple_generating_function : The counts for all lengths in one formula.
    young_graph : The graph whose walks are the palintiples.
    cyclic_numbers : The digits are rotated instead.

    Notes
    -----
    They are walks in the `young_graph`, so the work of counting them grows with the length and not
    with the count. See :ref:`palintiples <palintiples>`.

    Examples
    --------
    >>> from permutiple_sym import palintiples
    >>> list(palintiples(8, 4).values())
    [87128712, 87999912]
    >>> palintiples(100, 9).count()
    7778742049
    >>> print(palintiples(multiplier=12, leading_zeros="multiplicand")[0])
    540 = 12 * 045
    """
    scope = as_scope(length, multiplier, base, leading_zeros, beyond_base)
    _, _, b, zeros = scope
    reversal = lru_cache(maxsize=1)(rho)
    definition = Definition(
        subject=partial(of_length, "Palintiples"),
        recipe=partial(call_for, palintiples),
        engine=engine_for_reversal,
        admits=lambda p: p.is_palintiple,
        sigma=lambda p: reversal(len(p.digits)),
        every_multiplier=lambda length: runs_for_permutation(range(length)[::-1], b, zeros),
        exists=lambda machine: finish(has_palintiples(machine, zeros), "building the Young graph"),
        obstacle="no walk in the Young graph can be finished",
        # Each zero in front of the product is matched by one at its end.
        padding=lambda digits: digits,
    )
    return set_for(scope, definition)


def palintiple_generating_function(
    multiplier: MultiplierLike,
    *,
    base: SupportsIndex = DEFAULT_BASE,
    leading_zeros: LeadingZeros = False,
) -> Expr:
    """Return the rational function whose coefficient of ``x**k`` counts k-digit palintiples.

    Parameters
    ----------
    multiplier : MultiplierLike
        Any exact number above 1, such as ``4``, ``26`` or ``"3/2"``.
    base : int, default 10
        The base in which the numbers are written.
    leading_zeros : LeadingZeros, default False
        With True, either number may start with zeros, which count towards the length.

    Returns
    -------
    sympy.Expr
        A function of ``Symbol("x")`` in lowest terms. It is 0 when there are no palintiples.

    See Also
    --------
    palintiples : The numbers themselves, and the count for one length.
    young_graph : The graph whose transfer matrix gives this function.

    Notes
    -----
    See :ref:`palintiples <palintiples>`.

    Examples
    --------
    >>> from permutiple_sym import palintiple_generating_function
    >>> palintiple_generating_function(4)
    x**4*(x + 1)/(-x**4 - x**2 + 1)
    >>> palintiple_generating_function(3)
    0
    """
    machine = Machine([as_multiplier(multiplier)], as_base(base))
    zeros = as_leading_zeros(leading_zeros)
    with one_budget("finding the generating function") as meter:
        steps = finish(young_steps(machine, zeros), "building the Young graph")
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
    if zeros is True:  # zero is a walk of each length from 2 on, and is no palintiple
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
