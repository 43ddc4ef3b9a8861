"""The engine whose products are the orderings of some tables."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import accumulate

from ...limits import Meter
from ...numerals.arguments import LeadingZeros
from ...numerals.radix import Digits, value_of
from ..engine import COUNTING, LISTING, RANKING, Empty, Engine
from ..machine import Machine
from .finding import ColumnTables
from .orderings import AnyCarries, Ordering
from .prefixes import ExtensionCache, PrefixTree
from .ranking import OrderingCounts, count_orderings, index_of, path_at, sizes


def engine_for_tables(
    tables: ColumnTables, machine: Machine, length: int, leading_zeros: LeadingZeros
) -> Engine:
    """Return the engine for every order of the tables' columns that chains the carries."""
    if not len(tables.rows):
        return Empty()
    return TableEngine(AnyCarries(tables, machine, length, leading_zeros=leading_zeros))


class TableEngine(Engine):
    """The products whose multiplication uses exactly the columns of one of the tables."""

    def __init__(self, ordering: Ordering) -> None:
        self._ordering = ordering

    def count(self) -> int:
        """Add up the tables' sizes."""
        return self._table_starts[-1]

    def rank(self, digits: Digits) -> int:
        """Add up the branches to the left of the path."""
        ordering = self._ordering
        path = [bisect_left(ordering.columns, column) for column in ordering.machine.walk(digits)]
        with Meter(RANKING) as meter:
            return index_of(ordering, self._counts, path, meter)

    def value_at(self, index: int) -> int:
        """Follow the one path."""
        return self._value(self._path_at(self._counts, index))

    def pick(self, index: int) -> int:
        """Find the table first, so that the walk carries one table and not all of them."""
        place = bisect_right(self._table_starts, index) - 1
        table = self._counts.only(place)
        return self._value(self._path_at(table, index - self._table_starts[place]))

    def values(self, start: int = 0) -> Iterator[int]:
        """Walk the tree of prefixes, remembering its branches."""
        path = self._path_at(self._counts, start) if start else []
        with Meter(LISTING) as meter:
            prefixes = PrefixTree(self._ordering, meter)
            head, base = self._value(path[:-1]), self._ordering.machine.base
            cache = ExtensionCache(prefixes.extensions_of)
            yield from cache.products(head, base, prefixes.resuming_at(path), meter)

    @cached_property
    def _counts(self) -> OrderingCounts:
        with Meter(COUNTING) as meter:
            return count_orderings(self._ordering, meter)

    @cached_property
    def _table_starts(self) -> list[int]:
        with Meter(COUNTING) as meter:
            return list(accumulate(sizes(self._ordering, self._counts, meter), initial=0))

    def _path_at(self, tables: OrderingCounts, index: int) -> list[int]:
        with Meter(RANKING) as meter:
            return path_at(self._ordering, tables, index, meter)

    def _value(self, path: Sequence[int]) -> int:
        ordering = self._ordering
        return value_of([ordering.columns[index].d for index in path], ordering.machine.base)
