"""The way in to the engines that need NumPy, which would add a quarter to the import time."""

from collections.abc import Mapping, Sequence

from ..numerals.radix import Digits
from .engine import Empty, Engine, WithoutZero
from .machine import Column, ColumnTable, Machine
from .work import Stream, Work


def engine_for_digits(digits: Digits, machine: Machine, *, leading_zeros: bool) -> Engine:
    """Return an engine for the permutiples with these digits."""
    if not any(digits) or not machine.admits_digit_sum(sum(digits)):
        return Empty()
    if machine.needs_leading_zeros and not leading_zeros:
        return Empty()
    from . import choice
    from .choice import several_by_digits

    choose = choice.by_digits if len(machine.ratios) == 1 else several_by_digits
    return choose(digits, machine, leading_zeros=leading_zeros)


def engine_for_length(length: int, machine: Machine, *, leading_zeros: bool) -> Engine:
    """Return an engine for the permutiples of this length."""
    if length == 1 or (machine.needs_leading_zeros and not leading_zeros):
        return Empty()
    from . import choice
    from .choice import several_by_length

    choose = choice.by_length if len(machine.ratios) == 1 else several_by_length
    engine = choose(length, machine, leading_zeros=leading_zeros)
    return WithoutZero(engine) if leading_zeros else engine


def engine_for_carries(carries: Digits, machine: Machine) -> Engine:
    """Return an engine for the permutiples with these carries, given as written."""
    from . import choice

    return choice.by_carries(carries, machine)


def has_carries(carries: Digits, machine: Machine) -> Work[bool]:
    """Tell whether some permutiple has these carries, given as written and not all 0."""
    from . import choice

    return len((yield from choice.tables_with_carries(carries, machine)).rows) > 0


def each_table(
    columns: Sequence[Column], counts: Mapping[int, int], *, balanced: bool
) -> Stream[ColumnTable]:
    """Yield the tables of one multiplier's columns that have these digit counts."""
    from .tables.finding import for_digits, one_by_one

    return one_by_one(for_digits(lambda each: (each.d, each.q), columns, counts, balanced=balanced))


def least_by_shift(machine: Machine, length: int, *, leading_zeros: bool) -> list[int] | None:
    """Return a list with the least product of a length, if any, or None to search as usual."""
    from .tables.table_engine import least_by_shift

    return least_by_shift(machine, length, leading_zeros=leading_zeros)
