"""The layer engine: for short numbers with many kinds of digit, such as 0..9 once each.

A product is a walk down through states, one for each column (see ``states``). The layer at a depth
holds the states that are so many columns from the top, each with its number of ways to reach the
bottom. Prefixes that lead to the same state share that count, so none has to be listed.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..limits import reserve_memory
from ..numerals.arguments import LeadingZeros
from ..numerals.radix import Digits, value_of
from .arrays import Array, evenly_spaced, power_dtype
from .engine import COUNTING, LISTING, Engine
from .machine import may_lead
from .states import Moves, Space
from .work import Stream, Work, as_steps, finish, results

_CACHED_KEYS = 2**15
_MOVES_AT_ONCE = 2**18
_MOVES_IN_A_LISTING_BATCH = 2**13
_STEPS_BEFORE_LISTING = 20_000
_LARGEST_LAYER_FOR_LISTING = 2**21
_WALKS_SAMPLED = 128

# Gives the ways to finish each of some keys of one depth.
Lookup = Callable[[Array], Array]


class LayerEngine(Engine):
    """Works from both ends of the number, and joins in the middle."""

    def __init__(self, space: Space, *, leading_zeros: LeadingZeros) -> None:
        self._space, self._leading_zeros = space, leading_zeros
        self._solution: dict[int, Lookup] | None = None

    def solve(self) -> Work[LayerEngine]:
        """Count the ways to finish every state that a product passes through."""
        if self._solution is not None:
            return self
        space = self._space
        yield self._cost(1)
        above = [self._top()]
        layers = {space.length: self._bottom()}
        held = 0
        # Grow the smaller side, until one move is left between the two.
        while len(above) < (depth := min(layers)):
            if len(above[-1]) <= len(layers[depth].keys):
                above.append((yield from self._keys_below(above[-1], len(above) - 1, held)))
                held += len(above[-1])
            else:
                layers[depth - 1] = yield from self._layer_above(layers[depth], held)
                held += len(layers[depth - 1].keys)
        while above:
            keys, depth = above.pop(), len(above)
            layers[depth] = yield from self._count_ways(keys, depth, layers[depth + 1].lookup)
        self._solution = {depth: layer.lookup for depth, layer in layers.items()}
        return self

    def estimate(self, most: int) -> Work[int]:
        """Guess the steps that `solve` takes if no two walks meet, by following a sample of them.

        The guessing stops once it has passed ``most``.
        """
        keys, walks, cost = self._top(), 1, 0
        for depth in range(self._space.length // 2):
            yield self._cost(len(keys))
            # The top half is passed twice, and the bottom half once.
            cost += 3 * self._cost(walks)
            children = self._down(keys, depth).keys
            if cost > most or not len(children):
                break
            walks = walks * len(children) // len(keys)
            keys = children[evenly_spaced(len(children), _WALKS_SAMPLED)]
        return cost

    def count(self) -> int:
        """Count the walks from the top state down, solving the layers if need be."""
        return int(self._solved()[0](self._top())[0])

    def values(self, start: int = 0) -> Iterator[int]:
        """Yield the products, a batch at a time."""
        for batch in results(self.batches(start), LISTING):
            yield from batch

    def rank(self, digits: Digits) -> int:
        """Add up the branches to the left of the path."""
        layers, keys, index = self._solved(), self._top(), 0
        for depth, column in enumerate(self._space.machine.walk(digits)):
            _, labels, children = self._down(keys, depth)
            taken = self._space.label(column)
            index += int(layers[depth + 1](children[labels < taken]).sum())
            keys = children[labels == taken]
        return index

    def batches(self, start: int = 0) -> Stream[list[int]]:
        """Yield the products in ascending batches, by a depth-first search over prefixes.

        The search extends a batch of prefixes at a time. Where a layer is known, it drops those
        that cannot be finished. Before a count only the bottom layer is known, so dead ends are
        met, and the time that they cost is matched by time spent on building more layers.
        """
        space = self._space
        yield self._cost(1), ()
        solution = self._solved() if start else self._solution
        bottom = self._bottom()
        known = _KnownLayers(solution or {space.length: bottom.lookup}, bottom)
        # Batches start small, so that the first product comes at once, and then they double.
        size = 1
        largest = max(1, _MOVES_IN_A_LISTING_BATCH // (space.width * (1 + space.length // 64)))

        moves, to_skip = self._live_moves(self._top(), 0, known.lookups, start)
        stack = [_PrefixQueue(moves)]
        while stack:
            depth, keys = len(stack), stack[-1].next_batch(size).keys
            if not len(keys):
                stack.pop()
                size = min(2 * size, largest)
            elif depth == space.length:
                products = self._products([queue.batch for queue in stack])
                yield 3 * space.length, [space.confirmed(products)]
                size, known.credit = min(2 * size, largest), 0
            else:
                reserve_memory(depth * len(keys) * space.width * space.bytes_for_a_state)
                yield self._cost(len(keys)), ()
                known.credit += self._cost(len(keys)) // 2
                yield from as_steps(self._grow(known))
                moves, to_skip = self._live_moves(keys, depth, known.lookups, to_skip)
                stack.append(_PrefixQueue(moves))

    def _live_moves(
        self, keys: Array, depth: int, layers: dict[int, Lookup], to_skip: int
    ) -> tuple[Moves, int]:
        """Return the moves down that may lead to a product, other than the first ``to_skip``.

        With them comes the number of products still to skip below the first move.
        """
        moves = self._down(keys, depth)
        if depth + 1 not in layers:
            return moves, to_skip
        counts = layers[depth + 1](moves.keys)
        if not to_skip:
            return moves.where(np.flatnonzero(counts)), 0
        ends = np.cumsum(counts)
        live = np.flatnonzero((counts > 0) & (ends > to_skip))
        return moves.where(live), to_skip - int(ends[live[0]] - counts[live[0]])

    def _grow(self, known: _KnownLayers) -> Work[None]:
        """Build further layers from the bottom up, while they are small and the credit lasts."""
        while (depth := min(known.lookups)) > 1:
            states = len(known.highest.keys)
            is_too_large = states * self._space.width > _LARGEST_LAYER_FOR_LISTING
            if is_too_large or self._cost(states) > known.credit:
                return
            known.credit -= self._cost(states)
            known.highest = yield from self._layer_above(known.highest, 0)
            known.lookups[depth - 1] = known.highest.lookup

    def _solved(self) -> dict[int, Lookup]:
        layers = finish(self.solve(), COUNTING)._solution
        assert layers is not None
        return layers

    def _top(self) -> Array:
        return np.array([self._space.top], self._space.key_dtype)

    def _bottom(self) -> _SparseLayer:
        space = self._space
        return _SparseLayer(
            np.array([space.bottom], space.key_dtype), np.ones(1, space.count_dtype)
        )

    def _down(self, keys: Array, depth: int) -> Moves:
        moves = self._space.down(keys)
        if depth or self._leading_zeros is True:
            return moves
        return moves.where(may_lead(*self._space.digits(moves.labels), self._leading_zeros))

    def _cost(self, states: int) -> int:
        return 40 + states * self._space.width * self._space.steps_for_100_moves // 100

    def _slices(self, keys: Array) -> Iterator[slice]:
        reserve_memory(self._space.width * self._space.bytes_for_a_state)
        size = max(1, _MOVES_AT_ONCE // self._space.width)
        return (slice(start, start + size) for start in range(0, max(1, len(keys)), size))

    def _keys_below(self, keys: Array, depth: int, held: int) -> Work[Array]:
        found = []
        for part in self._slices(keys):
            yield self._cost(len(keys[part]))
            found.append(_distinct(np.sort(self._down(keys[part], depth).keys)))
            held += len(found[-1])
            reserve_memory(held * self._space.bytes_for_a_state)
        return _distinct(np.sort(np.concatenate(found), kind="stable"))

    def _layer_above(self, layer: _SparseLayer, held: int) -> Work[_SparseLayer]:
        found = []
        for part in self._slices(layer.keys):
            yield self._cost(len(layer.keys[part]))
            parents, keys = self._space.up(layer.keys[part])
            found.append(_sum_equal_keys(keys, layer.counts[part][parents]))
            held += len(found[-1].keys)
            reserve_memory(held * self._space.bytes_for_a_state)
        return _sum_equal_keys(*map(np.concatenate, zip(*found, strict=True)))

    def _count_ways(self, keys: Array, depth: int, below: Lookup) -> Work[_SparseLayer]:
        counts = np.zeros(len(keys), self._space.count_dtype)
        for part in self._slices(keys):
            yield self._cost(len(keys[part]))
            parents, _, children = self._down(keys[part], depth)
            np.add.at(counts[part], parents, below(children))
        live = counts > 0
        return _SparseLayer(keys[live], counts[live])

    def _products(self, path: list[Moves]) -> list[int]:
        """Read the products back along their parents, as far as the prefix that they share."""
        base = self._space.machine.base
        rows = np.arange(len(path[-1].keys), dtype=np.intp)
        endings, depth = np.zeros(len(rows), np.int64), len(path)
        while rows[0] != rows[-1] and depth:
            depth -= 1
            dtype = power_dtype(base, len(path) - depth)
            place = base ** (len(path) - depth - 1)
            digits, _ = self._space.digits(path[depth].labels[rows])
            endings = endings.astype(dtype) + digits.astype(dtype) * place
            rows = path[depth].parents[rows]
        shared, row = [], rows[0]
        for batch in reversed(path[:depth]):
            shared.append(batch.labels[row])
            row = batch.parents[row]
        digits, _ = self._space.digits(np.array(shared[::-1], np.int64))
        head = value_of(digits.tolist(), base) * base ** (len(path) - depth)
        return [head + ending for ending in endings.tolist()]


class _SparseLayer(NamedTuple):
    """The sorted keys at one depth that can be finished, and in how many ways."""

    keys: Array
    counts: Array

    def lookup(self, keys: Array) -> Array:
        if not len(self.keys):
            return np.zeros(len(keys), self.counts.dtype)
        # Searching in order keeps a large layer's neighbouring keys in the processor's cache.
        order = np.argsort(keys) if len(self.keys) > _CACHED_KEYS else slice(None)
        places = np.empty(len(keys), np.intp)
        places[order] = np.minimum(np.searchsorted(self.keys, keys[order]), len(self.keys) - 1)
        return np.where(self.keys[places] == keys, self.counts[places], 0)


@dataclass
class _KnownLayers:
    """The layers that a listing has by depth, and the steps that it may spend on more."""

    lookups: dict[int, Lookup]
    highest: _SparseLayer
    credit: int = _STEPS_BEFORE_LISTING


class _PrefixQueue:
    """The prefixes of one depth, each as its last move: the batch in hand, and those after it."""

    def __init__(self, moves: Moves) -> None:
        self.batch = self._waiting = moves

    def next_batch(self, size: int) -> Moves:
        """Go on to the next so many prefixes. The batch is empty once there are none."""
        self.batch = self._waiting.where(slice(size))
        self._waiting = self._waiting.where(slice(size, None))
        return self.batch


def _run_starts(keys: Array) -> Array:
    return np.flatnonzero(np.concatenate(([len(keys) > 0], keys[1:] != keys[:-1])))


def _distinct(keys: Array) -> Array:
    """Drop the repeats from sorted keys."""
    return keys[_run_starts(keys)]


def _sum_equal_keys(keys: Array, counts: Array) -> _SparseLayer:
    order = np.argsort(keys)
    starts = _run_starts(keys[order])
    return _SparseLayer(keys[order[starts]], np.add.reduceat(counts[order], starts))
