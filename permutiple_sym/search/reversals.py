"""Sloane's Young graph, whose walks are the palintiples.

A palintiple is filled in from both ends at once. A node is the pair of carries at the two
edges of the gap that is left: the one that leaves it at the top, and the one that enters it.
The work of counting grows with the length and not with the count, so 1,000 digits are easy.
"""

from collections import deque
from collections.abc import Iterator
from math import gcd
from sys import maxsize
from typing import NamedTuple

from ..limits import reserve_memory
from ..numerals.arguments import LeadingZeros
from ..numerals.radix import Digits, value_of
from .backtracking import partial_paths
from .engine import Empty, Engine, WithoutZero
from .machine import Machine, may_lead, reachable
from .work import Stream, Work

CarryPair = tuple[int, ...]
# The start has carries (0, 0) too, but stands apart, as a leading zero may be barred there.
START: CarryPair = ()

_BYTES_FOR_A_NODE = 500


class YoungStep(NamedTuple):
    """The product's next digit from the top and its next from the bottom, and where they lead."""

    high: int
    low: int
    target: CarryPair


YoungSteps = dict[CarryPair, list[YoungStep]]


def by_young_graph(length: int, machine: Machine, leading_zeros: LeadingZeros) -> Work[Engine]:
    """Return an engine for the palintiples of one length and multiplier."""
    steps = yield from young_steps(machine, leading_zeros, depth=length // 2)
    if not steps:
        return Empty()
    engine = _Palintiples(length, machine, steps)
    yield from engine.count_walks()
    return WithoutZero(engine) if leading_zeros is True else engine


class _Palintiples(Engine):
    """A palintiple is a walk of length // 2 steps, with a middle digit if its length is odd."""

    def __init__(self, length: int, machine: Machine, steps: YoungSteps) -> None:
        self._depth, self._is_odd, self._machine = length // 2, length % 2, machine
        self._steps = steps
        self._ways = [{node: int(self._middle(node) is not None) for node in steps}]

    def count(self) -> int:
        """Count the walks from the start."""
        return self._ways[self._depth].get(START, 0)

    def values(self, start: int = 0) -> Iterator[int]:
        """Spell out each walk from both ends."""
        to_skip = start

        def choices(walk: list[YoungStep]) -> Iterator[YoungStep]:
            nonlocal to_skip
            ways = self._ways[self._depth - len(walk) - 1]
            for step in self._steps.get(walk[-1].target if walk else START, ()):
                if ways[step.target] > to_skip:
                    yield step
                else:
                    to_skip -= ways[step.target]

        for walk in partial_paths(self._depth, choices):
            if len(walk) == self._depth:
                highs, lows, nodes = zip(*walk, strict=True)
                middle = self._middle(nodes[-1]) or ()
                yield value_of([*highs, *middle, *reversed(lows)], self._machine.base)

    def rank(self, digits: Digits) -> int:
        """Add up the walks that leave this one by an earlier step."""
        index, node = 0, START
        for j in range(self._depth):
            for high, low, target in self._steps[node]:
                if (high, low) == (digits[j], digits[-1 - j]):
                    node = target
                    break
                index += self._ways[self._depth - j - 1][target]
        return index

    def count_walks(self) -> Work[None]:
        """Count the ways to finish from each node, for each number of steps left."""
        edges = sum(map(len, self._steps.values()))
        held = 0
        for _ in range(self._depth):
            last = self._ways[-1]
            size = max(last.values(), default=0).bit_length() // 8
            held += len(last) * (80 + size)
            reserve_memory(held)
            yield 1 + len(last) + edges * (100 + size // 4) // 1000
            self._ways.append(
                {node: sum(last[step.target] for step in out) for node, out in self._steps.items()}
            )

    def _middle(self, node: CarryPair) -> list[int] | None:
        """Return the digits that close the gap at a node, or None if it cannot close."""
        if not self._is_odd:
            return [] if ends_even(node) else None
        digit = middle_digit(node, self._machine)
        return None if digit is None else [digit]


def young_steps(
    machine: Machine, leading_zeros: LeadingZeros, depth: int | None = None
) -> Work[YoungSteps]:
    """Return the Young graph, without the nodes from which no palintiple can be finished.

    With leading zeros, the walk that stays at (0, 0) spells zero. Given a depth, it is only the
    part that walks of so many steps can use.
    """
    steps: YoungSteps = {}
    for cost, found in _nodes(machine, leading_zeros, depth):
        yield cost
        steps.update(found)
    ends = (node for node in steps if _can_end(node, machine))
    live = reachable(ends, ((step.target, node) for node, out in steps.items() for step in out))
    return {
        node: [step for step in steps[node] if step.target in live]
        for node in steps
        if node in live
    }


def has_palintiples(machine: Machine, leading_zeros: LeadingZeros) -> Work[bool]:
    """Tell whether there is a palintiple of any length. The search stops at the shortest."""
    # A product that starts with zeros ends with as many, and is a palintiple without them.
    for cost, found in _nodes(machine, "multiplicand" if leading_zeros else False, maxsize):
        yield cost
        if any(_can_end(node, machine) for node, _ in found):
            return True
    return False


def _nodes(
    machine: Machine, leading_zeros: LeadingZeros, depth: int | None
) -> Stream[tuple[CarryPair, list[YoungStep]]]:
    """Find each node with its steps. Up to a depth, the nearest to the start come first."""
    distances, frontier = {START: 0}, deque([START])
    # A node tries each carry, about three to a step, or else each digit, which is slower.
    carries, b = machine.first.span, machine.base
    cost = 5 + (carries // 3 if carries <= b else min(carries, 3 * b))
    while frontier:
        node = frontier.pop() if depth is None else frontier.popleft()
        yield cost, ()
        reserve_memory(len(distances) * _BYTES_FOR_A_NODE)
        steps = [] if distances[node] == depth else sorted(_steps_from(node or (0, 0), machine))
        if node == START:
            steps = [step for step in steps if may_lead(step.high, step.low, leading_zeros)]
        for step in steps:
            if step.target not in distances:
                distances[step.target] = distances[node] + 1
                frontier.append(step.target)
        yield 0, [(node, steps)]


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
        columns = (column for high in range(b) for column in ratio.dividing(high, top, b))
        yield from ((column.d, column.q, column.carry_in) for column in columns)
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


def _can_end(node: CarryPair, machine: Machine) -> bool:
    return ends_even(node) or middle_digit(node, machine) is not None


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
