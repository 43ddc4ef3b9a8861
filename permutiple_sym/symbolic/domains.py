"""Points at which a claim's conditions hold: a few samples, whole lines of them, or all.

On a *line*, every symbol but one has a fixed value. The conditions are then in one symbol, and can
be solved exactly. For 2 <= n < b, the line with b = 10 has the points n = 2, …, 9.
"""

import random
from collections.abc import Container, Iterator, Sequence
from functools import lru_cache
from itertools import chain, islice, product
from math import prod
from typing import NamedTuple

from ..prover.arithmetic import Point, Polynomial, degree, value_at
from ..prover.conditions import Condition, Solutions
from ..prover.signs import implied
from .claims import SymbolicClaim
from .restatements import carried_back, restatements

# A large value for a symbol, to catch claims that hold only for small ones.
FAR = 1_000_003

_LINES_SAMPLED = 15
_SCATTERED_BELOW = (2, 3, 3, 10, 10, 100, FAR, FAR)


class _Effort(NamedTuple):
    """How many values of each symbol are tried, and how many lines in all."""

    values: int
    lines: int


_NARROW_SEARCH, _WIDE_SEARCH = _Effort(5, 150), _Effort(25, 1500)


def samples(claim: SymbolicClaim) -> tuple[Point, ...]:
    """Return some allowed points: for one symbol, enough to tell any two digits apart.

    The search fixes the symbols in order, and can miss points that another order finds. So if it
    finds none, the other orders are tried.
    """
    for restated in chain([claim], restatements(claim)):
        if points := _samples_in_order(restated):
            return tuple(carried_back(point, restated, claim) for point in points)
    return ()


@lru_cache(maxsize=64)
def _samples_in_order(claim: SymbolicClaim) -> tuple[Point, ...]:
    enough = 1 + max(map(degree, [*claim.digits, *claim.counts]), default=0)
    points = (allowed.points(islice(allowed, enough)) for allowed in lines(claim))
    return tuple(chain.from_iterable(islice(points, _LINES_SAMPLED)))


def only_base(base: Polynomial, conditions: tuple[Condition, ...]) -> int | None:
    """Return the one base that some conditions allow, as ``b = 13`` does, or else None."""
    ring = base.ring
    if base.is_ground:
        return int(base.const())
    for point in samples(SymbolicClaim((), (), ring.one, ring.one, base, conditions))[:1]:
        value = int(value_at(base, point))
        if implied(Condition(base, "==", ring(value)), conditions):
            return value
    return None


def scattered(claim: SymbolicClaim) -> Iterator[Point]:
    """Yield a few allowed points, moving each symbol ever further from its first value.

    The distances are random, but seeded, so every run gives the same points.
    """
    generator, size = random.Random(0), len(claim.symbols)
    for bound in _SCATTERED_BELOW:
        point = (0,) * size
        for index in range(size):
            own = [
                condition
                for condition in claim.conditions
                if max(condition.symbols, default=0) == index
            ]
            allowed = Solutions(own, point, index)
            start = next(iter(allowed), 0) + generator.randrange(1, bound)
            point = next(allowed.points(chain(allowed.beyond(start), allowed)), point)
        if all(condition.holds_at(point) for condition in claim.conditions):
            yield point


def every_point(claim: SymbolicClaim, most: int) -> list[Point] | None:
    """Return all the allowed points, or None if more than ``most`` would have to be tried.

    Only the conditions in a single symbol are used to bound that symbol.
    """
    origin, values = (0,) * len(claim.symbols), list[Sequence[int]]()
    for index in range(len(origin)):
        allowed = Solutions([x for x in claim.conditions if x.symbols <= {index}], origin, index)
        few = allowed.listed(most)
        values.append(range(most + 1) if few is None else few)
    if prod(map(len, values)) > most:
        return None
    return [point for point in product(*values) if all(x.holds_at(point) for x in claim.conditions)]


def lines(claim: SymbolicClaim) -> Iterator[Solutions]:
    """Yield the allowed values along lines, on which one symbol is free and the rest are fixed."""
    size, where, found = len(claim.symbols), claim.conditions, 0
    for free in reversed(range(size)):
        for allowed in _lines_of(where, size, free, _NARROW_SEARCH):
            found += 1
            yield allowed
    # If few lines were found, search more widely: the solutions of an equation such as b = m² + n²
    # lie far apart. Only the symbols that share a condition with another need more values.
    linked = {
        index for condition in where if len(condition.symbols) > 1 for index in condition.symbols
    }
    if size > 1 and found < _NARROW_SEARCH.values:
        idle = set(range(size)) - linked if linked else set()
        yield from _lines_of(where, size, max(linked, default=size - 1), _WIDE_SEARCH, idle)


def _lines_of(
    where: tuple[Condition, ...], size: int, free: int, effort: _Effort, idle: Container[int] = ()
) -> Iterator[Solutions]:
    """Yield the lines on which ``free`` varies. A symbol in ``idle`` gets only its first value."""

    def fixed(point: Point, order: list[int]) -> Iterator[Point]:
        """Give symbols values in turn: the first few that are allowed, the ends, and a far one."""
        if not order:
            yield point
            return
        index, *later = order
        own = Solutions([x for x in where if x.symbols.isdisjoint([*later, free])], point, index)
        ends = (end for run in own.runs for end in run if isinstance(end, int))
        values = chain(islice(own, effort.values), ends, islice(own.beyond(FAR), 1))
        for extended in own.points(islice(own, 1) if index in idle else dict.fromkeys(values)):
            yield from fixed(extended, later)

    points = fixed((0,) * size, [index for index in range(size) if index != free])
    return filter(None, (Solutions(where, point, free) for point in islice(points, effort.lines)))
