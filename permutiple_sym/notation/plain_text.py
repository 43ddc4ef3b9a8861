"""Blocks as plain text, for a terminal."""

import re
import textwrap
from collections.abc import Iterable, Iterator

from .blocks import Block, Display, Heading, Inline, Math, Paragraph, Table
from .spelling import terminal_has_symbols, to_ascii
from .table_shapes import column_groups, is_grid

_LINE = 96
_WIDEST_TABLE = 118
_INDENT = "  "
_UNBREAKABLE_SPACE = "\N{NO-BREAK SPACE}"
# A word such as 12, 2k+2 or (0,3,3,0), but no equation.
_NUMBER = rf"(?![^ ]*{_UNBREAKABLE_SPACE}=)[^\w ]*[0-9][^ ]*"
_BEFORE_A_NUMBER = re.compile(f" (?=(?:[-+] )?{_NUMBER})")
_NUMBER_AFTER_NO_WORD = re.compile(f"((?:^|[:0-9],?{_UNBREAKABLE_SPACE}){_NUMBER}) ")


def text_chunks(blocks: Iterable[Block], *, symbols: bool = True) -> Iterator[str]:
    """Render each block in turn, in ASCII unless symbols are wanted and can be shown."""
    writer = _Writer(symbols and terminal_has_symbols())
    previous: Block | None = None
    for block in blocks:
        is_paragraph = isinstance(block, Paragraph) and not block.is_footer
        is_set_off = (is_paragraph or isinstance(block, Heading)) and not isinstance(
            previous, Heading | None
        )
        yield ("\n" if is_set_off else "") + "\n".join(writer.lines(block))
        previous = block


class _Writer:
    def __init__(self, symbols: bool) -> None:
        self._symbols = symbols

    def lines(self, block: Block) -> list[str]:
        match block:
            case Heading(title):
                return [self._spell(title), "-" * len(self._spell(title))]
            case Paragraph(parts, _, title):
                return self._wrap([title, *parts])
            case Display(formula):
                return [_INDENT + line for line in self._spell(formula).splitlines()]
            case Table():
                return [(_INDENT + line).rstrip() for line in self._table(block)]

    def _spell(self, inline: Inline) -> str:
        text = inline.text if isinstance(inline, Math) else inline
        return text if self._symbols else to_ascii(text)

    def _wrap(self, parts: Iterable[Inline]) -> list[str]:
        # A formula stays on one line, so that it can be copied and parsed.
        text = "".join(
            self._spell(part).replace(" ", _UNBREAKABLE_SPACE if isinstance(part, Math) else " ")
            for part in parts
        )
        # verify_file takes a line for a claim if it starts with a number, or ends as "in all: 12"
        # does. So a number stays with the word before it, or if there is none, with the next.
        text = _BEFORE_A_NUMBER.sub(_UNBREAKABLE_SPACE, text)
        text = _NUMBER_AFTER_NO_WORD.sub(rf"\1{_UNBREAKABLE_SPACE}", text)
        lines = textwrap.wrap(text, _LINE, break_long_words=False, break_on_hyphens=False)
        return [line.replace(_UNBREAKABLE_SPACE, " ") for line in lines]

    def _table(self, table: Table) -> list[str]:
        grid = [list(map(self._spell, row)) for row in (table.headings, *table.rows)]
        widths = [max(map(len, column)) for column in zip(*grid, strict=True)]
        if sum(widths[:-1]) + 2 * len(widths) <= _WIDEST_TABLE or len(widths) < 3:
            return ["  ".join(map(str.ljust, row, widths)) for row in grid]
        if is_grid(table) and max(widths) <= _LINE // 2:
            groups = column_groups(table, [width + 2 for width in widths], _LINE)
            return [line for group in groups for line in ("", *self._table(group))][1:]
        labels = [heading.ljust(max(map(len, grid[0]))) for heading in grid[0]]
        records = [["", *map("  ".join, zip(labels, row, strict=True))] for row in grid[1:]]
        return [line for record in records for line in record][1:]
