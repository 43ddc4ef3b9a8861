"""Every solution for a given σ, by joining one column at a time.

A partial solution keeps only the digits and carries that a later column shares, so those that
agree there are merged. That is what lets a σ with very many solutions be counted.
"""

import heapq
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..limits import reserve_memory
from .arrays import MACHINE_BOUND, Array
from .machine import Machine
from .permuted import Diagram, DigitChoices
from .work import Work

_BYTES_KEPT_FOR_AN_EDGE = 12
_BYTES_FOR_A_LIVE_EDGE = 200

# ("d", j) is digit j, and ("c", j) is the carry into column j.
_Unknown = tuple[str, int]
# Each unknown's value in each row, less its least value.
_Rows = dict[_Unknown, Array]


class _Edges(NamedTuple):
    """How the partial solutions before a column lead to those after it."""

    sources: Array
    targets: Array
    digits: Array


def build_diagram(images: Sequence[int], machine: Machine, *, leading_zeros: bool) -> Work[Diagram]:
    """Return the diagram whose paths are the solutions. With leading zeros, zero is one."""
    table = np.array((yield from machine.columns()), np.int64)
    order = yield from column_order(images, machine.base, machine.first.span)
    waiting = Counter(unknown for j in order for unknown in _unknowns(j, images))
    states: _Rows = {}
    count, held, steps = 1, 0, []
    for j in order:
        rows = _rows(table, j, images, leading_zeros)
        shared = [unknown for unknown in rows if unknown in states]
        size = len(rows["d", j])
        yield 60 + (count + size) * (2 + len(shared)) // 40
        keys = _keys([np.concatenate([states[each], rows[each]]) for each in shared], count + size)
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
        joined = {each: values[sources] for each, values in states.items() if waiting[each]}
        joined |= {each: values[picks] for each, values in rows.items() if waiting[each]}
        _, examples, targets = np.unique(
            _keys(list(joined.values()), total), return_index=True, return_inverse=True
        )
        states, count = {each: values[examples] for each, values in joined.items()}, len(examples)
        steps.append(
            _Edges(sources.astype(np.int32), targets.astype(np.int32), rows["d", j][picks])
        )
    return (yield from _live_part(order, steps))


def _unknowns(j: int, images: Sequence[int]) -> list[_Unknown]:
    return [("d", j), ("d", images[j]), ("c", j), ("c", j + 1)]


def _rows(table: Array, j: int, images: Sequence[int], leading_zeros: bool) -> _Rows:
    """Return the ways to fill column j."""
    d, q, carry_in, carry_out = table.T
    fits = d == q if images[j] == j else np.ones(len(table), np.bool_)
    if j == 0:
        fits &= carry_in == 0
    if j == len(images) - 1:
        fits &= (carry_out == 0) & (leading_zeros | (q != 0))
    least = carry_in.min()
    values = d[fits], q[fits], carry_in[fits] - least, carry_out[fits] - least
    return {
        unknown: each.astype(np.int32)
        for unknown, each in zip(_unknowns(j, images), values, strict=True)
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
            DigitChoices(j, list(zip(*(each[kept].tolist() for each in edges), strict=True)))
        )
    return Diagram(layers[::-1])


# The order in which to join the columns for a given σ.
#
# Column j shares a carry with each neighbour, and a digit with columns σ(j) and σ⁻¹(j). Partial
# solutions multiply with every such link that is left open, so a good order closes them early.


_WIDEST_BEAM = 2000
# The share of the expected work that is spent on looking for a better order.
_THRIFT = 60
# From so many partial solutions, no better order will bring a search within reach.
_HOPELESS = 10**16


class _Start(NamedTuple):
    """The first columns of an order, as a linked list from the last one back."""

    work: int
    partial_solutions: int
    placed: int
    neighbours: frozenset[int]
    last: int
    earlier: "_Start | None"


def column_order(images: Sequence[int], base: int, span: int) -> Work[list[int]]:
    """Return a good order, by a beam search that widens while that is worth its cost."""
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
    while width < _WIDEST_BEAM and best.work > _THRIFT * 4 * width * length**2:
        width *= 4
        best = min(best, (yield from _beam_search(links, ways, width)), key=_work_of)
    order = []
    while best.earlier is not None:
        order.append(best.last)
        best = best.earlier
    return order[::-1]


def _beam_search(links: list[list[tuple[int, int]]], ways: list[int], width: int) -> Work[_Start]:
    beam = [_Start(0, 1, 0, frozenset(range(len(ways))), -1, None)]
    for _ in ways:
        longer: dict[int, tuple[int, int, int, _Start]] = {}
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
        if (least := kept[0][1][1]) > _HOPELESS:
            reserve_memory(least)
        beam = []
        for placed, (work, size, j, start) in kept:
            near = {other for other, _ in links[j] if not placed >> other & 1}
            neighbours = near.union(start.neighbours - {j} if start.placed else ())
            beam.append(_Start(work, size, placed, frozenset(neighbours), j, start))
    return beam[0]


def _work_of(start: _Start) -> int:
    return start.work
