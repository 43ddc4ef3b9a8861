"""LaTeX for a paper: any result within a given width, and permutations and matrices."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Literal, SupportsFloat

from sympy import Basic, MatrixBase, MatrixExpr, latex
from sympy.combinatorics import Permutation

from ..algebra import PermutationLike, as_permutation
from ..errors import LimitError, PermutipleError, WrongTypeError
from ..numerals.arguments import as_integer
from . import formulas
from .blocks import Block, Display, Math
from .display import Displayable, tables_of
from .measure import PAGE_WIDTH, as_width
from .pages import page_chunks

_MOST_ENTRIES = 1_000_000
_MOST_ITEMS = 10_000


def latex_body(x: object, *, width: SupportsFloat = PAGE_WIDTH) -> str:
    r"""Return LaTeX for any result, ready to paste into the body of a document.

    Prose is set as prose, long formulas are broken into lines, and wide tables change shape.
    It can break across pages, and needs only amsmath and amssymb.

    Parameters
    ----------
    x : object
        Any of the package's results, a SymPy expression, matrix or permutation, or a list or
        iterator of these.
    width : number, default 345
        The width of the document's text in points, for 10pt type. The default is a standard
        article's.

    Returns
    -------
    str

    Notes
    -----
    See :doc:`/latex`.

    Examples
    --------
    >>> from permutiple_sym import Permutiple, latex_body
    >>> print(latex_body(Permutiple(87912, 4)))
    \noindent\[ 87912 = 4 \cdot 21978 \]
    >>> print(latex_body(Permutiple("87912" * 4, 4), width=150))
    \noindent\begin{align*}
    &87912879128791287912 \\
    &\quad {}= 4 \cdot 21978219782197821978
    \end{align*}
    """
    points = as_width(width)
    return "\n".join(page_chunks(_blocks_of(_items(x)), width=points))


def latex_table(x: object, *, width: SupportsFloat = PAGE_WIDTH) -> str:
    r"""Return LaTeX for only the table of a class, a census, the candidates or a set.

    Parameters
    ----------
    x : object
        A result that has a table, or a list of rows: permutiples, members of a class,
        candidates, rows of a census, or the findings of `verify_file`.
        A list is set whole. Any other table stops at 200 rows,
        or sooner if its numbers are long, and then says so.
    width : number, default 345
        The room in points, for 10pt type.

    Returns
    -------
    str
        A ``tabular``. A long one comes in parts that touch, so that a page can break between
        them. Each conjugacy class has its own, under a line with its :math:`\beta`. Where the
        cells are too long for columns, each row is a list of labelled lines.

    Notes
    -----
    See :doc:`/latex`.

    Examples
    --------
    >>> from permutiple_sym import census, latex_table
    >>> print(latex_table(census(87912)))
    \par\medskip{\centering...
    \begin{tabular}{ccrr}
    \hline
    $\beta$ & cycle type & order & size \\ \hline
    $\rho$ & $(2,2,1)$ & $2$ & $4$ \\
    $(0,4,2,3,1)$ & $(5)$ & $5$ & $1$ \\
    \hline
    \end{tabular}\par}\medskip
    """
    points, items = as_width(width), _items(x)
    rows = [item for item in items if isinstance(item, Displayable)]
    if len(rows) < len(items) or not (blocks := list(tables_of(rows))):
        raise WrongTypeError(
            f"this {type(x).__name__} has no table; give a class, a census, the candidates, a set "
            "or a list of their members, or use latex_body"
        )
    return "\n".join(page_chunks(blocks, width=points))


def _items(x: object) -> list[object]:
    if isinstance(x, list | tuple) and not isinstance(x, Displayable):
        return list(x)
    if not isinstance(x, Iterator):
        return [x]
    items = list(islice(x, _MOST_ITEMS + 1))
    if len(items) > _MOST_ITEMS:
        raise LimitError(f"an iterator is read only up to {_MOST_ITEMS:,} items; give a list")
    return items


def _blocks_of(items: Iterable[object]) -> Iterator[Block]:
    for item in items:
        if isinstance(item, Displayable):
            yield from item._blocks()
        elif isinstance(item, Permutation):
            two_line = Math("", formulas.two_line(item.array_form))
            yield Display(two_line, in_parts=[Display(formulas.named(item))])
        elif isinstance(item, Basic | MatrixBase):
            yield Display(Math("", latex(item, mat_str="array")))
        else:
            raise WrongTypeError(
                "expected a result such as Permutiple(87912) or explain(87912), or a SymPy "
                f"object, not {type(item).__name__}; for a graph, use to_tikz"
            )


def latex_permutation(
    sigma: PermutationLike, style: Literal["two-line", "cycles", "named"] = "two-line"
) -> str:
    r"""Return LaTeX for a permutation.

    Parameters
    ----------
    sigma : Permutation or list of int
    style : {"two-line", "cycles", "named"}
        ``"cycles"`` leaves out fixed points and writes the identity as :math:`\varepsilon`.
        ``"named"`` also writes :math:`\rho` and :math:`\psi^j` where one applies, and a
        product such as :math:`(1,2)\psi^4` where that names at most half as many points.

    Returns
    -------
    str
        A formula, without dollar signs.

    Notes
    -----
    See :doc:`/latex`.

    Examples
    --------
    >>> from permutiple_sym import latex_permutation, psi
    >>> print(latex_permutation([0, 2, 1]))
    \left(\begin{array}{ccc} 0 & 1 & 2 \\ 0 & 2 & 1 \end{array}\right)
    >>> print(latex_permutation([0, 2, 1, 3, 4], style="cycles"))
    (1,2)
    >>> print(latex_permutation(psi(5) ** 4, style="named"))
    \psi^{4}
    >>> print(latex_permutation([4, 0, 2, 1, 3], style="named"))
    (1,2)\psi^{4}
    """
    permutation = as_permutation(sigma, "sigma")
    if style == "two-line":
        return formulas.two_line(permutation.array_form)
    if style == "cycles":
        return formulas.cycles(permutation).latex
    if style == "named":
        return formulas.named(permutation).latex
    raise PermutipleError(f"the style must be 'two-line', 'cycles' or 'named', not {style!a}")


def latex_matrix(matrix: MatrixBase | MatrixExpr) -> str:
    r"""Return LaTeX for a matrix, in square brackets and with any number of columns.

    Parameters
    ----------
    matrix : SymPy matrix
        An expression such as ``PermutationMatrix(sigma)`` is written out entry by entry.

    Returns
    -------
    str
        A formula, without dollar signs.

    Notes
    -----
    See :doc:`/latex`.

    Examples
    --------
    >>> from permutiple_sym import Permutiple, latex_matrix
    >>> print(latex_matrix(Permutiple(87912, 4).d))
    \left[\begin{array}{c} 2 \\ 1 \\ 9 \\ 7 \\ 8 \end{array}\right]
    """
    if not isinstance(matrix, MatrixBase | MatrixExpr):
        raise WrongTypeError(
            f"expected a SymPy matrix, not {type(matrix).__name__}; "
            "use sympy.Matrix(rows) or permutation_matrix(sigma)"
        )
    height, breadth = (as_integer(size, "a matrix's size") for size in matrix.shape)
    if height * breadth > _MOST_ENTRIES:
        raise LimitError(f"a matrix of more than {_MOST_ENTRIES:,} entries is not written out")
    rows = ([latex(matrix[i, j]) for j in range(breadth)] for i in range(height))
    return rf"\left[{formulas.array(rows, 'c' * max(1, breadth))}\right]"
