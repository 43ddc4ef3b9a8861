"""Formulas and results that fit any screen: they wrap where they can, and otherwise shrink."""

import re
from collections.abc import Iterable, Sequence

from docutils import nodes
from sphinx.application import Sphinx

from permutiple_sym.notation.atoms import cells
from permutiple_sym.notation.blocks import Block, Display, Heading, Inline, Math, Paragraph, Table
from permutiple_sym.notation.markdown import PHONE_WIDTH, pieces
from permutiple_sym.notation.measure import PAGE_WIDTH, size, width
from permutiple_sym.notation.table_shapes import alignments, with_flat_vectors

# MathJax sets a formula a little larger than the text around it.
_EMS_IN_A_POINT = 0.118
_CELL_PADDING = 22
_TAG = 50
_SIDES = {"l": "left", "c": "center", "r": "right"}


def display(latex: str) -> nodes.math_block:
    """Make a displayed formula."""
    return nodes.math_block(latex, latex, number=None, label=None, **{"no-wrap": False})


def block_nodes(blocks: Iterable[Block]) -> list[nodes.Node]:
    """Turn a result's description into the manual's own paragraphs, formulas and tables."""
    found: list[nodes.Node] = []
    for block in blocks:
        match block:
            case Heading(title):
                found.append(nodes.rubric(title, title))
            case Paragraph(parts, _, title):
                found.append(paragraph := _paragraph(parts))
                paragraph[:0] = [nodes.strong(title, title)] if title else []
            case Display(formula, in_parts) if in_parts and width(formula) > PAGE_WIDTH:
                found += block_nodes(in_parts)
            case Display(formula):
                found.append(display(formula.latex))
            case Table():
                found += _table(with_flat_vectors(block))
    return found


def fit_formulas(app: Sphinx, document: nodes.document, name: str) -> None:
    """Cut each wide formula of a page into pieces, between which a browser can break the line."""
    if app.builder.format != "html":
        return
    for formula in list(document.findall(nodes.math)):
        *first, last = (nodes.math(part, part) for part in pieces(formula.astext()))
        kept = nodes.inline("", "", last, *_taken_punctuation(formula), classes=["unbroken"])
        formula.parent.replace(formula, [*first, kept])
    for formula in list(document.findall(nodes.math_block)):
        fitted = nodes.container("", *_fitted(formula), classes=["display"], ids=formula["ids"])
        formula.parent.replace(formula, fitted)


def _taken_punctuation(formula: nodes.math) -> list[nodes.Text]:
    """Remove the punctuation after a formula, with which a browser would start a line."""
    parent = formula.parent
    place = next(index for index, child in enumerate(parent, start=1) if child is formula)
    following = parent[place] if place < len(parent) else None
    if not isinstance(following, nodes.Text) or not (marks := re.match(r"[.,;:)]+", following)):
        return []
    parent[place] = nodes.Text(following[marks.end() :])
    return [nodes.Text(marks[0])]


def _fitted(formula: nodes.math_block) -> list[nodes.Node]:
    latex = formula.astext()
    rows = cells(latex)
    if (
        len(rows) == len(rows[0]) == 1
        and not re.search(r"\\tag|\n\n", latex)
        and not formula["label"]
    ):
        parts = pieces(latex)
        widest = max(size(part).width for part in parts)
        styled = (rf"\displaystyle {part}" for part in parts)
        return _shrinking(
            nodes.paragraph("", "", *(nodes.math(part, part) for part in styled)), widest
        )
    lines = re.sub(r"\\tag\{.*?\}", "", latex).replace("\n\n", r"\\")
    widest = size(rf"\begin{{array}}{{l}}{lines}\end{{array}}").width
    widest += _TAG if r"\tag" in latex else 0
    whole = formula.deepcopy()
    whole["ids"] = []
    return _shrinking(whole, widest)


def _shrinking(node: nodes.Node, points: float) -> list[nodes.Node]:
    """Tell the style sheet how wide the part is that cannot wrap."""
    if points <= PHONE_WIDTH:
        return [node]
    opening = f'<div class="shrinking" style="--ems: {points * _EMS_IN_A_POINT:.1f}">'
    return [nodes.raw("", opening, format="html"), node, nodes.raw("", "</div>", format="html")]


def _paragraph(parts: Sequence[Inline]) -> nodes.paragraph:
    children = (
        nodes.Text(part) if isinstance(part, str) else nodes.math(part.latex, part.latex)
        for part in parts
    )
    return nodes.paragraph("", "", *children)


def _table(table: Table) -> list[nodes.Node]:
    grid = [list(map(_cell, row)) for row in (table.headings, *table.rows)]
    sides = [f"text-{_SIDES[side]}" for side in alignments(table)]
    head, *body = (nodes.row("", *map(_entry, row, sides)) for row in grid)
    columns = [nodes.colspec(colwidth=1) for _ in sides]
    group = nodes.tgroup(
        "", *columns, nodes.thead("", head), nodes.tbody("", *body), cols=len(sides)
    )
    narrowest = sum(
        max((width(part) for cell in column for part in cell), default=0) + _CELL_PADDING
        for column in zip(*grid, strict=True)
    )
    shown = nodes.table("", group, classes=["colwidths-auto"])
    return [nodes.container("", *_shrinking(shown, narrowest), classes=["result"])]


def _entry(parts: Sequence[Inline], side: str) -> nodes.entry:
    return nodes.entry("", _paragraph(parts), classes=[side])


def _cell(cell: Inline) -> list[Inline]:
    """Cut a cell into the parts that never wrap."""
    if isinstance(cell, str):
        return re.findall(r"\S+\s*", cell)
    return [Math("", part) for part in pieces(cell.latex, in_a_cell=True)]
