"""The least product for a multiplier n that divides the base, by way of a smaller machine.

With m = b/n, the product P = n·X has m·P = b·X. So X with a 0 after it is m times P with a 0
before it, which is a permutiple for the multiplier m, one digit longer. ``smallest(50, base=100)``
needs this, and then has 2 carries in place of 50.
"""

import numpy as np

from ..machine import Machine
from ..work import Work
from .finding import ColumnTables, tables_of_length
from .orderings import AnyCarries
from .table_engine import TableEngine


def least_product(shifted: Machine, length: int, leading_zeros: bool) -> Work[list[int]]:
    """Return a list with the least P of a length, if there is any, given the machine for m."""
    columns, rows = yield from tables_of_length(shifted, length + 1)
    tops = [
        column.q == column.carry_out == 0 and (leading_zeros or column.d > 0) for column in columns
    ]
    bottoms = [column.d == column.carry_in == 0 for column in columns]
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
