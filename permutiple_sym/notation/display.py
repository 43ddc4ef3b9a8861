"""The one shim over SymPy's printers, and the base of every object that prints."""

from abc import abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, islice
from typing import Any

from sympy.printing.defaults import Printable
from sympy.printing.pretty.stringpict import prettyForm

from ..pickling import PickledByPublicName
from .blocks import Block, Display, Math, Paragraph, Table, counted, footer, math
from .formulas import array
from .markdown import as_markdown
from .one_formula import as_formula
from .plain_text import text_chunks

_DIGITS_AT_A_PROMPT = 2000
_CLAUSES_SHOWN = 20
_ROWS_IN_A_PAPER = 200
_DIGITS_IN_A_PAPER = 4000


class Displayable(Printable, metaclass=PickledByPublicName):  # type: ignore[misc]
    """Prints at a prompt, through ``sympy.latex`` and ``sympy.pprint``, and in a notebook."""

    __slots__ = ()
    _TO_GET_A_NUMBER = ""

    @abstractmethod
    def _blocks(self) -> Iterable[Block]:
        """Describe the object, cut to a length that suits a prompt."""

    def _text(self, *, symbols: bool = True) -> str:
        return "\n".join(text_chunks(self._blocks(), symbols=symbols))

    def __str__(self) -> str:
        return self._text()

    def __repr__(self) -> str:
        return self._text()

    def _sympystr(self, printer: Any) -> str:
        return self._text()

    def _pretty(self, printer: Any) -> prettyForm:
        lines = self._text(symbols=printer._use_unicode).splitlines()
        longest = max(map(len, lines))
        return prettyForm("\n".join(line.ljust(longest) for line in lines))

    def _latex(self, printer: Any) -> str:
        return as_formula(self._blocks())

    def _repr_markdown_(self) -> str:
        return as_markdown(self._blocks())

    def _as_no_number(self) -> str:
        """Finish the error "expected one permutiple, not ...", for a call that was given this."""
        name = type(self).__name__.lstrip("_")
        return f"{'an' if name[0] in 'AEIOU' else 'a'} {name}{self._TO_GET_A_NUMBER}"

    def _tables(self) -> Iterable[Block]:
        """Give what `latex_table` sets: the tables, and a note of any rows that they lack."""
        return [block for block in self._blocks() if isinstance(block, Table)]


class ListEntry(Displayable):
    """An entry of a list. It prints on one line, and shares a table with its fellows."""

    __slots__ = ()

    @abstractmethod
    def _tables(self) -> Iterable[Block]:
        """Give a table with this one row."""

    def _text(self, *, symbols: bool = True) -> str:
        return " ".join(super()._text(symbols=symbols).splitlines())

    def __repr__(self) -> str:
        return f"<{self._text()}>"


def rows_for(length: int, most: int) -> int:
    """Return how many rows to show at a prompt: fewer, as the numbers get longer."""
    return max(1, min(most, _DIGITS_AT_A_PROMPT // length))


def tally(shown: int, total: int | None, noun: str, plural: str = "") -> Paragraph:
    """Close a list with its size and what was left out. None is a total too slow to find."""
    if total is None:
        return footer("There are more; count() says how many.")
    left_out = (" in all; ", total - shown, " more not shown") if total > shown else ()
    return footer(*counted(total, noun, plural), *left_out, ".")


def tables_of(items: Iterable[Displayable]) -> Iterator[Block]:
    """Give the tables of several objects, as one for as long as the headings stay the same."""
    blocks = (block for item in items for block in item._tables())
    for headings, run in groupby(blocks, lambda block: isinstance(block, Table) and block.headings):
        found = list(run)
        tables = [block for block in found if isinstance(block, Table)]
        if headings:
            yield tables[0]._replace(rows=[row for table in tables for row in table.rows])
        else:
            yield from found


def rows_in_a_paper(length: int) -> int:
    """Return how many rows of numbers with this many digits a table in a paper may have."""
    return max(1, min(_ROWS_IN_A_PAPER, _DIGITS_IN_A_PAPER // length))


def first_rows(items: Iterable[Displayable], length: int) -> Iterator[Block]:
    """Tabulate a list of things with this many digits, whole unless it would fill many pages."""
    room = rows_in_a_paper(length)
    first = list(islice(items, room + 1))
    yield from tables_of(first[:room]) if first else [footer("There are none.")]
    if len(first) > room:
        yield footer("Only the first ", *counted(room, "row"), " of this table are shown.")


def aligned(clauses: Sequence[Math], ending: str) -> list[Block]:
    """Display the clauses of a sentence one under another, flush left where they fit a page."""
    *others, last = clauses[:_CLAUSES_SHOWN]
    lines = [*(math(clause, ",") for clause in others), math(last, ending)]
    stacked = Math(
        "\n".join(line.text for line in lines), array(([line.latex] for line in lines), "l")
    )
    blocks: list[Block] = [Display(stacked, in_parts=list(map(Display, lines)))]
    if len(clauses) > len(lines):
        blocks.append(footer("Not shown: ", *counted(len(clauses) - len(lines), "more line"), "."))
    return blocks
