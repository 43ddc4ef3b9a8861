"""The two rules for putting a table's columns in order: any chain of carries, or a given one.

Under either rule the columns fall into groups, and those placed so far fix the group of the next.
For any chain, a group is the ways out of one carry, and the one that is used last is its last exit.
By the BEST theorem, an order uses every column just when the last exits form a tree that leads to
carry 0. So counting orders comes down to counting such trees.
"""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Hashable, Sequence
from functools import cached_property
from itertools import compress
from math import prod

import numpy as np

from ...limits import Meter, reserve_memory
from ...numerals.arguments import LeadingZeros
from ..arrays import Array, exact_dtype
from ..circuits import is_connected
from ..machine import Machine, may_lead
from .finding import ColumnTables

# For so few tables, plain Python beats the overhead of a batch.
FEW_ROWS = 8


class Ordering(ABC):
    """Some tables, with a rule for ordering their columns from the top.

    Columns are named by their indices. An array ``unused`` has a row for each column, with how
    often each of some tables has it left.
    """

    def __init__(
        self, tables: ColumnTables, machine: Machine, length: int, *, leading_zeros: LeadingZeros
    ) -> None:
        self.columns, self.tables = tables
        self.machine, self.length, self._leading_zeros = machine, length, leading_zeros
        self.members: defaultdict[Hashable, list[int]] = defaultdict(list)
        for index in range(len(self.columns)):
            self.members[self.group_of(index)].append(index)

    @abstractmethod
    def group_of(self, index: int) -> Hashable:
        """Name the group of columns that can stand in for this one."""

    @abstractmethod
    def next_group(self, depth: int, carry: int) -> Hashable:
        """Name the group that the next column comes from."""

    def has_last_exit(self, group: Hashable) -> bool:
        """Tell whether the last column to be taken from a group is an edge of the `trees`."""
        return False

    def repeats(self, index: int) -> bool:
        """Tell whether a column always leaves its own group to choose from next."""
        return False

    def trees(self, unused: Array, meter: Meter) -> Array:
        """Count each table's ways to choose the last exits."""
        return np.ones(unused.shape[1], np.int64)

    def finishable(self, unused: Array, meter: Meter) -> Array:
        """Mark the tables whose unused columns can still be put in some order."""
        return np.array(self.trees(unused, meter) > 0, bool)

    def changes_trees(self, index: int) -> bool:
        """Tell whether a column can be a last exit."""
        return self.has_last_exit(self.group_of(index)) and not self.repeats(index)

    def options(self, depth: int, carry: int) -> list[int]:
        """Return the columns that may come next, in ascending order."""
        members = self.members.get(self.next_group(depth, carry), [])
        if depth:
            return members
        columns, zeros = self.columns, self._leading_zeros
        return [index for index in members if may_lead(columns[index].d, columns[index].q, zeros)]


class AnyCarries(Ordering):
    """Tables in any order that chains the carries from 0 to 0."""

    def group_of(self, index: int) -> Hashable:
        """Group the columns by the carry that they pass up."""
        return self.columns[index].carry_out

    def next_group(self, depth: int, carry: int) -> Hashable:
        """Ask for a column that passes up the carry that the prefix takes in."""
        return carry

    def has_last_exit(self, group: Hashable) -> bool:
        """Apply the BEST theorem: the last exits from the carries other than 0 form a tree."""
        return group != 0

    def repeats(self, index: int) -> bool:
        """Tell whether a column is a loop."""
        return self.columns[index].carry_in == self.columns[index].carry_out

    def trees(self, unused: Array, meter: Meter) -> Array:
        """Count the spanning trees that lead to carry 0."""
        tails, heads, size = self._graph
        edges = np.flatnonzero((tails > 0) & unused.any(axis=1))
        work = size**3 * (1 if size <= 10 else 12) + len(tails)
        meter.spend(40 + 4 * len(edges) + 12 * size + unused.shape[1] * work // 500)
        return count_trees(tails[edges], heads[edges], unused[edges], size)

    def finishable(self, unused: Array, meter: Meter) -> Array:
        """Mark the tables whose unused columns are connected."""
        if unused.shape[1] > FEW_ROWS:
            return super().finishable(unused, meter)
        tables = unused.T.tolist()
        meter.spend(len(tables) * (5 + len(self.columns) // 2))
        return np.array([is_connected(compress(self.columns, table)) for table in tables], bool)

    @cached_property
    def _graph(self) -> tuple[Array, Array, int]:
        """Number the carries from 0 up, and point each edge the way that division runs."""
        ends = [carry for column in self.columns for carry in (column.carry_out, column.carry_in)]
        places = {carry: place for place, carry in enumerate(dict.fromkeys([0, *ends]))}
        tails, heads = np.array([places[carry] for carry in ends], np.intp).reshape(-1, 2).T
        return tails, heads, len(places)


class GivenCarries(Ordering):
    """Tables in any order that has the given carries."""

    def __init__(self, tables: ColumnTables, machine: Machine, carries: Sequence[int]) -> None:
        super().__init__(tables, machine, len(carries), leading_zeros=True)
        self._carries = carries

    def group_of(self, index: int) -> Hashable:
        """Group the columns by both of their carries."""
        return self.columns[index].carry_out, self.columns[index].carry_in

    def next_group(self, depth: int, carry: int) -> Hashable:
        """Ask for a column with the next two carries."""
        return carry, self._carries[depth]


def count_trees(tails: Array, heads: Array, weights: Array, size: int) -> Array:
    """Count the trees that lead to vertex 0 in many graphs, given a row of weights for each edge.

    No edge leaves vertex 0, and other vertices that none leaves are ignored. This is the
    matrix-tree theorem, with the determinant taken by Bareiss's fraction-free elimination.
    """
    graphs = weights.shape[1]
    reserve_memory(24 * size * size * graphs)
    # Vertex 0 has no row or column.
    laplacians = np.zeros((size - 1, size - 1, graphs), np.int64)
    degrees = np.zeros((size - 1, graphs), np.int64)
    for tail, head, weight in zip(tails.tolist(), heads.tolist(), weights, strict=True):
        degrees[tail - 1] += weight
        if head:
            laplacians[tail - 1, head - 1] -= weight
    diagonal = laplacians.reshape((size - 1) ** 2, graphs)[::size]
    diagonal += np.maximum(degrees, 1)
    # No minor exceeds the product of the diagonal, and a step multiplies two minors.
    bound = prod(diagonal.max(axis=1, initial=1).tolist())
    minors = laplacians.astype(exact_dtype(2 * bound**2), copy=False)

    divisors = None
    while len(minors) > 1:
        pivots = minors[0, 0]
        minors = minors[1:, 1:] * pivots - minors[1:, :1] * minors[:1, 1:]
        if divisors is not None:
            minors //= divisors
        # A Laplacian with a zero leading minor has determinant zero, so none needs pivoting.
        if not pivots.all():
            minors *= pivots != 0
        divisors = np.maximum(pivots, 1)
    trees: Array = minors[0, 0] if len(minors) else np.ones(graphs, np.int64)
    return trees.astype(exact_dtype(bound), copy=False)
