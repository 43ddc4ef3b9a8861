"""The products with a given σ, as the paths of a diagram: for long numbers.

A diagram is a graph in layers, each of which chooses one digit of the product. It is built by
joining one column at a time to the partial solutions. These keep only the digits and carries that a
later column shares, so those that agree there are merged, and very many solutions can be counted.

Column j shares a carry with each neighbour, and a digit with columns σ(j) and σ⁻¹(j). Partial
solutions multiply with every such link that is left open, so the columns are joined in an order
that closes links early. To read the products in ascending order all the same, the engine fixes
their digits from the top, and trims the diagram after each.
"""

from __future__ import annotations

import heapq
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..limits import Meter, reserve_memory
from ..numerals.arguments import LeadingZeros
from ..numerals.radix import Digits
from .arrays import MACHINE_BOUND, Array
from .engine import LISTING, RANKING, Engine
from .machine import Machine, may_lead
from .work import Work

_BYTES_KEPT_FOR_AN_EDGE = 12
_BYTES_FOR_A_LIVE_EDGE = 200


class _Edges(NamedTuple):
    """How the partial solutions before a column lead to those after it."""

    sources: Array
    targets: Array
    digits: Array


_WIDEST_BEAM = 2000
# About one part in this many of the expected work is spent on looking for a better order.
_PARTS_OF_THE_WORK = 60
# From so many partial solutions, no better order will bring a search within reach.
_HOPELESS_SIZE = 10**16

# A branch whose products have no more digits than this in all is listed whole and sorted.
_DIGITS_IN_A_BATCH = 100_000


# ("d", j) is digit j, and ("c", j) is the carry into column j.
_Unknown = tuple[str, int]
# Each unknown's value in each row, less its least value.
_Assignments = dict[_Unknown, Array]


class DiagramEngine(Engine):
    """The products that a diagram spells."""

    def __init__(self, diagram: Diagram, base: int) -> None:
        self._diagram, self._base = diagram, base
        layers = diagram.layers
        self._from_top = sorted(range(len(layers)), key=lambda index: -layers[index].position)

    def count(self) -> int:
        """Count the paths."""
        return self._diagram.paths

    def rank(self, digits: Digits) -> int:
        """Add up the branches to the left of the path."""
        smaller, diagram = 0, self._diagram
        with Meter(RANKING) as meter:
            for depth, wanted in enumerate(digits):
                for digit, branch in self._branches(diagram, depth, meter):
                    if digit == wanted:
                        diagram = branch
                        break
                    smaller += branch.paths
        return smaller

    def value_at(self, index: int) -> int:
        """Fix digits until one product is left."""
        return next(self._values(index, 1))

    def values(self, start: int = 0) -> Iterator[int]:
        """Fix digits until few products are left, and sort those."""
        return self._values(start, 1 + _DIGITS_IN_A_BATCH // (1 + len(self._from_top)))

    def _values(self, start: int, batch: int) -> Iterator[int]:
        with Meter(LISTING) as meter:
            stack: list[Iterator[tuple[int, Diagram]]] = [iter([(0, self._diagram)])]
            while stack:
                _, branch = next(stack[-1], (0, None))
                if branch is None:
                    stack.pop()
                elif start >= branch.paths:
                    start -= branch.paths
                elif branch.paths > batch:
                    stack.append(self._branches(branch, len(stack) - 1, meter))
                else:
                    meter.restart()
                    yield from branch.products(self._base)[start:]
                    start = 0

    def _branches(
        self, diagram: Diagram, depth: int, meter: Meter
    ) -> Iterator[tuple[int, Diagram]]:
        """Yield each digit that can follow so many fixed ones, with the paths that take it."""
        index = self._from_top[depth]
        digits = sorted({digit for _, _, digit in diagram.layers[index].edges})
        if len(digits) == 1:
            yield digits[0], diagram
            return
        for digit in digits:
            meter.spend(diagram.cost)
            yield digit, diagram.with_digit(index, digit)


class DigitChoices(NamedTuple):
    """The choices for the digit at one position, as edges (source, target, digit)."""

    position: int
    edges: list[tuple[int, int, int]]


class Diagram:
    """Layers of edges from one node 0 to another. Every edge lies on such a path."""

    def __init__(self, layers: list[DigitChoices]) -> None:
        self.layers = layers
        self.cost = sum(2 + len(layer.edges) // 3 for layer in layers)

    @cached_property
    def paths(self) -> int:
        """The number of paths."""
        ways = {0: 1 if self.layers else 0}
        for layer in self.layers:
            before, ways = ways, Counter()
            for source, target, _ in layer.edges:
                ways[target] += before[source]
        return ways[0]

    def with_digit(self, index: int, digit: int) -> Diagram:
        """Keep the paths that take this digit in one layer."""
        layers = self.layers.copy()
        edges = [edge for edge in layers[index].edges if edge[2] == digit]
        layers[index] = layers[index]._replace(edges=edges)
        for near, far, stop in ((0, 1, len(layers)), (1, 0, -1)):
            step = far - near
            for i in range(index + step, stop, step):
                reached = {edge[far] for edge in layers[i - step].edges}
                edges = [edge for edge in layers[i].edges if edge[near] in reached]
                if len(edges) == len(layers[i].edges):
                    break
                layers[i] = layers[i]._replace(edges=edges)
        return Diagram(layers)

    def products(self, base: int) -> list[int]:
        """Return the number that each path spells, in ascending order."""
        sums = {0: [0] if self.layers else []}
        for position, edges in self.layers:
            before, sums, place = sums, defaultdict(list), base**position
            for source, target, digit in edges:
                sums[target] += map((digit * place).__add__, before[source])
        return sorted(sums[0])


def build_diagram(
    images: Sequence[int], machine: Machine, *, leading_zeros: LeadingZeros
) -> Work[Diagram]:
    """Return the diagram whose paths are the solutions. With leading zeros, zero is one."""
    table = np.array((yield from machine.columns()), np.int64)
    order = yield from column_order(images, machine.base, machine.first.span)
    waiting = Counter(unknown for j in order for unknown in _unknowns(j, images))
    states: _Assignments = {}
    count, held, steps = 1, 0, []
    for j in order:
        rows = _rows(table, j, images, leading_zeros)
        shared = [unknown for unknown in rows if unknown in states]
        size = len(rows["d", j])
        yield 60 + (count + size) * (2 + len(shared)) // 40
        keys = _keys(
            [np.concatenate([states[unknown], rows[unknown]]) for unknown in shared], count + size
        )
        ranked = np.argsort(keys[count:])
        first, after = (
            np.searchsorted(keys[count:][ranked], keys[:count], side) for side in ("left", "right")
        )
        total = int((after - first).sum(dtype=np.int64))
        if not total:
            return Diagram([])
        held += total * _BYTES_KEPT_FOR_AN_EDGE
        reserve_memory(held + total * (100 + 8 * len(states)))
        yield 60 + total * (10 + len(states)) // 80

        sources = np.repeat(np.arange(count, dtype=np.int64), after - first)
        ends = np.cumsum(after - first, dtype=np.int64)
        picks = ranked[np.arange(total, dtype=np.int64) + (after - ends)[sources]]
        waiting.subtract(_unknowns(j, images))
        joined = {
            unknown: values[sources] for unknown, values in states.items() if waiting[unknown]
        }
        joined |= {unknown: values[picks] for unknown, values in rows.items() if waiting[unknown]}
        _, examples, targets = np.unique(
            _keys(list(joined.values()), total), return_index=True, return_inverse=True
        )
        states, count = (
            {unknown: values[examples] for unknown, values in joined.items()},
            len(examples),
        )
        steps.append(
            _Edges(sources.astype(np.int32), targets.astype(np.int32), rows["d", j][picks])
        )
    return (yield from _live_part(order, steps))


def _unknowns(j: int, images: Sequence[int]) -> list[_Unknown]:
    return [("d", j), ("d", images[j]), ("c", j), ("c", j + 1)]


def _rows(table: Array, j: int, images: Sequence[int], leading_zeros: LeadingZeros) -> _Assignments:
    """Return the ways to fill column j."""
    d, q, carry_in, carry_out = table.T
    fits = d == q if images[j] == j else np.ones(len(table), np.bool_)
    if j == 0:
        fits &= carry_in == 0
    if j == len(images) - 1:
        fits &= (carry_out == 0) & may_lead(d, q, leading_zeros)
    least = carry_in.min()
    values = d[fits], q[fits], carry_in[fits] - least, carry_out[fits] - least
    return {
        unknown: array.astype(np.int32)
        for unknown, array in zip(_unknowns(j, images), values, strict=True)
    }


def _keys(arrays: list[Array], size: int) -> Array:
    """Return one integer for each row, equal just where the rows are."""
    keys, bound = np.zeros(size, np.int64), 1
    for values in arrays:
        radix = int(values.max()) + 1
        if bound * radix > MACHINE_BOUND:
            keys, bound = np.unique(keys, return_inverse=True)[1].astype(np.int64), size
        keys, bound = keys * radix + values, bound * radix
    return keys


def _live_part(order: list[int], steps: list[_Edges]) -> Work[Diagram]:
    """Keep the edges that lead to a whole solution."""
    live, layers, held = np.zeros(1, np.int32), [], 0
    for j, edges in zip(reversed(order), reversed(steps), strict=True):
        yield 30 + len(edges.targets) // 100
        kept = np.isin(edges.targets, live)
        live = edges.sources[kept]
        held += len(live) * _BYTES_FOR_A_LIVE_EDGE
        reserve_memory(held)
        yield len(live)
        layers.append(
            DigitChoices(j, list(zip(*(array[kept].tolist() for array in edges), strict=True)))
        )
    return Diagram(layers[::-1])


class _PartialOrder(NamedTuple):
    """The first columns of an order, as a linked list from the last one back."""

    work: int
    partial_solutions: int
    placed: int
    neighbours: frozenset[int]
    last: int
    earlier: _PartialOrder | None


def column_order(images: Sequence[int], base: int, span: int) -> Work[list[int]]:
    """Return a good order in which to join the columns.

    A beam search extends only the best few partial orders. It is repeated with more of them while
    that is worth its cost, which a random σ on 60 digits needs.
    """
    length = len(images)
    links: list[list[tuple[int, int]]] = [[] for _ in images]
    # How many ways there are to fill a column when none of its links is known.
    ways = [span if j == image else span * base for j, image in enumerate(images)]
    for j, image in enumerate(images):
        for other, size in ((image, base), (j + 1, span)):
            if other not in (j, length):
                links[j].append((other, size))
                links[other].append((j, size))
    for end in (0, length - 1):
        ways[end] = max(1, ways[end] // span)

    width = 4
    best = yield from _beam_search(links, ways, width)
    while width < _WIDEST_BEAM and best.work > _PARTS_OF_THE_WORK * 4 * width * length**2:
        width *= 4
        best = min(best, (yield from _beam_search(links, ways, width)), key=_work_of)
    order = []
    while best.earlier is not None:
        order.append(best.last)
        best = best.earlier
    return order[::-1]


def _beam_search(
    links: list[list[tuple[int, int]]], ways: list[int], width: int
) -> Work[_PartialOrder]:
    beam = [_PartialOrder(0, 1, 0, frozenset(range(len(ways))), -1, None)]
    for _ in ways:
        longer: dict[int, tuple[int, int, int, _PartialOrder]] = {}
        for start in beam:
            yield 3 + len(start.neighbours) * (2 + len(ways) // 2000)
            for j in start.neighbours:
                size = start.partial_solutions * ways[j]
                for other, values in links[j]:
                    if start.placed >> other & 1:
                        size //= values
                size, placed = max(size, 1), start.placed | 1 << j
                if placed not in longer or start.work + size < longer[placed][0]:
                    longer[placed] = start.work + size, size, j, start
        # The size counts again, as a guess at the work to come.
        kept = heapq.nsmallest(width, longer.items(), key=lambda item: item[1][0] + 4 * item[1][1])
        if (least := kept[0][1][1]) > _HOPELESS_SIZE:
            reserve_memory(least)
        beam = []
        for placed, (work, size, j, start) in kept:
            near = {other for other, _ in links[j] if not placed >> other & 1}
            neighbours = near.union(start.neighbours - {j} if start.placed else ())
            beam.append(_PartialOrder(work, size, placed, frozenset(neighbours), j, start))
    return beam[0]


def _work_of(start: _PartialOrder) -> int:
    return start.work
