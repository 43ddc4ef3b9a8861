"""The sizes of sets, as a table, a grid or a sequence."""

from argparse import Namespace
from collections.abc import Callable, Iterable, Iterator
from itertools import count
from typing import Any, NamedTuple, TypeVar

from sympy import oo

from ..errors import LimitError, PermutipleError
from ..limits import MAX_LENGTH
from ..notation.blocks import Block, Inline, Table, footer, math
from ..numerals.arguments import Multiplier, as_literal, shown_ratio
from ..numerals.radix import decimal
from ..sets.interface import PermutipleSet
from ..sets.union import parts_of
from .b_files import b_file, index_name, indices_for
from .list_reports import has_every_length, keep_to_limit, why_empty
from .output import ExitCode, Record, Report, then_raise

T = TypeVar("T")

_COUNT_COLUMNS = ("length", "multiplier", "base", "count")
_ANY, _INFINITE = "any", "infinite"


class _Cell(NamedTuple):
    """What one count is for. None is every length, or every multiplier."""

    length: Any
    multiplier: Any
    base: int


def count_report(sets: list[PermutipleSet], options: Namespace) -> Report:
    """Count each length and multiplier, and keep the earlier counts if one goes past the budget."""
    if options.format == "bfile":
        terms, notes = _sequence(sets, options), list[str]()
        if has_every_length(sets):
            terms = keep_to_limit(terms, options, True, notes)
        return Report(lines=terms, notes=notes)
    parts = [part for whole in sets for part in parts_of(whole)]
    counts: list[tuple[_Cell, int]] = []
    failure = None
    try:
        counts.extend((_cell_of(part), _count_part(part)) for part in parts)
    except LimitError as error:
        failure = error
    total = sum(count for _, count in counts)
    is_one_number = options.format == "text" and len(parts) == 1 and not failure
    tables = [_table(counts, options.format)] if counts else []
    closing = footer("Total: ", _INFINITE if total is oo else total)
    blocks: list[Block] = [*tables] if failure else [*tables, closing]
    return Report(
        lines=[_format_count(total)] if is_one_number else None,
        blocks=then_raise(blocks, failure),
        records=then_raise((_record(*row) for row in counts), failure),
        columns=_COUNT_COLUMNS,
        summary={"total": None if failure else _format_count(total)},
        notes=[] if total or failure else why_empty(parts),
        exit_code=lambda: ExitCode.BAD_INPUT if failure else ExitCode.SUCCESS,
    )


def _cell_of(part: PermutipleSet) -> _Cell:
    return _Cell(part._scope.length, part._scope.multiplier, part.base)


def name_in_refusal(multiplier: Multiplier, base: int, work: Callable[[], T]) -> T:
    """Name the multiplier and base at which a run over several meets its budget."""
    try:
        return work()
    except LimitError as error:
        raise LimitError(f"for {describe_multiplier(multiplier, base)}, {error}") from None


def describe_multiplier(multiplier: Multiplier, base: int) -> str:
    """Name a multiplier, and its base unless that is 10."""
    return f"multiplier {shown_ratio(multiplier)}" + (f" in base {base}" if base != 10 else "")


def _count_part(part: PermutipleSet) -> int:
    n = part._scope.multiplier
    return part.count() if n is None else name_in_refusal(n, part.base, part.count)


def _format_count(count: int) -> str:
    return _INFINITE if count is oo else decimal(count)


def _record(cell: _Cell, count: int) -> Record:
    multiplier = cell.multiplier and as_literal(cell.multiplier)
    values = cell.length, multiplier, cell.base, _format_count(count)
    return dict(zip(_COUNT_COLUMNS, values, strict=True))


def _table(counts: list[tuple[_Cell, int]], output_format: str) -> Table:
    """Make a row for each count, or in LaTeX a grid with a column for each multiplier."""

    def entry(value: Any) -> Inline:
        if value is None:
            return _ANY
        return _INFINITE if value is oo else math(value)

    cells = dict(counts)
    multipliers = sorted({cell.multiplier for cell in cells})
    rows = list(dict.fromkeys((cell.length, cell.base) for cell in cells))
    is_grid = len(cells) == len(counts) and len(rows) > 1 and None not in multipliers
    if output_format != "latex" or not is_grid:
        return Table(_COUNT_COLUMNS, [list(map(entry, (*cell, count))) for cell, count in counts])
    # The lengths label the rows, with the bases where those vary, or else the bases alone.
    has_bases, has_lengths = (len({row[i] for row in rows}) > 1 for i in (1, 0))
    labels = slice(0 if has_lengths else 1, 2 if has_bases else 1)
    grid = [
        [
            *map(entry, [length, base][labels]),
            *(entry(cells.get(_Cell(length, n, base), "")) for n in multipliers),
        ]
        for length, base in rows
    ]
    return Table([*("length", "base")[labels], *(math("n = ", n) for n in multipliers)], grid)


def _sequence(sets: list[PermutipleSet], options: Namespace) -> Iterator[str]:
    """Write a term for each length or base, over all the multipliers, or else for each of them."""
    if getattr(options, "written", None) == "base":
        raise PermutipleError("counts are written in decimal; leave out --written")
    groups: Iterable[list[PermutipleSet]]
    indices: Iterator[int]
    if has_every_length(sets):
        if len(sets) > 1:
            raise PermutipleError("a b-file has one index; give one --length, or one base")
        groups = (parts_of(sets[0], [length]) for length in range(1, MAX_LENGTH + 1))
        indices = count(1 if options.offset is None else options.offset)
    else:
        parts = [part for whole in sets for part in parts_of(whole)]
        columns = dict(zip(_Cell._fields, zip(*map(_cell_of, parts), strict=True), strict=False))
        labels = columns.get(index_name(columns) or "length", ())
        by_label: dict[Multiplier, list[PermutipleSet]] = {label: [] for label in sorted(labels)}
        for label, part in zip(labels, parts, strict=True):
            by_label[label].append(part)
        groups, indices = by_label.values(), indices_for(list(by_label), options.offset)
    return b_file(indices, (decimal(sum(map(_count_part, group))) for group in groups))
