"""The carry machine, which is all that the engines know of the multipliers.

A column is one place of a long multiplication: a digit of each number, a carry in and a carry out.
The machine is the graph with the carries as vertices and the columns as edges. A multiplication
that adds no digit is a walk in it from carry 0 back to carry 0.
"""

from __future__ import annotations

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import product
from math import gcd
from typing import Any, NamedTuple, TypeVar

from ..limits import reserve_memory
from ..numerals.arguments import LeadingZeros
from ..numerals.radix import Digits, padded_digits, value_of
from .work import Work

Vertex = TypeVar("Vertex", bound=Hashable)

BYTES_FOR_A_COLUMN = 400


def may_lead(d: Any, q: Any, leading_zeros: LeadingZeros) -> Any:
    """Tell whether a product may start with d, and its multiplicand with q. Arrays work too."""
    if leading_zeros == "multiplicand":
        return d > 0
    return (q > 0) | leading_zeros


class Column(NamedTuple):
    """A product digit d, a multiplicand digit q, and the carries on either side of them."""

    d: int
    q: int
    carry_in: int
    carry_out: int


# How often each column occurs in a multiplication.
ColumnTable = Mapping[Column, int]


class Ratio(NamedTuple):
    """A multiplier p/r in lowest terms. Its columns obey p·q + carry_in = r·d + b·carry_out."""

    p: int
    r: int

    @property
    def carries(self) -> range:
        """Every carry that a multiplication can have."""
        return range(1 - self.r, self.p)

    @property
    def span(self) -> int:
        """The number of carries."""
        return self.p + self.r - 1

    def multiplying(self, q: int, carry_in: int, b: int) -> list[Column]:
        """Return the columns with this multiplicand digit and carry in: one, if r is 1."""
        total, common = self.p * q + carry_in, gcd(self.r, b)
        if total % common:
            return []
        period = b // common
        least = total // common * pow(self.r // common, -1, period) % period
        return [Column(d, q, carry_in, (total - self.r * d) // b) for d in range(least, b, period)]

    def dividing(self, d: int, carry_out: int, b: int) -> list[Column]:
        """Return the columns with this product digit and carry out: at most two, or one."""
        q, carry_in = divmod(self.r * d + b * carry_out, self.p)
        found = [Column(d, q, carry_in, carry_out)] if 0 <= q < b else []
        if carry_in - self.p > -self.r and 0 <= q + 1 < b:
            found.append(Column(d, q + 1, carry_in - self.p, carry_out))
        return found

    def between(self, carry_in: int, carry_out: int, b: int) -> list[Column]:
        """Return the columns with these two carries."""
        p, r, difference = self.p, self.r, b * carry_out - carry_in
        # p·q - difference is r·d, so it is a multiple of r from 0 up to r·b.
        lowest, end = max(0, -(-difference // p)), min(b, -(-(difference + r * b) // p))
        least = lowest + (difference * pow(p, -1, r) - lowest) % r
        return [
            Column((p * q - difference) // r, q, carry_in, carry_out) for q in range(least, end, r)
        ]


class Machine:
    """Multiplies one number by one or several multipliers, a column at a time.

    The carries of all the multipliers are packed into one integer. It is 0 when they all
    are, and for one multiplier it is the carry itself. A column's ``d`` is the first multiplier's
    digit; `digits` gives them all.

    The leading digits of every product grow with the multiplicand. So walks read from the top
    are in ascending order of value just when they are in the order of their `Column` tuples,
    even where a digit ``d`` does not force the rest of its column.
    """

    def __init__(self, multipliers: Iterable[int | Fraction], base: int) -> None:
        self.ratios = tuple(Ratio(n.numerator, n.denominator) for n in multipliers)
        self.base = base
        # The multiplier whose products are listed, and its value if it is whole and alone.
        self.first = self.ratios[0]
        self.whole = self.first.p if len(self.ratios) == self.first.r == 1 else None

    @property
    def digits_fix_carries(self) -> bool:
        """Whether two digits fix their column, as for one multiplier with fewer than b carries."""
        return len(self.ratios) == 1 and self.first.span < self.base

    @property
    def needs_leading_zeros(self) -> bool:
        """Whether some product is always longer than the multiplicand."""
        return any(p >= r * self.base for p, r in self.ratios)

    def least_product(self, length: int, leading_zeros: LeadingZeros) -> int:
        """Return the bound that the rule for leading zeros puts on the first product."""
        if leading_zeros is True:
            return 1
        unit: int = self.base ** (length - 1)
        return unit if leading_zeros else -(-unit * self.first.p // self.first.r)

    def admits_digit_sum(self, total: int) -> bool:
        """Apply a cheap test: a rearrangement keeps the value modulo b - 1."""
        return all((p - r) * total % (self.base - 1) == 0 for p, r in self.ratios)

    def multiplying(self, q: int, carry_in: int) -> Iterator[Column]:
        """Yield the columns with this multiplicand digit and this packed carry coming in."""
        pairs = zip(self.ratios, self.carries(carry_in), strict=True)
        for parts in product(*(ratio.multiplying(q, carry, self.base) for ratio, carry in pairs)):
            yield Column(parts[0].d, q, carry_in, self._packed([part.carry_out for part in parts]))

    def digits(self, column: Column) -> Digits:
        """Return a column's digit in each product, and then in the multiplicand."""
        if len(self.ratios) == 1:
            return column.d, column.q
        ends = self.carries(column.carry_in), self.carries(column.carry_out)
        products = (
            (p * column.q + carry_in - self.base * carry_out) // r
            for (p, r), carry_in, carry_out in zip(self.ratios, *ends, strict=True)
        )
        return *products, column.q

    def columns(self, digits: Collection[int] | None = None) -> Work[list[Column]]:
        """Return the columns on walks from 0 to 0 that keep to some digits, in ascending order."""
        if digits is not None and self.whole and self.digits_fix_carries:
            return on_closed_walks((yield from columns_among(digits, self.whole, self.base)))
        kinds = range(self.base) if digits is None else frozenset(digits)
        found: list[Column] = []
        seen, frontier = {0}, [0]
        while frontier:
            carry = frontier.pop()
            reserve_memory((len(found) + len(kinds)) * BYTES_FOR_A_COLUMN)
            for q in kinds:
                yield 4 + 6 * len(self.ratios)
                for column in self.multiplying(q, carry):
                    if all(d in kinds for d in self.digits(column)):
                        found.append(column)
                        if column.carry_out not in seen:
                            seen.add(column.carry_out)
                            frontier.append(column.carry_out)
        return on_closed_walks(sorted(found))

    def walk(self, digits: Digits) -> list[Column]:
        """Return the columns of the multiplication with this first product, from the top."""
        b, length = self.base, len(digits)
        multiplicand = value_of(digits, b) * self.first.r // self.first.p
        products = [padded_digits(multiplicand * p // r, b, length) for p, r in self.ratios]
        columns, carries = [], [0] * len(self.ratios)
        for q, *ds in zip(padded_digits(multiplicand, b, length), *products, strict=True):
            carry_out, parts = self._packed(carries), zip(self.ratios, ds, carries, strict=True)
            carries = [r * d + b * carry - p * q for (p, r), d, carry in parts]
            columns.append(Column(ds[0], q, self._packed(carries), carry_out))
        return columns

    def rearranges(self, multiplicand: int, length: int) -> bool:
        """Tell whether every product of a multiplicand has the same ``length`` digits as it."""
        digits, bound = sorted(padded_digits(multiplicand, self.base, length)), self.base**length
        for p, r in self.ratios:
            value, remainder = divmod(multiplicand * p, r)
            if remainder or value >= bound:
                return False
            if sorted(padded_digits(value, self.base, length)) != digits:
                return False
        return True

    def _packed(self, carries: Sequence[int]) -> int:
        state = 0
        for ratio, carry in zip(reversed(self.ratios), reversed(carries), strict=True):
            state = state * ratio.span + carry
        return state

    def carries(self, state: int) -> list[int]:
        """Return each multiplier's carry in a state."""
        carries = []
        for ratio in self.ratios:
            state, place = divmod(state - ratio.carries.start, ratio.span)
            carries.append(ratio.carries.start + place)
        return carries


def column(d: int, q: int, n: int, b: int) -> Column:
    """Return the column with these digits, for a whole n < b. Theorem 3 wants carry_in < n."""
    carry_in = (d + (b - n) * q) % b
    return Column(d, q, carry_in, (n * q + carry_in) // b)


def columns_among(digits: Iterable[int], n: int, b: int) -> Work[list[Column]]:
    """Return the columns that Theorem 3 allows between these digits, in ascending order."""
    kinds = sorted(set(digits))
    wrapped = kinds + [digit + b for digit in kinds]
    # The digits that q can produce are the n residues from n·q on.
    spans = [
        range(bisect_left(wrapped, n * q % b), bisect_left(wrapped, n * q % b + n)) for q in kinds
    ]
    total = sum(map(len, spans))
    reserve_memory(total * BYTES_FOR_A_COLUMN)
    yield len(kinds) + 3 * total
    return sorted(
        column(wrapped[index] % b, q, n, b)
        for q, span in zip(kinds, spans, strict=True)
        for index in span
    )


def reachable(starts: Iterable[Vertex], edges: Iterable[tuple[Vertex, Vertex]]) -> set[Vertex]:
    """Return the vertices that a walk from one of the starts can reach."""
    successors = defaultdict(list)
    for tail, head in edges:
        successors[tail].append(head)
    seen = set(starts)
    frontier = list(seen)
    while frontier:
        for head in successors[frontier.pop()]:
            if head not in seen:
                seen.add(head)
                frontier.append(head)
    return seen


def carries_reached(columns: Iterable[Column]) -> set[int]:
    """Return the carries that these columns can lead to from carry 0."""
    return reachable([0], ((column.carry_in, column.carry_out) for column in columns))


def on_closed_walks(columns: list[Column]) -> list[Column]:
    """Keep the columns that some walk from carry 0 back to carry 0 can use."""
    ahead = carries_reached(columns)
    behind = reachable([0], ((column.carry_out, column.carry_in) for column in columns))
    return [column for column in columns if column.carry_in in ahead and column.carry_out in behind]
