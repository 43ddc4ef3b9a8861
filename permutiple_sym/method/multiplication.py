"""The long multiplication, written out with its carries."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import ceil

from ..notation.blocks import Display, Math, math
from ..notation.formulas import array
from ..notation.one_formula import as_formula
from ..parametric import (
    ParametricPermutiple,
    as_family,
    family_claim,
    require_fixed_length,
    written_carries,
)
from ..permutiple import Permutiple, as_permutiple, claim_of
from ..symbolic.writing import render_polynomial, written_ratio
from ..syntax.typed_numerals import NumeralLike

_LINE = 84


def latex_multiplication(p: Permutiple | ParametricPermutiple | NumeralLike) -> str:
    r"""Return LaTeX for the long multiplication, with each carry above its column.

    Parameters
    ----------
    p : Permutiple, ParametricPermutiple or NumeralLike
        The permutiple or family. A family's digits and carries are polynomials. The base and the
        conditions are not shown.

    Returns
    -------
    str
        A formula, without dollar signs. One too wide for a page is stacked in parts, the most
        significant first.

    Raises
    ------
    NotAPermutipleError
        If the number is not a permutiple.
    PermutipleError
        For a family with a repeated block, which has no fixed number of columns.

    See Also
    --------
    latex_body : The permutiple as an equation.
    explain : The whole method, which starts with this multiplication.

    Notes
    -----
    The carries come from :ref:`the usual algorithm <algorithm>`. For a multiplier that is a
    :ref:`fraction <other-multipliers>`, they can be negative.

    Examples
    --------
    >>> from permutiple_sym import latex_multiplication
    >>> print(latex_multiplication(8712))
    \begin{array}{rrrrr} ... \hline & 8 & 7 & 1 & 2 \end{array}
    """
    return as_formula(long_multiplication(as_family(p) or as_permutiple(p)))


def long_multiplication(p: Permutiple | ParametricPermutiple) -> Iterator[Display]:
    """Write out the multiplication, in as many parts as a page needs."""
    if isinstance(p, Permutiple):
        multiplier = math(claim_of(p).multiplier)
        rows = [list(map(math, row)) for row in (p.carries, p.multiplicand_digits, p.digits)]
    else:
        claim = require_fixed_length(family_claim(p), "long multiplication")
        multiplier = render_polynomial(claim.p) if claim.r == 1 else written_ratio(claim.p, claim.r)
        numerals = (
            list(map(render_polynomial, row)) for row in (claim.multiplicand, claim.product)
        )
        rows = [written_carries(p), *numerals]
    multipliers = [Math("", "")] * (len(rows[0]) - 1) + [multiplier]
    columns = [(c, q, n, d) for n, c, q, d in zip(multipliers, *rows, strict=True)]
    cell = max(len(entry.text) for column in columns for entry in column)
    parts = ceil(len(columns) / max(1, _LINE // (cell + 2) - 2))
    step = ceil(len(columns) / parts)
    for start in range(0, len(columns), step):
        yield _display(columns[start : start + step], cell)


def _display(columns: Sequence[Sequence[Math]], cell: int) -> Display:
    rows = list(zip(*columns, strict=True))
    half = len(columns) // 2
    halves = [_display(part, cell) for part in (columns[:half], columns[half:]) if half]
    return Display(Math(_text(rows, cell), _latex(rows)), in_parts=halves)


def _text(rows: Sequence[Sequence[Math]], cell: int) -> str:
    carries, multiplicand, multiplier, product = (
        " ".join(entry.text.rjust(cell) for entry in row) for row in rows
    )
    rule = "-" * (len(product) + 2)
    lines = (
        f"  {carries}  (carries)",
        f"  {multiplicand}",
        f"* {multiplier}",
        rule,
        f"  {product}",
    )
    return "\n".join(line.rstrip() for line in lines)


def _latex(rows: Sequence[Sequence[Math]]) -> str:
    carries, multiplicand, multiplier, product = ([entry.latex for entry in row] for row in rows)
    small = [rf"\scriptstyle {carry}" for carry in carries]
    lines = (["", *small], ["", *multiplicand], [r"\times", *multiplier], [r"\hline", *product])
    return array(lines, "r" * (len(product) + 1))
