"""Two plain searches for a given σ, and the engine that reads a diagram of solutions."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import product
from operator import mul
from typing import NamedTuple

from ..limits import Meter, reserve_memory
from ..numerals.radix import Digits, padded_digits, value_of
from .congruences import cycles_of
from .engine import LISTING, RANKING, Engine
from .machine import Machine
from .work import Work

_BYTES_FOR_A_HALF = 300
# No budget reaches this power of 2, so a cost need not be worked out beyond it.
_HOPELESS = 80


def by_multiplicands(images: Sequence[int], machine: Machine) -> Work[list[int]]:
    """Try each multiplicand that leaves room for its product."""
    (p, r), b, length = machine.first, machine.base, len(images)
    most = (b ** min(length, _HOPELESS + p.bit_length()) - 1) // p
    yield most * (1 + length // 2)
    products = []
    for factor in range(1, most + 1):
        d = padded_digits(p * factor, b, length)[::-1]
        if value_of([d[image] for image in reversed(images)], b) == r * factor:
            products.append(p * factor)
    return products


def by_carry_halves(images: Sequence[int], machine: Machine) -> Work[list[int]]:
    """Try the carries, which fix the digits. The work does not grow with the base.

    The longest cycle's congruence is linear in the carries, so their two halves are listed
    apart and matched by their share of it.
    """
    (p, r), b, length = machine.first, machine.base, len(images)
    half = length // 2
    halves = machine.first.span ** min(half, _HOPELESS)
    yield halves * (2 + length // 4)
    reserve_memory(halves * _BYTES_FOR_A_HALF)

    cycles = sorted(cycles_of(images), key=len, reverse=True)
    m = len(cycles[0])
    weights, modulus = [0] * (length + 1), p**m - r**m
    for i, j in enumerate(cycles[0]):
        weights[j + 1] += b * p**i * r ** (m - 1 - i)
        weights[j] -= p**i * r ** (m - 1 - i)

    def shares(part: list[int]) -> Iterator[tuple[tuple[int, ...], int]]:
        for carries in product(machine.first.carries, repeat=len(part)):
            yield carries, sum(map(mul, carries, part))

    lower = defaultdict(list)
    for low, share in shares(weights[1 : length - half]):
        lower[-share % modulus].append(low)
    products: list[int] = []
    for high, share in shares(weights[length - half : length]):
        if matches := lower.get(share % modulus):
            yield len(matches) * (2 + length)
            found = (_product((0, *low, *high, 0), cycles, machine) for low in matches)
            products += filter(None, found)
    return products


def _product(carries: Sequence[int], cycles: list[list[int]], machine: Machine) -> int | None:
    """Solve Theorem 1 for the digits, a cycle at a time."""
    (p, r), b = machine.first, machine.base
    d = [0] * (len(carries) - 1)
    for cycle in cycles:
        terms = [b * carries[j + 1] - carries[j] for j in cycle]
        total = sum(p**i * r ** (len(cycle) - 1 - i) * term for i, term in enumerate(terms))
        digit, remainder = divmod(total, p ** len(cycle) - r ** len(cycle))
        for j, term in zip(cycle, terms, strict=True):
            if remainder or not 0 <= digit < b:
                return None
            d[j], digit = digit, (r * digit + term) // p
    return value_of(d[::-1], b)


# Solutions stored as the paths of a layered graph, and read out in ascending order.
#
# The layers fix the digits in whatever order was cheap to search. To get ascending order back,
# the digits are pinned from the top, and the graph is trimmed after each.


# A branch whose products have no more digits than this in all is listed whole and sorted.
_DIGITS_IN_A_BATCH = 100_000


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

    def pinned(self, index: int, digit: int) -> Diagram:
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
        """Pin digits until one product is left."""
        return next(self._values(index, 1))

    def values(self, start: int = 0) -> Iterator[int]:
        """Pin digits until few products are left, and sort those."""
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
        """Yield each digit that can follow so many pinned ones, with the paths that take it."""
        index = self._from_top[depth]
        digits = sorted({digit for _, _, digit in diagram.layers[index].edges})
        if len(digits) == 1:
            yield digits[0], diagram
            return
        for digit in digits:
            meter.spend(diagram.cost)
            yield digit, diagram.pinned(index, digit)
