"""The nonnegative integer solutions of a linear system, many at a time."""

import heapq
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from math import gcd
from typing import NamedTuple

import numpy as np

from ..arrays import Array, evenly_spaced
from ..backtracking import partial_paths
from ..work import Stream, Work, as_steps

_ENTRIES_IN_A_SEARCH = 2**24
_LARGEST_BATCH = 2**14
_LARGEST_COEFFICIENT = 2**20
_PARTIAL_SOLUTIONS_SAMPLED = 256


class LinearEquation(NamedTuple):
    """The sum of coefficient × unknown, over unknowns given by index, equals the total."""

    coefficients: dict[int, int]
    total: int


class _Constraint(NamedTuple):
    """One equation's bound on one unknown, from the least and most that later ones can add."""

    equation: int
    coefficient: int
    least: int
    most: int
    is_last: bool


class _Batch(NamedTuple):
    """Partial solutions: what each open equation still lacks, and the latest step taken."""

    lacking: dict[int, Array]
    parents: Array
    values: Array


class _SearchPlan(NamedTuple):
    """The order in which to fix the unknowns, and the constraints on each one."""

    equations: list[LinearEquation]
    bounds: Sequence[int]
    order: list[int]
    constraints: dict[int, list[_Constraint]]


def integer_points(equations: Sequence[LinearEquation], bounds: Sequence[int]) -> Stream[Array]:
    """Yield batches of solutions, one to a row, with 0 ≤ unknown ≤ bound.

    The unknowns are fixed one at a time. Equations derived by elimination show early which
    values are forced, so the search branches on little more than the free unknowns.
    """
    if (search := (yield from as_steps(_prepare(equations, bounds)))) is None:
        return
    entries = len(search.order) * len(search.equations)
    size = min(_LARGEST_BATCH, 1 + _ENTRIES_IN_A_SEARCH // (1 + entries))

    def choices(path: list[_Batch]) -> Iterator[_Batch]:
        total, extended = _extensions(path[-1] if path else _root(), len(path), search)
        for start in range(0, total, size):
            yield extended(np.arange(start, min(start + size, total), dtype=np.int64))

    for path in partial_paths(len(search.order), choices):
        found = len(path[-1].values)
        yield _cost(path[-1], found), ()
        if len(path) == len(search.order):
            yield len(path) * (2 + found // 200), [_solutions(path, search.order)]


def sampled_search(
    equations: Sequence[LinearEquation], bounds: Sequence[int]
) -> Work[tuple[int, int]]:
    """Guess the steps and the number of solutions, by following a sample of the partial ones."""
    if (search := (yield from _prepare(equations, bounds))) is None:
        return 0, 0
    batch, partial, cost = _root(), 1, 0
    for depth in range(len(search.order)):
        total, extended = _extensions(batch, depth, search)
        if not total:
            return cost, 0
        partial = partial * total // len(batch.values)
        batch = extended(evenly_spaced(total, _PARTIAL_SOLUTIONS_SAMPLED))
        yield _cost(batch, len(batch.values))
        cost += _cost(batch, partial)
    return cost + len(search.order) * partial // 200, partial


def _prepare(
    equations: Sequence[LinearEquation], bounds: Sequence[int]
) -> Work[_SearchPlan | None]:
    """Plan the search, or return None if the equations contradict each other."""
    yield 5 * sum(len(equation.coefficients) for equation in equations)
    order = _closing_order(equations)
    if (derived := (yield from _eliminate(equations, order))) is None:
        return None
    equations = [*equations, *derived]
    return _SearchPlan(equations, bounds, order, _constraints(equations, bounds, order))


def _root() -> _Batch:
    return _Batch({}, np.zeros(1, np.intp), np.zeros(1, np.int64))


def _cost(batch: _Batch, size: int) -> int:
    return (3 + len(batch.lacking)) * (6 + size // 150)


def _closing_order(equations: Sequence[LinearEquation]) -> list[int]:
    """Order the unknowns so that equations close early: next, the one that lacks fewest."""
    lacking = [set(equation.coefficients) for equation in equations]
    equations_of = defaultdict(list)
    for index, unknowns in enumerate(lacking):
        for unknown in unknowns:
            equations_of[unknown].append(index)
    queue = sorted((len(unknowns), index) for index, unknowns in enumerate(lacking))
    order = []
    while queue:
        for unknown in sorted(lacking[heapq.heappop(queue)[1]]):
            order.append(unknown)
            for index in equations_of[unknown]:
                lacking[index].remove(unknown)
                heapq.heappush(queue, (len(lacking[index]), index))
    return order


def _eliminate(
    equations: Sequence[LinearEquation], order: list[int]
) -> Work[list[LinearEquation] | None]:
    """Derive equations that end on distinct unknowns, or None from a contradiction."""
    place = {unknown: index for index, unknown in enumerate(order)}
    ending_on: dict[int, LinearEquation] = {}
    derived = []
    for given in equations:
        equation = given
        while equation.coefficients:
            last = max(equation.coefficients, key=place.__getitem__)
            if last not in ending_on:
                ending_on[last] = equation
                break
            yield 5 + len(equation.coefficients) + len(ending_on[last].coefficients)
            equation = _cancel(last, equation, ending_on[last])
        common = gcd(*equation.coefficients.values())
        if gcd(common, equation.total) != common:
            return None
        # A derived equation only prunes, so one that might overflow can be left out.
        largest = max(map(abs, equation.coefficients.values()), default=0)
        if equation is not given and 0 < largest < _LARGEST_COEFFICIENT:
            derived.append(equation)
    return derived


def _cancel(unknown: int, first: LinearEquation, second: LinearEquation) -> LinearEquation:
    p, q = second.coefficients[unknown], first.coefficients[unknown]
    combined = {
        other: p * first.coefficients.get(other, 0) - q * second.coefficients.get(other, 0)
        for other in first.coefficients | second.coefficients
    }
    total = p * first.total - q * second.total
    common = gcd(total, *combined.values()) or 1
    return LinearEquation(
        {other: a // common for other, a in combined.items() if a}, total // common
    )


def _constraints(
    equations: Sequence[LinearEquation], bounds: Sequence[int], order: list[int]
) -> dict[int, list[_Constraint]]:
    place = {unknown: index for index, unknown in enumerate(order)}
    constraints = defaultdict(list)
    for index, equation in enumerate(equations):
        least = most = 0
        backwards = sorted(equation.coefficients, key=place.__getitem__, reverse=True)
        for unknown in backwards:
            a = equation.coefficients[unknown]
            constraints[unknown].append(_Constraint(index, a, least, most, unknown == backwards[0]))
            least += min(0, a * bounds[unknown])
            most += max(0, a * bounds[unknown])
    return constraints


def _extensions(
    batch: _Batch, depth: int, search: _SearchPlan
) -> tuple[int, Callable[[Array], _Batch]]:
    """Count the ways to fix the next unknown, and return a function that builds them by index."""
    unknown, equations = search.order[depth], search.equations
    constraints, bound = search.constraints[unknown], search.bounds[unknown]
    count = len(batch.values)
    lacking = dict(batch.lacking)
    low, high = np.zeros(count, np.int64), np.full(count, bound, np.int64)
    for index, a, least, most, _ in constraints:
        if index not in lacking:
            lacking[index] = np.full(count, equations[index].total, np.int64)
        # least <= lacking - a·x <= most
        below, above = lacking[index] - most, lacking[index] - least
        if a < 0:
            below, above = -above, -below
        np.maximum(low, -(-below // abs(a)), out=low)
        np.minimum(high, above // abs(a), out=high)
    for constraint in constraints:
        if constraint.is_last:
            del lacking[constraint.equation]
    ends = np.cumsum(np.maximum(high - low + 1, 0))

    def extended(ranks: Array) -> _Batch:
        parents = np.searchsorted(ends, ranks, side="right")
        values = high[parents] - (ends[parents] - 1 - ranks)
        remaining = {index: totals[parents] for index, totals in lacking.items()}
        for index, a, *_ in constraints:
            if index in remaining:
                remaining[index] -= a * values
        return _Batch(remaining, parents, values)

    return int(ends[-1]), extended


def _solutions(path: list[_Batch], order: list[int]) -> Array:
    rows = np.arange(len(path[-1].values), dtype=np.intp)
    solutions = np.empty((len(rows), len(order)), np.int32)
    for batch, unknown in zip(reversed(path), reversed(order), strict=True):
        solutions[:, unknown] = batch.values[rows]
        rows = batch.parents[rows]
    return solutions
