"""Blocks as one LaTeX formula, for ``sympy.latex``.

It uses only what both pdflatex with amsmath and MathJax understand.
"""

from collections.abc import Iterable, Iterator, Sequence

from .blocks import Block, Display, Heading, Inline, Math, Paragraph, Table
from .breaking import broken, words
from .escaping import for_math_mode
from .measure import PAGE_WIDTH, width
from .table_shapes import column_widths, labels

# A formula has no page to fit, but TeX cannot set a line of unbounded width.
_WIDEST_LINE = 3000
# MathJax refuses a macro such as \pmod with 5,120 characters after it.
_MATHJAX_BUFFER = 4500


def as_formula(blocks: Iterable[Block]) -> str:
    """Stack the blocks into one formula."""
    groups = [lines for block in blocks if (lines := list(_formula_lines(block)))]
    if len(groups) == 1 and len(groups[0]) == 1:
        return groups[0][0]
    groups = _group_for_mathjax(groups)
    # The braces stop a line that opens with a bracket from being read as a length.
    body = "\\\\[1.5ex]\n{}".join("\\\\\n{}".join(group) for group in groups)
    return f"\\begin{{array}}{{l}}\n{body}\n\\end{{array}}"


def _group_for_mathjax(groups: list[list[str]]) -> list[list[str]]:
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
            yield _ruled_table(block)
        case Table():
            names = labels(block)
            for row in block.rows:
                for name, cell in zip(names, row, strict=True):
                    yield from _wrapped_formula([name, ": ", cell])


def _ruled_table(table: Table) -> str:
    """Set a table with rules, as the paper does."""
    columns = "|".join(("c" if table.centred else "l") * len(table.headings))
    rows = _group_for_mathjax(
        [list(map(_in_math_mode, row)) for row in (table.headings, *table.rows)]
    )
    body = "".join(f"{' & '.join(row)} \\\\ \\hline\n" for row in rows)
    return f"\\begin{{array}}{{|{columns}|}} \\hline\n{body}\\end{{array}}"


def _wrapped_formula(parts: Sequence[Inline]) -> Iterator[str]:
    line: list[Inline] = []
    used = 0.0
    for word in _words(parts):
        closes_clause = isinstance(word, str) and word[0] in " .,;:)"
        if line and used + width(word) > PAGE_WIDTH and not closes_clause:
            yield _join_words(line)
            line, used = [], 0
        line.append(word)
        used += width(word)
    yield _join_words(line)


def _words(parts: Sequence[Inline]) -> Iterator[Inline]:
    for part in parts:
        if isinstance(part, str):
            yield from words(part)
        else:
            yield from (Math("", piece) for piece in broken(part.latex, PAGE_WIDTH))


def _join_words(line: list[Inline]) -> str:
    runs: list[Inline] = []
    for word in line:
        if runs and isinstance(word, str) and isinstance(runs[-1], str):
            runs[-1] += word
        else:
            runs.append(word)
    return " ".join(map(_in_math_mode, runs))


def _in_math_mode(inline: Inline) -> str:
    return inline.latex if isinstance(inline, Math) else for_math_mode(inline)
