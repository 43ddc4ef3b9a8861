"""The permutations β that Theorem 3 allows, grouped by their tables of digit pairs.

A table says how often each pair (d_j, d_β(j)) occurs, and forgets at which positions. Equal digits
can be exchanged without changing equations (2) and (3), so those equations are solved once for each
table, and its permutations β are spelled out only on request.
"""

import heapq
from bisect import bisect_left, insort
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping
from itertools import chain
from math import factorial, prod
from typing import TypeVar

from ..limits import MAX_BASE
from ..numerals.arguments import require_small
from ..permutiple import Permutiple, as_permutiple
from ..search.backtracking import full_paths
from ..search.circuits import count_circuits, is_connected, orderings_of_equal_columns
from ..search.machine import ColumnTable, column, columns_among, on_closed_walks
from ..search.work import Stream, as_steps, finish, results
from ..sets.constructors import same_digits
from ..syntax.typed_numerals import NumeralLike

Entry = TypeVar("Entry", bound=Hashable)


def as_known(given: Permutiple | NumeralLike) -> Permutiple:
    """Read a known example. Equation (2) gives the carries only for a whole n below b."""
    p = as_permutiple(given)
    instead = "same_digits, which finds the permutiples with these digits for any multiplier"
    require_small(p._claim.multiplier, p.base, "the paper's method", instead)
    return p


def positions_of(entries: Iterable[Entry]) -> dict[Entry, list[int]]:
    """Return the positions at which each entry stands, in ascending order."""
    positions: defaultdict[Entry, list[int]] = defaultdict(list)
    for position, entry in enumerate(entries):
        positions[entry].append(position)
    return dict(positions)


def own_table(p: Permutiple) -> ColumnTable:
    """Return the table of a permutiple's own multiplication."""
    pairs = Counter(zip(p.digits, p.multiplicand_digits, strict=True))
    return table_from_pairs(pairs, p.multiplier, p.base)


def table_from_pairs(pairs: Mapping[tuple[int, int], int], n: int, b: int) -> ColumnTable:
    """Complete each pair of digits to a column, whose carries the multiplier and the base fix."""
    return {column(d, q, n, b): times for (d, q), times in pairs.items()}


def pairs_in(table: ColumnTable) -> dict[tuple[int, int], int]:
    """Count a table's pairs of digits, without their carries. A pickle stores a table this way."""
    return {(used.d, used.q): times for used, times in table.items()}


def allowed_tables(p: Permutiple, *, viable_only: bool) -> Stream[ColumnTable]:
    """Yield the tables that Theorem 3 allows, starting with the known example's."""
    own = own_table(p)
    yield 0, [own]
    from ..search.tables.finding import each_table, for_digits  # these load NumPy

    columns = yield from as_steps(columns_among(p.digits, p.multiplier, p.base))
    if viable_only:
        columns = on_closed_walks(columns)
    counts = Counter(p.digits)
    program = for_digits(
        lambda unknown: (unknown.d, unknown.q), columns, counts, balanced=viable_only
    )
    for cost, found in each_table(program):
        yield (
            cost,
            [table for table in found if table != own and (not viable_only or is_connected(table))],
        )


def count_betas(p: Permutiple, table: ColumnTable) -> int:
    """Count the permutations β that have this table."""
    return count_labellings(p) // orderings_of_equal_columns(table)


def count_members_of(table: ColumnTable, *, distinguish_repeats: bool = False) -> int:
    """Count the members of the class that has this table."""
    labelled = finish(count_circuits(table), "counting the class")
    return labelled if distinguish_repeats else labelled // orderings_of_equal_columns(table)


def count_permutiples(p: Permutiple) -> int:
    """Count the permutiples with the digits and the multiplier of one, in a base of any size."""
    if p.base <= MAX_BASE:
        return same_digits(p).count()
    tables = results(allowed_tables(p, viable_only=True), "finding a class")
    return sum(map(count_members_of, tables))


def count_labellings(p: Permutiple) -> int:
    """Count the pairs (π, τ) that give one number: equal digits can be exchanged on each side."""
    return prod(map(factorial, Counter(p.digits).values())) ** 2


def betas(p: Permutiple, table: ColumnTable) -> Iterator[list[int]]:
    """Yield the array forms of a table's β in lexicographic order, but σ first if it is one."""
    if table != own_table(p):
        return _in_order(p, table)
    sigma = p.sigma.array_form
    return chain([sigma], (beta for beta in _in_order(p, table) if beta != sigma))


def _in_order(p: Permutiple, table: ColumnTable) -> Iterator[list[int]]:
    """Choose β(0), β(1), ... in turn, so that the pairs (d[j], d[β(j)]) use up the table."""
    d = p.digits[::-1]
    unused_images = positions_of(d)
    unused_pairs = Counter(pairs_in(table))
    partners: defaultdict[int, list[int]] = defaultdict(list)
    for digit, partner in unused_pairs:
        partners[digit].append(partner)

    def choices(beta: list[int]) -> Iterable[int]:
        digit = d[len(beta)]
        images = [
            unused_images[image_digit]
            for image_digit in partners[digit]
            if unused_pairs[digit, image_digit]
        ]
        return images[0] if len(images) == 1 else heapq.merge(*images)

    def take(beta: list[int]) -> None:
        digit, partner = d[len(beta) - 1], d[beta[-1]]
        unused_pairs[digit, partner] -= 1
        del unused_images[partner][bisect_left(unused_images[partner], beta[-1])]

    def undo(beta: list[int]) -> None:
        digit, partner = d[len(beta) - 1], d[beta[-1]]
        unused_pairs[digit, partner] += 1
        insort(unused_images[partner], beta[-1])

    return full_paths(len(d), choices, take, undo)
