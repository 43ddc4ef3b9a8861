"""Pictures of graphs: for a notebook or for a file."""

from __future__ import annotations

import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..errors import PermutipleError, WrongTypeError
from ..pickling import PickledByPublicName
from . import Graph
from .graphviz import rendered
from .placement import figure_of
from .sketches import sketch

_FORMATS = ("svg", "png", "pdf")


@dataclass(frozen=True, repr=False)
class Picture(metaclass=PickledByPublicName):
    """A drawing of a graph, which a notebook shows as SVG.

    Attributes
    ----------
    svg : str
        The drawing as SVG.

    See Also
    --------
    draw : Makes a picture, and can save it to a file.
    to_tikz : Gives the same figure as LaTeX.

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
    """Draw a graph, for a notebook or into a file.

    It needs pygraphviz, which the ``draw`` extra installs.

    Parameters
    ----------
    graph : networkx.DiGraph
        Any directed graph, such as a `carry_graph`. Edges show their ``label``. In a `young_graph`,
        the nodes at which a walk can end have a double ring.
    path : str or path, optional
        A file to write. Its suffix chooses SVG, PNG or PDF.

    Returns
    -------
    Picture
        The drawing as SVG, whether or not a file was written.

    Raises
    ------
    PermutipleError
        If the graph is not directed, the file has another suffix, or pygraphviz is missing.
    LimitError
        If the picture would have more than 200 nodes or 400 arrows.

    See Also
    --------
    to_tikz : Gives the figure as LaTeX, and needs no extra.
    mother_graph, carry_graph, young_graph : Build the graphs.

    Notes
    -----
    See :ref:`how graphs are laid out <figures>`.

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
