"""Blocks as LaTeX for a page, where nothing may run past the margins."""

import re
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from math import ceil

from . import measure
from .blocks import Block, Display, Heading, Inline, Math, Paragraph, Table
from .breaking import broken, fits, words
from .escaping import after_a_break, for_text_mode
from .measure import LINE_HEIGHT, PAGE_WIDTH
from .table_shapes import Cell, Grid, GridRow, fitted, height, labels, with_flat_vectors

_DOCUMENT_WIDTH = 455
_EM = _INDENT = 10
# A paragraph with a wider formula is set ragged, since justifying it leaves wide gaps.
_WIDEST_JUSTIFIED = 110
_PIECE = 50
_TALLEST_KEPT_WHOLE = 4 * LINE_HEIGHT
# TeX holds an alignment in memory, and reads a line of source into a buffer of fixed size.
_LINES_IN_AN_ALIGNMENT = 100
_SOURCE_LINE = 100

_PREAMBLE = r"""\documentclass[10pt]{article}
\usepackage{amsmath,amssymb}
\setlength{\textwidth}{%dpt}
\setlength{\oddsidemargin}{\dimexpr(\paperwidth-\textwidth)/2-1in\relax}
\setlength{\textheight}{8.9in}
\setlength{\topmargin}{-0.5in}
\raggedbottom
\begin{document}
"""
_OPENING = (
    r"\par\begingroup\sloppy\setlength{\parindent}{0pt}\setlength{\parskip}{\smallskipamount}"
)
_CLOSING = r"\par\endgroup"


def as_document(title: str, blocks: Iterable[Block], width: int | None = None) -> str:
    """Return a complete document."""
    width = width or _DOCUMENT_WIDTH
    heading = f"\\begin{{center}}\\Large\\bfseries {for_text_mode(title)}\\end{{center}}"
    body = page_chunks(blocks, width=width)
    return _PREAMBLE % width + "\n".join([heading, *body, "\\end{document}\n"])


def page_chunks(blocks: Iterable[Block], *, width: int = PAGE_WIDTH) -> Iterator[str]:
    """Render each block in turn, for the body of a document whose text is this wide."""
    page = _Page(width)
    try:
        for block in blocks:
            yield from page.add(block)
    except (Exception, KeyboardInterrupt):
        # A search that stops short still leaves LaTeX that compiles.
        yield from page.close()
        raise
    yield from page.close()


class _Page:
    def __init__(self, width: int) -> None:
        self._width = width
        self._has_prose = False
        # None after a display.
        self._previous: Block | None = None
        # The lines of each formula in a run of displays, which are set together.
        self._waiting: list[list[str]] = []

    def add(self, block: Block) -> Iterator[str]:
        if isinstance(block, Display) and fits(block.formula.latex, self._width):
            self._waiting.append([block.formula.latex])
        elif isinstance(block, Display) and block.in_parts:
            for part in block.in_parts:
                yield from self.add(part)
        elif isinstance(block, Display):
            self._waiting.append(broken(block.formula.latex, self._width - _INDENT))
        else:
            yield from self._flush()
            if isinstance(block, Heading | Paragraph) and not self._has_prose:
                self._has_prose = True
                yield _OPENING
            yield from self._set(block)
            self._previous = block
        if sum(map(len, self._waiting)) >= _LINES_IN_AN_ALIGNMENT:
            yield from self._flush()

    def close(self) -> Iterator[str]:
        yield from self._flush()
        if self._has_prose:
            yield _CLOSING

    def _flush(self) -> Iterator[str]:
        formulas, self._waiting = self._waiting, []
        is_broken = any(len(lines) > 1 for lines in formulas)
        rows = [
            ("&" if is_broken else "") + (r"\quad " if index else "") + line
            for lines in formulas
            for index, line in enumerate(lines)
        ]
        for start in range(0, len(rows), _LINES_IN_AN_ALIGNMENT):
            part = rows[start : start + _LINES_IN_AN_ALIGNMENT]
            yield _displayed(part, "align*" if is_broken else "gather*")
            self._previous = None

    def _set(self, block: Block) -> Iterator[str]:
        match block:
            case Heading(title):
                yield f"\n\\subsection*{{{_text(title)}}}"
            case Paragraph(title=title):
                # With no blank line, it goes on from the display above.
                starts_anew = bool(title) or self._previous is not None
                yield ("\n" if starts_anew else "") + self._paragraph(block)
            case Table():
                if isinstance(self._previous, Heading | Paragraph):
                    yield r"\par\nopagebreak"
                grids = fitted(block, self._width)
                yield from map(_tabulars, grids)
                yield from () if grids else self._records(with_flat_vectors(block))

    def _paragraph(self, paragraph: Paragraph) -> str:
        parts, _, title = paragraph
        opening = rf"\textbf{{{_text(title)}}}" if title else ""
        source = _filled(opening + "".join(_inline(part, self._width) for part in parts))
        pieces = (piece for part in (title, *parts) for piece in _unbreakables(part))
        if max(pieces, default=0) > min(_WIDEST_JUSTIFIED, self._width / 2):
            return f"{{\\raggedright {source}\\par}}"
        return source

    def _records(self, table: Table) -> Iterator[str]:
        """Set each row as a list of labelled lines, which can break anywhere."""
        names = labels(table)
        margin = ceil(max(map(measure.width, names))) + _INDENT
        is_hanging = margin <= self._width / 3
        margin = margin if is_hanging else _INDENT
        settings = (
            rf"\setlength{{\leftmargin}}{{{margin / _EM:g}em}}"
            rf"\setlength{{\labelwidth}}{{{margin / _EM - 0.5:g}em}}"
            r"\setlength{\itemsep}{0pt}\setlength{\parsep}{1pt}\setlength{\topsep}{3pt}"
            r"\csname @itempenalty\endcsname=500"
        )
        for row in table.rows:
            lines = [rf"\begin{{list}}{{}}{{{settings}}}\raggedright"]
            for name, cell in zip(names, row, strict=True):
                label, value = (_inline(inline, self._width - margin) for inline in (name, cell))
                item = rf"\item[{{{label}:}}]" if is_hanging else rf"\item\hspace*{{-1em}}{label}:"
                lines += [_filled(f"{item} {value}")] if value else []
            yield "\n".join([*lines, r"\end{list}"])


def _displayed(lines: list[str], environment: str) -> str:
    # With no \noindent, a display that starts a paragraph has an empty line above it.
    if len(lines) == 1:
        return _filled(rf"\noindent\[ {lines[0].removeprefix('&')} \]")
    guarded = [after_a_break(_filled(line)) for line in lines]
    heights = [measure.size(line).height for line in lines]
    may_break = r"\displaybreak[0]" if sum(heights) > _TALLEST_KEPT_WHOLE else ""
    space = "[1ex]" if max(heights) > LINE_HEIGHT else ""
    body = f" {may_break}\\\\{space}\n".join(guarded)
    return f"\\noindent\\begin{{{environment}}}\n{body}\n\\end{{{environment}}}"


def _filled(source: str) -> str:
    """Break long source at its spaces, where TeX reads a new line as the same."""
    if len(source) <= 10 * _SOURCE_LINE:
        return source
    spaced = source.replace("\\ ", "\\\0")
    lines = textwrap.wrap(spaced, _SOURCE_LINE, break_long_words=False, break_on_hyphens=False)
    return "\n".join(lines).replace("\0", " ")


def _unbreakables(inline: Inline) -> Iterable[float]:
    return map(measure.width, inline.split() if isinstance(inline, str) else [inline])


def _text(text: str) -> str:
    joined = "".join(
        for_text_mode(word)
        + (r"\allowbreak " if not word[-1].isspace() and not after.isspace() else "")
        for word, after in pairwise([*words(text), " "])
    )
    return re.sub(r"\b([A-Z]\.|Theorems?|Definition|[Ee]quations?) (?=[A-Z0-9(])", r"\1~", joined)


def _inline(inline: Inline, room: float) -> str:
    if isinstance(inline, str):
        return _text(inline)
    if fits(inline.latex, min(_WIDEST_JUSTIFIED, room / 2)):
        return f"${inline.latex or '{}'}$"
    pieces = broken(inline.latex, room - _INDENT, aim=_PIECE)
    # Within one formula, an operator needs no empty braces before it.
    return "$" + r"\allowbreak ".join(re.sub(r"^\{\}(?![_^])", "", piece) for piece in pieces) + "$"


def _tabulars(grid: Grid) -> str:
    """Set a table as tabulars that touch, and so look like one that a page can break."""
    first, *others = grid.parts()
    widths = grid.widths if others else None
    parts = [
        [r"\hline", _row(grid.rows[0], grid.alignments, widths) + r" \hline"]
        + [_row(row, grid.alignments) for row in first]
    ]
    for top, *rest in others:
        parts.append(
            [_row(top, grid.alignments, widths), *(_row(row, grid.alignments) for row in rest)]
        )
    parts[-1].append(r"\hline")
    tabulars = (
        "\n".join([rf"\begin{{tabular}}{{{grid.alignments}}}", *lines, r"\end{tabular}"])
        for lines in parts
    )
    settings = (
        rf"\centering{grid.type.command}\setlength{{\tabcolsep}}{{{grid.type.padding}pt}}"
        r"\setlength{\parskip}{0pt}\renewcommand{\arraystretch}{1.2}"
    )
    body = "\\par\\nointerlineskip\n".join(tabulars)
    return f"\\par\\medskip{{{settings}\n{body}\\par}}\\medskip"


def _row(row: GridRow, alignments: str, widths: Sequence[float] | None = None) -> str:
    cells = list(map(_cell, row, alignments))
    if widths:  # so that the columns of every part line up
        cells = [
            rf"\makebox[{points / _EM:.2f}em][{side}]{{{cell}}}"
            for cell, points, side in zip(cells, widths, alignments, strict=True)
        ]
    line = after_a_break(_filled(" & ".join(cells))) + r" \\"
    return line + (r" \noalign{\smallskip}" if height(row) > LINE_HEIGHT else "")


def _cell(cell: Cell, side: str) -> str:
    lines = [
        f"${line.latex or '{}'}$" if isinstance(line, Math) else for_text_mode(line)
        for line in cell
    ]
    if len(lines) > 1:
        body = r" \\ {}".join(lines)
        lines = [rf"\begin{{tabular}}[t]{{@{{}}{side}@{{}}}} {body} \end{{tabular}}"]
    return lines[0]
