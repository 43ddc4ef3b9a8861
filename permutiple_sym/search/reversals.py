"""Sloane's Young graph, whose walks are the palintiples.

A palintiple is filled in from both ends at once. A node is the pair of carries at the two
edges of the gap that is left: the one that leaves it at the top, and the one that enters it.
The work of counting grows with the length and not with the count, so 1,000 digits are easy.
"""

from collections.abc import Iterator
from math import gcd
from typing import NamedTuple

from ..limits import Meter, reserve_memory
from ..numerals.radix import Digits, value_of
from .backtracking import partial_paths
from .engine import Empty, Engine, WithoutZero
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


def palintiple_engine(length: int, machine: Machine, *, leading_zeros: bool) -> Engine:
    """Return an engine for the palintiples of one multiplier."""
    if length == 1:
        return Empty()
    engine = _Palintiples(length, machine, leading_zeros)
    return WithoutZero(engine) if leading_zeros else engine


class _Palintiples(Engine):
    """A palintiple is a walk of length // 2 steps, with a middle digit if its length is odd."""

    def __init__(self, length: int, machine: Machine, leading_zeros: bool) -> None:
        self._depth, self._is_odd, self._machine = length // 2, length % 2, machine
        with Meter("building the Young graph") as meter:
            self._steps = young_steps(machine, meter, leading_zeros=leading_zeros)
            self._ways = self._count_walks(meter)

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

    ends = (node for node in steps if ends_even(node) or middle_digit(node, machine) is not None)
    live = reachable(ends, ((step.target, node) for node, out in steps.items() for step in out))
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
