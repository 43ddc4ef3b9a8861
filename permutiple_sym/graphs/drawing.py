"""Pictures of graphs: for a notebook, for a file, or as TikZ."""

from __future__ import annotations

import os
from collections.abc import Iterator
from dataclasses import dataclass
from math import floor
from pathlib import Path
from typing import Any, SupportsFloat

from ..errors import PermutipleError, WrongTypeError
from ..notation.measure import PAGE_WIDTH, as_width
from ..notation.spelling import after_a_break, for_text_mode
from ..pickling import PickledByPublicName
from . import Graph
from .figures import Arrow, Figure, sketch
from .graphviz import rendered
from .placement import figure_of, scale_to_fit

_FORMATS = ("svg", "png", "pdf")


@dataclass(frozen=True, repr=False)
class Picture(metaclass=PickledByPublicName):
    """A drawing from `draw`. A notebook shows it.

    Attributes
    ----------
    svg : str
        The drawing as SVG.

    Notes
    -----
    See :ref:`graphs`.

    Examples
    --------
    >>> from permutiple_sym import draw, permutiple_graph
    >>> "<svg" in draw(permutiple_graph(87912)).svg
    True
    """

    svg: str

    def _repr_svg_(self) -> str:
        return self.svg

    def __repr__(self) -> str:
        return "<Picture: a notebook shows it, and draw(graph, 'graph.svg') saves it>"


def draw(graph: Graph[Any], path: str | os.PathLike[str] | None = None) -> Picture:
    """Draw a graph, for a notebook or into a file. It needs the ``draw`` extra.

    Parameters
    ----------
    graph : networkx.DiGraph
        Edges show their ``label``, and the pivots of a Young graph have a double ring.
    path : str or path, optional
        A file to write. Its suffix chooses SVG, PNG or PDF.

    Returns
    -------
    Picture

    Notes
    -----
    See :ref:`graphs`, and :ref:`figures` for the layouts.

    Examples
    --------
    >>> from permutiple_sym import carry_graph, draw
    >>> "(8,2)" in draw(carry_graph(4)).svg
    True
    """
    if path is not None and not isinstance(path, str | os.PathLike):
        raise WrongTypeError(f"the path must be text or a Path, not {type(path).__name__}")
    suffix = "svg" if path is None else Path(path).suffix.lower().removeprefix(".")
    if suffix not in _FORMATS:
        raise PermutipleError("the file's name must end in .svg, .png or .pdf")
    # Drawn in full before the file is opened, so a failure leaves the file as it was.
    svg, content = rendered(figure_of(sketch(graph)), ("svg", suffix))
    if path is not None:
        Path(path).write_bytes(content)
    return Picture(svg.decode())


# Graphs as TikZ figures.


# A figure that starts a paragraph must fit beside its indent.
_INDENT = 15


def to_tikz(graph: Graph[Any], *, width: SupportsFloat = PAGE_WIDTH) -> str:
    r"""Return a ``tikzpicture`` of a graph. It needs ``\usepackage{tikz}`` and no library.

    Parameters
    ----------
    graph : networkx.DiGraph
        Edges show their ``label``, and the pivots of a Young graph have a double ring.
    width : number, default 345
        The width of the text in points. A larger figure is scaled down to fit.

    Returns
    -------
    str

    Notes
    -----
    See :ref:`graphs`, and :ref:`figures` for the layouts.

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
