"""Blocks for a screen: as plain text, as one formula for ``sympy.latex``, and as Markdown.

The formulas use only what both pdflatex with amsmath and MathJax understand.
"""

import re
import textwrap
from collections.abc import Iterable, Iterator, Sequence

from .blocks import Block, Display, Heading, Inline, Math, Paragraph, Table
from .breaking import broken, fits, words
from .measure import PAGE_WIDTH, width
from .spelling import for_math_mode, terminal_has_symbols, to_ascii
from .table_shapes import (
    alignments,
    column_groups,
    column_widths,
    is_grid,
    labels,
    with_flat_vectors,
)

_LINE = 96
_WIDEST_TABLE = 118
_INDENT = "  "
_UNBREAKABLE_SPACE = "\N{NO-BREAK SPACE}"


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
                return self._wrapped([title, *parts])
            case Display(formula):
                return [_INDENT + line for line in self._spell(formula).splitlines()]
            case Table():
                return [(_INDENT + line).rstrip() for line in self._table(block)]

    def _spell(self, inline: Inline) -> str:
        text = inline.text if isinstance(inline, Math) else inline
        return text if self._symbols else to_ascii(text)

    def _wrapped(self, parts: Iterable[Inline]) -> list[str]:
        # A formula stays on one line, so that it can be copied and parsed.
        text = "".join(
            self._spell(part).replace(" ", _UNBREAKABLE_SPACE if isinstance(part, Math) else " ")
            for part in parts
        )
        lines = textwrap.wrap(text, _LINE, break_long_words=False, break_on_hyphens=False)
        return [line.replace(_UNBREAKABLE_SPACE, " ") for line in lines]

    def _table(self, table: Table) -> list[str]:
        grid = [list(map(self._spell, row)) for row in (table.headings, *table.rows)]
        widths = [max(map(len, column)) for column in zip(*grid, strict=True)]
        if sum(widths[:-1]) + 2 * len(widths) <= _WIDEST_TABLE or len(widths) < 3:
            return ["  ".join(map(str.ljust, row, widths)) for row in grid]
        if is_grid(table) and max(widths) <= _LINE // 2:
            groups = column_groups(table, [each + 2 for each in widths], _LINE)
            return [line for group in groups for line in ("", *self._table(group))][1:]
        labels = [heading.ljust(max(map(len, grid[0]))) for heading in grid[0]]
        records = [["", *map("  ".join, zip(labels, row, strict=True))] for row in grid[1:]]
        return [line for record in records for line in record][1:]


# Blocks as one LaTeX formula.


# A formula has no page to fit, but TeX cannot set a line of unbounded width.
_WIDEST_LINE = 3000
# MathJax refuses a macro such as \pmod with 5,120 characters after it.
_MATHJAX_BUFFER = 4500


def as_formula(blocks: Iterable[Block]) -> str:
    """Stack the blocks into one formula."""
    groups = [lines for block in blocks if (lines := list(_formula_lines(block)))]
    if len(groups) == 1 and len(groups[0]) == 1:
        return groups[0][0]
    groups = _sheltered(groups)
    # The braces stop a line that opens with a bracket from being read as a length.
    body = "\\\\[1.5ex]\n{}".join("\\\\\n{}".join(group) for group in groups)
    return f"\\begin{{array}}{{l}}\n{body}\n\\end{{array}}"


def _sheltered(groups: list[list[str]]) -> list[list[str]]:
    """Make each part of a long formula an argument, which MathJax reads on its own."""
    if sum(len(part) + 10 for group in groups for part in group) <= _MATHJAX_BUFFER:
        return groups
    return [[rf"\mathord{{{part}}}" for part in group] for group in groups]


def _formula_lines(block: Block) -> Iterator[str]:
    match block:
        case Heading(title):
            yield for_math_mode(title, r"\textbf")
        case Paragraph(parts, _, title):
            yield from _wrapped_formula([title, *parts])
        case Display(formula, in_parts) if in_parts and width(formula) > PAGE_WIDTH:
            for part in in_parts:
                yield from _formula_lines(part)
        case Display(formula) if width(formula) <= _WIDEST_LINE:
            yield formula.latex
        case Display(formula):
            yield from broken(formula.latex, PAGE_WIDTH)
        case Table() if sum(column_widths(block)) <= _WIDEST_LINE:
            yield _ruled(block)
        case Table():
            names = labels(block)
            for row in block.rows:
                for name, cell in zip(names, row, strict=True):
                    yield from _wrapped_formula([name, ": ", cell])


def _ruled(table: Table) -> str:
    """Set a table with rules, as the paper does."""
    columns = "|".join(("c" if table.centred else "l") * len(table.headings))
    rows = _sheltered([list(map(_in_math_mode, row)) for row in (table.headings, *table.rows)])
    body = "".join(f"{' & '.join(row)} \\\\ \\hline\n" for row in rows)
    return f"\\begin{{array}}{{|{columns}|}} \\hline\n{body}\\end{{array}}"


def _wrapped_formula(parts: Sequence[Inline]) -> Iterator[str]:
    line: list[Inline] = []
    used = 0.0
    for word in _words(parts):
        closes_clause = isinstance(word, str) and word[0] in " .,;:)"
        if line and used + width(word) > PAGE_WIDTH and not closes_clause:
            yield _joined(line)
            line, used = [], 0
        line.append(word)
        used += width(word)
    yield _joined(line)


def _words(parts: Sequence[Inline]) -> Iterator[Inline]:
    for part in parts:
        if isinstance(part, str):
            yield from words(part)
        else:
            yield from (Math("", piece) for piece in broken(part.latex, PAGE_WIDTH))


def _joined(line: list[Inline]) -> str:
    runs: list[Inline] = []
    for word in line:
        if runs and isinstance(word, str) and isinstance(runs[-1], str):
            runs[-1] += word
        else:
            runs.append(word)
    return " ".join(map(_in_math_mode, runs))


def _in_math_mode(inline: Inline) -> str:
    return inline.latex if isinstance(inline, Math) else for_math_mode(inline)


# Blocks as Markdown for a notebook, where prose is text and a long formula wraps.


# In points, like the others: about what a phone shows.
PHONE_WIDTH = 160
_WIDEST_IN_A_CELL, _USUAL_IN_A_CELL = 120, 70

_ZERO_WIDTH_SPACE = "&#8203;"
_RULES = {"l": ":--", "c": ":-:", "r": "--:"}
_BARS = {r"\|": r"\Vert ", "|": r"\vert ", "\n": " "}
_MARKUP = re.compile(r"[][\\`*_<>&|#~$@]|^[-+=]|(?<=^\d)[.)]|:(?=//)|(?<=www)\.")


def as_markdown(blocks: Iterable[Block]) -> str:
    """Render the blocks, with each formula between dollar signs."""
    return "\n\n".join(chunk for block in blocks for chunk in _markdown_chunks(block))


def pieces(latex: str, *, in_a_cell: bool = False) -> list[str]:
    """Cut a formula into several, since MathJax breaks no lines and a browser breaks between."""
    room, aim = (_WIDEST_IN_A_CELL, _USUAL_IN_A_CELL) if in_a_cell else (PAGE_WIDTH, PHONE_WIDTH)
    found = broken(latex, room, aim=aim)
    # TeX leaves out the space after a comma that ends a formula.
    return [piece + ("{}" if piece.endswith(",") else "") for piece in found[:-1]] + found[-1:]


def _markdown_chunks(block: Block) -> Iterator[str]:
    match block:
        case Heading(title):
            yield f"#### {_escaped(title)}"
        case Paragraph(parts, _, title):
            yield ((f"<b>{_escaped(title)}</b>" if title else "") + _markdown_line(parts)).strip()
        case Display(formula) if fits(formula.latex, PAGE_WIDTH):
            yield _formula(formula.latex, r"\displaystyle ")
        case Display(_, in_parts) if in_parts:
            for part in in_parts:
                yield from _markdown_chunks(part)
        case Display(formula):
            yield _formulas(pieces(formula.latex), r"\displaystyle ")
        case Table():
            headings, rows, _ = with_flat_vectors(block)
            first, *others = (
                [_markdown_line([cell], in_a_cell=True) for cell in row]
                for row in (headings, *rows)
            )
            rule = [_RULES[side] for side in alignments(block)]
            yield "\n".join(f"| {' | '.join(row)} |" for row in (first, rule, *others))


def _markdown_line(parts: Sequence[Inline], *, in_a_cell: bool = False) -> str:
    written = [
        _escaped(part)
        if isinstance(part, str)
        else _formulas(pieces(part.latex, in_a_cell=in_a_cell))
        for part in parts
    ]
    # A browser would start a line with the full stop after a formula.
    line = re.sub(r"\$([.,;:])(?= |$)", r"\\text{\1}$", "".join(written))
    # Two dollar signs together would open a display.
    return line.replace("$$", f"${_ZERO_WIDTH_SPACE}$")


def _formulas(parts: Iterable[str], style: str = "") -> str:
    return _ZERO_WIDTH_SPACE.join(_formula(each, style) for each in parts if each)


def _formula(latex: str, style: str) -> str:
    # A bar would end a table's cell, and a space beside a dollar sign would make it text.
    source = re.sub(r"\\\||\||\n", lambda found: _BARS[found[0]], latex).lstrip()
    return f"${style}{source}{'{}' if source.endswith(' ') else ''}$"


def _escaped(text: str) -> str:
    return _MARKUP.sub(_entity, re.sub(r"\s", " ", text))


def _entity(found: re.Match[str]) -> str:
    entity = f"&#{ord(found[0])};"
    # MathJax looks for its delimiters in the finished page, but not across elements.
    return f"<span>{entity}</span>" if found[0] in "$\\" else entity
