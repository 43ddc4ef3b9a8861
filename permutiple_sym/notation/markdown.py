"""Blocks as Markdown for a notebook, where prose is text and a long formula wraps."""

import re
from collections.abc import Iterable, Iterator, Sequence

from .blocks import Block, Display, Heading, Inline, Paragraph, Table
from .breaking import broken, fits
from .measure import PAGE_WIDTH
from .table_shapes import alignments, with_flat_vectors

# In points: about what a phone shows.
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
            yield f"#### {_escape(title)}"
        case Paragraph(parts, _, title):
            yield ((f"<b>{_escape(title)}</b>" if title else "") + _markdown_line(parts)).strip()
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
        _escape(part)
        if isinstance(part, str)
        else _formulas(pieces(part.latex, in_a_cell=in_a_cell))
        for part in parts
    ]
    # A browser would start a line with the full stop after a formula.
    line = re.sub(r"\$([.,;:])(?= |$)", r"\\text{\1}$", "".join(written))
    # Two dollar signs together would open a display.
    return line.replace("$$", f"${_ZERO_WIDTH_SPACE}$")


def _formulas(parts: Iterable[str], style: str = "") -> str:
    return _ZERO_WIDTH_SPACE.join(_formula(part, style) for part in parts if part)


def _formula(latex: str, style: str) -> str:
    # A bar would end a table's cell, and a space beside a dollar sign would make it text.
    source = re.sub(r"\\\||\||\n", lambda found: _BARS[found[0]], latex).lstrip()
    return f"${style}{source}{'{}' if source.endswith(' ') else ''}$"


def _escape(text: str) -> str:
    return _MARKUP.sub(_entity, re.sub(r"\s", " ", text))


def _entity(found: re.Match[str]) -> str:
    entity = f"&#{ord(found[0])};"
    # MathJax looks for its delimiters in the finished page, but not across elements.
    return f"<span>{entity}</span>" if found[0] in "$\\" else entity
