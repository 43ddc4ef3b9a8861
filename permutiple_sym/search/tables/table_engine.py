"""Products as the orderings of tables: for long numbers with few kinds of column."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import accumulate

import numpy as np

from ...limits import Meter, steps_allowed
from ...numerals.radix import Digits, value_of
from ..engine import COUNTING, LISTING, RANKING, Engine
from ..machine import Machine
from ..work import Work, finish, within
from .finding import ColumnTables, tables_of_length
from .orderings import AnyCarries, Ordering
from .prefixes import Endings, Prefixes
from .ranking import Weighed, index_of, path_at, sizes, weighed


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
        path = [bisect_left(ordering.columns, each) for each in ordering.machine.walk(digits)]
        with Meter(RANKING) as meter:
            return index_of(ordering, self._weighed, path, meter)

    def value_at(self, index: int) -> int:
        """Follow the one path."""
        return self._value(self._path_at(self._weighed, index))

    def pick(self, index: int) -> int:
        """Find the table first, so that the walk carries one table and not all of them."""
        place = bisect_right(self._table_starts, index) - 1
        table = self._weighed.only(place)
        return self._value(self._path_at(table, index - self._table_starts[place]))

    def values(self, start: int = 0) -> Iterator[int]:
        """Walk the tree of prefixes, remembering its branches."""
        path = self._path_at(self._weighed, start) if start else []
        with Meter(LISTING) as meter:
            prefixes = Prefixes(self._ordering, meter)
            head, base = self._value(path[:-1]), self._ordering.machine.base
            endings = Endings(prefixes.hops_from)
            yield from endings.products(head, base, prefixes.beside(path), meter)

    @cached_property
    def _weighed(self) -> Weighed:
        with Meter(COUNTING) as meter:
            return weighed(self._ordering, meter)

    @cached_property
    def _table_starts(self) -> list[int]:
        with Meter(COUNTING) as meter:
            return list(accumulate(sizes(self._ordering, self._weighed, meter), initial=0))

    def _path_at(self, tables: Weighed, index: int) -> list[int]:
        with Meter(RANKING) as meter:
            return path_at(self._ordering, tables, index, meter)

    def _value(self, path: Sequence[int]) -> int:
        ordering = self._ordering
        return value_of([ordering.columns[index].d for index in path], ordering.machine.base)


# The least product for a multiplier n that divides the base, by way of a smaller machine.
#
# With m = b/n, the product P = n·X has m·P = b·X. So X with a 0 after it is m times P with a 0
# before it, which is a permutiple for the multiplier m, one digit longer.


_STATES_FOR_A_CYCLE = 8


def least_by_shift(machine: Machine, length: int, *, leading_zeros: bool) -> list[int] | None:
    """Return a list with the least product of a length, if there is any.

    None means that the shift does not apply, or is not the quicker way.
    """
    n, b = machine.whole, machine.base
    if not n or b % n or not 1 < b // n < n:
        return None
    # The smaller machine has this many cycles to try, and the layers this many states.
    if _STATES_FOR_A_CYCLE * (b // n) ** (length + 1) > b ** ((length + 1) // 2):
        return None
    search = _least(Machine([b // n], b), length, leading_zeros)
    return finish(within(steps_allowed() // 2, search), LISTING)


def _least(shifted: Machine, length: int, leading_zeros: bool) -> Work[list[int]]:
    columns, rows = yield from tables_of_length(shifted, length + 1)
    tops = [each.q == each.carry_out == 0 and (leading_zeros or each.d > 0) for each in columns]
    bottoms = [each.d == each.carry_in == 0 for each in columns]
    for ends in (tops, bottoms):
        rows = rows[rows[:, np.array(ends, bool)].any(axis=1)]
    if not len(rows):
        return []
    m, b = shifted.first.p, shifted.base
    ordering = AnyCarries(ColumnTables(columns, rows), shifted, length + 1, leading_zeros=True)
    for value in TableEngine(ordering).values():
        yield 1
        if value >= m * b**length:
            break
        if value % b == 0 and value >= (1 if leading_zeros else b**length):
            return [value // m]
    return []
