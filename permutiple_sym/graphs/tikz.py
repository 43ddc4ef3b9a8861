"""Graphs as TikZ figures."""

from __future__ import annotations

from collections.abc import Iterator
from math import floor
from typing import Any, SupportsFloat

from ..notation.escaping import after_a_break, for_text_mode
from ..notation.measure import PAGE_WIDTH, as_width
from . import Graph
from .figures import Arrow, Figure
from .placement import figure_of, scale_to_fit
from .sketches import sketch

# A figure that starts a paragraph must fit beside its indent.
_INDENT = 15


def to_tikz(graph: Graph[Any], *, width: SupportsFloat = PAGE_WIDTH) -> str:
    r"""Return a figure of a graph as LaTeX, in a ``tikzpicture``.

    Parameters
    ----------
    graph : networkx.DiGraph
        Any directed graph, such as a `carry_graph`. Edges show their ``label``. In a `young_graph`,
        the nodes at which a walk can end have a double ring.
    width : number, default 345
        The width of the text in points. A larger figure is scaled down to fit.

    Returns
    -------
    str
        The LaTeX source. It needs the package ``tikz``, and none of its libraries.

    Raises
    ------
    PermutipleError
        If the graph is not directed.
    LimitError
        If the picture would have more than 200 nodes or 400 arrows.

    See Also
    --------
    draw : Gives the figure as SVG, PNG or PDF.
    mother_graph, carry_graph, young_graph : Build the graphs.

    Notes
    -----
    See :ref:`how graphs are laid out <figures>`.

    Examples
    --------
    >>> from permutiple_sym import carry_graph, to_tikz
    >>> print(to_tikz(carry_graph(2)))
    \begin{tikzpicture}...
      \node[tag] at (...) {(1,5) (3,6)\\(5,7) (7,8)\\(9,9)};
    \end{tikzpicture}
    """
    room = as_width(width) - _INDENT
    figure = figure_of(sketch(graph), room)
    return "\n".join([_opening(figure, room), *_commands(figure), r"\end{tikzpicture}"])


def _opening(figure: Figure, room: int) -> str:
    scale = floor(scale_to_fit(figure, room) * 1000) / 1000
    diameter = 2 * max((node.radius for node in figure.nodes), default=0)
    frame = "draw=gray, " if figure.is_grid else ""
    scaling = (
        f", scale={scale:g}, transform shape, line width={0.4 * scale:.2f}pt" if scale < 1 else ""
    )
    return (
        rf"\begin{{tikzpicture}}[x=1pt, y=1pt, >=stealth{scaling},"
        "\n  vertex/.style={circle, draw, fill=white, inner sep=0pt, "
        f"minimum size={diameter:.0f}pt}},"
        f"\n  tag/.style={{{frame}fill=white, inner sep=1.2pt, align=center, "
        r"font=\footnotesize}]"
    )


def _commands(figure: Figure) -> Iterator[str]:
    """Draw the arrows first, so that no line crosses a name or a label."""
    yield from map(_tikz_arrow, figure.arrows)
    for index, node in enumerate(figure.nodes):
        style = "vertex" + (", double" if node.is_ringed else "")
        yield rf"  \node[{style}] (v{index}) at {_at(node.centre)} {{{for_text_mode(node.name)}}};"
    for label in figure.labels:
        text = r"\\".join(after_a_break(for_text_mode(line)) for line in label.lines)
        yield rf"  \node[tag] at {_at(label.centre)} {{{text}}};"


def _tikz_arrow(arrow: Arrow) -> str:
    curve = arrow.curve
    steps = [_at(curve[0])]
    for start in range(0, len(curve) - 1, 3):
        a, b, c, d = curve[start : start + 4]
        is_straight = (a, c) == (b, d)
        steps.append(
            f"-- {_at(d)}" if is_straight else f".. controls {_at(b)} and {_at(c)} .. {_at(d)}"
        )
    opening = "[->]" if arrow.other_tip is None else f"[<->] {_at(arrow.other_tip)} --"
    return rf"  \draw{opening} {' '.join(steps)} -- {_at(arrow.tip)};"


def _at(point: complex) -> str:
    return f"({round(point.real, 1) + 0:g},{round(point.imag, 1) + 0:g})"
