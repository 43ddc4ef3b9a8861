"""The shape that a table takes on a page: smaller type, groups of columns, or wrapped cells."""

from collections.abc import Sequence
from math import ceil, inf
from typing import NamedTuple

from .blocks import Inline, Math, Table
from .breaking import TALLEST_BOX, broken, laid_flat, wrapped
from .measure import LINE_HEIGHT, size, width

Cell = list[Inline]  # its lines
GridRow = list[Cell]

# Lines in an average row. Formulas that wrap side by side are harder to read than a list.
_MOST_LINES, _MOST_NARROW_LINES = 4, 1.5
_NARROW = 110
_NARROWEST_WRAPPED = 55
_SPACE_BETWEEN_ROWS = 4
_HEIGHT_OF_A_PART = 8 * LINE_HEIGHT


class TypeSize(NamedTuple):
    """A size of type, with the space that it leaves on each side of a column."""

    command: str
    scale: float
    padding: int

    def room_for(self, columns: int, page: float) -> float:
        """Return what the columns may measure together at 10pt."""
        return (page - 2 * self.padding * columns) / self.scale


_NORMAL, _SMALL = TypeSize("", 1, 6), TypeSize(r"\small", 0.93, 4)


class Grid(NamedTuple):
    """A table that fits the width of a page. Its first row holds the headings."""

    rows: list[GridRow]
    alignments: str
    type: TypeSize

    @property
    def widths(self) -> list[float]:
        """The width of each column at 10pt."""
        return [
            max(width(line) for cell in column for line in cell)
            for column in zip(*self.rows, strict=True)
        ]

    def parts(self) -> list[list[GridRow]]:
        """Cut a long table into short runs, since a page can break only between tabulars."""
        rows = self.rows[1:]
        if sum(height(row) + _SPACE_BETWEEN_ROWS for row in rows) <= TALLEST_BOX:
            return [rows]
        tallest = max(map(height, rows))
        count = ceil(len(rows) / max(1, _HEIGHT_OF_A_PART // tallest))
        return [rows[len(rows) * k // count : len(rows) * (k + 1) // count] for k in range(count)]


def height(row: GridRow) -> float:
    """Measure a row from top to bottom."""
    return max(
        sum(size(line.latex).height if isinstance(line, Math) else LINE_HEIGHT for line in cell)
        for cell in row
    )


def alignments(table: Table) -> str:
    """Return l, c or r for each column. Numbers stand flush right."""
    usual = "c" if table.centred else "l"
    columns = ([row[index] for row in table.rows] for index in range(len(table.headings)))
    return "".join("r" if _holds_numbers(column) else usual for column in columns)


def is_grid(table: Table) -> bool:
    """Tell whether a table holds only numbers, after a first column that names its rows."""
    return set(alignments(table)[1:]) == {"r"}


def column_groups(table: Table, widths: Sequence[float], room: float) -> list[Table]:
    """Share the columns out evenly among tables that fit, with the first repeated in each."""
    groups = _filled(widths, room)
    longest = ceil((len(widths) - 1) / len(groups))
    if len(even := _filled(widths, room, longest)) == len(groups):
        groups = even
    return [_with_columns(table, [0, *group]) for group in groups]


def column_widths(table: Table) -> list[float]:
    """Measure each column with its cells on one line."""
    return [max(map(width, column)) for column in zip(table.headings, *table.rows, strict=True)]


def fitted(table: Table, page: float) -> list[Grid]:
    """Fit a table to a page, or return nothing if it must be set a row at a time."""
    table = with_flat_vectors(table)
    widths, aligned = column_widths(table), alignments(table)
    for style in (_NORMAL, _SMALL):
        if sum(widths) <= style.room_for(len(widths), page):
            grid = Grid(_cut_to(table, widths), aligned, style)
            return [grid] if max(map(height, grid.rows)) <= TALLEST_BOX else []
    if is_grid(table) and widths[0] + max(widths[1:]) <= _SMALL.room_for(2, page):
        padded = [column_width * _SMALL.scale + 2 * _SMALL.padding for column_width in widths]
        groups = column_groups(table, padded, page)
        return [
            Grid(_cut_to(group, column_widths(group)), alignments(group), _SMALL)
            for group in groups
        ]
    return _with_wrapped_cells(table, page)


def _with_wrapped_cells(table: Table, page: float) -> list[Grid]:
    widths = [_needed(column) for column in zip(table.headings, *table.rows, strict=True)]
    room = _SMALL.room_for(len(widths), page)
    cap = _cap(widths, room)
    if cap < _NARROWEST_WRAPPED:
        return []
    grid = Grid(
        _cut_to(table, [min(column_width, cap) for column_width in widths]),
        alignments(table).replace("c", "l"),
        _SMALL,
    )
    lines = sum(max(map(len, row)) for row in grid.rows[1:])
    formulas = (isinstance(cell, Math) for cell in (table.rows or [table.headings])[0])
    wrapping = sum(
        is_formula and column_width > cap
        for is_formula, column_width in zip(formulas, widths, strict=True)
    )
    most = _MOST_NARROW_LINES if cap < _NARROW and wrapping > 1 else _MOST_LINES
    is_readable = (
        lines <= most * len(table.rows)
        and max(map(height, grid.rows)) <= TALLEST_BOX
        and sum(grid.widths) <= room + 0.01
    )
    return [grid] if is_readable else []


def with_flat_vectors(table: Table) -> Table:
    """Keep the rows low, so that many can be seen together."""
    rows = [
        [
            cell._replace(latex=laid_flat(cell.latex)) if isinstance(cell, Math) else cell
            for cell in row
        ]
        for row in table.rows
    ]
    return table._replace(rows=rows)


def labels(table: Table) -> list[Inline]:
    """Return the headings as labels for a single row, in words where the formula is long."""
    return [
        heading.text
        if isinstance(heading, Math) and width(heading.text) < width(heading) / 1.5
        else heading
        for heading in table.headings
    ]


def _holds_numbers(column: Sequence[Inline]) -> bool:
    texts = [cell.text if isinstance(cell, Math) else cell for cell in column]
    return any(map(str.isdigit, texts)) and all(text.isdigit() or len(text) < 2 for text in texts)


def _cut_to(table: Table, widths: Sequence[float]) -> list[GridRow]:
    return [list(map(_lines, row, widths)) for row in (table.headings, *table.rows)]


def _lines(cell: Inline, room: float) -> Cell:
    if isinstance(cell, Math):
        return [Math("", line) for line in broken(cell.latex, room)]
    return [cell] if width(cell) <= room else [*wrapped(cell, room)]


def _needed(column: Sequence[Inline]) -> float:
    """Measure a column, letting a rare long remark wrap so that it takes no room from the rest."""
    texts = [cell for cell in column if isinstance(cell, str)]
    if len(texts) < len(column):
        return max(map(width, column))
    widths = sorted(map(width, texts))
    return min(widths[-1], max(widths[len(widths) * 7 // 8], _NARROWEST_WRAPPED))


def _cap(widths: Sequence[float], room: float) -> float:
    """Find the width to which the widest columns must shrink for all to fit."""
    for index, column_width in enumerate(sorted(widths)):
        if (share := room / (len(widths) - index)) < column_width:
            return share
        room -= column_width
    return inf


def _filled(widths: Sequence[float], room: float, longest: float = inf) -> list[list[int]]:
    groups: list[list[int]] = [[]]
    for index in range(1, len(widths)):
        used = sum(widths[column] for column in (0, *groups[-1], index))
        if groups[-1] and (used > room or len(groups[-1]) == longest):
            groups.append([])
        groups[-1].append(index)
    return groups


def _with_columns(table: Table, columns: Sequence[int]) -> Table:
    headings, *rows = ([row[column] for column in columns] for row in (table.headings, *table.rows))
    return table._replace(headings=headings, rows=rows)
