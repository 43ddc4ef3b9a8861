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
        iterator of these. A `RepeatClasses` is set as a theorem, with its table and its first
        families.
    width : float, default 345
        The width of the document's text in points, for 10pt type. The default is a standard
        article's.

    Returns
    -------
    str
        Paragraphs, displayed formulas and tables, with no preamble. :doc:`The gallery </latex>`
        shows how they look.

    Raises
    ------
    PermutipleError
        If ``x`` is something else, such as a plain ``int`` or a graph, or if the width is below
        120 points.

    See Also
    --------
    latex_table : Only the table of a result.
    Explanation.latex_document : A whole document for a worked solution.
    to_tikz : LaTeX for a graph.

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

    For the classes or the census of a :term:`family`, a sentence under the table names the
    family's :term:`exceptions <exception>`. For a `RepeatClasses`, the table of classes comes with
    the theorem that states their total. :doc:`The gallery </latex>` shows how the tables look.

    Parameters
    ----------
    x : object
        A result that has a table, or a list of rows: permutiples, members of a class,
        candidates, rows of a census, or the findings of `verify_file`. A list is set whole. Any
        other table stops at 200 rows, or sooner if its numbers are long, and then says so.
    width : float, default 345
        The width of the document's text in points, for 10pt type.

    Returns
    -------
    str
        A ``tabular``. A long one comes in parts that touch, so that a page can break between
        them. Each conjugacy class has its own, under a line with its β. If the cells are too
        long to stand side by side, each row becomes a list of labelled lines.

    Raises
    ------
    PermutipleError
        If ``x`` has no table, or if the width is below 120 points.

    See Also
    --------
    latex_body : The whole result, with its prose and formulas.
    latex_matrix : A matrix or a vector.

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
    r"""Return LaTeX for a permutation, in two-line form, as cycles, or by its name in the paper.

    Parameters
    ----------
    sigma : PermutationLike
        The permutation to write.
    style : {"two-line", "cycles", "named"}, default "two-line"
        ``"two-line"`` writes each position above its image. ``"cycles"`` leaves out fixed points,
        and writes the identity as ε. ``"named"`` is like ``"cycles"``, but writes the reversal as
        ρ and a rotation as a power of ψ. It also writes a product such as (1,2)ψ⁴, if that
        mentions at most half as many positions as the cycles would.

    Returns
    -------
    str
        A formula, without dollar signs. :doc:`The gallery </latex>` shows each style.

    Raises
    ------
    PermutipleError
        If ``sigma`` is not a permutation, or the style is none of the three.

    See Also
    --------
    permutation_matrix : The permutation as a matrix, which `latex_matrix` writes.
    latex_body : The two-line form as a display, or the short form if the page is too narrow.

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
    matrix : sympy.Matrix or sympy.MatrixExpr
        A matrix or a vector. An expression such as ``PermutationMatrix(sigma)`` is written out
        entry by entry.

    Returns
    -------
    str
        A formula, without dollar signs. :doc:`The gallery </latex>` shows how it looks.

    Raises
    ------
    PermutipleError
        If it is not a SymPy matrix, or its size is a symbol.
    LimitError
        If it has more than 1,000,000 entries.

    See Also
    --------
    permutation_matrix : The matrix of a permutation, as the paper defines it.
    latex_permutation : A permutation in two-line form or as cycles.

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
