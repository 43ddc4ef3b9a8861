"""Theorem 1 solved for the digits, which makes it linear in the base.

For a multiplier p/r, column j says p·d[σ(j)] = r·d[j] + b·c[j+1] - c[j]. Going once round a
cycle of σ of length m gives N·d[j] = b·A - B, where N = p**m - r**m, and A and B weigh the
carries out of and into the cycle's columns. Everything here is in index order, units first.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import product
from math import factorial, gcd, prod
from operator import sub
from typing import NamedTuple

from ..limits import reserve_memory
from ..numerals.radix import value_of
from .backtracking import partial_paths
from .work import Work

_BYTES_FOR_A_PROGRESSION = 200

# How many columns of each kind there are, where a kind is a carry in and a carry out.
_Content = tuple[int, ...]


class Progression(NamedTuple):
    """The integers that are congruent to a residue modulo a step."""

    residue: int
    step: int


_EVERY_BASE = Progression(0, 1)


def cycles_of(images: Sequence[int]) -> list[list[int]]:
    """Return the cycles of a permutation, with its fixed points."""
    cycles, unseen = [], set(images)
    for start in range(len(images)):
        cycle, j = [], start
        while j in unseen:
            unseen.remove(j)
            cycle.append(j)
            j = images[j]
        cycles.append(cycle)
    return list(filter(None, cycles))


def slopes_on(cycle: Sequence[int], carries: Sequence[int], n: int) -> Iterator[Fraction]:
    """Yield A/N for each position of a cycle: how fast its digit grows with the base.

    They have one denominator, since n is prime to N.
    """
    outgoing = [carries[(j + 1) % len(carries)] for j in cycle]
    slope = Fraction(value_of(outgoing[::-1], n), n ** len(cycle) - 1)
    for carry in outgoing:
        yield slope
        slope = (slope + carry) / n


class _ColumnKinds:
    """The columns that given carries leave to be joined into cycles."""

    def __init__(self, carries: Sequence[int], n: int) -> None:
        counts = Counter(zip(carries, [*carries[1:], 0], strict=True))
        self.kinds, self.counts, self.n = list(counts), tuple(counts.values()), n
        self.length = len(carries)
        # The cost of one step of arithmetic, on numbers that can reach n**length.
        self.step_cost = 2 + self.length * n.bit_length() // 500


class _Arc(NamedTuple):
    """An unfinished cycle of σ: the columns left, the sums A and B so far, and the next n**k."""

    unused: _Content
    outgoing: int
    incoming: int
    power: int

    def longer(self, columns: _ColumnKinds, kinds: Iterable[int]) -> Iterator["_Arc"]:
        """Yield the arc with one more column, of each kind that is left."""
        unused, outgoing, incoming, power = self
        for kind in kinds:
            if unused[kind]:
                carry_in, carry_out = columns.kinds[kind]
                yield _Arc(
                    (*unused[:kind], unused[kind] - 1, *unused[kind + 1 :]),
                    outgoing + power * carry_out,
                    incoming + power * carry_in,
                    power * columns.n,
                )

    def bases(self) -> Progression | None:
        """Return the bases in which the arc closes into a cycle of digits."""
        _, outgoing, incoming, power = self
        modulus = power - 1
        common = gcd(outgoing, modulus)
        # The two exceptions would give the digits -1 and b.
        if incoming % common or abs(outgoing - incoming) == modulus:
            return None
        step = modulus // common
        return Progression(incoming // common * pow(outgoing // common, -1, step) % step, step)


def _first_kind(content: _Content) -> int:
    return next(kind for kind, times in enumerate(content) if times)


def _arcs(
    columns: _ColumnKinds, unused: _Content, first: int, b: int | None = None
) -> Iterator[_Arc]:
    """Yield the arcs that start with one kind of column and use no earlier kind.

    Given a base, an arc is dropped once its first digit, which it fixes modulo a power of n,
    is too large.
    """
    empty, later = _Arc(unused, 0, 0, 1), range(first, len(unused))
    terms = [] if b is None else [carry_in - b * carry_out for carry_in, carry_out in columns.kinds]

    def choices(path: list[_Arc]) -> Iterator[_Arc]:
        if not path:
            return empty.longer(columns, [first])
        arc, modulus = path[-1], path[-1].power * columns.n
        if b is None or modulus <= b:
            return arc.longer(columns, later)
        digit = arc.incoming - b * arc.outgoing
        fitting = [kind for kind in later if (digit + arc.power * terms[kind]) % modulus < b]
        return arc.longer(columns, fitting)

    return (path[-1] for path in partial_paths(sum(unused), choices))


def base_progressions(carries: Sequence[int], n: int) -> Work[list[Progression]]:
    """Return the bases in which some σ solves Theorem 1, with no progression inside another."""
    columns = _ColumnKinds(carries, n)
    yield columns.length**2 // 1000
    orderings = factorial(columns.length - 1) // prod(map(factorial, columns.counts))
    yield 10 * columns.step_cost * orderings

    cycles: defaultdict[_Content, set[Progression]] = defaultdict(set)
    held = 0
    for first in range(len(columns.kinds)):
        for arc in _arcs(columns, columns.counts, first):
            yield columns.step_cost
            if found := arc.bases():
                reserve_memory((held := held + 1) * _BYTES_FOR_A_PROGRESSION)
                cycles[tuple(map(sub, columns.counts, arc.unused))].add(found)

    # Each σ is built once, by always taking next a cycle through the first kind that is left.
    covers: defaultdict[_Content, set[Progression]] = defaultdict(set)
    covers[columns.counts] = {_EVERY_BASE}
    for unused in product(*(range(times, -1, -1) for times in columns.counts)):
        yield 1
        if unused not in covers:
            continue
        so_far = yield from _maximal(covers.pop(unused))
        if not any(unused):
            return so_far
        first = _first_kind(unused)
        uses = (range(1 if kind == first else 0, times + 1) for kind, times in enumerate(unused))
        for content in product(*uses):
            closing = cycles.get(content, set())
            yield 1 + columns.step_cost * len(so_far) * len(closing)
            if both := set(filter(None, (_meet(x, y) for x in so_far for y in closing))):
                reserve_memory((held := held + len(both)) * _BYTES_FOR_A_PROGRESSION)
                covers[tuple(map(sub, unused, content))] |= both
    return []


def _meet(first: Progression, second: Progression) -> Progression | None:
    """Intersect two progressions, by the Chinese remainder theorem."""
    common = gcd(first.step, second.step)
    quotient, apart = divmod(second.residue - first.residue, common)
    if apart:
        return None
    period = second.step // common
    steps = quotient * pow(first.step // common, -1, period) % period
    return Progression(first.residue + steps * first.step, first.step * period)


def _maximal(progressions: set[Progression]) -> Work[list[Progression]]:
    """Leave out each progression that lies inside another."""
    residues = defaultdict(set)
    for residue, step in progressions:
        residues[step].add(residue)
    kept = []
    for step, own in residues.items():
        wider = [divisor for divisor in residues if step % divisor == 0 and divisor != step]
        yield 1 + (len(residues) + len(own) * (4 + len(wider))) // 8
        kept += [
            Progression(residue, step)
            for residue in own
            if not any(residue % divisor in residues[divisor] for divisor in wider)
        ]
    return kept


def occurs_in_base(carries: Sequence[int], n: int, b: int) -> Work[bool]:
    """Tell whether some σ solves Theorem 1 in one base, of any size."""
    yield 1
    # Adding up the columns gives (n - 1)·Σd = (b - 1)·Σc.
    if (b - 1) * sum(carries) % (n - 1):
        return False
    columns = _ColumnKinds(carries, n)
    cost = 2 + columns.step_cost + len(columns.kinds) // 4 + b.bit_length() // 200
    seen, searches = {columns.counts}, [_arcs(columns, columns.counts, 0, b)]
    while searches:
        yield cost
        arc = next(searches[-1], None)
        if arc is None:
            searches.pop()
            continue
        digit, remainder = divmod(b * arc.outgoing - arc.incoming, arc.power - 1)
        if not remainder and 0 <= digit < b and arc.unused not in seen:
            if not any(arc.unused):
                return True
            seen.add(arc.unused)
            searches.append(_arcs(columns, arc.unused, _first_kind(arc.unused), b))
    return False
