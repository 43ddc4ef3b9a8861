"""Sloane's Young graph, whose walks are the palintiples.

A palintiple is filled in from both ends at once. A node is the pair of carries at the two
edges of the gap that is left: the one that leaves it at the top, and the one that enters it.
"""

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from itertools import chain
from math import gcd
from typing import Generic, NamedTuple, TypeVar

from ..limits import Meter, reserve_memory
from ..numerals.radix import Digits, value_of
from .engine import COUNTING, LISTING, RANKING, Empty, Engine, WithoutZero
from .machine import Machine, reachable

CarryPair = tuple[int, ...]
# The start has carries (0, 0) too, but stands apart, as a leading zero may be barred there.
START: CarryPair = ()

_BYTES_FOR_A_NODE = 500


class YoungStep(NamedTuple):
    """The product's next digit from the top and its next from the bottom, and where they lead."""

    high: int
    low: int
    target: CarryPair


def young_steps(
    machine: Machine, meter: Meter, *, leading_zeros: bool
) -> dict[CarryPair, list[YoungStep]]:
    """Return the Young graph, without the nodes from which no palintiple can be finished.

    With leading zeros, the walk that stays at (0, 0) spells zero.
    """
    steps: dict[CarryPair, list[YoungStep]] = {}
    seen, frontier = {START}, [START]
    cost = 5 + min(machine.first.span, 3 * machine.base)
    while frontier:
        node = frontier.pop()
        meter.spend(cost)
        reserve_memory(len(seen) * _BYTES_FOR_A_NODE)
        found = _steps_from(node or (0, 0), machine)
        steps[node] = sorted(each for each in found if each.low or leading_zeros or node != START)
        for step in steps[node]:
            if step.target not in seen:
                seen.add(step.target)
                frontier.append(step.target)

    pivots = (node for node in steps if ends_even(node) or middle_digit(node, machine) is not None)
    live = reachable(pivots, ((step.target, node) for node, out in steps.items() for step in out))
    return {
        node: [step for step in steps[node] if step.target in live]
        for node in steps
        if node in live
    }


def _steps_from(node: CarryPair, machine: Machine) -> Iterator[YoungStep]:
    """Solve p·low + inner = r·high + b·top and p·high + bottom = r·low + b·carry_out."""
    (p, r), b, (_, bottom) = machine.first, machine.base, node
    for high, low, inner in _high_columns(node, machine):
        carry_out, remainder = divmod(p * high + bottom - r * low, b)
        if not remainder:
            yield YoungStep(high, low, (inner, carry_out))


def _high_columns(node: CarryPair, machine: Machine) -> Iterator[tuple[int, ...]]:
    """Yield solutions (high, low, inner) of the first equation, trying digits or carries."""
    ratio, b, (top, bottom) = machine.first, machine.base, node
    if ratio.span > b:
        yield from (each[:3] for high in range(b) for each in ratio.dividing(high, top, b))
        return
    # Eliminating low gives (p² - r²)·high ≡ -(r·inner + p·bottom) modulo b.
    p, r = ratio
    common = gcd(p * p - r * r, b)
    period = b // common
    inverse = pow((p * p - r * r) // common, -1, period)
    least = 1 - r + (-p * bottom * pow(r, -1, common) + r - 1) % common
    for inner in range(least, p, common):
        for high in range(-(r * inner + p * bottom) // common * inverse % period, b, period):
            total = r * high + b * top - inner
            if total % p == 0 and 0 <= total < p * b:
                yield high, total // p, inner


def ends_even(node: CarryPair) -> bool:
    """Tell whether the two halves can meet here."""
    return node != START and node[0] == node[1]


def middle_digit(node: CarryPair, machine: Machine) -> int | None:
    """Return the one digit that can fill the gap, if there is one."""
    if node == START:
        return None
    (p, r), b = machine.first, machine.base
    digit, remainder = divmod(b * node[0] - node[1], p - r)
    return digit if remainder == 0 and 0 <= digit < b else None


# Palintiples of one length, as walks in the Young graph.


def palintiple_engine(length: int, machine: Machine, *, leading_zeros: bool) -> Engine:
    """Return an engine for the palintiples of one multiplier."""
    if length == 1:
        return Empty()
    engine = _Palintiples(length, machine, leading_zeros)
    return WithoutZero(engine) if leading_zeros else engine


# Order, rank and unrank for any engine that can count the ways to finish a prefix.


Node = TypeVar("Node")


class DigitTree(Engine, Generic[Node]):
    """A tree of the products' prefixes, in which every branch leads to some product.

    A branch has an integer label, and labels ascend as the products do. It is the next digit,
    unless a digit can lead to several branches.
    """

    _depth: int
    _total: int | None = None

    @abstractmethod
    def _root(self, meter: Meter, *, counted: bool) -> Node:
        """Return the empty prefix. Only the descendants of a counted root have sizes."""

    @abstractmethod
    def _branches(self, node: Node, meter: Meter) -> Iterator[tuple[int, Node]]:
        """Yield each next label in ascending order, with the longer prefix."""

    @abstractmethod
    def _size(self, node: Node, meter: Meter) -> int:
        """Count the products that start with a prefix."""

    def _labels(self, digits: Digits) -> Sequence[int]:
        """Return the labels on the path to a product."""
        return digits[: self._depth]

    def count(self) -> int:
        """Add up the root's branches."""
        if self._total is None:
            with Meter(COUNTING) as meter:
                branches = self._branches(self._root(meter, counted=True), meter)
                self._total = sum(self._size(child, meter) for _, child in branches)
        return self._total

    def rank(self, digits: Digits) -> int:
        """Add up the branches to the left of the path."""
        index = 0
        with Meter(RANKING) as meter:
            node = self._root(meter, counted=True)
            for wanted in self._labels(digits):
                for label, child in self._branches(node, meter):
                    if label == wanted:
                        node = child
                        break
                    index += self._size(child, meter)
        return index

    def _path_at(self, index: int) -> list[int]:
        path = []
        with Meter(RANKING) as meter:
            node = self._root(meter, counted=True)
            for _ in range(self._depth):
                for label, child in self._branches(node, meter):
                    if index < (size := self._size(child, meter)):
                        path.append(label)
                        node = child
                        break
                    index -= size
        return path

    def _branches_from(self, path: Sequence[int], meter: Meter) -> list[Iterator[tuple[int, Node]]]:
        """Return the branches still to walk at each depth, when a path's leaf is to come next."""
        stack = [self._branches(self._root(meter, counted=False), meter)]
        for depth, wanted in enumerate(path, start=1):
            label, node = next(branch for branch in stack[-1] if branch[0] == wanted)
            if depth < self._depth:
                stack.append(self._branches(node, meter))
            else:
                stack[-1] = chain([(label, node)], stack[-1])
        return stack

    def _leaves(self, start: int) -> Iterator[tuple[list[int], Node]]:
        """Yield each leaf from an index on, with the labels on the path to it."""
        path = self._path_at(start) if start else []
        with Meter(LISTING) as meter:
            stack = self._branches_from(path, meter)
            while stack:
                if (branch := next(stack[-1], None)) is None:
                    stack.pop()
                    continue
                label, node = branch
                path[len(stack) - 1 :] = [label]
                if len(path) < self._depth:
                    stack.append(self._branches(node, meter))
                else:
                    meter.restart()
                    yield path.copy(), node


class _Gap(NamedTuple):
    left: int
    node: CarryPair


class _Palintiples(DigitTree[_Gap]):
    """A branch is labelled high·b + low, for the digits that it adds at the two ends."""

    def __init__(self, length: int, machine: Machine, leading_zeros: bool) -> None:
        self._depth, self._is_odd, self._machine = length // 2, length % 2, machine
        with Meter("building the Young graph") as meter:
            self._steps = young_steps(machine, meter, leading_zeros=leading_zeros)
            self._ways = self._count_walks(meter)

    def _count_walks(self, meter: Meter) -> list[dict[CarryPair, int]]:
        """Count the ways to finish from each node, for each number of steps left."""
        ways = [{node: int(self._middle(node) is not None) for node in self._steps}]
        edges = sum(map(len, self._steps.values()))
        held = 0
        for _ in range(self._depth):
            last = ways[-1]
            size = max(last.values(), default=0).bit_length() // 8
            held += len(last) * (80 + size)
            reserve_memory(held)
            meter.spend(1 + len(last) + edges * (100 + size // 4) // 1000)
            ways.append(
                {node: sum(last[each.target] for each in out) for node, out in self._steps.items()}
            )
        return ways

    def _middle(self, node: CarryPair) -> list[int] | None:
        """Return the digits that close the gap at a node, or None if it cannot close."""
        if not self._is_odd:
            return [] if ends_even(node) else None
        digit = middle_digit(node, self._machine)
        return None if digit is None else [digit]

    def _root(self, meter: Meter, *, counted: bool) -> _Gap:
        return _Gap(self._depth, START)

    def _branches(self, node: _Gap, meter: Meter) -> Iterator[tuple[int, _Gap]]:
        for high, low, target in self._steps.get(node.node, ()):
            if self._ways[node.left - 1][target]:
                yield high * self._machine.base + low, _Gap(node.left - 1, target)

    def _size(self, node: _Gap, meter: Meter) -> int:
        return self._ways[node.left][node.node]

    def _labels(self, digits: Digits) -> Sequence[int]:
        return [digits[j] * self._machine.base + digits[~j] for j in range(self._depth)]

    def values(self, start: int = 0) -> Iterator[int]:
        """Spell out each walk from both ends."""
        b = self._machine.base
        for labels, leaf in self._leaves(start):
            highs, lows = [label // b for label in labels], [label % b for label in labels]
            yield value_of([*highs, *(self._middle(leaf.node) or ()), *reversed(lows)], b)
